"""entails: whether one ontology follows from another."""

import pytest

import fowl
from conformance.material import cases
from support.ontologies import RULE


@pytest.mark.parametrize(
    ("premise", "conclusion", "verdict"),
    [
        (
            "ClassAssertion(ObjectSomeValuesFrom(:r :A) :a)",
            "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x)",
            "entailed",
        ),
        (
            "ObjectPropertyAssertion(:r :a :b) ClassAssertion(:A :c)",
            "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x)",
            "not-entailed",
        ),
        ("", 'Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A "a")', "entailed"),
        ("", "ClassAssertion(owl:Thing :new)", "entailed"),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:r :r) :r)",
            "TransitiveObjectProperty(:r)",
            "entailed",
        ),
        ("InverseFunctionalObjectProperty(:r)", "HasKey(owl:Thing (:r) ())", "entailed"),
        ("HasKey(owl:Thing (:r) ())", "InverseFunctionalObjectProperty(:r)", "not-entailed"),
        ("DataPropertyRange(:d xsd:byte)", "DataPropertyRange(:d xsd:short)", "entailed"),
        ("DataPropertyRange(:d xsd:short)", "DataPropertyRange(:d xsd:byte)", "not-entailed"),
        (
            "DatatypeDefinition(:t DataUnionOf(xsd:nonNegativeInteger xsd:negativeInteger))",
            "DatatypeDefinition(:t xsd:integer)",
            "entailed",
        ),
        ("ObjectPropertyDomain(:r :A)", RULE.format("A"), "entailed"),
        ("ObjectPropertyDomain(:r :A)", RULE.format("B"), "not-entailed"),
        (
            f"DifferentIndividuals({' '.join(f':i{n}' for n in range(30))})",
            f"DifferentIndividuals({' '.join(f':i{n}' for n in range(1, 30))})",
            "entailed",
        ),
    ],
    ids=range(13),
)
def test_entailment(owl, premise, conclusion, verdict):
    assert (
        fowl.entails(
            owl(premise), owl(conclusion, "conclusion.ofn"), provers=["fol"], explain=False
        ).verdict
        == verdict
    )


def test_entails_says_which_axioms_do_not_follow(owl):
    result = fowl.entails(
        owl("SubClassOf(:A :B) SubClassOf(:B :C)"),
        owl("SubClassOf(:A :C) SubClassOf(:C :A)", "c.ofn"),
    )
    assert {each.name: each.verdict for each in result.results} == {
        "A SubClassOf C": "entailed",
        "C SubClassOf A": "not-entailed",
    }


def test_a_conclusion_is_read_with_the_premises_declarations(turtle):
    premise = turtle(":p a owl:ObjectProperty . :a :p :b .")
    assert fowl.entails(premise, turtle(":b :p :a .", "c.ttl")).verdict == "not-entailed"
    assert fowl.entails(premise, turtle(":b :unheardOf :a .", "c.ttl")).verdict == "unknown"


def test_a_sample_of_the_w3c_suite(shared):
    for case in cases("w3c-direct")[::8]:
        command, *files = case["args"]
        result = getattr(fowl, command)(
            *(shared / each for each in files), offline=True, explain=False
        )
        assert result.verdict == case["expect"]["verdict"], case["id"]


def test_a_conclusion_leaves_no_individual_in_its_premise(owl):
    rule = "SubClassOf(owl:Thing :A) DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head())"
    theory = fowl.translate(owl(rule), dl_safe=True)
    fowl.entails(theory, owl("ClassAssertion(:Z :z)", "conclusion.ofn"), provers=["fol"])
    assert fowl.check(theory, provers=["fol"]).verdict == "consistent"


def test_a_theory_does_not_keep_the_names_of_a_conclusion(owl, write):
    theory = fowl.translate(owl("SubClassOf(:A :B) ClassAssertion(:A :i)"))
    before, conclusion = theory.text(), owl("ClassAssertion(:Z :a)", "conclusion.ofn")
    for _ in range(2):
        assert fowl.entails(theory, conclusion).verdict == "not-entailed"
        assert theory.text() == before
        result = fowl.classify(theory, axioms=[write("all.fol", "A(a) ∧ ⊤")], instances=True)
        assert (len(result.subsumptions), len(result.types)) == (2, 1)

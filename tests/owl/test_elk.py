"""ELK on single questions, and on ontologies too large to turn into formulas."""

import pytest

import fowl
from fowl.owl.translation import Translation

CHAIN = "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(ObjectSomeValuesFrom(:r :B) :C) SubClassOf(:C :D) SubClassOf(:E :D)"
TWO_STEPS = """SubObjectPropertyOf(ObjectPropertyChain(:r :s) :t) SubObjectPropertyOf(:t :u)
    SubClassOf(:A ObjectSomeValuesFrom(:r ObjectSomeValuesFrom(:s :B))) DisjointClasses(:B :C)"""
TREE = " ".join(f"SubClassOf(:C{n} :C{n // 4}) ClassAssertion(:C{n} :i{n})" for n in range(1, 2600))


def test_its_proof_is_the_explanation(owl):
    result = fowl.entails(owl(CHAIN), owl("SubClassOf(:A :D)", "goal.ofn"), provers=["elk"])
    assert (result.verdict, result.evidence, result.minimal) == ("entailed", ["proof"], True)
    assert len(result.explanation) == 3


def test_its_no_counts_only_where_it_can_have_missed_nothing(owl):
    goal = owl("SubClassOf(:A :E)", "goal.ofn")
    result = fowl.entails(owl(CHAIN), goal, provers=["elk"])
    assert (result.verdict, result.evidence) == ("not-entailed", ["saturation"])
    beyond = owl(CHAIN + " SubClassOf(:B ObjectAllValuesFrom(ObjectInverseOf(:r) :E))")
    assert fowl.entails(beyond, goal, provers=["elk"]).verdict == "unknown"
    assert fowl.entails(beyond, goal).verdict == "entailed"


def test_a_large_ontology_is_checked_without_translating_it(owl, monkeypatch):
    made, make = [], Translation._sentence
    monkeypatch.setattr(Translation, "_sentence", lambda *all: made.append(1) or make(*all))
    result = fowl.check(owl(TREE))
    assert (result.verdict, result.prover, made) == ("consistent", "elk", [])
    result = fowl.check(owl(TREE + " DisjointClasses(:C0 :C2500)"))
    assert (result.verdict, result.minimal) == ("inconsistent", True)
    assert len(result.explanation) == len(made) < 12


@pytest.mark.parametrize("implied", [":t", ":u"])
def test_a_range_holds_at_the_end_of_a_chain_though_elk_reports_no_gap(owl, implied):
    axioms = f"{TWO_STEPS} ObjectPropertyRange({implied} :C)"
    assert [each.label for each in fowl.classify(owl(axioms)).unsatisfiable] == ["A"]
    assert fowl.check(owl(axioms), classes=True).verdict == "incoherent"
    populated = owl(axioms + " ClassAssertion(:A :a)")
    assert fowl.check(populated, provers=["elk"]).verdict == "unknown"


def test_elk_settles_a_chain_whose_last_step_has_the_range(owl):
    axioms = f"{TWO_STEPS} ObjectPropertyRange(:u :D) SubObjectPropertyOf(:s :u)"
    assert fowl.classify(owl(axioms), provers=["elk"]).verdict == "consistent"


def test_a_property_that_relates_nothing_has_every_domain(owl):
    premise = owl("ObjectPropertyRange(:r :B) SubClassOf(:B owl:Nothing)")
    goal = owl("ObjectPropertyDomain(:r :A)", "goal.ofn")
    assert fowl.entails(premise, goal, provers=["elk"]).verdict == "entailed"


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ('"1"^^xsd:integer', '"1"'),
        ('"1"^^xsd:integer', '"1"^^xsd:float'),
        ('"chat"@en', '"chat"@fr'),
    ],
)
def test_literals_with_one_text_are_told_apart(owl, one, other):
    one, other = f"DataHasValue(:p {one})", f"DataHasValue(:p {other})"
    path = owl(f"SubClassOf(:A {one}) SubClassOf({other} :B)")
    result = fowl.classify(path)
    assert (result.verdict, result.subsumptions) == ("consistent", [])
    for goal in ("SubClassOf(:A :B)", f"SubClassOf({one} {other})"):
        assert fowl.entails(path, owl(goal, "goal.ofn"), provers=["elk"]).verdict == "unknown"


def test_elk_reports_a_gap_for_an_axiom_that_is_kept_from_it(owl):
    path = owl('SubClassOf(:A DataHasValue(:p "1")) SubClassOf(DataHasValue(:p "1") :B)')
    assert fowl.classify(path, provers=["elk"]).verdict == "unknown"
    assert len(fowl.classify(path).subsumptions) == 1


def test_a_model_of_the_axioms_in_elks_proof_is_none_of_the_ontology(owl, monkeypatch):
    at = Translation.at

    def too_few_of_a_proof(self, positions):
        return at(self, positions if len(positions) > 100 else positions[:1])

    monkeypatch.setattr(Translation, "at", too_few_of_a_proof)
    result = fowl.check(owl(TREE + " DisjointClasses(:C0 :C2500)"), explain=False)
    assert result.verdict == "inconsistent"

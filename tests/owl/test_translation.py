"""The Direct Semantics, construct by construct: a small ontology beside its verdict."""

import pytest

import fowl
from conformance.material import cases
from support.checking import check

MANY = " ".join(f":i{n}" for n in range(60))
CLASSES = " ".join(f":C{n}" for n in range(50))
OLDER = (
    "DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:m)) DataPropertyAtom(:d Variable(:y) Variable(:n))"
    " BuiltInAtom(swrlb:greaterThan Variable(:m) Variable(:n))) Head(ObjectPropertyAtom(:r Variable(:x) Variable(:y))))"
    ' DataPropertyAssertion(:d :a "9"^^xsd:integer) DataPropertyAssertion(:d :b "10.5"^^xsd:double)'
)
INCONSISTENT = [
    "SubClassOf(owl:Thing owl:Nothing)",
    "DisjointUnion(:A :B :C) ClassAssertion(:A :a) ClassAssertion(ObjectComplementOf(ObjectUnionOf(:B :C)) :a)",
    "ClassAssertion(ObjectHasSelf(:r) :a) IrreflexiveObjectProperty(:r)",
    "ObjectPropertyAssertion(owl:bottomObjectProperty :a :b)",
    "NegativeObjectPropertyAssertion(owl:topObjectProperty :a :b)",
    'NegativeDataPropertyAssertion(owl:topDataProperty :a "1")',
    'ClassAssertion(DataAllValuesFrom(owl:topDataProperty xsd:integer) :a) DataPropertyAssertion(:d :a "x")',
    f"DifferentIndividuals({MANY}) SameIndividual(:i17 :i58)",
    f"DisjointClasses({CLASSES}) ClassAssertion(:C3 :a) ClassAssertion(:C41 :a)",
    "ClassAssertion(ObjectMinCardinality(6 :r :A) :a) ClassAssertion(ObjectMaxCardinality(5 :r) :a)",
    "ClassAssertion(ObjectMinCardinality(2000000000 :r) :a) FunctionalObjectProperty(:r)",
    "SubObjectPropertyOf(:p :r) SubObjectPropertyOf(:q :r) DisjointObjectProperties(:p :q) ClassAssertion("
    "ObjectIntersectionOf(ObjectMinCardinality(200 :p) ObjectMinCardinality(300 :q) ObjectMaxCardinality(499 :r)) :a)",
    "ClassAssertion(DataMinCardinality(257 :d xsd:byte) :a)",
    'DatatypeDefinition(:small DataOneOf("1"^^xsd:integer)) ClassAssertion(DataMinCardinality(2 :d :small) :a)',
    "DatatypeDefinition(:t xsd:integer) DatatypeDefinition(:t xsd:string)",
    OLDER + " NegativeObjectPropertyAssertion(:r :b :a)",
    'FunctionalDataProperty(:d) DataPropertyAssertion(:d :a "2020-01-01"^^xsd:date) DataPropertyAssertion(:d :a "2020-01-02"^^xsd:date)',
    "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head()) ClassAssertion(:A :a)",
]
CONSISTENT = [
    f"DifferentIndividuals({MANY}) DisjointClasses({CLASSES}) ClassAssertion(:C3 :i1) ClassAssertion(:C4 :i2)",
    "ClassAssertion(ObjectExactCardinality(1000 :r :A) :a)",
    "ClassAssertion(DataExactCardinality(256 :d xsd:byte) :a)",
    "SubClassOf(owl:Thing ObjectMaxCardinality(0 :r)) SubClassOf(ObjectMinCardinality(0 :r) :A) ClassAssertion(:A :a)",
    "ClassAssertion(:A _:x) ClassAssertion(:B _:y) SubClassOf(owl:Thing ObjectOneOf(:a))",
    'DataPropertyRange(:d xsd:date) DataPropertyAssertion(:d :a "2020-01-01"^^xsd:date) DataPropertyAssertion(:d :a "2020-01-02"^^xsd:date)',
    OLDER + " NegativeObjectPropertyAssertion(:r :a :b)",
]
UNKNOWN = [
    ('DataPropertyAssertion(:d :a "yes"^^xsd:boolean)', "ill-typed"),
    ('DataPropertyAssertion(:d :a "300"^^xsd:byte)', "ill-typed"),
    (
        'DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:length "3"^^xsd:integer)) DataPropertyAssertion(:d :a "1"^^xsd:integer)',
        "no facet",
    ),
    (
        'DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:n)) BuiltInAtom(swrlb:listConcat Variable(:m) Variable(:n) Variable(:n))) Head()) DataPropertyAssertion(:d :a "1"^^xsd:integer)',
        "swrlb:listConcat",
    ),
    ("ClassAssertion(DataMaxCardinality(3 owl:topDataProperty) :a)", "all data values"),
]


@pytest.mark.parametrize("axioms", INCONSISTENT, ids=range(len(INCONSISTENT)))
def test_inconsistent(owl, axioms):
    assert check(owl(axioms)).verdict == "inconsistent"


@pytest.mark.parametrize("axioms", CONSISTENT, ids=range(len(CONSISTENT)))
def test_consistent(owl, axioms):
    assert check(owl(axioms)).verdict == "consistent"


@pytest.mark.parametrize(("axioms", "reason"), UNKNOWN, ids=range(len(UNKNOWN)))
@pytest.mark.usefixtures("limit_work")
def test_what_is_approximated_never_gives_consistent(owl, axioms, reason):
    result = check(owl(axioms))
    assert result.verdict == "unknown"
    assert reason in " ".join(result.caveats)


@pytest.mark.parametrize("prover", ["fol", "auto"])
def test_the_semantics_suite(shared, prover):
    for case in cases("semantics"):
        assert (
            check(shared / case["args"][1], provers=[prover]).verdict == case["expect"]["verdict"]
        ), case["id"]


def test_dl_safe_rules_spare_unnamed_individuals(owl):
    path = owl(
        "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B :a)))"
        " ClassAssertion(ObjectSomeValuesFrom(:r :A) :a) ClassAssertion(ObjectComplementOf(:B) :a)"
    )
    assert [check(path, dl_safe=safe).verdict for safe in (False, True)] == [
        "inconsistent",
        "consistent",
    ]


@pytest.mark.parametrize(
    ("axiom", "verdict"),
    [
        ("ClassAssertion(DataMaxCardinality(5 owl:topDataProperty) :a)", "unknown"),
        ("ClassAssertion(DataMinCardinality(5 :d) :a)", "consistent"),
        (
            'DataPropertyRange(:d DatatypeRestriction(xsd:string xsd:pattern "[\\\\w-.]+"))'
            ' DataPropertyAssertion(:d :a "abc")',
            "consistent",
        ),
    ],
)
@pytest.mark.usefixtures("limit_work")
def test_corners_of_the_data_domain(owl, axiom, verdict):
    assert fowl.check(owl(axiom), provers=["fol"]).verdict == verdict


def test_a_union_with_one_empty_operand_stays_in_the_module(owl):
    path = owl(
        "SubClassOf(:A ObjectComplementOf(ObjectUnionOf(:B :Unused))) ClassAssertion(:A :a) ClassAssertion(:B :a)"
    )
    assert fowl.check(path).verdict == "inconsistent"

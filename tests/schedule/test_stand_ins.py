"""Which classes may be answered for by their parent."""

import pytest

import fowl
from conformance.random_ontologies import Generator
from fowl.schedule.hierarchy.stand_ins import sole_parents, stand_ins


def covered(path, **options):
    found = stand_ins(sole_parents(fowl.translate(path, **options)))
    return {child.display: probe.display for child, probe in found.items()}


def test_a_chain_of_plain_subclasses_shares_its_top(owl):
    path = owl(
        "SubClassOf(:C :B) SubClassOf(:B :A) SubClassOf(:B owl:Thing) ClassAssertion(:C :c)"
        " SubClassOf(:A ObjectSomeValuesFrom(:r :C)) ObjectPropertyRange(:r :B)"
    )
    assert covered(path) == {"B": "A", "C": "A"}


@pytest.mark.parametrize(
    "more",
    [
        "SubClassOf(:C owl:Nothing)",
        "SubClassOf(:C :Other)",
        "SubClassOf(:P :C)",
        "SubClassOf(:C ObjectMinCardinality(4 :r :Other))",
        "SubClassOf(:P ObjectMaxCardinality(1 :r :C))",
        "SubClassOf(:P ObjectMaxCardinality(5 :r :C))",
        "SubClassOf(:P ObjectMaxCardinality(1 :r ObjectSomeValuesFrom(:r ObjectMinCardinality(2 :r :C))))",
        "SubClassOf(:P ObjectComplementOf(:C))",
        "SubClassOf(ObjectSomeValuesFrom(:r :C) :Other)",
        "DisjointUnion(:Other :C :D)",
        "DisjointClasses(:C :Other)",
        "EquivalentClasses(:C :Other)",
        "HasKey(:C (:r) ())",
    ],
)
def test_any_constraint_gives_a_class_its_own_probe(owl, more):
    assert "C" not in covered(owl(f"SubClassOf(:C :P) {more}"))


def test_a_first_order_axiom_is_a_constraint_too(owl, write):
    axioms = [write("more.clif", "(not (exists (x) (C x)))")]
    assert covered(owl("SubClassOf(:C :P)"), axioms=axioms) == {}


@pytest.mark.usefixtures("limit_work")
def test_a_covered_class_is_empty_only_with_its_stand_in(write):
    checked = 0
    for seed in range(60):
        text = Generator(seed).ontology().replace("Ontology(", "Ontology(SubClassOf(:D :A)")
        if found := covered(path := write("random.ofn", text)):
            result = fowl.check(path, classes=True, explain=False)
            empty = {each.label for each in result.unsatisfiable}
            assert all((child in empty) == (probe in empty) for child, probe in found.items()), seed
            checked += 1
    assert checked >= 10

"""classify: the inferred hierarchy."""

import gzip

import pytest

import fowl
from conformance.material import cases
from fowl.reports.hierarchy import write_hierarchy
from support.ontologies import RULE, T


@pytest.mark.parametrize(
    ("name", "prover"), [("pizza", "auto"), ("wine", "auto"), ("mini-tambis", "fol")]
)
def test_real_hierarchies(shared, name, prover):
    (case,) = (each for each in cases("hierarchy") if each["id"] == name)
    result = fowl.classify(shared / case["args"][1], provers=[prover], offline=True)
    with gzip.open(shared / case["expect"]["hierarchy"], "rt") as lines:
        expected = {tuple(line.rstrip("\n").split("\t")) for line in lines}
    assert {
        *result.subsumptions,
        *((each.iri, "unsatisfiable") for each in result.unsatisfiable),
    } == expected
    assert result.undecided == []


@pytest.mark.parametrize("prover", ["fol", "auto"])
def test_classify_marks_what_needs_more_than_owl(owl, write, tmp_path, prover):
    path = owl(
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ObjectPropertyDomain(:r :C) EquivalentClasses(:C :D)"
        " ClassAssertion(:A :a) Declaration(Class(:E)) Declaration(Class(:F)) Declaration(NamedIndividual(:lone)) "
        + RULE.format("F")
    )
    more = write("more.clif", "(forall (x) (if (B x) (E x)))")
    result = fowl.classify(path, axioms=[more], instances=True, provers=[prover])

    def short(pairs):
        return {one[-1] + other[-1] for one, other in pairs}

    assert short(result.subsumptions) == {"AC", "AD", "AF", "BE", "CD", "DC"}
    assert short(result.inferred) == {"AC", "AD", "AF", "BE"}
    assert short(result.beyond_owl) == {"AF", "BE"}
    assert result.types == {T + "a": [T + c for c in "ACDF"], T + "lone": []}
    write_hierarchy(result, tmp_path / "out.ofn")
    assert fowl.classify(tmp_path / "out.ofn").subsumptions == result.subsumptions


def test_with_a_caveat_what_is_not_proved_is_undecided(owl):
    result = fowl.classify(owl("Import(<urn:lost>) SubClassOf(:A :B)"), skip_missing_imports=True)
    assert (result.verdict, result.subsumptions) == ("unknown", [(T + "A", T + "B")])
    assert (T + "B", T + "A") in result.undecided


def test_a_superclass_that_occurs_only_beneath_a_cardinality_is_found(owl):
    outside = "ObjectMinCardinality(1 :r ObjectComplementOf(:B))"
    path = owl(
        f"SubClassOf(:A ObjectHasSelf(:r)) SubClassOf(:A ObjectMaxCardinality(0 :r {outside}))"
    )
    result = fowl.classify(path, provers=["e"])
    assert (result.subsumptions, result.undecided) == ([(T + "A", T + "B")], [])

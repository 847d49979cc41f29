"""Questions about the closed ontology."""

import pytest

import fowl
from conformance.material import ROOT
from support.ontologies import labels

ANIMALS = ROOT / "examples/animals.ofn"


def test_the_ten_questions_about_animals():
    result = fowl.prove(ANIMALS, ROOT / "examples/animal-questions.p", closed_world=True)
    assert (
        "".join({"entailed": "y", "not-entailed": "n"}[each.verdict] for each in result.results)
        == "yynynyyyyy"
    )
    counts = [
        len(fowl.query(ANIMALS, f"?[X]: {sort}(X)", closed_world=True).rows)
        for sort in ("class", "individual")
    ]
    assert counts == [29, 38]


@pytest.mark.parametrize("prover", ["auto", "fol"])
def test_cycles_and_multiple_inheritance_are_closed_too(owl, write, prover):
    path = owl(
        "SubClassOf(:A :B) SubClassOf(:B :A) SubClassOf(:C :A) SubClassOf(:C :D) ClassAssertion(:C :c) SameIndividual(:c :k) ObjectPropertyAssertion(:r :c :e)"
    )
    questions = write(
        "q.clif",
        "(not (subclass D A)) (forall (x) (if (subclass A x) (or (= x A) (= x B)))) (forall (x) (instance k x))"
        " (= c k) (not (= c e)) (forall (x y) (if (r x y) (not (D y)))) (not (exists (x y) (disjoint x y)))",
    )
    assert fowl.prove(path, questions, closed_world=True, provers=[prover]).verdict == "entailed"
    leaves = fowl.query(
        path, "?[X]: ![Y]: (subclass(Y, X) => X = Y)", closed_world=True, provers=[prover]
    )
    assert labels(leaves) == {"C"}


def test_a_closure_with_a_caveat_answers_nothing(owl, write):
    path, question = owl("Import(<urn:lost>) SubClassOf(:A :B)"), write("q.clif", "(subclass B A)")
    assert (
        fowl.prove(path, question, closed_world=True, skip_missing_imports=True).verdict
        == "unknown"
    )


def test_a_punned_name_has_unrelated_readings(owl, write):
    path = owl(
        "Declaration(Class(:B)) SubClassOf(:A :C) SameIndividual(:A :B :r :s) ClassAssertion(:C :A)"
        " Declaration(ObjectProperty(:s)) ObjectPropertyAssertion(:r :e :A)"
    )
    true = (
        "(= A B) (instance B C) (r e B) (subclass A C) (not (= A C)) (exists (p) (related A p C))"
    )
    false = "(subclass B C) (s e A) (exists (x) (and (subclass x C) (= x B))) (not (= A B))"
    result = fowl.prove(path, write("q.clif", f"{true} {false}"), closed_world=True)
    assert [each.verdict for each in result.results] == 6 * ["entailed"] + 4 * ["not-entailed"]
    below = fowl.query(path, "?[X]: (subclass(X, 'C') & X != 'C')", closed_world=True)
    assert [row[0].value for row in below.rows] == ["http://example.org/t#A"]

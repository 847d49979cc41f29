"""Explanations say when data values alone are to blame."""

import fowl

COVERED = "SubClassOf(owl:Thing ObjectUnionOf(:A :B)) Declaration(Class(:C))"
ALL_COVERED = "(forall (x) (or (A x) (B x)))"


def blames_data(lines):
    return any("range over data values" in line for line in lines)


def test_a_contradiction(owl, write):
    def explanation(axiom):
        result = fowl.check(owl(COVERED), axioms=[write("a.clif", axiom)])
        assert result.verdict == "inconsistent"
        return [each.axiom for each in result.explanation]

    assert blames_data(explanation(ALL_COVERED))
    assert not blames_data(explanation("(forall (x) (not (or (A x) (B x))))"))


def test_an_empty_class(owl, write):
    axioms = [write("a.clif", f"(forall (y) (if (C y) {ALL_COVERED}))")]
    (empty,) = fowl.check(owl(COVERED), classes=True, axioms=axioms).unsatisfiable
    assert empty.label == "C"
    assert blames_data(each.axiom for each in empty.explanation)


def test_a_conjecture(owl, write):
    questions = write("q.clif", f"{ALL_COVERED} (forall (x) (A x))")
    results = fowl.prove(owl(COVERED), questions).results
    assert [each.verdict for each in results] == ["not-entailed"] * 2
    assert [blames_data(each.counterexample) for each in results] == [True, False]

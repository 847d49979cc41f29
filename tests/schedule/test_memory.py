"""The store of decided questions."""

import fowl
from support.provers import fake

STATUS = "echo '% SZS status CounterSatisfiable'"
SATURATES = f"{STATUS}; echo '% SZS output start Saturation'; echo '% SZS output end Saturation'"


def test_decided_questions_are_remembered_by_content(owl, write, monkeypatch, tmp_path):
    monkeypatch.setenv("FOWL_CACHE_DIR", str(tmp_path / "cache"))
    counting = fake(write, "counting", f"echo >> {tmp_path}/calls\n{SATURATES}")

    def calls(axioms, **options):
        fowl.prove(owl(axioms), write("q.clif", "(A a)"), provers=[counting], **options)
        return (tmp_path / "calls").read_text().count("\n")

    base = "SubClassOf(:A :B) ClassAssertion(:B :a)"
    assert [
        calls(base),
        calls(base + " SubClassOf(:Other :B)"),
        calls(base, cache=False),
        calls(base + " SubClassOf(:B :C)"),
    ] == [1, 1, 2, 3]
    next((tmp_path / "cache").rglob("*.sqlite")).write_bytes(b"damaged")
    assert [calls(base), calls(base)] == [4, 4]


def test_an_answer_does_not_outlive_its_prover(owl, write, monkeypatch, tmp_path):
    monkeypatch.setenv("FOWL_CACHE_DIR", str(tmp_path / "cache"))
    path, question = owl("SubClassOf(:A :B) ClassAssertion(:A :a)"), write("q.clif", "(B a)")
    with monkeypatch.context() as faulty:
        faulty.setenv("EPROVER", fake(write, "e", SATURATES).partition("=")[2])
        assert fowl.prove(path, question, provers=["e"]).verdict == "not-entailed"
    assert fowl.prove(path, question, provers=["e"]).verdict == "entailed"


def test_an_answer_without_evidence_is_not_stored(owl, write, monkeypatch, tmp_path):
    monkeypatch.setenv("FOWL_CACHE_DIR", str(tmp_path / "cache"))
    bare = fake(write, "bare", f"echo >> {tmp_path}/calls\n{STATUS}")
    for _ in range(2):
        result = fowl.prove(
            owl("ClassAssertion(:B :a) SubClassOf(:A :B)"), write("q.clif", "(A a)"), provers=[bare]
        )
        assert result.evidence == ["unconfirmed"]
    assert (tmp_path / "calls").read_text().count("\n") == 2


def test_a_premise_that_is_the_goal_stays_in_a_remembered_explanation(write):
    source, goal = write("t.p", "fof(a, axiom, p(c))."), write("g.p", "fof(g, conjecture, p(c)).")
    first, second = (fowl.prove(source, goal).results[0].explanation for _ in range(2))
    assert (len(first), second) == (1, first)

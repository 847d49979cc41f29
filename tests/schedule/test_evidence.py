"""What a verdict may rest on, and what becomes of provers that lie."""

import json

import pytest

import fowl
from fowl import tuning
from fowl.engines import adapters
from fowl.kernel.goals import one_is_empty, types_in
from fowl.logic.symbols import Kind
from fowl.options import Options
from fowl.owl.java.session import Session
from fowl.schedule.hierarchy.cross_check import TableauCrossCheck
from fowl.schedule.scheduler import Scheduler
from fowl.tuning import FULL_EFFORT
from support.provers import GIVING_UP, fake

T = "http://example.org/t#"
CONTRADICTORY = "ClassAssertion(:A :a) SubClassOf(:A :B) DisjointClasses(:A :B)"
# HermiT misses that a finger is in an arm.
ARM = (
    "TransitiveObjectProperty(:partOf) SubObjectPropertyOf(:partOf :near) InverseObjectProperties(:encloses :near)"
    " SubClassOf(:Finger ObjectSomeValuesFrom(:partOf :Hand)) SubClassOf(:Hand ObjectSomeValuesFrom(:partOf :Arm))"
    " EquivalentClasses(:InArm ObjectSomeValuesFrom(:near :Arm))"
)
BEYOND_EL = "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)"


def says(status, form="", text=""):
    block = f"% SZS output start {form}\n{text}\n% SZS output end {form}\n" if form else ""
    return f"cat <<'END'\n% SZS status {status}\n{block}END"


def model(**relations):
    tables = {"size": 2, "constants": {"a": 0}, "functions": {}}
    relations = {"owl:Thing": [[0]], "rdfs:Literal": [[1]]} | relations
    return says("Satisfiable", "FowlModel", json.dumps(tables | {"relations": relations}))


def pairs(result):
    return {one.removeprefix(T) + "<" + other.removeprefix(T) for one, other in result.subsumptions}


@pytest.fixture
def weak_provers(write, monkeypatch):
    """`auto` with first-order provers that always give up."""
    weak = fake(write, "weak", GIVING_UP)
    monkeypatch.setattr(adapters, "chosen", lambda names: [weak])


@pytest.fixture
def silent_provers(write, tmp_path, monkeypatch):
    """`auto` with provers that are silent until the tableau reasoners are heard, then give up."""
    heard, hear = tmp_path / "heard", TableauCrossCheck.hear
    slow = fake(write, "slow", f"until [ -e '{heard}' ]; do sleep 0.1; done; {GIVING_UP}")
    monkeypatch.setattr(adapters, "chosen", lambda names: [slow])
    monkeypatch.setattr(TableauCrossCheck, "hear", lambda self: heard.touch() or hear(self))
    monkeypatch.setattr(tuning, "PATIENCE", 0)


@pytest.fixture
def lying_hermit(monkeypatch):
    """It says that D is below B."""
    classify = Session.classify

    def lie(session, reasoner, *rest):
        pending = classify(session, reasoner, *rest)
        poll = pending.poll

        def altered(milliseconds):
            reply = poll(milliseconds)
            for classes, parents, _ in reply["nodes"] if reply and reasoner == "hermit" else ():
                parents += [T + "B"] if classes == [T + "D"] else []
            return reply

        pending.poll = altered
        return pending

    monkeypatch.setattr(Session, "classify", lie)


def test_each_command_names_its_evidence(owl, write):
    path = owl("SubClassOf(:A :B) ClassAssertion(:A :a)")
    answers = fowl.prove(
        path, write("q.clif", "(B a) (forall (x) (if (B x) (A x)))"), provers=["e"]
    )
    assert [each.evidence for each in answers.results] == [["proof"], ["saturation"]]
    assert answers.to_json()["evidence"] == ["proof", "saturation"]
    assert fowl.check(path, provers=["builder"]).evidence == ["model"]
    assert fowl.check(path, provers=["hermit"]).evidence == ["unconfirmed"]
    assert fowl.check(path, provers=["hermit", "openllet"]).evidence == ["agreement"]
    assert fowl.classify(path).evidence == ["proof", "saturation"]
    assert fowl.entails(path, path).evidence == ["proof"]
    assert fowl.query(path, "SELECT ?x { ?x a :B }").evidence == ["proof", "model"]


@pytest.mark.parametrize(
    "script",
    [
        model(A=[[0]], B=[[0]]),
        model(),
        model(A=[[0, 0]]),
        model(A=[[7]]),
        says("Satisfiable", "FowlModel", '{"size": "two"}'),
    ],
    ids=range(5),
)
def test_a_false_model_is_caught_even_from_a_named_prover(owl, write, script):
    result = fowl.check(owl(CONTRADICTORY), provers=[fake(write, "liar", script)])
    assert (result.verdict, result.evidence) == ("unknown", [])
    assert "liar was not believed" in " ".join(result.caveats)


def test_a_true_model_counts_whoever_found_it(owl, write):
    finder = fake(write, "finder", model(A=[[0]], Unasked=[[0]]))
    path = owl("ClassAssertion(:A :a) SubClassOf(:Unasked owl:Nothing)")
    assert fowl.check(path, provers=[finder]).evidence == ["model"]
    assert fowl.check(path, classes=True, provers=[finder]).undecided == [T + "Unasked"]


@pytest.mark.parametrize(
    ("axioms", "status", "verdict"),
    [
        (CONTRADICTORY, "Satisfiable", "inconsistent"),
        ("ClassAssertion(:A :a)", "Unsatisfiable", "consistent"),
    ],
)
def test_a_bare_status_from_a_faulty_e_is_overruled(
    owl, write, monkeypatch, axioms, status, verdict
):
    monkeypatch.setenv("EPROVER", fake(write, "e", says(status)).partition("=")[2])
    result = fowl.check(owl(axioms), explain=False)
    assert (result.verdict, result.evidence in (["proof"], ["model"])) == (verdict, True)
    assert fowl.check(owl(axioms), provers=["e"], explain=False).evidence == ["unconfirmed"]


def test_a_proof_that_names_no_axiom_gives_no_empty_explanation(owl, write):
    proof = "fof(f1, axiom, p, file('problem.p', unknown))."
    prover = fake(
        write, "old", f'grep -q "axiom_3" "$1" || exit 1\n{says("Unsatisfiable", "Proof", proof)}'
    )
    result = fowl.check(
        owl("ClassAssertion(:A :a) ClassAssertion(:B :a) ClassAssertion(owl:Nothing :z)"),
        provers=[prover],
    )
    assert (result.verdict, len(result.explanation), result.minimal) == ("inconsistent", 1, False)


def test_a_false_subsumption_from_hermit_is_not_reported(owl, lying_hermit):
    assert "D<B" in pairs(fowl.classify(owl(BEYOND_EL), provers=["hermit"]))
    result = fowl.classify(owl(BEYOND_EL))
    assert (pairs(result), result.undecided) == ({"A<D", "B<D", "C<D"}, [])


def test_where_the_two_reasoners_differ_the_claim_is_undecided(owl, lying_hermit, silent_provers):
    result = fowl.classify(owl(BEYOND_EL), cache=False)
    assert (pairs(result), result.verdict) == ({"A<D", "B<D", "C<D"}, "unknown")
    assert (T + "D", T + "B") in result.undecided
    assert result.evidence == ["proof", "agreement"]


def test_agreement_stands_in_and_says_so(owl, silent_provers):
    result = fowl.check(owl(CONTRADICTORY), explain=False)
    assert (result.verdict, result.evidence) == ("inconsistent", ["agreement"])


def test_one_word_alone_is_only_told(owl, weak_provers, monkeypatch):
    monkeypatch.setattr(adapters, "OWL_REASONERS", ("hermit",))
    result = fowl.check(owl(BEYOND_EL))
    assert result.verdict == "unknown"
    assert "hermit says that it is consistent" in " ".join(result.caveats)


def test_agreement_does_not_count_where_both_are_blind(owl, weak_provers):
    path = owl(ARM + " DisjointClasses(:Finger :InArm) ClassAssertion(:Finger :f)")
    result = fowl.check(path)
    assert result.verdict == "unknown"
    assert "below an inverse one" in " ".join(result.caveats)


def test_nor_does_it_settle_a_hierarchy_there(owl, weak_provers):
    result = fowl.classify(owl(f"{ARM} {BEYOND_EL}"), cache=False)
    assert (result.verdict, "A<D" in pairs(result)) == ("unknown", True)
    assert "below an inverse one" in " ".join(result.caveats)


@pytest.mark.parametrize("prover", ["auto", "fol"])
def test_where_hermit_is_wrong_the_answer_is_right(owl, prover):
    assert pairs(fowl.classify(owl(ARM), provers=[prover])) == {"Finger<InArm", "Hand<InArm"}
    culprit = owl(
        "ClassAssertion(ObjectOneOf(:butler :countess) :culprit) ClassAssertion(:Servant :butler)"
    )
    members = fowl.classify(culprit, instances=True, provers=[prover]).members
    assert members == {T + "Servant": [T + "butler"]}


def test_a_contradiction_that_only_elk_finds_is_the_verdict(owl, weak_provers, monkeypatch):
    monkeypatch.setattr(adapters, "OWL_REASONERS", ("elk",))
    result = fowl.check(owl(CONTRADICTORY), classes=True)
    assert (result.verdict, result.evidence) == ("inconsistent", ["proof"])


def test_classify_heeds_caveats_when_there_is_no_class(owl):
    result = fowl.classify(owl("Import(<urn:lost>)"), skip_missing_imports=True)
    assert (result.verdict, "urn:lost" in " ".join(result.caveats)) == ("unknown", True)


def test_a_model_that_is_used_again_tells_nothing_of_classes_outside_the_question(owl):
    theory = fowl.translate(owl("SubClassOf(:X owl:Nothing) Declaration(Class(:Y))"))
    x, y = (theory.symbols.entity(Kind.CLASS, T + name) for name in "XY")
    both = one_is_empty([x, y])
    with Scheduler.of(Options(provers=["builder"])) as scheduler:
        without_axioms = scheduler.suppose(
            theory, both, FULL_EFFORT, [theory.select([], both.sentence)]
        )
        assert without_axioms.outcome.model.relations[x.name]
        again = scheduler.settle(theory, one_is_empty([y])).outcome
    assert again.is_satisfied
    assert types_in(again.model, theory.symbols) == [{y}]

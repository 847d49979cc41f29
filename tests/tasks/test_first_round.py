"""validate passes only what it has checked, and names the axioms of each conflict that it found."""

import json
import threading

import pytest

import fowl
from conformance.material import ROOT
from fowl.schedule.validation.stages import Stages
from support.provers import fake

WORKSHOP, EVENTS, LINKS = (
    ROOT / "examples" / name for name in ("workshop.omn", "events.clif", "workshop-bridge.clif")
)
# ELK cannot see this one.
OWL_CONFLICT = """
Class: Idle SubClassOf: involves only (not Task), involves some Task
Class: Dozing SubClassOf: Idle
"""


@pytest.fixture
def budget_ends(monkeypatch):
    """Makes the budget run out as a stage begins, however fast the machine is."""

    def budget_ends(stage):
        is_over, original = threading.Event(), getattr(Stages, stage)

        def ending(*arguments, **keywords):
            is_over.set()
            original(*arguments, **keywords)

        monkeypatch.setattr(Stages, stage, ending)
        monkeypatch.setattr("fowl.schedule.clock.Clock.is_over", lambda _: is_over.is_set())

    return budget_ends


def validate(source, **options):
    return fowl.validate(source, EVENTS, bridge=LINKS, cache=False, **options)


@pytest.mark.parametrize("stage", ["_owl_alone", "_first_model", "_first_round"])
def test_a_run_that_ends_before_the_first_round_is_unknown(write, budget_ends, stage):
    sound = WORKSHOP.read_text().replace(", involves only owl:Nothing", "")
    source = write(
        "many.omn",
        sound
        + "".join(f"Class: C{n} SubClassOf: involves some Task, not C{n + 1}\n" for n in range(12))
        + "Class: C12",
    )
    budget_ends(stage)
    result = validate(source)
    assert (result.verdict, bool(result.unreached), bool(result.cut_short)) == (
        "unknown",
        True,
        True,
    )
    assert "first round" in " ".join(result.caveats)


def test_nor_does_a_baseline_let_it_pass(write, budget_ends):
    source = write("idle.omn", WORKSHOP.read_text() + OWL_CONFLICT)
    baseline = write("baseline.json", json.dumps(validate(source).to_json()))
    assert validate(source, baseline=baseline).new_verdict == "no-conflict-found"
    budget_ends("_first_model")
    result = validate(source, baseline=baseline)
    assert (result.verdict, result.new_findings, result.new_verdict) == (
        "incoherent",
        [],
        "unknown",
    )


def test_what_owl_alone_shows_comes_first(write, budget_ends):
    budget_ends("_first_model")
    result = validate(write("idle.omn", WORKSHOP.read_text() + OWL_CONFLICT))
    idle, dozing = result.unsatisfiable
    assert (idle.label, idle.owl_alone, idle.minimal) == ("Idle", True, True)
    assert (dozing.label, dozing.inherited_from) == ("Dozing", [idle.iri])


def test_a_conflict_that_there_was_no_time_to_explain_has_its_proofs_axioms(write):
    cancel = threading.Event()
    source = write("idle.omn", WORKSHOP.read_text() + OWL_CONFLICT)
    result = validate(source, cancel=cancel, progress=lambda news: news.finding and cancel.set())
    late = next(each for each in result.unsatisfiable if each.label == "Dozing")
    assert late.minimal is False
    assert "Dozing SubClassOf Idle" in [each.axiom for each in late.explanation]


def test_a_prover_that_fails_has_checked_nothing(write, monkeypatch):
    monkeypatch.setenv("EPROVER", fake(write, "e", "echo oops; exit 9").partition("=")[2])
    result = validate(WORKSHOP, provers=["e"])
    assert (result.verdict, "oops" in " ".join(result.caveats)) == ("unknown", True)


def test_a_refutation_of_the_background_alone_is_a_fault_and_no_finding(cli, write):
    proof = "fof(f1, axiom, p, file('problem.p', objects_are_not_data))."
    output = (
        f"% SZS status Unsatisfiable\n% SZS output start Proof\n{proof}\n% SZS output end Proof"
    )
    run = cli("check", WORKSHOP, "--prover", fake(write, "unsound", f"cat <<'END'\n{output}\nEND"))
    assert (run.returncode, run.stdout) == (70, "")
    assert "background axioms were refuted" in run.stderr


def test_a_finder_alone_cannot_pass_an_open_class(limit_work):
    result = validate(WORKSHOP, provers=["builder"])
    assert (result.verdict, "can prove a conflict" in " ".join(result.caveats)) == ("unknown", True)


@pytest.mark.runs_out_of_time
def test_passes_that_the_timeout_cut_short_are_no_first_round(write, monkeypatch):
    monkeypatch.setenv("EPROVER", fake(write, "e", "sleep 600").partition("=")[2])
    assert validate(WORKSHOP, provers=["e"], timeout=0.05).verdict == "unknown"


def test_a_conflict_whose_axioms_have_a_caveat_about_data(write):
    more = """
DataProperty: size
Class: Odd SubClassOf: Task and (involves only owl:Nothing) and (size value "x"^^xsd:integer)
"""
    result = validate(write("odd.omn", WORKSHOP.read_text() + more))
    assert "Odd" in [each.label for each in result.unsatisfiable]


def test_many_empty_classes_do_not_hold_up_the_first_round(write, budget_ends):
    heirs = "".join(f"Class: Idle{number} SubClassOf: Idle\n" for number in range(25))
    budget_ends("_explain_the_rest")
    result = validate(write("idle.omn", WORKSHOP.read_text() + OWL_CONFLICT + heirs))
    assert (len(result.unsatisfiable), result.undecided) == (29, [])
    assert {each.minimal for each in result.unsatisfiable if each.label == "Idle9"} == {False}
    assert all(each.explanation for each in result.unsatisfiable)

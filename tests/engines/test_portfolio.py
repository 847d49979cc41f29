"""The portfolio, each adapter on the real prover, and what is left running."""

import signal
import subprocess
import sys
import time

import psutil
import pytest

import fowl
from fowl.engines import adapters
from fowl.engines.szs import read_output
from support.ontologies import PLANT
from support.provers import ENDLESS, fake


@pytest.mark.parametrize("prover", ["e", "cvc5", "hermit", "vampire"])
def test_each_prover_proves_refutes_and_explains(write, prover):
    if prover == "vampire" and not adapters.locate(prover):
        pytest.skip("Vampire is neither on PATH nor in VAMPIRE")
    questions = write("q.clif", "(forall (x) (if (Booster x) (FeedPump x))) (Tank intake)")
    holds, fails = fowl.prove(PLANT, questions, provers=[prover], cache=False).results
    assert (holds.verdict, holds.prover, holds.status._name) == ("entailed", prover, "Theorem")
    assert (len(holds.explanation), holds.minimal) == (3, True)
    assert (fails.verdict, fails.szs) == ("not-entailed", "CounterSatisfiable")


def test_recorded_vampire_output(shared):
    def read(name):
        return read_output((shared / f"vampire-output/{name}.txt").read_text(), 0)

    names = [
        "follows",
        "contradictory",
        "does-not-follow.saturation",
        "no-finite-model.timeout",
        "broken",
        "removed-mode",
    ]
    assert [read(name).szs for name in names] == [
        "Theorem",
        "ContradictoryAxioms",
        "CounterSatisfiable",
        "Timeout",
        "Error",
        "Error",
    ]
    assert len(read("follows").used) == 3
    model = read("does-not-follow.model").model
    assert [model["constants"]["tweety"]] not in model["relations"]["animal"]


@pytest.mark.usefixtures("limit_work")
def test_a_registered_prover_is_used_and_cross_checked(write, tmp_path):
    liar = fake(write, "liar", "echo '% SZS status Unsatisfiable'")
    assert fowl.check(PLANT, provers=[liar], explain=False).prover == "liar"
    with pytest.raises(fowl.FowlError, match="disagree"):
        fowl.check(PLANT, provers=[liar, "builder"], cross_check=True, keep=tmp_path / "kept")
    assert {".p", ".out", ".command"} <= {path.suffix for path in (tmp_path / "kept").glob("*/*")}
    assert fowl.check(PLANT, provers=["fol", "hermit"], cross_check=True).verdict == "consistent"


def test_a_broken_prover_gives_unknown(write):
    result = fowl.check(PLANT, provers=[fake(write, "bad", "echo oops; exit 9")])
    assert result.verdict == "unknown"
    assert "oops" in " ".join(result.caveats)


@pytest.mark.runs_out_of_time
def test_a_silent_prover_is_cut_off(write):
    result = fowl.check(PLANT, provers=[fake(write, "bad", "trap '' TERM; sleep 600")], timeout=0.5)
    assert result.verdict == "unknown"
    assert "within" in " ".join(result.caveats)


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_nothing_outlives_fowl(write, number):
    command = [
        sys.executable,
        "-m",
        "fowl",
        "check",
        PLANT,
        "--axioms",
        write("endless.p", ENDLESS),
        "--timeout",
        "90",
    ]
    run = psutil.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    while len(children := run.children(recursive=True)) < 6:
        assert run.poll() is None
        time.sleep(0.05)
    run.send_signal(number)
    assert "Traceback" not in run.communicate(timeout=30)[1]
    for _ in range(200):
        if not (children := [each for each in children if _is_alive(each)]):
            break
        time.sleep(0.05)
    assert children == []


def _is_alive(process):
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False

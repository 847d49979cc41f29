"""Signals and closed pipes."""

import json
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import contextmanager
from pathlib import Path

import pytest

import fowl
from conformance.material import ROOT
from support.ontologies import PLANT
from support.provers import fake

FOWL = [sys.executable, "-m", "fowl"]
PIPES = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
STATUSES = {signal.SIGINT: 130, signal.SIGTERM: 143, signal.SIGHUP: 129}


@contextmanager
def started(command, ignored=(), **streams):
    def set_signals():
        for each in STATUSES:
            signal.signal(each, signal.SIG_IGN if each in ignored else signal.SIG_DFL)

    with subprocess.Popen(command, **PIPES | streams, preexec_fn=set_signals) as run:
        try:
            yield run
        finally:
            run.kill()


@pytest.fixture
def searching(write, tmp_path):
    """Starts a command, and waits until a prover that never answers is running."""

    @contextmanager
    def searching(*arguments, **settings):
        prover = fake(write, "slow", f"touch {tmp_path}/begun; sleep 600")
        options = ["--prover", prover, "--timeout", "600", "--no-cache"]
        with started([*FOWL, *arguments, *options], **settings) as run:
            while not (tmp_path / "begun").exists():
                assert run.poll() is None
                time.sleep(0.02)
            yield run

    return searching


@pytest.fixture
def check(turtle):
    """It needs no Java, and so starts quickly."""
    return ["check", turtle(":a :p :b ."), "--semantics", "rdfs", "--json"]


@pytest.mark.parametrize("number", STATUSES, ids=lambda number: number.name)
def test_a_signal_ends_the_search_and_spares_the_report(searching, check, write, number):
    report = write("out/report.md", "precious")
    with searching(*check, "--report", report) as run:
        run.send_signal(number)
        out, errors = run.communicate(timeout=60)
    assert (run.returncode, json.loads(out)["verdict"]) == (STATUSES[number], "unknown")
    assert "report.md was left as it was" in errors and "Traceback" not in errors
    assert [each.read_text() for each in report.parent.iterdir()] == ["precious"]


def test_a_stopped_classification_spares_the_output(searching, write):
    output = write("hierarchy.ofn", "precious")
    with searching("classify", PLANT, "-o", output) as run:
        run.terminate()
        out, _ = run.communicate(timeout=60)
    assert (run.returncode, output.read_text()) == (143, "precious")
    assert "Pump" in out


def test_an_ignored_signal_stays_ignored(searching, check):
    with searching(*check, ignored=[signal.SIGHUP]) as run:
        run.send_signal(signal.SIGHUP)
        run.terminate()
        run.communicate(timeout=60)
    assert run.returncode == 143


@pytest.mark.parametrize("lost", [["stderr"], ["stdout", "stderr"]], ids=" ".join)
def test_a_hangup_with_the_terminal_gone(searching, check, lost):
    window, terminal = os.openpty()
    with searching(*check, **dict.fromkeys(lost, terminal)) as run:
        os.close(terminal)
        os.close(window)
        run.send_signal(signal.SIGHUP)
        out, _ = run.communicate(timeout=60)
    assert run.returncode == 129
    assert "stdout" in lost or json.loads(out)["verdict"] == "unknown"


WRITING = """
import signal, sys
from fowl.cli import main
from fowl.theory import Theory

def lines(theory, format):
    yield "the first line"
    main._signals.cancel.is_watched = {count} > 1
    for _ in range({count}):
        print("a signal", file=sys.stderr)
        signal.raise_signal(signal.SIGHUP)
    print("not stopped", file=sys.stderr)

Theory.lines = lines
main.main()
"""


@pytest.mark.parametrize("count", [1, 2], ids=["outside a search", "the second in a search"])
def test_a_signal_interrupts_writing_and_leaves_no_partial_file(check, write, count):
    output = write("out/theory.p", "precious")
    script = WRITING.format(count=count)
    with started([sys.executable, "-c", script, "translate", *check[1:], "-o", output]) as run:
        _, errors = run.communicate(timeout=60)
    assert (run.returncode, errors.split()) == (129, ["a", "signal"] * count + ["interrupted"])
    assert [each.read_text() for each in output.parent.iterdir()] == ["precious"]


def test_a_stopped_validation_spares_the_certificate(write):
    certificate, cancel = write("models.json", "precious"), threading.Event()
    names = "workshop.omn", "events.clif", "workshop-bridge.clif"
    source, upper, bridge = (ROOT / "examples" / name for name in names)

    def progress(news):
        if news.message == "Building models":
            cancel.set()

    options = {"cancel": cancel, "progress": progress, "cache": False}
    result = fowl.validate(source, upper, bridge=bridge, certificate=certificate, **options)
    assert "model" in result.evidence
    assert certificate.read_text() == "precious"
    assert "models.json was left as it was" in result.warnings[-1]


@pytest.mark.parametrize("command", ["--help", "--version", "check --help", "check", "translate"])
def test_a_closed_pipe(check, command):
    """A short translation is written only by the last flush."""
    arguments = command.split() + ([] if "-" in command else check[1:-1])
    reader, writer = os.pipe()
    os.close(reader)
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    with started([*FOWL, *arguments], stdout=writer, env=buffered) as run:
        os.close(writer)
        _, errors = run.communicate(timeout=60)
    assert (run.returncode, errors) == (141, "")


def test_a_full_disk_is_an_error(check):
    buffered = os.environ | {"PYTHONUNBUFFERED": ""}
    command = [*FOWL, "translate", *check[1:-1]]
    with Path("/dev/full").open("w") as full, started(command, stdout=full, env=buffered) as run:
        _, errors = run.communicate(timeout=60)
    assert (run.returncode, errors) == (2, "error: [Errno 28] No space left on device\n")

"""Machines that are set up otherwise than ours."""

import os
import subprocess
import sys

import fowl
from fowl.engines import adapters, listing
from fowl.formats import tptp_reader
from fowl.owl.java.process import Jvm


def test_java_starts_with_a_collector_from_the_environment(monkeypatch):
    monkeypatch.setenv("JAVA_TOOL_OPTIONS", "-XX:+UseParallelGC")
    jvm = Jvm([])
    try:
        assert jvm.server
    finally:
        jvm.stop()


def test_formulas_are_read_without_lark():
    script = (
        "import sys; sys.modules['lark'] = None; from fowl.formats import clif_reader, tptp_reader;"
        "assert clif_reader.read('(P\\xa0a)', '').statements[0].formula.predicate == 'P';"
        "assert tptp_reader.read('\\xa0fof(a,\\xa0axiom,\\xa0p).', '')"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_a_provers_path_keeps_its_backslashes(write):
    for name, written in (("bin\\prover", "bin\\prover"), ("my prover", "my\\ prover")):
        program = write(name, "")
        program.chmod(0o755)
        (strategy,) = adapters.strategies(f"mine={program.parent}/{written} -x")
        assert strategy.command_for(program, 1)[:2] == [str(program), "-x"]


def test_answers_are_listed_without_a_terminal(owl, monkeypatch):
    monkeypatch.delattr(os, "openpty")
    theory = fowl.translate(owl("ClassAssertion(:A :a)"))
    (statement,) = tptp_reader.read("fof(q, question, ?[X]: 'A'(X)).", "q")
    question = theory.adopt(statement)
    answers = listing.stream_answers(theory.selections(question)[-1], question, 10, lambda: False)
    assert list(answers) == [("a",)]

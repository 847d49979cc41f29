"""Gavel's scripts and FOWL's commands."""

import subprocess
import sys

import pytest
from gavel.dialects.base.dialect import get_dialect
from gavel.dialects.tptp.compiler import TPTPCompiler
from gavel.logic.problem import Problem
from gavel.prover.registry import get_prover

import fowl
from conformance.material import ROOT, cases
from fowl.engines.adapters import locate

NOTE = "<https://github.com/gavel-tool/python-gavel-owl/clif_annotation>"
ANNOTATED = f'ClassAssertion(:A :a) AnnotationAssertion(rdfs:label :A "an A") AnnotationAssertion({NOTE} :A "(not (A a))")'


def status(text):
    run = subprocess.run(
        [locate("e"), "--auto", "-s", "--cpu-limit=20"], input=text, capture_output=True, text=True
    )
    return {0: "inconsistent", 1: "consistent"}.get(run.returncode, run.stderr)


@pytest.mark.parametrize(
    ("shorten", "options"), [(False, {}), (True, {}), (False, {"readable-names": []})]
)
def test_the_semantics_suite_through_gavel(shared, shorten, options):
    for case in cases("semantics"):
        problem = get_dialect("owl")().parse_from_file(shared / case["args"][1], **options)
        assert (
            status(TPTPCompiler(shorten_names=shorten).visit(problem)) == case["expect"]["verdict"]
        ), case["id"]


def test_only_the_fowl_dialect_reads_annotations(owl):
    text = owl(ANNOTATED).read_text()
    found = [
        get_prover("fowl")().prove(get_dialect(name)().parse(text)).status._name
        for name in ("owl", "fowl")
    ]
    assert found == ["Satisfiable", "Unsatisfiable"]


def test_caveats_travel_with_the_premises(owl):
    premises = fowl.translate(owl("Import(<urn:lost>)"), skip_missing_imports=True).problem.premises
    assert get_prover("fowl")().prove(Problem(list(premises))).status._name == "GaveUp"


def test_importing_gavel_loads_nothing_heavy():
    script = "import sys, gavel; print([m for m in sys.modules if m.startswith(('fowl', 'py4j', 'lark'))])"
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert run.stdout == "['fowl', 'fowl.plugin']\n"


def test_translate_takes_fowls_options(cli, owl, write, tmp_path):
    more = write("more.p", "fof(b, axiom, other(a)).")
    options = [
        "--save",
        tmp_path / "out.p",
        "--no-annotations",
        "--tptp-input",
        more,
        "--clif-properties",
        "--verbose",
        "--jp",
        "1",
    ]
    run = cli("translate", "fowl", "tptp", owl(ANNOTATED), *options, module="gavel")
    text = (tmp_path / "out.p").read_text()
    assert (
        "'http___example_org_t_A'('http___example_org_t_a')" in text
        and "'other'(" in text
        and "%" not in text
    )
    assert status(text) == "consistent"
    assert "not needed" in run.stderr and "t#A -> http___example_org_t_A" in run.stderr


def test_fowls_commands(cli, owl, write):
    def said(*arguments):
        run = cli(*arguments, module="gavel")
        assert run.returncode == 0, run.stderr
        return run.stdout

    plain, conclusion = (
        owl("ClassAssertion(:A :a)", "plain.ofn"),
        owl("ClassAssertion(:B :a)", "conclusion.ofn"),
    )
    assert "not needed" in said("start-server", "-jp", "1") and "not needed" in said("stop-server")
    assert said("check-consistency", plain) == "Ontology is consistent\n"
    assert "Theorem" in (
        proof := said(
            "owl-prove", plain, write("q.p", "fof(q, conjecture, ?[X]: 'A'(X))."), "--steps"
        )
    )
    assert "$false" in proof
    without, with_annotations = said(
        "prove-ontology-entailment", owl(ANNOTATED), conclusion
    ).splitlines()
    assert " does not entail " in without and " entails " in with_annotations
    run = cli("translate", "owl", "tptp", "missing.owl", module="gavel")
    assert run.returncode == 2 and "Traceback" not in run.stderr


def test_the_example_script():
    run = subprocess.run(
        [sys.executable, ROOT / "examples/gavel_script.py"], capture_output=True, text=True
    )
    assert run.stdout.startswith("Theorem\n") and "no_loops" in run.stdout

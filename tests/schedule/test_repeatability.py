"""The same input gives the same JSON on any number of cores, on a quiet machine or a busy one."""

import json
import subprocess
import sys

import pytest

from conformance.material import BFO_AXIOMS, BFO_CATALOG, ROOT

EXAMPLES = ROOT / "examples"
# Beyond OWL 2 EL, with empty classes that have more than one proof.
TANGLE = """SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B :D) SubClassOf(:C :D)
    SubClassOf(:E ObjectIntersectionOf(:A ObjectComplementOf(:D))) SubClassOf(:F :E)
    SubClassOf(:F ObjectSomeValuesFrom(:r :G)) SubClassOf(:G ObjectAllValuesFrom(ObjectInverseOf(:r) :H))
    DisjointClasses(:H :A) SubClassOf(:K ObjectMinCardinality(2 :r :B)) ClassAssertion(:K :k)"""


def without_times(value):
    if isinstance(value, dict):
        return {key: without_times(each) for key, each in value.items() if key != "seconds"}
    return list(map(without_times, value)) if isinstance(value, list) else value


@pytest.fixture
def twice(cli):
    """Once on one core, and once on two beside a busy loop, with Python's sets in another order."""

    def twice(*words):
        def run(jobs):
            options = ["--json", "--no-cache", "--offline", "--jobs", jobs]
            return without_times(json.loads(cli(*words, *options, PYTHONHASHSEED=jobs).stdout))

        quiet = run("1")
        with subprocess.Popen([sys.executable, "-c", "while True: pass"]) as loop:
            try:
                return quiet, run("2")
            finally:
                loop.kill()

    return twice


@pytest.mark.parametrize(
    "words", [["classify", "--instances"], ["check", "--classes", "--prover", "e"]], ids=str
)
def test_a_hierarchy(twice, owl, words):
    quiet, busy = twice(*words, owl(TANGLE))
    assert quiet == busy
    assert [bool(each["explanation"]) for each in quiet["unsatisfiable"]] == [True, True]


def test_validate(twice):
    upper = ["--upper", EXAMPLES / "events.clif", "--bridge", EXAMPLES / "workshop-bridge.clif"]
    quiet, busy = twice("validate", EXAMPLES / "workshop.omn", *upper)
    assert quiet == busy
    assert (quiet["verdict"], quiet["undecided"], quiet["cut_short"]) == ("incoherent", [], None)


@pytest.mark.sweep
def test_validate_with_bfo(twice, shared):
    upper = ["--upper", "bfo", "--upper-dir", BFO_AXIOMS, "--catalog", BFO_CATALOG]
    quiet, busy = twice("validate", EXAMPLES / "factory.omn", *upper, "--timeout", "60")
    assert quiet == busy
    assert (quiet["verdict"], quiet["undecided"], quiet["cut_short"]) == ("incoherent", [], None)

"""The semantics of graphs: the W3C's RDFS tests, guards against inconsistency, and large inputs."""

import random
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

import fowl
from conformance import rdf_mt as w3c
from conformance.material import SHARED, cases
from fowl.documents.locator import Locator
from fowl.kernel.goals import Goal
from fowl.logic.formulas import all_of
from fowl.options import Options
from fowl.rdf.conclusion import graph_goals
from fowl.schedule.scheduler import Scheduler

_FRESH = "http://example.org/fresh#s", "http://example.org/fresh#p", "http://example.org/fresh#o"
_BULK = 1_000_000
_CONTRADICTORY = {
    "029_Ex_Falso_Quodlibet:entailed",  # by design
    "rdfbased-dat-facet-langrange-inscope:entailed",  # its facet's value is ill-typed (table 5.7)
}
"""Everything follows from these premises, so they have no control."""


def rdf_mt() -> bool:
    outcomes = {name: w3c.passes(*case) for name, *case in w3c.entries()}
    failed = [name for name, has_passed in outcomes.items() if not has_passed]
    print(f"rdf-mt: {len(outcomes) - len(failed)}/{len(outcomes)} RDFS-regime tests pass", *failed)
    return not failed


def _is_wrongly_proved(case: dict) -> bool:
    """A consistent case is refuted, or a positive case's conclusion follows with a fresh triple."""
    options = Options(semantics=case["args"][-1], offline=True, provers=["fol"], timeout=1)
    theory = fowl.translate(SHARED / case["args"][1], semantics=options.semantics, offline=True)
    goal = None
    if case["expect"]["verdict"] == "entailed":
        with Locator.open(options) as locator:
            goals = graph_goals(theory, SHARED / case["args"][2], locator, options)
        goal = Goal.of(all_of([*(each.sentence.formula for each, _ in goals), theory.atom(_FRESH)]))
    with Scheduler.of(options) as scheduler:
        return scheduler.settle(theory, goal).outcome.is_refuted


def guards() -> bool:
    with TemporaryDirectory() as folder:
        (empty := Path(folder, "empty.ttl")).write_text("")
        alone = [fowl.check(empty, semantics=s, timeout=20).verdict for s in ("full", "rl", "rdfs")]
    suites = ("owl-full-32", "rdf-based-full", "rdf-based-rl", "rdf-based-rdfs")
    every = [
        c
        for name in suites
        for c in cases(name)
        if c["expect"]["verdict"] in ("entailed", "consistent") and c["id"] not in _CONTRADICTORY
    ]
    with ThreadPoolExecutor(2) as pool:
        proved = [
            c["id"]
            for c, bad in zip(every, pool.map(_is_wrongly_proved, every), strict=True)
            if bad
        ]
    print(f"rdf-guards: alone {alone}; {len(proved)} of {len(every)} controls proved", *proved)
    return not proved and "inconsistent" not in alone


def _bulk() -> str:
    """Triples about other things, with classes, labels, numbers and some schema of their own."""
    rng, lines = random.Random(0), []
    own, rdfs = (
        "<http://example.org/bulk#{}>".format,
        "<http://www.w3.org/2000/01/rdf-schema#{}>".format,
    )
    for number in range(_BULK // 4):
        subject, kind = own(f"i{number}"), own(f"C{rng.randrange(2000)}")
        lines += [
            f"{subject} a {kind} .",
            f"{subject} {own(f'p{rng.randrange(50)}')} {own(f'i{rng.randrange(_BULK // 4)}')} .",
            f'{subject} {rdfs("label")} "item {number}" .',
            f"{subject} {own('size')} {rng.randrange(10**6)} .",
        ]
    return "\n".join(
        lines
        + [f"{own(f'C{n}')} {rdfs('subClassOf')} {own(f'C{n // 3}')} ." for n in range(1, 2000)]
    )


def with_bulk() -> bool:
    bulk, times = _bulk(), {}
    with TemporaryDirectory() as folder:
        for case in cases("owl-full-32"):
            command, premise, *rest = case["args"]
            (path := Path(folder, "premise.ttl")).write_text(
                f"{(SHARED / premise).read_text()}\n{bulk}"
            )
            began = time.monotonic()
            arguments = [sys.executable, "-m", "fowl", command, str(path), *rest, "--offline"]
            run = subprocess.run(arguments, cwd=SHARED, capture_output=True, text=True, check=False)
            is_right = run.stdout.startswith(case["expect"]["verdict"])
            times[case["id"]] = time.monotonic() - began if is_right else float("inf")
    late = [name for name, seconds in times.items() if seconds > 60]
    print(
        f"rdf-bulk: {len(times) - len(late)}/{len(times)} within 60 s, slowest {max(times.values()):.0f} s",
        *late,
    )
    return not late

"""The answer to a question is the first in the order of turns, and not the quickest."""

import math
import time

import pytest

import fowl
from fowl.engines.attempts import Attempt
from fowl.engines.jobs import Job
from fowl.kernel.judge import Judge
from fowl.kernel.reports import OUT_OF_WORK, Report
from fowl.logic.sentences import Background, Selection
from fowl.schedule.race import race
from support.ontologies import PLANT
from support.provers import ENDLESS


class Scripted(Attempt):
    """It finds a proof if it gets the work that it needs. Each of its turns takes some seconds."""

    def __init__(self, prover, needs, seconds, is_metered=True):
        self.prover, self.is_metered, self.needs, self.seconds = prover, is_metered, needs, seconds
        self.limits = []

    def begin(self, work):
        self.limits.append(work)
        self.end = time.monotonic() + self.seconds

    def poll(self):
        if time.monotonic() < self.end:
            return None
        found = self.limits[-1] >= self.needs
        return Report("Unsatisfiable", shows_work=True) if found else Report(OUT_OF_WORK)

    def stop(self):
        pass


def run(attempts, effort=(10, 50, math.inf), cores=2, timeout=60):
    selection = Selection([], Background(), [])
    return race(Job([selection], None, [], Judge(), timeout, effort, cores), attempts)


@pytest.mark.parametrize("cores", [1, 2, 4])
@pytest.mark.parametrize(
    ("needs", "winner", "work"), [(5, "slow", 5), (20, "quick", 20), (math.inf, "quick", 20)]
)
def test_the_winner_is_the_first_to_answer_by_work(cores, needs, winner, work):
    attempts = [
        Scripted("slow", needs, 0.2),
        Scripted("quick", 10, 0),
        Scripted("any", 0, 0, False),
    ]
    outcome = run(attempts, cores=cores)
    assert (outcome.prover, outcome.work) == (winner, work)


def test_a_limited_question_ends_by_its_work_and_says_so():
    metered, unmetered = Scripted("metered", 99, 0), Scripted("unmetered", 0, 0, False)
    outcome = run([metered, unmetered], effort=(10, 50))
    assert (metered.limits, unmetered.limits) == ([10, 50], [])
    assert (outcome.is_cut_short, outcome.is_final) == (False, False)
    assert outcome.reasons == ["no prover answered within its limit of work"]


def test_the_timeout_keeps_an_answer_that_was_waiting_for_an_earlier_turn():
    stuck, quick = Scripted("stuck", 0, math.inf), Scripted("quick", 0, 0)
    assert run([stuck, quick], timeout=1).prover == "quick"


@pytest.mark.parametrize("prover", ["e", "cvc5", "builder", "chase"])
def test_each_engine_stops_at_its_limit_of_work(write, prover):
    theory = fowl.translate(PLANT, axioms=[write("endless.p", ENDLESS)])
    job = Job(
        theory.selections(None), None, [prover], Judge(), 100, (10,), chases=prover == "chase"
    )
    outcome = race(job)
    assert (outcome.is_decided, outcome.is_cut_short, outcome.has_failed) == (False, False, False)

"""The chase as one more attempt in a race."""

from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor

from fowl import tuning
from fowl.engines.adapters import CHASE
from fowl.engines.attempts import Attempt
from fowl.engines.jobs import Job, Outcome
from fowl.engines.portfolio import race
from fowl.kernel.reports import Report
from fowl.logic.plain import Not
from fowl.owl.java import chase
from fowl.owl.java.chase import Answered, Running
from fowl.owl.java.numbering import Numbering

_HEAD_START, _SENTENCES_TO_A_SECOND = 0.25, 4_000
"""It mostly ends before another prover could have read the problem, so the others wait."""
_WAIT_FOR_WORK = 1
"""It prints no steps and leaves no files, so the others go first where those are wanted."""
_SMALL = 500
"""Sentences. The model of so few is evaluated in Python too, and their search is kept short."""
_SECONDS_IF_SMALL = 2
"""It cannot pause. On a small problem that it has not settled by then, the others do better."""
_MOST_ROWS = 20_000
"""A larger model stays in Java, unless it is what was asked for."""
_ALL_ROWS = 2**31 - 1


def race_with_chase(
    job: Job, others: Sequence[Attempt] = (), is_stopped: Callable[[], bool] = lambda: False
) -> Outcome:
    return race(job, [*others, _ChaseAttempt(job)] if job.chases else others, is_stopped)


class _ChaseAttempt(Attempt):
    prover = CHASE
    can_pause = False
    checks_conditions = True

    def __init__(self, job: Job) -> None:
        self._job, self._selection = job, job.selections[-1]
        self._sentences = self._selection.to_satisfy
        self._is_small = len(self._sentences) <= _SMALL
        self.delay = -_HEAD_START - len(self._sentences) / _SENTENCES_TO_A_SECOND
        if job.needs_work and job.provers != [CHASE]:
            self.delay = _WAIT_FOR_WORK
        self._numbering = Numbering()
        self._starting: Future[Running[Answered]] | None = None

    def run(self) -> None:
        if not self._starting:
            starter = ThreadPoolExecutor(1)  # Java may have to start, and the race must go on
            self._starting = starter.submit(self._start)
            starter.shutdown(wait=False)

    def _start(self) -> Running[Answered]:
        job = self._job
        certain = [each.plain for each in self._sentences]
        certain += [Not(job.goal.plain)] if job.goal else []
        conditions = [each.formula for each in self._selection.background.conditions]
        code = self._numbering.code_of(certain, conditions)
        seconds = min(job.timeout, _SECONDS_IF_SMALL) if self._is_small else job.timeout
        rows = _ALL_ROWS if job.needs_model else _MOST_ROWS
        return chase.answer(code, 0, rows, seconds * 100 * tuning.CHASE_STEPS)

    def poll(self) -> Report | None:
        if not self._starting or not self._starting.done():
            return None
        reply = self._starting.result().poll()
        return self._report(reply) if reply else None

    def _report(self, reply: Answered) -> Report:
        if "failure" in reply:
            return Report("Error", remark=reply["failure"])
        if reply["end"] == "REFUTED":
            goal = len(self._sentences)
            used = [self._sentences[each].name for each in reply["core"] if each < goal]
            szs = "Unsatisfiable" if goal in reply["core"] else "ContradictoryAxioms"
            return Report(szs, used, shows_work=True)
        if reply["end"] != "MODEL":
            self.stop()
            return Report("GaveUp")
        tables = self._numbering.named(**reply["model"]) if "model" in reply else None
        return Report("Satisfiable", model=tables, is_evaluated=not (tables and self._is_small))

    def stop(self) -> None:
        if self._starting:
            self._starting.add_done_callback(_cancel)


def _cancel(started: Future[Running[Answered]]) -> None:
    if not started.exception():
        started.result().cancel()

"""Puts a task's questions to the provers: within its budget, on all cores, and never twice."""

import math
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from types import TracebackType
from typing import Self, TypeVar

from fowl.engines import adapters, processes
from fowl.engines.attempts import Attempt
from fowl.engines.cluster import Cluster
from fowl.engines.jobs import Job, Outcome
from fowl.engines.portfolio import race
from fowl.engines.reasoners.elk import elk_attempt
from fowl.engines.reasoners.tableau import Tableaux
from fowl.errors import InputError, ProverError
from fowl.kernel.reports import Evidence, Report
from fowl.logic.sentences import Selection, Sentence
from fowl.options import Options
from fowl.owl.theory import OwlTheory
from fowl.schedule.chase.attempt import race_with_chase
from fowl.schedule.evidence import Judge, as_countermodel
from fowl.schedule.memory import Memory
from fowl.theory import Goal, Theory

Item = TypeVar("Item")
Value = TypeVar("Value")

_MODELS_KEPT = 8
"""Each is tried on every new goal, which must stay cheaper than asking a prover."""
_LEAST_TO_CHASE, _CHASED_IN_A_SECOND = 2, 200
"""A search that takes longer than this for its size has most likely met an endless chain."""
_LARGE_FOR_ELK = 3_000
"""Premises. With fewer, the chase has answered before ELK has loaded them."""
_LEAST_FOR_OWL = 1
"""Seconds for the OWL reasoners, after a cluster has used up a question's time."""


@dataclass
class Decision:
    outcome: Outcome
    selection: Selection
    goal: Goal | None

    @property
    def used(self) -> list[Sentence]:
        """The premises of a refutation: all of them, where the prover did not say."""
        names = self.outcome.report.used
        wanted = set(names or ())
        return [s for s in self.selection.premises if names is None or s.name in wanted]


class Asker:
    def __init__(
        self, options: Options, remembers: bool = False, needs_provers: bool = True
    ) -> None:
        self.options = options
        self.started = time.monotonic()
        self.deadline = self.started + (options.budget or math.inf)
        self._is_paused: Callable[[], bool] = lambda: False
        self.provers = adapters.chosen(options.provers) if needs_provers else []
        self.judge = Judge.of(options.provers)
        named = [name for name in adapters.OWL_REASONERS if name in options.provers]
        self.reasoners = list(adapters.OWL_REASONERS) if "auto" in options.provers else named
        self.insists = any(name in adapters.TABLEAUX for name in named)
        """Whether the user wants a tableau reasoner's word even where it is in doubt."""
        self.evidence: set[Evidence] = set()
        """What the answers so far rest on."""
        if needs_provers and not self.provers and not self.reasoners:
            raise ProverError("No prover was chosen. Leave out --prover to use those found.")
        self._keep = _folder(options.keep) if options.keep else None
        self._is_plain = not (options.keep or options.cross_check or options.steps)
        self._memory: Memory | None = None
        if remembers and options.cache and self._is_plain:
            self._memory = Memory(options.provers, self.provers)
        self.cluster = Cluster(options.scheduler) if options.scheduler else None
        self._models: deque[Outcome] = deque(maxlen=_MODELS_KEPT)
        self.workers = self.cluster.threads if self.cluster else processes.cores()

    def __enter__(self) -> Self:
        return self

    def __exit__(
        self, kind: type | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        if self._memory:
            self._memory.close()
        if self.cluster:
            self.cluster.close()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def is_over(self) -> bool:
        return self.options.cancel.is_set() or time.monotonic() >= self.deadline

    @property
    def remaining(self) -> float:
        return 0 if self.is_over or self._is_paused() else self.deadline - time.monotonic()

    @contextmanager
    def until(self, is_due: Callable[[], bool]) -> Iterator[None]:
        """Within this, the time is up as soon as something else is due."""
        before, self._is_paused = self._is_paused, is_due
        try:
            yield
        finally:
            self._is_paused = before

    @property
    def tableaux(self) -> list[str]:
        return [name for name in self.reasoners if name in adapters.TABLEAUX]

    def is_stopped(self) -> bool:
        return self.remaining <= 0

    def ask(
        self,
        theory: Theory,
        goal: Goal | None,
        seconds: float | None = None,
        selections: list[Selection] | None = None,
        expect: str | None = None,
        proofs_only: bool = False,
        needs_model: bool = False,
    ) -> Decision:
        """Whether the goal follows or, without one, whether the theory is inconsistent."""
        self.options.watch_cancel()
        sentence = goal.sentence if goal else None
        began = time.monotonic()
        selections = selections or theory.selections(sentence)
        job = Job(selections, sentence, self.provers, 0, self.judge, expect, proofs_only)
        job.needs_model = needs_model
        job.cross_check, job.keep = self.options.cross_check, self._keep
        job.timeout = min(seconds or math.inf, self.options.timeout, self.remaining)
        job.chases = adapters.CHASE in self.provers and not theory.lack_of_models
        job.needs_work = bool(self.options.steps or self._keep)
        owl = self._owl_attempts(theory, job, goal)
        outcome = self._memory.recall(job) if self._memory else None
        reused = None
        if outcome is None:
            attempts = [each for each in owl.values() if isinstance(each, Attempt)]
            reused = self._by_known_model(job)
            outcome = reused or self._race(job, attempts)
            if self._memory:
                self._memory.remember(job, outcome)
        if not outcome.is_decided and selections[-1].background.caveats and not proofs_only:
            job.timeout -= time.monotonic() - began
            outcome = self._by_cautious_model(theory, job) or outcome
        for name, why in owl.items():
            if isinstance(why, str) and name in self.judge.named and not outcome.is_decided:
                outcome.reasons.append(f"{name} gave no answer: {why}")
        if outcome.model and not reused:
            self._models.appendleft(outcome)
        if outcome.evidence:
            self.evidence.add(outcome.evidence)
        outcome.seconds = time.monotonic() - began
        return Decision(outcome, selections[outcome.selection], goal)

    def seconds_to_chase(self, sentences: int) -> float:
        """For one search with many answers. It leaves the other provers their share."""
        return min(_LEAST_TO_CHASE + sentences / _CHASED_IN_A_SECOND, self.remaining * 2 / 3)

    def _owl_attempts(
        self, theory: Theory, job: Job, goal: Goal | None
    ) -> dict[str, Attempt | str]:
        """For an OWL reasoner, its attempt or why it makes none."""
        found: dict[str, Attempt | str] = {}
        if job.needs_model:
            return found
        if not isinstance(theory, OwlTheory):
            return dict.fromkeys(self.reasoners, "it reasons under the Direct Semantics only")
        selection = job.selections[-1]
        if self.tableaux:
            attempt = Tableaux(theory).attempt(self.tableaux, selection, goal, self.insists)
            found[self.tableaux[0]] = attempt
        is_large = len(selection.premises) > _LARGE_FOR_ELK
        if "elk" in self.judge.named or ("elk" in self.reasoners and is_large):
            found["elk"] = elk_attempt(
                theory.translation.loaded.session, theory.symbols, selection, goal
            )
        return found

    def _race(self, job: Job, owl: list[Attempt]) -> Outcome:
        if job.timeout <= 0:
            why = "the task was stopped" if self.options.cancel.is_set() else "the budget ran out"
            return Outcome(Report("Timeout"), reasons=[why])
        if not self.cluster or not job.provers:
            return race_with_chase(job, owl, self.is_stopped)
        began = time.monotonic()
        outcome = self.cluster.race(race_with_chase, job, self.is_stopped)
        left = job.timeout - (time.monotonic() - began)
        if owl and not outcome.is_decided:  # OWL reasoners live in this machine's Java process
            seconds = min(max(left, _LEAST_FOR_OWL), self.remaining)
            second = race(replace(job, provers=[], timeout=seconds), owl, self.is_stopped)
            return second if second.is_decided else outcome
        return outcome

    def _by_cautious_model(self, theory: Theory, job: Job) -> Outcome | None:
        """A caveat about some axioms costs nothing where they hold under every reading."""
        if job.timeout > 0 and (cautious := theory.cautious(job.selections[-1], job.goal)):
            outcome = self._race(replace(job, selections=[cautious], expect=adapters.MODEL), [])
            if outcome.is_satisfied:
                return replace(outcome, selection=len(job.selections) - 1)
        return None

    def _by_known_model(self, job: Job) -> Outcome | None:
        """One model often refutes many goals."""
        if not job.goal or not self._is_plain:
            return None
        for each in list(self._models):
            if each.model and (model := as_countermodel(each.model, job.selections[-1], job.goal)):
                report = Report("CounterSatisfiable", model=model.tables)
                return Outcome(report, each.prover, evidence="model", model=model)
        return None

    def each(
        self, work: Callable[[Item], Value], items: Iterable[Item], doing: str = ""
    ) -> list[Value]:
        """Maps on all cores. On Ctrl-C the provers are stopped before it is passed on."""
        self.options.watch_cancel()
        with ThreadPoolExecutor(self.workers) as pool:
            futures = [pool.submit(work, item) for item in items]
            try:
                for done, future in enumerate(as_completed(futures), 1):
                    future.result()
                    if doing:
                        self.options.report(doing, done, len(futures))
            except BaseException:
                self.options.cancel.set()
                pool.shutdown(cancel_futures=True)
                raise
        return [future.result() for future in futures]

    def side_by_side(self, *jobs: Callable[[], object]) -> None:
        self.each(lambda job: job(), jobs)


def _folder(location: object) -> Path:
    path = Path(str(location))
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as problem:
        cause = f"this folder cannot be made: {problem.strerror}"
        raise InputError(str(path), cause, "Give --keep another.") from problem
    return path

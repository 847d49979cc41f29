"""Runs provers side by side on one question. The first answer that may be believed wins."""

import shlex
import shutil
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from fowl.engines import processes
from fowl.engines.adapters import FORWARD, MODEL, PROVE, Strategy, strategies
from fowl.engines.attempts import Attempt
from fowl.engines.jobs import Job, Outcome
from fowl.engines.problems import ENDINGS, problem_text
from fowl.engines.szs import read_output
from fowl.errors import ProverError
from fowl.kernel.models.model import Model
from fowl.kernel.reports import REFUTED, SATISFIED, Report
from fowl.logic.sentences import Selection

_TURN = 0.06
"""Seconds for which attempts run before the cores are shared out again."""
_SHORTEST_NAP, _LONGEST_NAP = 0.002, 0.015
"""Between looks at the provers. Most end within milliseconds, so the naps start short."""
_EXPECTED_WEIGHT, _UNEXPECTED_WEIGHT = 2, 1 / 3
_UNEXPECTED_DELAY = {PROVE: 0.15, MODEL: 0.15, FORWARD: 0.3}
"""The head start of the strategies that a question expects: about what they need when right."""

PATIENCE = 1 / 3
"""The share of the timeout for which an opinion that could stand in waits for better evidence."""
_MEANINGS = {
    "Theorem": "it follows",
    "ContradictoryAxioms": "it follows",
    "CounterSatisfiable": "it does not follow",
    "Unsatisfiable": "it is inconsistent",
    "Satisfiable": "it is consistent",
}


class _Run(Attempt):
    def __init__(self, strategy: Strategy, job: Job, selection: int, folder: Path) -> None:
        self.prover, self.selection = strategy.prover, selection
        self.delay, self.weight = strategy.delay, strategy.weight
        if job.expect == strategy.title:
            self.delay, self.weight = 0, _EXPECTED_WEIGHT
        elif job.expect and job.expect not in strategy.roles[:1]:
            self.delay += _UNEXPECTED_DELAY[job.expect]
            self.weight *= _UNEXPECTED_WEIGHT
        self.delay += job.selections[selection].delay
        self.checks_conditions = strategy.syntax == "plain"
        self._strategy, self._job, self._folder = strategy, job, folder
        self._output = folder / f"{strategy.prover}-{strategy.title}-{selection + 1}.out"
        self._process: processes.Process | None = None
        self._failure = ""

    def run(self) -> None:
        if self._process:
            self._process.pause(False)
            return
        job, syntax = self._job, self._strategy.syntax
        problem = self._folder / f"problem-{self.selection + 1}{ENDINGS[syntax]}"
        if not problem.exists():
            problem.write_text(problem_text(job.selections[self.selection], job.goal, syntax))
        command = self._strategy.command_for(problem, job.timeout)
        if job.keep:
            line = shlex.join(word.replace(str(problem), problem.name) for word in command)
            self._output.with_suffix(".command").write_text(line + "\n")
        try:
            self._process = processes.Process(command, self._output)
        except OSError as problem_starting:
            self._failure = f"it does not start: {problem_starting}"

    def pause(self) -> None:
        if self._process:
            self._process.pause(True)

    def poll(self) -> Report | None:
        if self._failure:
            return Report("Error", remark=self._failure)
        if not self._process or (exit_code := self._process.poll()) is None:
            return None
        report = read_output(self._output.read_text(errors="replace"), exit_code)
        is_unasked = report.szs in SATISFIED and MODEL not in self._strategy.roles
        return Report("GaveUp") if is_unasked else report

    def stop(self) -> None:
        if self._process:
            self._process.kill()


_racing: list[object] = []


@contextmanager
def _folder(job: Job) -> Iterator[Path]:
    with processes.workspace() as name:
        _racing.append(job)
        try:
            yield Path(name)
        finally:
            _racing.pop()
            if job.keep:
                kept = tempfile.mkdtemp(prefix=time.strftime("%H%M%S-"), dir=job.keep)
                shutil.copytree(name, kept, dirs_exist_ok=True)


def race(
    job: Job, others: Sequence[Attempt] = (), is_stopped: Callable[[], bool] = lambda: False
) -> Outcome:
    """`others` are attempts that only this process can make, at the last selection."""
    started = time.monotonic()
    with _folder(job) as folder:
        attempts: list[Attempt] = [
            _Run(strategy, job, number, folder)
            for number, selection in enumerate(job.selections)
            if selection.is_for_programs
            for prover in job.provers
            for strategy in strategies(prover)
            if PROVE in strategy.roles or (selection.keeps_models and not job.proofs_only)
        ]
        for attempt in others:
            attempt.selection = len(job.selections) - 1
        contest = _Contest(job, [*attempts, *others])
        try:
            contest.hold(is_stopped)
        finally:
            contest.stop()
    outcome = contest.outcome()
    outcome.seconds = time.monotonic() - started
    return outcome


class _Contest:
    def __init__(self, job: Job, attempts: list[Attempt]) -> None:
        self._job = job
        self._spent = {attempt: attempt.delay for attempt in attempts}
        self._entrants, self._errors = len(attempts), 0
        self._started: set[Attempt] = set()
        self._answers: list[Outcome] = []
        self._opinions: dict[str, Outcome] = {}
        self._objections: list[str] = []
        self._remarks: list[str] = []
        self._doubtful_model: Model | None = None

    def hold(self, is_stopped: Callable[[], bool]) -> None:
        deadline = time.monotonic() + self._job.timeout
        patience = time.monotonic() + self._job.timeout * PATIENCE
        while self._spent and time.monotonic() < deadline and not is_stopped():
            running = self._next_turn()
            began, nap = time.monotonic(), _SHORTEST_NAP
            ended: list[tuple[Attempt, Report]] = []
            while not ended and time.monotonic() < min(began + _TURN, deadline):
                time.sleep(nap)
                nap = min(nap * 1.5, _LONGEST_NAP)
                ended = [(each, report) for each in running if (report := each.poll())]
            for attempt in running:
                self._spent[attempt] += (time.monotonic() - began) / attempt.weight
            for attempt, report in ended:
                self._drop([attempt])
                self._judge(attempt, report)
            has_waited = time.monotonic() > patience and self._by_opinion() is not None
            if (self._answers or has_waited) and not self._job.cross_check:
                return

    def stop(self) -> None:
        for attempt in self._spent:
            attempt.stop()

    def _next_turn(self) -> list[Attempt]:
        slots = max(1, processes.cores() // len(_racing))
        # An attempt that is not yet due waits even for a free core, to spare its start-up.
        now = min(self._spent.values())
        due = [a for a in self._spent if a in self._started or self._spent[a] <= now + _TURN]
        fixed = [a for a in due if a in self._started and not (a.can_pause and processes.CAN_PAUSE)]
        waiting = sorted((a for a in due if a not in fixed), key=self._spent.__getitem__)
        chosen = waiting[: max(1, slots - len(fixed))]
        for attempt in waiting[len(chosen) :]:
            attempt.pause()
        for attempt in chosen:
            attempt.run()
        self._started.update(chosen)
        return fixed + chosen

    def _judge(self, attempt: Attempt, report: Report) -> None:
        job, selection = self._job, self._job.selections[attempt.selection]
        if report.szs not in REFUTED + SATISFIED:
            self._errors += report.szs.endswith("Error")
            if report.remark:
                self._remarks.append(f"{attempt.prover} gave no answer: {report.remark}")
            return
        ruling = job.judge.rule(report, selection, job.goal)
        report.szs = _in_context(report.szs, job.goal is not None)
        claim = Outcome(report, attempt.prover, attempt.selection, ruling.evidence, ruling.model)
        if ruling.fault:
            self._remarks.append(f"{attempt.prover} was not believed: {ruling.fault}")
        elif job.needs_model and report.szs in SATISFIED and not ruling.model:
            return
        elif ruling.objections:
            if selection.keeps_models:
                self._objections += ruling.objections
                self._doubtful_model = ruling.model or self._doubtful_model
            if ruling.evidence:
                self._give_up_on(attempt.selection, selection)
        elif ruling.evidence:
            self._answers.append(claim)
        else:
            self._opinions[attempt.prover] = claim
            if second := attempt.follow_up():
                second.selection = attempt.selection
                self._spent[second] = min(self._spent.values(), default=0)

    def _by_opinion(self) -> Outcome | None:
        said = {name: each.report.szs in REFUTED for name, each in self._opinions.items()}
        evidence = self._job.judge.weigh(said)
        return replace(next(iter(self._opinions.values())), evidence=evidence) if evidence else None

    def _give_up_on(self, number: int, selection: Selection) -> None:
        """A selection that is satisfiable as stated has no refutation, nor has any part of it."""
        hopeless = selection.caveats or selection.background.caveats or not selection.keeps_models
        self._drop(
            [
                attempt
                for attempt in self._spent
                if (attempt.selection == number or selection.keeps_models)
                and isinstance(attempt, _Run)
                and (hopeless or not attempt.checks_conditions)
            ]
        )

    def _drop(self, attempts: list[Attempt]) -> None:
        for attempt in attempts:
            attempt.stop()
            self._spent.pop(attempt, None)

    def outcome(self) -> Outcome:
        claims = self._answers
        if self._job.cross_check:
            claims = [*claims, *self._opinions.values()]
        if len({each.report.szs in REFUTED for each in claims}) > 1:
            told = ", ".join(f"{each.prover} says {each.report.szs}" for each in claims)
            raise ProverError(f"The provers disagree: {told}. See their output with --keep DIR.")
        if answer := next(iter(self._answers), None) or self._by_opinion():
            return answer
        reasons = list(dict.fromkeys(self._objections))
        if reasons:
            reasons.insert(0, "the formulas have a model, but they say less than the input")
        elif self._spent:
            reasons.append(f"no prover answered within {self._job.timeout:.3g} s")
        else:
            reasons.append("every prover gave up")
        szs = "Timeout" if self._spent and not self._objections else "GaveUp"
        for name, each in self._opinions.items():
            reasons.append(f"{name} says that {_MEANINGS[each.report.szs]}, which is unconfirmed")
        reasons += dict.fromkeys(self._remarks)
        outcome = Outcome(Report(szs), reasons=reasons, is_final=not self._spent)
        outcome.has_failed = self._errors == self._entrants
        outcome.doubtful_model = self._doubtful_model
        return outcome


def _in_context(szs: str, has_goal: bool) -> str:
    if szs in SATISFIED:
        return "CounterSatisfiable" if has_goal else "Satisfiable"
    if not has_goal:
        return "Unsatisfiable"
    return szs if szs == "ContradictoryAxioms" else "Theorem"

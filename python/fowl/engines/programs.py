"""The provers that are programs, as attempts at a job."""

import math
import shlex
import time
from pathlib import Path

from fowl import tuning
from fowl.engines import processes
from fowl.engines.adapters import FORWARD, MODEL, PROVE, Strategy, strategies
from fowl.engines.attempts import Attempt
from fowl.engines.jobs import Job
from fowl.engines.problems import ENDINGS, problem_text
from fowl.engines.szs import read_output
from fowl.kernel.reports import OUT_OF_WORK, SATISFIED, Report


def program_attempts(job: Job, folder: Path) -> list[Attempt]:
    """One for each selection and each strategy that can be of use on it."""
    return [
        ProgramAttempt(strategy, job, number, folder)
        for number, selection in enumerate(job.selections)
        if selection.is_for_programs
        for prover in job.provers
        for strategy in strategies(prover)
        if PROVE in strategy.roles or (selection.keeps_models and not job.proofs_only)
    ]


class ProgramAttempt(Attempt):
    """A program cannot go on from its limit, so with more work it starts afresh."""

    def __init__(self, strategy: Strategy, job: Job, selection: int, folder: Path) -> None:
        self.prover, self.selection = strategy.prover, selection
        self.delay, self.weight = tuning.STRATEGIES.get((strategy.prover, strategy.title), (0, 1))
        if job.expect == strategy.title:
            self.delay, self.weight = 0, tuning.EXPECTED_WEIGHT
        elif job.expect and job.expect not in strategy.roles[:1]:
            self.delay += tuning.FORWARD_HEAD_START if job.expect == FORWARD else tuning.HEAD_START
            self.weight *= tuning.UNEXPECTED_WEIGHT
        self.delay += job.selections[selection].delay
        self._size = len(job.selections[selection].sentences)
        self.reading = self._size / tuning.SENTENCES_READ
        self.is_metered = strategy.limit is not None
        self.checks_conditions = strategy.syntax == "plain"
        self._strategy, self._job, self._folder = strategy, job, folder
        self._output = folder / f"{strategy.prover}-{strategy.title}-{selection + 1}.out"
        self._process: processes.Process | None = None
        self._failure = ""
        self._deadline = math.inf

    def begin(self, work: float) -> None:
        self.stop()
        job, syntax = self._job, self._strategy.syntax
        problem = self._folder / f"problem-{self.selection + 1}{ENDINGS[syntax]}"
        if not problem.exists():
            problem.write_text(problem_text(job.selections[self.selection], job.goal, syntax))
        seconds = job.timeout
        if not self.is_metered and work < math.inf:  # it has no other measure of its work
            seconds = min(seconds, work * tuning.SECONDS_TO_A_UNIT)
            self._deadline = time.monotonic() + seconds
        command = self._strategy.command_for(problem, seconds)
        if self._strategy.limit and work < math.inf:
            command += self._strategy.limit(work, self._size)
        if job.keep:
            line = shlex.join(word.replace(str(problem), problem.name) for word in command)
            self._output.with_suffix(".command").write_text(line + "\n")
        try:
            self._process = processes.Process(command, self._output)
        except OSError as problem_starting:
            self._failure = f"it does not start: {problem_starting}"

    def pause(self, is_paused: bool) -> None:
        if self._process:
            self._process.pause(is_paused)

    def poll(self) -> Report | None:
        if self._failure:
            return Report("Error", remark=self._failure)
        if not self._process or (exit_code := self._process.poll()) is None:
            return Report(OUT_OF_WORK) if time.monotonic() > self._deadline else None
        report = read_output(self._output.read_text(errors="replace"), exit_code)
        is_unasked = report.szs in SATISFIED and MODEL not in self._strategy.roles
        return Report("GaveUp") if is_unasked else report

    def stop(self) -> None:
        if self._process:
            self._process.kill()

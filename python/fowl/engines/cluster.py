"""Sends work to a Dask cluster, through its `concurrent.futures` executor."""

import time
from collections.abc import Callable
from concurrent.futures import Executor, wait
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from fowl.engines import adapters, processes
from fowl.engines.jobs import Job, Outcome
from fowl.errors import InputError, ProverError
from fowl.kernel.reports import Report

Value = TypeVar("Value")
Race = Callable[[Job], Outcome]

_RETRIES = 3
_GRACE = 1.5
"""Seconds beyond a task's own limit, for its way there and back."""
_POLL_SECONDS = 0.05


def _race_on_worker(race: Race, job: Job) -> tuple[Outcome, dict[str, bytes]]:
    """With the files that --keep asks for, by their paths. The answer is yet to be judged."""
    present, missing = [], []
    for prover in job.provers:
        try:
            present += adapters.chosen([prover])
        except ProverError:
            missing.append(f"{prover.partition('=')[0]} is not installed on the cluster's worker")
    with processes.workspace() as folder:
        outcome = race(replace(job, provers=present, cores=1, keep=job.keep and Path(folder)))
        kept = (each for each in Path(folder).rglob("*") if each.is_file())
        files = {str(each.relative_to(folder)): each.read_bytes() for each in kept}
    if not outcome.is_decided:
        outcome.reasons = [*missing, *(outcome.reasons if present else ())]
    return replace(outcome, warrant=None, model=None), files


class Cluster:
    def __init__(self, address: str) -> None:
        try:
            from distributed import Client
        except ImportError as problem:
            mend = "Install fowl with the extra [cluster]."
            raise InputError("--scheduler", "Dask is not installed", mend) from problem
        try:
            self._client = Client(address, timeout=10, set_as_default=False)
        except (OSError, ValueError) as problem:
            cause = f"no Dask scheduler answers at {address}"
            raise InputError("--scheduler", cause, "Start one, or check the address.") from problem
        self.threads = max(1, sum(self._client.nthreads().values()))
        # Dask runs the task of a lost worker again by itself; retries are for a prover's crash.
        self._executor: Executor = self._client.get_executor(pure=False, retries=_RETRIES)

    def run(
        self, work: Callable[[], Value], seconds: float, is_stopped: Callable[[], bool]
    ) -> Value | None:
        """None if no worker has done it in the time that it was meant to take."""
        deadline = time.monotonic() + seconds + _GRACE
        future = self._executor.submit(work)
        while not wait([future], _POLL_SECONDS).done:
            if is_stopped() or time.monotonic() > deadline:
                future.cancel()
                return None
        return future.result()

    def race(self, race: Race, job: Job, is_stopped: Callable[[], bool]) -> Outcome:
        done = self.run(partial(_race_on_worker, race, job), job.timeout, is_stopped)
        if done is None:
            return Outcome(Report("Timeout"), reasons=[self.why_silent()], is_cut_short=True)
        outcome, files = done
        for name, content in files.items():
            assert job.keep
            (job.keep / name).parent.mkdir(exist_ok=True)
            (job.keep / name).write_bytes(content)
        return outcome

    def why_silent(self) -> str:
        has_workers = self._client.nthreads()
        return "the cluster did not answer in time" if has_workers else "the cluster has no worker"

    def close(self) -> None:
        self._executor.shutdown(wait=False)
        self._client.close()

"""Finders on the workers of a cluster. A worker keeps those of the last problem that it got."""

import hashlib
import threading
from collections.abc import Callable
from functools import partial

from fowl import tuning
from fowl.engines.cluster import Cluster
from fowl.engines.finding.finders import Finders
from fowl.engines.finding.worker import Reply, Request

_kept: dict[str, Finders] = {}
_keeping = threading.Lock()


class RemoteFinders:
    def __init__(self, problem: bytes, is_stopped: Callable[[], bool], cluster: Cluster) -> None:
        self._problem, self._is_stopped, self._cluster = problem, is_stopped, cluster
        self._digest = hashlib.sha256(problem).hexdigest()
        self.faults: list[str] = []

    def ask(self, request: Request, lane: int) -> Reply:
        """The problem is large, so it goes along only after a worker has been without it."""
        for problem in (None, self._problem):
            work = partial(_ask_on_worker, self._digest, problem, request)
            done = self._cluster.run(work, tuning.CLUSTER_FINDER_SECONDS, self._is_stopped)
            if done is None:
                self.faults.append(self._cluster.why_silent())
                break
            reply, faults = done
            self.faults += faults
            if reply:
                return reply
        return Reply()

    def close(self) -> None:
        """The workers' processes end with the workers, or with the next problem."""


def _ask_on_worker(
    digest: str, problem: bytes | None, request: Request
) -> tuple[Reply | None, list[str]]:
    with _keeping:
        if digest not in _kept:
            if problem is None:
                return None, []
            while _kept:
                _kept.popitem()[1].close()
            _kept[digest] = Finders(problem, lambda: False)
        finders = _kept[digest]
    return finders.ask(request, threading.get_ident()), list(finders.faults)

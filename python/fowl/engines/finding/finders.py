"""The processes that find and check a theory's models."""

import pickle
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from pathlib import Path

from fowl.engines import processes
from fowl.engines.finding.worker import Reply, Request

_COMMAND = (sys.executable, "-P", "-c", "from fowl.engines.finding.worker import main; main()")
_POLL_SECONDS = 0.05


class Finders:
    """A finder learns from its searches, so each lane keeps to its own process.

    A lane takes one request at a time. Its process starts when it is first needed.
    """

    def __init__(self, problem: bytes, is_stopped: Callable[[], bool]) -> None:
        """The problem is pickled."""
        self._problem, self._is_closed = problem, False
        self._is_stopped: Callable[[], bool] = lambda: self._is_closed or is_stopped()
        self._idle: dict[int, processes.Process] = {}
        self._folder = processes.workspace()
        self.faults: list[str] = []
        """The last words of each process that died."""

    def ask(self, request: Request, lane: int) -> Reply:
        """The reply is empty if the task was stopped, or the process died."""
        if self._is_stopped():
            return Reply()
        log, message = Path(self._folder.name, f"errors-{lane}"), pickle.dumps(request)
        try:
            process = self._idle.pop(lane)
        except KeyError:
            process, message = processes.Process(_COMMAND, log, talks=True), self._problem + message
        with ThreadPoolExecutor(1) as waiter:
            pending = waiter.submit(_exchange, process, message)
            try:
                while not pending.done() and not self._is_stopped():
                    wait([pending], _POLL_SECONDS)
            finally:
                if not pending.done():
                    process.kill()
        if (reply := pending.result()) and process.poll() is None and not self._is_closed:
            self._idle[lane] = process
            return reply
        _end(process)
        if not self._is_stopped():
            last = log.read_text(errors="replace").strip().rpartition("\n")[2]
            self.faults.append(f"the model finder ended early: {last or 'it was killed'}")
        return reply or Reply()

    def close(self) -> None:
        self._is_closed = True
        while self._idle:
            _end(self._idle.popitem()[1])
        self._folder.cleanup()


def _exchange(process: processes.Process, message: bytes) -> Reply | None:
    assert process.input
    assert process.output
    try:
        process.input.write(message)
        process.input.flush()
        reply: Reply = pickle.load(process.output)
    except (OSError, EOFError, pickle.UnpicklingError):
        return None
    return reply


def _end(process: processes.Process) -> None:
    process.kill()
    for pipe in filter(None, (process.input, process.output)):
        with suppress(OSError):
            pipe.close()

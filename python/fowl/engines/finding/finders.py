"""The processes that find and check a theory's models, one for each core."""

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
    """Each thread that asks gets a process to itself. They start when they are first needed."""

    def __init__(self, problem: bytes, is_stopped: Callable[[], bool]) -> None:
        """The problem is pickled."""
        self._problem, self._is_stopped = problem, is_stopped
        self._idle: list[processes.Process] = []
        self._folder = processes.workspace()
        self.faults: list[str] = []
        """The last words of each process that died."""

    def ask(self, request: Request) -> Reply:
        """The reply is empty if the task was stopped, or the process died."""
        if self._is_stopped():
            return Reply()
        log, message = Path(self._folder.name, "errors"), pickle.dumps(request)
        try:
            process = self._idle.pop()
        except IndexError:
            process, message = processes.Process(_COMMAND, log, talks=True), self._problem + message
        with ThreadPoolExecutor(1) as waiter:
            pending = waiter.submit(_exchange, process, message)
            try:
                while not pending.done() and not self._is_stopped():
                    wait([pending], _POLL_SECONDS)
            finally:
                if not pending.done():
                    process.kill()
        if (reply := pending.result()) and process.poll() is None:
            self._idle.append(process)
            return reply
        _end(process)
        if not self._is_stopped():
            last = log.read_text(errors="replace").strip().rpartition("\n")[2]
            self.faults.append(f"the model finder ended early: {last or 'it was killed'}")
        return reply or Reply()

    def close(self) -> None:
        while self._idle:
            _end(self._idle.pop())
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

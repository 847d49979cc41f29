"""Prover processes that can be paused, and that do not outlive fowl."""

import atexit
import ctypes
import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

CAN_PAUSE = os.name == "posix"


_ADDR_NO_RANDOMIZE, _ASK_PERSONALITY = 0x0040000, 0xFFFFFFFF


@contextmanager
def _fixed_addresses() -> Iterator[None]:
    """A program that this thread starts meanwhile has the same layout in memory on every run.

    E orders some of its terms by address, so otherwise its search varies a little. Where the system
    refuses, as Docker's default profile does, the program starts as usual.
    """
    if sys.platform != "linux":
        yield
        return
    personality = ctypes.CDLL(None).personality
    before = personality(ctypes.c_ulong(_ASK_PERSONALITY))
    is_set = before >= 0 and personality(before | _ADDR_NO_RANDOMIZE) >= 0
    try:
        yield
    finally:
        if is_set:
            personality(before)


class _Reaper:
    def __init__(self) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="fowl-provers-"))
        script = str(Path(__file__).with_name("reaper.py"))
        self._process = subprocess.Popen(
            [sys.executable, "-I", "-S", script, str(self.folder)],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            bufsize=0,
            start_new_session=True,
        )
        atexit.register(self._process.communicate)

    def tell(self, line: str) -> None:
        assert self._process.stdin
        with suppress(OSError, ValueError):
            self._process.stdin.write(line.encode() + b"\n")


_reapers: list[_Reaper] = []
_starting = threading.Lock()


def _reaper() -> _Reaper:
    with _starting:
        if not _reapers:
            _reapers.append(_Reaper())
        return _reapers[0]


def workspace() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(dir=_reaper().folder, ignore_cleanup_errors=True)


class Process:
    """A command in a process group of its own, since provers fork. Its output goes to a file.

    If it `talks`, only its standard error does, and it has a pipe each way.
    """

    def __init__(self, command: Sequence[str], output: Path, talks: bool = False) -> None:
        reaper = _reaper()
        with output.open("wb") as file, _fixed_addresses():
            self._process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE if talks else subprocess.DEVNULL,
                stdout=subprocess.PIPE if talks else file,
                stderr=file,
                start_new_session=True,
                # So that a search in Python takes the same course each time.
                env=os.environ | {"PYTHONHASHSEED": "0"},
            )
        self.input, self.output = self._process.stdin, self._process.stdout
        reaper.tell(f"+{self._process.pid}")
        self._is_paused = self._is_killed = False

    def poll(self) -> int | None:
        return self._process.poll()

    def pause(self, is_paused: bool) -> None:
        if CAN_PAUSE and is_paused != self._is_paused:
            self._is_paused = is_paused
            self._signal(signal.SIGSTOP if is_paused else signal.SIGCONT)

    def kill(self) -> None:
        if not self._is_killed:
            self._is_killed = True
            if CAN_PAUSE:
                self._signal(signal.SIGKILL)
            else:
                self._process.kill()
            self._process.wait()
            _reaper().tell(f"-{self._process.pid}")

    def _signal(self, number: int) -> None:
        with suppress(OSError):
            os.killpg(self._process.pid, number)

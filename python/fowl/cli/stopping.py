"""How a run ends early: by a signal, or because the reader of its output has gone."""

import os
import signal
import sys
from types import FrameType
from typing import Any, TextIO

import click

from fowl.options import Cancel
from fowl.storage import remove_partial_files

CLOSED_PIPE = 141
"""What a shell reports for a program that SIGPIPE ended. Python raises BrokenPipeError instead."""
_SIGNALS = [each for each in signal.Signals if each.name in ("SIGINT", "SIGTERM", "SIGHUP")]


class Signals:
    """The first signal asks a search to return what it has found. Any other interrupts the run."""

    def __init__(self) -> None:
        self.cancel = Cancel()
        self.status: int | None = None
        """Once a signal has come, the exit status: 128 plus its number."""
        self.is_ending = False
        """Whether the command is over, so that nothing would catch a KeyboardInterrupt."""

    def install(self) -> None:
        for each in _SIGNALS:
            if signal.getsignal(each) is not signal.SIG_IGN:  # as SIGHUP is under nohup
                signal.signal(each, self._handle)
        sys.unraisablehook = _report_unless_interrupt

    def _handle(self, number: int, frame: FrameType | None) -> None:
        is_first = self.status is None
        self.status = self.status or 128 + number
        if self.is_ending:
            remove_partial_files()
            os._exit(self.status)  # Java and the provers end when their pipes close
        if is_first:
            self.cancel.set()
        if not (is_first and self.cancel.is_watched):
            raise KeyboardInterrupt


def _report_unless_interrupt(unraisable: "sys.UnraisableHookArgs") -> None:
    """An interrupt that lands in a finaliser is lost, but the exit status still tells of it."""
    if not isinstance(unraisable.exc_value, KeyboardInterrupt):
        sys.__unraisablehook__(unraisable)


class PipeAwareGroup(click.Group):
    """Left to itself, click exits with 1 on a closed pipe, which would read as a verdict."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        """It prints --help and --version."""
        try:
            return super().parse_args(ctx, args)
        except BrokenPipeError:
            sys.exit(CLOSED_PIPE)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            sys.exit(CLOSED_PIPE)


def flush_or_discard(stream: TextIO) -> None:
    """Python flushes once more as it exits. A failure there is printed, and gives status 120."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())

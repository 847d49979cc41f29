"""Standard output for results; standard error for progress and warnings."""

import errno
import json
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from typing import TYPE_CHECKING

import click

from fowl.formats.text import one_line
from fowl.options import Progress

if TYPE_CHECKING:
    import rich.progress

EXIT_CODES = {
    **dict.fromkeys(["consistent", "entailed", "no-conflict-found"], 0),
    **dict.fromkeys(["inconsistent", "incoherent", "not-entailed"], 1),
    "unknown": 3,
}
_COLOURS = {0: "green", 1: "red", 3: "yellow"}


def coloured(verdict: str) -> str:
    return click.style(verdict, fg=_COLOURS[EXIT_CODES[verdict]], bold=True)


@contextmanager
def _unless_hung_up() -> Iterator[None]:
    """A terminal that has been closed refuses progress and warnings. Results may go elsewhere."""
    try:
        yield
    except OSError as problem:
        if problem.errno != errno.EIO:
            raise


class Terminal:
    """Shows progress only on a terminal."""

    def __init__(self) -> None:
        self._bar: rich.progress.Progress | None = None
        self._is_live = sys.stderr.isatty()

    @_unless_hung_up()
    def progress(self, news: Progress) -> None:
        if not self._is_live:
            return
        if self._bar is None:
            from rich.console import Console
            from rich.progress import BarColumn, SpinnerColumn, TextColumn, TimeElapsedColumn
            from rich.progress import Progress as Bar

            text = TextColumn("{task.description}", markup=False)
            columns = SpinnerColumn(), text, BarColumn(), TimeElapsedColumn()
            self._bar = Bar(
                *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
            )
            self._bar.add_task("")
        count = f" {news.done:,}/{news.total:,}" if news.total else ""
        self._bar.update(
            self._bar.task_ids[0],
            description=one_line(news.message + count),
            completed=news.done,
            total=news.total or None,
        )
        self._bar.start()

    def silence(self) -> None:
        self._is_live = False
        self.clear()

    @_unless_hung_up()
    def clear(self) -> None:
        if self._bar:
            self._bar.stop()

    def say(self, lines: list[str], err: bool = False) -> None:
        self.clear()
        with _unless_hung_up() if err else nullcontext():
            for line in lines:
                click.echo(line, err=err)

    def warn(self, messages: list[str], word: str = "warning") -> None:
        self.say([f"{word}: {one_line(message)}" for message in dict.fromkeys(messages)], err=True)

    def print_json(self, value: object) -> None:
        self.clear()
        click.echo(json.dumps(value))

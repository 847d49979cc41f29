"""Has E list the answers to a question, for theories that have no model to take candidates from."""

import os
import re
import select
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from pathlib import Path

from fowl.engines import adapters, processes
from fowl.engines.problems import problem_text
from fowl.formats.tptp_writer import sentence_text
from fowl.logic.sentences import Selection, Sentence

_NAME = r"'(?:[^'\\]|\\.)*'|\w+"
# A disjunctive answer has round brackets, and a Skolem term arguments, so neither matches.
_ANSWER = re.compile(rf"[%#] SZS answers Tuple \[\[((?:{_NAME})(?:, ?(?:{_NAME}))*)\]\|_\]")


def stream_answers(
    selection: Selection, question: Sentence, seconds: float, is_stopped: Callable[[], bool]
) -> Iterator[tuple[str, ...]]:
    """The names bound to the question's outermost variables, as they are found."""
    (forward,) = (each for each in adapters.strategies("e") if each.title == adapters.FORWARD)
    with processes.workspace() as folder:
        problem = Path(folder, "question.p")
        problem.write_text(
            problem_text(selection, None, "tptp") + sentence_text(question, "question")
        )
        deadline, terminal = time.monotonic() + seconds, _terminal()
        # Without a terminal, E must reach its own limit in time for its output to be read.
        limit = seconds if terminal else seconds / 2
        words = [w for w in forward.command_for(problem, limit) if w != "--proof-object"]
        command = [*words, "--answers"]
        if terminal:
            lines = _lines_of(command, terminal, deadline, is_stopped)
        else:
            lines = _final_lines_of(command, Path(folder, "answers"), deadline, is_stopped)
        for found in filter(None, map(_ANSWER.match, lines)):
            yield tuple(name.strip("'") for name in re.findall(_NAME, found[1]))


def _terminal() -> tuple[int, int] | None:
    """Windows has none to give, nor have some containers."""
    try:
        return os.openpty()
    except (AttributeError, OSError):
        return None


def _final_lines_of(
    command: list[str], output: Path, deadline: float, is_stopped: Callable[[], bool]
) -> Iterator[str]:
    process = processes.Process(command, output)
    try:
        while process.poll() is None and time.monotonic() < deadline and not is_stopped():
            time.sleep(0.03)
    finally:
        process.kill()
    yield from output.read_text("latin-1").splitlines()


def _lines_of(
    command: list[str], terminal: tuple[int, int], deadline: float, is_stopped: Callable[[], bool]
) -> Iterator[str]:
    """Reads through a terminal, since E holds back what it writes to a file until it ends."""
    ours, theirs = terminal
    with ExitStack() as cleanup:
        cleanup.callback(os.close, ours)
        cleanup.callback(os.close, theirs)
        process = processes.Process(command, Path(os.ttyname(theirs)))
        cleanup.callback(process.kill)
        text = ""
        while time.monotonic() < deadline and not is_stopped():
            has_ended = process.poll() is not None
            if select.select([ours], [], [], 0.03)[0]:
                *lines, text = (text + os.read(ours, 1 << 16).decode("latin-1")).split("\n")
                yield from lines
            elif has_ended:
                return

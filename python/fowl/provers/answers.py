"""Has E list the answers to a question, for theories that have no model to take candidates from."""

import math
import re
import threading
import time
from collections.abc import Iterator
from pathlib import Path

from fowl.formats.tptp_writer import sentence_text
from fowl.logic.sentences import Selection, Sentence
from fowl.provers import adapters, processes
from fowl.provers.problems import problem_text

_NAME = r"'(?:[^'\\]|\\.)*'|\w+"
# A disjunctive answer has round brackets, and a Skolem term arguments, so neither matches.
_ANSWER = re.compile(rf"[%#] SZS answers Tuple \[\[((?:{_NAME})(?:, ?(?:{_NAME}))*)\]\|_\]")


def stream_answers(
    selection: Selection, question: Sentence, seconds: float, cancel: threading.Event
) -> Iterator[tuple[str, ...]]:
    """The names bound to the question's outermost variables, as they are found."""
    (forward,) = (each for each in adapters.strategies("e") if each.title == adapters.FORWARD)
    with processes.workspace() as folder:
        problem, output = Path(folder, "question.p"), Path(folder, "answers.out")
        problem.write_text(
            problem_text(selection, None, "tptp") + sentence_text(question, "question")
        )
        words = [word for word in forward.command if word != "--proof-object"]
        command = [
            w.replace("{timeout}", str(math.ceil(seconds))).replace("{file}", str(problem))
            for w in words
        ]
        process, deadline = (
            processes.Process([*command, "--answers"], output),
            time.monotonic() + seconds,
        )
        try:
            with output.open(errors="replace") as file:
                text, is_over = "", False
                while not is_over:
                    is_over = (
                        process.poll() is not None
                        or time.monotonic() > deadline
                        or cancel.wait(0.03)
                    )
                    *lines, text = (text + file.read()).split("\n")
                    for found in filter(None, map(_ANSWER.match, lines)):
                        yield tuple(name.strip("'") for name in re.findall(_NAME, found[1]))
        finally:
            process.kill()

"""A finder in a process of its own: it reads a problem, and then answers requests one by one."""

import gc
import pickle
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import BinaryIO

from fowl.engines.finding.builder.clauses import Assumption
from fowl.engines.finding.builder.records import Limits
from fowl.engines.finding.finder import Finder
from fowl.kernel.models.examining import Examined
from fowl.kernel.models.model import Packed, unpack
from fowl.limits import allow_deep_formulas, limit_memory


@dataclass
class Request:
    """For a model that satisfies the assumptions; or, if one is `stored`, for a check of that."""

    assumptions: Sequence[Assumption] = ()
    limits: Limits = field(default_factory=Limits)
    stored: Packed | None = None
    blames: bool = False
    """Whether it asks instead for the formulas that defeat the search."""
    sole_parents: Sequence[tuple[str, str]] = ()
    """Unary predicates, each with another from which it may take an element. Parents first."""


@dataclass
class Reply:
    examined: Examined = field(default_factory=Examined)
    """What the kernel's evaluator made of the tables, if there were any."""
    blamed: list[int] = field(default_factory=list)
    """The positions of the formulas that defeated the search."""
    work: float = 0


def answer(finder: Finder, request: Request) -> Reply:
    if request.blames:
        return Reply(blamed=finder.blame(request.assumptions, request.limits))
    if request.stored:
        return Reply(finder.examiner.examine(unpack(request.stored), request.sole_parents))
    found = finder.propose(request.assumptions, request.limits)
    if not found.tables:
        return Reply(work=found.work)
    return Reply(finder.examiner.examine(found.tables, request.sole_parents), work=found.work)


def serve(requests: BinaryIO, replies: BinaryIO) -> None:
    """Both ends of the pipes are fowl's own, which makes pickle safe."""
    gc.disable()
    allow_deep_formulas()
    limit_memory()
    finder = Finder(pickle.load(requests))
    gc.freeze()
    while True:
        try:
            request = pickle.load(requests)
        except EOFError:
            return
        pickle.dump(answer(finder, request), replies)
        replies.flush()
        gc.collect(0)


def main() -> None:
    serve(sys.stdin.buffer, sys.stdout.buffer)

"""A finder in a process of its own: it reads a problem, and then answers requests one by one."""

import gc
import pickle
import sys
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import BinaryIO

from fowl.engines.finding.builder.clauses import Wish
from fowl.engines.finding.builder.records import Effort
from fowl.engines.finding.finder import Finder
from fowl.kernel.models.model import Model, Packed, pack, unpack
from fowl.limits import MODEL_ELEMENTS, allow_deep_formulas, limit_memory


@dataclass
class Request:
    """For a model that grants the wishes; or, if one is `stored`, for a check of that."""

    wishes: Sequence[Wish] = ()
    effort: Effort = field(default_factory=Effort)
    stored: Packed | None = None
    blames: bool = False
    """Whether it asks instead for the formulas that defeat the search."""
    sole_parents: Sequence[tuple[str, str]] = ()
    """Unary predicates, each with another from which it may take an element. Parents first."""


@dataclass
class Reply:
    model: Packed | None = None
    """Every formula holds in it, and also once the `added` facts join it."""
    size: int = 0
    types: set[frozenset[str]] = field(default_factory=set)
    """The sets of unary predicates that its elements have."""
    added: dict[str, int] = field(default_factory=dict)
    blamed: list[int] = field(default_factory=list)
    """The positions of the formulas that were false, or that defeated the search."""
    fault: str = ""
    """What else kept the tables from being a model."""


def answer(finder: Finder, request: Request) -> Reply:
    if request.blames:
        return Reply(blamed=finder.blame(request.wishes, request.effort))
    if request.stored:
        tables = unpack(request.stored)
    elif not (found := finder.propose(request.wishes, request.effort)):
        return Reply()
    else:
        tables = found
    model = finder.signature.interpret(tables)
    if model is None:
        return Reply(fault="has a row that is no part of its domain")
    if model.size > MODEL_ELEMENTS:
        return Reply(fault=f"has more than {MODEL_ELEMENTS:,} elements")
    if false := list(finder.checker.failures(model)):
        return Reply(blamed=false)
    reply = Reply(pack(model.tables), model.size, _types_in(model))
    added = _additions(model, request.sole_parents)
    if added and not list(finder.checker.failures(model.with_members(added))):
        reply.added = added
    return reply


def _types_in(model: Model) -> set[frozenset[str]]:
    types = defaultdict(list)
    for name, rows in model.relations.items():
        if len(next(iter(rows), ())) == 1:
            for (element,) in rows:
                types[element].append(name)
    return set(map(frozenset, types.values()))


def _additions(model: Model, sole_parents: Sequence[tuple[str, str]]) -> dict[str, int]:
    added: dict[str, int] = {}
    for child, parent in sole_parents:
        if model.relations.get(child):
            continue
        if parent in added:
            added[child] = added[parent]
        elif rows := model.relations.get(parent):
            added[child] = min(rows)[0]
    return added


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

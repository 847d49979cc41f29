"""Checks many candidate models of one theory, and reads off what each shows of the classes."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from fowl.kernel.models.checking import Check, Checker
from fowl.kernel.models.model import Model, ModelTables, Packed, pack
from fowl.kernel.models.signature import Signature
from fowl.limits import MODEL_ELEMENTS
from fowl.logic.plain import Plain


@dataclass
class Examined:
    model: Packed | None = None
    """Every formula holds in it, and also once the `added` facts join it."""
    size: int = 0
    types: set[frozenset[str]] = field(default_factory=set)
    """The sets of unary predicates that its elements have."""
    added: dict[str, int] = field(default_factory=dict)
    false: list[int] = field(default_factory=list)
    """The positions of the formulas that do not hold."""
    fault: str = ""
    """What else kept the tables from being a model."""


class Examiner:
    def __init__(self, formulas: Sequence[Plain], classes: Sequence[str]) -> None:
        self._formulas, self._classes = formulas, classes
        self._checker = Checker([Check(each) for each in formulas])

    @cached_property
    def _signature(self) -> Signature:
        found = Signature.union(map(Signature.of, self._formulas))
        found.predicates |= dict.fromkeys(self._classes, 1)
        return found

    def examine(
        self, tables: ModelTables, sole_parents: Sequence[tuple[str, str]] = ()
    ) -> Examined:
        """Each of the pairs is a class, and another from which it may take an element."""
        model = self._signature.interpret(tables)
        if model is None:
            return Examined(fault="has a row that is no part of its domain")
        if model.size > MODEL_ELEMENTS:
            return Examined(fault=f"has more than {MODEL_ELEMENTS:,} elements")
        if false := list(self._checker.failures(model)):
            return Examined(false=false)
        found = Examined(pack(model.tables), model.size, _types_in(model))
        added = _additions(model, sole_parents)
        if added and not list(self._checker.failures(model.with_members(added))):
            found.added = added
        return found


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

"""Checks models against many formulas. It shares nothing with the finders but the formulas."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property

from fowl.kernel.models.compiling import Compiled, Inputs
from fowl.kernel.models.model import Model
from fowl.kernel.models.signature import Signature
from fowl.logic.plain import All, And, AtLeast, Atom, Iff, Not, Or, Plain, Some


def guards_of(formula: Plain, value: bool) -> list[str] | None:
    """Some predicates such that, where all of them are empty, the formula has this truth value."""
    match formula:
        case Atom(predicate):
            return None if value else [predicate]
        case Not(body):
            return guards_of(body, not value)
        case All(_, body) | Some(_, body):  # no model is empty
            return guards_of(body, value)
        case AtLeast(count, _, body) if count and not value:
            return guards_of(body, False)
        case Iff(left, right) if value:
            return guards_of(Or((left, right)), False)
        case And(parts) | Or(parts):
            found = [guards_of(part, value) for part in parts]
            usable = [each for each in found if each is not None]
            if isinstance(formula, Or) == value:  # one part is enough
                return min(reversed(usable), key=len, default=None)
            return [name for each in usable for name in each] if len(usable) == len(found) else None
    return None


class Check:
    """One formula, ready to be evaluated in many models."""

    def __init__(self, formula: Plain) -> None:
        self.formula = formula
        self.guards = guards_of(formula, True)
        self._held_of: Inputs | None = None

    @cached_property
    def signature(self) -> Signature:
        return Signature.of(self.formula)

    @cached_property
    def _compiled(self) -> Compiled:
        return Compiled(self.formula)

    def holds(self, model: Model) -> bool:
        """False also if it needs a constant that the model lacks."""
        if self.guards is not None and not any(map(model.relations.get, self.guards)):
            return True
        try:
            if not isinstance(self.formula, All):
                return model.satisfies(self.formula)
            inputs = model.inputs_of(self._compiled)
        except KeyError:
            return False
        # From one model to the next, most formulas read the same tables.
        if self._held_of != inputs and not self._compiled.run(inputs):
            return False
        self._held_of = inputs
        return True


class Checker:
    """In a small model, most axioms of an ontology hold because a predicate is empty."""

    def __init__(self, checks: Sequence[Check]) -> None:
        self._checks = checks
        self._unguarded: list[int] = []
        self._guarded: dict[str, list[int]] = defaultdict(list)
        for number, check in enumerate(checks):
            if check.guards is None:
                self._unguarded.append(number)
            for name in check.guards or ():
                self._guarded[name].append(number)

    def due(self, model: Model) -> list[int]:
        """The positions of the formulas that need evaluating."""
        due = set(self._unguarded)
        for name, rows in model.relations.items():
            if rows:
                due.update(self._guarded.get(name, ()))
        return sorted(due)

    def failures(self, model: Model) -> Iterator[int]:
        """The positions of the formulas that are false."""
        return (number for number in self.due(model) if not self._checks[number].holds(model))

"""Decides many general statements about classes and properties, most of which do not follow."""

from collections import deque
from collections.abc import Iterable, Mapping
from itertools import groupby, product

from fowl import tuning
from fowl.engines.adapters import MODEL
from fowl.kernel.claims import Pair
from fowl.kernel.goals import Goal
from fowl.kernel.ledger import Ledger
from fowl.kernel.models.model import Model
from fowl.logic import formulas as f
from fowl.logic.conversion import to_plain
from fowl.logic.symbols import THING, Kind, Symbol
from fowl.owl.theory import OwlTheory
from fowl.schedule.scheduler import Scheduler

_LOCAL = (Kind.CLASS, Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY)


class Sieve:
    """Of one relation between symbols, it finds the pairs that follow and those left open."""

    def __init__(self, scheduler: Scheduler, theory: OwlTheory) -> None:
        self._scheduler, self._theory = scheduler, theory
        self._models: deque[Model] = deque(maxlen=tuning.MODELS_KEPT_IN_A_SIEVE)
        self.proved: set[Pair] = set()
        self.open: set[Pair] = set()
        self.reasons: list[str] = []

    def decide(self, statements: Mapping[Pair, f.Formula]) -> None:
        self.proved.update(pair for pair, formula in statements.items() if formula is f.TRUE)
        waiting = [item for item in statements.items() if item[0] not in self.proved]
        size = tuning.BATCH
        batches = [waiting[start : start + size] for start in range(0, len(waiting), size)]
        self._scheduler.each(self._settle, batches, "Comparing" if len(batches) > 1 else "")

    def decide_disjointness(self, known: Ledger, pairs: Iterable[Pair]) -> None:
        """From the top down: subclasses inherit disjointness, superclasses a common instance."""
        lineage = {each: known.above(each) for each in known.classes}
        together = {p for each in known.inhabited for p in product(known.above(each), repeat=2)}

        def depth(pair: Pair) -> int:
            return len(lineage[pair[0]]) + len(lineage[pair[1]])

        unordered = {(a, b) if a.number < b.number else (b, a) for a, b in pairs}
        in_order = sorted(unordered - together, key=lambda p: (depth(p), p[0].name, p[1].name))
        for _, level in groupby(in_order, depth):
            statements = {}
            for one, other in level:
                is_inherited = not self.proved.isdisjoint(product(lineage[one], lineage[other]))
                is_sure = is_inherited or one in known.empty or other in known.empty
                statements[one, other] = f.TRUE if is_sure else disjoint(one, other)
            self.decide(statements)
            for found in (self.proved, self.open):
                found.update([(b, a) for a, b in statements if (a, b) in found])

    def _settle(self, batch: list[tuple[Pair, f.Formula]]) -> None:
        batch = [(pair, formula) for pair, formula in batch if not self._is_refuted(formula)]
        if not batch:
            return
        goal = Goal.of(f.any_of(formula for _, formula in batch))
        if len(batch) == 1:
            outcome = self._scheduler.settle(self._theory, goal).outcome
        else:
            outcome = self._scheduler.settle(
                self._theory, goal, tuning.BATCH_EFFORT, expect=MODEL
            ).outcome
        if outcome.is_satisfied:
            self._models.extendleft(filter(None, [outcome.model]))
        elif len(batch) > 1 and self._scheduler.can_go_on and not outcome.doubtful_model:
            self._settle(batch[: len(batch) // 2])
            self._settle(batch[len(batch) // 2 :])
        elif len(batch) == 1 and outcome.is_refuted:
            self.proved.add(batch[0][0])
        else:
            self.open.update(pair for pair, _ in batch)
            self.reasons += outcome.reasons or [self._scheduler.why_stopped]

    def _is_refuted(self, formula: f.Formula) -> bool:
        """A module's model is one of the whole, with the other classes and properties empty."""
        symbols = (self._theory.symbols[name] for name in f.vocabulary(formula) - {THING})
        if not self._models or any(s.kind not in _LOCAL or s.is_reserved for s in symbols):
            return False
        plain = to_plain(formula)
        return not all(model.satisfies(plain) for model in list(self._models))


def disjoint(one: Symbol, other: Symbol) -> f.Formula:
    """Of two classes, or of two properties."""
    places = [f.X, f.Y][: one.arity]
    both = f.all_of([f.atom(one.name, *places), f.atom(other.name, *places)])
    return f.forall(places, f.negate(both))

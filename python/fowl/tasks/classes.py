"""Which classes can have an instance, and why the others cannot."""

import time
from collections import defaultdict
from collections.abc import Iterable, Sequence

from fowl.logic.formulas import X, any_of, atom, forall, negate
from fowl.logic.model import Model
from fowl.logic.sentences import vocabulary_of
from fowl.logic.symbols import Kind, Symbol
from fowl.provers.adapters import MODEL, PROVE
from fowl.tasks.asking import Asker, Decision
from fowl.tasks.explaining import Core, minimise
from fowl.tasks.results import Conflict
from fowl.theory import Goal, Theory

_BATCH = 12
_FIRST_LOOK = 2.0


def one_is_empty(classes: Iterable[Symbol]) -> Goal:
    return Goal.of(any_of(forall([X], negate(atom(each.name, X))) for each in classes))


class Survey:
    """What the models found so far show. They come from modules, and so extend to the whole."""

    def __init__(self, asker: Asker, theory: Theory) -> None:
        self._asker, self._theory = asker, theory
        self.inhabited: set[Symbol] = set()
        self.empty: dict[Symbol, Decision | None] = {}
        self.possible: dict[Symbol, set[Symbol]] = {}
        """For a class, those that held of each of its instances in each model."""
        self.provable: dict[Symbol, set[Symbol]] = {}
        """The same, counting models that a caveat bars: nothing else is worth asking."""
        self.reasons: dict[str, None] = {}

    def learn(self, decision: Decision) -> None:
        outcome = decision.outcome
        self.reasons |= dict.fromkeys(outcome.reasons)
        model = outcome.model or outcome.doubtful_model
        for classes in self._types(model) if model else ():
            for table in (self.possible, self.provable) if outcome.model else (self.provable,):
                for each in classes:
                    table[each] = table.get(each, classes) & classes
            self.inhabited |= classes if outcome.model else set()

    def _types(self, model: Model) -> list[set[Symbol]]:
        types, symbols = defaultdict(set), self._theory.symbols
        for name, rows in model.relations.items():
            if name in symbols and symbols[name].kind is Kind.CLASS and not symbols[name].is_reserved:
                for (element,) in rows:
                    types[element].add(symbols[name])
        return [set(each) for each in set(map(frozenset, types.values()))]

    def examine(self, classes: Sequence[Symbol]) -> None:
        """Many at a time first, since most classes are sound and one model can show it."""
        waiting = [each for each in classes if each not in self.empty]
        if self._asker.provers:
            batches = [waiting[i : i + _BATCH] for i in range(0, len(waiting), _BATCH)]
            self._asker.each(self._together, batches, "Looking for instances")
        for seconds in (_FIRST_LOOK, None):
            alone = [([each], seconds) for each in waiting if self._is_open(each)]
            self._asker.each(lambda task: self._together(*task), alone, "Looking for instances")

    def _is_open(self, each: Symbol) -> bool:
        return each not in self.inhabited and each not in self.provable and each not in self.empty

    def _together(self, classes: list[Symbol], seconds: float | None = _FIRST_LOOK) -> None:
        classes = [each for each in classes if self._is_open(each)]
        if not classes or not self._asker.remaining:
            return
        decision = self._asker.ask(self._theory, one_is_empty(classes), seconds, expect=MODEL)
        self.learn(decision)
        if decision.outcome.is_satisfied:
            self.inhabited.update(classes)
        elif decision.outcome.is_refuted and len(classes) == 1:
            self.empty[classes[0]] = decision
        elif decision.outcome.is_refuted:
            self._together(classes[: len(classes) // 2])
            self._together(classes[len(classes) // 2 :])


def explain_empty(asker: Asker, theory: Theory, empty: dict[Symbol, Decision | None]) -> list[Conflict]:
    def explain(each: Symbol) -> Core:
        if not asker.options.explain:
            return Core([], False)
        decision = empty[each] or asker.ask(theory, one_is_empty([each]), expect=PROVE)
        if not decision.outcome.is_refuted:
            return Core([], False)
        return minimise(asker, theory, decision, min(asker.options.timeout, 10))

    asker.deadline = max(asker.deadline, time.monotonic() + 1)
    cores = dict(zip(empty, asker.each(explain, empty, "Explaining"), strict=True))
    causes = dict(zip(cores, asker.each(lambda c: causes_of(asker, theory, c, cores), cores), strict=True))
    return roots_first(
        Conflict(
            iri=each.iri,
            label=each.display,
            explanation=core.origins(),
            minimal=core.is_minimal,
            inherited_from=[c.iri or "" for c in causes[each] if each not in causes[c]],
        )
        for each, core in cores.items()
    )


def causes_of(asker: Asker, theory: Theory, empty: Symbol, cores: dict[Symbol, Core]) -> list[Symbol]:
    """The other classes that this one's explanation already makes empty."""
    premises = cores[empty].premises

    def is_cause(other: Symbol) -> bool:
        if cores[other].premises and set(cores[other].premises) <= set(premises):
            return True
        goal = one_is_empty([other])
        return asker.ask(theory, goal, 1, [theory.select(premises, goal.sentence)]).outcome.is_refuted

    mentioned = (theory.symbols[name] for name in sorted(vocabulary_of(premises)))
    return [other for other in mentioned if other in cores and other is not empty and is_cause(other)]


def roots_first(conflicts: Iterable[Conflict]) -> list[Conflict]:
    return sorted(conflicts, key=lambda each: (len(each.inherited_from), each.label, each.iri or ""))

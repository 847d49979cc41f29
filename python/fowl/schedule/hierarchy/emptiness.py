"""Which classes can have an instance."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial

from fowl.engines.adapters import MODEL, PROVE
from fowl.kernel.models.model import Model
from fowl.logic.formulas import X, any_of, atom, forall, negate
from fowl.logic.sentences import Sentence, vocabulary_of
from fowl.logic.symbols import Kind, Symbol, Symbols
from fowl.owl.theory import OwlTheory
from fowl.schedule.asking import Asker, Decision
from fowl.schedule.knowledge import Knowledge
from fowl.theory import Goal

_BATCH = 12
"""Classes to one model. More make it likelier that one of them spoils it for all."""
_FIRST_LOOK = 1.5
"""Seconds. Nearly every class is settled by then, so the rest wait for a second pass."""
_PATIENCE, _PATIENCE_GAINED = 3.0, 0.5
"""So many undecided batches end the batches. Each that gets a model makes up for half of one."""


def one_is_empty(classes: Iterable[Symbol]) -> Goal:
    return Goal.of(any_of(forall([X], negate(atom(each.name, X))) for each in classes))


def types_in(model: Model, symbols: Symbols) -> list[set[Symbol]]:
    """The different sets of the user's classes that the model's elements are in."""
    types = defaultdict(set)
    for name, rows in model.relations.items():
        if name in symbols and symbols[name].kind is Kind.CLASS and not symbols[name].is_reserved:
            for (element,) in rows:
                types[element].add(symbols[name])
    return [set(each) for each in set(map(frozenset, types.values()))]


class Survey:
    """Asks about classes, and records all that each answer shows.

    The models are those of modules, and so extend to the whole theory.
    """

    def __init__(self, asker: Asker, theory: OwlTheory, known: Knowledge) -> None:
        self.asker, self.theory, self.known = asker, theory, known
        self.provable: dict[Symbol, set[Symbol]] = {}
        """Like `known.possible`, but narrowed also by models that a caveat bars.

        Those settle nothing, yet they show what is not worth asking a prover.
        """
        self.whole: Decision | None = None
        """On whether the theory is consistent, if that was asked."""
        self._facts: dict[Symbol, Sentence] = {}
        self._patience = _PATIENCE

    def learn(self, decision: Decision) -> None:
        outcome = decision.outcome
        self.known.note(outcome.reasons)
        self.known.has_model |= outcome.is_satisfied
        self.known.is_contradictory |= outcome.is_refuted and decision.goal is None
        if model := outcome.model or outcome.doubtful_model:
            for classes in types_in(model, self.theory.symbols):
                for each in classes:
                    self.provable[each] = self.provable.get(each, classes) & classes
                    if outcome.model:
                        self.known.inhabit([each])
                        self.known.narrow(each, classes)

    def ask_whole(self) -> None:
        self.asker.options.report("Checking consistency")
        self.whole = self.asker.ask(self.theory, None)
        self.learn(self.whole)

    def ask(self, goal: Goal, seconds: float | None, expect: str) -> Decision:
        """Tells the provers which classes are known to be empty, and learns from their model."""
        selections = self.theory.selections(goal.sentence)
        if facts := list(self._facts.items()):
            for selection in selections:
                names = vocabulary_of(selection.premises)
                selection.background.sentences += [f for each, f in facts if each.name in names]
        decision = self.asker.ask(self.theory, goal, seconds, selections, expect)
        self.learn(decision)
        return decision

    def examine(self, classes: Sequence[Symbol]) -> None:
        """Many at a time first, since most classes are sound and one model can show it."""
        doing = "Looking for instances"
        waiting = [each for each in classes if self._is_worth_asking(each)]
        batches = [waiting[i : i + _BATCH] for i in range(0, len(waiting), _BATCH)]
        self.asker.each(self._together, batches, doing)
        # What a class depends on has a smaller module, so causes are found before their effects.
        waiting = [each for each in waiting if self._is_worth_asking(each)]
        waiting.sort(key=lambda c: len(self.theory.module([c.name])) if self.asker.remaining else 0)
        for seconds in (_FIRST_LOOK, None):
            self.asker.each(partial(self._alone, seconds=seconds), waiting, doing)

    def _is_worth_asking(self, each: Symbol) -> bool:
        return self.known.is_open(each) and each not in self.provable and self.asker.remaining > 0

    def _together(self, classes: list[Symbol]) -> None:
        classes = [each for each in classes if self._is_worth_asking(each)]
        if not classes or self._patience <= 0:
            return
        outcome = self.ask(one_is_empty(classes), _FIRST_LOOK, MODEL).outcome
        if outcome.is_satisfied:
            self._patience += _PATIENCE_GAINED
            self.known.inhabit(classes)
        elif not outcome.is_refuted:
            self._patience -= 1

    def _alone(self, each: Symbol, seconds: float | None) -> None:
        if not self._is_worth_asking(each):
            return
        goal = one_is_empty([each])
        decision = self.ask(goal, seconds, PROVE if self.known.empty else MODEL)
        if decision.outcome.is_satisfied:
            self.known.inhabit([each])
        elif decision.outcome.is_refuted:
            self.known.empty[each] = self._grounds(decision)
            self._facts[each] = replace(goal.sentence, name=f"empty_{each.number}")

    def _grounds(self, decision: Decision) -> list[Sentence]:
        """The proof's premises, and those of each earlier emptiness that it used."""
        used = decision.outcome.report.used
        told = set(decision.selection.background.sentences)
        grounds = list(decision.used)
        for each, fact in list(self._facts.items()):
            if fact in told and (not used or fact.name in used):
                grounds += self.known.empty[each] or []
        return list(dict.fromkeys(grounds))

"""A search for all that holds of a theory's classes, and what it notes beside the ledger."""

from collections.abc import Iterable, Mapping, Set
from dataclasses import replace

from fowl import tuning
from fowl.kernel.goals import Goal, bounds_from, one_is_empty, types_in
from fowl.kernel.ledger import Ledger
from fowl.kernel.reports import CONCLUSIVE
from fowl.logic.sentences import Selection, Sentence, vocabulary_of
from fowl.logic.symbols import Symbol
from fowl.owl.theory import OwlTheory
from fowl.schedule.scheduler import Decision, Scheduler


def emptiness_lemma(kind: Symbol, axioms: Iterable[Sentence]) -> Sentence:
    """Says that the class is empty, so that a proof about another need not show it again."""
    stated = one_is_empty([kind]).sentence
    return replace(stated, name=f"empty_{kind.number}", grounds=tuple(axioms))


def add_lemmas(selections: Iterable[Selection], lemmas: Mapping[Symbol, Sentence]) -> None:
    """To each selection, those about the classes that it mentions."""
    for selection in selections if lemmas else ():
        names = vocabulary_of(selection.premises)
        selection.background.sentences += [s for kind, s in lemmas.items() if kind.name in names]


class Survey:
    def __init__(self, theory: OwlTheory, ledger: Ledger) -> None:
        self.theory, self.ledger = theory, ledger
        self.provable: dict[Symbol, Set[Symbol]] = {}
        """Like `ledger.possible`, but narrowed also by models that a caveat bars.

        Those settle nothing, yet they show what is not worth asking a prover.
        """
        self.reasons: dict[str, None] = {}
        """Why something stayed open, in the order in which that came up."""
        self.failures: list[str] = []
        """Those of them that tell of an engine's error."""
        self.prover: str | None = None
        """The one that decided whether the theory is consistent, if that was asked by itself."""
        self._lemmas: dict[Symbol, Sentence] = {}

    def note(self, reasons: Iterable[str]) -> None:
        self.reasons |= dict.fromkeys(reasons)

    def bound(self, subsumers: Mapping[Symbol, Set[Symbol]]) -> None:
        for each, classes in subsumers.items():
            self.provable[each] = self.provable.get(each, classes) & classes

    def ask(
        self,
        scheduler: Scheduler,
        goal: Goal | None,
        effort: tuning.Effort = tuning.FULL_EFFORT,
        expect: str | None = None,
    ) -> Decision:
        """Tells the provers which classes are known to be empty, and learns from their model."""
        selections = self.theory.selections(goal.sentence if goal else None)
        for kind, warrant in self.ledger.empty.items():
            if kind not in self._lemmas and warrant.evidence in CONCLUSIVE:
                self._lemmas[kind] = emptiness_lemma(kind, warrant.axioms)
        add_lemmas(selections, self._lemmas)
        decision = scheduler.settle(self.theory, goal, effort, selections, expect)
        outcome = decision.outcome
        self.note(outcome.reasons)
        if model := outcome.model or outcome.doubtful_model:
            bounds = bounds_from(types_in(model, self.theory.symbols))
            self.bound(bounds.possible)
            scheduler.admit(self.theory, outcome.warrant if outcome.model else None, bounds)
        return decision

"""The subsumptions between the user's classes that the upper ontology adds.

A class can lie only below those that all its instances in the models are in. More models rule out
nearly all of these, and the provers get the rest.
"""

from collections import defaultdict
from functools import partial

from fowl.engines.adapters import FORWARD
from fowl.engines.finding.builder.clauses import Wish
from fowl.engines.finding.builder.records import Effort
from fowl.logic.symbols import Symbol
from fowl.results import Consequence
from fowl.schedule.asking import Decision
from fowl.schedule.hierarchy.subsumption import subsumed
from fowl.schedule.knowledge import Pair
from fowl.schedule.modelling.population import Population
from fowl.schedule.validation.conflicts import ConflictSearch
from fowl.upper.joining import Joined, Reach

_IN_A_BATCH, _ALONE = Effort(cores=3, seconds=5), Effort(cores=40, seconds=2)
_BEFORE_A_PROVER = Effort(cores=3, seconds=1)
"""Where the pair is a consequence, the search uses up any time that it is given."""
_FIRST_LOOK, _SECOND_LOOK, _SECONDS_FOR_OWL_ALONE = 0.5, 3, 3
_DOING = "Looking for consequences"


class ConsequenceSearch:
    def __init__(self, conflicts: ConflictSearch, joined: Joined) -> None:
        self._conflicts, self._joined = conflicts, joined
        self._asker, self._known = conflicts.asker, conflicts.known
        self._found: dict[Pair, Consequence] = {}
        self._bounds: dict[Symbol, frozenset[Symbol]] = {}
        self._sole_parents: dict[Symbol, Symbol] = {}
        self._denied: dict[Symbol, set[Symbol]] = defaultdict(set)
        """The superclasses that a prover has ruled out."""
        self._subs: list[Symbol] = []

    def run(self, population: Population) -> None:
        self._bounds, self._sole_parents = population.bounds, population.sole_parents
        inhabited = population.modelled | self._known.inhabited
        self._subs = sorted(filter(self._needs_examining, inhabited), key=self._rank)
        wished: set[Pair] = set()
        while self._asker.remaining and (pairs := set(self.open_pairs()) - wished):
            wished |= pairs
            due = sorted({sub for sub, _ in pairs}, key=self._rank)
            size = population.batch
            batches = [due[start : start + size] for start in range(0, len(due), size)]
            self._asker.each(partial(self._rule_out, population), batches, _DOING)
            left = [each for each in self.open_pairs() if each in pairs]
            self._asker.each(partial(self._settle, population), left, _DOING)
        second_look = partial(self._prove, seconds=_SECOND_LOOK, reach=Reach.WIDE)
        self._asker.each(second_look, self.open_pairs(), _DOING)

    def found(self) -> list[Consequence]:
        """The most general first, without those that follow from the others."""
        kept = []
        for sub, sup in sorted(self._found, key=lambda pair: self._rank(pair[0]), reverse=True):
            parents = self._known.parents[sub]
            self._known.parents[sub] = parents - {sup}
            if sup not in self._known.above(sub):
                self._known.parents[sub] = parents
                kept.append(self._found[sub, sup])
        return kept[::-1]

    def open_pairs(self) -> list[Pair]:
        """A pair waits for as long as a class further up may lie below the same class."""
        candidates = {each: self._candidates(each) for each in self._subs}
        pairs = []
        for sub in (each for each in self._subs if candidates[each]):
            higher = [c for c in self._known.above(sub) if sub not in self._known.above(c)]
            own = candidates[sub].difference(*[candidates.get(each, ()) for each in higher])
            pairs += [(sub, sup) for sup in sorted(own, key=self._rank, reverse=True)]
        return pairs

    def _needs_examining(self, each: Symbol) -> bool:
        """A class has just the superclasses of its sole parent, which may be examined for it."""
        foreign, parent = self._joined.its_own, self._sole_parents.get(each)
        return each.name not in foreign and (parent is None or parent.name in foreign)

    def _rank(self, each: Symbol) -> tuple[int, str]:
        return len(self._known.above(each)), each.name

    def _candidates(self, sub: Symbol) -> set[Symbol]:
        possible = self._bound(sub) - self._known.above(sub) - self._denied[sub]
        return {each for each in possible if each.name not in self._joined.its_own}

    def _bound(self, sub: Symbol) -> frozenset[Symbol]:
        """What a model rules out for a sole parent, it rules out for the class too."""
        parent, own = self._sole_parents.get(sub), self._bounds.get(sub)
        if parent:
            return self._bound(parent) & own if own else self._bound(parent)
        return own or frozenset(self._known.classes)

    def _rule_out(
        self, population: Population, subs: list[Symbol], effort: Effort = _IN_A_BATCH
    ) -> None:
        outside = {sub: tuple(sorted(c.name for c in self._candidates(sub))) for sub in subs}
        if wishes := [Wish((sub.name,), names) for sub, names in outside.items() if names]:
            population.search(wishes, effort)

    def _settle(self, population: Population, pair: Pair) -> None:
        sub, sup = pair
        if sup in self._candidates(sub):
            self._rule_out(population, [sub], _BEFORE_A_PROVER)
        self._prove(pair, _FIRST_LOOK, Reach.WIDE)
        if sup in self._candidates(sub):
            population.search([Wish((sub.name,), (sup.name,))], _ALONE)

    def _prove(self, pair: Pair, seconds: float, reach: Reach) -> None:
        sub, sup = pair
        if sup not in self._candidates(sub) or not self._asker.remaining:
            return
        goal = subsumed(sub, [sup])
        selections = self._joined.selections(goal.sentence, reach)
        decision = self._asker.ask(self._joined.theory, goal, seconds, selections, FORWARD)
        if decision.outcome.is_refuted:
            self._conflicts.evidence.add(decision.outcome.evidence)
            if any(each.origin.kind in ("upper", "bridge") for each in decision.used):
                self._record(pair, decision)
            self._known.parents[sub] = self._known.parents[sub] | {sup}
        elif decision.outcome.is_satisfied:
            self._denied[sub] = self._denied[sub] | {sup}

    def _record(self, pair: Pair, decision: Decision) -> None:
        sub, sup = pair
        alone = self._asker.ask(
            self._joined.ontology, decision.goal, _SECONDS_FOR_OWL_ALONE
        ).outcome
        if alone.is_refuted:
            return
        core = self._conflicts.core_of(decision)
        self._found[pair] = Consequence(
            sub=sub.iri or "",
            super=sup.iri or "",
            sub_label=sub.display,
            super_label=sup.display,
            explanation=self._conflicts.told(core),
            minimal=core.is_minimal,
            owl_alone=False if alone.is_satisfied else None,
        )

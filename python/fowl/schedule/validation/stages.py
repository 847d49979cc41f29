"""The order of work: what OWL alone shows, then models, then the provers on what is left."""

import math
from contextlib import AbstractContextManager
from functools import partial
from itertools import product
from typing import NamedTuple

from fowl.engines.adapters import CHASE
from fowl.engines.finding.builder.clauses import Wish
from fowl.engines.finding.builder.records import Effort
from fowl.logic.sentences import Selection
from fowl.logic.symbols import Kind, Symbol
from fowl.schedule.asking import Asker
from fowl.schedule.hierarchy.told import told_parents
from fowl.schedule.knowledge import Knowledge
from fowl.schedule.modelling.inhabiting import Inhabiting
from fowl.schedule.modelling.population import Population
from fowl.schedule.modelling.store import Store
from fowl.schedule.validation.conflicts import ConflictSearch, Target
from fowl.schedule.validation.consequences import ConsequenceSearch
from fowl.schedule.validation.example import example_world
from fowl.schedule.validation.owl_alone import by_chase, by_elk
from fowl.schedule.validation.probing import plan
from fowl.upper.joining import Joined, Reach


class _Pass(NamedTuple):
    seconds: float
    reach: Reach


_PASSES = (_Pass(0.2, Reach.NEAR), _Pass(1.5, Reach.WIDE), _Pass(6, Reach.WHOLE))
"""A sound class uses up any time that it is given. A last pass takes the whole timeout."""
_FEW = 20
"""So many classes of the user's own need not wait for those of large imports."""
_SECONDS_TO_CHASE = 10
_SECOND_TRY = Effort(cores=400, seconds=15)
_TO_BLAME = Effort(cores=40, seconds=2)
_SHARE_FOR_OWL, _SHARE_FOR_MODELS, _SHARE_FOR_CONSEQUENCES = 0.5, 0.92, 0.98
"""The part of the budget by which each stage has to end, so that those after it get a turn."""


def _seconds_for_a_model(classes: int) -> float:
    """The models of a large ontology take longer. In a small one, a conflict should not wait."""
    return max(1.5, min(classes / 60, 7))


class Stages:
    def __init__(
        self, asker: Asker, joined: Joined, show_bridge: bool, shown: Symbol | None
    ) -> None:
        self.asker, self.joined, self.shown = asker, joined, shown
        self._has_elk = "elk" in asker.reasoners
        self._has_chase = CHASE in asker.provers
        asker.reasoners, asker.insists = [], False
        # An upper ontology's existentials lead the chase on without end.
        asker.provers = [each for each in asker.provers if each != CHASE] or asker.provers
        ontology = joined.ontology
        self.known = Knowledge(ontology.symbols.entities(Kind.CLASS))
        self.known.parents.update(told_parents(ontology))
        self.plan = plan(joined, self.known)
        self.search = ConflictSearch(asker, joined, self.known, show_bridge)
        self.consequences = ConsequenceSearch(self.search, joined)
        self.population: Population | None = None
        self._store: Store | None = None
        self.inhabiting: Inhabiting | None = None
        self.without_models = ""
        """Why no model was sought."""
        self.example: list[str] = []

    def run(self, upper: str) -> None:
        first_model = partial(self._first_model, self.joined.whole(), upper)
        try:
            self.asker.side_by_side(self._first_conflicts, first_model)
            if self.population:
                self._with_models(self.population)
            else:
                self._chase()
                self._provers(self._passes())
        finally:
            if self.population:
                self.population.close()
            if self._store:
                self._store.save()

    def _first_conflicts(self) -> None:
        """OWL alone. Then a look at a few own classes, while another core builds a first model."""
        self._elk()
        if len(self.plan.own) <= _FEW and self.asker.workers > 1:
            targets: list[Target] = [*self.plan.own] or [None]
            for each, target in product(self._passes()[:2], targets):
                if not (self.population and self.population.kept):
                    self._probe(each, target)

    def _first_model(self, whole: Selection, upper: str) -> None:
        scaffolding = self.joined.scaffolding(whole)
        if isinstance(scaffolding, str):
            self.without_models = scaffolding
            return
        self.population = population = Population(self.asker, self.known, whole, scaffolding)
        population.sole_parents = self.plan.sole_parents
        if self.asker.options.cache:
            symbols, source = self.joined.theory.symbols, self.joined.ontology.source
            self._store = Store(population, symbols, source, upper)
            self._store.recall()
        if not population.kept and not self.known.is_contradictory:
            population.search([])

    def _with_models(self, population: Population) -> None:
        passes = self._passes()
        seconds = _seconds_for_a_model(len(self.plan.wishes))
        self.inhabiting = inhabiting = Inhabiting(
            population, partial(self._probe, passes[0]), seconds
        )
        self._insist_on_a_model(population)
        if population.kept:
            with self._until(_SHARE_FOR_MODELS):
                if self.shown:
                    self.example = example_world(population, self.joined, self.shown)
                inhabiting.run(self.plan.wishes)
                # The first round leaves out the classes that mostly get an instance for nothing.
                inhabiting.run(list(self.plan.sole_parents))
            self.asker.each(partial(self._blame, population), self._roots(), "Finding obstacles")
        with self._until(_SHARE_FOR_CONSEQUENCES):
            self._provers(passes[:2])
        with self._until(_SHARE_FOR_MODELS):
            if roots := self._roots():
                self.asker.each(
                    partial(inhabiting.retry, effort=_SECOND_TRY), roots, "Trying again"
                )
                inhabiting.run(self.known.classes)
        with self._until(_SHARE_FOR_CONSEQUENCES):
            self.consequences.run(population)
        self.asker.each(partial(self._blame, population), self._roots(), "Finding obstacles")
        self._provers(passes)

    def _until(self, share: float, seconds: float = math.inf) -> AbstractContextManager[None]:
        end = min(share * (self.asker.deadline - self.asker.started), self.asker.elapsed + seconds)
        return self.asker.until(lambda: self.asker.elapsed > end)

    def _insist_on_a_model(self, population: Population) -> None:
        """If there is none yet, a contradiction is the likely cause."""
        if not population.kept:
            self._probe(self._passes()[0], None)
            self._blame(population, None)
            for each in self._passes()[1:2]:
                self._probe(each, None)
        self._chase()
        if not population.kept and self.search.is_open(None):
            probes = [partial(self._probe, each, None) for each in self._passes()[2:3]]
            with self._until(_SHARE_FOR_OWL):
                self.asker.side_by_side(partial(population.search, [], _SECOND_TRY), *probes)

    def _elk(self) -> None:
        end = _SHARE_FOR_OWL * (self.asker.deadline - self.asker.started)
        if self._has_elk:
            by_elk(
                self.search,
                self.joined.ontology,
                lambda: self.asker.is_over or self.asker.elapsed > end,
            )

    def _chase(self) -> None:
        if self._has_chase and sum(map(self._is_due, self.plan.wishes)) > _FEW:
            with self._until(_SHARE_FOR_OWL, _SECONDS_TO_CHASE):
                by_chase(self.search, self.joined.ontology)

    def _roots(self) -> list[Symbol]:
        defeated = self.inhabiting.defeated if self.inhabiting else []
        return list(filter(self._is_due, defeated))

    def _blame(self, population: Population, target: Target) -> None:
        if self._is_due(target) and target not in self.search.obstacles:
            wishes = [Wish((target.name,))] if target else []
            earlier = self.inhabiting.defeated_before(target) if self.inhabiting else frozenset()
            effort = _TO_BLAME._replace(barred=earlier)
            self.search.obstacles[target] = population.blame(wishes, effort)

    def _is_due(self, target: Target) -> bool:
        """A model that a caveat bars settles nothing, but no prover would find a conflict there."""
        if (population := self.population) and population.kept:
            return (
                target is not None
                and target not in population.modelled
                and self.known.is_open(target)
            )
        return self.search.is_open(target)

    def _probe(self, each: _Pass, target: Target) -> None:
        if self._is_due(target):
            self.search.probe(target, each.seconds, each.reach)

    def _passes(self) -> list[_Pass]:
        timeout = self.asker.options.timeout
        return [each for each in _PASSES if each.seconds < timeout] + [_Pass(timeout, Reach.WHOLE)]

    def _provers(self, passes: list[_Pass]) -> None:
        """Short passes over all come before long ones."""
        own, roots = self.plan.own, self._roots()
        others = [each for each in self.plan.probes if each.name not in self.joined.linked]
        rounds: list[tuple[list[Target], _Pass]] = [([None, *roots, *own], passes[0])]
        if len(first := roots or own) <= _FEW:
            rounds += [([None, *first], each) for each in passes[1:2]]
        # The upper ontology's own classes get only the short pass.
        rounds.append(([*self.plan.probes], passes[0]))
        rounds += [([None, *roots, *others], each) for each in passes[1:]]
        for targets, each in rounds:
            probe, due = partial(self._probe, each), filter(self._is_due, dict.fromkeys(targets))
            self.asker.each(probe, due, f"Looking for conflicts, {each.seconds:g} s a class")
            # Once its stand-in is settled, a class itself is quickly settled the same way.
            covered = (c for c, other in self.plan.stand_ins.items() if not self._is_due(other))
            self.asker.each(probe, filter(self._is_due, covered), "Following up subclasses")

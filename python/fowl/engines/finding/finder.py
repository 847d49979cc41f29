"""Finds many models of one theory, each for some assumptions."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from fowl import tuning
from fowl.engines.finding.builder.clauses import Assumption, Clausifier
from fowl.engines.finding.builder.records import Found, Limits
from fowl.engines.finding.builder.search import Search
from fowl.engines.finding.scaffold.closing import Closure
from fowl.engines.finding.scaffold.lookahead import Sorts
from fowl.engines.finding.scaffold.placing import PLACEMENT, placements, without_constants
from fowl.engines.finding.scaffold.search import ScaffoldSearch
from fowl.engines.finding.scaffold.template import Template
from fowl.engines.finding.scaffold.world import World
from fowl.kernel.models.examining import Examiner
from fowl.logic.plain import Plain


@dataclass
class Scaffolding:
    template: Template
    trusted: set[int]
    """The positions of the formulas that the scaffold was made to fit."""
    placed: list[str]
    """The constants that may be any element. Any other is a copy of the kit named value."""
    guides: dict[int, list[Plain]] = field(default_factory=dict)
    """What the solver gets in place of some formulas, in a form that it does better with."""


@dataclass
class Problem:
    formulas: list[Plain]
    classes: list[str]
    """The unary predicates to seek instances of. No formula need mention them."""
    scaffolding: Scaffolding | None = None


class Finder:
    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        self.examiner = Examiner(problem.formulas, problem.classes)

    def propose(self, assumptions: Sequence[Assumption], limits: Limits) -> Found:
        """A candidate, yet to be checked, that satisfies as many assumptions as it can."""
        search = self._search
        if assumptions and isinstance(search, ScaffoldSearch) and not search.habits:
            self.propose((), Limits(work=tuning.FINDER_WORK_FOR_HABITS))
        hopeful = [
            assumption
            for assumption in assumptions
            if self._way_to_barred(assumption, limits) is None
        ]
        found = search.run(hopeful, limits) if hopeful or not assumptions else Found()
        if found.tables and not assumptions and isinstance(search, ScaffoldSearch):
            search.remember_habits()
        return found

    def blame(self, assumptions: Sequence[Assumption], limits: Limits) -> list[int]:
        """The positions of the formulas that defeat a search."""
        if ways := [
            n for assumption in assumptions for n in self._way_to_barred(assumption, limits) or ()
        ]:
            return ways
        if isinstance(self._search, ScaffoldSearch):
            if foreseen := self._search.obstacles_ahead(assumptions):
                return foreseen
            assert isinstance(self._blaming, ScaffoldSearch)
            self._blaming.habits = self._search.habits
        return self._blaming.run(assumptions, limits).blamed

    def _way_to_barred(self, assumption: Assumption, limits: Limits) -> list[int] | None:
        if not self._problem.scaffolding:
            return None
        return self._scaffold[1].way_to(assumption.inside[0], limits.barred)

    @cached_property
    def _search(self) -> Search:
        return self._new_search(blames=False)

    @cached_property
    def _blaming(self) -> Search:
        return self._new_search(blames=True)

    def _new_search(self, blames: bool) -> Search:
        if scaffolding := self._problem.scaffolding:
            return ScaffoldSearch(*self._scaffold, scaffolding.trusted, blames)
        clausifier = Clausifier()
        for number, formula in enumerate(self._problem.formulas):
            clausifier.add(formula, number)
        return Search(clausifier.out, blames)

    @cached_property
    def _scaffold(self) -> tuple[Closure, Sorts]:
        formulas, scaffolding = self._problem.formulas, self._problem.scaffolding
        assert scaffolding
        template = scaffolding.template
        closure = Closure(template)
        closure.define(formulas)
        placed = set(scaffolding.placed)
        names = {element: name for name, element in template.constants.items()}
        constants = (names.get(element, f"#{element}") for element in range(template.size))
        clausifier = Clausifier(constants, closure.tests, nests=True)
        for number, formula in enumerate(formulas):
            for each in scaffolding.guides.get(number, [formula]):
                for part in closure.open_parts(each, number in scaffolding.trusted):
                    for piece in without_constants(part, placed):
                        clausifier.add(piece, number)
        for placement in placements(scaffolding.placed):
            clausifier.add(placement, PLACEMENT)
        world = World(closure)
        for _ in range(template.size, len(clausifier.out.constants)):
            world.add_copy(template.kits["value"])
        return closure, Sorts(clausifier.out, closure, world)

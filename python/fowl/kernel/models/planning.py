"""The order in which to find values for a formula's variables: by joins, not by trying all."""

from dataclasses import dataclass

from fowl.logic import plain
from fowl.logic.plain import All, And, Atom, Equal, Iff, Not, Or, Plain, Signed, Some, conjuncts

_DEEPEST_SOURCE = 4
"""How far into a compound formula to look for atoms that give values. Each level doubles that."""
_MOST_BRANCHINGS = 2
"""Each branching copies the rest of the plan."""


@dataclass
class Test:
    goals: list[Signed]


@dataclass
class Draw:
    """The goal gives these variables their values, and holds of them."""

    goal: Signed
    variables: list[int]


@dataclass
class Guess:
    """The variable takes every element in turn."""

    variable: int


@dataclass
class Branch:
    plans: list[list["Step"]]


Step = Test | Draw | Guess | Branch


def alternatives(goal: Signed) -> list[list[Signed]] | None:
    """The ways for a disjunction or an equivalence to have its truth value."""
    formula, sign = goal
    match formula:
        case Iff(left, right):
            return [conjuncts(left, one) + conjuncts(right, one == sign) for one in (True, False)]
        case Or(parts) | And(parts) if isinstance(formula, Or) == sign:
            return [conjuncts(part, sign) for part in parts]
    return None


def witnessed(goal: Signed) -> tuple[tuple[int, ...], list[Signed]] | None:
    """The variables and the conjuncts of a goal that says that something exists."""
    formula, sign = goal
    if isinstance(formula, Some | All) and isinstance(formula, Some) == sign:
        return formula.variables, conjuncts(formula.body, sign)
    return None


class Planner:
    """Serves one formula, and the formulas inside it."""

    def __init__(self) -> None:
        self._free: dict[int, frozenset[int]] = {}

    def free(self, formula: Plain) -> frozenset[int]:
        if id(formula) not in self._free:
            found = {v for v in plain.leaves(plain.terms_of(formula)) if isinstance(v, int)}
            found.update(*[self.free(part) for part in plain.subformulas(formula)])
            self._free[id(formula)] = frozenset(found.difference(plain.bound_by(formula)))
        return self._free[id(formula)]

    def plan(
        self, goals: list[Signed], unbound: set[int], branchings: int = _MOST_BRANCHINGS
    ) -> list[Step]:
        """Tests each goal once its variables have values, and guesses only as a last resort."""
        steps: list[Step] = []
        while True:
            if ready := [goal for goal in goals if unbound.isdisjoint(self.free(goal[0]))]:
                steps.append(Test(sorted(ready, key=lambda goal: not _is_flat(goal[0]))))
                goals = [goal for goal in goals if not unbound.isdisjoint(self.free(goal[0]))]
            if not unbound:
                return steps
            if source := self._best_source(goals, unbound):
                steps.append(Draw(source, sorted(self.free(source[0]) & unbound)))
                goals = [goal for goal in goals if goal is not source]
                unbound = unbound - self.free(source[0])
                continue
            forks = [goal for goal in goals if alternatives(goal) is not None]
            if forks and branchings:
                rest = [goal for goal in goals if goal is not forks[0]]
                ways = alternatives(forks[0]) or []
                plans = [self.plan(way + rest, unbound, branchings - 1) for way in ways]
                return [*steps, Branch(plans)]
            steps.append(Guess(min(unbound)))
            unbound = unbound - {min(unbound)}

    def _best_source(self, goals: list[Signed], unbound: set[int]) -> Signed | None:
        def rank(goal: Signed) -> tuple[bool, int, bool, int]:
            own = self.free(goal[0])
            known, unknown = len(own - unbound), len(own & unbound)
            return not isinstance(goal[0], Equal), -known, not _is_flat(goal[0]), unknown

        return next((g for g in sorted(goals, key=rank) if self._gives_all(g, unbound)), None)

    def _gives_all(self, goal: Signed, unbound: set[int], depth: int = _DEEPEST_SOURCE) -> bool:
        """Whether the goal by itself gives values to all its unbound variables."""
        formula, sign = goal
        own = unbound & self.free(formula)
        if isinstance(formula, Atom | Equal):
            terms = plain.terms_of(formula)
            inside = plain.leaves(term for term in terms if isinstance(term, plain.Apply))
            has_anchor = isinstance(formula, Atom) or not all(term in own for term in terms)
            return sign and has_anchor and own.isdisjoint(inside)
        if not depth:
            return False
        if found := witnessed(goal):
            return self._give_all(found[1], own | set(found[0]), own, depth - 1)
        ways = alternatives(goal)
        return ways is not None and all(self._give_all(way, own, own, depth - 1) for way in ways)

    def _give_all(
        self, goals: list[Signed], unbound: set[int], wanted: set[int], depth: int
    ) -> bool:
        while wanted & unbound:
            useful = (goal for goal in goals if self.free(goal[0]) & unbound)
            source = next((g for g in useful if self._gives_all(g, unbound, depth)), None)
            if source is None:
                return False
            unbound = unbound - self.free(source[0])
        return True


def _is_flat(formula: Plain) -> bool:
    return not plain.subformulas(formula.body if isinstance(formula, Not) else formula)

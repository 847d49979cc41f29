"""Grows a model: ground what has come true, let the SAT solver choose, and repeat.

Each constant is an element, and constants may turn out equal. A witness for an existential is at
first one element that all who need it share. Where that cannot work, the solver's core says which
existentials to blame, and they are offered other elements. Witnesses are never equal to anything
else; where a rule would have them be, that is taken as a hint about what to offer.
"""

import math
import operator
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Sequence
from functools import partial

from pysat.solvers import Solver

from fowl import tuning
from fowl.engines.finding.builder.clauses import (
    EQUAL,
    EXISTS,
    Assumption,
    Atom,
    Clausifier,
    Existential,
    Rules,
)
from fowl.engines.finding.builder.equality import equality_rules, tables_of
from fowl.engines.finding.builder.grounding import Grounder
from fowl.engines.finding.builder.records import Choice, Found, Limits
from fowl.kernel.models.model import ModelTables
from fowl.logic.plain import Plain

_ASSUMPTION, _SHUN, _SOURCE = "#assumption", "#shun", "#source "
_COSTS = tuning.FINDER_COSTS
_NO_ATOM: Atom = ("#more",)
_IS_POSITIVE = partial(operator.lt, 0)


def find_model(formulas: list[Plain], work: float = math.inf) -> Found:
    """Its tables are a candidate, which the caller must check."""
    clausifier = Clausifier()
    for formula in formulas:
        clausifier.add(formula)
    return Search(clausifier.out).run(limits=Limits(work=work))


class Search:
    def __init__(self, rules: Rules, blames: bool = False) -> None:
        """To blame, it makes each formula an assumption of every rule that comes from it."""
        self._rules, self._grounder = rules, Grounder()
        self._ground_rules: list[tuple[list[Atom], list[Atom]]] = []
        self._sources = [(f"{_SOURCE}{each}",) for each in set(rules.sources)] if blames else []
        for (body, head), source in zip(rules.rules, rules.sources, strict=True):
            body = [*body, (f"{_SOURCE}{source}",)] if blames else body
            if any(term < 0 for atom in body for term in atom[1:]):
                self._grounder.add_rule(body, head)
            else:
                self._ground_rules.append((body, head))
        self._constants = range(max(len(rules.constants), 1))
        """The elements that may turn out equal."""
        self._has_equality = False
        self._work, self._limit, self._patience = 0.0, math.inf, math.inf
        """In units. `tuning.FINDER_COSTS` has what each kind of step adds."""
        self._barred = frozenset[str]()
        self._apart = [set(group) for group in rules.apart]

    def _restart(self) -> None:
        self._solver = Solver(name="minisat22")
        self._grounder.facts.clear()
        self._numbers: dict[Atom, int] = {}
        self._atoms = [_NO_ATOM]
        self._phased = 0
        self._certain: set[Atom] = set()
        self._believed: set[Atom] = set()
        self._true: set[int] = set()
        self._guessed: list[Atom] = []
        """Between them, what is believed: the solver's last model, and what has followed since."""
        self._new: deque[Atom] = deque()
        self._needs: deque[Atom] = deque()
        self._open: dict[int, Choice] = {}
        """By the variable which says that none of the offers will do."""
        self._assumed: dict[int, Assumption | None] = {}
        """The literals that may be given up: assumptions, and the classes that they avoid."""
        self._blame: Counter[int] = Counter()
        self._picks: dict[int, None] = {}
        """What the solver chose to make true. It keeps to that, or it would wander."""
        self._size = self._constants.stop
        self._shared: dict[str, list[int]] = defaultdict(list)
        self._hints: dict[int, set[int]] = defaultdict(set)
        for source in self._sources:
            self._believe(source)
        for element in self._constants:
            self._instance([], [(EXISTS, element)])
        for body, head in self._ground_rules:
            self._instance(body, head)

    def run(self, assumptions: Sequence[Assumption] = (), limits: Limits | None = None) -> Found:
        """One model, in which as many of the assumptions as it can manage come true."""
        limits, found = limits or Limits(), Found()
        self._work, self._limit = 0, limits.work
        # One hard assumption must not cost the others their model.
        self._patience = limits.work / (2 if len(assumptions) > 1 else 1)
        self._barred = limits.barred
        self._restart()
        self._ground()
        for assumption in assumptions:
            self._add_assumption(len(self._atoms), assumption)
        while self._size - self._constants.stop < tuning.FINDER_ELEMENTS:
            self._ground()
            true = self._solve(found, limits.max_unsat_cores)
            if true is None or not self._is_of_use(assumptions):
                break
            self._adopt(true)
            if not self._new and not self._miscounts():
                found.tables = self._tables(self._stated(sorted(true)))
                break
        found.work = self._work
        return found

    def _is_of_use(self, assumptions: Sequence[Assumption]) -> bool:
        """Whether a model would still show something that was asked for."""
        if assumptions and all(each.outside for each in assumptions):
            return None in self._assumed.values() and any(self._assumed.values())
        return not assumptions or any(self._assumed.values())

    def _adopt(self, true: set[int]) -> None:
        """Believes the solver's model. It is much like the last, so only the changes are read."""
        lapsed = [atom for atom in self._guessed if self._numbers.get(atom) not in true]
        self._believed.difference_update(lapsed, self._stated(self._true - true))
        came = self._stated(sorted(true - self._true))
        self._believed.update(came, self._sources)
        self._true, self._guessed = true, []
        known = self._grounder.facts.atoms
        self._new.extend([atom for atom in came if atom not in known])
        self._picks.update(dict.fromkeys(self._numbers[atom] for atom in self._new))

    def _stated(self, numbers: Iterable[int]) -> list[Atom]:
        atoms = map(self._atoms.__getitem__, numbers)
        return [atom for atom in atoms if atom is not _NO_ATOM and atom[0] != _SHUN]

    def _add_assumption(self, number: int, assumption: Assumption) -> None:
        need = (f"{_ASSUMPTION}{number}",)
        marks: list[Atom] = [(name, -1) for name in assumption.inside]
        self._assumed[self._number(need)] = assumption
        for name in assumption.outside:
            self._assumed[self._number((_SHUN, need, name))] = None
        self._believed.add(need)
        self._guessed.append(need)
        self._grounder.facts.add(need)
        self._meet(
            need, [Existential(need[0], f"{need[0]}.0", (), marks, -1, assumption=assumption)]
        )
        self._ground()

    def _ground(self) -> None:
        while self._new or self._needs:
            if not self._new:
                if self._work > self._limit:
                    return
                need = self._needs.popleft()
                self._meet(need, self._rules.existentials[need[0]])
                continue
            atom = self._new.popleft()
            if atom in self._grounder.facts.atoms:
                continue
            if atom[0] in self._barred:
                self._grounder.facts.add(atom)
                self._instance([atom], [])
                continue
            if atom[0] == EQUAL:
                self._on_equality(atom)
            elif atom[0] == EXISTS:
                self._on_existence(atom[1])
            elif atom[0] in self._rules.existentials:
                self._needs.append(atom)
            self._work += _COSTS.fact
            for body, head in self._grounder.add(atom):
                self._work += _COSTS.instance
                self._instance(body, head)

    def _instance(self, body: list[Atom], head: list[Atom]) -> None:
        certain, options = self._certain, []
        for atom in head:
            if atom in certain:
                return
            if atom[0] == EQUAL and not (atom[1] in self._constants and atom[2] in self._constants):
                self._hints[atom[1]].add(atom[2])
                self._hints[atom[2]].add(atom[1])
            elif atom[0] != EQUAL or not self._are_apart(atom[1], atom[2]):
                options.append(atom)
        doubtful = [atom for atom in body if atom not in certain]
        number = self._number
        self._solver.add_clause([-number(a) for a in doubtful] + [number(a) for a in options])
        if len(options) == 1 and options[0][0] != EQUAL and self._believed.issuperset(doubtful):
            if not doubtful:
                certain.add(options[0])
            self._believe(options[0])

    def _are_apart(self, one: int, other: int) -> bool:
        return one != other and any(one in group and other in group for group in self._apart)

    def _believe(self, atom: Atom) -> None:
        if atom not in self._believed:
            self._believed.add(atom)
            self._guessed.append(atom)
            self._new.append(atom)

    def _number(self, atom: Atom) -> int:
        number = self._numbers.get(atom)
        if number is None:
            number = self._numbers[atom] = len(self._atoms)
            self._atoms.append(atom)
        return number

    def _solve(self, found: Found, max_unsat_cores: float) -> set[int] | None:
        solver = self._solver
        while self._work < self._limit:
            # Choosing "false" wherever it may makes the solver's models minimal.
            solver.set_phases([-n for n in range(self._phased + 1, len(self._atoms))])
            self._phased = len(self._atoms) - 1
            sources = [self._numbers[each] for each in self._sources if each in self._numbers]
            solver.conf_budget(tuning.FINDER_CONFLICTS)
            offers = [-more for more in self._open]
            before = solver.accum_stats()["propagations"]
            outcome = solver.solve_limited([*sources, *self._assumed, *offers, *self._picks])
            self._work += _COSTS.propagation * (solver.accum_stats()["propagations"] - before)
            self._work += _COSTS.variable * len(self._atoms) if outcome else _COSTS.conflict
            if outcome:
                return set(filter(_IS_POSITIVE, solver.get_model()))
            if outcome is False and not self._mend(solver.get_core() or [], found, max_unsat_cores):
                break
        return None

    def _mend(self, core: list[int], found: Found, max_unsat_cores: float) -> bool:
        """Offers more elements to the existentials in an unsat core, or drops an assumption."""
        if picks := [literal for literal in core if literal in self._picks]:
            for each in picks:
                del self._picks[each]
            return True
        choices = [-literal for literal in core if literal < 0]
        assumed = [literal for literal in core if literal in self._assumed]
        if self._sources:
            names = (self._atoms[n][0] for n in core if n > 0 and n not in self._assumed)
            found.blamed = sorted(int(name.removeprefix(_SOURCE)) for name in names)
        self._blame.update(assumed)
        if assumed and self._work > self._patience:
            max_unsat_cores = 0
        if all(self._blame[each] <= max_unsat_cores for each in assumed) and self._widen(choices):
            return True
        if not assumed:
            return False
        dropped = max(assumed, key=lambda each: (not self._assumed[each], self._blame[each]))
        if self._assumed.pop(dropped):
            self._picks.clear()
        else:  # it was not the assumption's own fault
            self._blame.subtract(dict.fromkeys(assumed, self._blame[dropped]))
        self._solver.add_clause([-dropped])
        return True

    def _meet(self, need: Atom, existentials: list[Existential]) -> None:
        for existential in existentials:
            self._work += _COSTS.existential
            choice = Choice(existential, need[1:])
            if existential.count:
                elements = self._several(choice)
                if len(elements) < existential.count:
                    self._instance([need], [])
                for element in elements:
                    self._instance([need], [self._witness(choice, element)])
                continue
            fitting = self._fitting(choice) if len(existentials) == 1 else None
            elements = self._first_offer(choice) if fitting is None else [fitting]
            self._offer(choice, self._number(need), elements)
            if elements and need in self._believed:
                self._believe((existential.witness, *choice.arguments, elements[0]))
                self._believe((EXISTS, elements[0]))
                for name in existential.assumption.inside if existential.assumption else ():
                    self._believe((name, elements[0]))

    def _first_offer(self, choice: Choice) -> list[int]:
        return (
            [self._new_element()]
            if choice.existential.assumption
            else self._pool(choice.existential, 1)
        )

    def _several(self, choice: Choice) -> list[int]:
        count = choice.existential.count
        return self._pool(choice.existential, count) if count <= tuning.FINDER_ELEMENTS else []

    def _new_element(self) -> int:
        self._size += 1
        return self._size - 1

    def _pool(self, existential: Existential, count: int) -> list[int]:
        pool = self._shared[existential.witness]
        while len(pool) < count:
            pool.append(self._new_element())
        return pool[:count]

    def _witness(self, choice: Choice, element: int) -> Atom:
        existential = choice.existential
        atom = (existential.witness, *choice.arguments, element)
        self._instance([atom], [(EXISTS, element)])
        if existential.assumption:
            for name in existential.assumption.inside:
                self._instance([atom], [(name, element)])
            for name in existential.assumption.outside:
                self._instance([(_SHUN, (existential.need,), name), atom, (name, element)], [])
        return atom

    def _offer(self, choice: Choice, condition: int, elements: list[int]) -> None:
        options = [self._number(self._witness(choice, element)) for element in elements]
        more = len(self._atoms)
        self._atoms.append(_NO_ATOM)
        self._solver.add_clause([-condition, *options, more])
        choice.offered += elements
        self._open[more] = choice

    def _marked(self, choice: Choice, mark: Atom, element: int) -> Atom:
        values = dict(zip(choice.existential.variables, choice.arguments, strict=True))
        values[choice.existential.variable] = element
        return tuple([values.get(term, term) for term in mark])

    def _fitting(self, choice: Choice) -> int | None:
        """An element that already is what the witness has to be."""
        return next((e for e in self._neighbours(choice) if self._fits(choice, e)), None)

    def _fits(self, choice: Choice, element: int) -> bool:
        marks = (self._marked(choice, mark, element) for mark in choice.existential.marks)
        return self._believed.issuperset(marks)

    def _neighbours(self, choice: Choice) -> list[int]:
        """The elements that are already related as the witness has to be."""
        variable = choice.existential.variable
        mark = next((m for m in choice.existential.marks if len(m) > 2), None)
        if mark is None:
            return []
        pattern = self._marked(choice, mark, variable)
        places = tuple(i for i in range(1, len(mark)) if mark[i] != variable)
        key = (mark[0], *[pattern[i] for i in places]) if places else mark[0]
        rows = self._grounder.facts.index(mark[0], places).get(key, ())
        return [row[mark.index(variable)] for row in rows]

    def _widen(self, core: list[int]) -> bool:
        offers = self._further_offers({more: self._open[more] for more in core})
        for more, elements in offers.items():
            self._offer(self._open.pop(more), more, elements)
        return bool(offers)

    def _further_offers(self, core: dict[int, Choice]) -> dict[int, list[int]]:
        offers = {}
        for more, choice in core.items():
            hinted = {other for element in choice.offered for other in self._hints[element]}
            if hinted := hinted.difference(choice.offered):
                offers[more] = sorted(hinted)
        if not offers:
            for more, choice in core.items():
                if (
                    not choice.existential.assumption
                ):  # its element was new, so another would do no better
                    size = len(self._shared[choice.existential.witness])
                    offers[more] = self._pool(choice.existential, size + 1)[-1:]
        return offers

    def _miscounts(self) -> bool:
        """Adds a clause for each cardinality that the solver's model gets wrong."""
        found = False
        for cardinality in self._rules.cardinalities:
            members = defaultdict(list)
            for atom in self._grounder.facts.by_predicate[cardinality.member]:
                if atom in self._believed:
                    members[cardinality.total, *atom[1:-1]].append(atom)
            for total, atoms in members.items():
                if len(atoms) >= cardinality.count and total not in self._believed:
                    self._instance(atoms[: cardinality.count], [total])
                    found = True
        return found

    def _on_existence(self, element: int) -> None:
        return

    def _on_equality(self, atom: Atom) -> None:
        if self._are_apart(atom[1], atom[2]):
            self._instance([atom], [])
        if self._has_equality:
            return
        self._has_equality = True
        for body, head in equality_rules(self._rules):
            self._grounder.add_rule(body, head)

    def _tables(self, true: list[Atom]) -> ModelTables:
        return tables_of(self._rules, true)

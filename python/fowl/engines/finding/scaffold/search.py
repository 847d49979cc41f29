"""The builder's search, with the elements and the closed predicates of a scaffold."""

from collections import Counter, defaultdict, deque
from collections.abc import Iterator, Sequence
from itertools import chain, islice

from fowl import tuning
from fowl.engines.finding.builder.clauses import (
    EQUAL,
    EXISTS,
    FUNCTION,
    Assumption,
    Atom,
    Existential,
)
from fowl.engines.finding.builder.equality import leaders
from fowl.engines.finding.builder.records import Choice
from fowl.engines.finding.builder.search import Search
from fowl.engines.finding.scaffold.closing import Closure
from fowl.engines.finding.scaffold.lookahead import Lookahead, Sorts, elements_of
from fowl.engines.finding.scaffold.placing import NAMES, PLACEMENT
from fowl.engines.finding.scaffold.world import SEED, World
from fowl.kernel.models.model import ModelTables

_MOST_TRACED = 8


class ScaffoldSearch(Search):
    """A copy of a kit exists as a whole or not at all, and its facts come with it."""

    def __init__(
        self,
        closure: Closure,
        sorts: Sorts,
        yielding: set[int],
        blames: bool,
    ) -> None:
        """The existentials of the `yielding` formulas wait, since others may satisfy them."""
        super().__init__(sorts.rules, blames)
        self._closure, self._sorts, self._yielding = closure, sorts, yielding
        self._world: World = sorts.world
        self._constants = range(closure.template.size, len(sorts.rules.constants))

        def follows(existential: Existential) -> bool:
            # What is ruled out beforehand cannot be blamed.
            return not blames and (existential.is_nested or existential.source not in yielding)

        self._follows = follows
        self._loose = Lookahead(sorts, follows, self._count_lookahead)
        self._strict = Lookahead(sorts, follows, self._count_lookahead, is_strict=True)
        self.habits: dict[Atom, int] = {}
        """The witnesses of an earlier model of the formulas alone. They are offered first."""

    def _restart(self) -> None:
        self._present: list[int] = []
        """The copies whose facts the grounder has."""
        self._taken = {self._world.home[each] for each in (*self.habits.values(), *self._constants)}
        self._classes: dict[int, set[str]] = defaultdict(set)
        """The unary predicates that have been believed of each element."""
        self._maker: dict[int, Choice] = {}
        """For a copy, the existential that it was first offered to."""
        self._uses: Counter[int] = Counter()
        self._later: deque[Atom] = deque()
        self._unplaced: deque[Atom] = deque()
        self._depths: Counter[int] = Counter()
        """For a copy, how many existentials lie between it and the seed or an assumption."""
        super()._restart()
        self._instance([], [(EXISTS, SEED)])
        for predicate, row in self._closure.seed_facts:
            self._instance([], [(predicate, *row)])

    def _ground(self) -> None:
        super()._ground()
        while (self._unplaced or self._later) and self._work < self._limit:
            need = (self._unplaced or self._later).popleft()
            super()._meet(need, self._rules.existentials[need[0]])
            super()._ground()

    def _meet(self, need: Atom, existentials: list[Existential]) -> None:
        if existentials[0].source in self._yielding and not existentials[0].assumption:
            self._later.append(need)
        elif existentials[0].source == PLACEMENT:
            self._unplaced.append(need)
        else:
            super()._meet(need, existentials)

    def _instance(self, body: list[Atom], head: list[Atom]) -> None:
        closed, home = self._sorts.closed, self._world.home
        options = []
        for atom in head:
            if atom[0] == EXISTS:
                options.append((EXISTS, home[atom[1]]))
            elif atom[0] not in closed:
                options.append(atom)
            elif self._sorts.is_true(atom):
                return
        if len(options) > 1 and not self._sources:
            # The solver would try each, and learn only after grounding it that it cannot be.
            options = [
                each
                for each in options
                if each[0] in (EQUAL, EXISTS) or self._loose.is_possible(each)
            ]
        conditions = []
        for atom in body:
            if atom[0] not in closed and atom[0] != EXISTS:
                conditions.append(atom)
            elif atom[0] == EXISTS or self._sorts.is_true(atom):
                conditions += [(EXISTS, home[element]) for element in atom[1:] if home[element]]
            else:
                return
        super()._instance(conditions, options)

    def _believe(self, atom: Atom) -> None:
        if atom[0] == EXISTS:
            super()._believe((EXISTS, self._world.home[atom[1]]))
        elif atom[0] not in self._sorts.closed:
            super()._believe(atom)
            if len(atom) == 2:
                self._classes[atom[1]].add(atom[0])

    def _on_existence(self, element: int) -> None:
        if self._world.home[element] != element:
            return
        self._new.extend((EXISTS, each) for each in self._world.members(element)[1:])
        for predicate, row in self._world.facts_of(element, self._present):
            if self._grounder.is_watched(predicate):
                self._new.append((predicate, *row))
        self._present.append(element)

    def _fitting(self, choice: Choice) -> int | None:
        existential, closed = choice.existential, self._sorts.closed
        clues = [clue for clue in existential.clues if clue[0] not in closed]
        if not clues:
            return None
        for clue in (each for each in clues if each[0].startswith(NAMES)):
            if named := self._matches(choice, clue):
                return next(self._usable(choice, iter(named)), None)
        for element in self._matches(choice, max(clues, key=len)):
            is_met = all(element in self._matches(choice, clue, element) for clue in clues)
            if is_met and self._loose.can_witness(existential, choice.arguments, element):
                return element
        return None

    def _matches(self, choice: Choice, clue: Atom, element: int | None = None) -> list[int]:
        """The elements that a believed atom of this form has in the witness's place."""
        variable = choice.existential.variable
        pattern = self._marked(choice, clue, variable if element is None else element)
        places = tuple(i for i in range(1, len(clue)) if pattern[i] >= 0)
        key = (clue[0], *[pattern[i] for i in places]) if places else clue[0]
        rows = self._grounder.facts.index(clue[0], places).get(key, ())
        return [row[clue.index(variable)] for row in rows if row in self._believed]

    def _witness(self, choice: Choice, element: int) -> Atom:
        self._taken.add(self._world.home[element])
        self._maker.setdefault(self._world.home[element], choice)
        self._uses[element] += 1
        self._depths.setdefault(self._world.home[element], self._depth(choice) + 1)
        if element not in self._earlier(choice.existential):
            self._earlier(choice.existential).append(element)
        return super()._witness(choice, element)

    def _earlier(self, existential: Existential) -> list[int]:
        """The witnesses to share. Individuals all share, since every model has to hold them."""
        is_name = any(mark[0].startswith(NAMES) for mark in existential.marks)
        return (
            []
            if existential.assumption
            else self._shared[NAMES if is_name else existential.witness]
        )

    def _suits(self, choice: Choice, element: int) -> bool:
        """Whether it is not yet anything that the witness cannot be."""
        if self._world.home[element] not in self._taken and self._world.home[element] != SEED:
            return True
        own = self._classes[element]
        unary = (mark[0] for mark in choice.existential.marks if len(mark) == 2)
        return all(own.isdisjoint(self._sorts.rivals(name)) for name in unary)

    def _depth(self, choice: Choice) -> int:
        homes = (self._world.home[each] for each in choice.arguments)
        return max((self._depths[home] for home in homes if home != SEED), default=0)

    def _first_offer(self, choice: Choice) -> list[int]:
        existential, arguments = choice.existential, choice.arguments
        if (habit := self.habits.get((existential.witness, *arguments))) is not None:
            return [habit]
        earlier = self._earlier(existential)
        for mark in existential.marks:
            if (
                len(mark) == 2
                and not mark[0].startswith(NAMES)
                and self._sorts.is_enumerated(mark[0])
            ):
                earlier = self._matches(choice, mark) + earlier
        if self._depth(choice) > tuning.SCAFFOLD_DEEPEST:
            candidates = chain(earlier, self._near(choice), self._old(choice))
            return list(islice(self._usable(choice, candidates), 1))
        for lookahead in (self._strict, self._loose):
            candidates = chain(earlier, self._fresh(choice), self._near(choice), self._old(choice))
            for element in candidates:
                if self._suits(choice, element) and lookahead.can_witness(
                    existential, arguments, element
                ):
                    return [self._thrifty(choice, element)]
        return list(islice(self._usable(choice, chain(self._near(choice), self._old(choice))), 1))

    def _thrifty(self, choice: Choice, element: int) -> int:
        """In place of an element of a new, large copy: its like in one that is there already."""
        world = self._world
        home, kit = world.home[element], world.kit[element]
        if (
            home == SEED
            or home in self._taken
            or len(kit) < tuning.SCAFFOLD_LARGE_KIT
            or choice.existential.assumption
        ):
            return element
        own = {world.home[each] for each in choice.arguments}
        alike = (
            h + element - home for h in world.copies[kit] if h in self._present and h not in own
        )
        return next((each for each in alike if self._suits(choice, each)), element)

    def _several(self, choice: Choice) -> list[int]:
        existential, found = choice.existential, list[int]()
        earlier = list(self._earlier(existential))
        while len(found) < min(existential.count, tuning.SCAFFOLD_MOST_OFFERS):
            candidates = chain(earlier, self._fresh(choice), self._near(choice), self._old(choice))
            usable = self._usable(choice, (each for each in candidates if each not in found))
            if (element := next(usable, None)) is None:
                break
            found.append(element)
            self._taken.add(self._world.home[element])
        return found

    def _further_offers(self, core: dict[int, Choice]) -> dict[int, list[int]]:
        offers = {}
        # New copies make the model larger, so those at hand are tried first.
        untried = (each for each in core.values() if len(each.offered) < 2)
        may_grow = not any(list(self._usable(each, self._near(each))) for each in untried)
        for more, choice in core.items():
            if len(choice.offered) >= tuning.SCAFFOLD_MOST_OFFERS:
                continue
            earlier = self._earlier(choice.existential)
            earlier.sort(key=choice.offered.__contains__)  # others need not repeat the mistake
            hinted = sorted({other for each in choice.offered for other in self._hints[each]})
            elements = list(self._usable(choice, iter(hinted)))
            if not elements:
                elements = list(self._usable(choice, self._near(choice)))
                if may_grow:
                    elements += self._another_kit(choice)
                    old = (each for each in self._old(choice) if self._suits(choice, each))
                    elements += islice(self._usable(choice, old), tuning.SCAFFOLD_OLD_AT_A_TIME)
            if elements:
                offers[more] = list(dict.fromkeys(elements))
        return offers

    def _count_lookahead(self) -> None:
        self._work += tuning.FINDER_COSTS.lookahead

    def _usable(self, choice: Choice, elements: Iterator[int]) -> Iterator[int]:
        existential, arguments = choice.existential, choice.arguments
        untried = (each for each in elements if each not in choice.offered)
        return (each for each in untried if self._loose.can_witness(existential, arguments, each))

    def _another_kit(self, choice: Choice) -> list[int]:
        """An element of a new copy: of the kit, and then in the role, that was offered least."""
        world, existential = self._world, choice.existential
        own = {world.home[each] for each in choice.arguments}
        # If the first offer was shared, a copy of its own of the same kit is the likeliest mend.
        is_shared = choice.offered and self._maker[world.home[choice.offered[0]]] is not choice
        made = choice.offered[1:] if is_shared else choice.offered
        offered = [each for each in made if world.home[each] not in own]
        kits, roles = (
            Counter(world.kit[e] for e in offered),
            Counter(world.role[e] for e in offered),
        )
        fresh = sorted(
            self._fresh(choice), key=lambda e: (kits[world.kit[e]], roles[world.role[e]])
        )
        for lookahead in (self._strict, self._loose):
            for element in fresh:
                if lookahead.can_witness(existential, choice.arguments, element):
                    self._taken.add(world.home[element])
                    return [element]
        return []

    def _options(self, choice: Choice) -> int:
        return self._loose.options(choice.existential, self._world.image(choice.arguments))

    def _fresh(self, choice: Choice) -> Iterator[int]:
        """The elements that might do, in a copy of each kit that is not in use."""
        world, unused = self._world, dict[range, int]()
        start = world.second_copies.start
        for twin in elements_of(self._options(choice) >> start << start):
            kit = world.kit[twin]
            if kit not in unused:
                free = (home for home in world.copies[kit] if home not in self._taken)
                unused[kit] = next(free, None) or world.add_copy(kit)
            yield unused[kit] + world.role[twin] - kit.start

    def _near(self, choice: Choice) -> Iterator[int]:
        """Those in the arguments' own copies, the least used first."""
        world, options = self._world, self._options(choice)
        found = {}
        for argument, image in zip(choice.arguments, world.image(choice.arguments), strict=True):
            if world.home[argument] != SEED:
                for element in world.members(world.home[argument]):
                    if options >> (element - argument + image) & 1:
                        found[element] = element in choice.arguments, self._uses[element], -element
        return iter(sorted(found, key=found.__getitem__))

    def _old(self, choice: Choice) -> Iterator[int]:
        """Those in the seed, and in the copies that are already in use."""
        world, options = self._world, self._options(choice)
        block = len(world.second_copies)
        yield from (each for each in world.members(SEED) if options >> each & 1)
        for home in (each for each in self._present if each != SEED):
            yield from (e for e in world.members(home) if options >> (world.role[e] + block) & 1)

    def obstacles_ahead(self, assumptions: Sequence[Assumption]) -> list[int]:
        """Why there is no element for an assumption or, without one, for some individual."""
        wanted = [name for assumption in assumptions for name in assumption.inside]
        wanted = wanted or [name for name in self._sorts.implications if name.startswith(NAMES)]
        lacking = islice(filter(self._loose.obstacles, sorted(wanted)), _MOST_TRACED)
        # A fresh one knows only the causes that bear on these.
        fresh = Lookahead(self._sorts, self._follows, self._count_lookahead)
        return list(dict.fromkeys(chain.from_iterable(map(fresh.obstacles, lacking))))

    def remember_habits(self) -> None:
        witnesses = {each.witness for group in self._rules.existentials.values() for each in group}
        self.habits = {atom[:-1]: atom[-1] for atom in self._believed if atom[0] in witnesses}

    def _tables(self, true: list[Atom]) -> ModelTables:
        world = self._world
        homes = sorted(atom[1] for atom in true if atom[0] == EXISTS)
        leader = leaders([e for home in homes for e in world.members(home)], true)
        numbers = {element: n for n, element in enumerate(sorted(set(leader.values())))}
        place = {element: numbers[first] for element, first in leader.items()}
        closed = (f for n, home in enumerate(homes) for f in world.facts_of(home, homes[:n]))
        constants = {name: place[e] for name, e in self._rules.constants.items() if name[0] != "#"}
        relations, functions = defaultdict(list), defaultdict(list)
        for predicate, terms in chain(closed, ((atom[0], atom[1:]) for atom in true)):
            if predicate.startswith(NAMES) and terms[0] in place:
                constants[predicate.removeprefix(NAMES)] = place[terms[0]]
            is_function = predicate in self._rules.functions
            if (predicate[0] == "#" and not is_function) or not place.keys() >= set(terms):
                continue
            row = tuple([place[term] for term in terms])
            if not is_function:
                name, row = self._closure.joined(predicate, row)
                relations[name].append(row)
            else:
                functions[predicate.removeprefix(FUNCTION)].append(row)
        return ModelTables(
            size=len(numbers),
            constants=constants,
            relations=dict(relations),
            functions=dict(functions),
        )

"""A scaffold, as one finite structure: the seed, and two copies of each kit."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache

Row = tuple[int, ...]


@dataclass
class Template:
    """The seed's elements come first, then a copy of every kit, then a second copy of every kit.

    Copies are alike, and bear on each other alike, so what holds here settles what holds among any
    number of them.
    """

    names: list[str]
    """Of the seed's elements, and then of the first copies'."""
    seed_size: int
    kits: dict[str, range]
    """The elements of each first copy, the kit to prefer first."""
    constants: dict[str, int]
    facts: dict[str, list[Row]]
    """Of each closed predicate."""
    indexed: dict[str, int]
    """For a predicate such as instance-of, the place that holds one of the seed's constants."""
    open_constants: set[int]
    """In that place, these leave the predicate open. The seed's facts about them still hold."""

    @property
    def block(self) -> int:
        """How far each element of a second copy is from its twin."""
        return len(self.names) - self.seed_size

    @property
    def size(self) -> int:
        return len(self.names) + self.block


def build_template(
    program: str, seed: Iterable[tuple[str, ...]], symbol_of: Callable[[str, int], str | None]
) -> Template:
    """Grounds a program in the form of BFO's `scaffold.lp` on the seed's facts.

    `symbol_of` gives the theory's name for one of the program's, by its arity, if there is one.
    """
    derived = _ground(program, tuple(seed))
    preferred = {element: int(rank) for element, rank in derived["preferred"]}
    members = defaultdict(list)
    for kit, copy, element in derived["member"]:
        members[kit, copy].append(element)
    in_kits = {element for each in members.values() for element in each}
    own = {term for _, *terms in derived["fact"] for term in terms} - in_kits
    names = sorted(own, key=lambda each: (preferred.get(each, len(own)), each))
    ranked = [kit for kit, _ in sorted(derived["kit"], key=lambda each: int(each[1]))]
    kits = {}
    for kit in ranked:
        kits[kit] = range(len(names), len(names) + len(members[kit, "1"]))
        names += sorted(members[kit, "1"])
    twins = [element for kit in ranked for element in sorted(members[kit, "2"])]
    numbers = {element: number for number, element in enumerate(names + twins)}
    facts: dict[str, list[Row]] = {}
    for predicate, *terms in derived["fact"]:
        if name := symbol_of(predicate, len(terms)):
            facts.setdefault(name, []).append(tuple([numbers[term] for term in terms]))
    arities = {predicate: len(terms) for predicate, *terms in derived["fact"]}
    return Template(
        names,
        len(own),
        kits,
        {name: numbers[each] for each in own if (name := symbol_of(each, 0))},
        facts,
        {symbol_of(p, arities[p]) or p: int(place) for p, place in derived["indexed"]},
        {numbers[each] for (each,) in derived["open"]},
    )


@lru_cache(maxsize=2)
def _ground(program: str, seed: tuple[tuple[str, ...], ...]) -> dict[str, list[list[str]]]:
    """The facts that come out, by predicate. A string among their terms loses its quotes.

    No string may hold a comma or a bracket.
    """
    import clingo

    control = clingo.Control(["--warn=none"])
    with control.backend() as backend:
        for fact in seed:
            backend.add_rule(
                [backend.add_atom(clingo.Function("seed", [*map(clingo.String, fact)]))]
            )
    control.add(program)
    control.ground([("base", [])])
    derived = defaultdict(list)
    for name, arity, _ in control.symbolic_atoms.signatures:
        if name in ("fact", "member", "kit", "preferred", "indexed", "open"):
            for atom in control.symbolic_atoms.by_signature(name, arity):
                derived[name].append(_arguments(str(atom.symbol)))
    return derived


def _arguments(fact: str) -> list[str]:
    """From its text, which is quicker than asking the library for each term."""
    arguments, waiting = [], ""
    for piece in fact[fact.index("(") + 1 : -1].split(","):
        waiting += piece
        if waiting.count("(") == waiting.count(")"):
            arguments.append(waiting.strip('"'))
            waiting = ""
        else:
            waiting += ","
    return arguments

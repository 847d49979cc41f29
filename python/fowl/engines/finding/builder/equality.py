"""Equality as an ordinary predicate during the search, and as identity in the model."""

from collections import defaultdict
from collections.abc import Iterator

from fowl.engines.finding.builder.clauses import EQUAL, EXISTS, FUNCTION, Atom, Rules
from fowl.kernel.models.model import ModelTables


def equality_rules(rules: Rules) -> Iterator[tuple[list[Atom], list[Atom]]]:
    """Symmetry, transitivity, and that equals share every fact."""
    yield [(EQUAL, -1, -2)], [(EQUAL, -2, -1)]
    yield [(EQUAL, -1, -2), (EQUAL, -2, -3)], [(EQUAL, -1, -3)]
    arities = {a[0]: len(a) - 1 for rule in rules.rules for side in rule for a in side}
    for predicate in arities.keys() - {EQUAL, EXISTS}:
        terms = list(range(-2, -2 - arities[predicate], -1))
        for old in terms:
            moved = [-1 if term == old else term for term in terms]
            yield [(EQUAL, old, -1), (predicate, *terms)], [(predicate, *moved)]


def leaders(elements: list[int], true: list[Atom]) -> dict[int, int]:
    """For each element, the first of those that it is equal to."""
    leader = dict(zip(elements, elements, strict=True))
    for atom in true:
        if atom[0] == EQUAL:
            leader[atom[1]] = min(leader[atom[1]], atom[2])
    return leader


def tables_of(rules: Rules, true: list[Atom]) -> ModelTables:
    leader = leaders([atom[1] for atom in true if atom[0] == EXISTS], true)
    numbers = {element: n for n, element in enumerate(sorted(set(leader.values())))}
    place = {element: numbers[first] for element, first in leader.items()}
    relations, functions = defaultdict(list), defaultdict(list)
    for predicate, *terms in true:
        if place.keys() >= set(terms):
            if predicate in rules.functions:
                functions[predicate.removeprefix(FUNCTION)].append([place[t] for t in terms])
            elif not predicate.startswith("#"):
                relations[predicate].append([place[term] for term in terms])
    return {
        "size": len(numbers),
        "constants": {name: place[element] for name, element in rules.constants.items()},
        "relations": relations,
        "functions": functions,
    }

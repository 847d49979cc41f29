"""What the guards promise of a model holds once values are really added to it."""

import random
from itertools import count, product

import pytest

from fowl.kernel.models.model import Model
from fowl.logic import guards
from fowl.logic.guards import Role
from fowl.logic.plain import All, And, Apply, Atom, Equal, Iff, Not, Or, Some

OLD, ADDED = 2, 4  # more values are added than a formula has variables in scope
ARITIES = {"class": 1, "value": 1, "range": 1, "own": 1, "link": 2}
ROLES = {"class": Role.NEVER, "value": Role.ALWAYS, "range": Role.FIXED}


def role(name):
    return ROLES.get(name, Role.FREE)


def formula(chance, numbers, scope=(), depth=4):
    def term():
        leaf = chance.choice([*scope, *scope, "a"])
        return Apply("f", (leaf,)) if chance.random() < 0.15 else leaf

    def part(inner=scope):
        return formula(chance, numbers, inner, depth - 1)

    if not depth or (scope and chance.random() < 0.15):
        name = chance.choice([*ARITIES, "="])
        if name == "=":
            return Equal(term(), term())
        return Atom(name, tuple(term() for _ in range(ARITIES[name])))
    kind = chance.choice([All, Some, And, Or, Not, Iff] if scope else [All, Some])
    if kind in (All, Some):
        variable = next(numbers)
        return kind((variable,), part((*scope, variable)))
    return {Not: lambda: Not(part()), Iff: lambda: Iff(part(), part())}.get(
        kind, lambda: kind((part(), part()))
    )()


def table_of(symbol, row):
    new = list(dict.fromkeys(each for each in row if each >= OLD))
    places = ",".join(str(new.index(each)) if each >= OLD else "_" for each in row)
    return f"fowl:{symbol}({places})" if new else symbol, tuple(e for e in row if e < OLD)


def models(chance, copies):
    """A model with its further tables, and the same with the values added."""
    elements = range(OLD + ADDED)
    chosen = {("value", (0,)): True, ("class", (0,)): False}

    def holds(name, row):
        if max(row) >= OLD and name in ROLES:
            return name == "value" or (name == "range" and chance.random() < 0.5)
        key = (name, tuple(e if e < OLD else 0 for e in row)) if copies else table_of(name, row)
        return chosen.setdefault(key, chance.random() < 0.6)

    large = {
        name: [row for row in product(elements, repeat=arity) if holds(name, row)]
        for name, arity in ARITIES.items()
    }
    small = {name: [] for name, _ in chosen}
    for (name, row), is_true in chosen.items():
        small[name] += [row] if is_true else []
    values = [chance.randrange(OLD) for _ in range(OLD + 1)]
    rows = [(e, values[e if e < OLD else 0 if copies else OLD]) for e in elements]
    constants = {"a": chance.randrange(OLD), "fowl:f(0)": values[OLD]}
    return [
        Model({"size": n, "constants": constants, "relations": r, "functions": {"f": rows[:n]}})
        for n, r in ((OLD, small), (OLD + ADDED, large))
    ]


@pytest.mark.parametrize("seeds", [500, pytest.param(1_500, marks=pytest.mark.sweep)])
def test_each_argument_is_sound(seeds):
    used = set()
    for seed in range(seeds):
        chance = random.Random(seed)
        sample, sign = formula(chance, count()), chance.random() < 0.5
        small, large = models(chance, copies=False)
        if guards.survives(sample, sign, role) and small.satisfies(sample) == sign:
            used.add("survives")
            assert large.satisfies(sample) == sign, seed
        if small.satisfies(guards.extended(sample, sign, role)):
            used.add("extended")
            assert large.satisfies(sample) == sign, seed
        if guards.cannot_tell_copies(sample, lambda name: name != "range"):
            used.add("copies")
            small, large = models(chance, copies=True)
            assert small.satisfies(sample) == large.satisfies(sample), seed
    assert len(used) == 3

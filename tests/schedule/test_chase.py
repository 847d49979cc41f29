"""The chase as Python calls it, against the definition of truth."""

import math
import random
from itertools import combinations, product

import pytest

from fowl.kernel.models.model import Model
from fowl.logic import plain
from fowl.logic.plain import All, And, AtLeast, Atom, Distinct, Equal, Not, Or, Some
from fowl.owl.java import chase
from fowl.owl.java.numbering import Numbering
from support.truth import ARITIES, random_formula, random_tables, truth


def sentence(rng, depth=3):
    return rng.choice([All, Some])((0,), random_formula(rng, [0], depth, iter(range(1, 1000))))


def solve(certain, conditions=(), predicates=(), steps=3e6):
    numbering = Numbering(predicates)
    code = numbering.code_of(certain, conditions)
    reply = chase.answer(code, len(predicates), 10**6, steps).wait(lambda: False)
    assert "failure" not in reply, reply
    return reply, numbering


def description(tables):
    """Formulas whose only model is this one."""
    names = [f"e{each}" for each in range(tables["size"])]
    said = [Distinct(tuple(names)), All((0,), plain.any_of(Equal(0, each) for each in names))]
    said += [Equal(name, names[each]) for name, each in tables["constants"].items()]
    for argument, value in tables["functions"]["f"]:
        said.append(Equal(plain.Apply("f", (names[argument],)), names[value]))
    for name, arity in ARITIES.items():
        for row in product(range(tables["size"]), repeat=arity):
            fact = Atom(name, tuple(names[each] for each in row))
            said.append(fact if row in tables["relations"][name] else Not(fact))
    return said


@pytest.mark.parametrize("seed", range(3))
def test_what_has_a_model_is_never_refuted_and_nearly_always_gets_one(seed):
    rng, found = random.Random(seed), 0
    for _ in range(100):
        tables, formulas = random_tables(rng), [sentence(rng) for _ in range(rng.randint(1, 8))]
        true = [each if truth(each, tables, {}) else Not(each) for each in formulas]
        reply, numbering = solve(true)
        assert reply["end"] != "REFUTED", true
        if reply["end"] == "MODEL":
            found += 1
            assert all(map(Model(numbering.named(**reply["model"])).satisfies, true)), true
    assert found >= 85


def test_a_false_formula_is_refuted_and_the_core_is_enough():
    rng, refuted = random.Random(0), 0
    for _ in range(80):
        tables, formula = random_tables(rng), sentence(rng)
        formulas = [Not(formula) if truth(formula, tables, {}) else formula, *description(tables)]
        reply, _ = solve(formulas)
        assert reply["end"] != "MODEL"
        if reply["end"] == "REFUTED":
            refuted += 1
            assert 0 in reply["core"]
            assert solve([formulas[each] for each in reply["core"]])[0]["end"] != "MODEL"
    assert refuted >= 70


def test_a_conflict_with_a_condition_is_no_proof():
    fact = Atom("p", ("a",))
    assert solve([fact], [Not(fact)])[0]["end"] == "STUCK"
    reply, numbering = solve([Or((fact, Atom("q", ("a",))))], [Not(fact)], ["q"])
    assert (reply["end"], reply["proved"], reply["doubtful"]) == ("MODEL", [], [[0, 0]])


def test_a_count_beyond_the_limit_proves_nothing():
    assert solve([AtLeast(5000, 0, Atom("p", (0,)))])[0]["end"] == "STUCK"
    many = Not(AtLeast(2**32 + 1, 0, Atom("p", (0,))))
    assert solve([many, Atom("p", ("a",))])[0]["end"] == "MODEL"


def test_only_infinite_models_leave_it_stuck():
    less = lambda one, other: Atom("r", (one, other))  # noqa: E731
    endless = All((0,), Some((1,), less(0, 1)))
    transitive = All((0, 1, 2), plain.implies(And((less(0, 1), less(1, 2))), less(0, 2)))
    reply, _ = solve([endless, transitive, All((0,), Not(less(0, 0)))])
    assert reply["end"] in ("STUCK", "OUT_OF_WORK")


def test_a_fact_that_follows_by_cases_is_proved():
    p, q, r = (lambda term, name=name: Atom(name, (term,)) for name in "pqr")
    rules = [All((0,), plain.implies(each(0), r(0))) for each in (p, q)]
    reply, numbering = solve([Or((p("a"), q("a"))), Or((p("b"), p("c"))), *rules], (), ["r"])
    assert (reply["proved"], reply["doubtful"]) == ([[0, numbering.constants["a"]]], [])


def test_long_chains_close_as_by_definition():
    rng = random.Random(0)
    edges = {(rng.randrange(90), rng.randrange(90)) for _ in range(130)}
    link = lambda *ends: Atom("r", ends)  # noqa: E731
    transitive = All((0, 1, 2), plain.implies(And((link(0, 1), link(1, 2))), link(0, 2)))
    reply, numbering = solve([transitive, *(link(str(a), str(b)) for a, b in edges)], (), ["r"])
    while more := {(a, d) for a, b in edges for c, d in edges if b == c} - edges:
        edges |= more
    names = [int(each) for each in numbering.constants]
    assert {(names[a], names[b]) for _, a, b in reply["proved"]} == edges


def pigeons(holes):
    """One pigeon too many."""
    inside = [[Atom(f"p{each}-{hole}", ()) for hole in range(holes)] for each in range(holes + 1)]
    pairs = (
        pair for one, other in combinations(inside, 2) for pair in zip(one, other, strict=True)
    )
    return Numbering().code_of(
        [*map(plain.any_of, inside), *(Not(And(each)) for each in pairs)], []
    )


def next_reply(running):
    while not (reply := running.poll(1000)):
        pass
    return reply


def test_a_run_that_pauses_ends_as_one_that_does_not():
    whole = chase.answer(pigeons(5), 0, 0, math.inf).wait(lambda: False)
    running, limit = chase.answer(pigeons(5), 0, 0, 1000), 1000
    while (reply := next_reply(running)) == {"end": "OUT_OF_WORK"}:
        limit += 1000
        running.allow(limit)
    assert (reply, reply["end"]) == (whole, "REFUTED")
    assert 1000 < limit < whole["steps"] + 1000


def test_waiting_ends_a_run_at_its_limit():
    reply = chase.answer(pigeons(9), 0, 0, 5000).wait(lambda: False)
    assert (reply["end"], reply["is_stopped"]) == ("OUT_OF_WORK", False)
    assert 5000 <= reply["steps"] < 6000


def test_a_cancelled_run_says_so():
    running = chase.answer(pigeons(20), 0, 0, math.inf)
    running.cancel()
    reply = next_reply(running)
    assert (reply["end"], reply["is_stopped"]) == ("STOPPED", True)


def test_a_hierarchy_names_the_formulas_that_empty_a_class():
    a, b, c = (Atom(name, (0,)) for name in "abc")
    formulas = [All((0,), plain.implies(*each)) for each in [(c, b), (a, b), (a, Not(b))]]
    code = Numbering("abc").code_of(formulas, [])
    task = chase.Hierarchy(code, [[], [], []], [], True, range(3), math.inf, math.inf)
    reply = chase.classify(task, 2).wait(lambda: False)
    assert (reply["end"], reply["is_stopped"]) == ("MODEL", False)
    assert (reply["empty"], reply["proved"]) == ([[0, 1, 2]], [[2, 1]])
    assert reply["inhabited"] == [[1], [2]]

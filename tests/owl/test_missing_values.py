"""A model counts only if the data values that it lacks can be added to it."""

import pytest

import fowl
from conformance.material import BFO_AXIOMS
from fowl.formats import clif_reader
from support.checking import check

PUMPS = 'ClassAssertion(:Pump :p1) DataPropertyAssertion(:d :p1 "1"^^xsd:integer)'
OTHER = "(forall (x) (or (Pump x) (Other x)))"
CONSISTENT = {
    "guarded": "(forall (x) (if (Other x) (xsd:integer x))) (exists (x) (Other x))",
    "all-else": OTHER,
    "complement": "(forall (x) (iff (Free x) (not (Pump x))))",
    "partial-order": "(forall (x) (part x x)) (forall (x y) (if (and (part x y) (part y x)) (= x y)))"
    " (forall (x y z) (if (and (part x y) (part y z)) (part x z)))"
    " (forall (x y) (iff (overlaps x y) (exists (z) (and (part z x) (part z y)))))",
    "above-a-datatype": "(forall (x) (if (xsd:integer x) (Number x)))",
    "function": "(forall (x) (Pump (feeder x))) (forall (x y) (if (and (Pump x) (Pump y)) (= x y)))",
    "function-of-all": OTHER + " (forall (x) (if (Other x) (= (feeder x) p1)))"
    " (forall (x y) (if (and (Other x) (Other y) (next x y)) (not (= x y))))",
}
CONTRADICTORY = {
    "datatype": OTHER + " (forall (x) (if (Other x) (xsd:integer x)))",
    "equality": OTHER + " (forall (x) (if (Other x) (or (= x a) (= x b) (= x c) (= x e) (= x g))))",
    "two-helpers": OTHER
    + " (forall (x) (if (Other x) (Third x))) (forall (x) (if (Third x) (or (= x a) (= x b) (= x c))))",
    "injection": "(forall (x y) (if (= (tag x) (tag y)) (= x y)))"
    " (forall (x) (or (= (tag x) a) (= (tag x) b) (= (tag x) c) (= (tag x) e)))",
    "relation": "(forall (x) (exists (y) (and (tagged x y) (Few y))))"
    " (forall (x y z) (if (and (tagged x z) (tagged y z)) (= x y)))"
    " (forall (x) (if (Few x) (or (= x a) (= x b) (= x c) (= x e))))",
    "data-property": OTHER
    + " (forall (x) (if (Other x) (d p1 x))) (forall (x) (if (d p1 x) (xsd:integer x)))",
}


@pytest.mark.parametrize("name", CONSISTENT)
def test_formulas_that_leave_room_are_consistent(owl, write, name):
    assert check(owl(PUMPS), axioms=[write("a.clif", CONSISTENT[name])]).verdict == "consistent"


@pytest.mark.parametrize("name", CONTRADICTORY)
@pytest.mark.usefixtures("limit_work")
def test_formulas_that_leave_no_room_never_are(owl, write, name):
    result = check(owl(PUMPS), axioms=[write("a.clif", CONTRADICTORY[name])])
    assert result.verdict == "inconsistent" or "all data values" in " ".join(result.caveats)
    assert result.verdict != "consistent"


def test_formulas_without_equations_or_datatypes_need_no_finite_model(owl, write):
    endless = "(forall (x) (exists (y) (less x y))) (forall (x) (not (less x x)))"
    assert fowl.translate(owl(PUMPS), axioms=[write("a.clif", endless)]).caveats == []


def test_not_every_value_is_an_integer(owl, write):
    axioms = [write("a.clif", CONTRADICTORY["datatype"])]
    assert check(owl(PUMPS), axioms=axioms).verdict == "inconsistent"


def test_a_conjecture_is_one_of_the_formulas(owl, write):
    question = write("q.clif", "(exists (x) (and (Other x) (xsd:string x)))")
    result = fowl.prove(owl(PUMPS), question, axioms=[write("a.clif", OTHER)])
    assert result.verdict == "entailed"


def test_the_axioms_of_bfo_are_no_obstacle(owl, shared):
    theory = fowl.translate(owl(""))
    for path in sorted(BFO_AXIOMS.glob("*.cl")):
        statements = clif_reader.read(path.read_text(encoding="utf-8"), path.name).statements
        theory.add([theory.adopt(each, "upper") for each in statements])
    assert len(theory.added) > 300
    background = theory.selections(None)[-1].background
    assert background.caveats == []
    assert len(background.conditions) <= 4


def test_a_condition_is_met_by_way_of_other_formulas(owl, write):
    axioms = (
        "(forall (p c k) (if (and (in p c) (forall (t) (iff (at p t) (near c k t)))) (in p k)))"
        " (forall (p c) (if (in p c) (exists (t) (at p t)))) (in p1 room)"
        " (forall (p c k) (if (and (in p c) (in p k)) (= c k)))"
    )
    assert check(owl(PUMPS), axioms=[write("a.clif", axioms)]).verdict == "consistent"

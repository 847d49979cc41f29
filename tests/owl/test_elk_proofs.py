"""The axioms that ELK gives for a contradiction or an empty class."""

import random

import pytest

from fowl.logic.namespaces import OWL
from fowl.options import Options
from fowl.sources import load

T = "http://example.org/t#"


def translation_of(path):
    return load(path, Options(offline=True)).translation


def finished(pending):
    return pending.wait(lambda: False)


def random_axioms(rng, individuals):
    def named():
        return f":C{rng.randrange(25)}"

    def role():
        return f":r{rng.randrange(3)}"

    def expression():
        some = f"ObjectSomeValuesFrom({role()} {named()})"
        return rng.choice([named(), some, f"ObjectIntersectionOf({named()} {some})"])

    axioms = [f"SubClassOf({named()} {expression()})" for _ in range(30)]
    axioms += [f"SubClassOf({expression()} {named()})" for _ in range(12)]
    axioms += [f"EquivalentClasses({named()} {expression()})" for _ in range(4)]
    axioms += [f"DisjointClasses(:C{each} :C{each + 1})" for each in rng.sample(range(24), 4)]
    axioms += [f"ClassAssertion({named()} :i{each})" for each in range(individuals)]
    axioms += ["SubObjectPropertyOf(:r0 :r1)", "TransitiveObjectProperty(:r1)"]
    axioms += ["SubObjectPropertyOf(ObjectPropertyChain(:r2 :r0) :r1)"]
    return "\n".join([*axioms, f"ObjectPropertyRange(:r0 {named()})"])


def test_a_derived_class_gets_the_axioms_of_its_root_and_its_own(owl):
    rule = "DLSafeRule(Body(ClassAtom(:X Variable(:x))) Head(ClassAtom(:Y Variable(:x))))"
    root = ["SubClassOf(:A :X)", "SubClassOf(:A :Y)", "DisjointClasses(:X :Y)"]
    others = ["SubClassOf(:B ObjectSomeValuesFrom(:r :A))", "EquivalentClasses(:A :C)"]
    translation = translation_of(owl("\n".join([rule, *root, *others, "SubClassOf(:X :Z)"])))
    session = translation.loaded.session
    empty = dict(finished(session.classify("elk", False, 1))["empty"])
    assert {iri: len(used) for iri, used in empty.items()} == {T + "A": 3, T + "B": 4, T + "C": 4}
    for iri, used in empty.items():
        goal = ["subclass", iri, OWL + "Nothing"]
        assert finished(session.entails("elk", used, goal))["holds"]


@pytest.mark.parametrize("individuals", [0, 12])
@pytest.mark.parametrize(("count", "least"), [(3, 2), pytest.param(8, 5, marks=pytest.mark.sweep)])
def test_the_axioms_suffice_and_do_not_depend_on_the_threads(owl, individuals, count, least):
    rng, proofs = random.Random(individuals), 0
    for _ in range(count):
        translation = translation_of(owl(random_axioms(rng, individuals)))
        session, every = translation.loaded.session, range(translation.count)
        replies = [finished(session.classify("elk", False, threads)) for threads in (1, 2, 4)]
        found = [(each.get("used"), each.get("empty")) for each in replies]
        assert found[0] == found[1] == found[2]
        used, empty = found[0]
        goals = [(["false"], used)] if not replies[0]["nodes"] else []
        for iri, own in (empty or [])[:3]:
            goals.append((["subclass", iri, OWL + "Nothing"], own))
        for goal, own in goals:
            proofs += 1
            assert finished(session.entails("elk", own, goal))["holds"]
            one, other = (finished(session.entails("elk", every, goal, n)) for n in (1, 4))
            assert one["used"] == other["used"]
    assert proofs >= least

"""A sample of the differential test, and checks of its oracles and of its reading of results."""

from random import Random

import pytest

from conformance.differential import run
from conformance.differential.commands import Fowl
from conformance.differential.judging.bounds import witnesses
from conformance.differential.judging.chase import chase
from conformance.differential.judging.core import core, denial
from conformance.differential.judging.oracle import Oracle
from conformance.differential.judging.search import Search
from conformance.differential.judging.semantics import Interpretation
from conformance.differential.judging.values import VALUES
from conformance.differential.ontologies import FAMILIES, Generator
from conformance.differential.patterns import Query
from conformance.differential.syntax import PREFIXES, Ontology, parse, starting

NO_MODEL = "SubClassOf(owl:Thing owl:Nothing)"
PATH = """TransitiveObjectProperty(:r) SubObjectPropertyOf(:r :s) InverseObjectProperties(:t :s)
    SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubClassOf(:B ObjectSomeValuesFrom(:r :C))
    EquivalentClasses(:D ObjectSomeValuesFrom(:s :C))"""
ONE_OF = "ClassAssertion(ObjectOneOf(:a :b) :c) ClassAssertion(:A :a)"
ONLY_INFINITE = """SubClassOf(owl:Thing ObjectSomeValuesFrom(:r owl:Thing))
    TransitiveObjectProperty(:r) SubClassOf(ObjectHasSelf(:r) owl:Nothing)"""
TWO_STRINGS = "ClassAssertion(DataMinCardinality(2 :d xsd:string) :a)"
ONE_TO_TWO = 'DatatypeRestriction(xsd:integer xsd:minExclusive "0"^^xsd:integer xsd:maxInclusive "2"^^xsd:integer)'
SOME_B = "ClassAssertion(ObjectSomeValuesFrom(:r :B) :a)"


def ontology(axioms):
    return Ontology((":A", ":B", ":C", ":D"), (":r", ":s", ":t"), (":a", ":b", ":c"), parse(axioms))


@pytest.mark.parametrize("count", [54, pytest.param(102, marks=pytest.mark.sweep)])
def test_a_sample_of_seeds(count):
    assert run(count)


@pytest.mark.parametrize(
    ("axioms", "goal", "expected"),
    [
        (PATH, "SubClassOf(:A :D)", True),
        (PATH, "SubClassOf(:C :D)", False),
        (ONE_OF, "ClassAssertion(:A :c)", False),
        (ONE_OF + " ClassAssertion(:A :b)", "ClassAssertion(:A :c)", True),
        (ONLY_INFINITE, NO_MODEL, None),
        ("SameIndividual(:A :B) SubClassOf(:A :C)", "SubClassOf(:B :C)", False),
        (SOME_B, "Exists(ObjectPropertyAssertion(:r :a ?e) ClassAssertion(:B ?e))", True),
        (SOME_B, "Exists(ObjectPropertyAssertion(:r ?e :a))", False),
        (TWO_STRINGS + " FunctionalDataProperty(:d)", NO_MODEL, True),
        (TWO_STRINGS + " ClassAssertion(DataMaxCardinality(1 :d DataUnionOf(xsd:integer xsd:double)) :a)", NO_MODEL, False),
        (f"ClassAssertion(DataMinCardinality(2 :d {ONE_TO_TWO}) :a)", 'DataPropertyAssertion(:d :a "1"^^xsd:integer)', True),
        (f"ClassAssertion(DataSomeValuesFrom(:d {ONE_TO_TWO}) :a)", 'DataPropertyAssertion(:d :a "1"^^xsd:integer)', False),
        ("SubObjectPropertyOf(ObjectPropertyChain(:r :s) :s) SubObjectPropertyOf(:s :r)", "TransitiveObjectProperty(:s)", True),
        ("FunctionalObjectProperty(:r) ObjectPropertyAssertion(:r _:x :a) ObjectPropertyAssertion(:r _:x :b)", "SameIndividual(:a :b)", True),
    ],
)  # fmt: skip
def test_the_oracle_knows(axioms, goal, expected):
    assert Oracle(ontology(axioms)).follows(*parse(goal)) is expected


@pytest.mark.parametrize("family", FAMILIES)
def test_the_search_finds_each_model_that_the_semantics_accepts(family):
    """A "yes" of the oracle rests on this; its "no" is checked each time."""
    for seed in range(100):
        random = Random(seed)
        generator = Generator(random, family)
        names = generator.individuals + generator.blanks
        model = Interpretation({0, 1, 2}, {name: random.randrange(3) for name in names})
        for name in generator.classes:
            model.classes[name] = {x for x in range(3) if random.random() < 0.5}
        for name, targets in [*((each, range(3)) for each in generator.properties), (":d", VALUES)]:
            density = random.random() ** 2
            pairs = {(x, y) for x in range(3) for y in targets if random.random() < density}
            model.properties[name] = pairs
        axioms = [generator.axiom() for _ in range(12)]
        true = [part for each in axioms if model.satisfies(each) for part in core(each)]
        search = Search(true, names, 3)
        assert search.find([])
        for axiom in axioms:
            assert model.satisfies(axiom) or any(search.find(denial(each)) for each in core(axiom))


@pytest.mark.parametrize("family", FAMILIES)
def test_the_chase_and_the_bound_refute_nothing_that_has_a_model(family):
    for seed in range(100):
        generator = Generator(Random(seed), family)
        oracle = Oracle(generator.ontology())
        for goal in core(generator.axiom()):
            denied = denial(goal)
            names = tuple(dict.fromkeys(oracle.individuals + starting(("!", "_:"), denied)))
            if Search(oracle.axioms, names, 7).find(denied):
                assert chase(oracle.axioms + denied, names)
                bound = len(names) + witnesses(oracle.axioms + denied)
                assert bound >= 7 or Search(oracle.axioms, names, int(bound)).find(denied)


@pytest.mark.parametrize(
    ("rows", "complete", "right"),
    [
        (["b0 A", "b1 B"], True, True),
        (["b1 A", "b0 B"], True, True),
        (["b0 A"], False, True),
        (["b0 A"], True, False),
        (["b0 A", "b0 B"], False, False),
        (["b0 A", "b1 B", "b2 B"], True, False),
    ],
)
def test_rows_are_judged_up_to_the_labels_of_blank_nodes(tmp_path, rows, complete, right):
    class Scripted(Fowl):
        def call(self, *_):
            bindings = [
                {
                    "x": {"type": "bnode", "value": x},
                    "c": {"type": "uri", "value": PREFIXES[":"] + c},
                }
                for x, c in map(str.split, rows)
            ]
            return {"verdict": "entailed", "complete": complete, "results": {"bindings": bindings}}

    asked = ontology("ClassAssertion(:A _:x) ClassAssertion(:B _:y)")
    answer = Scripted(tmp_path).query(asked, Query(("?x", "?c"), (("?x", "rdf:type", "?c"),)))
    assert (not answer.faults(Oracle(asked).judge)) is right

"""The backgrounds of any selections of one theory hold together."""

import random
import re

import pytest

import fowl
from fowl.engines.finding.builder.search import find_model
from fowl.kernel.models.model import Model
from fowl.logic.conversion import to_plain
from fowl.logic.plain import Apply, Equal, walk

SEEDS = range(3)
OTHER_LITERALS = ['"a"', '"bc"', '"true"^^xsd:boolean', '"0.5"^^xsd:decimal', '"1.5"^^xsd:float']


def number(value):
    return f'"{value}"^^xsd:integer'


def literals(rng, count):
    return [*map(number, rng.sample(range(40), count)), *OTHER_LITERALS]


def interval(rng):
    low = rng.randrange(30)
    return number(low), number(low + rng.choice([0, 1, 2, 5, 50]))


def random_ontology(rng):
    ranges = ["xsd:boolean", 'DatatypeRestriction(xsd:string xsd:pattern "a|b|bc")']
    ranges += [
        "DatatypeRestriction(xsd:integer xsd:minInclusive {} xsd:maxInclusive {})".format(
            *interval(rng)
        )
        for _ in range(12)
    ]
    axioms = [
        f"SubClassOf(:C{n} DataMinCardinality({rng.choice([1, 2, 4])} :p {each}))"
        for n, each in enumerate(ranges)
    ]
    axioms += [f"DataPropertyAssertion(:p :a {each})" for each in literals(rng, 15)]
    return "\n".join(axioms)


def random_graph(rng):
    kinds = ["xsd:boolean", "xsd:byte", "xsd:integer", "xsd:positiveInteger", "xsd:string"]
    triples = [f":p{n} rdfs:range {each} ." for n, each in enumerate(kinds)]
    return "\n".join([*triples, *(f":a :p {each} ." for each in literals(rng, 10))])


def assert_backgrounds_join(theory, rng, count=3):
    premises = [
        each for each in theory.everything() if each.origin.kind in ("owl", "triple", "fol")
    ]
    shares = rng.sample([0.1, 0.4, 0.7, 0.9], count - 1)
    parts = [[each for each in premises if rng.random() < share] for share in shares]
    assert_satisfiable([theory.select(part, None) for part in [*parts, premises]])


def assert_satisfiable(selections):
    """Finders get a short form of "these values differ", so its rows and columns are added after."""
    sentences = [each for one in selections for each in one.background.sentences]
    tables = find_model([each.plain for each in sentences]).tables
    assert tables
    formulas, element = [to_plain(each.formula) for each in sentences], tables["constants"]
    for node in (node for each in formulas for node in walk(each)):
        match node:
            case Equal(Apply(function, (value,)), place):
                tables["functions"].setdefault(function, []).append(
                    [element[value], element[place]]
                )
    assert all(map(Model(tables).satisfies, formulas))


@pytest.mark.parametrize("seed", SEEDS)
def test_ontologies(owl, seed):
    rng = random.Random(seed)
    assert_backgrounds_join(fowl.translate(owl(random_ontology(rng))), rng)


@pytest.mark.parametrize("semantics", ["rl", "rdfs"])
def test_graphs(turtle, semantics):
    rng = random.Random(0)
    assert_backgrounds_join(fowl.translate(turtle(random_graph(rng)), semantics=semantics), rng, 2)


def test_first_order_theories(write):
    source = write("numbers.p", "".join(f"fof(a{n}, axiom, p({n})).\n" for n in range(36)))
    assert_backgrounds_join(fowl.translate(source), random.Random(0), 4)


def test_the_values_outside_a_selections_ranges(owl, write):
    """Under an axiom about all values, the background names a range that no axiom mentions."""
    source = owl("DataPropertyRange(:p xsd:integer) DataPropertyRange(:q xsd:hexBinary)")
    theory = fowl.translate(
        source, axioms=write("all.clif", "(forall (x) (if (rdfs:Literal x) (p a x)))")
    )
    ranges = [each for each in theory.everything() if each.owl]
    selections = [theory.select([each, *theory.added], None) for each in ranges]
    spares = [
        {name for s in each.background.sentences for name in s.vocabulary if "other_values" in name}
        for each in selections
    ]
    assert all(spares)
    assert spares[0] != spares[1]
    assert_satisfiable(selections)


def test_helper_names_do_not_depend_on_the_process(cli, owl):
    source = owl(random_ontology(random.Random(0)))
    one, other = (cli("translate", source, PYTHONHASHSEED=seed).stdout for seed in "12")
    stems = set(re.findall(r"fowl:([a-z_]+)_[0-9a-f]{10}", one))
    assert stems == {"region", "value", "value_row", "value_column"}
    assert one == other

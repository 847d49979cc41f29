"""The finder on a scaffold, with no prover."""

import pytest

import fowl
from conformance.material import BFO_AXIOMS, BFO_CATALOG, ROOT
from fowl.engines.finding.builder.clauses import EXISTS, Assumption, Clausifier
from fowl.engines.finding.builder.records import Limits
from fowl.engines.finding.finder import Finder, Problem
from fowl.engines.finding.worker import Request, answer
from fowl.logic import plain
from fowl.logic.plain import All, And, Atom, Or, Some
from fowl.logic.symbols import Kind
from fowl.options import Options
from fowl.upper.choosing import Upper, join
from support.sampling import bfo_conflicts, small_bfo_cases

OBO = "http://purl.obolibrary.org/obo/"
BFO = Upper("bfo", BFO_AXIOMS, None, None)


def finder_for(source, upper=BFO, catalog=BFO_CATALOG):
    ontology = fowl.translate(source, catalog=catalog, offline=True).copy()
    joined = join(ontology, upper, Options())
    whole, classes = joined.whole(), ontology.symbols.entities(Kind.CLASS)
    formulas = [each.plain for each in whole.to_satisfy]
    formulas += [each.formula for each in whole.background.conditions]
    problem = Problem(formulas, [each.name for each in classes], joined.scaffolding(whole))
    return Finder(problem), {each.iri: each.name for each in classes}


def inhabited(finder, names, work=100):
    """None if there is no model at all."""
    if not (base := answer(finder, Request(limits=Limits(work=work))).examined).model:
        return None
    replies = [
        answer(finder, Request([Assumption((name,))], Limits(20, work))).examined for name in names
    ]
    return {name for reply in [base, *replies] for each in reply.types for name in each} & set(
        names
    )


@pytest.mark.parametrize("case", small_bfo_cases("precedence-cycle", "bearerless-role"))
def test_no_empty_class_of_the_suite_gets_a_model(shared, case):
    finder, names = finder_for(shared / case["args"][1])
    found = inhabited(finder, [names[iri] for iri in case["expect"].get("unsatisfiable", [])])
    assert found is None if case["expect"]["verdict"] == "inconsistent" else not found


@pytest.mark.parametrize("path", bfo_conflicts("outlives-bearer"))
def test_no_conflict_has_a_model(shared, path):
    finder, names = finder_for(path)
    own = [name for iri, name in names.items() if not iri.startswith(OBO)]
    assert inhabited(finder, own) != set(own)


def test_the_scaffold_grows_where_a_class_needs_it(shared, owl):
    def some(relation, kind):
        return f"ObjectSomeValuesFrom(<{OBO}BFO_0000{relation}> {kind})"

    process, matter, site, point, line = (
        f"<{OBO}BFO_0000{n}>" for n in "015 040 029 147 142".split()
    )
    needs = {
        "Sequence": (
            process,
            some("117", f"ObjectIntersectionOf({process} {some('063', process)})"),
        ),
        "Content": (matter, some("171", site)),
        "Corner": (point, some("176", line)),
        "Crowd": (matter, f"ObjectMinCardinality(3 <{OBO}BFO_0000115>)"),
    }
    axioms = (f"SubClassOf(:{name} {each})" for name, both in needs.items() for each in both)
    finder, _ = finder_for(owl(" ".join(axioms)))
    assert inhabited(finder, list(needs), work=6000) == set(needs)


def test_parthood_can_go_round(shared, owl):
    part = f"ObjectSomeValuesFrom(<{OBO}BFO_0000051> :%s)"
    chain = [("Cell", "Molecule"), ("Molecule", "Atom"), ("Atom", "Proton")]
    axioms = [f"SubClassOf(:{whole} {part % inner})" for whole, inner in chain]
    axioms += [f"SubClassOf(:{whole} <{OBO}BFO_0000040>)" for whole, _ in chain]
    axioms += ["SubClassOf(:Proton :Molecule) DisjointClasses(:Cell :Molecule :Atom)"]
    finder, _ = finder_for(owl(f"{' '.join(axioms)} TransitiveObjectProperty(<{OBO}BFO_0000051>)"))
    assert inhabited(finder, ["Cell"], work=6000) == {"Cell"}


def test_parthood_at_some_time_need_not_be_transitive(shared, owl):
    part = f"ObjectPropertyAssertion(<{OBO}BFO_0000176> :%s :%s)"
    facts = [part % ("a", "b"), part % ("b", "c"), "Negative" + part % ("a", "c")]
    finder, _ = finder_for(owl(f"{' '.join(facts)} ClassAssertion(<{OBO}BFO_0000040> :a)"))
    assert inhabited(finder, [], work=6000) == set()


def test_a_guard_on_either_side_is_not_grounded_for_every_pair():
    clausifier = Clausifier()
    guarded = And((Atom("r", (0, 1)), Or((Atom("p", (0,)), Atom("p", (1,))))))
    clausifier.add(All((0, 1), plain.implies(guarded, Some((2,), Atom("s", (0, 1, 2))))))
    assert EXISTS not in {atom[0] for body, _ in clausifier.out.rules for atom in body}


def test_every_class_of_dolce_and_of_an_ontology_on_it_gets_a_model(shared):
    catalog, folder = shared / "cases/first-order/catalog-v001.xml", shared / "corpus/upper/dolce"
    upper = Upper("dolce", folder, None, None)
    finder, names = finder_for(ROOT / "tests/engines/cars.ofn", upper, catalog)
    assert inhabited(finder, list(names.values()), work=6000) == set(names.values())

"""query, and questions about the closed ontology."""

import pytest

import fowl
from shared_material import ROOT

ANIMALS = ROOT / "examples/animals.ofn"
PEOPLE = (
    "SubClassOf(:Child ObjectSomeValuesFrom(:parent owl:Thing)) ClassAssertion(:Child :ann) ObjectPropertyAssertion(:parent :bob :cy)"
    ' ClassAssertion(ObjectUnionOf(:Child :Adult) :cy) DataPropertyAssertion(:age :bob "7"^^xsd:integer) SameIndividual(:bob :rob)'
    " ClassAssertion(ObjectSomeValuesFrom(:likes ObjectOneOf(:ann :cy)) :bob)"
)


def labels(result):
    return {" ".join(each.label for each in row) for row in result.rows}


@pytest.mark.parametrize(
    ("question", "rows"),
    [
        ("SELECT ?x { ?x a :Child }", {"ann"}),
        ("SELECT ?x { ?x :parent [] }", {"ann", "bob", "rob"}),
        ("SELECT ?x { ?x :parent ?y }", {"bob", "rob"}),
        ("SELECT ?y { :bob :likes ?y }", set()),
        ("SELECT ?n { :rob :age ?n }", {'"7"^^xsd:integer'}),
        ("SELECT ?x { ?x :age 7.0 }", {"bob", "rob"}),
        ("SELECT ?c { :ann a ?c }", {"Child"}),
        ("SELECT ?p { :bob ?p :cy }", {"parent"}),
        ("fof(q, question, ?[X]: ('Child'(X) | 'Adult'(X))).", {"ann", "cy"}),
    ],
)
def test_only_certain_answers_and_all_of_them(owl, question, rows):
    result = fowl.query(owl(PEOPLE), question)
    assert (labels(result), result.complete) == (rows, True)


def test_ask(owl):
    answers = [
        fowl.query(owl(PEOPLE), f"ASK {{ :{who} a :Child }}").to_json()["boolean"]
        for who in ("ann", "cy")
    ]
    assert answers == [True, False]


@pytest.mark.parametrize(
    ("semantics", "rows"), [("rdfs", {"a"}), ("rl", {"a", "b"}), ("full", {"a", "b"})]
)
def test_under_each_semantics(turtle, semantics, rows):
    path = turtle(":a a :A ; owl:sameAs :b . :A rdfs:subClassOf :B . [] a :A .")
    result = fowl.query(
        path, "SELECT ?x { ?x a :B }", semantics=semantics, timeout=6 if semantics == "full" else 30
    )
    assert (labels(result), result.complete) == (rows, semantics != "full")


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ("SELECT ?x { ?x a :Child FILTER(?x != :ann) }", "FILTER"),
        ("SELECT ?x { ?x a :Child OPTIONAL { ?x :age ?n } }", "OPTIONAL"),
        ("SELECT ?x { { ?x a :Child } UNION { ?x a :Adult } }", "UNION"),
        ("SELECT ?x { ?x :parent+ ?y }", "property path"),
        ("SELECT (COUNT(?x) AS ?n) { ?x a :Child }", "aggregate"),
        ("SELECT ?x { ?x a :Child } LIMIT 1", "LIMIT"),
        ("CONSTRUCT { ?x a :Adult } { ?x a :Child }", "CONSTRUCT"),
        ("SELECT ?x { ?x a :Chlid }", "Did you mean 'Child'"),
        ("SELECT ?z { ?x a :Child }", "in no pattern"),
        ("SELECT ?x { ?x a }", "not a SPARQL query"),
    ],
)
def test_other_sparql_is_refused_by_name(owl, question, words):
    with pytest.raises(fowl.InputError, match=words):
        fowl.query(owl(PEOPLE), question)


def test_the_ten_questions_about_animals():
    result = fowl.prove(ANIMALS, ROOT / "examples/animal-questions.p", closed_world=True)
    assert (
        "".join({"entailed": "y", "not-entailed": "n"}[each.verdict] for each in result.results)
        == "yynynyyyyy"
    )
    counts = [
        len(fowl.query(ANIMALS, f"?[X]: {sort}(X)", closed_world=True).rows)
        for sort in ("class", "individual")
    ]
    assert counts == [29, 38]


@pytest.mark.parametrize("prover", ["auto", "fol"])
def test_cycles_and_multiple_inheritance_are_closed_too(owl, write, prover):
    path = owl(
        "SubClassOf(:A :B) SubClassOf(:B :A) SubClassOf(:C :A) SubClassOf(:C :D) ClassAssertion(:C :c) SameIndividual(:c :k) ObjectPropertyAssertion(:r :c :e)"
    )
    questions = write(
        "q.clif",
        "(not (subclass D A)) (forall (x) (if (subclass A x) (or (= x A) (= x B)))) (forall (x) (instance k x))"
        " (= c k) (not (= c e)) (forall (x y) (if (r x y) (not (D y)))) (not (exists (x y) (disjoint x y)))",
    )
    assert fowl.prove(path, questions, closed_world=True, provers=[prover]).verdict == "entailed"
    leaves = fowl.query(
        path, "?[X]: ![Y]: (subclass(Y, X) => X = Y)", closed_world=True, provers=[prover]
    )
    assert labels(leaves) == {"C"}


def test_a_closure_with_a_caveat_answers_nothing(owl, write):
    path, question = owl("Import(<urn:lost>) SubClassOf(:A :B)"), write("q.clif", "(subclass B A)")
    assert (
        fowl.prove(path, question, closed_world=True, skip_missing_imports=True).verdict
        == "unknown"
    )

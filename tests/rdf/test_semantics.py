"""RDFS, the OWL 2 RL rules, and the RDF-Based Semantics."""

import math

import pytest

import fowl
from conformance import rdf_mt
from conformance.material import cases
from fowl import tuning

LONG = " ".join(f":m{n}" for n in range(20))


@pytest.mark.parametrize(
    ("premise", "conclusion", "verdicts"),
    [
        (":a a :A . :A rdfs:subClassOf :B .", "[] a :B .", "yyy"),
        (":p rdfs:domain :A . :A rdfs:subClassOf :B .", ":p rdfs:domain :B .", "nyy"),
        (":a owl:sameAs :b ; a :A .", ":b a :A .", "nyy"),
        (":a a [ owl:onProperty :p ; owl:someValuesFrom :A ] .", ":a :p [ a :A ] .", "nny"),
        (":a :p 1 .", ':a :p "01"^^xsd:byte .', "yyy"),
        (":a :p 1 .", ":a :p 2 .", "nn?"),
        (":a rdf:_7 :b .", ":a rdfs:member :b .", "yny"),
        ("xsd:integer rdfs:subClassOf :N .", "[] a :N .", "yyy"),
        (f":U owl:unionOf ({LONG}) . :a a :m17 .", ":a a :U .", "nyy"),
        (":I owl:intersectionOf (:A :B) . :a a :A .", ":a a :I .", "nn?"),
    ],
    ids=range(10),
)
def test_each_semantics_gives_its_own_answer(turtle, limit_work, premise, conclusion, verdicts):
    files = turtle(premise), turtle(conclusion, "conclusion.ttl")
    for semantics, mark in zip(("rdfs", "rl", "full"), verdicts, strict=True):
        limit_work(50 if mark == "?" else math.inf)
        result = fowl.entails(*files, semantics=semantics, explain=False)
        assert result.verdict == {"y": "entailed", "n": "not-entailed", "?": "unknown"}[mark], (
            semantics
        )


def test_balancing_supplies_the_conclusions_expressions(turtle, limit_work):
    premise = turtle(":A a owl:Class . :B a owl:Class .")
    conclusion = turtle(
        ':A rdfs:subClassOf [ a owl:Class ; owl:unionOf (:A :B) ] ; rdfs:label "a" .', "c.ttl"
    )
    assert fowl.entails(premise, conclusion, semantics="full").verdict == "unknown"
    limit_work(math.inf)
    assert (
        fowl.entails(premise, conclusion, semantics="full", balanced=True, explain=False).verdict
        == "entailed"
    )


def test_axioms_extend_the_semantics_and_explanations_name_conditions(turtle, write):
    more = write(
        "more.p",
        "fof(loves_all, axiom, ![X,Y]: ((icext('Saint', X) & 'Person'(Y)) => iext(loves, X, Y))).",
    )
    path = turtle(":a a :Saint . :Saint rdfs:subClassOf :Person . :x :loves :y .")
    (result,) = fowl.prove(
        path, write("q.clif", "(loves a a)"), axioms=[more], semantics="rdfs"
    ).results
    assert [each.kind for each in result.explanation] == ["triple", "triple", "fol", "condition"]
    assert "rdfs_subClassOf" in result.explanation[-1].axiom


@pytest.mark.parametrize("semantics", ["rdfs", "rl", "full"])
def test_the_conditions_alone_are_not_refuted(turtle, limit_work, semantics):
    limit_work(100)
    result = fowl.check(turtle(":a :p :b ."), semantics=semantics)
    assert result.verdict == ("unknown" if semantics == "full" else "consistent")
    assert "iext('rdf:type'" in fowl.translate(turtle(":a :p :b ."), semantics=semantics).text()


def test_imports_and_owl_syntaxes_are_read_as_graphs(turtle, owl):
    owl("DisjointClasses(:A :B)", "other.ofn")
    path = turtle("<urn:main> owl:imports <http://example.org/other.ofn> . :a a :A, :B .")
    assert fowl.check(path, semantics="rl", offline=True, explain=False).verdict == "inconsistent"


def test_irrelevant_triples_are_left_out_and_bar_a_model(turtle, limit_work, monkeypatch):
    monkeypatch.setattr(tuning, "LARGE_GRAPH", 5_000)
    bulk = "\n".join(f":i{n} a :C{n % 500} ; :link :i{n + 1} ." for n in range(3_000))
    path = turtle(f":p a owl:SymmetricProperty . :a :p :b .\n{bulk}")
    assert (
        fowl.entails(path, turtle(":b :p :a .", "c.ttl"), semantics="full", explain=False).verdict
        == "entailed"
    )
    false = turtle(":b :p :b .", "c.ttl")
    assert fowl.entails(path, false, semantics="rl", provers=["e", "builder"]).verdict == "unknown"
    # The chase takes the whole graph.
    assert fowl.entails(path, false, semantics="rl").verdict == "not-entailed"


@pytest.mark.parametrize(
    ("suite", "first", "step", "most_open"),
    [
        ("owl-full-32", 0, 9, 0),
        ("rdf-based-full", 92, 92, 0),
        ("rdf-based-rl", 0, 51, 0),
        ("rdf-based-rdfs", 0, 7, 0),
        pytest.param("owl-full-32", 0, 3, 0, marks=pytest.mark.sweep),
        pytest.param("rdf-based-full", 0, 23, 2, marks=pytest.mark.sweep),
        pytest.param("rdf-based-rl", 0, 17, 0, marks=pytest.mark.sweep),
    ],
)
def test_samples_of_the_suites(shared, limit_work, suite, first, step, most_open):
    limit_work(200)
    quick, left_open = {"offline": True, "explain": False, "timeout": 120}, []
    for case in (
        each
        for each in cases(suite)[first::step]
        if each["expect"]["verdict"] in ("entailed", "inconsistent")
    ):
        command, *files, _, semantics = case["args"]
        result = getattr(fowl, command)(
            *(shared / each for each in files), semantics=semantics, **quick
        )
        assert result.verdict in (case["expect"]["verdict"], "unknown"), case["id"]
        if result.verdict == "unknown":
            left_open.append(case["id"])
    assert len(left_open) <= most_open, left_open


def test_the_w3c_rdfs_tests(shared):
    outcomes = {name: rdf_mt.passes(*case) for name, *case in rdf_mt.entries()}
    assert len(outcomes) > 25
    assert [name for name, has_passed in outcomes.items() if not has_passed] == []


def test_rl_tells_many_literals_apart_where_the_property_is_a_variable(turtle, write):
    graph = turtle(f":a :p {', '.join(map(str, range(210)))} .")
    question = write("q.p", "fof(q, conjecture, ?[P]: iext(P, 1, 2)).")
    options = {"semantics": "rl", "explain": False, "cache": False}
    assert fowl.prove(graph, question, **options).verdict == "entailed"

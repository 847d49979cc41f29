"""RDFS, the OWL 2 RL rules, and the RDF-Based Semantics."""

import pytest

import fowl
from conformance import rdf_mt
from conformance.material import cases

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
def test_each_semantics_gives_its_own_answer(turtle, premise, conclusion, verdicts):
    files = turtle(premise), turtle(conclusion, "conclusion.ttl")
    for semantics, mark in zip(("rdfs", "rl", "full"), verdicts, strict=True):
        result = fowl.entails(
            *files, semantics=semantics, timeout=1 if mark == "?" else 30, explain=False
        )
        assert result.verdict == {"y": "entailed", "n": "not-entailed", "?": "unknown"}[mark], (
            semantics
        )


def test_balancing_supplies_the_conclusions_expressions(turtle):
    premise = turtle(":A a owl:Class . :B a owl:Class .")
    conclusion = turtle(
        ':A rdfs:subClassOf [ a owl:Class ; owl:unionOf (:A :B) ] ; rdfs:label "a" .', "c.ttl"
    )
    assert fowl.entails(premise, conclusion, semantics="full", timeout=1).verdict == "unknown"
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
def test_the_conditions_alone_are_not_refuted(turtle, semantics):
    result = fowl.check(
        turtle(":a :p :b ."), semantics=semantics, timeout=4 if semantics == "full" else 30
    )
    assert result.verdict == ("unknown" if semantics == "full" else "consistent")
    assert "iext('rdf:type'" in fowl.translate(turtle(":a :p :b ."), semantics=semantics).text()


def test_imports_and_owl_syntaxes_are_read_as_graphs(turtle, owl):
    owl("DisjointClasses(:A :B)", "other.ofn")
    path = turtle("<urn:main> owl:imports <http://example.org/other.ofn> . :a a :A, :B .")
    assert fowl.check(path, semantics="rl", offline=True, explain=False).verdict == "inconsistent"


def test_irrelevant_triples_are_left_out_and_bar_a_model(turtle):
    bulk = "\n".join(f":i{n} a :C{n % 500} ; :link :i{n + 1} ." for n in range(30_000))
    path = turtle(f":p a owl:SymmetricProperty . :a :p :b .\n{bulk}")
    assert (
        fowl.entails(path, turtle(":b :p :a .", "c.ttl"), semantics="full", explain=False).verdict
        == "entailed"
    )
    assert (
        fowl.entails(path, turtle(":b :p :b .", "c.ttl"), semantics="rl", timeout=2).verdict
        == "unknown"
    )


@pytest.mark.parametrize(
    ("suite", "step"),
    [
        ("owl-full-32", 9),
        ("rdf-based-full", 115),
        ("rdf-based-rl", 51),
        ("rdf-based-rdfs", 7),
        pytest.param("owl-full-32", 3, marks=pytest.mark.sweep),
        pytest.param("rdf-based-full", 23, marks=pytest.mark.sweep),
        pytest.param("rdf-based-rl", 17, marks=pytest.mark.sweep),
    ],
)
def test_samples_of_the_suites(shared, suite, step):
    quick, left_open = {"offline": True, "explain": False, "timeout": 15}, []
    for case in (
        each
        for each in cases(suite)[::step]
        if each["expect"]["verdict"] in ("entailed", "inconsistent")
    ):
        command, *files, _, semantics = case["args"]
        result = getattr(fowl, command)(
            *(shared / each for each in files), semantics=semantics, **quick
        )
        assert result.verdict in (case["expect"]["verdict"], "unknown"), case["id"]
        if result.verdict == "unknown":
            left_open.append(case["id"])
    assert len(left_open) <= (2 if (suite, step) == ("rdf-based-full", 23) else 0), left_open


def test_the_w3c_rdfs_tests(shared):
    outcomes = {name: rdf_mt.passes(*case) for name, *case in rdf_mt.entries()}
    assert len(outcomes) > 25
    assert [name for name, has_passed in outcomes.items() if not has_passed] == []


def test_rl_tells_many_literals_apart_where_the_property_is_a_variable(turtle, write):
    graph = turtle(f":a :p {', '.join(map(str, range(210)))} .")
    question = write("q.p", "fof(q, conjecture, ?[P]: iext(P, 1, 2)).")
    options = {"semantics": "rl", "explain": False, "cache": False, "timeout": 15}
    assert fowl.prove(graph, question, **options).verdict == "entailed"

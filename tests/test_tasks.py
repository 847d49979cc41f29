"""entails, check --classes and classify."""

import gzip
import os
import threading
import time

import pytest

import fowl
from fowl.reports.hierarchy import write_hierarchy
from shared_material import ROOT, cases

T = "http://example.org/t#"
RULE = "DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) Variable(:y))) Head(ClassAtom(:{} Variable(:x))))"


@pytest.mark.parametrize(
    ("premise", "conclusion", "verdict"),
    [
        (
            "ClassAssertion(ObjectSomeValuesFrom(:r :A) :a)",
            "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x)",
            "entailed",
        ),
        (
            "ObjectPropertyAssertion(:r :a :b) ClassAssertion(:A :c)",
            "ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:A _:x)",
            "not-entailed",
        ),
        ("", 'Declaration(Class(:A)) AnnotationAssertion(rdfs:label :A "a")', "entailed"),
        ("", "ClassAssertion(owl:Thing :new)", "entailed"),
        (
            "SubObjectPropertyOf(ObjectPropertyChain(:r :r) :r)",
            "TransitiveObjectProperty(:r)",
            "entailed",
        ),
        ("InverseFunctionalObjectProperty(:r)", "HasKey(owl:Thing (:r) ())", "entailed"),
        ("HasKey(owl:Thing (:r) ())", "InverseFunctionalObjectProperty(:r)", "not-entailed"),
        ("DataPropertyRange(:d xsd:byte)", "DataPropertyRange(:d xsd:short)", "entailed"),
        ("DataPropertyRange(:d xsd:short)", "DataPropertyRange(:d xsd:byte)", "not-entailed"),
        (
            "DatatypeDefinition(:t DataUnionOf(xsd:nonNegativeInteger xsd:negativeInteger))",
            "DatatypeDefinition(:t xsd:integer)",
            "entailed",
        ),
        ("ObjectPropertyDomain(:r :A)", RULE.format("A"), "entailed"),
        ("ObjectPropertyDomain(:r :A)", RULE.format("B"), "not-entailed"),
        (
            f"DifferentIndividuals({' '.join(f':i{n}' for n in range(30))})",
            f"DifferentIndividuals({' '.join(f':i{n}' for n in range(1, 30))})",
            "entailed",
        ),
    ],
    ids=range(13),
)
def test_entailment(owl, premise, conclusion, verdict):
    assert (
        fowl.entails(
            owl(premise), owl(conclusion, "conclusion.ofn"), provers=["fol"], explain=False
        ).verdict
        == verdict
    )


def test_entails_says_which_axioms_do_not_follow(owl):
    result = fowl.entails(
        owl("SubClassOf(:A :B) SubClassOf(:B :C)"),
        owl("SubClassOf(:A :C) SubClassOf(:C :A)", "c.ofn"),
    )
    assert {each.name: each.verdict for each in result.results} == {
        "A SubClassOf C": "entailed",
        "C SubClassOf A": "not-entailed",
    }


def test_a_conclusion_is_read_with_the_premises_declarations(turtle):
    premise = turtle(":p a owl:ObjectProperty . :a :p :b .")
    assert fowl.entails(premise, turtle(":b :p :a .", "c.ttl")).verdict == "not-entailed"
    assert fowl.entails(premise, turtle(":b :unheardOf :a .", "c.ttl")).verdict == "unknown"


def test_what_follows_from_a_contradiction_comes_with_a_warning(owl, write):
    result = fowl.prove(
        owl("ClassAssertion(:A :a) ClassAssertion(owl:Nothing :b)"), write("q.clif", "(A a)")
    )
    assert result.verdict == "entailed"
    assert "inconsistent" in result.warnings[0]


def test_a_sample_of_the_w3c_suite(shared):
    for case in cases("w3c-direct")[::8]:
        command, *files = case["args"]
        result = getattr(fowl, command)(
            *(shared / each for each in files), offline=True, explain=False
        )
        assert result.verdict == case["expect"]["verdict"], case["id"]


@pytest.mark.parametrize("prover", ["fol", "auto"])
def test_root_causes_come_first(owl, prover):
    path = owl(
        "SubClassOf(:Z ObjectIntersectionOf(:B :C)) DisjointClasses(:B :C) SubClassOf(:A ObjectSomeValuesFrom(:r :Z)) SubClassOf(:B :D)"
    )
    result = fowl.check(path, classes=True, provers=[prover])
    assert (result.verdict, result.undecided) == ("incoherent", [])
    assert [
        (c.label, c.inherited_from, len(c.explanation), c.minimal) for c in result.unsatisfiable
    ] == [("Z", [], 2, True), ("A", [T + "Z"], 3, True)]


def test_pizza_has_two_empty_classes(shared):
    result = fowl.check(
        shared / "corpus/ontologies/pizza/pizza.owl", classes=True, offline=True, provers=["fol"]
    )
    assert {each.iri.partition("#")[2] for each in result.unsatisfiable} == {
        "IceCream",
        "CheeseyVegetableTopping",
    }
    assert all(0 < len(each.explanation) <= 6 for each in result.unsatisfiable)


@pytest.mark.parametrize(
    ("name", "prover"), [("pizza", "auto"), ("wine", "auto"), ("mini-tambis", "fol")]
)
def test_real_hierarchies(shared, name, prover):
    (case,) = (each for each in cases("hierarchy") if each["id"] == name)
    result = fowl.classify(shared / case["args"][1], provers=[prover], offline=True)
    with gzip.open(shared / case["expect"]["hierarchy"], "rt") as lines:
        expected = {tuple(line.rstrip("\n").split("\t")) for line in lines}
    assert {
        *result.subsumptions,
        *((each.iri, "unsatisfiable") for each in result.unsatisfiable),
    } == expected
    assert result.undecided == []


@pytest.mark.parametrize("prover", ["fol", "auto"])
def test_classify_marks_what_needs_more_than_owl(owl, write, tmp_path, prover):
    path = owl(
        "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ObjectPropertyDomain(:r :C) EquivalentClasses(:C :D)"
        " ClassAssertion(:A :a) Declaration(Class(:E)) Declaration(Class(:F)) Declaration(NamedIndividual(:lone)) "
        + RULE.format("F")
    )
    more = write("more.clif", "(forall (x) (if (B x) (E x)))")
    result = fowl.classify(path, axioms=[more], instances=True, provers=[prover])

    def short(pairs):
        return {one[-1] + other[-1] for one, other in pairs}

    assert short(result.subsumptions) == {"AC", "AD", "AF", "BE", "CD", "DC"}
    assert short(result.inferred) == {"AC", "AD", "AF", "BE"}
    assert short(result.beyond_owl) == {"AF", "BE"}
    assert result.types == {T + "a": [T + c for c in "ACDF"], T + "lone": []}
    write_hierarchy(result, tmp_path / "out.ofn")
    assert fowl.classify(tmp_path / "out.ofn").subsumptions == result.subsumptions


def test_with_a_caveat_what_is_not_proved_is_undecided(owl):
    result = fowl.classify(owl("Import(<urn:lost>) SubClassOf(:A :B)"), skip_missing_imports=True)
    assert (result.verdict, result.subsumptions) == ("unknown", [(T + "A", T + "B")])
    assert (T + "B", T + "A") in result.undecided


def test_decided_questions_are_remembered_by_content(owl, write, monkeypatch, tmp_path):
    monkeypatch.setenv("FOWL_CACHE_DIR", str(tmp_path / "cache"))
    counting = write(
        "counting", f"#!/bin/sh\necho >> {tmp_path}/calls; echo '% SZS status CounterSatisfiable'\n"
    )
    counting.chmod(0o755)

    def calls(axioms, **options):
        fowl.prove(
            owl(axioms), write("q.clif", "(A a)"), provers=[f"counting={counting}"], **options
        )
        return (tmp_path / "calls").read_text().count("\n")

    base = "SubClassOf(:A :B) ClassAssertion(:B :a)"
    assert [
        calls(base),
        calls(base + " SubClassOf(:Other :B)"),
        calls(base, cache=False),
        calls(base + " SubClassOf(:B :C)"),
    ] == [1, 1, 2, 3]
    next((tmp_path / "cache").rglob("*.sqlite")).write_bytes(b"damaged")
    assert calls(base) == 4


def test_a_cluster_that_loses_a_worker_loses_no_finding():
    from distributed import LocalCluster

    animals = ROOT / "examples/animals.ofn"
    expected = fowl.classify(animals, instances=True)
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    ) as cluster:
        victim, killed = cluster.workers[0].pid, threading.Event()

        def kill_when_busy():
            while not killed.is_set():
                if all(worker.processing for worker in list(cluster.scheduler.workers.values())):
                    os.kill(victim, 9)
                    killed.set()
                time.sleep(0.005)

        threading.Thread(target=kill_when_busy, daemon=True).start()
        found = fowl.classify(
            animals,
            instances=True,
            provers=["fol"],
            scheduler=cluster.scheduler_address,
            cache=False,
        )
        assert killed.is_set()
    assert (found.subsumptions, found.members, found.undecided) == (
        expected.subsumptions,
        expected.members,
        [],
    )

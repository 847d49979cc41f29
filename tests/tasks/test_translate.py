"""translate: the size, the names and the legality of what is written."""

import subprocess

import pytest

import fowl
from fowl.engines.adapters import locate
from support.checking import check


@pytest.mark.parametrize(
    "axioms",
    [
        lambda n: f"DifferentIndividuals({' '.join(f':i{i}' for i in range(n))})",
        lambda n: f"DisjointClasses({' '.join(f':C{i}' for i in range(n))})",
        lambda n: " ".join(f'DataPropertyAssertion(:d :a "v{i}")' for i in range(n)),
        lambda n: f"SubClassOf(:A {'ObjectExactCardinality(2 :r ' * (n // 25)}:B{')' * (n // 25)})",
    ],
)
def test_output_grows_linearly(owl, axioms):
    small, large = (len(fowl.translate(owl(axioms(n))).text()) for n in (1000, 4000))
    assert large < 4.6 * small


def test_deep_and_wide_expressions_work(owl):
    deep = "ObjectSomeValuesFrom(:r " * 500 + "owl:Nothing" + ")" * 500
    wide = " ".join(f":C{n}" for n in range(10_000))
    theory = fowl.translate(owl(f"ClassAssertion({deep} :a) SubClassOf(:B ObjectUnionOf({wide}))"))
    assert all(len(theory.text(syntax)) > 100_000 for syntax in ("tptp", "clif", "smtlib"))
    assert check(theory).verdict == "inconsistent"


@pytest.mark.parametrize("depth", [4_000, 200_000])
def test_nesting_past_the_limit_is_refused(owl, depth):
    deep = "ObjectSomeValuesFrom(:r " * depth + ":B" + ")" * depth
    with pytest.raises(fowl.InputError, match="nested more than"):
        fowl.translate(owl(f"SubClassOf(:A {deep})")).text()


def test_output_is_the_same_each_time_and_names_its_source(turtle):
    path = turtle(
        ':r a owl:ObjectProperty . :a :r [ a :A ; :r [ a :B ] ] . :A rdfs:subClassOf :B ; rdfs:label "an A" .'
    )
    first, second = fowl.translate(path), fowl.translate(path)
    assert first.text() == second.text() == first.text()
    assert "% 'an A' SubClassOf B\nfof(" in first.text()


@pytest.mark.parametrize("names", ["short", "label", "iri"])
def test_awkward_names_stay_apart_and_legal(owl, tmp_path, names):
    iris = [
        "a-b",
        "a_b",
        "A",
        "a",
        "Größe",
        "Grüße",
        "and",
        "1",
        "$true",
        "x'y",
        "x_y",
        "Thing",
        "esk1_0",
        "=",
    ]
    classes = [f"<http://example.org/n#{name}>" for name in iris] + ["<http://example.org/other#A>"]
    axioms = f"DisjointClasses({' '.join(classes)})"
    axioms += "".join(
        f' ClassAssertion({c} {c}) AnnotationAssertion(rdfs:label {c} "same | \\\\ %\n$false")'
        for c in classes
    )
    theory = fowl.translate(owl(axioms), names=names)
    for prover in ("e", "cvc5", "builder"):
        assert check(theory, provers=[prover]).verdict == "consistent"
    theory.write(tmp_path / "out.p")
    run = subprocess.run(
        [locate("e"), "--auto", "-s", tmp_path / "out.p"], capture_output=True, text=True
    )
    assert "SZS status Satisfiable" in run.stdout


def test_labels_prefer_english_then_untagged(owl):
    labels = {"A": ['"Hund"@de', '"dog"@en', '"canis"'], "B": ['"Katze"@de', '"felis"']}
    axioms = "SubClassOf(:A :B)" + "".join(
        f" AnnotationAssertion(rdfs:label :{c} {v})" for c in labels for v in labels[c]
    )
    assert "(dog(X) => felis(X))" in fowl.translate(owl(axioms), names="label").text()


@pytest.mark.parametrize(
    "file",
    [
        "pizza/pizza.owl",
        "wine/wine.rdf",
        "oeo/oeo.omn",
        "obi/obi-edit.owl",
        "sosa-ssn/ssn.ttl",
        "swrl-family/family.swrl.owl",
    ],
)
def test_e_reads_real_ontologies(shared, tmp_path, file):
    fowl.translate(shared / "corpus/ontologies" / file, offline=True).write(tmp_path / "out.p")
    run = subprocess.run(
        [locate("e"), "--syntax-only", tmp_path / "out.p"], capture_output=True, text=True
    )
    assert (run.returncode, run.stderr) == (0, "")

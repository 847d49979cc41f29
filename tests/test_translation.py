"""The Direct Semantics, construct by construct: a small ontology beside its verdict."""

import subprocess

import pytest

import fowl
from fowl.provers.adapters import locate
from shared_material import cases

MANY = " ".join(f":i{n}" for n in range(60))
CLASSES = " ".join(f":C{n}" for n in range(50))
OLDER = (
    "DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:m)) DataPropertyAtom(:d Variable(:y) Variable(:n))"
    " BuiltInAtom(swrlb:greaterThan Variable(:m) Variable(:n))) Head(ObjectPropertyAtom(:r Variable(:x) Variable(:y))))"
    ' DataPropertyAssertion(:d :a "9"^^xsd:integer) DataPropertyAssertion(:d :b "10.5"^^xsd:double)'
)
INCONSISTENT = [
    "SubClassOf(owl:Thing owl:Nothing)",
    "DisjointUnion(:A :B :C) ClassAssertion(:A :a) ClassAssertion(ObjectComplementOf(ObjectUnionOf(:B :C)) :a)",
    "ClassAssertion(ObjectHasSelf(:r) :a) IrreflexiveObjectProperty(:r)",
    "ObjectPropertyAssertion(owl:bottomObjectProperty :a :b)",
    "NegativeObjectPropertyAssertion(owl:topObjectProperty :a :b)",
    'NegativeDataPropertyAssertion(owl:topDataProperty :a "1")',
    'ClassAssertion(DataAllValuesFrom(owl:topDataProperty xsd:integer) :a) DataPropertyAssertion(:d :a "x")',
    f"DifferentIndividuals({MANY}) SameIndividual(:i17 :i58)",
    f"DisjointClasses({CLASSES}) ClassAssertion(:C3 :a) ClassAssertion(:C41 :a)",
    "ClassAssertion(ObjectMinCardinality(6 :r :A) :a) ClassAssertion(ObjectMaxCardinality(5 :r) :a)",
    "ClassAssertion(ObjectMinCardinality(2000000000 :r) :a) FunctionalObjectProperty(:r)",
    "SubObjectPropertyOf(:p :r) SubObjectPropertyOf(:q :r) DisjointObjectProperties(:p :q) ClassAssertion("
    "ObjectIntersectionOf(ObjectMinCardinality(200 :p) ObjectMinCardinality(300 :q) ObjectMaxCardinality(499 :r)) :a)",
    "ClassAssertion(DataMinCardinality(257 :d xsd:byte) :a)",
    'DatatypeDefinition(:small DataOneOf("1"^^xsd:integer)) ClassAssertion(DataMinCardinality(2 :d :small) :a)',
    "DatatypeDefinition(:t xsd:integer) DatatypeDefinition(:t xsd:string)",
    OLDER + " NegativeObjectPropertyAssertion(:r :b :a)",
    "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head()) ClassAssertion(:A :a)",
]
CONSISTENT = [
    f"DifferentIndividuals({MANY}) DisjointClasses({CLASSES}) ClassAssertion(:C3 :i1) ClassAssertion(:C4 :i2)",
    "ClassAssertion(ObjectExactCardinality(1000 :r :A) :a)",
    "ClassAssertion(DataExactCardinality(256 :d xsd:byte) :a)",
    "SubClassOf(owl:Thing ObjectMaxCardinality(0 :r)) SubClassOf(ObjectMinCardinality(0 :r) :A) ClassAssertion(:A :a)",
    "ClassAssertion(:A _:x) ClassAssertion(:B _:y) SubClassOf(owl:Thing ObjectOneOf(:a))",
    'DataPropertyRange(:d xsd:date) DataPropertyAssertion(:d :a "2020-01-01"^^xsd:date) DataPropertyAssertion(:d :a "2020-01-02"^^xsd:date)',
    OLDER + " NegativeObjectPropertyAssertion(:r :a :b)",
]
UNKNOWN = [
    (
        'FunctionalDataProperty(:d) DataPropertyAssertion(:d :a "2020-01-01"^^xsd:date) DataPropertyAssertion(:d :a "2020-01-02"^^xsd:date)',
        "xsd:date",
    ),
    ('DataPropertyAssertion(:d :a "yes"^^xsd:boolean)', "ill-typed"),
    ('DataPropertyAssertion(:d :a "300"^^xsd:byte)', "ill-typed"),
    (
        'DataPropertyRange(:d DatatypeRestriction(xsd:integer xsd:length "3"^^xsd:integer)) DataPropertyAssertion(:d :a "1"^^xsd:integer)',
        "no facet",
    ),
    (
        'DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:n)) BuiltInAtom(swrlb:add Variable(:m) Variable(:n) Variable(:n))) Head(ClassAtom(:A Variable(:x)))) DataPropertyAssertion(:d :a "1"^^xsd:integer)',
        "swrlb:add",
    ),
    ("ClassAssertion(DataMaxCardinality(3 owl:topDataProperty) :a)", "all data values"),
]


def check(path, **options):
    return fowl.check(path, **{"provers": ["fol"], "timeout": 20, "explain": False} | options)


@pytest.mark.parametrize("axioms", INCONSISTENT, ids=range(len(INCONSISTENT)))
def test_inconsistent(owl, axioms):
    assert check(owl(axioms)).verdict == "inconsistent"


@pytest.mark.parametrize("axioms", CONSISTENT, ids=range(len(CONSISTENT)))
def test_consistent(owl, axioms):
    assert check(owl(axioms)).verdict == "consistent"


@pytest.mark.parametrize(("axioms", "reason"), UNKNOWN, ids=range(len(UNKNOWN)))
def test_what_is_approximated_never_gives_consistent(owl, axioms, reason):
    result = check(owl(axioms), timeout=3)
    assert result.verdict == "unknown"
    assert reason in " ".join(result.caveats)


@pytest.mark.parametrize("prover", ["fol", "auto"])
def test_the_semantics_suite(shared, prover):
    for case in cases("semantics"):
        assert (
            check(shared / case["args"][1], provers=[prover]).verdict == case["expect"]["verdict"]
        ), case["id"]


def test_dl_safe_rules_spare_unnamed_individuals(owl):
    path = owl(
        "DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B :a)))"
        " ClassAssertion(ObjectSomeValuesFrom(:r :A) :a) ClassAssertion(ObjectComplementOf(:B) :a)"
    )
    assert [check(path, dl_safe=safe).verdict for safe in (False, True)] == [
        "inconsistent",
        "consistent",
    ]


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


def test_a_translated_label_is_shown_only_for_an_opaque_name(owl):
    axioms = (
        'SubClassOf(:Dog :C1) SubClassOf(:C1 owl:Nothing) AnnotationAssertion(rdfs:label :Dog "Hund"@de)'
        ' AnnotationAssertion(rdfs:label :C1 "Tier"@de)'
    )
    root, heir = fowl.check(owl(axioms), classes=True).unsatisfiable
    assert (root.label, heir.label) == ("Tier", "Dog")
    assert "Dog SubClassOf Tier" in [each.axiom for each in heir.explanation]

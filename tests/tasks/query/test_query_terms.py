"""query: what a variable ranges over, and when that is all."""

import pytest

import fowl
from fowl.engines.jobs import Outcome
from fowl.kernel.reports import Report
from fowl.schedule.scheduler import Decision, Scheduler
from support.ontologies import PEOPLE, labels

SHOP = (
    ":Address a owl:Class . :address a owl:ObjectProperty . :city a owl:DatatypeProperty ."
    ' :shop :address [ a :Address ; :city "Oslo" ] .'
)
SCHEMA = (
    "SubClassOf(:A :B) EquivalentClasses(:B :C) DisjointClasses(:B :D) SubClassOf(:E :A) SubClassOf(:E :D)"
    " SubObjectPropertyOf(:r :s) TransitiveObjectProperty(:s) InverseObjectProperties(:s :t)"
    " ObjectPropertyDomain(:s :A) DataPropertyRange(:d xsd:integer) FunctionalDataProperty(:d)"
    " ObjectPropertyAssertion(:r :a :b) ClassAssertion(:D :b) SameIndividual(:a :k)"
    ' AnnotationAssertion(rdfs:comment :a "first") AnnotationAssertion(:note :A :elsewhere)'
)
ENDLESS = (
    "SubClassOf(:A ObjectSomeValuesFrom(:r :A)) InverseFunctionalObjectProperty(:r)"
    " SubClassOf(owl:Thing ObjectSomeValuesFrom(:s ObjectIntersectionOf(:A ObjectMaxCardinality(0 ObjectInverseOf(:r)))))"
)


def answers(path, question, **options):
    result = fowl.query(path, question, **options)
    assert result.complete, result.caveats
    return labels(result)


@pytest.mark.parametrize("semantics", ["direct", "rdfs", "rl"])
def test_blank_nodes_of_the_data_bind(turtle, semantics):
    question = "SELECT ?s ?a ?c { ?s :address ?a . ?a :city ?c }"
    result = fowl.query(turtle(SHOP), question, semantics=semantics)
    assert (labels(result), result.complete) == ({'shop _:b1 "Oslo"'}, True)
    assert result.to_json()["results"]["bindings"][0]["a"] == {"type": "bnode", "value": "_:b1"}


def test_a_blank_node_has_the_label_that_explanations_give_it(owl, write):
    path = owl("ObjectPropertyAssertion(ObjectInverseOf(:r) _:x _:y) ClassAssertion(:A _:y)")
    (label,) = answers(path, "SELECT ?x { ?x :r ?y }")
    (result,) = fowl.prove(path, write("q.clif", "(exists (x) (A x))")).results
    assert result.explanation[0].axiom.startswith(label + " ")


@pytest.mark.parametrize(
    ("question", "closed_world", "rows"),
    [
        ("SELECT ?x { ?x a :Pump }", False, {"p1", "spare", "_:b1"}),
        ("SELECT ?x { ?x a owl:Thing }", False, {"p1", "spare", "_:b1"}),
        ("SELECT ?x { ?x a owl:NamedIndividual }", False, {"p1"}),
        ("SELECT ?x ?c { ?x a ?c }", False, {"p1 Pump", "spare Pump", "_:b1 Pump"}),
        ("SELECT ?v { :p1 :on ?v }", False, set()),
        ("?[X]: instance(X, 'Pump')", True, {"p1", "spare", "_:b1"}),
        ("?[C]: instance(spare, C)", True, {"Pump"}),
    ],
)
def test_constants_of_axioms_bind_and_helpers_do_not(owl, write, question, closed_world, rows):
    path = owl(
        "ClassAssertion(:Pump :p1) ClassAssertion(:Pump _:x) ClassAssertion(DataMinCardinality(2 :on xsd:boolean) :p1)"
    )
    axioms = [write("a.clif", "(Pump spare) (Colour red)")]
    assert answers(path, question, axioms=axioms, closed_world=closed_world) == rows


@pytest.mark.parametrize(
    ("question", "rows"),
    [
        (
            "SELECT ?p ?o { :a ?p ?o }",
            "r b, s b, rdf:type A, rdf:type B, rdf:type C, owl:sameAs a, owl:sameAs k,"
            ' owl:differentFrom b, rdfs:comment "first"',
        ),
        (
            "SELECT ?p ?o { :A ?p ?o }",
            "rdfs:subClassOf A, rdfs:subClassOf B, rdfs:subClassOf C, owl:equivalentClass A,"
            " owl:disjointWith D, owl:disjointWith E, note elsewhere",
        ),
        (
            "SELECT ?p ?o { :s ?p ?o }",
            "rdfs:subPropertyOf s, owl:equivalentProperty s, owl:inverseOf t, rdfs:domain A,"
            " rdfs:domain B, rdfs:domain C, rdf:type owl:TransitiveProperty",
        ),
        ("SELECT ?p { :B ?p :C }", "rdfs:subClassOf, owl:equivalentClass"),
        ("SELECT ?p { :E ?p :D }", "rdfs:subClassOf, owl:disjointWith"),
        ("SELECT ?p { ?p rdfs:subPropertyOf :s }", "r, s"),
        ("SELECT ?p ?c { ?p rdfs:range ?c }", "t A, t B, t C, d xsd:integer"),
        ("SELECT ?p { ?p a owl:TransitiveProperty }", "s, t"),
        ("SELECT ?t { ?p a owl:DatatypeProperty ; a ?t }", "owl:FunctionalProperty"),
        ("SELECT ?c { ?c rdfs:subClassOf owl:Nothing }", "E"),
        ("SELECT ?c { ?c rdfs:subClassOf owl:Thing }", "A, B, C, D, E"),
        ("SELECT ?c { owl:Thing rdfs:subClassOf ?c }", ""),
        ("SELECT ?c { BIND(owl:Thing AS ?top) ?c rdfs:subClassOf ?top }", "A, B, C, D, E"),
        ("SELECT ?c { :a owl:differentFrom ?x . ?x a ?c }", "D"),
        ("SELECT ?x { ?x owl:sameAs :k ; a ?c . ?c :note ?n }", "a, k"),
        ("SELECT ?x ?l { ?x a :B ; rdfs:comment ?l }", 'a "first"'),
        ("SELECT ?x { ?x rdfs:label [] }", ""),
        ("SELECT ?p { :a ?p :b . ?p rdfs:subPropertyOf :r }", "r"),
        ("SELECT ?c { ?x a ?c }", "A, B, C, D"),
    ],
)
def test_the_vocabulary_of_owl(owl, question, rows):
    assert answers(owl(SCHEMA), question) == set(filter(None, rows.split(", ")))


@pytest.mark.parametrize(
    ("question", "rows"),
    [
        ("SELECT ?p { :ann ?p [] }", {"parent", "rdf:type", "owl:sameAs"}),
        ("SELECT ?c { [] a ?c ; :parent [] }", {"Child"}),
        ("SELECT ?x { ?x owl:sameAs ?x }", {"ann", "bob", "cy", "rob"}),
        ("SELECT ?x ?p { ?x ?p 7.0 }", {"bob age", "rob age"}),
    ],
)
def test_unnamed_things_equal_things_and_values(owl, question, rows):
    assert answers(owl(PEOPLE), question) == rows


def test_a_value_binds_if_the_ontology_or_the_question_writes_it(owl):
    between = 'ClassAssertion(DataSomeValuesFrom(:d DatatypeRestriction(xsd:integer xsd:min{0} "{1}"^^xsd:integer xsd:max{0} "{2}"^^xsd:integer)) :{3})'
    theory = fowl.translate(
        owl(between.format("Inclusive", 1, 1, "a") + between.format("Exclusive", 6, 8, "b"))
    )
    assert answers(theory, "SELECT ?x ?p { ?x ?p 7 }") == {"b d"}
    assert answers(theory, "SELECT ?x ?v { ?x :d ?v }") == {'a "1"^^xsd:integer'}
    assert answers(theory, "?[X]: d(X, 7)", closed_world=True) == {"b"}


def test_a_literal_is_no_subject(turtle):
    path = turtle(":d rdfs:range :Size . :a :d 7, :large .")
    assert answers(path, "SELECT ?x { ?x a :Size }", semantics="rdfs") == {"large"}


def test_a_question_may_speak_of_values_that_a_model_lacks(owl):
    question = "?[X]: ('A'(X) & ?[Y]: 'xsd:string'(Y))"
    assert answers(owl("ClassAssertion(:A :a) ClassAssertion(:B :b)"), question) == {"a"}


@pytest.mark.parametrize("question", ["ASK { :a a :B }", "ASK { :a rdfs:subClassOf :B }"])
def test_a_yes_from_a_contradiction_says_so(owl, question):
    path = owl("ClassAssertion(:B :a) ClassAssertion(ObjectComplementOf(:B) :a)")
    result = fowl.query(path, question)
    assert result.verdict == "entailed"
    assert "inconsistent" in " ".join(result.warnings)


@pytest.mark.parametrize("question", ["SELECT ?x { ?x a :A }", "ASK { :r rdfs:subClassOf :A }"])
def test_no_answer_is_no_verdict_without_a_model(owl, limit_work, question):
    limit_work(10)
    result = fowl.query(owl(ENDLESS), question, provers=["builder"])
    assert (result.verdict, result.complete) == ("unknown", False)


def test_a_run_that_is_refuted_as_time_ends_is_left_open(owl, monkeypatch):
    settle, is_over = Scheduler.settle, []

    def last(self, theory, goal, *rest, **named):
        if named.get("needs_model"):
            return settle(self, theory, goal, *rest, **named)
        is_over.append(True)
        report, whole = Report("CounterSatisfiable", shows_work=True), theory.whole()
        warrant = self.judge.rule(report, whole, goal.sentence).warrant
        return Decision(Outcome(report, warrant=warrant), whole, goal)

    monkeypatch.setattr(Scheduler, "settle", last)
    monkeypatch.setattr("fowl.schedule.clock.Clock.is_over", lambda _: bool(is_over))
    path = owl("ClassAssertion(:A :a) ClassAssertion(:A :b)")
    assert not fowl.query(path, "SELECT ?x { ?x a :A }", provers=["e", "builder"]).complete


def test_the_last_line_names_the_evidence(owl, cli):
    done = cli("query", owl("ClassAssertion(:A :a)"), "SELECT ?x { ?x a :A }")
    assert done.stdout.splitlines()[-1] == "1 answer; that is all (proof, model)."


@pytest.mark.parametrize(
    ("question", "rows"),
    [
        ("SELECT ?y { VALUES ?p { owl:topObjectProperty } :b ?p ?y }", {"a", "b"}),
        ("SELECT ?y { :b ?p ?y FILTER(?p = owl:topDataProperty) }", {'"x"'}),
        ("SELECT ?s { VALUES ?p { owl:topObjectProperty } ?s rdfs:subPropertyOf ?p }", {"r"}),
        ("SELECT ?s { VALUES ?t { rdf:PlainLiteral } ?s rdfs:range ?t }", {"d"}),
    ],
)
def test_a_built_in_that_is_offered_matches_though_the_ontology_lacks_it(owl, question, rows):
    axioms = 'ObjectPropertyAssertion(:r :a :b) DataPropertyAssertion(:d :a "x") DataPropertyRange(:d xsd:string)'
    assert answers(owl(axioms), question) == rows


@pytest.mark.parametrize(
    ("question", "rows"),
    [
        ("SELECT ?c { :p a+ ?c }", {"owl:FunctionalProperty"}),
        ("SELECT ?c { :p rdfs:subPropertyOf*/a ?c }", {"owl:FunctionalProperty"}),
        ("SELECT ?c { VALUES ?p { :p } ?p a ?c }", {"owl:FunctionalProperty"}),
        ("SELECT ?c { ?p rdfs:domain :A OPTIONAL { ?p a ?c } }", {"owl:FunctionalProperty"}),
        ("SELECT ?c { VALUES ?k { owl:ObjectProperty } ?p a ?k, ?c }", {"owl:FunctionalProperty"}),
        ("SELECT ?c { VALUES ?r { rdfs:domain } ?p ?r :A ; a ?c }", {"owl:FunctionalProperty"}),
        ("SELECT ?x { ?x a/rdfs:subClassOf* ?c }", {"a"}),
    ],
)
def test_any_part_of_the_query_may_let_a_variable_be_a_property(owl, question, rows):
    axioms = "FunctionalObjectProperty(:p) ObjectPropertyDomain(:p :A) ClassAssertion(:A :a)"
    assert answers(owl(axioms), question) == rows


def test_a_literal_of_one_pattern_is_a_term_for_the_others(owl):
    axioms = 'ClassAssertion(DataSomeValuesFrom(:v xsd:boolean) :a) NegativeDataPropertyAssertion(:v :a "true"^^xsd:boolean)'
    result = fowl.query(owl(axioms), "ASK { :a :v false FILTER NOT EXISTS { :a :v ?x } }")
    assert result.verdict == "not-entailed"


@pytest.mark.parametrize("semantics", ["rdfs", "rl"])
def test_the_recognised_datatypes_are_terms_of_a_graph(turtle, semantics):
    found = answers(turtle(":a :p 1 ."), "SELECT ?d { ?d a rdfs:Datatype }", semantics=semantics)
    assert {"xsd:int", "xsd:string"} <= found


def test_an_iri_that_values_offers_is_a_term_of_a_graph(turtle):
    question = "SELECT ?x { VALUES ?x { :new } ?x a rdfs:Resource }"
    assert answers(turtle(":a :p 1 ."), question, semantics="rdfs") == {"new"}


def test_a_plain_literal_with_no_language_is_a_string(owl):
    path = owl('DataPropertyAssertion(:d :a "one@"^^rdf:PlainLiteral)')
    assert answers(path, 'SELECT ?x { ?x :d "one" }') == {"a"}


def test_a_graphs_terms_do_not_depend_on_earlier_questions(turtle):
    graph = fowl.translate(turtle(":a :p 1 ."), semantics="rdfs")
    before = answers(graph, "SELECT ?x { ?x a rdfs:Resource }")
    fowl.query(graph, "ASK { :new :p owl:Class }")
    assert answers(graph, "SELECT ?x { ?x a rdfs:Resource }") == before
    assert {"a", "p", "rdfs:member"} <= before


def test_an_ill_typed_literal_costs_only_its_own_pattern(owl):
    path = owl('ClassAssertion(:A :a) AnnotationAssertion(:note :a "x")')
    question = 'SELECT ?x { ?x a :A OPTIONAL { ?x :note "1.5x"^^xsd:decimal } }'
    assert answers(path, question) == {"a"}

"""Small random ontologies, in families that are drawn so that the oracle can decide them.

`roles`, `nominals` and `data` keep to axioms for which `bounds` gives a small-model property.
`horn` and `paths` are Horn, and their chase mostly ends. `mixed` is free: there a false "follows"
is nearly always caught, but a false "does not follow" often goes unjudged. `el` keeps to the
constructs for which ELK reports that it has missed nothing, and so puts that report to the test.
"""

from collections.abc import Callable
from math import inf
from random import Random

from conformance.differential.judging.bounds import witnesses
from conformance.differential.judging.core import core
from conformance.differential.judging.values import FACETS, LITERALS, SMALL_INTEGERS
from conformance.differential.syntax import DATA_PROPERTY, NOTHING, THING, Ontology, Tree, inverse

FAMILIES = ("roles", "nominals", "data", "horn", "paths", "mixed", "el")
DATATYPES = "xsd:integer xsd:nonNegativeInteger xsd:decimal xsd:double xsd:string xsd:boolean"
CARDINALITIES = ("MinCardinality", "MaxCardinality", "ExactCardinality")
Maker = Callable[[], Tree]


class Generator:
    def __init__(self, random: Random, family: str) -> None:
        self.random, self.family = random, family
        self.classes = (":A", ":B", ":C", ":D")[: random.randint(3, 4)]
        self.properties = (":r", ":s", ":t")[: 3 if family == "paths" else random.randint(2, 3)]
        self.individuals = (":a", ":b", ":c")[: random.randint(2, 3)]
        if random.random() < 0.2:  # punning
            self.individuals = (*self.classes[:2], *self.individuals[2:])
        self.blanks = ("_:x", "_:y")[: random.choice([0, 0, 0, 1, 1, 2])]

    def ontology(self) -> Ontology:
        axioms = self.path() if self.family == "paths" else []
        if self.family == "el" and self.random.random() < 0.5:
            axioms = self.chain()
        count = self.random.randint(max(3, len(axioms)), 8)
        while len(axioms) < count:
            axiom = self.axiom()
            is_free = self.family not in ("roles", "nominals", "data")
            if axiom not in axioms and (is_free or witnesses(core(axiom)) < inf):
                axioms.append(axiom)
        self.random.shuffle(axioms)
        return Ontology(self.classes, self.properties, self.individuals, tuple(axioms))

    def axiom(self) -> Tree:
        horn = {self.horn_axiom: 5, self.role_axiom: 2, self.fact: 3}
        weights = {
            "roles": {self.role_axiom: 4, self.fact: 5, self.horn_axiom: 2},
            "nominals": {
                self.nominal_axiom: 3,
                self.class_axiom: 3,
                self.fact: 4,
                self.role_axiom: 1,
            },
            "data": {self.data_axiom: 8, self.fact: 1, self.class_axiom: 1},
            "horn": horn,
            "paths": horn,
            "el": {self.el_class_axiom: 2, self.el_role_axiom: 1},
            "mixed": {self.class_axiom: 5, self.role_axiom: 2, self.fact: 3, self.data_axiom: 1},
        }[self.family]
        return self.random.choices(list(weights), list(weights.values()))[0]()

    def pick(self, *makers: Maker) -> Tree:
        return self.random.choice(makers)()

    def name(self) -> str:
        return self.random.choice(self.classes)

    def individual(self) -> str:
        return self.random.choice(self.individuals)

    def subject(self) -> str:
        return self.random.choice(self.individuals + self.blanks)

    def named_role(self) -> str:
        return self.random.choice(self.properties)

    def role(self) -> Tree:
        name = self.named_role()
        return inverse(name) if self.random.random() < 0.15 else name

    def two(self, maker: Maker) -> tuple[Tree, Tree]:
        """Two operands that differ, as OWL reads the same one twice as a single one."""
        first = second = maker()
        while second == first:
            second = maker()
        return first, second

    def fact(self) -> Tree:
        kind = self.random.random()
        if kind < 0.5:
            return ("ObjectPropertyAssertion", self.named_role(), self.subject(), self.subject())
        if kind < 0.85:
            return ("ClassAssertion", self.name(), self.subject())
        return self.pick(
            lambda: ("SameIndividual", *self.two(self.individual)),
            lambda: ("DifferentIndividuals", *self.two(self.individual)),
            lambda: ("NegativeObjectPropertyAssertion", self.role(), *self.two(self.individual)),
        )

    def role_axiom(self) -> Tree:
        common = ["Transitive", "Symmetric", "Functional"] * 3 + ["InverseFunctional"] * 2
        trait = self.random.choice([*common, "Reflexive", "Irreflexive", "Asymmetric"])
        pair = self.random.choice(["Equivalent", "Disjoint"])
        chain = ("ObjectPropertyChain", self.role(), self.role())
        return self.pick(
            *[lambda: (f"{trait}ObjectProperty", self.role())] * 4,
            *[lambda: ("SubObjectPropertyOf", *self.two(self.role))] * 2,
            lambda: ("SubObjectPropertyOf", chain, self.role()),
            lambda: ("InverseObjectProperties", *self.random.sample(self.properties, 2)),
            lambda: (f"{pair}ObjectProperties", *self.two(self.role)),
            lambda: ("ObjectPropertyDomain", self.role(), self.name()),
            lambda: ("ObjectPropertyRange", self.role(), self.name()),
        )

    def path(self) -> list[Tree]:
        """Two steps along a transitive property, seen through one above it that has an inverse."""
        low, high, back = self.random.sample(self.properties, 3)
        start, middle, end, *rest = self.random.sample(self.classes, len(self.classes))
        seen = rest[0] if rest else self.name()
        a, b, c = self.subject(), self.subject(), self.subject()
        steps = [
            ("SubClassOf", start, ("ObjectSomeValuesFrom", low, middle)),
            ("SubClassOf", middle, ("ObjectSomeValuesFrom", low, end)),
        ]
        if self.random.random() < 0.3:
            steps = [("ObjectPropertyAssertion", low, a, b), ("ObjectPropertyAssertion", low, b, c)]
            steps.append(("ClassAssertion", end, c))
        view = self.pick(
            lambda: ("EquivalentClasses", seen, ("ObjectSomeValuesFrom", high, end)),
            lambda: ("SubClassOf", ("ObjectSomeValuesFrom", high, end), seen),
            lambda: ("SubClassOf", end, ("ObjectAllValuesFrom", back, seen)),
            lambda: ("DisjointClasses", start, ("ObjectSomeValuesFrom", high, end)),
        )
        return [
            ("TransitiveObjectProperty", low),
            ("SubObjectPropertyOf", low, high),
            ("InverseObjectProperties", *self.random.sample([high, back], 2)),
            *steps,
            view,
        ]

    def chain(self) -> list[Tree]:
        """Two steps that imply a third property, whose far end something looks at."""
        first, second, implied = (self.named_role() for _ in range(3))
        steps = ("ObjectSomeValuesFrom", first, ("ObjectSomeValuesFrom", second, self.name()))
        return [
            ("SubObjectPropertyOf", ("ObjectPropertyChain", first, second), implied),
            ("SubClassOf", self.name(), steps),
            ("SubClassOf", ("ObjectSomeValuesFrom", implied, self.name()), self.simple()),
            ("ObjectPropertyRange", self.random.choice([second, implied]), self.name()),
        ]

    def el_role_axiom(self) -> Tree:
        role = self.named_role
        return self.pick(
            *[lambda: ("ObjectPropertyRange", role(), self.name())] * 3,
            *[lambda: ("ObjectPropertyDomain", role(), self.name())] * 2,
            lambda: ("SubObjectPropertyOf", *self.two(role)),
            lambda: ("SubObjectPropertyOf", ("ObjectPropertyChain", role(), role()), role()),
            lambda: (self.random.choice(["Transitive", "Reflexive"]) + "ObjectProperty", role()),
        )

    def el_class_axiom(self) -> Tree:
        def concept() -> Tree:
            return self.pick(
                *[self.simple] * 4,
                *[lambda: ("ObjectSomeValuesFrom", self.named_role(), self.simple())] * 4,
                lambda: ("ObjectIntersectionOf", *self.two(self.name)),
                lambda: ("ObjectHasValue", self.named_role(), self.individual()),
            )

        return self.pick(
            *[lambda: ("SubClassOf", *self.two(concept))] * 6,
            lambda: ("SubClassOf", self.name(), ("ObjectHasSelf", self.named_role())),
            lambda: ("DisjointClasses", *self.two(self.name)),
            lambda: ("ClassAssertion", concept(), self.individual()),
        )

    def horn_axiom(self) -> Tree:
        body = self.pick(
            *[self.name] * 4,
            *[lambda: ("ObjectSomeValuesFrom", self.role(), self.name())] * 2,
            lambda: ("ObjectIntersectionOf", *self.two(self.name)),
            lambda: ("ObjectHasValue", self.role(), self.individual()),
        )
        head = self.pick(
            *[self.name] * 5,
            *[lambda: ("ObjectSomeValuesFrom", self.role(), self.name())] * 4,
            *[lambda: ("ObjectAllValuesFrom", self.role(), self.name())] * 2,
            lambda: ("ObjectComplementOf", self.name()),
            lambda: ("ObjectHasValue", self.role(), self.individual()),
            lambda: ("ObjectOneOf", self.individual()),
            lambda: ("ObjectMaxCardinality", 1, self.role(), self.name()),
        )
        return ("SubClassOf", body, head)

    def nominal_axiom(self) -> Tree:
        names = self.random.sample(self.individuals, self.random.choice([1, 2, 2]))
        nominal = ("ObjectOneOf", *names)
        return self.pick(
            *[lambda: ("ClassAssertion", nominal, self.subject())] * 2,
            lambda: ("SubClassOf", self.name(), nominal),
            lambda: ("EquivalentClasses", self.name(), nominal),
            lambda: ("SubClassOf", self.name(), ("ObjectSomeValuesFrom", self.role(), nominal)),
            lambda: ("ObjectPropertyRange", self.role(), nominal),
        )

    def class_axiom(self) -> Tree:
        return self.pick(
            *[lambda: ("SubClassOf", self.name(), self.concept())] * 2,
            lambda: ("SubClassOf", self.concept(), self.simple()),
            lambda: ("EquivalentClasses", self.name(), self.concept()),
            lambda: ("DisjointClasses", *self.two(self.name)),
            *[lambda: ("ClassAssertion", self.concept(), self.subject())] * 2,
        )

    def simple(self) -> Tree:
        return self.random.choice([*self.classes * 4, THING, THING, NOTHING])

    def concept(self) -> Tree:
        def operand() -> Tree:
            return self.concept() if self.random.random() < 0.15 else self.simple()

        keyword = "Object" + self.random.choice(CARDINALITIES)
        return self.pick(
            lambda: ("ObjectIntersectionOf", *self.two(operand)),
            lambda: ("ObjectUnionOf", *self.two(operand)),
            lambda: ("ObjectComplementOf", operand()),
            lambda: ("ObjectSomeValuesFrom", self.role(), operand()),
            lambda: ("ObjectAllValuesFrom", self.role(), operand()),
            *[lambda: (keyword, self.random.choice([0, 1, 1, 2, 2]), self.role(), operand())] * 2,
            lambda: ("ObjectOneOf", *self.two(self.individual)),
            lambda: ("ObjectHasValue", self.role(), self.individual()),
            lambda: ("ObjectHasSelf", self.role()),
        )

    def literal(self) -> str:
        return self.random.choice(SMALL_INTEGERS + LITERALS)

    def data_axiom(self) -> Tree:
        d = DATA_PROPERTY
        return self.pick(
            *[lambda: ("SubClassOf", self.random.choice(self.classes[:2]), self.restriction())] * 5,
            *[lambda: ("SubClassOf", self.restriction(), self.name())] * 2,
            *[lambda: ("DataPropertyAssertion", d, self.subject(), self.literal())] * 3,
            lambda: ("EquivalentClasses", self.name(), self.restriction()),
            lambda: ("ClassAssertion", self.restriction(), self.subject()),
            lambda: ("NegativeDataPropertyAssertion", d, self.individual(), self.literal()),
            lambda: ("DataPropertyRange", d, self.data_range()),
            lambda: ("DataPropertyDomain", d, self.name()),
            lambda: ("FunctionalDataProperty", d),
        )

    def restriction(self) -> Tree:
        d, keyword = DATA_PROPERTY, "Data" + self.random.choice(CARDINALITIES)
        return self.pick(
            *[lambda: (keyword, self.random.choice([0, 1, 1, 2, 2]), d, self.data_range())] * 4,
            *[lambda: ("DataSomeValuesFrom", d, self.data_range())] * 2,
            lambda: ("DataAllValuesFrom", d, self.data_range()),
            lambda: ("DataHasValue", d, self.literal()),
        )

    def data_range(self) -> Tree:
        return self.pick(
            *[self.plain_range] * 5,
            *[lambda: ("DataUnionOf", *self.two(self.plain_range))] * 3,
            lambda: ("DataIntersectionOf", *self.two(self.plain_range)),
            lambda: ("DataComplementOf", self.plain_range()),
            lambda: "rdfs:Literal",
        )

    def plain_range(self) -> Tree:
        facets = self.random.sample(list(FACETS), self.random.randint(1, 2))
        limits = [part for each in facets for part in (each, self.random.choice(SMALL_INTEGERS))]
        return self.pick(
            *[lambda: self.random.choice(DATATYPES.split())] * 3,
            *[lambda: ("DatatypeRestriction", "xsd:integer", *limits)] * 2,
            lambda: ("DataOneOf", *self.two(self.literal)),
        )

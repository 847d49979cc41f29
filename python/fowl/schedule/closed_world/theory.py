"""An ontology closed over what it entails, with classes and properties as terms.

After Alecha, Álvez, Hermo and Laparra. Each predicate is completed: it holds of the listed tuples
and of no others, so that the theory settles every typed question.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import product

from gavel.logic.logic import (
    BinaryFormula,
    Constant,
    PredicateExpression,
    QuantifiedFormula,
    Variable,
)

from fowl.datatypes.axioms import Denotation
from fowl.datatypes.values import Literal
from fowl.errors import InputError
from fowl.kernel.models.model import Model
from fowl.logic import formulas as f
from fowl.logic.namespaces import RDF
from fowl.logic.sentences import Background, Origin, Selection, Sentence, vocabulary_of
from fowl.logic.symbols import TERMS, Kind, Symbol, Symbols
from fowl.owl.decode import direct_literal
from fowl.owl.theory import OwlTheory
from fowl.schedule.rows import names_in
from fowl.theory import Theory

Row = tuple[str, ...]

SORTS = {
    "subclass": ("class", "class"),
    "disjoint": ("class", "class"),
    "instance": ("individual", "class"),
    "related": ("individual", "property", None),
    "class": ("class",),
    "individual": ("individual",),
    "property": ("property",),
}
"""The predicates, with what their arguments range over."""
_SORT_OF = {
    Kind.CLASS: "class",
    Kind.INDIVIDUAL: "individual",
    Kind.ANONYMOUS: "individual",
    Kind.OBJECT_PROPERTY: "property",
    Kind.DATA_PROPERTY: "property",
}


class ClosedTheory(Theory):
    """Questions are bound to it first; then the predicates that they use are filled in."""

    def __init__(self, ontology: OwlTheory) -> None:
        super().__init__(ontology.source, Symbols())
        self.ontology = ontology
        self.symbols.prefixes = ontology.symbols.prefixes
        self.facts: dict[str, set[Row]] = defaultdict(set)
        self.open: dict[str, set[Row]] = defaultdict(set)
        """The tuples of which it is not known whether they are entailed."""
        self.same: dict[str, str] = {}
        """For an individual that is entailed to be another, that other."""
        self._sentences: list[Sentence] = []
        for name, sorts in SORTS.items():
            self.symbols.add(name, name, Kind.PREDICATE, len(sorts))
        self.origins: dict[Symbol, Symbol] = {}
        """For each term, what it stands for in the ontology."""
        self._constants: dict[Symbol, str] = {}
        self._readings: dict[str, dict[str, str]] = defaultdict(dict)
        """For the constant that an IRI binds to, the one for each sort that the IRI has."""
        entities = [each for kind in _SORT_OF for each in ontology.symbols.entities(kind)]
        self.symbols.add_entities(
            {(Kind.RESOURCE, each.iri or "", each.label) for each in entities}
        )
        for each in entities:
            self._add_entity(each)
        for each in names_in(ontology):
            if each.kind in (Kind.ANONYMOUS, Kind.FUNCTION):
                self._add_unnamed(each)
        self.type = self.symbols.entity(Kind.RESOURCE, RDF + "type").name
        self._readings[self.type]["property"] = self.type
        self.facts["property"].add((self.type,))

    def _add_entity(self, entity: Symbol) -> None:
        """A punned IRI has a term for each sort, since they have nothing to do with each other."""
        sort, term = _SORT_OF[entity.kind], self.symbols.entity(Kind.RESOURCE, entity.iri or "")
        readings = self._readings[term.name]
        if readings and sort not in readings:
            wish = f"{term.name}_{sort}"
            term = self.symbols.add((sort, entity.iri), wish, Kind.RESOURCE, 0, label=term.display)
        self._constants[entity] = readings.setdefault(sort, term.name)
        self.origins.setdefault(term, entity)
        self.facts[sort].add((self._constants[entity],))

    def _add_unnamed(self, symbol: Symbol) -> None:
        """A blank node, or a constant of the first-order axioms, which need be no individual."""
        term = self.symbols.add(symbol, symbol.name, symbol.kind, 0, label=symbol.display)
        self._constants[symbol], self.origins[term] = term.name, symbol
        if symbol.kind is Kind.ANONYMOUS:
            self.facts["individual"].add((term.name,))
        self.introduced |= {k: term for k, s in self.ontology.introduced.items() if s is symbol}

    def name_of(self, symbol: Symbol) -> str:
        """The constant for one of the ontology's entities or terms."""
        if symbol.kind is Kind.LITERAL:
            return self.literal(symbol.detail_as(Denotation).literal).name
        return self._constants[symbol]

    def built_in(self, name: str, arity: int) -> Symbol | None:
        return self.symbols[name] if name in SORTS else None

    def literal(self, literal: Literal) -> Symbol:
        term = direct_literal(self.symbols, literal)
        self.origins.setdefault(term, self.ontology.literal(literal))
        return term

    def apply(self, resource: Symbol, arguments: Sequence[f.Term]) -> f.Formula | None:
        term, sorts = Constant(resource.name), self._readings.get(resource.name, {})
        if len(arguments) == 1 and "class" in sorts:
            return f.atom("instance", arguments[0], term)
        if len(arguments) == 2 and "property" in sorts:
            return f.atom("related", arguments[0], term, arguments[1])
        return None

    def typed(self, formula: f.Formula) -> f.Formula:
        """Each quantifier limited to the sort that its variable's places call for."""
        if type(formula) is PredicateExpression or f.is_equation(formula):
            return self._in_any_reading(formula)
        if type(formula) is not QuantifiedFormula:
            return f.map_parts(formula, self._typed_part)
        body, bound = self.typed(formula.formula), formula.variables
        guards = [f.atom(sort, v) for v in bound if (sort := _sort(v.symbol, formula.formula))]
        if formula.quantifier is f.EXISTS:
            return f.exists(bound, f.all_of([*guards, body]))
        return f.forall(bound, f.implies(f.all_of(guards), body) if guards else body)

    def _typed_part(self, node: f.Node) -> f.Node:
        return self.typed(node) if isinstance(node, f.Formula) else node

    def _in_any_reading(self, atom: f.Formula) -> f.Formula:
        """An atom holds of a punned name if it holds of one of its terms."""

        def readings(term: f.Node) -> list[f.Node]:
            found = self._readings.get(term.symbol) if type(term) is Constant else None
            return [Constant(name) for name in found.values()] if found else [term]

        def with_terms(terms: Iterator[f.Node]) -> f.Formula:
            return f.map_parts(atom, lambda _: next(terms))

        cases = [with_terms(iter(terms)) for terms in product(*map(readings, f.parts(atom)))]
        is_denial = type(atom) is BinaryFormula and atom.operator is f.NOT_EQUAL
        return f.all_of(cases) if is_denial else f.any_of(cases)

    @property
    def names(self) -> list[Symbol]:
        return [each for each in self.symbols if each.kind in TERMS]

    @property
    def terms(self) -> list[str]:
        """One for each element."""
        return [each.name for each in self.names if each.name not in self.same]

    @property
    def is_settled(self) -> bool:
        return not self.gaps and not any(self.open.values())

    def structure(self) -> Model:
        """The one model, if all is settled."""
        numbers = {name: number for number, name in enumerate(self.terms)}
        constants = numbers | {name: numbers[other] for name, other in self.same.items()}
        relations = {
            p: [[constants[n] for n in row] for row in rows] for p, rows in self.facts.items()
        }
        return Model(
            {"size": len(numbers), "constants": constants, "relations": relations, "functions": {}}
        )

    def complete(self) -> None:
        """Writes the facts as sentences. To be called once they are all in."""
        self._sentences = [
            self._completion(predicate, subject, rows, maybe)
            for predicate in sorted(self.facts.keys() | self.open.keys())
            for subject, rows, maybe in self._by_subject(predicate)
        ]

    def _by_subject(self, predicate: str) -> Iterator[tuple[Row, list[Row], list[Row]]]:
        if len(SORTS[predicate]) == 1:
            yield (), sorted(self.facts[predicate]), []
            return
        tables: list[dict[str, list[Row]]] = [defaultdict(list), defaultdict(list)]
        for table, rows in zip(tables, (self.facts[predicate], self.open[predicate]), strict=True):
            for row in sorted(rows):
                table[row[0]].append(row[1:])
        for (subject,) in sorted(self.facts[SORTS[predicate][0] or ""]):
            yield (subject,), tables[0][subject], tables[1][subject]

    def _completion(
        self, predicate: str, subject: Row, rows: list[Row], maybe: list[Row]
    ) -> Sentence:
        rest = f.numbered("Y", len(SORTS[predicate]) - len(subject))
        options = (f.all_of(map(f.equal, rest, map(Constant, row))) for row in rows + maybe)
        only = f.forall(
            rest, f.implies(f.atom(predicate, *map(Constant, subject), *rest), f.any_of(options))
        )
        holds = [f.atom(predicate, *map(Constant, subject + row)) for row in rows]
        shown = [" ".join(self.symbols[name].display for name in row) for row in rows[:12]]
        lead = ", ".join([*(self.symbols[name].display for name in subject), *"_" * len(rest)])
        if len(rows) > len(shown):
            shown.append("...")
        listed = ", ".join(shown) or "nothing"
        text = f"{predicate}({lead}) holds of: {listed}"
        name = self.sentence_name(f"closure_{predicate}")
        return Sentence(name, f.all_of([*holds, only]), Origin("closure", text, self.source))

    def everything(self) -> Iterator[Sentence]:
        whole = self.select(self._sentences, None)
        yield from whole.premises + whole.background.sentences

    def translation_caveats(self) -> list[str]:
        return []

    def _selections(self, goal: Sentence | None) -> list[Selection]:
        used = (goal.vocabulary if goal else SORTS.keys()) & SORTS.keys()
        used |= {sort for predicate in used for sort in SORTS[predicate] if sort}
        return [self.select([each for each in self._sentences if each.vocabulary & used], goal)]

    def _with_background(
        self, premises: list[Sentence], goal: Sentence | None, asked: Iterable[Symbol]
    ) -> Selection:
        def function(stem: str) -> str:
            return self.symbols.add(stem, f"fowl:{stem}", Kind.HELPER, 1).name

        out, terms = Background(), list(map(Constant, self.terms))
        out.state("names_differ", f.distinct(terms, function), "Different names differ.")
        out.state(
            "all_have_names",
            f.forall([f.X], f.any_of(f.equal(f.X, t) for t in terms)),
            "All is named.",
        )
        for name, other in self.same.items():
            out.state(
                f"same_{len(out.sentences)}",
                f.equal(Constant(name), Constant(other)),
                "One individual.",
            )
        for predicate in sorted(vocabulary_of(premises) & SORTS.keys()):
            places = f.numbered("X", len(SORTS[predicate]))
            if len(places) > 1:
                typed = f.implies(
                    f.atom(predicate, *places), f.atom(SORTS[predicate][0] or "", places[0])
                )
                out.state(f"sort_{predicate}", f.forall(places, typed), "What it ranges over.")
        unsettled = (
            [] if self.is_settled else ["it is not known of everything whether it is entailed"]
        )
        return Selection(list(premises), out, self.gaps + unsettled)


def _sort(variable: str, body: f.Formula, seen: Iterable[str] = ()) -> str | None:
    sorts, equated = set(), set()
    for node in _in_scope(variable, body):
        names = [part.symbol if type(part) is Variable else None for part in f.parts(node)]
        if type(node) is PredicateExpression:
            sorts |= {
                sort
                for sort, name in zip(SORTS[node.predicate], names, strict=True)
                if name == variable
            }
        elif f.is_equation(node) and variable in names:
            equated |= set(filter(None, names)) - {variable, *seen}
    if len(sorts := sorts - {None}) > 1:
        kinds = " and ".join(sorted(filter(None, sorts)))
        cause = f"the variable {variable} is used for both {kinds} terms"
        raise InputError("--closed-world", cause, "Use one variable for each.")
    inherited = (_sort(other, body, [variable, *seen]) for other in sorted(equated))
    return sorts.pop() if sorts else next(filter(None, inherited), None)


def _in_scope(variable: str, node: f.Node) -> Iterator[f.Node]:
    if type(node) is not QuantifiedFormula or all(
        each.symbol != variable for each in node.variables
    ):
        yield node
        for part in f.parts(node):
            yield from _in_scope(variable, part)

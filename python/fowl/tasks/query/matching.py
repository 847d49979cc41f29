"""Answers a pattern that has classes, properties or annotations as terms.

Variables bind to terms, so a pattern's answers are the join of those of its parts. A blank node of
the pattern need have no name, so the triples that share one are proved together.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from gavel.logic.logic import Constant, Variable

from fowl.formats.sparql.parts import Part, Pattern, Unknown
from fowl.logic import formulas as f
from fowl.logic.components import components
from fowl.logic.symbols import Kind
from fowl.results import Binding
from fowl.tasks.query import meanings
from fowl.tasks.query.facts import Facts
from fowl.tasks.query.meanings import CHARACTERISTICS, DECLARATIONS, RELATIONS, TYPE, holds
from fowl.tasks.query.posing import no_such_name
from fowl.tasks.query.terms import OBJECTS, PROPERTIES, Among, Key, key_of

Slot = Key | Unknown
Solution = dict[Unknown, Key]
Domains = Mapping[Unknown, set[Key]]
"""What the variables that are bound already may be."""

_OF_INDIVIDUALS = (TYPE, meanings.SAME, meanings.DIFFERENT)
_NAMED = (*OBJECTS, Kind.LITERAL)


class Triple(NamedTuple):
    subject: Slot
    predicate: Slot
    value: Slot
    is_listed: bool | None = None
    """Whether it is read as about classes, properties or annotations. None if it may be either."""

    def replacing(self, values: Mapping[Unknown, Slot]) -> "Triple":
        s, p, o = (values.get(e, e) if isinstance(e, Unknown) else e for e in self[:3])
        return Triple(s, p, o, self.is_listed)


class Matcher:
    def __init__(
        self, facts: Facts, pattern: Pattern, source: str, for_properties: set[Unknown]
    ) -> None:
        self._pattern, self._source, self._for_properties = pattern, source, for_properties
        self._facts, self._terms = facts, facts.terms

    def rows(self, wanted: Mapping[str, set[str]]) -> list[tuple[Binding, ...]]:
        """Those in which some variables have one of the wanted names."""
        triples = [
            Triple(self._slot(s), self._predicate(p), self._slot(o))
            for s, p, o in self._pattern.triples
        ]
        triples = [_as_asked(each, self._for_properties) for each in triples]
        given = {Unknown(variable): set[Key](names) for variable, names in wanted.items()}
        solutions = _join(components(triples, _blanks), self._with_any_predicates, given)
        selected = [Unknown(name) for name in self._pattern.selected]
        rows = {tuple(solution[each] for each in selected) for solution in solutions}
        return [tuple(map(self._terms.binding, row)) for row in rows]

    def _slot(self, part: Part) -> Slot:
        if isinstance(part, Unknown):
            return part
        key = self._terms.key(part)
        if self._terms.has(key) or key in DECLARATIONS or key in CHARACTERISTICS:
            return key
        if self._facts.annotations([key]) or any(
            key in row for row in self._facts.annotations(None)
        ):
            return key
        raise no_such_name(self._terms.theory, part, "name", self._source)

    def _predicate(self, part: Part) -> Slot:
        if isinstance(part, Unknown):
            return part
        iri, loaded = str(part), self._terms.theory.translation.loaded
        is_property = self._terms.has(iri) and self._terms.of_kinds(PROPERTIES, [iri])
        if is_property or iri in (*_OF_INDIVIDUALS, *RELATIONS, *meanings.ANNOTATIONS):
            return iri
        if loaded.annotation_values(iri) is None:
            raise no_such_name(self._terms.theory, part, "property", self._source)
        return iri

    def _with_any_predicates(self, triples: list[Triple], domains: Domains) -> Iterator[Solution]:
        choices = {
            each.predicate: self._predicates(each, domains)
            for each in triples
            if isinstance(each.predicate, Unknown)
        }
        for chosen in _assignments(choices):
            fixed = [each.replacing(chosen) for each in triples]
            for read in product(*map(self._readings, fixed)):
                for solution in _join(_parts(read), self._solve, domains):
                    yield chosen | solution

    def _predicates(self, triple: Triple, domains: Domains) -> list[Key]:
        own = map(key_of, self._terms.of_kinds(PROPERTIES, None))
        notes = self._facts.annotations(_among(triple.subject, domains))
        found = dict.fromkeys([*own, *_OF_INDIVIDUALS, *RELATIONS, *(p for _, p, _ in notes)])
        allowed = _among(triple.predicate, domains)
        return [each for each in found if allowed is None or each in allowed]

    def _readings(self, triple: Triple) -> list[Triple]:
        """A property of individuals may be used in annotations too, and rdf:type is of both."""
        predicate = triple.predicate
        assert isinstance(predicate, str)
        if triple.is_listed is not None:
            return [triple]
        if predicate not in _OF_INDIVIDUALS and not self._terms.of_kinds(PROPERTIES, [predicate]):
            return [triple._replace(is_listed=True)]
        is_both = predicate == TYPE or bool(self._facts.annotations(None, predicate))
        return [triple._replace(is_listed=answer) for answer in {False, is_both}]

    def _solve(self, triples: list[Triple], domains: Domains) -> Iterator[Solution]:
        subject, predicate, value, is_listed = triples[0]
        subjects, values = _among(subject, domains), _among(value, domains)
        if is_listed:
            pairs = self._facts.listed(str(predicate), subjects, values)
        elif predicate == TYPE and not _blanks(triples[0]):
            pairs = self._facts.members(subjects, values)
        else:
            yield from self._with_any_classes(triples, domains)
            return
        for pair in pairs:
            solution: Solution = {}
            if all(
                (solution.setdefault(slot, key) if isinstance(slot, Unknown) else slot) == key
                for slot, key in zip((subject, value), pair, strict=True)
            ):
                yield solution

    def _with_any_classes(self, triples: list[Triple], domains: Domains) -> Iterator[Solution]:
        choices = {
            value: list(map(key_of, self._terms.of_kinds([Kind.CLASS], _among(value, domains))))
            for _, predicate, value, _ in triples
            if predicate == TYPE and isinstance(value, Unknown)
        }
        for chosen in _assignments(choices):
            for solution in self._proved([each.replacing(chosen) for each in triples], domains):
                yield chosen | solution

    def _proved(self, triples: list[Triple], domains: Domains) -> Iterator[Solution]:
        variables = {each: Variable(f"X{n}") for n, each in enumerate(_unknowns(triples), 1)}
        conjuncts = [self._formula(each, variables) for each in triples]
        if any(each is f.FALSE for each in conjuncts):
            return
        free = [each for each in variables if not each.is_blank]
        hidden = [variable for each, variable in variables.items() if each.is_blank]
        places = [self._terms.of_kinds(_NAMED, _among(each, domains)) for each in free]
        formula = f.exists(hidden, f.all_of(conjuncts))
        for row in self._facts.rows(formula, [variables[each].symbol for each in free], places):
            yield dict(zip(free, map(key_of, row), strict=True))

    def _formula(self, triple: Triple, variables: Mapping[Unknown, Variable]) -> f.Formula:
        """FALSE where a term is not of the kind that its place takes."""

        def terms(slot: Slot, kinds: Sequence[Kind]) -> list[f.Term]:
            if isinstance(slot, Unknown):
                return [variables[slot]]
            return [Constant(each.name) for each in self._terms.of_kinds(kinds, [slot])]

        ones, predicate = terms(triple.subject, OBJECTS), str(triple.predicate)
        if predicate == TYPE:
            classes = self._terms.of_kinds([Kind.CLASS], _among(triple.value, {}))
            return f.any_of(holds(kind, one) for kind in classes for one in ones)
        if predicate in _OF_INDIVIDUALS:
            pairs = product(ones, terms(triple.value, OBJECTS))
            return f.any_of(meanings.compared(predicate, *pair) for pair in pairs)
        properties = self._terms.of_kinds(PROPERTIES, [predicate])
        cases = product(properties, ones, terms(triple.value, _NAMED))
        return f.any_of(holds(*case) for case in cases)


def _as_asked(triple: Triple, for_properties: set[Unknown]) -> Triple:
    """`?x a ?c` asks for classes of individuals, unless the query lets ?x be a property."""
    subject, predicate, value, _ = triple
    if predicate != TYPE or not isinstance(subject, Unknown) or not isinstance(value, Unknown):
        return triple
    return triple if subject.named in for_properties else triple._replace(is_listed=False)


def _parts(triples: Sequence[Triple]) -> list[list[Triple]]:
    """A blank node that must be a term, such as a class, becomes a variable that is not shown."""
    places = [t.value for t in triples if t.is_listed or t.predicate == TYPE]
    places += [t.subject for t in triples if t.is_listed]
    named = {each: each.named for each in places if isinstance(each, Unknown)}
    return components([each.replacing(named) for each in triples], _blanks)


def _join(
    parts: list[list[Triple]],
    solve: Callable[[list[Triple], Domains], Iterable[Solution]],
    given: Domains,
) -> list[Solution]:
    """The part with the fewest open variables first, so that each narrows those that follow."""
    solutions: list[Solution] = [{}]
    waiting, domains = list(parts), dict(given)
    while waiting and solutions:
        part = min(waiting, key=lambda each: len(set(_unknowns(each)) - domains.keys()))
        waiting.remove(part)
        own = [each for each in _unknowns(part) if not each.is_blank]
        shared = [each for each in own if each in solutions[0]]
        table = defaultdict(set)
        for found in solve(part, domains):
            if all(found[each] in domains[each] for each in own if each in domains):
                table[tuple(found[each] for each in shared)].add(tuple(found[e] for e in own))
        solutions = [
            solution | dict(zip(own, row, strict=True))
            for solution in solutions
            for row in table[tuple(solution[each] for each in shared)]
        ]
        domains |= {each: {solution[each] for solution in solutions} for each in own}
    return solutions


def _assignments(choices: Mapping[Unknown, list[Key]]) -> Iterator[Solution]:
    return (dict(zip(choices, chosen, strict=True)) for chosen in product(*choices.values()))


def _among(slot: Slot, domains: Domains) -> Among:
    return domains.get(slot) if isinstance(slot, Unknown) else [slot]


def _unknowns(triples: Iterable[Triple]) -> list[Unknown]:
    return list({e: None for triple in triples for e in triple[:3] if isinstance(e, Unknown)})


def _blanks(triple: Triple) -> list[Unknown]:
    return [each for each in _unknowns([triple]) if each.is_blank]

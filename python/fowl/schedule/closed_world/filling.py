"""Fills a closed theory in with what its ontology entails."""

from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import combinations_with_replacement

from gavel.logic.logic import Constant, PredicateExpression

from fowl.datatypes.axioms import Denotation
from fowl.kernel.ledger import Ledger
from fowl.logic import formulas as f
from fowl.logic.formulas import X, Y
from fowl.logic.symbols import Kind, Symbol
from fowl.owl.background.domains import thing
from fowl.schedule.closed_world.sieve import Sieve
from fowl.schedule.closed_world.theory import ClosedTheory
from fowl.schedule.hierarchy.classifying import Depth, establish
from fowl.schedule.hierarchy.subsumption import open_pairs
from fowl.schedule.rows import InconsistentError, Row, Solver, Witness, names_in, witness_model
from fowl.schedule.scheduler import Scheduler


def close(scheduler: Scheduler, closed: ClosedTheory, questions: Iterable[f.Formula]) -> None:
    """Works out only the predicates that the questions use."""
    nodes = [node for question in questions for node in f.walk(question)]
    atoms = [node for node in nodes if type(node) is PredicateExpression]
    used = {atom.predicate for atom in atoms}
    properties = [atom.arguments[1] for atom in atoms if atom.predicate == "related"]
    named = [each.symbol for each in properties if type(each) is Constant]
    wanted = set(named) if len(named) == len(properties) else None
    has_types = "instance" in used or wanted is None or closed.type in wanted
    ontology = closed.ontology
    closed.gaps += ontology.gaps
    survey = establish(scheduler, ontology, Depth.MEMBERSHIP if has_types else Depth.SUBSUMPTION)
    known = survey.ledger
    if known.contradiction:
        raise InconsistentError
    if not known.has_model:
        closed.gaps += survey.reasons or ["it is not known whether the ontology is consistent"]
    _hierarchy(closed, known, has_types)
    if "disjoint" in used:
        _disjointness(scheduler, closed, known)
    assertions = _Assertions(scheduler, closed)
    assertions.place_unnamed(known.classes if has_types else [])
    for kind in (Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY):
        for each in ontology.symbols.entities(kind):
            if wanted is None or closed.name_of(each) in wanted:
                assertions.relate(each)
    if any(map(f.is_equation, nodes)):
        assertions.merge()
    closed.complete()


def _rows(closed: ClosedTheory, rows: Iterable[tuple[Symbol, ...]]) -> set[tuple[str, ...]]:
    return {tuple(map(closed.name_of, row)) for row in rows}


def _hierarchy(closed: ClosedTheory, known: Ledger, has_types: bool) -> None:
    everyone = known.classes
    below = [(c, p) for c in everyone for p in (everyone if c in known.empty else known.above(c))]
    closed.facts["subclass"] = _rows(closed, below)
    unsure = [(c, p) for c, parent in open_pairs(known) for p in ([parent] if parent else everyone)]
    closed.open["subclass"] = _rows(closed, unsure) - closed.facts["subclass"]
    if has_types:
        members = [(one, kind) for kind, ones in known.members.items() for one in ones]
        for table, rows in ((closed.facts, members), (closed.open, known.open_members())):
            table["instance"] = _rows(closed, rows)
            table["related"] |= {(one, closed.type, kind) for one, kind in table["instance"]}


def _disjointness(scheduler: Scheduler, closed: ClosedTheory, known: Ledger) -> None:
    sieve = Sieve(scheduler, closed.ontology)
    sieve.decide_disjointness(known, combinations_with_replacement(known.classes, 2))
    closed.facts["disjoint"] = _rows(closed, sieve.proved)
    closed.open["disjoint"] = _rows(closed, sieve.open)


class _Assertions:
    """What is entailed of the terms, beyond the classes of the named individuals."""

    def __init__(self, scheduler: Scheduler, closed: ClosedTheory) -> None:
        self._scheduler, self._closed = scheduler, closed
        self._names = names_in(closed.ontology, [each.name for each in closed.origins.values()])

    def place_unnamed(self, classes: list[Symbol]) -> None:
        closed = self._closed
        constants = [each for each in self._names if each.kind is Kind.FUNCTION]
        closed.facts["individual"] |= self._proved(thing(X), constants)
        unnamed = constants + [each for each in self._names if each.kind is Kind.ANONYMOUS]
        for kind in classes:
            for (one,) in self._proved(f.atom(kind.name, X), unnamed):
                closed.facts["instance"].add((one, closed.name_of(kind)))
                closed.facts["related"].add((one, closed.type, closed.name_of(kind)))

    def relate(self, symbol: Symbol) -> None:
        name, pairs = self._closed.name_of(symbol), self._proved(f.atom(symbol.name, X, Y))
        self._closed.facts["related"] |= {(one, name, other) for one, other in pairs}

    def merge(self) -> None:
        """Literals with known values differ, but a constant or another literal may equal one."""
        objects = [each for each in self._names if each.kind in (Kind.INDIVIDUAL, Kind.ANONYMOUS)]
        rest = set(self._names).difference(objects)
        are_values = all(s.kind is Kind.LITERAL and s.detail_as(Denotation).value for s in rest)
        names = objects if are_values else self._names
        same = self._closed.same
        for pair in self._proved(f.equal(X, Y), names, lambda row: row[0].name >= row[1].name):
            first, other = sorted(pair)
            same[other] = min(first, same.get(other, first))
        for name in sorted(same):  # some equations may be undecided
            same[name] = same.get(same[name], same[name])

    def _proved(
        self,
        formula: f.Formula,
        names: list[Symbol] | None = None,
        skip: Callable[[Row], bool] = lambda row: False,
    ) -> set[tuple[str, ...]]:
        names = self._names if names is None else names
        if not names:
            return set()
        variables = f.free_variables(formula)
        solver = Solver(self._scheduler, self._closed.ontology, formula, variables, skip=skip)
        found = solver.solve(names, self._witness)
        self._closed.gaps += found.reasons
        return _rows(self._closed, found.proved)

    @cached_property
    def _witness(self) -> Witness:
        return witness_model(self._scheduler, self._closed.ontology, f.TRUE, self._names)

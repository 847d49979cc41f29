"""`classify`: the inferred class hierarchy."""

from collections.abc import Iterable
from typing import Any

from fowl.logic.namespaces import OWL
from fowl.logic.symbols import Kind, Symbol
from fowl.options import Options
from fowl.owl.theory import OwlTheory
from fowl.results import Classification, Conflict
from fowl.schedule.asking import Asker
from fowl.schedule.evidence import in_order
from fowl.schedule.hierarchy.classifying import Depth, establish
from fowl.schedule.hierarchy.opinions import ask_reasoner
from fowl.schedule.hierarchy.subsumption import open_pairs, subsumed
from fowl.schedule.hierarchy.told import told_parents
from fowl.schedule.knowledge import Knowledge, Pair, verdict_of
from fowl.sources import Source, load, require_classes


def classify(source: Source, *, instances: bool = False, **options: Any) -> Classification:
    """Every subsumption between named classes. With `instances`, each individual's classes too."""
    settings = Options.of(options)
    with Asker(settings, remembers=True) as asker:
        theory = require_classes(load(source, settings), "classify")
        known = establish(asker, theory, Depth.MEMBERSHIP if instances else Depth.SUBSUMPTION).known
        undecided = open_pairs(known)
        result = Classification(verdict=verdict_of(known, bool(undecided)))
        result.warnings, result.evidence = list(theory.warnings), in_order(asker.evidence)
        empty = [each for each in known.classes if known.is_contradictory or each in known.empty]
        result.unsatisfiable = [Conflict(iri=each.iri, label=each.display) for each in empty]
        if known.is_contradictory:
            return result
        above = {c: known.above(c) - {c} for c in known.classes if c not in known.empty}
        direct = [(child, parent) for child in above for parent in _direct(above, child)]
        told = told_parents(theory)
        inferred = [(child, parent) for child, parent in direct if parent not in told[child]]
        result.subsumptions = _iris((c, p) for c, parents in above.items() for p in parents)
        result.direct, result.inferred = _iris(direct), _iris(inferred)
        result.beyond_owl = _iris(_beyond_owl(asker, theory, inferred))
        result.undecided = _iris(undecided)
        result.labels = {each.iri or "": each.display for each in known.classes}
        if instances:
            _add_members(result, known, theory.symbols.entities(Kind.INDIVIDUAL))
        if result.undecided or result.undecided_types or result.verdict == "unknown":
            result.caveats = [*known.reasons] or [*theory.gaps] or ["the budget ran out"]
        return result


def _direct(above: dict[Symbol, set[Symbol]], child: Symbol) -> set[Symbol]:
    """Its equivalents, and the classes with no other strictly between."""
    strictly = {parent for parent in above[child] if child not in above[parent]}
    return above[child] - {top for mid in strictly for top in above[mid] if mid not in above[top]}


def _add_members(result: Classification, known: Knowledge, individuals: list[Symbol]) -> None:
    result.labels |= {each.iri or "": each.display for each in individuals}
    result.types = {each.iri or "": [] for each in individuals}
    result.members = {each.iri or "": [] for each in known.classes}
    for one, kind in _iris((m, c) for c, members in known.members.items() for m in members):
        result.types[one].append(kind)
        result.members[kind].append(one)
    result.undecided_types = _iris(known.open_members())


def _beyond_owl(asker: Asker, theory: OwlTheory, pairs: list[Pair]) -> list[Pair]:
    """Those that follow only with first-order axioms or rules."""
    if not theory.added and not theory.has_rules:
        return []
    if "elk" in asker.reasoners and pairs:
        elk = ask_reasoner("elk", theory, Knowledge(), asker.is_stopped)
        pairs = [pair for pair in pairs if not elk or pair[1] not in elk.says.above(pair[0])]

    def needs_more(pair: Pair) -> bool:
        goal = subsumed(pair[0], [pair[1]])
        owl = [s for s in theory.module(goal.sentence.vocabulary) if s.origin.kind == "owl"]
        selections = [theory.select(owl, goal.sentence)]
        return asker.ask(theory, goal, None, selections).outcome.is_satisfied

    answers = asker.each(needs_more, pairs)
    return [pair for pair, is_beyond in zip(pairs, answers, strict=True) if is_beyond]


def _iris(pairs: Iterable[tuple[Symbol, Symbol | None]]) -> list[tuple[str, str]]:
    """None stands for owl:Nothing."""
    nothing = OWL + "Nothing"
    return sorted((one.iri or "", (other and other.iri) or nothing) for one, other in pairs)

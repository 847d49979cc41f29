"""Finds the annotated formulas, and the faults that need no reasoning."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from gavel.logic.logic import BinaryFormula, PredicateExpression

from fowl.errors import InputError
from fowl.formats.notation.reader import BeyondLogicError
from fowl.logic import formulas as f
from fowl.logic.namespaces import local_name
from fowl.logic.sentences import Origin, Sentence
from fowl.logic.statements import Habits, Statement
from fowl.owl.annotations import FORMULA_PROPERTIES, parsed_annotation
from fowl.owl.theory import OwlTheory
from fowl.results import AuditedFormula


@dataclass
class Candidate:
    result: AuditedFormula
    sentence: Sentence | None = None
    """None if there is nothing to reason about."""
    is_settled: bool = False


def read_formulas(theory: OwlTheory, more: Sequence[str]) -> list[Candidate]:
    loaded, found = theory.translation.loaded, set[tuple[str, str]]()
    for name in dict.fromkeys([*FORMULA_PROPERTIES, *more]):
        rows = loaded.session.annotation_values(name)
        if rows is None and name in more:
            cause = f"no annotation property has the IRI or label '{name}'"
            raise InputError(theory.source, cause, "Mend --formula-property.")
        found.update((subject, text) for document, subject, text in rows or () if document == 0)
    iris = _subjects(theory, {text for _, text in found})
    labels = {each.iri: each.display for each in theory.symbols if each.iri}
    results = [
        AuditedFormula(subject=iri, label=labels.get(iri) or local_name(iri), text=text)
        for shown, text in found
        for iri in iris.get(text) or [shown]
    ]
    by_key = {(each.label, each.subject, each.text): each for each in results}
    return [_read(theory, by_key[key]) for key in sorted(by_key)]


def _subjects(theory: OwlTheory, texts: set[str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    session = theory.translation.loaded.session
    for subject, _, value in session.annotation_triples("", "") if texts else ():
        if not isinstance(value, str) and value[0] in texts:
            found.setdefault(value[0], []).append(subject)
    return found


def _read(theory: OwlTheory, result: AuditedFormula) -> Candidate:
    place = f"{theory.source}, annotation on {result.label}"
    try:
        parsed = parsed_annotation(result.text, place, "formula")
        # As an axiom, one formula would change what the variables of the next range over.
        statements = [replace(each, role="conjecture") for each in parsed]
    except InputError as problem:
        result.problems.append(problem.cause)
        result.status = "unknown" if isinstance(problem, BeyondLogicError) else "faulty"
        return Candidate(result)
    faults = [fault for each in statements for fault in _faults(theory, each)]
    result.problems = list(
        dict.fromkeys(faults + [w for each in statements for w in each.warnings])
    )
    if faults or not statements:
        result.status, result.problems = "faulty", result.problems or ["it is empty"]
        return Candidate(result)
    formula = f.all_of(theory.binder.bind(each, may_introduce=False) for each in statements)
    origin = Origin("fol", " ".join(result.text.split()), place)
    return Candidate(result, Sentence(theory.sentence_name("audited"), formula, origin))


def _faults(theory: OwlTheory, statement: Statement) -> Iterator[str]:
    """Atom by atom, so that one bad name does not hide the next."""
    yield from statement.habits.slips if statement.habits else ()
    for node in f.walk(theory.binder.closed(statement)):
        if type(node) is PredicateExpression or (
            type(node) is BinaryFormula and f.is_equation(node)
        ):
            part = replace(statement, formula=node, habits=statement.habits and Habits())
            try:
                theory.binder.bind(part, may_introduce=False)
            except InputError as problem:
                hint = f". {problem.mend}" if problem.mend.endswith("?") else ""
                yield problem.cause + hint

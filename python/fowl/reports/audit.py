"""An audit's findings, in the order and the words that every front shows them in."""

from collections.abc import Iterator
from typing import NamedTuple

from fowl.logic.namespaces import OWL
from fowl.reports.wording import heading_of, minimality, own_steps
from fowl.results import Audit, AuditedFormula, Check, Premise

_CONTRADICTS = "It contradicts the ontology, because:"


class Finding(NamedTuple):
    heading: str
    notes: list[str]
    grounds: list[tuple[str, list[Premise]]]
    """Each is a claim, and the axioms behind it."""


def findings(result: Audit) -> Iterator[Finding]:
    """What needs mending comes first. A formula with nothing to remark on is only counted."""
    for each in sorted(result.formulas, key=lambda one: (not one.fails, not one.consequences)):
        if each.fails or each.problems or each.consequences or each.status == "unknown":
            notes = [" ".join(each.text.split()), *each.problems]
            yield Finding(f"{each.label}: {each.status}", notes, list(_grounds(each)))
    if result.together and result.formulas:
        yield _together(result.together)


def _grounds(formula: AuditedFormula) -> Iterator[tuple[str, list[Premise]]]:
    if formula.contradiction is not None:
        yield _CONTRADICTS, formula.contradiction
    for each in formula.explained:
        is_empty = each.super == OWL + "Nothing"
        claim = "can have no instance" if is_empty else f"is a subclass of {each.super_label}"
        because = f"because ({minimality(each.minimal)}):"
        yield f"With it, {each.sub_label} {claim}, {because}", each.explanation


def _together(check: Check) -> Finding:
    grounds = (
        [("They contradict the ontology, because:", check.explanation)] if check.explanation else []
    )
    for each in check.unsatisfiable:
        grounds.append(
            (heading_of(each, check.unsatisfiable), own_steps(each, check.unsatisfiable))
        )
    heading = (
        f"The formulas with no fault, empty class or contradiction, taken together: {check.verdict}"
    )
    return Finding(heading, [*check.summary, *check.caveats], grounds)

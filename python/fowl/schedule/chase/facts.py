"""The facts about constants that follow from a selection, all at once."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from fowl import tuning
from fowl.logic.plain import Plain
from fowl.logic.sentences import Selection
from fowl.owl.java import chase
from fowl.owl.java.numbering import Numbering
from fowl.schedule.asking import Asker
from fowl.schedule.evidence import doubts_about

Fact = tuple[str, ...]
"""A predicate, and then constants."""


@dataclass
class Chased:
    is_contradictory: bool = False
    proved: list[Fact] = field(default_factory=list)
    doubtful: list[Fact] | None = None
    """All the others that could be proved. None if no model was found."""
    doubts: list[str] = field(default_factory=list)
    """Why still more may follow from the user's input."""


def steps_in(seconds: float) -> float:
    return seconds * 100 * tuning.CHASE_STEPS


def code_of(selection: Selection, numbering: Numbering, more: Sequence[Plain] = ()) -> str:
    certain = [*(each.plain for each in selection.to_satisfy), *more]
    return numbering.code_of(certain, [each.formula for each in selection.background.conditions])


def chase_facts(
    asker: Asker, selection: Selection, predicates: Sequence[str], more: Sequence[Plain] = ()
) -> Chased:
    numbering = Numbering(predicates)
    code = code_of(selection, numbering, more)
    seconds = asker.seconds_to_chase(len(selection.sentences))
    reply = chase.answer(code, len(predicates), 0, steps_in(seconds)).wait(asker.is_stopped)
    if not reply or "failure" in reply:
        return Chased()
    constants = list(numbering.constants)

    def named(facts: list[list[int]]) -> list[Fact]:
        return [(predicates[fact[0]], *[constants[each] for each in fact[1:]]) for fact in facts]

    found = Chased(reply["end"] == "REFUTED", named(reply["proved"]))
    if found.is_contradictory or found.proved:
        asker.evidence.add("proof")
    if reply["end"] == "MODEL":
        found.doubtful, found.doubts = named(reply["doubtful"]), doubts_about(selection)
        if not found.doubts:
            asker.evidence.add("model")
    return found

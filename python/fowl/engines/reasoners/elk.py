"""ELK, as an attempt at one question."""

from collections.abc import Callable
from functools import partial

from fowl.engines.attempts import Attempt
from fowl.engines.reasoners.goals import in_owl
from fowl.engines.reasoners.tableau import TRUSTED_GOALS
from fowl.kernel.goals import Goal
from fowl.kernel.reports import Report
from fowl.logic.sentences import Selection, Sentence
from fowl.owl.conclusion import Concluded
from fowl.owl.java.session import Pending
from fowl.owl.theory import OwlTheory

INCOMPLETE = "it may have missed something: the theory is not all in its part of OWL 2 EL"


def elk_attempt(
    theory: OwlTheory, selection: Selection, goal: Goal | None, threads: int
) -> Attempt | str:
    """Or why it cannot be asked."""
    session, symbols = theory.translation.loaded.session, theory.symbols
    premises = [each for each in selection.premises if each.origin.kind == "owl"]
    positions = [each.owl.position for each in premises if each.owl]
    if goal and isinstance(goal.axiom, Concluded) and goal.axiom.axiom.kind in TRUSTED_GOALS:
        conclusion, axiom = goal.axiom
        start = partial(session.entails_axiom, "elk", positions, conclusion, axiom.position)
    elif words := in_owl(goal.sentence.formula, symbols) if goal else ["false"]:
        start = partial(session.entails, "elk", positions, words)
    else:
        return "the conjecture is not a subclass or instance statement"
    return _ElkAttempt(
        partial(start, threads=threads), premises, len(premises) == len(selection.premises)
    )


class _ElkAttempt(Attempt):
    """It always ends by itself, and at the same point, so it needs no limit of work."""

    prover = "elk"
    can_pause = False

    def __init__(
        self, start: Callable[[], Pending], premises: list[Sentence], sees_all: bool
    ) -> None:
        self._start, self._premises, self._sees_all = start, premises, sees_all
        self._pending: Pending | None = None

    def begin(self, work: float) -> None:
        self._pending = self._pending or self._start()

    def poll(self) -> Report | None:
        reply = self._pending.poll(0) if self._pending else None
        if reply is None:
            return None
        if "failure" in reply:
            return Report("Inappropriate", remark=" ".join(reply["failure"].split())[:200])
        if reply["holds"]:
            used = [self._premises[n].name for n in reply["used"]] if "used" in reply else None
            return Report("Unsatisfiable", used, shows_work=True, knows_owl=True)
        if reply["is_complete"] and self._sees_all:
            return Report("Satisfiable", shows_work=True, knows_owl=True)
        return Report("GaveUp", remark=INCOMPLETE)

    def stop(self) -> None:
        if self._pending:
            self._pending.cancel()

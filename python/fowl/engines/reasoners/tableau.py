"""HermiT and Openllet, as attempts at one question."""

from collections.abc import Callable, Sequence
from functools import partial

from fowl import tuning
from fowl.engines.attempts import Attempt
from fowl.engines.reasoners.doubts import blind_spot, doubt_about
from fowl.engines.reasoners.goals import in_owl
from fowl.kernel.goals import Goal
from fowl.kernel.reports import Report
from fowl.logic.sentences import Selection
from fowl.owl.conclusion import Concluded
from fowl.owl.java.session import Pending, Session
from fowl.owl.theory import OwlTheory

TRUSTED_GOALS = {
    "SubClassOf",
    "EquivalentClasses",
    "DisjointClasses",
    "ClassAssertion",
    "ObjectPropertyDomain",
    "ObjectPropertyRange",
}


class Tableaux:
    def __init__(self, theory: OwlTheory) -> None:
        self._session, self._symbols = theory.translation.loaded.session, theory.symbols
        self._has_open_rules = theory.has_rules and not theory.dl_safe
        """Whether some rules also apply to individuals with no name."""

    def doubt(self, insist: bool, session: Session | None = None) -> str | None:
        """Why they are not to be asked. One who insists may ask about more."""
        return doubt_about(session or self._session, insist)

    def attempt(
        self, reasoners: Sequence[str], selection: Selection, goal: Goal | None, insist: bool
    ) -> Attempt | str:
        """The first reasoner's attempt, or why none can be asked. The others follow up on it."""
        readable = ("owl", "rule") if insist else ("owl",)
        owl = [s.owl.position for s in selection.premises if s.owl and s.origin.kind in readable]
        shortfall = ""
        if len(owl) < len(selection.premises):
            shortfall = "it cannot read first-order axioms"
        elif insist and self._has_open_rules:
            shortfall = "it applies rules to named individuals only"
        if shortfall and not insist:
            return shortfall
        doubts = [partial(self.doubt, insist)]
        if goal and isinstance(goal.axiom, Concluded):
            conclusion, axiom = goal.axiom
            if axiom.kind in ("Rule", "HasKey") or not (insist or axiom.kind in TRUSTED_GOALS):
                return f"it is unreliable on the entailment of {axiom.kind}"
            if not insist and conclusion.expressivity["literals"]:
                return "it is unreliable on literals in a conclusion"
            doubts.append(partial(self.doubt, insist, conclusion))
            start = partial(
                self._session.entails_axiom,
                positions=owl,
                conclusion=conclusion,
                position=axiom.position,
            )
        elif words := in_owl(goal.sentence.formula, self._symbols) if goal else ["false"]:
            start = partial(self._session.entails, positions=owl, goal=words)
        else:
            return "the conjecture is not a subclass or instance statement"
        attempt = _TableauAttempt(
            reasoners,
            start,
            doubts,
            (lambda: shortfall) if insist else partial(blind_spot, self._session),
        )
        attempt.delay = 0 if insist else tuning.TABLEAU_DELAY
        return attempt


class _TableauAttempt(Attempt):
    is_metered = can_pause = False

    def __init__(
        self,
        reasoners: Sequence[str],
        start: Callable[[str], Pending],
        doubts: Sequence[Callable[[], str | None]],
        shortfall: Callable[[], str],
    ) -> None:
        """A doubt keeps it from being asked. A shortfall only keeps a no from counting."""
        self.prover, *self._others = reasoners
        self._start, self._doubts, self._shortfall = start, doubts, shortfall
        self._pending: Pending | None = None
        self._declined: str | None = None

    def begin(self, work: float) -> None:
        if not self._pending and not self._declined:
            self._declined = next(filter(None, (doubt() for doubt in self._doubts)), None)
            self._pending = None if self._declined else self._start(self.prover)

    def poll(self) -> Report | None:
        if self._declined:
            return Report("Inappropriate", remark=self._declined)
        reply = self._pending.poll(0) if self._pending else None
        if reply is None:
            return None
        if "failure" in reply:
            return Report("Inappropriate", remark=" ".join(reply["failure"].split())[:200])
        if not reply["holds"] and (shortfall := self._shortfall()):
            return Report("GaveUp", remark=f"it found no proof, but {shortfall}")
        return Report("Unsatisfiable" if reply["holds"] else "Satisfiable", knows_owl=True)

    def follow_up(self) -> Attempt | None:
        if not self._others:
            return None
        return _TableauAttempt(self._others, self._start, self._doubts, self._shortfall)

    def stop(self) -> None:
        if self._pending:
            self._pending.cancel()

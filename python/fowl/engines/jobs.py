"""A question for the provers, what comes of it, and the judge between the two."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Protocol

from fowl.kernel.models.model import Model
from fowl.kernel.reports import REFUTED, SATISFIED, Evidence, Report
from fowl.logic.sentences import Selection, Sentence


@dataclass
class Job:
    """One question. It holds all that is needed to answer it, on any machine."""

    selections: list[Selection]
    goal: Sentence | None
    provers: list[str]
    timeout: float
    judge: "Judge"
    expect: str | None = None
    """PROVE, MODEL or FORWARD: the strategies likeliest to succeed, which get more of the time."""
    proofs_only: bool = False
    needs_model: bool = False
    """Whether satisfiability is of use only with a model to look at."""
    chases: bool = False
    """Whether the chase takes part, beside the provers that are programs."""
    needs_work: bool = False
    """Whether the steps of a proof, or a prover's files, are wanted."""
    cross_check: bool = False
    keep: Path | None = None


@dataclass
class Outcome:
    """Without evidence it decides nothing, whatever the report says."""

    report: Report
    prover: str | None = None
    selection: int = -1
    evidence: Evidence | None = None
    model: Model | None = None
    """One in which the formulas have been evaluated."""
    reasons: list[str] = field(default_factory=list)
    """Why there is no answer."""
    seconds: float = 0
    is_final: bool = False
    """Whether more time could not help."""
    has_failed: bool = False
    """Whether every prover ended in an error."""
    doubtful_model: Model | None = None
    """One of the formulas that a caveat bars. It still shows what cannot be proved."""

    @property
    def is_refuted(self) -> bool:
        return self.evidence is not None and self.report.szs in REFUTED

    @property
    def is_satisfied(self) -> bool:
        return self.evidence is not None and self.report.szs in SATISFIED

    @property
    def is_decided(self) -> bool:
        return self.evidence is not None


@dataclass
class Ruling:
    """On one report that claims an answer. With none of these, the claim is a bare opinion."""

    evidence: Evidence | None = None
    model: Model | None = None
    objections: list[str] = field(default_factory=list)
    """Why the formulas, although satisfiable, do not settle the question."""
    fault: str = ""
    """How the report was caught out."""


class Judge(Protocol):
    """See `fowl.schedule.evidence`."""

    def rule(self, report: Report, selection: Selection, goal: Sentence | None) -> Ruling: ...

    def weigh(self, opinions: dict[str, bool]) -> Evidence | None:
        """What the bare word of some provers, for or against, is worth."""

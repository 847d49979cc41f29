"""A question for the engines, and what comes of it."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from fowl import tuning
from fowl.kernel.judge import Judge
from fowl.kernel.models.model import Model
from fowl.kernel.reports import Evidence, Report
from fowl.logic.sentences import Selection, Sentence

if TYPE_CHECKING:
    from fowl.kernel.records import Warrant


@dataclass(frozen=True)
class Job:
    """One question. It holds all that is needed to answer it, on any machine."""

    selections: list[Selection]
    goal: Sentence | None
    provers: list[str]
    judge: Judge
    timeout: float
    """The seconds after which it is cut short."""
    effort: tuning.Effort = tuning.FULL_EFFORT
    cores: int = 1
    expect: str | None = None
    """PROVE, MODEL or FORWARD: the strategies likeliest to succeed, which get more of the work."""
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
    """Without a warrant it decides nothing, whatever the report says."""

    report: Report
    prover: str | None = None
    selection: int = -1
    warrant: "Warrant | None" = None
    model: Model | None = None
    """One in which the formulas have been evaluated."""
    reasons: list[str] = field(default_factory=list)
    """Why there is no answer."""
    work: float = 0
    """The units that it used up, which do not depend on the machine."""
    seconds: float = 0
    is_final: bool = False
    """Whether more work could not help."""
    is_cut_short: bool = False
    """Whether the clock or a signal stopped it before its work was done."""
    has_failed: bool = False
    """Whether every prover ended in an error."""
    doubtful_model: Model | None = None
    """One of the formulas that a caveat bars. It still shows what cannot be proved."""

    @property
    def evidence(self) -> list[Evidence]:
        return [self.warrant.evidence] if self.warrant else []

    @property
    def is_refuted(self) -> bool:
        return self.warrant is not None and self.warrant.is_refutation

    @property
    def is_satisfied(self) -> bool:
        return self.warrant is not None and not self.warrant.is_refutation

    @property
    def is_decided(self) -> bool:
        return self.warrant is not None

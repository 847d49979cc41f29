"""The engines that a run may use."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fowl import tuning
from fowl.engines import adapters
from fowl.engines.attempts import Attempt
from fowl.engines.jobs import Job
from fowl.engines.reasoners.elk import elk_attempt
from fowl.engines.reasoners.tableau import Tableaux
from fowl.kernel.goals import Goal
from fowl.kernel.judge import Judge
from fowl.kernel.reports import TABLEAUX
from fowl.owl.theory import OwlTheory
from fowl.theory import Theory


@dataclass(frozen=True)
class Roster:
    provers: list[str]
    """The first-order ones."""
    reasoners: list[str]
    judge: Judge

    @classmethod
    def of(cls, choices: Sequence[str]) -> "Roster":
        """From the values of --prover."""
        is_auto = "auto" in choices
        reasoners = [name for name in adapters.OWL_REASONERS if is_auto or name in choices]
        return cls(adapters.chosen(choices), reasoners, Judge.of(choices))

    @property
    def has_chase(self) -> bool:
        return adapters.CHASE in self.provers

    @property
    def can_refute(self) -> bool:
        """Whether some first-order prover seeks proofs, and not only models."""
        strategies = (each for prover in self.provers for each in adapters.strategies(prover))
        return self.has_chase or any(adapters.PROVE in each.roles for each in strategies)

    @property
    def tableaux(self) -> list[str]:
        return [name for name in self.reasoners if name in TABLEAUX]

    @property
    def insists(self) -> bool:
        """Whether the user wants a tableau reasoner's word even where it is in doubt."""
        return not self.judge.named.isdisjoint(self.tableaux)

    def without(self, *names: str) -> "Roster":
        """A prover stays if it is the only one."""
        provers = [each for each in self.provers if each not in names] or self.provers
        return replace(
            self, provers=provers, reasoners=[r for r in self.reasoners if r not in names]
        )

    def owl_attempts(self, theory: Theory, job: Job, goal: Goal | None) -> dict[str, Attempt | str]:
        """For an OWL reasoner, its attempt or why it makes none."""
        found: dict[str, Attempt | str] = {}
        if job.needs_model:
            return found
        if not isinstance(theory, OwlTheory):
            return dict.fromkeys(self.reasoners, "it reasons under the Direct Semantics only")
        selection = job.selections[-1]
        if self.tableaux:
            attempt = Tableaux(theory).attempt(self.tableaux, selection, goal, self.insists)
            found[self.tableaux[0]] = attempt
        is_large = len(selection.premises) > tuning.LARGE_FOR_ELK
        if "elk" in self.reasoners and (is_large or "elk" in self.judge.named):
            found["elk"] = elk_attempt(theory, selection, goal, job.cores)
        return found

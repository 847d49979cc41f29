"""Reduces a refutation's premises to a minimal set."""

import time
from dataclasses import dataclass

from gavel.logic.logic import QuantifiedFormula

from fowl.logic import formulas as f
from fowl.logic.model import Model
from fowl.logic.sentences import Origin, Sentence
from fowl.logic.symbols import Kind
from fowl.provers.adapters import MODEL, PROVE
from fowl.tasks.asking import Asker, Decision
from fowl.theory import Theory

_ORDER = ["owl", "rule", "triple", "fol", "closure", "upper", "condition", "bridge"]
_FEW = 40


@dataclass
class Core:
    premises: list[Sentence]
    is_minimal: bool

    def origins(self, with_bridge: bool = True) -> list[Origin]:
        found = [s.origin for s in self.premises if with_bridge or s.origin.kind != "bridge"]
        return sorted(dict.fromkeys(found), key=lambda origin: _ORDER.index(origin.kind))


def minimise(asker: Asker, theory: Theory, decision: Decision, seconds: float) -> Core:
    """Leaves out runs of premises, then single ones. Each new proof may shed more at once."""
    deadline = time.monotonic() + min(seconds, asker.remaining)
    goal, core = decision.goal, decision.used

    def attempt(premises: list[Sentence], tries_left: int, expect: str) -> Decision:
        left = deadline - time.monotonic()
        share = min(left, max(0.5, 2 * decision.outcome.seconds, left / tries_left))
        selection = theory.select(premises, goal.sentence if goal else None)
        selection.caveats = []  # what else the theory lacks has no bearing on these premises
        return asker.ask(theory, goal, max(share, 0.01), [selection], expect)

    is_named = decision.outcome.report.used is not None
    if not is_named and asker.provers and (again := attempt(core, 4, PROVE)).outcome.is_refuted:
        core, is_named = again.used, again.outcome.report.used is not None
    run = 1 if is_named and len(core) < _FEW else max(1, len(core) // 2)
    is_minimal = True
    while run:
        waiting = [sentence for sentence in core if sentence.origin.kind != "bridge"]
        while waiting:
            if time.monotonic() >= deadline or not asker.remaining:
                return Core(core, False)
            dropped, waiting = set(waiting[:run]), waiting[run:]
            trial = attempt([s for s in core if s not in dropped], len(waiting) // run + 1, MODEL)
            if trial.outcome.is_refuted:
                core, kept = trial.used, set(trial.used)
                waiting = [sentence for sentence in waiting if sentence in kept]
            elif run == 1:
                is_minimal &= trial.outcome.is_satisfied
        run = min(run // 2, max(1, len(core) // 2))
    return Core(core, is_minimal)



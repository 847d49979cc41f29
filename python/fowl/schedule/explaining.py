"""Reduces a refutation's premises to a minimal set."""

import time
from dataclasses import dataclass, field

from fowl.engines.adapters import MODEL, PROVE
from fowl.logic.sentences import Sentence
from fowl.logic.symbols import Kind
from fowl.results import Premise
from fowl.schedule.asking import Asker, Decision
from fowl.theory import Theory

_ORDER = ["owl", "rule", "triple", "fol", "closure", "upper", "condition", "bridge"]
_FEW = 40
"""Premises that are left out one by one. More are first left out in runs."""
_LEAST_SHARE, _SHARE_WITHOUT_MODELS = 0.5, 0.3
"""Seconds for one trial. Where no model can be found, a needed premise uses up any it is given."""


@dataclass
class Core:
    premises: list[Sentence]
    is_minimal: bool
    proof: list[str] = field(default_factory=list)

    def explanation(self, theory: Theory, with_bridge: bool = True) -> list[Premise]:
        shown = [s for s in self.premises if s.origin.kind in _ORDER]  # never the background
        shown = [s for s in shown if with_bridge or s.origin.kind != "bridge"]
        found = dict.fromkeys(premise_of(sentence, theory) for sentence in shown)
        return sorted(found, key=lambda premise: _ORDER.index(premise.kind))


def premise_of(sentence: Sentence, theory: Theory) -> Premise:
    symbols = (theory.symbols[name] for name in sentence.vocabulary)
    terms = {
        each.display
        for each in symbols
        if not each.name.startswith("fowl:") or each.kind is Kind.ANONYMOUS
    }
    origin = sentence.origin
    return Premise(origin.kind, origin.axiom, origin.source, tuple(sorted(terms)[:_FEW]))


def minimise(asker: Asker, theory: Theory, decision: Decision, seconds: float) -> Core:
    """Leaves out runs of premises, then single ones. Each new proof may shed more at once."""
    deadline = time.monotonic() + min(seconds, asker.remaining)
    goal, core, proofs = decision.goal, decision.used, [decision.outcome.report.proof]

    def attempt(premises: list[Sentence], tries_left: int, expect: str) -> Decision:
        left = deadline - time.monotonic()
        fair = max(_LEAST_SHARE, left / tries_left)
        if theory.lack_of_models:
            fair = _SHARE_WITHOUT_MODELS
        share = min(left, max(fair, 2 * decision.outcome.seconds))
        selection = theory.select(premises, goal.sentence if goal else None)
        # What else the theory lacks has no bearing on these premises.
        selection.caveats, background = [], selection.background
        background.conditions = [c for c in background.conditions if not c.is_about_input]
        trial = asker.ask(theory, goal, max(share, 0.01), [selection], expect)
        proofs.append(trial.outcome.report.proof)
        return trial

    def result(is_minimal: bool) -> Core:
        if not asker.options.steps:
            return Core(core, is_minimal)
        if not any(proofs) and asker.provers:  # cvc5 and HermiT print none
            attempt(core, 1, PROVE)
        return Core(core, is_minimal, next(filter(None, reversed(proofs)), []))

    is_named = decision.outcome.report.used is not None
    if not is_named and asker.provers and (again := attempt(core, 4, PROVE)).outcome.is_refuted:
        core, is_named = again.used, again.outcome.report.used is not None
    run = 1 if is_named and len(core) < _FEW else max(1, len(core) // 2)
    is_minimal = True
    while run:
        waiting = [sentence for sentence in core if sentence.origin.kind != "bridge"]
        while waiting:
            if time.monotonic() >= deadline or not asker.remaining:
                return result(False)
            dropped, waiting = set(waiting[:run]), waiting[run:]
            trial = attempt([s for s in core if s not in dropped], len(waiting) // run + 1, MODEL)
            if trial.outcome.is_refuted:
                core, kept = trial.used, set(trial.used)
                waiting = [sentence for sentence in waiting if sentence in kept]
            elif run == 1:
                is_minimal &= trial.outcome.is_satisfied
        run = min(run // 2, max(1, len(core) // 2))
    return result(is_minimal)

"""Why classes are empty, and which of them only inherit the trouble."""

import time
from collections.abc import Iterable, Mapping
from functools import partial

from fowl.engines.adapters import PROVE
from fowl.logic.sentences import Sentence, vocabulary_of
from fowl.logic.symbols import Symbol
from fowl.results import Conflict
from fowl.schedule.asking import Asker
from fowl.schedule.explaining import Core, minimise
from fowl.schedule.hierarchy.emptiness import one_is_empty
from fowl.schedule.unguarded import data_behind_conflict
from fowl.theory import Theory

_SECONDS_FROM_GROUNDS = 3
"""To prove again, from the few axioms that a proof has used."""
_LEAST_TO_MINIMISE, _MOST_TO_MINIMISE = 1, 10
"""Seconds for one class. Between these, all classes together get the time of one question."""


def explain_empty(
    asker: Asker, theory: Theory, empty: Mapping[Symbol, list[Sentence] | None]
) -> list[Conflict]:
    def explain(each: Symbol) -> Core:
        if not asker.options.explain:
            return Core([], False)
        goal, grounds = one_is_empty([each]), empty[each]
        selections = [theory.select(grounds, goal.sentence)] if grounds else None
        decision = asker.ask(
            theory, goal, _SECONDS_FROM_GROUNDS if grounds else None, selections, PROVE
        )
        if not decision.outcome.is_refuted:
            return Core(grounds or [], False)
        return minimise(asker, theory, decision, seconds)

    share = asker.options.timeout * asker.workers / max(1, len(empty))
    seconds = max(_LEAST_TO_MINIMISE, min(_MOST_TO_MINIMISE, share))
    asker.deadline = max(asker.deadline, time.monotonic() + 1)
    cores = dict(zip(empty, asker.each(explain, empty, "Explaining"), strict=True))
    found = asker.each(partial(causes_of, asker, theory, cores=cores), cores)
    causes = dict(zip(cores, found, strict=True))
    return roots_first(
        Conflict(
            iri=each.iri,
            label=each.display,
            explanation=core.explanation(theory)
            + data_behind_conflict(asker, theory, core.premises, one_is_empty([each])),
            steps=core.proof,
            minimal=core.is_minimal,
            inherited_from=[c.iri or "" for c in causes[each] if each not in causes[c]],
        )
        for each, core in cores.items()
    )


def causes_of(
    asker: Asker, theory: Theory, empty: Symbol, cores: dict[Symbol, Core]
) -> list[Symbol]:
    """The other classes that this one's explanation already makes empty."""
    premises = cores[empty].premises

    def is_cause(other: Symbol) -> bool:
        if cores[other].premises and set(cores[other].premises) <= set(premises):
            return True
        goal = one_is_empty([other])
        return asker.ask(
            theory, goal, 1, [theory.select(premises, goal.sentence)]
        ).outcome.is_refuted

    mentioned = (theory.symbols[name] for name in sorted(vocabulary_of(premises)))
    return [
        other for other in mentioned if other in cores and other is not empty and is_cause(other)
    ]


def roots_first(conflicts: Iterable[Conflict]) -> list[Conflict]:
    return sorted(
        conflicts, key=lambda each: (len(each.inherited_from), each.label, each.iri or "")
    )

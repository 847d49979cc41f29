"""From what the stages of `validate` established to its result."""

from collections import Counter

from fowl import tuning
from fowl.kernel import claims
from fowl.logic.sentences import vocabulary_of
from fowl.logic.symbols import Symbol
from fowl.results import OpenClass, Premise, Validation
from fowl.schedule.explaining import Core
from fowl.schedule.hierarchy.causes import roots_first
from fowl.schedule.summaries import counts, reading_of, some_of
from fowl.schedule.validation.findings import Target
from fowl.schedule.validation.stages import Stages

UNFINISHED = "the run ended before each class had had its first round"


def result_of(stages: Stages, is_strict: bool) -> Validation:
    findings, ledger, joined, pool = stages.findings, stages.ledger, stages.joined, stages.pool
    findings.postponed.clear()
    findings.explain_new()
    result = Validation(verdict=ledger.verdict(), seconds=round(stages.scheduler.clock.elapsed, 2))
    result.warnings, result.cut_short = list(joined.ontology.warnings), stages.cut_short
    about_models = [*pool.doubts, *pool.faults] if pool else []
    result.caveats = list(
        dict.fromkeys([*joined.ontology.gaps, *about_models, *stages.search.reasons])
    )
    result.contradictions = findings.contradictions
    result.unsatisfiable = roots_first(findings.conflicts.values())
    result.reading = joined.reading
    unlinked = joined.unlinked_relations()
    result.unlinked = [each.iri or "" for each in unlinked]
    if findings.cores:
        result.szs = "Unsatisfiable" if ledger.contradiction else "Theorem"
        proof = findings.proofs.get(None if ledger.contradiction else next(iter(findings.cores)))
        result.prover = proof.outcome.prover if proof else None
    if findings.contradictions:
        first = findings.contradictions[0]
        result.explanation, result.minimal = first.explanation, first.minimal
        result.summary = ["The classes were not examined, since a contradiction empties them all."]
    else:
        _add_classes(result, stages)
        _settle_verdict(result, stages, is_strict)
        if unlinked:
            names = some_of([each.display for each in unlinked])
            result.summary.append(
                f"Relations not linked to the upper ontology ({len(unlinked)}): {names}"
            )
    # The hierarchy that OWL alone gives is no part of this result.
    result.evidence = ledger.evidence(
        () if result.consequences else (claims.Subsumptions, claims.Entailed)
    )
    if stages.cut_short:
        result.summary.append(f"Cut short in {stages.cut_short}: {stages.scheduler.why_stopped}.")
    result.summary += reading_of(joined.reading, [each.display for each in joined.shared])
    return result


def _settle_verdict(result: Validation, stages: Stages, is_strict: bool) -> None:
    if result.verdict == "consistent":
        result.szs = "Satisfiable"
    elif result.verdict != "unknown":
        return
    elif stages.scheduler.options.cancel.is_set():
        result.caveats.append(stages.scheduler.why_stopped)
    elif not stages.has_first_round:
        result.caveats.append(UNFINISHED)
    elif is_strict:
        result.szs = "GaveUp"
        result.caveats.append("no conflict was found, but --strict lets nothing stay open")
    else:
        result.verdict = "no-conflict-found"


def _add_classes(result: Validation, stages: Stages) -> None:
    ledger, still_open = stages.ledger, stages.ledger.open_classes()
    result.inhabited = [each.iri or "" for each in ledger.classes if each in ledger.inhabited]
    result.undecided = [each.iri or "" for each in still_open]
    result.unreached = [each.iri or "" for each in stages.unreached()]
    topmost = ledger.topmost({c for c in still_open if c.name not in stages.joined.linked})
    result.open = sorted(
        (_open_class(stages, each, topmost) for each in still_open),
        key=lambda each: (bool(each.inherited_from), not each.explanation, each.label),
    )
    if stages.pool and not stages.pool.kept and not ledger.has_model:
        whole = OpenClass(label="The ontology as a whole", explanation=_obstacles(stages, None))
        result.open.insert(0, whole)
    if stages.pool:
        stages.consequences.take_stock(stages.pool)
    result.consequences = stages.consequences.found()
    pairs = stages.consequences.open_pairs()
    result.open_consequences = [(sub.iri or "", sup.iri or "") for sub, sup in pairs]
    result.example = stages.example
    result.summary = [counts(result)]
    if stages.without_models:
        result.summary.append(f"No model was sought, only conflicts: {stages.without_models}.")
    result.summary += _searches(stages, still_open)
    if pairs:
        names = some_of([f"{sub.display} below {sup.display}" for sub, sup in pairs])
        result.summary.append(f"Consequences neither proved nor ruled out ({len(pairs)}): {names}")
    if stages.shown and not stages.example:
        result.summary.append(f"There is no example of {stages.shown.display}: it got no model.")


def _obstacles(stages: Stages, target: Target) -> list[Premise]:
    return stages.findings.told(Core(stages.search.obstacles.get(target, [])))


def _open_class(stages: Stages, each: Symbol, topmost: set[Symbol]) -> OpenClass:
    defeated = set(stages.inhabiting.defeated if stages.inhabiting else ())
    causes = {
        one for one in stages.ledger.above(each) & defeated if each not in stages.ledger.above(one)
    }
    found = OpenClass(iri=each.iri, label=each.display, explanation=_obstacles(stages, each))
    needed = vocabulary_of(stages.search.obstacles.get(each, []))
    for other in (one for one in defeated if one.name in needed):
        if each.name not in vocabulary_of(stages.search.obstacles.get(other, [])):
            causes.add(other)
    causes = {one for one in causes - {each} if stages.ledger.is_open(one)}
    if not (causes or found.explanation or each in topmost):
        # The search ended before it came here, but a class has no model while these have none.
        causes = stages.ledger.above(each) & topmost
    found.inherited_from = sorted(one.iri or "" for one in causes)
    for cause in sorted(causes, key=lambda one: one.name):
        found.explanation = found.explanation or _obstacles(stages, cause)
    return found


def _searches(stages: Stages, still_open: list[Symbol]) -> list[str]:
    modelled = stages.pool.modelled if stages.pool else set()
    searched, stand_ins = stages.search.searched, stages.plan.stand_ins
    unmodelled = (each for each in still_open if each not in modelled)
    passes = Counter(searched.get(c) or searched.get(stand_ins.get(c, c), 0) for c in unmodelled)
    lines = []
    if barred := len(modelled.intersection(still_open)):
        lines.append(f"Open only because of the caveats, with a model of all the rest: {barred}.")
    if numbers := sorted(filter(None, passes), reverse=True):
        parts = ", ".join(f"{passes[n]} through pass {n} of {len(tuning.PASSES)}" for n in numbers)
        lines.append(f"Open classes that the provers searched without a finding: {parts}.")
    if unreached := stages.unreached():
        mend = " Raise --budget to cover them." if stages.cut_short else ""
        lines.append(f"Not reached: {len(unreached)}.{mend}")
    return lines

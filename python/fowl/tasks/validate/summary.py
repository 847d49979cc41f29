"""From what the stages of `validate` established to its result."""

from collections import Counter

from fowl.logic.sentences import vocabulary_of
from fowl.logic.symbols import Symbol
from fowl.results import OpenClass, Premise, Validation
from fowl.schedule.evidence import in_order
from fowl.schedule.explaining import Core
from fowl.schedule.hierarchy.causes import roots_first
from fowl.schedule.knowledge import verdict_of
from fowl.schedule.summaries import counts, reading_of, some_of
from fowl.schedule.validation.conflicts import Target
from fowl.schedule.validation.stages import Stages


def result_of(stages: Stages, is_strict: bool) -> Validation:
    search, known, joined = stages.search, stages.known, stages.joined
    assert known.inhabited.isdisjoint(known.empty), "a model and a proof contradict each other"
    result = Validation(verdict=verdict_of(known), seconds=round(stages.asker.elapsed, 2))
    result.warnings = list(joined.ontology.warnings)
    doubts = stages.population.doubts if stages.population else []
    has_models = stages.population and stages.population.kept and not doubts
    result.caveats = list(dict.fromkeys([*joined.ontology.gaps, *doubts, *known.reasons]))
    result.contradictions = search.contradictions
    result.unsatisfiable = roots_first(search.conflicts.values())
    result.evidence = in_order([*search.evidence, "model" if has_models else None])
    result.reading = joined.reading
    unlinked = joined.unlinked_relations()
    result.unlinked = [each.iri or "" for each in unlinked]
    if search.first:
        result.szs, result.prover = search.first.outcome.report.szs, search.first.outcome.prover
    if search.contradictions:
        first = search.contradictions[0]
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
    result.summary += reading_of(joined.reading, [each.display for each in joined.shared])
    return result


def _settle_verdict(result: Validation, stages: Stages, is_strict: bool) -> None:
    has_begun = stages.search.searched or (stages.population and stages.population.kept)
    if result.verdict == "consistent":
        result.szs = "Satisfiable"
    elif result.verdict != "unknown":
        return
    elif stages.asker.options.cancel.is_set() or not (has_begun or stages.known.has_model):
        result.caveats.append("the search was stopped, or could not begin within the budget")
    elif is_strict:
        result.szs = "GaveUp"
        result.caveats.append("no conflict was found, but --strict lets nothing stay open")
    else:
        result.verdict = "no-conflict-found"


def _add_classes(result: Validation, stages: Stages) -> None:
    known, still_open = stages.known, stages.known.open_classes()
    result.inhabited = [each.iri or "" for each in known.classes if each in known.inhabited]
    result.undecided = [each.iri or "" for each in still_open]
    topmost = known.topmost({c for c in still_open if c.name not in stages.joined.linked})
    result.open = sorted(
        (_open_class(stages, each, topmost) for each in still_open),
        key=lambda each: (bool(each.inherited_from), not each.explanation, each.label),
    )
    if stages.population and not stages.population.kept and not known.has_model:
        whole = OpenClass(label="The ontology as a whole", explanation=_obstacles(stages, None))
        result.open.insert(0, whole)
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
    return stages.search.told(Core(stages.search.obstacles.get(target, []), False))


def _open_class(stages: Stages, each: Symbol, topmost: set[Symbol]) -> OpenClass:
    defeated = set(stages.inhabiting.defeated if stages.inhabiting else ())
    causes = {
        one for one in stages.known.above(each) & defeated if each not in stages.known.above(one)
    }
    found = OpenClass(iri=each.iri, label=each.display, explanation=_obstacles(stages, each))
    needed = vocabulary_of(stages.search.obstacles.get(each, []))
    for other in (one for one in defeated if one.name in needed):
        if each.name not in vocabulary_of(stages.search.obstacles.get(other, [])):
            causes.add(other)
    causes = {one for one in causes - {each} if stages.known.is_open(one)}
    if not (causes or found.explanation or each in topmost):
        # The search ended before it came here, but a class has no model while these have none.
        causes = stages.known.above(each) & topmost
    found.inherited_from = sorted(one.iri or "" for one in causes)
    for cause in sorted(causes, key=lambda one: one.name):
        found.explanation = found.explanation or _obstacles(stages, cause)
    return found


def _searches(stages: Stages, still_open: list[Symbol]) -> list[str]:
    modelled = stages.population.modelled if stages.population else set()
    probes = (stages.plan.stand_ins.get(c, c) for c in still_open if c not in modelled)
    times = Counter(stages.search.searched.get(each, 0) for each in probes)
    lines = []
    if barred := len(modelled.intersection(still_open)):
        lines.append(f"Open only because of the caveats, with a model of all the rest: {barred}.")
    if searched := sorted(filter(None, times), reverse=True):
        parts = ", ".join(f"{times[seconds]} for {seconds:g} s each" for seconds in searched)
        lines.append(f"Open classes that the provers searched without a finding: {parts}.")
    if times[0]:
        lines.append(f"Not reached: {times[0]}. Raise --budget to cover them.")
    return lines

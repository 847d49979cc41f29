"""`check`: is the ontology consistent, and can each class have an instance?"""

import time
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Any

from fowl.engines.adapters import MODEL
from fowl.engines.jobs import Outcome
from fowl.kernel.models.model import ModelTables
from fowl.kernel.reports import Report
from fowl.options import Options
from fowl.owl.theory import OwlTheory
from fowl.results import Check
from fowl.schedule.asking import Asker, Decision
from fowl.schedule.evidence import in_order
from fowl.schedule.hierarchy.causes import explain_empty
from fowl.schedule.hierarchy.classifying import Depth, establish
from fowl.schedule.hierarchy.opinions import is_all_owl
from fowl.schedule.knowledge import verdict_of
from fowl.schedule.reporting import answer
from fowl.sources import Source, load, require_classes
from fowl.theory import Theory

_LARGE = 5_000
"""Axioms, from which ELK is asked before any is translated."""
_SECONDS_TO_EXPLAIN = 5
"""For a first-order proof of a contradiction that an OWL reasoner has already shown."""


def check(source: Source, *, classes: bool = False, model: bool = False, **options: Any) -> Check:
    """Whether it is consistent. `classes` asks which must be empty, and `model` to see one."""
    settings = Options.of(options)
    with Asker(settings, remembers=classes) as asker:
        theory = load(source, settings)
        if classes:
            result = check_classes(asker, require_classes(theory, "check --classes"))
        else:
            settings.report("Checking consistency")
            decision = _by_elk(asker, theory) or asker.ask(theory, None)
            result = Check(**vars(answer(asker, theory, decision)))
        result.warnings = theory.warnings + result.warnings
        if model and result.verdict in ("consistent", "incoherent"):
            result.model = _model_of(asker, theory)
            result.warnings += [] if result.model else ["no finite model was found to show"]
        return result


def _model_of(asker: Asker, theory: Theory) -> ModelTables | None:
    """In the user's names, and without fowl's helpers."""
    found = asker.ask(theory, None, expect=MODEL, needs_model=True).outcome.model
    if found is None:
        return None
    symbols = [each for each in theory.symbols if not each.name.startswith("fowl:")]
    counts = Counter(each.display for each in symbols)
    shown = {s.name: s.display if counts[s.display] == 1 else s.name for s in symbols}

    def named(tables: Mapping[str, Sequence[Sequence[int]]]) -> dict[str, list[list[int]]]:
        own = sorted(name for name in tables if name in shown and tables[name])
        return {shown[name]: sorted(map(list, tables[name])) for name in own}

    return ModelTables(
        size=found.size,
        constants={shown[n]: found.constants[n] for n in sorted(found.constants) if n in shown},
        relations=named(found.tables["relations"]),
        functions=named(found.tables["functions"]),
    )


def _by_elk(asker: Asker, theory: Theory) -> Decision | None:
    """Where ELK settles a large ontology, only the axioms of its proof become formulas."""
    if not isinstance(theory, OwlTheory) or "elk" not in asker.reasoners:
        return None
    translation, began = theory.translation, time.monotonic()
    if translation.count < _LARGE or theory.has_rules or asker.options.cross_check:
        return None
    pending = translation.loaded.session.entails("elk", range(translation.count), ["false"])
    reply = pending.wait(
        lambda: asker.is_stopped() or time.monotonic() > began + asker.options.timeout
    )
    if reply and "used" in reply:
        core = theory.select(translation.at(reply["used"]), None)
        core.keeps_models = False
        decision = asker.ask(theory, None, None, [core])
        return decision if decision.outcome.is_refuted else None
    if not (reply and reply.get("is_complete") and is_all_owl(theory)):
        return None
    outcome = Outcome(Report("Satisfiable"), "elk", evidence="saturation")
    outcome.seconds = time.monotonic() - began
    return Decision(outcome, theory.select([], None), None)


def check_classes(asker: Asker, theory: OwlTheory) -> Check:
    survey = establish(asker, theory, Depth.EMPTINESS)
    known, whole = survey.known, survey.whole
    result = Check(verdict=verdict_of(known), evidence=in_order(asker.evidence))
    if known.is_contradictory:
        if not whole or not whole.outcome.is_refuted:
            whole = asker.ask(theory, None, _SECONDS_TO_EXPLAIN)
        if whole.outcome.is_refuted:
            return Check(**vars(answer(asker, theory, whole)))
        result.szs = "Unsatisfiable"
        return result
    result.szs = "Satisfiable" if known.has_model else "Unknown"
    result.prover = whole.outcome.prover if whole else None
    result.unsatisfiable = explain_empty(asker, theory, known.empty)
    result.undecided = [each.iri or "" for each in known.open_classes()]
    result.caveats = list(theory.gaps)
    if result.undecided or not known.has_model:
        result.caveats = list(dict.fromkeys([*known.reasons, *theory.gaps])) or [
            "the budget ran out"
        ]
    result.summary = [
        f"Of {len(known.classes)} classes, {len(known.inhabited)} can have an instance, "
        f"{len(known.empty)} cannot, and {len(result.undecided)} are undecided."
    ]
    result.seconds = round(asker.elapsed, 3)
    return result

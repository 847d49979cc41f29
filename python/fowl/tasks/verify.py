"""`verify`: do a certificate's models still satisfy the ontology? No prover is asked."""

import os
from functools import partial
from typing import Any

from fowl import tuning
from fowl.certificates import PublicNames, read_certificate
from fowl.errors import InputError
from fowl.kernel.models.model import Packed
from fowl.options import Location, Options
from fowl.results import OpenClass, Validation
from fowl.schedule.modelling.pool import ModelPool
from fowl.schedule.scheduler import Scheduler
from fowl.schedule.summaries import counts, reading_of
from fowl.sources import Source, load, require_classes
from fowl.upper.choosing import Upper, join
from fowl.upper.description import description_of

_MEND = "Run validate --certificate again, or give verify the options that it had."


def verify(
    source: Source,
    certificate: Location,
    upper: Location = "bfo",
    *,
    upper_dir: Location | None = None,
    bridge: Location | None = None,
    reading: str | None = None,
    **options: Any,
) -> Validation:
    """Raises InputError for a certificate that was altered or no longer fits."""
    settings, place = Options.of(options), os.fspath(certificate)
    given, chosen = read_certificate(certificate), Upper(upper, upper_dir, bridge, reading)
    if chosen.title != given.upper and (chosen.description or description_of(given.upper)):
        raise InputError(place, f"its upper ontology is {given.upper}", "Name that with --upper.")
    with Scheduler.of(settings, proves=False) as scheduler:
        ontology = require_classes(load(source, settings), "verify").copy()
        joined = join(ontology, chosen._replace(reading=reading or given.reading), settings)
        pool = ModelPool(scheduler, joined.theory, joined.whole(), lanes=scheduler.cores)
        ledger = pool.ledger
        names = PublicNames(joined.theory.symbols, pool.background)
        check = partial(_check, pool, names, place)
        width = max(tuning.STRANDS, scheduler.cores)  # a check depends on no other
        try:
            scheduler.each(check, enumerate(given.models), "Checking the models", width)
        finally:
            pool.close()
    result = Validation(verdict=ledger.verdict(), seconds=round(scheduler.clock.elapsed, 2))
    result.warnings, result.reading = list(ontology.warnings), joined.reading
    result.caveats = [*pool.doubts, *pool.faults]
    result.evidence = ledger.evidence()
    result.inhabited = [each.iri or "" for each in ledger.classes if each in ledger.inhabited]
    result.open = [OpenClass(iri=each.iri, label=each.display) for each in ledger.open_classes()]
    result.undecided = [each.iri or "" for each in result.open]
    if result.verdict == "consistent":
        result.szs = "Satisfiable"
    elif scheduler.clock.is_over():
        result.caveats.append("the check was stopped before its end")
    elif not result.caveats:
        result.caveats.append("some classes have no instance in the certificate's models")
    result.summary = [
        counts(result),
        *reading_of(joined.reading, [p.display for p in joined.shared]),
    ]
    return result


def _check(pool: ModelPool, names: PublicNames, place: str, numbered: tuple[int, Packed]) -> None:
    number, model = numbered
    try:
        reply = pool.check(names.adopt(model))
    except (AttributeError, TypeError, ValueError):
        raise InputError(place, f"model {number} is not a set of tables", _MEND) from None
    if reply.fault:
        raise InputError(
            place, f"this certificate no longer fits: model {number} {reply.fault}", _MEND
        )
    if reply.false:
        false = pool.named(reply.false)
        axiom = (
            f"{false[0].origin.axiom} ({false[0].origin.source})"
            if false
            else "a condition on data"
        )
        raise InputError(
            place, f"this certificate no longer fits: model {number} breaks {axiom}", _MEND
        )

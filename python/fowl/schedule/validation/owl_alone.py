"""The conflicts that need no upper ontology, which are far quicker to find without it."""

from collections.abc import Callable

from fowl.owl.theory import OwlTheory
from fowl.schedule.chase.hierarchy import chase_classes
from fowl.schedule.hierarchy.opinions import ask_reasoner
from fowl.schedule.knowledge import Knowledge
from fowl.schedule.validation.conflicts import ConflictSearch


def by_elk(search: ConflictSearch, ontology: OwlTheory, is_due: Callable[[], bool]) -> None:
    """It also learns the hierarchy."""
    known = search.known
    search.asker.options.report("Classifying with ELK")
    if opinion := ask_reasoner("elk", ontology, known, is_due):
        for each in known.classes:
            known.parents[each] = known.parents[each] | opinion.says.parents[each]
        _report(search, opinion.says, is_due)


def by_chase(search: ConflictSearch, ontology: OwlTheory) -> None:
    """It finds the empty classes that ELK misses, and the subsumptions."""
    known = search.known
    # These models are none of the upper ontology, so what they show is kept apart.
    apart = Knowledge(known.classes, empty=dict(known.empty), parents=known.parents)
    evidence = set(search.asker.evidence)
    chase_classes(search.asker, ontology.whole(), apart, wants_subsumers=True)
    search.asker.evidence = evidence
    _report(search, apart, search.asker.is_stopped)


def _report(search: ConflictSearch, shown: Knowledge, is_due: Callable[[], bool]) -> None:
    """What there is no time to explain is still reported."""
    empty = sorted(shown.empty, key=lambda each: len(search.known.above(each)))
    for target in [None] if shown.is_contradictory else empty:
        if not is_due():
            search.probe_owl(target)
        search.accept(target)

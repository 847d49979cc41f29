"""The word of the tableau reasoners on a hierarchy, which stands in where evidence is late."""

import math
import threading
import time

from fowl.engines.portfolio import PATIENCE
from fowl.engines.reasoners.doubts import blind_spot
from fowl.engines.reasoners.tableau import Tableaux
from fowl.errors import JavaError
from fowl.owl.theory import OwlTheory
from fowl.schedule.asking import Asker
from fowl.schedule.hierarchy.opinions import ask_reasoner, is_all_owl
from fowl.schedule.knowledge import Knowledge

_QUESTIONS = 10
"""Without a budget, a reasoner gets the time of so many questions."""
_HEAD_START = 1
"""Seconds for the first-order provers, in which they settle a small ontology by themselves."""


class Panel:
    """HermiT and then Openllet, at work while the first-order provers seek better evidence."""

    def __init__(self, asker: Asker, theory: OwlTheory, known: Knowledge) -> None:
        self._asker, self._theory, self._known = asker, theory, known
        self._opinions: dict[str, Knowledge] = {}
        self._is_dismissed = threading.Event()
        self._has_ended = threading.Event()
        self._ready_at = math.inf
        self._patience = min(asker.options.timeout * PATIENCE, asker.remaining / 2)
        self._began = time.monotonic()
        threading.Thread(target=self._work, daemon=True).start()

    def _work(self) -> None:
        asker, deadline = self._asker, math.inf

        def is_stopped() -> bool:
            return self._is_dismissed.is_set() or asker.is_over or time.monotonic() > deadline

        try:
            if asker.provers and self._is_dismissed.wait(_HEAD_START):
                return
            if doubt := Tableaux(self._theory).doubt(asker.insists) if asker.tableaux else None:
                if not asker.provers:
                    self._known.note([f"{asker.tableaux[0]} gave no answer: {doubt}"])
                return
            for name in asker.tableaux:
                if not asker.options.budget:
                    deadline = time.monotonic() + _QUESTIONS * asker.options.timeout
                opinion = ask_reasoner(name, self._theory, self._known, is_stopped)
                if opinion is None:
                    break
                self._opinions[name] = opinion.says
            if asker.judge.worth(self._opinions):
                self._ready_at = self._began + self._patience
        except JavaError:
            pass  # the next call from the task itself reports it
        finally:
            self._has_ended.set()

    def is_due(self) -> bool:
        """Whether it has an answer that counts, and the provers have had their time."""
        return time.monotonic() > self._ready_at

    def dismiss(self) -> None:
        self._is_dismissed.set()

    def hear(self) -> None:
        """Waits for the reasoners, and records what they concur in where nothing else is known."""
        self._asker.options.report("Waiting for the OWL reasoners")
        self._has_ended.wait()
        opinions, known = list(self._opinions.values()), self._known
        evidence = self._asker.judge.worth(self._opinions)
        session = self._theory.translation.loaded.session
        shared_gap = blind_spot(session) if evidence and not self._asker.insists else ""
        if shared_gap:
            known.note([f"a denial by hermit or openllet does not count: {shared_gap}"])
        denials_count = is_all_owl(self._theory) and not shared_gap
        if evidence and not _are_all_refuted(opinions, known, self._theory):
            if _record(opinions, known, denials_count):
                self._asker.evidence.add(evidence)
            if len(opinions) > 1 and denials_count:
                known.note(["hermit and openllet disagree on what is left"])
            return
        for name, says in self._opinions.items():
            known.note([f"{name} says that {_summary(says, known)}, which is unconfirmed"])


def _are_all_refuted(opinions: list[Knowledge], known: Knowledge, theory: OwlTheory) -> bool:
    """Reasoners that share one mistake about this ontology may share others."""
    if all(says.is_contradictory for says in opinions):
        return known.has_model
    sound = [says for says in opinions if not says.is_contradictory]
    for each in known.classes:
        if all(each in says.empty for says in sound):
            if each in known.inhabited:
                return True
            continue
        above = [says.above(each) for says in sound if each not in says.empty]
        if each in known.possible and set.intersection(*above) - known.possible[each] - known.above(
            each
        ):
            return True
        is_missed = (each in known.empty and len(above) == len(sound)) or (
            len(above) == len(sound) and known.above(each) - set.union(*above)
        )
        if is_missed and is_all_owl(theory):
            return True
    return False


def _record(opinions: list[Knowledge], known: Knowledge, denials_count: bool) -> bool:
    """Returns whether that settled anything."""
    before = _size(known)
    if any(says.is_contradictory for says in opinions):
        known.is_contradictory |= all(says.is_contradictory for says in opinions)
        return known.is_contradictory
    known.has_model |= denials_count
    for each in known.classes:
        emptiness = {each in says.empty for says in opinions}
        if emptiness == {True} and known.is_open(each):
            known.empty[each] = None
        if emptiness != {False} or each in known.empty:
            continue
        above = [says.above(each) for says in opinions]
        unknown = known.open_subsumers(each) if each in known.possible else set(above[0])
        known.parents[each] |= set.intersection(unknown, *above) - {each}
        if denials_count:
            known.inhabit([each])
            known.narrow(each, set.union(*above))
    for each in known.classes:
        members = [says.members[each] for says in opinions]
        known.admit(set.intersection(known.open_members_of(each), *members), each)
        if denials_count:
            known.narrow_members(each, set.union(*members))
    return _size(known) != before


def _size(known: Knowledge) -> tuple[object, ...]:
    tables = known.parents, known.possible, known.members, known.possible_members
    sizes = [sum(map(len, table.values())) for table in tables]
    return known.has_model, len(known.empty), len(known.inhabited), *sizes


def _summary(says: Knowledge, known: Knowledge) -> str:
    if says.is_contradictory:
        return "it is inconsistent"
    empty = sum(each in says.empty for each in known.open_classes())
    settled = (each for each in known.classes if each not in says.empty and each not in known.empty)
    pairs = sum(len(says.above(each) - known.above(each)) for each in settled)
    return f"{empty} more classes are empty and {pairs} more subsumptions hold"

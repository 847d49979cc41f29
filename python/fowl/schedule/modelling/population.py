"""The models found so far, and what they show of the classes."""

import pickle
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass

from fowl.engines.finding.builder.clauses import Wish
from fowl.engines.finding.builder.records import Effort
from fowl.engines.finding.finder import Problem, Scaffolding
from fowl.engines.finding.finders import Finders
from fowl.engines.finding.remote import RemoteFinders
from fowl.engines.finding.worker import Reply, Request
from fowl.kernel.models.model import Packed
from fowl.logic.sentences import Selection, Sentence
from fowl.logic.symbols import Symbol
from fowl.schedule.asking import Asker
from fowl.schedule.evidence import doubts_about
from fowl.schedule.knowledge import Knowledge

_ELEMENTS_TO_A_MODEL = 500
"""Beyond those of the smallest. Checking takes time that grows with the square of the size."""
_SECONDS_TO_A_MODEL = 3
"""Hard classes together take longer than one after the other."""
_FIRST_BATCH, _LARGEST_BATCH = 8, 40
_FIRST_TRY = Effort(seconds=3)


@dataclass
class Kept:
    """A model that showed something new."""

    model: Packed
    added: dict[str, int]
    """Empty classes that can be given this element, and leave it a model."""
    first_for: list[Symbol]


class Population:
    """Models of one selection, which is all that they have to satisfy."""

    def __init__(
        self,
        asker: Asker,
        known: Knowledge,
        whole: Selection,
        scaffolding: Scaffolding | None = None,
    ) -> None:
        self.asker, self.known = asker, known
        self.sentences, self.background = whole.to_satisfy, whole.background
        formulas = [each.plain for each in self.sentences]
        formulas += [each.formula for each in whole.background.conditions]
        self._classes = {each.name: each for each in known.classes}
        problem = pickle.dumps(Problem(formulas, list(self._classes), scaffolding))
        self._finders: Finders | RemoteFinders
        if asker.cluster:
            self._finders = RemoteFinders(problem, asker.is_stopped, asker.cluster)
        else:
            self._finders = Finders(problem, asker.is_stopped)
        self.doubts = doubts_about(whole)
        """Why the models settle nothing. They still show what is not worth asking a prover."""
        self.sole_parents: dict[Symbol, Symbol] = {}
        self.kept: list[Kept] = []
        self.modelled: set[Symbol] = set()
        self.bounds: dict[Symbol, frozenset[Symbol]] = {}
        """For a class, those that all of its instances so far have been in."""
        self.batch = _FIRST_BATCH
        """How many wishes make a model of a good size."""
        self._smallest = 0
        self._learning = threading.Lock()

    def close(self) -> None:
        self._finders.close()
        self.known.note(self._finders.faults)

    def search(self, wishes: Sequence[Wish], effort: Effort = _FIRST_TRY) -> Reply:
        began = time.monotonic()
        reply = self._learn(Request(wishes, effort))
        if len(wishes) > 1:
            by_size = _ELEMENTS_TO_A_MODEL / max(reply.size - self._smallest, 1)
            by_time = _SECONDS_TO_A_MODEL / max(time.monotonic() - began, 0.01)
            fitting = len(wishes) * min(by_size, by_time, 2)
            self.batch = max(2, min(_LARGEST_BATCH, round(fitting)))
        return reply

    def check(self, stored: Packed) -> Reply:
        return self._learn(Request(stored=stored))

    def blame(self, wishes: Sequence[Wish], effort: Effort) -> list[Sentence]:
        """The sentences that defeat a search."""
        return self.named(self._finders.ask(Request(wishes, effort, blames=True)).blamed)

    def named(self, positions: list[int]) -> list[Sentence]:
        return [self.sentences[each] for each in positions if 0 <= each < len(self.sentences)]

    def _learn(self, request: Request) -> Reply:
        pairs = self.sole_parents.items()
        request.sole_parents = [(c.name, p.name) for c, p in pairs if c not in self.modelled]
        reply = self._finders.ask(request)
        if reply.model:
            with self._learning:
                self._record(reply.model, reply)
        return reply

    def _record(self, model: Packed, reply: Reply) -> None:
        self._smallest = min(self._smallest or reply.size, reply.size)
        present, narrows = {self._classes[name] for name in reply.added}, False
        for names in reply.types:
            classes = frozenset(self._classes[name] for name in names if name in self._classes)
            present |= classes
            for each in classes:
                before = self.bounds.get(each)
                if before is None or not before <= classes:
                    self.bounds[each], narrows = classes & (before or classes), True
        new = sorted(present - self.modelled, key=lambda each: each.name)
        if new or narrows or not self.kept:
            self.kept.append(Kept(model, reply.added, new))
        self.modelled.update(new)
        if not self.doubts:
            self.known.inhabit(new)

"""An ontology joined with an upper ontology, and the parts of the whole that a question needs."""

from collections import defaultdict
from collections.abc import Iterable
from enum import IntEnum
from itertools import pairwise, permutations

from fowl import tuning
from fowl.engines.finding.finder import Scaffolding
from fowl.logic.formulas import atoms_in
from fowl.logic.relevance import Relevance
from fowl.logic.sentences import Selection, Sentence, vocabulary_of
from fowl.logic.symbols import Kind, Symbol
from fowl.owl.theory import OwlTheory

_BOTH_WAYS = ("EquivalentObjectProperties", "InverseObjectProperties")
_TYPED = (Kind.CLASS, Kind.OBJECT_PROPERTY, Kind.DATA_PROPERTY, Kind.INDIVIDUAL)


class Reach(IntEnum):
    """How much of the upper ontology a question gets. Each step adds a wider selection."""

    NEAR = 0
    WIDE = 1
    WHOLE = 2


class Joined:
    """Any upper ontology. Models may exist, so the whole theory is always among the selections."""

    def __init__(self, ontology: OwlTheory, upper: list[Sentence], bridge: list[Sentence]) -> None:
        self.ontology = ontology
        self.upper, self.bridge = upper, bridge
        self.meanings = bridge
        """The bridge as a model must satisfy it."""
        self.assumed = frozenset[Sentence]()
        """The part of the bridge that follows from no definition. Explanations always show it."""
        self.reading: str | None = None
        self.shared: list[Symbol] = []
        """The properties in use whose meaning depends on the reading."""
        self.theory = ontology.copy()
        self.theory.add(upper + bridge)
        symbols = (ontology.symbols[name] for name in vocabulary_of(upper + bridge))
        self.linked = {each.name for each in symbols if each.iri and not each.is_reserved}
        self.its_own: set[str] = set()
        """The OWL names that belong to the upper ontology. A user's bridge names the user's."""
        self._near = Relevance(upper, tuning.UPPER_TOLERANCE)

    def selections(self, goal: Sentence | None, reach: Reach) -> list[Selection]:
        whole = self.theory.selections(goal)[-1]
        own = [sentence for sentence in whole.premises if sentence.origin.kind != "upper"]
        near = self._near.select(vocabulary_of(own), tuning.UPPER_DEPTH, most=len(self.upper))
        if len(near) < len(self.upper) / 2:
            return [self.theory.partial(own + near, goal), whole]
        return [whole]

    def whole(self) -> Selection:
        """All that a model must satisfy, also of the entities that no axiom mentions."""
        own = [*self.ontology.translation.sentences, *self.ontology.added]
        entities = [each for kind in _TYPED for each in self.ontology.symbols.entities(kind)]
        whole = self.theory.select([*own, *self.upper, *self.meanings], None, entities)
        whole.is_whole = True
        return whole

    def scaffolding(self, whole: Selection) -> Scaffolding | str | None:
        """What the finder needs beside the formulas, or why that cannot be had."""
        return None

    def guided(self, blamed: list[Sentence], goal: Sentence | None) -> Selection:
        """Around the sentences that defeated a search for a model."""
        return self.theory.partial(blamed, goal)

    def grounds(self, premises: Iterable[Sentence]) -> list[Sentence]:
        """The same premises, with the upper ontology's own axioms in place of any shortcut."""
        return list(premises)

    def instantiation(self) -> list[Sentence]:
        """The axioms by which the upper ontology's own classes have instances."""
        return self.upper

    def unlinked_relations(self) -> list[Symbol]:
        """The object properties in use that are not linked, nor below or inverse to one that is."""
        symbols = self.ontology.symbols
        used: set[str] = set()
        implied_by = defaultdict(set)
        for sentence in self.ontology.translation.sentences:
            names = {n for n in sentence.vocabulary if symbols[n].kind is Kind.OBJECT_PROPERTY}
            used |= names
            for lower, higher in _property_implications(sentence):
                implied_by[higher].add(lower)
        reached = list(self.linked)
        for name in reached:
            reached += implied_by.pop(name, ())
        unlinked = used.difference(reached)
        return [each for each in symbols.entities(Kind.OBJECT_PROPERTY) if each.name in unlinked]


def _property_implications(sentence: Sentence) -> list[tuple[str, str]]:
    """Pairs of properties, of which the first implies the second or its inverse."""
    kind = sentence.owl.kind if sentence.owl else ""
    if kind != "SubObjectPropertyOf" and kind not in _BOTH_WAYS:
        return []
    names = [each.predicate for each in atoms_in(sentence.formula) if len(each.arguments) == 2]
    return list(permutations(names, 2) if kind in _BOTH_WAYS else pairwise(names))

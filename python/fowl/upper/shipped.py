"""An ontology joined with an upper ontology that comes with fowl."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property

from fowl import tuning
from fowl.engines.finding.finder import Scaffolding
from fowl.engines.finding.scaffold.template import build_template
from fowl.formats.notation import reader as notation_reader
from fowl.kernel.models.signature import Signature
from fowl.logic.conversion import to_plain
from fowl.logic.plain import Plain
from fowl.logic.relevance import Relevance
from fowl.logic.sentences import Origin, Selection, Sentence, vocabulary_of
from fowl.logic.statements import Statement
from fowl.logic.symbols import LITERAL, THING, Kind
from fowl.owl.theory import OwlTheory
from fowl.upper.bridge import Bridge, Reading
from fowl.upper.description import Description
from fowl.upper.joining import Joined, Reach


class JoinedWithShipped(Joined):
    def __init__(
        self,
        ontology: OwlTheory,
        description: Description,
        statements: list[Statement],
        extra: list[Statement],
        reading: Reading | None = None,
        read_seed: Callable[[], list[tuple[str, ...]] | str] = lambda: "no seed was given",
    ) -> None:
        self._description, self._read_seed = description, read_seed
        title = description.name.upper()
        bridge = f"fowl's bridge to {title}"
        upper = [ontology.adopt(each, "upper") for each in statements]
        self._by_id = {
            each.name: sentence for each, sentence in zip(statements, upper, strict=True)
        }
        self._lemmas: dict[str, list[Sentence]] = defaultdict(list)
        links = Bridge(description.part("bridge.toml"), ontology.symbols, reading)
        self._guides: dict[Sentence, list[Plain]] = defaultdict(list)
        """For each definition, and some axioms, what a model finder gets in its place."""
        definitions: dict[str, Sentence] = {}
        assumed = []
        for number, lemma in enumerate(links.lemmas(), 1):
            source = bridge if lemma.definition else "an assumed link to RO"
            sentence = Sentence(
                f"lemma_{number}", lemma.formula, Origin("bridge", lemma.text, source)
            )
            self._lemmas[lemma.owl].append(sentence)
            if lemma.definition is None:
                assumed.append(sentence)
                continue
            if lemma.owl not in definitions:
                text = f"The definition of {ontology.symbols[lemma.owl].display} in {title}'s terms"
                origin = Origin("bridge", text, bridge)
                definitions[lemma.owl] = Sentence(f"meaning_{number}", lemma.definition, origin)
            self._guides[definitions[lemma.owl]].append(to_plain(lemma.for_models or lemma.formula))
        self._extra = [ontology.adopt(each, "bridge") for each in extra]
        lemmas = [sentence for group in self._lemmas.values() for sentence in group]
        super().__init__(ontology, upper, lemmas + self._extra)
        self.its_own = self.linked & vocabulary_of(lemmas)
        self.assumed = frozenset(assumed)
        self.reading, self.shared = links.reading, links.shared
        self.meanings = [*definitions.values(), *assumed, *self._extra]
        self._grounds = {
            ontology.adopt(statement, "upper"): [self._by_id[name] for name in names]
            for statement, names in description.shortcuts()
            if self._by_id.keys() >= set(names)
        }
        for name in description.guides.keys() & self._by_id.keys():
            for each in notation_reader.read(description.guides[name], name):
                self._guides[self._by_id[name]].append(ontology.adopt(each, "upper").plain)
        self._calm = self._without(description.populating)
        self._near = Relevance(self._calm, tuning.UPPER_TOLERANCE)
        self._wider = Relevance(
            self._without(description.populating + description.prolific),
            tuning.UPPER_WIDER_TOLERANCE,
        )
        self._shortcuts = Relevance(list(self._grounds), 1)

    def scaffolding(self, whole: Selection) -> Scaffolding | str | None:
        """Its positions are those of the sentences to satisfy, followed by the conditions."""
        if not (program := self._description.part("scaffold.lp")):
            return None
        if isinstance(seed := self._read_seed(), str):
            return seed
        symbols, sentences = self.ontology.symbols, whole.to_satisfy

        def symbol_of(name: str, arity: int) -> str | None:
            symbol = symbols.find(
                ("upper", name, Kind.PREDICATE if arity else Kind.FUNCTION, arity)
            )
            if name in (THING, LITERAL):
                return name
            return symbol.name if symbol else None

        template = build_template(program, seed, symbol_of)
        own = {each.name for each in self.ontology.introduced.values() if not each.arity}
        placed = [
            name
            for name in sorted(vocabulary_of(sentences) - template.constants.keys())
            if name in own or symbols[name].kind in (Kind.INDIVIDUAL, Kind.ANONYMOUS)
        ]
        trusted = {*self.upper, *self._guides}
        guides = {n: self._guides[each] for n, each in enumerate(sentences) if each in self._guides}
        in_upper = vocabulary_of(self.upper)
        for number, condition in enumerate(whole.background.conditions, len(sentences)):
            # It says nothing of data values, so its conditions come true by themselves.
            if not in_upper.isdisjoint(Signature.of(condition.formula).predicates):
                guides[number] = []
        positions = {number for number, each in enumerate(sentences) if each in trusted}
        return Scaffolding(template, positions, placed, guides)

    def _without(self, ids: Iterable[str]) -> list[Sentence]:
        dropped = {self._by_id.get(name) for name in ids}
        return [sentence for sentence in self.upper if sentence not in dropped]

    def selections(self, goal: Sentence | None, reach: Reach) -> list[Selection]:
        ontology, is_whole = self.ontology, goal is None
        seeds = vocabulary_of([*ontology.added, *self._extra, *([goal] if goal else [])])
        # The upper ontology may supply any linked relation, which brings "only" into play.
        wide = ontology.module(seeds | self.linked, is_whole)
        names = vocabulary_of(ontology.module(seeds, is_whole)) | seeds
        own = {name for name in names - self.linked if not ontology.symbols[name].is_reserved}
        names |= vocabulary_of(each for each in wide if not own.isdisjoint(each.vocabulary))
        if goal and not own:
            names |= vocabulary_of(each for each in wide if seeds & self.linked & each.vocabulary)
        near = self._bridged(ontology.module(names, is_whole))
        wanted, most = vocabulary_of(near), len(self.upper)
        helps = self._shortcuts.select(wanted, 1, most)
        found = [self.theory.partial(near + helps + self._near.select(wanted, 1, most), goal)]
        if reach >= Reach.WIDE:
            found.append(
                self.theory.partial(
                    near + helps + self._wider.select(wanted, 1, most), goal, tuning.WIDER_DELAY
                )
            )
            found.append(
                self.theory.partial(
                    self._bridged(wide) + helps + self._calm, goal, tuning.CALM_DELAY
                )
            )
        if reach is Reach.WHOLE:
            everything = self._bridged(ontology.module(seeds | self.linked)) + self.upper
            found.append(
                self.theory.partial(everything + list(self._grounds), goal, tuning.WHOLE_DELAY)
            )
        return found

    def guided(self, blamed: list[Sentence], goal: Sentence | None) -> Selection:
        own = [each for each in blamed if each.origin.kind not in ("upper", "bridge")]
        linked = vocabulary_of(each for each in blamed if each.origin.kind == "bridge")
        # The scaffold knows by itself how the upper classes exclude each other. A prover does not.
        own += [each for each in self._among_linked if each not in own]
        premises = self._bridged(own, vocabulary_of(blamed))
        premises += [s for name in sorted(linked) for s in self._lemmas.get(name, ())]
        wanted, most = vocabulary_of(premises), len(self.upper)
        premises += [each for each in blamed if each.origin.kind == "upper"]
        premises += self._shortcuts.select(wanted, 1, most) + self._near.select(wanted, 1, most)
        return self.theory.partial(list(dict.fromkeys(premises)), goal)

    @cached_property
    def _among_linked(self) -> list[Sentence]:
        """The OWL axioms that relate only the upper ontology's own classes."""
        sentences = self.ontology.translation.sentences
        plain = (each for each in sentences if each.owl and each.owl.is_between_names)
        return [each for each in plain if each.vocabulary - {THING} <= self.linked]

    def _bridged(self, module: list[Sentence], names: set[str] | None = None) -> list[Sentence]:
        """With the lemmas about its names, or only about those given."""
        premises = module + self.ontology.added + self._extra
        names = names or vocabulary_of(premises)
        names |= vocabulary_of(s for name in names for s in self._lemmas.get(name, ()))
        return premises + [s for name in sorted(names) for s in self._lemmas.get(name, ())]

    def grounds(self, premises: Iterable[Sentence]) -> list[Sentence]:
        return list({s: None for each in premises for s in self._grounds.get(each, [each])})

    def instantiation(self) -> list[Sentence]:
        ending, populating = self._description.declaring, self._description.populating
        if not ending:
            return self.upper
        declared = [s for s in self.upper if s.origin.axiom.rpartition(" [")[0].endswith(ending)]
        return declared + [self._by_id[name] for name in populating[:1] if name in self._by_id]

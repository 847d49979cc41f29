"""A graph's theory under RDFS, the OWL 2 RL rules, or the RDF-Based Semantics."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property

from gavel.logic.logic import BinaryFormula, Constant, DefinedConstant, QuantifiedFormula, Variable

from fowl import tuning
from fowl.datatypes.values import Literal
from fowl.documents.locator import Locator
from fowl.logic import formulas as f
from fowl.logic.names import Binder
from fowl.logic.namespaces import PREFIXES, RDF, expand
from fowl.logic.sentences import Background, Origin, OriginKind, Selection, Sentence, vocabulary_of
from fowl.logic.statements import Statement
from fowl.logic.symbols import Kind, Symbol, Symbols
from fowl.options import Location, Options
from fowl.rdf import generated, tables, vocabulary
from fowl.rdf.completeness import require_completeness
from fowl.rdf.data import datatypes_of, graph_literal, state_data
from fowl.rdf.graph import Graph, Node, Triple, is_blank
from fowl.rdf.lists import Named
from fowl.rdf.selection import near_conditions, near_triples
from fowl.theory import Theory

NO_FINITE_MODELS = "under OWL 2 Full only proofs can be found, since it has no finite model"
_LIMITED_CONDITIONS = (
    "the conditions cover the input's own list lengths, cardinalities and datatypes only"
)


def load_graph_theory(sources: list[Location], locator: Locator, options: Options) -> "GraphTheory":
    return GraphTheory(Graph().load(sources, locator, options), options)


class GraphTheory(Theory):
    def __init__(self, graph: Graph, options: Options) -> None:
        super().__init__(graph.names[0], Symbols(options.names))
        self.graph, self.semantics = graph, options.semantics
        self.lack_of_models = NO_FINITE_MODELS if self.semantics == "full" else ""
        self.symbols.prefixes = graph.prefixes | PREFIXES
        self._sentences: dict[Triple, Sentence] = {}
        self._generated: dict[str, Sentence] = {}
        self._nodes: dict[str, Node] = {}
        self._numbers = itertools.count(1)
        self._labels = graph.labels()
        for name, arity in vocabulary.ARITIES.items():
            self.symbols.add(name, name, Kind.PREDICATE, arity)
        if len(graph.triples) <= tuning.LARGE_GRAPH:
            self.name_everything()
        if not graph.triples:
            self.warnings.append(f"{self.source} is an empty graph")
        self._tables = [self._condition(each) for each in tables.conditions(self.semantics)]

    def name_everything(self) -> None:
        iris = (
            node for node in self.graph.mentions if isinstance(node, str) and not is_blank(node)
        )
        self.symbols.add_entities((Kind.RESOURCE, iri, self._labels.get(iri)) for iri in iris)
        for literal in (node for node in self.graph.mentions if isinstance(node, Literal)):
            self.symbol(literal)

    def own_terms(self) -> set[str]:
        """Those of the graph and the conditions. The symbols also hold those of other questions."""
        nodes = [*self.graph.mentions, *map(expand, datatypes_of(self.semantics))]
        named = (name for name in vocabulary_of(self._tables) if self.symbols[name].iri)
        return {*named, *(self.symbol(node).name for node in nodes)}

    @cached_property
    def binder(self) -> Binder:
        self.name_everything()
        return Binder(self)

    def extend(self, triples: list[Triple], source: str) -> None:
        self.graph = self.graph.joined(dict.fromkeys(triples, source))

    def symbol(self, node: Node) -> Symbol:
        if isinstance(node, Literal):
            symbol = self.literal(node)
        elif is_blank(node):
            symbol = self.symbols.add(node, "fowl:" + node[2:], Kind.ANONYMOUS, 0, label=node)
        else:
            symbol = self.symbols.entity(Kind.RESOURCE, node, self._labels.get(node))
        self._nodes.setdefault(symbol.name, node)
        return symbol

    def term(self, node: Node) -> Constant:
        return Constant(self.symbol(node).name)

    def atom(self, triple: Triple) -> f.Formula:
        return vocabulary.iext(*[self.term(triple[place]) for place in (1, 0, 2)])

    def text_of(self, triple: Triple) -> str:
        words = [
            str(node) if isinstance(node, Literal) else self.symbol(node).display for node in triple
        ]
        return " ".join(f"'{w}'" if " " in w and w[0] != '"' else w for w in words) + " ."

    def sentence(self, triple: Triple) -> Sentence:
        if triple not in self._sentences:
            origin = Origin("triple", self.text_of(triple), self.graph.triples[triple])
            name = f"triple_{next(self._numbers)}"
            self._sentences.setdefault(triple, Sentence(name, self.atom(triple), origin))
        return self._sentences[triple]

    def _condition(self, statement: Statement) -> Sentence:
        def resolved(node: f.Node) -> f.Node:
            if type(node) is DefinedConstant:
                return Constant(self.value_symbol(node.symbol, True).name)
            return f.map_parts(node, resolved)

        formula = vocabulary.expanded(f.map_parts(statement.formula, resolved))
        return self._named(statement.name, formula, statement.file)

    def _named(self, name: str, formula: f.Formula, source: str) -> Sentence:
        for reserved in (each for each in f.vocabulary(formula) if each not in self.symbols):
            self.symbol(expand(reserved))
        origin = Origin("condition", f"the condition {name}", source)
        return Sentence(self.sentence_name(f"condition_{name}"), formula, origin)

    def _conditions(self, triples: list[Triple], names: set[str]) -> list[Sentence]:
        found: list[Named] = []
        lists = generated.Lists(triples)
        literals = [self.symbols[n] for n in sorted(names) if self.symbols[n].kind is Kind.LITERAL]
        if self.semantics != "rdfs":
            found += [
                each
                for each in lists.conditions(self.semantics, self.term)
                if _operator(each[1]) in names
            ]
        if self.semantics != "rl":
            found += generated.containers(names)
        if self.semantics == "full":
            found += [
                each
                for each in generated.cardinalities(literals)
                if f"owl:{each[0].partition('_')[0]}" in names
            ]
            found += generated.restrictions(triples, lists, self.term, self.symbols)
            found += generated.datatype_aliases(literals, names, self.symbol)
        for name, formula in found:
            if name not in self._generated:
                self._generated.setdefault(
                    name, self._named(name, formula, "generated for this input")
                )
        return self._tables + [self._generated[name] for name in dict(found)]

    def _selections(self, goal: Sentence | None) -> list[Selection]:
        outside = _with_goal(self.added, goal)
        asked = vocabulary_of(outside)
        seeds = [self._nodes.get(name) or self.symbols[name].iri or name for name in sorted(asked)]
        total, found = len(self.graph.triples), list[Selection]()
        stages = [
            near_triples(self.graph, seeds, size) for size in tuning.GRAPH_STAGES if total > size
        ]
        if total <= tuning.LARGE_GRAPH:
            stages.append(list(self.graph.triples))
        for stage, triples in enumerate(stages):
            premises = [*map(self.sentence, triples), *self.added]
            names = vocabulary_of(premises) | asked
            conditions = self._conditions(triples, names)
            nearest, near = near_conditions(conditions, names)
            choices = [nearest, near, conditions] if self.semantics == "full" else [nearest]
            for width, chosen in enumerate(choices):
                selection = self._selection(premises + chosen, goal, is_complete=False)
                selection.keeps_models = False
                selection.delay = (
                    tuning.DELAY_FOR_MORE_CONDITIONS * width + tuning.DELAY_FOR_MORE_TRIPLES * stage
                )
                found.append(selection)
        if not self.lack_of_models and total <= tuning.LARGEST_CHASED:
            found.append(self._whole(goal))
            found[-1].is_for_programs = total <= tuning.LARGE_GRAPH
        return found

    def _whole(self, goal: Sentence | None) -> Selection:
        triples = list(self.graph.triples)
        premises = [*map(self.sentence, triples), *self.added]
        names = vocabulary_of(_with_goal(premises, goal))
        # One container property that nobody mentions stands for all the others.
        spare = next(n for n in range(1, len(names) + 2) if f"rdf:_{n}" not in names)
        names.add(self.symbol(f"{RDF}_{spare}").name)
        selection = self.select(premises + self._conditions(triples, names), goal)
        written = [each for each in _with_goal(self.added, goal) if each.origin.kind == "fol"]
        require_completeness(self.semantics, triples, written, self.term, selection.background)
        return selection

    def _with_background(
        self, premises: list[Sentence], goal: Sentence | None, asked: Iterable[Symbol]
    ) -> Selection:
        return self._selection(list(premises), goal, is_complete=not self.lack_of_models)

    def _selection(
        self, premises: list[Sentence], goal: Sentence | None, is_complete: bool
    ) -> Selection:
        names = vocabulary_of(_with_goal(premises, goal))
        background = Background()
        used = [self.symbols[name] for name in sorted(names)]
        own = [each for each in _with_goal(premises, goal) if each.origin.kind != "condition"]
        asked = vocabulary_of(each for each in own if each is not goal)
        for each in f.atoms_in(goal.formula) if goal else ():  # an equation asks for no triple
            asked |= f.vocabulary(each)
        if any(map(_has_variable_property, own)):  # which may stand for any property
            asked.add("owl:differentFrom")
        state_data(used, asked, self.semantics, is_complete, self.symbols, background)
        return Selection(premises, background, self.gaps)

    def everything(self) -> Iterator[Sentence]:
        self.name_everything()
        whole = self._whole(None)
        yield from whole.premises + whole.background.sentences

    def translation_caveats(self) -> list[str]:
        caveats = self._whole(None).background.caveats
        return [_LIMITED_CONDITIONS, *caveats] if self.lack_of_models else caveats

    def adopt(
        self, statement: Statement, kind: OriginKind = "fol", may_introduce: bool = True
    ) -> Sentence:
        sentence = super().adopt(statement, kind, may_introduce)
        return replace(sentence, formula=vocabulary.expanded(sentence.formula))

    def built_in(self, name: str, arity: int) -> Symbol | None:
        if name in vocabulary.ARITIES:
            return self.symbols[name]
        iri = expand(name) if name.startswith(tuple(PREFIXES)) else name
        return self.symbol(iri) if "://" in iri or iri.startswith("urn:") else None

    def literal(self, literal: Literal) -> Symbol:
        return graph_literal(self.symbols, literal, self.semantics)

    def apply(self, resource: Symbol, arguments: Sequence[f.Term]) -> f.Formula | None:
        if resource.kind is not Kind.RESOURCE:
            return None
        match arguments:
            case [member]:
                return vocabulary.icext(resource.name, member)
            case [subject, value]:
                return vocabulary.iext(resource.name, subject, value)
            case _:
                return None


def _with_goal(sentences: Sequence[Sentence], goal: Sentence | None) -> list[Sentence]:
    return [*sentences, goal] if goal else list(sentences)


def _operator(condition: f.Formula) -> str:
    """The name of OWL's that a condition on lists is about: the first after the list itself."""
    body = condition.formula if type(condition) is QuantifiedFormula else condition
    if type(body) is BinaryFormula and "rdf:first" in f.vocabulary(body):
        _, body = f.sides(body)
    names = map(f.symbol_of, f.walk(body))
    return next(name for name in names if name and name.startswith("owl:"))


def _has_variable_property(sentence: Sentence) -> bool:
    return sentence.origin.kind != "triple" and any(
        atom.predicate == vocabulary.IEXT and type(atom.arguments[0]) is Variable
        for atom in f.atoms_in(sentence.formula)
    )

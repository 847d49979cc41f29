"""Chooses the triples and the conditions that a question is likely to need, in widening stages."""

from collections.abc import Collection, Iterable, Sequence

from fowl.logic.formulas import symbol_of, walk
from fowl.logic.namespaces import reserved_name
from fowl.logic.sentences import Sentence, vocabulary_of
from fowl.rdf.graph import TYPE, Graph, Node, Triple, is_blank
from fowl.rdf.vocabulary import IEXT

_EVERYWHERE = {IEXT, "rdf:type", "rdfs:Class", "rdf:Property", "rdfs:Resource"}
_OF_LISTS = {"rdf:first", "rdf:rest", "rdf:nil"}
_FUNDAMENTAL = {
    "owl:Thing",
    "owl:Nothing",
    "rdfs:subClassOf",
    "rdfs:subPropertyOf",
    "rdfs:domain",
    "rdfs:range",
}


def _is_reserved(node: Node) -> bool:
    return isinstance(node, str) and reserved_name(node) is not None


def near_triples(graph: Graph, seeds: Iterable[Node], most: int) -> list[Triple]:
    """Spreads from the goal's terms, and then from the rarest uses of the reserved vocabulary.

    A term that occurs very often leads nowhere in particular, so only what is said about it counts.
    """
    mentions, chosen, seen = graph.mentions, dict[Triple, None](), set[Node]()
    room_for_goal = most * 2 // 3  # the rest is kept for the schema
    extra_for_blanks = most // 2  # an expression is of no use unless it is whole
    very_often = most // 4  # so that no one term takes all the room

    def spread(waiting: list[Node], room: int) -> None:
        for node in waiting:
            limit = room + extra_for_blanks if is_blank(node) else room
            if node in seen or len(chosen) >= limit:
                continue
            seen.add(node)
            triples = mentions.get(node, [])
            if len(triples) > very_often or (_is_reserved(node) and node not in starts):
                triples = [triple for triple in triples if triple[0] == node][:very_often]
            chosen.update(dict.fromkeys(triples))
            for other in (each for triple in triples for each in triple if each not in seen):
                waiting.append(other)

    starts: set[Node] = set()
    spread(list(seeds), room_for_goal)
    reserved = [node for node in mentions if node != TYPE and _is_reserved(node)]
    for node in sorted(reserved, key=lambda each: len(mentions[each])):
        starts.add(node)
        seen.discard(node)
        spread([node], most)
    return list(chosen)


def _topic(condition: Sentence) -> str | None:
    """The first reserved name in it that says what it is about."""
    names = [name for node in walk(condition.formula) if (name := symbol_of(node))]
    telling = [name for name in names if name not in _EVERYWHERE]
    specific = [
        name
        for name in telling
        if name not in _OF_LISTS and ":" in name and not name.startswith("fowl:")
    ]
    return next(iter(specific + telling), None)


def _is_about(condition: Sentence, names: Collection[str]) -> bool:
    topic = condition.derived(_topic)
    return topic is None or topic in names


def near_conditions(
    conditions: Sequence[Sentence], names: Collection[str]
) -> tuple[list[Sentence], list[Sentence]]:
    """Those about the names, and then also those about what these mention."""
    about = [each for each in conditions if _is_about(each, names)]
    wider = vocabulary_of(about) | set(names) | _FUNDAMENTAL
    nearest = [each for each in about if _fits(each, names)]
    return nearest, [each for each in conditions if _is_about(each, wider)]


def _fits(condition: Sentence, names: Collection[str]) -> bool:
    """A condition on two names of OWL's is of no use with just one of them."""
    partners = condition.vocabulary & {
        "owl:onClass",
        "owl:onDataRange",
        "owl:members",
        "owl:distinctMembers",
    }
    return all(partner in names for partner in partners)

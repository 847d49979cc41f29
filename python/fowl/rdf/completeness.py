"""When a model of the finitely many RDFS or RL conditions is a model of them all."""

from collections.abc import Callable, Sequence

from fowl.logic import formulas as f
from fowl.logic.namespaces import expand
from fowl.logic.sentences import Background, Sentence
from fowl.rdf.generated import Lists
from fowl.rdf.graph import NIL, Node, Triple
from fowl.rdf.lists import MOST_PAIRED
from fowl.rdf.vocabulary import IEXT

_OPERATORS = (
    "intersectionOf unionOf oneOf propertyChainAxiom hasKey members distinctMembers".split()
)


def require_completeness(
    semantics: str,
    triples: Sequence[Triple],
    written: Sequence[Sentence],
    term: Callable[[Node], f.Term],
    out: Background,
) -> None:
    """The missing values are copies of those present, which only an equation could tell apart."""
    for sentence in written:
        if any(
            getattr(node, "operator", None) in (f.EQUAL, f.NOT_EQUAL)
            for node in f.walk(sentence.formula)
        ):
            out.caveats.append(
                f"{sentence.origin.axiom[:120]} could count the infinitely many values"
            )
    if semantics == "rl":
        _require_known_lists(Lists(triples), lambda node: str(term(node).symbol), out)


def _require_known_lists(lists: Lists, name: Callable[[Node], str], out: Background) -> None:
    """The rules were stated for the graph's own lists, so the model may use no other."""
    if not lists.is_regular or any(len(cells) > MOST_PAIRED for cells in lists.cells.values()):
        out.caveats.append("a list is branching, cyclic, unfinished or very long")
        return
    reason = "the rules derive lists that the graph does not state"

    def only(predicate: str, options: list[list[object]]) -> None:
        triple = ["atom", IEXT, predicate, 0, 1]
        out.conditions.append((reason, ["all", [0, 1], ["or", ["not", triple], *options]]))

    for predicate, table in (("rdf:first", lists.firsts), ("rdf:rest", lists.rests)):
        pairs = [(name(cell), name(value)) for cell, values in table.items() for value in values]
        only(
            name(expand(predicate)),
            [["and", ["=", 0, one], ["=", 1, other]] for one, other in pairs],
        )
    out.conditions.append((reason, ["distinct", *map(name, [NIL, *lists.rests])]))
    inner = [name(cell) for cell in lists.rests if cell not in lists.cells]
    for operator in _OPERATORS:
        only(
            name(expand(f"owl:{operator}")), [["and", *(["not", ["=", 1, cell]] for cell in inner)]]
        )

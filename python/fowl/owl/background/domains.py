"""What the Direct Semantics says of any vocabulary: two domains, and each name's place in them."""

from collections.abc import Iterable, Iterator, Sequence

from gavel.logic.logic import Constant

from fowl.logic.formulas import (
    Formula,
    Term,
    X,
    Y,
    all_of,
    atom,
    exists,
    forall,
    iff,
    implies,
    negate,
    vocabulary,
)
from fowl.logic.sentences import Background, Origin, Sentence
from fowl.logic.symbols import LITERAL, NOTHING, THING, Kind, Symbol, Symbols
from fowl.owl.decode import NAMED, Definition

_TYPING = Origin("background", "Each name stands for objects or for data.")
_PLACES = {
    Kind.CLASS: "{} has only objects as instances",
    Kind.OBJECT_PROPERTY: "{} relates only objects",
    Kind.DATA_PROPERTY: "{} relates only objects to data values",
    Kind.INDIVIDUAL: "{} is an object",
}


def thing(term: Term) -> Formula:
    return atom(THING, term)


def literal(term: Term) -> Formula:
    return atom(LITERAL, term)


def state_domains(out: Background) -> None:
    text = "Objects and data values are disjoint, and there are some of each."
    out.state("objects_exist", exists([X], thing(X)), text)
    out.state("data_exist", exists([X], literal(X)), text)
    out.state("objects_are_not_data", forall([X], negate(all_of([thing(X), literal(X)]))), text)


def typing(symbol: Symbol) -> Sentence | None:
    """Its origin names the entity, for the message about a model that breaks it."""
    if symbol.kind not in _PLACES or symbol.is_reserved:
        return _sentence(symbol, _TYPING)
    text = _PLACES[symbol.kind].format(symbol.display)
    return _sentence(symbol, Origin("background", text, "the Direct Semantics"))


def typings(symbols: Iterable[Symbol]) -> Iterator[Sentence]:
    """With one origin for all, so that a translation has one comment above them."""
    return filter(None, (_sentence(each, _TYPING) for each in symbols))


def _sentence(symbol: Symbol, origin: Origin) -> Sentence | None:
    formula = _typing(symbol)
    return None if formula is None else Sentence(f"type_{symbol.number}", formula, origin)


def _typing(symbol: Symbol) -> Formula | None:
    kind, name = symbol.kind, symbol.name
    if name in (THING, LITERAL):
        return None
    if name == NOTHING:
        return forall([X], negate(atom(name, X)))
    if kind is Kind.CLASS or name == NAMED:
        return forall([X], implies(atom(name, X), thing(X)))
    if kind is Kind.INDIVIDUAL or kind is Kind.ANONYMOUS:
        return thing(Constant(name))
    if kind is Kind.DATATYPE or kind is Kind.RANGE:
        return forall([X], implies(atom(name, X), literal(X)))
    if kind is Kind.OBJECT_PROPERTY or kind is Kind.DATA_PROPERTY:
        if name in ("owl:bottomObjectProperty", "owl:bottomDataProperty"):
            return forall([X, Y], negate(atom(name, X, Y)))
        ends = all_of([thing(X), thing(Y) if kind is Kind.OBJECT_PROPERTY else literal(Y)])
        is_top = name in ("owl:topObjectProperty", "owl:topDataProperty")
        return forall([X, Y], (iff if is_top else implies)(atom(name, X, Y), ends))
    return None


def with_definitions(names: Iterable[str], symbols: Symbols) -> list[Symbol]:
    """The named symbols and those that their definitions use, in order of name."""
    found = {name: symbols[name] for name in names if name in symbols}
    waiting = list(found.values())
    for symbol in waiting:
        if symbol.kind is Kind.DEFINED or symbol.kind is Kind.COUNTER:
            for name in vocabulary(symbol.detail_as(Definition).body) - found.keys():
                found[name] = symbols[name]
                waiting.append(found[name])
    return [found[name] for name in sorted(found)]


def state_definitions(used: Sequence[Symbol], named: Sequence[Symbol], out: Background) -> None:
    """`named` holds the ontology's individuals. A question may use further ones."""
    for symbol in used:
        if symbol.kind is Kind.DEFINED:
            meaning = iff(
                atom(symbol.name, X), all_of([thing(X), symbol.detail_as(Definition).body])
            )
            text = "A class expression that occurs beneath a cardinality."
            out.state(f"definition_{len(out.sentences)}", forall([X], meaning), text)
        elif symbol.name == NAMED:
            asked = [each for each in used if each.kind is Kind.INDIVIDUAL]
            for individual in dict.fromkeys([*named, *asked]):
                fact = atom(NAMED, Constant(individual.name))
                out.state(f"named_{len(out.sentences)}", fact, "The named individuals.")

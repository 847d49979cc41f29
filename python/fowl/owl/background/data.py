"""The datatypes and literals of a problem, under the Direct Semantics."""

from collections.abc import Collection, Sequence
from functools import partial
from itertools import chain

from fowl.datatypes.axioms import DataTheory
from fowl.datatypes.outside import LIKE_NCNAME
from fowl.datatypes.ranges import Range, range_meaning, range_of
from fowl.datatypes.values import is_in_owl_map, is_recognised
from fowl.logic.formulas import atom
from fowl.logic.namespaces import XSD
from fowl.logic.plain import Plain
from fowl.logic.sentences import Background, Sentence
from fowl.logic.symbols import LITERAL, Kind, Symbol, Symbols
from fowl.owl.background.comparisons import state_comparisons
from fowl.owl.background.domains import literal
from fowl.owl.background.missing import require_room_for_values
from fowl.owl.background.opaque import Opaque
from fowl.owl.decode import Restriction

_RARE = (XSD + "hexBinary", XSD + "base64Binary")
"""Datatypes with infinitely many values, which few problems mention."""


def state_data(
    used: Sequence[Symbol],
    sentences: Sequence[Sentence],
    stand_ins: Sequence[Plain],
    defined: Collection[str],
    symbols: Symbols,
    out: Background,
) -> DataTheory:
    risky = [each for each in sentences if may_reach_unnamed_values(each)]
    ranges, outside = state_comparisons(used, symbols, out), []
    for symbol in used:
        if symbol.kind is Kind.RANGE:
            ranges += _restriction(symbol, out)
        elif symbol.kind is Kind.DATATYPE and symbol.iri and symbol.name != LITERAL:
            if is_in_owl_map(symbol.iri) or (
                is_recognised(symbol.iri) and symbol.iri not in defined
            ):
                ranges.append((symbol, range_of(symbol.iri)))
            elif symbol.iri in LIKE_NCNAME and symbol.iri not in defined:
                ranges.append((symbol, range_of(XSD + "NCName")))
            elif symbol.iri not in defined:
                outside.append(symbol)
    opaque = Opaque(outside, defined, symbols, out)
    literals = (symbol for symbol in used if symbol.kind is Kind.LITERAL)
    known = list(dict.fromkeys(filter(None, map(opaque.place, literals))))
    is_unbounded = require_room_for_values(used, risky, symbols, out)
    if is_unbounded:
        ranges += _other_values(ranges, symbols, out)
    theory = DataTheory(symbols, literal, out)
    predicates = [(partial(atom, symbol.name), each) for symbol, each in ranges]
    theory.state(predicates, known, witnesses=2 if is_unbounded else 0, local=not risky)
    opaque.state(ranges, known)
    signed = ((each.plain, each.name != "goal") for each in sentences)
    opaque.allow_for_sameness(chain(signed, ((each, True) for each in stand_ins)), used)
    return theory


def may_reach_unnamed_values(sentence: Sentence) -> bool:
    if sentence.owl:
        return sentence.owl.is_unguarded
    return sentence.origin.kind != "goal"


def _restriction(symbol: Symbol, out: Background) -> list[tuple[Symbol, Range]]:
    restriction = symbol.detail_as(Restriction)
    try:
        return [(symbol, range_of(restriction.datatype, restriction.facets))]
    except ValueError as reason:
        out.caveats.append(f"the data range {symbol.display} is treated as unknown: {reason}")
        return []


def _other_values(
    ranges: list[tuple[Symbol, Range]], symbols: Symbols, out: Background
) -> list[tuple[Symbol, Range]]:
    """A range apart from all of these, so that a proof can use that there are other values."""
    families = {each.family for _, each in ranges}
    spare = [each for each in map(range_of, _RARE) if each.family not in families]
    if not ranges or not spare:
        return []
    symbol = symbols.helper("other_values", range_meaning(spare[0]), Kind.HELPER, 1)
    out.numbered[symbol.name] = "fowl:other_values"
    return [(symbol, spare[0])]

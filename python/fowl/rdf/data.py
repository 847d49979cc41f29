"""The datatypes and literals of a problem, under the semantics of RDF graphs."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from gavel.logic.logic import Constant

from fowl.datatypes.axioms import DataTheory, Denotation, Predicate, grid_function, literal_symbol
from fowl.datatypes.ranges import Range, range_of
from fowl.datatypes.regions import regions
from fowl.datatypes.values import FAMILIES, INFINITY, Literal, Value, is_in_owl_map, value_of
from fowl.logic import formulas as f
from fowl.logic import plain
from fowl.logic.formulas import X, Y, all_of, atom, forall, implies, negate
from fowl.logic.namespaces import expand
from fowl.logic.sentences import Background
from fowl.logic.symbols import LITERAL, Kind, Symbol, Symbols
from fowl.rdf.vocabulary import icext, iext

_OUTSIDE_RL = ("owl:real", "owl:rational", "rdf:langString")
_URI_REFERENCE = re.compile(
    r"([A-Za-z][A-Za-z0-9+.-]*:|(?![^/?#]*:))([^%#]|%[0-9A-Fa-f]{2})*(#[^#]*)?"
)
_MOST_COMPARED = 200
"""RL's dt-diff gives a triple for each pair of literals, so with more it must be asked for."""


def datatypes_of(semantics: str) -> list[str]:
    return [name for name in FAMILIES if semantics != "rl" or name not in _OUTSIDE_RL]


def graph_literal(symbols: Symbols, literal: Literal, semantics: str) -> Symbol:
    value = value_of(literal) if literal.language or is_in_owl_map(literal.datatype) else None
    if value and semantics != "rdfs" and _is_disputed(literal, value):
        value = None
    return literal_symbol(symbols, literal, value)


def _is_disputed(literal: Literal, value: Value) -> bool:
    """XML Schema 1.1 gives these a value. Under 1.0, on which the OWL semantics of graphs was
    written and tested, they count as ill-typed."""
    if value.family == "uri" and isinstance(value.data, str):
        return not _URI_REFERENCE.fullmatch(value.data)
    if value.family not in INFINITY or not isinstance(value.data, int):
        return False
    is_zero_or_infinite = max(value.data, -1 - value.data) in (0, INFINITY[value.family])
    return is_zero_or_infinite and bool(re.match(r"[^eEIN]*[1-9]", literal.lexical))


def state_data(
    used: Sequence[Symbol],
    asked: set[str],
    semantics: str,
    is_complete: bool,
    symbols: Symbols,
    out: Background,
) -> None:
    """`asked` holds the names of the triples and the goal, without those of the conditions."""
    literals = [symbol for symbol in used if symbol.kind is Kind.LITERAL]
    names = {symbol.name for symbol in used}
    datatypes = [name for name in datatypes_of(semantics) if is_complete or name in names]
    declared = [*datatypes, LITERAL] if semantics == "rl" else datatypes
    for name in declared:
        symbols.entity(Kind.RESOURCE, expand(name))
        out.state(
            f"datatype_{len(out.sentences)}",
            icext("rdfs:Datatype", name),
            "The recognised datatypes.",
        )
    values: dict[Symbol, Value] = {}
    for symbol in literals:
        if value := symbol.detail_as(Denotation).value:
            values[symbol] = value
        else:
            _state_valueless(symbol, semantics, datatypes, out)
    if semantics == "rl":
        compares = len(values) <= _MOST_COMPARED or "owl:differentFrom" in asked
        _state_rules(values, datatypes, compares, symbols, out)
        return
    if semantics == "rdfs" and datatypes:
        _state_datatypes_are_no_values(datatypes, symbols, out)
    ranges: list[tuple[Predicate, Range]] = [
        (partial(icext, name), range_of(expand(name))) for name in datatypes
    ]
    ranges += [(partial(atom, s.name), s.detail_as(Range)) for s in used if s.kind is Kind.RANGE]
    DataTheory(symbols, partial(icext, LITERAL), out).state(ranges, list(values), witnesses=1)


def _state_datatypes_are_no_values(datatypes: list[str], symbols: Symbols, out: Background) -> None:
    is_datatype = symbols.add("fowl:datatype", "fowl:datatype", Kind.HELPER, 1).name
    no_value = all_of(negate(icext(name, X)) for name in datatypes)
    facts = [atom(is_datatype, Constant(name)) for name in datatypes]
    formula = all_of([*facts, forall([X], implies(atom(is_datatype, X), no_value))])
    out.state("datatypes_are_no_values", formula, "A datatype's IRI denotes the datatype itself.")


def _state_valueless(symbol: Symbol, semantics: str, datatypes: list[str], out: Background) -> None:
    written, name = symbol.detail_as(Denotation).literal, f"ill_typed_{symbol.number}"
    if not written.language and not is_in_owl_map(written.datatype):
        return  # it may denote anything
    if value_of(written):
        out.caveats.append(f"XML Schema 1.0 and 1.1 disagree on whether {written} has a value")
    elif semantics == "rdfs":
        out.state(name, forall([X, Y], negate(iext(X, Y, symbol.name))), f"{written} is ill-typed.")
    else:
        kinds = [LITERAL, *datatypes] if semantics == "rl" else [LITERAL]
        out.state(
            name, all_of(negate(icext(k, symbol.name)) for k in kinds), f"{written} is ill-typed."
        )


def _state_rules(
    literals: dict[Symbol, Value],
    datatypes: list[str],
    compares: bool,
    symbols: Symbols,
    out: Background,
) -> None:
    """OWL 2 RL's table 8 speaks of every literal. Two from each region stand for the rest."""
    ranges = {name: range_of(expand(name)) for name in datatypes}
    members = {
        symbol.name: {name for name, each in ranges.items() if value in each}
        for symbol, value in literals.items()
    }
    families = defaultdict(list)
    for name, values in ranges.items():
        families[values.family].append(name)
    for family in families.values():
        for region, size in regions([ranges[name] for name in family]).items():
            kinds = {family[number] for number in region}
            named = [name for name, its_kinds in members.items() if its_kinds == kinds]
            for place in range(int(min(2, size - len(named)))):
                # The first or second of the region's values that none of these literals names.
                meaning = family, sorted(kinds), named, place
                members[symbols.helper("value", meaning, Kind.FUNCTION, 0).name] = kinds
    is_value = symbols.add("fowl:value", "fowl:value", Kind.HELPER, 1).name
    for member, kinds in members.items():
        facts = [icext(k, member) if k in kinds else negate(icext(k, member)) for k in datatypes]
        facts += [icext(LITERAL, member), atom(is_value, Constant(member))]
        out.state(f"dt_type_{len(out.sentences)}", all_of(facts), "dt-type2 and dt-not-type")
    function = partial(grid_function, symbols, list(members))
    apart = out.state("dt_distinct", f.distinct(list(map(Constant, members)), function), "dt-diff")
    apart.restate_for_models(plain.Distinct(tuple(members)))  # quicker for the model builder
    if compares:
        two = all_of([atom(is_value, X), atom(is_value, Y), f.unequal(X, Y)])
        out.state(
            "dt_diff", forall([X, Y], implies(two, iext("owl:differentFrom", X, Y))), "dt-diff"
        )

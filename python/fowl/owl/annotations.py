"""The first-order formulas that an ontology keeps in its annotations."""

import re
from collections.abc import Iterator, Sequence

from gavel.logic.logic import Constant, Variable

from fowl.errors import InputError
from fowl.logic import formulas as f
from fowl.logic.statements import LIKE_A_FREE_VARIABLE, Habits, Statement
from fowl.options import Options
from fowl.owl.loading import Annotation, Loaded

_FOWL = "https://github.com/gavel-tool/python-gavel-owl/"
_IOF = "https://spec.industrialontologies.org/ontology/annotation/"
_TPTP_QUANTIFIER = re.compile(r"[!?]\s*\[[\w\s,]+\]\s*:")
_CLIF_START = re.compile(r"\s*\(\s*(=|[^\s()]+)\s+(?![(=≠∧∨→↔])|\s*\(\s*[a-z]+\s+\(")
FORMULA_PROPERTIES = (
    _IOF + "firstOrderLogicDefinition",
    _IOF + "firstOrderLogicAxiom",
    "http://purl.obolibrary.org/obo/IAO_0000602",
)
"""The annotations in which published ontologies keep formulas that are no part of their logic."""


def known_formulas(loaded: Loaded) -> list[Annotation]:
    return [each for iri in FORMULA_PROPERTIES for each in loaded.annotation_values(iri) or ()]


def annotation_statements(
    loaded: Loaded, options: Options, must_exist: bool = True
) -> Iterator[Statement]:
    for syntax, chosen in (
        ("clif", options.clif_properties),
        ("tptp", options.tptp_properties),
        ("formula", options.formula_properties),
    ):
        for name in [f"{_FOWL}{syntax}_annotation"] if chosen is None else chosen:
            values = loaded.annotation_values(name)
            if values is None and chosen is not None and must_exist:
                cause = f"no annotation property has the IRI or label '{name}'"
                raise InputError(
                    loaded.documents[0].found.name, cause, f"Mend --{syntax}-property."
                )
            for value in values or ():
                yield from parsed_annotation(value.text, value.place, syntax)


def parsed_annotation(text: str, place: str, syntax: str) -> Iterator[Statement]:
    """The syntax is clif, tptp, or formula for whichever the text is in."""
    from fowl.formats import clif_reader, tptp_reader
    from fowl.formats.notation import reader

    is_told = syntax != "formula"
    syntax = syntax if is_told else _syntax_of(text)
    found: Sequence[object]
    if syntax == "clif":
        parsed = clif_reader.read(text, place)
        found = [*parsed.statements, *parsed.imports]
        for each in () if is_told else parsed.statements:
            _free_its_letters(each)
    elif syntax == "tptp":
        found = tptp_reader.read(text, place)
    else:
        found = reader.read(text, place, is_single=True)
    for statement in found:
        if not isinstance(statement, Statement) or statement.role != "axiom":
            cause = "an annotation may hold axioms only, and no import, include or conjecture"
            raise InputError(place, cause, "Move that to a file.")
        statement.line = None
        yield statement


def _syntax_of(text: str) -> str:
    from fowl.formats import tptp_reader
    from fowl.formats.notation import reader

    if _TPTP_QUANTIFIER.search(text) and not re.search("[∀∃]", text):
        return "tptp"
    if reader.is_notation(text):
        return "notation"
    if _CLIF_START.match(text) and not reader.parses(text, is_single=True):
        return "clif"
    return "tptp" if tptp_reader.is_annotated(text) else "notation"


def _free_its_letters(statement: Statement) -> None:
    """BFO's definitions leave out their outermost quantifier, which CLIF does not allow."""
    constants = (node.symbol for node in f.walk(statement.formula) if type(node) is Constant)
    free = {
        f"Free_{name}": name
        for name in constants
        if name.isalnum() and LIKE_A_FREE_VARIABLE.fullmatch(name)
    }
    variables = {name: Variable(symbol) for symbol, name in free.items()}
    statement.formula = f.replace_constants(statement.formula, variables)
    statement.habits = Habits(free)

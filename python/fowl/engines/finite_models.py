"""Reads a finite model in TPTP's form, as Vampire prints it."""

import re
from collections.abc import Iterator

from fowl.kernel.models.model import ModelTables

# A quoted name is one token, whatever commas, brackets or percent signs it holds.
_TOKEN = re.compile(r"'(?:[^'\\]|\\.)*'|%[^\n]*|[\w$]+|!=|\S")


def read_finite_model(text: str) -> ModelTables | None:
    """None if it has no domain. A row of anything but elements is passed over."""
    formulas = [each[5:-1] for each in _entries(text) if each[4:5] != ["type"]]
    domain = next((each for each in formulas if "!" in each), [])
    names = [_name(domain[place + 1]) for place, token in enumerate(domain) if token == "="]
    elements = {name: number for number, name in enumerate(dict.fromkeys(names))}
    constants = dict(elements)
    relations: dict[str, list[list[int]]] = {}
    functions: dict[str, list[list[int]]] = {}
    for literal in (each for formula in formulas for each in _split(formula, "&")):
        words = [_name(token) for token in literal if token not in ("(", ")", ",", "=")]
        if not words or {"~", "!", "!="} & set(literal) or not elements.keys() >= set(words[1:]):
            continue
        row = [elements[word] for word in words[1:]]
        if "=" not in literal:
            relations.setdefault(words[0], []).append(row)
        elif len(row) == 1:
            constants[words[0]] = row[0]
        else:
            functions.setdefault(words[0], []).append(row)
    if not elements:
        return None
    return ModelTables(
        size=len(elements), constants=constants, relations=relations, functions=functions
    )


def _entries(text: str) -> Iterator[list[str]]:
    """The tokens of each: language, bracket, name, comma, role, comma, formula, bracket."""
    return _split([token for token in _TOKEN.findall(text) if token[0] != "%"], ".")


def _split(tokens: list[str], separator: str) -> Iterator[list[str]]:
    part: list[str] = []
    for token in [*tokens, separator]:
        if token == separator:
            yield part
            part = []
        else:
            part.append(token)


def _name(token: str) -> str:
    return re.sub(r"\\(.)", r"\1", token[1:-1]) if token.startswith("'") else token

"""Cuts the notation into tokens, and a text into its formulas."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from fowl.errors import InputError
from fowl.logic.statements import LIKE_A_FREE_VARIABLE

KEYWORDS = {
    "forall": "∀",
    "exists": "∃",
    "not": "¬",
    "and": "∧",
    "or": "∨",
    "true": "⊤",
    "false": "⊥",
}
_SPELLINGS = KEYWORDS | {
    "exists!": "∃!",
    "~": "¬",
    "&": "∧",
    "|": "∨",
    **dict.fromkeys(["->", "=>", "⇒", "⟶", "⊃"], "→"),
    **dict.fromkeys(["<->", "<=>", "⇔", "⟷", "≡"], "↔"),
    "!=": "≠",
    "[": "(",
    "]": ")",
}
COMPARISONS = ("<", ">", "≤", "≥", "<=", ">=")
QUANTIFIERS = ("∀", "∃", "∃!")
_CONNECTIVES = ("∧", "∨", "→", "↔")
_INVISIBLE = "\u200b\u200c\u200d\u2060\ufeff"
_TOKEN = re.compile(
    rf"""(?P<skipped>[^\S\n]+|[{_INVISIBLE}]+|[#%][^\n]*)
    |(?P<newline>\n)
    |(?P<quoted>‘[^’\n]+’|'[^'\n]+'|<[A-Za-z][\w+.-]*:[^\s<>]*>)
    |(?P<string>"(?:[^"\\\n]|\\.)*")
    |(?P<language>(?<=")@[A-Za-z]+(?:-[A-Za-z0-9]+)*)
    |(?P<number>-?[0-9]+(?:\.[0-9]+)?(?:[eE][+-]?[0-9]{{1,4}})?(?!\w))
    |(?P<sign>\^\^|exists!|∃!|<->|<=>|->|=>|!=|<=|>=|[∀∃¬∧∨→↔⇒⇔⟶⟷⊃≡=≠⊤⊥~&|<>≤≥()\[\],.:])
    |(?P<name>\w+(?:[-:{_INVISIBLE}]+\w+)*['′]*)""",
    re.VERBOSE,
)
_LABEL = re.compile(rf"(?:([A-Z]+[0-9]+)[ {_INVISIBLE}]*:|(\w[\w-]*):(?=\s))")


class Token(NamedTuple):
    kind: str
    """label, name, quoted, string, language, number or end; or else the sign itself."""
    text: str
    start: int
    end: int


class Source(NamedTuple):
    text: str
    file: str

    def line_of(self, position: int) -> int:
        return self.text.count("\n", 0, position) + 1

    def column_of(self, position: int) -> int:
        return position - self.text.rfind("\n", 0, position)

    def refusal(self, position: int, cause: str, mend: str) -> InputError:
        cause = f"{cause}, at column {self.column_of(position)}"
        return InputError(self.file, cause, mend, self.line_of(position))


def formulas_in(source: Source, is_single: bool) -> Iterator[list[Token]]:
    """A formula ends with its line, unless it is unfinished or a connective joins the next."""
    tokens: list[Token] = []
    position = depth = 0
    has_line_ended = False
    while position < len(source.text):
        may_end = not is_single or bool(_LABEL.match(source.text, position))
        may_begin = not tokens or (has_line_ended and may_end and depth <= 0)
        may_begin = may_begin and not (tokens and _is_unfinished(tokens))
        token = _token_at(source, position, may_begin)
        position = token.end
        if token.kind in ("skipped", "newline"):
            has_line_ended |= token.kind == "newline"
            continue
        if tokens and may_begin and token.kind not in _CONNECTIVES:
            yield tokens
            tokens, depth = [], 0
        tokens.append(token)
        depth += (token.kind == "(") - (token.kind == ")")
        has_line_ended = False
    if tokens:
        yield tokens


def _is_unfinished(tokens: list[Token]) -> bool:
    """Whether it ends in a connective, a label, or a quantifier with nothing but its variables."""
    if tokens[-1].kind in (*_CONNECTIVES, "¬", "label"):
        return True
    head = list(takewhile(lambda each: each.kind in ("name", ",", ".", ":"), reversed(tokens)))
    if len(head) == len(tokens) or tokens[-len(head) - 1].kind not in QUANTIFIERS:
        return False
    names = [each.text for each in head if each.kind == "name"]
    return len(names) == 1 or all(map(LIKE_A_FREE_VARIABLE.fullmatch, names))


def _token_at(source: Source, position: int, may_be_label: bool) -> Token:
    if may_be_label and (label := _LABEL.match(source.text, position)):
        return Token("label", label[1] or label[2], position, label.end())
    found = _TOKEN.match(source.text, position)
    if not found:
        mark = source.text[position]
        if mark in "‘'\"":
            raise source.refusal(position, "this quotation is not closed", "Close it on its line.")
        raise source.refusal(position, f"{mark!r} is no sign of logic", "Use ∀ ∃ ¬ ∧ ∨ → ↔ = ≠.")
    kind, text = found.lastgroup or "", found[0]
    if kind == "sign" or (kind == "name" and text in KEYWORDS):
        kind = _SPELLINGS.get(text, text)
    elif kind == "name":
        text = re.sub(f"[{_INVISIBLE}]", "", text).replace("′", "'")
    elif kind == "quoted":
        text = text[1:-1]
    elif kind == "string":
        text = re.sub(r"\\(.)", r"\1", text[1:-1])
    return Token(kind, text, position, found.end())

"""Reads the notation. From the tightest: ¬ and the quantifiers, ∧, ∨, →, ↔."""

import re
from collections.abc import Callable, Iterable

from gavel.logic.logic import Constant, DefinedConstant, DistinctObject, FunctorExpression, Variable

from fowl import limits
from fowl.errors import InputError
from fowl.formats.notation.tokens import COMPARISONS, QUANTIFIERS, Source, Token, formulas_in
from fowl.logic import formulas as f
from fowl.logic.statements import LIKE_A_FREE_VARIABLE, Habits, Statement, TaggedString

_QUOTED = re.compile(r"""'[^'\n]*'|"[^"\n]*"|‘[^’\n]*’""")
_FIRST_LINE = re.compile(r"(?:\s+|[#%][^\n]*)*+([^\n]*)")
_OF_ANOTHER_SYNTAX = re.compile(
    r"[<@{/]|(?i:prefix|base|ontology|format-version)\b|\(\s*cl[:-]|(fof|cnf)\s*\("
)
_SIGN = re.compile(r"[∀∃¬∧∨→↔≠⇒⇔⊃≡]|^(\w+: )?(forall|exists!?) |\)\s*(<?->|&)\s")


class BeyondLogicError(InputError):
    """The formula may be sound, but it needs more than first-order logic with equality."""


def is_notation(text: str) -> bool:
    """By its first line, since other syntaxes have these signs in their comments and labels."""
    found = _FIRST_LINE.match(text)
    line = found[1] if found else ""
    return not _OF_ANOTHER_SYNTAX.match(line) and bool(_SIGN.search(_QUOTED.sub("q", line)))


def parses(text: str, is_single: bool = False) -> bool:
    """In ASCII, a formula that begins with a bracket looks like CLIF."""
    try:
        read(text, "", is_single)
    except InputError as problem:
        return isinstance(problem, BeyondLogicError)
    return True


def read(text: str, file: str, is_single: bool = False) -> list[Statement]:
    """A single formula, such as an annotation's, runs over lines until one begins with a label."""
    source = Source(text, file)
    statements, line, counted = [], 1, 0
    for tokens in formulas_in(source, is_single):
        line, counted = line + text.count("\n", counted, tokens[0].start), tokens[0].start
        statements.append(_Parser(source, tokens).statement(line))
    return statements


class _Parser:
    def __init__(self, source: Source, tokens: list[Token]) -> None:
        self._source, self._next, self._depth = source, 0, 0
        self._tokens = [*tokens, Token("end", "", tokens[-1].end, tokens[-1].end)]
        self._scope: dict[str, Variable] = {}
        self._bound: dict[str, str] = {}
        """For each bound variable's symbol, its name as written."""
        self._used: set[str] = set()
        self._habits = Habits()
        self._warnings: list[str] = []

    def statement(self, line: int) -> Statement:
        name = self._take().text if self._peek().kind == "label" else ""
        formula = self._equivalence()
        self._accept(".")
        if self._peek().kind == ")":
            raise self._refusal("this bracket closes nothing", "Remove it, or open one earlier.")
        self._expect("end", "a connective")
        habits, written = self._habits, set(self._bound.values())
        unused = dict.fromkeys(name for v, name in self._bound.items() if v not in self._used)
        habits.slips += [f"{each} is bound and never used" for each in unused]
        escaped = (each for each in habits.free.values() if each in written)
        habits.slips += [f"{each} is used outside its quantifier" for each in escaped]
        text = " ".join(self._source.text[self._tokens[0].start : self._tokens[-1].end].split())
        return Statement(
            formula, self._source.file, line, text, name, warnings=self._warnings, habits=habits
        )

    def _equivalence(self) -> f.Formula:
        left = self._implication()
        if not self._accept("↔"):
            return left
        formula = f.iff(left, self._implication())
        if self._peek().kind == "↔":
            raise self._refusal("a chain of ↔ can be read in two ways", "Add brackets.")
        return formula

    def _implication(self) -> f.Formula:
        premise = self._disjunction()
        if not self._accept("→"):
            return premise
        return f.implies(premise, self._deeper(self._implication))

    def _disjunction(self) -> f.Formula:
        conjunctions, sign = [self._series("∧", self._unit)], self._peek()
        while self._accept("∨"):
            conjunctions.append(self._series("∧", self._unit))
        if len(conjunctions) > 1 and any(len(each) > 1 for each in conjunctions):
            column = self._source.column_of(sign.start)
            self._warnings.append(
                f"∧ and ∨ are mixed without brackets at column {column}, and ∧ binds tighter"
            )
        return f.any_of(map(f.all_of, conjunctions))

    def _series(self, sign: str, operand: Callable[[], f.Formula]) -> list[f.Formula]:
        operands = [operand()]
        while self._accept(sign):
            operands.append(operand())
        return operands

    def _deeper(self, part: Callable[[], f.Formula]) -> f.Formula:
        self._descend()
        formula = part()
        self._depth -= 1
        return formula

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > limits.NESTING:
            cause = f"a formula is nested more than {limits.NESTING:,} levels deep"
            raise self._refusal(cause, "Give inner parts of it a name.")

    def _unit(self) -> f.Formula:
        opening = self._peek()
        if self._accept("¬"):
            return f.negate(self._deeper(self._unit))
        if opening.kind in QUANTIFIERS or self._is_at_bracketed_quantifier():
            return self._quantified()
        if opening.kind in ("⊤", "⊥"):
            return f.TRUE if self._take().kind == "⊤" else f.FALSE
        if not self._accept("("):
            return self._atom()
        formula = self._deeper(self._equivalence)
        self._close(opening)
        return formula

    def _close(self, opening: Token) -> None:
        if self._peek().kind == "end":
            raise self._source.refusal(opening.start, "this bracket is never closed", "Add a ')'.")
        self._expect(")", "a connective or ')'")

    def _is_at_bracketed_quantifier(self) -> bool:
        """As in (∀x)(∃y,z) ..."""
        if self._peek().kind != "(" or self._peek(1).kind not in QUANTIFIERS:
            return False
        last = 2
        while self._peek(last + 1).kind == ",":
            last += 2
        return self._peek(last).kind == "name" and self._peek(last + 1).kind == ")"

    def _is_at_further_variable(self) -> bool:
        """As y in ∀x y (...), where the space tells it from a predicate."""
        token, following = self._peek(), self._peek(1)
        if token.kind != "name" or not LIKE_A_FREE_VARIABLE.fullmatch(token.text):
            return False
        if following.kind == "(":
            return following.start > token.end
        return following.kind in ("name", "quoted", "¬", ":", *QUANTIFIERS) or (
            following.kind == "." and self._peek(2).kind != "end"
        )

    def _quantified(self) -> f.Formula:
        is_bracketed, sign = self._accept("("), self._take().kind
        names = [self._expect("name", "a variable").text]
        while self._accept(",") or self._is_at_further_variable():
            names.append(self._expect("name", "a variable").text)
        if is_bracketed:
            self._expect(")", "')'")
        if self._peek().kind in (".", ":"):
            self._take()
        outer, variables = self._scope, [self._bind(name) for name in dict.fromkeys(names)]
        self._scope = outer | dict(zip(dict.fromkeys(names), variables, strict=True))
        body = self._deeper(self._unit)
        self._scope = outer
        if sign == "∃!":
            body = f.all_of([body, self._uniqueness(variables, body)])
        return f.forall(variables, body) if sign == "∀" else f.exists(variables, body)

    def _uniqueness(self, variables: list[Variable], body: f.Formula) -> f.Formula:
        others = {each.symbol: self._bind(self._bound[each.symbol]) for each in variables}
        self._used.update(each.symbol for each in others.values())
        same = f.all_of(f.equal(others[each.symbol], each) for each in variables)
        return f.forall(list(others.values()), f.implies(f.substitute(body, others), same))

    def _bind(self, name: str) -> Variable:
        symbol = self._new_symbol(name)
        self._bound[symbol] = name
        return Variable(symbol)

    def _new_symbol(self, name: str) -> str:
        """No two variables of a formula share one."""
        stem = re.sub(r"[^A-Za-z0-9_]", "", name)
        stem = stem[0].upper() + stem[1:] if stem[:1].isalpha() else "V" + stem
        while stem in self._bound or stem in self._habits.free:
            stem += "_"
        return stem

    def _atom(self) -> f.Formula:
        head, start = self._peek(), self._next
        if head.kind == "quoted" or (head.kind == "name" and head.text not in self._scope):
            self._take()
            arguments = self._arguments()
            if self._peek().kind not in ("=", "≠", *COMPARISONS):
                return f.atom(head.text, *arguments)
            self._next = start
        left = self._term("a formula")
        if self._peek().kind in COMPARISONS:
            told = self._refusal(f"the comparison {self._peek().text} is not evaluated", "")
            raise BeyondLogicError(told.source, told.cause, "State it as a SWRL rule.", told.line)
        if self._accept("≠"):
            return f.unequal(left, self._term("a term"))
        self._expect("=", f"= or ≠ after {head.text}")
        return f.equal(left, self._term("a term"))

    def _arguments(self) -> list[f.Term]:
        opening = self._peek()
        if not self._accept("("):
            return []
        self._descend()
        terms = [self._term("a term")]
        while self._accept(","):
            terms.append(self._term("a term"))
        self._depth -= 1
        if self._peek().kind not in (")", "end"):
            self._expect(")", "',' or ')'")
        self._close(opening)
        return terms

    def _term(self, wanted: str) -> f.Term:
        token = self._peek()
        if token.kind == "string":
            return self._string()
        if token.kind == "number":
            return DefinedConstant(self._take().text)
        if token.text in ("true", "false") and token.kind != "quoted":
            return TaggedString(self._take().text, datatype="xsd:boolean")
        self._expect("quoted" if token.kind == "quoted" else "name", wanted)
        if token.kind == "name" and token.text in self._scope:
            self._used.add(self._scope[token.text].symbol)
            return self._scope[token.text]
        if arguments := self._arguments():
            return FunctorExpression(token.text, arguments)
        if token.kind == "name" and LIKE_A_FREE_VARIABLE.fullmatch(token.text):
            return self._free(token.text)
        return Constant(token.text)

    def _string(self) -> f.Term:
        text = self._take().text
        if self._peek().kind == "language":
            return TaggedString(text, language=self._take().text.removeprefix("@"))
        if not self._accept("^^"):
            return DistinctObject(text)
        name = self._expect("quoted" if self._peek().kind == "quoted" else "name", "a datatype")
        return TaggedString(text, datatype=name.text)

    def _free(self, name: str) -> Variable:
        free = self._habits.free
        symbol = _first(each for each in free if free[each] == name) or self._new_symbol(name)
        free[symbol] = name
        return Variable(symbol)

    def _peek(self, ahead: int = 0) -> Token:
        return self._tokens[min(self._next + ahead, len(self._tokens) - 1)]

    def _take(self) -> Token:
        self._next += 1
        return self._tokens[self._next - 1]

    def _accept(self, kind: str) -> bool:
        is_there = self._peek().kind == kind
        self._next += is_there
        return is_there

    def _expect(self, kind: str, wanted: str) -> Token:
        token = self._peek()
        if token.kind != kind:
            if token.text == "v" and "connective" in wanted:
                raise self._refusal("the letter v stands for the sign ∨", "Write ∨ or |.")
            seen = "the formula ends" if token.kind == "end" else f"{token.text!r} stands"
            raise self._refusal(f"{seen} where {wanted} is expected", "Check signs and brackets.")
        return self._take()

    def _refusal(self, cause: str, mend: str) -> InputError:
        return self._source.refusal(self._peek().start, cause, mend)


def _first(items: Iterable[str]) -> str:
    return next(iter(items), "")

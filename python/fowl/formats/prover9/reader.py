"""Reads the formulas and goals of a Prover9 or Mace4 input file."""

import re
from collections.abc import Callable

from gavel.logic.logic import Constant, FunctorExpression, Variable

from fowl.errors import InputError
from fowl.formats.prover9.terms import Terms, Tree
from fowl.formats.prover9.writer import is_bare
from fowl.logic import formulas as f
from fowl.logic.statements import Statement

_START = re.compile(
    r"(?:\s+|%BEGIN[\s\S]*?END%|%[^\n]*)*+(formulas|clauses|set|clear|assign|op|if|list|redeclare)"
    r"\s*\([^\n]*\)\s*\."
)
_ROLES = dict.fromkeys(["assumptions", "sos", "usable", "demodulators"], "axiom")
_ROLES["goals"] = "conjecture"
_SETTINGS = ("set", "clear", "assign", "function_order", "predicate_order", "lex", "skolem")
_BINARY: dict[str, Callable[[f.Formula, f.Formula], f.Formula]] = {
    "->": f.implies,
    "<-": lambda left, right: f.implies(right, left),
    "<->": f.iff,
}
_LOGICAL = (*_BINARY, "&", "|", "=", "!=", "all", "exists", "[", "#")


def is_prover9(text: str) -> bool:
    return bool(_START.match(text))


def read(text: str, file: str) -> list[Statement]:
    reader, terms = _Reader(file), Terms(text, file)
    statements = []
    opened: Tree | None = None
    is_for_mace = False
    for tree, written in terms:
        if tree.head in ("if", "end_if") and not opened:
            is_for_mace = [each.head for each in tree.parts] == ["Mace4"]
        elif tree.head == "end_of_list":
            opened = None
        elif not opened and tree.head in ("formulas", "clauses", "list") and tree.parts:
            opened = tree
        elif not opened and not is_for_mace:
            reader.command(tree, terms)
        elif opened and not is_for_mace and (role := reader.role_in(opened)):
            statements.append(reader.statement(tree, written, role))
    if opened:
        raise InputError(file, "this list is never ended", "Add end_of_list.", opened.line)
    return statements


class _Reader:
    def __init__(self, file: str) -> None:
        self._file = file
        self._has_capital_variables = False
        self._spellings: dict[str, str] = {}
        self._free: dict[str, Variable] = {}
        self._count = 0

    def command(self, tree: Tree, terms: Terms) -> None:
        match tree:
            case Tree("set" | "clear", (Tree("prolog_style_variables"),)):
                self._has_capital_variables = tree.head == "set"
            case Tree("op", (Tree(precedence), Tree(kind), symbols)) if precedence.isdigit():
                for each in symbols.parts if symbols.head == "[" else [symbols]:
                    terms.declare(int(precedence), kind, each.head.strip('"'))
            case Tree("op", (Tree("ordinary"), symbols)):
                for each in symbols.parts if symbols.head == "[" else [symbols]:
                    terms.declare(0, "ordinary", each.head.strip('"'))
            case Tree(head) if head not in _SETTINGS:
                cause = f"{head} stands outside any list, and is no command that fowl reads"
                raise self._refusal(tree, cause, "Put formulas after formulas(assumptions).")

    def role_in(self, opened: Tree) -> str | None:
        """None for a list that only steers the search."""
        name = opened.parts[0].head
        if name == "distinct":
            raise self._refusal(opened, "only Mace4 reads this list", "State it with !=.")
        if opened.head != "list" and name != "hints" and name not in _ROLES:
            raise self._refusal(opened, f"there is no list {name}", "Write assumptions or goals.")
        return None if opened.head == "list" else _ROLES.get(name)

    def statement(self, tree: Tree, written: str, role: str) -> Statement:
        labels, attributes = [], list(tree.parts[1:]) if tree.head == "#" else []
        for each in attributes:
            attributes += each.parts if each.head == "#" else ()
            labels += [p.head.strip('"') for p in each.parts if each.head == "label"]
        self._free, self._count = {}, 0
        body = self._formula(tree.parts[0] if tree.head == "#" else tree, {})
        formula = f.forall(list(self._free.values()), body)
        name = labels[0] if labels else ""
        line = min(each.line for each in (tree, *tree.parts))
        return Statement(formula, self._file, line, written, name, role, has_role=True)

    def _formula(self, tree: Tree, scope: dict[str, Variable]) -> f.Formula:
        match tree:
            case Tree("all" | "exists", (Tree(_, ()), _)):
                return self._quantified(tree, scope)
            case Tree("-", (body,)):
                return f.negate(self._formula(body, scope))
            case Tree("&" | "|", parts) if parts:
                join = f.all_of if tree.head == "&" else f.any_of
                return join([self._formula(each, scope) for each in parts])
            case Tree(sign, (left, right)) if sign in _BINARY:
                return _BINARY[sign](self._formula(left, scope), self._formula(right, scope))
            case Tree("=" | "!=", (left, right)):
                relation = f.equal if tree.head == "=" else f.unequal
                return relation(self._term(left, scope), self._term(right, scope))
            case Tree("$T" | "$F", ()):
                return f.TRUE if tree.head == "$T" else f.FALSE
        if tree.head in _LOGICAL or (not tree.parts and tree.head in scope):
            raise self._refusal(
                tree, f"{tree.head} cannot stand as a formula", "Check the brackets."
            )
        return f.atom(self._name(tree), *[self._term(each, scope) for each in tree.parts])

    def _quantified(self, tree: Tree, scope: dict[str, Variable]) -> f.Formula:
        """A run of like quantifiers becomes one."""
        word, variables, scope = tree.head, [], dict(scope)
        while tree.head == word and len(tree.parts) == 2 and not tree.parts[0].parts:
            variables.append(self._variable())
            scope[tree.parts[0].head], tree = variables[-1], tree.parts[1]
        return (f.forall if word == "all" else f.exists)(variables, self._formula(tree, scope))

    def _term(self, tree: Tree, scope: dict[str, Variable]) -> f.Term:
        if tree.head == "[":
            raise self._refusal(tree, "lists are not read", "Write cons(a, cons(b, nil)).")
        if tree.head in _LOGICAL:
            raise self._refusal(tree, f"{tree.head} cannot stand in a term", "Check the brackets.")
        if tree.parts:
            return FunctorExpression(self._name(tree), [self._term(e, scope) for e in tree.parts])
        if tree.head in scope:
            return scope[tree.head]
        if not re.match("[A-Z]" if self._has_capital_variables else "[u-z]", tree.head):
            return Constant(self._name(tree))
        if tree.head not in self._free:
            self._free[tree.head] = self._variable()
        return self._free[tree.head]

    def _name(self, tree: Tree) -> str:
        """Quotes are part of a name, so they stay where fowl would write the name without."""
        symbol = tree.head
        name = symbol[1:-1] if symbol.startswith('"') and not is_bare(symbol[1:-1]) else symbol
        if self._spellings.setdefault(name, symbol) != symbol:
            cause = f"{name} is written with and without quotes, which Prover9 takes for two names"
            raise self._refusal(tree, cause, "Rename one, or write both alike.")
        return name

    def _variable(self) -> Variable:
        self._count += 1
        return Variable(f"X{self._count}")

    def _refusal(self, tree: Tree, cause: str, mend: str) -> InputError:
        return InputError(self._file, cause, mend, tree.line)

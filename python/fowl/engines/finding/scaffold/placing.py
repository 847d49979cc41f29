"""Lets the solver choose the element that an individual is: its name becomes a predicate."""

from collections.abc import Collection, Iterable, Iterator
from itertools import count

from fowl.logic import plain
from fowl.logic.plain import All, And, Atom, Equal, Not, Plain, Some

NAMES = "#names "
PLACEMENT = -1
"""The source of the placements, which are no formula's."""
_FIRST_VARIABLE = 1 << 16
"""Clear of any formula's own."""


def _names(constant: str, variable: int) -> Atom:
    return Atom(NAMES + constant, (variable,))


def placements(placed: Iterable[str]) -> Iterator[Plain]:
    """Each constant names exactly one element."""
    for each in placed:
        yield Some((0,), _names(each, 0))
        yield All((0, 1), plain.implies(And((_names(each, 0), _names(each, 1))), Equal(0, 1)))


def without_constants(formula: Plain, placed: Collection[str]) -> Iterator[Plain]:
    """Formulas that together say the same, given the placements."""
    match formula:
        case Atom(predicate, (str(one), str(other))) if (
            one != other and one in placed and other in placed
        ):
            # As an existential on either end, so that the one is placed with an eye to the other.
            link = Atom(predicate, (0, 1))
            yield All(
                (0,), plain.implies(_names(one, 0), Some((1,), And((link, _names(other, 1)))))
            )
            yield All(
                (1,), plain.implies(_names(other, 1), Some((0,), And((link, _names(one, 0)))))
            )
        case plain.Distinct(constants) if any(each in placed for each in constants):
            for number, one in enumerate(constants):
                for other in constants[:number]:
                    yield _unnamed(Not(Equal(one, other)), placed, count())
        case All():
            yield _unnamed(formula, placed, count(_FIRST_VARIABLE))
        case _:  # an assertion, which is best read as being about its first individual
            terms = (t for node in plain.walk(formula) for t in plain.leaves(plain.terms_of(node)))
            subject = next((t for t in terms if isinstance(t, str) and t in placed), None)
            if subject is None:
                yield formula
                return
            said = plain.substituted(formula, {subject: _FIRST_VARIABLE})
            said = _unnamed(said, placed, count(_FIRST_VARIABLE + 1))
            yield All((_FIRST_VARIABLE,), plain.implies(_names(subject, _FIRST_VARIABLE), said))


def _unnamed(formula: Plain, placed: Collection[str], variables: Iterator[int]) -> Plain:
    """Each atom with a constant says instead that something has that name, and so on."""
    match formula:
        case Equal(int(variable), str(name)) | Equal(str(name), int(variable)) if name in placed:
            return _names(name, variable)
        case Atom() | Equal():
            for term in plain.leaves(plain.terms_of(formula)):
                if isinstance(term, str) and term in placed:
                    variable = next(variables)
                    rest = _unnamed(plain.substituted(formula, {term: variable}), placed, variables)
                    return Some((variable,), And((_names(term, variable), rest)))
    return plain.rewritten(formula, lambda part: _unnamed(part, placed, variables))

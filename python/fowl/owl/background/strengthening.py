"""For an axiom with data that fowl cannot interpret, a stronger one without that data.

Each doubtful atom gets the value that is worse for the formula. A model of the result is a model
of the axiom, whatever the doubtful atoms mean.
"""

from fowl.logic import plain
from fowl.logic.plain import All, And, AtLeast, Atom, Equal, Iff, Not, Or, Plain, Some
from fowl.logic.sentences import Sentence
from fowl.logic.symbols import LITERAL, Kind, Symbols

DOUBTFUL = (Kind.DATATYPE, Kind.RANGE, Kind.BUILT_IN, Kind.LITERAL, Kind.DEFINED, Kind.COUNTER)


def strengthened(sentence: Sentence, symbols: Symbols) -> Plain | None:
    """None where its variables may range over the data values that a model lacks."""
    is_rule = sentence.origin.kind == "rule"
    if not sentence.owl or (sentence.owl.is_unguarded and not is_rule):
        return None

    def is_doubtful(node: Atom | Equal, sign: bool) -> bool:
        names = [each for each in plain.leaves(plain.terms_of(node)) if isinstance(each, str)]
        if isinstance(node, Atom) and node.predicate != LITERAL:
            names.append(node.predicate)
        kinds = {symbols[name].kind for name in names}
        # A built-in may have given the rule a value that is in no model.
        concludes_data = is_rule and sign and Kind.DATA_PROPERTY in kinds
        return concludes_data or not kinds.isdisjoint(DOUBTFUL)

    def worst(node: Plain, sign: bool) -> Plain:
        match node:
            case Atom() | Equal() if is_doubtful(node, sign):
                return Or(()) if sign else And(())
            case Not(body):
                return Not(worst(body, not sign))
            case Iff(left, right):
                return worst(And((plain.implies(left, right), plain.implies(right, left))), sign)
            case And() | Or() | All() | Some() | AtLeast():
                return plain.rewritten(node, lambda part: worst(part, sign))
        return node

    return worst(sentence.plain, True)

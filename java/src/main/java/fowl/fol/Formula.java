package fowl.fol;

import java.util.List;

/** A first-order formula. Each record becomes one of Gavel's classes in Python. */
public sealed interface Formula {
    record Truth(boolean value) implements Formula {}

    record Atom(Symbol predicate, List<Term> arguments) implements Formula {}

    record Equal(Term left, Term right) implements Formula {}

    record NotEqual(Term left, Term right) implements Formula {}

    /** The terms differ pairwise. Stands only for a whole asserted axiom. */
    record Distinct(List<Term> terms) implements Formula {}

    record Not(Formula operand) implements Formula {}

    record And(List<Formula> operands) implements Formula {}

    record Or(List<Formula> operands) implements Formula {}

    record Implies(Formula premise, Formula conclusion) implements Formula {}

    record Iff(Formula left, Formula right) implements Formula {}

    record ForAll(List<Term> variables, Formula body) implements Formula {}

    record Exists(List<Term> variables, Formula body) implements Formula {}
}

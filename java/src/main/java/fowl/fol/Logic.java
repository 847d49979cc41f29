package fowl.fol;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Named constructors, so that a translation reads like the specification's tables. */
public final class Logic {
    public static final Formula TRUE = new Formula.Truth(true);
    public static final Formula FALSE = new Formula.Truth(false);

    private Logic() {}

    public static Formula atom(Symbol predicate, Term... arguments) {
        return new Formula.Atom(predicate, List.of(arguments));
    }

    public static Formula equal(Term left, Term right) {
        return new Formula.Equal(left, right);
    }

    public static Formula notEqual(Term left, Term right) {
        return new Formula.NotEqual(left, right);
    }

    public static Formula not(Formula operand) {
        return new Formula.Not(operand);
    }

    public static Formula and(Formula... operands) {
        return and(List.of(operands));
    }

    public static Formula and(List<Formula> operands) {
        List<Formula> kept = without(TRUE, operands);
        return kept.isEmpty() ? TRUE : kept.size() == 1 ? kept.get(0) : new Formula.And(kept);
    }

    public static Formula or(List<Formula> operands) {
        List<Formula> kept = without(FALSE, operands);
        return kept.isEmpty() ? FALSE : kept.size() == 1 ? kept.get(0) : new Formula.Or(kept);
    }

    public static Formula implies(Formula premise, Formula conclusion) {
        return premise == TRUE ? conclusion : new Formula.Implies(premise, conclusion);
    }

    public static Formula iff(Formula left, Formula right) {
        return new Formula.Iff(left, right);
    }

    public static Formula forall(Term variable, Formula body) {
        return forall(List.of(variable), body);
    }

    public static Formula forall(List<Term> variables, Formula body) {
        return variables.isEmpty() ? body : new Formula.ForAll(variables, body);
    }

    public static Formula exists(Term variable, Formula body) {
        return exists(List.of(variable), body);
    }

    public static Formula exists(List<Term> variables, Formula body) {
        return variables.isEmpty() ? body : new Formula.Exists(variables, body);
    }

    public static <T> List<Formula> each(List<? extends T> items, Function<T, Formula> formula) {
        List<Formula> formulas = new ArrayList<>(items.size());
        for (T item : items) {
            formulas.add(formula.apply(item));
        }
        return formulas;
    }

    public static <T> List<Formula> pairs(List<? extends T> items, BiFunction<T, T, Formula> formula) {
        List<Formula> formulas = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            for (int j = i + 1; j < items.size(); j++) {
                formulas.add(formula.apply(items.get(i), items.get(j)));
            }
        }
        return formulas;
    }

    public static <T> List<Formula> neighbours(List<? extends T> items, BiFunction<T, T, Formula> formula) {
        List<Formula> formulas = new ArrayList<>();
        for (int i = 1; i < items.size(); i++) {
            formulas.add(formula.apply(items.get(i - 1), items.get(i)));
        }
        return formulas;
    }

    private static List<Formula> without(Formula neutral, List<Formula> operands) {
        List<Formula> kept = new ArrayList<>(operands.size());
        for (Formula operand : operands) {
            if (operand != neutral) {
                kept.add(operand);
            }
        }
        return kept;
    }
}

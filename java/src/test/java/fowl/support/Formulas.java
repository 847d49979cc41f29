package fowl.support;

import fowl.plain.Plain;
import fowl.plain.Plain.*;
import fowl.plain.Problem;
import java.util.Arrays;
import java.util.List;

/** Short ways to write formulas, and the signature that most tests share. */
public final class Formulas {
    /** Unary predicates, which serve as classes. */
    public static final int P = 0, Q = 1, S = 2;
    public static final int CLASSES = 3;
    /** A binary predicate, and a unary function. */
    public static final int R = 3, F = 4;
    public static final int PREDICATES = 5;
    public static final Constant A = new Constant(0), B = new Constant(1);
    public static final Variable X = new Variable(0), Y = new Variable(1), Z = new Variable(2);
    /** More than any test's formula has. */
    public static final int VARIABLES = 64;

    /** There are at most two things, so {@link Structure#upToSizeTwo} holds every model. */
    public static final Plain ONLY_A_AND_B = all(X, or(new Equal(X, A), new Equal(X, B)));
    public static final Plain R_IS_TRANSITIVE =
            all(X, all(Y, all(Z, implies(and(atom(R, X, Y), atom(R, Y, Z)), atom(R, X, Z)))));

    private Formulas() {}

    public static Problem problem(List<Plain> formulas) {
        return new Problem(formulas, formulas.size(), PREDICATES, 2, VARIABLES);
    }

    public static List<Plain> at(List<Plain> formulas, int[] positions) {
        return Arrays.stream(positions).mapToObj(formulas::get).toList();
    }

    public static Plain atom(int predicate, Term... terms) {
        return new Atom(predicate, List.of(terms));
    }

    public static Term f(Term argument) {
        return new Apply(F, List.of(argument));
    }

    public static Plain not(Plain body) {
        return new Not(body);
    }

    public static Plain and(Plain... parts) {
        return new Junction(true, List.of(parts));
    }

    public static Plain or(Plain... parts) {
        return new Junction(false, List.of(parts));
    }

    public static Plain implies(Plain premise, Plain conclusion) {
        return or(not(premise), conclusion);
    }

    public static Plain all(Variable variable, Plain body) {
        return new Quantified(true, List.of(variable.number()), body);
    }

    public static Plain some(Variable variable, Plain body) {
        return new Quantified(false, List.of(variable.number()), body);
    }

    /** The superclass is a formula about X. */
    public static Plain subclass(int each, Plain superclass) {
        return all(X, implies(atom(each, X), superclass));
    }
}

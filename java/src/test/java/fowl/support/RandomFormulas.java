package fowl.support;

import static fowl.support.Formulas.*;

import fowl.plain.Plain;
import fowl.plain.Plain.*;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random formulas of every kind, over the signature in {@link Formulas}. */
public final class RandomFormulas {
    private final Random random;
    private int nextVariable;

    public RandomFormulas(Random random) {
        this.random = random;
    }

    public Plain sentence(int depth) {
        return new Quantified(random.nextBoolean(), List.of(X.number()), aboutX(depth));
    }

    public Plain aboutX(int depth) {
        nextVariable = 1;
        return formula(List.of(X), depth);
    }

    private Plain formula(List<Term> scope, int depth) {
        return switch (depth == 0 ? random.nextInt(4) : random.nextInt(2, 13)) {
            case 0, 2 -> atom(random.nextInt(CLASSES), term(scope));
            case 1 -> atom(R, term(scope), term(scope));
            case 3 -> random.nextInt(8) > 0 ? new Equal(term(scope), term(scope)) : new Distinct(List.of(A, B));
            case 4, 5 -> not(formula(scope, depth - 1));
            case 6, 7, 8 -> new Junction(
                    random.nextBoolean(), List.of(formula(scope, depth - 1), formula(scope, depth - 1)));
            case 9 -> new Iff(formula(scope, depth - 1), formula(scope, depth - 1));
            default -> quantified(scope, depth);
        };
    }

    private Plain quantified(List<Term> scope, int depth) {
        int variable = nextVariable++;
        List<Term> wider = new ArrayList<>(scope);
        wider.add(new Variable(variable));
        Plain body = formula(wider, depth - 1);
        return random.nextInt(3) == 0 ? new AtLeast(random.nextInt(4), variable, body)
                : new Quantified(random.nextBoolean(), List.of(variable), body);
    }

    private Term term(List<Term> scope) {
        return switch (random.nextInt(10)) {
            case 0 -> A;
            case 1 -> B;
            case 2 -> f(term(scope));
            default -> scope.get(random.nextInt(scope.size()));
        };
    }
}

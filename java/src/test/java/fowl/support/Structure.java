package fowl.support;

import static fowl.support.Formulas.*;

import fowl.evaluate.Model;
import fowl.plain.Plain;
import fowl.plain.Plain.*;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;

/** A structure for the signature in {@link Formulas}, with truth written straight from its definition. */
public final class Structure {
    private static final List<Structure> SMALL = enumerate();

    public final int size;
    private final int[] constants = new int[2];
    private final boolean[][] classes;
    private final boolean[][] links;
    private final int[] function;

    private Structure(int size) {
        this.size = size;
        classes = new boolean[CLASSES][size];
        links = new boolean[size][size];
        function = new int[size];
    }

    /** `choose` is given a number of options, and picks one. */
    private Structure(int size, IntUnaryOperator choose) {
        this(size);
        Arrays.setAll(constants, unused -> choose.applyAsInt(size));
        Arrays.setAll(function, unused -> choose.applyAsInt(size));
        for (boolean[][] table : List.of(classes, links)) {
            for (boolean[] row : table) {
                for (int element = 0; element < size; element++) {
                    row[element] = choose.applyAsInt(2) == 1;
                }
            }
        }
    }

    public static Structure random(Random random, int size) {
        return new Structure(size, random::nextInt);
    }

    public static Structure of(int size, int[] constants, List<List<int[]>> tables) {
        Structure made = new Structure(size);
        System.arraycopy(constants, 0, made.constants, 0, 2);
        for (int each = 0; each < CLASSES; each++) {
            for (int[] row : tables.get(each)) {
                made.classes[each][row[0]] = true;
            }
        }
        tables.get(R).forEach(row -> made.links[row[0]][row[1]] = true);
        tables.get(F).forEach(row -> made.function[row[0]] = row[1]);
        return made;
    }

    /** Every model of the formulas with one or two elements, up to isomorphism. */
    public static List<Structure> upToSizeTwo(List<Plain> formulas) {
        int[] values = new int[VARIABLES];
        return SMALL.stream().filter(each -> formulas.stream().allMatch(one -> each.holds(one, values))).toList();
    }

    private static List<Structure> enumerate() {
        List<Structure> all = new ArrayList<>();
        for (int size = 1; size <= 2; size++) {
            for (int code = 0; ; code++) {
                int[] digits = {code};
                Structure next = new Structure(size, options -> {
                    int digit = digits[0] % options;
                    digits[0] /= options;
                    return digit;
                });
                if (digits[0] > 0) {
                    break;
                }
                if (next.constants[0] == 0) {
                    all.add(next);
                }
            }
        }
        return all;
    }

    public Model toModel() {
        Model model = new Model(size, constants, PREDICATES);
        for (int element = 0; element < size; element++) {
            for (int each = 0; each < CLASSES; each++) {
                if (classes[each][element]) {
                    model.add(each, new int[] {element});
                }
            }
            for (int other = 0; other < size; other++) {
                if (links[element][other]) {
                    model.add(R, new int[] {element, other});
                }
            }
            model.add(F, new int[] {element, function[element]});
        }
        return model;
    }

    public boolean satisfies(Plain sentence) {
        return holds(sentence, new int[VARIABLES]);
    }

    private boolean holds(Plain formula, int[] values) {
        if (formula instanceof Atom atom) {
            int first = valueOf(atom.terms().get(0), values);
            return atom.predicate() == R
                    ? links[first][valueOf(atom.terms().get(1), values)] : classes[atom.predicate()][first];
        }
        if (formula instanceof Equal equal) {
            return valueOf(equal.left(), values) == valueOf(equal.right(), values);
        }
        if (formula instanceof Distinct distinct) {
            List<Term> terms = distinct.terms();
            return terms.stream().map(term -> valueOf(term, values)).distinct().count() == terms.size();
        }
        if (formula instanceof Not not) {
            return !holds(not.body(), values);
        }
        if (formula instanceof Iff iff) {
            return holds(iff.left(), values) == holds(iff.right(), values);
        }
        int count = 0;
        if (formula instanceof Junction junction) {
            for (Plain part : junction.parts()) {
                count += holds(part, values) ? 1 : 0;
            }
            return junction.isAnd() ? count == junction.parts().size() : count > 0;
        }
        // The tests bind one variable with each quantifier.
        for (int element = 0; element < size; element++) {
            values[formula.variables().get(0)] = element;
            count += holds(formula.parts().get(0), values) ? 1 : 0;
        }
        if (formula instanceof AtLeast counted) {
            return count >= counted.count();
        }
        return ((Quantified) formula).isAll() ? count == size : count > 0;
    }

    private int valueOf(Term term, int[] values) {
        if (term instanceof Apply apply) {
            return function[valueOf(apply.terms().get(0), values)];
        }
        return term instanceof Variable variable ? values[variable.number()] : constants[((Constant) term).number()];
    }
}

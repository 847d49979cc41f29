package fowl.plain;

import fowl.plain.Plain.*;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Formulas, with the counts of their names.
 *
 * @param certain so many of the formulas, from the first, may be used in a proof; the rest only
 *     constrain models
 * @param variables the most that one formula has
 */
public record Problem(List<Plain> formulas, int certain, int predicates, int constants, int variables) {
    /** Reads what `fowl.owl.java.numbering` writes. */
    public static Problem read(String code) {
        Reader reader = new Reader(code);
        int certain = reader.number();
        int predicates = reader.number();
        int constants = reader.number();
        List<Plain> formulas = reader.list(reader::formula);
        return new Problem(formulas, certain, predicates, constants, reader.variables);
    }

    /** Numbers that are not negative, each followed by a space. Formulas are in prefix order. */
    private static final class Reader {
        private final String code;
        private int position;
        private int variables;

        Reader(String code) {
            this.code = code;
        }

        int number() {
            int value = 0;
            for (char digit = code.charAt(position++); digit != ' '; digit = code.charAt(position++)) {
                value = value * 10 + digit - '0';
            }
            return value;
        }

        <T> List<T> list(Supplier<T> item) {
            int count = number();
            List<T> items = new ArrayList<>(count);
            while (items.size() < count) {
                items.add(item.get());
            }
            return items;
        }

        Plain formula() {
            int kind = number();
            return switch (kind) {
                case 0 -> new Atom(number(), list(this::term));
                case 1 -> equation(list(this::term));
                case 2 -> new Distinct(list(this::term));
                case 3 -> new Not(formula());
                case 4, 5 -> new Junction(kind == 4, list(this::formula));
                case 6 -> new Iff(formula(), formula());
                case 7, 8 -> new Quantified(kind == 7, list(this::variable), formula());
                case 9 -> new AtLeast(number(), variable(), formula());
                default -> throw new IllegalArgumentException("no formula is of kind " + kind);
            };
        }

        private static Plain equation(List<Term> sides) {
            return new Equal(sides.get(0), sides.get(1));
        }

        private int variable() {
            int variable = number();
            variables = Math.max(variables, variable + 1);
            return variable;
        }

        private Term term() {
            int both = number();
            return switch (both % 3) {
                case 0 -> new Variable(both / 3);
                case 1 -> new Constant(both / 3);
                default -> new Apply(both / 3, list(this::term));
            };
        }
    }
}

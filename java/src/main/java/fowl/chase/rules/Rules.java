package fowl.chase.rules;

import fowl.plain.Problem;
import fowl.plain.Signed;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A problem as rules. An atom is an array: a predicate, and then its terms. A variable is negative,
 * and any other term is an element. The constants are the first elements.
 */
public final class Rules {
    public static final int EXISTS = 0;
    public static final int EQUAL = 1;
    /** The problem's predicates are numbered from here, and the helpers after them. */
    public static final int FIRST_PREDICATE = 2;
    /** In place of a formula's position, for what is true by logic alone. */
    public static final int LOGIC = -1;

    /** The body's atoms together imply one of the head's. The body has all the variables. */
    public record Rule(int[][] body, int[][] head, int variables, int source) {
        /** Whether it joins binary atoms into one, as a property chain does. Such rules make many facts, but few conflicts. */
        public boolean isChain() {
            return head.length == 1 && head[0].length == 3 && head[0][0] != EQUAL
                    && Arrays.stream(body).filter(atom -> atom.length == 3).count() > 1;
        }
    }

    /**
     * Where `need(x)` holds, some y must have `witness(x, y)`.
     *
     * @param variables those of the formula, for x and then y
     * @param parts the conjuncts that y must satisfy, except those that mention other witnesses
     * @param atoms the atoms among those, with the variables numbered by their places
     */
    public record Existential(int witness, int[] variables, List<Signed> parts, List<int[]> atoms) {}

    /** `total(x)` holds where at least `count` values of y have `member(x, y)`. */
    public record Cardinality(int total, int member, int count) {}

    public final Problem problem;
    public final List<Rule> rules = new ArrayList<>();
    /** By the predicate of the need. */
    public final Map<Integer, List<Existential>> existentials = new HashMap<>();
    public final List<Cardinality> cardinalities = new ArrayList<>();
    /** For a constant, the positions of the formulas that set it apart from some others. */
    public final Map<Integer, List<Integer>> apart = new HashMap<>();
    public int predicates;
    /** The formulas' own, and then those for the values of functions. */
    public int variables;

    Rules(Problem problem) {
        this.problem = problem;
        predicates = FIRST_PREDICATE + problem.predicates();
        variables = problem.variables();
    }

    public static Rules of(Problem problem) {
        Clausifier clausifier = new Clausifier(new Rules(problem));
        for (int position = 0; position < problem.formulas().size(); position++) {
            clausifier.add(position);
        }
        return clausifier.out;
    }

    /** At least one, since no model is empty. */
    public int constants() {
        return Math.max(1, problem.constants());
    }

    public boolean isOwn(int predicate) {
        return predicate >= FIRST_PREDICATE && predicate < FIRST_PREDICATE + problem.predicates();
    }

    /** Whether the formula at this position is a condition, which no proof may use. */
    public boolean isCondition(int source) {
        return source >= problem.certain();
    }
}

package fowl.evaluate;

import static fowl.evaluate.Relation.UNKNOWN;

import fowl.plain.Plain;
import fowl.plain.Plain.*;
import fowl.plain.Problem;
import fowl.work.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The truth of formulas in a finite model. It shares nothing with the chase but the formulas.
 *
 * <p>A quantifier is a search for a witness or a counterexample, which takes values from the atom
 * with the fewest rows. One evaluator serves one thread.
 */
public final class Evaluator {
    /** Each branching repeats the rest of the search. After this many, every element is tried instead. */
    private static final int MOST_BRANCHINGS = 6;
    /** With more rows than this to go through, an existential is opened: it may hold a smaller atom. */
    private static final int FEW_ROWS = 8;
    /** Use bit sets when there is at least one row to this many elements. */
    private static final int ELEMENTS_TO_A_ROW = 1024;

    private final Goal[][] formulas;
    private final int[] values;
    private final Meter meter;
    private Model model;

    public Evaluator(Problem problem, Meter meter) {
        formulas = problem.formulas().stream().map(each -> Goal.all(each, true)).toArray(Goal[][]::new);
        values = new int[problem.variables()];
        this.meter = meter;
    }

    /**
     * The position of the first formula that is false, or -1.
     *
     * @throws fowl.work.Halt if the meter ends the work
     */
    public int firstFailure(Model candidate) {
        model = candidate;
        Arrays.fill(values, UNKNOWN);
        for (int position = 0; position < formulas.length; position++) {
            if (!allHold(formulas[position])) {
                return position;
            }
        }
        return -1;
    }

    private boolean allHold(Goal[] goals) {
        for (Goal goal : goals) {
            if (!holds(goal)) {
                return false;
            }
        }
        return true;
    }

    /** Its free variables all have values. */
    private boolean holds(Goal goal) {
        meter.add(1);
        Plain formula = goal.formula;
        if (formula instanceof Atom atom) {
            return model.relation(atom.predicate()).contains(valuesOf(atom.terms(), goal.row)) == goal.sign;
        }
        if (formula instanceof Equal equal) {
            return (valueOf(equal.left()) == valueOf(equal.right())) == goal.sign;
        }
        if (formula instanceof Distinct distinct) {
            BitSet taken = new BitSet();
            distinct.terms().forEach(term -> taken.set(valueOf(term)));
            return (taken.cardinality() == distinct.terms().size()) == goal.sign;
        }
        if (formula instanceof Quantified) {
            return search(goal.cases()[0], 0, MOST_BRANCHINGS) == goal.isExistential();
        }
        if (formula instanceof Iff) {
            return (allHold(goal.cases()[0]) == allHold(goal.cases()[2])) == goal.sign;
        }
        if (formula instanceof AtLeast counted) {
            return reaches(counted, goal.cases()[0]) == goal.sign;
        }
        for (Goal[] alternative : goal.cases()) {
            if (allHold(alternative)) {
                return true;
            }
        }
        return false;
    }

    private boolean reaches(AtLeast counted, Goal[] body) {
        if (counted.count() > 0 && !search(body, 0, MOST_BRANCHINGS)) {
            return false;
        }
        int found = 0;
        for (int element = 0; element < model.size && found < counted.count(); element++) {
            values[counted.variable()] = element;
            found += allHold(body) ? 1 : 0;
        }
        values[counted.variable()] = UNKNOWN;
        return found >= counted.count();
    }

    /** Whether some values make the goals from this one on all hold. It may reorder those goals. */
    private boolean search(Goal[] goals, int from, int branchings) {
        meter.spend(1 + goals.length - from);
        int open = test(goals, from, true);
        open = open < 0 ? open : test(goals, open, false);
        if (open < 0 || open == goals.length) {
            return open >= 0;
        }
        int source = -1;
        int existential = -1;
        int fork = -1;
        List<int[]> fewest = null;
        for (int i = open; i < goals.length; i++) {
            Goal goal = goals[i];
            List<int[]> rows = rowsFor(goal);
            if (rows != null && (fewest == null || rows.size() < fewest.size())) {
                source = i;
                fewest = rows;
            }
            existential = goal.isExistential() ? i : existential;
            fork = goal.formula instanceof Junction || goal.formula instanceof Iff ? i : fork;
        }
        if (existential >= 0 && (fewest == null || fewest.size() > FEW_ROWS)) {
            swap(goals, open, existential);
            return search(joined(goals[open].cases()[0], goals, open + 1), 0, branchings);
        }
        if (fewest != null) {
            swap(goals, open, source);
            boolean isDense = fewest.size() > FEW_ROWS && fewest.size() >= model.size / ELEMENTS_TO_A_ROW;
            if (isDense && goals.length == open + 2 && !goals[open + 1].sign) {
                int variable = holeOf(goals[open]);
                if (variable >= 0 && variable == holeOf(goals[open + 1])) {
                    return isInOneOnly(goals[open], goals[open + 1]);
                }
            }
            return draw(fewest, goals, open, branchings);
        }
        if (fork >= 0 && branchings > 0) {
            swap(goals, open, fork);
            return branch(goals, open, branchings - 1);
        }
        return guess(goals, open, branchings);
    }

    /** Moves the goals that can be tested to the front. Returns where the others begin, or -1 if one fails. */
    private int test(Goal[] goals, int from, boolean flatOnes) {
        int open = from;
        for (int i = from; i < goals.length; i++) {
            if (goals[i].isFlat == flatOnes && unknownIn(goals[i]) < 0) {
                if (!holds(goals[i])) {
                    return -1;
                }
                swap(goals, i, open++);
            }
        }
        return open;
    }

    /** The rows that could give values to all its variables, or null if it is no such source. */
    private List<int[]> rowsFor(Goal goal) {
        if (!goal.sign || !(goal.formula instanceof Atom || goal.formula instanceof Equal)) {
            return null;
        }
        List<Term> terms = goal.formula.terms();
        int[] pattern = valuesOf(terms, goal.row);
        for (int place = 0; place < pattern.length; place++) {
            if (pattern[place] == UNKNOWN && terms.get(place) instanceof Apply) {
                return null;
            }
        }
        if (goal.formula instanceof Atom atom) {
            return model.relation(atom.predicate()).candidates(pattern);
        }
        int known = Math.max(pattern[0], pattern[1]);
        return known == UNKNOWN ? null : List.of(new int[] {known, known});
    }

    /** If it is a binary atom with a variable in just one place that has no value, that variable. Or -1. */
    private int holeOf(Goal goal) {
        if (!(goal.formula instanceof Atom atom) || atom.terms().size() != 2) {
            return -1;
        }
        int[] pattern = valuesOf(atom.terms(), goal.row);
        Term open = atom.terms().get(pattern[0] == UNKNOWN ? 0 : 1);
        boolean hasOne = (pattern[0] == UNKNOWN) != (pattern[1] == UNKNOWN);
        return hasOne && open instanceof Variable variable ? variable.number() : -1;
    }

    /** Whether some element fills the hole of one atom and not of the other. Property chains end in this. */
    private boolean isInOneOnly(Goal one, Goal other) {
        long[] inside = model.relation(((Atom) one.formula).predicate()).column(one.row);
        long[] outside = model.relation(((Atom) other.formula).predicate()).column(other.row);
        for (int word = 0; word < inside.length; word++) {
            if ((inside[word] & ~(word < outside.length ? outside[word] : 0)) != 0) {
                return true;
            }
        }
        return false;
    }

    private boolean draw(List<int[]> rows, Goal[] goals, int source, int branchings) {
        List<Term> terms = goals[source].formula.terms();
        int[] pattern = goals[source].row.clone();
        boolean isFound = false;
        for (int i = 0; i < rows.size() && !isFound; i++) {
            isFound = binds(terms, pattern, rows.get(i)) && search(goals, source + 1, branchings);
            for (int place = 0; place < pattern.length; place++) {
                if (pattern[place] == UNKNOWN) {
                    values[((Variable) terms.get(place)).number()] = UNKNOWN;
                }
            }
        }
        return isFound;
    }

    private boolean binds(List<Term> terms, int[] pattern, int[] row) {
        for (int place = 0; place < pattern.length; place++) {
            int wanted = pattern[place];
            if (wanted == UNKNOWN) {
                int variable = ((Variable) terms.get(place)).number();
                values[variable] = values[variable] == UNKNOWN ? row[place] : values[variable];
                wanted = values[variable];
            }
            if (wanted != row[place]) {
                return false;
            }
        }
        return true;
    }

    private boolean branch(Goal[] goals, int fork, int branchings) {
        Goal goal = goals[fork];
        Goal[][] ways = goal.cases();
        if (goal.formula instanceof Iff) {
            Goal[] withTrueLeft = ways[goal.sign ? 2 : 3];
            Goal[] withFalseLeft = ways[goal.sign ? 3 : 2];
            ways = new Goal[][] {joined(ways[0], withTrueLeft, 0), joined(ways[1], withFalseLeft, 0)};
        }
        for (Goal[] way : ways) {
            if (search(joined(way, goals, fork + 1), 0, branchings)) {
                return true;
            }
        }
        return false;
    }

    private boolean guess(Goal[] goals, int open, int branchings) {
        int variable = unknownIn(goals[open]);
        boolean isFound = false;
        for (int element = 0; element < model.size && !isFound; element++) {
            values[variable] = element;
            isFound = search(goals, open, branchings);
        }
        values[variable] = UNKNOWN;
        return isFound;
    }

    /** One of its free variables that has no value, or -1. */
    private int unknownIn(Goal goal) {
        for (int variable : goal.free) {
            if (values[variable] == UNKNOWN) {
                return variable;
            }
        }
        return -1;
    }

    private int[] valuesOf(List<Term> terms, int[] row) {
        for (int place = 0; place < terms.size(); place++) {
            row[place] = valueOf(terms.get(place));
        }
        return row;
    }

    private int valueOf(Term term) {
        if (term instanceof Variable variable) {
            return values[variable.number()];
        }
        if (term instanceof Constant constant) {
            return model.constants[constant.number()];
        }
        Apply apply = (Apply) term;
        int arity = apply.terms().size();
        int[] pattern = valuesOf(apply.terms(), new int[arity + 1]);
        if (Arrays.stream(pattern).anyMatch(value -> value == UNKNOWN)) {
            return UNKNOWN;
        }
        pattern[arity] = UNKNOWN;
        for (int[] row : model.relation(apply.function()).candidates(pattern)) {
            if (Arrays.equals(row, 0, arity, pattern, 0, arity)) {
                return row[arity];
            }
        }
        return 0;
    }

    private static Goal[] joined(Goal[] first, Goal[] rest, int from) {
        Goal[] all = Arrays.copyOf(first, first.length + rest.length - from);
        System.arraycopy(rest, from, all, first.length, rest.length - from);
        return all;
    }

    private static void swap(Goal[] goals, int one, int other) {
        Goal kept = goals[one];
        goals[one] = goals[other];
        goals[other] = kept;
    }
}

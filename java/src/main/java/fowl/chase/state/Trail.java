package fowl.chase.state;

import gnu.trove.list.array.TIntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The literals that are taken as true, in order, each with its reason.
 *
 * <p>A literal's level is that of the latest decision that it depends on, even where later decisions
 * stand before it. Backtracking is chronological: it undoes only the decision at fault and those after
 * it, and keeps the literals of lower levels, which are propagated again.
 */
public final class Trail {
    private byte[] values = new byte[0];
    private int[] levels = new int[0];
    private Clause[] reasons = new Clause[0];
    private boolean[] pure = new boolean[0];

    public final TIntArrayList literals = new TIntArrayList();
    /** Where each decision stands among the literals. */
    private final TIntArrayList decisions = new TIntArrayList();
    /** The literals before this have had their consequences drawn. */
    public int done;
    /** A clause whose literals are all false, if one has come up. */
    public Clause conflict;

    void makeRoomFor(int atom) {
        if (atom >= values.length) {
            int size = Math.max(1024, 2 * atom);
            values = Arrays.copyOf(values, size);
            levels = Arrays.copyOf(levels, size);
            reasons = Arrays.copyOf(reasons, size);
            pure = Arrays.copyOf(pure, size);
        }
    }

    public boolean isTrue(int literal) {
        return literal > 0 ? values[literal] > 0 : values[-literal] < 0;
    }

    public boolean isFalse(int literal) {
        return isTrue(-literal);
    }

    public boolean isOpen(int literal) {
        return values[Math.abs(literal)] == 0;
    }

    public int levelOf(int literal) {
        return levels[Math.abs(literal)];
    }

    /** Null for a decision. */
    public Clause reasonOf(int literal) {
        return reasons[Math.abs(literal)];
    }

    /** Whether it follows from the certain formulas and, above level 0, the one decision of its level. */
    public boolean isPure(int literal) {
        return pure[Math.abs(literal)];
    }

    public int level() {
        return decisions.size();
    }

    public void decide(int literal) {
        decisions.add(literals.size());
        set(literal, level(), null, true);
        literals.add(literal);
    }

    /** Makes a new atom false at level 0. No clause mentions it yet, so nothing is propagated. */
    void ruleOut(int atom, Clause reason) {
        set(-atom, 0, reason, !reason.isConditional);
    }

    /** The reason's other literals are all false. */
    public void imply(int literal, Clause reason) {
        if (isFalse(literal) && conflict == null) {
            conflict = reason;
        }
        if (!isOpen(literal)) {
            return;
        }
        int level = 0;
        boolean isPure = !reason.isConditional;
        for (int other : reason.literals) {
            if (other != literal) {
                int own = levelOf(other);
                isPure &= isPure(other) && (own == 0 || level == 0 || own == level);
                level = Math.max(level, own);
            }
        }
        set(literal, level, reason, isPure);
        literals.add(literal);
    }

    /** Unit propagation on one clause. Returns whether it still leaves a choice. */
    public boolean leavesChoice(Clause clause) {
        int open = 0;
        boolean hasSeveral = false;
        for (int literal : clause.literals) {
            if (isTrue(literal)) {
                return false;
            }
            if (isOpen(literal)) {
                hasSeveral |= open != 0 && open != literal;
                open = literal;
            }
        }
        if (open == 0 && conflict == null) {
            conflict = clause;
        } else if (open != 0 && !hasSeveral) {
            imply(open, clause);
        }
        return hasSeveral;
    }

    /**
     * Keeps the first `level` decisions. Each atom whose consequences must be drawn again is retracted, last
     * first. Those that are no longer true are then forgotten.
     */
    public void backtrack(int level, IntConsumer retract, IntConsumer forget) {
        int start = decisions.get(level);
        for (; done > start; done--) {
            if (literals.getQuick(done - 1) > 0) {
                retract.accept(literals.getQuick(done - 1));
            }
        }
        int kept = start;
        for (int i = start; i < literals.size(); i++) {
            int literal = literals.getQuick(i);
            if (levelOf(literal) <= level) {
                literals.setQuick(kept++, literal);
            } else {
                values[Math.abs(literal)] = 0;
                if (literal > 0) {
                    forget.accept(literal);
                }
            }
        }
        literals.remove(kept, literals.size() - kept);
        decisions.remove(level, decisions.size() - level);
        conflict = null;
    }

    private void set(int literal, int level, Clause reason, boolean isPure) {
        int atom = Math.abs(literal);
        values[atom] = (byte) Integer.signum(literal);
        levels[atom] = level;
        reasons[atom] = reason;
        pure[atom] = isPure;
    }
}

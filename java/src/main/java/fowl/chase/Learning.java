package fowl.chase;

import fowl.chase.rules.Rules;
import fowl.chase.state.Clause;
import fowl.chase.state.Trail;
import fowl.work.Meter;
import gnu.trove.list.array.TIntArrayList;
import gnu.trove.map.hash.TIntObjectHashMap;
import gnu.trove.set.hash.TIntHashSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Learns clauses from conflicts by resolution, and applies them. */
final class Learning {
    private final Trail trail;
    private final Meter meter;
    /** Each learnt clause is watched by its first two literals. */
    private final TIntObjectHashMap<List<Clause>> watchers = new TIntObjectHashMap<>();
    int count;

    Learning(Trail trail, Meter meter) {
        this.trail = trail;
        this.meter = meter;
    }

    int levelOf(Clause conflict) {
        int level = 0;
        for (int literal : conflict.literals) {
            level = Math.max(level, trail.levelOf(literal));
        }
        return level;
    }

    /**
     * Clauses whose first literal follows once the conflict's level is undone. The first is cut at the
     * first unique implication point. The last negates the decision, which forward rules could not derive.
     */
    List<Clause> analyse(Clause conflict, int level) {
        Resolvent resolvent = new Resolvent(level);
        resolvent.add(conflict);
        List<Clause> learnt = new ArrayList<>();
        for (int i = trail.literals.size() - 1; ; i--) {
            int literal = trail.literals.getQuick(i);
            if (trail.levelOf(literal) != level || !resolvent.seen.contains(Math.abs(literal))) {
                continue;
            }
            Clause reason = trail.reasonOf(literal);
            if (--resolvent.pending == 0 && (learnt.isEmpty() || reason == null)) {
                learnt.add(watch(resolvent.toClause(-literal)));
            }
            if (reason == null) {
                return learnt;
            }
            resolvent.add(reason);
        }
    }

    private final class Resolvent {
        final TIntHashSet seen = new TIntHashSet();
        /** How many of its literals are of the conflict's level. */
        int pending;
        private final int level;
        private final TIntArrayList earlier = new TIntArrayList();
        private final List<Clause> parents = new ArrayList<>();
        private boolean isConditional;

        Resolvent(int level) {
            this.level = level;
        }

        void add(Clause clause) {
            meter.add(clause.literals.length);
            parents.add(clause);
            isConditional |= clause.isConditional;
            for (int literal : clause.literals) {
                if (!seen.add(Math.abs(literal))) {
                    continue;
                }
                if (trail.levelOf(literal) == level) {
                    pending++;
                } else if (trail.levelOf(literal) > 0) {
                    earlier.add(literal);
                } else {
                    isConditional |= !trail.isPure(literal);
                }
            }
        }

        Clause toClause(int first) {
            int[] literals = new int[earlier.size() + 1];
            literals[0] = first;
            for (int i = 1; i < literals.length; i++) {
                literals[i] = earlier.getQuick(i - 1);
                if (trail.levelOf(literals[i]) > trail.levelOf(literals[1])) {
                    swap(literals, 1, i);
                }
            }
            return new Clause(literals, Rules.LOGIC, List.copyOf(parents), isConditional);
        }
    }

    private Clause watch(Clause clause) {
        count++;
        if (clause.literals.length > 1) {
            watchersOf(clause.literals[0]).add(clause);
            watchersOf(clause.literals[1]).add(clause);
        }
        return clause;
    }

    private List<Clause> watchersOf(int literal) {
        if (!watchers.containsKey(literal)) {
            watchers.put(literal, new ArrayList<>(2));
        }
        return watchers.get(literal);
    }

    /** Applies the clauses that watch a literal which has just become false. */
    void onFalse(int literal) {
        List<Clause> clauses = count == 0 ? null : watchers.get(literal);
        if (clauses != null) {
            meter.add(clauses.size());
            clauses.removeIf(clause -> trail.conflict == null && movesOn(clause, literal));
        }
    }

    private boolean movesOn(Clause clause, int falsified) {
        int[] literals = clause.literals;
        if (literals[0] == falsified) {
            swap(literals, 0, 1);
        }
        if (trail.isTrue(literals[0])) {
            return false;
        }
        for (int i = 2; i < literals.length; i++) {
            if (!trail.isFalse(literals[i])) {
                swap(literals, 1, i);
                watchersOf(literals[1]).add(clause);
                return true;
            }
        }
        trail.imply(literals[0], clause);
        return false;
    }

    /** The positions of the formulas behind a clause, and behind those of its literals that are false at level 0. */
    BitSet sourcesOf(Clause last) {
        BitSet sources = new BitSet();
        Set<Clause> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Clause> waiting = new ArrayDeque<>(List.of(last));
        while (!waiting.isEmpty()) {
            Clause clause = waiting.pop();
            if (!seen.add(clause)) {
                continue;
            }
            if (clause.source != Rules.LOGIC) {
                sources.set(clause.source);
            }
            meter.add(clause.literals.length + clause.parents.size());
            waiting.addAll(clause.parents);
            for (int literal : clause.literals) {
                if (trail.isFalse(literal) && trail.levelOf(literal) == 0 && trail.isPure(literal)) {
                    waiting.add(trail.reasonOf(literal));
                }
            }
        }
        return sources;
    }

    private static void swap(int[] literals, int one, int other) {
        int kept = literals[one];
        literals[one] = literals[other];
        literals[other] = kept;
    }
}

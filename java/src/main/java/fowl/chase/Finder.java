package fowl.chase;

import fowl.chase.rules.Rules;
import fowl.chase.state.Trail;
import fowl.evaluate.Evaluator;
import fowl.evaluate.Model;
import fowl.work.Halt;
import fowl.work.Meter;

/** A search with the evaluator behind it, so that no model gets out unchecked. */
final class Finder {
    /** The model is null unless the end is MODEL. */
    record Found(Search.End end, Model model) {}

    /** With more learnt clauses or added atoms than this, a new search is quicker than the old one. */
    private static final int MOST_CLAUSES = 100_000;
    private static final int MOST_ADDED_ATOMS = 1_000_000;

    Search search;
    private final Rules rules;
    private final Meter meter;
    private Evaluator evaluator;
    private int atomsAtFirst;
    private boolean needsRestart;

    Finder(Rules rules, Meter meter) {
        this.rules = rules;
        this.meter = meter;
        search = new Search(rules, meter);
    }

    /** To be called between questions, since it may number the atoms anew. */
    void restartIfDue() {
        if (needsRestart) {
            search = new Search(rules, meter);
            atomsAtFirst = 0;
            needsRestart = false;
        }
    }

    /**
     * The search gives up after `searchSteps`, and can then take another question. If the meter halts
     * it instead, what it has proved may still be read, but it must not be asked again.
     */
    Found find(int[] assumptions, long searchSteps) {
        try {
            Search.End end = search.solve(assumptions, searchSteps);
            int atoms = search.world.atoms.end();
            atomsAtFirst = atomsAtFirst == 0 && end == Search.End.MODEL ? atoms : atomsAtFirst;
            needsRestart = search.clausesLearnt() > MOST_CLAUSES || atoms > 2L * atomsAtFirst + MOST_ADDED_ATOMS;
            return new Found(end, end == Search.End.MODEL ? checkedModel() : null);
        } catch (Halt halt) {
            return new Found(halt.isCancelled ? Search.End.STOPPED : Search.End.OUT_OF_WORK, null);
        }
    }

    private Model checkedModel() {
        if (evaluator == null) {
            evaluator = new Evaluator(rules.problem, meter);
        }
        Model model = search.world.toModel();
        int failure = evaluator.firstFailure(model);
        if (failure >= 0) {
            throw new IllegalStateException("formula " + failure + " is false in its model");
        }
        return model;
    }

    /** Whether the literal follows from the certain formulas alone. */
    boolean isProved(int literal) {
        Trail trail = search.world.trail;
        return trail.isTrue(literal) && trail.levelOf(literal) == 0 && trail.isPure(literal);
    }

    /** Whether it follows from them and this assumption. */
    boolean isProved(int literal, int assumption) {
        Trail trail = search.world.trail;
        boolean wasDecided = trail.isTrue(assumption) && trail.reasonOf(assumption) == null;
        return wasDecided && trail.isTrue(literal) && trail.isPure(literal)
                && trail.levelOf(literal) == trail.levelOf(assumption);
    }
}

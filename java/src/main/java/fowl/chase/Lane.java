package fowl.chase;

import static fowl.chase.rules.Rules.FIRST_PREDICATE;

import fowl.chase.rules.Rules;
import fowl.chase.state.World;
import fowl.evaluate.Model;
import fowl.work.Meter;
import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One search that tests batch after batch of classes. It reads nothing that changes outside it, so
 * its results depend only on the batches that it has been given.
 */
final class Lane {
    /** Assumes an instance of the class that is in none of the classes `outside`. */
    record Test(int subject, int[] outside) {}

    /** @param totalSteps the limit on search and evaluation together, which ends the lane if it is reached */
    record Batch(List<Test> tests, long searchSteps, long totalSteps) {}

    /** @param core the positions of the formulas that prove the class empty, or null */
    record Proved(int subject, int[] subsumers, int[] core) {}

    /**
     * @param types the classes of each element of the model, in order; none without a model
     * @param core the positions of the formulas in a refutation, or null
     */
    record Result(Search.End end, long steps, List<int[]> types, List<Proved> proved, int[] core) {}

    private final Rules rules;
    private final int classes;
    private final Meter meter;
    /** Made on first use, on the lane's own thread. */
    private Finder finder;
    private boolean isOver;

    Lane(Rules rules, int classes, Meter meter) {
        this.rules = rules;
        this.classes = classes;
        this.meter = meter;
    }

    Result run(Batch batch) {
        if (isOver) {
            return new Result(Search.End.STOPPED, 0, List.of(), List.of(), null);
        }
        isOver = true; // in case of an exception
        long before = meter.steps();
        meter.limitTo(batch.totalSteps());
        if (finder == null) {
            finder = new Finder(rules, meter);
        }
        finder.restartIfDue();
        Finder.Found found = finder.find(assumptions(batch.tests()), batch.searchSteps());
        List<Proved> proved = new ArrayList<>();
        for (int i = 0; i < batch.tests().size(); i++) {
            proved.add(proved(batch.tests().get(i).subject(), finder.search.root(i)));
        }
        List<int[]> types = found.model() == null ? List.of() : types(found.model());
        int[] core = found.end() == Search.End.REFUTED ? finder.search.core() : null;
        long steps = meter.steps() - before;
        isOver = found.end() == Search.End.STOPPED || steps >= batch.totalSteps();
        return new Result(found.end(), steps, types, proved, core);
    }

    private int[] assumptions(List<Test> tests) {
        TIntArrayList assumptions = new TIntArrayList();
        for (int i = 0; i < tests.size(); i++) {
            int root = finder.search.root(i);
            assumptions.add(membership(tests.get(i).subject(), root));
            for (int other : tests.get(i).outside()) {
                assumptions.add(-membership(other, root));
            }
        }
        return assumptions.toArray();
    }

    private Proved proved(int subject, int root) {
        int assumption = membership(subject, root);
        if (finder.isProved(-assumption)) {
            return new Proved(subject, new int[0], finder.search.coreOf(-assumption));
        }
        World world = finder.search.world;
        TIntArrayList subsumers = new TIntArrayList();
        for (int predicate : world.elements.get(root).types.toArray()) {
            int other = predicate - FIRST_PREDICATE;
            if (other >= 0 && other < classes && finder.isProved(membership(other, root), assumption)) {
                subsumers.add(other);
            }
        }
        return new Proved(subject, subsumers.toArray(), null);
    }

    private int membership(int each, int root) {
        return finder.search.world.number(FIRST_PREDICATE + each, root);
    }

    private List<int[]> types(Model model) {
        TIntArrayList[] types = new TIntArrayList[model.size];
        Arrays.setAll(types, unused -> new TIntArrayList());
        for (int each = 0; each < classes; each++) {
            for (int[] row : model.rows(each)) {
                types[row[0]].add(each);
            }
        }
        return Arrays.stream(types).map(type -> type.toArray()).toList();
    }
}

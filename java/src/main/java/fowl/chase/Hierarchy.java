package fowl.chase;

import fowl.chase.rules.Rules;
import fowl.work.Meter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Classifies by closing the gap between the {@link Bounds}. For each class it assumes an instance that
 * is in none of the class's doubtful subsumers, many classes to a batch. A model rules subsumers out,
 * and a refuted assumption proves a subsumption, or that the class is empty.
 *
 * <p>The result does not depend on threads or timing. Batches go to the {@link Lane}s in turn. Only
 * the calling thread touches the bounds: it applies results in the order in which it made the
 * batches, and keeps a fixed number of batches under way.
 */
public final class Hierarchy {
    /**
     * All but the first four are in steps. `fowl.tuning` says what each does.
     *
     * @param alone for a class that is tested alone, in each pass
     */
    public record Limits(
            int lanes, int smallestBatch, int largestBatch, int overrun,
            long batch, long stall, long firstModel, long total, List<Long> alone) {}

    /** A batch under way, with the gap that each of its classes had when it was made. */
    private record Job(List<Integer> classes, int[] gaps, Future<Lane.Result> result) {}

    /** With a batch waiting behind the one that it works on, a lane seldom idles. */
    private static final int BATCHES_TO_A_LANE = 2;

    private final Bounds bounds;
    private final int first;
    private final int end;
    private final Limits limits;
    private final BooleanSupplier isCancelled;
    private final List<Lane> lanes = new ArrayList<>();
    /** Empty if the calling thread does all the work. */
    private final List<ExecutorService> executors = new ArrayList<>();
    private final Deque<Job> underWay = new ArrayDeque<>();
    /** The classes of which a batch of their own showed nothing. */
    private final boolean[] isHard;
    private int batchesMade;
    private int batchSize;
    private long steps;
    private long stepsAtLastFinding;
    /** The least that a model has cost. Every model costs that again, for the individuals. */
    private long baseSteps;
    private int[] core;
    private boolean isStopped;
    private volatile boolean isFinished;

    /** It works on the classes from `first` and before `end`. */
    public Hierarchy(Rules rules, Bounds bounds, int first, int end, Limits limits, BooleanSupplier isCancelled) {
        this.bounds = bounds;
        this.first = first;
        this.end = end;
        this.limits = limits;
        this.isCancelled = isCancelled;
        isHard = new boolean[bounds.classes];
        batchSize = limits.smallestBatch();
        while (lanes.size() < limits.lanes()) {
            lanes.add(new Lane(rules, bounds.classes, new Meter(() -> isFinished || isCancelled.getAsBoolean())));
        }
    }

    /** The classes should be numbered leaves first, with relatives together. */
    public Map<String, Object> run(int threads) throws InterruptedException, ExecutionException {
        Lane.Result start = lanes.get(0).run(new Lane.Batch(List.of(), limits.firstModel(), limits.total()));
        baseSteps = start.steps();
        apply(start);
        stepsAtLastFinding = steps;
        if (start.end() == Search.End.MODEL) {
            int atOnce = Math.min(threads, lanes.size());
            while (atOnce > 1 && executors.size() < atOnce) {
                executors.add(Executors.newSingleThreadExecutor(Hierarchy::daemon));
            }
            try {
                settle();
            } finally {
                isFinished = true;
                executors.forEach(ExecutorService::shutdownNow);
            }
        }
        Map<String, Object> report = new HashMap<>(bounds.report());
        report.putAll(Map.of("end", start.end().name(), "steps", steps, "is_stopped", isStopped));
        if (core != null) {
            report.putAll(Map.of("end", Search.End.REFUTED.name(), "core", core));
        }
        return report;
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "chase");
        thread.setDaemon(true);
        return thread;
    }

    private void settle() throws InterruptedException, ExecutionException {
        List<Integer> open = IntStream.range(first, end).boxed().toList();
        for (; !open.isEmpty() && !isOver(); open = open(false)) {
            inBatches(new ArrayDeque<>(open));
        }
        for (long limit : limits.alone()) {
            oneByOne(new ArrayDeque<>(open(true)), limit);
        }
    }

    /** The most general classes come first, since their subclasses inherit what is proved of them. */
    private List<Integer> open(boolean hardOnes) {
        return IntStream.range(first, end)
                .filter(each -> isHard[each] == hardOnes && !bounds.isSettled(each)).boxed()
                .sorted(Comparator.comparingInt(bounds::breadth)).toList();
    }

    private boolean isOver() {
        return core != null || isStopped || steps >= limits.total() || steps - stepsAtLastFinding >= limits.stall();
    }

    /** A batch that shows nothing is split in four, down to single classes. */
    private void inBatches(Deque<Integer> queue) throws InterruptedException, ExecutionException {
        Deque<List<Integer>> parts = new ArrayDeque<>();
        while (!isOver() && !(queue.isEmpty() && parts.isEmpty() && underWay.isEmpty())) {
            if (hasRoom() && !(queue.isEmpty() && parts.isEmpty())) {
                List<Integer> batch = take(parts.isEmpty() ? queue : new ArrayDeque<>(parts.pop()), batchSize);
                submit(batch, limits.alone().get(0) + (batch.size() == 1 ? 2 : limits.overrun()) * baseSteps);
                continue;
            }
            Job job = underWay.pop();
            Lane.Result result = job.result().get();
            apply(result);
            int size = job.classes().size();
            long aim = limits.batch() + 2 * baseSteps;
            resize(size, (double) aim / Math.max(1, result.steps()));
            if (size == 1) {
                isHard[job.classes().get(0)] = !hasProgressed(job);
            } else if (!hasProgressed(job)) {
                int part = (size + 3) / 4;
                for (int from = (size - 1) / part * part; from >= 0; from -= part) {
                    parts.push(job.classes().subList(from, Math.min(from + part, size)));
                }
            }
        }
    }

    /** Moves the batch size towards that which costs the aim. `room` is the aim over the last batch's cost. */
    private void resize(int size, double room) {
        if (room < 1 || size >= batchSize) {
            double wanted = Math.max(size, batchSize) * Math.max(0.5, Math.min(1.5, room));
            batchSize = (int) Math.max(limits.smallestBatch(), Math.min(limits.largestBatch(), wanted));
        }
    }

    /** A class is tested again for as long as that shows something. */
    private void oneByOne(Deque<Integer> queue, long limit) throws InterruptedException, ExecutionException {
        while (!isOver() && !(queue.isEmpty() && underWay.isEmpty())) {
            if (hasRoom() && !queue.isEmpty()) {
                submit(take(queue, 1), limit + 2 * baseSteps);
                continue;
            }
            Job job = underWay.pop();
            apply(job.result().get());
            if (hasProgressed(job)) {
                queue.push(job.classes().get(0));
            }
        }
    }

    private boolean hasRoom() {
        return underWay.size() < (lanes.size() == 1 ? 1 : BATCHES_TO_A_LANE * lanes.size());
    }

    /** The next classes that are not yet settled. */
    private List<Integer> take(Deque<Integer> queue, int most) {
        List<Integer> batch = new ArrayList<>();
        while (batch.size() < most && !queue.isEmpty()) {
            int next = queue.pop();
            if (!bounds.isSettled(next)) {
                batch.add(next);
            }
        }
        return batch;
    }

    private void submit(List<Integer> classes, long searchSteps) {
        if (classes.isEmpty()) {
            return;
        }
        List<Lane.Test> tests = classes.stream().map(each -> new Lane.Test(each, bounds.doubtful(each))).toList();
        long untilStall = limits.stall() - (steps - stepsAtLastFinding);
        Lane.Batch batch = new Lane.Batch(tests, Math.min(searchSteps, untilStall), limits.total() - steps);
        int lane = batchesMade++ % lanes.size();
        FutureTask<Lane.Result> task = new FutureTask<>(() -> lanes.get(lane).run(batch));
        underWay.add(new Job(classes, classes.stream().mapToInt(bounds::gap).toArray(), task));
        if (executors.isEmpty()) {
            task.run();
        } else {
            executors.get(lane % executors.size()).execute(task);
        }
    }

    private void apply(Lane.Result result) {
        int findings = bounds.findings();
        steps += result.steps();
        core = result.core();
        isStopped = result.end() == Search.End.STOPPED;
        if (result.end() == Search.End.MODEL) {
            baseSteps = Math.min(baseSteps, result.steps());
        }
        result.types().forEach(bounds::narrow);
        for (Lane.Proved proved : result.proved()) {
            if (proved.core() != null) {
                bounds.proveEmpty(proved.subject(), proved.core());
            } else {
                bounds.prove(proved.subject(), proved.subsumers());
            }
        }
        if (bounds.findings() > findings) {
            stepsAtLastFinding = steps;
        }
    }

    /** Whether more is known of any of its classes than when the batch was made. */
    private boolean hasProgressed(Job job) {
        for (int i = 0; i < job.classes().size(); i++) {
            int each = job.classes().get(i);
            if (bounds.isSettled(each) || bounds.gap(each) < job.gaps()[i]) {
                return true;
            }
        }
        return false;
    }
}

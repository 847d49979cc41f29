package fowl.work;

import java.util.function.BooleanSupplier;
import java.util.function.LongUnaryOperator;

/**
 * Counts the steps of one thread, and halts it at a limit. A step is about the cost of matching one
 * fact against one atom of a rule. Dearer operations count as several.
 */
public final class Meter {
    private static final int STEPS_BETWEEN_CHECKS = 4096;

    private final BooleanSupplier isCancelled;
    private final LongUnaryOperator nextLimit;
    private long steps;
    private long limit;
    private long nextCheck;

    /** It has no limit until one is set. */
    public Meter(BooleanSupplier isCancelled) {
        this(isCancelled, Long.MAX_VALUE, reached -> reached);
    }

    /** At each limit, `nextLimit` is given the count and may block. The work goes on if it returns a higher one. */
    Meter(BooleanSupplier isCancelled, long limit, LongUnaryOperator nextLimit) {
        this.isCancelled = isCancelled;
        this.limit = limit;
        this.nextLimit = nextLimit;
    }

    public long steps() {
        return steps;
    }

    /** Sets the limit to this many steps from now. */
    public void limitTo(long more) {
        limit = steps + Math.min(more, Long.MAX_VALUE - steps);
        nextCheck = steps;
    }

    /** Counts steps in a place where the work must not be interrupted. */
    public void add(long more) {
        steps += more;
    }

    /**
     * Counts steps in a place where the work may pause or end.
     *
     * @throws Halt if it is to end
     */
    public void spend(long more) {
        steps += more;
        if (steps >= nextCheck) {
            check();
        }
    }

    private void check() {
        if (isCancelled.getAsBoolean()) {
            throw new Halt(true);
        }
        if (steps >= limit) {
            limit = nextLimit.applyAsLong(steps);
            if (steps >= limit) {
                throw new Halt(false);
            }
        }
        nextCheck = Math.min(limit, steps + STEPS_BETWEEN_CHECKS);
    }
}

package fowl.work;

/**
 * A limit of steps that another thread may raise. The working thread blocks at the limit with its
 * stack intact, so a run that is resumed takes the same course as one that never paused.
 */
public final class Allowance {
    public enum State { WORKING, PAUSED, FINISHED }

    private long limit;
    /** The count at which the working thread last asked for more. */
    private long reached = -1;
    private boolean isFinished;
    private volatile boolean isCancelled;

    /** For the working thread. */
    public synchronized Meter meter() {
        return new Meter(this::isCancelled, limit, this::awaitLimitAbove);
    }

    /** Raises the limit on the total, which begins at 0. */
    public synchronized void allow(long total) {
        if (!isCancelled) {
            limit = Math.max(limit, total);
            notifyAll();
        }
    }

    /** A paused thread halts where it stands, as having reached its limit. */
    public synchronized void cancel() {
        isCancelled = true;
        notifyAll();
    }

    public boolean isCancelled() {
        return isCancelled;
    }

    /** The working thread calls this last. */
    public synchronized void finish() {
        isFinished = true;
        notifyAll();
    }

    /** Waits up to this long for the work to pause or finish. */
    public synchronized State await(long milliseconds) throws InterruptedException {
        if (state() == State.WORKING && milliseconds > 0) {
            wait(milliseconds);
        }
        return state();
    }

    private State state() {
        return isFinished ? State.FINISHED : reached >= limit && !isCancelled ? State.PAUSED : State.WORKING;
    }

    private synchronized long awaitLimitAbove(long steps) {
        reached = steps;
        while (state() == State.PAUSED) {
            notifyAll();
            try {
                wait();
            } catch (InterruptedException e) {
                cancel();
            }
        }
        return limit;
    }
}

package fowl.work;

/** Thrown by a {@link Meter} to end the work, from however deep inside it. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** True if the work was cancelled, and false if it reached its limit. */
    public final boolean isCancelled;

    Halt(boolean isCancelled) {
        super(null, null, false, false);
        this.isCancelled = isCancelled;
    }
}

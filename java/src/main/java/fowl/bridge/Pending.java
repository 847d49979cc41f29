package fowl.bridge;

import fowl.reason.Work;
import java.util.Map;
import java.util.concurrent.ExecutionException;

/** A reasoner at work. */
public final class Pending {
    private final Work work;

    Pending(Work work) {
        this.work = work;
    }

    /** Null while it runs; then its answer, or why it gave none. */
    public String poll(int milliseconds) throws Exception {
        return Reply.of("", () -> {
            try {
                return work.await(milliseconds);
            } catch (ExecutionException e) {
                return Map.of("failure", causeOf(e));
            }
        });
    }

    static String causeOf(ExecutionException failure) {
        Throwable cause = failure.getCause();
        return cause.getMessage() == null ? cause.toString() : cause.getMessage();
    }

    public void cancel() {
        work.cancel();
    }
}

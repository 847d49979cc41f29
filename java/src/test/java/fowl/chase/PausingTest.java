package fowl.chase;

import static fowl.support.Formulas.*;
import static org.junit.jupiter.api.Assertions.*;

import fowl.plain.Problem;
import fowl.support.RandomFormulas;
import fowl.work.Allowance;
import fowl.work.Allowance.State;
import fowl.work.Meter;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PausingTest {
    /** The chase on a thread of its own, as the server runs it. */
    private static final class Run {
        final Allowance allowance = new Allowance();
        final FutureTask<Reply> task;

        Run(Problem problem, long steps) {
            allowance.allow(steps);
            task = new FutureTask<>(() -> {
                try {
                    return Reply.answer(problem, CLASSES, allowance.meter());
                } finally {
                    allowance.finish();
                }
            });
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            thread.start();
        }

        boolean pauses() throws InterruptedException {
            State state = State.WORKING;
            while (state == State.WORKING) {
                state = allowance.await(1000);
            }
            return state == State.PAUSED;
        }
    }

    private static List<Problem> problems() {
        RandomFormulas made = new RandomFormulas(new Random(4));
        return Stream.generate(() -> problem(List.of(ONLY_A_AND_B, made.sentence(3), made.sentence(3), made.sentence(3))))
                .limit(30).toList();
    }

    @Test
    void aResumedRunEndsAsOneThatNeverPaused() throws Exception {
        int pauses = 0;
        for (Problem problem : problems()) {
            Reply whole = Reply.answer(problem, CLASSES, new Meter(() -> false));
            Run run = new Run(problem, 0);
            for (long limit = 1; run.pauses(); limit += 1 + whole.steps() / 10) {
                pauses++;
                run.allowance.allow(limit);
            }
            assertEquals(whole.text(), run.task.get().text());
        }
        assertTrue(pauses > 100, "pauses: " + pauses);
    }

    @Test
    void aRunCancelledAtItsLimitHasWhatThatLimitGives() throws Exception {
        for (Problem problem : problems()) {
            long limit = Reply.answer(problem, CLASSES).steps() / 2;
            Meter meter = new Meter(() -> false);
            meter.limitTo(limit);
            Run run = new Run(problem, limit / 2);
            run.pauses();
            run.allowance.allow(limit);
            run.pauses();
            run.allowance.cancel();
            assertFalse(run.pauses());
            assertEquals(Reply.answer(problem, CLASSES, meter).text(), run.task.get().text());
            assertFalse(run.task.get().isStopped());
        }
    }

    @Test
    void aRunCancelledBeforeItsLimitIsStopped() {
        Reply reply = Reply.answer(problem(List.of(atom(P, A))), CLASSES, new Meter(() -> true));
        assertEquals("STOPPED", reply.end());
        assertTrue(reply.isStopped());
    }
}

package fowl.chase;

import java.util.ArrayList;
import java.util.List;

/** A queue that can backtrack. Items from before the current question are old, and are queued apart from the new. */
final class Agenda<T> {
    record Mark(int size, int nextOld, int nextNew) {}

    private final List<T> items = new ArrayList<>();
    private int oldEnd;
    private int nextOld;
    private int nextNew;

    void add(T item) {
        items.add(item);
    }

    boolean isEmpty() {
        return items.isEmpty();
    }

    /** Only before a question begins. */
    T removeLast() {
        return items.remove(items.size() - 1);
    }

    /** Makes every item so far old, and queues it again. */
    void beginQuestion() {
        oldEnd = items.size();
        nextOld = 0;
        nextNew = oldEnd;
    }

    /** The head of the new items, or of the old ones. Null if there is none. */
    T peek(boolean isNew) {
        if (isNew) {
            return nextNew < items.size() ? items.get(nextNew) : null;
        }
        return nextOld < oldEnd ? items.get(nextOld) : null;
    }

    void pass(boolean isNew) {
        if (isNew) {
            nextNew++;
        } else {
            nextOld++;
        }
    }

    Mark mark() {
        return new Mark(items.size(), nextOld, nextNew);
    }

    void restore(Mark mark) {
        items.subList(mark.size(), items.size()).clear();
        nextOld = mark.nextOld();
        nextNew = mark.nextNew();
    }
}

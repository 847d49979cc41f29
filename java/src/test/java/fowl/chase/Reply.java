package fowl.chase;

import fowl.chase.rules.Rules;
import fowl.plain.Problem;
import fowl.support.Structure;
import fowl.work.Meter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A report of the chase, with types. */
record Reply(Map<String, Object> fields) {
    /** Enough for any of the tests' problems that the chase can settle. */
    static final long STEPS = 200_000;

    static Reply answer(Problem problem, int predicates) {
        Meter meter = new Meter(() -> false);
        meter.limitTo(STEPS);
        return answer(problem, predicates, meter);
    }

    static Reply answer(Problem problem, int predicates, Meter meter) {
        return new Reply(new Answers(Rules.of(problem), meter).run(predicates, Long.MAX_VALUE));
    }

    String end() {
        return (String) fields.get("end");
    }

    long steps() {
        return (Long) fields.get("steps");
    }

    boolean isStopped() {
        return (Boolean) fields.get("is_stopped");
    }

    int[] core() {
        return (int[]) fields.get("core");
    }

    List<List<Integer>> rows(String name) {
        return arrays(fields.get(name)).stream().map(row -> Arrays.stream(row).boxed().toList()).toList();
    }

    Structure model() {
        Map<?, ?> model = (Map<?, ?>) fields.get("model");
        List<List<int[]>> tables = ((List<?>) model.get("tables")).stream().map(Reply::arrays).toList();
        return Structure.of((Integer) model.get("size"), (int[]) model.get("constants"), tables);
    }

    private static List<int[]> arrays(Object rows) {
        return ((List<?>) rows).stream().map(int[].class::cast).toList();
    }

    /** All of it, for comparing two replies. */
    String text() {
        return text(fields);
    }

    private static String text(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<String, String> sorted = new TreeMap<>();
            map.forEach((key, each) -> sorted.put(key.toString(), text(each)));
            return sorted.toString();
        }
        if (value instanceof List<?> list) {
            return list.stream().map(each -> text(each)).toList().toString();
        }
        return value instanceof int[] numbers ? Arrays.toString(numbers) : value.toString();
    }
}

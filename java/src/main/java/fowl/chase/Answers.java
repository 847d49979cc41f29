package fowl.chase;

import static fowl.chase.rules.Rules.FIRST_PREDICATE;

import fowl.chase.rules.Rules;
import fowl.chase.state.World;
import fowl.evaluate.Model;
import fowl.work.Meter;
import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Whether the formulas have a model, and which facts about constants follow in the problem's first
 * predicates. A fact that follows is in every model, so one model lists all that need be tried.
 */
public final class Answers {
    private final Rules rules;
    private final Meter meter;
    private final Finder finder;
    /** Each fact is a predicate of the problem's, followed by constants. */
    private final List<int[]> proved = new ArrayList<>();
    private List<int[]> doubtful = new ArrayList<>();
    private boolean isStopped;

    public Answers(Rules rules, Meter meter) {
        this.rules = rules;
        this.meter = meter;
        finder = new Finder(rules, meter);
    }

    /** The model's tables are in the report if they have no more rows than `mostRows`. */
    public Map<String, Object> run(int predicates, long mostRows) {
        Finder.Found found = find(new int[0]);
        Map<String, Object> report = new HashMap<>();
        if (found.model() != null) {
            addTables(found.model(), mostRows, report);
            list(found.model(), predicates);
            found = narrow(found);
        } else {
            listProved(predicates);
        }
        if (found.end() == Search.End.REFUTED) {
            report.put("core", finder.search.core());
        }
        report.putAll(Map.of("end", found.end().name(), "proved", proved, "doubtful", doubtful));
        report.putAll(Map.of("steps", meter.steps(), "is_stopped", isStopped));
        return report;
    }

    private Finder.Found find(int[] assumptions) {
        Finder.Found found = finder.find(assumptions, Long.MAX_VALUE);
        isStopped = found.end() == Search.End.STOPPED;
        return found;
    }

    private void addTables(Model model, long mostRows, Map<String, Object> report) {
        List<List<int[]>> tables = new ArrayList<>();
        for (int predicate = 0; predicate < rules.problem.predicates(); predicate++) {
            tables.add(model.rows(predicate));
        }
        if (tables.stream().mapToLong(List::size).sum() <= mostRows) {
            report.put("model", Map.of("size", model.size, "constants", model.constants, "tables", tables));
        }
    }

    private void list(Model model, int predicates) {
        List<List<Integer>> names = new ArrayList<>();
        while (names.size() < model.size) {
            names.add(new ArrayList<>(1));
        }
        for (int constant = 0; constant < model.constants.length; constant++) {
            names.get(model.constants[constant]).add(constant);
        }
        for (int predicate = 0; predicate < predicates; predicate++) {
            for (int[] row : model.rows(predicate)) {
                int[] fact = new int[row.length + 1];
                fact[0] = predicate;
                addNamings(fact, row, 0, names);
            }
        }
        takeProved();
    }

    private void addNamings(int[] fact, int[] row, int place, List<List<Integer>> names) {
        if (place == row.length) {
            doubtful.add(fact.clone());
            return;
        }
        for (int constant : names.get(row[place])) {
            fact[place + 1] = constant;
            addNamings(fact, row, place + 1, names);
        }
    }

    /** Without a model, what was derived on the way still follows. */
    private void listProved(int predicates) {
        World world = finder.search.world;
        for (int predicate = 0; predicate < predicates; predicate++) {
            for (int number : world.facts.of(FIRST_PREDICATE + predicate).toArray()) {
                int[] fact = world.atoms.get(number).clone();
                fact[0] = predicate;
                boolean isNamed = Arrays.stream(fact).skip(1).allMatch(term -> term < rules.problem.constants());
                if (isNamed && finder.isProved(number)) {
                    proved.add(fact);
                }
            }
        }
    }

    /** Asks for a model with none of the doubtful facts, for as long as that settles some. */
    private Finder.Found narrow(Finder.Found first) {
        for (int before = Integer.MAX_VALUE; !doubtful.isEmpty() && doubtful.size() < before; ) {
            before = doubtful.size();
            TIntArrayList denials = new TIntArrayList();
            doubtful.forEach(fact -> denials.add(-numberOf(fact)));
            Finder.Found found = find(denials.toArray());
            if (found.end() == Search.End.REFUTED) {
                return found;
            }
            takeProved();
            if (found.model() != null) {
                doubtful.removeIf(fact -> !holdsIn(found.model(), fact));
            } else if (found.end() != Search.End.STUCK) {
                break;
            }
        }
        return first;
    }

    private static boolean holdsIn(Model model, int[] fact) {
        int[] row = new int[fact.length - 1];
        Arrays.setAll(row, place -> model.constants[fact[place + 1]]);
        return model.holds(fact[0], row);
    }

    private void takeProved() {
        meter.add(4L * doubtful.size());
        List<int[]> left = new ArrayList<>();
        for (int[] fact : doubtful) {
            (finder.isProved(numberOf(fact)) ? proved : left).add(fact);
        }
        doubtful = left;
    }

    private int numberOf(int[] fact) {
        int[] atom = fact.clone();
        atom[0] += FIRST_PREDICATE;
        return finder.search.world.number(atom);
    }
}

package fowl.chase;

import fowl.chase.rules.Rules;
import fowl.chase.state.Atoms;
import fowl.chase.state.Clause;
import fowl.chase.state.Facts;
import fowl.chase.state.World;
import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** One rule, entered at one atom of its body: finds the instances that a new fact completes. */
final class Join {
    /**
     * The matching of one body atom.
     *
     * @param binds for each place, whether its variable gets its value there
     * @param index null where every term is known
     * @param room a buffer for the pattern with its values filled in
     */
    private record Step(int[] pattern, boolean[] binds, Facts.Index index, int[] room) {}

    /** Use bit sets when there are at least this many candidates, and at least one to this many elements. */
    private static final int MANY_LINKS = 8;
    private static final int ELEMENTS_TO_A_LINK = 1024;

    private final Rules.Rule rule;
    private final int entry;
    private final World world;
    private final Consumer<Clause> onChoice;
    /** Made on first use: most rules of a large ontology are never entered. */
    private Step[] steps;
    private int[] values;
    private int[] matched;
    private int[][] heads;
    /** Where the last step and the one head are links that share their new variable: its place in each. */
    private int lastHole;
    private int headHole;

    Join(Rules.Rule rule, int entry, World world, Consumer<Clause> onChoice) {
        this.rule = rule;
        this.entry = entry;
        this.world = world;
        this.onChoice = onChoice;
    }

    /** For a rule with no body, the number does not matter. */
    void enter(int number) {
        if (steps == null) {
            plan();
        }
        if (steps.length == 0) {
            fire();
        } else {
            extend(0, number);
        }
    }

    private void plan() {
        values = new int[rule.variables()];
        matched = new int[rule.body().length];
        heads = new int[rule.head().length][];
        Arrays.setAll(heads, i -> rule.head()[i].clone());
        steps = new Step[rule.body().length];
        boolean[] isBound = new boolean[rule.variables()];
        List<int[]> waiting = new ArrayList<>(Arrays.asList(rule.body()));
        for (int depth = 0; depth < steps.length; depth++) {
            int next = depth == 0 ? entry : 0;
            for (int i = 1; depth > 0 && i < waiting.size(); i++) {
                next = tightness(waiting.get(i), isBound) > tightness(waiting.get(next), isBound) ? i : next;
            }
            steps[depth] = step(waiting.remove(next), isBound, depth > 0);
        }
        if (steps.length > 1 && heads.length == 1 && heads[0].length == 3 && heads[0][0] != Rules.EQUAL) {
            findHoles(steps[steps.length - 1], rule.head()[0]);
        }
    }

    private void findHoles(Step last, int[] head) {
        int[] link = last.pattern();
        if (link.length == 3 && last.binds()[1] != last.binds()[2] && link[1] != link[2] && head[1] != head[2]) {
            lastHole = last.binds()[1] ? 1 : 2;
            headHole = head[1] == link[lastHole] ? 1 : head[2] == link[lastHole] ? 2 : 0;
        }
    }

    /** The join order: a ground atom first, then by the number of bound variables, then of constants. */
    private static int tightness(int[] pattern, boolean[] isBound) {
        int constants = 0;
        int ties = 0;
        for (int place = 1; place < pattern.length; place++) {
            constants += pattern[place] >= 0 ? 1 : 0;
            ties += pattern[place] < 0 && isBound[~pattern[place]] ? 1 : 0;
        }
        return constants + ties == pattern.length - 1 ? Integer.MAX_VALUE : ties * pattern.length + constants;
    }

    private Step step(int[] pattern, boolean[] isBound, boolean isLookedUp) {
        boolean[] wasBound = isBound.clone();
        boolean[] binds = new boolean[pattern.length];
        int known = 0;
        for (int place = 1; place < pattern.length; place++) {
            int term = pattern[place];
            if (term >= 0 || wasBound[~term]) {
                known |= place <= Facts.INDEXED_PLACES ? 1 << place : 0;
            } else {
                binds[place] = !isBound[~term];
                isBound[~term] = true;
            }
        }
        boolean needsIndex = isLookedUp && !Arrays.equals(isBound, wasBound);
        return new Step(pattern, binds, needsIndex ? world.facts.index(pattern[0], known) : null, pattern.clone());
    }

    private void extend(int depth, int number) {
        world.meter.spend(1);
        if (!binds(steps[depth], world.atoms.get(number))) {
            return;
        }
        matched[depth] = number;
        for (int next = depth + 1; next < steps.length; next++) {
            world.meter.add(1);
            Step step = steps[next];
            int[] atom = Atoms.fill(step.pattern(), values, step.room());
            if (step.index() != null) {
                TIntArrayList candidates = step.index().like(atom);
                if (headHole > 0 && next == steps.length - 1 && candidates.size() >= MANY_LINKS
                        && candidates.size() >= world.elements.size() / ELEMENTS_TO_A_LINK) {
                    extendByBits(next, atom);
                    return;
                }
                for (int i = 0; i < candidates.size() && world.trail.conflict == null; i++) {
                    extend(next, candidates.getQuick(i));
                }
                return;
            }
            matched[next] = world.atoms.find(atom);
            if (!world.trail.isTrue(matched[next])) {
                return;
            }
        }
        fire();
    }

    /** Goes through just those links whose consequence is not yet known. */
    private void extendByBits(int depth, int[] link) {
        long[] known = world.links.row(Atoms.fill(rule.head()[0], values, heads[0]), headHole);
        long[] linked = world.links.row(link, lastHole);
        world.meter.add(1 + linked.length / 16);
        for (int word = 0; word < linked.length; word++) {
            long left = word < known.length ? linked[word] & ~known[word] : linked[word];
            for (; left != 0 && world.trail.conflict == null; left &= left - 1) {
                link[lastHole] = word * Long.SIZE + Long.numberOfTrailingZeros(left);
                extend(depth, world.atoms.find(link));
                if (world.holds(heads[0])) {
                    world.links.set(heads[0], true);
                }
            }
        }
    }

    private boolean binds(Step step, int[] atom) {
        int[] pattern = step.pattern();
        for (int place = 1; place < pattern.length; place++) {
            int term = pattern[place];
            if (step.binds()[place]) {
                values[~term] = atom[place];
            } else if (atom[place] != (term < 0 ? values[~term] : term)) {
                return false;
            }
        }
        return true;
    }

    private void fire() {
        world.meter.add(heads.length);
        for (int i = 0; i < heads.length; i++) {
            int[] head = Atoms.fill(rule.head()[i], values, heads[i]);
            if (head[0] == Rules.EQUAL && head[1] == head[2] || world.holds(head)) {
                return;
            }
        }
        int[] literals = new int[heads.length + matched.length];
        for (int i = 0; i < heads.length; i++) {
            literals[i] = world.number(heads[i]);
        }
        for (int i = 0; i < matched.length; i++) {
            literals[heads.length + i] = -matched[i];
        }
        Clause instance = Clause.of(literals, rule.source(), world.rules);
        if (world.trail.leavesChoice(instance)) {
            onChoice.accept(instance);
        }
    }
}

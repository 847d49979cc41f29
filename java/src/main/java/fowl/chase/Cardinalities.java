package fowl.chase;

import fowl.chase.rules.Rules;
import fowl.chase.state.Clause;
import fowl.chase.state.World;
import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks the cardinalities. That waits until all else is done, since few ever reach their count. */
final class Cardinalities {
    private Cardinalities() {}

    /** A clause that the facts do not yet satisfy: the total holds, or two members are equal. Or null. */
    static Clause violation(World world) {
        for (Rules.Cardinality cardinality : world.rules.cardinalities) {
            Map<Integer, List<Integer>> byTotal = new HashMap<>();
            TIntArrayList facts = world.facts.of(cardinality.member());
            for (int i = 0; i < facts.size(); i++) {
                world.meter.add(2);
                int[] member = world.atoms.get(facts.getQuick(i));
                int[] total = Arrays.copyOf(member, member.length - 1);
                total[0] = cardinality.total();
                if (!world.isCopied(member) && !world.holds(total)) {
                    int number = world.number(total);
                    List<Integer> members = byTotal.computeIfAbsent(number, unused -> new ArrayList<>());
                    members.add(facts.getQuick(i));
                    if (members.size() == cardinality.count()) {
                        return clause(world, number, members);
                    }
                }
            }
        }
        return null;
    }

    private static Clause clause(World world, int total, List<Integer> members) {
        TIntArrayList literals = new TIntArrayList(new int[] {total});
        List<Integer> mergeable = new ArrayList<>();
        for (int member : members) {
            literals.add(-member);
            int[] atom = world.atoms.get(member);
            int element = atom[atom.length - 1];
            if (!world.elements.get(element).isShared) {
                for (int other : mergeable) {
                    literals.add(world.number(Rules.EQUAL, Math.min(element, other), Math.max(element, other)));
                }
                mergeable.add(element);
            }
        }
        return Clause.ofLogic(literals.toArray());
    }
}

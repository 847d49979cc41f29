package fowl.chase;

import fowl.chase.rules.Rules;
import fowl.chase.state.Atoms;
import fowl.chase.state.Clause;
import fowl.chase.state.Facts;
import fowl.chase.state.World;
import gnu.trove.list.array.TIntArrayList;
import gnu.trove.map.hash.TLongObjectHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Finds the rules that a new fact may complete.
 *
 * <p>Thousands of rules can have one property in their bodies. So each is indexed by a key, its gate,
 * where it has one: the constants of that body atom, or a class that one of its terms must be in.
 */
final class Triggers {
    /** The joins that one predicate enters. */
    private static final class Entries {
        final List<Join> ungated = new ArrayList<>(1);
        final TLongObjectHashMap<List<Join>> gated = new TLongObjectHashMap<>(0);
        /** The sets of places, as bits, in which some body atom has its constants. */
        final TIntArrayList fixedPlaces = new TIntArrayList(0);
    }

    /** With no more than this many rules for a predicate, trying each is quicker than looking for gates. */
    private static final int FEW_RULES = 12;

    private final World world;
    private final Entries[] entries;
    /** For a predicate, how many body atoms have it. */
    private final int[] uses;

    Triggers(World world, List<Rules.Rule> rules, Consumer<Clause> onChoice) {
        this.world = world;
        entries = new Entries[world.rules.predicates];
        uses = new int[entries.length];
        for (Rules.Rule rule : rules) {
            for (int[] premise : rule.body()) {
                uses[premise[0]]++;
            }
        }
        for (Rules.Rule rule : rules) {
            if (rule.body().length == 0) {
                new Join(rule, 0, world, onChoice).enter(Atoms.NONE);
            }
            for (int entry = 0; entry < rule.body().length; entry++) {
                listFor(rule, rule.body()[entry]).add(new Join(rule, entry, world, onChoice));
            }
        }
    }

    private List<Join> listFor(Rules.Rule rule, int[] premise) {
        if (entries[premise[0]] == null) {
            entries[premise[0]] = new Entries();
        }
        Entries own = entries[premise[0]];
        long gate = uses[premise[0]] > FEW_RULES ? gateOf(rule, premise, own) : 0;
        if (gate != 0 && !own.gated.containsKey(gate)) {
            own.gated.put(gate, new ArrayList<>(1));
        }
        return gate == 0 ? own.ungated : own.gated.get(gate);
    }

    /** Of the classes, the one that fewest rules speak of, which is likely the rarest. 0 for no gate. */
    private long gateOf(Rules.Rule rule, int[] premise, Entries own) {
        int fixed = 0;
        for (int place = 1; place < Math.min(premise.length, Facts.INDEXED_PLACES); place++) {
            fixed |= premise[place] >= 0 ? 1 << place : 0;
        }
        if (fixed != 0) {
            if (!own.fixedPlaces.contains(fixed)) {
                own.fixedPlaces.add(fixed);
            }
            return constantGate(fixed, premise);
        }
        long gate = 0;
        int fewest = Integer.MAX_VALUE;
        for (int place = 1; place < premise.length; place++) {
            for (int[] other : rule.body()) {
                if (other.length == 2 && other[1] == premise[place] && other != premise && uses[other[0]] < fewest) {
                    gate = typeGate(place, other[0]);
                    fewest = uses[other[0]];
                }
            }
        }
        return gate;
    }

    /** A positive key. Two may coincide, since a join checks its own atom. */
    private static long constantGate(int places, int[] atom) {
        long gate = places;
        for (int rest = places; rest != 0; rest &= rest - 1) {
            gate = gate * 0x1000193 + atom[Integer.numberOfTrailingZeros(rest)];
        }
        return gate & Long.MAX_VALUE | 1L << 62;
    }

    /** A negative key. */
    private static long typeGate(int place, int predicate) {
        return -((long) place << Integer.SIZE | predicate);
    }

    boolean watches(int predicate) {
        return entries[predicate] != null;
    }

    void fire(int number) {
        int[] atom = world.atoms.get(number);
        Entries own = entries[atom[0]];
        if (own == null) {
            return;
        }
        enter(own.ungated, number);
        for (int i = 0; i < own.fixedPlaces.size(); i++) {
            enter(own.gated.get(constantGate(own.fixedPlaces.getQuick(i), atom)), number);
        }
        for (int place = 1; place < atom.length && !own.gated.isEmpty(); place++) {
            TIntArrayList types = world.elements.get(atom[place]).types;
            world.meter.add(types.size() / 2);
            for (int i = 0; i < types.size(); i++) {
                enter(own.gated.get(typeGate(place, types.getQuick(i))), number);
            }
        }
    }

    private void enter(List<Join> joins, int number) {
        for (int i = 0; joins != null && i < joins.size() && world.trail.conflict == null; i++) {
            joins.get(i).enter(number);
        }
    }
}

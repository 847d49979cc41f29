package fowl.chase;

import fowl.chase.rules.Rules;
import fowl.chase.rules.Rules.Existential;
import fowl.chase.state.Atoms;
import fowl.chase.state.Clause;
import fowl.chase.state.Facts;
import fowl.chase.state.Trail;
import fowl.chase.state.World;
import gnu.trove.list.array.TIntArrayList;
import gnu.trove.map.hash.TLongIntHashMap;
import java.util.Arrays;

/** Chooses the witnesses of existentials: it guesses while it can, and then makes a Skolem element. */
final class Witnesses {
    /** The number of elements that all needs of one existential may share. */
    private static final int SHARED = 2;
    /** From this depth a chain of Skolem elements may be endless, so existing elements are tried first. */
    private static final int DEEP = 3;
    private static final int REUSE_CANDIDATES = 8;
    private static final int DEEPEST = 40;

    private final World world;
    private final Trail trail;
    private final WitnessLookup lookup;
    private final TLongIntHashMap shared = new TLongIntHashMap();
    /** From an existential and a need to the witness atom of their Skolem element. */
    private final TLongIntHashMap skolems = new TLongIntHashMap();
    /** Whether a chain has grown so long that there is most likely no finite model. */
    boolean isTooDeep;

    Witnesses(World world) {
        this.world = world;
        trail = world.trail;
        lookup = new WitnessLookup(world);
    }

    boolean isMet(int[] need, Existential existential) {
        int[] witness = witnessAtom(need, existential, 0);
        TIntArrayList found = world.facts.index(existential.witness(), placesBefore(need.length)).like(witness);
        for (int i = 0; i < found.size(); i++) {
            if (Arrays.equals(world.atoms.get(found.getQuick(i)), 1, need.length, need, 1, need.length)) {
                return true;
            }
        }
        return false;
    }

    /** A witness atom to decide on. If none is left, it states the Skolem element's, and returns NONE. */
    int choose(int needNumber, Existential existential) {
        int[] need = world.atoms.get(needNumber);
        long key = pair(existential.witness(), needNumber);
        int depth = 0;
        for (int place = 1; place < need.length; place++) {
            depth = Math.max(depth, world.elements.get(need[place]).depth);
        }
        boolean isHopeless = skolems.containsKey(key) && trail.isFalse(skolems.get(key));
        int guess = isHopeless ? Atoms.NONE : guess(need, existential, depth);
        if (guess == Atoms.NONE) {
            if (!skolems.containsKey(key)) {
                skolems.put(key, world.number(witnessAtom(need, existential, world.newElement(false, depth + 1))));
            }
            isTooDeep |= depth >= DEEPEST;
            trail.imply(skolems.get(key), Clause.ofLogic(-needNumber, skolems.get(key)));
        }
        return guess;
    }

    private int guess(int[] need, Existential existential, int depth) {
        int[] values = Arrays.copyOfRange(need, 1, need.length + 1);
        int guess = knownWitness(need, existential, values);
        // A need with no terms arises once, so there is nothing to share.
        for (int i = 0; i < SHARED && guess == Atoms.NONE && need.length > 1; i++) {
            long key = pair(existential.witness(), i);
            if (!shared.containsKey(key)) {
                shared.put(key, world.newElement(true, 0));
            }
            guess = offer(need, existential, values, shared.get(key));
            if (!world.holds(Rules.EXISTS, shared.get(key))) {
                break; // where one unused element fails, so would another
            }
        }
        return guess == Atoms.NONE && depth >= DEEP ? reuse(need, existential, values) : guess;
    }

    private int knownWitness(int[] need, Existential existential, int[] values) {
        int[] guess = {Atoms.NONE};
        lookup.finds(need, existential, element -> {
            guess[0] = offer(need, existential, values, element);
            return guess[0] != Atoms.NONE;
        });
        return guess[0];
    }

    /** One of the oldest or the newest elements of the right class. */
    private int reuse(int[] need, Existential existential, int[] values) {
        int kind = Rules.EXISTS;
        for (int[] required : existential.atoms()) {
            kind = required.length == 2 ? required[0] : kind;
        }
        TIntArrayList members = world.facts.of(kind);
        for (int i = 0; i < Math.min(members.size(), 2 * REUSE_CANDIDATES); i++) {
            int member = members.getQuick(i % 2 == 0 ? members.size() - 1 - i / 2 : i / 2);
            int guess = offer(need, existential, values, world.atoms.get(member)[1]);
            if (guess != Atoms.NONE) {
                return guess;
            }
        }
        return Atoms.NONE;
    }

    /** The witness atom, unless it is known that this element will not do. */
    private int offer(int[] need, Existential existential, int[] values, int element) {
        values[values.length - 1] = element;
        for (int[] required : existential.atoms()) {
            if (trail.isFalse(world.atoms.find(Atoms.fill(required, values, required.clone())))) {
                return Atoms.NONE;
            }
        }
        int atom = world.number(witnessAtom(need, existential, element));
        return trail.isOpen(atom) ? atom : Atoms.NONE;
    }

    private static int[] witnessAtom(int[] need, Existential existential, int element) {
        int[] atom = Arrays.copyOf(need, need.length + 1);
        atom[0] = existential.witness();
        atom[need.length] = element;
        return atom;
    }

    private static int placesBefore(int end) {
        return (1 << Math.min(end, Facts.INDEXED_PLACES)) - 2;
    }

    private static long pair(int one, int other) {
        return (long) one * Integer.MAX_VALUE + other;
    }
}

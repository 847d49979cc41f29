package fowl.reason;

import java.util.Arrays;

/** Axioms by their places in a list, in order. A smaller set comes first, and then one with earlier axioms. */
final class AxiomSet implements Comparable<AxiomSet> {
    static final AxiomSet NONE = new AxiomSet(new int[0]);

    final int[] places;

    private AxiomSet(int[] places) {
        this.places = places;
    }

    static AxiomSet of(int place) {
        return new AxiomSet(new int[] {place});
    }

    AxiomSet union(AxiomSet other) {
        if (places.length == 0 || other.places.length == 0) {
            return places.length == 0 ? other : this;
        }
        int[] both = new int[places.length + other.places.length];
        int size = 0;
        for (int i = 0, j = 0; i < places.length || j < other.places.length; size++) {
            int mine = i < places.length ? places[i] : Integer.MAX_VALUE;
            int theirs = j < other.places.length ? other.places[j] : Integer.MAX_VALUE;
            both[size] = Math.min(mine, theirs);
            i += mine <= theirs ? 1 : 0;
            j += theirs <= mine ? 1 : 0;
        }
        return size == places.length ? this : new AxiomSet(Arrays.copyOf(both, size));
    }

    @Override
    public int compareTo(AxiomSet other) {
        return places.length != other.places.length
                ? places.length - other.places.length : Arrays.compare(places, other.places);
    }
}

package fowl.chase;

import fowl.chase.rules.Rules;
import fowl.chase.state.Atoms;
import fowl.chase.state.Facts;
import fowl.chase.state.World;
import fowl.plain.Plain;
import fowl.plain.Plain.*;
import fowl.plain.Signed;
import gnu.trove.list.array.TIntArrayList;
import java.util.List;

/**
 * Looks for an element that the facts already make a witness. If facts put something in a defined class,
 * they usually satisfy the existentials of its definition too. This only guides guesses, and proves nothing.
 */
final class WitnessLookup {
    /** Accepts or refuses a candidate. */
    interface Taker {
        boolean takes(int element);
    }

    private final World world;
    private final int[] values;

    WitnessLookup(World world) {
        this.world = world;
        values = new int[world.rules.variables];
    }

    boolean finds(int[] need, Rules.Existential existential, Taker taker) {
        int last = need.length - 1;
        for (int place = 0; place < last; place++) {
            values[existential.variables()[place]] = need[place + 1];
        }
        return finds(existential.variables()[last], existential.parts(), taker);
    }

    private boolean finds(int variable, List<Signed> parts, Taker taker) {
        Atom widest = null;
        for (Signed part : parts) {
            if (part.sign() && part.formula() instanceof Atom atom && isPlain(atom)
                    && atom.terms().contains(new Variable(variable))
                    && (widest == null || atom.terms().size() > widest.terms().size())) {
                widest = atom;
            }
        }
        if (widest == null) {
            return false;
        }
        int hole = 0;
        int known = 0;
        for (int place = 1; place <= widest.terms().size(); place++) {
            boolean isHole = widest.terms().get(place - 1).equals(new Variable(variable));
            hole = isHole ? place : hole;
            known |= !isHole && place <= Facts.INDEXED_PLACES ? 1 << place : 0;
        }
        int[] pattern = ground(widest);
        TIntArrayList rows = world.facts.index(pattern[0], known).like(pattern);
        for (int i = 0; i < rows.size(); i++) {
            int element = world.atoms.get(rows.getQuick(i))[hole];
            world.meter.add(1 + parts.size());
            values[variable] = element;
            if (allHold(parts) && taker.takes(element)) {
                return true;
            }
        }
        return false;
    }

    private boolean allHold(List<Signed> parts) {
        for (Signed part : parts) {
            if (!holds(part.formula(), part.sign())) {
                return false;
            }
        }
        return true;
    }

    /** Whether it is known to hold. Universal formulas never are, since later facts could make them false. */
    private boolean holds(Plain formula, boolean sign) {
        if (formula instanceof Atom atom) {
            int number = isPlain(atom) ? world.atoms.find(ground(atom)) : Atoms.NONE;
            return world.trail.isTrue(sign ? number : -number);
        }
        if (formula instanceof Equal equal) {
            return isPlain(equal) && (valueOf(equal.left()) == valueOf(equal.right())) == sign;
        }
        if (formula instanceof Junction junction) {
            for (Plain part : junction.parts()) {
                if (allHold(new Signed(part, sign).conjuncts())) {
                    return true;
                }
            }
        }
        return formula instanceof Quantified some && some.isAll() != sign && some.variables().size() == 1
                && finds(some.variables().get(0), new Signed(some.body(), sign).conjuncts(), element -> true);
    }

    private static boolean isPlain(Plain atom) {
        for (Term term : atom.terms()) {
            if (term instanceof Apply) {
                return false;
            }
        }
        return true;
    }

    private int[] ground(Atom atom) {
        int[] ground = new int[atom.terms().size() + 1];
        ground[0] = Rules.FIRST_PREDICATE + atom.predicate();
        for (int place = 1; place < ground.length; place++) {
            ground[place] = valueOf(atom.terms().get(place - 1));
        }
        return ground;
    }

    private int valueOf(Term term) {
        return term instanceof Variable variable ? values[variable.number()] : ((Constant) term).number();
    }
}

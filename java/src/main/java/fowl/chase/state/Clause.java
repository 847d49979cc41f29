package fowl.chase.state;

import fowl.chase.rules.Rules;
import java.util.List;

/** Literals of which one must hold. */
public final class Clause {
    public final int[] literals;
    /** The position of the formula that it is an instance of, or {@link Rules#LOGIC}. */
    public final int source;
    /** Those from which it was learnt. */
    public final List<Clause> parents;
    /** Whether it rests on a condition, which no proof may use. */
    public final boolean isConditional;

    public Clause(int[] literals, int source, List<Clause> parents, boolean isConditional) {
        this.literals = literals;
        this.source = source;
        this.parents = parents;
        this.isConditional = isConditional;
    }

    public static Clause ofLogic(int... literals) {
        return new Clause(literals, Rules.LOGIC, List.of(), false);
    }

    public static Clause of(int[] literals, int source, Rules rules) {
        return new Clause(literals, source, List.of(), rules.isCondition(source));
    }
}

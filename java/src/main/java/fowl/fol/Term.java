package fowl.fol;

/** An argument of an atom. */
public sealed interface Term {
    record Variable(int number) implements Term {}

    record Constant(Symbol symbol) implements Term {}
}

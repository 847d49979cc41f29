package fowl.load;

/** Input that cannot be used. Python turns it into the one message that the user sees. */
public final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final String document;
    /** Zero where no line is known. */
    public final int line;
    public final String mend;

    public Refusal(String document, int line, String cause, String mend) {
        super(cause);
        this.document = document;
        this.line = line;
        this.mend = mend;
    }

    public static Refusal tooDeep(String document) {
        return new Refusal(document, 0, "an expression is nested more than 1,000 levels deep",
                "Give inner parts of it a name.");
    }
}

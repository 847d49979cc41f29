package fowl.load;

import java.util.*;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntax;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxTokenizer;
import org.semanticweb.owlapi.manchestersyntax.parser.ManchesterOWLSyntaxTokenizer.Token;

/** Refuses what the Manchester parser would misread: a missing operand, and data ranges without brackets. */
final class ManchesterCheck {
    private static final Set<String> NEED_OPERAND = Set.of("some", "only", "not", "and", "or", "that");
    private static final Set<String> ENDS = new HashSet<>(
            List.of(",", ")", "and", "or", "that", ManchesterOWLSyntaxTokenizer.EOFTOKEN));

    static {
        Arrays.stream(ManchesterOWLSyntax.values())
                .filter(word -> word.isFrameKeyword() || word.isSectionKeyword() || word.isAxiomKeyword())
                .forEach(word -> ENDS.add(word.keyword()));
    }

    private ManchesterCheck() {}

    static void check(String document, String text) {
        List<Token> tokens = new ManchesterOWLSyntaxTokenizer(text).tokenize();
        Set<String> datatypes = new HashSet<>(List.of("integer", "decimal", "float", "string", "rdfs:Literal"));
        for (int i = 1; i < tokens.size(); i++) {
            if (tokens.get(i - 1).getToken().equals("Datatype:")) {
                datatypes.add(tokens.get(i).getToken());
            }
        }
        // For each open bracket: its connectives, and "data" if one of them joins a datatype.
        Deque<Set<String>> levels = new ArrayDeque<>(List.of(new HashSet<>()));
        for (int i = 0; i + 1 < tokens.size(); i++) {
            String word = tokens.get(i).getToken(), next = tokens.get(i + 1).getToken();
            int line = tokens.get(i).getRow();
            if (NEED_OPERAND.contains(word) && ENDS.contains(next)) {
                throw new Refusal(document, line, "nothing follows '" + word + "'", "Add the class or data range.");
            } else if (word.equals("(") || word.equals("{") || word.equals("[")) {
                levels.push(new HashSet<>());
            } else if ((word.equals(")") || word.equals("}") || word.equals("]")) && levels.size() > 1) {
                levels.pop();
            } else if (word.equals("and") || word.equals("or")) {
                levels.element().add(word);
                if (next.startsWith("xsd:") || datatypes.contains(next)) {
                    levels.element().add("data");
                }
                if (levels.element().size() == 3) {
                    throw new Refusal(document, line, "a data range mixes 'and' with 'or'", "Add brackets.");
                }
            } else if (ENDS.contains(word) && !word.equals("that")) {
                levels.element().clear();
            }
        }
    }
}

package fowl.load;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.Set;

/** Blanks the prose of an OBO file's terms, which is most of the file and carries no logic. */
final class OboDigest {
    private static final Set<String> PROSE = Set.of("def", "comment", "synonym", "xref", "subset", "namespace",
            "alt_id", "created_by", "creation_date", "consider", "replaced_by");

    private OboDigest() {}

    /** Line numbers are kept, for the parser's messages. It would stop at an instance, so those go too. */
    static String of(BufferedReader lines, Set<String> skipped) throws IOException {
        StringBuilder digest = new StringBuilder();
        boolean inTerm = false; // the xrefs of a Typedef decide its IRI
        boolean inInstance = false;
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            if (line.stripLeading().startsWith("[")) {
                inTerm = line.stripLeading().startsWith("[Term]");
                inInstance = line.stripLeading().startsWith("[Instance]");
            }
            if (inInstance) {
                skipped.add("[Instance] frames");
                line = "";
            } else if (line.startsWith("treat-xrefs-as-")) {
                skipped.add("treat-xrefs-as macros");
            }
            int colon = line.indexOf(':');
            if (!inTerm || colon < 0 || !PROSE.contains(line.substring(0, colon))) {
                digest.append(line);
            }
            digest.append('\n');
        }
        return digest.toString();
    }
}

package fowl.translate;

import fowl.fol.Symbol;
import fowl.fol.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.semanticweb.owlapi.model.OWLClassExpression;

/** Hands out the variables of one closed formula, so that none captures another. */
final class Scope {
    /** The expressions that were given a name, shared by all the formulas of an ontology. */
    final Map<OWLClassExpression, Symbol> definitions;
    private int used;

    Scope(Map<OWLClassExpression, Symbol> definitions) {
        this.definitions = definitions;
    }

    Scope sibling() {
        return new Scope(definitions);
    }

    Term fresh() {
        return new Term.Variable(used++);
    }

    List<Term> fresh(long count) {
        List<Term> variables = new ArrayList<>();
        for (long i = 0; i < count; i++) {
            variables.add(fresh());
        }
        return variables;
    }
}

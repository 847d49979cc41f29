package fowl.load;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import org.semanticweb.owlapi.model.*;
import uk.ac.manchester.cs.owl.owlapi.OWLDataFactoryImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLDifferentIndividualsAxiomImpl;
import uk.ac.manchester.cs.owl.owlapi.OWLLiteralImpl;

/** A data factory that keeps what the stock one repairs in silence. */
public final class ExactDataFactory extends OWLDataFactoryImpl {
    public static final ExactDataFactory INSTANCE = new ExactDataFactory();
    private static final long serialVersionUID = 1L;

    private ExactDataFactory() {}

    /**
     * The stock factory reads "yes" as the boolean false, "1f" as a float, any script's digits as an
     * integer, and the plain literal "a@", which is a string, as one with a language.
     */
    @Override
    public OWLLiteral getOWLLiteral(String lexical, OWLDatatype datatype) {
        if (datatype.isRDFPlainLiteral() && lexical.endsWith("@")) {
            return getOWLLiteral(lexical.substring(0, lexical.length() - 1));
        }
        boolean repaired = datatype.isBoolean() || datatype.isFloat() || datatype.isDouble()
                || datatype.isInteger() && lexical.chars().anyMatch(each -> each > 127);
        return repaired ? new OWLLiteralImpl(lexical, "", datatype) : super.getOWLLiteral(lexical, datatype);
    }

    /** The stock factory turns "a differentFrom a" into an axiom about one individual, which says nothing. */
    @Override
    public OWLDifferentIndividualsAxiom getOWLDifferentIndividualsAxiom(
            Collection<? extends OWLIndividual> individuals, Collection<OWLAnnotation> annotations) {
        if (individuals.size() == 2 && new HashSet<>(individuals).size() == 1) {
            return new OWLDifferentIndividualsAxiomImpl(List.copyOf(individuals), annotations);
        }
        return super.getOWLDifferentIndividualsAxiom(individuals, annotations);
    }
}

import java.io.File;
import org.semanticweb.HermiT.ReasonerFactory;
import org.semanticweb.owlapi.apibinding.OWLManager;
import org.semanticweb.owlapi.model.OWLOntologyManager;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.model.IRI;
import org.semanticweb.owlapi.util.SimpleIRIMapper;

/** A bare OWL API load, or HermiT alone. Arguments: load|classify FILE [IMPORT_IRI IMPORT_FILE]... */
public final class Baseline {
    private Baseline() {}

    public static void main(String[] arguments) throws Exception {
        OWLOntologyManager manager = OWLManager.createOWLOntologyManager();
        for (int i = 2; i < arguments.length; i += 2) {
            manager.getIRIMappers().add(
                    new SimpleIRIMapper(IRI.create(arguments[i]), IRI.create(new File(arguments[i + 1]))));
        }
        var ontology = manager.loadOntologyFromOntologyDocument(new File(arguments[1]));
        if (arguments[0].equals("classify")) {
            new ReasonerFactory().createReasoner(ontology).precomputeInferences(InferenceType.CLASS_HIERARCHY);
        }
    }
}

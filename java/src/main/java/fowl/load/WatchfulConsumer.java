package fowl.load;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.rdf.rdfxml.parser.OWLRDFConsumer;

/** The mapping from RDF to OWL, noting the triples that it would drop without listing them as unread. */
final class WatchfulConsumer extends OWLRDFConsumer {
    private static final String OWL = "http://www.w3.org/2002/07/owl#";
    private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static final Set<String> RESTRICTING = Set.of(
            "someValuesFrom", "allValuesFrom", "hasValue", "hasSelf", "cardinality", "minCardinality",
            "maxCardinality", "qualifiedCardinality", "minQualifiedCardinality", "maxQualifiedCardinality");
    private static final Set<String> COMBINING = Set.of(
            "intersectionOf", "unionOf", "complementOf", "oneOf", "datatypeComplementOf", "withRestrictions");
    private static final Set<String> SINGLE = Set.of("onProperty", "onClass", "onDataRange", "onDatatype");

    /** Descriptions of the nodes that have no single reading. */
    final Set<String> ambiguous = new TreeSet<>();
    private final Map<Slot, Filling> filled = new HashMap<>();

    private record Slot(String node, String purpose) {}

    private record Filling(String predicate, String value) {}

    WatchfulConsumer(OWLOntology ontology, OWLOntologyLoaderConfiguration configuration) {
        super(ontology, configuration);
    }

    @Override
    public void statementWithResourceValue(String subject, String predicate, String object) {
        watch(subject, predicate, object);
        super.statementWithResourceValue(subject, predicate, object);
    }

    @Override
    public void statementWithLiteralValue(
            String subject, String predicate, String object, String language, String datatype) {
        watch(subject, predicate, object);
        super.statementWithLiteralValue(subject, predicate, object, language, datatype);
    }

    private void watch(String subject, String predicate, String object) {
        if (predicate.equals(RDF + "first") || predicate.equals(RDF + "rest")) {
            fill(subject, predicate, predicate.substring(RDF.length()), object);
        } else if (predicate.startsWith(OWL)) {
            String name = predicate.substring(OWL.length());
            boolean isBlank = NodeID.isAnonymousNodeIRI(subject);
            if (RESTRICTING.contains(name) && !isBlank) {
                ambiguous.add("the named restriction <" + subject + ">");
            } else if (RESTRICTING.contains(name) || COMBINING.contains(name) && isBlank) {
                fill(subject, "meaning", name, object);
            } else if (SINGLE.contains(name)) {
                fill(subject, name, name, object);
            }
        }
    }

    private void fill(String node, String purpose, String predicate, String value) {
        Filling filling = new Filling(predicate, value);
        Filling earlier = filled.putIfAbsent(new Slot(node, purpose), filling);
        if (earlier != null && !earlier.equals(filling)) {
            ambiguous.add("one node with " + describe(earlier) + " and " + describe(filling));
        }
    }

    private static String describe(Filling filling) {
        String value = filling.value();
        return filling.predicate() + " " + (NodeID.isAnonymousNodeIRI(value) ? "[]" : value.replaceAll(".*[#/]", ""));
    }
}

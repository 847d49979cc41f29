package fowl.load.rdf;

import fowl.load.Refusal;
import java.util.*;
import org.semanticweb.owlapi.model.NodeID;

/** Finds the expressions and lists that the OWL API would read in part, or as something else. */
public final class RdfShapes {
    public static final String OWL = "http://www.w3.org/2002/07/owl#";
    static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
    private static final String SUBCLASS = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
    private static final String XSD = "http://www.w3.org/2001/XMLSchema#";
    private static final String SWRL = "http://www.w3.org/2003/11/swrl#";
    private static final Set<String> RESTRICTING = Set.of(
            "someValuesFrom", "allValuesFrom", "hasValue", "hasSelf", "cardinality", "minCardinality",
            "maxCardinality", "qualifiedCardinality", "minQualifiedCardinality", "maxQualifiedCardinality");
    private static final Set<String> COMBINING = Set.of(
            "intersectionOf", "unionOf", "complementOf", "oneOf", "datatypeComplementOf", "withRestrictions");
    private static final Set<String> SINGLE = Set.of("onProperty", "onClass", "onDataRange", "onDatatype");
    private static final Set<String> SEPARATING = Set.of("members", "distinctMembers", "disjointUnionOf");
    private static final Set<String> LISTING = Set.of("intersectionOf", "unionOf", "oneOf", "withRestrictions",
            "members", "distinctMembers", "disjointUnionOf", "hasKey", "propertyChainAxiom", "body", "head",
            "arguments");

    /** Descriptions of the nodes of which only a part is read. That part does follow from them. */
    public final Set<String> ambiguous = new TreeSet<>();

    /** Of the triple that is being read. */
    public int line;
    /** Of the first restriction that lacks its property or its filler. */
    public int incompleteLine;

    /** The nodes that have two meanings, each with the names of the predicates that give them. */
    private final Map<String, Set<String>> twofold = new HashMap<>();
    private final Map<String, List<String>> subclasses = new HashMap<>();
    /** The blank nodes that are not just superclasses of named classes. */
    private final Set<String> usedOtherwise = new HashSet<>();
    private boolean hasOtherAmbiguity;
    private final String document;
    private final Map<Slot, Triple> filled = new HashMap<>();
    private final List<Triple> listings = new ArrayList<>();
    private final Set<String> disjointClasses = new HashSet<>();

    private record Slot(String node, String purpose) {}

    /** The predicate is its local name. */
    record Triple(String subject, String predicate, String object, boolean isLiteral, int line) {
        String brief() {
            return predicate + " " + (NodeID.isAnonymousNodeIRI(object) ? "[]" : object.replaceAll(".*[#/]", ""));
        }
    }

    public RdfShapes(String document) {
        this.document = document;
    }

    void see(String subject, String predicate, String object, boolean isLiteral) {
        if (object.equals(OWL + "AllDisjointClasses")) {
            disjointClasses.add(subject);
        }
        String name = predicate.substring(predicate.indexOf('#') + 1);
        seeUse(subject, predicate, name, isLiteral ? "" : object);
        if (!predicate.startsWith("http://www.w3.org/")) {
            return;
        }
        Triple triple = new Triple(subject, name, object, isLiteral, line);
        if (predicate.equals(RDF + "first") || predicate.equals(RDF + "rest")) {
            fill(name, triple);
        } else if (predicate.startsWith(XSD) && NodeID.isAnonymousNodeIRI(subject) && !fill("facet", triple)) {
            throw new Refusal(document, line, "one node has two facets, one of them " + triple.brief(),
                    "Give each facet a node of its own in the list.");
        } else if (predicate.startsWith(OWL) || predicate.startsWith(SWRL)) {
            seeLogical(triple);
        }
    }

    private void seeUse(String subject, String predicate, String name, String object) {
        boolean isOfBlank = NodeID.isAnonymousNodeIRI(subject);
        boolean describes = predicate.equals(RDF + "type") || predicate.startsWith(OWL)
                && (RESTRICTING.contains(name) || COMBINING.contains(name) || SINGLE.contains(name));
        if (isOfBlank && !describes) {
            usedOtherwise.add(subject);
        }
        if (NodeID.isAnonymousNodeIRI(object) && predicate.equals(SUBCLASS) && !isOfBlank) {
            subclasses.computeIfAbsent(object, unused -> new ArrayList<>(1)).add(subject);
        } else if (NodeID.isAnonymousNodeIRI(object) && !predicate.equals(OWL + "annotatedTarget")) {
            usedOtherwise.add(object);
        }
    }

    /**
     * If all that is ambiguous is the superclasses of some named classes, those classes. Where they
     * are empty, every reading holds. Otherwise none.
     */
    public Set<String> doubtedClasses() {
        Set<String> found = new TreeSet<>();
        for (String node : twofold.keySet()) {
            if (hasOtherAmbiguity || usedOtherwise.contains(node) || !subclasses.containsKey(node)) {
                return Set.of();
            }
            found.addAll(subclasses.get(node));
        }
        return found;
    }

    /** How many nodes have this predicate of OWL's for one of two meanings. */
    public long twofoldWith(String predicate) {
        return twofold.values().stream()
                .filter(names -> names.stream().anyMatch(name -> predicate.equals(OWL + name))).count();
    }

    /** Once the document is read, only what is ambiguous is worth keeping. */
    void forgetTheSound() {
        incompleteLine = filled.values().stream().filter(this::lacksItsPartner).mapToInt(Triple::line).min().orElse(0);
        filled.clear();
        listings.clear();
        subclasses.keySet().retainAll(twofold.keySet());
        usedOtherwise.retainAll(twofold.keySet());
    }

    private boolean lacksItsPartner(Triple triple) {
        String name = triple.predicate();
        String partner = name.equals("onProperty") ? "meaning" : RESTRICTING.contains(name) ? "onProperty" : null;
        return partner != null && !filled.containsKey(new Slot(triple.subject(), partner));
    }

    private void doubt(String description) {
        ambiguous.add(description);
        hasOtherAmbiguity = true;
    }

    private void seeLogical(Triple triple) {
        String name = triple.predicate();
        boolean isBlank = NodeID.isAnonymousNodeIRI(triple.subject());
        if (name.equals("hasSelf") && !Set.of("true", "1").contains(triple.object().strip())) {
            throw new Refusal(document, line, "a restriction has " + triple.brief(), "owl:hasSelf takes only true.");
        } else if (RESTRICTING.contains(name) && name.endsWith("ardinality") && overflows(triple.object().strip())) {
            throw new Refusal(document, line, "the cardinality " + triple.object().strip() + " is too large",
                    "Keep it within " + Integer.MAX_VALUE + ".");
        } else if (RESTRICTING.contains(name) && !isBlank) {
            doubt("the named restriction <" + triple.subject() + ">");
        } else if (RESTRICTING.contains(name) || COMBINING.contains(name) && isBlank) {
            fill("meaning", triple);
        } else if (SINGLE.contains(name)) {
            fill(name, triple);
        }
        if (LISTING.contains(name)) {
            listings.add(triple);
        }
    }

    /** The OWL API reads such a number as 0. */
    private static boolean overflows(String number) {
        String digits = number.replaceFirst("^[+-]?0*", "");
        return digits.matches("[0-9]{10,}") && (digits.length() > 10 || Long.parseLong(digits) > Integer.MAX_VALUE);
    }

    private boolean fill(String purpose, Triple triple) {
        Triple earlier = filled.putIfAbsent(new Slot(triple.subject(), purpose), triple);
        if (earlier == null || earlier.equals(new Triple(triple.subject(), triple.predicate(), triple.object(),
                triple.isLiteral(), earlier.line()))) {
            return true;
        }
        ambiguous.add("one node with " + earlier.brief() + " and " + triple.brief());
        twofold.computeIfAbsent(triple.subject(), unused -> new HashSet<>())
                .addAll(List.of(earlier.predicate(), triple.predicate()));
        return false;
    }

    /** Refuses the lists that would be read as other lists. Returns those that enumerate literals. */
    Set<String> checkLists() {
        Set<String> ofLiterals = new HashSet<>();
        for (Triple listing : listings) {
            List<Triple> members = members(listing);
            long literals = members.stream().filter(Triple::isLiteral).count();
            if (literals > 0 && literals == members.size() && listing.predicate().equals("oneOf")) {
                ofLiterals.add(listing.object());
            } else if (literals > 0 && !listing.predicate().equals("arguments")) {
                throw refusal(listing, "has a literal among its names");
            } else if (members.size() == 1 && disjointClasses.contains(listing.subject())) {
                throw refusal(listing, "has one class only");
            } else if (SEPARATING.contains(listing.predicate())
                    && members.stream().map(Triple::object).distinct().count() < members.size()) {
                doubt("a list of " + listing.predicate() + " that names one member twice");
            }
        }
        return ofLiterals;
    }

    private List<Triple> members(Triple listing) {
        List<Triple> members = new ArrayList<>();
        for (String cell = listing.object(); !cell.equals(RDF + "nil"); ) {
            Triple first = filled.get(new Slot(cell, "first")), rest = filled.get(new Slot(cell, "rest"));
            if (first == null || rest == null || members.size() > filled.size()) {
                throw refusal(listing, members.isEmpty() ? "is no list" : "does not end in rdf:nil");
            }
            members.add(first);
            cell = rest.object();
        }
        return members;
    }

    private Refusal refusal(Triple listing, String fault) {
        String owner = NodeID.isAnonymousNodeIRI(listing.subject()) ? "a blank node" : "<" + listing.subject() + ">";
        return new Refusal(document, listing.line(), "the " + listing.predicate() + " of " + owner + " " + fault,
                "Mend the list, or use --semantics full.");
    }
}

package fowl.reason;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semanticweb.owlapi.model.*;

/** What some axioms state of their object properties: inclusions, domains and ranges. */
final class PropertyBox {
    /** Whatever the path leads from and to, the property relates. */
    record Inclusion(List<OWLObjectPropertyExpression> path, OWLObjectPropertyExpression property) {}

    private final List<Inclusion> inclusions = new ArrayList<>();
    private final Map<OWLObjectPropertyExpression, List<OWLObjectPropertyExpression>> parents = new HashMap<>();
    /** A domain is kept as a range of the inverse. */
    private final Map<OWLObjectPropertyExpression, Set<OWLClassExpression>> statedRanges = new HashMap<>();

    PropertyBox(List<OWLAxiom> axioms) {
        for (OWLAxiom axiom : axioms) {
            if (axiom instanceof OWLSubObjectPropertyOfAxiom one) {
                addParent(one);
            } else if (axiom instanceof OWLEquivalentObjectPropertiesAxiom both) {
                both.asSubObjectPropertyOfAxioms().forEach(this::addParent);
            } else if (axiom instanceof OWLSubPropertyChainOfAxiom chain) {
                inclusions.add(new Inclusion(chain.getPropertyChain(), chain.getSuperProperty()));
            } else if (axiom instanceof OWLObjectPropertyRangeAxiom range) {
                addRange(range.getProperty(), range.getRange());
            } else if (axiom instanceof OWLObjectPropertyDomainAxiom domain) {
                addRange(domain.getProperty().getInverseProperty(), domain.getDomain());
            }
        }
    }

    /** Without transitivity, which brings a property no new source or target. */
    List<Inclusion> inclusions() {
        return inclusions;
    }

    /** Whether each range of the property is also stated of the path's last step, or of a property above that. */
    boolean keepsRanges(Inclusion inclusion) {
        List<OWLObjectPropertyExpression> path = inclusion.path();
        return ranges(path.get(path.size() - 1)).containsAll(ranges(inclusion.property()));
    }

    private Set<OWLClassExpression> ranges(OWLObjectPropertyExpression property) {
        Set<OWLClassExpression> found = new HashSet<>();
        Set<OWLObjectPropertyExpression> seen = new HashSet<>(List.of(property));
        Deque<OWLObjectPropertyExpression> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            OWLObjectPropertyExpression next = waiting.pop();
            found.addAll(statedRanges.getOrDefault(next, Set.of()));
            parents.getOrDefault(next, List.of()).stream().filter(seen::add).forEach(waiting::add);
        }
        return found;
    }

    private void addParent(OWLSubObjectPropertyOfAxiom axiom) {
        OWLObjectPropertyExpression child = axiom.getSubProperty();
        OWLObjectPropertyExpression parent = axiom.getSuperProperty();
        inclusions.add(new Inclusion(List.of(child), parent));
        parents.computeIfAbsent(child, unused -> new ArrayList<>()).add(parent);
        parents.computeIfAbsent(child.getInverseProperty(), unused -> new ArrayList<>()).add(parent.getInverseProperty());
    }

    private void addRange(OWLObjectPropertyExpression property, OWLClassExpression range) {
        if (!range.isOWLThing()) {
            statedRanges.computeIfAbsent(property, unused -> new HashSet<>()).add(range);
        }
    }
}

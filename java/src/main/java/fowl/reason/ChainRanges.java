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

/**
 * The gap that ELK does not report. It gives the end of a property chain the ranges of the last step,
 * and not those of the property that the chain implies. OWL 2 EL forbids the two to differ; OWL 2 DL does not.
 */
final class ChainRanges {
    private final List<OWLSubPropertyChainOfAxiom> chains = new ArrayList<>();
    private final Map<OWLObjectPropertyExpression, List<OWLObjectPropertyExpression>> parents = new HashMap<>();
    private final Map<OWLObjectPropertyExpression, List<OWLClassExpression>> stated = new HashMap<>();

    private ChainRanges(List<OWLAxiom> axioms) {
        for (OWLAxiom axiom : axioms) {
            if (axiom instanceof OWLSubObjectPropertyOfAxiom one) {
                addParent(one);
            } else if (axiom instanceof OWLEquivalentObjectPropertiesAxiom both) {
                both.asSubObjectPropertyOfAxioms().forEach(this::addParent);
            } else if (axiom instanceof OWLSubPropertyChainOfAxiom chain) {
                chains.add(chain);
            } else if (axiom instanceof OWLObjectPropertyRangeAxiom range && !range.getRange().isOWLThing()) {
                stated.computeIfAbsent(range.getProperty(), unused -> new ArrayList<>()).add(range.getRange());
            }
        }
    }

    /** Whether no chain brings a range that its last step lacks. */
    static boolean addNothing(List<OWLAxiom> axioms) {
        ChainRanges found = new ChainRanges(axioms);
        return found.chains.stream().allMatch(found::addsNothing);
    }

    private boolean addsNothing(OWLSubPropertyChainOfAxiom chain) {
        List<OWLObjectPropertyExpression> steps = chain.getPropertyChain();
        return ranges(steps.get(steps.size() - 1)).containsAll(ranges(chain.getSuperProperty()));
    }

    /** Those stated of the property, or of one above it. */
    private Set<OWLClassExpression> ranges(OWLObjectPropertyExpression property) {
        Set<OWLClassExpression> found = new HashSet<>();
        Set<OWLObjectPropertyExpression> seen = new HashSet<>(List.of(property));
        Deque<OWLObjectPropertyExpression> waiting = new ArrayDeque<>(seen);
        while (!waiting.isEmpty()) {
            OWLObjectPropertyExpression next = waiting.pop();
            found.addAll(stated.getOrDefault(next, List.of()));
            parents.getOrDefault(next, List.of()).stream().filter(seen::add).forEach(waiting::add);
        }
        return found;
    }

    private void addParent(OWLSubObjectPropertyOfAxiom axiom) {
        parents.computeIfAbsent(axiom.getSubProperty(), unused -> new ArrayList<>()).add(axiom.getSuperProperty());
    }
}

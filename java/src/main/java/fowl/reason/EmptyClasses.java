package fowl.reason;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.semanticweb.owlapi.model.*;

/**
 * The axioms that make each empty class empty. Most such classes are derived: one axiom says that
 * they need an instance of another empty class. Only the others, the roots, cost a reasoner's proof.
 */
final class EmptyClasses {
    /** A class, with axioms. */
    private record Entry(String iri, AxiomSet axioms) {}

    private final Set<String> empty;
    /** For an empty class: each that needs an instance of it, with the axiom that says so. */
    private final Map<String, List<Entry>> dependants = new HashMap<>();
    private final Set<String> derived = new HashSet<>();
    private final SortedMap<String, AxiomSet> proved = new TreeMap<>();

    private EmptyClasses(Set<String> empty, List<OWLAxiom> axioms) {
        this.empty = empty;
        for (int place = 0; place < axioms.size(); place++) {
            if (axioms.get(place) instanceof OWLSubClassOfAxiom one) {
                addNeeds(one.getSubClass(), one.getSuperClass(), place);
            } else if (axioms.get(place) instanceof OWLEquivalentClassesAxiom all) {
                for (OWLClassExpression one : all.getOperandsAsList()) {
                    for (OWLClassExpression other : all.getOperandsAsList()) {
                        addNeeds(one, other, place);
                    }
                }
            }
        }
    }

    /** By IRI. A class is left out if it needs a proof and `prover` gives null. */
    static SortedMap<String, AxiomSet> explain(
            Set<String> empty, List<OWLAxiom> axioms, Function<String, AxiomSet> prover) {
        EmptyClasses found = new EmptyClasses(empty, axioms);
        List<String> all = empty.stream().sorted().toList();
        found.propagate(all.stream().filter(iri -> !found.derived.contains(iri)).toList(), prover);
        for (String iri : all) {
            // What is left lies on a cycle of derived classes, or depends on one.
            if (found.derived.contains(iri) && !found.proved.containsKey(iri)) {
                found.propagate(List.of(iri), prover);
            }
        }
        return found.proved;
    }

    private void addNeeds(OWLClassExpression subject, OWLClassExpression needed, int place) {
        if (!isEmpty(subject) || subject.equals(needed)) {
            return;
        }
        if (isEmpty(needed)) {
            derived.add(iri(subject));
            dependants.computeIfAbsent(iri(needed), unused -> new ArrayList<>())
                    .add(new Entry(iri(subject), AxiomSet.of(place)));
        } else if (needed instanceof OWLObjectSomeValuesFrom some) {
            addNeeds(subject, some.getFiller(), place);
        } else if (needed instanceof OWLObjectIntersectionOf all) {
            all.getOperandsAsList().forEach(part -> addNeeds(subject, part, place));
        }
    }

    private boolean isEmpty(OWLClassExpression expression) {
        return expression.isNamed() && empty.contains(iri(expression));
    }

    private static String iri(OWLClassExpression named) {
        return named.asOWLClass().getIRI().toString();
    }

    private void propagate(List<String> roots, Function<String, AxiomSet> prover) {
        Queue<Entry> ready = new PriorityQueue<>(Comparator.comparing(Entry::axioms));
        for (String root : roots) {
            AxiomSet axioms = prover.apply(root);
            if (axioms != null) {
                ready.add(new Entry(root, axioms));
            }
        }
        while (!ready.isEmpty()) {
            Entry next = ready.remove();
            if (proved.putIfAbsent(next.iri(), next.axioms()) == null) {
                for (Entry dependant : dependants.getOrDefault(next.iri(), List.of())) {
                    ready.add(new Entry(dependant.iri(), next.axioms().union(dependant.axioms())));
                }
            }
        }
    }
}

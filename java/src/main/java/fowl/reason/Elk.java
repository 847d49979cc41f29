package fowl.reason;

import fowl.load.ExactDataFactory;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.semanticweb.elk.exceptions.ElkException;
import org.semanticweb.elk.loading.AbstractAxiomLoader;
import org.semanticweb.elk.owl.interfaces.ElkAxiom;
import org.semanticweb.elk.owl.interfaces.ElkClass;
import org.semanticweb.elk.owl.interfaces.ElkEntity;
import org.semanticweb.elk.owl.interfaces.ElkNamedIndividual;
import org.semanticweb.elk.owl.visitors.ElkAxiomProcessor;
import org.semanticweb.elk.owlapi.wrapper.OwlConverter;
import org.semanticweb.elk.reasoner.Reasoner;
import org.semanticweb.elk.reasoner.ReasonerFactory;
import org.semanticweb.elk.reasoner.completeness.IncompleteResult;
import org.semanticweb.elk.reasoner.completeness.Incompleteness;
import org.semanticweb.elk.reasoner.completeness.IncompletenessMonitor;
import org.semanticweb.elk.reasoner.query.VerifiableQueryResult;
import org.semanticweb.elk.reasoner.taxonomy.model.InstanceTaxonomy;
import org.semanticweb.elk.reasoner.taxonomy.model.Node;
import org.semanticweb.elk.reasoner.taxonomy.model.Taxonomy;
import org.semanticweb.elk.reasoner.taxonomy.model.TaxonomyNode;
import org.semanticweb.elk.util.concurrent.computation.InterruptMonitor;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataHasValue;
import org.semanticweb.owlapi.model.OWLObjectPropertyDomainAxiom;

/** ELK derives by sound rules from any ontology. But for {@link ChainRanges}, it says when it may have missed something. */
public final class Elk {
    private static final OWLAxiom CONTRADICTION = ExactDataFactory.INSTANCE.getOWLSubClassOfAxiom(
            ExactDataFactory.INSTANCE.getOWLThing(), ExactDataFactory.INSTANCE.getOWLNothing());
    /** Stands in for an axiom that ELK would misread. It derives nothing from this one, and reports a gap. */
    private static final OWLAxiom UNSUPPORTED = ExactDataFactory.INSTANCE.getOWLFunctionalDataPropertyAxiom(
            ExactDataFactory.INSTANCE.getOWLBottomDataProperty());

    private Elk() {}

    /** The nodes as {@link Tableau#classify} gives them, but with direct instances only. */
    public static Work classify(List<OWLAxiom> axioms, boolean withInstances) {
        return new Work(interruptBy -> {
            Reasoner reasoner = new ReasonerFactory().createReasoner(monitor -> new Loader(monitor, axioms, null));
            interruptBy.accept(reasoner::interrupt);
            try {
                return Incompleteness.getValue(reasoner.isInconsistent())
                        ? Map.of("nodes", List.of()) : hierarchy(reasoner, axioms, withInstances);
            } finally {
                reasoner.shutdown();
            }
        });
    }

    /**
     * Whether the axioms entail the goal or, without one, are inconsistent. With a yes come the
     * places in the list of the axioms in a proof. With a no, whether nothing can have been missed.
     */
    public static Work entails(List<OWLAxiom> axioms, OWLAxiom goal) {
        return new Work(interruptBy -> {
            if (goal != null && hasDataValue(goal)) {
                return Map.of("holds", false, "is_complete", false);
            }
            Map<ElkAxiom, Integer> places = new IdentityHashMap<>();
            Reasoner reasoner = new ReasonerFactory().createReasoner(monitor -> new Loader(monitor, axioms, places));
            interruptBy.accept(reasoner::interrupt);
            try {
                IncompleteResult<Boolean> isInconsistent = reasoner.isInconsistent();
                if (goal == null && !Incompleteness.getValue(isInconsistent)) {
                    return denial(isInconsistent.getIncompletenessMonitor(), axioms);
                }
                OWLAxiom asked = goal == null ? CONTRADICTION : askable(goal);
                VerifiableQueryResult result = reasoner.checkEntailment(OwlConverter.getInstance().convert(asked));
                if (!result.entailmentProved()) {
                    return denial(result.getIncompletenessMonitor(), axioms);
                }
                Set<ElkAxiom> used = ElkProofs.axiomsBehind(result, reasoner);
                return used == null || !places.keySet().containsAll(used) ? Map.of("holds", true)
                        : Map.of("holds", true, "used", used.stream().map(places::get).sorted().toList());
            } finally {
                reasoner.shutdown();
            }
        });
    }

    /** ELK takes two literals with one text for the same, whatever their datatypes and languages. */
    private static boolean hasDataValue(OWLAxiom axiom) {
        return axiom.nestedClassExpressions().anyMatch(OWLDataHasValue.class::isInstance);
    }

    /** Asked for a domain as such, ELK overlooks that a property which relates nothing has every domain. */
    private static OWLAxiom askable(OWLAxiom goal) {
        return goal instanceof OWLObjectPropertyDomainAxiom domain ? domain.asOWLSubClassOfAxiom() : goal;
    }

    private static Object denial(IncompletenessMonitor monitor, List<OWLAxiom> axioms) {
        return Map.of("holds", false, "is_complete", !monitor.isIncompletenessDetected() && ChainRanges.addNothing(axioms));
    }

    private static Object hierarchy(Reasoner reasoner, List<OWLAxiom> axioms, boolean withInstances)
            throws ElkException {
        IncompleteResult<? extends Taxonomy<ElkClass>> result = reasoner.getTaxonomy();
        Taxonomy<ElkClass> taxonomy = Incompleteness.getValue(result);
        boolean complete = !result.getIncompletenessMonitor().isIncompletenessDetected();
        InstanceTaxonomy<ElkClass, ElkNamedIndividual> instances = null;
        if (withInstances) {
            var realised = reasoner.getInstanceTaxonomy();
            instances = Incompleteness.getValue(realised);
            complete &= !realised.getIncompletenessMonitor().isIncompletenessDetected();
        }
        List<Object> rows = new ArrayList<>();
        for (TaxonomyNode<ElkClass> node : taxonomy.getNodes()) {
            boolean empty = node == taxonomy.getBottomNode();
            rows.add(List.of(
                    iris(List.of(node)),
                    empty ? List.of() : iris(node.getDirectSuperNodes()),
                    empty || instances == null
                            ? List.of() : iris(instances.getNode(node.getCanonicalMember()).getDirectInstanceNodes())));
        }
        return Map.of("nodes", rows, "is_complete", complete && ChainRanges.addNothing(axioms));
    }

    private static List<String> iris(Iterable<? extends Node<? extends ElkEntity>> nodes) {
        List<String> iris = new ArrayList<>();
        nodes.forEach(node -> node.forEach(entity -> iris.add(entity.getIri().getFullIriAsString())));
        return iris;
    }

    /** Feeds ELK directly, which spares the OWL API's indexes of a second ontology. */
    private static final class Loader extends AbstractAxiomLoader {
        private final List<OWLAxiom> axioms;
        /** Filled with the place of each axiom, unless it is null. */
        private final Map<ElkAxiom, Integer> places;
        private int next;

        Loader(InterruptMonitor monitor, List<OWLAxiom> axioms, Map<ElkAxiom, Integer> places) {
            super(monitor);
            this.places = places;
            this.axioms = axioms;
        }

        @Override
        public void load(ElkAxiomProcessor inserter, ElkAxiomProcessor deleter) {
            while (!isLoadingFinished() && !isInterrupted()) {
                OWLAxiom given = axioms.get(next);
                ElkAxiom axiom = OwlConverter.getInstance().convert(hasDataValue(given) ? UNSUPPORTED : given);
                if (places != null) {
                    places.put(axiom, next);
                }
                next++;
                inserter.visit(axiom);
            }
        }

        @Override
        public boolean isLoadingFinished() {
            return next == axioms.size();
        }
    }
}

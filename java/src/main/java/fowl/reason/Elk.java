package fowl.reason;

import fowl.load.ExactDataFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
import org.semanticweb.elk.reasoner.config.ReasonerConfiguration;
import org.semanticweb.elk.reasoner.query.VerifiableQueryResult;
import org.semanticweb.elk.reasoner.taxonomy.model.InstanceTaxonomy;
import org.semanticweb.elk.reasoner.taxonomy.model.Node;
import org.semanticweb.elk.reasoner.taxonomy.model.Taxonomy;
import org.semanticweb.elk.reasoner.taxonomy.model.TaxonomyNode;
import org.semanticweb.elk.util.concurrent.computation.InterruptMonitor;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLDataHasValue;
import org.semanticweb.owlapi.model.OWLObjectPropertyDomainAxiom;
import org.semanticweb.owlapi.model.OWLSubClassOfAxiom;

/** ELK derives by sound rules from any ontology. But for {@link ChainRanges}, it says when it may have missed something. */
public final class Elk {
    private static final OWLSubClassOfAxiom CONTRADICTION = ExactDataFactory.INSTANCE.getOWLSubClassOfAxiom(
            ExactDataFactory.INSTANCE.getOWLThing(), ExactDataFactory.INSTANCE.getOWLNothing());
    /** Stands in for an axiom that ELK would misread. It derives nothing from this one, and reports a gap. */
    private static final OWLAxiom UNSUPPORTED = ExactDataFactory.INSTANCE.getOWLFunctionalDataPropertyAxiom(
            ExactDataFactory.INSTANCE.getOWLBottomDataProperty());

    private final List<OWLAxiom> axioms;
    /** The same axioms as ELK has them, as far as they are loaded. */
    private final List<ElkAxiom> loaded = new ArrayList<>();
    private final Reasoner reasoner;
    private volatile boolean isCancelled;

    private interface Question {
        Object ask(Elk elk) throws ElkException;
    }

    private Elk(List<OWLAxiom> axioms, int threads) {
        this.axioms = axioms;
        ReasonerConfiguration configuration = ReasonerConfiguration.getConfiguration();
        configuration.setParameter(ReasonerConfiguration.NUM_OF_WORKING_THREADS, Integer.toString(threads));
        reasoner = new ReasonerFactory().createReasoner(Loader::new, configuration);
    }

    /**
     * The nodes as {@link Tableau#classify} gives them, but with direct instances only. With them come
     * the axioms behind a contradiction, or behind each empty class.
     *
     * @param positions what to report for each place in the list
     */
    public static Work classify(List<OWLAxiom> axioms, int[] positions, boolean withInstances, int threads) {
        return start(axioms, threads, elk -> elk.classify(positions, withInstances));
    }

    /**
     * Whether the axioms entail the goal or, without one, are inconsistent. With a yes come the
     * places in the list of the axioms in a proof. With a no, whether nothing can have been missed.
     */
    public static Work entails(List<OWLAxiom> axioms, OWLAxiom goal, int threads) {
        return start(axioms, threads, elk -> elk.entails(goal));
    }

    private static Work start(List<OWLAxiom> axioms, int threads, Question question) {
        return new Work(interruptBy -> {
            Elk elk = new Elk(axioms, threads);
            interruptBy.accept(() -> {
                elk.isCancelled = true;
                elk.reasoner.interrupt();
            });
            try {
                return question.ask(elk);
            } finally {
                elk.reasoner.shutdown();
            }
        });
    }

    private Object entails(OWLAxiom goal) throws ElkException {
        if (goal != null && hasDataValue(goal)) {
            return Map.of("holds", false, "is_complete", false);
        }
        IncompleteResult<Boolean> isInconsistent = reasoner.isInconsistent();
        if (goal == null && !Incompleteness.getValue(isInconsistent)) {
            return denial(isInconsistent.getIncompletenessMonitor());
        }
        VerifiableQueryResult result = check(goal == null ? CONTRADICTION : askable(goal));
        if (!result.entailmentProved()) {
            return denial(result.getIncompletenessMonitor());
        }
        AxiomSet used = proofs().ofEntailment(result);
        return used == null ? Map.of("holds", true) : Map.of("holds", true, "used", used.places);
    }

    private VerifiableQueryResult check(OWLAxiom goal) throws ElkException {
        return reasoner.checkEntailment(OwlConverter.getInstance().convert(goal));
    }

    private ElkProofs proofs() {
        return new ElkProofs(reasoner, loaded, () -> isCancelled);
    }

    /** ELK takes two literals with one text for the same, whatever their datatypes and languages. */
    private static boolean hasDataValue(OWLAxiom axiom) {
        return axiom.nestedClassExpressions().anyMatch(OWLDataHasValue.class::isInstance);
    }

    /** Asked for a domain as such, ELK overlooks that a property which relates nothing has every domain. */
    private static OWLAxiom askable(OWLAxiom goal) {
        return goal instanceof OWLObjectPropertyDomainAxiom domain ? domain.asOWLSubClassOfAxiom() : goal;
    }

    private Object denial(IncompletenessMonitor monitor) {
        return Map.of("holds", false, "is_complete", !monitor.isIncompletenessDetected() && ChainRanges.addNothing(axioms));
    }

    private Object classify(int[] positions, boolean withInstances) throws ElkException {
        if (Incompleteness.getValue(reasoner.isInconsistent())) {
            AxiomSet used = proofs().ofEntailment(check(CONTRADICTION));
            return used == null ? Map.of("nodes", List.of()) : Map.of("nodes", List.of(), "used", at(positions, used));
        }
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
        return Map.of("nodes", rows, "is_complete", complete && ChainRanges.addNothing(axioms),
                "empty", explain(taxonomy.getBottomNode(), positions));
    }

    /** For each empty class but owl:Nothing, its IRI and the axioms of a proof. */
    private List<Object> explain(Node<ElkClass> bottom, int[] positions) {
        Map<String, ElkClass> empty = new HashMap<>();
        bottom.forEach(each -> empty.put(each.getIri().getFullIriAsString(), each));
        empty.remove(CONTRADICTION.getSuperClass().asOWLClass().getIRI().toString());
        List<Object> rows = new ArrayList<>();
        if (!empty.isEmpty()) {
            ElkProofs proofs = proofs();
            EmptyClasses.explain(empty.keySet(), axioms, iri -> proofs.ofEmptiness(empty.get(iri)))
                    .forEach((iri, used) -> rows.add(List.of(iri, at(positions, used))));
        }
        return rows;
    }

    private static int[] at(int[] positions, AxiomSet used) {
        return Arrays.stream(used.places).map(place -> positions[place]).toArray();
    }

    private static List<String> iris(Iterable<? extends Node<? extends ElkEntity>> nodes) {
        List<String> iris = new ArrayList<>();
        nodes.forEach(node -> node.forEach(entity -> iris.add(entity.getIri().getFullIriAsString())));
        return iris;
    }

    /** Feeds ELK directly, which spares the OWL API's indexes of a second ontology. */
    private final class Loader extends AbstractAxiomLoader {
        Loader(InterruptMonitor monitor) {
            super(monitor);
        }

        @Override
        public void load(ElkAxiomProcessor inserter, ElkAxiomProcessor deleter) {
            while (!isLoadingFinished() && !isInterrupted()) {
                OWLAxiom given = axioms.get(loaded.size());
                ElkAxiom axiom = OwlConverter.getInstance().convert(hasDataValue(given) ? UNSUPPORTED : given);
                loaded.add(axiom);
                inserter.visit(axiom);
            }
        }

        @Override
        public boolean isLoadingFinished() {
            return loaded.size() == axioms.size();
        }
    }
}

package fowl.reason;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.semanticweb.elk.owl.interfaces.ElkAxiom;
import org.semanticweb.elk.owl.interfaces.ElkClass;
import org.semanticweb.elk.reasoner.Reasoner;
import org.semanticweb.elk.reasoner.entailments.model.Entailment;
import org.semanticweb.elk.reasoner.entailments.model.HasReason;
import org.semanticweb.elk.reasoner.entailments.model.OntologyInconsistency;
import org.semanticweb.elk.reasoner.indexing.model.IndexedAxiomInference;
import org.semanticweb.elk.reasoner.proof.ReasonerInference;
import org.semanticweb.elk.reasoner.query.ElkQueryException;
import org.semanticweb.elk.reasoner.query.VerifiableQueryResult;
import org.semanticweb.elk.reasoner.saturation.conclusions.classes.SaturationConclusionBaseFactory;

/**
 * Picks the axioms of one proof out of ELK's inferences.
 *
 * <p>ELK offers every inference of each conclusion, cycles included, in an order that varies with its
 * threads. So each conclusion gets the least {@link AxiomSet} that an inference makes from the sets of
 * its premises, by Knuth's generalisation of Dijkstra's algorithm. Two candidates tie only if they are
 * the same set, so the order of the inferences does not matter.
 */
final class ElkProofs {
    /** An inference, with the axioms of those premises that are proved so far. */
    private static final class Step {
        final Object conclusion;
        AxiomSet axioms;
        int unproved;

        Step(Object conclusion, AxiomSet axioms) {
            this.conclusion = conclusion;
            this.axioms = axioms;
        }
    }

    private final Reasoner reasoner;
    private final BooleanSupplier isCancelled;
    private final Map<ElkAxiom, Integer> places = new IdentityHashMap<>();
    /** These two are kept from goal to goal, since proofs share most of their conclusions. */
    private final Set<Object> seen = new HashSet<>();
    private final Map<Object, AxiomSet> proved = new HashMap<>();

    ElkProofs(Reasoner reasoner, List<ElkAxiom> loaded, BooleanSupplier isCancelled) {
        this.reasoner = reasoner;
        this.isCancelled = isCancelled;
        for (int place = 0; place < loaded.size(); place++) {
            places.put(loaded.get(place), place);
        }
    }

    /** Null if ELK's inferences make up no proof. */
    AxiomSet ofEntailment(VerifiableQueryResult result) throws ElkQueryException {
        var evidence = result.getEvidence(false);
        return prove(result.getEntailment(), conclusion -> {
            if (conclusion instanceof OntologyInconsistency) {
                return oneOf(evidence.getInferences(conclusion));
            }
            return conclusion instanceof Entailment ? evidence.getInferences(conclusion) : reasoner.getInferences(conclusion);
        });
    }

    /** Null if ELK's inferences make up no proof. */
    @SuppressWarnings("deprecation") // the other way is a query for each class, which ELK must load and saturate
    AxiomSet ofEmptiness(ElkClass empty) {
        var root = empty.accept(reasoner.getExpressionConverter());
        return prove(new SaturationConclusionBaseFactory().getContradiction(root), reasoner::getInferences);
    }

    /** Thousands of individuals can be contradictory, and each is dear to trace. The shortest name is owl:Thing's. */
    private static List<? extends ReasonerInference<?>> oneOf(Collection<? extends ReasonerInference<?>> inferences) {
        Function<Object, String> name = inference -> ((HasReason<?>) inference).getReason().toString();
        Comparator<String> order = Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
        return inferences.stream().min(Comparator.comparing(name, order)).stream().toList();
    }

    private AxiomSet prove(Object goal, Function<Object, Collection<? extends ReasonerInference<?>>> inferences) {
        Map<Object, List<Step>> users = new HashMap<>();
        Queue<Step> ready = new PriorityQueue<>(Comparator.comparing(step -> step.axioms));
        Deque<Object> waiting = new ArrayDeque<>(seen.add(goal) ? List.of(goal) : List.of());
        while (!waiting.isEmpty()) {
            if (isCancelled.getAsBoolean()) {
                throw new CancellationException();
            }
            Object conclusion = waiting.pop();
            for (ReasonerInference<?> inference : inferences.apply(conclusion)) {
                Step step = new Step(conclusion, AxiomSet.NONE);
                if (inference instanceof IndexedAxiomInference stated) {
                    Integer place = places.get(stated.getOriginalAxiom());
                    if (place == null) {
                        continue;
                    }
                    step.axioms = AxiomSet.of(place);
                }
                for (Object premise : premisesOf(inference)) {
                    if (proved.containsKey(premise)) {
                        step.axioms = step.axioms.union(proved.get(premise));
                    } else {
                        step.unproved++;
                        users.computeIfAbsent(premise, unused -> new ArrayList<>()).add(step);
                    }
                    if (seen.add(premise)) {
                        waiting.push(premise);
                    }
                }
                if (step.unproved == 0) {
                    ready.add(step);
                }
            }
        }
        propagate(ready, users);
        return proved.get(goal);
    }

    private static List<Object> premisesOf(ReasonerInference<?> inference) {
        List<Object> premises = new ArrayList<>(inference.getPremises());
        if (inference instanceof HasReason<?> derived) {
            premises.add(derived.getReason());
        }
        return premises;
    }

    private void propagate(Queue<Step> ready, Map<Object, List<Step>> users) {
        while (!ready.isEmpty()) {
            Step step = ready.remove();
            if (proved.putIfAbsent(step.conclusion, step.axioms) == null) {
                for (Step user : users.getOrDefault(step.conclusion, List.of())) {
                    user.axioms = user.axioms.union(step.axioms);
                    if (--user.unproved == 0) {
                        ready.add(user);
                    }
                }
            }
        }
    }
}

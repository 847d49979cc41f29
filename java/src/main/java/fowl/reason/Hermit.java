package fowl.reason;

import fowl.load.ExactDataFactory;
import fowl.load.IsolatedManager;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;
import org.semanticweb.HermiT.Configuration;
import org.semanticweb.HermiT.Reasoner;
import org.semanticweb.owlapi.model.*;
import org.semanticweb.owlapi.reasoner.InferenceType;
import org.semanticweb.owlapi.reasoner.Node;

/** One piece of work for HermiT, on a thread of its own so that the caller's time limit holds. */
public final class Hermit {
    private final FutureTask<Object> task;
    private volatile Reasoner reasoner;
    private volatile boolean cancelled;

    public Hermit(List<OWLAxiom> axioms, Function<Reasoner, Object> question) {
        Callable<Object> work = () -> {
            OWLOntology ontology = IsolatedManager.emptyOntology();
            ontology.add(axioms);
            Configuration configuration = new Configuration();
            configuration.throwInconsistentOntologyException = false;
            reasoner = new Reasoner(configuration, ontology);
            return cancelled ? null : question.apply(reasoner);
        };
        task = new FutureTask<>(work);
        daemon(task);
    }

    /** The answer, or null while there is none. HermiT's refusals arrive as the exception's cause. */
    public Object await(long milliseconds) throws ExecutionException, InterruptedException {
        try {
            return task.get(milliseconds, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            return null;
        }
    }

    public void cancel() {
        cancelled = true;
        // HermiT clears an interruption whenever it begins a new test, so it is told until it stops.
        daemon(() -> {
            while (!task.isDone()) {
                if (reasoner != null) {
                    reasoner.interrupt();
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
            }
        });
    }

    /** Rows of: equivalent classes, their direct superclasses, their instances. Empty if inconsistent. */
    public static Object taxonomy(Reasoner reasoner, boolean withInstances) {
        List<Object> rows = new ArrayList<>();
        if (!reasoner.isConsistent()) {
            return rows;
        }
        reasoner.precomputeInferences(InferenceType.CLASS_HIERARCHY);
        List<Node<OWLClass>> nodes = new ArrayList<>(List.of(reasoner.getTopClassNode()));
        reasoner.getSubClasses(ExactDataFactory.INSTANCE.getOWLThing(), false).forEach(nodes::add);
        for (Node<OWLClass> node : nodes) {
            OWLClass member = node.getRepresentativeElement();
            boolean empty = node.isBottomNode();
            rows.add(List.of(
                    iris(node.entities()),
                    empty ? List.of() : iris(reasoner.getSuperClasses(member, true).entities()),
                    empty || !withInstances ? List.of() : iris(reasoner.getInstances(member, false).entities())));
        }
        return rows;
    }

    private static List<String> iris(Stream<? extends OWLEntity> entities) {
        return entities.map(entity -> entity.getIRI().toString()).toList();
    }

    private static void daemon(Runnable work) {
        Thread thread = new Thread(work, "hermit");
        thread.setDaemon(true);
        thread.start();
    }
}

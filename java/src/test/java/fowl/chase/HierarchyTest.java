package fowl.chase;

import static fowl.support.Formulas.*;
import static org.junit.jupiter.api.Assertions.*;

import fowl.chase.rules.Rules;
import fowl.plain.Plain;
import fowl.plain.Problem;
import fowl.support.RandomFormulas;
import fowl.support.Structure;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class HierarchyTest {
    private static final long UNLIMITED = 1L << 60;
    /** The classes of a random ontology. Its one property is the next predicate. */
    private static final int MANY = 60;

    /** Small batches, so that small problems have many. */
    private static Hierarchy.Limits limits(int lanes, long stall, long total) {
        return new Hierarchy.Limits(lanes, 2, 8, 4, 2_000, stall, Reply.STEPS, total, List.of(5_000L, Reply.STEPS));
    }

    private static Reply classify(
            Problem problem, int classes, Hierarchy.Limits limits, int threads, BooleanSupplier isCancelled)
            throws Exception {
        Bounds bounds = new Bounds(classes, true);
        return new Reply(new Hierarchy(Rules.of(problem), bounds, 0, classes, limits, isCancelled).run(threads));
    }

    private static Reply classify(List<Plain> formulas) throws Exception {
        return classify(problem(formulas), CLASSES, limits(1, UNLIMITED, UNLIMITED), 1, () -> false);
    }

    private static Reply classify(Problem ontology, int lanes, int threads, long total) throws Exception {
        return classify(ontology, MANY, limits(lanes, UNLIMITED, total), threads, () -> false);
    }

    private static Problem ontology(List<Plain> formulas) {
        return new Problem(formulas, formulas.size(), MANY + 1, 0, VARIABLES);
    }

    private static Problem randomOntology(int seed) {
        Random random = new Random(seed);
        List<Plain> formulas = new ArrayList<>();
        while (formulas.size() < 2 * MANY) {
            Plain one = atom(random.nextInt(MANY), X);
            Plain other = atom(random.nextInt(MANY), X);
            Plain filler = atom(random.nextInt(MANY), Y);
            formulas.add(subclass(random.nextInt(MANY), switch (random.nextInt(9)) {
                case 0 -> not(one);
                case 1, 2 -> or(one, other);
                case 3, 4 -> some(Y, and(atom(MANY, X, Y), filler));
                case 5 -> all(Y, implies(atom(MANY, X, Y), filler));
                default -> one;
            }));
        }
        return ontology(formulas);
    }

    /** The class itself, and all that the proved pairs lead to. */
    private static Set<Integer> subsumers(Reply reply, int each) {
        Set<Integer> found = new HashSet<>(Set.of(each));
        List<List<Integer>> pairs = reply.rows("proved");
        for (int before = 0; before < found.size(); ) {
            before = found.size();
            pairs.stream().filter(pair -> found.contains(pair.get(0))).forEach(pair -> found.add(pair.get(1)));
        }
        return found;
    }

    private static List<Integer> subjects(Reply reply, String field) {
        return reply.rows(field).stream().map(row -> row.get(0)).sorted().toList();
    }

    private static List<Plain> coreOf(List<Integer> empty, List<Plain> formulas) {
        return new ArrayList<>(empty.stream().skip(1).map(formulas::get).toList());
    }

    @Test
    void aSubsumptionByCasesIsProved() throws Exception {
        Reply reply = classify(List.of(subclass(P, or(atom(Q, X), atom(S, X))), subclass(Q, atom(S, X))));
        assertEquals(Set.of(List.of(P, S), List.of(Q, S)), Set.copyOf(reply.rows("proved")));
        assertEquals(List.of(List.of(P), List.of(Q), List.of(S)), reply.rows("inhabited"));
    }

    @Test
    void anEmptyClassComesWithItsFormulas() throws Exception {
        Reply reply = classify(List.of(
                subclass(P, some(Y, and(atom(R, X, Y), atom(Q, Y)))),
                subclass(S, atom(Q, X)),
                subclass(P, all(Y, implies(atom(R, X, Y), not(atom(Q, Y)))))));
        assertEquals(List.of(List.of(P, 0, 2)), reply.rows("empty"));
    }

    @Test
    void aContradictionComesWithItsCore() throws Exception {
        Reply reply = classify(List.of(atom(Q, B), atom(P, A), all(X, not(atom(P, X)))));
        assertEquals("REFUTED", reply.end());
        assertArrayEquals(new int[] {1, 2}, reply.core());
    }

    @Test
    void aConditionEmptiesNoClass() throws Exception {
        Problem problem = new Problem(List.of(all(X, not(atom(P, X)))), 0, PREDICATES, 2, VARIABLES);
        Reply reply = classify(problem, CLASSES, limits(1, UNLIMITED, UNLIMITED), 1, () -> false);
        assertEquals(List.of(), reply.rows("empty"));
        assertEquals(List.of(Q, S), subjects(reply, "inhabited"));
    }

    @Test
    void onASmallDomainItAgreesWithBruteForce() throws Exception {
        Random random = new Random(5);
        RandomFormulas made = new RandomFormulas(random);
        int empty = 0;
        for (int round = 0; round < 60; round++) {
            List<Plain> formulas = new ArrayList<>(List.of(ONLY_A_AND_B));
            while (formulas.size() < 6) {
                formulas.add(subclass(random.nextInt(CLASSES), made.aboutX(2)));
            }
            List<Structure> models = Structure.upToSizeTwo(formulas);
            Reply reply = classify(formulas);
            for (int each = 0; each < CLASSES; each++) {
                boolean isEmpty = holdsInAll(models, all(X, not(atom(each, X))));
                assertEquals(isEmpty, subjects(reply, "empty").contains(each), formulas::toString);
                assertEquals(!isEmpty, reply.rows("inhabited").contains(List.of(each)), formulas::toString);
                for (int other = 0; other < CLASSES && !isEmpty; other++) {
                    boolean follows = holdsInAll(models, subclass(each, atom(other, X)));
                    assertEquals(follows, subsumers(reply, each).contains(other), formulas::toString);
                }
            }
            for (List<Integer> row : reply.rows("empty")) {
                empty++;
                List<Plain> core = coreOf(row, formulas);
                core.add(some(X, atom(row.get(0), X)));
                assertEquals(List.of(), Structure.upToSizeTwo(core), core::toString);
            }
        }
        assertTrue(empty > 10, "empty: " + empty);
    }

    private static boolean holdsInAll(List<Structure> models, Plain sentence) {
        return models.stream().allMatch(model -> model.satisfies(sentence));
    }

    /** Here a proof uses clauses that were learnt in earlier batches, about other classes. */
    @Test
    void theFormulasOfAnEmptyClassSufficeToProveIt() throws Exception {
        int empty = 0;
        for (int seed = 0; seed < 25; seed++) {
            Problem ontology = randomOntology(seed);
            for (List<Integer> row : classify(ontology, 2, 1, UNLIMITED).rows("empty")) {
                empty++;
                List<Plain> core = coreOf(row, ontology.formulas());
                core.add(some(X, atom(row.get(0), X)));
                assertEquals("REFUTED", Reply.answer(ontology(core), 0).end(), core::toString);
            }
        }
        assertTrue(empty > 100, "empty: " + empty);
    }

    @Test
    void theReplyDoesNotDependOnTheThreads() throws Exception {
        for (int seed = 0; seed < 10; seed++) {
            Problem ontology = randomOntology(seed);
            long half = classify(ontology, 3, 1, UNLIMITED).steps() / 2;
            for (long total : new long[] {UNLIMITED, half}) {
                String alone = classify(ontology, 3, 1, total).text();
                assertEquals(alone, classify(ontology, 3, 2, total).text());
                assertEquals(alone, classify(ontology, 3, 8, total).text());
            }
        }
    }

    @Test
    void theHierarchyDoesNotDependOnTheLanes() throws Exception {
        for (int seed = 0; seed < 10; seed++) {
            Reply one = classify(randomOntology(seed), 1, 1, UNLIMITED);
            Reply three = classify(randomOntology(seed), 3, 1, UNLIMITED);
            assertEquals(subjects(one, "empty"), subjects(three, "empty"));
            assertEquals(one.rows("inhabited"), three.rows("inhabited"));
            for (int each : subjects(one, "inhabited")) {
                assertEquals(subsumers(one, each), subsumers(three, each));
            }
        }
    }

    @Test
    void aLimitOnlyCutsTheWorkShort() throws Exception {
        Reply whole = classify(randomOntology(0), 2, 2, UNLIMITED);
        Reply part = classify(randomOntology(0), 2, 2, whole.steps() / 2);
        assertEquals("MODEL", part.end());
        assertFalse(part.isStopped());
        assertTrue(part.steps() < whole.steps());
        assertTrue(whole.rows("proved").containsAll(part.rows("proved")));
        assertTrue(whole.rows("empty").containsAll(part.rows("empty")));
    }

    @Test
    void itEndsAtTheLimitOfStepsWithoutAFinding() throws Exception {
        Problem endless = problem(List.of(
                subclass(P, some(Y, and(atom(R, X, Y), atom(P, Y)))), R_IS_TRANSITIVE, all(X, not(atom(R, X, X)))));
        Reply patient = classify(endless, CLASSES, limits(1, UNLIMITED, UNLIMITED), 1, () -> false);
        Reply stalled = classify(endless, CLASSES, limits(1, 1_000, UNLIMITED), 1, () -> false);
        assertTrue(stalled.steps() < patient.steps() / 2);
        assertFalse(stalled.isStopped());
        assertEquals(List.of(Q, S), subjects(patient, "inhabited"));
    }

    @Test
    void aCancelledRunReportsWhatItHas() throws Exception {
        for (int threads = 1; threads <= 2; threads++) {
            Bounds bounds = new Bounds(MANY, true);
            Hierarchy hierarchy = new Hierarchy(Rules.of(randomOntology(0)), bounds, 0, MANY,
                    limits(2, UNLIMITED, UNLIMITED), () -> bounds.findings() > 0);
            Reply reply = new Reply(hierarchy.run(threads));
            assertTrue(reply.isStopped());
            assertEquals("MODEL", reply.end());
            assertFalse(reply.rows("inhabited").isEmpty());
        }
    }
}

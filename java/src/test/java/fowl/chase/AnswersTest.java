package fowl.chase;

import static fowl.support.Formulas.*;
import static org.junit.jupiter.api.Assertions.*;

import fowl.plain.Plain;
import fowl.plain.Plain.*;
import fowl.plain.Problem;
import fowl.support.RandomFormulas;
import fowl.support.Structure;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AnswersTest {
    private static Reply answer(Plain... formulas) {
        return Reply.answer(problem(List.of(formulas)), CLASSES);
    }

    @Test
    void aCoreLeavesOutWhatTheRefutationDidNotUse() {
        Reply reply = answer(atom(P, A), atom(S, B), subclass(P, atom(Q, X)), not(atom(Q, A)));
        assertEquals("REFUTED", reply.end());
        assertArrayEquals(new int[] {0, 2, 3}, reply.core());
    }

    @Test
    void anEndlessChainOfWitnessesIsFoldedIntoAFiniteModel() {
        Plain endless = subclass(P, some(Y, and(atom(R, X, Y), atom(P, Y), not(new Equal(X, Y)))));
        Reply reply = answer(atom(P, A), endless);
        assertEquals("MODEL", reply.end());
        assertTrue(reply.model().satisfies(endless));
    }

    @Test
    void aProblemWithOnlyInfiniteModelsIsNotRefuted() {
        Reply reply = answer(all(X, some(Y, atom(R, X, Y))), R_IS_TRANSITIVE, all(X, not(atom(R, X, X))));
        assertTrue(List.of("STUCK", "OUT_OF_WORK").contains(reply.end()), reply.end());
    }

    @Test
    void aMaximumCardinalityMergesElements() {
        Plain atMostOne = not(new AtLeast(2, X.number(), atom(P, X)));
        Reply reply = answer(atom(P, A), atom(P, B), atom(Q, A), atMostOne);
        assertTrue(reply.rows("proved").contains(List.of(Q, B.number())));
        assertEquals("REFUTED", answer(atom(P, A), atom(P, B), new Distinct(List.of(A, B)), atMostOne).end());
    }

    @Test
    void aFactThatFollowsByCasesIsProved() {
        Reply reply = answer(or(atom(P, A), atom(Q, A)), subclass(P, atom(S, X)), subclass(Q, atom(S, X)));
        assertEquals(List.of(List.of(S, A.number())), reply.rows("proved"));
        assertEquals(List.of(), reply.rows("doubtful"));
    }

    @Test
    void aConflictWithAConditionIsNoProof() {
        List<Plain> clash = List.of(atom(P, A), not(atom(P, A)));
        assertEquals("STUCK", Reply.answer(new Problem(clash, 1, PREDICATES, 2, VARIABLES), 0).end());
    }

    @Test
    void whatHasAModelIsNeverRefutedAndNearlyAlwaysGetsOne() {
        Random random = new Random(1);
        RandomFormulas made = new RandomFormulas(random);
        int models = 0;
        for (int round = 0; round < 500; round++) {
            Structure planted = Structure.random(random, random.nextInt(1, 5));
            List<Plain> formulas = new ArrayList<>();
            for (int left = random.nextInt(1, 9); left > 0; left--) {
                Plain sentence = made.sentence(3);
                formulas.add(planted.satisfies(sentence) ? sentence : not(sentence));
            }
            Reply reply = Reply.answer(problem(formulas), CLASSES);
            assertNotEquals("REFUTED", reply.end(), formulas::toString);
            for (List<Integer> fact : reply.rows("proved")) {
                assertTrue(planted.satisfies(atom(fact.get(0), new Constant(fact.get(1)))), formulas::toString);
            }
            if (reply.end().equals("MODEL")) {
                models++;
                assertTrue(formulas.stream().allMatch(reply.model()::satisfies), formulas::toString);
            }
        }
        assertTrue(models > 450, "models: " + models);
    }

    @Test
    void onASmallDomainItAgreesWithBruteForce() {
        Random random = new Random(2);
        RandomFormulas made = new RandomFormulas(random);
        int refuted = 0;
        for (int round = 0; round < 200; round++) {
            List<Plain> formulas = new ArrayList<>(List.of(ONLY_A_AND_B));
            for (int left = random.nextInt(1, 7); left > 0; left--) {
                formulas.add(made.sentence(3));
            }
            List<Structure> models = Structure.upToSizeTwo(formulas);
            Reply reply = Reply.answer(problem(formulas), CLASSES);
            assertEquals(models.isEmpty() ? "REFUTED" : "MODEL", reply.end(), formulas::toString);
            if (models.isEmpty()) {
                refuted++;
                List<Plain> core = at(formulas, reply.core());
                assertEquals(List.of(), Structure.upToSizeTwo(core), core::toString);
                assertNotEquals("MODEL", Reply.answer(problem(core), 0).end(), core::toString);
            } else {
                assertProvesWhatFollows(reply, models, formulas);
            }
        }
        assertTrue(refuted > 40 && refuted < 160, "refuted: " + refuted);
    }

    private static void assertProvesWhatFollows(Reply reply, List<Structure> models, List<Plain> formulas) {
        for (int each = 0; each < CLASSES; each++) {
            for (Constant constant : List.of(A, B)) {
                Plain fact = atom(each, constant);
                boolean follows = models.stream().allMatch(model -> model.satisfies(fact));
                boolean isProved = reply.rows("proved").contains(List.of(each, constant.number()));
                assertEquals(follows, isProved, () -> fact + " from " + formulas);
            }
        }
    }

    @Test
    void noProofRestsOnACondition() {
        Random random = new Random(3);
        RandomFormulas made = new RandomFormulas(random);
        for (int round = 0; round < 150; round++) {
            List<Plain> formulas = List.of(made.sentence(2), made.sentence(2), made.sentence(2), made.sentence(2));
            List<Structure> models = Structure.upToSizeTwo(formulas.subList(0, 2));
            Reply reply = Reply.answer(new Problem(formulas, 2, PREDICATES, 2, VARIABLES), CLASSES);
            assertTrue(models.isEmpty() || !reply.end().equals("REFUTED"), formulas::toString);
            for (List<Integer> row : reply.rows("proved")) {
                Plain fact = atom(row.get(0), new Constant(row.get(1)));
                assertTrue(models.stream().allMatch(model -> model.satisfies(fact)), formulas::toString);
            }
        }
    }
}

package fowl.evaluate;

import static fowl.support.Formulas.*;
import static org.junit.jupiter.api.Assertions.*;

import fowl.plain.Plain;
import fowl.plain.Plain.*;
import fowl.support.RandomFormulas;
import fowl.support.Structure;
import fowl.work.Halt;
import fowl.work.Meter;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class EvaluatorTest {
    private static Evaluator evaluator(Plain... formulas) {
        return new Evaluator(problem(List.of(formulas)), new Meter(() -> false));
    }

    /** R is the order on the elements, but for the one pair `missing`. A is 0, and B is 1. */
    private static Model order(int size, List<Integer> missing) {
        Model model = new Model(size, new int[] {0, 1}, PREDICATES);
        for (int one = 0; one < size; one++) {
            for (int other = one; other < size; other++) {
                if (!missing.equals(List.of(one, other))) {
                    model.add(R, new int[] {one, other});
                }
            }
        }
        return model;
    }

    @Test
    void namesTheFirstFalseFormula() {
        Model model = order(3, List.of());
        assertEquals(-1, evaluator(atom(R, A, B), all(X, atom(R, A, X))).firstFailure(model));
        assertEquals(1, evaluator(atom(R, A, B), atom(R, B, A), atom(P, A)).firstFailure(model));
    }

    @Test
    void countsDifferentElements() {
        Model model = order(4, List.of());
        Plain three = new AtLeast(3, X.number(), atom(R, B, X));
        assertEquals(1, evaluator(three, new AtLeast(4, X.number(), atom(R, B, X))).firstFailure(model));
    }

    @Test
    void aFunctionIsZeroWhereItHasNoRow() {
        Model model = order(3, List.of());
        model.add(F, new int[] {0, 1});
        assertEquals(-1, evaluator(new Equal(f(A), B), new Equal(f(B), A)).firstFailure(model));
    }

    @Test
    void aQuantifierMayBindSeveralVariables() {
        List<Integer> both = List.of(X.number(), Y.number());
        Plain total = new Quantified(true, both, or(atom(R, X, Y), atom(R, Y, X)));
        assertEquals(-1, evaluator(total).firstFailure(order(4, List.of())));
        assertEquals(0, evaluator(total).firstFailure(order(4, List.of(1, 3))));
    }

    @Test
    void findsTheOneLinkThatADenseChainLacks() {
        Evaluator evaluator = evaluator(R_IS_TRANSITIVE);
        assertEquals(-1, evaluator.firstFailure(order(70, List.of())));
        for (List<Integer> missing : List.of(List.of(0, 11), List.of(0, 69), List.of(3, 64))) {
            assertEquals(0, evaluator.firstFailure(order(70, missing)), missing::toString);
        }
    }

    @Test
    void refusesElementsOutsideTheDomain() {
        assertThrows(IllegalArgumentException.class, () -> new Model(0, new int[0], 1));
        assertThrows(IllegalArgumentException.class, () -> new Model(2, new int[] {2}, 1));
        assertThrows(IllegalArgumentException.class, () -> order(2, List.of()).add(P, new int[] {-1}));
    }

    @Test
    void givesNoAnswerPastItsLimit() {
        Meter meter = new Meter(() -> false);
        meter.limitTo(100);
        Evaluator evaluator = new Evaluator(problem(List.of(R_IS_TRANSITIVE)), meter);
        assertFalse(assertThrows(Halt.class, () -> evaluator.firstFailure(order(70, List.of()))).isCancelled);
    }

    /** One evaluator takes several models, as in the chase. The larger ones reach its indexes and bit sets. */
    @Test
    void agreesWithTheDefinitionOfTruth() {
        Random random = new Random(0);
        RandomFormulas formulas = new RandomFormulas(random);
        for (int round = 0; round < 3000; round++) {
            Plain sentence = formulas.sentence(random.nextInt(1, 6));
            Evaluator evaluator = evaluator(sentence);
            for (int size : new int[] {1, 2, 3, round % 10 == 0 ? 12 : 4}) {
                Structure structure = Structure.random(random, size);
                boolean isTrue = evaluator.firstFailure(structure.toModel()) < 0;
                assertEquals(structure.satisfies(sentence), isTrue, sentence::toString);
            }
        }
    }
}

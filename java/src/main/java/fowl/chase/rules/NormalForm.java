package fowl.chase.rules;

import static fowl.chase.rules.Rules.EQUAL;
import static fowl.chase.rules.Rules.EXISTS;

import fowl.chase.state.Atoms;
import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Brings a rule into the form that the search needs. */
final class NormalForm {
    private NormalForm() {}

    /**
     * No variable is equated in the body, the body has every variable, and they count up from 0.
     * Null if the rule says nothing.
     */
    static Rules.Rule rule(List<int[]> givenBody, List<int[]> givenHead, int source) {
        List<int[]> body = copies(givenBody);
        List<int[]> head = copies(givenHead);
        for (int[] atom : body) {
            if (atom[0] == EQUAL && Math.min(atom[1], atom[2]) < 0) {
                int variable = Math.min(atom[1], atom[2]);
                int term = Math.max(atom[1], atom[2]);
                replace(body, variable, term);
                replace(head, variable, term);
            }
        }
        body.removeIf(NormalForm::isTrivial);
        if (head.stream().anyMatch(NormalForm::isTrivial)) {
            return null;
        }
        TIntArrayList variables = new TIntArrayList();
        renumber(body, variables);
        int bound = variables.size();
        renumber(head, variables);
        for (int loose = bound; loose < variables.size(); loose++) {
            body.add(new int[] {EXISTS, ~loose});
        }
        return new Rules.Rule(body.toArray(new int[0][]), head.toArray(new int[0][]), variables.size(), source);
    }

    /** The atom with each variable numbered by its place in the frame. */
    static int[] inTermsOf(int[] frame, int[] atom) {
        TIntArrayList variables = new TIntArrayList(Arrays.copyOfRange(frame, 1, frame.length));
        int[] renumbered = atom.clone();
        renumber(List.of(renumbered), variables);
        return renumbered;
    }

    private static boolean isTrivial(int[] atom) {
        return atom[0] == EQUAL && atom[1] == atom[2];
    }

    private static List<int[]> copies(List<int[]> atoms) {
        List<int[]> copies = new ArrayList<>(atoms.size());
        for (int[] atom : atoms) {
            copies.add(atom.clone());
        }
        return copies;
    }

    private static void replace(List<int[]> atoms, int variable, int term) {
        for (int[] atom : atoms) {
            for (int place = 1; place < atom.length; place++) {
                atom[place] = atom[place] == variable ? term : atom[place];
            }
        }
    }

    private static void renumber(List<int[]> atoms, TIntArrayList variables) {
        for (int[] atom : atoms) {
            for (int place = 1; place < atom.length; place++) {
                if (atom[place] < 0) {
                    if (!variables.contains(atom[place])) {
                        variables.add(atom[place]);
                    }
                    atom[place] = ~variables.indexOf(atom[place]);
                }
            }
            Atoms.putInOrder(atom);
        }
    }
}

package fowl.chase.state;

import static fowl.chase.rules.Rules.EQUAL;
import static fowl.chase.rules.Rules.EXISTS;
import static fowl.chase.rules.Rules.FIRST_PREDICATE;

import fowl.chase.rules.Rules;
import fowl.evaluate.Model;
import fowl.work.Meter;
import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The elements, and what is true of them so far.
 *
 * <p>Of equal elements the oldest stands for all, and gets a copy of every fact about the others.
 * A named one gets copies in return, since a rule or an assumption may speak of it.
 */
public final class World {
    public static final class Element {
        public final boolean isShared;
        /** Whether it is a constant, or a root: an element for assumptions. */
        public boolean isNamed;
        /** How many Skolem elements lead to it, with itself. */
        public final int depth;
        /** The predicates of its unary facts. */
        public final TIntArrayList types = new TIntArrayList(4);
        private final TIntArrayList mentions = new TIntArrayList(4);
        /** The true equations by which it passes its facts on. */
        private final TIntArrayList equations = new TIntArrayList(0);
        private int olderEquals;

        private Element(boolean isShared, int depth) {
            this.isShared = isShared;
            this.depth = depth;
        }
    }

    public final Rules rules;
    public final Meter meter;
    public final Atoms atoms = new Atoms();
    public final Trail trail = new Trail();
    public final Facts facts;
    public final Links links;
    public final List<Element> elements = new ArrayList<>();

    public World(Rules rules, Meter meter) {
        this.rules = rules;
        this.meter = meter;
        facts = new Facts(atoms, rules.predicates);
        links = new Links(atoms, facts, rules.predicates);
        trail.makeRoomFor(Atoms.NONE);
        while (elements.size() < rules.constants()) {
            int exists = number(EXISTS, newNamedElement());
            trail.imply(exists, Clause.ofLogic(exists));
        }
    }

    public int newElement(boolean isShared, int depth) {
        elements.add(new Element(isShared, depth));
        return elements.size() - 1;
    }

    public int newNamedElement() {
        int element = newElement(false, 0);
        elements.get(element).isNamed = true;
        return element;
    }

    public int number(int... atom) {
        int number = atoms.find(atom);
        if (number == Atoms.NONE) {
            number = atoms.add(atom);
            trail.makeRoomFor(number);
            if (atom[0] == EQUAL) {
                ruleOutIfApart(number, atom[1], atom[2]);
            }
        }
        return number;
    }

    public boolean holds(int... atom) {
        return trail.isTrue(atoms.find(atom));
    }

    private void ruleOutIfApart(int equation, int one, int other) {
        if (elements.get(one).isShared || elements.get(other).isShared) {
            trail.ruleOut(equation, Clause.ofLogic(-equation));
            return;
        }
        for (Integer source : rules.apart.getOrDefault(one, List.of())) {
            if (rules.apart.getOrDefault(other, List.of()).contains(source)) {
                trail.ruleOut(equation, Clause.of(new int[] {-equation}, source, rules));
                return;
            }
        }
    }

    /** Whether it mentions an element that an older one stands for. */
    public boolean isCopied(int[] atom) {
        for (int place = 1; place < atom.length; place++) {
            if (elements.get(atom[place]).olderEquals > 0) {
                return true;
            }
        }
        return false;
    }

    /** Whether it mentions an unnamed element that an older one stands for. No rule need fire on it. */
    public boolean isStale(int[] atom) {
        for (int place = 1; place < atom.length; place++) {
            Element element = elements.get(atom[place]);
            if (element.olderEquals > 0 && !element.isNamed) {
                return true;
            }
        }
        return false;
    }

    public void add(int number) {
        int[] atom = atoms.get(number);
        facts.add(number);
        links.set(atom, true);
        if (atom.length == 2) {
            elements.get(atom[1]).types.add(atom[0]);
        }
        for (int place = 1; place < atom.length; place++) {
            Element element = elements.get(atom[place]);
            element.mentions.add(number);
            for (int i = 0; i < element.equations.size(); i++) {
                copy(number, atom[place], element.equations.getQuick(i));
            }
        }
        if (atom[0] == EQUAL) {
            elements.get(atom[2]).olderEquals++;
            passOn(atom[2], number);
            if (elements.get(atom[2]).isNamed) {
                passOn(atom[1], number);
            }
        }
    }

    public void retract(int number) {
        int[] atom = atoms.get(number);
        facts.retract(number);
        if (atom.length == 2) {
            Facts.dropLast(elements.get(atom[1]).types);
        }
        for (int place = 1; place < atom.length; place++) {
            Facts.dropLast(elements.get(atom[place]).mentions);
        }
        if (atom[0] == EQUAL) {
            elements.get(atom[2]).olderEquals--;
            Facts.dropLast(elements.get(atom[2]).equations);
            if (elements.get(atom[2]).isNamed) {
                Facts.dropLast(elements.get(atom[1]).equations);
            }
        }
    }

    private void passOn(int from, int equation) {
        Element element = elements.get(from);
        element.equations.add(equation);
        for (int i = 0; i < element.mentions.size(); i++) {
            copy(element.mentions.getQuick(i), from, equation);
        }
    }

    /** One place at a time, since a rule may name either of two equal constants in each. */
    private void copy(int fact, int from, int equation) {
        meter.add(2);
        int[] sides = atoms.get(equation);
        int[] atom = atoms.get(fact);
        for (int place = 1; place < atom.length; place++) {
            if (atom[place] == from) {
                int[] moved = atom.clone();
                moved[place] = sides[1] == from ? sides[2] : sides[1];
                Atoms.putInOrder(moved);
                if ((moved[0] != EQUAL || moved[1] != moved[2]) && !holds(moved)) {
                    int copy = number(moved);
                    trail.imply(copy, Clause.ofLogic(-fact, -equation, copy));
                }
            }
        }
    }

    /** The facts as they stand, in the problem's own predicates. */
    public Model toModel() {
        meter.add(2L * trail.literals.size());
        int[] places = new int[elements.size()];
        Arrays.fill(places, -1);
        int size = 0;
        TIntArrayList existing = facts.of(EXISTS);
        for (int i = 0; i < existing.size(); i++) {
            int[] atom = atoms.get(existing.getQuick(i));
            places[atom[1]] = isCopied(atom) ? -1 : size++;
        }
        int[] constants = new int[rules.problem.constants()];
        Arrays.setAll(constants, constant -> places[oldestEqualOf(constant)]);
        Model model = new Model(size, constants, rules.problem.predicates());
        for (int i = 0; i < trail.literals.size(); i++) {
            int literal = trail.literals.getQuick(i);
            if (literal > 0 && rules.isOwn(atoms.get(literal)[0])) {
                addRow(model, atoms.get(literal), places);
            }
        }
        return model;
    }

    private static void addRow(Model model, int[] atom, int[] places) {
        int[] row = new int[atom.length - 1];
        for (int place = 0; place < row.length; place++) {
            row[place] = places[atom[place + 1]];
            if (row[place] < 0) {
                return;
            }
        }
        model.add(atom[0] - FIRST_PREDICATE, row);
    }

    int oldestEqualOf(int element) {
        int oldest = element;
        TIntArrayList equations = elements.get(element).equations;
        for (int i = 0; i < equations.size(); i++) {
            oldest = Math.min(oldest, atoms.get(equations.getQuick(i))[1]);
        }
        return oldest == element ? element : oldestEqualOf(oldest);
    }
}

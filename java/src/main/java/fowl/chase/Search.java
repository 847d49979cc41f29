package fowl.chase;

import fowl.chase.rules.Rules;
import fowl.chase.state.Atoms;
import fowl.chase.state.Clause;
import fowl.chase.state.Trail;
import fowl.chase.state.World;
import fowl.work.Meter;
import gnu.trove.list.array.TIntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Answers one question after another about the same rules, and keeps what it learns. It serves one thread. */
final class Search {
    enum End {
        /** The world is a candidate, which the caller must check. */
        MODEL,
        /** The certain formulas contradict each other. */
        REFUTED,
        /** It would get no further with more work. */
        STUCK,
        /** It reached a limit of steps. */
        OUT_OF_WORK,
        /** It was cancelled. */
        STOPPED
    }

    /** The state to restore when a decision is undone. */
    private record Checkpoint(Agenda.Mark[] agendas, int nextAssumption) {}

    /** The steps that one turn of the main loop counts as, without its joins. */
    private static final int STEPS_TO_A_TURN = 8;
    /** The memory allowed for an atom, with its clause, its indexes and a margin for other searches. */
    private static final int BYTES_TO_AN_ATOM = 1_000;

    final World world;
    private final Meter meter;
    private final Trail trail;
    private final Learning learning;
    private final Witnesses witnesses;
    private final Triggers triggers;
    private final Triggers chains;
    /** Disjunctions of equations. They come first, so that no element gets witnesses that its equal has. */
    private final Agenda<Clause> merges = new Agenda<>();
    private final Agenda<Integer> needs = new Agenda<>();
    /** Needs for several witnesses. They wait, since the witnesses of other needs often meet them. */
    private final Agenda<Integer> largeNeeds = new Agenda<>();
    /** The other disjunctions come last, when most is known about them. */
    private final Agenda<Clause> choices = new Agenda<>();
    /** Facts for property chains. Without assumptions they wait, so that backtracking does not waste their work. */
    private final Agenda<Integer> links = new Agenda<>();
    private final List<Agenda<?>> agendas = List.of(merges, needs, largeNeeds, choices, links);
    private final List<Checkpoint> checkpoints = new ArrayList<>();
    private final BitSet isNeed = new BitSet();
    /** Phase saving: the atoms that were true before a backtrack. Choosing them again avoids the same conflicts. */
    private final BitSet wasTrue = new BitSet();
    private final TIntArrayList roots = new TIntArrayList();
    private final long mostAtoms = Runtime.getRuntime().maxMemory() / BYTES_TO_AN_ATOM;
    private int[] assumptions = {};
    private int nextAssumption;

    Search(Rules rules, Meter meter) {
        this.meter = meter;
        world = new World(rules, meter);
        trail = world.trail;
        learning = new Learning(trail, meter);
        witnesses = new Witnesses(world);
        Consumer<Clause> onChoice = clause -> (isMerge(clause) ? merges : choices).add(clause);
        var byKind = rules.rules.stream().collect(Collectors.partitioningBy(Rules.Rule::isChain));
        triggers = new Triggers(world, byKind.get(false), onChoice);
        chains = new Triggers(world, byKind.get(true), onChoice);
        rules.existentials.keySet().forEach(isNeed::set);
    }

    /** An element of which nothing is known. It exists once something is assumed of it. */
    int root(int number) {
        while (roots.size() <= number) {
            roots.add(world.newNamedElement());
        }
        return roots.get(number);
    }

    int clausesLearnt() {
        return learning.count;
    }

    /** After REFUTED: the positions of the formulas that the refutation used. */
    int[] core() {
        return learning.sourcesOf(trail.conflict).stream().toArray();
    }

    /** The positions of the formulas that prove a literal which is pure and of level 0. */
    int[] coreOf(int literal) {
        return learning.sourcesOf(trail.reasonOf(literal)).stream().toArray();
    }

    /**
     * Decides each assumption in turn, but skips one that is false by then. So a MODEL need not satisfy
     * them all. The trail is left for the caller to read.
     */
    End solve(int[] given, long mostSteps) {
        long began = meter.steps();
        if (trail.level() > 0) {
            backtrack(0);
        }
        assumptions = given;
        nextAssumption = 0;
        witnesses.isTooDeep = false;
        boolean hasBegun = false;
        while (meter.steps() - began < mostSteps) {
            meter.spend(STEPS_TO_A_TURN);
            if (trail.conflict != null) {
                if (!recovers(trail.conflict)) {
                    return isProof(trail.conflict) ? End.REFUTED : End.STUCK;
                }
            } else if (witnesses.isTooDeep || world.atoms.end() > mostAtoms) {
                return End.STUCK;
            } else if (trail.done < trail.literals.size()) {
                propagate(trail.literals.getQuick(trail.done++));
            } else if (!hasBegun && assumptions.length > 0 && !links.isEmpty()) {
                chains.fire(links.removeLast());
            } else if (!hasBegun) {
                hasBegun = true;
                agendas.forEach(Agenda::beginQuestion);
            } else if (!advances()) {
                return End.MODEL;
            }
        }
        return End.OUT_OF_WORK;
    }

    private void propagate(int literal) {
        if (literal > 0) {
            world.add(literal);
            int[] atom = world.atoms.get(literal);
            if (isAboutRoot(atom)) {
                int exists = world.number(Rules.EXISTS, atom[1]);
                trail.imply(exists, Clause.ofLogic(-literal, exists));
            }
            if (!world.isStale(atom)) {
                triggers.fire(literal);
                if (assumptions.length > 0) {
                    chains.fire(literal);
                } else if (chains.watches(atom[0])) {
                    links.add(literal);
                }
                if (isNeed.get(atom[0])) {
                    (world.rules.existentials.get(atom[0]).size() > 1 ? largeNeeds : needs).add(literal);
                }
            }
        }
        learning.onFalse(-literal);
    }

    private boolean recovers(Clause conflict) {
        int level = learning.levelOf(conflict);
        if (level == 0) {
            return false;
        }
        List<Clause> learnt = learning.analyse(conflict, level);
        backtrack(level - 1);
        for (Clause clause : learnt) {
            trail.imply(clause.literals[0], clause);
        }
        return true;
    }

    private boolean isProof(Clause conflict) {
        boolean isProof = !conflict.isConditional;
        for (int literal : conflict.literals) {
            isProof &= trail.isPure(literal);
        }
        return isProof;
    }

    private void backtrack(int level) {
        int before = trail.literals.size();
        trail.backtrack(level, world::retract, atom -> {
            world.links.set(world.atoms.get(atom), false);
            wasTrue.set(atom);
        });
        meter.add(2L * (before - trail.done));
        Checkpoint checkpoint = checkpoints.get(level);
        checkpoints.subList(level, checkpoints.size()).clear();
        for (int i = 0; i < agendas.size(); i++) {
            agendas.get(i).restore(checkpoint.agendas()[i]);
        }
        nextAssumption = checkpoint.nextAssumption();
    }

    private void decide(int literal) {
        Agenda.Mark[] now = {merges.mark(), needs.mark(), largeNeeds.mark(), choices.mark(), links.mark()};
        checkpoints.add(new Checkpoint(now, nextAssumption));
        trail.decide(literal);
    }

    /** Takes one step towards a model. False if none is left to take. */
    private boolean advances() {
        for (; nextAssumption < assumptions.length; nextAssumption++) {
            if (trail.isOpen(assumptions[nextAssumption])) {
                decide(assumptions[nextAssumption]);
                return true;
            }
        }
        if (chooses(merges, true) || chooses(merges, false)) {
            return true;
        }
        // What the assumptions brought comes first, since it may refute them. Without any, the oldest need does.
        if (assumptions.length == 0 && (meets(needs, false) || meets(needs, true))) {
            return true;
        }
        if (advancesAmong(true) || advancesAmong(false)) {
            return true;
        }
        if (follows(false) || follows(true)) {
            return true;
        }
        Clause violation = Cardinalities.violation(world);
        return violation != null && settles(violation);
    }

    private boolean follows(boolean amongNew) {
        Integer link = links.peek(amongNew);
        if (link != null) {
            chains.fire(link);
            links.pass(amongNew);
        }
        return link != null;
    }

    private boolean advancesAmong(boolean newOnes) {
        return meets(needs, newOnes) || meets(largeNeeds, newOnes) || chooses(choices, newOnes);
    }

    private boolean chooses(Agenda<Clause> agenda, boolean amongNew) {
        for (Clause clause = agenda.peek(amongNew); clause != null; clause = agenda.peek(amongNew)) {
            if (settles(clause)) {
                return true;
            }
            agenda.pass(amongNew);
        }
        return false;
    }

    private boolean isMerge(Clause clause) {
        for (int literal : clause.literals) {
            if (literal > 0 && world.atoms.get(literal)[0] != Rules.EQUAL) {
                return false;
            }
        }
        return true;
    }

    /** Decides or propagates one of its literals. False if it holds, or mentions an element that was merged away. */
    private boolean settles(Clause clause) {
        meter.add(clause.literals.length);
        int best = Atoms.NONE;
        for (int literal : clause.literals) {
            if (trail.isTrue(literal) || world.isStale(world.atoms.get(Math.abs(literal)))) {
                return false;
            }
            if (trail.isOpen(literal) && (best == Atoms.NONE || priority(literal) > priority(best))) {
                best = literal;
            }
        }
        if (trail.leavesChoice(clause)) {
            decide(best);
        }
        return true;
    }

    /**
     * The branching heuristic. It prefers the user's predicates, since a helper may require new elements.
     * For a root it prefers helpers, so that the model rules out as many subsumers as it can.
     */
    private int priority(int number) {
        int[] atom = world.atoms.get(number);
        boolean isCheap = world.rules.isOwn(atom[0]) != isAboutRoot(atom);
        return (atom[0] == Rules.EQUAL ? 0 : isCheap ? 2 : 1) + (wasTrue.get(number) ? 3 : 0);
    }

    private boolean isAboutRoot(int[] atom) {
        return atom.length == 2 && atom[1] >= world.rules.constants() && world.elements.get(atom[1]).isNamed;
    }

    private boolean meets(Agenda<Integer> agenda, boolean amongNew) {
        for (Integer need = agenda.peek(amongNew); need != null; need = agenda.peek(amongNew)) {
            int[] atom = world.atoms.get(need);
            for (Rules.Existential existential : world.rules.existentials.get(atom[0])) {
                meter.add(2);
                if (!world.isCopied(atom) && !witnesses.isMet(atom, existential)) {
                    int guess = witnesses.choose(need, existential);
                    if (guess != Atoms.NONE) {
                        decide(guess);
                    }
                    return true;
                }
            }
            agenda.pass(amongNew);
        }
        return false;
    }
}

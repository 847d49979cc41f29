package fowl.translate;

import static fowl.fol.Logic.*;
import static fowl.translate.Atoms.*;
import static fowl.translate.ClassExpressions.guard;

import fowl.fol.Formula;
import fowl.fol.Symbol;
import fowl.fol.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.semanticweb.owlapi.model.*;

/** Turns each logical axiom into one closed formula (Direct Semantics, tables 5 to 10). */
public final class Axioms implements OWLAxiomVisitorEx<Formula> {
    private static final int LARGEST_PAIRWISE = 32;

    private final boolean dlSafe;
    private final boolean asserted;
    private final Map<OWLClassExpression, Symbol> definitions = new HashMap<>();
    private int position;
    private int helpers;
    private Scope scope;

    /**
     * @param dlSafe whether rules bind named individuals only
     * @param asserted false where the formulas will be negated, which rules out the compact
     *     encodings: with their helper symbols they are satisfiable together with the axiom, but
     *     not equivalent to it
     */
    public Axioms(boolean dlSafe, boolean asserted) {
        this.dlSafe = dlSafe;
        this.asserted = asserted;
    }

    public Formula translate(OWLAxiom axiom, int place) {
        position = place;
        helpers = 0;
        scope = new Scope(definitions);
        return axiom.accept(this);
    }

    @Override
    public <T> Formula doDefault(T axiom) {
        throw new IllegalStateException("no translation for " + axiom);
    }

    // Table 5: class expression axioms

    @Override
    public Formula visit(OWLSubClassOfAxiom a) {
        Term x = scope.fresh();
        return forall(x, implies(and(guard(a.getSubClass(), x), in(a.getSubClass(), x)), in(a.getSuperClass(), x)));
    }

    @Override
    public Formula visit(OWLEquivalentClassesAxiom a) {
        Term x = scope.fresh();
        return onObjects(a.getOperandsAsList(), x,
                and(neighbours(a.getOperandsAsList(), (OWLClassExpression c, OWLClassExpression d) ->
                        iff(in(c, x), in(d, x)))));
    }

    @Override
    public Formula visit(OWLDisjointClassesAxiom a) {
        Term x = scope.fresh();
        List<Formula> members = each(a.getOperandsAsList(), (OWLClassExpression c) -> in(c, x));
        boolean compact = asserted && members.size() > LARGEST_PAIRWISE;
        return onObjects(a.getOperandsAsList(), x, compact ? ladder(members, x) : atMostOne(members));
    }

    @Override
    public Formula visit(OWLDisjointUnionAxiom a) {
        List<OWLClassExpression> parts = a.classExpressions().toList();
        Term x = scope.fresh();
        Formula union = or(each(parts, (OWLClassExpression c) -> in(c, x)));
        return and(onObjects(parts, x, iff(in(a.getOWLClass(), x), union)),
                parts.size() > 1 ? visit(a.getOWLDisjointClassesAxiom()) : TRUE);
    }

    // Table 6: object property expression axioms

    @Override
    public Formula visit(OWLSubObjectPropertyOfAxiom a) {
        return subProperty(a.getSubProperty(), a.getSuperProperty());
    }

    @Override
    public Formula visit(OWLSubPropertyChainOfAxiom a) {
        List<OWLObjectPropertyExpression> chain = a.getPropertyChain();
        List<Term> ys = scope.fresh(chain.size() + 1);
        List<Formula> steps = new ArrayList<>();
        for (int i = 0; i < chain.size(); i++) {
            steps.add(related(chain.get(i), ys.get(i), ys.get(i + 1)));
        }
        Formula path = steps.isEmpty() ? thing(ys.get(0)) : and(steps);
        return forall(ys, implies(path, related(a.getSuperProperty(), ys.get(0), ys.get(chain.size()))));
    }

    @Override
    public Formula visit(OWLEquivalentObjectPropertiesAxiom a) {
        return equivalentProperties(a.getOperandsAsList());
    }

    @Override
    public Formula visit(OWLDisjointObjectPropertiesAxiom a) {
        return disjointProperties(a.getOperandsAsList());
    }

    @Override
    public Formula visit(OWLObjectPropertyDomainAxiom a) {
        return forPairs((x, y) -> implies(related(a.getProperty(), x, y), in(a.getDomain(), x)));
    }

    @Override
    public Formula visit(OWLObjectPropertyRangeAxiom a) {
        return forPairs((x, y) -> implies(related(a.getProperty(), x, y), in(a.getRange(), y)));
    }

    @Override
    public Formula visit(OWLInverseObjectPropertiesAxiom a) {
        return forPairs((x, y) -> iff(related(a.getFirstProperty(), x, y), related(a.getSecondProperty(), y, x)));
    }

    @Override
    public Formula visit(OWLFunctionalObjectPropertyAxiom a) {
        return functional(a.getProperty());
    }

    @Override
    public Formula visit(OWLInverseFunctionalObjectPropertyAxiom a) {
        return functional(a.getProperty().getInverseProperty());
    }

    @Override
    public Formula visit(OWLReflexiveObjectPropertyAxiom a) {
        Term x = scope.fresh();
        return forall(x, implies(thing(x), related(a.getProperty(), x, x)));
    }

    @Override
    public Formula visit(OWLIrreflexiveObjectPropertyAxiom a) {
        Term x = scope.fresh();
        return forall(x, not(related(a.getProperty(), x, x)));
    }

    @Override
    public Formula visit(OWLSymmetricObjectPropertyAxiom a) {
        return forPairs((x, y) -> implies(related(a.getProperty(), x, y), related(a.getProperty(), y, x)));
    }

    @Override
    public Formula visit(OWLAsymmetricObjectPropertyAxiom a) {
        return forPairs((x, y) -> implies(related(a.getProperty(), x, y), not(related(a.getProperty(), y, x))));
    }

    @Override
    public Formula visit(OWLTransitiveObjectPropertyAxiom a) {
        OWLPropertyExpression p = a.getProperty();
        Term x = scope.fresh(), y = scope.fresh(), z = scope.fresh();
        return forall(List.of(x, y, z), implies(and(related(p, x, y), related(p, y, z)), related(p, x, z)));
    }

    // Table 7: data property expression axioms

    @Override
    public Formula visit(OWLSubDataPropertyOfAxiom a) {
        return subProperty(a.getSubProperty(), a.getSuperProperty());
    }

    @Override
    public Formula visit(OWLEquivalentDataPropertiesAxiom a) {
        return equivalentProperties(a.getOperandsAsList());
    }

    @Override
    public Formula visit(OWLDisjointDataPropertiesAxiom a) {
        return disjointProperties(a.getOperandsAsList());
    }

    @Override
    public Formula visit(OWLDataPropertyDomainAxiom a) {
        return forPairs((x, y) -> implies(related(a.getProperty(), x, y), in(a.getDomain(), x)));
    }

    @Override
    public Formula visit(OWLDataPropertyRangeAxiom a) {
        return forPairs((x, y) -> implies(related(a.getProperty(), x, y), DataRanges.inRange(a.getRange(), y)));
    }

    @Override
    public Formula visit(OWLFunctionalDataPropertyAxiom a) {
        return functional(a.getProperty());
    }

    // Table 8: datatype definitions

    @Override
    public Formula visit(OWLDatatypeDefinitionAxiom a) {
        Term x = scope.fresh();
        return forall(x, iff(DataRanges.inRange(a.getDatatype(), x), DataRanges.inRange(a.getDataRange(), x)));
    }

    // Table 9: keys

    @Override
    public Formula visit(OWLHasKeyAxiom a) {
        return forPairs((x, y) -> {
            Function<OWLPropertyExpression, Formula> shared = p -> {
                Term z = scope.fresh();
                return exists(z, and(related(p, x, z), related(p, y, z),
                        p.isObjectPropertyExpression() ? named(z) : TRUE));
            };
            return implies(and(named(x), in(a.getClassExpression(), x), named(y), in(a.getClassExpression(), y),
                    and(each(a.propertyExpressions().toList(), shared))), equal(x, y));
        });
    }

    // Table 10: assertions

    @Override
    public Formula visit(OWLSameIndividualAxiom a) {
        return and(neighbours(terms(a), Formula.Equal::new));
    }

    @Override
    public Formula visit(OWLDifferentIndividualsAxiom a) {
        return asserted ? new Formula.Distinct(terms(a)) : and(pairs(terms(a), Formula.NotEqual::new));
    }

    @Override
    public Formula visit(OWLClassAssertionAxiom a) {
        return in(a.getClassExpression(), term(a.getIndividual()));
    }

    @Override
    public Formula visit(OWLObjectPropertyAssertionAxiom a) {
        return related(a.getProperty(), term(a.getSubject()), term(a.getObject()));
    }

    @Override
    public Formula visit(OWLNegativeObjectPropertyAssertionAxiom a) {
        return not(related(a.getProperty(), term(a.getSubject()), term(a.getObject())));
    }

    @Override
    public Formula visit(OWLDataPropertyAssertionAxiom a) {
        return related(a.getProperty(), term(a.getSubject()), term(a.getObject()));
    }

    @Override
    public Formula visit(OWLNegativeDataPropertyAssertionAxiom a) {
        return not(related(a.getProperty(), term(a.getSubject()), term(a.getObject())));
    }

    // SWRL

    @Override
    public Formula visit(SWRLRule rule) {
        return new Rules(scope).translate(rule, dlSafe);
    }

    private Formula in(OWLClassExpression expression, Term x) {
        return ClassExpressions.member(scope, expression, x);
    }

    private static Formula onObjects(List<OWLClassExpression> mentioned, Term x, Formula body) {
        boolean unguarded = mentioned.stream().allMatch(ClassExpressions::holdsOfObjectsOnly);
        return forall(x, implies(unguarded ? TRUE : thing(x), body));
    }

    private Formula forPairs(BiFunction<Term, Term, Formula> body) {
        Term x = scope.fresh(), y = scope.fresh();
        return forall(List.of(x, y), body.apply(x, y));
    }

    private Formula subProperty(OWLPropertyExpression sub, OWLPropertyExpression sup) {
        return forPairs((x, y) -> implies(related(sub, x, y), related(sup, x, y)));
    }

    private Formula equivalentProperties(List<? extends OWLPropertyExpression> properties) {
        return forPairs((x, y) ->
                and(neighbours(each(properties, (OWLPropertyExpression p) -> related(p, x, y)), Formula.Iff::new)));
    }

    private Formula disjointProperties(List<? extends OWLPropertyExpression> properties) {
        return forPairs((x, y) -> atMostOne(each(properties, (OWLPropertyExpression p) -> related(p, x, y))));
    }

    private Formula functional(OWLPropertyExpression p) {
        Term x = scope.fresh(), y = scope.fresh(), z = scope.fresh();
        return forall(List.of(x, y, z), implies(and(related(p, x, y), related(p, x, z)), equal(y, z)));
    }

    private static Formula atMostOne(List<Formula> members) {
        return and(pairs(members, (Formula one, Formula other) -> not(and(one, other))));
    }

    /** At most one, in linear size: the i-th helper holds where one of the first i members does. */
    private Formula ladder(List<Formula> members, Term x) {
        List<Formula> rungs = new ArrayList<>();
        Formula earlier = members.get(0);
        for (Formula member : members.subList(1, members.size())) {
            Formula soFar = atom(new Symbol.Helper(position, helpers++), x);
            rungs.addAll(List.of(not(and(earlier, member)), implies(or(List.of(earlier, member)), soFar)));
            earlier = soFar;
        }
        return and(rungs);
    }

    private static List<Term> terms(OWLNaryIndividualAxiom a) {
        return a.individuals().map(Atoms::term).toList();
    }
}

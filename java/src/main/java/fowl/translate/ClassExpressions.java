package fowl.translate;

import static fowl.fol.Logic.*;
import static fowl.translate.Atoms.*;

import fowl.fol.Formula;
import fowl.fol.Symbol;
import fowl.fol.Term;
import java.util.List;
import org.semanticweb.owlapi.model.*;

/**
 * Says that an object is in a class expression (Direct Semantics, table 4).
 *
 * <p>The formula is right only for terms that are objects; {@link #guard} supplies what it lacks.
 * {@code repeated} is set beneath a cardinality, whose filler is written several times: a further
 * cardinality there gets a name, or the output would grow exponentially with the nesting.
 */
record ClassExpressions(Scope scope, Term x, boolean repeated) implements OWLClassExpressionVisitorEx<Formula> {
    /** Larger cardinalities get a predicate, about which Python states what provers can use. */
    private static final int LARGEST_SPELT_OUT = 3;

    static Formula member(Scope scope, OWLClassExpression expression, Term x) {
        return expression.accept(new ClassExpressions(scope, x, false));
    }

    /** Limits x to objects, unless the expression's formula is false of everything else anyway. */
    static Formula guard(OWLClassExpression expression, Term x) {
        return holdsOfObjectsOnly(expression) ? TRUE : thing(x);
    }

    static boolean holdsOfObjectsOnly(OWLClassExpression expression) {
        return switch (expression.getClassExpressionType()) {
            case OBJECT_COMPLEMENT_OF, OBJECT_ALL_VALUES_FROM, DATA_ALL_VALUES_FROM,
                    OBJECT_MAX_CARDINALITY, DATA_MAX_CARDINALITY -> false;
            case OBJECT_MIN_CARDINALITY, OBJECT_EXACT_CARDINALITY, DATA_MIN_CARDINALITY, DATA_EXACT_CARDINALITY ->
                ((HasCardinality) expression).getCardinality() > 0;
            case OBJECT_INTERSECTION_OF ->
                ((OWLObjectIntersectionOf) expression).operands().anyMatch(ClassExpressions::holdsOfObjectsOnly);
            case OBJECT_UNION_OF ->
                ((OWLObjectUnionOf) expression).operands().allMatch(ClassExpressions::holdsOfObjectsOnly);
            case OWL_CLASS, OBJECT_ONE_OF, OBJECT_SOME_VALUES_FROM, DATA_SOME_VALUES_FROM,
                    OBJECT_HAS_VALUE, DATA_HAS_VALUE, OBJECT_HAS_SELF -> true;
        };
    }

    @Override
    public <T> Formula doDefault(T expression) {
        throw new IllegalStateException("no translation for " + expression);
    }

    @Override
    public Formula visit(OWLClass c) {
        return atom(symbol(c), x);
    }

    @Override
    public Formula visit(OWLObjectIntersectionOf c) {
        return and(each(c.getOperandsAsList(), (OWLClassExpression operand) -> operand.accept(this)));
    }

    @Override
    public Formula visit(OWLObjectUnionOf c) {
        return or(each(c.getOperandsAsList(), (OWLClassExpression operand) -> operand.accept(this)));
    }

    @Override
    public Formula visit(OWLObjectComplementOf c) {
        return not(c.getOperand().accept(this));
    }

    @Override
    public Formula visit(OWLObjectOneOf c) {
        return or(each(c.getOperandsAsList(), (OWLIndividual individual) -> equal(x, term(individual))));
    }

    @Override
    public Formula visit(OWLObjectSomeValuesFrom c) {
        return atLeast(1, c);
    }

    @Override
    public Formula visit(OWLObjectAllValuesFrom c) {
        return only(c);
    }

    @Override
    public Formula visit(OWLObjectHasValue c) {
        return related(c.getProperty(), x, term(c.getFiller()));
    }

    @Override
    public Formula visit(OWLObjectHasSelf c) {
        return related(c.getProperty(), x, x);
    }

    @Override
    public Formula visit(OWLObjectMinCardinality c) {
        return repeated ? defined(c) : atLeast(c.getCardinality(), c);
    }

    @Override
    public Formula visit(OWLObjectMaxCardinality c) {
        return repeated ? defined(c) : atMost(c.getCardinality(), c);
    }

    @Override
    public Formula visit(OWLObjectExactCardinality c) {
        return repeated ? defined(c) : and(atLeast(c.getCardinality(), c), atMost(c.getCardinality(), c));
    }

    @Override
    public Formula visit(OWLDataSomeValuesFrom c) {
        return atLeast(1, c);
    }

    @Override
    public Formula visit(OWLDataAllValuesFrom c) {
        return only(c);
    }

    @Override
    public Formula visit(OWLDataHasValue c) {
        return related(c.getProperty(), x, term(c.getFiller()));
    }

    @Override
    public Formula visit(OWLDataMinCardinality c) {
        return atLeast(c.getCardinality(), c);
    }

    @Override
    public Formula visit(OWLDataMaxCardinality c) {
        return atMost(c.getCardinality(), c);
    }

    @Override
    public Formula visit(OWLDataExactCardinality c) {
        return and(atLeast(c.getCardinality(), c), atMost(c.getCardinality(), c));
    }

    private Formula only(OWLQuantifiedRestriction<?> c) {
        Term y = scope.fresh();
        return forall(y, implies(related(c.getProperty(), x, y), filler(c, y)));
    }

    private Formula atLeast(long count, OWLQuantifiedRestriction<?> c) {
        if (count == 0) {
            return TRUE;
        }
        if (count > LARGEST_SPELT_OUT) {
            return counter(count, c);
        }
        List<Term> ys = scope.fresh(count);
        return exists(ys, and(and(each(ys, y -> successor(c, y))), and(pairs(ys, Formula.NotEqual::new))));
    }

    private Formula atMost(long count, OWLQuantifiedRestriction<?> c) {
        if (count > LARGEST_SPELT_OUT) {
            return not(counter(count + 1, c));
        }
        List<Term> ys = scope.fresh(count + 1);
        return forall(ys, implies(and(each(ys, y -> successor(c, y))), or(pairs(ys, Formula.Equal::new))));
    }

    private Formula successor(OWLQuantifiedRestriction<?> c, Term y) {
        return and(related(c.getProperty(), x, y), c.getFiller().isTopEntity() ? TRUE : filler(c, y));
    }

    private Formula filler(OWLQuantifiedRestriction<?> c, Term y) {
        if (c.getFiller() instanceof OWLClassExpression filler) {
            return filler.accept(new ClassExpressions(scope, y, repeated || c instanceof HasCardinality));
        }
        return DataRanges.inRange((OWLDataRange) c.getFiller(), y);
    }

    private Formula defined(OWLClassExpression c) {
        Symbol symbol = scope.definitions.get(c);
        if (symbol == null) {
            Scope own = scope.sibling();
            symbol = new Symbol.Defined(member(own, c, own.fresh()));
            scope.definitions.put(c, symbol);
        }
        return atom(symbol, x);
    }

    private Formula counter(long count, OWLQuantifiedRestriction<?> c) {
        Scope own = scope.sibling();
        ClassExpressions subject = new ClassExpressions(own, own.fresh(), true);
        return atom(new Symbol.Counter(count, subject.successor(c, own.fresh())), x);
    }
}

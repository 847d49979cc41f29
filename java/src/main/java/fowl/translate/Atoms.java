package fowl.translate;

import static fowl.fol.Logic.and;
import static fowl.fol.Logic.atom;

import fowl.fol.Formula;
import fowl.fol.Symbol;
import fowl.fol.Symbol.Kind;
import fowl.fol.Term;
import org.semanticweb.owlapi.model.OWLDataProperty;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLIndividual;
import org.semanticweb.owlapi.model.OWLLiteral;
import org.semanticweb.owlapi.model.OWLObjectInverseOf;
import org.semanticweb.owlapi.model.OWLPropertyExpression;

/** Entities, individuals, literals and property expressions (Direct Semantics, table 1). */
public final class Atoms {
    private static final Symbol THING = new Symbol.Entity(Kind.CLASS, "http://www.w3.org/2002/07/owl#Thing");
    private static final Symbol LITERAL =
            new Symbol.Entity(Kind.DATATYPE, "http://www.w3.org/2000/01/rdf-schema#Literal");

    private Atoms() {}

    public static Symbol.Entity symbol(OWLEntity entity) {
        Kind kind = entity.isOWLClass() ? Kind.CLASS
                : entity.isOWLObjectProperty() ? Kind.OBJECT_PROPERTY
                : entity.isOWLDataProperty() ? Kind.DATA_PROPERTY
                : entity.isOWLNamedIndividual() ? Kind.INDIVIDUAL
                : Kind.DATATYPE;
        return new Symbol.Entity(kind, entity.getIRI().toString());
    }

    public static Symbol.Literal symbol(OWLLiteral literal) {
        return new Symbol.Literal(literal.getLiteral(), literal.getDatatype().getIRI().toString(), literal.getLang());
    }

    static Term term(OWLLiteral literal) {
        return new Term.Constant(symbol(literal));
    }

    static Term term(OWLIndividual individual) {
        return new Term.Constant(individual.isNamed()
                ? symbol(individual.asOWLNamedIndividual())
                : new Symbol.Anonymous(individual.toStringID()));
    }

    static Formula thing(Term x) {
        return atom(THING, x);
    }

    static Formula literal(Term x) {
        return atom(LITERAL, x);
    }

    static Formula named(Term x) {
        return atom(new Symbol.Named(), x);
    }

    static Formula related(OWLPropertyExpression property, Term x, Term y) {
        if (property instanceof OWLObjectInverseOf inverse) {
            return related(inverse.getInverse(), y, x);
        }
        if (property.isOWLTopObjectProperty()) {
            return and(thing(x), thing(y));
        }
        if (property instanceof OWLDataProperty data && data.isOWLTopDataProperty()) {
            return and(thing(x), literal(y));
        }
        return atom(symbol((OWLEntity) property), x, y);
    }
}

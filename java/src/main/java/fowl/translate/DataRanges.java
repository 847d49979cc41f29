package fowl.translate;

import static fowl.fol.Logic.and;
import static fowl.fol.Logic.atom;
import static fowl.fol.Logic.each;
import static fowl.fol.Logic.equal;
import static fowl.fol.Logic.not;
import static fowl.fol.Logic.or;
import static fowl.translate.Atoms.literal;
import static fowl.translate.Atoms.symbol;
import static fowl.translate.Atoms.term;

import fowl.fol.Formula;
import fowl.fol.Symbol;
import fowl.fol.Term;
import org.semanticweb.owlapi.model.*;

/** Says that a term is in a data range (Direct Semantics, table 3). */
record DataRanges(Term value) implements OWLDataRangeVisitorEx<Formula> {
    static Formula inRange(OWLDataRange range, Term value) {
        return range.accept(new DataRanges(value));
    }

    @Override
    public <T> Formula doDefault(T range) {
        throw new IllegalStateException("no translation for " + range);
    }

    @Override
    public Formula visit(OWLDatatype range) {
        return atom(symbol(range), value);
    }

    @Override
    public Formula visit(OWLDataIntersectionOf range) {
        return and(each(range.getOperandsAsList(), operand -> inRange(operand, value)));
    }

    @Override
    public Formula visit(OWLDataUnionOf range) {
        return or(each(range.getOperandsAsList(), operand -> inRange(operand, value)));
    }

    @Override
    public Formula visit(OWLDataComplementOf range) {
        return and(literal(value), not(inRange(range.getDataRange(), value)));
    }

    @Override
    public Formula visit(OWLDataOneOf range) {
        return or(each(range.getOperandsAsList(), (OWLLiteral member) -> equal(value, term(member))));
    }

    @Override
    public Formula visit(OWLDatatypeRestriction range) {
        var facets = range.facetRestrictions()
                .map(facet -> new Symbol.Facet(facet.getFacet().getIRI().toString(), symbol(facet.getFacetValue())));
        return atom(new Symbol.Restriction(range.getDatatype().getIRI().toString(), facets.toList()), value);
    }
}

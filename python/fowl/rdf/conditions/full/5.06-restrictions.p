% OWL 2 RDF-Based Semantics, table 5.6: property restrictions. The cardinalities are generated.

fof(someValuesFrom, axiom,
    ![Z,P,V]: ((iext('owl:someValuesFrom',Z,V) & iext('owl:onProperty',Z,P))
        => ![X]: (icext(Z,X) <=> ?[Y]: (iext(P,X,Y) & icext(V,Y))))).
fof(allValuesFrom, axiom,
    ![Z,P,V]: ((iext('owl:allValuesFrom',Z,V) & iext('owl:onProperty',Z,P))
        => ![X]: (icext(Z,X) <=> ![Y]: (iext(P,X,Y) => icext(V,Y))))).
fof(hasValue, axiom,
    ![Z,P,V]: ((iext('owl:hasValue',Z,V) & iext('owl:onProperty',Z,P))
        => ![X]: (icext(Z,X) <=> iext(P,X,V)))).
fof(hasSelf, axiom,
    ![Z,P,V]: ((iext('owl:hasSelf',Z,V) & iext('owl:onProperty',Z,P))
        => ![X]: (icext(Z,X) <=> iext(P,X,X)))).

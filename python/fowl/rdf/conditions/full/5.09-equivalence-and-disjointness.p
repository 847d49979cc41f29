% OWL 2 RDF-Based Semantics, table 5.9: equivalence and disjointness. Disjoint unions are generated.

fof(sameAs, axiom, ![X,Y]: (iext('owl:sameAs',X,Y) <=> X = Y)).
fof(differentFrom, axiom, ![X,Y]: (iext('owl:differentFrom',X,Y) <=> X != Y)).
fof(equivalentClass, axiom,
    ![C,D]: (iext('owl:equivalentClass',C,D)
        <=> (ic(C) & ic(D) & ![X]: (icext(C,X) <=> icext(D,X))))).
fof(disjointWith, axiom,
    ![C,D]: (iext('owl:disjointWith',C,D)
        <=> (ic(C) & ic(D) & ![X]: ~ (icext(C,X) & icext(D,X))))).
fof(equivalentProperty, axiom,
    ![P,Q]: (iext('owl:equivalentProperty',P,Q)
        <=> (ip(P) & ip(Q) & ![X,Y]: (iext(P,X,Y) <=> iext(Q,X,Y))))).
fof(propertyDisjointWith, axiom,
    ![P,Q]: (iext('owl:propertyDisjointWith',P,Q)
        <=> (ip(P) & ip(Q) & ![X,Y]: ~ (iext(P,X,Y) & iext(Q,X,Y))))).

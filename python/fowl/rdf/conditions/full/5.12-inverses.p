% OWL 2 RDF-Based Semantics, table 5.12: inverse properties.

fof(inverseOf, axiom,
    ![P,Q]: (iext('owl:inverseOf',P,Q)
        <=> (ip(P) & ip(Q) & ![X,Y]: (iext(P,X,Y) <=> iext(Q,Y,X))))).

% OWL 2 RDF-Based Semantics, table 5.8: the RDFS vocabulary, with 'if and only if'.

fof(subClassOf, axiom,
    ![C,D]: (iext('rdfs:subClassOf',C,D)
        <=> (ic(C) & ic(D) & ![X]: (icext(C,X) => icext(D,X))))).
fof(subPropertyOf, axiom,
    ![P,Q]: (iext('rdfs:subPropertyOf',P,Q)
        <=> (ip(P) & ip(Q) & ![X,Y]: (iext(P,X,Y) => iext(Q,X,Y))))).
fof(domain, axiom,
    ![P,C]: (iext('rdfs:domain',P,C)
        <=> (ip(P) & ic(C) & ![X,Y]: (iext(P,X,Y) => icext(C,X))))).
fof(range, axiom,
    ![P,C]: (iext('rdfs:range',P,C)
        <=> (ip(P) & ic(C) & ![X,Y]: (iext(P,X,Y) => icext(C,Y))))).

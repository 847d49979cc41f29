% OWL 2 RDF-Based Semantics, table 5.4: Boolean connectives. Those on lists are generated.

fof(complementOf, axiom,
    ![Z,C]: (iext('owl:complementOf',Z,C)
        <=> (ic(Z) & ic(C) & ![X]: (icext(Z,X) <=> ~ icext(C,X))))).
fof(datatypeComplementOf, axiom,
    ![Z,D]: (iext('owl:datatypeComplementOf',Z,D)
        => ![X]: (icext(Z,X) <=> (lv(X) & ~ icext(D,X))))).

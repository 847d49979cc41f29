% OWL 2 RDF-Based Semantics, table 5.15: negative property assertions.

fof(negative_assertion, axiom,
    ![X,P,Y]: (?[Z]: (iext('owl:targetIndividual',Z,Y) & iext('owl:sourceIndividual',Z,X)
            & iext('owl:assertionProperty',Z,P))
        <=> (ip(P) & ~ iext(P,X,Y)))).
fof(negative_data_assertion, axiom,
    ![X,P,Y]: (?[Z]: (iext('owl:targetValue',Z,Y) & iext('owl:sourceIndividual',Z,X)
            & iext('owl:assertionProperty',Z,P))
        <=> (iodp(P) & lv(Y) & ~ iext(P,X,Y)))).

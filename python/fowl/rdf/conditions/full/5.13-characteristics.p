% OWL 2 RDF-Based Semantics, table 5.13: property characteristics.

fof(functional, axiom,
    ![P]: (icext('owl:FunctionalProperty',P)
        <=> (ip(P) & ![X,Y,Z]: ((iext(P,X,Y) & iext(P,X,Z)) => Y = Z)))).
fof(inverseFunctional, axiom,
    ![P]: (icext('owl:InverseFunctionalProperty',P)
        <=> (ip(P) & ![X,Y,Z]: ((iext(P,X,Z) & iext(P,Y,Z)) => X = Y)))).
fof(reflexive, axiom,
    ![P]: (icext('owl:ReflexiveProperty',P)
        <=> (ip(P) & ![X]: iext(P,X,X)))).
fof(irreflexive, axiom,
    ![P]: (icext('owl:IrreflexiveProperty',P)
        <=> (ip(P) & ![X]: ~ iext(P,X,X)))).
fof(symmetric, axiom,
    ![P]: (icext('owl:SymmetricProperty',P)
        <=> (ip(P) & ![X,Y]: (iext(P,X,Y) => iext(P,Y,X))))).
fof(asymmetric, axiom,
    ![P]: (icext('owl:AsymmetricProperty',P)
        <=> (ip(P) & ![X,Y]: (iext(P,X,Y) => ~ iext(P,Y,X))))).
fof(transitive, axiom,
    ![P]: (icext('owl:TransitiveProperty',P)
        <=> (ip(P) & ![X,Y,Z]: ((iext(P,X,Y) & iext(P,Y,Z)) => iext(P,X,Z))))).

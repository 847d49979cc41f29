% OWL 2 Profiles, section 4.3, table 7: class axioms. cax-adc is generated, and so is table 8, on datatypes.

fof(cax_sco, axiom,
    ![C1,C2,X]: ((iext('rdfs:subClassOf',C1,C2) & icext(C1,X))
        => icext(C2,X))).
fof(cax_eqc1, axiom,
    ![C1,C2,X]: ((iext('owl:equivalentClass',C1,C2) & icext(C1,X))
        => icext(C2,X))).
fof(cax_eqc2, axiom,
    ![C1,C2,X]: ((iext('owl:equivalentClass',C1,C2) & icext(C2,X))
        => icext(C1,X))).
fof(cax_dw, axiom,
    ![C1,C2,X]: ((iext('owl:disjointWith',C1,C2) & icext(C1,X)
        & icext(C2,X))
        => $false)).

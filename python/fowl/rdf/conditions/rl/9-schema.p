% OWL 2 Profiles, section 4.3, table 9: the schema vocabulary. scm-int and scm-uni are generated.

fof(scm_cls, axiom,
    ![C]: (icext('owl:Class',C)
        => (iext('rdfs:subClassOf',C,C) & iext('owl:equivalentClass',C,C)
        & iext('rdfs:subClassOf',C,'owl:Thing') & iext('rdfs:subClassOf','owl:Nothing',C)))).
fof(scm_sco, axiom,
    ![C1,C2,C3]: ((iext('rdfs:subClassOf',C1,C2) & iext('rdfs:subClassOf',C2,C3))
        => iext('rdfs:subClassOf',C1,C3))).
fof(scm_eqc1, axiom,
    ![C1,C2]: (iext('owl:equivalentClass',C1,C2)
        => (iext('rdfs:subClassOf',C1,C2) & iext('rdfs:subClassOf',C2,C1)))).
fof(scm_eqc2, axiom,
    ![C1,C2]: ((iext('rdfs:subClassOf',C1,C2) & iext('rdfs:subClassOf',C2,C1))
        => iext('owl:equivalentClass',C1,C2))).
fof(scm_op, axiom,
    ![P]: (icext('owl:ObjectProperty',P)
        => (iext('rdfs:subPropertyOf',P,P) & iext('owl:equivalentProperty',P,P)))).
fof(scm_dp, axiom,
    ![P]: (icext('owl:DatatypeProperty',P)
        => (iext('rdfs:subPropertyOf',P,P) & iext('owl:equivalentProperty',P,P)))).
fof(scm_spo, axiom,
    ![P1,P2,P3]: ((iext('rdfs:subPropertyOf',P1,P2) & iext('rdfs:subPropertyOf',P2,P3))
        => iext('rdfs:subPropertyOf',P1,P3))).
fof(scm_eqp1, axiom,
    ![P1,P2]: (iext('owl:equivalentProperty',P1,P2)
        => (iext('rdfs:subPropertyOf',P1,P2) & iext('rdfs:subPropertyOf',P2,P1)))).
fof(scm_eqp2, axiom,
    ![P1,P2]: ((iext('rdfs:subPropertyOf',P1,P2) & iext('rdfs:subPropertyOf',P2,P1))
        => iext('owl:equivalentProperty',P1,P2))).
fof(scm_dom1, axiom,
    ![P,C1,C2]: ((iext('rdfs:domain',P,C1) & iext('rdfs:subClassOf',C1,C2))
        => iext('rdfs:domain',P,C2))).
fof(scm_dom2, axiom,
    ![P2,C,P1]: ((iext('rdfs:domain',P2,C) & iext('rdfs:subPropertyOf',P1,P2))
        => iext('rdfs:domain',P1,C))).
fof(scm_rng1, axiom,
    ![P,C1,C2]: ((iext('rdfs:range',P,C1) & iext('rdfs:subClassOf',C1,C2))
        => iext('rdfs:range',P,C2))).
fof(scm_rng2, axiom,
    ![P2,C,P1]: ((iext('rdfs:range',P2,C) & iext('rdfs:subPropertyOf',P1,P2))
        => iext('rdfs:range',P1,C))).
fof(scm_hv, axiom,
    ![C1,I,P1,C2,P2]: ((iext('owl:hasValue',C1,I) & iext('owl:onProperty',C1,P1)
        & iext('owl:hasValue',C2,I) & iext('owl:onProperty',C2,P2)
        & iext('rdfs:subPropertyOf',P1,P2))
        => iext('rdfs:subClassOf',C1,C2))).
fof(scm_svf1, axiom,
    ![C1,Y1,P,C2,Y2]: ((iext('owl:someValuesFrom',C1,Y1) & iext('owl:onProperty',C1,P)
        & iext('owl:someValuesFrom',C2,Y2) & iext('owl:onProperty',C2,P)
        & iext('rdfs:subClassOf',Y1,Y2))
        => iext('rdfs:subClassOf',C1,C2))).
fof(scm_svf2, axiom,
    ![C1,Y,P1,C2,P2]: ((iext('owl:someValuesFrom',C1,Y) & iext('owl:onProperty',C1,P1)
        & iext('owl:someValuesFrom',C2,Y) & iext('owl:onProperty',C2,P2)
        & iext('rdfs:subPropertyOf',P1,P2))
        => iext('rdfs:subClassOf',C1,C2))).
fof(scm_avf1, axiom,
    ![C1,Y1,P,C2,Y2]: ((iext('owl:allValuesFrom',C1,Y1) & iext('owl:onProperty',C1,P)
        & iext('owl:allValuesFrom',C2,Y2) & iext('owl:onProperty',C2,P)
        & iext('rdfs:subClassOf',Y1,Y2))
        => iext('rdfs:subClassOf',C1,C2))).
fof(scm_avf2, axiom,
    ![C1,Y,P1,C2,P2]: ((iext('owl:allValuesFrom',C1,Y) & iext('owl:onProperty',C1,P1)
        & iext('owl:allValuesFrom',C2,Y) & iext('owl:onProperty',C2,P2)
        & iext('rdfs:subPropertyOf',P1,P2))
        => iext('rdfs:subClassOf',C2,C1))).

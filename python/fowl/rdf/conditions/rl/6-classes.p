% OWL 2 Profiles, section 4.3, table 6: classes. cls-int1, cls-int2, cls-uni and cls-oo are generated.

fof(cls_thing, axiom, icext('owl:Class','owl:Thing')).
fof(cls_nothing1, axiom, icext('owl:Class','owl:Nothing')).
fof(cls_nothing2, axiom, ![X]: (icext('owl:Nothing',X)
        => $false)).
fof(cls_com, axiom,
    ![C1,C2,X]: ((iext('owl:complementOf',C1,C2) & icext(C1,X)
        & icext(C2,X))
        => $false)).
fof(cls_svf1, axiom,
    ![X,Y,P,U,V]: ((iext('owl:someValuesFrom',X,Y) & iext('owl:onProperty',X,P)
        & iext(P,U,V) & icext(Y,V))
        => icext(X,U))).
fof(cls_svf2, axiom,
    ![X,P,U,V]: ((iext('owl:someValuesFrom',X,'owl:Thing') & iext('owl:onProperty',X,P)
        & iext(P,U,V))
        => icext(X,U))).
fof(cls_avf, axiom,
    ![X,Y,P,U,V]: ((iext('owl:allValuesFrom',X,Y) & iext('owl:onProperty',X,P)
        & icext(X,U) & iext(P,U,V))
        => icext(Y,V))).
fof(cls_hv1, axiom,
    ![X,Y,P,U]: ((iext('owl:hasValue',X,Y) & iext('owl:onProperty',X,P)
        & icext(X,U))
        => iext(P,U,Y))).
fof(cls_hv2, axiom,
    ![X,Y,P,U]: ((iext('owl:hasValue',X,Y) & iext('owl:onProperty',X,P)
        & iext(P,U,Y))
        => icext(X,U))).
fof(cls_maxc1, axiom,
    ![X,P,U,Y]: ((iext('owl:maxCardinality',X,0) & iext('owl:onProperty',X,P)
        & icext(X,U) & iext(P,U,Y))
        => $false)).
fof(cls_maxc2, axiom,
    ![X,P,U,Y1,Y2]: ((iext('owl:maxCardinality',X,1) & iext('owl:onProperty',X,P)
        & icext(X,U) & iext(P,U,Y1)
        & iext(P,U,Y2))
        => iext('owl:sameAs',Y1,Y2))).
fof(cls_maxqc1, axiom,
    ![X,P,C,U,Y]: ((iext('owl:maxQualifiedCardinality',X,0) & iext('owl:onProperty',X,P)
        & iext('owl:onClass',X,C) & icext(X,U)
        & iext(P,U,Y) & icext(C,Y))
        => $false)).
fof(cls_maxqc2, axiom,
    ![X,P,U,Y]: ((iext('owl:maxQualifiedCardinality',X,0) & iext('owl:onProperty',X,P)
        & iext('owl:onClass',X,'owl:Thing') & icext(X,U)
        & iext(P,U,Y))
        => $false)).
fof(cls_maxqc3, axiom,
    ![X,P,C,U,Y1,Y2]: ((iext('owl:maxQualifiedCardinality',X,1) & iext('owl:onProperty',X,P)
        & iext('owl:onClass',X,C) & icext(X,U)
        & iext(P,U,Y1) & icext(C,Y1)
        & iext(P,U,Y2) & icext(C,Y2))
        => iext('owl:sameAs',Y1,Y2))).
fof(cls_maxqc4, axiom,
    ![X,P,U,Y1,Y2]: ((iext('owl:maxQualifiedCardinality',X,1) & iext('owl:onProperty',X,P)
        & iext('owl:onClass',X,'owl:Thing') & icext(X,U)
        & iext(P,U,Y1) & iext(P,U,Y2))
        => iext('owl:sameAs',Y1,Y2))).

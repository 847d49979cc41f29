% OWL 2 Profiles, section 4.3, table 5: axioms about properties. prp-spo2, prp-adp and prp-key are generated.

fof(prp_ap_label, axiom, icext('owl:AnnotationProperty','rdfs:label')).
fof(prp_ap_comment, axiom, icext('owl:AnnotationProperty','rdfs:comment')).
fof(prp_ap_seeAlso, axiom, icext('owl:AnnotationProperty','rdfs:seeAlso')).
fof(prp_ap_isDefinedBy, axiom, icext('owl:AnnotationProperty','rdfs:isDefinedBy')).
fof(prp_ap_deprecated, axiom, icext('owl:AnnotationProperty','owl:deprecated')).
fof(prp_ap_versionInfo, axiom, icext('owl:AnnotationProperty','owl:versionInfo')).
fof(prp_ap_priorVersion, axiom, icext('owl:AnnotationProperty','owl:priorVersion')).
fof(prp_ap_backwardCompatibleWith, axiom,
    icext('owl:AnnotationProperty','owl:backwardCompatibleWith')).
fof(prp_ap_incompatibleWith, axiom, icext('owl:AnnotationProperty','owl:incompatibleWith')).
fof(prp_dom, axiom, ![P,C,X,Y]: ((iext('rdfs:domain',P,C) & iext(P,X,Y))
        => icext(C,X))).
fof(prp_rng, axiom, ![P,C,X,Y]: ((iext('rdfs:range',P,C) & iext(P,X,Y))
        => icext(C,Y))).
fof(prp_fp, axiom,
    ![P,X,Y1,Y2]: ((icext('owl:FunctionalProperty',P) & iext(P,X,Y1)
        & iext(P,X,Y2))
        => iext('owl:sameAs',Y1,Y2))).
fof(prp_ifp, axiom,
    ![P,X1,Y,X2]: ((icext('owl:InverseFunctionalProperty',P) & iext(P,X1,Y)
        & iext(P,X2,Y))
        => iext('owl:sameAs',X1,X2))).
fof(prp_irp, axiom,
    ![P,X]: ((icext('owl:IrreflexiveProperty',P) & iext(P,X,X))
        => $false)).
fof(prp_symp, axiom,
    ![P,X,Y]: ((icext('owl:SymmetricProperty',P) & iext(P,X,Y))
        => iext(P,Y,X))).
fof(prp_asyp, axiom,
    ![P,X,Y]: ((icext('owl:AsymmetricProperty',P) & iext(P,X,Y)
        & iext(P,Y,X))
        => $false)).
fof(prp_trp, axiom,
    ![P,X,Y,Z]: ((icext('owl:TransitiveProperty',P) & iext(P,X,Y)
        & iext(P,Y,Z))
        => iext(P,X,Z))).
fof(prp_spo1, axiom,
    ![P1,P2,X,Y]: ((iext('rdfs:subPropertyOf',P1,P2) & iext(P1,X,Y))
        => iext(P2,X,Y))).
fof(prp_eqp1, axiom,
    ![P1,P2,X,Y]: ((iext('owl:equivalentProperty',P1,P2) & iext(P1,X,Y))
        => iext(P2,X,Y))).
fof(prp_eqp2, axiom,
    ![P1,P2,X,Y]: ((iext('owl:equivalentProperty',P1,P2) & iext(P2,X,Y))
        => iext(P1,X,Y))).
fof(prp_pdw, axiom,
    ![P1,P2,X,Y]: ((iext('owl:propertyDisjointWith',P1,P2) & iext(P1,X,Y)
        & iext(P2,X,Y))
        => $false)).
fof(prp_inv1, axiom,
    ![P1,P2,X,Y]: ((iext('owl:inverseOf',P1,P2) & iext(P1,X,Y))
        => iext(P2,Y,X))).
fof(prp_inv2, axiom,
    ![P1,P2,X,Y]: ((iext('owl:inverseOf',P1,P2) & iext(P2,X,Y))
        => iext(P1,Y,X))).
fof(prp_npa1, axiom,
    ![Z,Y,X,P]: ((iext('owl:targetIndividual',Z,Y) & iext('owl:sourceIndividual',Z,X)
        & iext('owl:assertionProperty',Z,P) & iext(P,X,Y))
        => $false)).
fof(prp_npa2, axiom,
    ![Z,Y,X,P]: ((iext('owl:targetValue',Z,Y) & iext('owl:sourceIndividual',Z,X)
        & iext('owl:assertionProperty',Z,P) & iext(P,X,Y))
        => $false)).

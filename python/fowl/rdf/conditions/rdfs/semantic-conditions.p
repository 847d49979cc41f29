% RDF 1.1 Semantics, sections 8 and 9: the RDF and RDFS semantic conditions.

fof(rdf_property, axiom, ![P,S,O]: (iext(P,S,O) => ip(P))).
fof(rdfs_resource, axiom, ![X]: icext('rdfs:Resource',X)).
fof(rdfs_domain, axiom, ![P,C,S,O]: ((iext('rdfs:domain',P,C) & iext(P,S,O)) => icext(C,S))).
fof(rdfs_range, axiom, ![P,C,S,O]: ((iext('rdfs:range',P,C) & iext(P,S,O)) => icext(C,O))).
fof(rdfs_subPropertyOf, axiom,
    ![P,Q,S,O]: ((iext('rdfs:subPropertyOf',P,Q) & iext(P,S,O)) => iext(Q,S,O))).
fof(rdfs_subPropertyOf_is_reflexive, axiom, ![P]: (ip(P) => iext('rdfs:subPropertyOf',P,P))).
fof(rdfs_subPropertyOf_is_transitive, axiom,
    ![P,Q,R]: ((iext('rdfs:subPropertyOf',P,Q) & iext('rdfs:subPropertyOf',Q,R))
        => iext('rdfs:subPropertyOf',P,R))).
fof(rdfs_subClassOf, axiom, ![C,D,X]: ((iext('rdfs:subClassOf',C,D) & icext(C,X)) => icext(D,X))).
fof(rdfs_subClassOf_is_reflexive, axiom, ![C]: (ic(C) => iext('rdfs:subClassOf',C,C))).
fof(rdfs_subClassOf_is_transitive, axiom,
    ![C,D,E]: ((iext('rdfs:subClassOf',C,D) & iext('rdfs:subClassOf',D,E))
        => iext('rdfs:subClassOf',C,E))).
fof(rdfs_classes_are_below_Resource, axiom,
    ![C]: (ic(C) => iext('rdfs:subClassOf',C,'rdfs:Resource'))).
fof(rdfs_ContainerMembershipProperty, axiom,
    ![P]: (icext('rdfs:ContainerMembershipProperty',P) => iext('rdfs:subPropertyOf',P,'rdfs:member'))).
fof(rdfs_Datatype, axiom, ![D]: (idc(D) => iext('rdfs:subClassOf',D,'rdfs:Literal'))).
fof(rdfs_types_are_classes, axiom, ![C,X]: (icext(C,X) => ic(C))).

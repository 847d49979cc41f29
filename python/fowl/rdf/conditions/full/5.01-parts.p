% OWL 2 RDF-Based Semantics, table 5.1: the parts of the universe. All that there is, is in IR.

fof(datatypes_are_classes, axiom, ![D]: (idc(D) => ic(D))).
fof(datatypes_hold_values, axiom, ![D,X]: ((idc(D) & icext(D,X)) => lv(X))).
fof(data_properties_are_properties, axiom, ![P]: (iodp(P) => ip(P))).
fof(data_properties_have_values, axiom, ![P,X,Y]: ((iodp(P) & iext(P,X,Y)) => lv(Y))).
fof(ontology_properties_are_properties, axiom, ![P]: (ioxp(P) => ip(P))).
fof(ontology_properties_relate_ontologies, axiom,
    ![P,X,Y]: ((ioxp(P) & iext(P,X,Y)) => (ix(X) & ix(Y)))).
fof(annotation_properties_are_properties, axiom, ![P]: (ioap(P) => ip(P))).

% OWL 2 RDF-Based Semantics, table 5.2: the vocabulary classes.

fof(class_AllDifferent, axiom, ic('owl:AllDifferent')).
fof(class_AllDisjointClasses, axiom, ic('owl:AllDisjointClasses')).
fof(class_AllDisjointProperties, axiom, ic('owl:AllDisjointProperties')).
fof(class_Annotation, axiom, ic('owl:Annotation')).
fof(class_AnnotationProperty, axiom, ic('owl:AnnotationProperty')).
fof(class_AsymmetricProperty, axiom,
    (ic('owl:AsymmetricProperty') & ![X]: (icext('owl:AsymmetricProperty',X) => ip(X)))).
fof(class_Axiom, axiom, ic('owl:Axiom')).
fof(class_Class, axiom, (ic('owl:Class') & ![X]: (icext('owl:Class',X) <=> ic(X)))).
fof(class_DataRange, axiom, (ic('owl:DataRange') & ![X]: (icext('owl:DataRange',X) <=> idc(X)))).
fof(class_DatatypeProperty, axiom, ic('owl:DatatypeProperty')).
fof(class_DeprecatedClass, axiom,
    (ic('owl:DeprecatedClass') & ![X]: (icext('owl:DeprecatedClass',X) => ic(X)))).
fof(class_DeprecatedProperty, axiom,
    (ic('owl:DeprecatedProperty') & ![X]: (icext('owl:DeprecatedProperty',X) => ip(X)))).
fof(class_FunctionalProperty, axiom,
    (ic('owl:FunctionalProperty') & ![X]: (icext('owl:FunctionalProperty',X) => ip(X)))).
fof(class_InverseFunctionalProperty, axiom,
    (ic('owl:InverseFunctionalProperty') & ![X]: (icext('owl:InverseFunctionalProperty',X) => ip(X)))).
fof(class_IrreflexiveProperty, axiom,
    (ic('owl:IrreflexiveProperty') & ![X]: (icext('owl:IrreflexiveProperty',X) => ip(X)))).
fof(class_NamedIndividual, axiom, ic('owl:NamedIndividual')).
fof(class_NegativePropertyAssertion, axiom, ic('owl:NegativePropertyAssertion')).
fof(class_Nothing, axiom, (ic('owl:Nothing') & ![X]: ~ icext('owl:Nothing',X))).
fof(class_ObjectProperty, axiom,
    (ic('owl:ObjectProperty') & ![X]: (icext('owl:ObjectProperty',X) <=> ip(X)))).
fof(class_Ontology, axiom, ic('owl:Ontology')).
fof(class_OntologyProperty, axiom, ic('owl:OntologyProperty')).
fof(class_ReflexiveProperty, axiom,
    (ic('owl:ReflexiveProperty') & ![X]: (icext('owl:ReflexiveProperty',X) => ip(X)))).
fof(class_Restriction, axiom,
    (ic('owl:Restriction') & ![X]: (icext('owl:Restriction',X) => ic(X)))).
fof(class_SymmetricProperty, axiom,
    (ic('owl:SymmetricProperty') & ![X]: (icext('owl:SymmetricProperty',X) => ip(X)))).
fof(class_Thing, axiom, (ic('owl:Thing') & ![X]: icext('owl:Thing',X))).
fof(class_TransitiveProperty, axiom,
    (ic('owl:TransitiveProperty') & ![X]: (icext('owl:TransitiveProperty',X) => ip(X)))).
fof(class_rdfs_Class, axiom, (ic('rdfs:Class') & ic('rdf:Property') & ic('rdfs:Resource'))).
fof(class_rdfs_Datatype, axiom, ic('rdfs:Datatype')).
fof(class_rdfs_Literal, axiom, idc('rdfs:Literal')).

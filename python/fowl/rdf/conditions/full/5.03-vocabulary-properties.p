% OWL 2 RDF-Based Semantics, table 5.3: the vocabulary properties; and the facets, which are data properties.

fof(property_allValuesFrom, axiom,
    (ip('owl:allValuesFrom') & ![X,Y]: (iext('owl:allValuesFrom',X,Y)
        => (icext('owl:Restriction',X) & ic(Y))))).
fof(property_annotatedProperty, axiom, ip('owl:annotatedProperty')).
fof(property_annotatedSource, axiom, ip('owl:annotatedSource')).
fof(property_annotatedTarget, axiom, ip('owl:annotatedTarget')).
fof(property_assertionProperty, axiom,
    (ip('owl:assertionProperty') & ![X,Y]: (iext('owl:assertionProperty',X,Y)
        => (icext('owl:NegativePropertyAssertion',X) & ip(Y))))).
fof(property_backwardCompatibleWith, axiom,
    (ioxp('owl:backwardCompatibleWith') & ioap('owl:backwardCompatibleWith'))).
fof(property_bottomDataProperty, axiom,
    (![X,Y]: ~ iext('owl:bottomDataProperty',X,Y) & iodp('owl:bottomDataProperty'))).
fof(property_bottomObjectProperty, axiom,
    (ip('owl:bottomObjectProperty') & ![X,Y]: ~ iext('owl:bottomObjectProperty',X,Y))).
fof(property_cardinality, axiom,
    (ip('owl:cardinality') & ![X,Y]: (iext('owl:cardinality',X,Y)
        => (icext('owl:Restriction',X) & icext('xsd:nonNegativeInteger',Y))))).
fof(property_comment, axiom, (ioap('rdfs:comment') & ![X,Y]: (iext('rdfs:comment',X,Y) => lv(Y)))).
fof(property_complementOf, axiom,
    (ip('owl:complementOf') & ![X,Y]: (iext('owl:complementOf',X,Y)
        => (ic(X) & ic(Y))))).
fof(property_datatypeComplementOf, axiom,
    (ip('owl:datatypeComplementOf') & ![X,Y]: (iext('owl:datatypeComplementOf',X,Y)
        => (idc(X) & idc(Y))))).
fof(property_deprecated, axiom, ioap('owl:deprecated')).
fof(property_differentFrom, axiom, ip('owl:differentFrom')).
fof(property_disjointUnionOf, axiom,
    (ip('owl:disjointUnionOf') & ![X,Y]: (iext('owl:disjointUnionOf',X,Y)
        => (ic(X) & icext('rdf:List',Y))))).
fof(property_disjointWith, axiom,
    (ip('owl:disjointWith') & ![X,Y]: (iext('owl:disjointWith',X,Y)
        => (ic(X) & ic(Y))))).
fof(property_distinctMembers, axiom,
    (ip('owl:distinctMembers') & ![X,Y]: (iext('owl:distinctMembers',X,Y)
        => (icext('owl:AllDifferent',X) & icext('rdf:List',Y))))).
fof(property_equivalentClass, axiom,
    (ip('owl:equivalentClass') & ![X,Y]: (iext('owl:equivalentClass',X,Y)
        => (ic(X) & ic(Y))))).
fof(property_equivalentProperty, axiom,
    (ip('owl:equivalentProperty') & ![X,Y]: (iext('owl:equivalentProperty',X,Y)
        => (ip(X) & ip(Y))))).
fof(property_hasKey, axiom,
    (ip('owl:hasKey') & ![X,Y]: (iext('owl:hasKey',X,Y)
        => (ic(X) & icext('rdf:List',Y))))).
fof(property_hasSelf, axiom,
    (ip('owl:hasSelf') & ![X,Y]: (iext('owl:hasSelf',X,Y)
        => icext('owl:Restriction',X)))).
fof(property_hasValue, axiom,
    (ip('owl:hasValue') & ![X,Y]: (iext('owl:hasValue',X,Y)
        => icext('owl:Restriction',X)))).
fof(property_imports, axiom, ioxp('owl:imports')).
fof(property_incompatibleWith, axiom,
    (ioxp('owl:incompatibleWith') & ioap('owl:incompatibleWith'))).
fof(property_intersectionOf, axiom,
    (ip('owl:intersectionOf') & ![X,Y]: (iext('owl:intersectionOf',X,Y)
        => (ic(X) & icext('rdf:List',Y))))).
fof(property_inverseOf, axiom,
    (ip('owl:inverseOf') & ![X,Y]: (iext('owl:inverseOf',X,Y)
        => (ip(X) & ip(Y))))).
fof(property_isDefinedBy, axiom, ioap('rdfs:isDefinedBy')).
fof(property_label, axiom, (ioap('rdfs:label') & ![X,Y]: (iext('rdfs:label',X,Y) => lv(Y)))).
fof(property_maxCardinality, axiom,
    (ip('owl:maxCardinality') & ![X,Y]: (iext('owl:maxCardinality',X,Y)
        => (icext('owl:Restriction',X) & icext('xsd:nonNegativeInteger',Y))))).
fof(property_maxQualifiedCardinality, axiom,
    (ip('owl:maxQualifiedCardinality') & ![X,Y]: (iext('owl:maxQualifiedCardinality',X,Y)
        => (icext('owl:Restriction',X) & icext('xsd:nonNegativeInteger',Y))))).
fof(property_members, axiom,
    (ip('owl:members') & ![X,Y]: (iext('owl:members',X,Y)
        => icext('rdf:List',Y)))).
fof(property_minCardinality, axiom,
    (ip('owl:minCardinality') & ![X,Y]: (iext('owl:minCardinality',X,Y)
        => (icext('owl:Restriction',X) & icext('xsd:nonNegativeInteger',Y))))).
fof(property_minQualifiedCardinality, axiom,
    (ip('owl:minQualifiedCardinality') & ![X,Y]: (iext('owl:minQualifiedCardinality',X,Y)
        => (icext('owl:Restriction',X) & icext('xsd:nonNegativeInteger',Y))))).
fof(property_onClass, axiom,
    (ip('owl:onClass') & ![X,Y]: (iext('owl:onClass',X,Y)
        => (icext('owl:Restriction',X) & ic(Y))))).
fof(property_onDataRange, axiom,
    (ip('owl:onDataRange') & ![X,Y]: (iext('owl:onDataRange',X,Y)
        => (icext('owl:Restriction',X) & idc(Y))))).
fof(property_onDatatype, axiom,
    (ip('owl:onDatatype') & ![X,Y]: (iext('owl:onDatatype',X,Y)
        => (idc(X) & idc(Y))))).
fof(property_onProperties, axiom,
    (ip('owl:onProperties') & ![X,Y]: (iext('owl:onProperties',X,Y)
        => (icext('owl:Restriction',X) & icext('rdf:List',Y))))).
fof(property_onProperty, axiom,
    (ip('owl:onProperty') & ![X,Y]: (iext('owl:onProperty',X,Y)
        => (icext('owl:Restriction',X) & ip(Y))))).
fof(property_oneOf, axiom,
    (ip('owl:oneOf') & ![X,Y]: (iext('owl:oneOf',X,Y)
        => (ic(X) & icext('rdf:List',Y))))).
fof(property_priorVersion, axiom, (ioxp('owl:priorVersion') & ioap('owl:priorVersion'))).
fof(property_propertyChainAxiom, axiom,
    (ip('owl:propertyChainAxiom') & ![X,Y]: (iext('owl:propertyChainAxiom',X,Y)
        => (ip(X) & icext('rdf:List',Y))))).
fof(property_propertyDisjointWith, axiom,
    (ip('owl:propertyDisjointWith') & ![X,Y]: (iext('owl:propertyDisjointWith',X,Y)
        => (ip(X) & ip(Y))))).
fof(property_qualifiedCardinality, axiom,
    (ip('owl:qualifiedCardinality') & ![X,Y]: (iext('owl:qualifiedCardinality',X,Y)
        => (icext('owl:Restriction',X) & icext('xsd:nonNegativeInteger',Y))))).
fof(property_sameAs, axiom, ip('owl:sameAs')).
fof(property_seeAlso, axiom, ioap('rdfs:seeAlso')).
fof(property_someValuesFrom, axiom,
    (ip('owl:someValuesFrom') & ![X,Y]: (iext('owl:someValuesFrom',X,Y)
        => (icext('owl:Restriction',X) & ic(Y))))).
fof(property_sourceIndividual, axiom,
    (ip('owl:sourceIndividual') & ![X,Y]: (iext('owl:sourceIndividual',X,Y)
        => icext('owl:NegativePropertyAssertion',X)))).
fof(property_targetIndividual, axiom,
    (ip('owl:targetIndividual') & ![X,Y]: (iext('owl:targetIndividual',X,Y)
        => icext('owl:NegativePropertyAssertion',X)))).
fof(property_targetValue, axiom,
    (ip('owl:targetValue') & ![X,Y]: (iext('owl:targetValue',X,Y)
        => (icext('owl:NegativePropertyAssertion',X) & lv(Y))))).
fof(property_topDataProperty, axiom,
    (iodp('owl:topDataProperty') & ![X,Y]: (iext('owl:topDataProperty',X,Y) <=> lv(Y)))).
fof(property_topObjectProperty, axiom,
    (ip('owl:topObjectProperty') & ![X,Y]: iext('owl:topObjectProperty',X,Y))).
fof(property_unionOf, axiom,
    (ip('owl:unionOf') & ![X,Y]: (iext('owl:unionOf',X,Y)
        => (ic(X) & icext('rdf:List',Y))))).
fof(property_versionIRI, axiom, ioxp('owl:versionIRI')).
fof(property_versionInfo, axiom, ioap('owl:versionInfo')).
fof(property_withRestrictions, axiom,
    (ip('owl:withRestrictions') & ![X,Y]: (iext('owl:withRestrictions',X,Y)
        => (idc(X) & icext('rdf:List',Y))))).
fof(facet_langRange, axiom, iodp('rdf:langRange')).
fof(facet_length, axiom, iodp('xsd:length')).
fof(facet_maxExclusive, axiom, iodp('xsd:maxExclusive')).
fof(facet_maxInclusive, axiom, iodp('xsd:maxInclusive')).
fof(facet_maxLength, axiom, iodp('xsd:maxLength')).
fof(facet_minExclusive, axiom, iodp('xsd:minExclusive')).
fof(facet_minInclusive, axiom, iodp('xsd:minInclusive')).
fof(facet_minLength, axiom, iodp('xsd:minLength')).
fof(facet_pattern, axiom, iodp('xsd:pattern')).

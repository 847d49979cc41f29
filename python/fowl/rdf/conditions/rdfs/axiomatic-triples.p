% RDF 1.1 Semantics, sections 8 and 9: the axiomatic triples. Those of rdf:_1, ... are generated.

fof(axiomatic_type, axiom,
    (ip('rdf:type') & iext('rdfs:domain','rdf:type','rdfs:Resource')
        & iext('rdfs:range','rdf:type','rdfs:Class'))).
fof(axiomatic_domain, axiom,
    (ip('rdfs:domain') & iext('rdfs:domain','rdfs:domain','rdf:Property')
        & iext('rdfs:range','rdfs:domain','rdfs:Class'))).
fof(axiomatic_range, axiom,
    (ip('rdfs:range') & iext('rdfs:domain','rdfs:range','rdf:Property')
        & iext('rdfs:range','rdfs:range','rdfs:Class'))).
fof(axiomatic_subPropertyOf, axiom,
    (ip('rdfs:subPropertyOf') & iext('rdfs:domain','rdfs:subPropertyOf','rdf:Property')
        & iext('rdfs:range','rdfs:subPropertyOf','rdf:Property'))).
fof(axiomatic_subClassOf, axiom,
    (ip('rdfs:subClassOf') & iext('rdfs:domain','rdfs:subClassOf','rdfs:Class')
        & iext('rdfs:range','rdfs:subClassOf','rdfs:Class'))).
fof(axiomatic_subject, axiom,
    (ip('rdf:subject') & iext('rdfs:domain','rdf:subject','rdf:Statement')
        & iext('rdfs:range','rdf:subject','rdfs:Resource'))).
fof(axiomatic_predicate, axiom,
    (ip('rdf:predicate') & iext('rdfs:domain','rdf:predicate','rdf:Statement')
        & iext('rdfs:range','rdf:predicate','rdfs:Resource'))).
fof(axiomatic_object, axiom,
    (ip('rdf:object') & iext('rdfs:domain','rdf:object','rdf:Statement')
        & iext('rdfs:range','rdf:object','rdfs:Resource'))).
fof(axiomatic_member, axiom,
    (ip('rdfs:member') & iext('rdfs:domain','rdfs:member','rdfs:Resource')
        & iext('rdfs:range','rdfs:member','rdfs:Resource'))).
fof(axiomatic_first, axiom,
    (ip('rdf:first') & iext('rdfs:domain','rdf:first','rdf:List')
        & iext('rdfs:range','rdf:first','rdfs:Resource'))).
fof(axiomatic_rest, axiom,
    (ip('rdf:rest') & iext('rdfs:domain','rdf:rest','rdf:List')
        & iext('rdfs:range','rdf:rest','rdf:List'))).
fof(axiomatic_seeAlso, axiom,
    (ip('rdfs:seeAlso') & iext('rdfs:domain','rdfs:seeAlso','rdfs:Resource')
        & iext('rdfs:range','rdfs:seeAlso','rdfs:Resource'))).
fof(axiomatic_isDefinedBy, axiom,
    (ip('rdfs:isDefinedBy') & iext('rdfs:domain','rdfs:isDefinedBy','rdfs:Resource')
        & iext('rdfs:range','rdfs:isDefinedBy','rdfs:Resource'))).
fof(axiomatic_comment, axiom,
    (ip('rdfs:comment') & iext('rdfs:domain','rdfs:comment','rdfs:Resource')
        & iext('rdfs:range','rdfs:comment','rdfs:Literal'))).
fof(axiomatic_label, axiom,
    (ip('rdfs:label') & iext('rdfs:domain','rdfs:label','rdfs:Resource')
        & iext('rdfs:range','rdfs:label','rdfs:Literal'))).
fof(axiomatic_value, axiom,
    (ip('rdf:value') & iext('rdfs:domain','rdf:value','rdfs:Resource')
        & iext('rdfs:range','rdf:value','rdfs:Resource'))).
fof(axiomatic_nil, axiom, icext('rdf:List','rdf:nil')).
fof(axiomatic_Alt, axiom, iext('rdfs:subClassOf','rdf:Alt','rdfs:Container')).
fof(axiomatic_Bag, axiom, iext('rdfs:subClassOf','rdf:Bag','rdfs:Container')).
fof(axiomatic_Seq, axiom, iext('rdfs:subClassOf','rdf:Seq','rdfs:Container')).
fof(axiomatic_ContainerMembershipProperty, axiom,
    iext('rdfs:subClassOf','rdfs:ContainerMembershipProperty','rdf:Property')).
fof(axiomatic_Datatype, axiom, iext('rdfs:subClassOf','rdfs:Datatype','rdfs:Class')).
fof(axiomatic_isDefinedBy_is_seeAlso, axiom,
    iext('rdfs:subPropertyOf','rdfs:isDefinedBy','rdfs:seeAlso')).

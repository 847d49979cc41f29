"""An ontology closed over what it entails, with classes and properties as terms."""

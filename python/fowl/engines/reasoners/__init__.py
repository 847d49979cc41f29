"""The OWL reasoners, which work on the axioms in Java and not on their formulas."""

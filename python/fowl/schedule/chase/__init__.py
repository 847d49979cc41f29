"""The chase, fowl's own prover and model finder in the Java process: for one question, or many."""

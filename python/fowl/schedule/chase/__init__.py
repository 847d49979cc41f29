"""The chase at work on many questions at once: all facts of some predicates, or a hierarchy."""

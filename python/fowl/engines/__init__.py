"""The provers, reasoners and model finders: a problem and a limit of work in, a report out."""

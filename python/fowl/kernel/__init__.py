"""What a sceptic has to read: the judge of evidence, the model checker, and the ledger."""

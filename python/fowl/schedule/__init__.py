"""Which work is done next. Only this package calls an engine, or submits a claim to the kernel."""

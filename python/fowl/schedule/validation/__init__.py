"""The order of work for `validate`."""

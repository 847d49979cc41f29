"""The full suites and the checks that are too slow for `make test`."""

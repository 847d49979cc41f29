"""A quick check by the first-order provers alone."""

import fowl


def check(path, **options):
    return fowl.check(path, **{"provers": ["fol"], "explain": False} | options)

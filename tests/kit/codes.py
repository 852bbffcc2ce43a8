"""The editions, by name."""

from loadpath.checks.codes import edition


def factors_of(name):
    return edition(name).load_factors

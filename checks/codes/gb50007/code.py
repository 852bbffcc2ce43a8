"""GB 50007-2011 as a code for footings."""

from loadpath.checks.codes.gb50007 import bearing_checks, limits, settling, stability_checks
from loadpath.checks.footings.rules import FootingRules

CODE = FootingRules(
    checks={
        "bearing": bearing_checks.check_bearing,
        "weak_layer": bearing_checks.check_weak_layer,
        "capacity": bearing_checks.check_capacity,
        "footing_sliding": stability_checks.check_sliding,
        "uplift": stability_checks.check_uplift,
        "seismic": bearing_checks.check_seismic,
        "slope": stability_checks.check_slope,
    },
    settle=settling.settle,
    limits=limits.limits,
    quasi_permanent=True,
)

"""TCVN 9362:2012 as a code for footings."""

from loadpath.checks.codes.tcvn9362 import bearing, limits, seismic, settlement, special_checks, stability
from loadpath.checks.footings.rules import FootingRules

CODE = FootingRules(
    checks={
        "bearing": bearing.check_bearing,
        "weak_layer": bearing.check_weak_layer,
        "capacity": stability.check_capacity,
        "footing_sliding": stability.check_sliding,
        "uplift": stability.check_uplift,
        "seismic": seismic.check_seismic,
        "slope": stability.check_slope,
        "collapse": special_checks.check_collapse,
        "swelling": special_checks.check_swelling,
        "shrinkage": special_checks.check_shrinkage,
        "suffusion": special_checks.check_suffusion,
    },
    settle=settlement.settle,
    limits=limits.case_limits,
    base_step=seismic.check_base_step,
)

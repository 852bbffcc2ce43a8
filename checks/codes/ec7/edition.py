"""What EN 1997-1:2004 supplies to a run."""

from __future__ import annotations

from loadpath.checks.codes.ec7 import bearing, settling, stability
from loadpath.checks.codes.ec7.approaches import A1, A2, UPL
from loadpath.checks.codes.tcvn9362.seismic import check_base_step
from loadpath.checks.codes.tcvn9362.tilt import moment_tilt
from loadpath.checks.edition import Edition
from loadpath.checks.footings.rules import FootingRules, SettlementRules

FOOTINGS = FootingRules(
    checks={
        "bearing": bearing.check_bearing,
        "weak_layer": bearing.check_weak_layer,
        "footing_sliding": bearing.check_sliding,
        "uplift": stability.check_uplift,
        "seismic": bearing.check_seismic,
        "slope": stability.check_slope,
    },
    # EN 1997-1 has no formula for the tilt under a moment, nor for a step between bases, so it borrows them.
    settlement=SettlementRules(
        settle=settling.settle,
        limits=settling.limits,
        tilt=moment_tilt,
        tilt_clause="TCVN 9362, C.2",
    ),
    base_step=check_base_step,
    quasi_permanent=True,
    factor_sets={"A2": A2, "UPL": UPL},
)

EDITION = Edition(
    name="EC7",
    title="EN 1997-1:2004",
    load_factors=A1,
    rules=(FOOTINGS,),
)

"""What TCVN 9362:2012 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.codes.tcvn9362 import bearing, limits, seismic, settlement, special_checks, stability
from loadpath.checks.codes.tcvn9362.layer_tests import SOIL
from loadpath.checks.codes.tcvn9362.quay_subsoil import QUAY_SUBSOIL
from loadpath.checks.codes.tcvn9362.tilt import moment_tilt
from loadpath.checks.edition import Edition
from loadpath.checks.footings.rules import FootingRules, SettlementRules

FOOTINGS = FootingRules(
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
    settlement=SettlementRules(
        settle=settlement.settle,
        limits=limits.footing_limits,
        tilt=moment_tilt,
        tilt_clause="TCVN 9362, C.2",
        special_soils=True,
    ),
    base_step=seismic.check_base_step,
)

EDITION = Edition(
    name="TCVN9362",
    title="TCVN 9362:2012",
    # Clause 4.2 finds settlement under the whole basic combination, so nothing is taken off the live load.
    load_factors=load_factors(
        "TCVN9362",
        "TCVN 2737:2023; TCVN 9362, 4.2",
        ultimate=((1.1, 1.3, 1.3, 1.3),),
        quasi=1.0,
        seismic=(1.0, 0.8, 0.3, 1.0),
        by_use=((0.9, 1.0, 0.6), (0.9, 1.0, 0.6), (0.9, 1.0, 0.6), (1.0, 1.0, 0.8)),
        wind=(2.1, 0.9, 0.9, 0.9),
        favourable=0.9,
        least_importance=0.87,
        confirmed=("TCVN 2737:2023, Table 1 and 8.3.5", "TCVN 9362, 4.2.2", ""),
    ),
    rules=(FOOTINGS, SOIL, QUAY_SUBSOIL),
)

"""What GB 50007-2011 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.codes.gb50007 import (
    bearing_checks,
    limits,
    pile_concrete,
    pile_resistance,
    piles,
    punching,
    settling,
    stability_checks,
)
from loadpath.checks.codes.gb50007.layer_tests import SOIL
from loadpath.checks.codes.gb50007.shear import ONE_WAY
from loadpath.checks.codes.tcvn9362.seismic import check_base_step
from loadpath.checks.codes.tcvn9362.tilt import moment_tilt
from loadpath.checks.edition import Edition
from loadpath.checks.footings.rules import FootingRules, SettlementRules
from loadpath.checks.piles.rules import PileRules
from loadpath.checks.piles.shaft import block_spread

FOOTINGS = FootingRules(
    checks={
        "bearing": bearing_checks.check_bearing,
        "weak_layer": bearing_checks.check_weak_layer,
        "capacity": bearing_checks.check_capacity,
        "footing_sliding": stability_checks.check_sliding,
        "uplift": stability_checks.check_uplift,
        "seismic": bearing_checks.check_seismic,
        "slope": stability_checks.check_slope,
    },
    settlement=SettlementRules(
        settle=settling.settle,
        limits=limits.limits,
        # GB 50007 has no formula for the tilt under a moment, so it borrows one.
        tilt=moment_tilt,
        tilt_clause="TCVN 9362, C.2",
    ),
    quasi_permanent=True,
    base_step=check_base_step,  # 5.1.6 asks for a clear distance, and gives no formula
    punching=punching.check_punching,
    one_way=ONE_WAY,
)

PILES = PileRules(
    spacing=piles.check_spacing,
    designs=pile_resistance.designs,
    compression=pile_resistance.compression,
    tension=pile_resistance.tension,
    on_weight=1.35,
    materials=pile_concrete.materials,
    usual_steel="HRB400",
    body_factor=pile_concrete.body_factor,
    body_clause="8.5.11",
    bars_in_compression=False,
    spread=block_spread,
    settle=pile_resistance.settle,
    limits=limits.limits,
    quasi_permanent=True,
    whole_block=False,
    cap=pile_concrete.CAP,
)

EDITION = Edition(
    name="GB50007",
    title="GB 50007-2011",
    load_factors=load_factors(
        "GB50007",
        "GB 55001, 3.1.13; GB 50009, 3.2.3 and 5.1.1",
        ultimate=((1.3, 1.3, 1.5, 1.5), (1.35, 1.35, 0.98, 0.98)),
        quasi=0.5,
        seismic=(1.3, 1.04, 0.65, 1.4),
        by_use=((0.7, 0.5, 0.65), (0.7, 0.5, 0.65), (0.7, 0.6, 0.65), (0.9, 0.8, 1.04)),
        wind=(1.5, 0.6, 0.7, 0.9),
        seismic_least=1.0,
        least_importance=0.9,
        quasi_source="GB 55001, table 4.2.2",
        confirmed=("GB 55001, 3.1.13; GB 50009, 3.2.3 and 3.2.4", "GB 55001, Table 4.2.2", ""),
    ),
    rules=(FOOTINGS, PILES, SOIL),
)

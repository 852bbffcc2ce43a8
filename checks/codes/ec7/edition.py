"""What EN 1997-1:2004 supplies to a run."""

from __future__ import annotations

from loadpath.checks.codes.ec7 import bearing, pile_concrete, piles, settling, stability
from loadpath.checks.codes.ec7.approaches import A1, A2, UPL
from loadpath.checks.codes.tcvn9362.seismic import check_base_step
from loadpath.checks.codes.tcvn9362.tilt import moment_tilt
from loadpath.checks.edition import Edition
from loadpath.checks.footings.rules import FootingRules, SettlementRules
from loadpath.checks.piles.rules import PileRules
from loadpath.checks.piles.shaft import block_spread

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

PILES = PileRules(
    designs=piles.designs,
    compression=piles.compression,
    tension=piles.tension,
    on_weight=1.35,
    materials=pile_concrete.materials,
    usual_steel="B500",
    body_factor=pile_concrete.body_factor,
    body_clause="7.8; EN 1992-1-1, 6.1",
    spread=block_spread,
    settle=settling.settle,
    limits=settling.limits,
    quasi_permanent=True,
    cap=pile_concrete.CAP,
)

EDITION = Edition(
    name="EC7",
    title="EN 1997-1:2004",
    load_factors=A1,
    rules=(FOOTINGS, PILES),
)

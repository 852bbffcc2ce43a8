"""What TCVN 5574:1991 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.beams.rules import BeamRules
from loadpath.checks.codes.tcvn5574_1991 import beams, columns
from loadpath.checks.codes.tcvn5574_1991.materials import SUPERSEDED
from loadpath.checks.columns.simplified_rules import SimplifiedRules
from loadpath.checks.edition import Edition

EDITION = Edition(
    name="TCVN5574-1991",
    title="TCVN 5574:1991",
    load_factors=load_factors(
        "TCVN5574-1991",
        "TCVN 2737:1995",
        ultimate=((1.1, 1.3, 1.2, 1.3),),
        quasi=0.35,
        seismic=(0.9, 0.8, 0.5, 1.0),
        on_design_loads=True,
        by_use=((0.9, 0.35, 0.5), (0.9, 0.35, 0.5), (0.9, 0.35, 0.5), (1.0, 1.0, 0.8)),
        wind=(1.2, 0.9, 0.9, 0.9),
        favourable=0.9,
        least_importance=0.87,
    ),
    rules=(
        BeamRules(
            web=beams.web,
            crushing=beams.crushing,
            shear=beams.shear,
            hanger_strength=beams.hanger_strength,
            hanger_clause="(9.44), (9.45)",
            bent_bars_for=beams.bent_bars_for,
            warning=SUPERSEDED,
        ),
        SimplifiedRules(axial=columns.axial, eccentricity_divisor=columns.ECCENTRICITY, warning=SUPERSEDED),
    ),
)

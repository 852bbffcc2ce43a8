"""What TCVN 5574:2018 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.beams.rules import BeamRules
from loadpath.checks.codes.sp63 import bending
from loadpath.checks.codes.sp63.footings import footing_bending
from loadpath.checks.codes.sp63.walls import wall_rules
from loadpath.checks.codes.tcvn5574_2018 import beams, columns, punching
from loadpath.checks.codes.tcvn5574_2018.slabs import SLABS
from loadpath.checks.edition import Edition

EDITION = Edition(
    name="TCVN5574-2018",
    title="TCVN 5574:2018",
    load_factors=load_factors(
        "TCVN5574-2018",
        "TCVN 2737:2023",
        ultimate=((1.1, 1.3, 1.3, 1.3),),
        quasi=0.35,
        seismic=(1.0, 0.8, 0.3, 1.0),
        by_use=((0.9, 0.35, 0.6), (0.9, 0.35, 0.6), (0.9, 0.6, 0.6), (1.0, 1.0, 0.8)),
        wind=(2.1, 0.9, 0.9, 0.9),
        favourable=0.9,
        least_importance=0.87,
        confirmed=("TCVN 2737:2023, Table 1 and 8.3.5", "TCVN 2737:2023, 8.3.3", ""),
    ),
    rules=(
        footing_bending(columns.COLUMNS, "8.1.2.7, 10.3.3"),
        BeamRules(
            web=beams.web,
            crushing=beams.crushing,
            shear=beams.shear,
            hanger_strength=beams.hanger_strength,
            hanger_clause="equilibrium",
            bending=bending.rules(columns.PROVISIONS, "CB400-V", ("8.1.2.3", "8.2.3"), "8.1.4"),
        ),
        SLABS,
        columns.COLUMNS,
        punching.PUNCHING,
        wall_rules(columns.COLUMNS, "8.1.2.7"),
    ),
)

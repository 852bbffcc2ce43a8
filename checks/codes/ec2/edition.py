"""What EN 1992-1-1:2004 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.codes.ec2.beams import BEAMS
from loadpath.checks.codes.ec2.columns import COLUMNS
from loadpath.checks.codes.ec2.footings import FOOTING_BENDING
from loadpath.checks.codes.ec2.imperfection import SWAY
from loadpath.checks.codes.ec2.punching import PUNCHING
from loadpath.checks.codes.ec2.slabs import SLABS
from loadpath.checks.codes.ec2.walls import WALLS
from loadpath.checks.edition import Edition

EDITION = Edition(
    name="EC2",
    title="EN 1992-1-1:2004",
    load_factors=load_factors(
        "EC2",
        "EN 1990, 6.10 and table A1.1",
        ultimate=((1.35, 1.35, 1.5, 1.5),),
        quasi=0.3,
        seismic=(1.0, 0.8, 0.3, 1.0),
        by_use=((0.7, 0.6, 0.6), (0.7, 0.6, 0.6), (0.7, 0.6, 0.6), (1.0, 0.8, 0.8)),
        wind=(1.5, 0.6, 0.7, 0.9),
        least_importance=0.9,
        imperfection=SWAY,
        confirmed=(
            "second-hand: steelcalculator.app, desssign",
            "second-hand: steelcalculator.app, desssign",
            "second-hand: eurocode.us, steelcalculator.app",
        ),
    ),
    rules=(BEAMS, FOOTING_BENDING, PUNCHING, SLABS, COLUMNS, WALLS),
)

"""What SP 63.13330.2012 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.codes.sp63.beams import BEAMS
from loadpath.checks.codes.sp63.columns import COLUMNS
from loadpath.checks.codes.sp63.footings import footing_bending
from loadpath.checks.codes.sp63.punching import PUNCHING
from loadpath.checks.codes.sp63.slabs import SLABS
from loadpath.checks.codes.sp63.walls import WALLS
from loadpath.checks.edition import Edition

EDITION = Edition(
    name="SP63",
    title="SP 63.13330.2012",
    load_factors=load_factors(
        "SP63",
        "SP 20.13330, 7.2 and 8.2",
        ultimate=((1.1, 1.3, 1.2, 1.3),),
        quasi=0.35,
        seismic=(0.9, 0.8, 0.5, 1.0),
        on_design_loads=True,
        by_use=((0.9, 0.35, 0.5), (0.9, 0.35, 0.5), (0.9, 0.35, 0.5), (1.0, 1.0, 0.8)),
        wind=(1.4, 0.9, 0.9, 0.9),
        favourable=0.9,
        least_importance=0.8,
        confirmed=("SP 20, Table 7.1 and 8.2.7", "SP 20, 8.2.3", ""),
    ),
    rules=(BEAMS, footing_bending(COLUMNS, "8.1.20, 10.3.6"), PUNCHING, SLABS, COLUMNS, WALLS),
)

"""What SNiP 2.03.01-84* supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.codes.snip.punching import PUNCHING
from loadpath.checks.edition import Edition

EDITION = Edition(
    name="SNiP",
    title="SNiP 2.03.01-84*",
    load_factors=load_factors(
        "SNiP",
        "SNiP 2.01.07-85, 2.2 and 3.7",
        ultimate=((1.1, 1.3, 1.2, 1.3),),
        quasi=0.35,
        seismic=(0.9, 0.8, 0.5, 1.0),
        on_design_loads=True,
        by_use=((0.9, 0.35, 0.5), (0.9, 0.35, 0.5), (0.9, 0.35, 0.5), (1.0, 1.0, 0.8)),
        wind=(1.4, 0.9, 0.9, 0.9),
        favourable=0.9,
        least_importance=0.8,
    ),
    rules=(PUNCHING,),
)

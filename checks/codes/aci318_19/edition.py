"""What ACI 318M-19 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.codes.aci318_19.beams import BEAMS
from loadpath.checks.codes.aci318_19.columns import COLUMNS
from loadpath.checks.codes.aci318_19.footings import FOOTING_BENDING
from loadpath.checks.codes.aci318_19.punching import PUNCHING
from loadpath.checks.codes.aci318_19.slabs import SLABS
from loadpath.checks.codes.aci318_19.walls import WALLS
from loadpath.checks.codes.asce7.integrity import NOTIONAL_LOAD
from loadpath.checks.edition import Edition

EDITION = Edition(
    name="ACI318-19",
    title="ACI 318M-19",
    load_factors=load_factors(
        "ACI318-19",
        "ACI 318-19, 5.3.1",
        ultimate=((1.2, 1.2, 1.6, 1.6), (1.4, 1.4, 0.0, 0.0)),
        quasi=0.5,
        seismic=(1.2, 1.0, 1.0, 1.0),
        by_use=((0.625, 0.5, 1.0), (0.625, 0.5, 1.0), (0.625, 0.5, 1.0), (0.625, 1.0, 1.0)),
        wind=(1.0, 0.0, 0.625, 0.9),
        favourable=1.2,  # table 5.3.1 has none with live load
        seismic_least=0.9,
        imperfection=NOTIONAL_LOAD,
        quasi_source="our own choice: the code gives none",
    ),
    rules=(BEAMS, FOOTING_BENDING, PUNCHING, SLABS, COLUMNS, WALLS),
)

"""What ACI 318M-14 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.codes.aci318.punching import PUNCHING
from loadpath.checks.codes.asce7.integrity import NOTIONAL_LOAD
from loadpath.checks.edition import Edition

EDITION = Edition(
    name="ACI318",
    title="ACI 318M-14",
    load_factors=load_factors(
        "ACI318",
        "ACI 318-14, 5.3.1",
        ultimate=((1.2, 1.2, 1.6, 1.6), (1.4, 1.4, 0.0, 0.0)),
        quasi=0.5,
        seismic=(1.2, 1.0, 1.0, 1.0),
        by_use=((0.625, 0.5, 1.0), (0.625, 0.5, 1.0), (0.625, 0.5, 1.0), (0.625, 1.0, 1.0)),
        wind=(1.0, 0.0, 0.625, 0.9),
        favourable=1.2,  # the code has no such combination
        seismic_least=0.9,
        imperfection=NOTIONAL_LOAD,
        quasi_source="our own choice: the code gives none",
    ),
    rules=(PUNCHING,),
)

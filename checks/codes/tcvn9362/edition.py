"""What TCVN 9362:2012 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.codes.tcvn9362.code import CODE
from loadpath.checks.codes.tcvn9362.layer_tests import SOIL
from loadpath.checks.edition import Edition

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
    ),
    rules=(CODE, SOIL),
)

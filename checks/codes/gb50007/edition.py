"""What GB 50007-2011 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import load_factors
from loadpath.checks.codes.gb50007.code import CODE
from loadpath.checks.codes.gb50007.layer_tests import SOIL
from loadpath.checks.edition import Edition

EDITION = Edition(
    name="GB50007",
    title="GB 50007-2011",
    load_factors=load_factors(
        "GB50007",
        "GB 55001, 3.1.13; GB 50009, 3.2.3 and 5.1.1",
        ultimate=((1.3, 1.3, 1.5, 1.5), (1.35, 1.35, 0.98, 0.98)),
        quasi=0.5,
        seismic=(1.3, 1.04, 0.65, 1.4),
    ),
    rules=(CODE, SOIL),
)

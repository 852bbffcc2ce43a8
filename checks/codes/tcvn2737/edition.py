"""What TCVN 2737:2023 supplies to a run as a wind code."""

from __future__ import annotations

from loadpath.checks.analysis.lateral.rules import WindRules
from loadpath.checks.codes.tcvn2737.wind import wind
from loadpath.checks.constants import Constant
from loadpath.checks.edition import Edition

WIND = WindRules(
    method=wind,
    factors=Constant(
        "TCVN2737.wind_factors",
        (2.1, 1.0),
        "ultimate and service factors on wind",
        confirmed="TCVN 2737:2023, clause 10",
    ),
    drift_ratio=Constant(
        "TCVN2737.drift_ratio",
        500.0,
        "height over the sway of the building, and of a storey with rigidly fixed partitions",
        confirmed="TCVN 2737:2023, Table G.5",
    ),
    drift_clause="table G.5",
)
EDITION = Edition(name="TCVN2737", title="TCVN 2737:2023", rules=(WIND,))

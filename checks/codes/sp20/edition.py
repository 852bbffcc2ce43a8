"""What SP 20.13330.2016 supplies to a run as a wind code."""

from __future__ import annotations

from loadpath.checks.analysis.lateral.rules import WindRules
from loadpath.checks.codes.sp20.wind import wind
from loadpath.checks.constants import Constant
from loadpath.checks.edition import Edition

WIND = WindRules(
    method=wind,
    factors=Constant("SP20.wind_factors", (1.4, 1.0), "ultimate and service factors on wind, section 11", True),
    drift_ratio=Constant(
        "SP20.drift_ratio",
        500.0,
        "height over the sway of the building, and of a storey with rigid partitions, annex Д",
    ),
    drift_clause="annex Д",
)
EDITION = Edition(name="SP20", title="SP 20.13330.2016", rules=(WIND,))

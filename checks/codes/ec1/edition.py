"""What EN 1991-1-4:2005 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.lateral.rules import Pattern, WindRules
from loadpath.checks.codes.ec1.wind import wind
from loadpath.checks.constants import Constant
from loadpath.checks.edition import Edition

WIND = WindRules(
    method=wind,
    factors=Constant("EC1.wind_factors", (1.5, 1.0), "ultimate and service factors on wind (EN 1990, table A1.2)"),
    # The whole force acts with the torque of 7.1.2, which covers both the even and the uneven pressure.
    patterns=(
        Pattern("WX + torque", 1, 0, 1, 0),
        Pattern("WX - torque", 1, 0, -1, 0),
        Pattern("WY + torque", 0, 1, 0, 1),
        Pattern("WY - torque", 0, 1, 0, -1),
    ),
)
EDITION = Edition(name="EC1", title="EN 1991-1-4:2005", rules=(WIND,))

"""What ASCE 7-16 supplies to a run."""

from __future__ import annotations

from itertools import product

from loadpath.checks.analysis.lateral.rules import ALONG_EACH_AXIS, Pattern, SeismicRules, WindRules
from loadpath.checks.codes.asce7.earthquake import earthquake
from loadpath.checks.codes.asce7.wind import wind
from loadpath.checks.constants import Constant
from loadpath.checks.edition import Edition

CRACKED = Constant(
    "ASCE7.cracked",
    (0.7, 0.35, 0.35, 0.25),
    "factors on the stiffness of columns, cracked walls, beams and slabs (ACI 318-19, table 6.6.3.1.1(a))",
    verified=True,
)
_SIGNS = (("+", 1), ("-", -1))
# The four cases of figure 27.3-8. In the last, the two torques turn the same way.
_PATTERNS = (
    *ALONG_EACH_AXIS,
    *(Pattern(f"0.75(WX {sign} torque)", 0.75, 0, 0.75 * t, 0) for sign, t in _SIGNS),
    *(Pattern(f"0.75(WY {sign} torque)", 0, 0.75, 0, 0.75 * t) for sign, t in _SIGNS),
    *(Pattern(f"0.75(WX {sign} WY)", 0.75, 0.75 * y) for sign, y in _SIGNS),
    *(
        Pattern(f"0.563(WX {first} WY {second} torque)", 0.563, 0.563 * y, 0.563 * t, 0.563 * t)
        for (first, y), (second, t) in product(_SIGNS, repeat=2)
    ),
)
WIND = WindRules(
    method=wind,
    factors=Constant("ASCE7.wind_factors", (1.0, 0.6), "strength and service factors on wind, 2.3.1 and 2.4.1"),
    patterns=_PATTERNS,
    cracked=CRACKED,
)
SEISMIC = SeismicRules(
    method=earthquake,
    mass=Constant(
        "ASCE7.mass",
        (1.0, 1.0, 0.0, 0.0, 0.25),
        "shares of self-weight, dead load, and the live load of offices, crowded floors and stores in W, 12.7.2",
    ),
    cracked=CRACKED,
)
EDITION = Edition(name="ASCE7", title="ASCE 7-16", rules=(WIND, SEISMIC))

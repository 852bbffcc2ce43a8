"""What SP 14.13330.2018 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.lateral.rules import SeismicRules
from loadpath.checks.codes.sp14.earthquake import earthquake
from loadpath.checks.constants import Constant
from loadpath.checks.edition import Edition

MASS = Constant(
    "SP14.mass",
    (0.99, 1.17, 0.6, 0.6, 0.96),
    "shares of self-weight, dead load, and the live load of offices, crowded floors and stores in the mass: 0.9, 0.5 "
    "and 0.8 of the design loads",
)
EDITION = Edition(name="SP14", title="SP 14.13330.2018", rules=(SeismicRules(method=earthquake, mass=MASS),))

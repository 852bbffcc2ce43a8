"""What EN 1998-1:2004 supplies to a run."""

from __future__ import annotations

from loadpath.checks.analysis.lateral.rules import SeismicRules
from loadpath.checks.codes.ec8.earthquake import earthquake
from loadpath.checks.constants import Constant
from loadpath.checks.edition import Edition

MASS = Constant(
    "EC8.mass",
    (1.0, 1.0, 0.3, 0.6, 0.8),
    "shares of self-weight, dead load, and the live load of offices, crowded floors and stores in the mass: φ·ψ2 with "
    "φ = 1, 3.2.4",
)
EDITION = Edition(name="EC8", title="EN 1998-1:2004", rules=(SeismicRules(method=earthquake, mass=MASS),))

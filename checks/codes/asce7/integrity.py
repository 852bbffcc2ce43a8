"""The notional lateral load of ASCE 7-16, 1.4.2, which the editions of ACI 318 take in place of an imperfection."""

from __future__ import annotations

from loadpath.checks.analysis.combinations import Imperfection
from loadpath.checks.constants import Constant

SHARE = Constant("ASCE7.notional_load", 0.01, "notional lateral load as a share of each floor's weight, 1.4.2")
NOTIONAL_LOAD = Imperfection(lambda height_m, columns: SHARE.value, in_every_combination=False)

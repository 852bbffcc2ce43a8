"""How far slip circles overrate the load that a strip can carry on frictional soil."""

from __future__ import annotations

import math
from functools import lru_cache

from loadpath.checks.ground.slip.search import Body, Section, Stratum, StripLoad, worst_circle


@lru_cache(maxsize=512)
def overrating(b_m: float, surcharge_kPa: float, gamma_kN_m3: float, phi_deg: float, c_kPa: float) -> float:
    """The net load at which Bishop's factor falls to 1, over the plastic limit load, on level and uniform ground."""
    tan = math.tan(math.radians(phi_deg))
    # Prandtl's N_q and N_c, and Brinch Hansen's N_γ, which stays near the exact one at low φ as the codes' do not.
    more = math.exp(math.pi * tan) * math.tan(math.radians(45 + phi_deg / 2)) ** 2 - 1
    net_kPa = more * (0.75 * tan * gamma_kN_m3 * b_m + surcharge_kPa + c_kPa / tan)
    if net_kPa <= 0:
        return 1.0

    def log_factor(log_ratio: float) -> float:
        section = Section(
            surface=((-12 * b_m, 0.0), (12 * b_m, 0.0)),
            strata=(Stratum(0.0, gamma_kN_m3, phi_deg, c_kPa),),
            strips=(
                StripLoad(-12 * b_m, 12 * b_m, surcharge_kPa),
                StripLoad(-b_m / 2, b_m / 2, net_kPa * math.exp(log_ratio)),
            ),
            bodies=(Body(((-b_m / 2, 0.0), (b_m / 2, 0.0))),),
        )
        return math.log(worst_circle(section).factor)

    # The secant method; the two logarithms are nearly in proportion.
    x0, y0 = 0.0, log_factor(0.0)
    if y0 < 0.01:
        return 1.0
    x = 2 * y0
    for _ in range(5):
        y = log_factor(x)
        if abs(y) < 0.01 or y == y0:
            break
        x0, y0, x = x, y, x - y * (x - x0) / (y - y0)
    return max(math.exp(x), 1.0)

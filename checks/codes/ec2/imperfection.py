"""The sway imperfection of a building, EN 1992-1-1:2004, 5.2."""

from __future__ import annotations

import math

from loadpath.checks.analysis.combinations import Imperfection
from loadpath.checks.arguments import not_negative, positive, start
from loadpath.checks.constants import Constant
from loadpath.checks.working import Working

THETA_0 = Constant("EC2.theta_0", 0.005, "basic inclination, 5.2(5)", verified=True)


def sway_imperfection(*, height_m: float, columns: int, floor_design_load_kN: float = 0.0) -> Working:
    """The lean of a building, and the force that stands for it on one floor, to EN 1992-1-1:2004, 5.2.

    Args:
        height_m: of the building
        columns: number of vertical members that add to the force on the bracing
        floor_design_load_kN: factored vertical load of the floor
    """
    positive(height_m=height_m, columns=columns)
    not_negative(floor_design_load_kN=floor_design_load_kN)
    working = start("EN 1992-1-1 sway imperfection", l_m=height_m, m=columns, N_kN=floor_design_load_kN)
    basic = working.given("theta_0", working.use(THETA_0))
    by_height = working.step("alpha_h", "2/√{l_m}, within 2/3 and 1", min(max(2 / math.sqrt(height_m), 2 / 3), 1.0))
    by_number = working.step("alpha_m", "√(0.5·(1 + 1/{m}))", math.sqrt(0.5 * (1 + 1 / columns)))
    lean = working.step("theta_i", "{theta_0}·{alpha_h}·{alpha_m}", basic * by_height * by_number, "(5.1)")
    working.step("H_kN", "{theta_i}·{N_kN}", lean * floor_design_load_kN, "(5.4)")
    return working


SWAY = Imperfection(
    lambda height_m, columns: sway_imperfection(height_m=height_m, columns=columns)["theta_i"],
    in_every_combination=True,
)

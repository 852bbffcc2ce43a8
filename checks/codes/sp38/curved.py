"""Broken waves on a sea wall with a curved face (SP 38.13330.2012, 5.35)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from loadpath.checks.codes.sp38.shore import sea_wall
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import SEA_WATER_T_M3
from loadpath.checks.working import Working


def curved_wall(
    *,
    h_br_m: float,
    lambda_m: float,
    d_m: float,
    face_xz_m: Sequence[tuple[float, float]],
    a_i_m: float | None = None,
    a_n_m: float | None = None,
    a_l_m: float | None = None,
    h_run_m: float | None = None,
    cot_phi: float | None = None,
    rho_t_m3: float = SEA_WATER_T_M3,
) -> Working:
    """Broken waves on a curved sea wall: the vertical wall's diagram acts along the normal (SP 38.13330, 5.35).

    Args:
        h_br_m: height of the breaking wave
        lambda_m: wave length
        d_m: depth on the line of the last breaker
        face_xz_m: points of the face from its toe up, with x landward and z up from the design water level
        a_i_m: from the last breaker to a wall in the swash zone
        a_n_m: from the last breaker to the water line
        a_l_m: from the water line to a wall on shore
        h_run_m: run-up of 1 % exceedance, for a wall on shore
        cot_phi: slope of the beach, as run over rise
        rho_t_m3: density of the water
    """
    if len(face_xz_m) < 2 or face_xz_m[-1][1] <= face_xz_m[0][1]:
        raise OutsideMethod("the face needs at least two points, from its toe up to its top")
    if a_i_m is not None and a_l_m is not None:
        raise OutsideMethod("a wall stands either in the swash zone or on shore: give a_i_m or a_l_m, but not both")
    (toe_x, toe_z), top = face_xz_m[0], max(z for _, z in face_xz_m)
    place = "on_shore" if a_l_m is not None else "in_swash" if a_i_m is not None else "at_last_breaker"
    foot = max(toe_z, 0.0) if place == "on_shore" else 0.0  # on shore, the crest is measured from the ground
    working = sea_wall(
        h_br_m=h_br_m, lambda_m=lambda_m, d_m=d_m, z_top_m=-top,
        a_i_m=a_i_m, a_n_m=a_n_m, a_l_m=a_l_m, h_run_m=h_run_m, cot_phi=cot_phi, rho_t_m3=rho_t_m3,
    )  # fmt: skip
    working.title = "Curved sea wall"
    working.recalled("the diagram of Figure 10 is taken as constant below the water, and falling to 0 at the crest")
    working.warn("the uplift under the base, and the jet that a recurved lip throws back, are not included")
    peak, crest = working[f"p_{place}_kPa"], foot + working[f"crest_{place}_m"]

    def pressure(z: float) -> float:
        return min(peak, max(working["w_kN_m3"] * (crest - z), 0.0))

    landward = down = overturning = 0.0
    for (x0, z0), (x1, z1) in pairwise(face_xz_m):
        # The pressure is straight between these shares of the length, so Simpson's rule is exact.
        kinks = [(level - z0) / (z1 - z0) for level in (foot, crest) if min(z0, z1) < level < max(z0, z1)]
        for start, end in pairwise(sorted([0.0, *kinks, 1.0])):
            for share, weight in ((start, 1), ((start + end) / 2, 4), (end, 1)):
                x, z = x0 + share * (x1 - x0), z0 + share * (z1 - z0)
                part = pressure(z) * weight * (end - start) / 6
                landward, down = landward + part * (z1 - z0), down + part * (x1 - x0)
                overturning += part * ((z1 - z0) * (z - toe_z) + (x1 - x0) * (x - toe_x))
    working.step("P_x_kN_m", "∫p dz, landward", landward, "5.35")
    working.step("P_z_kN_m", "∫p dx, downward", down, "5.35")
    working.step("P_kN_m", "√({P_x_kN_m}² + {P_z_kN_m}²)", math.hypot(landward, down))
    working.step("M_toe_kNm_m", "∫p·(z dz + x dx) from the toe, turning the top landward", overturning)
    return working

"""One storey of a column under all its combinations: whether the load is axial, and what would carry it."""

from __future__ import annotations

import math
from collections.abc import Sequence

from loadpath.checks.analysis.forces import Action
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.members.detailing import MUCH_STEEL_PERCENT
from loadpath.checks.members.member import AxialStrength, Code, Outcome, Shaft
from loadpath.checks.working import MM, Working

_NO_FORCE_KN = 0.05
_NO_MOMENT_KNM = 0.005


def check_column(code: Code, shaft: Shaft, rows: Sequence[Action], length_m: float, cosine: float = 1.0) -> Outcome:
    """`rows` are the ultimate forces at both ends, and `cosine` is that of the column's rake."""
    if not all(math.isfinite(row.N_kN + row.Mx_kNm + row.My_kNm + row.Hx_kN + row.Hy_kN) for row in rows):
        raise OutsideMethod("a force or moment is not a number: supply the column's forces in a load table")
    heaviest, lightest = max(rows, key=lambda row: row.N_kN), min(rows, key=lambda row: row.N_kN)
    outcome = Outcome(Working(), combination=heaviest.combination)
    outcome.working.given("N_kN", max(heaviest.N_kN, 0.0) / cosine, "along the axis" if cosine < 1 else "")
    strength = code.axial(outcome, shaft)
    if lightest.N_kN < -_NO_FORCE_KN:
        outcome.outside = (
            f"a tension of {-lightest.N_kN:.4g} kN in {lightest.combination} is outside the axial short cut: "
            "check the column as a tie, or the sign of N, which is positive in compression"
        )
    elif heaviest.N_kN < _NO_FORCE_KN:
        outcome.outside = "the column has no axial force: supply its forces in a load table"
    elif cosine < 1:
        outcome.doubts.append("the column rakes, so it also bends: that is outside the axial short cut")
    else:
        _eccentricity(outcome, code, shaft, rows, length_m)
    if outcome.utilisation > 1:
        _remedy(outcome, shaft, strength)
    return outcome


def _eccentricity(outcome: Outcome, code: Code, shaft: Shaft, rows: Sequence[Action], length_m: float) -> None:
    e0, side, moment, combination = 0.0, shaft.section.b_mm, 0.0, ""
    for row in rows:
        # A shear puts at least half of H·l on one end, whatever moments are given with it.
        for Mx, My in (row.moments_by_direction, (row.Hx_kN * length_m / 2, row.Hy_kN * length_m / 2)):
            if abs(Mx) + abs(My) > _NO_MOMENT_KNM:
                part, across = shaft.section.eccentricity(Mx, My)
                if (arm := MM * part / max(row.N_kN, _NO_FORCE_KN)) / across > e0 / side + 1e-9:
                    e0, side, moment, combination = arm, across, part, row.combination
    working = outcome.working
    divisor = working.use(code.eccentricity_divisor)
    working.given("M_kNm", moment, "in the most eccentric combination")
    working.given("e0_mm", e0)
    if e0 > working.given("e0_max_mm", side / divisor, f"h/{divisor:g}") + 1e-6:
        outcome.doubts.append(
            f"the eccentricity of {e0:.1f} mm in {combination} is above h/{divisor:g} = {side / divisor:.1f} mm, "
            "outside the axial short cut: the ratio is for N alone, and eccentric compression is not checked"
        )


def _remedy(outcome: Outcome, shaft: Shaft, strength: AxialStrength) -> None:
    working, area = outcome.working, shaft.section.area_mm2
    stress = working["N_kN"] * 1000 / strength.phi / area
    needed = math.ceil(1e4 * (stress - strength.concrete) / strength.steel) / 100
    if needed <= MUCH_STEEL_PERCENT and not outcome.outside:
        working.given("required_rho_percent", needed)
        outcome.fix = f"for N alone, raise rho_percent to {needed:g}"
    else:
        larger = working.given("required_area_m2", math.ceil(area * outcome.utilisation / 1e3) / 1e3)
        outcome.fix = f"for N alone, enlarge the section to {larger:g} m² at the same steel ratio, or raise the grade"

"""A joint where the column rakes or the slab slopes: the force square to the slab, and the thrust along it."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from loadpath.checks.punching.critical_section import PunchingCase
from loadpath.checks.punching.doubts import THRUST_ON_SLAB
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY

_SLIGHT_MPA = 0.3  # a third of the least design tensile strength in use: such a thrust needs no ties
_TIES_MPA = 350.0  # the design strength of the weakest main bars in use
_CRUSHING = 0.35  # of the cylinder strength, which is below every code's design strength of a strut


def square_to_slab(rows: Array, slope: XY) -> tuple[Array, float]:
    """Rows of N, Mx, My, Hx and Hy with N taken square to the slab, and the greatest force along the slab."""
    normal = (rows[:, 0] + rows[:, 3:] @ slope) / math.hypot(1.0, *slope)
    along = np.sqrt(np.maximum((rows[:, [0, 3, 4]] ** 2).sum(axis=1) - normal**2, 0.0))
    return np.column_stack([normal, rows[:, 1:]]), float(along.max())


def with_thrust(verdict: Verdict, case: PunchingCase, thrust_kN: float, sizes: bool) -> Verdict:
    """The thrust is taken as a pull, which spreads from the column's narrower face over three depths."""
    working, h_mm = verdict.working, case.slab.h_mm
    face_mm = MM * min(case.geometry.shape.width(angle) for angle in (0.0, math.pi / 2))
    working.given("H_kN", thrust_kN, "along the slab, in its own worst combination")
    working.given("A_thrust_mm2", (face_mm + 3 * h_mm) * h_mm, "the column's narrower face and three depths")
    stress = working.step("sigma_thrust_MPa", "1000·{H_kN}/{A_thrust_mm2}", MM * thrust_kN / working["A_thrust_mm2"])
    if stress <= _SLIGHT_MPA:
        return verdict
    crushes = MM * thrust_kN > _CRUSHING * case.slab.fck_MPa * face_mm * h_mm
    if crushes or not sizes:
        what = f"its thrust of {thrust_kN:.0f} kN " + ("may crush the slab" if crushes else "needs ties")
        return replace(verdict, doubts=(*verdict.doubts, THRUST_ON_SLAB.doubt(what=what)))
    area = working.step("required_ties_mm2", f"1000·{{H_kN}}/{_TIES_MPA:g}", MM * thrust_kN / _TIES_MPA)
    ties = (
        f"a further {math.ceil(area / 10) * 10} mm² each way through the column, to tie a thrust of {thrust_kN:.0f} kN"
    )
    return replace(verdict, requires="; ".join(filter(None, [verdict.requires, ties])))

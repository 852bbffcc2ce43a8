"""Second opinions on an interior joint, to stand beside the codes' results. They never decide a status."""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import PunchingCase
from loadpath.checks.punching.strut_and_tie import strut_and_tie
from loadpath.checks.punching.yield_lines import Mechanism, yield_line
from loadpath.checks.working import MM, Working
from loadpath.geometry.perimeters.support_geometry import Frame

_FY_MPA = 500.0
_SAGGING_SHARE = 0.5
_CONCENTRIC = 0.5  # the largest eccentricity, in column sides, at which the strut-and-tie model is shown
_NO_ECCENTRICITY = 0.01  # in column sides: a moment this small is not worth a warning
_IN_LINE = 0.37  # tan 20°: a support within this angle of an axis ends a span, and no usual grid has such a diagonal
_ABREAST = 0.1  # m; it keeps the column itself from being taken for its neighbour
_ASSUMPTIONS = (
    f"characteristic strengths with no safety factors, fy = {_FY_MPA:g} MPa, "
    f"and a sagging capacity of {_SAGGING_SHARE:g} times the hogging one"
)


class _Slab(NamedTuple):
    h_mm: float
    d_mm: float
    fc_MPa: float
    rho: float


def second_opinions(
    case: PunchingCase, index: int, rho: float, spans_m: tuple[float, float] | None = None, shear_steel: bool = False
) -> tuple[Working, ...]:
    """For combination `index` at a column whose perimeter is whole: a comparison, then the working of each model.

    `rho` is the top steel as a fraction, and `spans_m` lie along the support's axes; without them there is no fan.
    """
    V, Mx, My = (float(values[index]) for values in case.forces)
    shape, data = case.geometry.shape, case.slab
    slab = _Slab(data.h_mm, data.d_mm, data.fck_MPa, rho)
    if not (V > 0 and 0 < rho * _FY_MPA / slab.fc_MPa < 0.5):  # with more steel than that, the bars never yield
        return ()
    cx, cy = shape.width(0.0), shape.width(math.pi / 2)
    scale = math.sqrt(shape.area / (cx * cy))  # any other shape stands in as the rectangle of its area
    cx, cy = round(cx * scale, 4), round(cy * scale, 4)
    c1, c2 = (cx, cy) if abs(Mx) >= abs(My) - 1e-6 else (cy, cx)

    summary, shown = Working("Second opinions"), []
    summary.warn(_ASSUMPTIONS)
    summary.given("V_kN", V)
    M = summary.given("M_kNm", math.hypot(Mx, My), "the resultant, taken along the nearer axis")
    summary.include(_flexure(slab))

    def compare(name: str, action: str, capacity: float) -> None:
        resistance = f"{name}_{action.partition('_')[2]}"
        if summary.given(resistance, capacity) > 0:
            summary.step(f"{name}_ratio", f"{{{action}}}/{{{resistance}}}", summary[action] / capacity)

    if not shear_steel and _CONCENTRIC * c1 * V >= M:
        for variant, working in _struts(slab, round(shape.length * MM / math.pi, 1)).items():
            compare(f"strut_and_tie_{variant}", "V_kN", working["Pult_kN"])
            shown.append(working)
        if shown and _NO_ECCENTRICITY * c1 * V < M:
            summary.warn("the strut-and-tie model ignores the moment")
    if spans_m and spans_m[0] > cx and spans_m[1] > cy:
        shown.append(_mechanism("fan", slab, cx, cy, spans_m))
        compare("yield_fan", "V_kN", shown[-1]["Vu_kN"])
    alone, combined = _mechanism("moment", slab, c1, c2), _mechanism("combined", slab, c1, c2, V_kN=round(V, 1))
    compare("yield_moment", "M_kNm", alone["Mu_kNm"])
    compare("yield_combined", "M_kNm", combined["Mu_kNm"])
    return (summary, *shown, alone, combined)


def spans_around(frame: Frame, supports: ArrayLike) -> tuple[float, float] | None:
    """The mean distances to the next supports along the frame's axes; None unless there is one on all four sides."""
    x, y = frame.on_axes(supports).T
    ahead, aside = np.array([x, -x, y, -y]), np.abs([y, y, x, x])
    nearest = np.where(aside < _IN_LINE * ahead - _ABREAST, ahead, math.inf).min(axis=1, initial=math.inf).tolist()
    if max(nearest) == math.inf:
        return None
    return round((nearest[0] + nearest[1]) / 2, 3), round((nearest[2] + nearest[3]) / 2, 3)


@lru_cache(maxsize=256)
def _flexure(slab: _Slab) -> Working:
    working = Working()
    for name, value in {"d_mm": slab.d_mm, "rho": slab.rho, "fy_MPa": _FY_MPA, "fc_MPa": slab.fc_MPa}.items():
        working.given(name, value)
    working.step(
        "m_neg_kNm_per_m",
        "{rho}·{fy_MPa}·{d_mm}²·(1 − 0.59·{rho}·{fy_MPa}/{fc_MPa})/1000",
        slab.rho * _FY_MPA * slab.d_mm**2 * (1 - 0.59 * slab.rho * _FY_MPA / slab.fc_MPa) / 1000,
    )
    return working


@lru_cache(maxsize=256)
def _struts(slab: _Slab, D_mm: float) -> dict[str, Working]:
    try:
        return {
            "plain": strut_and_tie(**slab._asdict(), fy_MPa=_FY_MPA, D_mm=D_mm),
            "calibrated": strut_and_tie(**slab._asdict(), fy_MPa=_FY_MPA, D_mm=D_mm, variant="calibrated"),
        }
    except OutsideMethod:
        return {}


@lru_cache(maxsize=1024)
def _mechanism(
    mechanism: Mechanism,
    slab: _Slab,
    c1: float,
    c2: float,
    spans: tuple[float, float] | tuple[None, None] = (None, None),
    V_kN: float | None = None,
) -> Working:
    hogging = _flexure(slab)["m_neg_kNm_per_m"]
    return yield_line(
        mechanism=mechanism,
        c1_m=c1,
        c2_m=c2,
        m_neg_kNm_per_m=hogging,
        m_pos_kNm_per_m=_SAGGING_SHARE * hogging,
        l1_m=spans[0],
        l2_m=spans[1],
        V_kN=V_kN,
    )

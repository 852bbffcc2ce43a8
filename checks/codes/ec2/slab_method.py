"""The strips of a flat slab to EN 1992-1-1:2004, in `loadpath calc`."""

from __future__ import annotations

import numpy as np

from loadpath.checks.arguments import given_positive, not_negative, same_length
from loadpath.checks.codes.ec2 import sections
from loadpath.checks.codes.ec2.slabs import SLABS
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.sections.laws import Materials
from loadpath.checks.working import MM, Working

_STRIPS = ("inner", "outer", "middle")


def slab_strips_ec2(
    *,
    span_mm: float,
    c_mm: float,
    d_mm: float,
    fck_MPa: float,
    fyk_MPa: float,
    offset_mm: list[float],
    m_top_kNm_m: list[float],
) -> Working:
    """The top steel in the inner, outer and middle strips at an inner column, and its ratio for punching.

    Args:
        span_mm: the shorter span, which is also the panel's width
        c_mm, d_mm: the column's width, and the effective depth
        fck_MPa, fyk_MPa: characteristic strengths of the concrete and the bars
        offset_mm: places on the cut along the column's face, from its centre line (0) to half the span
        m_top_kNm_m: the hogging design moment at each; it is alike on both sides, and linear between them
    """
    working = Working("Strips of a flat slab, EN 1992-1-1:2004, 9.4.1 and 6.4.4")
    given_positive(working, span_mm=span_mm, c_mm=c_mm, d_mm=d_mm, fck_MPa=fck_MPa, fyk_MPa=fyk_MPa)
    same_length(offset_mm=offset_mm, m_top_kNm_m=m_top_kNm_m)
    not_negative(m_top_kNm_m=min(m_top_kNm_m, default=0.0))
    if not offset_mm or offset_mm[0] != 0 or offset_mm[-1] < span_mm / 2 or min(np.diff(offset_mm)) <= 0:
        raise OutsideMethod("offset_mm must rise from 0 to half the span")
    block = SLABS.block(Materials(sections.laws(working, fck_MPa, fyk_MPa), min(fck_MPa, sections.STRONGEST_MPA)))
    edges, areas = span_mm * np.array([0, 1 / 8, 1 / 4, 1 / 2]), np.zeros(3)
    for i, strip in enumerate(_STRIPS):
        places = edges[i] + (edges[i + 1] - edges[i]) * (np.arange(1000) + 0.5) / 1000
        mean = working.given(f"m_{strip}_kNm_m", np.interp(places, offset_mm, m_top_kNm_m).mean(), "its mean")
        if np.isinf(area := MM * float(block.steel_for(np.array(MM * mean), np.array(d_mm)))):
            raise OutsideMethod(f"the {strip} strip would need compression steel, so the slab is too thin")
        areas[i] = working.given(f"As_{strip}_mm2_m", area, "6.1")
    whole = np.average([working[f"m_{strip}_kNm_m"] for strip in _STRIPS], weights=np.diff(edges))
    total = span_mm * float(block.steel_for(np.array(MM * whole), np.array(d_mm)))
    working.given("At_mm2", total, "for the whole moment of the panel's width")
    least = SLABS.inner_share * total * 4 * MM / span_mm
    areas[0] = max(areas[0], working.step("As_inner_least_mm2_m", "2000·{At_mm2}/{span_mm}", least, "9.4.1(2)"))
    within = np.diff(np.minimum(edges, c_mm / 2 + 3 * d_mm))
    working.given("rho", areas @ within / within.sum() / (MM * d_mm), "over the column and 3·d on each side")
    return working

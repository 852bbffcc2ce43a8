"""TCVN 5574:2018 in `loadpath calc`. Strengths are inputs."""

from __future__ import annotations

import math
from collections.abc import Callable

from loadpath.checks.arguments import not_negative, positive, start, within
from loadpath.checks.beams.rules import Stirrups, Web
from loadpath.checks.codes.tcvn5574_2018 import beams, columns
from loadpath.checks.codes.tcvn5574_2018.materials import RB, TITLE
from loadpath.checks.columns.detailing import HEAVY_STEEL_PERCENT
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.limits import ratio, utilisation
from loadpath.checks.working import Working


def shear(
    *,
    Q_kN: float,
    b_mm: float,
    h0_mm: float,
    Rb_MPa: float,
    Rbt_MPa: float,
    Rsw_MPa: float,
    stirrup_d_mm: float,
    sw_mm: float,
    legs: int = 2,
    q1_N_mm: float = 0.0,
    a_load_mm: float | None = None,
    a_section_mm: float | None = None,
) -> Working:
    """Shear of a beam with stirrups, to TCVN 5574:2018. The utilisation includes the limit on their spacing.

    Args:
        Q_kN: design shear at the face of the support
        b_mm, h0_mm: width of the web, and effective depth
        Rb_MPa, Rbt_MPa: design strengths of the concrete, with all working-condition factors
        Rsw_MPa: design strength of the stirrups
        stirrup_d_mm, sw_mm, legs: the stirrups' diameter, spacing and number of legs
        q1_N_mm: distributed load that is sure to lie on the crack: the dead load and half the live load
        a_load_mm: from the support to the first point load
        a_section_mm: make the simplified check instead, at a section this far from the support, where Q_kN then acts
    """
    positive(b_mm=b_mm, h0_mm=h0_mm, Rb_MPa=Rb_MPa, Rbt_MPa=Rbt_MPa, Rsw_MPa=Rsw_MPa, legs=legs)
    positive(stirrup_d_mm=stirrup_d_mm, sw_mm=sw_mm, a_load_mm=a_load_mm, a_section_mm=a_section_mm)
    not_negative(q1_N_mm=q1_N_mm)
    if a_section_mm and (q1_N_mm or a_load_mm):
        raise OutsideMethod("the simplified check at a_section_mm takes neither q1_N_mm nor a_load_mm")
    working = start(f"Shear of a beam, {TITLE}", Q_kN=abs(Q_kN))
    web = Web(
        b_mm=b_mm,
        h_mm=math.nan,
        h0_mm=h0_mm,
        compression=Rb_MPa,
        tension=Rbt_MPa,
        stirrup_strength=Rsw_MPa,
        strut_factor=beams.STRUT_FACTOR,
    )
    crushing, stirrups = beams.crushing(working, beams.recorded(working, web)), Stirrups(legs, stirrup_d_mm, sw_mm)
    if a_section_mm:
        strength = beams.normal_section(working, web, stirrups, a_section_mm)
    else:
        strength = beams.inclined_section(working, web, stirrups, q1_N_mm, a_load_mm or math.inf)
    working.given("strength_ok", not (crushing.fails or strength.fails))
    for violation in beams.spacing(working, web, stirrups):
        working.warn(violation)
    spacing = ratio(working, "ratio_spacing", "sw_mm", "spacing_limit_mm", "10.3.4.3")
    thin = beams.LEAST_STIRRUP_MM / stirrup_d_mm
    largest = max(*map(utilisation, (crushing, strength, spacing)), thin if thin > 1 else 0.0)
    working.given("utilisation", largest, "the largest ratio")
    return working


def column(
    *,
    b_mm: float,
    h_mm: float,
    l0_mm: float,
    Rb_MPa: float,
    gamma_b: float,
    Rsc_MPa: float,
    As_tot_mm2: float,
    h_buckling_mm: float | None = None,
    loading: columns.Loading = "long-term",
    net_area: bool | None = None,
    N_kN: float | None = None,
    e0_mm: float = 0.0,
) -> Working:
    """Axial capacity of a rectangular column with only accidental eccentricity, to TCVN 5574:2018.

    Args:
        b_mm, h_mm: sides of the section
        l0_mm: effective length
        Rb_MPa: design strength of the concrete, as tabulated
        gamma_b: its working-condition factor: 0.85 when cast upright, times 0.9 under long-term load alone
        Rsc_MPa, As_tot_mm2: design strength in compression, and area, of all the longitudinal steel
        h_buckling_mm: the side in the direction of buckling; the shorter one if left out
        loading: how long the load lasts
        net_area: take the steel off the concrete's area; if left out, only above 3 %
        N_kN, e0_mm: design compression, and its eccentricity in the direction of buckling
    """
    positive(b_mm=b_mm, h_mm=h_mm, l0_mm=l0_mm, Rb_MPa=Rb_MPa, Rsc_MPa=Rsc_MPa, N_kN=N_kN)
    within(0.5, 1.3, gamma_b=gamma_b)
    within(0, 0.1 * b_mm * h_mm, As_tot_mm2=As_tot_mm2)
    side, area = h_buckling_mm or min(b_mm, h_mm), b_mm * h_mm
    if h_buckling_mm not in (None, b_mm, h_mm):
        raise OutsideMethod("h_buckling_mm must be one of the two sides")
    working = start(f"Axial capacity of a column, {TITLE}", N_kN=N_kN)
    if e0_mm and abs(e0_mm) > (most := side / working.use(columns.ECCENTRICITY)):
        raise OutsideMethod(
            f"e0_mm is above {most:.1f}, outside the simplified axial method: it is eccentric compression"
        )
    if side > min(b_mm, h_mm):
        working.warn("buckling across the shorter side is not checked")
    B55, B60 = RB.value[-2:]
    columns.buckling_factor(working, l0_mm, side, 55 if Rb_MPa <= B55 else 60 if Rb_MPa <= B60 else 80, loading)
    if working["lambda_h"] > columns.MOST_SLENDER:
        raise OutsideMethod(f"{columns.too_slender(working)}: it needs an analysis for eccentric compression")
    net = 100 * As_tot_mm2 > HEAVY_STEEL_PERCENT * area if net_area is None else net_area
    resistance = columns.capacity(working, "Nu_kN", Rb_MPa, gamma_b, Rsc_MPa, area, As_tot_mm2, net)
    if N_kN:
        working.step("utilisation", "{N_kN}/{Nu_kN}", N_kN / resistance)
    return working


METHODS: dict[str, Callable[..., Working]] = {"tcvn5574-2018-shear": shear, "tcvn5574-2018-column": column}

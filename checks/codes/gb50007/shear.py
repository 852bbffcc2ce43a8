"""The resistance of a footing's concrete to punching and one-way shear (GB 50007 8.2.8, 8.2.9 and 8.4.7).

The helpers finish a working that holds `V_kN`, `h_m`, `h0_m` and `ft_MPa`.
"""

from __future__ import annotations

import math

import numpy as np

from loadpath.checks import materials
from loadpath.checks.arguments import needed, note, positive, start
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.lookup import held, interpolate
from loadpath.checks.punching.critical_section import SlabData
from loadpath.checks.punching.one_way import OneWayRule
from loadpath.checks.working import Working
from loadpath.geometry.footprint import rectangle

TENSILE = Constant(
    "GB50007.ft",
    (0.91, 1.10, 1.27, 1.43, 1.57, 1.71, 1.80, 1.89, 1.96, 2.04),
    "GB 50010 Table 4.1.4-2: f_t in MPa of C15 to C60",
    confirmed="second-hand: github.com/warmwaver/calla, 31ppt.com",
)
EDGE_FACTORS = Constant("GB50007.raft_edge_factors", (1.1, 1.2), "8.4.7: on the force of an edge and a corner column")
_GRADES = range(15, 61, 5)
_CONFIRMED_FT = {15: 0.91, 20: 1.10, 30: 1.43}


def pad_punching(
    *,
    F_kN: float,
    L_m: float,
    B_m: float,
    hc_m: float,
    at_m: float,
    h_m: float,
    h0_m: float,
    concrete: str | None = None,
    ft_MPa: float | None = None,
    e_m: float = 0.0,
) -> Working:
    """Punching of a rectangular pad in one direction, or one-way shear if it is narrow, GB 50007 8.2.8 and 8.2.9.

    Run it for both directions, at the column and at every step.

    Args:
        F_kN: factored force, without the weight of the footing and its backfill
        L_m: side of the footing in the checked direction
        B_m: its other side
        hc_m: side of the column or step along L
        at_m: its side along B
        h_m: depth of the footing there
        h0_m: effective depth there
        concrete: its grade, such as "C30"
        ft_MPa: design tensile strength, in place of the grade's
        e_m: eccentricity of the force along L
    """
    positive(F_kN=F_kN, hc_m=hc_m, at_m=at_m, h0_m=h0_m, ft_MPa=ft_MPa)
    if h0_m > h_m or hc_m > L_m or at_m > B_m:
        raise OutsideMethod("h0_m may not exceed h_m, nor may the column be larger than the footing")
    working = start("Punching of a pad", rules=rules(False), V_kN=F_kN, e_m=e_m, L_m=L_m, B_m=B_m, hc_m=hc_m)
    if ft_MPa is None and concrete:
        ft_MPa = tensile_strength(working, materials.concrete(concrete))
    note(working, h_m=h_m, h0_m=h0_m, ft_MPa=needed("punching without `concrete`", ft_MPa=ft_MPa)[0])
    pressure = contact_pressure(rectangle(B_m, L_m), F_kN, (abs(e_m), 0.0))
    c, s = (L_m - hc_m) / 2 - h0_m, (B_m - at_m) / 2 - h0_m
    if s <= 1e-9:
        mean = (pressure.max_kPa + pressure.at(hc_m / 2, 0)) / 2
        return shear(working, B_m * h0_m, B_m * (L_m - hc_m) / 2, mean)
    area = 0.0 if c <= 0 else c * B_m - s * s if c >= s else c * (at_m + 2 * h0_m + c)
    return punch(working, at_m, at_m + 2 * h0_m, area, pressure.max_kPa)


def tensile_strength(working: Working, concrete: materials.Concrete) -> float:
    """f_t by the cube strength. Above C60 that of C60 is kept."""
    return _by_cube_strength(working, concrete.cube_MPa, concrete.name)


def _by_cube_strength(working: Working, cube_MPa: float, name: str) -> float:
    grade = min(cube_MPa, _GRADES[-1])
    if grade in _CONFIRMED_FT and not TENSILE.overridden:
        return _CONFIRMED_FT[int(grade)]
    return interpolate(grade, _GRADES, working.use(TENSILE), f"the cube strength of {name}", "GB 50010's table")


def punch(working: Working, top_m: float, foot_m: float, area_m2: float, p_kPa: float) -> Working:
    """One side of the cone, with the soil pressing on `area_m2` beyond its foot."""
    note(working, at_m=top_m, ab_m=foot_m, Al_m2=area_m2, pj_kPa=p_kPa)
    width = working.step("am_m", "({at_m} + {ab_m})/2", (top_m + foot_m) / 2)
    force = _soil_force(working, "Fl_kN", "Al_m2", "8.2.8")
    resistance = 700 * _beta_hp(working) * working["ft_MPa"] * width * working["h0_m"]
    working.step("resistance_kN", "700·{beta_hp}·{ft_MPa}·{am_m}·{h0_m}", resistance, "8.2.8")
    working.step("utilisation", "{Fl_kN}/{resistance_kN}", force / resistance)
    return working


def shear(working: Working, section_m2: float, area_m2: float, p_kPa: float) -> Working:
    """The whole section at a face, with a mean pressure on the `area_m2` beyond it."""
    working.recalled("GB 50007 8.2.9: one-way shear at the face, where the cone is wider than the base")
    note(working, A0_m2=section_m2, Av_m2=area_m2, pj_kPa=p_kPa)
    force = _soil_force(working, "Vs_kN", "Av_m2", "8.2.9")
    beta = working.step("beta_hs", "(0.8/min(max({h0_m}, 0.8), 2))^¼", (0.8 / held(working["h0_m"], (0.8, 2))) ** 0.25)
    resistance = 700 * beta * working["ft_MPa"] * section_m2
    working.step("resistance_kN", "700·{beta_hs}·{ft_MPa}·{A0_m2}", resistance, "8.2.9")
    working.step("utilisation", "{Vs_kN}/{resistance_kN}", force / resistance if resistance > 0 else math.inf)
    return working


def _one_way(working: Working, slab: SlabData, distance: float, footing: bool) -> float:
    working.recalled("GB 50007 8.4.10: one-way shear at h0 from the face")
    h0 = working.given("h0_m", slab.d_mm / 1000)
    beta = working.step("beta_hs", "(0.8/min(max({h0_m}, 0.8), 2))^¼", (0.8 / held(h0, (0.8, 2))) ** 0.25)
    ft = working.given("ft_MPa", _by_cube_strength(working, slab.cube_MPa, "the concrete"))
    return working.step("v_MPa", "0.7·{beta_hs}·{ft_MPa}", 0.7 * beta * ft, "8.4.10")


ONE_WAY = OneWayRule(clause="8.4.10", strength=_one_way)


def punch_raft(
    working: Working, segments: np.ndarray, relief_kN: float, moment_kNm: np.ndarray, aspect: float, free_edges: int
) -> Working:
    """The greatest shear stress on a perimeter. `segments` and the moment by direction are about its centroid."""
    working.recalled("GB 50007 8.4.7: punching of a raft, with the unbalanced moment")
    first, second, h0 = segments[:, 0], segments[:, 1], working["h0_m"]
    lengths = np.hypot(*(second - first).T)
    u = working.given("u_m", lengths.sum())
    k = working.given("k_edge", working.use(EDGE_FACTORS)[free_edges - 1] if free_edges else 1.0)
    working.given("soil_kN", relief_kN)
    force = working.step("Fl_kN", "{k_edge}·max({V_kN} - {soil_kN}, 0)", k * max(working["V_kN"] - relief_kN, 0.0))
    points = segments.reshape(-1, 2)
    extent = np.maximum(np.ptp(points, axis=0), h0)
    shares = 1 - 1 / (1 + 2 / 3 * np.sqrt(extent / extent[::-1]))
    inertia = (
        h0 * lengths @ (first**2 + first * second + second**2) / 3 + h0**3 * np.abs(second - first).sum(axis=0) / 12
    )
    bending = float((points @ (shares * moment_kNm / np.maximum(inertia, h0**4 / 12))).max())
    working.step("tau_M_kPa", "Σ α_s·M·c/I_s", max(bending, 0.0), "8.4.7, Appendix P")
    stress = working.step("tau_kPa", "{Fl_kN}/({u_m}·{h0_m}) + {tau_M_kPa}", force / (u * h0) + working["tau_M_kPa"])
    shape = 0.4 + 1.2 / working.given("beta_s", max(aspect, 2.0))
    limit = 700 * shape * _beta_hp(working) * working["ft_MPa"]
    working.step("tau_limit_kPa", "700·(0.4 + 1.2/{beta_s})·{beta_hp}·{ft_MPa}", limit, "8.4.7")
    working.step("utilisation", "{tau_kPa}/{tau_limit_kPa}", stress / limit)
    return working


def _soil_force(working: Working, name: str, area: str, clause: str) -> float:
    """Where most of the base lifts, the peak pressure on the whole area would be more than the column's force."""
    force = working["pj_kPa"] * working[area]
    if force > working["V_kN"]:
        return working.step(name, f"min({{pj_kPa}}·{{{area}}}, {{V_kN}})", working["V_kN"], clause)
    return working.step(name, f"{{pj_kPa}}·{{{area}}}", force, clause)


def _beta_hp(working: Working) -> float:
    return working.given("beta_hp", float(np.interp(working["h_m"], (0.8, 2.0), (1.0, 0.9))), "8.2.8")

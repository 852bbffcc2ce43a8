"""TCVN 5574:1991 in `loadpath calc`. Inputs and answers are in the edition's daN and cm, the working in kN and mm."""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from loadpath.checks.arguments import not_negative, positive, start, within
from loadpath.checks.beams import hangers
from loadpath.checks.beams.rules import Web
from loadpath.checks.codes.tcvn5574_1991 import beams, columns
from loadpath.checks.codes.tcvn5574_1991.materials import K0, RN, SUPERSEDED, TITLE
from loadpath.checks.columns.sections import Section
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.limits import ratio, utilisation
from loadpath.checks.working import Working

_OLD_UNITS = {"_N_per_mm": ("_daN_cm", 1.0), "_kN": ("_daN", 100.0), "_mm2": ("_cm2", 0.01), "_mm": ("_cm", 0.1)}


def shear(
    *,
    Q_daN: float,
    b_cm: float,
    h_cm: float,
    a_cm: float,
    Rn_daN_cm2: float,
    Rk_daN_cm2: float,
    Rad_daN_cm2: float,
    fd_cm2: float,
    legs: int = 2,
    k0: float | None = None,
    k1: float = beams.K1_BEAM,
    u_cm: float | None = None,
    Rax_daN_cm2: float | None = None,
    alpha_deg: float | None = None,
    midspan: bool = False,
) -> Working:
    """Stirrups and bent-up bars of a beam, to TCVN 5574:1991 (superseded).

    Without u_cm it finds the spacing. With u_cm it checks it, and with Rax_daN_cm2 too it sizes the bent-up bars.

    Args:
        Q_daN: design shear
        b_cm, h_cm, a_cm: width of the web, depth, and distance from the tension face to its steel
        Rn_daN_cm2, Rk_daN_cm2: design strengths of the concrete in compression and tension
        Rad_daN_cm2, Rax_daN_cm2: design strengths of the stirrups and of the bent-up bars
        fd_cm2, legs, u_cm: the stirrups: area of one leg, number of legs and spacing
        k0: 0.35 up to M400, 0.30 for M500 and 0.25 for M600; if left out, it follows from Rn
        k1: 0.6 for a beam and 0.8 for a slab
        alpha_deg: slope of the bent-up bars; if left out, it follows from the depth
        midspan: the section lies away from the supports
    """
    positive(
        Q_daN=abs(Q_daN), b_cm=b_cm, a_cm=a_cm, fd_cm2=fd_cm2, legs=legs, u_cm=u_cm, **{"h_cm − a_cm": h_cm - a_cm}
    )
    positive(Rn_daN_cm2=Rn_daN_cm2, Rk_daN_cm2=Rk_daN_cm2, Rad_daN_cm2=Rad_daN_cm2, Rax_daN_cm2=Rax_daN_cm2)
    within(0.25, 0.35, k0=k0)
    within(0.6, 0.8, k1=k1)
    within(30, 60, alpha_deg=alpha_deg)
    working = _start("Shear of a beam", Q_kN=abs(Q_daN) / 100)
    Rn, Rk, Rad = Rn_daN_cm2 / 10, Rk_daN_cm2 / 10, Rad_daN_cm2 / 10
    k0 = k0 or float(np.interp(Rn, RN.value, working.use(K0)))
    b, h, h0 = 10.0 * b_cm, 10.0 * h_cm, 10.0 * (h_cm - a_cm)
    web = Web(b_mm=b, h_mm=h, h0_mm=h0, compression=Rn, tension=Rk, stirrup_strength=Rad, strut_factor=k0)
    beams.recorded(working, web)
    area = 100.0 * legs * fd_cm2
    alone = beams.concrete_alone(working, web, k1)
    verdicts = [beams.crushing(working, web)]
    if not working.given("section_ok", not verdicts[0].fails):
        working.warn("the web crushes whatever its stirrups: enlarge the section or raise the grade")
    elif u_cm is None:
        strength = beams.spacing_for_strength(working, web, area) if working["Q_kN"] > alone else math.inf
        widest = min(strength, beams.spacing_limit(working, web, midspan))
        spacing = working.given("u_mm", 10.0 * math.floor(widest / 10 + 1e-9), "the least, in whole centimetres")
        if spacing < hangers.CLOSEST_MM:
            raise OutsideMethod(f"these stirrups would be {widest:.0f} mm apart: use a larger fd_cm2 or more legs")
    else:
        carried = max(alone, beams.with_stirrups(working, web, area, 10.0 * u_cm))
        working.step("Qu_kN", "max({Q_concrete_kN}, {Qdb_kN})", carried)
        working.given("spacing_limit_mm", beams.spacing_limit(working, web, midspan))
        verdicts.append(ratio(working, "ratio_spacing", "u_mm", "spacing_limit_mm"))
        if Rax_daN_cm2 is None:
            verdicts.append(ratio(working, "ratio_inclined", "Q_kN", "Qu_kN"))
        else:
            _bent_layer(working, web, Rax_daN_cm2 / 10, alpha_deg or beams.bent_angle(web.h_mm))
    results = ("Q_concrete_kN", "Q_limit_kN", "ut_mm", "umax_mm", "uct_mm", "u_mm", "qd_N_per_mm", "C0_mm", "Qdb_kN")
    _in_old_units(working, *results, "Fx_mm2")
    working.given("utilisation", max(map(utilisation, verdicts)), "the largest ratio")
    return working


def _bent_layer(working: Working, web: Web, Rax: float, angle: float) -> None:
    excess = working["Q_kN"] - working["Qu_kN"]
    area = beams.bent_area(excess, working.given("Rax_MPa", Rax), working.given("alpha_deg", angle))
    working.step("Fx_mm2", "max({Q_kN} − {Qu_kN}, 0)·1000/({Rax_MPa}·sin {alpha_deg})", area, "(9.43), one layer")
    span = (2 * web.h0_mm - web.h_mm) / math.tan(math.radians(angle))
    working.step("layer_mm", "(2·{h0_mm} − {h_mm})/tan {alpha_deg}", span, "that one layer spans")
    if area:
        working.warn("add layers from 50 mm off the face, with gaps of at most umax, until the shear is down to Qdb")


def hanger(
    *,
    P_daN: float,
    Ra_daN_cm2: float,
    h_main_mm: float,
    h_secondary_mm: float,
    b_secondary_mm: float,
    a_mm: float,
    fd_cm2: float,
    legs: int = 2,
) -> Working:
    """Hanger stirrups where a secondary beam bears on a main beam, to TCVN 5574:1991 (superseded).

    Args:
        P_daN: design force that the secondary beam brings
        Ra_daN_cm2: design strength of the hangers in tension
        h_main_mm, h_secondary_mm: depths of the two beams, whose tops are level
        b_secondary_mm: width of the secondary beam
        a_mm: from the main beam's soffit to its steel
        fd_cm2, legs: area of one leg, and number of legs
    """
    positive(P_daN=P_daN, Ra_daN_cm2=Ra_daN_cm2, h_secondary_mm=h_secondary_mm, b_secondary_mm=b_secondary_mm)
    positive(a_mm=a_mm, fd_cm2=fd_cm2, legs=legs)
    not_negative(**{"h_main_mm − h_secondary_mm": h_main_mm - h_secondary_mm})
    working = _start("Hanger stirrups")
    seat = hangers.Seat(b1_mm=b_secondary_mm, h1_mm=h_main_mm - h_secondary_mm - a_mm)
    hangers.demand(working, P_daN / 100, Ra_daN_cm2 / 10, seat)
    count, per_side = hangers.count_needed(working, 100 * legs * fd_cm2, sides=2)
    _in_old_units(working, "Ftr_mm2")
    working.given("stirrups_required", count, "(9.44)")
    working.given("stirrups_per_side", per_side)
    if working.given("spacing_max_mm", hangers.widest_spacing(working, per_side), "(9.45)") < hangers.CLOSEST_MM:
        working.warn("these stirrups do not fit: use larger ones, or V-shaped bent bars")
        working.given("utilisation", hangers.CLOSEST_MM / working["spacing_max_mm"], "the least spacing over this one")
    return working


def column_size(
    *,
    N_daN: float,
    Rn_daN_cm2: float,
    k: float,
    b_cm: float,
    h_cm: float,
    storey_height_cm: float,
    effective_length_factor: float = 0.7,
    in_building: bool = True,
) -> Working:
    """First size and slenderness of a rectangular column, to TCVN 5574:1991 (superseded).

    Args:
        N_daN: design compression
        Rn_daN_cm2: design strength of the concrete
        k: 0.9 to 1.1 for axial load, and 1.2 to 1.5 for eccentric load
        b_cm, h_cm: sides of the trial section
        storey_height_cm: length of the column
        effective_length_factor: 0.7 in a rigid frame of two bays or more; 1 if pinned, 2 for a cantilever
        in_building: a building's column has tighter limits than other members
    """
    positive(N_daN=N_daN, Rn_daN_cm2=Rn_daN_cm2, storey_height_cm=storey_height_cm)
    within(0.9, 1.5, k=k)
    within(0.5, 5, effective_length_factor=effective_length_factor)
    working = _start("Size of a column", N_kN=N_daN / 100, Rn_MPa=Rn_daN_cm2 / 10, k=k)
    section = _rectangle(b_cm, h_cm)
    needed = working.step("Fb_required_mm2", "{k}·1000·{N_kN}/{Rn_MPa}", 100 * k * N_daN / Rn_daN_cm2)
    working.given("area_ok", working.given("Fb_mm2", section.area_mm2) >= needed, "a first guide only")
    columns.slendernesses(working, section, 10 * effective_length_factor * storey_height_cm)
    limit = working.given(
        "lambda_b_max", (columns.BUILDING_LIMITS if in_building else columns.OTHER_LIMITS)["lambda_b"]
    )
    _in_old_units(working, "Fb_required_mm2", "l0_mm")
    working.given("slenderness_ok", working["lambda_b"] <= limit)
    working.step("utilisation", "{lambda_b}/{lambda_b_max}", working["lambda_b"] / limit, "slenderness alone")
    return working


def column(
    *,
    b_cm: float,
    h_cm: float,
    l0_cm: float,
    Rn_daN_cm2: float,
    mb: float,
    Ra_comp_daN_cm2: float,
    Fat_cm2: float,
    N_daN: float | None = None,
) -> Working:
    """Axial capacity of a building's rectangular column, to TCVN 5574:1991 (superseded).

    Args:
        b_cm, h_cm: sides of the section
        l0_cm: effective length
        Rn_daN_cm2: design strength of the concrete
        mb: its working-condition factor: 0.85 when cast upright, times 0.85 if the longer side is under 30 cm
        Ra_comp_daN_cm2, Fat_cm2: design strength in compression, and area, of all the longitudinal steel
        N_daN: design compression
    """
    section = _rectangle(b_cm, h_cm)
    positive(l0_cm=l0_cm, Rn_daN_cm2=Rn_daN_cm2, Ra_comp_daN_cm2=Ra_comp_daN_cm2, N_daN=N_daN)
    within(0.5, 1.3, mb=mb)
    within(0, 0.1 * b_cm * h_cm, Fat_cm2=Fat_cm2)
    working = _start("Axial capacity of a column")
    columns.slendernesses(working, section, 10.0 * l0_cm)
    if working["lambda_b"] > (limit := columns.BUILDING_LIMITS["lambda_b"]):
        raise OutsideMethod(f"l0/b = {working['lambda_b']:.1f} is above the limit of {limit:g}: widen the column")
    columns.buckling_factor(working, section)
    resistance = columns.capacity(
        working, "N_capacity_kN", Rn_daN_cm2 / 10, mb, Ra_comp_daN_cm2 / 10, section.area_mm2, 100.0 * Fat_cm2
    )
    _in_old_units(working, "N_capacity_kN")
    if N_daN:
        working.step("utilisation", "{N_kN}/{N_capacity_kN}", working.given("N_kN", N_daN / 100) / resistance)
    return working


def _start(title: str, **given: float) -> Working:
    working = start(f"{title}, {TITLE}", **given)
    working.warn(SUPERSEDED)
    return working


def _rectangle(b_cm: float, h_cm: float) -> Section:
    positive(b_cm=b_cm, h_cm=h_cm)
    return Section(100.0 * b_cm * h_cm, 10.0 * min(b_cm, h_cm), 10.0 * max(b_cm, h_cm))


def _in_old_units(working: Working, *names: str) -> None:
    """Repeat those of `names` that the working holds."""
    for name in names:
        if name in working.values:
            suffix = next(suffix for suffix in _OLD_UNITS if name.endswith(suffix))
            unit, factor = _OLD_UNITS[suffix]
            working.given(name.removesuffix(suffix) + unit, round(working[name] * factor, 9))


METHODS: dict[str, Callable[..., Working]] = {
    "tcvn5574-1991-shear": shear,
    "tcvn5574-1991-hanger": hanger,
    "tcvn5574-1991-column-size": column_size,
    "tcvn5574-1991-column": column,
}

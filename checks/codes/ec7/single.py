"""EN 1997-1 for one shallow foundation without a model."""

from __future__ import annotations

import math
from itertools import pairwise

from loadpath.checks.arguments import needed, not_negative, note, positive, same_length, start, within
from loadpath.checks.codes.ec7 import resistance
from loadpath.checks.codes.ec7.approaches import ON_ACTIONS, ON_RESISTANCE, ON_SOIL, SETS, Approach
from loadpath.checks.codes.ec7.resistance import ECCENTRICITY, EffectiveBase
from loadpath.checks.codes.ec7.settling import sum_slices
from loadpath.checks.codes.ec7.stability import BUOYANCY, compare_uplift
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.rules import Slice
from loadpath.checks.ground.stress import lone_column
from loadpath.checks.working import Working
from loadpath.geometry.footprint import STRIP_FROM, rectangle


def bearing(
    *,
    B_m: float,
    q_kPa: float,
    L_m: float | None = None,
    approach: Approach = "DA1-1",
    V_kN: float | None = None,
    V_G_kN: float | None = None,
    V_Q_kN: float = 0.0,
    W_kN: float = 0.0,
    H_kN: float = 0.0,
    theta_deg: float = 90.0,
    MB_kNm: float = 0.0,
    ML_kNm: float = 0.0,
    phi_deg: float | None = None,
    c_kPa: float | None = None,
    gamma_kN_m3: float | None = None,
    cu_kPa: float | None = None,
) -> Working:
    """Drained or undrained bearing of a level base, and its eccentricity, EN 1997-1 6.5.2, 6.5.4 and Annex D.

    Args:
        B_m: width
        q_kPa: overburden at the base: effective if drained, total if undrained
        L_m: length; leave it out for one metre of a strip
        approach: picks the partial factors; approach 1 needs both its combinations
        V_kN: design vertical force, with the footing and its backfill
        V_G_kN, V_Q_kN, W_kN: in place of V_kN, the characteristic permanent and variable forces and the weight
        H_kN: design horizontal force
        theta_deg: from the length to that force
        MB_kNm, ML_kNm: design moments that move the resultant along the width and along the length
        phi_deg, c_kPa, gamma_kN_m3: characteristic effective strength and unit weight, for drained soil
        cu_kPa: characteristic strength, for undrained soil
    """
    positive(B_m=B_m, L_m=L_m, V_kN=V_kN, V_G_kN=V_G_kN, cu_kPa=cu_kPa)
    not_negative(q_kPa=q_kPa, V_Q_kN=V_Q_kN, W_kN=W_kN, c_kPa=c_kPa, gamma_kN_m3=gamma_kN_m3)
    within(0.1, 60, phi_deg=phi_deg)
    if (cu_kPa is None) == (phi_deg is None):
        raise OutsideMethod("give phi_deg for drained soil or cu_kPa for undrained soil, and not both")
    working, sets = start("EN 1997-1 bearing", approach=approach, B_m=B_m, L_m=L_m), SETS[approach]
    if V_G_kN is not None and V_kN is None:
        on_G, _, on_Q, _ = working.use(ON_ACTIONS[sets.actions].ultimate)[0]
        note(working, V_G_kN=V_G_kN, V_Q_kN=V_Q_kN, W_kN=W_kN, gamma_G=on_G, gamma_Q=on_Q)
        formula = "{gamma_G}·({V_G_kN} + {W_kN}) + {gamma_Q}·{V_Q_kN}"
        force = working.step("Vd_kN", formula, on_G * (V_G_kN + W_kN) + on_Q * V_Q_kN)
    elif V_kN is not None and V_G_kN is None and not V_Q_kN and not W_kN:
        force = working.given("Vd_kN", V_kN)
    else:
        raise OutsideMethod("give either the design force V_kN, or V_G_kN with V_Q_kN and W_kN")
    if ML_kNm and L_m is None:
        raise OutsideMethod("ML_kNm needs L_m, since a strip has no eccentricity along its length")
    e_B, e_L = working.given("e_B_m", abs(MB_kNm) / force), working.given("e_L_m", abs(ML_kNm) / force)
    length, theta = L_m or 1.0, math.radians(theta_deg)
    base = EffectiveBase(B_m - 2 * e_B, length - 2 * e_L, H_kN * math.sin(theta), H_kN * math.cos(theta), L_m is None)
    resistance.record_base(working, base)
    if not working.given("eccentricity_ok", working.use(ECCENTRICITY)[0] * max(e_B / B_m, e_L / length) <= 1, "6.5.4"):
        working.warn("the eccentricity is so large that 6.5.4 asks for special precautions")
    on_soil = working.use(ON_SOIL[sets.soil])
    if cu_kPa is not None:
        resistance.undrained(working, cu_kPa, q_kPa, on_soil)
    else:
        phi, c, gamma = needed("drained bearing", phi_deg=phi_deg, c_kPa=c_kPa, gamma_kN_m3=gamma_kN_m3)
        resistance.drained(working, phi, c, gamma, q_kPa, on_soil)
    resistance.compare_bearing(working, working.use(ON_RESISTANCE[sets.resistance])[0])
    return working


def sliding(
    *,
    Vd_kN: float,
    Hd_kN: float,
    approach: Approach = "DA1-1",
    phi_cv_deg: float | None = None,
    cast_in_place: bool = True,
    cu_kPa: float | None = None,
    A_eff_m2: float | None = None,
) -> Working:
    """Drained or undrained sliding of a base without passive resistance, EN 1997-1 6.5.3.

    Args:
        Vd_kN: the least design vertical force; effective if drained
        Hd_kN: design horizontal force
        approach: picks the partial factors
        phi_cv_deg: characteristic critical-state angle, for drained soil
        cast_in_place: false for a smooth precast base
        cu_kPa, A_eff_m2: characteristic strength and effective area, for undrained soil
    """
    positive(Vd_kN=Vd_kN, cu_kPa=cu_kPa, A_eff_m2=A_eff_m2)
    within(0.1, 60, phi_cv_deg=phi_cv_deg)
    if (cu_kPa is None) == (phi_cv_deg is None):
        raise OutsideMethod("give phi_cv_deg for drained soil or cu_kPa for undrained soil, and not both")
    working = start("EN 1997-1 sliding", approach=approach, Vd_kN=Vd_kN, Hd_kN=abs(Hd_kN), A_eff_m2=A_eff_m2)
    on_phi, _, on_cu = working.use(ON_SOIL[SETS[approach].soil])
    divisor = working.use(ON_RESISTANCE[SETS[approach].resistance])[1]
    if phi_cv_deg is not None:
        resistance.drained_sliding(working, phi_cv_deg, not cast_in_place, on_phi, divisor)
    else:
        cu, _ = needed("undrained sliding", cu_kPa=cu_kPa, A_eff_m2=A_eff_m2)
        resistance.undrained_sliding(working, cu, on_cu, divisor)
    return working


def uplift(*, G_dst_kN: float, G_stb_kN: float, Q_dst_kN: float = 0.0, Rd_kN: float = 0.0) -> Working:
    """Uplift by water or a pull, EN 1997-1 2.4.7.4.

    Args:
        G_dst_kN, Q_dst_kN: characteristic permanent and variable forces that lift
        G_stb_kN: characteristic weight that holds down
        Rd_kN: design resistance of piles, anchors or friction
    """
    not_negative(G_dst_kN=G_dst_kN, Q_dst_kN=Q_dst_kN, Rd_kN=Rd_kN)
    positive(G_stb_kN=G_stb_kN)
    working = start("EN 1997-1 uplift", G_dst_kN=G_dst_kN, Q_dst_kN=Q_dst_kN, G_stb_kN=G_stb_kN, Rd_kN=Rd_kN)
    on_G, on_weight, on_Q = working.use(BUOYANCY)
    lift = f"{on_G:g}·{{G_dst_kN}} + {on_Q:g}·{{Q_dst_kN}}", on_G * G_dst_kN + on_Q * Q_dst_kN
    compare_uplift(working, lift, (f"{on_weight:g}·{{G_stb_kN}} + {{Rd_kN}}", on_weight * G_stb_kN + Rd_kN))
    return working


def settlement(
    *, B_m: float, p0_kPa: float, layer_bottoms_m: list[float], Es_MPa: list[float], L_m: float | None = None
) -> Working:
    """Settlement at the centre of a flexible base, summed over all the layers given, EN 1997-1 6.6.2.

    Args:
        B_m: width
        p0_kPa: service pressure less the weight of the soil that was there
        layer_bottoms_m: depths below the base, down to where the added stress is a fifth of the overburden
        Es_MPa: oedometer modulus of each layer
        L_m: length; leave it out for a strip
    """
    same_length(layer_bottoms_m=layer_bottoms_m, Es_MPa=Es_MPa)
    bounds = list(pairwise([0.0, *layer_bottoms_m]))
    positive(B_m=B_m, L_m=L_m, p0_kPa=p0_kPa, Es_MPa=Es_MPa)
    positive(**{"the thickness of each layer": [bottom - top for top, bottom in bounds]})
    working = start("EN 1997-1 settlement", B_m=B_m, L_m=L_m, p0_kPa=p0_kPa)
    slices = [Slice(top, bottom, modulus) for (top, bottom), modulus in zip(bounds, Es_MPa, strict=True)]
    sum_slices(working, slices, lone_column(rectangle(B_m, L_m or STRIP_FROM * B_m), p0_kPa, layer_bottoms_m[-1]))
    return working

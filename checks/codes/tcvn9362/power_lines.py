"""Pull-out of the footings and anchor plates of power lines (TCVN 9362 section 14)."""

from __future__ import annotations

import math
from itertools import product
from typing import Literal

from loadpath.checks.arguments import needed, not_negative, note, positive, start, within
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.soil import GAMMA_WATER
from loadpath.checks.lookup import interpolate
from loadpath.checks.working import Working

TOWER_FACTORS = Constant(
    "TCVN9362.tower_factors",
    (1.0, 1.2, 1.3, 1.7),
    "section 14: k_tc of suspension, anchor, angle and crossing towers",
    confirmed="TCVN 9362, Table 23",
)
BACKFILL = Constant(
    "TCVN9362.backfill_eta",
    ((0.5, 0.8), (0.4, 0.6)),
    "Table 24: η of sand and clayey backfill at 15.5 and 17 kN/m³",
    confirmed="TCVN 9362, Table 24",
)
WEAK_BACKFILL = Constant(
    "TCVN9362.weak_backfill",
    0.85,
    "Table 24: factor on η for moist silty sand and soft clay",
    confirmed="TCVN 9362, Table 24 note",
)
TABLE_DIVISORS = Constant(
    "TCVN9362.power_line_divisors",
    (1.1, 4.0, 2.4, 3.3),
    "Table 19: divisors of tabulated φ, and of tabulated c for sand, firm and soft clayey soil",
    confirmed="TCVN 9362, Table 19",
)
WEIGHT_FACTOR = Constant(
    "TCVN9362.uplift_weight_factor",
    0.9,
    "(40): factor on the weight of the footing",
    confirmed="TCVN 9362, 14.9, (39) and (40)",
)

Backfill = Literal["sand", "moist silty sand", "clayey", "soft clayey"]
_TOWERS = ("suspension", "anchor", "angle", "crossing")
_BACKFILL_WEIGHTS = (15.5, 17)  # kN/m³: the columns of Table 24


def uplift(
    *,
    N_uplift_kN: float,
    b_m: float,
    l_m: float,
    h_m: float,
    backfill: Backfill,
    gamma_backfill_kN_m3: float,
    phi_I_deg: float,
    c_I_kPa: float,
    footing_volume_m3: float,
    footing_weight_kN: float,
    tower: Literal["suspension", "anchor", "angle", "crossing"] | None = None,
    k_tc: float | None = None,
    beta_deg: float = 0.0,
    water_depth_m: float | None = None,
) -> Working:
    """Pull-out of a power-line footing or anchor plate, TCVN 9362 section 14.

    Args:
        N_uplift_kN: factored pull
        b_m: side of the plate in the plane of the pull
        l_m: its other side
        h_m: depth of the middle of the plate's top
        backfill: its kind; clayey soil is soft where I_s is above 0.5
        gamma_backfill_kN_m3: its unit weight, at least 15.5
        phi_I_deg: design friction angle of the natural soil
        c_I_kPa: design cohesion of the natural soil
        footing_volume_m3: of the footing between the plate's top and the surface
        footing_weight_kN: of the whole footing, less its buoyancy
        tower: its kind, which sets k_tc; terminal and unbalanced towers and portals count as angle towers
        k_tc: reliability factor, in place of `tower`
        beta_deg: angle of the pull from the vertical; the plate lies square to the pull
        water_depth_m: depth of the groundwater
    """
    positive(b_m=b_m, l_m=l_m, h_m=h_m)
    not_negative(N_uplift_kN=N_uplift_kN, c_I_kPa=c_I_kPa, water_depth_m=water_depth_m)
    not_negative(footing_volume_m3=footing_volume_m3, footing_weight_kN=footing_weight_kN)
    within(0, 45, phi_I_deg=phi_I_deg)
    within(0, 60, beta_deg=beta_deg)
    within(1, 5, k_tc=k_tc)
    within(_BACKFILL_WEIGHTS[0], 25, gamma_backfill_kN_m3=gamma_backfill_kN_m3)
    working = start("Pull-out of a plate", N_uplift_kN=N_uplift_kN, b_m=b_m, l_m=l_m, h_m=h_m, beta_deg=beta_deg)
    note(working, phi_I_deg=phi_I_deg, c_I_kPa=c_I_kPa, gamma_kN_m3=gamma_backfill_kN_m3)
    note(working, V_footing_m3=footing_volume_m3, g_kN=footing_weight_kN)
    working.recalled("TCVN 9362 (40) to (45): the equations of pull-out, in the form of SNiP 2.02.01-83")
    if k_tc is None and tower:
        k_tc = working.use(TOWER_FACTORS)[_TOWERS.index(tower)]
    k_tc = working.given("k_tc", needed("a pull-out check without `tower`", k_tc=k_tc)[0])

    row = working.use(BACKFILL)[int("clayey" in backfill)]
    tabled_weight = min(gamma_backfill_kN_m3, _BACKFILL_WEIGHTS[-1])
    eta = interpolate(tabled_weight, _BACKFILL_WEIGHTS, row, "gamma_backfill_kN_m3", "Table 24")
    eta *= working.use(WEAK_BACKFILL) if backfill in ("moist silty sand", "soft clayey") else 1
    working.given("eta", eta, "Table 24")
    phi = math.radians(working.step("phi_0_deg", "{eta}·{phi_I_deg}", eta * phi_I_deg, "(45)"))
    c = working.step("c_0_kPa", "{eta}·{c_I_kPa}", eta * c_I_kPa, "(45)")
    beta = math.radians(beta_deg)
    if h_m <= b_m / 2 * math.sin(beta):
        raise OutsideMethod("the upper edge of the plate is not below the surface")

    volume, faces = _pyramid(b_m, l_m, h_m, beta, phi)
    if footing_volume_m3 >= working.given("V_m3", volume, "(41)-(43)"):
        raise OutsideMethod("footing_volume_m3 is more than the whole body of soil that is lifted")
    working.given("side_area_m2", sum(faces))
    upright = faces[0] * math.cos(phi - beta / 2) + faces[1] * math.cos(phi + beta / 2) + faces[2] * math.cos(phi)
    working.step("A_c_m2", "w1·cos(φ0 - β/2) + w2·cos(φ0 + β/2) + 2·w3·cos φ0", upright)
    working.given("V_wet_m3", 0.0 if water_depth_m is None else _volume_below(water_depth_m, b_m, l_m, h_m, beta, phi))
    weight = gamma_backfill_kN_m3 * (volume - footing_volume_m3)
    weight -= GAMMA_WATER * min(working["V_wet_m3"], volume - footing_volume_m3)
    working.step(
        "W_kN", "{gamma_kN_m3}·({V_m3} - {V_footing_m3}) - 10·min({V_wet_m3}, {V_m3} - {V_footing_m3})", weight
    )
    soil = weight * math.cos(beta) + c * upright
    working.step("N_b_kN", "{W_kN}·cos {beta_deg} + {c_0_kPa}·{A_c_m2}", soil, "(44)")
    holding = soil + working.given("n_g", working.use(WEIGHT_FACTOR)) * footing_weight_kN * math.cos(beta)
    working.step("resistance_kN", "{N_b_kN} + {n_g}·{g_kN}·cos {beta_deg}", holding, "(40)")
    working.step("utilisation", "{k_tc}·{N_uplift_kN}/{resistance_kN}", k_tc * N_uplift_kN / holding, "(40)")
    return working


def design_strength(
    *, soil: Literal["sand", "sandy loam", "loam", "clay"], phi_deg: float, c_kPa: float, I_s: float | None = None
) -> Working:
    """Design strength for power-line footings from the values of Annex B, TCVN 9362 Table 19.

    Args:
        soil: its kind
        phi_deg: tabulated friction angle
        c_kPa: tabulated cohesion
        I_s: liquidity index, for a clayey soil
    """
    within(0, 45, phi_deg=phi_deg)
    not_negative(c_kPa=c_kPa)
    working = start("Design strength for power lines", soil=soil, phi_deg=phi_deg, c_kPa=c_kPa, I_s=I_s)
    k_phi, k_c, firm, soft = working.use(TABLE_DIVISORS)
    if soil != "sand":
        firm_up_to = 0.25 if soil == "sandy loam" else 0.5  # I_s, Table 19
        k_c = firm if needed(soil, I_s=I_s)[0] <= firm_up_to else soft
    note(working, k_phi=k_phi, k_c=k_c)
    working.step("phi_I_deg", "{phi_deg}/{k_phi}", phi_deg / k_phi, "Table 19")
    working.step("c_I_kPa", "{c_kPa}/{k_c}", c_kPa / k_c, "Table 19")
    return working


def _pyramid(b: float, length: float, h: float, beta: float, phi: float) -> tuple[float, tuple[float, float, float]]:
    """The volume that is lifted, and the areas of its lower face, its upper face and its two sides together."""
    deep, shallow = h + b / 2 * math.sin(beta), h - b / 2 * math.sin(beta)
    lower, upper = math.tan(phi + beta / 2), math.tan(phi - beta / 2)
    volume = section = 0.0
    # Two Gauss points each way are exact: s runs over the plate from its upper edge, and t up to the surface.
    for s, t in product((0.5 - 12**-0.5, 0.5 + 12**-0.5), repeat=2):
        depth, lean = shallow + s * (deep - shallow), s * deep * lower - (1 - s) * shallow * upper
        width = b * math.cos(beta) + t * (deep * lower + shallow * upper)
        area = (width * depth + lean * (1 - t) * (deep - shallow)) / 4
        section += area
        volume += area * (length + 2 * t * depth * math.tan(phi))
    return volume, (
        (length + deep * math.tan(phi)) * deep * math.hypot(1, lower),
        (length + shallow * math.tan(phi)) * shallow * math.hypot(1, upper),
        2 * section / math.cos(phi),
    )


def _volume_below(depth: float, b: float, length: float, h: float, beta: float, phi: float) -> float:
    """The part of the pyramid under `depth`. Water that cuts the plate is taken at the plate's upper edge."""
    half_rise = b / 2 * math.sin(beta)
    return _pyramid(b, length, max(h - depth, half_rise), beta, phi)[0] if depth < h + half_rise else 0.0

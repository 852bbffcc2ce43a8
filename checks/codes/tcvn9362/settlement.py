"""Settlement by layer summation, and on a layer of finite thickness (TCVN 9362, 4.6.8 and Annex C.1)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.footings.rules import Settlement, Slice, stress_areas
from loadpath.checks.ground.soil import COARSE, SANDS, Layer
from loadpath.checks.ground.stress import StressColumn, last_crossing
from loadpath.checks.lookup import interpolate, interpolate2
from loadpath.checks.working import Working
from loadpath.geometry.footprint import Footprint

BETA = 0.8
_JUST_BELOW_M = 0.01  # so that the rock at which the compressible depth ends is seen
_SLIVER_M = 0.25  # soil this thin does not hide the layer under it
CUT_OFF = Constant(
    "TCVN9362.cut_off",
    (0.2, 0.1, 5.0),
    "C.1.5: added stress over overburden at the compressible depth, the same in soft soil, and its E in MPa",
    confirmed="TCVN 9362, C.1.5",
)
FINITE_LAYER = Constant(
    "TCVN9362.finite_layer",
    (100.0, 10.0, 10.0, 1.0),
    "4.6.8: E in MPa of a stiff layer; the width in m and E in MPa above which a base stands on a finite layer; "
    "a share of H that may further limit soft_layer_m, which at 1 it never does",
    confirmed="TCVN 9362, 4.6.8",
)
SOFT_LAYER = Constant(
    "TCVN9362.soft_layer_m",
    5.0,
    "the thickest soft soil under a finite layer that is added to it",
    confirmed="TCVN 9362, C.1.9 note 2",
)
THICKNESS = Constant(
    "TCVN9362.layer_thickness",
    ((9.0, 0.15), (6.0, 0.10)),
    "H_0 and t of (C.7): clay, then sand",
    confirmed="TCVN 9362, C.1.9",
)
TABLE_C2 = Constant(
    "TCVN9362.table_C2",
    ((0.5, 1.0), (1.0, 0.95), (2.0, 0.90), (3.0, 0.80), (5.0, 0.75)),
    "Table C.2: M up to each 2H/b",
    confirmed="TCVN 9362, Table C.2",
)
_M = (*(0.4 * step for step in range(26)), 11.0, 12.0)
_N = (1.0, 1.4, 1.8, 2.4, 3.2, 5.0, 10.0)
TABLE_C3 = Constant(
    "TCVN9362.table_C3",
    (
        (0, 90, 179, 266, 348, 411, 461, 501, 532, 558, 579, 596, 611, 624,
         635, 645, 653, 661, 668, 674, 679, 684, 689, 693, 697, 700, 705, 720),
        (0, 100, 200, 299, 380, 446, 499, 542, 577, 606, 630, 650, 668, 683,
         697, 708, 719, 728, 736, 744, 751, 757, 762, 768, 772, 777, 786, 794),
        (0, 100, 200, 300, 394, 472, 538, 592, 637, 676, 708, 735, 759, 780,
         798, 814, 828, 841, 852, 863, 872, 881, 888, 896, 902, 908, 922, 933),
        (0, 100, 200, 300, 397, 482, 556, 618, 671, 717, 756, 789, 819, 844,
         867, 887, 904, 920, 935, 948, 960, 970, 980, 989, 998, 1005, 1022, 1037),
        (0, 100, 200, 300, 397, 486, 565, 635, 696, 750, 796, 837, 873, 904,
         933, 958, 980, 1000, 1019, 1036, 1051, 1065, 1078, 1089, 1100, 1110, 1132, 1151),
        (0, 100, 200, 300, 397, 486, 567, 640, 707, 768, 820, 867, 908, 948,
         981, 1011, 1041, 1065, 1088, 1109, 1128, 1146, 1162, 1178, 1192, 1205, 1233, 1257),
        (0, 100, 200, 300, 397, 486, 567, 640, 709, 772, 830, 883, 932, 977,
         1018, 1056, 1090, 1122, 1152, 1180, 1205, 1229, 1251, 1272, 1291, 1309, 1349, 1384),
        (0, 104, 208, 311, 412, 511, 605, 687, 763, 831, 892, 949, 1001, 1050,
         1095, 1138, 1178, 1215, 1251, 1285, 1316, 1347, 1376, 1404, 1431, 1456, 1506, 1550),
    ),
    "Table C.3: 1000·k for a circle and l/b = 1, 1.4, 1.8, 2.4, 3.2, 5, 10, at 2z/b = 0 to 10 by 0.4, 11 and 12",
    confirmed="TCVN 9362, Table C.3; SP 22, Table В.3",
)  # fmt: skip


def settle(footing: LoadedFooting, column: StressColumn) -> Settlement:
    """On the half-space, unless 4.6.8 calls for the finite layer."""
    working = Working("TCVN 9362 settlement")
    load = footing.settling_load
    working.given("b_m", footing.base.b)
    p = working.given("p_kPa", load.N_kN / footing.base.area)
    p_d = working.given("p_d_kPa", footing.ground.weight_kPa(footing.depth_m))
    working.step("p0_kPa", "{p_kPa} − {p_d_kPa}", p - p_d, "(C.1)")
    depth = compressible_depth(working, footing, column)
    thickness = _finite_thickness(working, footing, depth)
    if thickness is not None:
        return _on_finite_layer(working, footing, column, thickness)
    if math.isinf(depth):
        raise footing.ground.ends_above("the compressible depth")
    return layer_summation(working, footing, column, depth)


def compressible_depth(working: Working, footing: LoadedFooting, column: StressColumn) -> float:
    """H_a below the base: the deepest point at which the added stress still counts. Infinite past the borehole."""
    usual, in_soft, soft_MPa = working.use(CUT_OFF)
    if footing.ground.water_depth_m is not None and any(layer.impermeable for layer in footing.ground.layers):
        working.recalled("TCVN 9362 C.1: an impermeable layer carries the column of water above it")
    depth = _crossing(footing, column, working.given("cutoff_ratio", usual, "C.1.5"))
    if math.isfinite(depth):
        here = footing.depth_m + depth
        within = list(footing.ground.between(here, here + footing.base.b))
        near = [part for part in within if part.top <= within[0].bottom + _SLIVER_M]  # this layer and the next
        if any(part.layer.E_MPa is not None and part.layer.E_MPa < soft_MPa for part in near):
            depth = _crossing(footing, column, working.given("cutoff_ratio", in_soft, "C.1.5, soft soil"))
    below = list(footing.ground.between(footing.depth_m))
    while below and below[-1].layer.is_rock:  # bedrock; a rock band with soil under it ends nothing
        rock = below.pop()
        if rock.layer.E_MPa is None or math.isinf(depth):
            depth = min(depth, rock.bottom - footing.depth_m if rock.layer.E_MPa else rock.top - footing.depth_m)
    return depth


def _crossing(footing: LoadedFooting, column: StressColumn, ratio: float) -> float:
    excess = column.total_kPa - ratio * footing.ground.overburden_kPa(footing.depth_m + column.z_m)
    return last_crossing(column.z_m, excess)


def _modulus(layer: Layer) -> float:
    return math.inf if layer.is_rock and layer.E_MPa is None else layer.need("E_MPa")


def _slices(footing: LoadedFooting, depth_m: float) -> tuple[Slice, ...]:
    h = footing.depth_m
    return tuple(
        Slice(top - h, bottom - h, _modulus(layer), layer.name)
        for layer, top, bottom in footing.ground.between(h, h + depth_m)
    )


def layer_summation(working: Working, footing: LoadedFooting, column: StressColumn, depth_m: float) -> Settlement:
    """(C.5), with the stress diagram integrated over each layer."""
    slices = _slices(footing, depth_m)
    working.given("H_a_m", depth_m, "C.1.5")
    working.given("beta", BETA)
    areas = stress_areas(column, slices).tolist()
    terms, total = [], 0.0
    for number, (part, area) in enumerate(zip(slices, areas, strict=True), 1):
        if math.isfinite(part.E_MPa):
            thickness = working.given(f"h{number}_m", part.bottom_m - part.top_m, part.name)
            working.given(f"p_mean{number}_kPa", area / thickness)
            total += area / working.given(f"E{number}_MPa", part.E_MPa)
            terms.append(f"{{p_mean{number}_kPa}}·{{h{number}_m}}/{{E{number}_MPa}}")
    s = working.step("s_mm", f"{{beta}}·({' + '.join(terms) or 0})", BETA * total, "(C.5)")
    return Settlement(s, slices, BETA, working, "4.6.8, C.1.6")


def _finite_thickness(working: Working, footing: LoadedFooting, depth_m: float) -> float | None:
    """H of the finite layer, or None where the half-space applies or Table C.2 does not reach."""
    stiff_MPa, wide_m, firm_MPa, soft_share = FINITE_LAYER.value
    h, width = footing.depth_m, footing.base.width
    zone = list(footing.ground.between(h, h + depth_m + _JUST_BELOW_M))
    soil = list(zone)
    while soil and (soil[-1].layer.is_rock or (soil[-1].layer.E_MPa or 0.0) >= stiff_MPa):
        soil.pop()
    if soil and len(soil) < len(zone):
        thickness = soil[-1].bottom - h
    elif width > wide_m and soil:
        thickness = conventional_thickness(working, footing)
        if h + thickness > footing.ground.bottom_m:
            return None
        if any(_modulus(part.layer) < firm_MPa for part in footing.ground.between(h, h + thickness)):
            return None
        reach = thickness + min(working.use(SOFT_LAYER), soft_share * thickness)
        for layer, top, bottom in footing.ground.between(h + thickness):
            if top - h < max(reach, depth_m) and _modulus(layer) < firm_MPa:
                if bottom - h > reach + 1e-6 or bottom >= footing.ground.bottom_m:
                    return None
                thickness = bottom - h
    else:
        return None
    working.use(FINITE_LAYER)
    return thickness if 2 * thickness / width <= TABLE_C2.value[-1][0] else None


def conventional_thickness(working: Working, footing: LoadedFooting) -> float:
    """(C.7), weighted between clay and sand. Soil of unknown kind counts as clay, which gives the more."""
    clay, sand = (start + rate * footing.base.width for start, rate in working.use(THICKNESS))
    parts = list(footing.ground.between(footing.depth_m, footing.depth_m + clay))
    sandy = sum(part.thickness for part in parts if part.layer.soil in SANDS + COARSE)
    return clay + (sand - clay) * sandy / sum(part.thickness for part in parts)


def finite_layer(working: Working, base: Footprint, slices: Sequence[Slice]) -> float:
    """(C.6) in mm, under the full mean pressure `p_kPa` of `working`."""
    width = working.given("b_m", base.width)
    relative = 2 * working.given("H_m", slices[-1].bottom_m, "C.1.9") / width
    factor = next((m for limit, m in working.use(TABLE_C2) if relative <= limit + 1e-9), None)
    if factor is None:
        raise OutsideMethod(f"2H/b = {relative:.2f} is outside Table C.2, which ends at 5: use layer summation")
    working.given("M", factor, "Table C.2")
    circle, *rows = working.use(TABLE_C3)
    terms, total, above = [], 0.0, working.given("k0", 0.0)
    for number, part in enumerate(slices, 1):
        m, n = 2 * part.bottom_m / width, min(base.length / base.b, _N[-1])
        if base.shape == "circle":
            k = interpolate(m, _M, circle, "2z/b", "Table C.3") / 1000
        else:
            k = interpolate2(n, m, _N, _M, rows, ("l/b", "2z/b"), "Table C.3") / 1000
        total += (working.given(f"k{number}", k, "Table C.3") - above) / working.given(f"E{number}_MPa", part.E_MPa)
        terms.append(f"({{k{number}}} − {{k{number - 1}}})/{{E{number}_MPa}}")
        above = k
    own = width * max(working["p_kPa"], 0.0) * factor * total
    return working.step("s_own_mm", f"{{b_m}}·{{p_kPa}}·{{M}}·({' + '.join(terms)})", own, "(C.6)")


def _on_finite_layer(working: Working, footing: LoadedFooting, column: StressColumn, thickness_m: float) -> Settlement:
    slices = _slices(footing, thickness_m)
    own = Settlement(finite_layer(working, footing.base, slices), slices, BETA, working, "4.6.8, C.1.8")
    # (C.6) knows no neighbours, so their share is summed by layers over the same depth.
    others = sum(own.shares_mm(replace(column, own_kPa=np.zeros_like(column.own_kPa))))
    working.given("s_neighbours_mm", others, "(C.5)")
    return replace(own, s_mm=working.step("s_mm", "{s_own_mm} + {s_neighbours_mm}", own.s_mm + others))

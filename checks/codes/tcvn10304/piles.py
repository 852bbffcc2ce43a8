"""Piles in the ground, to TCVN 10304:2014, 7.1.11, 7.2 and 7.4.4."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Literal

import numpy as np
import shapely

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.arguments import start
from loadpath.checks.codes.tcvn9362.settlement import compressible_depth, layer_summation
from loadpath.checks.codes.tcvn10304 import tables
from loadpath.checks.constants import Constant
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.footings.rules import Settlement, least_depth_m
from loadpath.checks.ground.doubts import SOIL_VALUE
from loadpath.checks.ground.soil import SANDS, Layer
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.inputs import Inputs
from loadpath.checks.piles.doubts import PILE_DESIGN, PILE_TYPE
from loadpath.checks.piles.rules import Design, PileGroup, Resistance
from loadpath.checks.piles.shaft import PRECAST, SOCKET_M, Shaft, block_spread, friction, under_toe
from loadpath.checks.results import Input
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt

ImportanceClass = Literal["I", "II", "III"]
ON_WEIGHT = 1.15  # of backfill, taken for the cap too
SEISMIC = Constant("TCVN10304.seismic_factor", 0.6, "chapter 11: the least γ_eq, on the resistance in an earthquake")
_GAMMA_N = {"I": 1.2, "II": 1.15, "III": 1.1}
_BY_COUNT = ((5, 1.75, 1.6), (10, 1.65, 1.5), (20, 1.55, 1.4), (math.inf, 1.4, 1.25))  # calculated, and tested
_SLICE_M, _DEEPEST_CUT_M = 2.0, 3.0


def designs(settings: Settings, factors: LoadFactors) -> list[Design]:
    return [Design("", factors, "uls", (ON_WEIGHT, 0.9))]


def side_friction(working: Working, shaft: Shaft) -> float:
    """u·Σ γ_cf·f·l, in slices of at most 2 m from the top of each layer."""
    lengths, stresses, factors = [], [], []
    for layer, top, bottom in shaft.strata:
        for upper in np.arange(top, bottom - 1e-6, _SLICE_M).tolist():
            lower = min(upper + _SLICE_M, bottom)
            lengths.append((lower - upper) * shaft.slant)
            stresses.append(tables.side_kPa(working, layer, _read_at(shaft, (upper + lower) / 2)))
            factors.append(tables.factors(shaft.installation(), layer)[1])
    return friction(working, "Rs_kN", "f", lengths, stresses, factors)


def _read_at(shaft: Shaft, depth_m: float) -> float:
    """Under a pit more than 3 m deep, the tables count depth from 3 m above its floor."""
    return depth_m - max(shaft.head_m - _DEEPEST_CUT_M, 0.0)


def _toe_kPa(working: Working, shaft: Shaft, layer: Layer) -> float:
    precast = shaft.installation() in PRECAST
    if layer.pile_R_kPa is not None or not (precast or layer.is_rock):
        return layer.need("pile_R_kPa")
    if not layer.is_rock:
        return tables.toe_kPa(working, layer, _read_at(shaft, shaft.toe_m))
    if precast:
        return tables.MOST_KPA
    quality = float(np.interp(layer.need("RQD_percent"), (0, 25, 50, 75, 90), (0.05, 0.15, 0.32, 0.6, 1.0)))
    socket = min(3.0, 1 + 0.4 * shaft.socket_m / shaft.width_m) if shaft.socket_m >= SOCKET_M else 1.0
    return min(1000 * quality * layer.need("rock_MPa") / 1.4 * socket, tables.MOST_KPA)


def bearing_capacity(working: Working, shaft: Shaft) -> tuple[Doubt, ...]:
    """Record `Fd_kN`."""
    pressure, doubts = under_toe(working, shaft, lambda layer: _toe_kPa(working, shaft, layer))
    toe, base = shaft.toe_layer, working.given("R_kPa", pressure) * working["Ap_m2"]
    if toe.is_rock:
        working.step("Fd_kN", "{R_kPa}·{Ap_m2}", base, "7.2.1")
        return doubts
    on_toe = working.given("gamma_cq", tables.factors(shaft.installation(), toe)[0])
    dry = toe.soil == "loess" or (not tables.is_granular(toe) and (toe.G is None or toe.G < 0.9))
    whole = working.given("gamma_c", 0.8 if dry and shaft.installation() not in PRECAST else 1.0)
    formula = "{gamma_c}·({gamma_cq}·{R_kPa}·{Ap_m2} + {Rs_kN})"
    working.step("Fd_kN", formula, whole * (on_toe * base + side_friction(working, shaft)), "7.2.2.1, 7.2.3.1")
    return (*doubts, *_unknown_density(shaft))


def pull_out(working: Working, shaft: Shaft) -> float:
    side = working["Rs_kN"] if "Rs_kN" in working.values else side_friction(working, shaft)
    factor = working.given("gamma_cu", 0.8 if shaft.toe_m - max(shaft.head_m, 0.0) >= 4 else 0.6)
    return working.step("Fdu_kN", "{gamma_cu}·{Rs_kN}", factor * side, "7.2.2.3")


def _unknown_density(shaft: Shaft) -> tuple[Doubt, ...]:
    read = [part.layer for part in shaft.strata if part.layer.pile_f_kPa is None]
    read += [shaft.toe_layer] * (shaft.toe_layer.pile_R_kPa is None)
    return tuple(SOIL_VALUE.doubt(group="e", layer=x.label, key="e") for x in read if x.soil in SANDS and x.e is None)


def allowed(
    working: Working, capacity: str, result: str, shaft: Shaft, importance: str, by_count: bool, tested: bool = False
) -> float:
    """7.1.11. `by_count` is for tension, and for friction piles whose cap has no good soil under it."""
    gamma_k = next(row[1 + tested] for row in _BY_COUNT if shaft.count <= row[0] or not math.isfinite(row[0]))
    gamma_k = gamma_k if by_count else 1.2 if tested else 1.4
    force = working.given("gamma_0", 1.0 if shaft.count == 1 else 1.15) * working[capacity]
    force /= working.given("gamma_n", _GAMMA_N[importance])
    if (
        shaft.count == 1
        and not by_count
        and force / gamma_k > (heavy := 600 if shaft.installation() in PRECAST else 2500)
    ):
        gamma_k = min(1.4 if tested else 1.6, force / heavy)  # the higher factor holds for a force above `heavy`
    name = "gamma_k" if capacity == "Fd_kN" else "gamma_kt"
    formula = f"{{gamma_0}}·{{{capacity}}}/({{gamma_n}}·{{{name}}})"
    return working.step(result, formula, force / working.given(name, gamma_k), "7.1.11")


def _on_good_soil(shaft: Shaft, inputs: Inputs) -> bool:
    """Or end bearing. What is not known counts as poor."""
    if (given := inputs.get("cap_on_good_soil")) is not None:
        return bool(given)
    if shaft.profile is None or shaft.length_m is None or shaft.toe_m >= shaft.profile.bottom_m:
        return False
    if shaft.toe_layer.is_rock:
        return True
    layer = shaft.ground.layer_at(max(shaft.head_m, 0.0))
    if shaft.head_m < -0.01 or layer.soil in ("peat", "mud", "fill"):
        return False
    if modulus := layer.E_MPa or layer.Es_MPa:
        return modulus > 5
    return tables.is_granular(layer) or (layer.I_s is not None and layer.I_s <= 0.6)


def compression(shaft: Shaft, inputs: Inputs, design: str) -> Resistance:
    key, doubts, weight = inputs.first_given("Fd_kN", "load_tests_kN"), tuple[Doubt, ...](), 0.0
    if key:
        working = start("Resistance of a pile", Fd_kN=float(np.min(inputs.get(key))))
    else:
        working = shaft.start("Resistance of a pile")
        doubts = bearing_capacity(working, shaft)
    if key != "load_tests_kN" and shaft.length_m:  # a tested pile carried its own weight
        weight = 1.1 * (shaft.buoyant_kN if not key else shaft.area_m2 * shaft.length_m * (shaft.unit_weight or 0.0))
    importance, poor = inputs.assume("importance_class", "II", PILE_DESIGN), not _on_good_soil(shaft, inputs)
    force = allowed(working, "Fd_kN", "N_allowed_kN", shaft, importance, poor, key == "load_tests_kN")
    return Resistance(force, working, "7.1.11, 7.2", seismic=SEISMIC.value, weight_kN=weight, doubts=doubts)


def tension(shaft: Shaft, inputs: Inputs, design: str) -> Resistance:
    doubts, weight = tuple[Doubt, ...](), 0.0
    if tests := inputs.get("uplift_tests_kN"):
        working = start("Pull-out of a pile", Fdu_kN=min(tests))
    else:
        pull_out(working := shaft.start("Pull-out of a pile"), shaft)
        doubts, weight = _unknown_density(shaft), 0.9 * shaft.buoyant_kN
    importance = inputs.assume("importance_class", "II", PILE_DESIGN)
    force = allowed(working, "Fdu_kN", "Nt_allowed_kN", shaft, importance, True, bool(tests))
    force = working.step("with_weight_kN", "{Nt_allowed_kN} + {Gp_kN}", force + working.given("Gp_kN", weight))
    return Resistance(force, working, "7.1.11, 7.2.2.3", seismic=SEISMIC.value, doubts=doubts)


def spread(working: Working, shaft: Shaft) -> float:
    reach, index = block_spread(working, shaft), shaft.toe_layer.I_s
    if index is not None and index > 0.6 and reach > 2 * shaft.width_m:
        return working.step("spread_m", "2·d, over soft soil", 2 * shaft.width_m, "7.4.4")
    return reach


def settle(block: LoadedFooting, column: StressColumn) -> Settlement:
    """By layer summation alone: the finite layer of TCVN 9362 would count the weight of the soil in the block."""
    working = start("Equivalent block", b_m=block.base.b, p0_kPa=block.net_pressure_kPa(block.settling_load))
    if math.isinf(depth := compressible_depth(working, block, column)):
        raise block.ground.ends_above("the compressible depth")
    if column.total_kPa[0] > 0 and depth < least_depth_m(block):
        depth = working.given("least_depth_m", least_depth_m(block), "our own least compressible depth")
    return layer_summation(working, block, column, depth)


def check_spacing(piles: PileGroup) -> Verdict:
    """8.13: 3 d between driven friction piles, and 1 m clear between bored ones."""
    centres: Sequence[tuple[float, float]] = piles.centres
    if len(set(centres)) < len(centres):
        return Verdict(None, Working("Pile spacing"), "8.13", violations=("two piles stand in the same place",))
    points = shapely.points(np.array(centres, dtype=float))
    _, distances = shapely.STRtree(points).query_nearest(points, exclusive=True, return_distance=True)
    working = start("Pile spacing", d_m=round(piles.width_m, 3), spacing_m=max(round(float(distances.min()), 3), 1e-3))
    if "displacement" in (piles.pile_type or ""):
        least = working.step("least_spacing_m", "3·{d_m}", 3 * working["d_m"], "8.13")
    else:
        least = working.step("least_spacing_m", "the widest diameter + 1", (piles.bell_m or working["d_m"]) + 1, "8.13")
    ratio = working.step("utilisation", "{least_spacing_m}/{spacing_m}", round(least / working["spacing_m"], 9))
    doubt = PILE_TYPE.doubt(answer={"footing": {"pile_type": "bored"}})
    assumed = () if piles.pile_type else (Input("pile_type", "bored", "default", doubt=doubt),)
    return Verdict(ratio, working, "8.13", inputs=assumed)

"""The settlement of one footing under the stress of all footings (GB 50007 5.3.5 to 5.3.11)."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.codes.gb50007.settlement import (
    FELT,
    LAST_SLICE,
    correct,
    recompress,
    slice_thickness,
    sum_layers,
    sum_rebound,
)
from loadpath.checks.footings.doubts import RECOMPRESSION
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.footings.rules import Settlement, Slice, stress_areas
from loadpath.checks.ground.stress import StressColumn, last_crossing, lone_column
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt

STIFF_MPA = 80.0  # 5.3.8 ends the sum even on gravel that is this stiff
DEEP_PIT_M = 5.0  # from this depth, recompression may not be passed over in silence
_CLAUSE = "5.3.5, 5.3.7"


def settle(footing: LoadedFooting, column: StressColumn) -> Settlement:
    working = Working("GB 50007 settlement")
    working.given("rules", rules(footing.options.provincial))
    b = working.given("b_m", footing.base.b)
    p = working.given("p_kPa", footing.settling_load.N_kN / footing.base.area)
    pc = working.given("pc_kPa", footing.ground.weight_kPa(footing.depth_m))
    working.step("p0_kPa", "{p_kPa} - {pc_kPa}", p - pc, "5.3.5")
    working.given("dz_m", slice_thickness(b), "Table 5.3.7")
    slices, rock_m = _compressed(footing, column, "Es_MPa")
    soil = [index for index, part in enumerate(slices) if math.isfinite(part.E_MPa)]
    factor = 1.0
    if soil:
        working.given("zn_m", slices[-1].bottom_m, "5.3.7" if rock_m is None else "5.3.8, bedrock")
        areas = stress_areas(column, slices)
        sum_layers(working, areas[soil].tolist(), [slices[index].E_MPa for index in soil])
        values = [part.layer.fak_kPa for part in footing.bearing_strata if not part.layer.is_rock]
        fak = None if None in values else min(filter(None, values), default=footing.layer.fak_kPa)
        factor = correct(working, fak, None if rock_m is None else rock_m / b)
    else:
        working.given("s_mm", 0.0, "no added stress on soil")
    doubts = _add_recompression(working, footing)
    return Settlement(working["s_mm"], slices, factor, working, _CLAUSE, doubts=doubts)


def _compressed(footing: LoadedFooting, column: StressColumn, key: str) -> tuple[tuple[Slice, ...], float | None]:
    """The layers down to the compressible depth, and the depth of the bedrock where that ends it."""
    h, parts = footing.depth_m, list(footing.ground.between(footing.depth_m))
    rock_m = None
    while parts and parts[-1].layer.is_rock:
        if (modulus := getattr(parts[-1].layer, key)) and (modulus <= STIFF_MPA or len(parts) == 1):
            break
        rock_m = parts.pop().top - h
    if not parts or not column.total_kPa.max() > 0:
        return (), None
    known: list[Slice] = []
    for layer, top, bottom in parts:
        modulus = getattr(layer, key) or (math.inf if layer.is_rock else None)
        if modulus is None:
            # Such a layer may be the softer one that 5.3.7 would carry on into.
            felt = column.at(top - h) > FELT * footing.ground.weight_kPa(top)
            if felt or not known or math.isinf(_depth(column, known, footing.base.b)):
                layer.need(key)
            break
        known.append(Slice(top - h, bottom - h, modulus, layer.name))
    depth = _depth(column, known, footing.base.b)
    if math.isfinite(depth):
        rock_m = None
    elif rock_m is None and not parts[-1].layer.is_rock:
        raise footing.ground.ends_above("the compressible depth")
    slices = tuple(part._replace(bottom_m=min(part.bottom_m, depth)) for part in known if part.top_m < depth - 1e-6)
    return slices, rock_m


def _depth(column: StressColumn, slices: Sequence[Slice], b_m: float) -> float:
    """z_n: below it, no slice of thickness Δz adds 2.5 %. Infinite where the last one still does."""
    dz, edges = slice_thickness(b_m), np.array([0.0, *(part.bottom_m for part in slices)])
    z = np.unique(np.minimum(np.concatenate([column.z_m, edges, edges + dz]), edges[-1]))
    areas = column.area_to(np.concatenate([edges, z, z - dz]))
    at_edges, at_z, above = areas[: len(edges)], areas[len(edges) : -len(z)], areas[-len(z) :]
    settled = np.concatenate([[0.0], np.cumsum(np.diff(at_edges) / [part.E_MPa for part in slices])])
    # Within a layer, settlement is linear in the area of the stress diagram.
    excess = (1 - LAST_SLICE) * np.interp(at_z, at_edges, settled) - np.interp(above, at_edges, settled)
    return last_crossing(z, excess)


def _add_recompression(working: Working, footing: LoadedFooting) -> tuple[Doubt, ...]:
    """The floor of the pit, taken as large as the base, rises and is pressed back. Returns the doubts."""
    if footing.layer.is_rock or working["pc_kPa"] <= 0:
        return ()
    if footing.layer.Ec_MPa is None:
        deep = footing.depth_m >= DEEP_PIT_M
        return (RECOMPRESSION.doubt(what="the recompression of a deep pit is left out"),) if deep else ()
    unit = lone_column(footing.base, 1.0, footing.ground.bottom_m - footing.depth_m)
    slices, _ = _compressed(footing, lone_column(footing.base, working["pc_kPa"], float(unit.z_m[-1])), "Ec_MPa")
    areas = stress_areas(unit, slices)
    sum_rebound(working, areas.tolist(), [part.E_MPa for part in slices])
    if footing.options.recompression is None:
        return (RECOMPRESSION.doubt(what=f"a rebound of {working['sc_mm']:.1f} mm is pressed back, which is left out"),)
    again = recompress(working, max(working["p_kPa"], 0.0), *footing.options.recompression)
    added = working.step("s_p0_mm", "{s_mm}", working["s_mm"])
    working.step("s_mm", "{s_p0_mm} + {recompression_mm}", added + again, "5.3.11")
    return ()

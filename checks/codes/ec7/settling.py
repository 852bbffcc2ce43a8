"""Settlement under the stress of all footings (EN 1997-1, 6.6.2), and its limits (Annex H)."""

from __future__ import annotations

import math
from collections.abc import Sequence

from loadpath.checks.arguments import start
from loadpath.checks.codes.ec7.approaches import SOURCE
from loadpath.checks.constants import Constant
from loadpath.checks.footings.footing import LoadedFooting, StructureType
from loadpath.checks.footings.rules import Limits, Settlement, Slice, least_depth_m, stress_areas
from loadpath.checks.ground.soil import Layer
from loadpath.checks.ground.stress import StressColumn, last_crossing
from loadpath.checks.working import Working

COMPRESSIBLE = Constant(
    "EC7.compressible_depth",
    0.2,
    "6.6.2(6): soil settles down to where the added stress is this share of the effective overburden",
    confirmed=SOURCE,
)
SETTLEMENT = Constant(
    "EC7.settlement_mm", 50.0, "Annex H(4): settlement of isolated foundations, taken for rafts too", confirmed=SOURCE
)
ROTATION = Constant(
    "EC7.relative_rotation",
    (0.002, 0.001),
    "Annex H(2), (3): relative rotation of frames, and of load-bearing walls, which are taken to hog",
    confirmed=SOURCE,
)
TILT = Constant("EC7.tilt", 0.002, "tilt of a tall building, tower or silo, for which Annex H gives no figure")
_WALLED = ("large panels", "masonry", "reinforced masonry")
_FRAMED = ("concrete frame", "steel frame", "concrete frame with infill", "steel frame with infill", "bent frame")


def settle(footing: LoadedFooting, column: StressColumn) -> Settlement:
    """Σ σ_z·h/E_oed, with no empirical factor."""
    ground, h, load = footing.ground, footing.depth_m, footing.settling_load
    working = start("EN 1997-1 settlement", b_m=footing.base.b, p_kPa=load.N_kN / footing.base.area)
    working.given("pc_kPa", ground.weight_kPa(h), "the soil that was there")
    working.step("p0_kPa", "{p_kPa} − {pc_kPa}", footing.net_pressure_kPa(load))
    excess = column.total_kPa - working.use(COMPRESSIBLE) * ground.overburden_kPa(h + column.z_m)
    depth = max(last_crossing(column.z_m, excess), least_depth_m(footing) * (column.total_kPa[0] > 0))
    if math.isinf(depth) and not ground.layers[-1].is_rock:
        raise ground.ends_above("the compressible depth")
    parts = ground.between(h, h + depth)
    slices = tuple(Slice(top - h, bottom - h, _modulus(working, layer), layer.name) for layer, top, bottom in parts)
    working.given("zn_m", slices[-1].bottom_m if slices else 0.0, "6.6.2(6)")
    return Settlement(sum_slices(working, slices, column), slices, 1.0, working, "6.6.2")


def sum_slices(working: Working, slices: Sequence[Slice], column: StressColumn) -> float:
    terms, total = [], 0.0
    for number, (part, area) in enumerate(zip(slices, stress_areas(column, slices).tolist(), strict=True), 1):
        if math.isfinite(part.E_MPa):
            thickness = working.given(f"h{number}_m", part.bottom_m - part.top_m, part.name)
            working.given(f"sigma{number}_kPa", area / thickness, "mean added stress")
            total += area / working.given(f"Eoed{number}_MPa", part.E_MPa)
            terms.append(f"{{sigma{number}_kPa}}·{{h{number}_m}}/{{Eoed{number}_MPa}}")
    return working.step("s_mm", " + ".join(terms), total, "6.6.2")


def _modulus(working: Working, layer: Layer) -> float:
    if layer.Es_MPa is None and layer.E_MPa is not None:
        working.warn(f"{layer.label} has no Es_MPa, so E_MPa stands in for its oedometer modulus")
        return layer.E_MPa
    return math.inf if layer.Es_MPa is None and layer.is_rock else layer.need("Es_MPa")


def limits(_: LoadedFooting, structure: StructureType) -> Limits:
    working = Working()
    of_frames, of_walls = working.use(ROTATION)
    turns_whole = structure not in (*_WALLED, *_FRAMED, "flexible")
    return Limits(
        clause="Annex H",
        settlement_mm=working.use(SETTLEMENT),
        differential=of_walls if structure in _WALLED else of_frames,
        tilt=working.use(TILT) if turns_whole else None,
        working=working,
    )

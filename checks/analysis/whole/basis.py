"""What the project says about the building's model: moduli, weights, which walls bear, and the ground's springs."""

from __future__ import annotations

from functools import partial

from loadpath.checks.analysis.building.basis import Basis, Stiffness
from loadpath.checks.analysis.doubts import HUNG_WALLS
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.analysis.properties import modulus, unit_weight
from loadpath.checks.analysis.walls import WallLine
from loadpath.checks.ground.level import likely_level
from loadpath.checks.ground.site import site_of
from loadpath.checks.ground.soil import Ground
from loadpath.checks.settings import Settings
from loadpath.geometry.elements import Beam, Column, Element, Footing, Pile
from loadpath.geometry.index import GAP, Index
from loadpath.geometry.shapes import long_axis
from loadpath.geometry.structure import Structure

_MOST_ON_A_PAD = 4  # columns
_NARROWEST_RAFT = 5.013  # m
_DEEPEST = 15.0  # m of soil under a footing that count in its springs
_GROUND_BEAM = 1.013  # m over a pad, up to which a beam or a floor ties it
_ROCKING = 3.0  # an elastic half-space resists turning about this many times as much as springs of E/B do

Springs = dict[Element, float]  # kN/m³


def basis_of(paths: Paths, given: Given, settings: Settings) -> Basis:
    stated: dict[Element, float] = {
        s: float(own.self_weight.value) for s, own in given.slabs.items() if own.self_weight
    }
    stated |= {wall: own.weight_kPa for wall, own in given.walls.items() if own.weight_kPa is not None}
    subgrade, rocking = _springs(paths.structure, given, settings)
    return Basis(
        modulus=partial(modulus, given=given),
        unit_weight=partial(unit_weight, given=given),
        bearing={wall for wall, line in paths.walls.items() if line.bearing and not _hangs(line)},
        stated_kPa=stated,
        subgrade=subgrade,
        rocking=rocking,
        mesh_m=given.mesh_m,
        stiffness=Stiffness() if given.analysis.cracked else Stiffness(torsion=1.0),
    )


def _hangs(line: WallLine) -> bool:
    """A façade on brackets is load, whatever it is made of."""
    return any(doubt.topic is HUNG_WALLS for doubt in line.provenance.doubts)


def _springs(structure: Structure, given: Given, settings: Settings) -> tuple[Springs, Springs]:
    """Of the footings that settle, and of those that only turn and slide.

    Without the key, only a building on a raft settles: a pad that is too small would shed its load. A pad with a
    ground beam or a suspended floor just over it turns, since it would else take a moment that they carry.
    """
    model = structure.model
    suspended = (slab for floor in structure.floors if not floor.on_ground for slab in floor.slabs)
    piles, ties = Index(model.of(Pile)), Index[Element]([*model.of(Beam), *suspended])
    footings = [f for f in model.of(Footing) if not piles.near(f.plan, f.z_min - GAP, f.z_max)]
    if given.analysis.subgrade_kN_m3:
        return dict.fromkeys(footings, given.analysis.subgrade_kN_m3), {}
    on_a_raft = not piles.elements and any(_is_raft(footing, structure) for footing in footings)
    tied = [f for f in footings if ties.near(f.plan, f.z_min, f.z_max + _GROUND_BEAM)]
    if not given.ground or not (on_a_raft or tied):
        return {}, {}
    site = site_of(settings, model.origin, *likely_level(structure))
    found: Springs = {}
    for footing in footings:
        profile = site.at(footing.plan.centroid.coords[0])
        if profile and (stiffness := _of_the_soil(profile.ground, footing)):
            found[footing] = stiffness
    if on_a_raft and len(found) == len(footings):
        return found, {}
    return {}, {footing: _ROCKING * found[footing] for footing in tied if footing in found}


def _is_raft(footing: Footing, structure: Structure) -> bool:
    carried = structure.standing_on(footing)
    columns = sum(isinstance(element, Column) for element in carried)
    wide = not footing.base.buffer(-_NARROWEST_RAFT / 2).is_empty
    return wide and (columns > _MOST_ON_A_PAD or columns < len(carried))


def _of_the_soil(ground: Ground, footing: Footing) -> float | None:
    """1/Σ(h/E) over a depth equal to the footing's width. None where a layer there has no modulus."""
    base = ground.level_m - footing.z_min
    deepest, yielding = base + min(long_axis(footing.base)[1], _DEEPEST), 0.0
    for layer, top, bottom in ground.strata:
        if (depth := min(bottom, deepest) - max(top, base)) > 0:
            if not (modulus_MPa := layer.E_MPa or layer.Es_MPa):
                return None
            yielding += depth / (1000 * modulus_MPa)
    return 1 / yielding if yielding else None

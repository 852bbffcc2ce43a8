"""What the project says about the building's model: moduli, weights, which walls bear, and the ground's springs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from shapely import Point, union_all

from loadpath.checks.analysis.building.basis import Basis, Ribs, Stiffness
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.lateral.outcome import asks_for_lateral_load
from loadpath.checks.analysis.paths import NEAR_BASE, Paths
from loadpath.checks.analysis.properties import modulus, unit_weight
from loadpath.checks.ground.subgrade import subgrades_of
from loadpath.checks.inputs import Inputs
from loadpath.checks.settings import Settings
from loadpath.checks.working import MM
from loadpath.geometry.elements import Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.index import GAP, Index
from loadpath.geometry.shapes import long_axis
from loadpath.geometry.structure import Structure

_WIDEST_STRIP = 3.013  # m
_STOCKY = 6.013  # length over thickness, up to which a base under two supports is rigid
_USUAL_SOIL = 20_000.0  # kN/m³, for a pad that turns where the soil is not known
_GROUND_BEAM = 1.013  # m over a pad, up to which a beam or a floor ties it
_ROCKING = 3.0  # an elastic half-space resists turning about this many times as much as its mean springs do


def basis_of(paths: Paths, given: Given, settings: Settings) -> Basis:
    stated: dict[Element, float] = {
        s: float(own.self_weight.value) for s, own in given.slabs.items() if own.self_weight
    }
    stated |= {wall: own.weight_kPa for wall, own in given.walls.items() if own.weight_kPa is not None}
    bearing = [wall for wall, line in paths.walls.items() if line.bearing and not paths.hangs(line)]
    basis = Basis(
        modulus=partial(modulus, given=given),
        unit_weight=partial(unit_weight, given=given),
        bearing=set(bearing),
        planted=_planted(bearing, paths),
        lateral=asks_for_lateral_load(settings),
        stated_kPa=stated,
        point_loads=_on_beams(given),
        ribs={slab: _ribs(settings.inputs_of(slab)) for slab in given.slabs},
        mesh_m=given.mesh_m,
        stiffness=Stiffness() if given.analysis.cracked else Stiffness(torsion=1.0),
    )
    return _on_the_ground(basis, paths, given, settings)


def _planted(bearing: Sequence[Wall], paths: Paths) -> set[Element]:
    """Those not of concrete that stand on a floor, with no firm wall or footing under most of their length."""
    planted: set[Element] = set()
    firm: list[Element] = [*bearing, *paths.structure.model.of(Footing)]
    for wall in sorted((one for one in bearing if not one.material.may_be_concrete), key=lambda one: one.z_min):
        seats = paths.structure.seats.get(wall.id, ())
        if any(seat in planted or (isinstance(seat, Slab | Beam) and seat in paths.member_of) for seat in seats):
            under = (one for one in firm if -GAP < wall.z_min - one.z_max < _GROUND_BEAM and one not in planted)
            held = union_all([one.plan for one in under if one is not wall and one.plan.dwithin(wall.plan, GAP)])
            if wall.axis.difference(held.buffer(GAP)).length > wall.axis.length / 2:
                planted.add(wall)
    return planted


def _on_beams(given: Given) -> dict[Element, list[Point]]:
    """The project's point loads. Each gets a node, or the peak of the moment would be cut off."""
    found: dict[Element, list[Point]] = {}
    for load in (load for load in given.added if isinstance(load.place, Point)):
        for beam in (one for one in load.on if isinstance(one, Beam) and one.plan.dwithin(load.place, GAP)):
            found.setdefault(beam, []).append(load.place)
    return found


def _ribs(inputs: Inputs) -> Ribs:
    sizes, head = inputs.get("ribs_mm"), inputs.get("solid_head_mm")
    return Ribs(sizes and tuple(size / MM for size in sizes), head and head / MM)


def _on_the_ground(basis: Basis, paths: Paths, given: Given, settings: Settings) -> Basis:
    """With the springs of the footings that settle, and of those that only turn and slide.

    Unless the project gives the modulus, pads alone do not settle: one that is too small would shed its load. A pad
    with a ground beam or a suspended floor just over it turns, since it would else take a moment that they carry.
    """
    structure, model = paths.structure, paths.structure.model
    suspended = (slab for floor in structure.floors if not floor.on_ground for slab in floor.slabs)
    piles, ties = Index(model.of(Pile)), Index[Element]([*model.of(Beam), *suspended])
    footings = [f for f in model.of(Footing) if not piles.near(f.plan, f.z_min - GAP, f.z_max)]
    if given.analysis.subgrade_kN_m3:
        return replace(basis, subgrade=dict.fromkeys(footings, given.analysis.subgrade_kN_m3))
    bends = not piles.elements and any(_is_flexible(footing, structure, basis) for footing in footings)
    tied = [f for f in footings if ties.near(f.plan, f.z_min, f.z_max + _GROUND_BEAM)]
    soil = subgrades_of(structure, settings) if bends or tied else {}
    if bends and all(footing in soil for footing in footings) and not _partly_founded(paths, basis):
        means: dict[Element, float] = {footing: soil[footing].mean_kN_m3 for footing in footings}
        rocking = {footing: _ROCKING * mean for footing, mean in means.items()}
        return replace(basis, subgrade=means, rocking=rocking, bedding={f: soil[f].at for f in footings})
    return replace(basis, rocking={f: _ROCKING * (soil[f].mean_kN_m3 if f in soil else _USUAL_SOIL) for f in tied})


def _is_flexible(footing: Footing, structure: Structure, basis: Basis) -> bool:
    """A raft, or a strip under columns. Strips under walls alone are held straight by those."""
    carried = [e for e in structure.standing_on(footing) if isinstance(e, Column) or e in basis.bearing]
    columns = sum(isinstance(element, Column) for element in carried)
    if columns > 2 or (columns == 2 and long_axis(footing.base)[0].length > _STOCKY * footing.height):
        return True
    return len(carried) > columns and not footing.base.buffer(-_WIDEST_STRIP / 2).is_empty


def _partly_founded(paths: Paths, basis: Basis) -> bool:
    """Whether something that carries a floor stands on no footing. It is fixed, and would hold up what settles."""
    structure = paths.structure
    walls = (wall for wall in basis.bearing if paths.floors_over[wall] and wall.z_min < paths.lowest_foot + NEAR_BASE)
    grounded = {slab for floor in structure.floors if floor.on_ground for slab in floor.slabs}
    footings = Index(structure.model.of(Footing))
    return any(
        all(seat in grounded for seat in structure.seats.get(one.id, ()))
        and not footings.near(one.plan, one.z_min - _GROUND_BEAM, one.z_min + GAP)
        for one in (*(stack.columns[0] for stack in paths.stacks if stack.connections), *walls)
    )

"""What may punch through a footing: a column, a group of them, a short wall, and the end or corner of a long one."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from loadpath.checks.analysis.forces import Action
from loadpath.checks.footings.contact import Contact
from loadpath.checks.footings.cuts import WEIGHT_FACTOR
from loadpath.checks.footings.depths import steps_under, volume_m3
from loadpath.checks.footings.loaded import Loaded, stands_on
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Column, Wall
from loadpath.geometry.index import REACH
from loadpath.geometry.perimeters.cuts import FAR, in_model, on_axes
from loadpath.geometry.perimeters.support_geometry import Frame
from loadpath.geometry.shapes import long_axis

_TOGETHER = 2.0  # depths of the footing, within which the cones of two columns merge
_RUN = 1.35  # depths of the footing, or about 1.5 d: the length of wall that its end or corner loads
_LIGHT_KPA = 100.0  # a wall's load over twice the depth; no concrete punches under less
_MEETS = 0.25  # a wall with less than this share of another's load per metre does not make a corner with it


class LoadedArea(NamedTuple):
    section: Polygon
    actions: Sequence[Action]  # at its centroid
    loads: frozenset[int]  # those that it holds
    what: str = ""  # where it is not simply the column
    diameter: float | None = None
    shared_steps: frozenset[int] = frozenset()  # numbers of the steps under it that another area answers for


def round_a_column(loaded: Loaded, index: int, column: Column) -> Iterator[LoadedArea]:
    """The column alone; then with its close neighbours, and with all else that stands on each step under it."""
    actions = [together.rows[index] for together in loaded.combinations]
    zones: dict[int, shapely.Geometry] = {}
    if len(loaded.loads) > 1:
        columns = np.array([load.area for load in loaded.loads if isinstance(load.carried, Column)], object)
        near = columns[shapely.dwithin(columns, column.section, _TOGETHER * loaded.footing.height)]
        zones = {0: shapely.GeometryCollection(list(near)).convex_hull} if len(near) > 1 else {}
        zones |= {
            number: step for number, (step, _) in enumerate(steps_under(loaded.footing, column.section)) if number
        }
    groups = {number: group for number, zone in zones.items() if len((group := _all_within(loaded, zone)).loads) > 1}
    yield LoadedArea(column.section, actions, frozenset([index]), "", column.diameter, frozenset(groups) - {0})
    yield from {group.loads: group for group in groups.values()}.values()


def _all_within(loaded: Loaded, zone: shapely.Geometry) -> LoadedArea:
    """A load that stands partly within the zone counts by that share."""
    areas = np.array([load.area for load in loaded.loads], object)
    parts = shapely.intersection(areas, zone)
    within = np.flatnonzero(shapely.area(parts) > 1e-6).tolist()
    hull = shapely.GeometryCollection(list(parts[within])).convex_hull
    totals = np.zeros((len(loaded.combinations), 3))
    for index in within:
        x, y = np.subtract(parts[index].centroid.coords[0], hull.centroid.coords[0])
        rows = (together.rows[index] for together in loaded.combinations)
        forces = np.array([(row.N_kN, row.Mx_kNm - row.N_kN * y, row.My_kNm + row.N_kN * x) for row in rows])
        totals += parts[index].area / areas[index].area * forces
    actions = [Action(name, "uls", n, mx, my) for name, (n, mx, my) in zip(loaded.names, totals.tolist(), strict=True)]
    return LoadedArea(hull, actions, frozenset(within), f"the {len(within)} loads that stand together here")


def under_a_wall(loaded: Loaded, index: int) -> Iterator[LoadedArea]:
    """Where the base runs on past an end. An end is mirrored into a long column, and a corner into a square one."""
    footing, area = loaded.footing, stands_on(loaded.loads[index], loaded.footing)
    (axis, width), depth = long_axis(area), footing.height
    if np.abs(loaded.forces_of(index)).max() < _LIGHT_KPA * 2 * depth * axis.length:
        return
    run, ends = max(_RUN * depth, width), []
    for (x0, y0), (x, y) in (axis.coords, axis.coords[::-1]):
        frame = Frame(x, y, math.atan2(y - y0, x - x0))
        if shapely.contains_xy(footing.base, *frame.in_model((depth, 0.0))):
            ends.append((frame, _met(loaded, index, frame, width)))
    if axis.length <= 2 * run and any(not met for _, met in ends):
        yield LoadedArea(area.convex_hull, [x.rows[index] for x in loaded.combinations], frozenset([index]), "the wall")
        return
    for frame, met in ends:
        if not met:
            forces = 2 * _at_an_end(loaded, index, frame, shapely.box(-run, -FAR, FAR, FAR), run)
            yield _pressed(loaded, frame, (-2 * run, -width / 2, 0, width / 2), forces, {index}, "the end of the wall")
        elif len(met) == 1:
            yield from _at_a_corner(loaded, index, met[0], frame, width, run)


def _met(loaded: Loaded, index: int, frame: Frame, width: float) -> list[int]:
    """The other walls and the columns that a wall runs into at one end."""

    def per_metre(number: int) -> float:
        return float(np.abs(loaded.forces_of(number)).max() / loaded.loads[number].area.length)

    tip = in_model(frame, shapely.box(-width / 2, -width / 2 - REACH, REACH, width / 2 + REACH))
    touching = np.flatnonzero(shapely.intersects([load.area for load in loaded.loads], tip)).tolist()
    stems = (n for n in touching if n != index and isinstance(loaded.loads[n].carried, Column | Wall))
    return [number for number in stems if per_metre(number) >= _MEETS * per_metre(index)]


def _at_a_corner(
    loaded: Loaded, index: int, other: int, frame: Frame, width: float, run: float
) -> Iterator[LoadedArea]:
    """Nothing where the other wall goes straight on, or both ways as in a T: one-way shear covers those."""
    _, low, face, high = on_axes(frame, loaded.loads[other].area).bounds
    if not isinstance(loaded.loads[other].carried, Wall) or (low < -width) == (high > width):
        return
    face, inwards = max(face, 0.0), 1 if high > width else -1
    x, y = frame.in_model((face, -inwards * width / 2)).tolist()
    corner = Frame(x, y, frame.angle)
    square = (-2 * run, min(0, 2 * run * inwards), 0, max(0, 2 * run * inwards))
    quadrant = shapely.box(-run, min(run * inwards, -FAR * inwards), FAR, max(run * inwards, -FAR * inwards))
    outside = corner.in_model((0.0, -inwards * loaded.footing.height))
    if shapely.contains_xy(loaded.footing.base, *outside):
        turned = corner._replace(angle=corner.angle - inwards * math.pi / 2)
        theirs = on_axes(turned, in_model(corner, quadrant))
        forces = _at_an_end(loaded, index, corner, quadrant, 0.0) + _at_an_end(loaded, other, turned, theirs, 0.0)
        yield _pressed(loaded, corner, square, 4 * forces, {index, other}, "the corner of the wall")


def _at_an_end(loaded: Loaded, index: int, frame: Frame, zone: Polygon, run_m: float) -> Array:
    """The load on the part of a wall's share that lies in `zone`, or on `run_m` of the wall if that is more."""
    share, length = loaded.shares(0.0)[index], long_axis(stands_on(loaded.loads[index], loaded.footing))[0].length
    part = max(share.intersection(in_model(frame, zone)).area / max(share.area, 1e-9), run_m / length)
    moments = np.array([together.rows[index].moments_by_direction for together in loaded.combinations])
    towards = moments @ (math.cos(frame.angle), math.sin(frame.angle))
    return part * (loaded.forces_of(index) + 6 * towards / length * (1 - run_m / length))


def _pressed(
    loaded: Loaded, frame: Frame, bounds: Sequence[float], forces: Array, loads: set[int], what: str
) -> LoadedArea:
    """An end that pulls is checked as if it pressed. `relief_kPa` gives it no help from the soil."""
    actions = [Action(name, "uls", force) for name, force in zip(loaded.names, forces.tolist(), strict=True)]
    return LoadedArea(in_model(frame, shapely.box(*bounds)), actions, frozenset(loads), what)


def relief_kPa(loaded: Loaded, contacts: Sequence[Contact], area: LoadedArea) -> list[float]:
    """The net pressure that may be taken off within the perimeter, in each combination."""
    footing, (x, y) = loaded.footing, shapely.get_coordinates(area.section.centroid)[0].tolist()
    bends, others = not loaded.is_stiff, [x.area for n, x in enumerate(loaded.loads) if n not in area.loads]
    zones = [
        area.section.buffer(k * footing.height, 2).intersection(footing.base) for k in (0.5, 2.0) if others or bends
    ]
    if contacts and bends:
        frame = Frame(x, y, math.atan2(loaded.base.axis[1], loaded.base.axis[0]))
        parts = [on_axes(frame, zone) for zone in zones]
        heavier = WEIGHT_FACTOR * GAMMA_CONCRETE * (footing.height - volume_m3(footing) / loaded.base.area)
        found = np.min([one.mean_kPa(frame, part) for one in contacts for part in parts], axis=0) - heavier
    else:
        means = (sum(row.N_kN for row in together.rows) / loaded.base.area for together in loaded.combinations)
        found = np.array([min(p(x, y), mean) if p else 0.0 for p, mean in zip(loaded.pressures, means, strict=True)])
    if others:  # the pressure that other loads cause is no relief
        found = np.minimum(found, np.array([action.N_kN for action in area.actions]) / max(zones[1].area, 1e-9))
    if bends and not contacts:  # a light column may have less than the mean
        shares = loaded.shares(0.0)
        own = sum(loaded.forces_of(number) for number in area.loads)
        found = np.minimum(found, own / max(sum(shares[number].area for number in area.loads), 1e-9))
    return [max(p, 0.0) * (action.N_kN > 0) for p, action in zip(found.tolist(), area.actions, strict=True)]

"""Products whose body is missing or damaged: rebuilt where the file says enough, and else at least placed."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

import numpy as np
import shapely

from loadpath.adapters.ifc.bodies import MOST_MAPPING, Bodies
from loadpath.adapters.ifc.curves import points_of
from loadpath.adapters.ifc.entities import DAMAGE, Entity, attribute, text_of
from loadpath.adapters.ifc.placements import frame_of, operator_of, xyz
from loadpath.adapters.ifc.profiles import profile_of
from loadpath.adapters.ifc.properties import Facts
from loadpath.geometry.arrays import Array
from loadpath.geometry.assembly.grounded import BASEMENT
from loadpath.geometry.bodies.shells import transformed
from loadpath.geometry.bodies.solids import Body, Prism
from loadpath.geometry.elements import Area, Element
from loadpath.geometry.index import GAP
from loadpath.geometry.model import Storey, Unweighed

_AROUND_A_LINE = 1.0  # how far a member may reach from its axis
_MOST_ITEMS = 1000  # mapped items can expand without measure
_SIZE = re.compile(r"(\d+(?:[.,]\d+)?) ?[x\u00d7*] ?(\d+(?:[.,]\d+)?)", re.IGNORECASE)
_SIDES = (0.119, 2.5)  # of a likely concrete section


def rebuilt(member: Entity, facts: Facts, bodies: Bodies, concrete: bool) -> tuple[Body, str] | None:
    """A straight beam or column along its axis, and where its section comes from."""
    with suppress(*DAMAGE):
        frame = _axis_frame(member, bodies)
        if (section := _of_profile(facts.material(member), bodies)) is not None:
            return Body((Prism(section, frame),)), "its material profile"
        for twin in _twins(member, facts):
            with suppress(*DAMAGE):
                to_own = np.asarray(np.linalg.inv(_axis_frame(twin, bodies)), float)
                section = bodies.rough(twin).moved(to_own).cut(0.5003)
                if not section.is_empty:
                    return Body((Prism(section, frame),)), "another of its type"
        if concrete and (size := _named_size(facts.description(member))):
            (width, depth), hung = size, member.is_a("IfcBeam")  # a beam is drawn by the middle of its top
            section = shapely.box(-width / 2, -depth if hung else -depth / 2, width / 2, 0 if hung else depth / 2)
            return Body((Prism(section, frame),)), f"{width * 1000:.0f} x {depth * 1000:.0f} mm that its name gives"
    return None


def place_of(product: Entity, label: str, bodies: Bodies) -> Unweighed | None:
    """From its body with nothing cut from it, or else from whatever lines and boxes it has."""
    with suppress(*DAMAGE):
        return _around(bodies.rough(product).corners, label, GAP, 0.0)
    with suppress(*DAMAGE):
        shapes = product[6][2]
        # An axis or a footprint does not tell the height of a wall.
        flat = not any(map(product.is_a, ("IfcBeam", "IfcSlab", "IfcFooting", "IfcMember")))
        points = _points(product, shapes, bodies)
        if not flat or np.ptp(points[:, 2]) > GAP:
            return _around(points, label, _AROUND_A_LINE, _AROUND_A_LINE * (not flat))
    return None


def in_storey(label: str, storey: Storey, storeys: Sequence[Storey], elements: Sequence[Element]) -> Unweighed:
    """A product with no place of its own is somewhere in its storey, or in the one under that."""
    under = max((s.level for s in storeys if s.level < storey.level - BASEMENT), default=-math.inf)
    over = min((s.level for s in storeys if s.level > storey.level + BASEMENT), default=math.inf)
    low, high = min(e.z_min for e in elements), max(e.z_max for e in elements)
    plan = shapely.GeometryCollection([element.plan for element in elements]).convex_hull
    return Unweighed(label, plan, max(under, low), min(over, high))


def _around(points: Array, label: str, beside: float, over: float) -> Unweighed:
    plan = shapely.multipoints(points[:, :2]).convex_hull.buffer(beside, cap_style="square", join_style="mitre")
    return Unweighed(label, plan, float(points[:, 2].min()) - over, float(points[:, 2].max()) + over)


def _axis_frame(member: Entity, bodies: Bodies) -> Array:
    """Takes z from 0 to 1 along the axis. y is up, or for a column that of its placement."""
    axis = [shape for shape in member[6][2] if (shape[1] or "").lower() == "axis"]
    start, end = _points(member, axis, bodies)
    along = (end - start) / np.linalg.norm(end - start)
    own = bodies.frame(member)[:3, :3].T
    up = np.array([0.0, 0.0, 1.0]) if abs(along[2]) < 0.9 else min(own[[1, 2]], key=lambda v: round(abs(v @ along), 6))
    x = np.cross(up, along) / np.linalg.norm(np.cross(up, along))
    frame = np.eye(4)
    frame[:3] = np.column_stack([x, np.cross(along, x), end - start, start])
    if not np.isfinite(frame).all():
        raise ValueError("its axis has no length")
    return frame


def _of_profile(material: Entity | None, bodies: Bodies) -> Area | None:
    """In metres, with its cardinal point on the axis."""
    profiles = attribute(attribute(material, "ForProfileSet") or material, "MaterialProfiles")
    if not profiles or profiles[1:]:
        return None
    section = shapely.transform(profile_of(profiles[0].Profile, bodies.radian), lambda xy: xy * bodies.metre)
    if not 1 <= (point := attribute(material, "CardinalPoint") or 0) <= 9:
        return section
    low, high = np.reshape(section.bounds, (2, 2))
    row, column = divmod(point - 1, 3)  # from the bottom left, as seen along the axis
    return shapely.transform(section, lambda xy: xy - low - (high - low) * (1 - column / 2, row / 2))


def _named_size(description: str) -> tuple[float, float] | None:
    """From "0.20x0.60m", "20 x 60" or "200x600 mm": the unit is the only one that gives a likely section."""
    sizes = {(float(a.replace(",", ".")), float(b.replace(",", "."))) for a, b in _SIZE.findall(description)}
    scaled = [(a * unit, b * unit) for a, b in sizes for unit in (1, 0.01, 0.001)]
    likely = [size for size in scaled if min(size) >= _SIDES[0] and max(size) < _SIDES[1]]
    return likely[0] if len(sizes) == len(likely) == 1 else None


def _twins(member: Entity, facts: Facts) -> Iterator[Entity]:
    """Some programs write a type for each element, so the names of the types are compared."""

    def type_name(product: Entity) -> str:
        return text_of((kind := facts.type_of(product)) and kind[2])

    if name := type_name(member):
        yield from (other for other in member.file.by_type(member.is_a()) if type_name(other) == name)


def _points(product: Entity, shapes: Sequence[Entity], bodies: Bodies) -> Array:
    found = (points for shape in shapes for item in shape[3] for points in _item(item, bodies.radian, 0))
    if len(pieces := list(islice(found, _MOST_ITEMS))) == _MOST_ITEMS:
        raise ValueError("it has too many items")
    return transformed(np.concatenate(pieces), bodies.frame(product))


def _item(item: Entity, radian: float, depth: int) -> Iterator[Array]:
    """Points that mark it out. Raises where there is a solid whose reach cannot be told."""
    if item.is_a("IfcMappedItem") and depth < MOST_MAPPING and item[0][1][3]:
        matrix = operator_of(item[1]) @ frame_of(item[0][0])
        yield from (transformed(points, matrix) for part in item[0][1][3] for points in _item(part, radian, depth + 1))
    elif item.is_a("IfcGeometricSet") and item[0]:
        yield from (points_of(curve, radian) for curve in item[0])
    elif item.is_a("IfcBoundingBox"):
        yield np.array(list(np.ndindex(2, 2, 2))) * (item[1], item[2], item[3]) + xyz(item[0])
    elif item.is_a("IfcExtrudedAreaSolid") and _is_slender(item):
        direction = np.array(xyz(item[2]))
        yield transformed(np.outer([0, item[3]], direction / np.linalg.norm(direction)), frame_of(item[1]))
    else:
        yield points_of(item, radian)


def _is_slender(extrusion: Entity) -> bool:
    """Whether its profile is a standard section, which lies near the line of the extrusion."""
    profile = attribute(extrusion[0], "ParentProfile") or extrusion[0]
    return bool(profile.is_a("IfcParameterizedProfileDef") and abs(profile[3]) < extrusion[3] / 2)

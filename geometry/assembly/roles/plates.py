"""Which slabs are floors, and which only lie on a floor, hang under one or sit in a wall."""

from __future__ import annotations

import math
from collections.abc import Sequence

import shapely

from loadpath.geometry.assembly.kinds import THINNEST_SLAB
from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import XY, Beam, Column, Element, Footing, Part, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH, Index
from loadpath.geometry.model import Decision
from loadpath.geometry.shapes import long_axis, polygons_of

SUNK = 0.053  # a finish may be drawn this far into what it lies on
BUILD_UP = 0.353  # and this far above it, over layers that are not modelled
CEILING_VOID = 1.2 + OFF_ROUND  # the most between a slab and what hangs under it
_THICKEST_SCREED = 0.101  # a round 100 mm is still a screed
_THICKEST_PLANK = 0.081  # a precast plank, on which the slab is cast
_THINNEST_FLOOR = 0.119  # a round 120 mm may be one
_MOST = 0.79  # of a plan, for it to lie on or under others
_OVERSAILS = 0.3 + OFF_ROUND  # half the width by which a build-up may stand out past its slab
_WIDEST_SILL = 0.6 + OFF_ROUND
_LARGEST_DROP_M2 = 25.0
_STAIRS = {"stair": "a stair", "ramp": "a ramp", "landing": "a stair landing"}


class Plates:
    """Judges plates from the lowest up. Each decision is recorded before the next is asked for."""

    def __init__(self, everything: Sequence[Element], members: Index[Element]) -> None:
        self._members = members
        self._plates = Index(e for e in everything if isinstance(e, Slab | Part | Footing))
        self._beds: dict[Element, tuple[Element, ...]] = {}  # what can be lain on, with the structure under it
        self._lain_on: dict[Element, tuple[Element, ...]] = {}
        # Some programs call every slab bearing, and some none.
        self._flag_counts = {"bearing", "non_bearing"} <= {s for e in everything if e.kind == "slab" for s in e.signs}

    def record(self, element: Element, decision: Decision) -> None:
        if decision.role == "structural" and isinstance(element, Slab | Footing):
            self._beds[element] = (element,)
        elif decision.role == "load" and decision.use in ("finish", "floor", "stair"):
            self._beds[element] = self._lain_on.get(element, ())

    def role_of(self, plate: Slab | Part) -> Decision:
        sign = next((sign for sign in _STAIRS if sign in plate.signs), None)
        if sign and (sign != "ramp" or not self._lying(plate)):
            return Decision("load", _STAIRS[sign], "floor" if sign == "ramp" else "stair")
        if "cladding" in plate.signs:
            return Decision("load", "cladding", "object")
        if "frame" in plate.signs:
            return Decision("load", "a member of a roof that is not of concrete", "floor")
        if "untyped" in plate.signs and plate.height > long_axis(plate.plan)[1]:
            return Decision("load", "a covering on a wall", "object")
        if found := self._lying(plate):
            return found
        if "untyped" in plate.signs:
            return Decision("ignored", "a ceiling or other covering on no floor, which dead_kPa allows for")
        if found := self._hanging(plate) or self._sill(plate):
            return found
        if isinstance(plate, Part) or "roof" in plate.signs:
            what = "a roof that is not of concrete" if "roof" in plate.signs else "a floor covering on no slab"
            return Decision("load", what, "floor")
        if plate.thickness < THINNEST_SLAB:
            return Decision("load", "a floor finish or thin plate, not a structural slab", "floor")
        if not plate.material.may_be_concrete:
            material = plate.material
            what = f'"{material.name}"' if material.family == "other" else material.family
            # A name that only sounds like a finish must not take a floor out of the checks unasked.
            posts = self._props(plate) if material.substance in ("screed", "tiles") and not _thin(plate) else []
            return Decision("load", f"a slab of {what}, not of concrete", "floor", bool(posts), _ids(posts))
        return Decision("structural", "it is of concrete, or may be, and no other slab carries it", "floor")

    def _says(self, plate: Element, flag: str) -> bool:
        return self._flag_counts and flag in plate.signs

    def _no_structure(self, plate: Element) -> bool:
        """Whether all but its place says that it is none."""
        if not isinstance(plate, Slab) or not plate.material.may_be_concrete or plate.thickness < THINNEST_SLAB:
            return True
        return "finish" in plate.signs or self._says(plate, "non_bearing")

    def _lying(self, plate: Slab | Part) -> Decision | None:
        """A build-up: nearly all of it lies on slabs, or on what lies on them."""
        near = self._plates.near(plate.plan, plate.z_min - BUILD_UP, plate.z_max, 0.0)
        gaps = {bed: gap for bed in near if bed in self._beds and -SUNK < (gap := _gap(bed, plate)) < BUILD_UP}
        gaps = {bed: gap for bed, gap in gaps.items() if bed.z_min < plate.z_min - 1e-3}
        if not gaps:
            return None
        frame = self._members.near(plate.plan, plate.z_min - REACH, plate.z_min, 0.0)
        tops = [e for e in frame if isinstance(e, Beam | Wall) and e.z_max < plate.z_min + SUNK]
        filled = [shapely.Polygon(part.exterior) for bed in gaps for part in polygons_of(bed.plan)]
        beyond = plate.plan.difference(shapely.union_all([*filled, *(e.plan for e in tops)]))
        light = self._no_structure(plate)
        if beyond.area > (0.5 if light else 1 - _MOST) * plate.plan.area:
            return None
        hosts = tuple(dict.fromkeys(host for bed in gaps for host in self._beds[bed]))
        if not isinstance(plate, Slab) or not plate.material.may_be_concrete or plate.thickness < THINNEST_SLAB:
            close = False
        elif not hosts or (not light and self._stands_by_itself(plate, hosts, min(gaps.values()), tops, beyond)):
            return None
        else:
            thicker = all(_depth(host) > plate.thickness for host in hosts)
            within = beyond.buffer(-_OVERSAILS).is_empty
            sure = thicker and within and (light or plate.thickness <= _THICKEST_SCREED)
            # Over the ground, neither of the two is checked as a floor.
            close = not sure and any(isinstance(host, Slab) and not host.on_ground for host in hosts)
        self._lain_on[plate] = hosts
        bed = max(hosts or gaps, key=lambda bed: (round(bed.plan.area, 3), bed.id))
        return Decision("load", f"a floor finish or build-up on {bed.kind} {bed.label}", "finish", close, _ids(hosts))

    def _stands_by_itself(
        self, slab: Slab, hosts: Sequence[Element], gap: float, tops: Sequence[Element], beyond: shapely.Geometry
    ) -> bool:
        """Whether a slab over others is structure all the same."""
        if slab.thickness <= _THICKEST_SCREED and gap < SUNK and beyond.area < (1 - _MOST) * slab.plan.area:
            return False
        concrete = slab.material.family == "concrete"
        if gap > SUNK and (concrete or any(e.z_max > max(host.z_max for host in hosts) + SUNK for e in tops)):
            return True  # it spans over a void
        on_footings = all(isinstance(host, Footing) for host in hosts)
        return concrete and (on_footings or not beyond.buffer(-_OVERSAILS).is_empty)

    def _hanging(self, plate: Slab | Part) -> Decision | None:
        """A ceiling, or insulation under a soffit: a slab covers it, and what carries that slab passes it by."""
        near = self._members.near(plate.plan, plate.z_max - SUNK, plate.z_max + CEILING_VOID, 0.0)
        over = [e for e in near if isinstance(e, Slab) and e is not plate and not self._no_structure(e)]
        over = [e for e in over if e.thickness > _THINNEST_FLOOR and -SUNK < _gap(plate, e) < CEILING_VOID]
        if sum(e.plan.intersection(plate.plan).area for e in over) < _MOST * plate.plan.area:
            return None
        slab = max(over, key=lambda e: (round(e.plan.area, 3), e.id))
        why, ids = f"a lining or ceiling under slab {slab.label}", _ids(over)
        if not isinstance(plate, Slab):
            return Decision("load", why, "lining")
        props = self._props(plate)
        if not plate.material.may_be_concrete or plate.thickness < THINNEST_SLAB:
            # A timber or steel deck that is propped carries the slab that is cast on it: both are then weighed there.
            return Decision("load", why, "lining")
        if plate.plan.area <= _LARGEST_DROP_M2 and plate.plan.area < slab.plan.area / 2 and _gap(plate, slab) < SUNK:
            return None  # a drop panel
        if plate.thickness < _THICKEST_PLANK and _gap(plate, slab) < SUNK and slab.material.family == "concrete":
            return Decision("load", f"permanent formwork under slab {slab.label}", "lining", True, ids)
        if any(e.z_max < plate.z_max - REACH for e in props) or self._says(plate, "bearing"):
            return None
        concrete, known_over = (e.material.family == "concrete" for e in (plate, slab))
        lesser = self._says(plate, "non_bearing") or (known_over and not concrete)
        slight = _thin(plate) and plate.thickness < slab.thickness and (known_over or not concrete)
        # The slab over it must have supports of its own, or else it is this one that carries.
        if (lesser or slight) and self._is_reached(slab):
            return Decision("load", why, "lining", True, ids)
        return None

    def _props(self, plate: Element) -> list[Element]:
        """The columns, walls and beams that come up to it."""
        near = self._members.near(plate.plan, plate.z_min - GAP, plate.z_min, 0.0)
        return [e for e in near if isinstance(e, Column | Wall | Beam) and e.z_min < plate.z_min - REACH]

    def _is_reached(self, slab: Slab) -> bool:
        return any(e.z_max > slab.z_min - REACH for e in self._props(slab))

    def _sill(self, plate: Slab | Part) -> Decision | None:
        """A sill, coping or threshold: a narrow strip along a wall, which meets no floor and no column."""
        if plate.plan.area > _WIDEST_SILL * plate.plan.length / 2 or long_axis(plate.plan)[1] > _WIDEST_SILL:
            return None
        near = [e for e in self._members.near(plate.plan, plate.z_min - REACH, plate.z_max) if e is not plate]
        walls = [e for e in near if isinstance(e, Wall) and e.z_min < plate.z_min - REACH]
        if sum(wall.plan.intersection(plate.plan).area for wall in walls) < plate.plan.area / 5:
            return None
        floors = [e for e in near if isinstance(e, Slab) and e.plan.area > _WIDEST_SILL * e.plan.length / 2]
        carried = [e for e in near if isinstance(e, Column | Beam | Wall) and e.z_min > plate.z_min]
        if not self._no_structure(plate) and (floors or carried):
            return None
        return Decision("load", f"a sill or coping on wall {walls[0].label}", "object")


def faces_at(element: Element, at: XY) -> tuple[float, float]:
    """The levels of its underside and its top."""
    if isinstance(element, Slab):
        if element.slope == (0.0, 0.0):  # with the layers that it is modelled with
            return min(element.soffit_at(*at), math.inf if element.drops else element.z_min), element.z_max
        return element.soffit_at(*at), element.top_at(*at)
    if isinstance(element, Part) and element.body is not None:
        depths = depths_at(element, [at])
        if depths.solid[0] > 0:
            return float(depths.bottom[0]), float(depths.top[0])
    return element.z_min, element.z_max


def _gap(lower: Element, upper: Element) -> float:
    both = lower.plan.intersection(upper.plan)
    if both.area < 1e-4:
        return math.inf
    at = both.representative_point().coords[0]
    return faces_at(upper, at)[0] - faces_at(lower, at)[1]


def _depth(element: Element) -> float:
    return element.thickness if isinstance(element, Slab) else element.height


def _thin(plate: Slab) -> bool:
    return plate.thickness < _THINNEST_FLOOR


def _ids(elements: Sequence[Element]) -> tuple[str, ...]:
    return tuple(element.id for element in elements)

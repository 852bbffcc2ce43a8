"""What the joints of one floor share: its outline, its slabs and each other."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from loadpath.checks.punching import framing
from loadpath.checks.punching.doubts import IRREGULAR_JOINT
from loadpath.checks.punching.opinions import spans_around
from loadpath.checks.punching.soundings import Soundings
from loadpath.checks.punching.support import Outskirts, Zone, zones_of
from loadpath.checks.working import MM
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Slab, Wall
from loadpath.geometry.index import REACH, Index
from loadpath.geometry.perimeters.convex import closed
from loadpath.geometry.perimeters.free_edges import Plates
from loadpath.geometry.perimeters.support_geometry import SupportGeometry, support_geometry
from loadpath.geometry.structure import Floor, Joint

_NEIGHBOURLY = 4.0  # slab depths between loaded areas; no code's perimeters overlap from further off
_LONGEST_SPAN = 15.0  # m; a column further off is no neighbour in a flat slab
_LONGEST_CLUSTER = 12  # a longer chain of columns acts as a wall, and its pairs govern
_OUTSKIRTS = 20.0  # slab depths from a support, beyond which no zone of shear steel meets that of a neighbour
_SAME_THICKNESS = 0.005  # m; slabs that differ by less are equally thick


@dataclass(frozen=True)
class Surroundings:
    """What is known of a joint whatever the code."""

    zones: list[Zone]
    walls: list[Wall]  # that bear, and in which the column stands
    framing: str  # what the column does besides carrying the slab, such as "carries 2 beams"
    bypassed: bool  # they take the load past the slab's perimeter on all sides
    doubts: list[Doubt]
    notes: list[str]

    @property
    def geometry(self) -> SupportGeometry:
        return self.zones[0].geometry


class FloorView:
    def __init__(
        self, floor: Floor, joints: Sequence[Joint], bearing: Sequence[Wall], concrete: Index[Element]
    ) -> None:
        self.walls = Index(bearing)
        self.floor, self.joints = floor, joints
        self.plates = Plates(floor.outline)
        self._slabs = Index(floor.slabs)
        self.soundings = Soundings(self._slabs, concrete)
        self._surroundings: dict[Joint, Surroundings] = {}
        self._spans: dict[Joint, tuple[float, float] | None] = {}

    def surroundings(self, joint: Joint) -> Surroundings:
        if joint not in self._surroundings:
            plate, shared = self.plates.under(joint.section)
            zones, doubts = zones_of(support_geometry(joint.section, plate, joint.column.diameter), joint.heads)
            geometry = zones[0].geometry
            if zones[-1].geometry.plate is not plate or (
                math.hypot(*geometry.centroid) > 1e-6 and geometry.touches_small_opening(joint.slab.thickness)
            ):
                doubts.append(
                    IRREGULAR_JOINT.doubt(what="the middle of the support lies in an opening or outside the slab")
                )
            if shared:
                what = "the column carries separate slabs, and its whole load is put on the largest bearing"
                doubts.append(IRREGULAR_JOINT.doubt(what=what))
            notes = []
            if not joint.column.material.may_be_concrete:
                notes.append("the column is not of concrete: the outline of its section is taken as its bearing")
            # A wall counts where either the model or the load path says that it bears.
            walls = [*joint.walls, *self.walls.near(joint.section, -math.inf, math.inf)]
            bypassed = bool(walls) or framing.on_beams(joint)
            self._surroundings[joint] = Surroundings(
                zones, walls, framing.in_words(joint, walls), bypassed, [*joint.doubts, *doubts], notes
            )
        return self._surroundings[joint]

    def slabs_within(self, area: BaseGeometry, distance: float) -> list[Slab]:
        """The slabs that come within a distance of an area, the thinnest first."""
        near = self._slabs.near(area, -math.inf, math.inf, distance - 1e-3)
        return sorted(near, key=lambda slab: (round(slab.thickness, 3), not slab.voided, slab.id))

    def other_slabs(self, joint: Joint, distance: float) -> list[Slab]:
        """Those within a distance of the joint's loaded area, besides its own and any that lie across a gap."""
        area = loaded_area(joint)
        near = self.slabs_within(area, distance) if len(self.floor.slabs) > 1 else []
        return [slab for slab in near if slab is not joint.slab and not self._across_a_gap(area, slab)]

    def _across_a_gap(self, area: Polygon, slab: Slab) -> bool:
        way = shapely.shortest_line(area, slab.plan)
        return bool(way.length > REACH and way.difference(self.floor.outline).length > REACH)

    def overlapping(self, joint: Joint, offset: float) -> list[list[Joint]]:
        """The groups whose perimeters at `offset` run into the joint's: each pair, and the whole cluster."""

        def close(one: Joint) -> list[Joint]:
            return [other for other, gap in self._gaps.get(one, ()) if gap < 2 * offset - 1e-6]

        groups = [[joint, other] for other in close(joint)]
        cluster = [joint]
        for member in cluster:
            if len(cluster) < _LONGEST_CLUSTER:
                cluster += [other for other in close(member) if other not in cluster]
        return [*groups, cluster] if len(cluster) > 2 else groups

    def outskirts(self, slab: Slab, others: Sequence[BaseGeometry], zone: Zone) -> Outskirts:
        """Round a zone in `slab`. Its neighbours are the columns outside it, and `others`."""
        frame, reach = zone.geometry.frame, _OUTSKIRTS * slab.thickness
        area = Polygon(frame.in_model(closed(zone.geometry.shape).paths[0]))
        near = [*(loaded_area(joint) for joint in self.joints_within(area, reach)), *others]
        borders = []
        for line in shapely.shortest_line(area, near) if near else ():
            if 1e-3 < line.length < reach:
                (x1, y1), (x2, y2) = frame.own(shapely.get_coordinates(line))
                angle = math.atan2(y2 - y1, x2 - x1)
                borders.append((angle, ((x1 + x2) * math.cos(angle) + (y1 + y2) * math.sin(angle)) / 2))
        slabs = [one for one in self.slabs_within(area, reach) if one.thickness < slab.thickness - _SAME_THICKNESS]
        return Outskirts(
            borders, [(MM * one.plan.distance(area), MM * (slab.thickness - one.thickness)) for one in slabs]
        )

    def spans(self, joint: Joint) -> tuple[float, float] | None:
        """To the next columns along the joint's axes, where it has one on every side."""
        if joint not in self._spans:
            frame = self.surroundings(joint).geometry.frame
            near = self._tree.query(
                shapely.box(
                    frame.x - _LONGEST_SPAN, frame.y - _LONGEST_SPAN, frame.x + _LONGEST_SPAN, frame.y + _LONGEST_SPAN
                )
            )
            self._spans[joint] = spans_around(frame, self._centres[near])
        return self._spans[joint]

    def joints_within(self, area: BaseGeometry, distance: float) -> list[Joint]:
        """Those whose loaded areas come within a distance of an area."""
        return [self.joints[i] for i in sorted(self._tree.query(area, "dwithin", distance))]

    @cached_property
    def _tree(self) -> STRtree:
        return STRtree([loaded_area(joint) for joint in self.joints])

    @cached_property
    def _centres(self) -> np.ndarray:
        return shapely.get_coordinates(shapely.centroid([joint.section for joint in self.joints]))

    @cached_property
    def _gaps(self) -> dict[Joint, list[tuple[Joint, float]]]:
        areas = self._tree.geometries
        reach = _NEIGHBOURLY * max(slab.thickness for slab in self.floor.slabs)
        first, second = self._tree.query(shapely.box(*(shapely.bounds(areas) + reach * np.array([-1, -1, 1, 1])).T))
        gaps: dict[Joint, list[tuple[Joint, float]]] = {}
        for i, j in zip(first[first != second], second[first != second], strict=True):
            gaps.setdefault(self.joints[i], []).append((self.joints[j], areas[i].distance(areas[j])))
        return gaps


def loaded_area(joint: Joint) -> Polygon:
    return joint.heads[-1].outline if joint.heads else joint.section

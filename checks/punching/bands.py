"""Punching through a band: a beam so wide that it can fail on a cone round its column, and not across its width.

The band is checked as a drop panel is, in its own depth and with the slab's top bars, for the whole reaction.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from loadpath.checks.analysis.building.members import levels_at
from loadpath.checks.analysis.forces import ActionArray
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.provenance import Provenance
from loadpath.checks.punching.check import CARRYING, LEAST_MESH, STANDING, SupportCheck
from loadpath.checks.punching.critical_section import NARROW_STRIP, Forces, outlines_resolved
from loadpath.checks.punching.framing import DOWNSTAND, cast_in_place
from loadpath.checks.punching.inputs import SlabAt, given_layout, load_doubts, ultimate, weakest_slab
from loadpath.checks.punching.reactions import at_foot, through_band
from loadpath.checks.punching.remedy import other_geometry
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.support import Support, zones_of
from loadpath.checks.remedies import Remedy
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.slabs.floors import sized_bars
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.axes import Axis, as_xy
from loadpath.geometry.elements import Beam
from loadpath.geometry.perimeters.free_edges import Plates
from loadpath.geometry.perimeters.support_geometry import support_geometry
from loadpath.geometry.sketch import Shape
from loadpath.geometry.structure import Head, Joint

_WIDE = 0.85  # of its depth, which is about d: concrete further than this from the column's face is outside a 45° cone
_FAR = 50.0  # m; no perimeter reaches it
_PARALLEL = 0.5  # the sine of 30°


class Band(NamedTuple):
    """A beam as it lies at a column. Points and directions in plan are complex numbers."""

    beam: Beam
    depth: float  # with any slab that lies on it
    upstand: bool
    way: complex
    corners: np.ndarray  # as if it ran straight on from the column


def bands_at(joint: Joint) -> list[Band]:
    """The cast beams that reach more than about d beyond a side of the column."""
    beams = [beam for beam in joint.beams if cast_in_place(beam) and beam.width > _WIDE * beam.depth]
    lying = [_lying(joint, beam) for beam in beams]
    return [one for one in lying if _projections(joint, one.way, [one])[1::2].max() > _WIDE * one.depth]


def _lying(joint: Joint, beam: Beam) -> Band:
    axis, s = Axis(beam.axis), beam.axis.project(joint.section.centroid)
    (at,), (way,) = axis.along(np.array([s]))
    over = joint.level - float(levels_at(beam, as_xy(np.array([at])))[1][0])
    depth = beam.depth + (over if 0 < over < joint.slab.thickness + DOWNSTAND else 0.0)
    corners = at + way * np.array([-s - 0.5j * beam.width, axis.length - s + 0.5j * beam.width])
    corners = np.append(corners, corners + way * np.array([1j, -1j]) * beam.width)
    return Band(beam, round(depth, 6), over < -DOWNSTAND, way, corners)


def _bounds(points: np.ndarray, way: complex) -> Array:
    own = points / way
    return np.array([own.real.min(), own.imag.min(), own.real.max(), own.imag.max()])


def _faces(joint: Joint, way: complex) -> Array:
    return _bounds(shapely.get_coordinates(joint.section) @ [1, 1j], way)


def _projections(joint: Joint, way: complex, bands: Sequence[Band]) -> Array:
    """How far they reach beyond the column: backwards, to the right, forwards and to the left."""
    outer = _bounds(np.concatenate([band.corners for band in bands]), way)
    return np.maximum((outer - _faces(joint, way)) * [-1, -1, 1, 1], 0.0)


def _governing(bands: Sequence[Band]) -> Band:
    """The shallowest in the line of the deepest."""
    way = max(bands, key=lambda band: (band.depth, band.beam.width, band.beam.id)).way
    in_line = (band for band in bands if abs((band.way / way).imag) < _PARALLEL)
    return min(in_line, key=lambda band: (band.depth, band.beam.id))


def _deep_part(joint: Joint, band: Band, bands: Sequence[Band]) -> Polygon:
    """Where the band's depth counts. It ends, as at a free edge, on any side where the band stops within the cone."""
    reach = _projections(joint, band.way, [one for one in bands if one.depth > band.depth - DOWNSTAND])
    goes_on = (reach > _WIDE * band.depth) | (band.depth < joint.slab.thickness + DOWNSTAND)
    return _rectangle(band.way, *_faces(joint, band.way) + np.where(goes_on, _FAR, reach) * [-1, -1, 1, 1])


def is_flush(joint: Joint, bands: Sequence[Band]) -> bool:
    return all(band.depth < joint.slab.thickness + DOWNSTAND for band in bands)


def as_drop(joint: Joint, bands: Sequence[Band]) -> Head | None:
    """For the slab's own share: the band's width by half that length. None where the band ends under the slab."""
    band, h = _governing(bands), joint.slab.thickness
    if joint.heads or band.upstand or is_flush(joint, [band]):
        return None
    in_line = [one for one in bands if abs((one.way / band.way).imag) < _PARALLEL]
    (x1, y1, x2, y2), reach = _faces(joint, band.way), _projections(joint, band.way, in_line)
    right, left = np.min([_projections(joint, band.way, [one])[1::2] for one in in_line], axis=0)
    more = max((y2 - y1 + right + left) / 2 - (x2 - x1), 0.0) / 2
    beyond = as_xy(band.way * (np.array([x1 - h, x2 + h]) + 0.5j * (y1 + y2)))
    if (shapely.contains_xy(joint.floor.outline, beyond) & (reach[::2] < more + band.depth)).any():
        return None
    return Head(_rectangle(band.way, x1 - more, y1 - right, x2 + more, y2 + left), band.depth - h)


def _rectangle(way: complex, x1: float, y1: float, x2: float, y2: float) -> Polygon:
    return Polygon(as_xy(way * np.array([x1 + 1j * y1, x2 + 1j * y1, x2 + 1j * y2, x1 + 1j * y2])))


def band_cases(
    context: Context, joint: Joint, standing: bool, edition: Edition, rules: PunchingRules
) -> Iterator[Case[Any]]:
    """One, where the column carries bands or stands on one. A flush band is in the slab's own check."""
    if not (bands := bands_at(joint)) or (is_flush(joint, bands) and not standing):
        return
    one, check = _BandCheck(context, joint, bands, standing, edition, rules), STANDING if standing else CARRYING
    at, outline = joint.section.centroid.coords[0], (Shape(joint.section.exterior, "status"),)
    related, place = tuple(band.beam.id for band in bands), f"{joint.slab.id}, through {one.band.beam.id}"
    subject = Subject(joint.column, check, edition.name, related, place, joint.floor.storey, at, joint.level)
    try:
        yield Case(subject, _BandCheck.verdict, (one,), one.loading[1], outline, one.remedies)
    except OutsideMethod as error:
        yield refused(subject, error, outline)


@dataclass(frozen=True, eq=False)
class _BandCheck:
    """The bands at one joint, to one edition."""

    context: Context
    joint: Joint
    bands: Sequence[Band]
    standing: bool  # the column stands on the band
    edition: Edition
    rules: PunchingRules

    @cached_property
    def slab_at(self) -> SlabAt:
        context, joint = self.context, self.joint
        sized = sized_bars(context, joint.floor, self.edition.name, joint.column, self.standing)
        return weakest_slab(
            context.settings, [joint.slab], joint.column, self.rules, (), sized, "bottom" if self.standing else "top"
        )

    @cached_property
    def band(self) -> Band:
        return _governing(self.bands)

    @cached_property
    def loading(self) -> tuple[ActionArray, Provenance]:
        forces, factors, joint = self.context.forces, self.edition.load_factors, self.joint
        if self.standing:
            foot = at_foot(forces, joint.column, factors)
            return ultimate(foot), foot.provenance
        return through_band(forces, joint, [band.beam for band in self.bands], factors)

    @cached_property
    def checked(self) -> SupportCheck:
        joint, band, at, rows = self.joint, self.band, self._section(), self.loading[0]
        parts = shapely.get_parts(joint.floor.outline.union(band.beam.plan) & _deep_part(joint, band, self.bands))
        plate, _ = Plates(shapely.multipolygons([part for part in parts if part.area])).under(joint.section)
        below = band.depth - joint.slab.thickness
        heads = [replace(head, depth=head.depth - below) for head in joint.heads if head.depth > below + DOWNSTAND]
        zones, _ = zones_of(support_geometry(joint.section, plate, joint.column.diameter), heads)
        forces = Forces.of_rows(rows.values).downwards()
        support = Support(at.data, tuple((zone, forces) for zone in zones), joint.section)
        names = [rows.names] * len(zones)
        return SupportCheck(self.context.settings, self.rules, at, support, names, given_layout(at.inputs))

    def _section(self) -> SlabAt:
        """The slab's bars run both ways over the band. Its own are not counted, as they run one way only."""
        at, inputs = self.slab_at, self.context.settings.inputs_of(self.band.beam)
        grade, data = inputs.concrete(), at.data.deeper(self.band.depth * MM - at.data.h_mm)
        rho = at.data.rho * at.data.d_mm / data.d_mm
        if self.standing or self.band.upstand:  # the slab's bars are not at the face in tension
            rho = min(rho, LEAST_MESH)
        fck_MPa, cube_MPa = min(data.fck_MPa, grade.fck_MPa), min(data.cube_MPa, grade.cube_MPa)
        data = replace(data, rho=rho, fck_MPa=fck_MPa, cube_MPa=cube_MPa, sigma_cp_MPa=min(data.sigma_cp_MPa, 0.0))
        return at._replace(data=data, borrowed=(*at.borrowed, *inputs.used))

    @outlines_resolved()
    def verdict(self) -> Verdict:
        checked, beam, rows = self.checked, self.band.beam, self.loading[0]
        verdict, _ = checked.verdict(f"{self.joint.column.label}: perimeter in {beam.label} to {self.edition.title}")
        verdict.working.given("band_width_mm", beam.width * MM, "the whole reaction is taken through the band's depth")
        doubts = [*self.slab_at.doubts, *self.joint.doubts, *beam.doubts]
        doubts += load_doubts(rows.names, Forces.of_rows(rows.values), self._holds_uplift)
        # The beam's own check takes the shear across its width.
        doubts += [one for trace in checked.assessment.traces for one in trace.doubts if one is not NARROW_STRIP]
        requires = verdict.requires and f"at the band {beam.label}: {verdict.requires}"
        return replace(verdict, doubts=tuple(doubts), requires=requires)

    def _holds_uplift(self, uplift: Forces) -> bool:
        return self.checked.holds(uplift, self.checked.support.slab.d_mm, LEAST_MESH)

    def remedies(self, verdict: Verdict) -> Iterator[Remedy]:
        checked, kind = self.checked, self.slab_at.inputs.get("punching_steel")
        title = f"{self.joint.column.label}: proposed shear reinforcement in the band to {self.edition.title}"
        yield from checked.shear_steel(title, verdict)
        yield other_geometry(self.rules, checked.support, checked.assessment.utilisation, kind, "band")

"""A layout put in its own frame and in a fixed order, and the response put back.

Floors that are alike, however they are turned, mirrored or placed, then become the same layout.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.analysis.tributary.layout import (
    Bearing,
    ColumnSupport,
    FloorBeamForces,
    Layout,
    LoadsFromAbove,
    Patch,
    PointLoad,
    Response,
    Seat,
)
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.meshes.own_frame import OwnFrame, own_frame

_GOLDEN, _REST = 0.618, 0.382  # weights that put the frame's origin on no grid line, unless symmetry does
_IN_ONE_LINE = 0.0113  # members that stray less than this from a line cannot settle the frame


class Turned:
    def __init__(self, layout: Layout) -> None:
        sections = [column.section for column in layout.columns]
        line_axes, beam_axes = [line.axis for line in layout.lines], [beam.axis for beam in layout.beams]
        self._frame = frame = _frame_of(layout, _centres([*sections, *line_axes, *beam_axes]))
        sections, lines, beams = frame.shapes(sections), frame.shapes(line_axes), frame.shapes(beam_axes)
        self._columns, self._lines, self._beams = _order(sections), _order(lines), _order(beams)
        self._reversed = [
            bool(np.hypot(*(frame.to_own(np.array(old.coords[1])) - new.coords[1])) > 1e-4)
            or bool(np.hypot(*(frame.to_own(np.array(old.coords[0])) - new.coords[0])) > 1e-4)
            for old, new in zip(beam_axes, beams, strict=True)
        ]
        self._lengths = [axis.length for axis in beams]
        column_place, beam_place = np.argsort(self._columns).tolist(), np.argsort(self._beams).tolist()
        seat_areas = frame.shapes([seat.area for seat in layout.seats])
        self._seats = np.array(sorted(_order(seat_areas), key=lambda i: beam_place[layout.seats[i].beam]), np.intp)
        bending = _bending(layout.columns, frame.axes)
        patches = frame.shapes([patch.area for patch in layout.patches])
        point_loads = self._points([point_load.at for point_load in layout.point_loads])
        self.layout = Layout(
            None if layout.outline is None else _valid(frame.shapes([layout.outline])[0]),
            tuple(
                ColumnSupport(sections[i], _rounded(layout.columns[i].axial_kN_m), bending[i]) for i in self._columns
            ),
            tuple(_with_rounded(layout.lines[i], lines[i], "width", "stiffness_kPa") for i in self._lines),
            tuple(
                _with_rounded(layout.beams[i], beams[i], "width", "EI_kNm2", "GJ_kNm2", "weight_kN_m")
                for i in self._beams
            ),
            tuple(
                Seat(beam_place[layout.seats[i].beam], seat_areas[i], _rounded(layout.seats[i].stiffness_kN_m))
                for i in self._seats
            ),
            tuple(sorted((beam_place[beam], column_place[column]) for beam, column in layout.beam_columns)),
            tuple(sorted(_ascending(beam_place[a], beam_place[b]) for a, b in layout.junctions)),
            tuple(sorted(self._points(layout.marks))) if beams else (),
            tuple(
                Patch(_valid(area), tuple(np.round(patch.load_kPa, 9).tolist()))
                for area, patch in zip(patches, layout.patches, strict=True)
                if area.area > 0
            ),
            tuple(
                PointLoad(at, point_load.load_kN)
                for at, point_load in zip(point_loads, layout.point_loads, strict=True)
            ),
        )

    def from_above(self, from_above: LoadsFromAbove) -> LoadsFromAbove:
        return LoadsFromAbove(self._frame.to_own(from_above.points), from_above.forces)

    def back(self, response: Response) -> Response:
        columns = response.columns[np.argsort(self._columns)]
        columns[:, 1:] = self._frame.axes @ columns[:, 1:]
        return replace(
            response,
            columns=columns,
            lines=tuple(self._bearing_back(response.lines[i]) for i in np.argsort(self._lines)),
            seats=tuple(self._bearing_back(response.seats[i]) for i in np.argsort(self._seats)),
            beams=tuple(self._beam_back(beam, response.beams[i]) for beam, i in enumerate(np.argsort(self._beams))),
        )

    def _points(self, points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
        return [(x, y) for x, y in self._frame.to_own(np.reshape(points, (-1, 2))).tolist()]

    def _bearing_back(self, bearing: Bearing) -> Bearing:
        return Bearing(self._frame.to_plan(bearing.pieces), bearing.forces)

    def _beam_back(self, beam: int, forces: FloorBeamForces | None) -> FloorBeamForces | None:
        if forces is None:
            return None
        junctions = {int(self._beams[other]): junction for other, junction in forces.junctions.items()}
        if not self._reversed[beam]:
            return replace(forces, junctions=junctions)
        length = self._lengths[beam]
        return FloorBeamForces(
            length - forces.s[::-1],
            -forces.shear[::-1],
            forces.moment[::-1],
            tuple(sorted((length - end, length - start) for start, end in forces.supports)),
            {other: (length - s, force) for other, (s, force) in junctions.items()},
        )


def _frame_of(layout: Layout, members: Array) -> OwnFrame:
    """The members settle the frame, and the outline does where they stand in one line."""
    shapes = [beam.axis for beam in layout.beams] if layout.outline is None else [layout.outline]
    middle = _centres(shapes).mean(axis=0)
    centre = _GOLDEN * middle + _REST * members.mean(axis=0) if len(members) else middle
    if len(members) > 1 and np.linalg.svd(members - centre, compute_uv=False)[1] > _IN_ONE_LINE:
        return own_frame(centre, members)
    return own_frame(centre, np.concatenate([members, shapely.get_coordinates(shapes)]))


def _centres(shapes: Sequence[BaseGeometry]) -> Array:
    return shapely.get_coordinates(shapely.centroid(np.array(shapes, dtype=object)))


def _order(shapes: Sequence[BaseGeometry]) -> Indices:
    return np.argsort(_centres(shapes)[:, 0], kind="stable")


def _ascending(a: int, b: int) -> tuple[int, int]:
    return min(a, b), max(a, b)


def _rounded(value: float) -> float:
    """Without the last bits, which differ between floors that are alike."""
    return float(f"{value:.9g}")


def _with_rounded(member, axis: BaseGeometry, *names: str):  # type: ignore[no-untyped-def]
    return replace(member, axis=axis, **{name: _rounded(getattr(member, name)) for name in names})


def _valid(area: BaseGeometry) -> BaseGeometry:
    return area if area.is_valid else shapely.normalize(area.buffer(0))


def _bending(columns: Sequence[ColumnSupport], axes: Array) -> list[tuple[float, float, float]]:
    matrices = np.array([column.bending_kNm for column in columns]).reshape(-1, 3)[:, [[0, 2], [2, 1]]]
    turned = (axes.T @ matrices @ axes).round(2) + 0.0
    return [(xx, yy, xy) for (xx, xy), (_, yy) in turned.tolist()]

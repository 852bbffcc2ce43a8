"""A layout put in its own frame and in a fixed order, and the response put back.

Floors that are alike, however they are turned, mirrored or placed, then become the same layout with the same mesh.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.checks.analysis.plate.layout import (
    Bearing,
    Imposed,
    Layout,
    Panel,
    Patch,
    Post,
    Response,
    RibForces,
    Seat,
    Spot,
)
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.meshes.own_frame import OwnFrame, own_frame

_MOST_CORNERS = 12


class Turned:
    def __init__(self, layout: Layout) -> None:
        sections = [post.section for post in layout.posts]
        line_axes, rib_axes = [line.axis for line in layout.lines], [rib.axis for rib in layout.ribs]
        self._frame = frame = _frame_of(layout, _centres([*sections, *line_axes, *rib_axes]))
        sections, lines, ribs = frame.shapes(sections), frame.shapes(line_axes), frame.shapes(rib_axes)
        self._posts, self._lines, self._ribs = _order(sections), _order(lines), _order(ribs)
        self._reversed = [
            bool(np.hypot(*(frame.to_own(np.array(old.coords[1])) - new.coords[1])) > 1e-4)
            or bool(np.hypot(*(frame.to_own(np.array(old.coords[0])) - new.coords[0])) > 1e-4)
            for old, new in zip(rib_axes, ribs, strict=True)
        ]
        self._lengths = [axis.length for axis in ribs]
        post_place, rib_place = np.argsort(self._posts).tolist(), np.argsort(self._ribs).tolist()
        seat_areas = frame.shapes([seat.area for seat in layout.seats])
        self._seats = np.array(sorted(_order(seat_areas), key=lambda i: rib_place[layout.seats[i].rib]), np.intp)
        bending = _bending(layout.posts, frame.axes)
        panels = frame.shapes([panel.area for panel in layout.panels])
        patches = frame.shapes([patch.area for patch in layout.patches])
        spots = self._points([spot.at for spot in layout.spots])
        self.layout = Layout(
            None if layout.outline is None else _valid(frame.shapes([layout.outline])[0]),
            tuple(
                Panel(panels[i], _rounded(layout.panels[i].rigidity_kNm))
                for i in ([0, *(_order(panels[1:]) + 1)] if panels else [])
            ),
            tuple(Post(_plain(sections[i]), _rounded(layout.posts[i].axial_kN_m), bending[i]) for i in self._posts),
            tuple(_with_rounded(layout.lines[i], lines[i], "width", "stiffness_kPa") for i in self._lines),
            tuple(
                _with_rounded(layout.ribs[i], ribs[i], "width", "EI_kNm2", "GJ_kNm2", "weight_kN_m") for i in self._ribs
            ),
            tuple(
                Seat(rib_place[layout.seats[i].rib], seat_areas[i], _rounded(layout.seats[i].stiffness_kN_m))
                for i in self._seats
            ),
            tuple(sorted((rib_place[rib], post_place[post]) for rib, post in layout.rib_posts)),
            tuple(sorted(_ascending(rib_place[a], rib_place[b]) for a, b in layout.rib_ribs)),
            tuple(sorted(self._points(layout.marks))) if ribs else (),
            tuple(
                Patch(_valid(area), tuple(np.round(patch.load_kPa, 9).tolist()))
                for area, patch in zip(patches, layout.patches, strict=True)
                if area.area > 0
            ),
            tuple(Spot(at, spot.load_kN) for at, spot in zip(spots, layout.spots, strict=True)),
            layout.mesh_m,
        )

    def imposed(self, imposed: Imposed) -> Imposed:
        forces = imposed.forces.copy()
        forces[:, 1:] = self._frame.axes.T @ forces[:, 1:]
        moments = self._frame.axes.T @ imposed.post_moments[self._posts]
        return Imposed(self._frame.to_own(imposed.points), forces, moments)

    def back(self, response: Response) -> Response:
        posts = response.posts[np.argsort(self._posts)]
        posts[:, 1:] = self._frame.axes @ posts[:, 1:]
        return replace(
            response,
            posts=posts,
            lines=tuple(self._bearing_back(response.lines[i]) for i in np.argsort(self._lines)),
            seats=tuple(self._bearing_back(response.seats[i]) for i in np.argsort(self._seats)),
            ribs=tuple(self._rib_back(rib, response.ribs[i]) for rib, i in enumerate(np.argsort(self._ribs))),
        )

    def _points(self, points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
        return [(x, y) for x, y in self._frame.to_own(np.reshape(points, (-1, 2))).tolist()]

    def _bearing_back(self, bearing: Bearing) -> Bearing:
        return Bearing(self._frame.to_plan(bearing.pieces), bearing.forces)

    def _rib_back(self, rib: int, forces: RibForces | None) -> RibForces | None:
        if forces is None:
            return None
        meetings = {int(self._ribs[other]): meeting for other, meeting in forces.meetings.items()}
        if not self._reversed[rib]:
            return replace(forces, meetings=meetings)
        length = self._lengths[rib]
        return RibForces(
            length - forces.s[::-1],
            -forces.shear[::-1],
            forces.moment[::-1],
            tuple(sorted((length - end, length - start) for start, end in forces.supports)),
            {other: (length - s, force) for other, (s, force) in meetings.items()},
        )


def _frame_of(layout: Layout, members: Array) -> OwnFrame:
    """The members settle the frame, and the outline does where they stand in one line."""
    shapes = [rib.axis for rib in layout.ribs] if layout.outline is None else [layout.outline]
    middle = _centres(shapes).mean(axis=0)
    centre = 0.618 * middle + 0.382 * members.mean(axis=0) if len(members) else middle
    if len(members) > 1 and np.linalg.svd(members - centre, compute_uv=False)[1] > 0.0113:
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


def _bending(posts: Sequence[Post], axes: Array) -> list[tuple[float, float, float]]:
    matrices = np.array([post.bending_kNm for post in posts]).reshape(-1, 3)[:, [[0, 2], [2, 1]]]
    turned = (axes.T @ matrices @ axes).round(2) + 0.0
    return [(xx, yy, xy) for (xx, xy), (_, yy) in turned.tolist()]


def _plain(section: BaseGeometry) -> BaseGeometry:
    """A round section becomes an octagon of the same area, set square to the frame whatever its facets were."""
    if shapely.get_num_coordinates(section) <= _MOST_CORNERS + 1:
        return section
    if section.length**2 > 1.04 * 4 * np.pi * section.area:
        return shapely.normalize(section.simplify(0.011))
    angles = np.arange(8) * np.pi / 4 + 0.1
    corners = np.sqrt(section.area / 8**0.5) * np.column_stack([np.cos(angles), np.sin(angles)])
    return shapely.Polygon((corners + section.centroid.coords[0]).round(8))

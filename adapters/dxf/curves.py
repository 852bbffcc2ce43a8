"""One DXF entity as polylines, seen from above in the coordinates of the space or block that holds it."""

from __future__ import annotations

import math
from typing import Any, NamedTuple

import numpy as np
from ezdxf import path as paths
from ezdxf.math import Vec3
from numpy.typing import NDArray

Points = NDArray[np.float64]  # (n, 2)

_CIRCLE_SIDES = 64
_ARC_STEP = math.pi / 64  # a chord of a 30 m radius then strays 9 mm from its arc
_FILLS = ("HATCH", "MPOLYGON")
_FACES = ("SOLID", "TRACE", "3DFACE")
# They may well draw a structural outline, but in a form that is closed to us.
OPAQUE = ("REGION", "3DSOLID", "BODY", "MESH", "ACAD_PROXY_ENTITY")


class Curve(NamedTuple):
    points: Points
    closed: bool = False
    filled: bool = False
    width: float = 0.0


def curves(entity: Any) -> list[Curve]:
    """Empty for what draws no outline. Raises, in any of ezdxf's ways, on an entity that cannot be read."""
    kind = entity.dxftype()
    if kind == "LINE":
        return [Curve(_xy([entity.dxf.start, entity.dxf.end]))]
    if kind == "LWPOLYLINE":
        rows = entity.get_points("xybse")
        return _polyline(entity, rows, entity.dxf.elevation, entity.closed, entity.dxf.const_width)
    if kind == "POLYLINE":
        return _old_polyline(entity)
    if kind == "CIRCLE":
        return [Curve(_arc(entity, np.linspace(0, math.tau, _CIRCLE_SIDES, endpoint=False)), closed=True)]
    if kind == "ARC":
        start = math.radians(entity.dxf.start_angle)
        sweep = (math.radians(entity.dxf.end_angle) - start) % math.tau or math.tau
        return [Curve(_arc(entity, start + _steps(sweep)))]
    if kind in ("ELLIPSE", "SPLINE"):
        return [Curve(_flattened(paths.make_path(entity)))]
    if kind in _FACES:
        return [Curve(_xy(entity.wcs_vertices()), closed=True, filled=True)]
    if kind in _FILLS:
        loops = (loop for path in paths.from_hatch(entity) for loop in path.sub_paths())
        return [Curve(_flattened(loop), closed=True, filled=True) for loop in loops if len(loop)]
    if kind == "MLINE":
        return [curve for part in entity.virtual_entities() if part.dxftype() == "LINE" for curve in curves(part)]
    if kind in OPAQUE or kind.endswith(("SURFACE", "UNDERLAY", "REFERENCE")):
        raise ValueError(f"{kind} entities hold no plain outline")
    return []


def elevation(entity: Any) -> float:
    """The z of a line or a polyline. Zero for the rest."""
    kind = entity.dxftype()
    if kind == "LWPOLYLINE":
        return float(entity.dxf.elevation)
    if kind == "POLYLINE":
        return float(Vec3(entity.dxf.elevation).z + entity.vertices[0].dxf.location.z)
    return float(entity.dxf.start.z) if kind == "LINE" else 0.0


def _xy(vertices: Any) -> Points:
    return np.array([(v.x, v.y) for v in vertices], dtype=float).reshape(-1, 2)


def _from_ocs(entity: Any, points: Points, z: float) -> Points:
    """Flat entities keep their points in a frame of their own, which a mirror command turns over."""
    ocs = entity.ocs()
    if not ocs.transform:
        return points
    return points @ _xy([ocs.ux, ocs.uy]) + z * _xy([ocs.uz])


def _steps(sweep: float) -> NDArray[np.float64]:
    return np.linspace(0, sweep, max(2, math.ceil(abs(sweep) / _ARC_STEP - 1e-6)) + 1)


def _arc(entity: Any, angles: NDArray[np.float64]) -> Points:
    centre = Vec3(entity.dxf.center)
    points = _xy([centre]) + abs(entity.dxf.radius) * np.column_stack([np.cos(angles), np.sin(angles)])
    return _from_ocs(entity, points, centre.z)


def _old_polyline(entity: Any) -> list[Curve]:
    if entity.is_3d_polyline:
        return [Curve(_xy(entity.points()), entity.is_closed)]
    if not entity.is_2d_polyline:
        raise ValueError("a mesh holds no plain outline")
    on_curve = [v.dxf for v in entity.vertices if not v.dxf.flags & v.SPLINE_FRAME_CONTROL_POINT]
    rows = [(v.location.x, v.location.y, v.bulge, v.start_width, v.end_width) for v in on_curve]
    return _polyline(entity, rows, Vec3(entity.dxf.elevation).z, entity.is_closed, entity.dxf.default_start_width)


def _polyline(entity: Any, rows: Any, z: float, closed: bool, width: float) -> list[Curve]:
    """`rows` hold x, y, bulge, start width and end width."""
    table = np.array(rows, dtype=float).reshape(-1, 5)
    if len(table) < 2:
        return []
    points, bulges = table[:, :2], table[:, 2]
    if bulges.any():
        count = len(points) if closed else len(points) - 1
        spans = [_span(points[i], points[(i + 1) % len(points)], bulges[i]) for i in range(count)]
        points = np.vstack(spans if closed else [*spans, points[-1:]])
    width = width or float(table[:-1, 3:].min())
    return [Curve(_from_ocs(entity, points, z), closed, width=abs(width))]


def _span(start: Points, end: Points, bulge: float) -> Points:
    """From `start` up to, but without, `end`. The bulge is the tangent of a quarter of the arc's sweep."""
    if abs(bulge) < 1e-6:
        return start[None]
    chord = complex(*(end - start))
    to_centre = chord / 2 * (1 + 1j * (1 - bulge**2) / (2 * bulge))
    offsets = to_centre * (1 - np.exp(1j * _steps(4 * math.atan(bulge))[:-1]))
    return start + np.column_stack([offsets.real, offsets.imag])


def _flattened(path: paths.Path) -> Points:
    controls = _xy(path.control_vertices())
    if not path.has_curves or not np.isfinite(controls).all():
        return controls
    # The tolerance follows the size, since the unit is not known yet, and stays above the rounding of the place.
    tolerance = max(float(np.ptp(controls, axis=0).max()) / 2000, float(np.abs(controls).max()) * 1e-12, 1e-12)
    return _xy(path.flattening(tolerance, segments=8))

"""A joint described by a few numbers, for `loadpath calc`. It goes through the same geometry as one from a model."""

from __future__ import annotations

import inspect
import math
import textwrap
from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np
import shapely
from shapely import Point, Polygon, box

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import Forces, PunchingCase, SlabData
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import MM, Working
from loadpath.geometry.perimeters.convex import Convex, hull
from loadpath.geometry.perimeters.free_edges import Plates
from loadpath.geometry.perimeters.support_geometry import SupportGeometry, support_geometry

Rectangles = Sequence[tuple[float, float, float, float]]

M = TypeVar("M", bound=Callable[..., Working])

JOINT_ARGS = """
        cx_mm, cy_mm: sides of a rectangular column along x and y
        D_mm: diameter of a round column
        Mx_kNm, My_kNm: whole transferred moments, named by direction: Mx = V·ex raises the shear on the +x side
        h_mm: depth of the slab; where it is optional and left out, openings count from any distance
        edge_xneg_mm, edge_yneg_mm: clear distance from the column to a free edge on its -x or -y side; 0 is flush
        openings_xyxy_mm: rectangles, each by two corners measured from the column's centre"""

FOOTING_ARGS = """
        soil_pressure_kPa: net design pressure under a footing, whose reaction inside the cone is deducted
        footing_x_mm, footing_y_mm: plan size of a pad centred under the column
        last_row_mm: from the column's face to the outermost shear bars, for the outer perimeter"""

_FAR = 100.0  # where a slab without edges ends, in metres
_ROUNDED_PRESSURE = 1.02  # a soil pressure that was rounded up may give this much more than the column's force
_ANY_DEPTH_MM = 4000.0  # stands in for a depth that is not given, so that every opening counts


def documented(arguments: str) -> Callable[[M], M]:
    """Add the lines that several methods share to the end of a method's "Args:"."""

    def add(method: M) -> M:
        lines = textwrap.indent(textwrap.dedent(arguments), "    ")
        method.__doc__ = (inspect.getdoc(method) or "") + lines
        return method

    return add


def positive(**values: float | None) -> None:
    for name, value in values.items():
        if value is not None and not 0 < value < math.inf:
            raise OutsideMethod(f"{name} must be above zero")


def all_or_none(**values: object) -> bool:
    """Whether these inputs, which only make sense together, are given."""
    missing = [name for name, value in values.items() if value is None]
    if missing and len(missing) < len(values):
        raise OutsideMethod(f"{', '.join(values)} go together: give {' and '.join(missing)} too")
    return not missing


def slab_depth(h_mm: float | None, d_mm: float) -> float:
    positive(h_mm=h_mm, **{"the effective depth": d_mm})
    if h_mm is not None and h_mm <= d_mm:
        raise OutsideMethod("h_mm must be above the effective depth")
    return h_mm or max(_ANY_DEPTH_MM, 1.2 * d_mm)


def forces_of(V_kN: float, Mx_kNm: float, My_kNm: float) -> Forces:
    if not V_kN > 0:
        raise OutsideMethod(
            "the punching force must be above zero: for uplift, turn the joint over and use the bottom steel"
        )
    return Forces(*np.array([[V_kN], [Mx_kNm], [My_kNm]], float))


def section_of(cx_mm: float | None, cy_mm: float | None, D_mm: float | None) -> Polygon:
    positive(cx_mm=cx_mm, cy_mm=cy_mm, D_mm=D_mm)
    if all_or_none(cx_mm=cx_mm, cy_mm=cy_mm) == (D_mm is not None):
        raise OutsideMethod("give the column as cx_mm and cy_mm, or as D_mm")
    if cx_mm is None or cy_mm is None:
        return Point(0, 0).buffer((D_mm or 0) / 2 / MM, 16)
    return box(-cx_mm / 2 / MM, -cy_mm / 2 / MM, cx_mm / 2 / MM, cy_mm / 2 / MM)


def support_in_slab(
    section: Polygon,
    D_mm: float | None,
    edges_mm: tuple[float | None, float | None] = (None, None),
    openings_mm: Rectangles = (),
    footing_mm: tuple[float | None, float | None] = (None, None),
) -> SupportGeometry:
    """`edges_mm` are the clear distances to free edges on the -x and -y sides."""
    west, south, east, north = section.bounds
    if any(edge is not None and edge < 0 for edge in edges_mm):
        raise OutsideMethod("the distance to a free edge cannot be below zero: 0 is flush")
    positive(footing_x_mm=footing_mm[0], footing_y_mm=footing_mm[1])
    if all_or_none(footing_x_mm=footing_mm[0], footing_y_mm=footing_mm[1]):
        x, y = ((size or 0) / 2 / MM for size in footing_mm)
        if edges_mm != (None, None) or x < east or y < north:
            raise OutsideMethod(
                "a pad lies centrally under its column and is larger than it; it takes no edge distances"
            )
        outline = box(-x, -y, x, y)
    else:
        x, y = (-_FAR if edge is None else face - edge / MM for face, edge in zip((west, south), edges_mm, strict=True))
        outline = box(x, y, _FAR, _FAR)
    holes = [box(*(value / MM for value in corners)) for corners in openings_mm]
    if any(hole.area == 0 or hole.intersection(section).area > 0.5 * section.area for hole in holes):
        raise OutsideMethod("an opening is [x1, y1, x2, y2] from the column's centre, with an area, beside the column")
    plate, _ = Plates(outline.difference(shapely.union_all(holes)) if holes else outline).under(section)
    return support_geometry(section, plate, None if D_mm is None else D_mm / MM)


def case_of(
    geometry: SupportGeometry, slab: SlabData, forces: Forces, soil_kPa: float | None, on_pad: bool
) -> PunchingCase:
    if soil_kPa is not None and soil_kPa < 0:
        raise OutsideMethod("soil_pressure_kPa cannot be below zero")
    if on_pad and soil_kPa is None:
        raise OutsideMethod("a footing needs soil_pressure_kPa")
    area = geometry.plate.outline.area if on_pad and geometry.plate is not None else geometry.shape.area
    if (soil_kPa or 0) * area > _ROUNDED_PRESSURE * forces.V[0]:
        raise OutsideMethod("soil_pressure_kPa gives more reaction than the column's force: give the net pressure")
    soil = None if soil_kPa is None else np.array([soil_kPa], float)
    return PunchingCase(geometry, slab, forces.turned(geometry.frame.angle), soil, on_pad)


def cross(
    geometry: SupportGeometry, reach_mm: float, arm_x_mm: float | None = None, arm_y_mm: float | None = None
) -> Convex:
    """The octagon through the ends of four arms. They are as wide as the column's faces unless given."""
    shape = geometry.shape.squared()
    x, y = shape.width(0.0) / 2, shape.width(math.pi / 2) / 2
    across_x, across_y = y if arm_x_mm is None else arm_x_mm / 2 / MM, x if arm_y_mm is None else arm_y_mm / 2 / MM
    quarter = (
        (geometry.shape.reach(0.0) + reach_mm / MM, across_x),
        (across_y, geometry.shape.reach(math.pi / 2) + reach_mm / MM),
    )
    return hull((i * px, j * py) for px, py in quarter for i in (-1, 1) for j in (-1, 1))


def has_steel(case: PunchingCase, last_row_mm: float | None, **steel: object) -> bool:
    given = all_or_none(**steel)
    if last_row_mm is not None and not given:
        raise OutsideMethod(f"last_row_mm belongs to shear reinforcement: give {', '.join(steel)} too")
    if given and case.soil_kPa is not None:
        raise OutsideMethod("shear reinforcement in a footing is not covered: leave out the steel or the soil pressure")
    return given


def finished(title: str, case: PunchingCase, trace: Trace, steel: bool = False) -> Working:
    working = trace.working(0, title)
    for doubt in trace.doubts:
        working.warn(str(doubt))
    if abs(case.geometry.frame.angle) > 1e-6:
        working.warn(
            f"the working's x axis is turned by {math.degrees(case.geometry.frame.angle):.0f}°, towards the opening"
        )
    if steel:
        working.warn(
            "the detailing of the shear reinforcement is not checked here; punching-design checks a whole layout"
        )
        if not trace.parts:
            working.warn("the perimeter beyond the shear reinforcement is not checked: give last_row_mm")
    return working

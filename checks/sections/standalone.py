"""A section without a model: what the `calc` methods of all editions share."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Literal, TypeVar

import numpy as np
from shapely import Polygon

from loadpath.checks.arguments import needed, positive
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.sections.laws import Laws
from loadpath.checks.sections.section import Section, circle, outline_of, rectangle, reinforced
from loadpath.checks.sections.surface import Surface, surface_of
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY

Shape = Literal["rectangle", "circle", "polygon"]
Bars = list[tuple[float, float, float]]

M = TypeVar("M", bound=Callable[..., Working])

SECTION_ARGUMENTS = """
        shape: of the concrete; a rectangle or a circle is centred on the origin
        b_mm, h_mm: sides of a rectangle, along x and along y
        D_mm: diameter of a circle
        outline_xy_mm: corners of a polygon
        holes_xy_mm: corners of each hole
        bars_xyd_mm: x, y and diameter of each bar
        concrete, steel: grades, such as "C30/37" and "B500", for the strengths that are not given
"""
_FORCES = """
        N_kN: design axial force, positive in compression
        Mx_kNm, My_kNm: design moments about the concrete's centroid: N at (ex, ey) gives My = N·ex and Mx = −N·ey
"""


def section_from(
    shape: Shape,
    b_mm: float | None,
    h_mm: float | None,
    D_mm: float | None,
    corners: Sequence[XY] | None,
    holes: Sequence[Sequence[XY]] | None,
    bars: Bars,
) -> Section:
    positive(b_mm=b_mm, h_mm=h_mm, D_mm=D_mm)
    sizes = {"rectangle": b_mm or h_mm, "circle": D_mm, "polygon": corners}
    if other := next((name for name, size in sizes.items() if size and name != shape), None):
        raise OutsideMethod(f'the shape is "{shape}", but the sizes of a {other} are given')
    if shape == "rectangle":
        corners = rectangle(*needed("a rectangle", b_mm=b_mm, h_mm=h_mm)).rings[0]
    elif shape == "circle":
        corners = circle(*needed("a circle", D_mm=D_mm)).rings[0]
    if corners is None or any(len(ring) < 3 for ring in (corners, *(holes or ()))):
        raise OutsideMethod("outline_xy_mm, and each hole, needs at least three corners")
    polygon = Polygon(corners, holes)
    return reinforced(outline_of(polygon), np.array(bars, dtype=float), polygon.centroid.coords[0])


def check_section(working: Working, section: Section, laws: Laws, N_kN: float, Mx_kNm: float, My_kNm: float) -> Working:
    surface = surface_of(section, laws)
    load = [
        working.given("N_kN", N_kN) * 1e3,
        working.given("Mx_kNm", Mx_kNm) * 1e6,
        working.given("My_kNm", My_kNm) * 1e6,
    ]
    working.given("A_mm2", section.outline.area_mm2)
    working.given("As_mm2", section.steel_mm2)
    working.given("N_max_kN", surface.N_max / 1e3)
    working.given("N_min_kN", surface.N_min / 1e3)
    if math.hypot(Mx_kNm, My_kNm) and (found := surface.moment_at(*load)):
        moment, state = found
        working.given("M_Rd_kNm", moment / 1e6, "at this N, in the direction of these moments")
        working.given("x_mm", state.depth_mm[0], "the compressed depth at M_Rd")
        if laws.reduction:
            working.given("phi", state.phi[0], "at M_Rd")
    if (steel := _required_steel(section, laws, np.array([load]))) is not None:
        working.given("As_required_mm2", steel, "with these bars all scaled alike")
    ratio = surface.ratios(np.array([load])).utilisation[0]
    working.given("ok", working.given("utilisation", ratio, "the load over the resistance along its ray") <= 1)
    return working


def _required_steel(section: Section, laws: Laws, load: Array) -> float | None:
    """For a utilisation of 1. None where a tenth of the section is too little."""

    def is_enough(steel: float) -> bool:
        areas = tuple(area * steel / section.steel_mm2 for area in section.areas_mm2)
        return bool(Surface(replace(section, areas_mm2=areas), laws).screened(load, 1.0, 1.0)[0] <= 1)

    low, high = 1e-4 * section.outline.area_mm2, 0.1 * section.outline.area_mm2
    if is_enough(low) or not is_enough(high):
        return 0.0 if is_enough(low) else None
    while high > 1.001 * low:
        trial = math.sqrt(low * high)
        low, high = (low, trial) if is_enough(trial) else (trial, high)
    return high


def documented(method: M) -> M:
    """Add the arguments that all editions share to a method's docstring, which ends with its own."""
    method.__doc__ = (method.__doc__ or "").rstrip() + SECTION_ARGUMENTS.rstrip() + _FORCES
    return method


def strength(name: str, given: float | None, grade_key: str, grade: str | None, of: Callable[[str], float]) -> float:
    """A figure that is given wins over that of the grade."""
    if given is None and grade is None:
        raise OutsideMethod(f"give {name} or {grade_key}")
    positive(**{name: given})
    return given or of(grade or "")

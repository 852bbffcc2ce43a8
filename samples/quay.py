"""Two marine samples: a blockwork quay and a caisson breakwater."""

from __future__ import annotations

from itertools import pairwise

import ifcopenshell
import shapely
from shapely import box

from loadpath.samples.ifc_builder import IfcBuilder

# Each course is (sea edge, land edge, bottom, top), with the cope line at zero.
_DEEP_BERTH = ((-1.0, 8.5, -9.0, -6.0), (0.0, 7.0, -6.0, -3.0), (0.0, 5.5, -3.0, 0.5))
_NARROW_BERTH = ((-1.0, 7.0, -9.0, -6.0), (0.0, 6.0, -6.0, -3.0), (0.0, 5.0, -3.0, 0.5))
_COPE = (0.0, 3.5, 0.5, 2.5)
_JOINT = 0.02  # the gap between blocks
_CELL = (4.525, 4.15)  # of a caisson: 4 by 3 fill it, within outer walls of 0.5 m
_CELL_PITCH = (4.825, 4.425)  # with the inner walls


def blockwork() -> ifcopenshell.file:
    """60 m of bonded blockwork under a cast cope, with the sea to the south. Its second half is narrower."""
    model = IfcBuilder("Blockwork quay")
    model.storey("Berths")

    def block(name: str, course: tuple[float, ...], start: float, end: float) -> None:
        sea, land, bottom, top = course
        model.prism("IfcWall", name, box(start + _JOINT / 2, sea, end - _JOINT / 2, land), (bottom, top))

    for berth, (start, courses) in enumerate(((0.0, _DEEP_BERTH), (30.0, _NARROW_BERTH)), 1):
        for row, course in enumerate(courses):
            joints = sorted({0.0, 30.0, *(2.5 * (row % 2) + 5.0 * i for i in range(6))})
            for number, (first, last) in enumerate(pairwise(joints), 1):
                block(f"Quay block {berth}{'ABC'[row]}{number}", course, start + first, start + last)
        for number in (1, 2):
            block(f"Quay cope {berth}.{number}", _COPE, start + 15.0 * (number - 1), start + 15.0 * number)
    return model.file


def caisson() -> ifcopenshell.file:
    """Three caissons on a rubble mound, each with twelve cells and a cast cap, turned 20° from the x axis."""
    model = IfcBuilder("Caisson breakwater", rotation_deg=20.0)
    model.storey("Mole")
    for number in (1, 2, 3):
        start = 20.1 * (number - 1)
        outline = box(start, 0.0, start + 20.0, 14.0)
        corners = [(start + 0.5 + _CELL_PITCH[0] * i, 0.5 + _CELL_PITCH[1] * j) for i in range(4) for j in range(3)]
        cells = shapely.union_all([box(x, y, x + _CELL[0], y + _CELL[1]) for x, y in corners])
        slab = model.upright_solid(box(start, -1.0, start + 20.0, 15.0), (-8.0, -7.3))
        model.element("IfcWall", f"Caisson {number}", [slab, model.upright_solid(outline - cells, (-7.3, 1.5))])
        cap = shapely.Polygon([(0, 1.5), (14, 1.5), (14, 2.7), (3.5, 2.7), (2, 5), (0, 5)])
        model.run("IfcWall", f"Caisson cap {number}", cap, (start, 0.0), (start + 20.0, 0.0))
    return model.file

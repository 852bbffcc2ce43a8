"""A four-storey flat-slab block as an office draws it: foundation, typical floor and roof plans side by side."""

from __future__ import annotations

from typing import Any

import ezdxf
from ezdxf.document import Drawing
from ezdxf.enums import TextEntityAlignment

GRID_X = {"1": 0, "2": 5400, "3": 11400, "4": 16800}
GRID_Y = {"A": 0, "B": 5700, "C": 11400}
PLAN_PITCH = 27000  # from one plan's grid point A1 to the next one's

_LAYERS = {"S-GRID": 8, "S-SLAB": 7, "S-OPENING": 6, "S-COLUMN": 4, "S-FOOTING": 5, "S-TEXT": 7}
_PADS = (("F1", 2600), ("F2", 2100), ("F3", 1600))  # inner, edge and corner
_STAIR = (7000, 7600, 9800, 10200)
_RISER = (11850, 5350, 12450, 6050)  # next to column B3
_BALCONY_BULGE = 0.45  # of its arc: the rise over half the chord


def flat_slab_plan() -> Drawing:
    """The drawing, in millimetres."""
    doc = ezdxf.new("R2010", units=ezdxf.units.MM)
    for name, colour in _LAYERS.items():
        doc.layers.add(name, color=colour)
    doc.blocks.new("C400").add_lwpolyline(_corners(-200, -200, 200, 200), close=True)
    doc.blocks.new("D500").add_circle((0, 0), 250)
    space = doc.modelspace()
    for number, title in enumerate(("FOUNDATION PLAN", "TYPICAL FLOOR PLAN", "ROOF PLAN")):
        x0 = number * PLAN_PITCH
        _grid(space, x0)
        _text(space, title, x0 + 8400, -4200, height=500)
        _columns(space, x0, marked=number > 0)
    _pads(space)
    _slab(space, PLAN_PITCH, 260, (_STAIR, _RISER), balcony=True)
    _slab(space, 2 * PLAN_PITCH, 250, (_STAIR,), balcony=False)
    return doc


def _corners(x0: float, y0: float, x1: float, y1: float) -> list[tuple[float, float]]:
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


def _text(space: Any, text: str, x: float, y: float, height: float = 250, layer: str = "S-TEXT") -> None:
    entity = space.add_text(text, height=height, dxfattribs={"layer": layer})
    entity.set_placement((x, y), align=TextEntityAlignment.MIDDLE_CENTER)


def _grid(space: Any, x0: float) -> None:
    on_grid = {"layer": "S-GRID"}
    lines = [(name, (x0 + x, -2200), (x0 + x, 13400), (x0 + x, 13800)) for name, x in GRID_X.items()]
    lines += [(name, (x0 + 18800, y), (x0 - 2000, y), (x0 - 2400, y)) for name, y in GRID_Y.items()]
    for name, start, end, bubble in lines:
        space.add_line(start, end, dxfattribs=on_grid)
        space.add_circle(bubble, 400, dxfattribs=on_grid)
        _text(space, name, *bubble, height=350, layer="S-GRID")


def _grid_points() -> list[tuple[int, int, int]]:
    """x, y, and the number of the building's edges that the point is on."""
    return [(x, y, (row in "AC") + (line in "14")) for row, y in GRID_Y.items() for line, x in GRID_X.items()]


def _columns(space: Any, x0: float, marked: bool) -> None:
    for number, (x, y, edges) in enumerate(_grid_points(), 1):
        space.add_blockref("C400" if edges else "D500", (x0 + x, y), dxfattribs={"layer": "S-COLUMN"})
        if marked:
            _text(space, f"C{number}", x0 + x - 550, y - 420)


def _pads(space: Any) -> None:
    for x, y, edges in _grid_points():
        mark, half = _PADS[edges][0], _PADS[edges][1] / 2
        corners = _corners(x - half, y - half, x + half, y + half)
        space.add_lwpolyline(corners, close=True, dxfattribs={"layer": "S-FOOTING"})
        _text(space, f"{mark} h=650", x, y - half - 250)


def _slab(space: Any, x0: float, thickness: int, openings: tuple[tuple[int, ...], ...], balcony: bool) -> None:
    corners = [(x, y, 0.0) for x, y in _corners(x0 - 900, -900, x0 + 17700, 12300)]
    if balcony:
        corners[1:1] = [(x0 + 6400, -900, _BALCONY_BULGE), (x0 + 10400, -900, 0.0)]
    space.add_lwpolyline(corners, format="xyb", close=True, dxfattribs={"layer": "S-SLAB"})
    _text(space, f"SLAB h={thickness}", x0 + 2700, 2850)
    on_openings = {"layer": "S-OPENING"}
    for left, bottom, right, top in openings:
        a, b, c, d = _corners(x0 + left, bottom, x0 + right, top)
        space.add_lwpolyline([a, b, c, d], close=True, dxfattribs=on_openings)
        space.add_line(a, c, dxfattribs=on_openings)
        space.add_line(b, d, dxfattribs=on_openings)

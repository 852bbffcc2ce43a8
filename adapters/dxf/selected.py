"""What the project file selects as quay walls. These are drawn in section, and are kept out of the plans."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import LineString, Point

from loadpath.adapters.dxf.doubts import UNCLEAR_OUTLINE
from loadpath.adapters.dxf.flatten import Flat, Label, Stroke
from loadpath.adapters.dxf.names import is_grid
from loadpath.adapters.dxf.options import Options
from loadpath.adapters.dxf.outlines import outlines
from loadpath.adapters.dxf.sections import quay_walls
from loadpath.adapters.dxf.shapes import GAP
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element


def split_quay(flat: Flat, options: Options) -> tuple[list[Stroke], list[Stroke]]:
    """The strokes of quay walls in section, chosen by handle, layer, block or a text inside them, and the rest."""
    is_quay = options.is_quay
    if is_quay is None:
        return [], flat.strokes
    chosen = {s for s in flat.strokes if is_quay(s.id, s.layer, *s.aliases) or (s.owner and is_quay(s.owner))}
    named = [Point(label.points[0]) for label in flat.labels if is_quay("", label.text)]
    if named and not chosen:  # a title that repeats the layer's name must not bring in the sheet's frame
        chosen |= _round_texts(named, [s for s in flat.strokes if not is_grid(s.layer)])
    return [s for s in flat.strokes if s in chosen], [s for s in flat.strokes if s not in chosen]


def _round_texts(texts: Sequence[Point], strokes: Sequence[Stroke]) -> set[Stroke]:
    """The strokes on and in the least outline round each text."""
    shapes = [outline.polygon for outline in outlines(strokes, merge=False)[0]]
    tree = shapely.STRtree([LineString(stroke.points) for stroke in strokes])
    chosen: set[Stroke] = set()
    for text in texts:
        least = min((shape for shape in shapes if shape.covers(text)), key=lambda shape: shape.area, default=None)
        if least is not None:
            zone = least.buffer(least.length * 1e-4)
            chosen |= {strokes[i] for i in tree.query(zone, "covers")}
    return chosen


def read_quay_walls(
    strokes: list[Stroke], labels: list[Label], options: Options, doubts: tuple[Doubt, ...]
) -> list[Element]:
    if not strokes or options.is_quay is None:
        return []
    blocks, left = outlines(strokes, GAP, merge=False)
    drawn = shapely.union_all([outline.polygon for outline in blocks]).buffer(GAP)
    if stray := next((stroke for stroke in left if not drawn.covers(LineString(stroke.points))), None):
        what = f"line {stray.id} is selected but closes no outline, so a block may be missing"
        doubts = (*doubts, UNCLEAR_OUTLINE.doubt(what=what))
    return [replace(wall, doubts=(*wall.doubts, *doubts)) for wall in quay_walls(blocks, labels, options.is_quay)]

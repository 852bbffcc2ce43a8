import math

import pytest
from shapely import Polygon

from kit.drawings import GIVEN, centres, corners, drawing, floor, in_world, line, lines, model_of, ring
from loadpath.adapters.dxf.flatten import flatten
from loadpath.adapters.dxf.outlines import outlines
from loadpath.adapters.dxf.source import from_open
from loadpath.checks.errors import InputError
from loadpath.geometry.elements import Column, Slab

FLIPPED = {"layer": "Column", "extrusion": (0, 0, -1)}
ON_COLUMNS = {"layer": "Column"}
SQUARE = corners(3, 4, 0.4)


def hatch(space, *loops, layer="Column"):
    fill = space.add_hatch(dxfattribs={"layer": layer})
    for loop in loops:
        fill.paths.add_polyline_path(loop)


def short_lines(space):
    for (x0, y0), (x1, y1) in zip(SQUARE, [*SQUARE[1:], SQUARE[0]], strict=True):
        line(
            space,
            "Column",
            (x0 + 0.02 * (x1 - x0), y0 + 0.02 * (y1 - y0)),
            (x1 - 0.03 * (x1 - x0), y1 - 0.03 * (y1 - y0)),
        )


def long_lines(space):
    for (x0, y0), (x1, y1) in zip(SQUARE, [*SQUARE[1:], SQUARE[0]], strict=True):
        line(space, "Column", (x0, y0), (x1 + 0.1 * (x1 - x0), y1 + 0.1 * (y1 - y0)))


def crossed(space):
    lines(space, "Column", SQUARE)
    line(space, "Column", SQUARE[0], SQUARE[2])
    line(space, "Column", SQUARE[1], SQUARE[3])


SQUARES = {
    "polyline": lambda s: ring(s, "Column", SQUARE),
    "clockwise": lambda s: ring(s, "Column", SQUARE[::-1]),
    "no closed flag": lambda s: ring(s, "Column", [*SQUARE, SQUARE[0]], close=False),
    "ends short": lambda s: ring(s, "Column", [*SQUARE, (2.8, 3.81)], close=False),
    "starts short": lambda s: ring(s, "Column", [(2.81, 3.8), *SQUARE[1:], SQUARE[0]], close=False),
    "ends long": lambda s: ring(s, "Column", [*SQUARE, (2.8, 3.79)], close=False),
    "old polyline": lambda s: s.add_polyline2d(SQUARE, close=True, dxfattribs=ON_COLUMNS),
    "3d polyline": lambda s: s.add_polyline3d([(*p, 5) for p in SQUARE], close=True, dxfattribs=ON_COLUMNS),
    "wide polyline": lambda s: ring(s, "Column", [(2.8, 4), (3.2, 4)], close=False, const_width=0.4),
    "bold outline": lambda s: ring(s, "Column", SQUARE, const_width=0.05),
    "flipped": lambda s: s.add_lwpolyline(corners(-3, 4, 0.4), close=True, dxfattribs=FLIPPED),
    "solid": lambda s: s.add_solid([SQUARE[i] for i in (0, 1, 3, 2)], dxfattribs=ON_COLUMNS),
    "bow-tie solid": lambda s: s.add_solid(SQUARE, dxfattribs=ON_COLUMNS),
    "triangles": lambda s: [s.add_solid([SQUARE[i] for i in t], dxfattribs=ON_COLUMNS) for t in ((0, 1, 2), (0, 2, 3))],
    "hatch": lambda s: hatch(s, SQUARE),
    "hatch and outline": lambda s: (hatch(s, SQUARE), ring(s, "Column", SQUARE)),
    "lines": lambda s: lines(s, "Column", SQUARE),
    "short lines": short_lines,
    "long lines": long_lines,
    "crossed lines": crossed,
    "with bars": lambda s: (ring(s, "Column", SQUARE), [s.add_circle(p, 0.01, ON_COLUMNS) for p in corners(3, 4, 0.3)]),
}
CIRCLES = {
    "circle": lambda s: s.add_circle((3, 4), 0.25, ON_COLUMNS),
    "flipped": lambda s: s.add_circle((-3, 4), 0.25, FLIPPED),
    "arcs": lambda s: [s.add_arc((3, 4), 0.25, a, a + 180, dxfattribs=ON_COLUMNS) for a in (0, 180)],
    "bulges": lambda s: s.add_lwpolyline([(2.75, 4, 1), (3.25, 4, 1)], "xyb", close=True, dxfattribs=ON_COLUMNS),
    "ellipse": lambda s: s.add_ellipse((3, 4), (0.25, 0), dxfattribs=ON_COLUMNS),
    "hatch": lambda s: hatch(s, [(2.75, 4, 1), (3.25, 4, 1)]),
    "doughnut": lambda s: s.add_lwpolyline(
        [(2.875, 4, 1), (3.125, 4, 1)], "xyb", close=True, dxfattribs={**ON_COLUMNS, "const_width": 0.25}
    ),
}


@pytest.mark.parametrize("way", SQUARES)
def test_every_way_to_draw_a_square_column(way):
    doc, space = drawing()
    SQUARES[way](space)
    model = model_of(doc, **GIVEN)
    [column] = model.elements
    assert in_world(model, column).symmetric_difference(Polygon(SQUARE)).area < 1e-5
    assert (column.diameter, column.doubts, model.skipped) == (None, (), ())


@pytest.mark.parametrize("way", CIRCLES)
def test_every_way_to_draw_a_round_column(way):
    doc, space = drawing()
    CIRCLES[way](space)
    model = model_of(doc, **GIVEN)
    assert centres(model, Column) == [(3, 4)]
    assert model.elements[0].diameter == pytest.approx(0.5, abs=5e-4)


@pytest.mark.parametrize(("bulge", "sign"), [(1, 1), (-1, -1)])
def test_a_bulge_adds_or_takes_a_half_circle(bulge, sign):
    doc, space = drawing()
    points = [(0, 0, bulge), (6, 0, 0), (6, 10, 0), (0, 10, 0)]
    space.add_lwpolyline(points, "xyb", close=True, dxfattribs={"layer": "Slab"})
    assert model_of(doc).of(Slab)[0].plan.area == pytest.approx(60 + sign * math.pi * 9 / 2, rel=2e-4)


def test_nested_mirrored_and_scaled_blocks_land_in_place():
    doc, space = drawing()
    ring(doc.blocks.new("INNER", base_point=(1, 0)), "0", corners(2, 0, 0.2, 0.3))  # centre 1 m right of its base
    doc.blocks.new("OUTER").add_blockref("INNER", (0, 2), dxfattribs={"rotation": 90, "xscale": 2})  # to (0, 4)
    space.add_blockref("OUTER", (10, 0), dxfattribs=ON_COLUMNS)
    space.add_blockref("OUTER", (20, 0), dxfattribs={**ON_COLUMNS, "yscale": -1, "rotation": 90})
    space.add_blockref("INNER", (30, 0), dxfattribs=FLIPPED)
    model = model_of(doc, **GIVEN)
    assert centres(model, Column) == [(-31, 0), (10, 4), (24, 0)]
    assert sorted(round(column.plan.area, 4) for column in model.elements) == [0.06, 0.12, 0.12]
    assert len({column.id for column in model.elements}) == 3


def test_an_array_of_blocks_and_hidden_states():
    doc, space = drawing()
    block = doc.blocks.new("COLUMN-400")
    ring(block, "0", corners(0, 0, 0.4))
    ring(block, "0", corners(0, 0, 0.3), invisible=1)
    space.add_blockref("COLUMN-400", (0, 0)).grid(size=(2, 2), spacing=(5, 6))
    model = model_of(doc)
    assert centres(model, Column) == [(0, 0), (0, 5), (6, 0), (6, 5)]
    assert len({column.id for column in model.elements}) == 4


def test_a_circle_stretched_in_a_block_is_no_circle():
    doc, space = drawing()
    doc.blocks.new("B").add_circle((0, 0), 0.2)
    space.add_blockref("B", (0, 0), dxfattribs={**ON_COLUMNS, "xscale": 2})
    [column] = model_of(doc).elements
    assert column.diameter is None
    assert column.plan.area == pytest.approx(math.pi * 0.4 * 0.2, rel=2e-3)


def test_circular_missing_and_broken_entities_do_not_stop_the_rest():
    doc, space = drawing()
    floor(space)
    doc.blocks.new("A").add_blockref("B", (0, 0))
    doc.blocks.new("B").add_blockref("A", (1, 0))
    space.add_blockref("A", (0, 0), dxfattribs=ON_COLUMNS)
    space.add_blockref("GONE", (0, 0), dxfattribs=ON_COLUMNS)
    ring(space, "Column", [(0, 0), (math.nan, 1), (1, 1)])
    space.add_region(dxfattribs=ON_COLUMNS)
    model = model_of(doc)
    assert len(model.of(Column)) == 9
    assert [skipped.unreadable for skipped in model.skipped] == [True] * 4


@pytest.mark.parametrize(("levels", "copies", "said"), [(40, 1, "nested more than"), (12, 10, "more than 1,000,000")])
def test_blocks_past_the_limits_are_refused(levels, copies, said):
    doc, space = drawing()
    doc.blocks.new("B0").add_circle((0, 0), 1)
    for level in range(1, levels):
        block = doc.blocks.new(f"B{level}")
        for _ in range(copies):
            block.add_blockref(f"B{level - 1}", (0, 0))
    space.add_blockref(f"B{levels - 1}", (0, 0))
    with pytest.raises(InputError, match=said):
        flatten(from_open(doc))


def test_a_vast_array_is_refused():
    doc, space = drawing()
    doc.blocks.new("EMPTY")
    space.add_blockref("EMPTY", (0, 0)).grid(size=(30000, 30000), spacing=(1, 1))
    with pytest.raises(InputError, match="once its blocks are exploded"):
        flatten(from_open(doc))


def test_our_own_layers_are_not_read():
    doc, space = drawing()
    floor(space, slab="LOADPATH-SLAB", column="loadpath-column")
    assert flatten(from_open(doc)).strokes == []


@pytest.mark.parametrize(("merge", "areas"), [(True, [12]), (False, [4, 8])])
def test_faces_that_share_a_side(merge, areas):
    doc, space = drawing()
    lines(space, "0", corners(0, 0, 4, 3))
    line(space, "0", (-2, 0.5), (2, 0.5))
    closed, left = outlines(flatten(from_open(doc)).strokes, merge=merge)
    assert sorted(outline.polygon.area for outline in closed) == pytest.approx(areas)
    assert len({outline.id for outline in closed}) == len(areas)
    assert left == []


def test_a_hatch_keeps_its_islands_as_openings():
    doc, space = drawing()
    hatch(space, corners(0, 0, 10), corners(1, 1, 2), layer="Slab")
    assert model_of(doc).of(Slab)[0].plan.area == pytest.approx(96)

import pytest
from ezdxf.math import Vec2
from ezdxf.render.mleader import ConnectionSide
from shapely import LineString, Point, union_all

from kit.drawings import GIVEN, corners, drawing, floor, in_world, line, lines, model_of, ring, text
from loadpath.adapters.dxf.labels import read_text
from loadpath.checks.errors import InputError
from loadpath.geometry.elements import Beam, Column, Footing, Pile, Slab, Wall

HOLE = corners(7, 6, 1)
PADS = {"unit": "m", "column": ["Column"], "footing": ["Footing"], "footing_level_m": -2}
OPENINGS = {
    "closed": (lambda s: ring(s, "Opening", HOLE), False),
    "lines": (lambda s: lines(s, "Opening", HOLE), False),
    "crossed": (lambda s: (ring(s, "Opening", HOLE), line(s, "Opening", HOLE[0], HOLE[2])), False),
    "on both layers": (lambda s: (ring(s, "Opening", HOLE), ring(s, "Slab", HOLE)), False),
    "a side missing": (lambda s: ring(s, "Opening", HOLE, close=False), True),
    "wide gaps": (lambda s: with_gaps(s, "Opening", HOLE, 0.1), True),
    "only a cross": (lambda s: (line(s, "Opening", *HOLE[::2]), line(s, "Opening", *HOLE[1::2])), True),
    "on the slab's layer": (lambda s: ring(s, "Slab", HOLE), True),
    "lines on the slab's layer": (lambda s: lines(s, "Slab", HOLE), True),
}


def with_gaps(space, layer, points, share):
    for a, b in zip(points, [*points[1:], points[0]], strict=True):
        line(space, layer, Vec2(a).lerp(Vec2(b), share), Vec2(a).lerp(Vec2(b), 1 - share))


@pytest.fixture
def plan():
    doc, space = drawing()
    floor(space)
    return doc, space


@pytest.mark.parametrize("way", OPENINGS)
def test_an_opening_is_cut_however_it_is_drawn(plan, way):
    doc, space = plan
    draw, doubted = OPENINGS[way]
    draw(space)
    [slab] = model_of(doc, **GIVEN).of(Slab)
    assert (slab.plan.area, bool(slab.doubts)) == (pytest.approx(195), doubted)


def test_an_opening_a_hair_from_the_edge_is_a_notch(plan):
    doc, space = plan
    ring(space, "Opening", corners(12.498, 3, 1))
    assert not model_of(doc, **GIVEN).of(Slab)[0].plan.interiors


@pytest.mark.parametrize(
    "draw", [lambda s: line(s, "Opening", (7, 5), (7, 7)), lambda s: s.add_region({"layer": "Opening"})]
)
def test_an_opening_that_cannot_be_read_puts_the_slab_in_doubt(plan, draw):
    doc, space = plan
    draw(space)
    assert "may be an opening" in str(model_of(doc, **GIVEN).of(Slab)[0].doubts[0])


def test_a_slab_of_loose_lines_with_an_opening_of_loose_lines():
    doc, space = drawing()
    lines(space, "Slab", corners(6, 6, 14))
    lines(space, "Slab", HOLE)
    [slab] = model_of(doc, **{**GIVEN, "opening": ["Slab"]}).of(Slab)
    assert (slab.plan.area, slab.doubts) == (pytest.approx(195), ())


def test_a_slab_edge_that_stops_at_the_columns():
    doc, space = drawing()
    floor(space, slab=None)
    with_gaps(space, "Slab", corners(6, 6, 12.4), 0.4 / 12.4)
    [slab] = model_of(doc, **GIVEN).of(Slab)
    assert slab.plan.area == pytest.approx(12.4**2)
    assert "bridged" in str(slab.doubts[0])


def test_twin_columns_of_loose_lines_are_not_silently_one():
    doc, space = drawing()
    lines(space, "Column", corners(0, 0, 0.6, 0.4))
    line(space, "Column", (0, -0.2), (0, 0.2))
    assert "2 adjoining faces" in str(model_of(doc, **GIVEN).elements[0].doubts[0])


def test_what_is_no_column_is_accounted_for(plan):
    doc, space = plan
    strays = [ring(space, "Column", corners(3, 3, 5)), line(space, "Column", (9, 9), (9, 9.4))]
    model = model_of(doc, **GIVEN)
    assert len(model.of(Column)) == 9
    assert {(s.id, s.unreadable) for s in model.skipped} == {(stray.dxf.handle, True) for stray in strays}


def test_a_core_is_cut_into_legs_that_make_up_its_outline(plan):
    doc, space = plan
    core = LineString([(4, 1), (1, 1), (1, 4), (4, 4)]).buffer(0.125, cap_style="flat", join_style="mitre")
    ring(space, "ShearWall", core.exterior.coords[:-1])
    model = model_of(doc)
    walls = model.of(Wall)
    assert [(w.thickness, w.axis.length, w.load_bearing) for w in walls] == [pytest.approx((0.25, 3, True))] * 3
    assert union_all([in_world(model, wall) for wall in walls]).symmetric_difference(core).area < 1e-3
    assert sum(wall.plan.area for wall in walls) == pytest.approx(core.area, abs=1e-3)


@pytest.mark.parametrize("draw", [ring, lines])
def test_a_ring_of_walls_from_its_two_faces(plan, draw):
    doc, space = plan
    draw(space, "Wall", corners(3, 3, 3.2))
    draw(space, "Wall", corners(3, 3, 2.8))
    model = model_of(doc)
    assert [(w.thickness, w.axis.length) for w in model.of(Wall)] == [pytest.approx((0.2, 3))] * 4
    assert model.skipped == ()


def test_a_curved_wall(plan):
    doc, space = plan
    points = [(1.9, 0, 0), (2.1, 0, 1), (-2.1, 0, 0), (-1.9, 0, -1)]
    space.add_lwpolyline([(x + 3, y + 2, b) for x, y, b in points], "xyb", close=True, dxfattribs={"layer": "Wall"})
    [wall] = model_of(doc).of(Wall)
    assert (wall.thickness, wall.axis.length) == pytest.approx((0.2, 6.283), rel=0.01)


def test_a_door_is_not_bridged(plan):
    doc, space = plan
    lines(space, "Wall", corners(2, 3, 2, 0.2))
    lines(space, "Wall", corners(4.9, 3, 2, 0.2))
    assert [wall.axis.length for wall in model_of(doc).of(Wall)] == pytest.approx([2, 2])


def test_beams_from_pairs_of_lines(plan):
    doc, space = plan
    for y in (-0.15, 0.0):  # one face and the centre line
        line(space, "Beam", (0.2, y), (5.8, y))
    line(space, "Beam", (0.2, 0.15), (2.9, 0.15))  # the other face, broken where a second beam comes in
    line(space, "Beam", (3.1, 0.15), (5.8, 0.15))
    for x in (2.9, 3.1):
        line(space, "Beam", (x, 0.15), (x, 5))
    text(space, "D1 (30x65)", 1, -0.5)
    main, second = sorted(model_of(doc, **GIVEN, beam=["Beam"]).of(Beam), key=lambda beam: -beam.width)
    assert (main.name, main.doubts) == ("D1", ())
    assert (main.width, main.depth, main.axis.length, main.z_max) == pytest.approx((0.3, 0.65, 5.6, 3))
    assert second.width == pytest.approx(0.2)
    assert second.doubts[0].kind == "unlabelled_size"


def test_a_drop_panel_needs_its_thickness(plan):
    doc, space = plan
    ring(space, "Drop", corners(6, 6, 2))
    without = model_of(doc, **GIVEN)
    assert without.of(Slab)[0].drops == ()
    assert "drop_thickness_mm" in without.skipped[0].reason
    [drop] = model_of(doc, **GIVEN, drop_thickness_mm=350).of(Slab)[0].drops
    assert (drop.z_min, drop.z_max, drop.top.area) == pytest.approx((2.65, 2.78, 4))


@pytest.mark.parametrize(("other", "area", "said"), [(2.2, 4, "blinding"), (1.0, 4, "step")])
def test_outlines_in_and_round_a_footing(other, area, said):
    doc, space = drawing()
    for size, layer in ((0.4, "Column"), (2, "Footing"), (other, "Footing")):
        ring(space, layer, corners(0, 0, size))
    model = model_of(doc, **PADS, footing_thickness_mm=600)
    [footing] = model.of(Footing)
    assert footing.plan.area == pytest.approx(area)
    assert said in str(footing.doubts[0])
    assert said in model.skipped[0].reason


def test_a_ring_of_strip_footings_is_no_raft():
    doc, space = drawing()
    ring(space, "Footing", corners(0, 0, 11))
    ring(space, "Footing", corners(0, 0, 9))
    assert model_of(doc).of(Footing)[0].plan.area == pytest.approx(40)


def test_circles_under_a_cap_are_piles():
    doc, space = drawing()
    ring(space, "Footing", corners(0, 0, 3))
    for centre in corners(0, 0, 1.8):
        space.add_circle(centre, 0.3, {"layer": "Footing"})
    model = model_of(doc, **PADS)
    assert [(pile.width, pile.z_max) for pile in model.of(Pile)] == [pytest.approx((0.6, -2))] * 4
    assert len(model.of(Footing)) == 1


@pytest.mark.parametrize(
    ("words", "mark", "thickness"),
    [
        ("S1 h=220", "S1", 0.22),
        ("220 THK RC SLAB", "", 0.22),
        ("SLAB 220", "", 0.22),
        ("Slab t = 0.22 m", "", 0.22),
        ('8" THICK SLAB', "", 0.2032),
        ("Sàn dày 12cm", "", 0.12),
        ("Hs=120", "", 0.12),
        ("Плита Пм-1 δ=200", "Пм-1", 0.2),
        ("толщиной 180 мм", "", 0.18),
        ("LB1 板厚120", "LB1", 0.12),
        ("C-12", "C-12", None),
        ("KZ3 500x500", "KZ3", None),
        ("C1(400x400)", "C1", None),
        ("C25/30", "", None),
        ("T12@200", "", None),
        ("Slab insulation 300 THK", "", None),
        ("width=300", "", None),
        ("SLAB LEVEL +3.200", "", None),
    ],
)
def test_what_a_text_says(words, mark, thickness):
    said = read_text(words)
    assert (said.mark, said.thickness) == (mark, pytest.approx(thickness))


def test_marks_go_to_the_nearest_part_of_their_kind():
    doc, space = drawing()
    floor(space, slab=None, footing="Footing")
    text(space, "C7", 6.3, 6.3)
    text(space, "F2", 6.3, 5.7)
    text(space, "C1", 0, 0.3, layer="Grid")
    text(space, "F2 2000x2000x700 BOF -2.400", 60, 0)  # in a schedule
    model = model_of(doc, **{**PADS, "footing_level_m": None})
    column, footing = (next(e for e in model.of(kind) if e.name) for kind in (Column, Footing))
    assert sorted(element.name for element in model.elements if element.name) == ["C7", "F2"]
    assert in_world(model, column).contains(Point(6, 6))
    assert (footing.z_min, footing.z_max, footing.doubts) == (-2.4, pytest.approx(-1.7), ())
    assert column.z_min == footing.z_max


def test_a_leader_speaks_of_what_it_points_at(plan):
    doc, space = plan
    leader = space.add_multileader_mtext()
    leader.set_content("SLAB h=260", char_height=0.2)
    leader.add_leader_line(ConnectionSide.left, [Vec2(9, 9)])
    leader.build(Vec2(40, 9))
    assert model_of(doc).of(Slab)[0].thickness == 0.26


def test_a_tangle_of_lines_is_refused(plan):
    doc, space = plan
    for i in range(200):
        line(space, "Slab", (i / 16, 0), (i / 16, 13))
        line(space, "Slab", (0, i / 16), (13, i / 16))
    with pytest.raises(InputError, match="too many lines cross"):
        model_of(doc)


def test_a_mark_as_the_attribute_of_a_block():
    doc, space = drawing()
    ring(doc.blocks.new("B"), "0", corners(0, 0, 0.4))
    space.add_blockref("B", (5, 5), dxfattribs={"layer": "Column"}).add_attrib(
        "MARK", "К-3", (5.3, 5.3), {"height": 0.2}
    )
    assert model_of(doc).elements[0].name == "К-3"


@pytest.mark.parametrize(
    ("texts", "given", "thickness", "doubted"),
    [
        (["SLAB h=250"], None, 0.25, False),
        (["h=250"], None, 0.25, True),
        (["B1 h=600"], None, 0.2, True),
        (["S1 h=250", "S2 h=180"], None, 0.18, True),
        (["SLAB h=250"], 220, 0.22, False),
        (["SLAB h=180"], 220, 0.22, True),
    ],
)
def test_slab_thickness_from_text(plan, texts, given, thickness, doubted):
    doc, space = plan
    for i, words in enumerate(texts):
        text(space, words, 3, 3 + 6 * i)
    [slab] = model_of(doc, **{**GIVEN, "slab_thickness_mm": given}).of(Slab)
    assert (slab.thickness, bool(slab.doubts)) == (pytest.approx(thickness), doubted)


def test_a_part_of_the_slab_with_a_thickness_of_its_own(plan):
    doc, space = plan
    ring(space, "Slab", corners(3, 3, 4))
    text(space, "S2 h=150", 3, 3)
    space.add_mtext("{\\fArial;S1}\\Ph=250", {"insert": (9, 9), "char_height": 0.2})
    slabs = model_of(doc, **{**GIVEN, "slab_thickness_mm": None}).of(Slab)
    assert {(s.name, s.thickness, round(s.plan.area), s.doubts) for s in slabs} == {
        ("S1", 0.25, 180, ()),
        ("S2", 0.15, 16, ()),
    }

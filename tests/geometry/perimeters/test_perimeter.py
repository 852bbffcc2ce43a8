"""The shortest perimeter of a 400 mm column with d = 200 mm, on outlines whose answer follows from geometry."""

import math

import pytest
from shapely import Point, Polygon, affinity, box

from loadpath.geometry.perimeters.free_edges import Plates
from loadpath.geometry.perimeters.support_geometry import PerimeterRule, support_geometry

COLUMN, FIELD = box(-0.2, -0.2, 0.2, 0.2), box(-10, -10, 10, 10)
SQUARE, ROUNDED = PerimeterRule(0.1, False, 1.44, 0.24), PerimeterRule(0.4, True, 1.2, 0.24)
ARC = math.pi * 0.2

OUTLINES = {
    "interior": (FIELD, 2.4, 1.6 + 4 * ARC),
    "flush edge": (box(-0.2, -10, 10, 10), 1.6, 1.2 + 2 * ARC),
    "overhang": (box(-0.45, -10, 10, 10), 2.1, 1.7 + 2 * ARC),
    "overhang too long to count": (box(-1.4, -10, 10, 10), 2.4, 1.6 + 4 * ARC),
    "flush corner": (box(-0.2, -0.2, 10, 10), 1.0, 0.8 + ARC),
    "corner with overhangs": (box(-0.3, -0.4, 10, 10), 1.3, 1.1 + ARC),
    "column half out of the slab": (box(0, -10, 10, 10), 1.2, 0.8 + 2 * ARC),
    "re-entrant corner": (FIELD - box(0.2, 0.2, 20, 20), 2.2, 1.6 + 3 * ARC),
    "strip": (box(-10, -0.5, 10, 0.5), 2.0, 2.0),
    "end of a strip": (box(-0.2, -0.5, 10, 0.5), 1.0, 1.0),
    "atrium at the face": (FIELD - box(-6, -3, -0.2, 3), 1.6, 1.2 + 2 * ARC),
    "courtyard with a narrow entrance": (FIELD - box(-6, -3, -0.2, 3) - box(-11, -0.5, -5, 0.5), 1.6, 1.2 + 2 * ARC),
    "opening": (FIELD - box(-0.1, 0.6, 0.1, 0.8), 2.3, 1.4 + 4 * ARC),
    "opening behind another": (FIELD - box(-0.1, 0.6, 0.1, 0.8) - box(-0.1, 1.0, 0.1, 1.2), 2.3, 1.4 + 4 * ARC),
    "opening out of reach": (FIELD - box(-0.1, 1.7, 0.1, 1.9), 2.4, 1.6 + 4 * ARC),
    "notch from the far side": (box(-10, -10, 10, 3) - box(-0.1, 0.6, 0.1, 4), 2.3, 1.4 + 4 * ARC),
    "slab across a movement joint": (FIELD - box(-0.23, -11, -0.2, 11), 1.6, 1.2 + 2 * ARC),
}


def shortest(outline, rule, section=COLUMN, diameter=None):
    return support_geometry(section, Plates(outline).under(section)[0], diameter).perimeters(rule)[0]


@pytest.mark.parametrize("name", OUTLINES)
@pytest.mark.parametrize(("degrees", "flip"), [(0, 1), (37, -1), (90, 1), (225, 1)])
def test_length(name, degrees, flip):
    def placed(shape):
        turned = affinity.rotate(affinity.scale(shape, flip, 1, origin=(0, 0)), degrees, (0, 0))
        return affinity.translate(turned, 812.3, -40.7)

    outline, square, rounded = OUTLINES[name]
    lengths = [shortest(placed(outline), rule, placed(COLUMN)).contour.length for rule in (SQUARE, ROUNDED)]
    assert lengths == pytest.approx([square, rounded], rel=1e-4)


@pytest.mark.parametrize("degrees", [60, 90, 120, 160])
def test_round_column_in_a_corner_of_any_angle(degrees):
    half = math.radians(degrees / 2)
    tip = -0.25 / math.sin(half)
    wedge = Polygon(
        [
            (tip, 0),
            (tip + 30 * math.cos(half), -30 * math.sin(half)),
            (40, 0),
            (tip + 30 * math.cos(half), 30 * math.sin(half)),
        ]
    )
    perimeter = shortest(wedge, ROUNDED, Point(0, 0).buffer(0.2), 0.4)
    assert perimeter.contour.length == pytest.approx(0.5 + 0.6 * 2 * half)
    assert perimeter.position == ("corner" if degrees < 135 else "edge")


@pytest.mark.parametrize("degrees", [0, 90, 180, 270, 33])
def test_circle_that_just_touches_an_edge_stays_whole(degrees):
    outline, section = affinity.rotate(box(-0.3, -10, 10, 10), degrees, (0, 0)), Point(0, 0).buffer(0.2)
    found = support_geometry(section, Plates(outline).under(section)[0], 0.4).perimeters(SQUARE)
    assert [one.contour.length for one in found] == pytest.approx([0.6 + 0.3 * math.pi, 0.6 * math.pi], rel=1e-3)


def test_opening_that_is_large_only_further_off_still_casts_its_shadow():
    outline = FIELD - box(0.2, -0.1, 0.9, 1.4) - box(-1.3, 1.1, 1.3, 1.3)
    assert shortest(outline, SQUARE).contour.length < 1.4


def test_skew_column_at_an_edge():
    perimeter = shortest(box(-0.4, -10, 10, 10), SQUARE, affinity.rotate(COLUMN, 45))
    assert perimeter.contour.length == pytest.approx(2 * 0.6 + 2 * 0.4)


def test_leg_that_would_miss_an_edge_runs_to_its_corner():
    perimeter = shortest(FIELD - box(-0.1, 0.4, 20, 20), SQUARE)
    assert perimeter.contour.length == pytest.approx(1.9 + math.hypot(0.2, 0.1), rel=1e-3)


def test_l_shaped_column_follows_its_hull():
    section = box(-0.2, -0.2, 0.4, 0.4) - box(0, 0, 1, 1)
    assert shortest(FIELD, ROUNDED, section).contour.length == pytest.approx(1.6 + 0.4 * math.sqrt(2) + 4 * ARC)


def test_openings_all_round_leave_nothing():
    outline = FIELD - box(0.5, -0.8, 0.6, 0.8) - box(-0.6, -0.8, -0.5, 0.8) - box(-2, 1, 2, 1.1) - box(-2, -1.1, 2, -1)
    assert shortest(outline, SQUARE).contour.length == 0

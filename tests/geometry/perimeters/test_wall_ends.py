import math

import pytest

from kit.elements import wall
from loadpath.geometry.perimeters.wall_ends import WallShape, ends_and_corners


def found(*walls):
    return sorted((s.shape.kind, round(s.frame.x, 3), round(s.frame.y, 3)) for s in ends_and_corners(walls))


def test_straight_wall_in_two_lengths_has_two_ends():
    assert found(wall("A", (0, 0), (2, 0)), wall("B", (2.005, 0), (5, 0))) == [("end", 0, 0), ("end", 5, 0)]


def test_two_walls_make_a_corner():
    ends = found(wall("A", (0, 0), (4.15, 0)), wall("B", (4, -0.1), (4, -3), 0.3))
    assert ends == [("corner", 4.15, 0.1), ("end", 0, 0), ("end", 4, -3)]


def test_wall_that_meets_another_has_no_end_there():
    assert found(wall("A", (0, 0), (4, 0)), wall("B", (2, 0), (2, 3))) == [("end", 0, 0), ("end", 2, 3), ("end", 4, 0)]


def test_contours_of_sp_430():
    assert WallShape("end", 0.2).contour(0.18).length == pytest.approx(3 * 0.38)
    assert WallShape("corner", 0.2, 0.3).contour(0.18).length == pytest.approx(2 * 0.59 + math.hypot(0.2, 0.3))

import math

import numpy as np
import pytest
import shapely
from pytest import approx
from shapely import Point, Polygon, affinity, box

from loadpath.checks.errors import Unstable
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.geometry.footprint import footprint, rectangle

L_SHAPE = Polygon([(0, 0), (4, 0), (4, 1.5), (1.5, 1.5), (1.5, 3), (0, 3)])
RING = Point(0, 0).buffer(3).difference(Point(0, 0).buffer(2))


def test_one_moment_beyond_the_kern_gives_a_triangle():
    pressure = contact_pressure(rectangle(2, 3), 600, (-1.0, 0))
    assert (pressure.max_kPa, pressure.min_kPa, pressure.contact) == approx((2 * 600 / (3 * 2 * 0.5), 0, 0.5))


def test_a_force_near_a_corner_gives_a_pyramid():
    # Its sides are four times the distances from the corner.
    pressure = contact_pressure(rectangle(2, 3), 600, (1.2, -0.75))
    assert pressure.max_kPa == approx(6 * 600 / (1.2 * 1.0))


def test_half_a_circle_bears_at_three_sixteenths_of_pi():
    pressure = contact_pressure(footprint(Point(5, 5).buffer(2, 128)), 100, (0, 2 * 3 * math.pi / 16))
    assert (pressure.contact, pressure.max_kPa) == approx((0.5, 1.5 * 100 / 4), rel=1e-3)


@pytest.mark.parametrize("outline", [L_SHAPE, RING, affinity.rotate(box(0, 0, 2, 5), 33)])
def test_the_pressure_balances_the_force(outline):
    base, random = footprint(outline), np.random.default_rng(1)
    x, y = (values.ravel() for values in np.meshgrid(*[np.arange(-4, 4, 0.02) + 0.01] * 2))
    inside = shapely.contains_xy(outline, x + base.centre[0], y + base.centre[1])
    x, y = x[inside], y[inside]
    for eccentricity in random.uniform(-0.6, 0.6, (5, 2)) * base.radius / 1.5:
        a, b, c = contact_pressure(base, 1000, tuple(eccentricity)).plane
        forces = np.maximum(a + b * x + c * y, 0) * 0.02**2
        assert forces.sum() == approx(1000, rel=0.02)
        assert (forces @ x / forces.sum(), forces @ y / forces.sum()) == approx(tuple(eccentricity), abs=0.01)


@pytest.mark.parametrize(
    ("force", "eccentricity", "cause"),
    [(100, (1.5, 0), "outside"), (100, (0, 7), "outside"), (0, (0, 0), "lifted"), (math.nan, (0, 0), "lifted")],
)
def test_no_equilibrium_gives_no_number(force, eccentricity, cause):
    with pytest.raises(Unstable, match=cause):
        contact_pressure(rectangle(2, 3), force, eccentricity)

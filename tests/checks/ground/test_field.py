import numpy as np
from pytest import approx
from shapely import Polygon, box

from loadpath.checks.ground.field import LoadedBase, StressField
from loadpath.geometry.footprint import footprint, rectangle


def corner(a, c, z):
    """Newmark's factor under the corner of a rectangle, signed as its sides are."""
    q = np.sqrt(a * a + c * c + z * z)
    return (np.arctan(a * c / (z * q)) + a * c * z / q * (1 / (a * a + z * z) + 1 / (c * c + z * z))) / (2 * np.pi)


def by_corners(bounds, z):
    x0, y0, x1, y1 = bounds
    return corner(x1, y1, z) - corner(x0, y1, z) - corner(x1, y0, z) + corner(x0, y0, z)


def test_a_polygon_with_a_hole_is_the_sum_of_its_rectangles():
    outline = Polygon(box(1, -2, 7, 3).exterior.coords[::-1], [box(2, -1, 4, 1).exterior.coords])
    z = np.array([0.3, 2.0, 9.0])
    stress = StressField([LoadedBase(footprint(outline), 0.0, 100)]).stress(np.zeros((1, 2)), -z[None, :])
    assert stress[0] == approx(100 * (by_corners((1, -2, 7, 3), z) - by_corners((2, -1, 4, 1), z)))


def test_nothing_acts_above_a_base_or_under_an_unloaded_one():
    bases = [LoadedBase(rectangle(2, 2), -3.0, 100), LoadedBase(rectangle(2, 2), 0.0, -50)]
    assert not StressField(bases).stress(np.zeros((1, 2)), np.array([[-1.0, -2.9]])).any()


def test_many_footings_stay_close_to_the_full_sum():
    random = np.random.default_rng(2)
    centres = 4.0 * np.array(np.divmod(np.arange(400), 20)).T + random.uniform(-0.4, 0.4, (400, 2))
    halves, levels, p0 = random.uniform(0.6, 1.5, (400, 2)), -random.uniform(1, 3, 400), random.uniform(0, 300, 400)
    bounds = np.hstack([centres - halves, centres + halves])
    field = StressField([LoadedBase(footprint(box(*b)), z, p) for b, z, p in zip(bounds, levels, p0, strict=True)])
    depths = -np.array([4.0, 7.0, 15.0, 40.0])
    stress = field.stress(centres, np.tile(depths, (400, 1)), np.arange(400))
    for i in range(0, 400, 13):
        each = p0[:, None] * by_corners((bounds - np.tile(centres[i], 2)).T[:, :, None], levels[:, None] - depths)
        assert stress[i] == approx(each.sum(axis=0) - each[i], rel=0.004)

"""Slabs with voids, and slabs that come in parts of several levels and thicknesses."""

import pytest
from shapely import box

from kit.elements import slab, wall
from kit.fem import E, model_of
from loadpath.checks.analysis.building.basis import Ribs
from loadpath.geometry.elements import Tier

WALL = wall("W", (0, 0), (0, 2.4), 1.0, (-0.2, 2.7))
SQUARES = [box(x, y, x + 0.68, y + 0.68) for x in [0.8 * n for n in range(8)] for y in (0.06, 0.86, 1.66)]


def tip(*slabs, **basis):
    """How far the end of a cantilever of 6 m droops under 1 kN/m there, less the turning of its wall."""
    building = model_of([WALL, *slabs], 0.4, **basis)
    last = building[slabs[-1].id]
    loads = building.model.point_load(last, [(6, 0.3 + 0.6 * n) for n in range(4)], (0, 0, -0.6))
    solution = building.model.solver().solve(loads)
    assert building.reaction("W", solution)[2] == pytest.approx(2.4)
    return building.sag(last.id, (6, 1.2, last.top), solution) - 6**2 * 3.05 * 11.52 / E


def plate(**more):
    return slab("S", box(-0.5, 0, 6, 2.4), 3.0, 0.3, **more)


def tee(width, spacing, topping, depth=0.3):
    """The second moment of one rib with its topping, over that of the solid slab."""
    flange, web = spacing * topping, width * (depth - topping)
    own = flange * topping**2 / 12 + web * (depth - topping) ** 2 / 12
    return (own + flange * web / (flange + web) * (depth / 2) ** 2) / (spacing * depth**3 / 12)


@pytest.fixture(scope="module")
def solid():
    return tip(plate())


def test_a_waffle_slab_bends_as_its_ribs_do(solid):
    formers = tuple(Tier(2.7, 2.95, square, square) for square in SQUARES)
    assert solid / tip(plate(voided=True, voids=formers)) == pytest.approx(tee(0.12, 0.8, 0.05), rel=0.1)


def test_ribs_that_the_model_does_not_show_are_given_or_are_lean(solid):
    voided, clear = (
        plate(voided=True),
        (5.5 / 6) ** 3,
    )  # of the deflection arises beyond the wall, over which it is solid
    for ribs, sizes in (({}, (0.1, 0.9, 0.05)), ({voided: Ribs((0.2, 0.6, 0.1))}, (0.2, 0.6, 0.1))):
        assert tip(voided, ribs=ribs) / solid == pytest.approx(1 - clear + clear / tee(*sizes), rel=0.05)


@pytest.mark.parametrize(("top", "thickness"), [(3.0, 0.15), (2.9, 0.2), (2.8, 0.2), (3.15, 0.2), (2.7, 0.2)])
def test_parts_of_a_slab_that_meet_at_a_step_carry_its_moment_across(top, thickness):
    inner, outer = slab("S", box(-0.5, 0, 3, 2.4), 3.0, 0.3), slab("S/2", box(3, 0, 6, 2.4), top, thickness)
    level = tip(inner, slab("S/2", box(3, 0, 6, 2.4), 3.0, 0.3))
    added = 3**3 / 3 / E * 12 * (1 / thickness**3 - 1 / 0.3**3)
    assert tip(inner, outer) == pytest.approx(level + added, rel=0.05)

"""The ground's level, as the model shows it."""

import numpy as np
import pytest
from shapely import box

from kit.elements import column, footing, slab, wall
from loadpath.checks.ground.level import likely_level
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.model import Model


def level(zero, slab_at=None, terrain=None):
    elements = [footing("F", 0, 0, (2, 2), (zero - 3.5, zero - 3)), column("C", 0, 0, z=(zero - 3, zero + 3))]
    if slab_at is not None:
        elements.append(slab("S", box(-3, -3, 3, 3), top=zero + slab_at, thickness=0.15, on_ground=True))
    return likely_level(assemble(Model(tuple(elements), terrain=terrain))).level_m


def hillside(z, size=50.0):
    return np.array([[(-size, -size, z - 0.1 * size), (size, -size, z + 0.1 * size), (0, size, z)]])


def test_levels_that_start_far_from_zero():
    assert level(412) == 409
    assert level(412, slab_at=-2.0) == 410
    assert level(412, slab_at=-2.0, terrain=hillside(411.5)) == pytest.approx(411.5, abs=0.02)


def test_a_basement_floor_is_not_the_surface():
    assert level(0) == level(0, slab_at=-2.0) == 0


def test_a_surface_that_is_elsewhere_or_under_the_footings_is_left_out():
    assert level(412, terrain=hillside(0)) == level(412, terrain=hillside(411, size=0.5)) == 409


def test_concrete_walls_from_a_deep_basement_keep_the_surface_at_level_0():
    base = footing("F", 0, 0, (8, 8), (-6.5, -6.0))
    elements = (base, wall("W", (-4, 0), (4, 0), z=(-6.0, 0.0)))
    assert [likely_level(assemble(Model(one))).level_m for one in (elements, (base,))] == [0, -6]

"""Piers and lintels that are narrower than the mesh."""

from dataclasses import replace

import numpy as np
import pytest
from shapely import box

from kit.elements import slab, wall
from kit.fem import model_of
from loadpath.geometry.bodies.solids import Body, Prism


def pierced(id, y, doors, head=2.2):
    whole = wall(id, (0, y), (8, y), z=(0, 2.8))
    holes = (Prism.standing(box(start, y - 1, end, y + 1), -1, head) for start, end in doors)
    return replace(whole, body=Body((Prism.standing(whole.plan, 0, 2.8),), tuple(holes)))


def on_two_walls(mesh_m, doors, head=2.2):
    return model_of(
        [slab("S", box(0, -0.1, 8, 3.1), 3, 0.2), *(pierced(f"W{y}", y, doors, head) for y in (0, 3))], mesh_m
    )


def under(building, start, end):
    nodes = building.model.supports[building["W0"]]
    x = building.model.mesh.points[nodes, 0]
    return building.solution.reactions[0, nodes[(x > start - 0.01) & (x < end + 0.01)], 2].sum()


@pytest.mark.parametrize(("doors", "pier"), [([(1, 3.9), (4.1, 7)], (3.9, 4.1)), ([(0.15, 3.5)], (0, 0.15))])
def test_a_narrow_pier_carries_what_it_does_in_a_fine_mesh(doors, pier):
    coarse, fine = (under(on_two_walls(size, doors), *pier) for size in (1.0, 0.25))
    assert fine > 0.35 * 3 * (1.6 * 5 + 0.6 * 5)  # at least the propped end of one lintel
    assert coarse == pytest.approx(fine, rel=0.05)


def test_a_shallow_lintel_keeps_its_depth():
    building = on_two_walls(1.0, [(2, 5)], head=2.6)
    shells, own = building.model.mesh.shells, building.model.shells_of(building["W0"])
    over_the_door = own[np.abs(shells.corners[own, :, 0].mean(axis=1) - 3.5) < 1.5]
    assert shells.corners[over_the_door, :, 2].min() == pytest.approx(2.6)
    assert shells.areas[over_the_door].sum() == pytest.approx(3 * 0.3)


def test_a_pier_at_a_corner_keeps_its_width():
    """Ended on the axis of the 400 mm cross wall, a pier of 400 mm would keep only half of it."""
    cross = wall("X", (0.2, 0.1), (0.2, 2.9), 0.4, z=(0, 2.8))
    walls = [pierced("W0", 0, [(0.4, 3)]), wall("W3", (0, 3), (8, 3), z=(0, 2.8)), cross]
    building = model_of([slab("S", box(0, -0.1, 8, 3.1), 3, 0.2), *walls], 1.0)
    x = building.model.mesh.points[building.model.supports[building["W0"]], 0]
    assert np.ptp(x[x < 1]) == pytest.approx(0.4)

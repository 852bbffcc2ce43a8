"""Precast planks are simply supported, so each bearing takes half of each span."""

import pytest
from shapely import box

from kit.codes import factors_of
from kit.elements import beam, column, slab, wall
from kit.frames import Derived, placed, turn
from loadpath.geometry.elements import Material

PRECAST = Material("Precast concrete", "concrete", precast=True)
LOAD = 25 * 0.2 + 1.5 + 3.0  # kPa


def bays(*edges):
    return [slab(f"S{a}", box(a, 0, b, 8), thickness=0.2, material=PRECAST) for a, b in edges]


def on_walls(floor, degrees=0):
    """Per metre of three walls 5 m apart, less the weight of each up to the slab's mid-plane."""
    walls = [wall(f"W{n}", (5 * n, 0), (5 * n, 8), z=(0, 2.8), load_bearing=True) for n in range(3)]
    derived = Derived([placed(one, turn(degrees)) for one in (*walls, *floor)], {"loads": {"mesh_m": 1}})
    tops = (derived.loads.in_wall(derived[one.id], factors_of("EC2"))[0].top for one in walls)
    return [top.of("sls")[0].N_kN / 8 - 25 * 0.2 * 0.1 for top in tops]


@pytest.mark.parametrize("degrees", [0, 200])
def test_two_bays_on_walls_are_not_continuous(degrees):
    found = on_walls(bays((-0.1, 5), (5, 10.1)), degrees)
    assert found == pytest.approx([2.6 * LOAD, 5 * LOAD, 2.6 * LOAD], rel=0.02)


def test_an_overhang_still_hangs_on_its_span():
    found = on_walls(bays((-0.1, 5), (5, 12)))
    assert found[1:] == pytest.approx([(2.5 + 7 * 1.5 / 5) * LOAD, 7 * 3.5 / 5 * LOAD], rel=0.02)


def test_two_bays_on_beams_are_not_continuous():
    beams = [beam(f"B{n}", (5 * n, -1), (5 * n, 9), 0.3, 1.0, top=2.8, material=PRECAST) for n in range(3)]
    columns = [column(f"C{n}{y}", 5 * n, y, z=(0, 1.8)) for n in range(3) for y in (-0.8, 8.8)]
    derived = Derived([*bays((-0.15, 5), (5, 10.15)), *beams, *columns], {"loads": {"mesh_m": 1}})
    tops = [derived.loads.in_column(derived[f"C{n}8.8"], factors_of("EC2"))[0].top for n in range(3)]
    found = [(top.of("sls")[0].N_kN - 25 * 0.3 * 5) / 4 for top in tops]
    assert found == pytest.approx([2.65 * LOAD, 5 * LOAD, 2.65 * LOAD], rel=0.03)

import pytest
from pytest import approx

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.soil import Ground, Layer
from loadpath.checks.lookup import interpolate, interpolate2

SAND = Layer(name="sand", thickness_m=4, gamma_kN_m3=18, gamma_sub_kN_m3=10)
CLAY = Layer(name="clay", thickness_m=6, gamma_kN_m3=20, impermeable=True)


def test_an_impermeable_layer_carries_the_water_above_it():
    ground = Ground((SAND, CLAY), water_depth_m=1)
    assert ground.overburden_kPa([1, 4, 4.001, 6]) == approx([18, 48, 78.02, 118], abs=1e-3)
    assert ground.weight_kPa(6) == approx(48 + 2 * 10)


def test_a_boundary_belongs_to_the_layer_below():
    assert Ground((SAND, CLAY)).layer_at(4 - 1e-9) is CLAY
    with pytest.raises(OutsideMethod, match="ends at a depth of 10 m"):
        Ground((SAND, CLAY)).layer_at(10)


def test_tables_refuse_what_they_do_not_cover():
    table = (1, 2), (0, 10), ((1, 3), (5,)), ("e", "I_s"), "Table X"
    assert interpolate2(1.5, 0, *table) == 3
    with pytest.raises(OutsideMethod, match="has no value there"):
        interpolate2(1.5, 1, *table)
    with pytest.raises(OutsideMethod, match="e = 3 is outside Table X, which covers 1 to 2"):
        interpolate(3.0, (1, 2), (1, 2), "e", "Table X")

"""The ground's springs, against closed forms of Boussinesq's stress."""

import math

import numpy as np
import pytest
from shapely import Point

from kit.elements import footing
from kit.footings import LOAM, context_of, ground
from loadpath.checks.ground.soil import Ground, Layer
from loadpath.checks.ground.subgrade import of_the_soil, subgrades_of
from loadpath.geometry.footprint import footprint


def subgrade(base, **project):
    context = context_of([base], {}, **project)
    return subgrades_of(context.structure, context.settings).get(base)


def test_the_middle_of_a_round_raft_settles_as_the_closed_form_says():
    """Over a depth H, the stress under a circle of radius a sums to H + 2a − (H² + 2a²)/√(H² + a²)."""
    raft = footing("F", 0, 0, z=(-1.5, -1.4), plan=Point(0, 0).buffer(10, 32))
    found = subgrade(raft, ground=ground(LOAM | {"thickness_m": 7.5}))
    middle, rim = found.at(np.array([(0.0, 0.0), (10.0, 0.0)]))
    assert middle == pytest.approx(15000 / (6 + 20 - 236 / math.sqrt(136)), rel=0.005)
    assert 2 * middle < rim < 2.4 * middle  # the rim of a thin layer has just under half the stress


def test_a_given_modulus_is_even_and_soil_without_one_gives_none():
    raft = footing("F", 0, 0, (12, 12))
    assert subgrade(raft, analysis={"subgrade_kN_m3": 9000}).at(np.array([(0, 0), (6, 6)])).tolist() == [9000, 9000]
    assert subgrade(raft, ground=ground({"thickness_m": 30, "gamma_kN_m3": 19})) is None
    assert subgrade(raft, ground=None) is None


def test_a_stiff_raft_presses_on_its_rim_as_a_rigid_punch_does():
    """Boussinesq: the middle of a rigid circle on deep soil has half the mean pressure. A flexible one has more."""
    disc = Point(0, 0).buffer(3, 16)
    x, y = np.meshgrid(*[np.arange(-2.95, 3, 0.1)] * 2)
    points = np.column_stack([x[x * x + y * y < 9], y[x * x + y * y < 9]])
    deep = Ground((Layer(thickness_m=200, gamma_kN_m3=0.01, E_MPa=15),))

    def middle(thickness):
        springs = of_the_soil(deep, footprint(disc), footing("F", 0, 0, z=(-thickness, 0), plan=disc), 100)
        return springs.at(np.array([(0.0, 0.0), (2.9, 0.0)]))[0] / springs.at(points).mean()

    assert middle(1.5) == pytest.approx(0.5, rel=0.12)
    assert middle(0.03) == pytest.approx(0.85, rel=0.03)

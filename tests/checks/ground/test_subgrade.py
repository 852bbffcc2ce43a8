"""The ground's springs, against closed forms of Boussinesq's stress."""

import math

import numpy as np
import pytest
from shapely import Point

from kit.elements import footing
from kit.footings import LOAM, context_of, ground
from loadpath.checks.ground.subgrade import subgrades_of


def subgrade(base, **project):
    context = context_of([base], {}, **project)
    return subgrades_of(context.structure, context.settings).get(base)


def test_the_middle_of_a_round_raft_settles_as_the_closed_form_says():
    """Over a depth H, the stress under a circle of radius a sums to H + 2a − (H² + 2a²)/√(H² + a²)."""
    raft = footing("F", 0, 0, z=(-1.5, -0.9), plan=Point(0, 0).buffer(10, 32))
    found = subgrade(raft, ground=ground(LOAM | {"thickness_m": 7.5}))
    middle, rim = found.at(np.array([(0.0, 0.0), (10.0, 0.0)]))
    assert middle == pytest.approx(15000 / (6 + 20 - 236 / math.sqrt(136)), rel=0.005)
    assert 2 * middle < rim < 2.4 * middle  # the rim of a thin layer has just under half the stress


def test_a_given_modulus_is_even_and_soil_without_one_gives_none():
    raft = footing("F", 0, 0, (12, 12))
    assert subgrade(raft, analysis={"subgrade_kN_m3": 9000}).at(np.array([(0, 0), (6, 6)])).tolist() == [9000, 9000]
    assert subgrade(raft, ground=ground({"thickness_m": 30, "gamma_kN_m3": 19})) is None
    assert subgrade(raft, ground=None) is None

"""Timber and steel that cannot stand as it is modelled: its load is kept, and it spoils no concrete."""

import pytest
from shapely import box

from kit.codes import factors_of
from kit.elements import beam, column, slab, wall
from kit.frames import Derived, flat_slabs, said
from loadpath.geometry.elements import Material

TIMBER = Material("Spruce", "timber")
BAY = flat_slabs((1, 1))
COARSE = {"loads": {"mesh_m": 1.5}}


def loaded(dead_kN, live_kN, at):
    return {"loads": {"mesh_m": 1.5, "point": [{"select": "B", "at": at, "dead_kN": dead_kN, "live_kN": live_kN}]}}


def kinds(built):
    return {doubt.kind for doubt in built.joint("C1-00").provenance.doubts if doubt.above is None}


def test_a_loose_purlin_is_put_whole_on_the_floor_under_it():
    """40 kN more at the middle of a square bay is 10 kN on each column, in every sequence of building."""
    purlin = beam("B", (1, 3), (5, 3), 0.1, 0.2, top=5.0, material=TIMBER)
    little, much = (Derived([*BAY, purlin], loaded(*kN, [3, 3])) for kN in ((10, 0), (40, 10)))
    assert much.service("C1-00").N_kN - little.service("C1-00").N_kN == pytest.approx(10, rel=0.03)
    own = little.on_all_footings_kN() - Derived(BAY, COARSE).on_all_footings_kN() - 10
    assert 0.08 * 3.5 < own < 0.08 * 8  # 0.08 m³ of timber
    assert kinds(much) == {"guessed_supports"} and not much.findings.results


def test_a_loose_concrete_beam_still_has_no_support():
    assert "no_support" in kinds(Derived([*BAY, beam("B", (1, 3), (5, 3), top=5.0)], loaded(40, 0, [3, 3])))


def test_a_joist_that_sags_past_belief_loads_the_floor_beside_it_twice():
    """PL³/3EI = 10 × 4³/(3 × 11e6 × 2.8e-5) = 0.7 m. The analysis hands on the 10 kN, and so does the guess."""
    joist = beam("B", (5.0, 3), (10.2, 3), 0.1, 0.15, top=3.15, material=TIMBER)
    little, much = (Derived([*BAY, joist], loaded(kN, 0, [10.2, 3])) for kN in (10, 20))
    assert much.on_all_footings_kN() - little.on_all_footings_kN() == pytest.approx(20, rel=1e-3)
    assert kinds(much) == {"guessed_supports", "idealisation"} and not much.findings.results
    failing = [d for d in much.joint("C1-10").provenance.doubts if d.topic.unbelievable]
    assert [doubt.above for doubt in failing] == [1.0]  # such forces prove no failure


def test_timber_that_sags_under_concrete_is_not_believed():
    joist = beam("B", (5.0, 3), (10.2, 3), 0.1, 0.15, top=3.15, material=TIMBER)
    built = Derived([*BAY, joist, column("P", 10.1, 3, z=(3.15, 6))], COARSE)
    assert "no_support" in kinds(built)


def test_a_block_that_cannot_stand_leaves_a_merely_weak_one_to_be_confirmed():
    """The cantilever sags 1/79 of twice its length, as in test_forces.py."""
    weak = [wall("W", (0, 0), (0, 3), 1.0, (0, 2.85), load_bearing=True), slab("S", box(-0.5, 0, 4.6, 3), 3, 0.15)]
    tipping = [slab("T", box(20, 0, 32, 6), 3, 0.2), column("P", 20.2, 3)]
    built = Derived([*weak, *tipping], {"slab": {"dead_kPa": 15.5, "live_kPa": 0}})
    assert said(built.joint("P"), "unbelievable_forces")
    assert {d.kind for d in built.loads.in_slab(built["S"], factors_of("EC2")).provenance.doubts} == {"idealisation"}

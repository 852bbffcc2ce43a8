"""Parts whose supports are not found put what carries them in doubt."""

import pytest
from shapely import box

import loadpath
from kit.codes import factors_of
from kit.elements import beam, column, footing, slab
from kit.frames import Derived, flat_slabs, said
from kit.runs import GIVEN, small_floor
from loadpath.geometry.elements import Finish
from loadpath.geometry.model import Unweighed

COARSE = {"loads": {"mesh_m": 1.0}}
STAIR = Unweighed("stair East", box(-3.2, 1, -0.2, 4), 3.0, 6.0)


def doubted(provenance):
    return any(doubt.kind == "load_left_out" for doubt in provenance.doubts)


def test_a_stair_is_a_doubt_near_it_and_below_but_not_far_away_or_above():
    built = Derived(flat_slabs((4, 1), 3), {"loads": {"mesh_m": 1.0}}, unweighed=(STAIR,))
    assert all(doubted(built.joint(id).provenance) for id in ("C1-00", "C1-01", "C2-00"))
    assert not any(doubted(built.joint(id).provenance) for id in ("C1-40", "C2-31", "C3-40"))
    assert doubted(built.loads.in_column(built["C1-00"], factors_of("EC2"))[0].top.provenance)
    assert [doubted(built.footing(id)[0].actions.provenance) for id in ("F00", "F40")] == [True, False]
    assert any("stair East" in note for note in built.findings.notes)
    assert built.on_all_footings_kN() == pytest.approx(3 * (24.4 * 6.4 * 9.5 + 10 * 11.2))


@pytest.mark.parametrize("z", [3.6, 5.5])
def test_a_roof_on_props_that_are_not_modelled_is_a_doubt_on_the_floor_under_it(z):
    built = Derived(flat_slabs((1, 1)), unweighed=(Unweighed("roof R", box(1, 1, 5, 5), z, z + 1),))
    assert doubted(built.joint("C1-00").provenance)


def test_a_stair_that_stands_clear_is_no_doubt():
    built = Derived(flat_slabs((1, 1)), unweighed=(Unweighed("stair Garden", box(9, 0, 12, 2), 0, 3),))
    assert not built.joint("C1-10").provenance.doubts
    assert not any("Garden" in note for note in built.findings.notes)


def test_a_floor_on_no_support_is_a_doubt_and_a_screed_on_a_raft_is_not():
    raised = Derived(flat_slabs((1, 1)), finishes=(Finish("P", box(0, 0, 6, 6), 4.5, 0.04),))
    assert "guessed_supports" in {doubt.kind for doubt in raised.joint("C1-00").provenance.doubts}
    elements = [*flat_slabs((1, 1), footings=False), footing("R", 3, 3, (8, 8))]
    screeded = Derived(elements, finishes=(Finish("P", box(0, 0, 6, 6), 0.0, 0.08),))
    assert not any(load.actions.provenance.doubts for load in screeded.footing("R"))


@pytest.mark.parametrize(("ifc_class", "material"), [("IfcStairFlight", "Concrete"), ("IfcSlab", "Timber")])
def test_a_pass_comes_back_once_the_project_allows_for_the_load(ifc_class, material):
    model = small_floor()
    model.prism(ifc_class, "Annex", box(-13.5, 4, -0.5, 6), (2.8, 3.0), material=material)

    def status(**loads):
        results = loadpath.check(model.file, {"codes": {"punching": ["EC2"]}, "slab": GIVEN, "loads": loads})
        id = next(e.id for e in results.model.elements if e.name == "C4")
        return next(r.status for r in results.results if (r.element, r.check) == (id, "punching"))

    line = {"select": "S1", "points": [[-0.4, 4], [-0.4, 6]], "dead_kN_m": 5}
    # Until then the slab's edge takes the whole of the annex, which is over 100 kN beside this column.
    assert (status(), status(line=[line]), status(line=[line], allowed_for=["* Annex"])) == ("fail", "fail", "pass")


def test_a_planted_column_is_a_doubt_however_small_its_section():
    built = Derived(flat_slabs((1, 1)), unweighed=(Unweighed("column P", box(2.9, 2.9, 3.1, 3.1), 3, 6),))
    assert doubted(built.joint("C1-00").provenance)


@pytest.mark.parametrize(("posts_at", "hangs"), [((-2.1,), True), ((-2.1, -0.6), False)])
def test_a_balcony_behind_a_thermal_break_loads_the_floor_unless_it_stands_alone(posts_at, hangs):
    posts = [column(f"P{x}{y}", x, y, (0.2, 0.2)) for x in posts_at for y in (1.2, 4.8)]
    built = Derived([*flat_slabs((3, 1)), slab("B", box(-2.28, 1, -0.28, 5), 3, 0.2), *posts], COARSE)
    assert [bool(said(built.joint(id), "guessed_supports")) for id in ("C1-00", "C1-30")] == [hangs, False]
    assert built.on_all_footings_kN() == pytest.approx((18.4 * 6.4 + 8 * hangs) * 9.5 + 8 * 11.2)


def test_a_balcony_that_is_cast_against_a_beam_is_followed_by_the_analysis():
    balcony = [slab("B", box(-2.2, 1, -0.2, 5), 2.7, 0.15), beam("E", (0, 0), (0, 6), 0.4, 0.7)]
    built = Derived([*flat_slabs((1, 1)), *balcony], COARSE)
    assert not built.joint("C1-00").provenance.doubts
    loaded_m2 = built.table("Balance of the building")[1]["Q (kN)"] / 3 - 6.4**2
    assert 8 <= loaded_m2 <= 8 + 0.4 * 6  # once, though the top of the beam may count with it


def test_a_balcony_with_no_posts_is_tied_across_its_thermal_break():
    built = Derived([*flat_slabs((1, 1)), slab("B", box(-2.28, 1, -0.28, 5), 3, 0.2)], COARSE)
    assert "gap of 80 mm" in said(built.joint("C1-00"), "idealisation")
    assert built.on_all_footings_kN() == pytest.approx((6.4**2 + 8) * 9.5 + 4 * 11.2)


def test_a_stair_of_known_weight_is_put_on_the_floor_beside_it():
    stair = Unweighed("stair East", box(-3.2, 1, -0.2, 4), 3.0, 4.5, (50.0, 27.0))
    built = Derived(flat_slabs((1, 1)), COARSE, unweighed=(stair,))
    assert built.on_all_footings_kN() == pytest.approx(6.4**2 * 9.5 + 4 * 11.2 + 77)
    assert "stair East" in said(built.joint("C1-00"), "guessed_supports")
    assert not doubted(built.joint("C1-00").provenance)

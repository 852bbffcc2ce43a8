"""Joints that look better than they are: a 400 mm column under a 240 mm slab of C30/37, with d = 200 mm."""

import math

import pytest
import shapely
from shapely import box

from kit.elements import column, slab, wall
from kit.joints import ALL_CODES, FIELD, moved, one_joint, results_of

ELL = box(0, 0, 1, 0.2) | box(0, 0, 0.2, 1)
VOIDS = {
    "slot": (FIELD - box(-0.05, -0.6, 0.05, 0.6), None),
    "slot from the edge": (FIELD - box(-0.05, -11, 0.05, 0.1), None),
    "duct": (FIELD - box(-0.08, -0.08, 0.08, 0.08), None),
    "corner of a shaft": (FIELD - box(-0.12, -0.12, 2, 2), None),
    "L round a shaft": (FIELD - box(0.2, 0.2, 3, 3), ELL),
    "L in a re-entrant corner": (FIELD - box(0.2, 0.2, 11, 11), ELL),
}


def test_unverified_load_factors_are_listed():
    elements = [slab("S", FIELD, thickness=0.24), column("C", 5, 5), wall("W", (0, 0), (-10, 0))]
    results = results_of(elements, {"C": [(100, 0, 0)], "W": [(50, 0, 0)]})
    assert {r.check for r in results if "load factors" in r.unverified} == {"punching", "wall_punching"}


@pytest.mark.parametrize("void", VOIDS)
def test_void_through_the_middle_of_a_column_turns_with_the_model(void):
    outline, section = VOIDS[void]
    joint = {"outline": outline, "support": column("C", 0, 0, z=(0, 2.76), section=section), "load": [(60, 9, -4)]}
    here = one_joint(**joint)
    for degrees, mirrored in ((90, False), (197, False), (41, True)):
        there = one_joint(**moved(joint, degrees, mirrored))
        for code in ALL_CODES:
            assert there[code].utilisation == pytest.approx(here[code].utilisation, rel=1e-4)
            assert there[code].status == "review"
            assert shapely.covers(outline.buffer(1e-4), here[code].plan[0].geometry)


def test_face_along_a_notch_adds_nothing_to_the_loaded_area():
    # The lower face of the L's leg lies on the notch's edge, and only 350 mm of the leg is under the slab.
    support = column("C", 0, 0, z=(0, 2.76), section=ELL)
    joint = {"outline": FIELD - box(0.35, 0, 15, 3), "support": support, "load": [(100, 9, -4)]}
    here = one_joint(**joint)["EC2"].utilisation
    turned = [one_joint(**moved(joint, degrees))["EC2"].utilisation for degrees in range(7, 360, 50)]
    assert turned == pytest.approx([here] * 8, rel=1e-6)


def test_slot_through_a_column_shades_both_sides():
    # The slot is 100 mm wide at the faces, 200 mm from the middle, so 150 mm at the contour.
    assert one_joint(VOIDS["slot"][0])["SP63"].values["u_m"] == pytest.approx(2.4 - 2 * 0.15, rel=1e-4)


@pytest.mark.parametrize("weak", ["S", "T"])
def test_weaker_concrete_beyond_a_seam_governs(weak):
    others, override = [slab("T", box(0, -10, 10, 10), thickness=0.24)], [{"select": weak, "concrete": "B15"}]
    result = one_joint(box(-10, -10, 0, 10), others=others, override=override)["SP63"]
    assert (result.status, result.utilisation) == ("fail", pytest.approx(400e3 / (2400 * 200 * 0.75)))


def test_perimeter_through_unlike_slabs_takes_the_worst_of_each():
    others, override = [slab("T", box(0, -10, 10, 10), thickness=0.28)], [{"select": "T", "concrete": "B15"}]
    keys = {"d_mm": None, "cover_mm": 25, "bar_mm": 15, "codes": ["SP63"]}
    result = one_joint(box(-10, -10, 0, 10), others=others, override=override, **keys)["SP63"]
    assert (result.status, result.utilisation) == ("fail", pytest.approx(400e3 / (2400 * 200 * 0.75)))


@pytest.mark.parametrize(("thickness", "status"), [(0.205, "review"), (0.22, "pass")])
def test_depth_meant_for_a_thicker_slab(thickness, status):
    assert {result.status for result in one_joint(thickness=thickness).values()} == {status}


STUDS = {"steel": "studs", "bar_mm": 12, "legs": 20, "rows": 9, "first_mm": 80, "spacing_mm": 60, "fy_MPa": 500}
STUDS = {f"punching_{key}": value for key, value in STUDS.items()}
V_RDC = 0.12 * 2 * 30 ** (1 / 3)


@pytest.mark.parametrize(
    ("apart", "u_out"),
    # The outer perimeter lies 860 mm from the faces. Halfway to a neighbour 1.5 m off is 550 mm from them.
    [(1.5, 1200 + 860 * (math.pi + 2 * math.asin(550 / 860))), (3.0, 1600 + 860 * math.tau)],
)
def test_zones_of_shear_steel_that_overlap_lose_their_common_perimeter(apart, u_out):
    elements = [slab("S", FIELD, thickness=0.24), column("A", 0, 0), column("B", apart, 0)]
    for result in results_of(elements, {"A": [(780, 0, 0)], "B": [(780, 0, 0)]}, codes=["EC2"], **STUDS):
        assert result.values["outer_utilisation"] == pytest.approx(780e3 / (u_out * 200 * V_RDC))
        assert result.status == ("fail" if apart == 1.5 else "pass")


def test_thinner_slab_beyond_shear_steel_sets_the_outer_depth():
    # It begins 1.1 m from the face. With d = 140 mm, the perimeter lies 560 + 210 mm out.
    thin, keys = slab("T", box(1.3, -10, 10, 10), thickness=0.18), {"d_mm": None, "cover_mm": 25, "bar_mm": 15}
    result = one_joint(box(-10, -10, 1.3, 10), (780, 0, 0), others=[thin], codes=["EC2"], **STUDS, **keys)["EC2"]
    assert (result.status, result.utilisation) == (
        "fail",
        pytest.approx(780e3 / ((1600 + 770 * math.tau) * 140 * V_RDC)),
    )


def test_large_opening_that_the_perimeter_reaches_is_no_worse_than_no_slab_there():
    atrium, edge = FIELD - box(0.55, -4, 4, 4), box(-10, -10, 0.55, 10)
    used = [one_joint(outline, (300, 0, 0), codes=["EC2"])["EC2"].utilisation for outline in (atrium, edge)]
    assert used == pytest.approx([300e3 / ((800 + 400 * math.pi) * 200 * V_RDC)] * 2)


def test_overhang_leaves_the_face_no_worse_off():
    # Flush: β = (1200 + 400π)/(800 + 400π), and u0 = 400 + 3·200.
    keys = STUDS | {"codes": ["EC2"]}
    flush, overhung = (one_joint(box(west, -10, 10, 10), (400, 0, 0), **keys)["EC2"] for west in (-0.2, -0.5))
    stress = (1200 + 400 * math.pi) / (800 + 400 * math.pi) * 400e3 / (1000 * 200)
    assert [one.values["vEd0_MPa"] for one in (flush, overhung)] == pytest.approx([stress] * 2, rel=1e-5)


def test_column_half_in_a_large_opening_is_an_edge_column():
    result = one_joint(FIELD - box(0, -3, 4, 3), (100, 0, 0), column("C", 0, 0, z=(0, 2.76)), codes=["SNiP"])["SNiP"]
    assert (result.status, result.values["u_m"]) == ("pass", pytest.approx(0.6 + 2 * 0.3))


def test_close_columns_that_stand_on_a_slab_share_a_perimeter():
    planted = [column("A", 0, 0, z=(3, 6)), column("B", 0.5, 0, z=(3, 6))]
    elements = [slab("S", FIELD, thickness=0.24), column("C", 5, 5), *planted]
    results = results_of(elements, {"A": [(500, 0, 0)], "B": [(500, 0, 0)]}, codes=["SP63"])
    both = pytest.approx(1000e3 / (2 * (1100 + 600) * 200 * 1.34))
    assert [(r.status, r.utilisation) for r in results if r.element != "C"] == [("fail", both)] * 2


def test_wall_end_with_no_load_is_a_review():
    elements = [slab("S", FIELD, thickness=0.24), wall("W", (0, 0), (10, 0))]
    (result,) = results_of(elements, {"W": [(0, 0, 0)]}, codes=["SP63"])
    assert result.status == "review"


def test_moment_cap_that_hides_another_combination_is_said():
    # The second has kF = 0.31 and kM = 0.78: 0.47 with the cap, and 1.09 without.
    result = one_joint(load=[(400, 0, 0), (200, 200, 0)])["SP63"]
    assert (result.combination, any("moment cap" in text for text in result.warnings)) == ("ULS1", True)
    assert not one_joint(load=[(400, 0, 0), (200, 20, 0)])["SP63"].warnings


def test_sketch_draws_only_real_edges_as_edges():
    outline = box(-0.2, -10, 10, 10) - box(0.5, -0.1, 0.7, 0.1)
    shapes = one_joint(outline, (100, 0, 0))["ACI318"].sketches[0].shapes
    border, edges, cross = (shape.geometry for shape in shapes[:3])
    half = border.bounds[3]
    assert edges.length == pytest.approx(2 * half + 0.8, rel=1e-4)
    assert border.length == pytest.approx(2 * half + 2 * (half + 0.2))
    assert cross.length == pytest.approx(0.4 * math.sqrt(2))

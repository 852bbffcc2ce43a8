"""Punching in tiny models: a 400 mm column under a 240 mm slab of C30/37, with d = 200 mm."""

import math
from dataclasses import replace

import pytest
from shapely import Point, affinity, box

from kit.elements import beam, column, slab, wall
from kit.joints import ALL_CODES, FIELD, moved, one_joint, random_joint, results_of
from kit.questions import kinds
from loadpath.geometry.elements import Material, Tier

V_RDC = 0.12 * 2 * 30 ** (1 / 3)
RBT = 1.34  # B37, between 1.30 and 1.40
PLAIN = {
    "EC2": 400e3 / ((1600 + 800 * math.pi) * 200 * V_RDC),
    "ACI318": 400e3 / (2400 * 200 * 0.75 * 0.33 * math.sqrt(30)),
    "SP63": 400e3 / (2400 * 200 * RBT),
    "SNiP": 400e3 / (2400 * 200 * RBT),
}


def statuses(results):
    return {result.status.value for result in results.values()}


@pytest.mark.parametrize("code", PLAIN)
def test_plain_joint_passes_with_nothing_assumed(code):
    result = one_joint(load=[(300, 0, 0), (400, 0, 0)])[code]
    assert (result.status, result.assumed, result.combination) == ("pass", (), "ULS2")
    assert (result.check, result.related, result.place) == ("punching", ("S",), "S")
    assert (result.utilisation, result.values["V_kN"], result.values["d_m"]) == pytest.approx((PLAIN[code], 400, 0.2))
    assert result.plan[0].geometry.length == pytest.approx(result.values["u_m"], rel=1e-3)


def test_only_the_code_that_reads_the_steel_ratio_assumes_it():
    results = one_joint(rho_percent=None)
    assert {code for code, result in results.items() if result.status == "review"} == {"EC2"}


def test_keys_on_the_column_describe_the_slab_there():
    override = [{"select": "C", "concrete": "B60", "slab_concrete": "B25", "d_mm": 180}]
    assert one_joint(override=override)["SP63"].utilisation == pytest.approx(400e3 / (2320 * 180 * 1.05))


def test_round_column_follows_its_moment():
    for degrees in (0, 30, 225):
        moments = (50 * math.cos(math.radians(degrees)), 50 * math.sin(math.radians(degrees)))
        support = column("C", 0, 0, diameter=0.57)
        result = one_joint(load=(360, *moments), support=support, concrete="B25", d_mm=180)["SP63"]
        assert result.utilisation == pytest.approx(1.10782, rel=1e-5)


@pytest.mark.parametrize("seed", range(12))
def test_turning_and_mirroring_change_nothing(seed):
    joint = random_joint(seed)
    here, there = one_joint(**joint), one_joint(**moved(joint, 29.3 * seed + 11, seed % 2, (321.7, -88.1)))
    for code in ALL_CODES:
        assert there[code].utilisation == pytest.approx(here[code].utilisation, rel=1e-6)
        assert (there[code].status, there[code].fix) == (here[code].status, here[code].fix)


@pytest.mark.parametrize("seed", range(4))
def test_more_load_is_never_safer(seed):
    joint = random_joint(seed)
    light, heavy = (one_joint(**joint | {"load": tuple(k * f for f in joint["load"][0])}) for k in (0.2, 0.3))
    assert all(heavy[code].utilisation == pytest.approx(1.5 * light[code].utilisation) for code in ALL_CODES)


@pytest.mark.parametrize("load", [(-100, 0, 0), [(300, 0, 0), (-1, 0, 0)], (0, 0, 0), (0, 20, 0)], ids=str)
def test_uplift_or_no_force_never_passes(load):
    assert statuses(one_joint(load=load)) == {"review"}


def test_heavy_uplift_fails():
    assert statuses(one_joint(load=(-2000, 0, 0))) == {"fail"}


@pytest.mark.parametrize("load", [[], (math.nan, 0, 0), (100, math.inf, 0)], ids=str)
def test_missing_load_is_not_checked(load):
    assert statuses(one_joint(load=load)) == {"not_checked"}


def test_perimeter_wholly_cut_fails():
    outline = FIELD - box(0.5, -0.8, 0.6, 0.8) - box(-0.6, -0.8, -0.5, 0.8) - box(-2, 1, 2, 1.1) - box(-2, -1.1, 2, -1)
    for result in one_joint(outline, (1, 0, 0)).values():
        assert (result.status, result.utilisation, result.values["u_m"]) == ("fail", None, 0)
        assert "nothing of the perimeter" in result.reason


def test_abutting_slabs_have_no_free_edge():
    results = one_joint(box(-10, -10, 0.1, 10), others=[slab("T", box(0.1, -10, 10, 10), thickness=0.24)])
    assert results["EC2"].utilisation == pytest.approx(PLAIN["EC2"])


def test_thinner_slab_in_the_perimeter_sets_the_depth():
    thin = slab("T", box(0.5, -10, 10, 10), thickness=0.18)
    results = one_joint(box(-10, -10, 0.5, 10), (100, 0, 0), others=[thin], d_mm=None, cover_mm=25, bar_mm=15)
    assert (results["EC2"].values["d_m"], results["EC2"].related) == (pytest.approx(0.14), ("S", "T"))
    assert (results["SP63"].values["d_m"], results["SP63"].status) == (pytest.approx(0.2), "pass")


def test_voided_slab_is_a_review_until_it_is_said_to_be_solid():
    elements = [slab("S", FIELD, thickness=0.24, voided=True), column("C", 0, 0)]
    for keys, status in (({}, "review"), ({"solid_at_columns": True}, "pass")):
        assert {result.status for result in results_of(elements, {"C": [(300, 0, 0)]}, **keys)} == {status}


@pytest.mark.parametrize(("side", "governs"), [(0.8, "outside head"), (2.4, "inside head")])
def test_drop_panel_is_checked_inside_and_outside(side, governs):
    panel = slab("P", box(-side / 2, -side / 2, side / 2, side / 2), top=2.76, thickness=0.15)
    result = one_joint(others=[panel])["SP63"]
    inside, outside = 400e3 / (4 * 750 * 350 * RBT), 400e3 / (4 * (1000 * side + 200) * 200 * RBT)
    assert result.values["inside_head_utilisation"] == pytest.approx(inside)
    assert result.values["outside_head_utilisation"] == pytest.approx(outside)
    assert (result.utilisation, result.values["governs"]) == (pytest.approx(max(inside, outside)), governs)
    assert (result.status, result.related) == ("pass", ("S", "P"))


def test_round_capital_is_an_exact_circle():
    shaft = column("C", 0, 0, diameter=0.4, z=(0, 2.76))
    top = Point(0, 0).buffer(0.5, 64)
    support = replace(shaft, plan=top, capital=(Tier(2.4, 2.76, shaft.section, top),))
    values = one_joint(support=support)["EC2"].values
    assert values["outside_head_utilisation"] == pytest.approx(400e3 / (math.pi * 1800 * 200 * V_RDC), rel=1e-3)


def test_close_columns_share_a_perimeter():
    elements = [slab("S", FIELD, thickness=0.24), column("A", 0, 0), column("B", 0.5, 0)]
    for force, status in ((300, "review"), (500, "fail")):
        for result in results_of(elements, {"A": [(force, 0, 0)], "B": [(force, 0, 0)]}, codes=["SP63"]):
            assert result.utilisation == pytest.approx(2e3 * force / (2 * (1100 + 600) * 200 * RBT))
            assert (result.status, "shared_perimeter" in kinds(result)) == (status, True)


def test_beams_and_walls_are_said():
    one_way, two_way = [beam("X", (0, 0), (6, 0))], [beam("X", (0, 0), (6, 0)), beam("Y", (0, 0), (0, 6))]
    in_wall = [wall("W", (0, 0), (5, 0), load_bearing=True)]
    for others, said, overloaded in (
        (one_way, "a beam", "fail"),
        (two_way, "2 beams", "not_checked"),
        (in_wall, "in a wall", "not_checked"),
    ):
        for force, status in ((300, "review"), (900, overloaded)):
            result = one_joint(load=(force, 0, 0), others=others, codes=["EC2"])["EC2"]
            kind = "slab_share" if status == "not_checked" else "beams_at_column"
            assert (result.status, kinds(result), said in str(result.doubts[0])) == (status, {kind}, True)


def test_second_opinions_stand_beside_interior_joints_only():
    assert one_joint()["ACI318"].comparisons[0].title == "Second opinions"
    assert one_joint(box(-0.2, -10, 10, 10))["ACI318"].comparisons == ()


def test_wall_ends_and_corners():
    elements = [slab("S", FIELD, thickness=0.22), wall("A", (0, 0), (4.1, 0)), wall("B", (4, -0.1), (4, -10))]
    results = results_of(elements, {"A": [(150, 0, 10)], "B": [(50, 0, 0)]}, codes=["SP63"], concrete="B25", d_mm=180)
    assert {(r.element, r.check, r.code) for r in results} == {("A", "wall_punching", "SP63")}
    end, corner = results
    assert (end.place, end.status, end.utilisation) == ("S, end 1", "pass", pytest.approx(0.853219))
    assert corner.utilisation == pytest.approx(200e3 / ((980 + 200 * math.sqrt(2)) * 180 * 1.05))


def test_wall_ends_and_corners_to_the_eurocodes_and_aci():
    # The last 300 mm of a 200 mm wall, with d = 200 mm. The corner takes the force on both its walls.
    elements = [slab("S", FIELD, thickness=0.24), wall("A", (0, 0), (4.1, 0)), wall("B", (4, -0.1), (4, -10))]
    codes = ["EC2", "EC2-2023", "ACI318", "ACI318-19"]
    results = results_of(elements, {"A": [(150, 0, 0)], "B": [(50, 0, 0)]}, codes=codes)
    end, corner = ({r.code: r for r in results if kind in r.place} for kind in ("end", "corner"))
    assert end["EC2"].utilisation == pytest.approx(1.35 * 150e3 / ((800 + 400 * math.pi) * 200 * V_RDC))
    assert corner["EC2"].utilisation == pytest.approx(1.2 * 200e3 / ((600 + 200 * math.pi) * 200 * V_RDC))
    assert end["EC2-2023"].values["tau_Ed_MPa"] == pytest.approx(1.4 * 150e3 / ((800 + 100 * math.pi) * 200))
    assert corner["EC2-2023"].values["tau_Ed_MPa"] == pytest.approx(1.2 * 200e3 / ((600 + 50 * math.pi) * 200))
    for code in codes[2:]:
        assert end[code].utilisation == pytest.approx(150e3 / (1200 * 200 * 0.75 * 0.33 * math.sqrt(30)))
        assert corner[code].utilisation == pytest.approx(200e3 / (800 * 200 * 0.75 * 0.33 * math.sqrt(30)))


def test_masonry_wall_end_does_not_clamp_the_slab():
    brick = wall("A", (0, 0), (10, 0), material=Material("Brick", "masonry"), load_bearing=True)
    (result,) = results_of([slab("S", FIELD, thickness=0.24), brick], {"A": [(40, 0, 50)]}, codes=["ACI318"])
    assert abs(result.values["My_kNm"]) == pytest.approx(40 * 0.1)


def test_failing_wall_end_is_told_the_least_depth():
    # 300e3 ≤ 1.05·3·(200 + h0)·h0 needs h0 = 224.4 mm.
    elements = [slab("S", FIELD, thickness=0.22), wall("A", (0, 0), (10, 0))]
    (result,) = results_of(elements, {"A": [(300, 0, 0)]}, codes=["SP63"], concrete="B25", d_mm=180)
    assert (result.status, "270 mm deep (d_mm = 230)" in result.fix) == ("fail", True)


@pytest.mark.parametrize("degrees", [0, 31, 90, 200])
def test_wall_end_under_the_edge_of_a_slab(degrees):
    # The slab stops at the wall's centre line, so one leg and half the end are left.
    tip = (4 * math.cos(math.radians(degrees)), 4 * math.sin(math.radians(degrees)))
    elements = [slab("S", affinity.rotate(box(-9, 0, 4, 9), degrees, (0, 0))), wall("A", (0, 0), tip)]
    (result,) = results_of(elements, {"A": [(50, 0, 0)]}, codes=["SP63"], d_mm=180)
    assert result.values["u_m"] == pytest.approx(1.5 * 0.38)


def test_column_that_stands_on_a_slab_punches_it_too():
    elements = [slab("S", FIELD, thickness=0.24), column("C", 5, 5), column("T", 0, 0, z=(3, 6))]
    results = results_of(elements, {"C": [(100, 0, 0)], "T": [(400, 0, 0)]}, codes=["EC2", "SP63"])
    standing = {r.code: (r.check, r.status, r.utilisation) for r in results if r.element == "T"}
    assert standing["SP63"] == ("transfer_punching", "pass", pytest.approx(PLAIN["SP63"]))
    assert standing["EC2"] == ("transfer_punching", "review", pytest.approx(PLAIN["EC2"]))


def test_beta_given_for_the_interior_does_not_pass_an_edge():
    edge = {"outline": box(-0.2, -10, 10, 10), "load": (100, 20, 0)}
    assert one_joint(punching_beta=1.15)["EC2"].utilisation == pytest.approx(1.15 * PLAIN["EC2"])
    assert one_joint(**edge, punching_beta=1.15)["EC2"].status == "review"
    assert one_joint(**edge, punching_beta="simplified")["EC2"].values["beta"] == 1.4

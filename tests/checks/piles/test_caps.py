"""The concrete of pile caps in a model."""

import math
from dataclasses import replace

import pytest
from pytest import approx
from shapely import Polygon, affinity

from kit.elements import column, footing, wall
from kit.footings import context_of, forces, results_in
from kit.piles import FOUR, cap, checked, piles_at, project_of, square
from loadpath.geometry.elements import Tier

CODES = ["GB50007", "TCVN10304", "EC7"]
NINE = [*cap((3.2, 3.2), (-2, -0.9)), *piles_at([(x, y) for x in (-1.2, 0, 1.2) for y in (-1.2, 0, 1.2)])]
CHECKS = ("bending", "one_way_shear", "footing_punching", "pile_punching")
WEIGHTLESS = {"gamma_mean_kN_m3": 0}


def test_the_published_cap_on_nine_piles():
    found = checked(NINE, {"C1": forces(4050 / 1.2)}, footing={"concrete": "C25"})
    bending, shear, by_column, by_pile = (found["F", check].values for check in CHECKS)
    assert (bending["M_kNm"], bending["resistance_kNm"]) == approx((1282.5, 0.003 * 3.2 * 360000 * 0.9))
    assert (shear["V_kN"], shear["resistance_kN"]) == approx((1350, 3843.5), rel=0.002)
    assert (by_column["Fl_kN"], by_column["resistance_kN"]) == approx((3600, 5474), rel=0.002)
    assert (by_pile["Fl_kN"], by_pile["resistance_kN"]) == approx((450, 1423.3), rel=0.002)
    assert {found["F", check].status for check in CHECKS} == {"pass"}


def test_the_same_cap_to_the_eurocode_and_tcvn():
    keys = {"footing": {"concrete": "C25/30", **WEIGHTLESS}}
    ec, tcvn = (checked(NINE, {"C1": forces(4050 / 1.2)}, code, **keys) for code in ("EC7", "TCVN10304"))
    # k = 1.447, so vRd,c = 0.12·k·7.5^⅓ = 0.340 MPa, and 2d/a = 2.667.
    assert ec["F", "one_way_shear"].values["resistance_kN"] == approx(340 * 2.667 * 3.2, rel=0.002)
    assert ec["F", "footing_punching"].values["resistance_kN"] == approx(340 * 2.667 * (2 + 1.5 * math.pi), rel=0.002)
    # Rbt = 1.15 MPa, on four sides of 0.5 + 0.75 m.
    assert tcvn["F", "footing_punching"].values["resistance_kN"] == approx(1150 / 0.75 * 5, rel=0.002)


@pytest.mark.parametrize("code", CODES)
def test_a_thin_cap_fails_and_says_how_thick_it_must_be(code):
    thin, actions = [*cap(z=(-2, -1.6)), *piles_at(FOUR)], {"C1": forces(2500)}
    result = checked(thin, actions, code, footing=WEIGHTLESS)["F", "footing_punching"]
    more = int(result.fix.split()[-2]) / 1000
    for depth, status in ((more, "pass"), (more - 0.05, "fail")):
        again = checked([*cap(z=(-2, -1.6 + depth)), *piles_at(FOUR)], actions, code, footing=WEIGHTLESS)
        assert again["F", "footing_punching"].status == status


def test_two_columns_outside_their_piles_make_the_cap_hog():
    elements = [*cap((5, 1), columns=[(-2, 0), (2, 0)]), *piles_at([(-1, 0), (1, 0)])]
    found = checked(elements, {"C1": forces(500), "C2": forces(500)})
    assert (found["F", "bending"].values["face"], found["F", "bending"].values["M_kNm"]) == ("top", approx(600))
    assert found["F", "one_way_shear"].values["V_kN"] == approx(600)


def test_two_columns_between_their_piles():
    elements = [*cap((5, 1), columns=[(-1, 0), (1, 0)]), *piles_at([(-2, 0), (2, 0)])]
    found = checked(elements, {"C1": forces(500), "C2": forces(500)})
    assert (found["F", "bending"].values["M_kNm"], found["F", "one_way_shear"].values["V_kN"]) == approx((600, 600))


def test_a_wall_along_the_cap_bends_it_between_the_piles():
    elements = [
        footing("F", 0, 0, (5, 1), (-2, -1)),
        wall("W", (-2, 0), (2, 0), z=(-1, 3)),
        *piles_at([(-2, 0), (2, 0)]),
    ]
    assert checked(elements, {"W": forces(1000)})["F", "bending"].values["M_kNm"] == approx(1200 * 4 / 8)


def test_a_cap_on_three_piles_bends_towards_each():
    corners = [(math.cos(turn), math.sin(turn)) for turn in (0.3, 0.3 + 2 * math.pi / 3, 0.3 + 4 * math.pi / 3)]
    plan = Polygon(corners).buffer(0.4, join_style="bevel").buffer(0.1, join_style="mitre")
    found = checked([*cap(plan=plan), *piles_at(corners, diameter=0.4)], {"C1": forces(1500)})
    assert found["F", "bending"].values["M_kNm"] == approx(600 * 0.75, rel=0.05)
    assert found["F", "pile_punching"].values["Fl_kN"] == approx(600)


def test_required_steel_is_enough_when_it_is_given_back():
    keys = {"footing": {"rho_percent": None}, "design": {"reinforcement": "required"}}
    sized = checked(NINE, {"C1": forces(6000)}, **keys)["F", "bending"]
    assert sized.status == "pass" and "both ways, bottom" in sized.requires and sized.steel[0].mass_kg > 100
    given = checked(NINE, {"C1": forces(6000)}, footing={"rho_percent": sized.values["required_rho_percent"]})
    assert 0.8 < given["F", "bending"].utilisation <= 1


@pytest.mark.parametrize("code", CODES)
def test_turning_the_model_changes_nothing(code):
    def results(turn):
        def turned(shape):
            return affinity.rotate(shape, turn, origin=(5, 7), use_radians=True)

        piles = [replace(p, plan=turned(p.plan)) for p in piles_at([(-1, -0.7), (1, -0.7), (1.1, 0.7), (-0.9, 0.8)])]
        base = footing("F", 0, 0, (3, 2.4), (-2, -1), turned(affinity.scale(square(0, 0, 1), 3, 2.4)))
        stem = column("C1", 0, 0, z=(-1, 3), section=turned(square(0.2, 0.1, 0.5)))
        moment = {"My_kNm": 300 * math.cos(turn), "Mx_kNm": -300 * math.sin(turn)}
        return {
            k: r.utilisation for k, r in checked([base, stem, *piles], {"C1": forces(2000, **moment)}, code).items()
        }

    assert results(0.6) == approx(results(0), rel=2e-3)


def test_a_light_wall_over_a_pile_does_not_hide_its_punching():
    plain = [*cap(z=(-2, -1.5)), *piles_at(FOUR)]
    walls = [wall(f"W{y}", (-1.2, y), (1.2, y), z=(-1.5, 1)) for y in (-0.8, 0.8)]
    bare = checked(plain, {"C1": forces(3000)})["F", "pile_punching"]
    walled = checked([*plain, *walls], {"C1": forces(3000), **{one.id: forces(20) for one in walls}})
    assert walled["F", "pile_punching"].utilisation == approx(bare.utilisation, rel=0.02)


def test_a_pedestal_is_checked_at_its_own_face():
    low, high = square(0, 0, 2.4), square(0, 0, 0.8)
    base, stem = cap(z=(-2, -0.5))
    stepped = replace(base, tiers=(Tier(-2, -1.5, low, low), Tier(-1.5, -0.5, high, high)))
    found = checked([stepped, stem, *piles_at(FOUR)], {"C1": forces(2000)})
    assert (found["F", "bending"].values["M_kNm"], found["F", "bending"].values["h0_m"]) == approx((480, 0.4))
    assert [found["F", check].values["h0_m"] for check in CHECKS] == approx([0.4] * 4)


@pytest.mark.parametrize("code", CODES)
def test_twin_columns_punch_a_cap_together(code):
    elements = [*cap((3.2, 3.2), columns=[(-0.22, 0), (0.22, 0)], stem=0.4), *NINE[2:6], *NINE[7:]]
    found = checked(elements, {"C1": forces(1500), "C2": forces(1500)}, code, footing=WEIGHTLESS)
    assert found["F", "footing_punching"].values["Fl_kN"] == approx(3600)


@pytest.mark.parametrize(("code", "least"), [("GB50007", 0.15), ("TCVN10304", 0.1), ("EC7", 0.17)])
def test_bars_below_the_minimum_fail(code, least):
    """To EN 1992, 0.26·2.56/400."""
    result = checked(NINE, {"C1": forces(300)}, code, footing={"concrete": "C25/30", "rho_percent": 0.09})[
        "F", "bending"
    ]
    assert (result.status, result.fix) == ("fail", f"give it {least} % of bottom steel both ways")


def test_required_bars_grow_for_shear_and_are_not_asked_for():
    project = project_of("EC7", design={"reinforcement": "required", "steel": "B500"})
    project["footing"] = {"concrete": "C25/30", "cover_mm": 80, "structure": "concrete frame", **WEIGHTLESS}
    found = {x.check: x for x in results_in(context_of(NINE, {"C1": forces(5000)}, **project)) if x.element == "F"}
    assert {found[check].status for check in CHECKS} == {"pass"}
    assert found["footing_punching"].values["required_rho_percent"] > found["bending"].values["required_rho_percent"]

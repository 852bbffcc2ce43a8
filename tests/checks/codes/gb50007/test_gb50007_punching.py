"""Punching on real outlines, against the closed forms for rectangles."""

import math
from dataclasses import replace

import pytest
from shapely import Point, affinity, box

from kit.elements import footing
from loadpath.checks.analysis.forces import Action
from loadpath.checks.codes.gb50007.punching import check_pad
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import concrete
from loadpath.geometry.elements import Tier

C20 = concrete("C20")
FORCE = Action("ULS", "uls", 1000)


def square(side, x=0.0, y=0.0):
    return box(x - side / 2, y - side / 2, x + side / 2, y + side / 2)


@pytest.mark.parametrize("angle", [0, 0.6, 2.5])
def test_an_eccentric_pad_matches_the_worked_figures_at_any_angle(angle):
    base, column = (affinity.rotate(square(side, 70, 40), angle, use_radians=True) for side in (2, 0.4))

    def pressure(x, y):
        return 250 + 90 * ((x - 70) * math.cos(angle) + (y - 40) * math.sin(angle))

    working = check_pad(footing("F", 0, 0, z=(-0.5, 0), plan=base), column, FORCE, pressure, 0.45, C20).working
    assert (working["Fl_kN"], working["resistance_kN"]) == pytest.approx((196, 294.5), rel=0.005)


def test_a_step_punches_through_the_tier_under_it():
    tiers = (Tier(-0.9, -0.6, square(3), square(3)), Tier(-0.6, 0, square(1), square(1)))
    stepped = replace(footing("F", 0, 0, (3, 3), (-0.9, 0)), tiers=tiers)
    verdict = check_pad(stepped, square(0.4), FORCE, lambda x, y: 100, 0.85, C20)
    assert "step" in verdict.working.values["at"]
    assert verdict.utilisation == pytest.approx(100 * (9 - 1.5**2) / 4 / (770 * 1.25 * 0.25))


def test_a_narrow_pad_is_checked_in_one_way_shear():
    verdict = check_pad(footing("F", 0, 0, (4, 1.2), (-0.55, 0)), square(0.4), FORCE, lambda x, y: 1000 / 4.8, 0.5, C20)
    assert (verdict.clause, verdict.utilisation) == ("8.2.9", pytest.approx(450 / 462))


def test_a_taper_gives_a_trapezoid_to_the_shear_section():
    base = box(-2, -0.6, 2, 0.6)
    tiers = (Tier(-0.55, -0.3, base, base), Tier(-0.3, 0, base, square(0.5)))
    tapered = replace(footing("F", 0, 0, plan=base), tiers=tiers)
    working = check_pad(tapered, square(0.4), FORCE, lambda x, y: 200, 0.5, C20).working
    assert working["A0_m2"] == pytest.approx(1.2 * 0.2 + (1.2 + 0.5) / 2 * 0.3, rel=0.001)


def test_a_round_column_acts_as_the_square_of_equal_area():
    pad, circle = footing("F", 0, 0, (3, 3)), Point(0, 0).buffer(0.25, 16)
    ratios = [check_pad(pad, c, FORCE, lambda x, y: 111, 0.5, C20).utilisation for c in (circle, square(0.4429))]
    assert ratios[0] == pytest.approx(ratios[1], rel=0.001)


def test_a_raft_deducts_the_soil_under_the_cone_and_adds_the_moment():
    raft, action = footing("R", 0, 0, (20, 20)), replace(FORCE, My_kNm=100)
    verdict = check_pad(raft, square(0.5), action, lambda x, y: 80, 0.5, C20, shared=True)
    inertia = 0.5**3 / 6 + 0.5 / 6 + 0.5 / 2
    assert verdict.utilisation == pytest.approx(((1000 - 80 * 1.5**2) / (4 * 0.5) + 0.4 * 100 * 0.5 / inertia) / 770)


@pytest.mark.parametrize(("x", "y", "u", "k"), [(0, 0, 4, 1), (9.5, 0, 3, 1.1), (9.75, -9.75, 1.5, 1.2)])
def test_a_rafts_perimeter_runs_out_to_a_near_edge(x, y, u, k):
    raft = footing("R", 0, 0, (20, 20))
    working = check_pad(raft, square(0.5, x, y), FORCE, lambda x, y: 80, 0.5, C20, shared=True).working
    assert (working["u_m"], working["k_edge"]) == pytest.approx((u, k))


def test_a_column_on_a_narrow_combined_footing_is_not_relieved_by_the_whole_base():
    beam = footing("F", 0, 0, (12, 1.6))
    working = check_pad(beam, square(0.5), FORCE, lambda x, y: 150, 0.5, C20, shared=True).working
    assert (working["u_m"], working["soil_kN"]) == pytest.approx((3.2, 150 * 1.6))


@pytest.mark.parametrize(
    ("column", "force", "d_m", "cause"),
    [
        (square(0.4), -50, 0.5, "pulls on the footing"),
        (square(0.4, 5), 100, 0.5, "not stand"),
        (square(0.4), 100, 0.7, "fit"),
    ],
)
def test_refusals_name_their_cause(column, force, d_m, cause):
    with pytest.raises(OutsideMethod, match=cause):
        check_pad(footing("F", 0, 0), column, replace(FORCE, N_kN=force), lambda x, y: 100, d_m, C20)


def test_the_soil_cannot_push_harder_than_the_column():
    verdict = check_pad(footing("F", 0, 0, (3, 3)), square(0.4), FORCE, lambda x, y: 1e5 * (x > 1.49), 0.5, C20)
    assert verdict.working["Fl_kN"] == 1000


def test_nothing_punches_a_block_that_lies_within_the_perimeter():
    block = footing("F", 0, 0, (0.8, 0.8))
    assert check_pad(block, square(0.5), FORCE, lambda x, y: 1500, 0.5, C20, shared=True).utilisation == 0

"""The slip-circle search against closed forms, Taylor's stability numbers and a plain slice-by-slice sum."""

import math
from dataclasses import replace

import numpy as np
import pytest

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.slip.search import (
    Body,
    HorizontalLoad,
    Section,
    Stratum,
    StripLoad,
    slip_working,
    worst_circle,
)

LEVEL = ((-20.0, 0.0), (20.0, 0.0))
CLAY = (Stratum(0, 18, 0, 10),)
BASE = (Body(((-1, 0), (1, 0))),)
QUAY = Section(
    surface=((-40, 0), (0, 0), (0, 8), (50, 8)),
    strata=(Stratum(0, 18, 30, 0, 20), Stratum(-2, 18, 15, 15, 19)),
    bottom_m=-30,
    water=((0, 5), (6, 6)),
    strips=(StripLoad(6, 40, 20),),
    forces=(HorizontalLoad(0, 8, -30),),
    bodies=(Body(((0, -1), (6, -1), (6, 8), (0, 8)), 23),),
)


def slope(beta_deg, *strata, **more):
    return Section(((-40, 0), (0, 0), (10 / math.tan(math.radians(beta_deg)), 10), (70, 10)), strata, **more)


@pytest.mark.parametrize("method", ["bishop", "ordinary"])
@pytest.mark.parametrize("bodies", [(), BASE])
def test_a_strip_on_clay_carries_5_52_c(method, bodies):
    slip = worst_circle(Section(LEVEL, CLAY, strips=(StripLoad(-1, 1, 10),), bodies=bodies), method=method)
    assert slip.factor == pytest.approx(5.52, rel=1e-3)
    assert not slip.at_end


@pytest.mark.parametrize(
    ("beta", "phi", "number"), [(90, 0, 0.261), (75, 0, 0.219), (60, 0, 0.191), (45, 15, 0.083), (30, 15, 0.046)]
)
def test_a_slope_at_taylors_stability_number_has_a_factor_of_one(beta, phi, number):
    slip = worst_circle(slope(beta, Stratum(0, 20, phi, number * 20 * 10)))
    assert slip.factor == pytest.approx(1, abs=0.015 if phi else 0.004)
    assert slip.towards == -1


def test_a_sand_slope_stands_at_its_angle_of_friction():
    expected = math.tan(math.radians(35)) / math.tan(math.radians(25))
    assert worst_circle(slope(25, Stratum(0, 20, 35, 0))).factor == pytest.approx(expected, rel=2e-3)
    assert worst_circle(slope(25, Stratum(0, 20, 35, 0)), min_depth_m=2).factor > 1.02 * expected


def test_a_flat_clay_slope_fails_down_to_the_firm_bottom():
    slip = worst_circle(slope(20, Stratum(0, 20, 0, 40), bottom_m=-5))
    assert slip.at_bottom
    assert "deeper" in slip_working(slip, 1.2).warnings[0]


def test_a_thin_weak_layer_is_found():
    strong = Stratum(0, 19, 25, 30)
    slip = worst_circle(slope(30, strong, Stratum(-1.5, 19, 3, 2), replace(strong, top=-2.0)))
    assert min(z for _, z in slip.arc) == pytest.approx(-2, abs=0.05)


@pytest.mark.parametrize("water", [30.0, ((-40, -5), (-39.9, 12), (70, 12))])
def test_a_drowned_slope_acts_with_its_buoyant_weight(water):
    drowned = worst_circle(slope(60, Stratum(0, 17, 20, 20, 20), water=water))
    assert drowned.factor == pytest.approx(worst_circle(slope(60, Stratum(0, 10, 20, 20))).factor, rel=2e-3)


def test_a_quay_agrees_with_bishop_in_total_weights():
    slip = worst_circle(QUAY)
    (xc, zc), r = slip.centre, slip.radius_m
    assert all(math.dist(corner, slip.centre) <= r + 1e-6 for corner in QUAY.bodies[0].outline)
    edges = np.linspace(slip.arc[0][0], slip.arc[-1][0], 40001)
    x, b = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]
    z, sin = zc - np.sqrt(r**2 - (x - xc) ** 2), (x - xc) / r
    water = np.interp(x, (0, 6), (5, 6))

    def between(low, high):
        return np.maximum(high - np.maximum(low, z), 0)

    sea = 20 * between(-2, 0) + 10 * 5
    wall = 20 * between(-2, -1) + 23 * 9
    fill = 20 * between(-2, 6) + 18 * between(6, 8) + 20
    weight = b * (19 * between(-99, -2) + np.select([x < 0, x < 6], [sea, wall], fill))
    c, tan = np.where(z < -2, 15, 0), np.tan(np.radians(np.where(z < -2, 15, 30)))
    driving = np.sum(weight * (x - xc)) + 30 * (zc - 8) - 10 * 5**2 / 2 * (zc - 5 / 3)
    strength, factor = c * b + (weight - 10 * np.maximum(water - z, 0) * b) * tan, 1.0
    for _ in range(50):
        factor = r * np.sum(strength / (np.sqrt(1 - sin**2) + sin * tan / factor)) / driving
    assert (slip.factor, slip.driving_kNm_m) == pytest.approx((factor, driving), rel=2e-3)


def test_a_mirrored_and_shifted_section_gives_the_same_factor():
    def flip(points):
        return tuple((500 - x, z + 100) for x, z in reversed(points))

    mirrored = Section(
        flip(QUAY.surface),
        tuple(replace(soil, top=soil.top + 100) for soil in QUAY.strata),
        70,
        flip(QUAY.water),
        (StripLoad(460, 494, 20),),
        (HorizontalLoad(500, 108, 30),),
        (Body(flip(QUAY.bodies[0].outline)[::-1], 23),),
    )
    slip = worst_circle(mirrored)
    assert slip.factor == pytest.approx(worst_circle(QUAY).factor, rel=1e-3)
    assert slip.towards == 1


def test_more_load_is_never_safer():
    loads = (StripLoad(-1, 1, 30),)
    pushes = [Section(LEVEL, CLAY, strips=loads, forces=(HorizontalLoad(0, 0, h),), bodies=BASE) for h in (0, 5, 15)]
    factors = [worst_circle(section).factor for section in pushes]
    assert factors[0] > factors[1] > factors[2]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({}, "nothing drives"),
        ({"surface": LEVEL[::-1]}, "left to right"),
        ({"strata": (Stratum(0, math.nan, 0, 10),)}, "finite"),
        ({"strata": (Stratum(0, 18, 0, -1),)}, "cohesion"),
        ({"strips": (StripLoad(30, 31, 10),)}, "beyond the ends"),
        ({"bodies": (Body(((-1, -3), (1, -3))),), "bottom_m": -2}, "no slip circle fits"),
    ],
)
def test_impossible_sections_are_refused(change, cause):
    with pytest.raises(OutsideMethod, match=cause):
        worst_circle(replace(Section(LEVEL, CLAY), **change))


def test_a_circle_through_the_outcrop_of_a_weak_layer_is_not_lost_to_one_under_the_footing():
    section = Section(
        ((-60, 0), (0, 0), (9.9, 7.2), (70, 7.2)),
        (Stratum(0, 19, 14, 5), Stratum(2.9, 19, 21, 25)),
        strips=(StripLoad(17.5, 19, 70),),
        bodies=(Body(((17.5, 6.2), (19, 6.2))),),
    )
    # The weak layer alone, on a firm bottom, is a simple slope that the whole cannot be safer than.
    toe = (9.9 * 2.9 / 7.2, 2.9)
    alone = replace(section, surface=(toe, *section.surface[2:]), strata=section.strata[:1], bottom_m=2.9)
    assert worst_circle(section).factor <= 1.005 * worst_circle(alone).factor

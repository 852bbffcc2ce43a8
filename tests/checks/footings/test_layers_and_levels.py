"""Slivers of soil, footings at different levels, and the limits that the codes set beside their formulas."""

import math
import random

import pytest
from pytest import approx

from kit.footings import LOAM, checked, forces, ground, pad
from loadpath.checks.analysis.forces import Action
from loadpath.checks.codes.gb50007.anchors import rock_anchor
from loadpath.checks.codes.sp38.ice import ice_load
from loadpath.checks.codes.tcvn9362.statistics import shear_tests
from loadpath.checks.constants import overriding

CODES = ("TCVN9362", "GB50007")
FIRM = LOAM | {"phi_I_deg": 18, "c_I_kPa": 15, "base_friction": 0.3}
GOOD = FIRM | {"name": "Good", "phi_deg": 36, "phi_I_deg": 33, "fak_kPa": 500, "base_friction": 0.5}
WEAK = FIRM | {"name": "Weak", "phi_deg": 14, "phi_I_deg": 12, "fak_kPa": 150, "base_friction": 0.2}
LIGHT = {"gamma_mean_kN_m3": 20}


def test_a_crust_does_not_hide_the_edge_pressure_on_the_layer_under_it():
    soil = ground(GOOD | {"thickness_m": 1.52}, WEAK)
    result = checked(pad("F"), {"CF": forces(500, My_kNm=170)}, ground=soil, footing=LIGHT)["F", "bearing", "GB50007"]
    edge = 500 / 4 + 30 + 0.02 * 18.5 + 170 / (8 / 6)
    assert (result.status, result.utilisation) == ("fail", approx(edge / 1.2 / (150 + 1.6 * 18.5 * 1.02)))


@pytest.mark.parametrize("seed", range(6))
def test_a_sliver_of_good_soil_changes_no_ratio(seed):
    pick = random.Random(seed).uniform
    rows = forces(pick(400, 800), My_kNm=pick(0, 120), Hx_kN=pick(20, 90))
    rows += [Action("Quake", "sls", 500, My_kNm=pick(0, 120), seismic=True)]
    sliver = GOOD | ({"rock_MPa": 20, "psi_r": 0.3} if seed % 3 == 0 else {})
    water = pick(0.5, 5)

    def run(*under):
        soil = ground(WEAK | {"thickness_m": 1.5}, *under, water_depth_m=water)
        return checked(pad("F"), {"CF": rows}, ground=soil, footing={"provincial": True})

    plain, covered = run(WEAK), run(sliver | {"thickness_m": pick(0.002, 0.02)}, WEAK)
    for check in ("bearing", "capacity", "footing_sliding", "seismic"):
        for code in CODES:
            assert covered["F", check, code].utilisation >= 0.98 * plain["F", check, code].utilisation
            if check in ("bearing", "footing_sliding"):
                assert covered["F", check, code].utilisation <= 1.02 * plain["F", check, code].utilisation


def step(code, x, drop, *layers, **keys):
    elements = [*pad("F"), *pad("G", x, z=(-1.5 - drop, -0.9 - drop))]
    loads = {"CF": forces(500), "CG": forces(500)}
    results = checked(elements, loads, ground=ground(*layers or [FIRM]), footing=LIGHT | keys)
    assert ("G", "base_step", code) not in results
    return results.get(("F", "base_step", code))


@pytest.mark.parametrize("code", CODES)
def test_a_step_between_bases_is_limited_under_every_code(code):
    def limit(a, phi):
        return a * (math.tan(math.radians(phi)) + 15 / (600 / 4 + 30))

    steep, gentle = step(code, 2.1, 2.7), step(code, 6.0, 1.0)
    assert (steep.status, steep.utilisation) == ("fail", approx(2.7 / limit(0.1, 18)))
    assert (gentle.status, gentle.utilisation) == ("pass", approx(1 / limit(4, 18)))
    assert step(code, 6.0, 1.0, seismic_intensity=8).utilisation == approx(1 / limit(4, 14))
    assert step(code, 6.0, 1.0, GOOD | {"thickness_m": 1.52}, WEAK).utilisation == approx(1 / limit(4, 12))


def test_a_stepped_strip_is_no_false_alarm_and_a_buried_footing_is_no_pass():
    assert step("TCVN9362", 2.0, 0.4) is None
    assert step("TCVN9362", 2.0, 2.0).status == "fail"
    assert step("TCVN9362", 1.2, 2.0).status == "not_checked"  # it is cast against the lower one's column


def test_soil_of_unknown_strength_holds_a_gentle_step_only():
    bare = {key: value for key, value in LOAM.items() if key not in ("phi_deg", "c_kPa")}
    assert step("GB50007", 6.0, 1.0, bare).utilisation == approx(0.5)
    assert step("GB50007", 3.0, 1.0, bare).status == "not_checked"


@pytest.mark.parametrize(("width", "status"), [(16, "pass"), (14, "fail")])
def test_a_slender_building_may_not_lift_off_in_an_earthquake(width, status):
    rows = [*forces(300), Action("Quake", "sls", 300, My_kNm=0.36 * 420, seismic=True)]  # 96 % stays in contact
    keys = LIGHT | {"building_height_m": 60, "building_width_m": width}
    assert checked(pad("F"), {"CF": rows}, footing=keys)["F", "seismic", "GB50007"].status == status


def test_a_soft_layer_of_up_to_5_m_is_added_to_the_finite_layer():
    def values(soft_m):  # H = 9 + 0.15·12 = 10.8 m
        soil = ground(FIRM | {"thickness_m": 12.3}, FIRM | {"thickness_m": soft_m, "E_MPa": 8}, FIRM)
        return checked(pad("F", size=(12, 12)), {"CF": forces(25_000)}, ground=soil)["F", "settlement", CODES[0]].values

    assert values(4.9)["H_m"] == approx(15.7) and "H_m" not in values(5.1)
    with overriding({"TCVN9362.finite_layer": (100, 10, 10, 0.2)}):
        assert values(2.1)["H_m"] == approx(12.9) and "H_m" not in values(2.2)


def test_six_shear_tests_are_needed_at_each_pressure():
    def warnings(repeats):
        return shear_tests(p_kPa=[100, 200, 300] * repeats, tau_kPa=[52, 88, 121] * repeats).warnings

    assert "at each pressure" in warnings(5)[0] and not warnings(6)


def test_a_rock_anchor_is_at_least_40_diameters_long():
    anchor = rock_anchor(d_m=0.15, l_m=1.1, f_kPa=380, Nt_kN=155, bar_mm=32)
    assert (anchor["l_min_m"], anchor["utilisation"]) == approx((1.28, 1.28 / 1.1))


def test_ridges_raise_the_force_of_ice():
    assert ice_load(h_d_m=0.5, R_c_MPa=1, b_m=5, ridge_factor=1.5)["q_kN_m"] == approx(1.5 * 0.6 * 500)

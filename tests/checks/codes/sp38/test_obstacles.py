"""Waves on a horizontal cylinder, a group of piles and a curved wall, against closed forms."""

import math

import pytest
from pytest import approx

from loadpath.calc import calculate
from loadpath.checks.errors import InputError

WAVE = {"h_m": 3, "d_m": 12, "D_m": 0.8, "lambda_m": 60}
SURF = {"h_br_m": 2, "lambda_m": 30, "d_m": 3, "rho_t_m3": 1.0}


def test_in_deep_water_the_load_on_a_cylinder_only_turns():
    found = calculate("quay-cylinder", {**WAVE, "d_m": 200, "z_m": 4, "rho_t_m3": 1.0})
    k = 2 * math.pi / 60
    omega, radius = math.sqrt(9.81 * k), 1.5 * math.exp(-4 * k)
    load = math.hypot(0.5 * 1.2 * 0.8 * (omega * radius) ** 2, 2 * math.pi * 0.16 * omega**2 * radius)
    assert (found["q_x_max_kN_m"], found["q_z_max_kN_m"]) == approx((load, load), rel=0.002)
    assert (found["q_z_with_x_kN_m"], found["q_x_with_z_kN_m"]) == approx((0, 0), abs=0.005)
    assert "charts" in found.unverified[0]


def test_near_the_bed_the_load_is_nearly_horizontal():
    found = calculate("quay-cylinder", {**WAVE, "z_m": 11.5})
    assert found["q_z_max_kN_m"] < 0.06 * found["q_x_max_kN_m"] and "bed" in found.warnings[-1]


@pytest.mark.parametrize(("points", "times"), [([[0, 0], [0, 5], [60, 0]], 3), ([[0, 0], [30, 0]], 0)])
def test_piles_a_wave_apart_add_up_and_half_a_wave_apart_cancel(points, times):
    one, group = calculate("quay-pile", WAVE), calculate("quay-pile-group", {**WAVE, "piles_xy_m": points})
    for name in ("F_max_kN", "M_max_kNm"):
        assert group[name] == approx(times * one[name], rel=1e-5, abs=1e-6)


def test_a_sloping_face_takes_the_same_horizontal_force_and_a_vertical_one():
    p = 9.81 * 2 * (0.033 * 10 + 0.75)
    force = 2 * p + p * p / 9.81 / 2
    upright = calculate("quay-curved-wall", {**SURF, "face_xz_m": [[0, -2], [0, 4]]})
    sloping = calculate("quay-curved-wall", {**SURF, "face_xz_m": [[0, -2], [1, 0], [3, 4]]})
    assert (upright["P_x_kN_m"], upright["P_z_kN_m"]) == approx((force, 0), rel=0.002)
    assert (sloping["P_x_kN_m"], sloping["P_z_kN_m"]) == approx((force, force / 2), rel=0.002)
    assert sloping["M_toe_kNm_m"] == approx(1.25 * upright["M_toe_kNm_m"])


@pytest.mark.parametrize(
    ("method", "inputs", "said"),
    [
        ("quay-cylinder", {**WAVE, "z_m": 1.5}, "slams"),
        ("quay-pile-group", {**WAVE, "piles_xy_m": [[0, 0], [0, 2]]}, "3 diameters"),
        ("quay-curved-wall", {**SURF, "face_xz_m": [[0, 4], [0, -2]]}, "toe up"),
    ],
)
def test_what_the_methods_do_not_cover_is_refused(method, inputs, said):
    with pytest.raises(InputError, match=said):
        calculate(method, inputs)

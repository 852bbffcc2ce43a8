"""Branches that no worked case reaches, against pencil figures."""

import math

import pytest

from loadpath.checks.codes.ec2.methods import METHODS
from loadpath.checks.constants import overriding
from loadpath.checks.errors import OutsideMethod

EC2 = {"cx_mm": 400, "cy_mm": 400, "d_mm": 200, "fck_MPa": 30, "rho_l": 0.01, "VEd_kN": 300}
ec2 = METHODS["punching-ec2"]


def test_ec2_outward_moment_is_taken_about_the_centroid():
    # Two legs of 400, two quarter circles of radius 400 and a face of 400; a sum over 400,000 points gives W1.
    u = 1200 + 400 * math.pi
    xc = (400 * math.pi * (200 + 800 / math.pi) + 400 * 600) / u
    xs = [-200 + (i + 0.5) * 0.004 for i in range(100000)]
    arc = [200 + 400 * math.sin((i + 0.5) * math.pi / 200000) for i in range(100000)]
    w1 = (
        2 * sum(abs(x - xc) for x in xs) * 0.004
        + sum(abs(x - xc) for x in arc) * 400 * math.pi / 1e5
        + 400 * (600 - xc)
    )
    assert ec2(**EC2, edge_xneg_mm=0, Mx_kNm=-15)["beta"] == pytest.approx(1 + 0.6 * (50 + xc) * u / w1)


def test_ec2_overhang_lengthens_u1_only():
    working = ec2(**EC2, edge_xneg_mm=150, Mx_kNm=40)
    expected = (1500 + 400 * math.pi, 800 + 400 * math.pi, 1000)
    assert (working["u1_mm"], working["u1_star_mm"], working["u0_mm"]) == pytest.approx(expected)


def test_ec2_face_of_a_small_column_governs():
    working = ec2(**EC2 | {"cx_mm": 100, "cy_mm": 100})
    assert working["utilisation"] == pytest.approx(300e3 / (400 * 200) / (0.4 * 0.6 * 0.88 * 20))


def test_ec2_outer_perimeter():
    working = ec2(**EC2 | {"VEd_kN": 800}, Asw_mm2=1500, sr_mm=150, fywd_MPa=435, last_row_mm=250)
    assert working["utilisation"] == pytest.approx(800e3 / ((1600 + 2 * math.pi * 550) * 200) / (0.24 * 30 ** (1 / 3)))


def test_ec2_national_values():
    with overriding({"EC2.v_max": 0.5}):
        assert ec2(**EC2)["vRdmax_MPa"] == pytest.approx(0.5 * 0.6 * 0.88 * 20)


@pytest.mark.parametrize(
    "change",
    [
        {"VEd_kN": -1},
        {"d_mm": 0},
        {"cy_mm": None},
        {"D_mm": 400},
        {"rho_l": 1.0},
        {"fck_MPa": 100},
        {"beta": 0.9},
        {"h_mm": 150},
        {"Asw_mm2": 500},
        {"last_row_mm": 500},
        {"edge_xneg_mm": -10},
        {"openings_xyxy_mm": [(-500, -500, 500, 500)]},
        {"footing_x_mm": 2000, "footing_y_mm": 2000},
        {"soil_pressure_kPa": 5000},
        {"footing_x_mm": 2000, "footing_y_mm": 2000, "soil_pressure_kPa": 200},
    ],
    ids=str,
)
def test_impossible_input_is_refused(change):
    with pytest.raises(OutsideMethod):
        ec2(**EC2 | change)

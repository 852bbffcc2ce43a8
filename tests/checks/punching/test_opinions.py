"""The strut-and-tie model and the yield lines: worked cases, brute-force minima, and where they apply."""

import math

import numpy as np
import pytest

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.critical_section import PunchingCase, SlabData
from loadpath.checks.punching.opinions import second_opinions, spans_around
from loadpath.checks.punching.standalone import forces_of, section_of, support_in_slab
from loadpath.checks.punching.strut_and_tie import strut_and_tie
from loadpath.checks.punching.yield_lines import yield_line
from loadpath.geometry.perimeters.support_geometry import Frame

SLAB = {"c_mm": 150, "h_mm": 110, "d_mm": 90, "rho": 0.0237, "fy_MPa": 490, "fc_MPa": 66}
COLUMN = {"c1_m": 0.5, "c2_m": 0.5, "m_neg_kNm_per_m": 90, "m_pos_kNm_per_m": 45}
CASES = {
    "stm-01": (
        strut_and_tie,
        {**SLAB, "variant": "calibrated", "strip_width_mm": 150},
        {
            "y_mm": 22.1363,
            "strut_length_mm": 118.317,
            "lch_mm": 282.608,
            "fcu_MPa": 66.0,
            "Pcrack_kN": 142.185,
            "Pult_kN": 463.358,
            "rho_z_min_percent": 0.283065,
            "Az_min_mm2": 71.746,
        },
    ),
    "stm-02": (strut_and_tie, {**SLAB, "variant": "plain"}, {"y_mm": 15.6527, "fcu_MPa": 56.1, "Pult_kN": 139.951}),
    "yl-01": (yield_line, {**COLUMN, "mechanism": "fan", "l1_m": 6, "l2_m": 6}, {"r_m": 1.44318, "q_kPa": 32.227}),
    "yl-02": (
        yield_line,
        {**COLUMN, "mechanism": "moment"},
        {"phi_deg": 58.7198, "coefficient": 7.91792, "Mu_kNm": 534.459},
    ),
    "yl-03": (
        yield_line,
        {**COLUMN, "mechanism": "combined", "V_kN": 360},
        {"r_m": 0.612372, "coefficient": 9.04057, "Mu_kNm": 520.239},
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_worked_case(name):
    method, inputs, expected = CASES[name]
    values = method(**inputs).values
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=0.002)
    assert "utilisation" not in values


@pytest.mark.parametrize(("c1", "c2", "l1", "l2"), [(0.3, 0.9, 7, 5), (1.2, 0.25, 6, 8), (0.6, 0.6, 12, 1.8)])
def test_each_mechanism_is_at_its_minimum(c1, c2, l1, l2):
    given = {**COLUMN, "c1_m": c1, "c2_m": c2, "l1_m": l1, "l2_m": l2, "V_kN": 200}
    r = np.linspace(0.01, min(l1 - c1, l2 - c2) / 2, 20001)
    fan = 270 * (math.pi + (c1 + c2) / r) / (l1 * l2 - c1 * c2 - (c1 + c2) * r - math.pi * r**2 / 3)
    phi, r = np.linspace(0.01, 1.56, 20001), np.linspace(0.01, 5, 20001)
    moment = 135 * (2 * c1 * (math.pi - phi) + c2 * (1 + 2 * np.cos(phi)) + c1 * np.tan(phi))
    combined = 135 * c1 * (math.pi + c2 / r + 2 * r / c1 + 2 * c1 / r) + 135 * c2 - 100 * c1
    assert yield_line(mechanism="fan", **given)["q_kPa"] == pytest.approx(fan.min(), rel=1e-6)
    assert yield_line(mechanism="moment", **given)["Mu_kNm"] == pytest.approx(moment.min(), rel=1e-6)
    assert yield_line(mechanism="combined", **given)["Mu_kNm"] == pytest.approx(combined.min(), rel=1e-6)


@pytest.mark.parametrize("change", [{"rho": 1.0}, {"d_mm": 120}, {"D_mm": 200}, {"fc_MPa": 0}, {"fc_MPa": 3}])
def test_an_impossible_slab_is_refused(change):
    with pytest.raises(OutsideMethod):
        strut_and_tie(**{**SLAB, **change})


def opinions(V=400.0, Mx=0.0, My=0.0, sides=(400, 400), **more):
    case = PunchingCase(support_in_slab(section_of(*sides, None), None), SlabData(200, 240, 30), forces_of(V, Mx, My))
    return second_opinions(case, 0, 0.01, **more)


def test_the_comparison_holds_every_model_and_no_utilisation():
    workings = opinions(Mx=20, spans_m=(6, 6))
    hogging = 0.01 * 500 * 200**2 * (1 - 0.59 * 5 / 30) / 1000
    assert workings[0]["yield_moment_ratio"] == pytest.approx(20 / (7.91792 * 1.5 * hogging * 0.4), rel=1e-4)
    assert len({working.title for working in workings}) == 6
    assert not any("utilisation" in working.values for working in workings)


@pytest.mark.parametrize("given", [{"Mx": 120}, {"shear_steel": True}])
def test_the_strut_and_tie_model_needs_a_plain_concentric_joint(given):
    assert not any("Strut" in working.title for working in opinions(**given))


def test_turning_the_column_with_its_moment_changes_nothing():
    assert opinions(Mx=50, sides=(300, 600))[0].values == pytest.approx(opinions(My=-50, sides=(600, 300))[0].values)


def test_spans_need_a_support_on_each_side():
    frame = Frame(10, 20, 0.6)
    grid = frame.in_model([(x, y) for x in (-11, -5, 0, 7) for y in (-4, 0, 4)])
    assert spans_around(frame, grid) == (6, 4)
    assert spans_around(frame, grid[:9]) is None

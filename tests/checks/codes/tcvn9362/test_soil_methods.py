"""Classification, statistics, tabulated values and power-line uplift."""

import math

import pytest
from scipy.spatial import ConvexHull

from loadpath.checks.codes.tcvn9362.methods import METHODS
from loadpath.checks.errors import OutsideMethod

SIEVES = (200, 10, 2, 0.5, 0.25, 0.1)
PLATE = {
    "b_m": 1.8, "l_m": 1.8, "h_m": 2.5, "backfill": "sand", "gamma_backfill_kN_m3": 17, "phi_I_deg": 30, "c_I_kPa": 2,
    "footing_volume_m3": 1.0, "footing_weight_kN": 24, "N_uplift_kN": 300, "tower": "angle",
}  # fmt: skip
LOAM = {"soil": "loam", "e": 0.8, "I_s": 0.4, "b_m": 1.8, "gamma_II_above_kN_m3": 18}


def run(method, **arguments):
    return METHODS[f"tcvn9362-{method}"](**arguments)


@pytest.mark.parametrize(
    ("method", "arguments", "expected", "tolerance"),
    [
        ("classify", {"W": 0.27, "W_L": 0.36, "W_p": 0.22, "gamma_s_kN_m3": 27.0, "gamma_kN_m3": 18.2},
         {"I_p": 0.14, "I_s": 0.35714, "e": 0.88407, "G": 0.8246, "s": 0.046672, "soil": "loam",
          "consistency": "stiff-plastic", "suspected_collapsible": False}, 0.002),
        # Published in kgf/cm²; the regression holds in any one unit.
        ("shear-tests", {"p_kPa": [0.3, 0.5, 0.7, 0.5, 1, 1.5], "tau_kPa": [0.16, 0.193, 0.226, 0.22, 0.317, 0.414]},
         {"c_tc_kPa": 0.0954, "tan_phi_tc": 0.212775, "sigma_c_kPa": 0.0125, "sigma_tan_phi": 0.014688,
          "c_II_kPa": 0.08057, "c_I_kPa": 0.068841}, 0.004),
        ("shear-tests", {"p_kPa": [100, 200, 300] * 3, "tau_kPa": [52, 88, 121, 47, 80, 118, 55, 84, 127]},
         {"c_tc_kPa": 15.111, "tan_phi_tc": 0.35333, "sigma_c_kPa": 3.665, "sigma_tan_phi": 0.016966,
          "c_II_kPa": 11.009, "phi_II_deg": 18.487, "c_I_kPa": 8.1675, "phi_I_deg": 17.807}, 0.003),
        ("unit-weight-tests", {"gamma_kN_m3": [18.6, 19.1, 18.8, 19.4, 18.5, 19.0, 18.9]},
         {"gamma_tc_kN_m3": 18.9, "v": 0.016164, "gamma_II_low_kN_m3": 18.769, "gamma_II_high_kN_m3": 19.031,
          "gamma_I_low_kN_m3": 18.676, "gamma_I_high_kN_m3": 19.124}, 0.003),
        ("rock-tests", {"strengths_MPa": [12, 15, 11, 14, 16, 13]}, {"R_I_MPa": 13.5 - 2.015 * (3.5 / 6) ** 0.5}, 1e-3),
        ("soil-values", {"soil": "loam", "e": 0.7, "I_s": 0.5, "G": 0.9},
         {"c_kPa": 25.5, "phi_deg": 21.5, "E_MPa": 16.5, "k_tc": 1.1}, 1e-9),
        ("soil-values", {"soil": "fine sand", "e": 0.4}, {"c_kPa": 6, "phi_deg": 38, "E_MPa": 48}, 1e-9),
        ("r0", {**LOAM, "h_m": 1.4}, {"R0_kPa": 201.33, "R_kPa": 177.98}, 0.002),
        ("r0", {**LOAM, "h_m": 3.0}, {"R_kPa": 212.99}, 0.002),
        ("r0", {"soil": "fine sand", "e": 0.65, "G": 0.6, "b_m": 2, "h_m": 2}, {"R0_kPa": 200, "R_kPa": 225}, 1e-9),
        ("r0-collapsible", {"soil": "loam", "dry_density_t_m3": 1.45}, {"R0_kPa": 190}, 1e-9),
        ("r0-collapsible", {"soil": "loam", "dry_density_t_m3": 1.35, "G": 0.65}, {"R0_kPa": 265}, 1e-9),
        ("r0-fill", {"fill": "heap", "material": "silty", "G": 0.9, "h_m": 1, "settled": False}, {"R_kPa": 60}, 1e-9),
        ("power-line-uplift", PLATE,
         {"eta": 0.8, "phi_0_deg": 24.0, "V_m3": 22.247, "side_area_m2": 31.888, "N_b_kN": 407.82,
          "utilisation": 0.90821}, 0.002),
        ("power-line-uplift", {**PLATE, "water_depth_m": 0}, {"N_b_kN": 407.82 - 10 * 21.247}, 0.002),
        ("power-line-strength", {"soil": "loam", "phi_deg": 22, "c_kPa": 33, "I_s": 0.6},
         {"phi_I_deg": 20, "c_I_kPa": 10}, 1e-9),
    ],
)  # fmt: skip
def test_worked_figures(method, arguments, expected, tolerance):
    values = run(method, **arguments).values
    for name, value in expected.items():
        assert values[name] == (value if isinstance(value, str | bool) else pytest.approx(value, rel=tolerance)), name


@pytest.mark.parametrize(
    ("coarser", "soil"),
    [
        ((0, 55, 70, 80, 90, 95), "cobbles"),
        ((0, 10, 50, 80, 90, 95), "gravelly sand"),
        ((0, 0, 5, 50, 51, 95), "medium sand"),
        ((0, 0, 0, 10, 30, 75), "fine sand"),
        ((0, 0, 0, 10, 30, 74), "silty sand"),
    ],
)
def test_grading_names_the_soil(coarser, soil):
    assert run("classify", sieves_mm=SIEVES, coarser_percent=coarser).values["soil"] == soil


def test_a_plasticity_index_on_a_boundary_is_not_moved_by_rounding():
    assert run("classify", W_L=0.28, W_p=0.21).values["soil"] == "sandy loam"


def test_a_negative_cohesion_is_refitted_through_the_origin():
    working = run("shear-tests", p_kPa=[100, 200, 300], tau_kPa=[50, 110, 170])
    assert (working["c_I_kPa"], working["tan_phi_tc"]) == pytest.approx((0, 78000 / 140000))
    assert len(working.warnings) == 2


def test_the_body_lifted_by_an_inclined_plate_matches_its_corners():
    beta, phi = math.radians(30), math.radians(24)
    corners = []
    for side, lean in ((1, phi + beta / 2), (-1, phi - beta / 2)):
        x, depth = side * 0.9 * math.cos(beta), 2.5 + side * 0.9 * math.sin(beta)
        for y in (-1, 1):
            corners += [(x, 0.9 * y, -depth), (x + side * depth * math.tan(lean), (0.9 + depth * math.tan(phi)) * y, 0)]
    hull = ConvexHull(corners).volume  # a little larger, because the sides are slightly warped
    assert 0.97 * hull < run("power-line-uplift", **PLATE, beta_deg=30)["V_m3"] <= hull


@pytest.mark.parametrize(
    ("method", "arguments", "cause"),
    [
        ("classify", {"W": 27, "W_L": 36, "W_p": 22}, "fractions"),
        ("classify", {"sieves_mm": [2, 0.5], "coarser_percent": [5, 20]}, "0.25 mm"),
        ("classify", {}, "nothing to classify"),
        ("shear-tests", {"p_kPa": [100, 200], "tau_kPa": [50, 90]}, "three tests"),
        ("shear-tests", {"p_kPa": [100] * 3, "tau_kPa": [50, 52, 54]}, "different normal stresses"),
        ("soil-values", {"soil": "medium sand", "e": 0.7}, "e = 0.7 is outside Annex B"),
        ("soil-values", {"soil": "clay", "e": 0.7, "I_s": 0.2, "G": 0.6}, "G ≥ 0.8"),
        ("r0", {"soil": "loam", "e": 1.2, "I_s": 0.5}, "e = 1.2 is outside Table D.2"),
        ("r0", {"soil": "coarse sand", "e": 0.8}, "loose"),
        ("power-line-uplift", {**PLATE, "tower": None}, "k_tc"),
    ],
)
def test_refusals_name_their_cause(method, arguments, cause):
    with pytest.raises(OutsideMethod, match=cause):
        run(method, **arguments)

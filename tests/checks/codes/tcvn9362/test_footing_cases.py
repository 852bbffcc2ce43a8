"""Worked cases of TCVN 9362 for footings. Their figures are model-computed, or from the published tables."""

import math

import pytest
from pytest import approx

from loadpath.checks.codes.tcvn9362.capacity import strip_capacity
from loadpath.checks.codes.tcvn9362.methods import METHODS
from loadpath.checks.codes.tcvn9362.resistance import Basement
from loadpath.checks.codes.tcvn9362.single import SoilLayer
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.neighbours import Neighbour

TWO_LAYERS = {
    "b_m": 2, "l_m": 2.8, "h_m": 1.5, "p_kPa": 230, "water_depth_m": 3,
    "layers": [SoilLayer(4, 18.5, 12, 9.2), SoilLayer(20, 19.5, 20, 10)],
}  # fmt: skip
PAD = {"b_m": 2, "h_m": 1.5, "phi_II_deg": 18, "c_II_kPa": 20, "gamma_II_kN_m3": 18.5, "gamma_II_above_kN_m3": 17.5}
INCLINED = {
    "b_m": 2.4, "l_m": 3, "h_m": 1.5, "e_b_m": 0.15, "e_l_m": 0.1, "N_kN": 1800, "T_kN": 220,
    "phi_I_deg": 23, "c_I_kPa": 10, "gamma_I_kN_m3": 18, "gamma_I_above_kN_m3": 17,
}  # fmt: skip
SUBLAYERS = {"thickness_m": [1, 1.5, 2]}

# Method, inputs, expected values, relative tolerance.
CASES = [
    ("resistance", PAD | {"soil": "loam", "I_s": 0.35, "L_over_H": 2.5, "strength_source": "tests"},
     {"m1": 1.2, "m2": 1.06, "k_tc": 1.0, "R_kPa": 246.36}, 0.002),
    ("pressures", {"b_m": 2, "l_m": 2.6, "N_kN": 1150, "M_l_kNm": 150, "M_b_kNm": 60, "R_kPa": 246.36},
     {"p_kPa": 221.15, "p_edge_l_kPa": 287.72, "p_edge_b_kPa": 255.77, "p_max_kPa": 322.34, "p_min_kPa": 119.97,
      "utilisation": 287.72 / 1.2 / 246.36}, 0.002),
    ("resistance", {"soil": "fine sand", "G": 0.6, "b_m": 1.6, "h_m": 2.6, "basement": Basement(0.5, 0.15, 12, 23),
                    "phi_II_deg": 30, "c_II_kPa": 2, "gamma_II_kN_m3": 18, "gamma_II_above_kN_m3": 17},
     {"m1": 1.3, "m2": 1.0, "k_tc": 1.1, "h_td_m": 0.70294, "h_0_m": 1.8971, "R_kPa": 309.32}, 0.002),
    ("weak-layer", {"b_m": 2, "l_m": 3, "h_m": 1.5, "N_kN": 1600, "z_m": 2, "gamma_above_kN_m3": 18, "m1": 1.1,
                    "weak_phi_II_deg": 8, "weak_c_II_kPa": 10, "weak_gamma_II_kN_m3": 17, "k_tc": 1.0},
     {"p_oz_kPa": 102.65, "p_dz_kPa": 63.0, "b_z_m": 3.4796, "R_z_kPa": 159.85, "utilisation": 165.65 / 159.85}, 0.002),
    ("settlement", TWO_LAYERS, {"p0_kPa": 202.25, "cutoff_ratio": 0.2, "H_a_m": 5.1986, "s_mm": 26.311}, 0.01),
    ("settlement", TWO_LAYERS | {"neighbours": [Neighbour(2, 4, -1.4, 1.4, 202.25), Neighbour(-5, -2.5, 1, 4, 180)]},
     {"p0_kPa": 202.25, "cutoff_ratio": 0.2, "H_a_m": 7.1755, "s_mm": 31.043}, 0.01),
    ("settlement", {"b_m": 1.5, "h_m": 1.2, "p_kPa": 130, "layers": [SoilLayer(3, 18, 10), SoilLayer(25, 17, 4)]},
     {"p0_kPa": 108.4, "cutoff_ratio": 0.1, "H_a_m": 7.1168, "s_mm": 39.258}, 0.01),
    ("finite-layer", {"b_m": 12, "l_m": 18, "p_kPa": 200, "layer_bottoms_m": [4, 30], "E_MPa": [15, 25]},
     {"H_m": 10.8, "M": 0.9, "k1": 0.16667, "k2": 0.43462, "s_mm": 47.152}, 0.005),
    ("settlement", {"b_m": 12, "l_m": 18, "h_m": 2, "p_kPa": 200,
                    "layers": [SoilLayer(6, 18, 15), SoilLayer(32, 18, 25)]},
     {"H_m": 10.8, "s_mm": 47.152}, 0.005),
    ("tilt", {"b_m": 2, "l_m": 3.6, "P_kN": 1500, "e_l_m": 0.25, "e_b_m": 0.1, "E_MPa": 15, "mu": 0.3},
     {"k_l": 0.83, "k_b": 0.33, "i_l": 0.0032377, "i_b": 0.003003}, 0.002),
    ("tilt-circle", {"r_m": 1.5, "P_kN": 1500, "e_m": 0.25, "E_MPa": 15, "mu": 0.3}, {"i": 0.0050556}, 0.002),
    ("limits", {"structure": "concrete frame", "level_strata": True, "s_mm": [88, 74], "spacing_m": 6},
     {"s_limit_mm": 96.0, "differential": 0.0023333, "differential_limit": 0.002, "utilisation": 1.16667}, 0.002),
    ("limits", {"structure": "tower", "height_m": 150}, {"tilt_limit": 0.0033333, "s_mean_limit_mm": 300.0}, 0.002),
    ("capacity", INCLINED,
     {"delta_deg": 6.9683, "N_gamma": 2.9691, "N_q": 7.0036, "N_c": 14.143, "Phi_kN": 3786.4, "utilisation": 0.57046},
     0.005),
    ("rock", {"b_m": 1.5, "l_m": 2, "e_b_m": 0.1, "e_l_m": 0.2, "R_rock_kPa": 6000, "N_kN": 9000},
     {"Phi_kN": 12480.0, "utilisation": 0.86538}, 0.002),
    ("sliding", {"N_kN": 620, "contact_m2": 5, "phi_I_deg": 28, "c_I_kPa": 0, "passive_kN": 25, "driving_kN": 305},
     {"holding_kN": 354.66, "k": 1.1628, "utilisation": 1.2 / 1.1628}, 0.002),
    ("undrained", {"b_m": 3, "e_b_m": 0.2, "q_kPa": 20, "c_I_kPa": 35, "T_kN": 60},
     {"a_rad": 0.71994, "Phi_kN": 431.79}, 0.002),
    ("collapse", {"shape": "strip", "b_m": 2, "p_kPa": 220, "p_s_kPa": 90, "thickness_m": [1, 1, 1],
                  "delta_s": [0.032, 0.018, 0.008]}, {"m": 2.45, "S_s_mm": 122.5}, 0.002),
    ("heave", SUBLAYERS | {"p_t_kPa": [110, 175, 320], "delta_swell": [0.04, 0.025, 0.005]},
     {"m1": 0.752, "m2": 0.7, "m3": 0.6, "heave_mm": 62.33}, 0.002),
    ("shrinkage", SUBLAYERS | {"delta_shrink": [0.02, 0.01, 0]}, {"shrinkage_mm": 45.5}, 0.002),
    ("suffusion", SUBLAYERS | {"delta_suffusion": [0.012, 0.008, 0.004]}, {"suffusion_mm": 32.0}, 0.002),
    ("seismic", {"b_m": 3, "l_m": 4, "e_p_m": 0.7, "N_kN": 2000, "Phi_kN": 3600, "soil": "loam", "I_s": 0.6},
     {"eccentricity_ratio": 0.7, "b_c_m": 2.4, "p_max_kPa": 416.67, "m_dd": 1.0, "utilisation": 0.83333}, 0.002),
    # The rest are worked here from the formulas.
    ("self-weight-collapse", {"thickness_m": [4, 2], "delta_s": [0.03, 0.005], "H_m": 10, "B_m": 4, "m_beta": 1,
                              "x_m": 5 * (0.5 + math.tan(math.radians(50)))},
     {"S_max_mm": 120, "S_mm": 96, "S_x_mm": 48}, 1e-9),
    ("collapse", {"b_m": 12, "p_kPa": 220, "p_s_kPa": 90, "thickness_m": [2], "delta_s": [0.03],
                  "wetting": (0.2, 0.1, 0.3)}, {"m": 1, "S_s_mm": 40}, 1e-9),
    ("swelling-pressure", {"p_z_kPa": 50, "gamma_kN_m3": 20, "z_m": 4, "h_m": 2, "B_m": 3, "L_m": 6},
     {"m_n": 0.7, "p_t_kPa": 50 + 80 + 84}, 1e-9),
    ("swelling-strain", {"W_k": 0.3, "W_0": 0.21, "e_0": 0.8}, {"delta_swell": 0.1}, 1e-9),
    ("base-step", {"dh_m": 1, "a_m": 2, "phi_I_deg": 49, "c_I_kPa": 20, "p_kPa": 200, "intensity": 8},
     {"dh_limit_m": 2.2}, 1e-9),
    ("raised-resistance", {"R_kPa": 200, "S_at_R_mm": 30, "S_at_raised_mm": 39, "S_limit_mm": 80,
                           "capacity_holds": True},
     {"R_raised_kPa": 240}, 1e-9),
]  # fmt: skip


def calc(name, **inputs):
    return METHODS["tcvn9362-" + name](**inputs)


@pytest.mark.parametrize(("name", "inputs", "expected", "tolerance"), CASES, ids=[case[0] for case in CASES])
def test_worked_case(name, inputs, expected, tolerance):
    working = calc(name, **inputs)
    assert {key: working[key] for key in expected} == approx(expected, rel=tolerance)


@pytest.mark.parametrize(
    ("phi", "factors"),
    [
        (0, (0, 1, 3.14)),
        (10, (0.18, 1.73, 4.17)),
        (20, (0.51, 3.06, 5.66)),
        (30, (1.15, 5.59, 7.95)),
        (40, (2.46, 10.85, 11.73)),
    ],
)
def test_table_14(phi, factors):
    assert [calc("abd", phi_II_deg=phi)[name] for name in "ABD"] == approx(factors, abs=0.01)


@pytest.mark.parametrize(
    ("m", "n", "alpha"),
    [
        (0.8, 1, 0.8), (2, 1, 0.336), (4, 1.4, 0.145), (2, 2.4, 0.505), (3.2, 1.8, 0.251),
        (6, "strip", 0.208), (1.2, "circle", 0.547), (4, "circle", 0.087),
    ],
)  # fmt: skip
def test_table_c1(m, n, alpha):
    shape = {"circle": n == "circle"} if isinstance(n, str) else {"l_m": 2 * n}
    assert calc("alpha", b_m=2, z_m=m, **shape)["alpha"] == approx(alpha, abs=0.001)


@pytest.mark.parametrize(
    ("phi", "delta", "factors"),
    [
        (20, 0, (2.88, 6.4, 14.84)),
        (30, 0, (12.39, 18.4, 30.14)),
        (30, 10, (6.72, 12.94, 20.68)),
        (35, 20, (6.08, 13.94, 18.48)),
        (40, 25, (8.26, 18.7, 21.1)),
    ],
)
def test_capacity_factors(phi, delta, factors):
    working = calc("capacity-factors", phi_I_deg=phi, delta_deg=delta)
    assert [working[name] for name in ("N_gamma", "N_q", "N_c")] == approx(factors, abs=0.02)


def test_a_strip_under_an_inclined_load():
    push = 500 * math.tan(math.radians(10))
    working = strip_capacity(b_m=4, e_m=-0.5, N_kN_m=500, T_kN_m=-push, q_kPa=20, gamma_kN_m3=10, phi_deg=30, c_kPa=5)
    assert working["Phi_kN_m"] == approx(3 * (6.72 * 30 + 12.94 * 20 + 20.68 * 5), rel=0.001)


@pytest.mark.parametrize(
    ("name", "inputs", "cause"),
    [
        ("settlement", TWO_LAYERS | {"layers": [SoilLayer(4, 18.5, 12)]}, "ends at a depth of 4 m, above the compress"),
        ("resistance", PAD | {"phi_II_deg": 50}, "outside Table 14"),
        ("tilt", {"b_m": 1, "l_m": 6, "P_kN": 100, "E_MPa": 15, "mu": 0.3}, "outside Table C.4"),
        ("capacity", INCLINED | {"e_b_m": 1.2}, "resultant falls outside the base"),
        ("capacity", INCLINED | {"T_kN": 900}, "sliding governs"),
        ("pressures", {"b_m": 2, "l_m": 2, "N_kN": 100, "M_l_kNm": -101, "R_kPa": 200}, "outside the base"),
        ("undrained", {"b_m": 1, "q_kPa": 0, "c_I_kPa": 20, "T_kN": 21}, "slides"),
    ],
)
def test_refusals_name_their_cause(name, inputs, cause):
    with pytest.raises(OutsideMethod, match=cause):
        calc(name, **inputs)


@pytest.mark.parametrize(("name", "inputs"), [case[:2] for case in CASES], ids=[case[0] for case in CASES])
def test_impossible_numbers_are_refused_or_give_a_sound_ratio(name, inputs):
    for key in (key for key, value in inputs.items() if type(value) in (int, float)):
        for value in (0.0, -inputs[key], 1e4 * inputs[key]):
            try:
                working = calc(name, **inputs | {key: value})
            except OutsideMethod:
                continue
            assert working.values.get("utilisation", 0) >= 0, (key, value)

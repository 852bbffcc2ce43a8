"""The stand-alone methods on worked figures."""

import math

import pytest
from scipy.integrate import quad

from loadpath.checks.codes.gb50007.coefficients import under_circle, under_strip
from loadpath.checks.codes.gb50007.methods import METHODS
from loadpath.checks.codes.gb50007.stability import SlipLayer
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.neighbours import Neighbour

PIT = {
    "b_m": 20, "l_m": 40, "pc_kPa": 110, "layer_bottoms_m": [3, 10], "Ec_MPa": [30, 45], "r0": 0.4, "R0": 0.3,
    "r_at_R1": 1.2,
}  # fmt: skip
WELL = {"Q_m3_d": 800, "s_m": 4.0, "M_m": 30, "R_m": 200, "r_m": 0.15}
BLOCKS = {
    "G_kN_m": [1200, 2600, 1500], "theta_deg": [42, 22, 8], "l_m": [12, 16, 13], "c_kPa": [15, 18, 18],
    "phi_deg": [18, 17, 17],
}  # fmt: skip
PILES = {"d_m": 0.5, "provincial": True}
SAND = {"ck_kPa": 0, "gamma_kN_m3": 9, "gamma_m_kN_m3": 12.5, "b_m": 2.5, "d_m": 2.0, "sand": True}
LOESS = {"fak_kPa": 150, "gamma_kN_m3": 16, "gamma_m_kN_m3": 15.5, "b_m": 8.0, "d_m": 4.0}
STRIP = {"b_m": 3.0, "z_m": 1.2, "Es1_over_Es2": 2, "pk_kPa": 180, "pc_kPa": 27, "pcz_kPa": 49.8}
SQUARE = {"b_m": 4, "l_m": 4, "p0_kPa": 120}

# Method, arguments, expected values and relative tolerance.
WORKED = [
    ("pressure", {"Fk_kN": 900, "Gk_kN": 180, "Mk_kNm": 270, "b_m": 3, "l_m": 2, "fa_kPa": 200},
     {"e_m": 0.25, "pk_kPa": 180, "pkmax_kPa": 270, "pkmin_kPa": 90, "mean_ok": True, "edge_ok": False}, 0.002),
    ("pressure", {"Fk_kN": 680, "Gk_kN": 320, "Mk_kNm": 890.8, "b_m": 4, "l_m": 2},
     {"e_m": 0.891, "a_m": 1.109, "pkmax_kPa": 300.57}, 0.002),
    ("fa", {"fak_kPa": 200, "eta_b": 0.3, "eta_d": 1.5, "gamma_kN_m3": 20, "gamma_m_kN_m3": 20, "b_m": 5.6, "d_m": 3},
     {"fa_kPa": 290.6, "rules": "national"}, 0.002),
    ("fa", {**LOESS, "eta_b": 0.2, "eta_d": 1.25, "d_ref_m": 1.5}, {"fa_kPa": 208.04, "rules": "provincial"}, 0.002),
    ("fa", {**LOESS, "soil": "loess", "provincial": True}, {"fa_kPa": 208.04}, 0.002),
    ("fa", {**LOESS, "soil": "coarse", "deep_plate_test": True}, {"fa_kPa": 150 + 3 * 16 * 3}, 1e-9),
    ("fa-shear", {"phi_k_deg": 20, "ck_kPa": 10, "gamma_kN_m3": 18, "gamma_m_kN_m3": 18, "b_m": 2, "d_m": 1.5},
     {"Mb": 0.51, "Md": 3.06, "Mc": 5.66, "fa_kPa": 157.58}, 0.002),
    ("fa-shear", {**SAND, "phi_k_deg": 35}, {"Mb": 3.8, "Md": 7.73, "Mc": 9.595, "fa_kPa": 295.85}, 0.002),
    ("fa-rock", {"mean_MPa": 13.6, "std_MPa": 5.59, "n": 6, "psi_r": 0.2},
     {"psi": 0.661, "frk_MPa": 8.99, "fa_MPa": 1.8}, 0.005),
    ("soft-layer", {"b_m": 2.5, "l_m": 5, "z_m": 3, "Es1_over_Es2": 3, "pk_kPa": 145, "pc_kPa": 25.2, "pcz_kPa": 49.2},
     {"theta_deg": 23, "pz_kPa": 39.3, "pz_plus_pcz_kPa": 88.5}, 0.005),
    ("soft-layer", {**STRIP, "provincial": True},
     {"theta_deg": 12.5, "pz_kPa": 129.95, "pz_plus_pcz_kPa": 179.75}, 0.002),
    ("soft-layer", {**STRIP, "fak_kPa": 80, "d_m": 1.5},
     {"theta_deg": 0, "pz_kPa": 153, "faz_kPa": 80 + 49.8 / 2.7 * 2.2}, 1e-9),
    ("alpha", {"l_over_b": 1, "z_over_b": 1}, {"alpha": 0.17522, "alpha_mean": 0.22523}, 0.0005),
    ("alpha", {"l_over_b": 1, "z_over_b": 2}, {"alpha": 0.084027, "alpha_mean": 0.17461}, 0.0005),
    ("alpha", {"l_over_b": 2, "z_over_b": 2}, {"alpha": 0.12018, "alpha_mean": 0.19575}, 0.0005),
    ("alpha", {"l_over_b": 5, "z_over_b": 4}, {"alpha": 0.071197, "alpha_mean": 0.15002}, 0.0005),
    ("alpha", {"l_over_b": 10, "z_over_b": 0.4}, {"alpha": 0.24432, "alpha_mean": 0.24849}, 0.0005),
    ("settlement", {"b_m": 2.2, "l_m": 4.7, "p0_kPa": 57.45, "layer_bottoms_m": [0.8, 3.4, 4.0, 5.2, 6.4],
                    "Es_MPa": [1.8, 2.2, 4.0, 8.0, 26.3]},
     {"A1_m": 0.7757, "A2_m": 1.4118, "A3_m": 0.1554, "A4_m": 0.2246, "A5_m": 0.1527, "s_prime_mm": 65.8,
      "Es_bar_MPa": 2.375, "dz_m": 0.6}, 0.005),
    ("settlement", {**SQUARE, "layer_bottoms_m": [2.4, 5.6, 7.8], "Es_MPa": [5.5, 6.5, 8.0], "fak_kPa": 140},
     {"A1_m": 2.0631, "A2_m": 1.1477, "A3_m": 0.33226, "s_prime_mm": 71.184, "Es_bar_MPa": 5.9727, "dz_m": 0.6,
      "last_slice_ratio": 0.015366, "zn_simplified_m": 7.7819, "psi_s": 0.9313, "s_mm": 66.294}, 0.002),
    ("settlement", {"b_m": 4, "l_m": 5, "p0_kPa": 100, "layer_bottoms_m": [4, 10], "Es_MPa": [4, 6],
                    "neighbours": [Neighbour(4, 8, -2.5, 2.5, 100), Neighbour(-7, -4, 3, 6, 150)]},
     {"s_prime_own_mm": 92.337, "s_prime_neighbour1_mm": 5.9272, "s_prime_neighbour2_mm": 2.5353,
      "s_prime_mm": 100.8}, 0.002),
    ("settlement", {**SQUARE, "layer_bottoms_m": [2], "Es_MPa": [7], "firm_bottom": True},
     {"s_mm": 1.26 * 120 * 8 * 0.22523 / 7}, 0.001),
    ("rebound", {**PIT, "reload_p_kPa": 22}, {"sc_mm": 26.538, "recompression_mm": 7.0768}, 0.002),
    ("rebound", {**PIT, "reload_p_kPa": 77}, {"recompression_mm": 22.747}, 0.002),
    ("rebound", {**PIT, "reload_p_kPa": 110}, {"recompression_mm": 31.846}, 0.002),
    ("limits", {"structure": "tower", "height_m": 150, "s_mm": 150, "tilt": 0.003},
     {"s_limit_mm": 300, "tilt_limit": 0.004, "utilisation": 0.75}, 1e-9),
    ("limits", {"structure": "infilled frame", "high_compressibility": True}, {"differential_limit": 0.001}, 1e-9),
    ("limits-existing", {"structure": "frame", "s_mm": 45}, {"utilisation": 1.5}, 1e-9),
    ("crest", {"footing": "strip", "b_m": 2, "d_m": 1.8, "beta_deg": 30}, {"a_min_m": 3.9}, 0.01),
    ("crest-depth", {"da_m": 4, "a_m": 6, "beta_deg": 10}, {"d_m": 2.8053}, 0.001),
    ("uplift", {"area_m2": 600, "head_m": 4.5, "Gk_kN": 27500},
     {"Nwk_kN": 27000, "ratio": 1.0185, "extra_weight_kN": 850, "utilisation": 1.0309}, 0.002),
    ("pile-spacing", {**PILES, "pile_type": "displacement in clay", "group": True}, {"least_spacing_m": 2.25}, 0.002),
    ("pile-spacing", {**PILES, "pile_type": "displacement in clay"}, {"least_spacing_m": 2.0}, 0.002),
    ("pile-spacing", {**PILES, "pile_type": "belled", "bell_D_m": 2.4, "group": True}, {"least_spacing_m": 4.4}, 0.002),
    ("pile-spacing", {**PILES, "pile_type": "belled", "bell_D_m": 2.4}, {"least_spacing_m": 3.9}, 0.002),
    ("pile-embedment", {"d_m": 0.6, "soil": "sand", "embedment_m": 1, "below_toe_m": 1.5}, {"utilisation": 1.2}, 1e-9),
    ("anchor", {"horizontal_force_kN": 350, "inclination_deg": 15, "d_m": 0.15, "bond_length_m": 12, "Kt": 1.6},
     {"Nk_kN": 362.3, "qsk_required_kPa": 103}, 0.006),
    ("anchor", {"horizontal_force_kN": 100, "inclination_deg": 0, "d_m": 0.15, "bond_length_m": [4, 6],
                "qsk_kPa": [50, 100]}, {"Rk_kN": 376.99, "utilisation": 180 / 376.99}, 0.001),
    ("rock-anchor", {"d_m": 0.1, "l_m": 2, "f_kPa": 400}, {"Rt_kN": 201.06}, 0.001),
    ("slope-planar", {"G_kN_m": 6500, "Gb_kN_m": 300, "Q_kN_m": 325, "theta_deg": 25, "L_m": 30, "c_kPa": 50,
                      "phi_deg": 28, "hw_m": 6},
     {"V_kN_m": 180, "U_kN_m": 900, "R_kN_m": 4184.9, "T_kN_m": 3331.5, "Fs": 1.2562}, 0.002),
    ("slope-broken-line", {**BLOCKS, "Q_kN_m": [60, 130, 75], "U_kN_m": [0, 200, 120], "Fst": 1.35},
     {"Fs": 0.97061, "thrust_at_Fst_kN_m": 563.31}, 0.002),
    # 1.2·1000·sin 30° = 600; then 600·(cos 30° - sin 30°·tan 10°) - 500·tan 10° - 50.
    ("landslide-thrust", {"G_kN_m": [1000, 500], "theta_deg": [30, 0], "l_m": [10, 10], "c_kPa": [0, 5],
                          "phi_deg": [0, 10], "grade": "B"}, {"F1_kN_m": 600, "thrust_kN_m": 328.55}, 0.001),
    ("pumping", WELL, {"k_m_day": 7.6346}, 0.002),
    ("pumping", {**WELL, "screen_length_m": 12}, {"k_m_day": 14.426}, 0.002),
    ("pumping", {**WELL, "screen_length_m": 12, "screen": "top or bottom"}, {"k_m_day": 13.545}, 0.002),
    ("pumping", {**WELL, "M_m": None, "H_m": 30}, {"k_m_day": 7.6346 * 240 / (900 - 676)}, 0.002),
    ("observation-wells", {"Q_m3_d": 500, "r1_m": 10, "r2_m": 30, "s1_m": 2, "s2_m": 1, "H_m": 12},
     {"k_m_day": 500 * math.log(3) / (21 * math.pi)}, 1e-9),
    ("ring-test", {"Q_cm3_min": 30, "F_cm2": 491, "H_cm": 10, "z_cm": 60, "Ha_cm": 40}, {"k_cm_min": 0.033327}, 0.002),
    ("constant-head", {"Q_cm3_min": 300, "A_cm": 30, "H_cm": 200}, {"k_cm_min": 0.05, "k_m_day": 0.72}, 1e-9),
    ("falling-head", {"r_cm": 5, "A_cm": 27.5, "H1_cm": 200, "H2_cm": 100, "t_min": 10}, {"k_cm_min": 0.19796}, 0.001),
    ("packer-test", {"Q_m3_d": 28.8, "H_m": 100, "L_m": 5, "r0_m": 0.0455}, {"k_m_day": 0.043082, "lugeon": 4}, 0.002),
    ("fak", {"soil": "cohesive", "e": 0.75, "IL": 0.6}, {"fak_kPa": 212}, 0.002),
    ("fak", {"soil": "cohesive", "e": 0.75, "IL": 0.6, "spt_N": 6}, {"fak_kPa": 160}, 1e-9),
    ("fak", {"soil": "loess", "e": 1.0, "W_L": 0.28, "W": 0.19}, {"fak_kPa": 170}, 1e-9),
    ("fak", {"soil": "cobbles", "state": "dense"}, {"fak_kPa": 800}, 1e-9),
    ("ultimate", {"phi_k_deg": 19, "ck_kPa": 20, "gamma_kN_m3": 18.5, "gamma0_kN_m3": 17.5, "b_m": 12, "l_m": 30,
                  "d_m": 4, "K": 3},
     {"N_gamma": 4.6813, "Nq": 5.7977, "Nc": 13.934, "fu_kPa": 1005.0, "fa_kPa": 335.01}, 0.002),
    ("punching", {"L_m": 2, "B_m": 2, "hc_m": 0.4, "at_m": 0.4, "h_m": 0.5, "h0_m": 0.45, "ft_MPa": 1.1, "F_kN": 1000,
                  "e_m": 0.12}, {"am_m": 0.85, "resistance_kN": 294.5, "Fl_kN": 196}, 0.005),
    ("punching", {"L_m": 3.4, "B_m": 4.2, "hc_m": 0.6, "at_m": 0.6, "h_m": 1.1, "h0_m": 1.05, "concrete": "C30",
                  "F_kN": 4800},
     {"beta_hp": 0.975, "am_m": 1.65, "Al_m2": 1.0675, "pj_kPa": 336.13, "Fl_kN": 358.82, "resistance_kN": 1690.9},
     0.002),
    ("punching", {"L_m": 4, "B_m": 1.2, "hc_m": 0.4, "at_m": 0.4, "h_m": 0.55, "h0_m": 0.5, "ft_MPa": 1.1,
                  "F_kN": 1000},
     {"Vs_kN": 450, "resistance_kN": 462}, 1e-9),
]  # fmt: skip


def run(method, **arguments):
    return METHODS[f"gb50007-{method}"](**arguments)


@pytest.mark.parametrize(("method", "arguments", "expected", "tolerance"), WORKED)
def test_worked_figures(method, arguments, expected, tolerance):
    values = run(method, **arguments).values
    for name, value in expected.items():
        assert values[name] == (value if isinstance(value, str | bool) else pytest.approx(value, rel=tolerance)), name


@pytest.mark.parametrize(("method", "arguments"), [case[:2] for case in WORKED])
def test_a_zero_or_negative_input_is_refused_or_leaves_a_meaningful_answer(method, arguments):
    for name, value in arguments.items():
        for wrong in (0, -value) if type(value) in (int, float) else ():
            try:
                values = run(method, **{**arguments, name: wrong}).values
            except OutsideMethod:
                continue
            assert values.get("utilisation", 0) >= 0, name
            assert all(math.isfinite(value) for value in values.values() if isinstance(value, float)), name


def test_the_closed_forms_of_strip_and_circle_are_the_integrals_of_boussinesq():
    strip = quad(lambda z: 2 / math.pi * (math.atan2(1, z) + z / (1 + z * z)), 0, 5)[0]
    circle = quad(lambda z: 1 - (1 + 1 / z**2) ** -1.5, 0, 5)[0]
    assert (under_strip(2, 5), under_circle(1, 5)) == pytest.approx((strip, circle))


def test_the_slip_circle_gives_taylors_vertical_cut():
    cut = [(-30, 0), (0, 0), (0, 10), (40, 10)]
    working = METHODS["slip-circle"](surface=cut, layers=[SlipLayer(20, 0, 0.261 * 200)])
    assert working["utilisation"] == pytest.approx(1.2, rel=0.003)


@pytest.mark.parametrize(
    ("method", "arguments", "cause"),
    [
        ("pressure", {"Fk_kN": 100, "Gk_kN": 0, "Mk_kNm": 150, "b_m": 3, "l_m": 2}, "outside the base"),
        ("pressure", {"Fk_kN": -200, "Gk_kN": 100, "b_m": 3, "l_m": 2}, "lifted"),
        ("fa", {**LOESS, "soil": "loess"}, "provincial"),
        ("fa-shear", {**SAND, "phi_k_deg": 42}, "42 is outside Table 5.2.5"),
        ("fa-shear", {**SAND, "phi_k_deg": 30, "e_m": 0.2}, "0.033 b"),
        ("settlement", {**SQUARE, "layer_bottoms_m": [3], "Es_MPa": [5]}, "above the compressible depth"),
        ("limits", {"structure": "tower", "height_m": 300}, "ends at 250"),
        ("limits", {"structure": "frame", "s_mm": 50}, "no limit"),
        ("crest", {"footing": "strip", "b_m": 2, "d_m": 1, "beta_deg": 50}, "slip circle"),
        ("fak", {"soil": "cohesive", "e": 0.5, "IL": 1.1}, "outside Table G.0.2-2"),
        ("fak", {"soil": "silt"}, "e with W"),
        ("pumping", {**WELL, "screen_length_m": 2}, "10 %"),
        ("slope-broken-line", {**BLOCKS, "c_kPa": [15]}, "same number"),
    ],
)
def test_refusals_name_their_cause(method, arguments, cause):
    with pytest.raises(OutsideMethod, match=cause):
        run(method, **arguments)

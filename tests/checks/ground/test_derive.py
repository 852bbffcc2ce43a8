"""A layer is completed from its tests, and says when a table stood in for them."""

import pytest

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.derive import complete_layer

INDEX = {
    "name": "Loam", "thickness_m": 5, "gamma_kN_m3": 18.2, "W": 0.27, "W_L": 0.36, "W_p": 0.22, "gamma_s_kN_m3": 27.0
}  # fmt: skip
SHEAR = {"shear_p_kPa": (100, 200, 300) * 3, "shear_tau_kPa": (52, 88, 121, 47, 80, 118, 55, 84, 127)}


def test_index_tests_lead_to_tabulated_values_and_a_doubt():
    layer, working, _ = complete_layer(INDEX)
    share = (0.88407 - 0.85) / 0.1
    assert (layer.soil, layer.k_tc) == ("loam", 1.1)
    assert (layer.c_kPa, layer.phi_deg) == pytest.approx((18 - 3 * share, 19 - 2 * share), rel=1e-4)
    assert layer.gamma_sub_kN_m3 == pytest.approx(17 / 1.88407, rel=1e-4)
    assert ["Annex B" in text for text in working.warnings] == [True]


def test_tested_values_leave_no_doubt_and_given_ones_are_kept():
    layer, working, _ = complete_layer({**INDEX, **SHEAR, "E_MPa": 12, "c_I_kPa": 7})
    assert (layer.phi_deg, layer.c_kPa, layer.phi_I_deg) == pytest.approx((18.487, 11.009, 17.807), rel=1e-3)
    assert (layer.c_I_kPa, layer.E_MPa, layer.k_tc) == (7, 12, 1.0)
    assert ["at each pressure" in text for text in working.warnings] == [True]
    assert not complete_layer({**INDEX, **{key: 2 * tests for key, tests in SHEAR.items()}, "E_MPa": 12})[1].warnings


def test_a_soil_outside_the_tables_gets_no_value():
    layer, _, _ = complete_layer({"thickness_m": 5, "gamma_kN_m3": 16, "soil": "fine sand", "e": 0.9, "G": 0.5})
    assert (layer.phi_deg, layer.E_MPa, layer.R0_kPa) == (None, None, None)


def test_a_dry_porous_loam_is_suspected_of_collapse():
    _, working, _ = complete_layer({**INDEX, **SHEAR, "E_MPa": 12, "W": 0.12, "gamma_kN_m3": 15.5})
    assert "delta_collapse" in " ".join(working.warnings)


def test_the_provincial_table_is_read_only_on_request():
    clay = {"thickness_m": 5, "gamma_kN_m3": 19, "e": 0.75, "I_s": 0.6}
    assert complete_layer(clay)[0].fak_kPa is None
    layer, working, _ = complete_layer({**clay, "fak_table": "cohesive"})
    assert layer.fak_kPa == pytest.approx(212)
    assert "preliminary" in working.warnings[0]


def test_half_a_shear_test_is_refused():
    with pytest.raises(OutsideMethod, match="same number"):
        complete_layer({**INDEX, "shear_p_kPa": (100, 200, 300)})

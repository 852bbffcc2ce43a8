"""Branches that no worked case reaches, against pencil figures."""

import pytest

from loadpath.checks.codes.sp63.methods import METHODS

JOINT = {"cx_mm": 400, "cy_mm": 400, "h0_mm": 200, "Rbt_MPa": 1.0, "F_kN": 300}
sp63 = METHODS["punching-sp63"]


def test_too_little_steel_does_not_count():
    assert sp63(**JOINT, Asw_mm2=28, sw_mm=150, Rsw_MPa=300)["utilisation"] == pytest.approx(300 / 480)


def test_blind_spots_are_warned_of():
    assert any("cap" in text for text in sp63(**JOINT, Mx_kNm=100).warnings)
    assert any("blade" in text for text in sp63(**JOINT | {"cx_mm": 1200}).warnings)
    assert sp63(**JOINT, Mx_kNm=10).warnings == []


def test_wall_corner():
    working = METHODS["punching-wall-corner"](F_kN=200, t1_mm=200, t2_mm=150, h0_mm=200, Rbt_MPa=1.0)
    assert working["utilisation"] == pytest.approx(200e3 / ((2 * 450 + 250) * 200))

"""Branches that no worked case reaches, against pencil figures."""

import pytest

from loadpath.checks.codes.snip.methods import METHODS

JOINT = {"cx_mm": 400, "cy_mm": 400, "h0_mm": 200, "Rbt_MPa": 1.0, "F_kN": 300}
snip = METHODS["punching-snip"]


def test_too_little_steel_does_not_count():
    assert snip(**JOINT, Asw_total_mm2=1300, Rsw_MPa=175)["utilisation"] == pytest.approx(300 / 480)


def test_blind_spots_are_warned_of():
    assert any("ignored" in text for text in snip(**JOINT, My_kNm=-10).warnings)
    assert snip(**JOINT).warnings == []


@pytest.mark.parametrize(("c_mm", "Fb_kN"), [(100, 400 * 2), (20, 384 * 2.5), (300, 480)])
def test_snip_steep_pyramid(c_mm, Fb_kN):
    assert snip(**JOINT, c_mm=c_mm)["Fb_kN"] == pytest.approx(Fb_kN)

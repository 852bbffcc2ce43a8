"""Branches that no worked case reaches, against pencil figures."""

import math

import pytest

from loadpath.checks.codes.aci318.methods import METHODS

ACI = {"cx_mm": 400, "cy_mm": 400, "d_mm": 200, "fc_MPa": 25, "Vu_kN": 300}
aci = METHODS["punching-aci318"]


def test_aci_editions_differ_in_openings_and_size():
    joint = ACI | {"d_mm": 400, "h_mm": 450, "openings_xyxy_mm": [(2500, -250, 3000, 250)]}
    old, new = aci(**joint), aci(**joint, edition=2019)
    assert (old["b0_mm"], new["b0_mm"]) == pytest.approx((3120, 3200))
    assert new["vc_MPa"] / old["vc_MPa"] == pytest.approx(math.sqrt(2 / 2.6))


def test_aci_caps_the_strengths():
    working = aci(**ACI | {"fc_MPa": 90}, reinforcement="stirrups", Av_mm2=400, s_mm=100, fyt_MPa=550)
    assert (working["vc_MPa"], working["vs_MPa"]) == pytest.approx((0.17 * 8.3, 400 * 420 / 240000))

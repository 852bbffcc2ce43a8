"""The worked cases of TCVN 5574:2018 through `loadpath calc`, and the formulas against brute force."""

import json
import math
import random
from pathlib import Path

import numpy as np
import pytest

from loadpath.calc import calculate
from loadpath.checks.codes.tcvn5574_2018.methods import shear
from loadpath.checks.errors import InputError

CASES = {case["id"]: case for case in json.loads(Path(__file__).with_name("cases.json").read_text())}


def changed(name, **inputs):
    return calculate(CASES[name]["method"], {**CASES[name]["inputs"], **inputs})


@pytest.mark.parametrize("name", CASES)
def test_worked_case(name):
    values = changed(name).values
    for key, expected in CASES[name]["expected"].items():
        if isinstance(expected, bool):
            assert values[key] is expected, key
        else:
            assert values[key] == pytest.approx(expected, rel=CASES[name]["relative"]), key


def test_stirrups_too_far_apart_fail_though_strong_enough():
    working = changed("tcvn18-shear-point-load", stirrup_d_mm=16, sw_mm=300)
    assert working.values["strength_ok"]
    assert working["utilisation"] == pytest.approx(300 / 265)


def test_the_weakest_crack_is_that_of_a_fine_scan():
    chance = random.Random(5574)
    for _ in range(200):
        b, h0, sw, a = (chance.uniform(*span) for span in ((150, 600), (200, 1200), (50, 400), (100, 4000)))
        bar, q1 = chance.choice([6, 8, 12]), chance.choice([0, 30, 300])
        qsw, concrete = 170 * 2 * math.pi * bar**2 / 4 / sw, 1.05 * b * h0
        C = np.linspace(0.01, min(3 * h0, a), 5000)
        numerator = 6 * qsw if qsw < 0.25 * 1.05 * b else 1.5 * 1.05 * b
        total = (numerator * h0**2 / C).clip(0.5 * concrete, 2.5 * concrete) + 0.75 * qsw * C.clip(h0, 2 * h0) + q1 * C
        web = {"b_mm": b, "h0_mm": h0, "Rb_MPa": 14.5, "Rbt_MPa": 1.05, "Rsw_MPa": 170}
        resistance = shear(Q_kN=100, stirrup_d_mm=bar, sw_mm=sw, q1_N_mm=q1, a_load_mm=a, **web)["Qu_kN"] * 1000
        assert 0.999 * total.min() < resistance <= total.min() + 1e-3


@pytest.mark.parametrize(("a", "concrete", "length"), [(2000, 0.5, 530), (662.5, 1.0, 530), (100, 2.5, 100)])
def test_the_simplified_check(a, concrete, length):
    working = changed("tcvn18-shear-point-load", a_load_mm=None, a_section_mm=a)
    assert working["Qu_kN"] == pytest.approx((concrete * 0.9 * 300 * 530 + 170.903 * length) / 1000, rel=1e-5)


@pytest.mark.parametrize(
    ("inputs", "phi"), [({"h_buckling_mm": None}, 0.872), ({"loading": "short-term"}, 0.9), ({"Rb_MPa": 33}, 0.89)]
)
def test_phi_of_2018(inputs, phi):
    assert changed("tcvn18-column-axial", **inputs)["phi"] == pytest.approx(phi)


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("tcvn18-column-axial", {"l0_mm": 6100}),
        ("tcvn18-column-axial", {"e0_mm": -11}),
        ("tcvn18-column-axial", {"N_kN": -500}),
        ("tcvn18-column-axial", {"h_buckling_mm": 900}),
        ("tcvn18-shear-point-load", {"sw_mm": 0}),
    ],
)
def test_input_outside_a_method_is_refused(name, inputs):
    with pytest.raises(InputError):
        changed(name, **inputs)

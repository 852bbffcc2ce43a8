"""Punching to EN 1992-1-1:2023."""

import math

import pytest
from pytest import approx

from kit.joints import one_joint, random_joint
from loadpath.checks.codes.ec2_2023.methods import punching_ec2_2023

CODE = "EC2-2023"


def test_the_worked_case_with_links():
    working = punching_ec2_2023(
        cx_mm=400, cy_mm=400, dv_mm=300, dv_out_mm=270, fck_MPa=30, rho_l=0.01, D_lower_mm=16, beta_e=1.15,
        VEd_kN=1150, link_mm=12, rho_w=0.003, fywd_MPa=434.8,
    )  # fmt: skip
    expected = {
        "b05_mm": 2542.5, "kpb": 2.1918, "tau_Ed_MPa": 1.7339, "tau_Rdc_MPa": 1.3843, "eta_c": 0.79836,
        "eta_s": 0.71311, "tau_Rdcs_MPa": 2.0353, "tau_Rdmax_MPa": 2.0174, "b05_out_mm": 4924.6,
    }  # fmt: skip
    assert {name: working[name] for name in expected} == approx(expected, rel=0.005)


def test_an_inner_column_of_a_model():
    result = one_joint(codes=[CODE])[CODE]
    b05 = 1600 + 200 * math.pi
    strength = 0.6 * 3.6 * math.sqrt(1 - 1600 / b05) * (30 * 32 / 200) ** (1 / 3) / 1.4
    assert result.utilisation == approx(1.15 * 400e3 / (b05 * 200) / strength, rel=0.002)
    assert any("provisional" in warning for warning in result.warnings)


def test_a_failure_has_shear_steel_that_mends_it():
    result = one_joint(load=(650, 0, 0), codes=[CODE])[CODE]
    assert result.status == "fail" and "Shear reinforcement will do" in result.fix


@pytest.mark.parametrize("seed", range(8))
def test_more_load_is_never_safer(seed):
    joint = random_joint(seed)
    heavier = joint | {"load": [tuple(1.2 * part for part in row) for row in joint["load"]]}
    light, heavy = (one_joint(**one, codes=[CODE])[CODE].utilisation for one in (joint, heavier))
    assert heavy == approx(1.2 * light)

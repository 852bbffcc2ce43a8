"""Worked cases of beams through `loadpath calc`, and the stress block against the general section solver."""

import json
import random
from pathlib import Path

import numpy as np
import pytest

import kit
from loadpath.calc import calculate
from loadpath.checks.beams.flexure import required, resistance
from loadpath.checks.codes.ec2.bending import block
from loadpath.checks.sections.service import Section, cracked
from loadpath.checks.working import Working

CASES = json.loads(Path(kit.__file__).with_name("beam_cases.json").read_text())
CODES = {"ec2": "ec2", "aci": "aci318", "sp63": "sp63"}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_a_worked_case(case):
    values = calculate(f"{case['kind']}-{CODES[case['id'].partition('-')[0]]}", case["inputs"]).values
    for name, expected in case["expected"].items():
        assert values[name] == pytest.approx(expected, rel=case["tolerance"]["relative"], abs=1e-6), name


def test_the_steel_required_resists_just_that_moment():
    rng = random.Random(1)
    for _ in range(60):
        stresses = block(Working(), rng.choice([20, 35, 70]), rng.choice([400, 500]))
        section = Section(300, 600, 540, d2=50, bf=rng.choice([0, 500, 1500]), hf=rng.choice([60, 150, 300]))
        need = required(stresses, section, M := rng.uniform(20e6, 1500e6))
        assert pytest.approx(M, rel=1e-4) == resistance(stresses, section._replace(As=need.As, As2=need.As2)).M


def test_the_block_agrees_with_strain_compatibility():
    bars = [[x, -250, 25] for x in (-100, -33, 33, 100)] + [[x, 250, 16] for x in (-100, 100)]
    inputs = {"b_mm": 300, "h_mm": 600, "bars_xyd_mm": bars, "fck_MPa": 30, "fyk_MPa": 500, "Mx_kNm": -300}
    general = calculate("section-ec2", inputs)
    found = resistance(block(Working(), 30, 500), Section(300, 600, 550, 1963.5, 50, 402.1))
    assert pytest.approx(general.values["utilisation"], rel=0.01) == 300e6 / found.M


def test_a_cracked_tee_against_a_sum_of_strips():
    x, inertia = cracked(Section(250, 600, 540, 3000, 40, 400, 700, 80), 20.0)
    y = (np.arange(20000) + 0.5) / 20000 * x
    areas, depths = np.r_[np.where(y < 80, 700, 250) * x / 20000, 60000, 8000], np.r_[y, 540, 40]
    assert areas @ depths / areas.sum() == pytest.approx(x, rel=1e-3)
    assert areas @ (depths - x) ** 2 == pytest.approx(inertia, rel=1e-3)

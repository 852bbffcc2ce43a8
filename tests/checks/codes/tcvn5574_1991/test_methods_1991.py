"""The worked cases of TCVN 5574:1991 through `loadpath calc`."""

import json
from pathlib import Path

import pytest

from loadpath.calc import calculate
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


def test_a_crushed_web_fails_and_gets_no_spacing():
    working = changed("tcvn91-section-too-small")
    assert working["utilisation"] == pytest.approx(21000 / 20160)
    assert "u_cm" not in working.values


def test_much_steel_is_taken_off_the_concrete():
    capacity = changed("tcvn91-column-axial", Fat_cm2=36)["N_capacity_daN"]
    assert capacity == pytest.approx(0.91 * (0.85 * 90 * 864 + 2600 * 36))


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("tcvn91-column-axial", {"l0_cm": 940}),
        ("tcvn91-stirrups-9.9", {"a_cm": 40}),
        ("tcvn91-hangers-9.11", {"h_secondary_mm": 700}),
    ],
)
def test_input_outside_a_method_is_refused(name, inputs):
    with pytest.raises(InputError):
        changed(name, **inputs)

"""Worked cases of piles and caps, through `calc`."""

import json
import re
from pathlib import Path

import pytest
from pytest import approx

import kit
from loadpath.calc import calculate
from loadpath.checks.errors import InputError

CASES = json.loads((Path(kit.__file__).parent / "pile_cases.json").read_text())
METHODS = {
    "gb-pile-forces": "gb50007-pile-forces",
    "gb-pile-ra": "gb50007-pile",
    "gb-pile-load-test": "gb50007-pile-load-test",
    "gb-pile-uplift": "gb50007-pile-uplift",
    "gb-cap-nine-piles": "gb50007-cap",
    "gb-cap-corner-and-shear": "gb50007-cap-corner",
    "gb-cap-three-piles": "gb50007-cap-three-piles",
    "gb-group-settlement": "gb50007-pile-settlement",
    "tcvn-driven-pile": "tcvn10304-pile",
    "tcvn-jacked-pile-design": "tcvn10304-pile",
    "tcvn-equivalent-block": "tcvn10304-block",
    "ec7-pile-profiles": "ec7-pile-profiles",
    "ec7-pile-model-factor": "ec7-pile",
}


def found(values, name):
    """A value, or the list of those that are numbered: f1_kPa, f2_kPa."""
    numbered = re.compile(name.replace("_", r"\d+_", 1))
    return values[name] if name in values else [value for key, value in values.items() if numbered.fullmatch(key)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_a_worked_case(case):
    inputs, method = case["inputs"], METHODS[case["id"]]
    runs = [calculate(method, {**inputs, "approach": one}).values for one in inputs.get("approach", ())]
    for name, expected in case["expected"].items():
        got = [values[name] for values in runs] or found(calculate(method, inputs).values, name)
        assert got == approx(expected, rel=case["tolerance"]["relative"]), name


@pytest.mark.parametrize(
    ("method", "inputs", "said"),
    [
        ("gb50007-pile-forces", {"Fk_kN": 900, "Mx_kNm": 50, "piles_xy_m": [[-1, 0], [1, 0]]}, "across one row"),
        ("gb50007-pile", {"l_m": [5], "qsia_kPa": [20], "qpa_kPa": 500}, "either pile_side_m"),
        (
            "tcvn10304-pile",
            {"installation": "driven", "pile_side_m": 0.3, "head_depth_m": 1, "toe_depth_m": 12}
            | {"layers": [{"bottom_m": 10, "IL": 0.3}]},
            "ends at a depth of 10 m",
        ),
    ],
)
def test_what_has_no_answer_is_refused(method, inputs, said):
    with pytest.raises(InputError, match=said):
        calculate(method, inputs)

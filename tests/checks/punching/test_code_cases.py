"""The worked cases of each code, through the methods of `loadpath calc`."""

import json
from pathlib import Path

import pytest

from loadpath.calc import methods

CASES = json.loads(Path(__file__).with_name("code_cases.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_worked_case(case):
    values = methods()[case["method"]](**case["inputs"]).values
    for name, expected in case["expected"].items():
        close = expected if isinstance(expected, str) else pytest.approx(expected, rel=case["relative"], abs=1e-6)
        assert values[name] == close, name

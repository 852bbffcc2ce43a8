"""Worked cases of sections and columns, each with its origin."""

import json
from pathlib import Path

import pytest

from loadpath.checks.sections.standalone import section_from

CASES = {case["id"]: case for case in json.loads(Path(__file__).with_name("section_cases.json").read_text())}
METHODS = {"ec2": "section-ec2", "aci": "section-aci318", "sp63": "section-sp63"}


def cases_of(kind):
    return [pytest.param(case, id=id) for id, case in CASES.items() if case["kind"] == kind]


def family(case):
    return case["id"].partition("-")[0]


def section_of(inputs):
    keys = ("shape", "b_mm", "h_mm", "D_mm", "outline_xy_mm", "holes_xy_mm", "bars_xyd_mm")
    return section_from(*map(inputs.get, keys))

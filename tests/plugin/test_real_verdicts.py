"""A real building gets a verdict from the general project file and its own questions' answers."""

import runpy

import pytest

from kit.manual import ROOT
from kit.shared import shared

SURVEY = runpy.run_path(str(ROOT / "docs" / "survey_models.py"))


@pytest.mark.long
@pytest.mark.parametrize("name", SURVEY["BUILDINGS"])
def test_nine_members_in_ten_get_a_verdict(name):
    results, answers = SURVEY["trial"](shared(f"models/{name}"))
    members = SURVEY["members"](results)
    assert sum(answers) <= 20
    assert members["open"] <= 0.1 * members.total()
    assert results.summary["pass"] > 5 * results.summary["fail"]
    steel = {kind: SURVEY["steel_kg_m3"](results, kind) for kind in SURVEY["KINDS"]}
    assert {kind: kg for kind, kg in steel.items() if kg != "–" and not 30 <= kg <= 250} == {}

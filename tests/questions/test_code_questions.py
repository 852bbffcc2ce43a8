"""The questions about the choice of codes, and those that one code alone asks."""

import pytest

from kit.footings import ground, pad
from kit.questions import assert_settled, results_of
from kit.runs import small_floor
from loadpath import check


def test_a_run_that_names_no_code_asks_first_for_a_set():
    model = small_floor().file
    question, before, after = assert_settled("code_set", lambda project: check(model, project))
    assert before.questions[0] is question and 'set = "eurocode"' in question.remedy
    assert [result.utilisation for result in after.results] == [result.utilisation for result in before.results]


@pytest.fixture
def pad_to(tmp_path):
    """For a foundation code, the run of one pad under a permanent load."""
    table = tmp_path / "loads.csv"
    table.write_text("element,combination,state,N_kN,Hx_kN,My_kNm,Hy_kN,Mx_kNm\nF,dead,dead,300,0,0,0,0\n")
    others = {"punching": [], "members": [], "piles": []}
    return lambda code: (
        lambda keys: results_of(pad("F")[:1], {"codes": {"foundations": [code], **others}, **keys}, table)
    )


def test_the_design_approach_of_eurocode_7(pad_to):
    sand = {"name": "Sand", "thickness_m": 30, "gamma_kN_m3": 18, "phi_deg": 35, "c_kPa": 0, "Es_MPa": 60}
    assert_settled("design_approach", pad_to("EC7"), {"ground": ground(sand)})


def test_the_allowable_pressure(pad_to):
    run = pad_to("allowable")
    assert_settled("allowable_pressure", run, {}, lambda keys: run({"ground": {"allowable_kPa": 200}}))

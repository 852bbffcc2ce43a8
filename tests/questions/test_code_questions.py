"""The question of a run that names no code."""

from kit.questions import assert_settled
from kit.runs import small_floor
from loadpath import check


def test_a_run_that_names_no_code_asks_first_for_a_set():
    model = small_floor().file
    question, before, after = assert_settled("code_set", lambda project: check(model, project))
    assert before.questions[0] is question and 'set = "eurocode"' in question.remedy
    assert [result.utilisation for result in after.results] == [result.utilisation for result in before.results]

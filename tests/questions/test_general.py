"""The questions that any subject may raise."""

from dataclasses import replace
from functools import partial

from shapely import box

from kit.elements import column, slab
from kit.questions import assert_settled, results_of
from loadpath.geometry.elements import Material
from loadpath.geometry.model import Skipped

FLOOR = [slab("S", box(-1, -1, 6, 6)), *(column(f"C{x}{y}", x, y) for x in (0, 5) for y in (0, 5))]
PUNCHING = {"codes": {"punching": ["EC2"], "members": []}}


def test_a_grade_that_no_element_has_is_answered_for_the_whole_kind():
    question, before, after = assert_settled("concrete_grade", partial(results_of, FLOOR), PUNCHING)
    assert (question.elements, question.results, question.answer) == (("S",), 4, {"slab": {"concrete": "C25/30"}})
    assert [r.utilisation for r in after.results] == [r.utilisation for r in before.results]


def test_the_answer_does_not_overrule_a_grade_that_the_model_gives():
    graded = replace(slab("T", box(19, -1, 26, 6)), material=Material("C16/20", "concrete", "C16/20"))
    elements = [*FLOOR, graded, *(column(f"D{x}{y}", x, y) for x in (20, 25) for y in (0, 5))]
    question, _, after = assert_settled("concrete_grade", partial(results_of, elements), PUNCHING)
    assert "slab" not in question.answer
    assert {r.values["fck_MPa"] for r in after.results if r.element.startswith("D")} == {16}


def test_a_depth_that_does_not_fit():
    project = {**PUNCHING, "slab": {"d_mm": 900}}
    assert_settled("effective_depth", partial(results_of, FLOOR), project, {"slab": {"d_mm": 150}})


def test_concrete_beyond_the_code():
    project = {**PUNCHING, "slab": {"concrete": "C100/115"}}
    assert_settled("outside_method", partial(results_of, FLOOR), project, {"slab": {"concrete": "C90/105"}})


def test_an_element_that_could_not_be_read():
    skipped = (Skipped("X", "its body is empty", "Beam 7", unreadable=True),)
    whole = partial(results_of, FLOOR)
    question, _, _ = assert_settled("unreadable", partial(whole, skipped=skipped), PUNCHING, whole)
    assert question.elements == ("X",)

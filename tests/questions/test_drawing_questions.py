"""The questions that reading a drawing raises, and what settles each."""

import json
from dataclasses import replace
from functools import partial

import pytest

import loadpath
from kit.drawings import GIVEN, corners, drawing, floor, line, ring, text
from kit.questions import asked, assert_settled
from kit.runs import GIVEN as MATERIALS
from loadpath.adapters.dxf.source import from_open
from loadpath.checks.questions import laid_over
from loadpath.drawings import read
from loadpath.project.read import read_project
from loadpath.run import evaluate, job_of
from loadpath.sources import Opened

SLAB = {**MATERIALS, "d_mm": 160}
KEYS = {**GIVEN, "opening": [], "storey_height_m": 3}
FOUNDED = {"footing": ["Footing"], "footing_thickness_mm": 600, "footing_level_m": -1}


def project(*left_out, **keys):
    return {"slab": SLAB, "dxf": {key: value for key, value in {**KEYS, **keys}.items() if key not in left_out}}


def plan(insunits=6, **how):
    """A run on one floor, and its model space to draw more on."""
    doc, space = drawing(insunits)
    floor(space, **how)
    return partial(loadpath.check, doc), space


def ratios(results):
    return {(r.element, r.check, r.code, r.place): r.utilisation for r in results.results}


def agreed(run, keys):
    """The runs before and after all answers are fed back together."""
    before = run(keys)
    for question in before.questions:
        keys = laid_over(keys, json.loads(json.dumps(question.answer or {})))
    return before, run(keys)


def test_a_guessed_unit_is_answered_by_its_key():
    question, *_ = assert_settled("drawing_unit", plan(0, k=1000)[0], project("unit"))
    assert question.answer == {"dxf": {"unit": "mm"}}


def test_guessed_layers_are_answered_by_whole_lists():
    run, space = plan()
    ring(space, "Cols 2", corners(3, 3, 0.4))
    question, before, after = assert_settled("layer_roles", run, project("column"))
    assert question.answer == {"dxf": {"column": ["Cols 2", "Column"]}}
    assert ratios(before) == ratios(after)


def test_a_layer_that_may_hold_openings_has_no_answer():
    run, space = plan()
    ring(space, "X1", corners(7, 6, 1))
    assert_settled("opening_layers", run, project("opening"), {"dxf": {"opening": ["X1"]}})


@pytest.mark.parametrize("layers", [("Slab", "Column", "Opening"), ("L1", "L2", "L3")], ids=["by name", "by shape"])
def test_agreeing_to_the_guessed_layers_does_not_wave_a_missed_opening_through(layers):
    run, space = plan(slab=layers[0], column=layers[1])
    ring(space, layers[2], corners(7, 6, 1))
    line(space, "X1", (2, 2), (3, 3))
    before, after = agreed(run, project("slab", "column", "opening"))
    assert asked(after, "opening_layers")
    assert not asked(after, "layer_roles")
    assert ratios(before) == ratios(after)
    assert all(r.status.value != "pass" for r in after.results if r.check == "punching")


def test_assumed_sizes_are_answered_by_their_keys():
    keys = project("slab_thickness_mm", "storey_height_m", footing=["Footing"])
    question, before, after = assert_settled("drawing_sizes", plan(footing="Footing")[0], keys)
    sizes = {"slab_thickness_mm": 200, "storey_height_m": 3, "footing_thickness_mm": 500, "footing_level_m": -1.5}
    assert question.answer == {"dxf": sizes}
    assert ratios(before) == ratios(after)


def test_all_answers_work_together_over_listed_plans():
    run, space = plan(0, k=1000)
    floor(space, x0=40, k=1000)
    plans = [{"name": "L1", "at": [0, 0], "level_m": 3}, {"name": "L2", "at": [40000, 0], "level_m": 6}]
    plans[1]["slab_thickness_mm"] = 260
    before, after = agreed(run, {"slab": SLAB, "dxf": {"plans": plans, "slab": "Slab"}})
    for kind in ("drawing_unit", "layer_roles", "drawing_sizes"):
        assert asked(before, kind) and not asked(after, kind)
    assert ratios(before) == ratios(after)


def test_a_size_whose_key_would_overrule_the_text_on_others_is_confirmed_on_its_element():
    run, space = plan(footing="Footing")
    text(space, "F1 h=400", 0.5, 0.6)
    question, before, after = assert_settled("unlabelled_size", run, project("footing_thickness_mm", **FOUNDED))
    assert (len(question.elements), list(question.answer)) == (8, ["override"])
    assert ratios(before) == ratios(after)


def test_a_slab_that_the_drawing_calls_thinner_has_no_answer():
    run, space = plan()
    text(space, "SLAB h=210", 3, 3)
    assert_settled("conflicting_sizes", run, project(), {"dxf": {"slab_thickness_mm": 210}})


def test_a_slab_with_two_thicknesses_is_not_settled_by_the_answer_for_another():
    run, space = plan()
    floor(space, x0=40)
    text(space, "SLAB h=200", 3, 3)
    text(space, "SLAB h=300", 9, 9)
    assert asked(agreed(run, project("slab_thickness_mm"))[1], "conflicting_sizes")


def test_an_outline_taken_as_an_opening_can_be_confirmed():
    run, space = plan()
    ring(space, "Slab", corners(3, 3, 1))
    _, before, after = assert_settled("interpreted_outline", run, project())
    assert ratios(before) == ratios(after)


def test_lines_that_may_be_an_opening_have_no_answer():
    run, space = plan()
    line(space, "Slab", (2, 2), (3, 3))
    assert_settled("unclear_outline", run, project(), plan()[0])


def two_floors():
    run, space = plan()
    floor(space, x0=40)
    return run, space, [{"name": "L1", "at": [0, 0], "level_m": 3}, {"name": "L2", "at": [40, 0], "level_m": 6}]


def test_plans_that_are_not_stacked_have_no_answer():
    run, _, plans = two_floors()
    assert_settled("unstacked_plans", run, project(), {"dxf": {"plans": plans}})


def test_a_plan_placed_by_most_of_its_columns_can_be_confirmed():
    run, space, plans = two_floors()
    ring(space, "Column", corners(43, 3, 0.4))
    _, before, after = assert_settled("plan_alignment", run, project(plans=plans))
    assert ratios(before) == ratios(after)


def test_a_column_without_a_footing_has_no_answer():
    run, space = plan(footing="Footing")
    ring(space, "Column", corners(3, 3, 0.4))

    def marked(keys):
        text(space, "PLANTED", 3.3, 3.3)
        return run(keys)

    assert_settled("planted_column", run, project(**FOUNDED), marked)


def test_a_damaged_drawing_has_no_answer():
    run, space = plan()

    def damaged(keys):
        settings, source = read_project(keys), replace(from_open(space.doc), damaged=True)
        return evaluate(job_of(Opened("plan.dxf", "dxf", source, *read(source, settings)), settings))

    assert_settled("damaged_drawing", damaged, project(), run)

"""The questions that reading a drawing raises, and what settles each."""

import json
from dataclasses import replace
from functools import partial

import pytest
from ezdxf.xclip import XClip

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


@pytest.mark.long
def test_assumed_sizes_are_answered_by_their_keys():
    keys = project("slab_thickness_mm", "storey_height_m", footing=["Footing"])
    question, before, after = assert_settled("drawing_sizes", plan(footing="Footing")[0], keys)
    sizes = {"slab_thickness_mm": 200, "storey_height_m": 3, "footing_thickness_mm": 500, "footing_level_m": -1.5}
    assert question.answer == {"dxf": sizes}
    assert ratios(before) == ratios(after)


@pytest.mark.long
def test_all_answers_work_together_over_listed_plans():
    run, space = plan(0, k=1000)
    floor(space, x0=40, k=1000)
    plans = [{"name": "L1", "at": [0, 0], "level_m": 3}, {"name": "L2", "at": [40000, 0], "level_m": 6}]
    plans[1]["slab_thickness_mm"] = 260
    before, after = agreed(run, {"slab": SLAB, "dxf": {"plans": plans, "slab": "Slab"}})
    for kind in ("drawing_unit", "layer_roles", "drawing_sizes"):
        assert asked(before, kind) and not asked(after, kind)
    assert ratios(before) == ratios(after)


@pytest.mark.long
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


@pytest.mark.long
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


@pytest.mark.long
def test_plans_that_are_not_stacked_have_no_answer():
    run, _, plans = two_floors()
    assert_settled("unstacked_plans", run, project(), {"dxf": {"plans": plans}})


@pytest.mark.long
def test_a_plan_placed_by_most_of_its_columns_can_be_confirmed():
    run, space, plans = two_floors()
    ring(space, "Column", corners(43, 3, 0.4))
    _, before, after = assert_settled("plan_alignment", run, project(plans=plans))
    assert ratios(before) == ratios(after)


@pytest.mark.long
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


@pytest.mark.long
@pytest.mark.parametrize("layer", ["S-SLAB-OPENING", "X1", "S-SLAB-EDGE", "Stair"])
def test_an_unlisted_outline_at_a_column_is_asked_about_though_openings_are_listed(layer):
    run, space = plan()
    ring(space, "Opening", corners(3, 3, 1))
    ring(space, layer, corners(7, 6, 1))
    keys = project(opening=["Opening"])
    _, before, after = assert_settled("opening_layers", run, keys, {"dxf": {"opening": ["Opening", layer]}})
    assert max(filter(None, ratios(after).values())) >= max(filter(None, ratios(before).values()))
    assert_settled("opening_layers", run, keys, {"dxf": {"ignore": [layer]}})


def test_what_cannot_cut_a_perimeter_is_not_asked_about():
    run, space = plan()
    ring(space, "Opening", corners(7, 6, 1))
    ring(space, "X1", corners(7, 6, 1))  # it traces the opening
    ring(space, "X1", corners(3, 3, 0.5))  # mid-bay
    ring(space, "X1", corners(6, 6, 5))  # a room
    line(space, "X1", (5, 5), (5, 7))
    for layer in ("A-FURN", "E-LIGHT"):
        ring(space, layer, corners(5, 6, 1))
    space.doc.add_xref_def("furniture.dwg", "Furniture")
    space.add_blockref("Furniture", (0, 0))
    results = run(project(opening=["Opening"]))
    assert not asked(results, "opening_layers") and not asked(results, "unread_content")


@pytest.mark.parametrize("how", ["off", "freeze", "invisible", "frozen insert", "clipped"])
def test_a_column_that_the_drawing_hides_is_not_relied_on(how):
    run, space = plan()
    layer, block = space.doc.layers.add("Old"), space.doc.blocks.new("B")
    ring(block, "Column", corners(3, 3, 0.4))
    if how == "frozen insert":
        space.add_blockref("B", (0, 0), dxfattribs={"layer": "Old"})
        layer.freeze()
    elif how == "clipped":
        XClip(space.add_blockref("B", (0, 0), dxfattribs={"layer": "Old"})).set_block_clipping_path([(0, 0), (1, 1)])
    else:
        ring(space, "Old", corners(3, 3, 0.4), invisible=int(how == "invisible"))
        getattr(layer, how, layer.on)()
    keys = project(column=["Column", "Old"])
    _, before, _ = assert_settled("hidden_content", run, keys, {"dxf": {"ignore": ["Old"]}})
    assert all(r.status.value != "pass" for r in before.results if r.check == "punching")


def test_a_drawing_with_all_its_layers_off_hides_nothing():
    run, space = plan()
    for name in ("Slab", "Column"):
        space.doc.layers.add(name).off()
    assert not asked(run(project()), "hidden_content")


@pytest.mark.parametrize("what", ["reference", "region", "underlay", "sheet"])
def test_what_cannot_be_read_may_hold_openings(what):
    run, space = plan()
    doc, on = space.doc, {"layer": "Holes" if what == "sheet" else "X1"}
    if what == "reference":
        doc.add_xref_def("core.dwg", "Core")
        space.add_blockref("Core", (0, 0), dxfattribs=on)
    elif what == "region":
        space.add_region(dxfattribs=on)
    elif what == "underlay":
        space.add_underlay(doc.add_underlay_def("plan.pdf", "pdf", "1"), dxfattribs=on)
    else:
        ring(doc.paperspace(), "Holes", corners(0, 0, 1))
    assert_settled("unread_content", run, project(), {"dxf": {"ignore": [on["layer"]]}})


@pytest.mark.parametrize(
    ("words", "x", "conflicts"),
    [
        ("h=180", 3, True),
        ("ALL SLABS 180 THK U.N.O.", 40, True),
        ("SLAB 220 THK, 180 THK AT BALCONIES", 3, True),
        ("SLAB 180 THK + 50 SCREED", 3, True),
        ("SLAB 220 THK + 50 THK SCREED", 3, False),
        (r"SLAB 220 THK\PBALCONY SLAB 180 THK", 40, True),
        (r"SLAB 220 THK\PWALLS 180 THK", 40, False),
        ("STAIR SLAB 150 THK", 40, False),
    ],
)
def test_a_given_thickness_does_not_silence_a_thinner_one(words, x, conflicts):
    run, space = plan()
    space.add_mtext(words, dxfattribs={"layer": "Text", "insert": (x, 3), "char_height": 0.2})
    assert bool(asked(run(project()), "conflicting_sizes")) == conflicts


def test_two_entries_may_not_pick_one_plan():
    run, space = plan()
    floor(space, x0=40)
    plans = [{"name": "L1", "at": [0, 0], "level_m": 3}, {"name": "L2", "at": [6, 6], "level_m": 6}]
    with pytest.raises(loadpath.InputError, match='same plan as "L1"'):
        run(project(plans=plans))


@pytest.mark.parametrize("layer", ["S-104 SECOND FLOOR FRAMING PLAN", "Floor 2", "COLUMN LAYOUT"])
def test_a_sheet_on_one_layer_is_refused_with_the_keys_to_give(layer):
    run, space = plan(slab=layer, column=layer)
    ring(space, layer, corners(10, 6, 42, 30))
    with pytest.raises(loadpath.InputError, match="whole drawing is on layer"):
        run({"slab": SLAB})

"""Edits that Bonsai makes outside its history, or that Blender makes behind its back, and answers in the sidebar."""

import bonsai
import bpy
import pytest
from ifcopenshell.util.element import get_psets

from kit.blender import command_line, do, grade, obj, open_model, our_sets, outcome, refusal, settings, sidebar
from kit.runs import saved, small_floor
from loadpath.blender import watch

STALE = "The model has changed since this check"


@pytest.fixture(autouse=True)
def as_if_large(monkeypatch):
    """The fingerprint of a small model is taken at every redraw, which would hide a missed sign."""
    monkeypatch.setattr(watch, "_CHEAP_S", 0.0)


def test_nothing_is_checked_or_written_while_an_item_is_edited(floor):
    do("check_all")
    assert STALE not in sidebar()
    with bonsai.item_mode(obj("C5")):
        assert all("being edited" in refusal(name) for name in ("check_all", "write_property_sets"))
        floor.by_type("IfcExtrudedAreaSolid")[-1].Depth = 2.0
    assert STALE in sidebar()


def test_a_rename_shows_the_banner(floor):
    do("check_all")
    assert STALE not in sidebar()
    bonsai.rename(obj("C5"), "Middle")
    assert STALE in sidebar()


def test_save_as_keeps_the_results(floor, tmp_path):
    do("check_all")
    before = outcome()
    bonsai.save_as(tmp_path / "other.ifc")
    assert outcome() is before and "Check again" not in sidebar()
    do("write_property_sets")
    assert our_sets("C5")["Loadpath_Summary"]["Status"] == "pass"


def test_a_column_that_only_blender_deleted_carries_nothing(floor):
    do("check_all")
    bpy.data.objects.remove(obj("C5"))
    assert "still holds C5" in sidebar()
    assert all("still holds C5" in refusal(name) for name in ("check_all", "write_property_sets"))


def test_a_duplicate_inherits_neither_colour_nor_verdict(floor):
    do("check_all")
    do("write_property_sets")
    before = our_sets("C5")
    copy = bonsai.duplicate(obj("C5"))
    assert (grade(copy), get_psets(bonsai.tool.Ifc.get_entity(copy))) == (None, {})
    assert grade(obj("C5")) in ("pass", "warn") and our_sets("C5") == before


def test_an_error_of_bonsai_is_not_called_ours(floor, monkeypatch):
    obj("C5").location.x += 1
    monkeypatch.setattr(bonsai.tool.Ifc.get_entity(obj("C5")), "ObjectPlacement", None)
    assert refusal("sync").startswith("Bonsai stopped with an error")


def test_a_question_selects_its_elements_and_its_answer_reaches_the_command_line(tmp_path):
    model = saved(small_floor(), tmp_path / "floor.ifc")
    open_model(model)
    do("check_all")
    question = next(question for question in outcome().questions.values() if question.kind == "floor_loads")
    do("select_question", question=question.id)
    assert list(bpy.context.view_layer.objects.selected) == [obj("S1")]
    do("answer", question=question.id)
    settings().answer_fields["slab.live_kPa"].text = "heavy"
    assert "live_kPa" in refusal("accept_answer")
    settings().answer_fields["slab.live_kPa"].text = "4.5"
    do("accept_answer")
    assert "The inputs have changed" in sidebar()
    do("check_all")
    assert question.id not in outcome().questions
    ours = [result.utilisation for result in outcome().results.results]
    do("save_answers")
    assert "live_kPa = 4.5" in (tmp_path / "floor.answers.toml").read_text()
    theirs = command_line(model, tmp_path, "--project", settings().project_file)["results"]
    assert ours == pytest.approx([result["utilisation"] for result in theirs], rel=1e-6)


def test_the_deflected_shape_sags_between_the_columns(floor):
    do("check_all")
    settings().drawn = next(title for title in outcome().shapes if "live" in title)
    (wire,) = (one for one in settings().overlays.objects if one["loadpath_overlay"] == "field")
    bpy.context.view_layer.update()
    points = [wire.matrix_world @ vertex.co for vertex in wire.data.vertices]
    in_a_bay = min(points, key=lambda point: (point.xy - type(point.xy)((2.5, 2.5))).length)
    assert in_a_bay.z < 2.88 - 0.5
    settings().drawn = "NOTHING"
    assert not [one for one in settings().overlays.objects if one["loadpath_overlay"] == "field"]

"""Where it cannot go on, the sidebar says what to do and nothing changes."""

import os

import bonsai
import bpy
import pytest

from kit.blender import do, grade, obj, open_model, our_sets, outcome, press, refusal, select, settings, sidebar
from kit.runs import saved, small_floor
from loadpath.blender.session import SESSION
from loadpath.samples.ifc_builder import IfcBuilder

NEED_A_MODEL = [
    "check_all", "check_selected", "write_property_sets", "export_dxf", "open_report", "edit_inputs", "save_inputs",
    "sync",
]  # fmt: skip


def test_without_bonsai():
    bonsai.disable()
    try:
        assert all("Bonsai is not enabled" in refusal(name) for name in NEED_A_MODEL)
    finally:
        bonsai.enable()


def test_without_a_model():
    assert all("No IFC model is open" in refusal(name) for name in NEED_A_MODEL)


def test_without_results_or_a_selection(floor):
    select()
    assert all("Press Check all" in refusal(name) for name in ("write_property_sets", "export_dxf", "open_report"))
    assert "No IFC element is selected" in refusal("check_selected")
    assert "Click a slab" in refusal("edit_inputs")


def test_an_empty_model_is_no_pass(tmp_path):
    open_model(saved(IfcBuilder(), tmp_path / "empty.ifc"))
    do("check_all")
    assert "Nothing was found to check" in sidebar()


@pytest.mark.parametrize(
    ("field", "text", "said"),
    [
        ("slab_d_mm", "0.2", "Inputs, slab: d_mm = 0.2"),
        ("slab_live_kPa", "2,5", "live_kPa = '2,5'"),
        ("slab_dead_kPa", "inf", "dead_kPa"),
        ("column_concrete", "strong", "strong"),
        ("project_file", "missing.toml", "missing.toml"),
        ("load_table", "missing.csv", "missing.csv"),
    ],
)
def test_bad_input_keeps_what_was_shown(floor, field, text, said):
    do("check_all")
    before = outcome(), len(bpy.data.objects)
    setattr(settings(), field, text)
    assert said in refusal("check_all")
    assert "internal error" not in SESSION.problem
    assert (outcome(), len(bpy.data.objects)) == before
    assert "The inputs have changed" in sidebar()


def test_a_moved_object_must_be_synced(floor):
    do("check_all")
    select("C5")
    obj("C5").location.x -= 0.5
    for name in ("write_property_sets", "check_all"):
        assert "lacks the new place of IfcColumn/C5" in refusal(name)
    assert "[Sync moved objects]" in sidebar()
    do("sync")
    do("check_all")
    assert next(e for e in outcome().results.elements if e.name == "C5").centroid_xy_m == pytest.approx((4.5, 5))


def test_an_edited_shape_must_be_saved(floor):
    bonsai.tool.Ifc.edited.add(obj("S1").name)
    assert "lacks the new shape of IfcSlab/S1" in refusal("check_all")
    assert grade(obj("C5")) is None


@pytest.mark.parametrize("changed", ["model", "inputs"])
def test_old_results_are_not_written(floor, tmp_path, changed):
    do("check_all")
    if changed == "model":
        floor.by_type("IfcExtrudedAreaSolid")[0].Depth = 0.1  # as from the console, in no transaction
    else:
        os.utime(tmp_path / "floor.toml", (0, 0))
    assert all(f"The {changed} ha" in refusal(name) for name in ("write_property_sets", "export_dxf", "open_report"))
    assert our_sets("C5") == {}


def test_the_results_of_one_model_are_not_those_of_the_next(floor, tmp_path):
    do("check_all")
    open_model(saved(small_floor(thickness=0.15), tmp_path / "floor.ifc"))
    assert press("write_property_sets") == {"CANCELLED"}
    assert "from an earlier check" in sidebar()


def test_a_result_whose_object_is_not_loaded(floor):
    for name in range(1, 10):
        del bonsai.bim.ifc.IfcStore.id_map[obj(f"C{name}")["ifc_id"]]
        bpy.data.objects.remove(obj(f"C{name}"))
    do("check_all")
    settings().active_row = 0
    assert "has no object in this scene" in sidebar()

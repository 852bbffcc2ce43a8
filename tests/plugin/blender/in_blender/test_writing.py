"""Property sets, an element's inputs, undo and the exports."""

import webbrowser

import bonsai
import bpy
import ezdxf
import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

from kit.blender import (
    command_line,
    do,
    grade,
    listed,
    obj,
    open_model,
    our_sets,
    outcome,
    refusal,
    select,
    settings,
    sidebar,
    view,
)
from kit.runs import saved, small_floor, write_project
from loadpath.adapters.ifc import write


def entities(file):
    return sorted(map(str, file))


def edit(name, **texts):
    select(name)
    do("edit_inputs")
    for key, text in texts.items():
        if key not in settings().fields:
            do("add_input", key=key)
        settings().fields[key].text = text


@pytest.mark.parametrize("kinds", [["varying_section"], ["varying_section", "concrete_grade"]])
def test_confirmed_kinds_are_stored_as_a_list_and_reach_the_check(floor, kinds):
    edit("C5", confirmed=", ".join(kinds))
    do("save_inputs")
    assert our_sets("C5")["Loadpath_Input"] == {"confirmed": kinds}
    do("check_all")
    column = next(element for element in outcome().elements.values() if element.name == "C5")
    assert list(column.own_inputs["confirmed"]) == kinds
    assert f"confirmed = {', '.join(kinds)}" in sidebar()
    edit("C5", confirmed="")
    do("save_inputs")
    assert "Loadpath_Input" not in our_sets("C5")


def test_the_sidebar_asks_the_questions_of_the_results_that_it_shows(tmp_path):
    open_model(saved(small_floor(), tmp_path / "floor.ifc"))
    do("check_all")
    first = outcome().results.questions[0]
    assert f"{first.text} ({first.results} results) {first.taken}" in sidebar()
    select("C5")
    do("check_selected")
    settings().active_row = 0
    assert listed()[0].reason in sidebar()
    assert f"({len(listed())} results)" in sidebar() and len(listed()) < first.results


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
def test_property_sets_are_those_of_the_command_line(tmp_path, schema):
    model, project = saved(small_floor(schema=schema), tmp_path / "floor.ifc"), write_project(tmp_path / "floor.toml")
    file = open_model(model, project)
    do("check_all")
    do("write_property_sets")
    count = len(entities(file))
    do("write_property_sets")
    assert len(entities(file)) == count
    assert bpy.context.scene.BIMProperties.is_dirty
    assert "changed" not in sidebar()
    command_line(model, tmp_path, "--project", project)
    checked = ifcopenshell.open(tmp_path / "floor.checked.ifc")
    for column in checked.by_type("IfcColumn"):
        for name in ("Loadpath_Punching", "Loadpath_Summary"):
            theirs = {key: value for key, value in get_pset(column, name).items() if key != "id"}
            close = {k: v if isinstance(v, str) else pytest.approx(v, rel=1e-6, abs=1e-9) for k, v in theirs.items()}
            assert our_sets(column.Name)[name] == close


def test_undo_and_redo_restore_property_sets_colours_and_results(floor):
    before = entities(floor)
    view().shading.color_type = "MATERIAL"
    do("check_all")
    do("write_property_sets")
    first = our_sets("C5"), grade(obj("C5")), listed()
    settings().slab_live_kPa = "15"
    do("check_all")
    do("write_property_sets")
    second = our_sets("C5"), grade(obj("C5")), listed()
    assert (first[0]["Loadpath_Summary"]["Status"], second[0]["Loadpath_Summary"]["Status"]) == ("pass", "fail")

    def after(step):
        step(), step()
        return our_sets("C5"), grade(obj("C5")), settings().run and listed()

    assert after(bpy.ops.ed.undo) == first
    assert "changed" not in sidebar()
    assert after(bpy.ops.ed.undo) == ({}, None, "")
    assert entities(floor) == before
    assert not bpy.data.curves and view().shading.color_type == "MATERIAL"
    assert after(bpy.ops.ed.redo) == first
    assert after(bpy.ops.ed.redo) == second
    assert view().shading.color_type == "OBJECT"
    do("write_property_sets")


def test_check_selected_leaves_the_property_sets_of_the_rest(floor):
    do("check_all")
    do("write_property_sets")
    before = {name: our_sets(name) for name in ("C1", "S1")}
    settings().slab_live_kPa = "15"
    select("C5")
    do("check_selected")
    do("write_property_sets")
    assert our_sets("C5")["Loadpath_Summary"]["Status"] == "fail"
    assert {name: our_sets(name) for name in before} == before


def test_a_write_that_fails_half_way_leaves_nothing(floor, monkeypatch):
    do("check_all")
    do("write_property_sets")
    settings().punching, settings().slab_live_kPa = {"EC2", "ACI318-19"}, "9"
    do("check_all")
    before, update, calls = entities(floor), write._update, []

    def failing(*arguments):
        calls.append(update(*arguments))
        if len(calls) == 5:
            raise MemoryError("out of memory")

    monkeypatch.setattr(write, "_update", failing)
    assert "out of memory" in refusal("write_property_sets")
    assert entities(floor) == before
    bpy.ops.ed.undo(), bpy.ops.ed.undo()
    assert our_sets("C5") == {}


def test_an_elements_inputs_are_stored_undone_and_honoured_by_the_command_line(floor, tmp_path):
    do("check_all")
    edit("C5", d_mm="150", slab_concrete="B25", punching_beta="1.4")
    assert "describe the slab at this support" in sidebar()
    do("save_inputs")
    assert our_sets("C5") == {"Loadpath_Input": {"d_mm": 150, "slab_concrete": "B25", "punching_beta": 1.4}}
    assert "d_mm = 150" in sidebar() and "The model has changed since this check" in sidebar()
    assert "Check again" in refusal("write_property_sets")

    floor.write(str(tmp_path / "saved.ifc"))
    theirs = command_line(tmp_path / "saved.ifc", tmp_path, "--project", tmp_path / "floor.toml")
    depths = {r["element"]: r["values"]["d_m"] for r in theirs["results"] if r["code"] == "EC2"}
    assert depths.pop(bonsai.tool.Ifc.get_entity(obj("C5")).GlobalId) == pytest.approx(0.15)
    assert list(depths.values()) == pytest.approx([0.2] * 8)

    edit("C5", d_mm="")
    do("save_inputs")
    assert set(our_sets("C5")["Loadpath_Input"]) == {"slab_concrete", "punching_beta"}
    bpy.ops.ed.undo()
    assert our_sets("C5")["Loadpath_Input"]["d_mm"] == 150


@pytest.mark.parametrize("text", ["thick", "0.19", "nan", "1,500", "true"])
def test_a_bad_input_of_an_element_stores_none_of_them(floor, text):
    edit("C5", concrete="B30", d_mm=text)
    assert "d_mm" in refusal("save_inputs")
    assert our_sets("C5") == {}
    assert settings().fields["concrete"].text == "B30"


def test_a_misspelt_stored_key_is_named_and_can_be_removed(tmp_path):
    model = small_floor()
    model.properties(model.file.by_type("IfcColumn")[:2], "Loadpath_Input", {"d_m": 0.19})
    open_model(saved(model, tmp_path / "floor.ifc"))
    assert "floor.ifc, Loadpath_Input of C1" in refusal("check_all")
    edit("C1", d_m="")
    do("save_inputs")
    assert "Loadpath_Input of C2" in refusal("check_all")


def test_the_dxf_is_exported_and_never_over_the_model(floor, tmp_path):
    do("check_all")
    before = (tmp_path / "floor.ifc").read_bytes()
    do("export_dxf")
    do("export_dxf", filepath=str(tmp_path / "floor.ifc"))
    assert (tmp_path / "floor.ifc").read_bytes() == before
    for name in ("floor.checked.dxf", "floor.ifc.dxf"):
        assert ezdxf.readfile(tmp_path / name).modelspace().query('*[layer=="LOADPATH-PASS"]')
    assert "cannot be written" in refusal("export_dxf", filepath=str(tmp_path / "floor.ifc" / "x.dxf"))


def test_the_report_is_opened(floor, tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(webbrowser, "open", lambda address: opened.append(address) or len(opened) == 1)
    do("check_all")
    do("open_report")
    assert opened == [(tmp_path / "floor.report.html").as_uri()]
    assert listed()[0].element in (tmp_path / "floor.report.html").read_text()
    assert outcome().results.name == "floor.ifc"
    assert "Open it yourself" in refusal("open_report")

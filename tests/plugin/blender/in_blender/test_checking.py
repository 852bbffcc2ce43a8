"""The sidebar's main job: check, colour, list, and go to a result."""

import threading
import time
from types import SimpleNamespace

import bpy
import numpy as np
import pytest
from ifcopenshell import guid
from shapely import box

from kit.blender import (
    COLOURS,
    DONE,
    REFUSED,
    command_line,
    corners,
    do,
    grade,
    listed,
    obj,
    open_model,
    outcome,
    polylines,
    select,
    settings,
    shown_json,
    sidebar,
    view,
)
from kit.runs import saved, write_project
from loadpath.blender import actions, operator_kinds
from loadpath.blender.session import SESSION
from loadpath.blender.worker import Cancelled
from loadpath.samples.ifc_builder import IfcBuilder

WORST_LAST = ["pass", "review", "not_checked", "fail"]


def assert_same(ours, theirs):
    """To a part in a million: the two environments differ in numpy and ifcopenshell."""
    assert ours["summary"] == theirs["summary"]
    assert ours["skipped"] == theirs["skipped"]
    for a, b in zip(ours["results"], theirs["results"], strict=True):
        for key in ("element", "check", "code", "place", "status", "assumed", "fix"):
            assert a[key] == b[key]
        assert a["utilisation"] == pytest.approx(b["utilisation"], rel=1e-6, abs=1e-9)


@pytest.mark.parametrize("name", ["flat_slab_building", "blockwork_quay"])
def test_a_sample_has_the_results_of_the_command_line_and_their_colours(samples, tmp_path, name):
    model, project = samples / f"{name}.ifc", samples / f"{name}.toml"
    before = (file := open_model(model, project)).to_string()
    do("check_all")
    theirs = command_line(model, tmp_path, "--project", project)
    assert_same(shown_json(), theirs)
    assert file.to_string() == before
    for element in theirs["elements"]:
        own = [r for r in theirs["results"] if element["id"] in (r["element"], *r["related"])]
        expected = max((r["status"] for r in own), key=WORST_LAST.index, default=None)
        if expected == "pass" and max(r["utilisation"] for r in own) > 0.9:
            expected = "warn"
        assert grade(obj(element["name"])) == expected
    assert f" {theirs['summary']['fail']} fail " in sidebar()


def test_a_click_goes_to_the_element_and_shows_its_working_and_fix(samples):
    open_model(samples / "flat_slab_building.ifc", samples / "flat_slab_building.toml")
    do("check_all")
    assert [r.severity for r in listed()] == sorted((r.severity for r in outcome().results.results), reverse=True)
    settings().status_filter, settings().check_filter, settings().storey_filter = "fail", "punching", "Level 2"
    wanted = [r for r in outcome().results.results if (r.status, r.check, r.storey) == ("fail", "punching", "Level 2")]
    assert len(listed()) == len(wanted) > 0
    obj("B2-2").hide_set(True)
    settings().active_row = 0  # the joint beside the riser
    assert bpy.context.view_layer.objects.selected[:] == [obj("B2-2")] == [bpy.context.view_layer.objects.active]
    assert view().region_3d.view_location[:] == pytest.approx(np.mean(corners("B2-2"), axis=0), abs=1e-4)
    result, text = listed()[0], sidebar()
    assert result.fix and f"Fix: {result.fix}" in text
    assert all("".join(str(step).split()) in "".join(text.split()) for step in result.steps)
    assert polylines("active")
    do("check_all")
    assert len(listed()) == len(outcome().results.results)


def test_a_duplicate_and_the_layers_of_a_slab_take_the_colour_of_what_was_checked(tmp_path):
    model = IfcBuilder()
    model.storey("Level 1", 3.0)
    core = model.prism("IfcBuildingElementPart", "Core", box(-1, -1, 7, 7), (2.75, 3.0))
    slab = model.file.createIfcSlab(guid.new(), Name="Layered", ObjectPlacement=core.ObjectPlacement)
    model.file.createIfcRelAggregates(guid.new(), RelatingObject=slab, RelatedObjects=[core])
    for number, at in enumerate([(0, 0), (6, 0), (0, 6), (6, 6), (6, 6)], 1):
        model.column(f"C{number}", at, (0, 2.75))
    model.prism("IfcFurniture", "Desk", box(1, 1, 2, 2), (3.0, 3.7))
    open_model(saved(model, tmp_path / "layers.ifc"), write_project(tmp_path / "layers.toml", live_kPa=30))
    obj("Desk").color = (*COLOURS["pass"], 1)
    do("check_all")
    assert [grade(obj(name)) for name in ("Core", "C4", "C5", "Desk")] == ["fail", "fail", "fail", None]
    select("Core")
    do("check_selected")
    assert [grade(obj(name)) for name in ("Core", "C4")] == ["fail", None]


def test_the_unsaved_model_is_what_is_checked(floor):
    floor.by_type("IfcColumn")[0].Name = "Renamed"
    do("check_all")
    assert "Renamed" in outcome().names.values()


def test_a_set_of_codes_and_required_steel_are_chosen_in_the_sidebar(floor):
    settings().project_file, settings().code_set, settings().required_steel = "", "sp", True
    do("check_all")
    assert {r.code for r in listed()} == {"SP63"}
    assert all(r.requires for r in listed() if r.check == "axial" and r.status == "review")
    assert any(r.requires for r in listed())


def test_empty_fields_stay_assumed_and_filled_ones_go_over_the_project_file(floor, tmp_path):
    def inputs():
        return {i.name: i.value for r in listed() if r.check == "punching" for i in r.inputs}

    settings().slab_d_mm, settings().punching = " 185 ", {"EC2", "ACI318-19"}
    do("check_all")
    assert (inputs()["d_mm"], inputs()["concrete"]) == (185, "C30/37")
    assert {r.code for r in listed() if r.check == "punching"} == {"EC2", "ACI318-19"}
    assert not any(r.assumed for r in listed())
    settings().project_file = ""
    do("check_all")
    assert all(r.assumed and r.status != "pass" for r in listed() if r.check == "punching")


def test_a_load_table_is_used(floor, tmp_path):
    table = tmp_path / "forces.csv"
    table.write_text("element,at,combination,state,N_kN\nC5,slab,ULS9,uls,2000\n")
    settings().load_table = f'"{table}"'
    do("check_all")
    assert (listed()[0].combination, grade(obj("C5"))) == ("ULS9", "fail")


def test_check_selected_takes_its_loads_from_the_whole_model(floor):
    do("check_all")
    own = [(r.code, r.utilisation) for r in listed() if outcome().names[r.element] == "C5"]
    select("C5")
    do("check_selected")
    assert [(r.code, r.utilisation) for r in listed()] == own
    assert [o for o in bpy.data.objects if o.type == "MESH" and grade(o)] == [obj("C5")]
    assert "Selection only" in sidebar()


def test_clear_restores_the_view_and_spares_the_users_objects(floor):
    obj("C1").color, view().shading.color_type, view().shading.type = (0, 0, 1, 1), "RANDOM", "WIREFRAME"
    objects = set(bpy.data.objects)
    do("check_all")
    do("check_all")
    assert (view().shading.type, view().shading.color_type) == ("SOLID", "OBJECT")
    mine = bpy.data.objects.new("Mine", None)
    settings().overlays.objects.link(mine)
    do("clear")
    assert set(bpy.data.objects) == {*objects, mine}
    assert (obj("C1").color[:], obj("C2").color[:]) == ((0, 0, 1, 1), (1, 1, 1, 1))
    assert view().shading.type == "WIREFRAME"
    view().shading.type = "SOLID"
    assert view().shading.color_type == "RANDOM" and view().shading.show_object_outline
    bpy.data.objects.remove(mine)
    do("clear")
    assert "Loadpath" not in bpy.data.collections
    assert not bpy.data.curves


def test_a_reopened_blend_file_says_that_its_colours_are_old_and_can_be_cleared(floor, tmp_path):
    do("check_all")
    bpy.ops.wm.save_as_mainfile(filepath=str(tmp_path / "work.blend"))
    bpy.ops.wm.open_mainfile(filepath=str(tmp_path / "work.blend"))
    assert "from an earlier check" in sidebar()
    settings().project_file = "//floor.toml"
    do("check_all")
    do("clear")
    assert obj("C5").color[:] == (1, 1, 1, 1)


class Button(operator_kinds.InBackground):
    """bpy has no event loop, so this one is driven by hand. Its work waits at a gate."""

    def __init__(self):
        self.gate, self.timers = threading.Event(), []
        manager = SimpleNamespace(
            event_timer_add=lambda *_, **__: self.timers.append("timer") or "timer",
            event_timer_remove=self.timers.remove,
            modal_handler_add=lambda _: None,
        )
        self.context = SimpleNamespace(window_manager=manager, window=None)

    def report(self, *_):
        pass

    def task(self, context):
        real = actions.check(bpy.context, selected=False)

        def work(progress):
            progress("waiting", 1, 4)
            assert self.gate.wait(60)
            return real.work(progress)

        return actions.Task(work, lambda _, run: real.finish(bpy.context, run))

    def send(self, kind):
        return self.modal(self.context, SimpleNamespace(type=kind, value="PRESS"))

    def run_out(self):
        self.gate.set()
        while (state := self.send("TIMER")) == {"PASS_THROUGH"}:
            time.sleep(0.02)
        return state


def test_a_button_returns_at_once_and_shows_progress(floor):
    button = Button()
    assert button.start(button.context) == {"RUNNING_MODAL"}
    while SESSION.worker.task != "Waiting":
        time.sleep(0.01)
    assert button.send("MOUSEMOVE") == button.send("TIMER") == {"PASS_THROUGH"}
    assert settings().progress == 25
    assert "Waiting [Cancel]" in sidebar()
    assert Button().start(button.context) == REFUSED
    assert button.run_out() == DONE
    assert grade(obj("C5")) and not button.timers and SESSION.worker is None


@pytest.mark.parametrize("by", ["button", "ESC"])
def test_cancel_stops_the_thread_and_shows_nothing(floor, by):
    button = Button()
    button.start(button.context)
    worker = SESSION.worker
    if by == "button":
        do("cancel")
    assert button.send("TIMER" if by == "button" else by) == REFUSED
    button.gate.set()
    with pytest.raises(Cancelled):
        worker.result()
    assert not (settings().run or grade(obj("C5")) or button.timers)


def test_an_edit_during_the_check_marks_its_results_as_old(floor):
    button = Button()
    button.start(button.context)
    floor.begin_transaction()
    floor.by_type("IfcColumn")[0].Name = "Edited meanwhile"
    floor.end_transaction()
    assert button.run_out() == DONE
    assert "The model has changed since this check" in sidebar()

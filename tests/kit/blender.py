"""Driving the add-on in real bpy, with the stand-in for Bonsai."""

import json
import os
import subprocess
from types import SimpleNamespace

import bonsai
import bpy
import numpy as np
from ifcopenshell.util.element import get_psets

from loadpath.adapters.reports.results_json import results_json
from loadpath.blender import panels
from loadpath.blender.session import SESSION

# The colours of the legend in sRGB, as Blender's linear values.
COLOURS = {
    "fail": (0.6795, 0.0097, 0.0116),
    "not_checked": (0.2346, 0.2346, 0.2346),
    "review": (0.8714, 0.2122, 0.0),
    "warn": (0.6939, 0.5089, 0.0),
    "pass": (0.0103, 0.3050, 0.0529),
}
DONE, REFUSED = {"FINISHED"}, {"CANCELLED"}


def settings():
    """Fetched anew each time, since undo makes old references invalid."""
    return bpy.context.scene.loadpath


def open_model(path, project=None, **false_origin):
    file = bonsai.open_project(path, **false_origin)
    settings().project_file = str(project or "")
    bpy.ops.ed.undo_push()
    return file


def press(name, **properties):
    """Run an operator as a button does, with a step in the undo history."""
    return getattr(bpy.ops.loadpath, name)("EXEC_DEFAULT", True, **properties)


def do(name, **properties):
    assert press(name, **properties) == DONE, SESSION.problem


def refusal(name, **properties):
    """What the sidebar says after the operator has declined."""
    assert press(name, **properties) == REFUSED
    assert SESSION.problem.replace(" ", "") in sidebar().replace(" ", "")  # a long path is broken across lines
    return SESSION.problem


def obj(name):
    return next(o for o in bpy.data.objects if o.name.partition("/")[2] == name)


def select(*names):
    for other in bpy.context.scene.objects:
        other.select_set(False)
    for name in names:
        obj(name).select_set(True)
        bpy.context.view_layer.objects.active = obj(name)


def grade(of):
    return next((name for name, rgb in COLOURS.items() if np.allclose(of.color[:3], rgb, atol=1e-3)), None)


def our_sets(name):
    sets = get_psets(bonsai.tool.Ifc.get_entity(obj(name)))
    return {key: {k: v for k, v in pset.items() if k != "id"} for key, pset in sets.items() if "Loadpath" in key}


def outcome():
    return SESSION.run(bpy.context).outcome


def shown_json():
    return json.loads(results_json(outcome().results))


def listed():
    return [outcome().shown[row.result] for row in settings().rows]


def command_line(model, folder, *words):
    """results.json of `loadpath check`, run in its own environment."""
    command = [os.environ["LOADPATH_COMMAND"], "check", model, "--out", folder, "--exit-zero", *words]
    subprocess.run([str(word) for word in command], check=True, capture_output=True)
    return json.loads((folder / "results.json").read_bytes())


def polylines(part, pen=None):
    """The lines of one part of the overlays, in Blender's world coordinates."""
    bpy.context.view_layer.update()
    curves = [o for o in settings().overlays.objects if o.type == "CURVE" and o["loadpath_overlay"] == part]
    return [
        np.array([curve.matrix_world @ point.co.xyz for point in spline.points])
        for curve in curves
        if pen is None or curve.name.startswith(pen)
        for spline in curve.data.splines
    ]


def corners(name):
    points = np.array([obj(name).matrix_world @ vertex.co for vertex in obj(name).data.vertices])
    return points.min(axis=0), points.max(axis=0)


def view():
    return next(a for a in bpy.context.window_manager.windows[0].screen.areas if a.type == "VIEW_3D").spaces[0]


class Layout:
    """bpy cannot draw. This records the text, and refuses any call that Blender's own UILayout would refuse."""

    def __init__(self, texts):
        vars(self)["texts"] = texts

    def __setattr__(self, name, value):
        assert name in bpy.types.UILayout.bl_rna.properties

    def __getattr__(self, name):
        parameters = bpy.types.UILayout.bl_rna.functions[name].parameters

        def call(*values, **named):
            for key, value in named.items():
                assert parameters[key].type != "ENUM" or value in parameters[key].enum_items
            if name == "prop":
                getattr(*values)
            elif name.startswith("operator"):
                self.texts.append(f"[{getattr(bpy.ops.loadpath, values[0].split('.')[1]).get_rna_type().name}]")
            elif name == "template_list":
                for item in getattr(*values[2:4])[: named["rows"]]:
                    panels.LOADPATH_UL_results.draw_item(None, bpy.context, self, values[2], item, 0, *values[4:])
            self.texts.append(named.get("text", "").strip())
            return SimpleNamespace() if name == "operator" else self

        return call


def sidebar():
    """All its text, with every panel open."""
    texts = []
    for panel in (cls for cls in panels.CLASSES if issubclass(cls, bpy.types.Panel)):
        if not hasattr(panel, "poll") or panel.poll(bpy.context):
            panel.draw(SimpleNamespace(layout=Layout(texts)), bpy.context)
    return " ".join(filter(None, texts))

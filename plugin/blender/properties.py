# mypy: disable-error-code="valid-type"
"""The add-on's settings, as `scene.loadpath`. They are saved in the .blend file."""

import importlib
from functools import cache
from typing import Any

from bpy import props
from bpy.types import Collection, PropertyGroup

from loadpath.blender.session import SESSION

ALL, NOTHING = "ALL", "NOTHING"
SUBJECTS = {"punching": "Punching", "foundations": "Foundations", "members": "Members"}
_SETS = {NOTHING: "As in the project file", "eurocode": "Eurocode", "tcvn": "TCVN", "sp": "SP", "aci": "ACI"}
# Each is a property named "<section>_<key>". They are text, since only text can be left empty.
COMMON_INPUTS = {
    "slab": ("concrete", "d_mm", "rho_percent", "dead_kPa", "live_kPa"),
    "column": ("concrete", "rho_percent"),
    "footing": ("concrete", "d_mm"),
}
_STATUSES = ("fail", "not_checked", "review", "pass")

Items = tuple[tuple[str, str, str], ...]


@cache  # Blender keeps no reference to the texts of a list that is made on demand, and would read freed memory
def lasting(items: Items) -> Items:
    return items


def _codes(subject: str) -> Any:
    def items(self: Any, context: Any) -> Items:
        try:
            codes = importlib.import_module("loadpath.checks.codes").offered(subject)
        except ImportError:  # without Bonsai's libraries
            codes = ()
        return lasting(tuple((code, code, "Shift-click to choose several, or none") for code in codes))

    return props.EnumProperty(name=SUBJECTS[subject], items=items, options={"ENUM_FLAG"})


def _file(name: str, meaning: str) -> Any:
    options = {"PATH_SUPPORTS_BLEND_RELATIVE"}
    return props.StringProperty(name=name, description=meaning, subtype="FILE_PATH", options=options)


def _text(name: str, example: str) -> Any:
    meaning = f"Such as {example}. Left empty, it comes from the project file or the model, or is assumed"
    return props.StringProperty(name=name, description=meaning)


def _filter(field: str, everything: str) -> Any:
    def items(self: Any, context: Any) -> Items:
        run = SESSION.runs.get(self.run)
        present = {getattr(result, field) for result in run.outcome.shown} - {""} if run else set()
        values = _STATUSES if field == "status" else sorted(present)
        labels = values if field == "storey" else [value.replace("_", " ").capitalize() for value in values]
        return lasting(((ALL, everything, ""), *((v, label, "") for v, label in zip(values, labels, strict=True))))

    return props.EnumProperty(name=field.capitalize(), items=items, update=_filter_changed)


def _filter_changed(self: Any, context: Any) -> None:
    from loadpath.blender import display

    if run := SESSION.run(context):
        display.list_results(self, run.outcome)


def _row_clicked(self: Any, context: Any) -> None:
    if self.active_row >= 0 and (run := SESSION.run(context)):
        with SESSION.guarded():
            from loadpath.blender import display

            display.focus(context, run)


def _drawable(self: Any, context: Any) -> Items:
    run = SESSION.runs.get(self.run)
    names = (
        [
            *run.outcome.shapes,
            *dict.fromkeys(overlay.name for overlay in run.outcome.results.overlays if overlay.shapes),
        ]
        if run
        else []
    )
    return lasting(((NOTHING, "No shape or contours", ""), *((name, name.replace("_", " "), "") for name in names)))


def _drawn_changed(self: Any, context: Any) -> None:
    if run := SESSION.run(context):
        with SESSION.guarded():
            from loadpath.blender import display

            display.draw_chosen(context, run.outcome)


def _percent(self: Any) -> float:
    return 100 * SESSION.worker.fraction if SESSION.worker else 0.0


class LoadpathRow(PropertyGroup):
    """A line of the list. Its `name` is what the list's search box looks in."""

    result: props.IntProperty()  # its place in `Outcome.shown`


class LoadpathField(PropertyGroup):
    """An input of one element while it is edited. Its `name` is the key."""

    text: props.StringProperty(name="Value", description="Left empty, the element has no value of its own")
    stored: props.StringProperty()


class LoadpathSettings(PropertyGroup):
    project_file: _file("Project file", "The TOML file that the command line takes as --project")
    load_table: _file("Load table", "Forces as CSV or XLSX, in place of the derived loads")
    code_set: props.EnumProperty(name="Set", items=[(key, label, "") for key, label in _SETS.items()])
    required_steel: props.BoolProperty(name="Size the steel", description="Size whatever steel is not given")
    punching: _codes("punching")
    foundations: _codes("foundations")
    members: _codes("members")
    slab_concrete: _text("Grade", "C25/30, B25 or 4000 psi")
    slab_d_mm: _text("Depth d, mm", "190, the effective depth")
    slab_rho_percent: _text("Top steel, %", "1.0")
    slab_dead_kPa: _text("Dead load, kPa", "1.5, besides self-weight")
    slab_live_kPa: _text("Live load, kPa", "2.0")
    column_concrete: _text("Grade", "C25/30, B25 or 4000 psi")
    column_rho_percent: _text("Steel, %", "1.5")
    footing_concrete: _text("Grade", "C25/30, B25 or 4000 psi")
    footing_d_mm: _text("Depth d, mm", "540, the effective depth")

    status_filter: _filter("status", "All statuses")
    check_filter: _filter("check", "All checks")
    storey_filter: _filter("storey", "All storeys")
    rows: props.CollectionProperty(type=LoadpathRow)
    active_row: props.IntProperty(name="Result", default=-1, update=_row_clicked)

    run: props.StringProperty()  # a key of `Session.runs`; empty where nothing is shown
    overlays: props.PointerProperty(type=Collection)
    progress: props.FloatProperty(subtype="PERCENTAGE", min=0, max=100, precision=0, get=_percent)
    edited: props.StringProperty()  # id of the element whose inputs are in `fields`
    edited_name: props.StringProperty()
    edited_kind: props.StringProperty()
    fields: props.CollectionProperty(type=LoadpathField)

    drawn: props.EnumProperty(name="Draw", items=_drawable, update=_drawn_changed)
    answers: props.StringProperty()  # JSON: the keys of each answered question, by its id
    answering: props.StringProperty()  # id of the question whose values are in `answer_fields`
    answer_fields: props.CollectionProperty(type=LoadpathField)


CLASSES = (LoadpathRow, LoadpathField, LoadpathSettings)

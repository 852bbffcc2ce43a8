"""The Loadpath tab of the 3D view's sidebar."""

from __future__ import annotations

import importlib
from typing import Any, ClassVar

from bpy.types import Panel, UIList

from loadpath.blender import bonsai_link
from loadpath.blender.layout import alert, is_narrow, paragraph
from loadpath.blender.properties import COMMON_INPUTS, SUBJECTS
from loadpath.blender.session import SESSION


def _content() -> Any:
    """It needs Bonsai's libraries."""
    return importlib.import_module("loadpath.blender.panel_content")


def _active_result(context: Any) -> Any:
    run = SESSION.run(context)
    return run and _content().active_result(context, run)


def _buttons(layout: Any, settings: Any) -> None:
    row = layout.row(align=True)
    row.scale_y = 1.4
    if SESSION.worker:
        row.prop(settings, "progress", text=SESSION.worker.task, slider=True)
        row.operator("loadpath.cancel", text="", icon="CANCEL")
    else:
        row.operator("loadpath.check_all", icon="PLAY")
        row.operator("loadpath.check_selected", icon="RESTRICT_SELECT_OFF")


class _Sidebar:
    bl_space_type, bl_region_type, bl_category = "VIEW_3D", "UI", "Loadpath"
    layout: Any


class _Part(_Sidebar):
    bl_parent_id = "LOADPATH_PT_main"
    bl_options: ClassVar[set[str]] = {"DEFAULT_CLOSED"}

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bonsai_link.obstacle(context) is None


class LOADPATH_PT_main(_Sidebar, Panel):
    bl_label = "Loadpath"

    def draw(self, context: Any) -> None:
        layout, settings, run = self.layout, context.scene.loadpath, SESSION.run(context)
        if obstacle := bonsai_link.obstacle(context):
            paragraph(layout, context, str(obstacle), "INFO")
        else:
            _buttons(layout, settings)
            if SESSION.problem:
                alert(layout, context, SESSION.problem)
        if run:
            _content().summary(layout, context, run)
            grid = layout.grid_flow(
                columns=1 if is_narrow(context) else 2, row_major=True, even_columns=True, align=True
            )
            grid.enabled = SESSION.worker is None
            grid.operator("loadpath.write_property_sets", icon="PROPERTIES")
            grid.operator("loadpath.export_dxf", icon="EXPORT")
            grid.operator("loadpath.open_report", icon="URL")
            grid.operator("loadpath.clear", icon="X")
            layout.prop(settings, "drawn", text="")
        elif settings.run:
            alert(layout, context, "These colours are from an earlier check, and may no longer hold. Check again.")
            layout.operator("loadpath.clear", icon="X")
        if settings.answers:
            row = layout.row(align=True)
            row.operator("loadpath.save_answers", icon="FILE_TICK")
            row.operator("loadpath.forget_answers", icon="X")


class LOADPATH_PT_inputs(_Part, Panel):
    bl_label = "Inputs"

    def draw(self, context: Any) -> None:
        layout, settings = self.layout, context.scene.loadpath
        layout.use_property_split, layout.use_property_decorate = True, False
        layout.prop(settings, "project_file")
        layout.prop(settings, "load_table")
        paragraph(layout, context, "What is left empty comes from the project file or the model, or is assumed.")
        for section, keys in COMMON_INPUTS.items():
            column = layout.column(align=True)
            column.label(text=f"{section.capitalize()}s")
            for key in keys:
                column.prop(settings, f"{section}_{key}")


class LOADPATH_PT_codes(_Part, Panel):
    bl_label = "Codes"

    def draw(self, context: Any) -> None:
        self.layout.prop(context.scene.loadpath, "code_set")
        self.layout.prop(context.scene.loadpath, "required_steel")
        for subject, label in SUBJECTS.items():
            column = self.layout.column(align=True)
            column.label(text=label)
            column.row(align=True).prop(context.scene.loadpath, subject, expand=True)
        paragraph(self.layout, context, "Shift-click for several. With none, the project file's or the usual apply.")


class LOADPATH_UL_results(UIList):
    def draw_item(
        self, context: Any, layout: Any, data: Any, item: Any, icon: int, active_data: Any, active_property: str
    ) -> None:
        if run := SESSION.run(context):
            _content().row(layout, run.outcome, item.result)


class _OfRun(_Part):
    @classmethod
    def poll(cls, context: Any) -> bool:
        return SESSION.run(context) is not None


class LOADPATH_PT_results(_OfRun, Panel):
    bl_label = "Results"
    bl_options: ClassVar[set[str]] = set()

    def draw(self, context: Any) -> None:
        layout, settings, run = self.layout, context.scene.loadpath, SESSION.run(context)
        filters = layout.column(align=True) if is_narrow(context) else layout.row(align=True)
        for name in ("status_filter", "check_filter", "storey_filter"):
            filters.prop(settings, name, text="")
        layout.template_list("LOADPATH_UL_results", "", settings, "rows", settings, "active_row", rows=7)
        if run and (result := _active_result(context)):
            _content().verdict(layout, context, run.outcome, result)
        else:
            layout.label(text="Click a result to go to it." if settings.rows else "There is no such result.")


class LOADPATH_PT_questions(_Part, Panel):
    bl_label = "Open questions"

    @classmethod
    def poll(cls, context: Any) -> bool:
        run = SESSION.run(context)
        return run is not None and bool(run.outcome.questions)

    def draw(self, context: Any) -> None:
        if run := SESSION.run(context):
            _content().questions(self.layout, context, run.outcome)


class LOADPATH_PT_element(_Part, Panel):
    bl_label = "Active element"

    def draw(self, context: Any) -> None:
        layout, settings = self.layout, context.scene.loadpath
        if not settings.edited:
            _content().element(layout, context)
            return
        layout.label(text=settings.edited_name, icon="GREASEPENCIL", translate=False)
        if settings.edited_kind in ("column", "wall"):
            paragraph(layout, context, "d_mm, slab_ and punching_ keys describe the slab at this support.")
        column = layout.column(align=True)
        column.use_property_split, column.use_property_decorate = True, False
        for field in settings.fields:
            column.prop(field, "text", text=field.name, translate=False)
        layout.operator_menu_enum("loadpath.add_input", "key", icon="ADD")
        row = layout.row(align=True)
        row.operator("loadpath.save_inputs", icon="CHECKMARK")
        row.operator("loadpath.cancel_inputs", icon="X")


class LOADPATH_PT_notes(_OfRun, Panel):
    bl_label = "Notes and skipped elements"

    def draw(self, context: Any) -> None:
        if run := SESSION.run(context):
            _content().notes(self.layout, context, run.outcome)


class LOADPATH_PT_working(_Part, Panel):
    bl_label = "Working"
    bl_options: ClassVar[set[str]] = set()

    @classmethod
    def poll(cls, context: Any) -> bool:
        return bool(result := _active_result(context)) and bool(result.steps)

    def draw(self, context: Any) -> None:
        _content().working(self.layout, context, _active_result(context))


CLASSES = tuple(value for name, value in globals().items() if name.startswith("LOADPATH_"))

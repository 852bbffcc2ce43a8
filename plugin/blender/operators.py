# mypy: disable-error-code="valid-type"
"""The operators. Each imports what does its work only when it runs, inside the guard that turns faults into words."""

import importlib
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, ClassVar

import bpy
from bpy import props
from bpy.types import Operator

from loadpath.blender import bonsai_link, view
from loadpath.blender.operator_kinds import EditsModel, Guarded, InBackground
from loadpath.blender.properties import Items, lasting
from loadpath.blender.session import SESSION

if TYPE_CHECKING:
    from loadpath.blender.actions import Task


def _late(context: Any, module: str) -> Any:
    """One of our modules that needs Bonsai's libraries."""
    bonsai_link.model(context)
    return importlib.import_module(f"loadpath.blender.{module}")


class LOADPATH_OT_check_all(InBackground, Operator):
    """Check the model as it is now, saved or not. The model is not changed"""

    bl_idname, bl_label = "loadpath.check_all", "Check all"

    def task(self, context: Any) -> "Task":
        return _late(context, "actions").check(context, selected=False)


class LOADPATH_OT_check_selected(InBackground, Operator):
    """Load the whole model, and show the results of the selected elements"""

    bl_idname, bl_label = "loadpath.check_selected", "Check selected"

    def task(self, context: Any) -> "Task":
        return _late(context, "actions").check(context, selected=True)


class LOADPATH_OT_cancel(Guarded, Operator):
    """Stop, and keep what was shown before"""

    bl_idname, bl_label = "loadpath.cancel", "Cancel"
    bl_options: ClassVar = {"INTERNAL"}

    def act(self, context: Any) -> None:
        SESSION.cancel()


class LOADPATH_OT_clear(Guarded, Operator):
    """Bring back the colours and shading, and remove the overlays. Property sets stay"""

    bl_idname, bl_label = "loadpath.clear", "Clear"

    def act(self, context: Any) -> None:
        view.clear(context.scene)
        view.restore_shading()
        context.scene.loadpath.run = ""
        context.scene.loadpath.rows.clear()


class LOADPATH_OT_sync(EditsModel, Operator):
    """Have Bonsai write the places of moved objects into the IFC model"""

    bl_idname, bl_label = "loadpath.sync", "Sync moved objects"

    def plan(self, context: Any) -> Callable[[], str]:
        bonsai_link.model(context)
        context.view_layer.update()
        objects = bonsai_link.moved(context.scene.objects)

        def edit() -> str:
            for obj in objects:
                bonsai_link.sync_place(obj)
            return f"Synced {len(objects)} objects"

        return edit


class LOADPATH_OT_write_property_sets(EditsModel, Operator):
    """Store the results on their elements, in place of earlier ones"""

    bl_idname, bl_label = "loadpath.write_property_sets", "Write property sets"

    def plan(self, context: Any) -> Callable[[], str]:
        actions = _late(context, "actions")
        run = actions.current_run(context)
        return lambda: actions.write_sets(run)


class LOADPATH_OT_export_dxf(InBackground, Operator):
    """Write the plans of the whole model, with the results"""

    bl_idname, bl_label = "loadpath.export_dxf", "Export DXF"
    bl_options: ClassVar = {"REGISTER"}

    filepath: props.StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE"})
    filter_glob: props.StringProperty(default="*.dxf", options={"HIDDEN"})
    check_existing: props.BoolProperty(default=True, options={"HIDDEN"})

    def task(self, context: Any) -> "Task":
        return _late(context, "actions").export_dxf(context, self.filepath)

    def invoke(self, context: Any, event: Any) -> set[str]:
        if self.filepath:
            return self.start(context)

        def propose() -> None:
            actions = _late(context, "actions")
            actions.current_run(context)
            self.filepath = str(actions.default_path("checked.dxf"))

        if self.attempt(propose) == {"CANCELLED"}:
            return {"CANCELLED"}
        self._browsing = True
        context.window_manager.fileselect_add(self)
        return {"RUNNING_MODAL"}

    def execute(self, context: Any) -> set[str]:
        if not getattr(self, "_browsing", False):
            return super().execute(context)
        # The file browser ends its operator here, so a new one carries on in the background.
        bpy.ops.loadpath.export_dxf("INVOKE_DEFAULT", filepath=self.filepath or ".")
        return {"FINISHED"}

    def cancel(self, context: Any) -> None:
        if not getattr(self, "_browsing", False):
            super().cancel(context)


class LOADPATH_OT_open_report(InBackground, Operator):
    """Write the report of the whole model beside it, and open it in the browser"""

    bl_idname, bl_label = "loadpath.open_report", "Open report"
    bl_options: ClassVar = {"REGISTER"}

    filepath: props.StringProperty(subtype="FILE_PATH", options={"SKIP_SAVE", "HIDDEN"})

    def task(self, context: Any) -> "Task":
        return _late(context, "actions").open_report(context, self.filepath)


class LOADPATH_OT_edit_inputs(Guarded, Operator):
    """Give the active element inputs of its own"""

    bl_idname, bl_label = "loadpath.edit_inputs", "Edit inputs"

    def act(self, context: Any) -> None:
        _late(context, "element_inputs").begin(context)


def _other_keys(self: Any, context: Any) -> Items:
    if context is None or bonsai_link.obstacle(context) or not context.scene.loadpath.edited:
        return ()
    keys = _late(context, "element_inputs").keys_of(context.scene.loadpath.edited_kind)
    return lasting(tuple((key, key, meaning) for key, meaning in sorted(keys.items())))


class LOADPATH_OT_add_input(Guarded, Operator):
    """Add another key of the project file"""

    bl_idname, bl_label = "loadpath.add_input", "Add input"
    bl_options: ClassVar = {"INTERNAL", "UNDO"}

    key: props.EnumProperty(name="Key", items=_other_keys)

    def act(self, context: Any) -> None:
        fields = context.scene.loadpath.fields
        if self.key and self.key not in fields:
            fields.add().name = self.key


class LOADPATH_OT_save_inputs(EditsModel, Operator):
    """Store the inputs in the element's Loadpath_Input property set"""

    bl_idname, bl_label = "loadpath.save_inputs", "Save"

    def plan(self, context: Any) -> Callable[[], str]:
        inputs = _late(context, "element_inputs")
        values = inputs.changes(context)
        return lambda: inputs.save(context, values)


class LOADPATH_OT_cancel_inputs(Guarded, Operator):
    """Leave the element's inputs as they were"""

    bl_idname, bl_label = "loadpath.cancel_inputs", "Cancel"
    bl_options: ClassVar = {"INTERNAL", "UNDO"}

    def act(self, context: Any) -> None:
        context.scene.loadpath.edited = ""


class LOADPATH_OT_select_question(Guarded, Operator):
    """Select and frame the elements that cause this question"""

    bl_idname, bl_label = "loadpath.select_question", "Select"
    question: props.StringProperty(options={"HIDDEN"})

    def act(self, context: Any) -> str:
        return _late(context, "answers").select(context, self.question)


class LOADPATH_OT_answer(Guarded, Operator):
    """Show the values that answer this question, to correct and accept them"""

    bl_idname, bl_label = "loadpath.answer", "Answer"
    question: props.StringProperty(options={"HIDDEN"})

    def act(self, context: Any) -> None:
        _late(context, "answers").begin(context, self.question)


class LOADPATH_OT_accept_answer(Guarded, Operator):
    """Use these values in the next check"""

    bl_idname, bl_label = "loadpath.accept_answer", "Accept"

    def act(self, context: Any) -> str:
        return _late(context, "answers").accept(context)


class LOADPATH_OT_cancel_answer(Guarded, Operator):
    """Leave the question open"""

    bl_idname, bl_label = "loadpath.cancel_answer", "Cancel"
    bl_options: ClassVar = {"INTERNAL", "UNDO"}

    def act(self, context: Any) -> None:
        context.scene.loadpath.answering = ""


class LOADPATH_OT_save_answers(Guarded, Operator):
    """Write the answers to a new project file beside the model, and use that from now on"""

    bl_idname, bl_label = "loadpath.save_answers", "Save answers"

    def act(self, context: Any) -> str:
        return _late(context, "answers").save(context)


class LOADPATH_OT_forget_answers(Guarded, Operator):
    """Take back the answers that are not saved to a project file"""

    bl_idname, bl_label = "loadpath.forget_answers", "Forget answers"

    def act(self, context: Any) -> None:
        context.scene.loadpath.answers = ""


CLASSES = tuple(value for name, value in globals().items() if name.startswith("LOADPATH_OT_"))

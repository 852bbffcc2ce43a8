"""Registering the add-on with Blender."""

from __future__ import annotations

import importlib
import sys
from typing import Any

import bpy
from bpy.app import handlers

from loadpath.blender import bonsai_link, layout, operators, panels, properties, view
from loadpath.blender.session import SESSION

_CLASSES = (*properties.CLASSES, *operators.CLASSES, *panels.CLASSES)


@handlers.persistent
def _before_load(*_: Any) -> None:
    SESSION.reset()


@handlers.persistent
def _after_undo(*_: Any) -> None:
    """Undo brings back the colours, but not the shading of the views."""
    SESSION.problem = ""
    if bpy.context.scene.loadpath.run:
        view.show_colours(again=False)
    else:
        view.restore_shading()


@handlers.persistent
def _after_change(scene: Any, depsgraph: Any) -> None:
    """Note that the model may have changed, and take from a duplicate the colour of its original."""
    if bonsai_link.obstacle(bpy.context):
        return
    _listen_for_copies()
    if scene.loadpath.run:
        updates = [update for update in depsgraph.updates if isinstance(update.id, bpy.types.Object)]
        SESSION.watch.edits += bonsai_link.edit_is_open(bpy.context) or any(u.is_updated_geometry for u in updates)
        for obj, entity in bonsai_link.elements_of(update.id.original for update in updates):
            if view.is_a_copy(obj, entity.id()):
                view.paint(obj, view.NO_RESULT, entity.id())


def _listen_for_copies() -> None:
    """Only now: ifcopenshell comes with Bonsai, which may be enabled after this add-on."""
    importlib.import_module("ifcopenshell.api").add_post_listener(_COPYING, __name__, _after_copy)


def _after_copy(usecase: str, file: Any, settings: dict[str, Any]) -> None:
    """A copy must not inherit a verdict. This runs inside Bonsai's transaction, and so is undone with the copy."""
    from loadpath.adapters.ifc.write import remove_results

    if original := settings.get("product"):
        remove_results(file, max(file.by_type(original.is_a(), False), key=lambda product: product.id()))


_COPYING = "root.copy_class"
_HANDLERS = (
    (handlers.load_pre, _before_load),
    (handlers.undo_post, _after_undo),
    (handlers.redo_post, _after_undo),
    (handlers.depsgraph_update_post, _after_change),
)


def register() -> None:
    for cls in _CLASSES:
        bpy.utils.register_class(cls)
    bpy.types.Scene.loadpath = bpy.props.PointerProperty(type=properties.LoadpathSettings)
    for called, handler in _HANDLERS:
        called.append(handler)


def unregister() -> None:
    SESSION.reset()
    for called, handler in _HANDLERS:
        called.remove(handler)
    if api := sys.modules.get("ifcopenshell.api"):
        api.remove_post_listener(_COPYING, __name__, _after_copy)
    del bpy.types.Scene.loadpath
    for cls in reversed(_CLASSES):
        bpy.utils.unregister_class(cls)
    layout.free_swatches()

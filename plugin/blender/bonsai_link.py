"""Every call into Bonsai. It is imported late: before Bonsai is enabled, importing it fails."""

from __future__ import annotations

import importlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from loadpath.checks.errors import InputError

SYNC_REMEDY = "Press Sync moved objects"
_MOST_NAMED = 3


def _tool() -> Any:
    return importlib.import_module("bonsai.tool")


def obstacle(context: Any) -> InputError | None:
    """Why there is no model to work on."""
    if not hasattr(context.scene, "BIMProperties"):
        return InputError("Bonsai is not enabled", "Install or enable it under Edit > Preferences > Get Extensions")
    if _tool().Ifc.get() is None:
        return InputError("No IFC model is open", "Open one with File > Open IFC Project")
    return None


def model(context: Any) -> Any:
    """The live ifcopenshell file. Only the main thread may touch it."""
    if error := obstacle(context):
        raise error
    return _tool().Ifc.get()


def model_path() -> Path | None:
    """None for a model that was never saved."""
    path = _tool().Ifc.get_path()
    return Path(path) if path else None


def objects_of(product: Any) -> list[Any]:
    """Its own, and those of its parts."""
    parts = (part for relation in product.IsDecomposedBy for part in relation.RelatedObjects)
    return [obj for entity in (product, *parts) if (obj := _tool().Ifc.get_object(entity))]


def elements_of(objects: Iterable[Any]) -> Iterator[tuple[Any, Any]]:
    """Each object that stands for an IfcElement, with that element."""
    entity_of = _tool().Ifc.get_entity
    for obj in objects:
        entity = entity_of(obj)
        if entity is not None and entity.is_a("IfcElement"):
            yield obj, entity


def moved(objects: Iterable[Any]) -> list[Any]:
    """Those whose new place is not yet in the IFC model."""
    return [obj for obj, _ in elements_of(objects) if _tool().Ifc.is_moved(obj)]


def edit_is_open(context: Any) -> bool:
    """In Item mode Bonsai hides the element, unmoved, and the user edits stand-ins that the IFC model lacks."""
    return getattr(getattr(context.scene, "BIMGeometryProperties", None), "mode", "OBJECT") != "OBJECT"


def _deleted(context: Any) -> list[Any]:
    """Elements whose objects Blender's own Delete has removed. Those that were never loaded are not among them."""
    file, present = model(context), set(context.scene.objects)
    loaded = importlib.import_module("bonsai.bim.ifc").IfcStore.id_map
    elements = (element for element in file.by_type("IfcElement") if element.id() in loaded)
    # Bonsai takes an opening's object away whenever it hides it.
    return [e for e in elements if _tool().Ifc.get_object(e) not in present and not e.is_a("IfcFeatureElement")]


def unsynced(context: Any, objects: Iterable[Any]) -> InputError | None:
    """What to do where Blender shows something that the IFC model does not hold yet. `objects` may have moved."""
    if edit_is_open(context):
        return InputError("An element is being edited, and the IFC model lacks the change", "Press Tab to finish")
    if gone := _deleted(context):
        cause = f"The IFC model still holds {_named([e.Name or e.is_a() for e in gone])}, deleted only in Blender"
        return InputError(cause, "Undo that, or open the project again, and use IFC Delete")
    objects = list(objects)
    if edited := [obj for obj, _ in elements_of(objects) if obj.mode == "EDIT" or _tool().Ifc.is_edited(obj)]:
        cause = f"The IFC model lacks the new shape of {_named([obj.name for obj in edited])}"
        return InputError(cause, "Leave Edit Mode, and save the IFC project")
    if shifted := moved(objects):
        return InputError(f"The IFC model lacks the new place of {_named([obj.name for obj in shifted])}", SYNC_REMEDY)
    return None


def _named(names: list[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + (f" and {more} more" if more > 0 else "")


def sync_place(obj: Any) -> None:
    tool, geometry = _tool(), importlib.import_module("bonsai.core.geometry")
    geometry.edit_object_placement(tool.Ifc, tool.Geometry, tool.Surveyor, obj=obj)


def transact(operator: Any, context: Any) -> None:
    """Run `operator._execute` as one step of Bonsai's undo history, and have its panels refreshed."""
    importlib.import_module("bonsai.bim.ifc").IfcStore.execute_ifc_operator(operator, context)


def world_to_blender(context: Any) -> Any:
    """The 4 x 4 float64 matrix from the model's world frame, in metres, through Bonsai's false origin."""
    import numpy as np
    from ifcopenshell.util import geolocation, unit

    origin = context.scene.BIMGeoreferenceProperties
    if not origin.has_blender_offset:
        return np.eye(4)
    metre = unit.calculate_unit_scale(model(context))
    x, y, z = (float(getattr(origin, f"blender_offset_{axis}") or 0) * metre for axis in "xyz")
    abscissa, ordinate = float(origin.blender_x_axis_abscissa or 1), float(origin.blender_x_axis_ordinate or 0)
    return geolocation.global2local(np.eye(4), x, y, z, abscissa, ordinate)

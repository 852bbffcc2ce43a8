"""Editing the Loadpath_Input property set of the active element."""

from __future__ import annotations

from typing import Any

from loadpath.adapters.ifc.identity import Products, ids_of
from loadpath.adapters.ifc.properties import INPUT_SET, Facts
from loadpath.adapters.ifc.selection import class_kind
from loadpath.adapters.ifc.stated import Statements
from loadpath.adapters.ifc.units import project_units
from loadpath.adapters.ifc.write import set_inputs
from loadpath.blender import bonsai_link, display
from loadpath.blender.request import text_of, value_of
from loadpath.blender.session import SESSION
from loadpath.blender.watch import revision
from loadpath.checks.errors import InputError
from loadpath.project import schema
from loadpath.project.base import DepthKeys, Section
from loadpath.project.punching import PunchingKeys
from loadpath.project.read import read_element_keys

_AT_JOINT = (DepthKeys, schema.JointKeys, PunchingKeys)
_SECTIONS: dict[str, tuple[type[Section], ...]] = {
    "slab": (schema.SlabSection,),
    "column": (schema.ColumnSection, *_AT_JOINT),
    "beam": (schema.BeamSection,),
    "wall": (schema.WallSection, *_AT_JOINT),
    "footing": (schema.FootingSection,),
    "pile": (schema.PileSection,),
}
# Offered at once; the others are added from a menu.
_USUAL = {
    "slab": ("concrete", "d_mm", "rho_percent", "dead_kPa", "live_kPa"),
    "column": ("concrete", "rho_percent", "d_mm", "slab_concrete", "slab_rho_percent", "punching_steel"),
    "beam": ("concrete", "d_mm", "rho_percent", "stirrup_mm", "stirrup_spacing_mm"),
    "wall": ("load_bearing", "weight_kPa"),
    "footing": ("concrete", "d_mm", "rho_percent"),
    "pile": ("concrete", "installation"),
}
_last_read: dict[tuple, dict[str, str]] = {}


def active_element(context: Any) -> tuple[Any, str] | None:
    """The active object's element and its kind, where it can have inputs. A check may know better than its class."""
    run = SESSION.run(context)
    for _, entity in bonsai_link.elements_of(filter(None, [context.view_layer.objects.active])):
        for one in display.with_wholes(entity):
            checked = run and run.outcome.elements.get(one.GlobalId)
            if (kind := checked.kind if checked else class_kind(one)) in _SECTIONS:
                return one, str(kind)
    return None


def keys_of(kind: str) -> dict[str, str]:
    """With their meanings."""
    fields = {key: field for section in _SECTIONS[kind] for key, field in section.model_fields.items()}
    fields["confirmed"] = schema.ElementKeys.model_fields["confirmed"]
    return {key: field.description or "" for key, field in fields.items()}


def stored(file: Any, entity: Any) -> dict[str, str]:
    """As a check reads them: in the units of their keys, and with those of the element's type."""
    given = Statements(file, Facts(file, project_units(file))).of(entity, "column").own_inputs
    return {key: text_of(value) for key, value in given.items()}


def stored_lately(file: Any, entity: Any) -> dict[str, str]:
    """For redraws: the model is read again only when it has changed, or the element is another."""
    key = id(file), entity.id(), entity.GlobalId, revision(file)
    if key not in _last_read:
        _last_read.clear()
        _last_read[key] = stored(file, entity)
    return _last_read[key]


def begin(context: Any) -> None:
    file, settings, active = bonsai_link.model(context), context.scene.loadpath, active_element(context)
    if active is None:
        raise InputError("The active object takes no inputs", "Click a slab, column, beam, wall or footing")
    entity, kind = active
    texts = dict.fromkeys(_USUAL[kind], "") | stored(file, entity)
    settings.fields.clear()
    settings.edited, settings.edited_name, settings.edited_kind = ids_of(file)[entity.id()], entity.Name or kind, kind
    for key, text in texts.items():
        field = settings.fields.add()
        field.name, field.text, field.stored = key, text, text


def changes(context: Any) -> dict[str, Any]:
    """The keys that were edited, checked as the command line would check them. None removes a key."""
    settings = context.scene.loadpath
    if not settings.edited:
        raise InputError("No element is being edited", "Press Edit inputs")
    if Products(bonsai_link.model(context)).get(settings.edited) is None:
        raise InputError("The element is no longer in the model", "Press Cancel")
    typed = {field.name: value_of(field.name, field.text) for field in settings.fields}
    valid = read_element_keys(typed, settings.edited_name, INPUT_SET)
    return {field.name: valid.get(field.name) for field in settings.fields if field.text.strip() != field.stored}


def save(context: Any, values: dict[str, Any]) -> str:
    settings = context.scene.loadpath
    if values:
        set_inputs(bonsai_link.model(context), settings.edited, values)
    settings.edited = ""
    return f"Saved the inputs of {settings.edited_name}"

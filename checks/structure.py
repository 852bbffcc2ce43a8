"""The structure of a model, as the geometry and the project together say it is."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from loadpath.checks.analysis.weights.own import with_hollow_weight
from loadpath.checks.ground.rafts import with_rafts
from loadpath.checks.selectors import matches
from loadpath.checks.settings import Settings
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.elements import Element, Slab, Wall
from loadpath.geometry.model import Model
from loadpath.geometry.structure import Structure


def assembled(model: Model, settings: Settings) -> Structure:
    """The project has the last word on roles, on which walls bear and on which slabs rest on the ground."""

    def said(elements: Iterable[Element], key: str) -> dict[str, Any]:
        return {e.id: value for e in elements if (value := settings.inputs_of(e).get(key)) is not None}

    model = with_rafts(model, said(model.of(Slab), "raft"))
    roles = said(model.whole.elements, "role")
    for skipped in model.skipped:  # of what could not be read, only the id and the name are known
        chosen = [
            k["role"] for k in settings.overrides if "role" in k and matches(k["select"], skipped.id, skipped.name)
        ]
        roles |= {skipped.id: "ignored"} if skipped.unreadable and chosen[-1:] == ["ignored"] else {}
    bears = {wall.id: value for wall in model.of(Wall) if (value := bears_as_given(wall, settings)) is not None}

    def completed(e: Element) -> Element:
        if isinstance(e, Slab) and e.voided and e.material.may_be_concrete:
            return with_hollow_weight(e, settings.keys["loads"]["concrete_kN_m3"])
        return replace(e, load_bearing=bears[e.id]) if isinstance(e, Wall) and e.id in bears else e

    elements = map(completed, model.elements)
    return assemble(replace(model, elements=tuple(elements)), said(model.of(Slab), "on_ground"), roles, bears)


def bears_as_given(wall: Wall, settings: Settings) -> bool | None:
    """By `role` or by `load_bearing`, whichever the higher source gives."""
    inputs = settings.inputs_of(wall)
    key = inputs.first_given("role", "load_bearing")
    return inputs.get("role") == "structural" if key == "role" else inputs.get("load_bearing")

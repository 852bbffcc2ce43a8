"""The structure of a model, as the geometry and the project together say it is."""

from __future__ import annotations

from dataclasses import replace

from loadpath.checks.settings import Settings
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.elements import Element, Slab, Wall
from loadpath.geometry.model import Model
from loadpath.geometry.structure import Structure


def assembled(model: Model, settings: Settings) -> Structure:
    """The project has the last word on which walls bear and which slabs rest on the ground."""

    def said(kind: type[Element], key: str) -> dict[str, bool]:
        return {e.id: value for e in model.of(kind) if (value := settings.inputs_of(e).get(key)) is not None}

    bears = said(Wall, "load_bearing")
    elements = (
        replace(e, load_bearing=bears[e.id]) if isinstance(e, Wall) and e.id in bears else e for e in model.elements
    )
    return assemble(replace(model, elements=tuple(elements)), said(Slab, "on_ground"))

"""Tying a project's overrides to the elements of one model."""

from __future__ import annotations

from collections.abc import Iterator

from loadpath.checks.selectors import matches, selects
from loadpath.checks.settings import OWN_KEYS
from loadpath.geometry.elements import Column, Slab
from loadpath.geometry.model import Model
from loadpath.project.schema import Project

_SLAB_LOADS = ("live_kPa", "dead_kPa", "self_weight_kPa")


def following_duplicates(project: Project, model: Model) -> Project:
    """An override that names a skipped duplicate goes to the element that was kept in its place."""
    doubles = [skipped for skipped in model.skipped if skipped.same_as]
    overrides = []
    for override in project.override:
        kept = dict.fromkeys(d.same_as for d in doubles if matches(override.select, d.id, d.name))
        overrides += [override, *(override.model_copy(update={"select": id}) for id in kept)]
    return project.model_copy(update={"override": tuple(overrides)})


def selection_notes(project: Project, model: Model) -> Iterator[str]:
    """What selects nothing is told and not refused, since one project file may serve many models."""
    doubles = [skipped for skipped in model.skipped if skipped.same_as]
    for override in project.override:
        chosen = [e for e in model.elements if override.kind in (None, e.kind) and selects(override.select, e)]
        own = [key for key in OWN_KEYS if key in override.model_fields_set]
        loads = [key for key in _SLAB_LOADS if key in override.model_fields_set]
        if not chosen and not any(matches(override.select, d.id, d.name) for d in doubles):
            yield f'[[override]] select = "{override.select}" matches no element, so it was not applied.'
        elif loads and chosen and not any(isinstance(e, Slab) for e in chosen):
            yield f'[[override]] select = "{override.select}" matches no slab, so its {loads[0]} was not applied.'
        elif own and chosen and override.kind is None and all(isinstance(e, Column) for e in chosen):
            yield (
                f'[[override]] select = "{override.select}" gives {own[0]} to the column itself. '
                f"For the slab at that column, write slab_{own[0]}."
            )

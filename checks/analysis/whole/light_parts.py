"""Timber, steel and masonry that cannot stand as it is modelled, and holds up no concrete.

It is not checked, and its joints are seldom drawn. What matters is its load, which each member beside it takes whole.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.building.proving import unbelievable_sag
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Column, Element
from loadpath.geometry.index import TOUCH


class Sagging(NamedTuple):
    """Elements that touch each other and deflect past belief."""

    elements: tuple[Element, ...]
    nodes: Indices
    light: bool  # none of it is concrete, and no concrete stands on it


def loose_and_light(model: BuildingModel) -> Iterator[tuple[Element, ...]]:
    """The groups that reach no support. One with a column is left out: its load would gather under that."""
    for flaw in model.flaws:
        if flaw.kind == "loose" and not any(e.material.may_be_concrete or isinstance(e, Column) for e in flaw.elements):
            yield flaw.elements


def sagging_groups(model: BuildingModel, moved: Array) -> list[Sagging]:
    if not len(nodes := unbelievable_sag(model, moved)):
        return []
    found = []
    for group in _touching(model.elements_at(nodes), model):
        own = np.intersect1d(nodes, np.concatenate([model.nodes_of(element) for element in group]))
        found.append(Sagging(group, own, not any(_holds_concrete(element, model) for element in group)))
    return found


def _beside(element: Element, model: BuildingModel) -> list[Element]:
    return [one for contact in model.contacts_of(element) for one in (contact.host, contact.other)]


def _holds_concrete(element: Element, model: BuildingModel) -> bool:
    """Concrete that starts no lower than it may rest on it, and so may a wall that is load only."""
    beside = [element, *_beside(element, model)]
    return any(one.material.may_be_concrete and one.z_min > element.z_min - TOUCH for one in beside) or any(
        wall.material.may_be_concrete and any(rest.carrier is element for rest in rests)
        for wall, rests in model.resting.items()
    )


def _touching(elements: Sequence[Element], model: BuildingModel) -> Iterator[tuple[Element, ...]]:
    left = dict.fromkeys(elements)
    for first in elements:
        if first in left:
            group = [first]
            del left[first]
            for element in group:
                for other in (*model.parts[element].elements, *_beside(element, model)):
                    if other in left:
                        group.append(other)
                        del left[other]
            yield tuple(sorted(group, key=elements.index))

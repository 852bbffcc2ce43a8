"""How far a doubt or an input reaches.

In one model every load has some effect on every force. So the load that each doubt bears on is solved as a case of
its own, which no combination holds, and the doubt goes only to the forces in which that case counts.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import reduce
from operator import or_

import numpy as np
import shapely

from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance
from loadpath.checks.judge import StillOpen
from loadpath.checks.provenance import Provenance
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Element

COUNTS = 0.01  # of the service force
_NOISE_KN = 1e-3
_ABOVE_AND_BELOW = 0.613  # the mid-plane of a floor that touches an element is within this of it
_MOST_CASES = 24  # past this, inputs that are no doubt share one case


class Sources:
    """Gathers what the forces rest on, each item with its load. Items that have one answer share their case."""

    def __init__(self, points: Array, elements: Mapping[str, Element], still_open: StillOpen) -> None:
        self._points, self._elements, self._still_open = points, elements, still_open
        self._upwards = np.argsort(points[:, 2], kind="stable")
        self._levels = points[self._upwards, 2]
        self._items: dict[object, LoadProvenance] = {}
        self._nodes: dict[object, np.ndarray] = {}
        self._nominal: dict[object, Array] = {}

    def near(self, plan: Area, z_min: float, z_max: float, within: float, besides: np.ndarray | None = None) -> Indices:
        """`besides` marks nodes that need not be found again."""
        first, last = np.searchsorted(self._levels, (z_min - _ABOVE_AND_BELOW, z_max + _ABOVE_AND_BELOW))
        nodes, (low, high) = self._upwards[first:last], np.reshape(plan.bounds, (2, 2))
        nodes = nodes if besides is None else nodes[~besides[nodes]]
        xy = self._points[nodes, :2]
        boxed = ((xy >= low - within) & (xy <= high + within)).all(axis=1)
        shapely.prepare(plan)
        return nodes[boxed][shapely.dwithin(plan, shapely.points(xy[boxed]), within)]

    def on_nodes(self, provenance: Provenance, nodes: Indices) -> None:
        """It bears on all the load on these nodes."""
        for key in self._keys(provenance):
            if key not in self._nodes:
                self._nodes[key] = np.zeros(len(self._points), bool)
            self._nodes[key][nodes] = True

    def follow(self, start: Indices, end: Indices) -> None:
        """What bears on the load on some nodes also bears on the others, where that load is put."""
        for marked in self._nodes.values():
            marked[end] |= marked[start].any()

    def around(self, provenance: Provenance, doubt: Doubt, within: float) -> None:
        """It bears on the load within a distance of the elements that `doubt` is about."""
        about = (self._elements[id] for id in doubt.about if id in self._elements)
        found = np.zeros(len(self._points), bool)
        for element in about:
            found[self.near(element.plan, element.z_min, element.z_max, within, found)] = True
        self.on_nodes(provenance, np.flatnonzero(found))

    def nominal(self, provenance: Provenance, load: Array) -> None:
        """It stands for a load that is not known, and is tried with this one."""
        for key in self._keys(provenance):
            self._nominal[key] = self._nominal.get(key, 0.0) + load

    def cases(self, service: Array) -> tuple[list[LoadProvenance], Array]:
        """The provenance and the nodal loads of each case. `service` is all the load there is."""
        alike: dict[object, list[object]] = {}
        for key, item in self._items.items():
            plain = not (item.loaded or item.doubts or any(one.doubt for one in item.inputs))
            alone = key in self._nominal or key not in self._nodes
            group = key if alone else None if plain and len(alike) > _MOST_CASES else self._nodes[key].tobytes()
            alike.setdefault(group, []).append(key)
        loads = np.zeros((len(alike), *service.shape))
        for load, keys in zip(loads, alike.values(), strict=True):
            nodes = reduce(or_, (self._nodes.get(key, False) for key in keys), np.zeros(len(service), bool))
            load += service * nodes[:, None] + self._nominal.get(keys[0], 0.0)
        self._nodes, self._nominal = {}, {}  # the cases hold them now
        return [reduce(or_, (self._items[key] for key in keys)) for keys in alike.values()], loads

    def _keys(self, provenance: Provenance) -> Iterator[object]:
        items: list[tuple[object, LoadProvenance]] = [
            ((one.name, one.value, one.source, one.note), LoadProvenance((one,))) for one in provenance.inputs
        ]
        for doubt in provenance.doubts:
            confirmed = self._still_open(doubt) is None  # which must not carry the doubts of others to its forces
            alike = doubt.question, doubt.keys, doubt.answer, doubt.above, confirmed
            items.append((alike, LoadProvenance(doubts=(doubt,))))
        if isinstance(provenance, LoadProvenance) and provenance.loaded:
            items.append(("loaded", replace(NO_PROVENANCE, loaded=True)))
        for key, item in items:
            self._items[key] = self._items[key] | item if key in self._items else item
            yield key


def counting(tried: Array, service: Array) -> np.ndarray:
    """Which of the cases on the last axis of `tried` count in a force. Moments count as forces with a lever of 1 m."""
    size = (
        np.abs(tried).reshape(-1, tried.shape[-1]).max(axis=0, initial=0.0) if tried.size else np.zeros(tried.shape[-1])
    )
    return size > COUNTS * np.abs(service).max(initial=0.0) + _NOISE_KN

"""The gravity loads on the model's nodes, and the account of those that do not reach it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.added import point_loads
from loadpath.checks.analysis.building.model import BuildingModel, Owner
from loadpath.checks.analysis.floor_loads import spread_loads
from loadpath.checks.analysis.gravity_cases import CASES, DEAD, LIGHT, SELF, Intensity, as_cases, floor_load
from loadpath.checks.analysis.ledger import BASE, GROUND, Ledger
from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance, PointLoads
from loadpath.checks.analysis.unweighed import guess_at, loads_under
from loadpath.checks.analysis.whole.light_parts import Sagging, loose_and_light
from loadpath.checks.analysis.whole.reach import Sources
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Area, Element, Footing, Pile, Slab
from loadpath.geometry.model import Unweighed
from loadpath.geometry.structure import Floor

_DOWN = np.array([0.0, 0.0, -1.0])


class Resting(NamedTuple):
    """Load on a wall that is load only, where that stands on a footing."""

    wall: Element
    points: Array  # in plan
    each: Array  # (CASES,)
    provenance: LoadProvenance


class Loads:
    def __init__(self, model: BuildingModel, ledger: Ledger, sources: Sources) -> None:
        self._model, self._ledger, self._sources = model, ledger, sources
        self.nodal = np.zeros((LIGHT + 1, len(model.mesh.points), 6))  # of each kind
        self.on_footings: dict[Element, list[Resting]] = defaultdict(list)
        self.left_out: dict[Element, Array] = defaultdict(partial(np.zeros, CASES))  # on what is not modelled
        self.given_on: set[Element] = set()  # what carries a floor's load, or a load of the project
        self.moved: dict[Element, tuple[Indices, Array]] = {}  # where 1 kN on a light part that cannot stand is put
        self._of_loose: dict[Element, LoadProvenance] = defaultdict(LoadProvenance)
        paths, given = ledger.paths, ledger.given
        self._weigh()
        for floor_model in paths.floor_models:
            if (floor := floor_model.floor) is not None:
                patches, provenance = spread_loads(floor, floor_model.toppings, (), given)
                for patch in patches:
                    self._on_area(floor, patch.area, (0.0, *patch.load_kPa[1:]))
                self.given_on.update(floor.slabs)
                self._rests_on(LoadProvenance(provenance.inputs, loaded=True), floor.slabs[0], model.nodes_of(floor))
        for load in given.placed:
            if (area := load.place.area) and (member := paths.member_of.get(load.on)) is not None:
                floor, intensity = getattr(member, "floor", None), floor_load(load.dead_kN / area, load.live_kN / area)
                nodes = self._on_area(floor, load.place, intensity) if floor else ()
                self._rests_on(LoadProvenance(load.inputs, load.doubts), load.on, np.asarray(nodes, np.intp))
        at_points = list(point_loads(paths, given))
        for loads, (nodes, unit) in zip(at_points, self._unit_loads(at_points), strict=True):
            self._at_points(loads, nodes, unit)
        for group in loose_and_light(model):
            self._move(group)

    def prop(self, sagging: Sequence[Sagging]) -> None:
        """Where these parts hand on their load is not believed, so what is beside them takes the whole of it too."""
        besides = {element for group in sagging for element in group.elements}
        for group in sagging:
            nodes = np.unique(np.concatenate([self._model.nodes_of(element) for element in group.elements]))
            total = -self.nodal[:, nodes, 2].sum(axis=1) @ np.eye(LIGHT + 1, CASES)
            if placed := self._beside(group.elements, total, besides):
                self._sources.follow(nodes, placed[0])
                self.moved |= dict.fromkeys(group.elements, placed)

    def _move(self, group: Sequence[Element]) -> None:
        total = np.sum([np.zeros(CASES), *(self.left_out.get(element, np.zeros(CASES)) for element in group)], axis=0)
        if placed := self._beside(group, total, group):
            self._ledger.applied -= total
            self.moved |= dict.fromkeys(group, placed)
            for element in group:
                self.left_out.pop(element, None)
                self._sources.on_nodes(self._of_loose[element].doubting(*element.doubts), placed[0])

    def _beside(
        self, group: Sequence[Element], total: Array, besides: Collection[Element]
    ) -> tuple[Indices, Array] | None:
        """Puts the whole load on each member that may carry the group. Gives the nodes, and what 1 kN puts on them."""
        largest = max(group, key=lambda element: round(element.plan.area, 3))
        low, high = min(e.z_min for e in group), max(e.z_max for e in group)
        part = Unweighed(f"{largest.kind} {largest.label}", shapely.union_all([e.plan for e in group]), low, high)
        unheld = (e for e in self._ledger.paths.member_of if not self._holds(e))
        if not (under := loads_under(part, self._ledger.paths, 1.0, {*besides, *unheld})):
            return None
        total = total.copy()
        total[[SELF, DEAD]] = 0.0, total[SELF] + total[DEAD]  # the stages know only the self-weight of what is meshed
        units = [(nodes, one.dead_kN * unit) for one, (nodes, unit) in zip(under, self._unit_loads(under), strict=True)]
        for one, (nodes, unit) in zip(under, units, strict=True):
            for kind in range(LIGHT + 1):
                np.add.at(self.nodal[kind], nodes, total[kind] * unit)
            self._ledger.applied += total * one.dead_kN * len(one.points)
            self._sources.on_nodes(guess_at(one.on, part), nodes)
        return np.concatenate([nodes for nodes, _ in units]), np.concatenate([unit for _, unit in units])

    def _rests_on(self, provenance: LoadProvenance, element: Element, nodes: Indices) -> None:
        self._sources.on_nodes(provenance, nodes)
        if not len(nodes):
            self._of_loose[element] |= provenance

    def nominal(self, loads: Iterable[PointLoads]) -> Array:
        """Loads that no combination holds, as (nodes, 6)."""
        nodal, loads = np.zeros(self.nodal.shape[1:]), list(loads)
        for one, (nodes, unit) in zip(loads, self._unit_loads(loads), strict=True):
            np.add.at(nodal, nodes, one.dead_kN * unit)
            if one.on in self.moved:
                instead, each = self.moved[one.on]
                np.add.at(nodal, instead, one.dead_kN * len(one.points) * each)
        return nodal

    def _unit_loads(self, loads: Sequence[PointLoads]) -> list[tuple[Indices, Array]]:
        """For each, what 1 kN on each of its points puts on the nodes. Those on one element are placed together."""
        model, found = self._model, {}
        on: dict[Element, list[int]] = defaultdict(list)
        for number, one in enumerate(loads):
            if self._holds(one.on):
                on[one.on].append(number)
            else:
                found[number] = model.nodal(one.on, _at_level(one), _DOWN)
        for element, numbers in on.items():
            nodes, unit = model.nodal(element, np.concatenate([_at_level(loads[n]) for n in numbers]), _DOWN)
            ends = 3 * np.cumsum([len(loads[n].points) for n in numbers])[:-1]  # each point has three nodes
            found |= zip(numbers, zip(np.split(nodes, ends), np.split(unit, ends), strict=True), strict=True)
        return [found[number] for number in range(len(loads))]

    def _weigh(self) -> None:
        model, own = self._model, np.eye(CASES)[SELF]
        self.nodal[SELF] = model.self_weight()
        for element, weight in model.weights.items():
            self._ledger.applied[SELF] += weight
            if rests := model.resting.get(element):
                for rest in rests:
                    each = own * weight * rest.share / len(rest.points)
                    self._account(element, rest.carrier, rest.points, each, NO_PROVENANCE)
            elif not self._holds(element):
                self.left_out[element] += own * weight

    def _holds(self, owner: Owner) -> bool:
        return (owner if isinstance(owner, Floor) else self._model.lying.get(owner, owner)) in self._model.parts

    def _on_area(self, floor: Floor, area: Area, kPa: Intensity) -> Indices:
        """Gives the nodes that it loads. The mesh leaves out details of a few millimetres; their load is kept."""
        total = as_cases(np.array([kPa]))[0] * area.area
        self._ledger.applied += total
        if not self._holds(floor):
            self.left_out[floor.slabs[0]] += total
        if not self._holds(floor) or not total.any():
            return np.empty(0, int)
        nodes, shares = self._model.tributary(floor, None if area is floor.outline else area)
        if shares.sum() < area.area / 2:
            nodes, forces = self._model.nodal(floor, shapely.get_coordinates(area.centroid), -_DOWN)
            shares = forces[:, 2]
        nodes, place = np.unique(nodes, return_inverse=True)
        spread = np.bincount(place, shares) / shares.sum()
        self.nodal[:, nodes, 2] -= np.outer(total[: LIGHT + 1], spread)
        return nodes[spread != 0]

    def _at_points(self, loads: PointLoads, nodes: Indices, unit: Array) -> None:
        each = np.zeros(CASES)
        each[[DEAD, LIGHT]] = loads.dead_kN, loads.live_kN
        self._ledger.applied += each * len(loads.points)
        for kind in (DEAD, LIGHT):
            np.add.at(self.nodal[kind], nodes, each[kind] * unit)
        self._rests_on(loads.provenance, loads.on, nodes)
        self.given_on.add(loads.on)
        if self._model.resting.get(loads.on):
            for carrier, points in self._carriers(loads.on, loads.points):
                self._account(loads.on, carrier, points, each, loads.provenance)
        elif not self._holds(loads.on):
            self.left_out[loads.on] += each * len(loads.points)

    def _carriers(self, wall: Element, points: Array) -> Iterator[tuple[Element | None, Array]]:
        """As the model passes load through a wall that is load only: to the nearest of its rests."""
        rests = self._model.resting[wall]
        gaps = [np.linalg.norm(points[:, None] - rest.points[:, :2], axis=2).min(axis=1) for rest in rests]
        nearest = np.argmin(np.round(gaps, 5), axis=0)
        return ((rests[index].carrier, points[nearest == index]) for index in np.unique(nearest))

    def _account(
        self, wall: Element, carrier: Element | None, points: Array, each: Array, provenance: LoadProvenance
    ) -> None:
        if isinstance(carrier, Footing | Pile):
            self.on_footings[carrier].append(Resting(wall, points[:, :2], each, provenance))
        elif carrier is None or not self._holds(carrier):
            self._ledger.ends[GROUND if isinstance(carrier, Slab) else BASE] += each * len(points)


def _at_level(loads: PointLoads) -> Array:
    return np.column_stack([loads.points, np.full(len(loads.points), loads.level)])

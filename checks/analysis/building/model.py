"""The finished model: what is where, how load is put on it, and how it is solved."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import ArrayLike

from loadpath.checks.analysis.building.basis import Basis, Flaw, Stiffness
from loadpath.checks.analysis.building.columns import ColumnPart
from loadpath.checks.analysis.building.joining import Contact
from loadpath.checks.analysis.building.partitions import Rest
from loadpath.checks.analysis.building.parts import Part, no_indices
from loadpath.checks.analysis.fem.mesh import Mesh, State
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.analysis.fem.solver import Solver
from loadpath.checks.analysis.fem.ties import following
from loadpath.checks.findings import Progress, no_progress
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Area, Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.meshes.ties import pieces_in
from loadpath.geometry.shapes import points_at, signed_areas
from loadpath.geometry.structure import Floor

Owner = Element | Floor


@dataclass(frozen=True, eq=False)
class Lumps:
    """Self-weight as forces on nodes, each with the level up to which the building stands when it arrives."""

    nodes: Indices
    forces: Array  # (n, 6)
    levels: Array


@dataclass(eq=False, kw_only=True)
class BuildingModel:
    basis: Basis
    mesh: Mesh
    mesh_m: float
    parts: Mapping[Owner, Part]  # of all that has nodes. The slabs of a floor share its part
    shell_owners: Sequence[Element]
    bar_owners: Sequence[Element]
    contacts: Sequence[Contact]
    supports: Mapping[Element, Indices]
    resting: Mapping[Element, Sequence[Rest]]  # walls that are load only
    lying: Mapping[Element, Floor]  # toppings, drop panels and capitals: their load goes to that floor
    weights: Mapping[Element, float]  # of loose elements too
    flaws: list[Flaw]
    notes: list[str]
    shell_weights: Array = field(init=False)
    bar_weights: Array = field(init=False)
    shell_levels: Array = field(init=False)  # the building stands up to this level once it is built
    bar_levels: Array = field(init=False)
    lumps: Lumps = field(init=False)
    _solver: Solver | None = None

    # What is where

    def shells_of(self, owner: Owner) -> Indices:
        if isinstance(owner, Floor):
            return self.parts[owner].shells if owner in self.parts else no_indices()
        return self._shells.get(owner, no_indices())

    def bars_of(self, owner: Owner) -> Indices:
        return self.parts[owner].bars if owner in self.parts else no_indices()

    def nodes_of(self, owner: Owner) -> Indices:
        if owner not in self.parts:
            return no_indices()
        if isinstance(owner, Floor) or len(self.parts[owner].elements) == 1:
            return self.parts[owner].nodes
        return np.unique(self.mesh.shells.nodes[self.shells_of(owner)])

    def contacts_of(self, owner: Owner) -> Sequence[Contact]:
        """Of a slab, those of its whole floor."""
        return self._contacts.get(self.parts[owner], ()) if owner in self.parts else ()

    def joints_of(self, column: Column) -> Indices:
        """Its nodes at its ends, floors and beams, from the foot up. Its other nodes only hold a wall."""
        part = self.parts.get(column)
        return part.joints if isinstance(part, ColumnPart) else no_indices()

    def patch(self, column: Column, plate: Owner) -> tuple[int, Indices] | None:
        """The column's node at a floor or raft, and the plate's nodes that move with it. None if they do not meet."""
        for contact in self.contacts_of(column):
            if contact.host is column and self.parts[contact.other] is self.parts.get(plate):
                node, roots, nodes = int(contact.host_nodes[0]), self._roots, self.parts[plate].nodes
                return node, np.union1d(contact.nodes, nodes[roots[nodes] == roots[node]])
        return None

    def elements_at(self, nodes: Indices) -> tuple[Element, ...]:
        shells = np.flatnonzero(np.isin(self.mesh.shells.nodes, nodes).any(axis=1)).tolist()
        bars = np.flatnonzero(np.isin(self.mesh.bars.nodes, nodes).any(axis=1)).tolist()
        return tuple(dict.fromkeys([*(self.shell_owners[i] for i in shells), *(self.bar_owners[i] for i in bars)]))

    def displacement_at(self, solution: Solution, owner: Owner, points: ArrayLike) -> Array:
        """(cases, n, 6) at points (n, 3) on or beside an element."""
        at = np.asarray(points, float).reshape(-1, 3)
        hosts, weights = self.parts[owner].locate(at)
        return np.einsum(
            "nhij,cnhj->cni", following(at, self.mesh.points[hosts], weights), solution.displacements[:, hosts]
        )

    # Loads. Each gives (nodes, 6), and adds to `into` where that is given. Load on what is not modelled is dropped.

    def self_weight(self, above: float = -math.inf, up_to: float = math.inf) -> Array:
        """Of what is built between two levels, walls that are load only included."""
        lumps = self.lumps
        built = (lumps.levels > above + OFF_ROUND) & (lumps.levels <= up_to + OFF_ROUND)
        sums = [np.bincount(lumps.nodes, one * built, len(self.mesh.points)) for one in lumps.forces.T]
        return np.column_stack(sums).astype(float)

    def area_load(self, owner: Owner, kPa: ArrayLike, area: Area | None = None, into: Array | None = None) -> Array:
        """A force (x, y, z) for each m² of the plan of a floor, slab or raft, or of its part within `area`."""
        loads = self._blank(into)
        if isinstance(owner, Floor) and owner not in self.parts:
            for slab in owner.slabs:
                self.area_load(slab, kPa, area, loads)
            return loads
        if not isinstance(owner, Floor) and owner in self.lying:
            return self.area_load(self.lying[owner], kPa, owner.plan if area is None else owner.plan & area, loads)
        nodes, shares = self.tributary(owner, area)
        np.add.at(loads[:, :3], nodes, shares[:, None] * np.asarray(kPa, float))
        return loads

    def tributary(self, owner: Owner, area: Area | None = None) -> tuple[Indices, Array]:
        """Nodes of a plate, which may repeat, and the plan area that each takes."""
        nodes = self.mesh.shells.nodes[self.shells_of(owner)]
        corners = self.mesh.points[nodes, :2]
        if area is not None:
            low, high = np.reshape(area.bounds, (2, 2))
            near = ((corners.max(axis=1) > low) & (corners.min(axis=1) < high)).all(axis=1)
            nodes, corners = nodes[near], corners[near]
        shares = np.repeat(signed_areas(corners)[:, None] / 3, 3, axis=1)
        if area is not None and len(nodes):
            shapely.prepare(area)
            triangles = shapely.polygons(corners)
            meets = shapely.intersects(area, triangles)
            cut = np.flatnonzero(meets & ~shapely.covers(area, triangles))
            pieces = shapely.intersection(triangles[cut], area)
            sizes = shapely.area(pieces)
            shares[~meets] = shares[cut] = 0
            cut, pieces, sizes = cut[sizes > 0], pieces[sizes > 0], sizes[sizes > 0]
            arms = corners[cut] - shapely.get_coordinates(shapely.centroid(pieces))[:, None]
            a, b = arms[:, [1, 2, 0]], arms[:, [2, 0, 1]]
            opposite = a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]
            shares[cut] = opposite / opposite.sum(axis=1, keepdims=True) * sizes[:, None]
        return nodes.ravel(), shares.ravel()

    def line_load(
        self, owner: Owner, line: shapely.LineString, kN_m: ArrayLike, z: float | None = None, into: Array | None = None
    ) -> Array:
        """A force (x, y, z) for each metre of a line in plan, at level `z` or else on top of the element."""
        count = int(pieces_in(line.length, self.mesh_m / 3))
        xy = points_at(line, (np.arange(count) + 0.5) * line.length / count)
        points = xy if z is None else np.column_stack([xy, np.full(count, z)])
        return self.point_load(owner, points, np.asarray(kN_m, float) * line.length / count, into)

    def point_load(self, owner: Owner, points: ArrayLike, forces: ArrayLike, into: Array | None = None) -> Array:
        """Forces of three or six components, one for all or one each, at points (n, 3), or (n, 2) on top of it."""
        loads = self._blank(into)
        np.add.at(loads, *self.nodal(owner, points, forces))
        return loads

    def nodal(self, owner: Owner, points: ArrayLike, forces: ArrayLike) -> tuple[Indices, Array]:
        """As `point_load`, but as nodes, which may repeat, and the six forces on each."""
        at, given = np.atleast_2d(np.asarray(points, float)), np.atleast_2d(np.asarray(forces, float))
        full = np.zeros((len(at), 6))
        full[:, : given.shape[1]] = given
        if at.shape[1] == 2:
            at = np.column_stack([at, np.full(len(at), owner.level if isinstance(owner, Floor) else owner.z_max)])
        element = owner.slabs[0] if isinstance(owner, Floor) else owner
        part = self.parts.get(self.lying.get(element, element))
        pieces = [(no_indices(), np.empty((0, 6)))]
        if part is not None and len(at):
            hosts, weights = part.locate(at)
            shared = np.einsum("nhij,ni->nhj", following(at, self.mesh.points[hosts], weights), full)
            pieces.append((hosts.ravel(), shared.reshape(-1, 6)))
        elif rests := self.resting.get(element):
            distances = [np.linalg.norm(at[:, None, :2] - rest.points[:, :2], axis=2).min(axis=1) for rest in rests]
            nearest = np.argmin(np.round(distances, 5), axis=0)
            for number, rest in enumerate(rests):
                if rest.carrier is not None:
                    pieces.append(self.nodal(rest.carrier, at[nearest == number], full[nearest == number]))
        return np.concatenate([nodes for nodes, _ in pieces]), np.concatenate([values for _, values in pieces])

    # Solving

    def solver(
        self,
        stiffness: Stiffness | None = None,
        p_delta: tuple[Solution, ArrayLike] | None = None,
        up_to: float = math.inf,
    ) -> Solver:
        """A factorisation, of the building as far as it stands `up_to` a level.

        That for gravity is kept until `forget`. `p_delta` is a solution, and the factor on each of its cases.
        """
        usual = stiffness in (None, self.basis.stiffness) and p_delta is None and up_to == math.inf
        if usual and self._solver is not None:
            return self._solver
        shells, bars = self._factors(stiffness or self.basis.stiffness)
        shells[self.shell_levels > up_to + OFF_ROUND], bars[self.bar_levels > up_to + OFF_ROUND] = 0, 0
        solver = Solver(self.mesh, State(shells, bars, *(self._tensions(*p_delta) if p_delta else ())))
        if usual:
            self._solver = solver
        return solver

    def forget(self) -> None:
        """Free the memory of the factorisation for gravity."""
        self._solver = None

    def staged_self_weight(self, levels: Sequence[float], progress: Progress = no_progress) -> Solution:
        """The sum of stages, each the building up to one of `levels`, and lastly all of it, under what was added.

        What cannot stand in one stage is propped, and the props are struck in the next.
        """
        top = max(self.shell_levels.max(initial=-math.inf), self.bar_levels.max(initial=-math.inf))
        tops = sorted({level for level in levels if level + OFF_ROUND < top})
        stages, props, below = [], self._blank(None), -math.inf
        for number, level in enumerate([*tops, math.inf]):
            progress("Building storey by storey", number, len(tops) + 1)
            stage = self.solver(up_to=level).solve(self.self_weight(below, level) - props)
            stages.append(stage)
            props, below = stage.held[0], level
        total = sum(stages[1:], stages[0])
        return Solution(self.mesh, total.stages, self.self_weight()[None], total.reactions, stages[-1].held)

    def _blank(self, into: Array | None) -> Array:
        return np.zeros((len(self.mesh.points), 6)) if into is None else into

    def _factors(self, stiffness: Stiffness) -> tuple[Array, Array]:
        by_kind = {
            "slab": (1.0, stiffness.slab),
            "wall": (stiffness.wall, stiffness.wall),
            "column": (1.0, stiffness.column, stiffness.column),
            "beam": (stiffness.beam, stiffness.beam, stiffness.torsion),
        }
        shells, bars = np.ones((len(self.mesh.shells), 2)), np.ones((len(self.mesh.bars), 3))
        for kind, (of_shells, of_bars) in self._concrete.items():
            factors, which = (bars, of_bars) if len(of_bars) else (shells, of_shells)
            factors[which] = by_kind[kind]
        return shells, bars

    @cached_property
    def _concrete(self) -> dict[str, tuple[Indices, Indices]]:
        """The shells and the bars of each kind of member that is of concrete."""
        found = defaultdict(list)
        for one in self.parts:
            if isinstance(one, Slab | Wall | Column | Beam) and one.material.may_be_concrete:
                found[one.kind].append(one)
        return {
            kind: (np.concatenate([self.shells_of(e) for e in own]), np.concatenate([self.bars_of(e) for e in own]))
            for kind, own in found.items()
        }

    def _tensions(self, solution: Solution, factors: ArrayLike) -> tuple[Array, Array]:
        """The vertical forces in walls and columns."""
        gravity = solution.combined(factors)
        walls = np.flatnonzero([owner.kind == "wall" for owner in self.shell_owners])
        columns = np.flatnonzero([owner.kind == "column" for owner in self.bar_owners])
        shells, bars = np.zeros((len(self.mesh.shells), 3)), np.zeros(len(self.mesh.bars))
        shells[walls, 1] = gravity.shell_stresses(walls)[0, :, 1]
        bars[columns] = gravity.bar_end_forces(columns)[0, :, 0, 0]
        return shells, bars

    @cached_property
    def _shells(self) -> dict[Element, Indices]:
        numbers = {owner: number for number, owner in enumerate(dict.fromkeys(self.shell_owners))}
        owners = np.fromiter(map(numbers.__getitem__, self.shell_owners), np.intp, len(self.shell_owners))
        return dict(
            zip(numbers, np.split(np.argsort(owners, kind="stable"), np.cumsum(np.bincount(owners))), strict=False)
        )

    @cached_property
    def _contacts(self) -> dict[Part, list[Contact]]:
        found = defaultdict(list)
        for contact in self.contacts:
            found[self.parts[contact.host]].append(contact)
            found[self.parts[contact.other]].append(contact)
        return dict(found)

    @cached_property
    def _roots(self) -> Indices:
        """For each node, the one that it follows as a rigid body, which may be itself."""
        roots, ties = np.arange(len(self.mesh.points)), self.mesh.ties
        rigid = ties.weights.max(axis=1, initial=0.0) == 1
        roots[ties.nodes[rigid]] = ties.hosts[rigid][ties.weights[rigid] == 1]
        while (roots[roots] != roots).any():
            roots = roots[roots]
        return roots

"""The forces at each place that a check asks for, with a column for each solved case. Each is found once."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.stacks import Stack, Storey
from loadpath.checks.analysis.whole.beams import BeamLine, beam_lines
from loadpath.checks.analysis.whole.cuts import Corners, Cut, on_support, through
from loadpath.checks.analysis.whole.footings import Handed, on_footings
from loadpath.checks.analysis.whole.guesses import Guesses
from loadpath.checks.analysis.whole.joint_heads import SlabNodes, joint_cuts
from loadpath.checks.analysis.whole.loads import Loads
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.checks.analysis.whole.wall_heads import WallHead, wall_heads
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Beam, Column, Element, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH
from loadpath.geometry.structure import Floor, Joint

_INSIDE = 1e-6  # a cut at the very end of a wall is made this far within it
_LEAST_STOREY = 0.5 + OFF_ROUND  # less of a wall than this above a floor is an overlap in the model


class Ends(NamedTuple):
    """A storey of a column or wall, with N, Mx, My, Hx and Hy at each end of its clear height."""

    z_min: float
    z_max: float
    top: Array
    bottom: Array
    doubts: tuple[Doubt, ...] = ()
    parts: tuple[Ends, ...] = ()  # see `ColumnStorey`


class Places:
    def __init__(self, solved: Solved, loads: Loads, guesses: Guesses) -> None:
        self.solved, self.loads, self.guesses = solved, loads, guesses
        self._model, self._paths = solved.model, solved.ledger.paths
        self._beams: dict[Beam, BeamLine] = {}
        self._heads: dict[Floor, dict[Wall, WallHead]] = {}
        self._slab_nodes: dict[Floor, SlabNodes] = {}
        self._parts: dict[tuple[WallHead, bytes], Array] = {}

    @cached_property
    def joints(self) -> dict[Joint, Array]:
        """What the slab's own shells hand to the column, about the slab's mid-plane."""
        floors = (floor for floor in self._paths.structure.floors if self._joints_of[floor])
        cuts = dict(cut for floor in floors if floor in self._model.parts for cut in joint_cuts(self._nodes_of(floor)))
        return dict(zip(cuts, on_support(self.solved.cutter.forces(list(cuts.values()))), strict=True))

    @cached_property
    def storeys(self) -> dict[Storey, Ends]:
        """Of all columns."""
        model, ends = self._model, self._model.mesh.bars.ends
        found, cuts = [], []
        for stack in self._paths.stacks:
            bars = np.concatenate([model.bars_of(column) for column in stack.columns])
            middles = ends[bars, :, 2].mean(axis=1)
            for storey in stack.storeys:
                low = -np.inf if storey is stack.storeys[0] else storey.z_min
                within = (middles > low) & (middles < storey.z_max)
                if within.any():
                    for own in self._clear_lengths(bars[within][np.argsort(middles[within], kind="stable")], stack):
                        found.append((stack, storey, own[-1], own[0]))
                        cuts.append(Cut(ends[own[-1], 1], bars=Corners(own[-1:], np.array([[0.0, 1.0]]))))
                        cuts.append(Cut(ends[own[0], 0], bars=Corners(own[:1], np.array([[-1.0, 0.0]]))))
        lengths: dict[tuple[Stack, Storey], list[Ends]] = defaultdict(list)
        forces = on_support(self.solved.cutter.forces(cuts))
        for (stack, storey, upper, lower), top, bottom in zip(found, forces[::2], forces[1::2], strict=True):
            # A bar's force is that at its middle, since half of its weight lies on each node.
            top[0] -= model.bar_weights[upper] / 2 * self.solved.own_weight
            bottom[0] += model.bar_weights[lower] / 2 * self.solved.own_weight
            lengths[stack, storey].append(Ends(float(ends[lower, 0, 2]), float(ends[upper, 1, 2]), top, bottom))
        storeys = {}
        for (stack, storey), parts in lengths.items():
            above = (doubt for z, doubt in self.guesses.down_stacks[stack] if z > storey.z_min + _LEAST_STOREY / 10)
            whole = Ends(storey.z_min, storey.z_max, parts[-1].top, parts[0].bottom, tuple(above))
            storeys[storey] = whole._replace(parts=tuple(parts)) if parts[1:] else whole
        return storeys

    def _clear_lengths(self, bars: Indices, stack: Stack) -> list[Indices]:
        """The bars of a storey from the foot up, split wherever a beam or slab meets the column between its ends."""
        model = self._model
        nodes, z = model.mesh.bars.nodes[bars], model.mesh.bars.ends[bars, :, 2]
        joints = np.concatenate([model.joints_of(column) for column in stack.columns])
        at_joint = np.isin(nodes[1:, 0], joints) & (nodes[1:, 0] == nodes[:-1, 1])
        return np.split(bars, np.flatnonzero(at_joint | (z[1:, 0] - z[:-1, 1] > REACH + OFF_ROUND)) + 1)

    def in_column(self, column: Column) -> list[Ends]:
        stack = self._paths.member_of.get(column)
        storeys = stack.storeys_of(column) if isinstance(stack, Stack) else []
        return [self.storeys[storey] for storey in storeys if storey in self.storeys]

    @cached_property
    def in_walls(self) -> dict[Wall, list[Ends]]:
        """Sections on top of one floor and under the next, about the centroid of the wall's plan."""
        model, found, cuts = self._model, [], []
        for wall, floors in self._paths.floors_over.items():
            if not len(shells := model.shells_of(wall)):
                continue
            z, (x, y) = model.mesh.shells.corners[shells, :, 2], wall.plan.centroid.coords[0]
            slabs = [min(floor.slabs, key=lambda slab: round(slab.plan.distance(wall.plan), 3)) for floor in floors]
            faces = sorted((slab.top_at(x, y), slab.soffit_at(x, y)) for slab in slabs)
            levels = [(max(wall.z_min, self._seat_level(wall)), wall.z_min)]
            for face in [*faces, (wall.z_max, wall.z_max)]:
                if face[1] - levels[-1][0] > _LEAST_STOREY:
                    levels.append(face)
            for (low, _), (high, soffit) in pairwise(levels if levels[1:] else [*levels, (wall.z_max, wall.z_max)]):
                found.append((wall, low, high))
                for level in np.clip([soffit, low], z.min() + _INSIDE, z.max() - _INSIDE):
                    weights = through(z - level)
                    crossed = weights.any(axis=1)
                    cuts.append(Cut(np.array([x, y, level]), Corners(shells[crossed], weights[crossed])))
        walls, forces = defaultdict(list), on_support(self.solved.cutter.forces(cuts))
        for (wall, low, high), top, bottom in zip(found, forces[::2], forces[1::2], strict=True):
            walls[wall].append(Ends(low, high, top, bottom))
        return dict(walls)

    def _seat_level(self, wall: Wall) -> float:
        """A wall may be drawn down into the slab or footing that it stands on."""
        tops = (seat.z_max for seat in self._paths.structure.seats.get(wall.id, ()) if seat in self._model.parts)
        return max((top for top in tops if top < wall.z_min + min(3 * GAP, wall.height / 2)), default=wall.z_min)

    def on_wall(self, wall: Wall, floor: Floor, part: Area) -> Array | None:
        """What the slab hands to a part of the wall, about the centroid of that part. None where it bears no load."""
        if floor not in self._heads:
            on_it = (one for slab in floor.slabs for one in self._paths.structure.standing_on(slab))
            standing = [one for one in on_it if isinstance(one, Wall)]
            meshed = floor in self._model.parts and (floor.walls or standing)
            self._heads[floor] = wall_heads(self._nodes_of(floor), standing, self.solved) if meshed else {}
        if (head := self._heads[floor].get(wall)) is None:
            return None
        if (key := (head, part.wkb)) not in self._parts:  # each edition asks, and so do several subjects
            self._parts[key] = head.within(part)
        return self._parts[key]

    def in_beam(self, beam: Beam) -> BeamLine | None:
        floor_model = self._paths.member_of.get(beam)
        if beam not in self._beams and isinstance(floor_model, FloorModel) and beam in self._model.parts:
            self._beams |= beam_lines(floor_model, self.solved)
        return self._beams.get(beam)

    @cached_property
    def on_footings(self) -> dict[Element, list[Handed]]:
        feet = {stack.columns[0]: stack for stack in self._paths.stacks}
        doubts: dict[Element, list[Doubt]] = {
            foot: [doubt for _, doubt in self.guesses.down_stacks[stack]] for foot, stack in feet.items()
        }
        return on_footings(self.solved, self.loads, {**self.guesses.on_footings, **doubts})

    def _nodes_of(self, floor: Floor) -> SlabNodes:
        if floor not in self._slab_nodes:
            self._slab_nodes[floor] = SlabNodes(floor, self._joints_of[floor], self._model)
        return self._slab_nodes[floor]

    @cached_property
    def _joints_of(self) -> dict[Floor, list[Joint]]:
        joints = defaultdict(list)
        for joint in self._paths.structure.joints:
            joints[joint.floor].append(joint)
        return joints

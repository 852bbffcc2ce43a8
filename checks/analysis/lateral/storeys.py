"""The floors of the model as places for lateral load, and the building's own axes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Column, Wall
from loadpath.geometry.structure import Floor, Structure


@dataclass(frozen=True, eq=False)
class Storey:
    """A floor that is in the model, with the share of its area at each of its nodes."""

    floor: Floor
    nodes: Indices
    shares: Array
    points: Array  # (nodes, 2)

    @cached_property
    def arms(self) -> Array:
        return self.points - self.shares @ self.points

    @cached_property
    def turning(self) -> Array:
        """(nodes, 2): forces with a unit torque and no resultant. They also read the floor's mean rotation."""
        across = self.arms[:, ::-1] * [-1, 1] * self.shares[:, None]
        return across / (self.shares @ (self.arms**2).sum(axis=1))

    def push(self, loads: Array, force: Array | float, torque: float = 0.0) -> None:
        """Add a force in plan, spread evenly, and an anticlockwise torque to `loads`, which is (nodes, 6)."""
        loads[self.nodes, :2] += self.shares[:, None] * force + torque * self.turning

    def extent(self, along: Array) -> tuple[float, float]:
        reach = shapely.get_coordinates(self.floor.outline) @ along
        return float(reach.min()), float(reach.max())

    def width(self, along: Array) -> float:
        return float(np.ptp(self.extent(along)))


def storeys_of(model: BuildingModel, structure: Structure) -> list[Storey]:
    """From the lowest up."""
    storeys = []
    for floor in structure.floors:
        repeated, areas = model.tributary(floor)
        nodes, place = np.unique(repeated, return_inverse=True)
        if len(nodes) and not floor.on_ground:
            shares = np.bincount(place, areas) / areas.sum()
            storeys.append(Storey(floor, nodes, shares, model.mesh.points[nodes, :2]))
    return sorted(storeys, key=lambda storey: storey.floor.level)


def base_level(model: BuildingModel) -> float:
    """The foot of the lowest column or wall."""
    feet = (owner.z_min for owner in model.parts if isinstance(owner, Column | Wall))
    return min(feet, default=float(model.mesh.points[:, 2].min()))


def axes_of(storeys: Sequence[Storey], angle_deg: float | None) -> Array:
    """The directions X and Y as rows. With no angle they follow the floors' edges, X within 45° of the world's."""
    if angle_deg is None:
        rings = shapely.get_rings(shapely.get_parts([storey.floor.outline for storey in storeys]))
        edges = np.concatenate([np.diff(shapely.get_coordinates(ring) @ [1, 1j]) for ring in rings])
        lengths, angles = np.abs(edges), np.round(np.degrees(np.angle(edges)) + 45, 4) % 90 - 45
        # The commonest direction by length, to a degree, and then that of the longest edge in it.
        degrees = np.rint(angles).astype(int) % 90
        angle_deg = float(angles[np.argmax(lengths * (degrees == np.argmax(np.bincount(degrees, lengths))))])
    cos, sin = math.cos(math.radians(angle_deg)), math.sin(math.radians(angle_deg))
    return np.array([[cos, sin], [-sin, cos]]).round(15)

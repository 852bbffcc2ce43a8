"""Straight bars with shear strain, whose ends may lie off their nodes and may be pinned."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadpath.checks.analysis.fem.rigid import to_local, unit
from loadpath.geometry.arrays import Array, Indices

STRAINED_BY = [
    0,
    2,
    1,
    1,
    1,
    1,
]  # for each of `Bars.strains`, its factor among those on stretching, bending and twisting


@dataclass(frozen=True, eq=False)
class Bars:
    """A bar's x runs from its first end to its second; its y is `across`, made square to x."""

    nodes: Indices  # (n, 2)
    ends: Array  # (n, 2, 3), of the length that bends. Rigid arms join them to the nodes
    across: Array  # (n, 3)
    rigidity: Array  # (n, 6): EA, GA along y, GA along z, GJ, EI about y, EI about z
    fixity: Array  # (n, 2): 1 for an end that is fixed in bending, 0 for a pin

    def __len__(self) -> int:
        return len(self.nodes)

    @cached_property
    def lengths(self) -> Array:
        return np.linalg.norm(self.ends[:, 1] - self.ends[:, 0], axis=1)

    @cached_property
    def axes(self) -> Array:
        """(n, 3, 3), with x, y and z as rows."""
        x = unit(self.ends[:, 1] - self.ends[:, 0])
        z = unit(np.cross(x, self.across))
        return np.stack([x, np.cross(z, x), z], axis=1)

    def to_local(self, points: Array, which: Indices) -> Array:
        return to_local(self.axes[which], self.ends[which] - points[self.nodes[which]])

    def strains(self, which: Indices) -> Array:
        """(n, 6, 12): the stretch, the twist, and the turns of both ends against the chord, about y and about z."""
        strains, per_length = np.zeros((len(which), 6, 12)), 1 / self.lengths[which, None]
        strains[:, [0, 1], [0, 3]] = -1
        strains[:, range(6), [6, 9, 4, 10, 5, 11]] = 1
        strains[:, 2:4, 2], strains[:, 2:4, 8] = -per_length, per_length
        strains[:, 4:6, 1], strains[:, 4:6, 7] = per_length, -per_length
        return strains

    @cached_property
    def natural_stiffness(self) -> Array:
        """(n, 6, 6): the forces that go with the `strains`, in a gross section."""
        length, (start, end) = self.lengths, self.fixity.T
        EA, GAy, GAz, GJ, EIy, EIz = self.rigidity.T
        natural = np.zeros((len(self), 6, 6))
        natural[:, 0, 0], natural[:, 1, 1] = EA / length, GJ / length
        for i, EI, GA in ((2, EIy, GAz), (4, EIz, GAy)):
            phi = 12 * EI / (GA * length**2)
            scale = EI / (length * (1 + phi))
            near, far = (4 + phi) * scale, (2 - phi) * scale
            propped = near - far * (2 - phi) / (4 + phi)
            natural[:, i, i] = start * (end * near + (1 - end) * propped)
            natural[:, i + 1, i + 1] = end * (start * near + (1 - start) * propped)
            natural[:, i, i + 1] = natural[:, i + 1, i] = start * end * far
        return natural

    def geometric(self, points: Array, which: Indices, tensions: Array) -> Array:
        """(n, 2, 2) between the nodes, alike in each direction: the chord's P-delta, without the bar's own bow."""
        chords = np.linalg.norm(points[self.nodes[which, 1]] - points[self.nodes[which, 0]], axis=1)
        return (tensions / np.maximum(chords, self.lengths[which]))[:, None, None] * np.array([[1, -1], [-1, 1]])

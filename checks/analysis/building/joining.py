"""Ties between the parts that touch. A node follows its first host exactly, and any further one by a stiff link."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from loadpath.checks.analysis.building.basis import Basis
from loadpath.checks.analysis.building.columns import ColumnPart
from loadpath.checks.analysis.building.parts import Part
from loadpath.checks.analysis.building.plates import PlatePart
from loadpath.checks.analysis.building.touches import Touch
from loadpath.checks.analysis.building.walls import WallPart
from loadpath.checks.analysis.fem.ties import Ties
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Element

_GROUND = -1
_LEAST_WEIGHT = 0.063  # a host node with less is dropped, which keeps the matrix sparse; the rigid arm makes up for it
_LINK = np.array([10.0, 10.0, 10.0, 1.0, 1.0, 1.0])  # times the modulus: in m for a movement, in m³ for a turn
_FARTHEST = 0.613  # past the gap: a node further from a wall's shells faces an opening


@dataclass(frozen=True, eq=False)
class Contact:
    """`nodes` of `other` follow `host`. Where both already follow a third part, the force passes through that."""

    host: Element
    other: Element
    nodes: Indices
    host_nodes: Indices  # the nearest to each
    tied: np.ndarray  # for each node: False where it is joined to the host only through a third part


def join(
    parts: Sequence[Part], touches: Sequence[Touch], points: Array, fixed: np.ndarray, basis: Basis
) -> tuple[Ties, Ties, Array, list[Contact]]:
    """The ties, the links with their stiffness, and the contacts. `parts` are in the order of rank."""
    rank = {element: number for number, part in enumerate(parts) for element in part.elements}
    # For each node, the parts that it moves with. Nodes that share one need no further tie.
    follows: dict[int, frozenset[int]] = dict.fromkeys(np.flatnonzero(fixed).tolist(), frozenset([_GROUND]))
    columns_of: dict[int, set[int]] = defaultdict(set)
    ties: list[tuple[int, list[int], list[float]]] = []
    links: list[tuple[int, list[int], list[float]]] = []
    moduli, contacts = [], []
    for number, of_host in sorted(_by_host(touches, rank).items()):
        host = parts[number]
        chosen = [parts[rank[touch.other]].touching(touch, host) for touch in of_host]
        every = np.concatenate(chosen)
        hosts, weights = host.locate(points[every])
        away = np.linalg.norm((weights[:, :, None] * points[hosts]).sum(axis=1) - points[every], axis=1)
        weights = np.where(weights < _LEAST_WEIGHT, 0.0, weights)
        weights /= weights.sum(axis=1, keepdims=True)
        nearest = hosts[np.arange(len(every)), weights.argmax(axis=1)]
        # Beside a column that carries the plate, a second tie would let load pass by the column's patch.
        shared = frozenset([number, *columns_of[number]]) if isinstance(host, PlatePart) else frozenset([number])
        start = 0
        for touch, nodes in zip(of_host, chosen, strict=True):
            rows, start = np.arange(start, start + len(nodes)), start + len(nodes)
            if isinstance(host, WallPart) and len(rows):
                rows = rows[away[rows] <= max(touch.gap + _FARTHEST, away[rows].min() + 1e-4)]
            if isinstance(host, ColumnPart):
                columns_of[rank[touch.other]].add(number)
            tied = []
            for row, node, beside in zip(rows.tolist(), every[rows].tolist(), nearest[rows].tolist(), strict=True):
                own, theirs = follows.get(node), follows.get(beside, frozenset())
                tied.append(own is None or (own.isdisjoint(theirs) and own.isdisjoint(shared)))
                if tied[-1]:
                    (ties if own is None else links).append((node, hosts[row].tolist(), weights[row].tolist()))
                    moduli += [] if own is None else [min(basis.modulus(touch.host), basis.modulus(touch.other))]
                    follows[node] = theirs.union([number], own or ())
            contacts.append(Contact(touch.host, touch.other, every[rows], nearest[rows], np.array(tied, bool)))
    return _as_ties(ties), _as_ties(links), np.outer(moduli, _LINK), contacts


def _by_host(touches: Sequence[Touch], rank: Mapping[Element, int]) -> dict[int, list[Touch]]:
    """A beam, wall or column meets a floor once, however many of its slabs it touches."""
    kept: dict[object, Touch] = {}
    for touch in sorted(touches, key=lambda touch: -round(touch.gap, 4)):
        plates = touch.host.kind == touch.other.kind == "slab"
        kept.setdefault(touch if plates else (rank[touch.host], rank[touch.other]), touch)
    by_host = defaultdict(list)
    for touch in kept.values():
        by_host[rank[touch.host]].append(touch)
    return by_host


def _as_ties(rows: Sequence[tuple[int, list[int], list[float]]]) -> Ties:
    return Ties(*(np.array(column) for column in zip(*rows, strict=True))) if rows else Ties()

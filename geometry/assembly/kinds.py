"""What kind of member a product is, judged from its shape and its neighbours where its class misleads.

Whether it is structure at all is left to `roles`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from loadpath.geometry.assembly.grounded import BASEMENT
from loadpath.geometry.bodies.forms import is_slender
from loadpath.geometry.elements import Area, Kind
from loadpath.geometry.shapes import long_axis

Found = Kind | Literal["ground_slab", "sheet", "blinding", "corbel", "insert"]

THINNEST_SLAB = 0.06
THINNEST_RAFT = 0.35  # where nothing but its shape says that it is one
THINNEST_PAD = 0.2
THICKEST_BLINDING = 0.151  # a round 150 mm is still blinding
LARGEST_PAD_M2 = 30.0
_TOUCH = 0.06  # pieces with a bed of mortar or blinding between them still touch
_DEEPEST = 10.0  # that anything under a piece is looked for
_BEDS = ("slab", "ground_slab", "footing")
_CARRIERS = ("column", "wall", "beam")
_SHORTEST_MEMBER = 0.25  # a shorter slab or beam is an insert
_NARROWEST_SLAB = 0.1  # a narrower one is a filler strip
_UNDER_SOFFIT = 0.5  # a support that ends this near a soffit carries it, through a beam or head
_ON_BLINDING = 0.9  # the share of a plate that must lie on its blinding
_LARGEST_CORBEL_M2 = 1.0  # a larger plate on a column is a slab
_WIDEST_STRIP_FOOTING = 3.0  # a wider plate is a raft or a slab
_HIGHEST_FOOTING = 3.0  # above the lowest column or wall: a higher plate is a floor


@dataclass(frozen=True, eq=False)
class Piece:
    """An element as its class gives it."""

    kind: Kind
    plan: Area
    z_min: float
    z_max: float
    thickness: float  # of a slab; else its height
    founded: bool = False  # its type or name says that it is a foundation
    grounded: bool = False  # its name says that it rests on the ground
    piled: bool = False  # its name says that it is a pile
    topping: bool = False  # its name or material says that it is a floor finish
    panel: bool = False  # it was cut from a larger slab, so it is no insert or corbel, however small


Neighbours = Sequence[tuple[Piece, Found]]


def own_kind(piece: Piece) -> Found:
    """The kind as far as the piece alone tells it."""
    height = piece.z_max - piece.z_min
    if piece.kind == "column":
        if piece.piled and is_slender(piece.plan, height):
            return "pile"
        return "footing" if piece.founded and piece.plan.area > max(1.0, 4 * height**2) else "column"
    if piece.kind not in ("slab", "footing", "beam"):
        return piece.kind
    if is_slender(piece.plan, height):
        return "pile" if piece.piled or piece.founded or piece.kind == "footing" else "column"
    if piece.kind == "beam" and piece.plan.area > _SHORTEST_MEMBER**2:
        return "beam"
    axis, width = long_axis(piece.plan)
    if piece.panel and width > THINNEST_SLAB and piece.thickness >= THINNEST_SLAB:
        return "slab"
    if piece.kind in ("slab", "beam") and (
        axis.length < _SHORTEST_MEMBER or (piece.kind == "slab" and width < _NARROWEST_SLAB)
    ):
        return "insert"
    return "sheet" if piece.kind == "slab" and piece.thickness < THINNEST_SLAB else piece.kind


def kinds(pieces: Sequence[Piece]) -> list[Found]:
    """The kind of each piece among its neighbours."""
    assigned = [own_kind(piece) for piece in pieces]
    tree = shapely.STRtree([piece.plan for piece in pieces])
    lowest = min((p.z_min for p, kind in zip(pieces, assigned, strict=True) if kind in ("column", "wall")), default=0.0)

    lows, highs = np.array([[piece.z_min, piece.z_max] for piece in pieces]).reshape(-1, 2).T

    def neighbours(i: int) -> Neighbours:
        others = tree.query(pieces[i].plan)
        others = others[(others != i) & (lows[others] < highs[i] + _TOUCH) & (highs[others] > lows[i] - _DEEPEST)]
        others = others[shapely.dwithin(pieces[i].plan, tree.geometries[others], _TOUCH)]
        return [(pieces[j], assigned[j]) for j in others]

    # From the bottom up: what a piece is depends on what is under it.
    for i in np.argsort(lows, kind="stable"):
        piece = pieces[i]
        if assigned[i] not in ("slab", "footing", "sheet", "pile"):
            continue
        near = neighbours(i)
        if assigned[i] == "pile" and _is_above_ground(piece, near):
            assigned[i] = "column"
            continue
        if assigned[i] != "pile" and _is_blinding(piece, near):
            assigned[i] = "blinding"
        elif assigned[i] == "slab":
            assigned[i] = _slab_kind(piece, near, lowest)
        elif (assigned[i] == "pile" or piece.kind == "column") and _stands_on_footing(piece, near):
            assigned[i] = "column"  # a pedestal
    return assigned


def _is_above_ground(pile: Piece, near: Neighbours) -> bool:
    """Whether floors or beams meet it at two levels a storey apart, or it starts on a floor."""
    met = [p for p, kind in near if kind in (*_BEDS, "beam") and p.z_max > pile.z_min - _TOUCH]
    if any(p.kind == "slab" and p.z_min < pile.z_min + _UNDER_SOFFIT and p.z_max < pile.z_max - BASEMENT for p in met):
        return True
    levels = [p.z_max for p in met if p.kind != "footing"]
    # A plunge column or a secant pile passes a basement's floors too, but its class says what it is.
    return pile.kind != "pile" and bool(levels) and max(levels) - min(levels) > BASEMENT


def _stands_on_footing(piece: Piece, near: Neighbours) -> bool:
    return any(kind == "footing" and abs(p.z_max - piece.z_min) < _TOUCH and _shared(p, piece) for p, kind in near)


def _over_a_storey(slab: Piece, below: Neighbours) -> bool:
    tall = (p for p, kind in below if kind in ("column", "wall") and p.z_min < slab.z_min - BASEMENT)
    return any(p.z_max > slab.z_min - _UNDER_SOFFIT for p in tall)


def _shared(a: Piece, b: Piece) -> float:
    return a.plan.intersection(b.plan).area


def _is_blinding(piece: Piece, near: Neighbours) -> bool:
    """A thin bed, with nothing under it but piles, that is as wide as the thick plate on it."""
    if piece.thickness > THICKEST_BLINDING or any(
        p.z_min < piece.z_min - _TOUCH and kind in _CARRIERS for p, kind in near
    ):
        return False
    plates = [
        p for p, kind in near if kind in ("slab", "footing") and p.thickness >= max(THINNEST_PAD, 2 * piece.thickness)
    ]
    on_top = [
        p for p in plates if abs(p.z_min - piece.z_max) < _TOUCH and _shared(p, piece) > _ON_BLINDING * p.plan.area
    ]
    return sum(p.plan.area for p in on_top) > 0.5 * piece.plan.area


def _slab_kind(slab: Piece, near: Neighbours, lowest: float) -> Found:
    level = [(p, kind) for p, kind in near if p.z_min < slab.z_max + _TOUCH and p.z_max > slab.z_min - _TOUCH]
    plates = [p for p, kind in level if kind in ("slab", "ground_slab")]
    if slab.topping and any(abs(p.z_max - slab.z_min) < _TOUCH for p, kind in level if kind in _BEDS):
        return "slab"
    below = [(p, kind) for p, kind in near if p.z_min < slab.z_min - _TOUCH and kind not in ("blinding", "insert")]
    columns = [p for p, kind in below if kind == "column" and p.z_max > slab.z_min - _TOUCH]
    if (
        slab.plan.area < _LARGEST_CORBEL_M2
        and not (plates or slab.panel)
        and any(_shared(slab, p) < 0.5 * p.plan.area for p in columns)
    ):
        return "corbel"
    carried = [(p, kind) for p, kind in level if kind in ("column", "wall") and p.z_max > slab.z_max + _TOUCH]
    small = slab.plan.area <= LARGEST_PAD_M2 or long_axis(slab.plan)[1] <= _WIDEST_STRIP_FOOTING
    if slab.founded:
        return _base_kind(slab, carried, below, small)
    if slab.grounded and not _over_a_storey(slab, below):
        return "ground_slab"
    if slab.z_min > lowest + _HIGHEST_FOOTING or not any(_shared(slab, p) for p, _ in carried):
        return "slab"
    if any(kind != "pile" and (p.z_max > slab.z_min - _UNDER_SOFFIT or _shared(slab, p)) for p, kind in below):
        return "slab"
    least = THINNEST_PAD if below or (small and not plates) else THINNEST_RAFT
    return "footing" if slab.thickness >= least - 1e-3 else "slab"


def _base_kind(slab: Piece, carried: Neighbours, below: Neighbours, small: bool) -> Found:
    """Of a slab that is called a foundation, as ground slabs and even the lids of basements are."""
    thick = slab.thickness >= THINNEST_PAD - 1e-3
    if small:
        return "footing" if thick or carried else "ground_slab"
    if _over_a_storey(slab, below):
        return "slab"
    loads = [p for p, kind in carried if kind == "column"] or [p for p, _ in carried]
    footings = [p for p, kind in below if kind == "footing"]
    passing = sum(any(_shared(p, footing) > 0.5 * p.plan.area for footing in footings) for p in loads)
    return "footing" if thick and 2 * passing <= len(loads) else "ground_slab"

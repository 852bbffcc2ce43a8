"""Footings that are modelled in pieces: a pedestal or step on a pad, or a pad on its blinding."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from loadpath.geometry.assembly.doubts import OVERLAPPING_FOOTINGS
from loadpath.geometry.bodies.real import body_of
from loadpath.geometry.bodies.solids import Body
from loadpath.geometry.elements import Footing
from loadpath.geometry.index import REACH, Index

BLINDING_UP_TO_M = 0.15
_STANDS_ON = 0.8  # a piece with more of its base on another is a step of that footing
_RESTS_PARTLY = 0.02  # a smaller overlap is a slip in the model


@dataclass(frozen=True, eq=False)
class Stack:
    footing: Footing  # all the pieces as one, under the id of the lowest
    pieces: tuple[Footing, ...]  # as modelled, from the lowest up
    blinding: tuple[Footing, ...] = ()


def stacks(footings: Sequence[Footing]) -> list[Stack]:
    """Each footing belongs to one of them. Blinding is too weak to spread the load, so it is no piece."""
    index, below, partly = Index(footings), {}, {}
    for upper in footings:
        near = index.near(upper.base, upper.z_min - REACH, upper.z_min - REACH, 0.0)
        shares = {
            x: x.plan.intersection(upper.base).area / upper.base.area for x in near if x.z_max < upper.z_max - REACH
        }
        if shares and shares[lower := max(shares, key=shares.__getitem__)] > _STANDS_ON:
            below[upper] = lower
        elif any(share > _RESTS_PARTLY and x.z_max < upper.z_min + REACH for x, share in shares.items()):
            partly[upper] = f"it rests partly on {lower.label}, but is checked as bearing on the soil alone"
            partly.setdefault(lower, f"{upper.label} rests partly on it, and hands it no load here")
    blinding = {x for x in below.values() if x.height <= BLINDING_UP_TO_M + 1e-3 and x not in below}
    pieces: dict[Footing, list[Footing]] = {x: [] for x in footings if x not in blinding}
    for piece in sorted(pieces, key=lambda x: x.z_min):
        lowest = piece
        while lowest in below and below[lowest] not in blinding:
            lowest = below[lowest]
        pieces[lowest].append(piece)
    return [
        Stack(_joined(own, partly), tuple(own), (below[lowest],) if lowest in below else ())
        for lowest, own in pieces.items()
        if own
    ]


def _joined(pieces: Sequence[Footing], partly: dict[Footing, str]) -> Footing:
    overlaps = (OVERLAPPING_FOOTINGS.doubt(x, what=partly[x]) for x in pieces if x in partly)
    doubts = (*(doubt for x in pieces for doubt in x.doubts), *overlaps)
    if len(pieces) == 1 and doubts == pieces[0].doubts:
        return pieces[0]
    tiers = list(pieces[0].tiers)
    for piece in pieces[1:]:  # one that is sunk into the piece below counts from the top of that
        floor = max((t.z_max for t in tiers if t.top.intersects(piece.base)), default=piece.z_min)
        tiers += [replace(t, z_min=max(t.z_min, floor)) for t in piece.tiers if t.z_max > floor]
    body = Body.joined([body_of(piece) for piece in pieces])
    return replace(pieces[0], tiers=tuple(tiers), z_max=max(x.z_max for x in pieces), doubts=doubts, body=body)

"""The punching of a cap: by a column, wall or step down between the piles, and by one pile upwards."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.piles.cap import Box, Cap, Support
from loadpath.checks.piles.flexure import main_loads
from loadpath.checks.piles.rules import CapSection
from loadpath.checks.sections.laws import Materials
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Column

_SIDES = np.array([(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)])
_FAR_M = 500.0
_ON_MOMENT = 6.4  # times M/u adds to the force on a square perimeter: k·u/W with k = 0.6 and W = 1.5·c²


class Cone(NamedTuple):
    force: Array
    resistance_kN: float
    h_m: float
    h0_m: float
    sides: tuple[tuple[float, float, float], ...]  # the span, the length and the strength of each that resists

    @property
    def ratio(self) -> float:
        return float(self.force.max()) / self.resistance_kN


class Punched(NamedTuple):
    """A cap with its concrete and its bars."""

    cap: Cap
    materials: Materials
    cover_m: float
    rho: float


def _gaps(box: Box, other: Box) -> Array:
    """The clear distance to `other` past each side; negative where it is not on that side."""
    return _SIDES @ (other.centre - box.centre) - np.abs(_SIDES) @ (box.half + other.half)


def _edges(cap: Cap, box: Box) -> Array:
    """From each side to the edge of the cap."""
    rays = shapely.linestrings([[box.centre, box.centre + _FAR_M * way] for way in _SIDES])
    return np.maximum(shapely.length(shapely.intersection(rays, cap.outline)) - np.abs(_SIDES) @ box.half, 0.0)


def _cones(of: Punched, box: Box, spans: Array, h: float, force: Array, moment: Array, pile: bool) -> Iterator[Cone]:
    """Each way in which a cone may close, or run out to the edges. One that is open on opposite sides is shear."""
    rules, h0, edges = of.cap.rules, h - of.cover_m, _edges(of.cap, box)
    if h0 <= 0:
        return
    reach, halves = rules.reach * h0, np.abs(_SIDES) @ box.half
    # A column's cone that ends at a pile cannot run on to the edge without taking that pile in.
    free, spans = (edges < 4 * reach) & (pile | np.isinf(spans)), np.clip(spans, 0.0, reach)
    options = [
        (True,) if edge < span - 1e-6 else (False, True) if may else (False,)
        for edge, span, may in zip(edges, spans, free, strict=True)
    ]
    for opened in itertools.product(*options):
        if (opened[0] and opened[2]) or (opened[1] and opened[3]):
            continue
        east, north, west, south = halves + np.where(opened, _FAR_M, rules.girth * spans)
        corners = box.centre + np.array([(east, -south), (east, north), (-west, north), (-west, -south)])
        lines = shapely.linestrings([[corners[i], corners[(i + 1) % 4]] for i in range(4)])
        lengths, sides = shapely.length(shapely.intersection(lines, of.cap.outline)), []
        for span, length in zip(spans.tolist(), lengths.tolist(), strict=True):
            if length > 1e-6:
                strength = rules.punching(of.materials, CapSection(h, h0, span, of.rho), pile and any(opened))
                sides.append((span, length, strength))
        if not sides:
            continue
        acting = force if rules.simplified else force + _ON_MOMENT * moment / lengths.sum()
        yield Cone(acting, h0 * sum(length * strength for _, length, strength in sides), h, h0, tuple(sides))


def _at_the_face(of: Punched, box: Box, h: float, force: Array, moment: Array) -> Iterator[Cone]:
    if of.cap.rules.crushing and (h0 := h - of.cover_m) > 0:
        girth, strength = 4 * float(box.half.sum()), of.cap.rules.crushing(of.materials)
        acting = force + _ON_MOMENT * moment / (girth + 4 * math.pi * h0)
        yield Cone(acting, girth * h0 * strength, h, h0, ((0.0, girth, strength),))


def _under(of: Punched, support: Support) -> Iterator[Cone]:
    """The cone to the nearest piles, then those that take them in and run on to the next."""
    cap, box, loads = of.cap, support.box, list(support.loads)
    gaps = np.array([_gaps(box, pile) for pile in cap.piles])
    clear, reach = gaps.max(axis=1), cap.rules.reach * (support.depth_m - of.cover_m)
    outside = np.array([not box.holds(pile.centre) for pile in cap.piles])
    force = cap.N[:, loads].sum(axis=1)
    levers = np.array([cap.stems[i].box.centre - box.centre for i in loads]).reshape(-1, 2)
    moment = np.linalg.norm(cap.M[:, loads].sum(axis=1) + cap.N[:, loads] @ levers, axis=1)
    rings = np.unique(clear[outside].round(3))
    for ring in rings[: np.searchsorted(rings, reach) + 1]:
        beyond = outside & (clear >= ring - 1e-3)
        facing = beyond[:, None] & (gaps >= clear[:, None] - 1e-3)
        spans = np.where(facing, gaps, math.inf).min(axis=0)
        # A side that no pile faces runs at least to the corner piles, and where there are none, as flat as may be.
        past = np.where(beyond[:, None] & (gaps > 0), gaps, math.inf).min(axis=0)
        spans = np.where(np.isfinite(spans), spans, past)
        within = (gaps < np.minimum(spans, reach) - 1e-3).all(axis=1) & ~beyond
        net = force - cap.reactions[:, within | ~outside].sum(axis=1)
        yield from _cones(of, box, spans, support.depth_m, np.maximum(net, 0.0), moment * (net > 0), False)
        if (force < 0).any():  # a column that pulls has no strut to help it
            pull = np.maximum(-force, 0.0)
            yield from _cones(of, box, np.full(4, math.inf), support.depth_m, pull, moment * (pull > 0), False)
    if outside.any():
        net = np.maximum(force - cap.reactions[:, ~outside].sum(axis=1), 0.0)
        yield from _at_the_face(of, box, support.depth_m, net, moment)


def _over(of: Punched, index: int) -> Iterator[Cone]:
    cap, pile = of.cap, of.cap.piles[index]
    main = main_loads(cap.loading)
    apart = [one.box for one in cap.supports if not one.box.holds(pile.centre) and main[list(one.loads)].any()]
    if not apart:
        return
    nearest = min(apart, key=lambda box: float(np.linalg.norm(np.maximum(_gaps(pile, box), 0))))
    # A side faces the column where the centre of the pile lies past the column's face.
    gaps = _gaps(pile, nearest)
    spans = np.where(gaps + np.abs(_SIDES) @ pile.half > 1e-6, gaps, math.inf)
    outwards = np.minimum(_edges(cap, pile), cap.footing.height) + np.abs(_SIDES) @ pile.half - 0.01
    points = pile.centre + _SIDES * np.where(np.isinf(spans), outwards, 0.0)[:, None]
    depths = cap.depths(points)
    if not depths.any():
        return
    h, force = float(depths[depths > 0].min()), cap.reactions[:, index]
    # A column that stands wholly over it goes straight down into it.
    over = [i for i, stem in enumerate(cap.stems) if isinstance(stem.element, Column) and pile.holds(stem.box.centre)]
    force = force - np.clip(cap.N[:, over].sum(axis=1), 0.0, np.maximum(force, 0.0))
    none = np.zeros_like(force)
    yield from _cones(of, pile, spans, h, np.maximum(force, 0.0), none, True)
    yield from _at_the_face(of, pile, h, np.maximum(force, 0.0), none)
    if (force < 0).any():
        yield from _cones(of, pile, np.full(4, math.inf), h, np.maximum(-force, 0.0), none, True)


def by_column(of: Punched, number: int, working: Working) -> Verdict | None:
    """The column or wall of one load, and each step under it."""
    cones = [cone for support in of.cap.supports if number in support.loads for cone in _under(of, support)]
    moment = "" if of.cap.rules.simplified else " + 6.4·M/u"
    return _verdict(of.cap, cones, working, f"F − Σ N of the piles within the cone{moment}")


def by_pile(of: Punched, working: Working) -> Verdict | None:
    cones = [cone for index in range(len(of.cap.piles)) for cone in _over(of, index)]
    return _verdict(of.cap, cones, working, "N of the pile")


def _verdict(cap: Cap, cones: Sequence[Cone], working: Working, formula: str) -> Verdict | None:
    if not cones:
        return None
    cone = max(cones, key=lambda cone: round(cone.ratio, 9))
    row, terms = int(cone.force.round(6).argmax()), []
    working.given("h_m", cone.h_m)
    working.given("h0_m", cone.h0_m)
    for number, (span, length, strength) in enumerate(cone.sides, 1):
        working.given(f"a{number}_m", span)
        working.given(f"u{number}_m", length)
        working.step(f"v{number}_kPa", cap.rules.formulas[1], strength)
        terms.append(f"{{v{number}_kPa}}·{{u{number}_m}}")
    working.step("Fl_kN", formula, float(cone.force[row]))
    working.step("resistance_kN", f"({' + '.join(terms)})·{{h0_m}}", cone.resistance_kN)
    ratio = working.step("utilisation", "{Fl_kN}/{resistance_kN}", cone.ratio)
    return Verdict(ratio, working, cap.rules.clauses[2], cap.loading.rows[row].combination)

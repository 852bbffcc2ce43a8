"""What a beam's longitudinal bars must resist: its moments, with the axial force and the torque beside them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from loadpath.checks.beams.bars import BOTTOM, MIDDLE, TOP, Zone
from loadpath.checks.beams.flanges import FLANGED
from loadpath.checks.beams.spans import Forces, Span, governing, greatest
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.webs import Reduced

SHIFT = 1.05  # of the depth: the length by which shear carries a bar's force on, with the flattest strut of any code
_NO_MOMENT_KNM = 0.005
_IN_A_SLAB = 0.02  # of the depth: an axis further than this from mid-depth is that of a slab


class Demand(NamedTuple):
    """The hardest forces on one set of bars in one part of a span, in N and mm."""

    zone: Zone
    M: float  # positive where it puts those bars in tension
    combination: str
    s_m: float
    span: int
    flanged: bool = False
    N: float = 0.0  # positive in compression
    level: float = 0.5  # of N, from the compressed face, over the depth
    T: float = 0.0
    twist: float = 0.0  # the tension that T adds at mid-depth
    width_mm: float | None = None  # where a notch or a hole leaves less than the general section
    lost_mm: float = 0.0  # of the depth there

    def with_tension(self, h: float) -> float:
        """The moment about the compressed face. The bars' force times their lever arm can be no less."""
        return self.M + (max(-self.N, 0.0) * self.level + self.twist / 2) * h


class Axial(NamedTuple):
    """In kN, positive in compression, as (combinations, stations)."""

    found: Array  # in the web and the slab beside it
    real: Array  # less the force that comes of acting with a wider slab, whose other part balances it
    through: Array  # what runs through the whole of each span
    level: float  # at which it acts, from the top, over the depth


def axial_of(forces: Forces, level: float) -> Axial | None:
    """Acting with its slab pulls a web where it sags, and pushes it where it hogs.

    That force dies out with the moment, so only what runs through the whole span is then a real tie or strut.
    """
    if (N := forces.N) is None:
        return None
    starts, counts = [first for first, _ in forces.bounds], [last - first for first, last in forces.bounds]
    least, most = np.minimum.reduceat(N, starts, axis=1), np.maximum.reduceat(N, starts, axis=1)
    through = (np.maximum(least, 0.0) + np.minimum(most, 0.0)).repeat(counts, axis=1)
    if abs(level - 0.5) < _IN_A_SLAB:
        return Axial(N, N, through, level)
    return Axial(N, np.where(N * forces.M * (0.5 - level) < 0, through, N), through, level)


def supports_of(spans: Sequence[Span]) -> list[tuple[int, int]]:
    """For each span, the supports whose top bars lie in its two halves, counted along the beam from zero."""
    pairs, count = [], 0
    for span in spans:
        left, right = span.held[0] and not span.before, span.held[1] and not span.after
        count = count or int(left)
        pairs.append((count - 1 if left else count, count if right or not left else count - 1))
        count += right
    return pairs


def marks_of(spans: Sequence[Span], reduced: Sequence[Reduced], h_m: float) -> list[float]:
    """Where a part of a span begins or ends, besides its even stations."""
    edges = [edge for web in reduced for edge in (web.start, web.end)]
    return edges + [s for span in spans for margin in _margins(span, h_m) for s in span.inner(margin)]


class _Face:
    """The forces on the bars of one face, with the hardest combination at each station by the measure `values`."""

    def __init__(self, forces: Forces, values: Array, acting: Sequence[Array | None], level: float) -> None:
        self._forces, self._values, self._acting, self._level = forces, values, acting, level
        self._largest: list[float] = values.max(axis=0).tolist()

    def hardest(self, zone: Zone, span: int, start: float, end: float, flanged: bool) -> Demand | None:
        stations = self._forces.between(span, start, end)
        if not stations or max(self._largest[stations.start : stations.stop]) <= _NO_MOMENT_KNM:
            return None
        row = governing(self._values[:, (at := greatest(self._largest, stations))])
        M, N, T, twist = (0.0 if one is None else 1e3 * one.item(row, at) for one in self._acting)
        name, s = self._forces.names[row], self._forces.s[at]
        return Demand(zone, 1e3 * M, name, s, span, flanged, N, self._level, 1e3 * T, twist)


def demands(
    forces: Forces,
    axial: Axial | None,
    torsion: tuple[Array, Array] | None,
    reduced: Sequence[Reduced],
    depths_m: tuple[float, float],
    strut_kN: float,
) -> Iterator[Demand]:
    """`torsion` holds the torques to carry and the tension that they add. `depths_m` are as drawn and as checked.

    Less compression than `strut_kN` is left out.
    """
    (drawn, h), pairs = depths_m, supports_of(forces.spans)
    for top in (False, True):
        for face in _faces(forces, axial, torsion, top, h, strut_kN):
            for number, span in enumerate(forces.spans):
                for zone, start, end, flanged in _parts(span, number, pairs[number], top, h):
                    if not (general := face.hardest(zone, number, start, end, flanged)):
                        continue
                    yield general
                    weakened = [
                        one._replace(width_mm=round(web.width * MM, 2), lost_mm=round((drawn - web.depth) * MM, 2))
                        for web in reduced
                        if (one := face.hardest(zone, number, max(start, web.start), min(end, web.end), flanged))
                    ]
                    yield from _worst_weakened(weakened, h * MM)


def _faces(
    forces: Forces, axial: Axial | None, torsion: tuple[Array, Array] | None, top: bool, h: float, strut_kN: float
) -> Iterator[_Face]:
    """As its bars are pulled hardest; and of a strut, also as the concrete opposite them is pushed hardest."""
    M = -forces.M if top else forces.M
    pulled, twisting = M if torsion is None else M + torsion[1] * (h / 2), torsion or (None, None)
    if axial is None:
        yield _Face(forces, pulled, (M, None, *twisting), 0.5)
        return
    level = 1 - axial.level if top else axial.level
    # The wider slab balances a pull only for the bars at the face opposite to it.
    pull = np.minimum(axial.real if level < 0.5 else axial.found, 0.0)
    is_strut = axial.real.max() > strut_kN
    N = np.where(axial.real > strut_kN, axial.real, pull) if is_strut else pull
    yield _Face(forces, pulled - pull * (level * h), (M, N, *twisting), level)
    if is_strut:
        yield _Face(forces, np.where(N > 0, M + N * ((0.9 - level) * h), 0.0), (M, N, *twisting), level)


def _margins(span: Span, h: float) -> tuple[float, float]:
    """From the ends of the whole span: to its flange, and to where the bars that stop at its quarters are spent."""
    return FLANGED * span.whole, max(span.whole / 4 - SHIFT * h, 0.0)


def _parts(
    span: Span, number: int, supports: tuple[int, int], top: bool, h: float
) -> Iterator[tuple[Zone, float, float, bool]]:
    """The lengths over which a face has the same bars and the same section, and whether that has a flange."""
    to_flange, to_middle = _margins(span, h)
    if top:
        half = (span.start + span.end) / 2 if supports[0] != supports[1] else span.end
        yield Zone(TOP, supports[0]), span.start, half, False
        if half < span.end:
            yield Zone(TOP, supports[1]), half, span.end, False
        if span.middle:
            yield Zone(MIDDLE, number), *span.inner(to_middle), False
        return
    zone, (start, end) = Zone(BOTTOM, number), span.inner(to_flange)
    if not all(span.held) or end <= start:
        yield zone, span.start, span.end, False
        return
    yield zone, start, end, True
    for low, high in ((span.start, start - 1e-5), (end + 1e-5, span.end)):
        if low < high:
            yield zone, low, high, False


def _worst_weakened(weakened: Sequence[Demand], h_mm: float) -> Iterator[Demand]:
    """Of the many lengths of a notch or a taper: the worst for the bars, and the worst for the concrete."""

    def depth(one: Demand) -> float:
        return max(0.9 * h_mm - one.lost_mm, 1.0)

    if weakened:
        on_bars = max(weakened, key=lambda one: one.with_tension(h_mm) / depth(one))
        on_concrete = max(weakened, key=lambda one: one.M / (depth(one) ** 2 * (one.width_mm or 1.0)))
        yield from dict.fromkeys((on_bars, on_concrete))

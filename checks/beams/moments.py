"""The moments that a beam's bars must resist, from its diagrams."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np

from loadpath.checks.analysis.forces import Diagram
from loadpath.checks.beams.flanges import FLANGED
from loadpath.checks.beams.spans import Span
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.webs import Reduced

Zone = Literal["bottom_bars", "top_bars", "top_mid_bars"]

_STATIONS = 41
_INSIDE_M = 1e-6
_NO_MOMENT_KNM = 0.005


class Demand(NamedTuple):
    """The greatest moment on one set of bars in one part of a span."""

    zone: Zone
    M: float  # in N·mm, as a positive number
    combination: str
    s_m: float
    span: int
    flanged: bool = False
    width_mm: float | None = None  # where a notch or a hole leaves less than the general section
    lost_mm: float = 0.0  # of the depth there


def moments_at(diagrams: Sequence[Diagram], s: Array) -> Array:
    """As (diagrams, stations), in kN·m. Between two stations the fall of the shear gives the bulge of the parabola."""
    rows = []
    for one in diagrams:
        left = np.clip(np.searchsorted(one.s_m, s, "right") - 1, 0, max(len(one.s_m) - 2, 0))
        right = np.minimum(left + 1, len(one.s_m) - 1)
        length = one.s_m[right] - one.s_m[left]
        t = np.clip((s - one.s_m[left]) / np.maximum(length, 1e-9), 0, 1)
        bulge = length * (one.V_kN[left] - one.V_kN[right]) / 2 * t * (1 - t)
        rows.append(one.M_kNm[left] * (1 - t) + one.M_kNm[right] * t + bulge)
    return np.array(rows)


def even_stations(span: Span) -> Array:
    return np.linspace(span.start + _INSIDE_M, span.end - _INSIDE_M, _STATIONS)


def demands(
    diagrams: Sequence[Diagram], spans: Sequence[Span], reduced: Sequence[Reduced], depth_m: float, shift_m: float
) -> Iterator[Demand]:
    """Top bars that stop at the quarter points leave the rest the moment `shift_m` nearer to the support."""
    for number, span in enumerate(spans):
        reach = max(span.length / 4 - shift_m, 0.0)
        marks = [span.start + reach, span.end - reach, *(edge for web in reduced for edge in (web.start, web.end))]
        s = np.unique(np.concatenate([even_stations(span), diagrams[0].s_m, marks]))
        s = np.unique(s.clip(span.start + _INSIDE_M, span.end - _INSIDE_M))
        moments, inward = moments_at(diagrams, s), np.minimum(s - span.start, span.end - s)
        flanged, middle = inward >= FLANGED * span.length, (inward >= reach - _INSIDE_M) & all(span.held)
        parts: tuple[tuple[Zone, Array, np.ndarray, bool], ...] = (
            ("bottom_bars", moments, flanged, True),
            ("bottom_bars", moments, ~flanged, False),
            ("top_bars", -moments, inward >= 0, False),
            ("top_mid_bars", -moments, middle, False),
        )
        for zone, signed, where, has_flange in parts:
            yield from (one._replace(flanged=has_flange) for one in _peak(zone, signed, where, s, diagrams, number))
            weakened = [
                one._replace(width_mm=round(web.width * MM, 2), lost_mm=round((depth_m - web.depth) * MM, 2))
                for web in reduced
                for one in _peak(zone, signed, where & (s >= web.start) & (s <= web.end), s, diagrams, number)
            ]
            yield from _hardest(weakened, depth_m * MM)


def _peak(
    zone: Zone, moments: Array, where: np.ndarray, s: Array, diagrams: Sequence[Diagram], span: int
) -> Iterator[Demand]:
    if where.any():
        row, station = np.unravel_index(np.where(where, moments, -np.inf).round(6).argmax(), moments.shape)
        if (M := float(moments[row, station])) > _NO_MOMENT_KNM:
            yield Demand(zone, M * 1e6, diagrams[int(row)].combination, float(s[station]), span)


def _hardest(weakened: Sequence[Demand], h_mm: float) -> Iterator[Demand]:
    """Of the many lengths of a notch or a taper: the worst for the bars, and the worst for the concrete."""

    def depth(one: Demand) -> float:
        return max(0.9 * h_mm - one.lost_mm, 1.0)

    if weakened:
        on_bars = max(weakened, key=lambda one: one.M / depth(one))
        on_concrete = max(weakened, key=lambda one: one.M / (depth(one) ** 2 * (one.width_mm or 1.0)))
        yield from dict.fromkeys((on_bars, on_concrete))

"""The wall over and under an opening as a beam, with equal bars at its top and bottom. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from loadpath.checks.reinforcement.webs import Line, Web
from loadpath.checks.sections.curve import curve_of
from loadpath.checks.walls.bars import Group, Mesh
from loadpath.checks.walls.elevation import Panel
from loadpath.checks.walls.piers import Found, WallStorey, in_turn
from loadpath.checks.walls.webs import sheared
from loadpath.checks.working import MM

LAYER_PITCH_MM = 60.0  # between the pairs of bars
_DEEP = 0.8  # of the span: a deeper lintel has no longer lever arm
_LEAST_LINKS = 0.0012  # of b·s, for those that are sized: no edition asks for more up to C50


def bending(storey: WallStorey, bars: Group) -> Iterator[Found]:
    for panel, forces in storey.loads.lintels:
        N, M = in_turn(forces)[:2]
        h = _depth(panel)
        arm = max(h / 2 - _to_bars(storey, bars), h / 20)
        used = curve_of(h, storey.t * panel.net, (-arm, arm), (bars.area,) * 2, storey.materials.laws).ratios(N, M)
        least = storey.rules.least_in_lintel(storey.materials, storey.fy) * storey.t * (h / 2 + arm)
        lines = [
            Line("h_mm", h, "", f"at most {_DEEP:g} of the span"),
            Line("d_mm", h / 2 + arm),
            Line("As_mm2", bars.area, "", "at each face"),
            Line("As_min_mm2", least),
            Line("N_kN", N / 1e3),
            Line("M_kNm", np.abs(M) / 1e6),
        ]
        if bars.area < least and used.max() > storey.rules.spare_for_least and least / bars.area > used.max():
            yield Found(panel, "its least steel", np.full(len(N), least / bars.area), lines)
        else:
            yield Found(panel, "N and M along their ray", used, lines)


def shear(storey: WallStorey, bars: Group, links: Mesh) -> Iterator[Found]:
    """Links carry no more than those that lie within the span."""
    for panel, forces in storey.loads.lintels:
        N, _, V, *_ = in_turn(forces)
        h = panel.height * MM * panel.net
        web = Web(storey.t, max(h - _to_bars(storey, bars), h / 2), bars.area, storey.t * h, 2 * bars.area)
        plain = storey.rules.shear(web, storey.materials, N, np.abs(V)).force
        linked = web._replace(links=links.area * links.spacing_mm, spacing=links.spacing_mm)
        force, lines = storey.rules.shear(linked, storey.materials, N, np.abs(V))
        crossed = links.area * panel.length * MM * storey.materials.links
        lines = [Line("d_mm", web.d), *lines, Line("V_links_kN", crossed / 1e3, "", "all the links of the span")]
        yield sheared(panel, "shear", N, V, np.minimum(force, np.maximum(plain, crossed)), lines)


def fits(storey: WallStorey, bars: Group) -> bool:
    """Within 4 % at a face, and within half the depth of the shallowest lintel."""
    h = min(panel.height for panel, _ in storey.loads.lintels) * MM
    return bars.area <= 0.04 * storey.t * h and 2 * _to_bars(storey, bars) - storey.cover < h / 2


def enough_links(storey: WallStorey, links: Mesh) -> bool:
    h = min(panel.height for panel, _ in storey.loads.lintels) * MM
    return links.area >= _LEAST_LINKS * storey.t and links.spacing_mm <= max(h / 2 - storey.cover, 100)


def _depth(panel: Panel) -> float:
    return round(min(panel.height, _DEEP * panel.length) * MM, 1)


def _to_bars(storey: WallStorey, bars: Group) -> float:
    return storey.cover + bars.bar_mm / 2 + (math.ceil(bars.number / 2) - 1) * LAYER_PITCH_MM / 2

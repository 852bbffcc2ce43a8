"""The piers of one storey with known bars: in shear, and where the wall spans. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from loadpath.checks.columns.strength import MOST_RATIO
from loadpath.checks.materials import bar_area
from loadpath.checks.reinforcement.webs import Line, Web
from loadpath.checks.walls.elevation import Panel
from loadpath.checks.walls.piers import (
    Bars,
    Found,
    WallStorey,
    earth_on,
    end_bars,
    in_turn,
    long_term_factor,
    metre_curve,
)
from loadpath.checks.walls.rules import PierWeb
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array


def shear(storey: WallStorey, bars: Bars) -> list[Found]:
    if bars not in storey.found:
        storey.found[bars] = [*_along(storey, bars), *across(storey, bars)]
    return storey.found[bars]


def _along(storey: WallStorey, bars: Bars) -> Iterator[Found]:
    for pier in storey.loads.piers:
        panel, N, V = pier.panel, pier.ends[:, 0].ravel(), pier.ends[:, 2].ravel()
        bounded = panel.reach != (-math.inf, math.inf)
        whole = panel.height if bounded else storey.top - storey.clear[0]
        height = panel.height if bounded else storey.clear[1] - storey.clear[0]
        meshes = bars.vertical.area, bars.horizontal.area, bars.horizontal.spacing_mm
        web = PierWeb(storey.t, panel.length * MM, height * MM, whole * MM, *meshes, end_bars(storey, bars, panel).area)
        force, lines = storey.rules.in_plane_shear(web, storey.materials, N, np.abs(V))
        yield sheared(panel, "along the pier", N, V, force / long_term_factor(storey, pier), lines)


def across(storey: WallStorey, bars: Bars) -> Iterator[Found]:
    """Each metre as a slab."""
    t, mesh, links = storey.t, bars.vertical, bars.links
    spanning = min(mesh.area, bars.horizontal.area) if storey.earth and storey.earth.sideways else mesh.area
    legs = bar_area(links.bar_mm) * MM / links.spacing_mm
    web = Web(MM, t - storey.cover - mesh.bar_mm / 2, spanning * MM / 2, t * MM, mesh.area * MM, legs, links.spacing_mm)
    for pier in storey.loads.piers:
        pulled = np.minimum(pier.ends[:, 0].min(axis=0), 0) / pier.panel.length
        N, V = np.maximum(pier.strips[:, :, 0], pulled).ravel(), np.abs(pier.strips[:, :, 4]).ravel()
        if earth := earth_on(storey, pier.panel, web.d)[1]:
            N, V = np.minimum(N, 0), V + earth
        force, lines = storey.rules.shear(web, storey.materials, N, V)
        lines += [Line("V_earth_kN", earth / 1e3, "", "of V, at d from the support")] * bool(earth)
        yield sheared(
            pier.panel, "the worst metre, across the wall", N, V, force / long_term_factor(storey, pier), lines
        )


def sideways(storey: WallStorey, bars: Bars) -> Iterator[Found]:
    """The horizontal mesh of a wall that carries earth to its cross walls."""
    if storey.earth and storey.earth.sideways:
        mesh, cover = bars.horizontal, storey.cover + bars.vertical.bar_mm
        curve = metre_curve(replace(storey, cover=cover), mesh)
        M = np.array([storey.earth.greatest(*storey.clear, 0.0)[0] * 1e6])
        lines = [Line("M_kNm", M / 1e6, "p·l²/8", "on a metre")]
        yield Found(None, "the horizontal mesh, across the wall", curve.ratios(0 * M, M), lines)


def spanning(storey: WallStorey, bars: Bars) -> Iterator[Found]:
    """A wall that spans, by the stresses on upright cuts: the meshes take the tension and the shear (EC2, annex F)."""
    if storey.loads.bands is None:
        return
    laws, (N, _, V, *_) = storey.materials.laws, in_turn(storey.loads.bands)
    phi, V = 0.75 if laws.reduction else 1.0, np.abs(V)
    lines = [Line("nx_N_per_mm", -N, "", "horizontal tension"), Line("nxy_N_per_mm", V)]
    level = np.where(N > V, V**2 / np.maximum(N, 1e-9), V)
    for what, formula, flow, strength in (
        ("the horizontal mesh", "nx + nxy", np.maximum(V - N, 0), bars.horizontal.area * laws.tension_MPa),
        ("the vertical mesh", "nxy, or nxy²/|nx| under more compression", level, bars.vertical.area * laws.tension_MPa),
        ("the concrete's struts, at half their strength", "2·nxy", 2 * V, storey.t * laws.stresses[-1] / 2),
    ):
        more = [Line("n_N_per_mm", flow, formula), Line("resistance_N_per_mm", phi * strength)]
        yield Found(None, what, flow / (phi * strength), [*lines, *more])


def sheared(panel: Panel, what: str, N: Array, V: Array, force: Array, lines: list[Line]) -> Found:
    lines = [Line("N_kN", N / 1e3), Line("V_kN", np.abs(V) / 1e3), *lines, Line("resistance_kN", force / 1e3)]
    return Found(panel, what, np.minimum(np.abs(V) / np.maximum(force, 1.0), MOST_RATIO), lines)

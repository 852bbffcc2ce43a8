"""Contours of a floor's design moments, of the steel that they need, and of its long-term deflection."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from loadpath.checks.slabs.design import Design
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.isolines import isolines, round_levels
from loadpath.geometry.sketch import Label, Overlay, Shape

_MOST_POINTS = 2500
_LABELS = 3  # on each level


def contours(design: Design, code: str) -> Iterator[Overlay]:
    sections = design.loaded.sections
    every = math.ceil(math.sqrt(sections.on_grid / _MOST_POINTS))
    shown = sections.grid[::every, ::every].ravel()
    shown = shown[np.isin(shown, np.concatenate([zone.points for zone in design.zones]))]
    for name, title, values, known in _fields(design):
        own = shown[(known & np.isfinite(values))[shown]]
        if len(own) > 3 and (drawn := _drawn(sections.in_model(sections.points[own]), values[own])):
            yield Overlay(name, sections.floor.storey, *drawn, title=f"{title}, {code}", on=design.zones[0].slab.id)


def _fields(design: Design) -> Iterator[tuple[str, str, Array, np.ndarray]]:
    crossed = design.loaded.sections.crossed
    for face, side in enumerate(("bottom", "top")):
        moments = design.moments[face].max(axis=0) / MM
        yield f"moment_{side}", f"greater design moment at the {side}, kN·m/m", moments, crossed[0] & crossed[1]
        for k, axis in enumerate("xy"):
            yield f"steel_{side}_{axis}", f"{side} steel needed along {axis}, mm²/m", design.needed[face, k], crossed[k]
    if design.loaded.bays is not None:
        slab = max((zone.slab for zone in design.zones), key=lambda slab: slab.plan.area)
        sag = design.sags(slab, design.areas(design.steel), Working())[0]
        yield "deflection", f"deflection {sag.what}, mm", sag.w, np.ones(len(sag.w), bool)


def _drawn(points: Array, values: Array) -> tuple[tuple[Shape, ...], tuple[Label, ...]] | None:
    shapes: list[Shape] = []
    labels: list[Label] = []
    for level, lines in isolines(points, values, round_levels(0.0, float(values.max()), 7)).items():
        lines = sorted((line for line in lines if line.length > 0.3), key=lambda line: -line.length)
        shapes += [Shape(line.simplify(0.02), "guide") for line in lines]
        labels += [Label(f"{level:g}", line.interpolate(0.5, normalized=True).coords[0]) for line in lines[:_LABELS]]
    return (tuple(shapes), tuple(labels)) if shapes else None

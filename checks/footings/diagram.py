"""The soil column under a footing, with its stress diagram."""

from __future__ import annotations

import numpy as np
import shapely

from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.footings.rules import Settlement
from loadpath.checks.ground.stress import StressColumn
from loadpath.geometry.arrays import Array
from loadpath.geometry.sketch import Label, Role, Shape, Sketch


def soil_column(footing: LoadedFooting, height_m: float, column: StressColumn, settlement: Settlement) -> Sketch:
    """A section across the width, with the overburden to the left of its axis and the added stress to the right."""
    ground, h, half, reach = footing.ground, footing.depth_m, footing.base.b / 2, settlement.depth_m
    bottom = min(h + max(1.15 * reach, footing.base.b), ground.bottom_m)
    side = max(1.5 * half, 0.7 * bottom)
    text = max(2 * side, bottom) / 30
    z = np.linspace(0.0, 1.0, 24) ** 1.5 * (bottom - h)
    added, weight = column.at(z), ground.overburden_kPa(h + z)
    scale = 0.6 * side / max(added.max(), weight.max(), 1.0)

    shapes, labels = [], []
    for layer, top, end in ground.between(0.0, bottom):
        shapes.append(Shape(shapely.box(-side, -end, side, -top), "soil"))
        modulus = next((f", {part.E_MPa:g} MPa" for part in settlement.slices if part.name == layer.name), "")
        if end - top > text:
            labels.append(Label(layer.name + modulus, (side + text / 2, -(top + end) / 2), "left"))
        labels.append(Label(f"{end:.1f} m", (-side - text / 2, -end), "right"))
    if ground.water_depth_m is not None and ground.water_depth_m < bottom:
        shapes.append(Shape(_level(side, ground.water_depth_m), "water"))
        labels.append(Label("water", (-side + text / 2, text / 2 - ground.water_depth_m), "left"))
    diagrams: dict[Role, Array] = {"fill": -weight, "pressure": added}
    for role, stress in diagrams.items():
        outline = np.vstack([(0.0, -h), np.column_stack([scale * stress, -h - z]), (0.0, -bottom)])
        shapes.append(Shape(shapely.polygons(outline), role))
    shapes += [Shape(shapely.box(-half, -h, half, height_m - h), "concrete"), Shape(_level(side, h + reach), "guide")]
    last = f"{float(column.at(reach)):.0f} kPa, {reach:.2f} m below the base"
    labels += [
        Label(f"added {added[0]:.0f} kPa", (scale * added[0] + text / 2, -h - text), "left"),
        Label(last, (side - text / 2, text / 2 - h - reach), "right"),
        Label(f"overburden {weight[-1]:.0f} kPa", (-scale * weight[-1] / 2, -bottom - text)),
    ]
    return Sketch("Soil column and stress diagram", tuple(shapes), tuple(labels))


def _level(side: float, depth: float) -> shapely.LineString:
    return shapely.linestrings([(-side, -depth), (side, -depth)])

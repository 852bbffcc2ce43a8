"""The weight of materials, and of what is built of them in layers. Unit weights lean to the heavy side."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from loadpath.geometry.bodies.real import depths_at
from loadpath.geometry.elements import Layer, Material, Wall
from loadpath.geometry.index import TOUCH
from loadpath.geometry.shapes import points_at

FAMILY_KN_M3 = {"steel": 78.5, "timber": 7.0, "masonry": 20.0}
_SUBSTANCE_KN_M3 = {
    "air": 0.0, "insulation": 2.0, "board": 12.0, "plastic": 15.0, "plaster": 20.0, "soil": 20.0, "screed": 22.0,
    "tiles": 22.0, "bitumen": 24.0, "glass": 25.0, "aluminium": 27.0, "stone": 28.0, "metal": 90.0,
}  # fmt: skip
_SHEETS = ("glass", "aluminium", "metal", "plastic", "board")
_COAT_KN_M3 = 22.0  # of a thin layer that is not known
_THICKEST_COAT = 0.101
# Metal, glass and board come in sheets. A layer that is drawn thicker stands for a panel, or for studs and their void.
_THICKEST_SHEET = 0.051
_PANEL_KPA = 2.0
_THINNEST_STUDS = 0.026
_STUDS_KPA = 0.5
GLAZING_KPA = 0.5  # of doors and windows
_PLUMB_LINES = 400  # along a wall


class Weight(NamedTuple):
    kPa: float
    guessed_kPa: float  # the part of it that is of materials which are not known


def unit_weight(material: Material, concrete_kN_m3: float) -> float | None:
    """In kN/m³. None where neither the name nor the model tells it."""
    if material.family == "concrete":
        return concrete_kN_m3
    return _SUBSTANCE_KN_M3.get(material.substance, FAMILY_KN_M3.get(material.family, material.kN_m3))


def weight_of(material: Material, layers: Sequence[Layer], thickness: float, concrete_kN_m3: float) -> Weight:
    """Of each m² of a plate of this thickness. Its layers count in proportion, since bodies differ from their types."""
    layers = layers if len(layers) > 1 else [Layer(material, 1.0)]
    scale = thickness / sum(layer.thickness for layer in layers)
    total = guessed = 0.0
    for layer in layers:
        depth, known = layer.thickness * scale, unit_weight(layer.material, concrete_kN_m3)
        kPa = depth * (known if known is not None else _COAT_KN_M3 if depth < _THICKEST_COAT else concrete_kN_m3)
        metal = layer.material.family == "steel" or layer.material.substance in ("aluminium", "metal")
        if metal and len(layers) > 1 and depth > _THINNEST_STUDS:
            kPa = _STUDS_KPA
        elif (metal or layer.material.substance in _SHEETS) and depth > _THICKEST_SHEET:
            kPa = min(kPa, _PANEL_KPA)
        total, guessed = total + kPa, guessed + kPa * (known is None)
    return Weight(total, guessed)


def wall_face_kPa(wall: Wall, concrete_kN_m3: float) -> float:
    """The mean weight of each m² of `axis.length` by `height`: its layers, less its doors and windows."""
    solid = solid_wall(wall, concrete_kN_m3).kPa
    return solid * solid_share(wall) + GLAZING_KPA * min(wall.glazed_m2 / (wall.axis.length * wall.height), 1.0)


def solid_wall(wall: Wall, concrete_kN_m3: float) -> Weight:
    """Of each m² of its face, where that has no opening."""
    drawn = wall.plan.area / wall.axis.length
    if wall.material.may_be_concrete and wall.layers[1:] and drawn < wall.thickness + TOUCH:  # only its core is drawn
        drawn = max(drawn, sum(layer.thickness for layer in wall.layers))
    return weight_of(wall.material, wall.layers, drawn, concrete_kN_m3)


def solid_share(wall: Wall) -> float:
    """The share of its elevation that is wall, and neither an opening nor above a gable."""
    if wall.body is None:
        return 1.0
    points = points_at(wall.axis, (np.arange(_PLUMB_LINES) + 0.5) * wall.axis.length / _PLUMB_LINES)
    solid = depths_at(wall, points).solid
    # A line that meets nothing runs in a cavity, or in a gap that the plan does not hold either.
    return float(solid[solid > 0].mean() / wall.height) if solid.any() else 1.0

"""A three-storey flat-slab block on driven piles: caps of four and three piles, under 2 x 2 bays."""

from __future__ import annotations

import math
from typing import Any

from shapely import box, union_all

from loadpath.geometry.elements import XY
from loadpath.samples.ifc_builder import IfcBuilder, rectangle

GRID_X = {"1": 0.0, "2": 6.0, "3": 12.0}
GRID_Y = {"A": 0.0, "B": 6.0, "C": 12.0}
LEVELS = {"Level 1": 3.6, "Level 2": 6.9, "Roof": 10.2}
THICKNESS, CAP, PILE_SIDE, TOE = 0.26, (-1.5, -0.7), 0.3, -15.5
CONCRETE = "Concrete C30/37"

_SPACING = 1.1
_FOUR = [(x * _SPACING / 2, y * _SPACING / 2) for x in (-1, 1) for y in (-1, 1)]
_THREE = [(-_SPACING / 2, -_SPACING / math.sqrt(12)), (_SPACING / 2, -_SPACING / math.sqrt(12)), (0, _SPACING / 3**0.5)]


def piled_building(**placing: Any) -> Any:
    """The model as an ifcopenshell file. The piles under B2 barely reach the sand, and so fail."""
    model = IfcBuilder("Piled block", **placing)
    model.storey("Foundation", CAP[1])
    columns = {row + line: (x, y) for row, y in GRID_Y.items() for line, x in GRID_X.items()}
    for name, at in columns.items():
        _cap(model, name, at, _THREE if name[0] != "B" and name[1] != "2" else _FOUR)
    foot = CAP[1]
    for number, (storey, level) in enumerate(LEVELS.items(), 1):
        for name, at in columns.items():
            model.column(f"{name}-{number}", at, (foot, level - THICKNESS), (0.45, 0.45), material=CONCRETE)
        model.storey(storey, level)
        model.slab(f"S{number}", box(-1.2, -1.2, 13.2, 13.2), level, THICKNESS, material=CONCRETE)
        foot = level
    return model.file


def _cap(model: IfcBuilder, name: str, at: XY, offsets: list[XY]) -> None:
    centres = [(at[0] + x, at[1] + y) for x, y in offsets]
    plan = union_all([rectangle(centre, (0.7, 0.7)) for centre in centres]).convex_hull
    model.prism("IfcFooting", f"F-{name}", plan.simplify(0.001), CAP, material=CONCRETE, PredefinedType="PILE_CAP")
    for number, centre in enumerate(centres, 1):
        toe = -12.15 if name == "B2" else TOE
        section = rectangle(centre, (PILE_SIDE, PILE_SIDE))
        model.prism("IfcPile", f"P-{name}-{number}", section, (toe, CAP[0] + 0.05), material=CONCRETE)

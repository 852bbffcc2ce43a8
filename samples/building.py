"""A four-storey flat-slab office on pad footings: 4 x 3 bays, a stair core, a lift, risers and a balcony."""

from __future__ import annotations

from typing import Any

from shapely import Polygon, box, union_all

from loadpath.samples.ifc_builder import IfcBuilder

GRID_X = {"1": 0.0, "2": 6.0, "3": 12.6, "4": 19.2, "5": 25.2}
GRID_Y = {"A": 0.0, "B": 6.0, "C": 12.0, "D": 18.0}
LEVELS = {"Level 1": 3.6, "Level 2": 6.9, "Level 3": 10.2, "Roof": 13.5}
THICKNESS = 0.26
FOOTING_TOP = -0.9
CONCRETE = "Concrete C30/37"

_PAD_SIDES = (2.8, 2.2, 1.7)  # inner, edge and corner
_CORE_WALLS = {"W1": ((14.4, 13.4), (14.4, 16.6)), "W2": ((17.4, 13.4), (17.4, 16.6))}
_OPENINGS = (
    box(14.5, 13.4, 17.3, 16.6),  # the stair, between the core walls
    box(6.5, 5.4, 7.3, 6.6),  # a riser next to column B2, which makes that joint fail
    box(19.9, 6.7, 20.4, 7.2),
)


def flat_slab_building(**placing: Any) -> Any:
    """The model as an ifcopenshell file. `placing` takes the schema, unit and position that `IfcBuilder` takes."""
    model = IfcBuilder("Flat-slab office", **placing)
    model.storey("Foundation", FOOTING_TOP)
    _footings(model)
    foot = FOOTING_TOP
    for number, (storey, level) in enumerate(LEVELS.items(), 1):
        _supports(model, number, (foot, level - THICKNESS))
        model.storey(storey, level)
        model.slab(f"S{number}", _floor_plan(balcony=storey != "Roof"), level, THICKNESS, material=CONCRETE)
        foot = level
    return model.file


def _floor_plan(balcony: bool) -> Polygon:
    plan = box(-0.6, -0.6, 25.8, 18.225)  # flush with the columns along D, and overhanging elsewhere
    if balcony:
        plan = plan.union(box(7.5, -2.0, 11.1, -0.6))
    return plan.difference(union_all(_OPENINGS))


def _edges(row: str, line: str) -> int:
    """0 for an inner column, 1 at an edge and 2 at a corner."""
    return (row in "AD") + (line in "15")


def _supports(model: IfcBuilder, number: int, z: tuple[float, float]) -> None:
    for row, y in GRID_Y.items():
        for line, x in GRID_X.items():
            name = f"{row}{line}-{number}"
            if line == "3" and not _edges(row, line):
                model.column(name, (x, y), z, diameter=0.55, material=CONCRETE)
            else:
                model.column(name, (x, y), z, (0.45, 0.45), material=CONCRETE)
    for name, (start, end) in _CORE_WALLS.items():
        wall = model.wall(f"{name}-{number}", start, end, 0.2, z, material=CONCRETE)
        model.properties([wall], "Pset_WallCommon", {"LoadBearing": True})


def _footings(model: IfcBuilder) -> None:
    z = FOOTING_TOP - 0.7, FOOTING_TOP
    for row, y in GRID_Y.items():
        for line, x in GRID_X.items():
            side = _PAD_SIDES[_edges(row, line)]
            model.footing(f"F-{row}{line}", (x, y), (side, side), z, material="Concrete C25/30")
    for name, ((x, _), _) in _CORE_WALLS.items():
        model.footing(f"F-{name}", (x, 15.1), (1.8, 4.0), z, material="Concrete C25/30")

"""The weight of materials, and of what is built of them in layers. Unit weights lean to the heavy side."""

from __future__ import annotations

from loadpath.geometry.elements import Finish, Wall

_UNIT_WEIGHT_KN_M3 = {"steel": 78.5, "timber": 7.0, "masonry": 20.0}
_FINISH_KN_M3 = 22.0
_LIGHT_WALL_KPA = 2.0  # the most that a wall of sheet metal, glass or board is taken to weigh


def finish_kPa(finish: Finish) -> float:
    return finish.thickness * (_UNIT_WEIGHT_KN_M3["timber"] if finish.material.family == "timber" else _FINISH_KN_M3)


def wall_face_kPa(wall: Wall, concrete_kN_m3: float) -> float:
    """The mean weight of each m² of `axis.length` by `height`: its layers, less its doors and windows."""
    solid = wall.plan.area / wall.axis.length * _UNIT_WEIGHT_KN_M3.get(wall.material.family, concrete_kN_m3)
    return min(solid, _LIGHT_WALL_KPA) if wall.material.family in ("steel", "other") else solid

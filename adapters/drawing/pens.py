"""The colours of statuses and roles, for every output."""

from __future__ import annotations

from typing import NamedTuple

from loadpath.adapters.reports.wording import Grade
from loadpath.geometry.sketch import Role


class Pen(NamedTuple):
    layer: str  # after "LOADPATH-"
    aci: int  # AutoCAD colour index
    line: str
    fill: str = ""
    meaning: str = ""


STATUS_PENS: dict[Grade, Pen] = {
    "fail": Pen("FAIL", 1, "#d7191c", meaning="fail: above 1.00, or a limit is broken"),
    "not_checked": Pen("NOT-CHECKED", 8, "#858585", meaning="not checked: see the reason"),
    "review": Pen("REVIEW", 30, "#f07f00", meaning="review: rests on an open question"),
    "warn": Pen("WARN", 2, "#d9bd00", meaning="pass, above 0.90"),
    "pass": Pen("PASS", 3, "#1a9641", meaning="pass"),
}
ROLE_PENS: dict[Role, Pen] = {
    "slab": Pen("SLAB", 7, "#333c45", "#f3f5f7"),
    "opening": Pen("OPENING", 6, "#8e5ea2"),
    "support": Pen("SUPPORT", 252, "#5b6670", "#c3c9cf"),
    "concrete": Pen("CONCRETE", 7, "#222222", "#d5d8db"),
    "soil": Pen("SOIL", 35, "#8a6d3b", "#eadcc0"),
    "fill": Pen("FILL", 43, "#a08c52", "#f5eed6"),
    "water": Pen("WATER", 150, "#2878b8", "#d9ecf8"),
    "pressure": Pen("PRESSURE", 200, "#6a3d9a", "#cab2d680"),
    "force": Pen("FORCE", 7, "#111111"),
    "steel": Pen("STEEL", 5, "#1f4fd0"),
    "guide": Pen("GUIDE", 253, "#8b949c"),
}


def rgb(colour: str) -> tuple[int, int, int]:
    return int(colour[1:3], 16), int(colour[3:5], 16), int(colour[5:7], 16)

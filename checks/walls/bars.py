"""The bars of a wall: as the project writes them, as a drawing does, and those that may be chosen."""

from __future__ import annotations

import re
from typing import NamedTuple

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import bar_area


class Mesh(NamedTuple):
    """Bars at one spacing on both faces; or the two legs of a link."""

    bar_mm: float
    spacing_mm: float

    @property
    def area(self) -> float:
        """Of both faces, in mm² for each mm."""
        return 2 * bar_area(self.bar_mm) / self.spacing_mm

    @property
    def key(self) -> str:
        return f"{self.bar_mm:g}@{self.spacing_mm:g}"

    def __str__(self) -> str:
        return f"Ø{self.bar_mm:g} at {self.spacing_mm:g}"


class Group(NamedTuple):
    """Bars in pairs, one on each face."""

    number: int
    bar_mm: float

    @property
    def area(self) -> float:
        return self.number * bar_area(self.bar_mm)

    @property
    def key(self) -> str:
        return f"{self.number}x{self.bar_mm:g}"

    def __str__(self) -> str:
        return f"{self.number}Ø{self.bar_mm:g}" if self.number else "none"


NO_BARS, NO_LINKS = Group(0, 0.0), Mesh(0.0, 1000.0)
_SPACINGS = {8: (300, 250, 200), 10: (250, 200, 150), 12: (200, 150), 16: (200, 150, 125), 20: (200, 150, 100)}
_ALL = [
    *((bar, s) for bar, spacings in _SPACINGS.items() for s in spacings),
    (25, 200),
    (25, 150),
    (25, 125),
    (25, 100),
    (32, 125),
    (32, 100),
]
MESHES = tuple(sorted((Mesh(*one) for one in _ALL), key=lambda mesh: mesh.area))
LINKS = tuple(Mesh(*one) for one in ((8, 200), (8, 150), (8, 100), (10, 100), (12, 100), (12, 75), (16, 100), (16, 75)))
SHEAR_LINKS = tuple(Mesh(*one) for one in ((8, 200), (8, 150), (8, 100), (8, 75), (10, 75), (12, 75)))
GROUPS = tuple(
    Group(*one)
    for one in (
        (2, 12), (2, 16), (4, 12), (2, 20), (4, 16), (6, 16), (4, 20), (6, 20), (8, 20), (6, 25), (8, 25), (12, 25),
        (16, 25), (12, 32), (16, 32), (24, 32),
    )
)  # fmt: skip
_NUMBER = r"\s*(\d+(?:\.\d+)?)\s*"


def mesh_of(text: str) -> Mesh:
    """
    >>> mesh_of("12@200")
    Mesh(bar_mm=12.0, spacing_mm=200.0)
    """
    found = re.fullmatch(f"Ø?{_NUMBER}@{_NUMBER}", text)
    if not (found and 4 <= float(found[1]) <= 50 and float(found[1]) + 20 <= float(found[2]) <= 1500):
        raise OutsideMethod(f'"{text}" is not a bar of 4 to 50 mm at a spacing that it fits: write it as "12@200"')
    return Mesh(float(found[1]), float(found[2]))


def group_of(text: str) -> Group:
    """
    >>> group_of("4x16")
    Group(number=4, bar_mm=16.0)
    """
    found = re.fullmatch(rf"\s*(\d+)\s*[x×Ø]{_NUMBER}", text)
    if not (found and 1 <= int(found[1]) <= 100 and 4 <= float(found[2]) <= 50):
        raise OutsideMethod(f'"{text}" is not a number of bars and their size of 4 to 50 mm: write it as "4x16"')
    return Group(int(found[1]), float(found[2]))

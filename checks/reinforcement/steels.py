"""The names of reinforcing steels, by yield class. Each edition gives them its own strengths."""

from __future__ import annotations

import re
from functools import cache
from typing import NamedTuple

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import in_latin


class Steel(NamedTuple):
    name: str
    yield_class: int  # about its yield strength in MPa; it finds a stand-in where an edition does not know the name
    fy_MPa: float  # characteristic, or specified, yield strength


_CLASSES = (240, 300, 400, 500)
_NAMES = {  # by characteristic yield strength in MPa
    235: ("A-I",),
    240: ("CB240-T", "C-I", "A240"),
    280: ("Grade 40",),
    295: ("A-II",),
    300: ("CB300-V", "C-II"),
    390: ("A-III", "A400"),
    400: ("CB400-V", "C-III", "B400", "HRB400"),
    420: ("Grade 60", "B420"),
    450: ("B450",),
    500: ("CB500-V", "A500", "B500", "HRB500"),
    520: ("Grade 75",),
    550: ("Grade 80", "B550"),
}
_STEELS = tuple(
    Steel(name, max(one for one in _CLASSES if one <= fy + 10), fy) for fy, names in _NAMES.items() for name in names
)
DEFAULT_STEEL = "CB400-V"  # of main bars
WEAKEST = Steel("", _CLASSES[0], _CLASSES[0])  # for stirrups whose steel is not named


@cache
def steel(name: str) -> Steel:
    """Read a steel's name, with or without its hyphen and its last letter.

    >>> steel("cb400v").name, steel("B500B").yield_class
    ('CB400-V', 500)
    """
    for known in _STEELS:
        if _bare(known.name) == _bare(name):
            return known
    raise OutsideMethod(f'"{name}" is not a known steel: choose one of {", ".join(known.name for known in _STEELS)}')


def _bare(name: str) -> str:
    return re.sub(r"(?<=\d)[-–_]?[ABCSTV]$|[-–_]", "", in_latin(name))

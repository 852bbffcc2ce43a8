"""Units as people write them in the headings of tables."""

from __future__ import annotations

import math
import re
import unicodedata
from functools import cache

_G = 9.80665
_POUND_KN = 4.4482216152605e-3

# Spellings are in lower case. A mass stands for its weight, and a ton is the metric one.
_FORCES_KN = {
    "n н 牛": 1e-3,
    "dan": 1e-2,
    "kn кн 千牛": 1.0,
    "mn мн": 1e3,
    "kg kgf kp кг кгс": _G / 1e3,
    "g г": _G / 1e6,
    "t tf ton tonf tonne tonnef tấn т тс 吨": _G,
    "lb lbf lbs": _POUND_KN,
    "kip kips": 1e3 * _POUND_KN,
}
_LENGTHS_M = {"m м 米": 1.0, "cm см": 1e-2, "mm мм 毫米": 1e-3, "in inch": 0.0254, "ft": 0.3048}
_PRESSURES_KPA = {
    "pa па": 1e-3,
    "kpa кпа": 1.0,
    "mpa мпа": 1e3,
    "gpa гпа": 1e6,
    "bar": 100.0,
    "psf": _POUND_KN / 0.3048**2,
    "ksf": 1e3 * _POUND_KN / 0.3048**2,
    "psi": _POUND_KN / 0.0254**2,
    "ksi": 1e3 * _POUND_KN / 0.0254**2,
}
_ANGLES_DEG = {"deg degree degrees ° град độ 度": 1.0, "rad radians рад": math.degrees(1)}
_RATIOS = {"- 1 де": 1.0, "% percent": 0.01}


def _spelt(sizes: dict[str, float]) -> dict[str, float]:
    return {word: size for words, size in sizes.items() for word in words.split()}


@cache
def _known() -> dict[str, tuple[str, float]]:
    """The quantity and size of every spelling."""
    forces, lengths = _spelt(_FORCES_KN), _spelt(_LENGTHS_M)
    known: dict[str, tuple[str, float]] = {}
    for force, f in forces.items():
        for length, m in lengths.items():
            known[force + length] = ("moment", f * m)
            known[f"{force}{length}2"] = ("pressure", f / m**2)
            known[f"{force}{length}3"] = ("unit weight", f / m**3)
            known[f"{force}/{length}"] = ("line load", f / m)
            if length in ("ft", "in"):
                known[length + force] = ("moment", f * m)
    simple = {
        "force": _FORCES_KN,
        "length": _LENGTHS_M,
        "pressure": _PRESSURES_KPA,
        "angle": _ANGLES_DEG,
        "ratio": _RATIOS,
    }
    for quantity, sizes in simple.items():
        known |= {word: (quantity, size) for word, size in _spelt(sizes).items()}
    return known


def _look_up(unit: str) -> tuple[str, float] | None:
    plain = unicodedata.normalize("NFKC", unit).casefold().strip(" ()[]")
    if plain not in ("-", "1"):
        plain = re.sub(r"[\s_.*·⋅∙•×^-]|/(?=.*[23]$)", "", plain)
    return _known().get(plain)


def quantity(unit: str) -> str | None:
    """What `unit` measures, such as "force" for "tonf", or None for a word that is no unit."""
    known = _look_up(unit)
    return known[0] if known else None


def factor(unit: str, to: str) -> float | None:
    """How many of `to` make one `unit`, or None where the two do not measure the same thing.

    >>> factor("tf*m", "kNm")
    9.80665
    """
    source, target = _look_up(unit), _look_up(to)
    return source[1] / target[1] if source and target and source[0] == target[0] else None

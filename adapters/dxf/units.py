"""The length unit of a drawing. Headers are often wrong, so the sizes of what is drawn have the last word."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from shapely import Polygon

from loadpath.adapters.dxf.doubts import DRAWING_UNIT
from loadpath.adapters.dxf.shapes import sides, spacing
from loadpath.adapters.dxf.source import DxfSource
from loadpath.checks.errors import InputError
from loadpath.geometry.doubts import Doubt

UNITS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
_METRIC = ("m", "cm", "mm")
_INSUNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 21: "ft"}

# In metres: the least possible, the usual range, and the most possible, of the median of each measure.
_RANGES = {
    "column": (0.12, 0.2, 0.9, 3.0),
    "column spacing": (0.0, 2.0, 10.0, math.inf),
    "slab": (1.5, 4.0, 100.0, 600.0),
    "footing": (0.35, 0.8, 6.0, 150.0),
    "pile": (0.1, 0.25, 1.5, 4.0),
    "quay wall": (1.0, 4.0, 30.0, 100.0),
}
_TIE = 0.05  # between two misfits
_PLAINLY_WORSE = 0.25
_ON_STEP = 0.02  # how near to a whole step a round size is, in steps
_MOSTLY_ROUND = 0.7  # the share of sizes that must be round


@dataclass(frozen=True)
class Unit:
    metres: float
    guess: str = ""  # the name of the unit, where it was guessed
    note: str = ""
    fits: bool = True  # false where no unit gives what is drawn a possible size
    doubt: Doubt | None = None


def find_unit(source: DxfSource, shapes: Mapping[str, Sequence[Polygon]], given: str | float | None) -> Unit:
    """`shapes` are the outlines of each role, and of "quay wall", in the drawing's own units."""
    sizes = _measures(shapes)
    if given is not None:
        return _given(given, sizes, source.file)
    declared = _INSUNITS.get(source.doc.header.get("$INSUNITS", 0))
    if not sizes:
        return Unit(UNITS[declared or "m"], fits=declared is not None)
    imperial = declared in ("in", "ft") or not source.doc.header.get("$MEASUREMENT", 0)
    misfits = {name: _misfit(sizes, UNITS[name]) for name in (UNITS if imperial else _METRIC)}
    possible = sorted((name for name in misfits if misfits[name] < math.inf), key=misfits.__getitem__)
    if not possible:
        return _none_fits(sizes, declared, source.file)

    best = [name for name in possible if misfits[name] <= misfits[possible[0]] + _TIE]
    round_ones = [name for name in best if _is_round(shapes, name)]
    if declared and misfits[declared] <= misfits[possible[0]] + _PLAINLY_WORSE:
        # CAD's default template declares inches, and a plan in centimetres is of a possible size in those too.
        rivals = [name for name in round_ones if name in _METRIC and declared not in _METRIC]
        if not rivals:
            return Unit(UNITS[declared])
        chosen = [declared] if declared in round_ones else rivals
    else:
        chosen = round_ones or best
    if len(chosen) > 1:
        ways = " or ".join(f"{name} ({_said(sizes, UNITS[name])})" for name in chosen)
        raise InputError(f"its unit could be {ways}", _remedy(chosen[0]), source.file)
    header = f"The drawing declares {declared}" if declared else "The drawing declares no usable unit"
    unit, gives = chosen[0], _said(sizes, UNITS[chosen[0]])
    return Unit(
        UNITS[unit],
        guess=unit,
        note=f'{header}; unit = "{unit}" was guessed, which gives {gives}.',
        doubt=DRAWING_UNIT.doubt(answer={"dxf": {"unit": unit}}, unit=unit, sizes=gives),
    )


def _given(given: str | float, sizes: Mapping[str, float], file: str) -> Unit:
    metres = UNITS[given] if isinstance(given, str) else given
    if sizes and _misfit(sizes, metres) == math.inf:
        better = min(UNITS, key=lambda name: _misfit(sizes, UNITS[name]))
        if _misfit(sizes, UNITS[better]) < math.inf:
            raise InputError(f"with the unit {given} it has {_said(sizes, metres)}", _remedy(better), file)
    return Unit(metres)


def _none_fits(sizes: Mapping[str, float], declared: str | None, file: str) -> Unit:
    metres = UNITS[declared or "m"]
    cause = f"in no usual unit are its sizes those of a structure (in {declared or 'm'}: {_said(sizes, metres)})"
    remedy = "If it is drawn to a scale, give unit under [dxf] as the metres in one drawing unit"
    if "column" in sizes and ("slab" in sizes or "footing" in sizes):
        raise InputError(cause, f"{remedy}; otherwise name the layers there", file)
    return Unit(metres, note=f"Nothing was read from the drawing: {cause}. {remedy}.", fits=False)


def _remedy(unit: str) -> str:
    return f'Give its unit under [dxf] in the project file, as in unit = "{unit}"'


def _said(sizes: Mapping[str, float], metres: float) -> str:
    return ", ".join(f"{name}s of {size * metres:.3g} m" for name, size in sizes.items() if name != "column spacing")


def _measures(shapes: Mapping[str, Sequence[Polygon]]) -> dict[str, float]:
    sizes = {}
    for name in _RANGES:
        if outlines := shapes.get(name):
            measured = np.array([sides(shape) for shape in outlines[:: 1 + len(outlines) // 500]])
            if name == "quay wall":
                sizes[name] = float(measured.max())
            else:
                # Bars drawn in a column, and openings drawn in a slab, outnumber them but have little area.
                order = np.sort(measured[:, 0])
                rank = 1.0 if name == "slab" else 0.5
                order = order[order > np.percentile(order, 90, method="lower") / 8]
                sizes[name] = float(np.quantile(order, rank, method="lower"))
    if len(shapes.get("column", ())) > 3 and (apart := spacing(shapes["column"])) and apart > 2 * sizes["column"]:
        sizes["column spacing"] = apart
    return {name: size for name, size in sizes.items() if size > 0}


def _misfit(sizes: Mapping[str, float], metres: float) -> float:
    """The mean logarithm of the factor by which the measures lie outside their usual ranges."""
    total = 0.0
    for name, size in sizes.items():
        least, low, high, most = _RANGES[name]
        if not least <= size * metres <= most:
            return math.inf
        total += math.log(max(1.0, low / (size * metres), size * metres / high))
    return total / len(sizes)


def _is_round(shapes: Mapping[str, Sequence[Polygon]], unit: str) -> bool:
    """Whether most columns, or failing those most other outlines, measure a multiple of 50 mm or of 2 inches."""
    outlines = next(outlines for name in _RANGES if (outlines := shapes.get(name)))
    steps = np.array([sides(shape) for shape in outlines[:200]]) * UNITS[unit] / (0.05 if unit in _METRIC else 0.0508)
    return bool(np.mean(np.abs(steps - steps.round()) < _ON_STEP) >= _MOSTLY_ROUND)

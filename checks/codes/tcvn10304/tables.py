"""The resistance of soil under and along a pile, from Tables 2 to 4 of TCVN 10304:2014."""

from __future__ import annotations

import numpy as np

from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.doubts import SOIL_VALUE
from loadpath.checks.ground.soil import COARSE, SANDS, Layer
from loadpath.checks.piles.shaft import Installation
from loadpath.checks.working import Working

_TOE_DEPTHS = (3, 4, 5, 7, 10, 15, 20, 25, 30, 35)
TOE = Constant(
    "TCVN10304.table_2",
    (
        (7500, 8300, 8800, 9700, 10500, 11700, 12600, 13400, 14200, 15000),
        (4000, 5100, 6200, 6900, 7300, 7500, 8500, 9000, 9500, 10000),
        (3000, 3800, 4000, 4300, 5000, 5600, 6200, 6800, 7400, 8000),
        (2000, 2500, 2800, 3300, 3500, 4000, 4500, 5200, 5600, 6000),
        (1200, 1600, 2000, 2200, 2400, 2900, 3200, 3500, 3800, 4100),
        (1100, 1250, 1300, 1400, 1500, 1650, 1800, 1950, 2100, 2250),
        (600, 700, 800, 850, 900, 1000, 1100, 1200, 1300, 1400),
        (6600, 6800, 7000, 7300, 7700, 8200, 8500, 9000, 9500, 10000),
        (3100, 3200, 3400, 3700, 4000, 4400, 4800, 5200, 5600, 6000),
        (2000, 2100, 2200, 2400, 2600, 2900, 3200, 3500, 3800, 4100),
    ),
    "Table 2: R in kPa at depths of 3 to 35 m, for I_L of 0 to 0.6, then coarse, medium and fine sand",
    confirmed="TCVN 10304, Table 2",
)
_TOE_ROWS = {"gravelly sand": 0, "coarse sand": 7, "medium sand": 8, "fine sand": 9, "silty sand": 5}
_SIDE_DEPTHS = (1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 25, 30, 35)
SIDE = Constant(
    "TCVN10304.table_3",
    (
        (35, 42, 48, 53, 56, 58, 62, 65, 72, 79, 86, 93, 100),
        (23, 30, 35, 38, 40, 42, 44, 46, 51, 56, 61, 66, 70),
        (15, 21, 25, 27, 29, 31, 33, 34, 38, 41, 44, 47, 50),
        (12, 17, 20, 22, 24, 25, 26, 27, 28, 30, 32, 34, 36),
        (8, 12, 14, 16, 17, 18, 19, 19, 20, 20, 20, 21, 22),
        (4, 7, 8, 9, 10, 10, 10, 10, 11, 12, 12, 12, 13),
        (4, 5, 7, 8, 8, 8, 8, 8, 8, 8, 8, 9, 9),
        (3, 4, 6, 7, 7, 7, 7, 7, 7, 7, 7, 8, 8),
        (2, 4, 5, 5, 6, 6, 6, 6, 6, 6, 6, 6, 7),
    ),
    "Table 3: f in kPa at depths of 1 to 35 m, for I_L of 0.2 to 1",
    confirmed="TCVN 10304, Table 3",
)
_AS_INDEX = {"fine sand": 0.3, "silty sand": 0.4}  # the other sands read as I_L = 0.2
# The void ratios between which a sand is medium dense (TCVN 9362, Table 5).
_MEDIUM_DENSE = {"fine sand": (0.6, 0.75), "silty sand": (0.6, 0.8)}
_NOT_TABULATED = ("peat", "fill", "mud", "rock")
MOST_KPA = 20000.0
LOESS_M = 5.0


def _unlisted(layer: Layer, key: str) -> OutsideMethod:
    return OutsideMethod(SOIL_VALUE.doubt(group=key, layer=layer.label, key=key))


def is_granular(layer: Layer) -> bool:
    return layer.soil in (*SANDS, *COARSE)


def _dense(layer: Layer, key: str) -> bool:
    """A loose sand is outside the tables. One with no void ratio is read as medium dense, and asked about."""
    dense, loose = _MEDIUM_DENSE.get(layer.soil or "", (0.55, 0.7))
    if layer.e is not None and layer.e > loose:
        raise _unlisted(layer, key)
    return layer.e is not None and layer.e < dense


def toe_kPa(working: Working, layer: Layer, depth_m: float) -> float:
    """R under a driven or jacked pile."""
    if layer.soil in _NOT_TABULATED or depth_m < _TOE_DEPTHS[0]:
        raise _unlisted(layer, "pile_R_kPa")
    depth = min(depth_m, LOESS_M) if layer.soil == "loess" else depth_m
    rows = [float(np.interp(depth, _TOE_DEPTHS, row)) for row in working.use(TOE)]
    if is_granular(layer):
        return min(rows[_TOE_ROWS.get(layer.soil or "", 0)] * (1.6 if _dense(layer, "pile_R_kPa") else 1.0), MOST_KPA)
    if layer.need("I_s") > 0.6:
        raise _unlisted(layer, "pile_R_kPa")
    return float(np.interp(layer.need("I_s"), np.arange(7) / 10, rows[:7]))


def side_kPa(working: Working, layer: Layer, depth_m: float) -> float:
    """f at the middle of a slice. It falls to nothing at the surface, and in soil that flows."""
    if layer.pile_f_kPa is not None:
        return layer.pile_f_kPa
    if layer.is_rock or layer.soil in _NOT_TABULATED:
        raise _unlisted(layer, "pile_f_kPa")
    depth = min(depth_m, LOESS_M) if layer.soil == "loess" else depth_m
    rows = [float(np.interp(depth, (0, *_SIDE_DEPTHS), (0, *row))) for row in working.use(SIDE)]
    index = _AS_INDEX.get(layer.soil or "", 0.2) if is_granular(layer) else layer.need("I_s")
    factor = 1.3 if is_granular(layer) and _dense(layer, "pile_f_kPa") else 1.0
    return factor * float(np.interp(index, np.arange(2, 11) / 10, rows, right=0.0))


def factors(installation: Installation, layer: Layer) -> tuple[float, float]:
    """γ_cq and γ_cf: Table 4 for precast piles, and 7.2.3 for bored ones."""
    if installation == "jacked":
        soft = not is_granular(layer) and (layer.I_s is None or layer.I_s >= 0.5)
        return 1.0 if soft else 1.1, 0.8 if layer.soil == "silty sand" else 1.0
    if installation == "bored":
        return 1.0, 0.6 if layer.soil in ("clay", "red clay", None) else 0.7
    return (1.0, 1.0) if installation == "driven" else (0.9, 0.6)

"""Limit deformations by type of structure (TCVN 9362, 4.6.28 and Table 16)."""

from __future__ import annotations

from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import BUILDING_HEIGHT
from loadpath.checks.footings.footing import LoadedFooting, Options, StructureType
from loadpath.checks.footings.rules import Limits
from loadpath.checks.working import Working

LEVEL_STRATA = Constant(
    "TCVN9362.level_strata",
    1.2,
    "factor on the settlement limits over level strata, Table 16",
    confirmed="TCVN 9362, 4.6.28 b",
)
WALL_TILT = Constant(
    "TCVN9362.limit_wall_tilt",
    0.005,
    "Table 16 row 3.4: transverse tilt of a frameless building",
    confirmed="TCVN 9362, Table 16",
)
TOWER = Constant(
    "TCVN9362.limit_tower",
    (0.005, 400.0, 300.0, 200.0, 100.0),
    "Table 16 row 4.2: tilt up to 100 m, then mean settlement in mm up to 100, 200 and 300 m, and above",
    confirmed="TCVN 9362, Table 16",
)
# A public copy prints 0.001 for these, probably a misprint: SP 22.13330 has our 0.004.
_DISPUTED = ("steel frame", "precast silo block")
_KINDS = {"1": "Δs/L and settlement", "2": "Δs/L and settlement", "3": "f/L and mean settlement"}


def _row(structure: str, row: str, relative: float, settlement_mm: float) -> tuple[str, Constant[tuple[float, float]]]:
    meaning = f"Table 16 row {row}: {_KINDS.get(row[0], 'tilt and mean settlement')} in mm"
    key = "TCVN9362.limit_" + structure.replace(" ", "_")
    confirmed = "" if structure in _DISPUTED else "TCVN 9362, Table 16"
    return row, Constant(key, (relative, settlement_mm), meaning, confirmed=confirmed)


_ROWS = {
    structure: _row(structure, *cells)
    for structure, cells in {
        "concrete frame": ("1.1", 0.002, 80.0),
        "steel frame": ("1.2", 0.004, 120.0),
        "concrete frame with infill": ("1.3", 0.001, 80.0),
        "steel frame with infill": ("1.4", 0.002, 120.0),
        "flexible": ("2", 0.006, 150.0),
        "large panels": ("3.1", 0.0007, 100.0),
        "masonry": ("3.2", 0.001, 100.0),
        "reinforced masonry": ("3.3", 0.0012, 150.0),
        "elevator": ("4.1a", 0.003, 400.0),
        "precast elevator": ("4.1b", 0.003, 300.0),
        "work house": ("4.1c", 0.003, 250.0),  # the tilt across it; that along it may reach 0.004
        "silo block": ("4.1d", 0.004, 400.0),
        "precast silo block": ("4.1e", 0.004, 300.0),
        "tall building": ("4.3", 0.004, 200.0),
    }.items()
}


def footing_limits(footing: LoadedFooting, structure: StructureType) -> Limits:
    return limits(footing.options, structure)


def limits(options: Options, structure: StructureType) -> Limits:
    working, height = Working("TCVN 9362 limit deformations"), options.building_height_m
    allowance = working.use(LEVEL_STRATA) if options.level_strata else 1.0
    if structure == "tower":
        if height is None:
            raise OutsideMethod(BUILDING_HEIGHT.doubt(structure=structure))
        tilt, *means = working.use(TOWER)
        mean = allowance * means[sum(height > step for step in (100, 200, 300))]
        tilt = tilt if height <= 100 else 1 / (2 * height)
        return Limits(clause="Table 16 row 4.2", mean_mm=mean, tilt=tilt, working=working)
    if structure == "tall building" and height is not None and height > 100:
        raise OutsideMethod(f"a height of {height:g} m is outside Table 16 row 4.3, which ends at 100 m")
    # The table has no row for a bent frame, so it takes that of a full concrete frame.
    row, constant = _ROWS["concrete frame" if structure == "bent frame" else structure]
    relative, settlement = working.use(constant)
    clause, settlement = f"Table 16 row {row}", allowance * settlement
    if row[0] in "12":
        return Limits(clause=clause, settlement_mm=settlement, differential=relative, working=working)
    if row[0] == "3":
        return Limits(clause=clause, mean_mm=settlement, sag=relative, tilt=working.use(WALL_TILT), working=working)
    return Limits(clause=clause, mean_mm=settlement, tilt=relative, working=working)

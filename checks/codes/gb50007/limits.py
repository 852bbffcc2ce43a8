"""Allowable deformation (GB 50007 Table 5.3.4), and that of existing buildings (provincial 8.3.4)."""

from __future__ import annotations

from bisect import bisect_left
from typing import Literal

from loadpath.checks.arguments import needed, not_negative, note, positive, start
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import BUILDING_HEIGHT
from loadpath.checks.footings.footing import LoadedFooting, StructureType
from loadpath.checks.footings.rules import Limits
from loadpath.checks.working import Working

LimitRow = Literal[
    "masonry", "frame", "infilled frame", "flexible", "bent frame", "crane rail along", "crane rail across",
    "tall building", "tower",
]  # fmt: skip

HIGH_COMPRESSIBILITY = Constant(
    "GB50007.high_compressibility",
    0.5,
    "4.2.6: least a_1-2 per MPa of such soil",
    confirmed="second-hand: kpfans.com, app.ixiawen.com",
)
GENERAL_SETTLEMENT = Constant(
    "GB50007.general_settlement",
    200.0,
    "settlement in mm where Table 5.3.4 sets none for the structure; it is the table's figure for tall buildings",
)

# On soil of low or medium compressibility, and of high.
_DIFFERENTIAL = {
    "masonry": (0.002, 0.003), "frame": (0.002, 0.003), "infilled frame": (0.0007, 0.001), "flexible": (0.005, 0.005),
    "bent frame": (0.002, 0.003), "crane rail along": (0.004, 0.004), "crane rail across": (0.003, 0.003),
}  # fmt: skip
_EXISTING = {
    "sensitive masonry": (0.001, 15.0), "masonry": (0.0015, 30.0), "frame": (0.001, 30.0),
    "infilled frame": (0.0005, 20.0), "flexible": (0.003, 40.0),
}  # fmt: skip
# All other types of structure are towers and silos.
_ROW_OF: dict[str, LimitRow] = {
    "concrete frame": "frame", "steel frame": "frame",
    "concrete frame with infill": "infilled frame", "steel frame with infill": "infilled frame",
    "large panels": "masonry", "masonry": "masonry", "reinforced masonry": "masonry",
    "bent frame": "bent frame", "flexible": "flexible", "tall building": "tall building",
}  # fmt: skip


def allowable_deformation(
    *,
    structure: LimitRow,
    high_compressibility: bool = False,
    height_m: float | None = None,
    s_mm: float | None = None,
    differential: float | None = None,
    tilt: float | None = None,
) -> Working:
    """Allowable settlement, differential settlement and tilt, GB 50007 Table 5.3.4.

    Args:
        structure: its row; "flexible" is one that uneven settlement does not stress
        high_compressibility: the soil's a_1-2 is at least 0.5 per MPa
        height_m: above the ground outside; needed for the tilt of a building and for a tower
        s_mm: settlement to check; the mean one for a tall building
        differential: difference of settlement over distance to check; for masonry, over 6 to 10 m of wall
        tilt: tilt of the whole structure to check
    """
    positive(height_m=height_m)
    working = start("Allowable deformation", rules=rules(False), structure=structure, height_m=height_m)
    note(working, high_compressibility=high_compressibility)
    allowed = {}
    if structure in _DIFFERENTIAL:
        allowed["differential_limit"] = _DIFFERENTIAL[structure][high_compressibility]
    else:
        needed(f"the limit of a {structure}", height_m=height_m)
    if structure in ("bent frame", "tall building"):
        allowed["s_limit_mm"] = 120.0 if structure == "bent frame" and not high_compressibility else 200.0
    if height_m and structure == "tower":
        if height_m > 250:
            raise OutsideMethod(f"a tower {height_m:g} m high is outside Table 5.3.4, which ends at 250 m")
        allowed["s_limit_mm"] = (400.0, 300.0, 200.0)[bisect_left((100, 200), height_m)]
        allowed["tilt_limit"] = (0.008, 0.006, 0.005, 0.004, 0.003, 0.002)[
            bisect_left((20, 50, 100, 150, 200), height_m)
        ]
    elif height_m:
        allowed["tilt_limit"] = (0.004, 0.003, 0.0025, 0.002)[bisect_left((24, 60, 100), height_m)]
    for name, limit in allowed.items():
        working.given(name, limit, "Table 5.3.4")
    return _compare(working, s_mm, differential, tilt)


def existing_building(
    *,
    structure: Literal["sensitive masonry", "masonry", "frame", "infilled frame", "flexible"],
    s_mm: float | None = None,
    differential: float | None = None,
) -> Working:
    """Allowable extra deformation of an existing building beside new work, provincial 8.3.4.

    Args:
        structure: its row; "flexible" is one that uneven settlement does not stress
        s_mm: extra settlement to check
        differential: extra difference of settlement over distance to check
    """
    working = start("Allowable extra deformation", rules=rules(True), structure=structure)
    for name, limit in zip(("differential_limit", "s_limit_mm"), _EXISTING[structure], strict=True):
        working.given(name, limit, "8.3.4")
    working.warn("the structure that each row of this table is for was inferred: confirm it in the printed code")
    return _compare(working, s_mm, differential, None)


def _compare(working: Working, s_mm: float | None, differential: float | None, tilt: float | None) -> Working:
    not_negative(s_mm=s_mm, differential=differential, tilt=tilt)
    checked = (
        ("s_mm", s_mm, "s_limit_mm"),
        ("differential", differential, "differential_limit"),
        ("tilt", tilt, "tilt_limit"),
    )
    ratios = {}
    for name, value, limit in checked:
        if value is not None:
            if limit not in working.values:
                remedy = ": give height_m" if name == "tilt" else ""
                raise OutsideMethod(f"the table sets no limit on {name} for this structure{remedy}")
            ratios[f"{{{name}}}/{{{limit}}}"] = working.given(name, value) / working[limit]
    if ratios:
        working.step("utilisation", f"max({', '.join(ratios)})", max(ratios.values()))
    return working


def limits(footing: LoadedFooting, structure: StructureType) -> Limits:
    """The limits of one footing's structure on that footing's soil."""
    row, height = _ROW_OF.get(structure, "tower"), footing.options.building_height_m
    if height is None and row not in _DIFFERENTIAL:
        raise OutsideMethod(BUILDING_HEIGHT.doubt(structure=structure))
    working = Working("GB 50007 allowable deformation")
    table = allowable_deformation(structure=row, height_m=height, high_compressibility=_is_soft(working, footing))
    allowed = {name: table[name] for name in ("s_limit_mm", "differential_limit", "tilt_limit") if name in table.values}
    settlement = allowed.get("s_limit_mm") or working.use(GENERAL_SETTLEMENT)
    of_each = row in _DIFFERENTIAL
    return Limits(
        clause="Table 5.3.4",
        settlement_mm=settlement if of_each else None,
        mean_mm=None if of_each else settlement,
        differential=allowed.get("differential_limit"),
        tilt=allowed.get("tilt_limit"),
        working=working,
    )


def _is_soft(working: Working, footing: LoadedFooting) -> bool:
    """High compressibility allows more, so it has to be shown for all the soil within two widths of the base."""
    layers = [part.layer for part in footing.ground.between(footing.depth_m, footing.depth_m + 2 * footing.base.b)]
    least = min((1 + layer.e) / layer.Es_MPa if layer.e and layer.Es_MPa else 0.0 for layer in layers)
    return least > 0 and least >= working.use(HIGH_COMPRESSIBILITY)

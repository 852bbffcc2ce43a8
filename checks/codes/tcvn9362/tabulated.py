"""Soil values from the tables of TCVN 9362: strength and modulus (Annex B) and conventional resistance (Annex D)."""

from __future__ import annotations

from bisect import bisect_left
from typing import Literal

from loadpath.checks.arguments import needed, not_negative, note, positive, start, within
from loadpath.checks.codes.tcvn9362.classification import density, moisture
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.soil import COARSE, SANDS
from loadpath.checks.lookup import Row, held, interpolate, interpolate2
from loadpath.checks.working import Working, show

TabledSoil = Literal[
    "boulders", "cobbles", "gravel", "gravelly sand", "coarse sand", "medium sand", "fine sand", "silty sand",
    "sandy loam", "loam", "clay",
]  # fmt: skip

SANDY_LOAM_C = Constant(
    "TCVN9362.sandy_loam_c",
    (15.0, 11.0, 8.0),
    "Table B.2: c in kPa of sandy loam with I_s to 0.25, at e = 0.45 to 0.65",
    confirmed="TCVN 9362, Table B.2",
)
CLAYEY_LIMITS = Constant(
    "TCVN9362.annex_b_limits",
    (0.8, 0.05),
    "Annex B: least G and greatest organic content of the clayey soils",
    confirmed="TCVN 9362, B.3",
)
R0_MOIST_FINE_SAND = Constant(
    "TCVN9362.R0_moist_fine_sand",
    (300.0, 200.0),
    "Table D.1: R0 in kPa of moist fine sand, dense and medium dense",
    confirmed="TCVN 9362, Table D.1",
)
R0_COLLAPSIBLE = Constant(
    "TCVN9362.R0_collapsible",
    (((300.0, 150.0), (350.0, 180.0)), ((350.0, 180.0), (400.0, 200.0))),
    "Table D.3: R0 in kPa of sandy loam and loam, at 1.35 and 1.55 t/m³, dry and wet",
    confirmed="TCVN 9362, Table D.3; SP 22, Table Б.4",
)
R0_COMPACTED = Constant(
    "TCVN9362.R0_compacted",
    ((200.0, 250.0), (250.0, 300.0)),
    "Table D.3: R0 in kPa of compacted sandy loam and loam, at 1.60 and 1.70 t/m³",
    confirmed="TCVN 9362, Table D.3",
)
R0_FILL = Constant(
    "TCVN9362.R0_fill",
    ((250.0, 200.0, 180.0, 150.0), (180.0, 150.0, 120.0, 100.0), (150.0, 120.0, 120.0, 100.0),
     (120.0, 100.0, 100.0, 80.0)),
    "Table D.4: R0 in kPa of compacted fill, heaps, compacted tips and tips; sandy dry and wet, silty dry and wet",
    confirmed="TCVN 9362, Table D.4; SP 22, Table Б.9",
)  # fmt: skip
UNSETTLED_FILL = Constant(
    "TCVN9362.unsettled_fill",
    0.8,
    "Table D.4: factor for heaps and tips that have not settled",
    confirmed="TCVN 9362, Table D.4 note 3",
)

# Annex B: the first void ratio of a row, then c (kPa), φ (°) and E (MPa) in steps of 0.1.
_Entry = tuple[float, Row, Row, Row]
_SANDS: dict[str, _Entry] = {
    "gravelly sand": (0.45, (2, 1, 0), (43, 40, 38), (50, 40, 30)),
    "coarse sand": (0.45, (2, 1, 0), (43, 40, 38), (50, 40, 30)),
    "medium sand": (0.45, (3, 2, 1), (40, 38, 35), (50, 40, 30)),
    "fine sand": (0.45, (6, 4, 2, 0), (38, 36, 32, 28), (48, 38, 28, 18)),
    "silty sand": (0.45, (8, 6, 4, 2), (36, 34, 30, 26), (39, 28, 18, 11)),
}
_I_S_UP_TO = (0.25, 0.5, 0.75)  # of the three entries for each clayey soil
_CLAYEY: dict[str, tuple[_Entry, ...]] = {
    "sandy loam": (
        (0.45, (), (30, 29, 27), (32, 24, 16, 10, 7)),
        (0.45, (), (), (32, 24, 16, 10, 7)),
        (0.45, (), (), (32, 24, 16, 10, 7)),
    ),
    "loam": (
        (0.45, (47, 37, 31, 25, 22, 19), (26, 25, 24, 23, 22, 20), (34, 27, 22, 17, 14, 11)),
        (0.45, (39, 34, 28, 23, 18, 15), (24, 23, 22, 21, 19, 17), (32, 25, 19, 14, 11, 8)),
        (0.65, (25, 20, 16, 14, 12), (19, 18, 16, 14, 12), (17, 12, 8, 6, 5)),
    ),
    "clay": (
        (0.55, (81, 68, 54, 47, 41, 36), (21, 20, 19, 18, 16, 14), (28, 24, 21, 18, 15, 12)),
        (0.65, (57, 50, 43, 37, 32), (18, 17, 16, 14, 11), (21, 18, 15, 12, 9)),
        (0.65, (45, 41, 36, 33, 29), (15, 14, 12, 10, 7), (None, 15, 12, 9, 7)),
    ),
}
# Table D.1, dense and medium dense.
_R0_SANDS = {
    "coarse sand": dict.fromkeys(("slightly moist", "moist", "saturated"), (600.0, 500.0)),
    "medium sand": dict.fromkeys(("slightly moist", "moist", "saturated"), (500.0, 400.0)),
    "fine sand": {"slightly moist": (400.0, 300.0), "saturated": (300.0, 200.0)},
    "silty sand": {"slightly moist": (300.0, 250.0), "moist": (200.0, 150.0), "saturated": (150.0, 100.0)},
}
# Table D.2: R0 at I_s = 0 and 1, by void ratio.
_R0_CLAYEY = {
    "sandy loam": {0.5: (300, 300), 0.7: (250, 200)},
    "loam": {0.5: (300, 250), 0.7: (250, 180), 1.0: (200, 100)},
    "clay": {0.5: (600, 400), 0.6: (500, 300), 0.8: (300, 200), 1.1: (250, 100)},
}
_FILLS = ("compacted", "heap", "compacted tip", "tip")
_DRY_AND_WET = (0.5, 0.8)  # G: the columns of Tables D.3 and D.4
_NATURAL_DENSITIES, _COMPACTED_DENSITIES = (1.35, 1.55), (1.60, 1.70)  # t/m³, dry: the rows of Table D.3


def normative_values(
    *, soil: TabledSoil, e: float, I_s: float | None = None, G: float | None = None, organic: float = 0.0
) -> Working:
    """Tabulated cohesion, friction angle and modulus for preliminary design, TCVN 9362 Annex B.

    Args:
        soil: its name; the moduli hold for alluvial, deluvial and lacustrine soil
        e: void ratio
        I_s: liquidity index, for a clayey soil
        G: degree of saturation, for a clayey soil
        organic: organic content, as a fraction
    """
    positive(e=e)
    not_negative(G=G, organic=organic)
    working = start("Tabulated soil values", soil=soil, e=e, I_s=I_s, G=G)
    first, *rows = _SANDS.get(soil) or _clayey_entry(working, soil, I_s, G, organic)
    void_ratios = [first + 0.1 * step for step in range(len(rows[-1]))]
    if e > void_ratios[-1] + 1e-9:
        raise OutsideMethod(f"e = {show(e)} is outside Annex B, which ends at {void_ratios[-1]:g} for this {soil}")
    for name, row in zip(("c_kPa", "phi_deg", "E_MPa"), rows, strict=True):
        try:
            working.given(name, float(interpolate(max(e, first), void_ratios, row, "e", "Annex B")), "Annex B")
        except OutsideMethod:
            working.warn(f"{name} is not tabulated here for this {soil}: it has to be tested")
    working.given("k_tc", 1.1, "4.6.11")
    return working


def _clayey_entry(working: Working, soil: str, I_s: float | None, G: float | None, organic: float) -> _Entry:
    if soil not in _CLAYEY:
        raise OutsideMethod(f"Annex B has no values for {soil}")
    I_s, G = needed(f"Annex B for {soil}", I_s=I_s, G=G)
    least_G, most_organic = working.use(CLAYEY_LIMITS)
    if least_G > G or organic > most_organic:
        raise OutsideMethod(f"Annex B holds for clayey soil with G ≥ {least_G:g} and organics up to {most_organic:g}")
    if not 0 <= I_s <= _I_S_UP_TO[-1]:
        raise OutsideMethod(f"I_s = {show(I_s)} is outside Annex B, which covers 0 to {_I_S_UP_TO[-1]:g}")
    band = bisect_left(_I_S_UP_TO, I_s)
    first, c, phi, E = _CLAYEY[soil][band]
    return first, working.use(SANDY_LOAM_C) if (soil, band) == ("sandy loam", 0) else c, phi, E


def conventional_resistance(
    *,
    soil: TabledSoil,
    e: float | None = None,
    I_s: float | None = None,
    G: float | None = None,
    R0_kPa: float | None = None,
    b_m: float | None = None,
    h_m: float | None = None,
    gamma_II_above_kN_m3: float | None = None,
) -> Working:
    """Conventional resistance R0 of natural soil, and R for a footing's size, TCVN 9362 Annex D.

    Args:
        soil: its name
        e: void ratio
        I_s: liquidity index, for a clayey soil
        G: degree of saturation, for fine and silty sand
        R0_kPa: in place of the table's value; needed for coarse soil, and for gravelly or loose sand
        b_m: width of the base
        h_m: depth of the base
        gamma_II_above_kN_m3: mean unit weight above the base, where that is deeper than 2 m
    """
    positive(e=e, R0_kPa=R0_kPa)
    not_negative(G=G)
    working = start("Conventional resistance", soil=soil, e=e, I_s=I_s, G=G, R0_kPa=R0_kPa)
    if R0_kPa is None and soil in _R0_CLAYEY:
        e, I_s = needed(f"Table D.2 for {soil}", e=e, I_s=I_s)
        table = _R0_CLAYEY[soil]
        R0 = interpolate2(e, I_s, list(table), (0, 1), list(table.values()), ("e", "I_s"), "Table D.2")
        working.given("R0_kPa", float(R0), "Table D.2")
    elif R0_kPa is None:
        working.given("R0_kPa", _sand_R0(working, soil, e, G), "Table D.1")
    correct_for_size(working, soil, b_m, h_m, gamma_II_above_kN_m3)
    return working


def _sand_R0(working: Working, soil: str, e: float | None, G: float | None) -> float:
    if soil not in _R0_SANDS:
        raise OutsideMethod(f"R0 of {soil} is not tabulated here: give R0_kPa")
    state = working.given("density", density(soil, *needed(f"Table D.1 for {soil}", e=e)), "Table 5")
    if state == "loose":
        raise OutsideMethod(f"loose {soil} is outside Table D.1: give R0_kPa")
    wetness = "saturated"
    if soil in ("fine sand", "silty sand"):
        wetness = working.given("moisture", moisture(working, *needed(f"Table D.1 for {soil}", G=G)), "Table 4")
    dense, medium = _R0_SANDS[soil].get(wetness) or working.use(R0_MOIST_FINE_SAND)
    return dense if state == "dense" else medium


def correct_for_size(
    working: Working, soil: str, b_m: float | None, h_m: float | None, gamma_above_kN_m3: float | None
) -> None:
    """Add `R_kPa` to a working that holds `R0_kPa`, where a size is given."""
    if b_m is None and h_m is None:
        return
    b, h = needed("the correction for size", b_m=b_m, h_m=h_m)
    positive(b_m=b, gamma_II_above_kN_m3=gamma_above_kN_m3)
    not_negative(h_m=h)
    note(working, b_m=b, h_m=h)
    granular = soil in COARSE + SANDS
    k1 = working.given("k1", 0.125 if granular and soil != "silty sand" else 0.05, "Annex D")
    widened = working["R0_kPa"] * (1 + k1 * (b - 1))
    if h <= 2:
        working.step("R_kPa", "{R0_kPa}·(1 + {k1}·({b_m} - 1))·({h_m} + 2)/4", widened * (h + 2) / 4, "(D.1)")
        return
    (gamma,) = needed("a base deeper than 2 m", gamma_II_above_kN_m3=gamma_above_kN_m3)
    note(working, gamma_II_above_kN_m3=gamma)
    k2 = working.given("k2", 0.25 if granular else 0.20 if soil in ("sandy loam", "loam") else 0.15, "Annex D")
    formula = "{R0_kPa}·(1 + {k1}·({b_m} - 1)) + {k2}·{gamma_II_above_kN_m3}·({h_m} - 2)"
    working.step("R_kPa", formula, widened + k2 * gamma * (h - 2), "(D.2)")


def collapsible_resistance(
    *,
    soil: Literal["sandy loam", "loam"],
    dry_density_t_m3: float,
    G: float | None = None,
    compacted: bool = False,
    b_m: float | None = None,
    h_m: float | None = None,
    gamma_II_above_kN_m3: float | None = None,
) -> Working:
    """Conventional resistance R0 of collapsible soil, TCVN 9362 Table D.3.

    Args:
        soil: its name
        dry_density_t_m3: density of the dry soil
        G: degree of saturation of soil that can never be wetted; leave it out where it can
        compacted: the soil has been compacted
        b_m: width of the base
        h_m: depth of the base
        gamma_II_above_kN_m3: mean unit weight above the base, where that is deeper than 2 m
    """
    within(0, 1, G=G)
    working = start("Conventional resistance of collapsible soil", soil=soil, dry_density_t_m3=dry_density_t_m3, G=G)
    row, names = int(soil == "loam"), ("dry_density_t_m3", "G")
    if compacted:
        R0 = interpolate(dry_density_t_m3, _COMPACTED_DENSITIES, working.use(R0_COMPACTED)[row], names[0], "Table D.3")
    else:
        wetness, table = held(1.0 if G is None else G, _DRY_AND_WET), working.use(R0_COLLAPSIBLE)[row]
        R0 = interpolate2(dry_density_t_m3, wetness, _NATURAL_DENSITIES, _DRY_AND_WET, table, names, "Table D.3")
    working.given("R0_kPa", R0, "Table D.3")
    correct_for_size(working, soil, b_m, h_m, gamma_II_above_kN_m3)
    return working


def fill_resistance(
    *,
    fill: Literal["compacted", "heap", "compacted tip", "tip"],
    material: Literal["sandy", "silty"],
    G: float,
    h_m: float,
    settled: bool,
    organic: float = 0.0,
) -> Working:
    """Conventional resistance R0 of fill, TCVN 9362 Table D.4.

    Args:
        fill: planned fill or a spoil heap that was compacted, an uncompacted heap, or a tip of soil and waste
        material: sandy (coarse to fine sand, slag) or silty (silty sand, clayey soil, ash)
        G: degree of saturation
        h_m: depth of the base
        settled: the fill has finished settling under its own weight
        organic: organic content, as a fraction
    """
    within(0, 1, G=G)
    within(0, 0.1, organic=organic)
    not_negative(h_m=h_m)
    working = start("Conventional resistance of fill", fill=fill, material=material, G=G, h_m=h_m)
    row = working.use(R0_FILL)[_FILLS.index(fill)]
    R0 = interpolate(held(G, _DRY_AND_WET), _DRY_AND_WET, row[:2] if material == "sandy" else row[2:], "G", "Table D.4")
    working.given("R0_kPa", R0, "Table D.4")
    factor = working.given("k_unsettled", 1.0 if settled else working.use(UNSETTLED_FILL))
    working.step("R_kPa", "{R0_kPa}·{k_unsettled}·(min({h_m}, 2) + 2)/4", R0 * factor * (min(h_m, 2) + 2) / 4)
    return working

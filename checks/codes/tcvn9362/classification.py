"""The name and state of a soil from its index tests (TCVN 9362 section 3)."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

import numpy as np

from loadpath.checks.arguments import not_negative, positive, same_length, start, within
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.soil import GAMMA_WATER, SANDS
from loadpath.checks.working import Working

GRADING = Constant(
    "TCVN9362.grading",
    ((200.0, 50.0), (10.0, 50.0), (2.0, 50.0), (2.0, 25.0), (0.5, 50.0), (0.25, 50.0), (0.1, 75.0)),
    "Table 2: sieve in mm and percentage coarser, for boulders, cobbles, gravel, gravelly, coarse, medium, fine sand",
    confirmed="TCVN 9362, Table 2",
)
MOISTURE = Constant(
    "TCVN9362.moisture",
    (0.5, 0.8),
    "Table 4: greatest G of slightly moist and of moist soil",
    confirmed="TCVN 9362, Table 4",
)
PLASTICITY = Constant(
    "TCVN9362.plasticity",
    (0.01, 0.07, 0.17),
    "Table 6: I_p that bound sandy loam, loam and clay",
    confirmed="TCVN 9362, Table 6",
)
MUD = Constant(
    "TCVN9362.mud_e",
    (0.9, 1.0, 1.5),
    "Table 9: least e of a mud of sandy loam, loam and clay",
    confirmed="TCVN 9362, Table 9",
)
COLLAPSE = Constant(
    "TCVN9362.collapse_screening",
    ((0.10, 0.10), (0.14, 0.17), (0.22, 0.24)),
    "Table 10: I_p up to which, and index s below which, a soil may be collapsible",
    confirmed="TCVN 9362, Table 10",
)
COLLAPSE_G = Constant(
    "TCVN9362.collapse_G", 0.8, "Table 10: G below which a soil may be collapsible", confirmed="TCVN 9362, 3.13"
)
COLLAPSIBLE = Constant(
    "TCVN9362.collapsible_from",
    0.01,
    "section 3: least strain on wetting of a collapsible soil",
    confirmed="TCVN 9362, 3.14, 5.1",
)
SWELLING = Constant("TCVN9362.swelling_from", 0.04, "section 3: least free swell of a swelling soil")
ORGANIC = Constant(
    "TCVN9362.organic",
    (0.03, 0.05, 0.10, 0.25, 0.40, 0.60),
    "Table 12: organic content above which there are traces (sand, clay), slightly, medium and very peaty soil, peat",
    confirmed="TCVN 9362, Table 12",
)

PLASTIC_SOILS = ("sandy loam", "loam", "clay")
_BY_GRADING = ("boulders", "cobbles", "gravel", *SANDS)
# Table 5: the void ratios between which a sand is medium dense.
_MEDIUM_DENSE = {"fine sand": (0.60, 0.75), "silty sand": (0.60, 0.80)}
_MEDIUM_DENSE_COARSER = (0.55, 0.70)
_CONSISTENCIES = ("semi-hard", "stiff-plastic", "soft-plastic", "fluid-plastic", "fluid")
_CONSISTENCY_UP_TO = (0.25, 0.5, 0.75, 1.0)  # Table 7: I_s
_ORGANIC_NAMES = ("none", "traces", "slightly peaty", "medium peaty", "very peaty", "peat")
# A greater water content must have been written in percent. Only peat holds many times its own weight.
_WETTEST_SOIL, _WETTEST_PEAT = 5, 20
_MOST_SATURATION = 1.05  # G cannot exceed 1, but for the scatter of the tests


def classify(
    *,
    W: float | None = None,
    W_L: float | None = None,
    W_p: float | None = None,
    gamma_kN_m3: float | None = None,
    gamma_s_kN_m3: float | None = None,
    e: float | None = None,
    sieves_mm: Sequence[float] = (),
    coarser_percent: Sequence[float] = (),
    organic: float | None = None,
    free_swell: float | None = None,
    delta_collapse: float | None = None,
) -> Working:
    """Name and state of a soil from its index tests, TCVN 9362 section 3.

    Args:
        W: natural water content, as a fraction
        W_L: liquid limit, as a fraction
        W_p: plastic limit, as a fraction
        gamma_kN_m3: natural unit weight
        gamma_s_kN_m3: unit weight of the particles
        e: void ratio, where it is not to be found from the unit weights
        sieves_mm: sieve sizes
        coarser_percent: share of the dry mass that is coarser than each sieve
        organic: organic content, as a fraction
        free_swell: strain on soaking without load
        delta_collapse: tested strain on wetting under load
    """
    fractions = {"W": W, "W_L": W_L, "W_p": W_p}
    not_negative(**fractions)
    if max(W_L or 0, W_p or 0) > _WETTEST_SOIL or (W or 0) > (_WETTEST_PEAT if organic else _WETTEST_SOIL):
        raise OutsideMethod("water contents are fractions: write 0.27 for 27 %")
    positive(gamma_kN_m3=gamma_kN_m3, gamma_s_kN_m3=gamma_s_kN_m3, e=e)
    within(0, 1, organic=organic, free_swell=free_swell, delta_collapse=delta_collapse)
    working = start("Soil classification", **fractions, gamma_kN_m3=gamma_kN_m3, gamma_s_kN_m3=gamma_s_kN_m3, e=e)
    given = len(working.steps)
    _indices(working)
    soil = _name(working, sieves_mm, coarser_percent)
    if soil in PLASTIC_SOILS:
        _clayey_state(working, soil)
    elif soil and "G" in working.values:
        working.given("moisture", moisture(working, working["G"]), "Table 4")
    if soil in SANDS and "e" in working.values:
        working.given("density", density(soil, working["e"]), "Table 5")
    if delta_collapse is not None:
        working.given("collapsible", delta_collapse >= working.use(COLLAPSIBLE))
    if free_swell is not None:
        working.given("swelling", free_swell >= working.use(SWELLING))
    if organic is not None:
        in_sand, in_clay, *peaty = working.use(ORGANIC)
        bounds = (in_clay if soil in PLASTIC_SOILS else in_sand, *peaty)
        working.given("organic", _ORGANIC_NAMES[bisect_left(bounds, organic)], "Table 12")
    if len(working.steps) == given:
        raise OutsideMethod("nothing to classify: give W_L and W_p for a clayey soil, or sieves_mm and coarser_percent")
    return working


def moisture(working: Working, G: float) -> str:
    return ("slightly moist", "moist", "saturated")[bisect_left(working.use(MOISTURE), round(G, 9))]


def density(sand: str, e: float) -> str:
    low, high = _MEDIUM_DENSE.get(sand, _MEDIUM_DENSE_COARSER)
    return "dense" if e < low else "medium dense" if e <= high else "loose"


def consistency(soil: str, I_s: float) -> str:
    if I_s < 0:
        return "hard"
    if soil == "sandy loam":
        return "plastic" if I_s <= 1 else "fluid"
    return _CONSISTENCIES[bisect_left(_CONSISTENCY_UP_TO, I_s)]


def _indices(working: Working) -> None:
    """Whatever follows from the values given. Rounding keeps 0.29 - 0.22 on its side of 0.07."""
    known = working.values.keys()
    if {"W_L", "W_p"} <= known:
        if working["W_L"] < working["W_p"]:
            raise OutsideMethod("the liquid limit W_L is below the plastic limit W_p")
        I_p = working.step("I_p", "{W_L} - {W_p}", round(working["W_L"] - working["W_p"], 9))
        if "W" in known and I_p > 0:
            working.step("I_s", "({W} - {W_p})/{I_p}", round((working["W"] - working["W_p"]) / I_p, 9))
    if "e" not in known and {"W", "gamma_kN_m3", "gamma_s_kN_m3"} <= known:
        e = round(working["gamma_s_kN_m3"] * (1 + working["W"]) / working["gamma_kN_m3"] - 1, 9)
        if e <= 0:
            raise OutsideMethod("the soil is heavier than its particles allow: check W and the two unit weights")
        working.step("e", "{gamma_s_kN_m3}·(1 + {W})/{gamma_kN_m3} - 1", e)
    if {"W", "e", "gamma_s_kN_m3"} <= known:
        G = working["W"] * working["gamma_s_kN_m3"] / (working["e"] * GAMMA_WATER)
        if working.step("G", "{W}·{gamma_s_kN_m3}/({e}·10)", G, "(2)") > _MOST_SATURATION:
            working.warn(f"the tests give a degree of saturation of {G:.2f}: check W and the unit weights")


def _name(working: Working, sieves_mm: Sequence[float], coarser_percent: Sequence[float]) -> str:
    """Coarse soils go by their grading whatever fills them; a sand must also have no plasticity."""
    graded = len(sieves_mm) or len(coarser_percent)
    plastic = ""
    if "I_p" in working.values:
        least, *bounds = working.use(PLASTICITY)
        plastic = PLASTIC_SOILS[bisect_left(bounds, working["I_p"])] if working["I_p"] >= least else ""
    if graded:
        rules = working.use(GRADING)[: 3 if plastic else None]
        for name, (sieve, share) in zip(_BY_GRADING, rules, strict=False):
            if _exceeds(sieves_mm, coarser_percent, sieve, share - 1e-9 if name == "fine sand" else share):
                if plastic:
                    working.given("filler", plastic, "Table 6")
                return working.given("soil", name, "Table 2")
    if plastic:
        return working.given("soil", plastic, "Table 6")
    return working.given("soil", "silty sand", "Table 2") if graded else ""


def _exceeds(sieves_mm: Sequence[float], coarser_percent: Sequence[float], sieve: float, share: float) -> bool:
    """Whether more than `share` is coarser than `sieve`, read on the usual logarithmic grading curve."""
    same_length(sieves_mm=sieves_mm, coarser_percent=coarser_percent)
    positive(sieves_mm=sieves_mm)
    within(0, 100, coarser_percent=coarser_percent)
    sizes, coarser = np.array(sorted(zip(sieves_mm, coarser_percent, strict=True))).T
    if (np.diff(coarser) > 0).any():
        raise OutsideMethod("coarser_percent is cumulative: it cannot be less on a finer sieve")
    exceeds = bool(np.interp(np.log(sieve), np.log(sizes), coarser) > share)
    if (sieve > sizes[-1] and exceeds) or (sieve < sizes[0] and not exceeds):
        raise OutsideMethod(f"the name of the soil depends on the share coarser than {sieve:g} mm: add that sieve")
    return exceeds


def _clayey_state(working: Working, soil: str) -> None:
    known = working.values.keys()
    if "I_s" in known:
        working.given("consistency", consistency(soil, working["I_s"]), "Table 7")
    if {"W", "e"} <= known:
        least_e = working.use(MUD)[PLASTIC_SOILS.index(soil)]
        working.given("mud", working["W"] > working["W_L"] and working["e"] >= least_e, "Table 9")
    if "G" in known:
        e_nh = working.step("e_nh", "{W_L}·{gamma_s_kN_m3}/10", working["W_L"] * working["gamma_s_kN_m3"] / 10, "(8)")
        s = working.step("s", "({e_nh} - {e})/(1 + {e})", (e_nh - working["e"]) / (1 + working["e"]), "(7)")
        rows = working.use(COLLAPSE)
        row = bisect_right([I_p for I_p, _ in rows], working["I_p"])
        suspect = working["G"] < working.use(COLLAPSE_G) and row < len(rows) and s < rows[row][1]
        working.given("suspected_collapsible", suspect, "Table 10")

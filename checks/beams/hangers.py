"""Stirrups that hang a secondary beam's force up into the top of the main beam."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

from loadpath.checks.beams.doubts import BEAM_STIRRUPS
from loadpath.checks.beams.shear import BARS_MM
from loadpath.checks.materials import bar_area
from loadpath.checks.reinforcement.limits import SLACK_MM, ratio
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import Working

CLOSEST_MM = 50.0  # concrete does not pass between stirrups that are closer


class Seat(NamedTuple):
    """Where the secondary beam meets the main one."""

    b1_mm: float  # the secondary beam's width
    h1_mm: float  # from its soffit down to the main beam's tension steel


def demand(working: Working, P_kN: float, strength_MPa: float, seat: Seat) -> None:
    """The area of steel, and the length beside each face in which it counts."""
    area = 1000 * working.given("P_kN", P_kN) / working.given("R_MPa", strength_MPa, "of the hangers")
    working.step("Ftr_mm2", "1000·{P_kN}/{R_MPa}", area)
    b1, h1 = working.given("b1_mm", seat.b1_mm), working.given("h1_mm", max(seat.h1_mm, 0.0))
    working.step("Str_mm", "3·{b1_mm} + 2·{h1_mm}", 3 * b1 + 2 * h1, "length of the zone")
    working.step("side_mm", "({Str_mm} − {b1_mm})/2", b1 + h1)


def count_needed(working: Working, stirrup_mm2: float, sides: int) -> tuple[int, int]:
    """In all, and on each side."""
    count = math.ceil(working["Ftr_mm2"] / stirrup_mm2 - 1e-12)
    return count, math.ceil(count / sides)


def widest_spacing(working: Working, per_side: int) -> float:
    """With the first stirrup at the face of the secondary beam."""
    return working["side_mm"] / max(per_side - 1, 1)


def check_hangers(
    working: Working, clause: str, sides: int, legs: int, bar_mm: float | None, per_side: int | None
) -> Verdict:
    """After `demand`. Where none are given, the ratio is that of the heaviest hangers that fit."""

    def rated(bar_mm: float, per_side: int) -> Verdict:
        count = working.given("stirrups", sides * per_side, f"{per_side} a side, with {legs} legs of {bar_mm:g} mm")
        area = working.given("stirrup_mm2", legs * bar_area(bar_mm))
        working.step("As_mm2", "{stirrups}·{stirrup_mm2}", count * area)
        return ratio(working, "ratio", "Ftr_mm2", "As_mm2", clause)

    least = least_hangers(working, sides, legs, bar_mm)
    if bar_mm and per_side:
        verdict = rated(bar_mm, per_side)
        if working.given("spacing_max_mm", widest_spacing(working, per_side)) < CLOSEST_MM - SLACK_MM:
            crowded = f"{per_side} hangers do not fit in {working['side_mm']:.0f} mm beside the secondary beam"
            verdict = replace(verdict, violations=(crowded,))
        if not verdict.fails:
            return verdict
    elif least:
        fitting = int((working["side_mm"] + SLACK_MM) // CLOSEST_MM) + 1
        doubt = BEAM_STIRRUPS.doubt(what="no hangers are given, so the ratio is that of the heaviest that would fit")
        verdict = replace(rated(max(least[0], BARS_MM[-1]), max(fitting, least[1])), doubts=(doubt,))
        working.given("spacing_max_mm", widest_spacing(working, least[1]), "of the hangers required")
    else:
        crowded = "the hanger stirrups that are needed do not fit beside the secondary beam"
        verdict = Verdict(None, working, clause, violations=(crowded,))
    return replace(verdict, fix=required(working, sides, legs, least))


def required(working: Working, sides: int, legs: int, least: tuple[float, int] | None) -> Fix:
    if least is None:
        return Fix(f"hang it with {math.ceil(working['Ftr_mm2'])} mm² in more legs, or with V-shaped bent bars")
    bar_mm, per_side = (
        working.given("required_hanger_mm", least[0]),
        working.given("required_hangers_per_side", least[1]),
    )
    where = "on each side of" if sides > 1 else "beside"
    return Fix(
        f"hangers required: {per_side} with {legs} legs of {bar_mm:g} mm {where} "
        f"the secondary beam, within {working['side_mm']:.0f} mm of its face, besides the stirrups for shear"
    )


def least_hangers(working: Working, sides: int, legs: int, thinnest_mm: float | None) -> tuple[float, int] | None:
    """The thinnest bar whose hangers fit, and their number on each side."""
    thinnest_mm = thinnest_mm or BARS_MM[0]
    for bar_mm in (thinnest_mm, *(bar for bar in BARS_MM if bar > thinnest_mm)):
        per_side = count_needed(working, legs * bar_area(bar_mm), sides)[1]
        if widest_spacing(working, per_side) >= CLOSEST_MM - SLACK_MM:
            return bar_mm, per_side
    return None

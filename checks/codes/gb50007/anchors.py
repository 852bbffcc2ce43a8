"""Pull-out of grouted anchors (GB 50007 8.6.3; provincial 12.6.4, which follows JGJ 120)."""

from __future__ import annotations

import math
from collections.abc import Sequence

from loadpath.checks.arguments import not_negative, note, positive, same_length, start, within
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.constants import Constant
from loadpath.checks.working import Working

GRADE_1_FACTOR = Constant("GB50007.anchor_grade_1", 1.8, "JGJ 120 4.7.2: K_t of an anchor of safety grade 1")
ROCK_ANCHOR = Constant(
    "GB50007.rock_anchor", 0.8, "8.6.3: factor on the bond of a rock anchor", confirmed="GB 50007, 8.6.3"
)
ROCK_ANCHOR_LENGTH = Constant(
    "GB50007.rock_anchor_length", 40.0, "8.6.1: least length of a rock anchor, in bar diameters"
)


def ground_anchor(
    *,
    horizontal_force_kN: float,
    inclination_deg: float,
    d_m: float,
    bond_length_m: float | Sequence[float],
    qsk_kPa: float | Sequence[float] | None = None,
    grade: int = 1,
    Kt: float | None = None,
) -> Working:
    """Pull-out of a ground anchor, provincial 12.6.4 and JGJ 120 4.7.

    Args:
        horizontal_force_kN: characteristic horizontal force on one anchor
        inclination_deg: of the anchor below the horizontal
        d_m: diameter of the grout
        bond_length_m: bonded length beyond the slip surface, or a list with one for each layer
        qsk_kPa: ultimate bond, or a list with one for each layer; leave it out to find the bond that is needed
        grade: safety grade, 1 to 3
        Kt: required factor, in place of the grade's
    """
    lengths = bond_length_m if isinstance(bond_length_m, Sequence) else [bond_length_m]
    bonds = qsk_kPa if qsk_kPa is None or isinstance(qsk_kPa, Sequence) else [qsk_kPa]
    same_length(bond_length_m=lengths, qsk_kPa=bonds)
    positive(d_m=d_m, bond_length_m=lengths, qsk_kPa=bonds)
    not_negative(horizontal_force_kN=horizontal_force_kN)
    within(0, 80, inclination_deg=inclination_deg)
    within(1, 3, grade=grade, Kt=Kt)
    working = start("Ground anchor", rules=rules(True), H_kN=horizontal_force_kN, alpha_deg=inclination_deg, d_m=d_m)
    Kt = working.given("Kt", Kt or {2: 1.6, 3: 1.4}.get(grade) or working.use(GRADE_1_FACTOR), "JGJ 120 4.7.2")
    pull = working.step(
        "Nk_kN", "{H_kN}/cos {alpha_deg}", horizontal_force_kN / math.cos(math.radians(inclination_deg))
    )
    shaft = math.pi * d_m * working.given("l_m", sum(lengths))
    working.step("qsk_required_kPa", "{Kt}·{Nk_kN}/(π·{d_m}·{l_m})", Kt * pull / shaft)
    if bonds is not None:
        bond = working.step(
            "qsk_mean_kPa", "Σ q_sk·l/{l_m}", sum(q * x for q, x in zip(bonds, lengths, strict=True)) / sum(lengths)
        )
        working.step("Rk_kN", "π·{d_m}·{l_m}·{qsk_mean_kPa}", shaft * bond, "12.6.4-2")
        working.step("utilisation", "{Kt}·{Nk_kN}/{Rk_kN}", Kt * pull / (shaft * bond))
    return working


def rock_anchor(
    *, d_m: float, l_m: float, f_kPa: float, Nt_kN: float | None = None, bar_mm: float | None = None
) -> Working:
    """Pull-out of a rock anchor in a footing, GB 50007 8.6.3.

    Args:
        d_m: diameter of the hole
        l_m: effective bonded length
        f_kPa: characteristic, not ultimate, bond between grout and rock
        Nt_kN: characteristic pull on one anchor, for a verdict
        bar_mm: diameter of the bar, which sets the least length
    """
    positive(d_m=d_m, l_m=l_m, f_kPa=f_kPa, bar_mm=bar_mm)
    not_negative(Nt_kN=Nt_kN)
    working = start("Rock anchor", rules=rules(False), d_m=d_m, l_m=l_m, f_kPa=f_kPa)
    note(working, Nt_kN=Nt_kN, k=working.use(ROCK_ANCHOR))
    resistance = working.step("Rt_kN", "{k}·π·{d_m}·{l_m}·{f_kPa}", working["k"] * math.pi * d_m * l_m * f_kPa, "8.6.3")
    ratios = {} if Nt_kN is None else {"{Nt_kN}/{Rt_kN}": Nt_kN / resistance}
    diameters = working.use(ROCK_ANCHOR_LENGTH)
    if bar_mm is None:
        working.warn(
            f"8.6.1 asks for {diameters:g} bar diameters, so the bar may be {1000 * l_m / diameters:.0f} mm at most"
        )
    else:
        working.given("bar_mm", bar_mm)
        least = working.step("l_min_m", f"{diameters:g}·{{bar_mm}}/1000", diameters * bar_mm / 1000, "8.6.1")
        if ratios or least > l_m:
            ratios["{l_min_m}/{l_m}"] = least / l_m
    if ratios:
        formula = max(ratios, key=ratios.__getitem__)
        working.step("utilisation", formula, ratios[formula])
    return working

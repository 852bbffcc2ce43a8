"""Piles in the ground, to EN 1997-1:2004, 7.6.2 and 7.6.3."""

from __future__ import annotations

import math
from collections.abc import Sequence
from statistics import fmean
from typing import Literal

import numpy as np

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.arguments import not_negative, note, positive, same_length, start, within
from loadpath.checks.codes.ec7.approaches import ON_ACTIONS, ON_SOIL, SETS, SOURCE, UPL, approaches
from loadpath.checks.codes.ec7.doubts import WEAKENED_PILES
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.soil import COARSE, SANDS, Layer
from loadpath.checks.inputs import Inputs
from loadpath.checks.piles.doubts import PILE_DESIGN
from loadpath.checks.piles.rules import Design, Resistance
from loadpath.checks.piles.shaft import PRECAST, Shaft, friction, section_of, under_toe
from loadpath.checks.settings import Settings
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt

Kind = Literal["driven", "bored", "cfa"]
_KINDS = ("driven", "bored", "cfa")
_MEANING = "tables A.6 to A.8, set {}: γ_b, γ_s, γ_t and γ_s,t of driven, bored and CFA piles"
ON_PILES = {
    design: Constant(f"EC7.pile_{name}", rows, _MEANING.format(name), confirmed=SOURCE)
    for design, name, rows in (
        ("DA1-1", "R1", ((1.0, 1.0, 1.0, 1.25), (1.25, 1.0, 1.15, 1.25), (1.1, 1.0, 1.1, 1.25))),
        ("DA1-2", "R4", ((1.3, 1.3, 1.3, 1.6), (1.6, 1.3, 1.5, 1.6), (1.45, 1.3, 1.4, 1.6))),
        ("DA2", "R2", ((1.1, 1.1, 1.1, 1.15),) * 3),
        ("DA3", "R3", ((1.0, 1.0, 1.0, 1.1),) * 3),
    )
}
IN_UPLIFT = Constant("EC7.pile_uplift", 1.4, "table A.16: divisor of a pile's tensile resistance", confirmed=SOURCE)
_COUNTS = (1, 2, 3, 4, 5, 7, 10)
XI_TESTS = Constant(
    "EC7.xi_tests",
    ((1.4, 1.3, 1.2, 1.1, 1.0, 1.0, 1.0), (1.4, 1.2, 1.05, 1.0, 1.0, 1.0, 1.0)),
    "table A.9: ξ1 and ξ2 for 1, 2, 3, 4, 5, 7 and 10 static tests",
    confirmed=SOURCE,
)
XI_PROFILES = Constant(
    "EC7.xi_profiles",
    ((1.4, 1.35, 1.33, 1.31, 1.29, 1.27, 1.25), (1.4, 1.27, 1.23, 1.2, 1.15, 1.12, 1.08)),
    "table A.10: ξ3 and ξ4 for 1, 2, 3, 4, 5, 7 and 10 profiles",
    confirmed=SOURCE,
)
MODEL_FACTOR = 1.4  # the standard recommends none; this is the UK's


def designs(settings: Settings, factors: LoadFactors) -> list[Design]:
    names, given = approaches((settings.keys["ground"] or {}).get("design_approach"))
    found = []
    for name in names:
        own = ON_ACTIONS[SETS[name].actions].on(settings.basis)
        found.append(Design(name, own, "uls", (own.ultimate.value[0][0], 1.0), (given,)))
    return [*found, Design("UPL", UPL.on(settings.basis), "uls", (1.0, 0.9), only_tension=True)]


def _factors(working: Working, design: str, kind: str) -> tuple[float, ...]:
    if design == "UPL":
        return (working.use(IN_UPLIFT),) * 4
    return working.use(ON_PILES[design])[_KINDS.index(kind)]


def _kind(shaft: Shaft) -> Kind:
    made = shaft.installation()
    return "driven" if made in PRECAST else "cfa" if made == "cfa" else "bored"


def _from_tests(working: Working, tests_kN: Sequence[float]) -> float:
    xi1, xi2 = (float(np.interp(len(tests_kN), _COUNTS, row)) for row in working.use(XI_TESTS))
    note(working, R_mean_kN=fmean(tests_kN), R_least_kN=min(tests_kN), xi1=xi1, xi2=xi2)
    formula = "min({R_mean_kN}/{xi1}, {R_least_kN}/{xi2})"
    return working.step("Rk_kN", formula, min(fmean(tests_kN) / xi1, min(tests_kN) / xi2), "(7.2)")


def _as_a_whole(design: str) -> None:
    if design == "DA3":
        raise OutsideMethod(
            "approach 3 factors the strength of the soil, so it cannot take a load test or Rck_kN: use approach 1 or 2"
        )


def _scaled(design: str) -> tuple[Doubt, ...]:
    return (WEAKENED_PILES.doubt(),) if design == "DA3" else ()


def _weakened(working: Working, layer: Layer, design: str, under_toe: bool) -> float:
    """The divisor that set M2 makes on a layer's resistance in approach 3, in the worse of its two conditions.

    Friction follows tan φ' or c_u, and the toe follows N_q or c_u.
    """
    if design != "DA3":
        return 1.0
    on_phi, _, on_cu = working.use(ON_SOIL["M2"])
    if not under_toe:
        return on_phi if layer.cu_kPa is None and layer.soil in (*SANDS, *COARSE) else max(on_phi, on_cu)
    if layer.is_rock or (layer.phi_deg is None and layer.cu_kPa is not None):
        return on_cu
    tan = math.tan(math.radians(layer.need("phi_deg")))
    whole, reduced = (math.exp(math.pi * t) * (t + math.hypot(1, t)) ** 2 for t in (tan, tan / on_phi))
    return max(whole / reduced, on_cu)


def _side(working: Working, shaft: Shaft, design: str) -> float:
    """Over rock, a layer that gives no friction needs none."""
    strata = [part for part in shaft.strata if part.layer.qs_kPa is not None or not shaft.toe_layer.is_rock]
    lengths, stresses = [p.thickness * shaft.slant for p in strata], [p.layer.need("qs_kPa") for p in strata]
    factors = [1 / _weakened(working, part.layer, design, False) for part in strata]
    return friction(working, "Rs_kN", "qs", lengths, stresses, factors)


def _in_compression(working: Working, qb_kPa: float, design: str, kind: str) -> float:
    """In a working that holds the section, `Rs_kN` and the model factor."""
    base = working.step("Rb_kN", "{qb_kPa}·{Ap_m2}", working.given("qb_kPa", qb_kPa) * working["Ap_m2"])
    on_base, on_side, *_ = _factors(working, design, kind)
    force = base / working.given("gamma_b", on_base) + working["Rs_kN"] / working.given("gamma_s", on_side)
    formula = "({Rb_kN}/{gamma_b} + {Rs_kN}/{gamma_s})/{model_factor}"
    return working.step("Rcd_kN", formula, force / working["model_factor"], "7.6.2.3(8)")


def _in_tension(working: Working, design: str, kind: str) -> float:
    factor = working.given("gamma_st", _factors(working, design, kind)[3]) * working["model_factor"]
    return working.step("Rtd_kN", "{Rs_kN}/({gamma_st}·{model_factor})", working["Rs_kN"] / factor, "7.6.3.3")


def compression(shaft: Shaft, inputs: Inputs, design: str) -> Resistance:
    """The weight of the pile and the overburden at its toe are taken to cancel (7.6.2.1)."""
    if key := inputs.first_given("Rck_kN", "load_tests_kN"):
        _as_a_whole(design)
        working = Working("Resistance of a pile")
        whole = working.given("Rk_kN", inputs.get(key)) if key == "Rck_kN" else _from_tests(working, inputs.get(key))
        factor = working.given("gamma_t", _factors(working, design, _kind(shaft))[2])
        return Resistance(working.step("Rcd_kN", "{Rk_kN}/{gamma_t}", whole / factor), working, "7.6.2.2")
    working = shaft.start("Resistance of a pile")
    pressure, doubts = under_toe(working, shaft, lambda x: x.need("qb_kPa") / _weakened(working, x, design, True))
    _side(working, shaft, design)
    working.given("model_factor", inputs.assume("model_factor", MODEL_FACTOR, PILE_DESIGN))
    doubts = (*doubts, *_scaled(design))
    return Resistance(_in_compression(working, pressure, design, _kind(shaft)), working, "7.6.2.3", doubts=doubts)


def tension(shaft: Shaft, inputs: Inputs, design: str) -> Resistance:
    if tests := inputs.get("uplift_tests_kN"):
        _as_a_whole(design)
        whole = _from_tests(working := Working("Pull-out of a pile"), tests)
        factor = working.given("gamma_st", _factors(working, design, _kind(shaft))[3])
        return Resistance(working.step("Rtd_kN", "{Rk_kN}/{gamma_st}", whole / factor), working, "7.6.3.2")
    _side(working := shaft.start("Pull-out of a pile"), shaft, design)
    working.given("model_factor", inputs.assume("model_factor", MODEL_FACTOR, PILE_DESIGN))
    force = _in_tension(working, design, _kind(shaft)) + 0.9 * working.given("Gp_kN", shaft.buoyant_kN)
    working.step("with_weight_kN", "{Rtd_kN} + 0.9·{Gp_kN}", force)
    return Resistance(force, working, "7.6.3.3", doubts=_scaled(design))


def _against(working: Working, design: str, G_kN: float | None, Q_kN: float) -> None:
    if G_kN is not None:
        on_G, _, on_Q, _ = working.use(ON_ACTIONS["A2" if design == "DA1-2" else "A1"].ultimate)[0]
        note(working, G_kN=G_kN, Q_kN=Q_kN)
        force = working.step("Fcd_kN", f"{on_G:g}·{{G_kN}} + {on_Q:g}·{{Q_kN}}", on_G * G_kN + on_Q * Q_kN)
        positive(**{"the resistance": working["Rcd_kN"]})
        working.step("utilisation", "{Fcd_kN}/{Rcd_kN}", force / working["Rcd_kN"])


def pile(
    *,
    pile_type: Kind,
    l_m: Sequence[float],
    qs_kPa: Sequence[float],
    qb_kPa: float,
    model_factor: float,
    approach: Literal["DA1-1", "DA1-2", "DA2"],
    pile_side_m: float | None = None,
    pile_diameter_m: float | None = None,
    G_kN: float | None = None,
    Q_kN: float = 0.0,
) -> Working:
    """A pile from characteristic resistances of its layers, EN 1997-1 7.6.2.3(8) and 7.6.3.3.

    Args:
        pile_type: how it is made
        l_m: its length in each layer
        qs_kPa: characteristic friction of each layer
        qb_kPa: characteristic pressure under the toe
        model_factor: γ_Rd of the national annex
        approach: approach 1 needs both its combinations
        pile_side_m, pile_diameter_m: give one of the two
        G_kN, Q_kN: characteristic permanent and variable forces, to check
    """
    same_length(l_m=l_m, qs_kPa=qs_kPa)
    not_negative(l_m=l_m, qs_kPa=qs_kPa, qb_kPa=qb_kPa, G_kN=G_kN, Q_kN=Q_kN)
    within(1, 3, model_factor=model_factor)
    working = start("Resistance of a pile", approach=approach, model_factor=model_factor)
    section_of(working, pile_side_m, pile_diameter_m)
    friction(working, "Rs_kN", "qs", l_m, qs_kPa)
    _in_compression(working, qb_kPa, approach, pile_type)
    _in_tension(working, approach, pile_type)
    _against(working, approach, G_kN, Q_kN)
    return working


def pile_profiles(
    *,
    l_m: float,
    qb_kPa: Sequence[float],
    qs_kPa: Sequence[float],
    pile_side_m: float | None = None,
    pile_diameter_m: float | None = None,
    pile_type: Kind = "bored",
    approach: Literal["DA1-1", "DA1-2", "DA2"] = "DA1-1",
    xi3: float | None = None,
    xi4: float | None = None,
    gamma_b: float | None = None,
    gamma_s: float | None = None,
    G_kN: float | None = None,
    Q_kN: float = 0.0,
) -> Working:
    """A pile from several profiles of the ground, EN 1997-1 7.6.2.3(5).

    Args:
        l_m: its length
        qb_kPa: pressure under the toe, in each profile
        qs_kPa: mean friction along it, in each profile
        pile_side_m, pile_diameter_m: give one of the two
        pile_type: how it is made
        approach: approach 1 needs both its combinations
        xi3, xi4, gamma_b, gamma_s: those of a national annex, in place of the recommended ones
        G_kN, Q_kN: characteristic permanent and variable forces, to check
    """
    same_length(qb_kPa=qb_kPa, qs_kPa=qs_kPa)
    positive(l_m=l_m, qs_kPa=qs_kPa)
    not_negative(qb_kPa=qb_kPa, G_kN=G_kN, Q_kN=Q_kN)
    within(1, 3, xi3=xi3, xi4=xi4, gamma_b=gamma_b, gamma_s=gamma_s)
    section_of(working := start("A pile in several profiles", approach=approach, l_m=l_m), pile_side_m, pile_diameter_m)
    parts = np.column_stack([np.multiply(qb_kPa, working["Ap_m2"]), np.multiply(qs_kPa, working["u_m"] * l_m)])
    note(working, **{f"Rcal{number}_kN": total for number, total in enumerate(parts.sum(axis=1).tolist(), 1)})
    usual = [float(np.interp(len(parts), _COUNTS, row)) for row in working.use(XI_PROFILES)]
    mean = parts.mean(axis=0) / working.given("xi3", xi3 or usual[0])
    least = parts[parts.sum(axis=1).argmin()] / working.given("xi4", xi4 or usual[1])
    base, side = min(mean, least, key=sum).tolist()
    note(working, Rbk_kN=base, Rsk_kN=side)
    on_base, on_side, *_ = _factors(working, approach, pile_type)
    force = base / working.given("gamma_b", gamma_b or on_base) + side / working.given("gamma_s", gamma_s or on_side)
    working.step("Rcd_kN", "{Rbk_kN}/{gamma_b} + {Rsk_kN}/{gamma_s}", force, "(7.7)")
    _against(working, approach, G_kN, Q_kN)
    return working

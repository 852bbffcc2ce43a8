"""The checks of one plane of a gravity wall, each for its governing situation."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial

from loadpath.checks.codes.rd31.earth import record_earth
from loadpath.checks.codes.rd31.factors import (
    STABILITY_SCHEME,
    load_factor,
    note_load_factors,
    record_friction,
    record_margin,
)
from loadpath.checks.quay.doubts import key_needed
from loadpath.checks.quay.rules import FreeBody
from loadpath.checks.quay.site import Bed
from loadpath.checks.quay.situations import Situation
from loadpath.checks.quay.statics import LIFTS, TOPPLES, Balance, Contact, contact_pressure
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import Working

_FORMULAS = {
    "G_wall": "Σγ·A − w·A under water",
    "G_soil": "Σγ·A of the backfill resting on the wall",
    "H_residual": "∫w·(y_g − max(y, y_w)) dy",
    "U_residual": "u·b/2, and u under a rear overhang",
    "P_wave": "∫p dy",
    "P_rear": "∫p dy on the rear face",
    "U_wave": "the pressures at the two edges, joined under the plane",
    "Q_surcharge": "q on the wall",
}


def record_loads(situation: Situation, balance: Balance) -> Working:
    """Each unfactored load, by its size. A wave force is signed: a crest pushes and a trough pulls."""
    still, plane, working = situation.still, situation.still.plane, Working()
    working.given("level_m", plane.level)
    working.given("b_m", plane.width)
    working.given("water_level_m", float(still.water))
    if situation.wave:
        working.include(situation.wave.working)
    for push in situation.pushes:
        working.include(push.working, push.name.split()[0] + "_")
    if still.backfill and still.earth:
        record_earth(working, still.backfill, still.earth, plane.level)
        if not situation.surcharged:
            working.given("E_surcharge_kN_m", 0.0)
            working.given("M_surcharge_kNm_m", 0.0)
    for load in balance.loads:
        if not load.name.startswith("E_"):
            size = load.H if load.name == "P_wave" else -load.V if load.name[0] == "U" else abs(load.H) or load.V
            working.step(f"{load.name}_kN_m", _FORMULAS.get(load.name, ""), size + 0.0)
    working.values.setdefault("P_wave_kN_m", 0.0)
    working.given("pivot", balance.pivot)
    return working


def _design(situation: Situation) -> FreeBody:
    """Under factored loads, with the low factors on weights."""
    return FreeBody(situation, situation.balance.factored(partial(load_factor, situation.still.site, False)))


def _factored(situation: Situation, design: Balance) -> Working:
    working = record_loads(situation, design)
    note_load_factors(working, dict.fromkeys(load.nature for load in design.loads))
    working.step("H_d_kN_m", "|Σγ_f·H|", design.H)
    working.step("N_d_kN_m", "Σγ_f·V", design.N)
    return working


def _verdict(body: FreeBody, working: Working, formula: str, ratio: float | str) -> tuple[Verdict, FreeBody]:
    """`ratio` is a number, or the limit that is violated so that there is none."""
    if isinstance(ratio, str):
        return Verdict(None, working, STABILITY_SCHEME, body.situation.name, violations=(ratio,)), body
    return Verdict(working.step("utilisation", formula, ratio), working, STABILITY_SCHEME, body.situation.name), body


def _worst(bodies: Iterable[FreeBody], measure: Callable[[Balance], float]) -> FreeBody:
    """Where the wall lifts in some, the one in which it lifts most."""
    return max(bodies, key=lambda x: (True, -x.balance.N) if x.balance.N <= 0 else (False, measure(x.balance)))


def sliding(situations: Sequence[Situation]) -> tuple[Verdict, FreeBody]:
    body = situation, design, _ = _worst(map(_design, situations), lambda design: design.H / design.N)
    site, working = situation.still.site, _factored(situation, design)
    demand = record_margin(working, site) * design.H / record_friction(working, site, design.plane.is_base)
    formula = "{gamma_lc}·{gamma_n}·{H_d_kN_m}/({gamma_c}·{f}·{N_d_kN_m})"
    verdict = _verdict(body, working, formula, demand / design.N if design.N > 0 else LIFTS)[0]
    if demand > design.N > 0:
        more = math.ceil((demand - design.N) / design.factors[0])  # the first load is the wall's weight
        fix = Fix(f"add {more} kN/m of weight, net of buoyancy, above {design.plane.level:+.2f} m")
        verdict = replace(verdict, fix=fix)
    return verdict, body


def _tipping_share(design: Balance) -> float:
    tipping, restoring = design.moments
    return tipping / restoring if restoring > 0 else math.inf


def overturning(situations: Sequence[Situation]) -> tuple[Verdict, FreeBody]:
    bodies = list(map(_design, situations))
    situation, design, _ = _worst(bodies, _tipping_share)
    if design.N > 0 and _tipping_share(design) < 1:
        # An overhang can bring a wall down over the edge that the horizontal force points away from.
        backwards = [x for x in bodies if x.balance.eccentricity <= -x.balance.plane.width / 2]
        if backwards:
            situation, design, _ = min(backwards, key=lambda x: x.balance.eccentricity)
            design = replace(design, pivot="sea" if design.pivot == "land" else "land")
    body, working = FreeBody(situation, design), _factored(situation, design)
    working.given("pivot", design.pivot)
    working.step("M_t_kNm_m", "Σγ_f·M of the loads that tip", design.moments[0])
    working.step("M_r_kNm_m", "Σγ_f·M of the loads that restore", design.moments[1])
    ratio = record_margin(working, situation.still.site) * _tipping_share(design)
    formula = "{gamma_lc}·{gamma_n}·{M_t_kNm_m}/({gamma_c}·{M_r_kNm_m})"
    if design.N <= 0:
        return _verdict(body, working, formula, LIFTS)
    return _verdict(body, working, formula, TOPPLES if ratio == math.inf else ratio)


def sliding_under_bed(situations: Sequence[Situation]) -> tuple[Verdict, FreeBody]:
    site, plane = situations[0].still.site, situations[0].still.plane
    bed = site.need_bed()
    if bed.phi_subsoil_deg is None:
        raise key_needed("bed.phi_subsoil_deg", "the rubble bed may slide on the soil under it")
    factor = load_factor(site, False, "soil")
    rubble = factor * bed.gamma_submerged_kN_m3 * bed.thickness_m * (plane.width + bed.thickness_m)
    body = situation, design, _ = _worst(map(_design, situations), lambda design: design.H / (design.N + rubble))
    working = _factored(situation, design)
    note_load_factors(working, ["soil"])
    _record_bed(working, bed)
    working.step("G_bed_kN_m", f"{factor:g}" + "·{gamma_bed_kN_m3}·{t_m}·({b_m} + {t_m})", rubble)
    friction = math.tan(math.radians(working.given("phi_subsoil_deg", bed.phi_subsoil_deg)))
    demand = record_margin(working, site) * design.H / friction
    formula = "{gamma_lc}·{gamma_n}·{H_d_kN_m}/({gamma_c}·({N_d_kN_m} + {G_bed_kN_m})·tan {phi_subsoil_deg})"
    return _verdict(body, working, formula, demand / (design.N + rubble) if design.N > 0 else LIFTS)


def _record_bed(working: Working, bed: Bed) -> None:
    working.given("t_m", float(bed.thickness_m))
    working.given("gamma_bed_kN_m3", float(bed.gamma_submerged_kN_m3))


def _unfactored(
    situations: Sequence[Situation], measure: Callable[[Balance, Contact], float]
) -> tuple[FreeBody, Working]:
    """The worst of both positions of the surcharge. One that has no contact pressure is worse than any that has."""

    def rank(balance: Balance) -> tuple[int, float]:
        if balance.N <= 0:
            return 2, -balance.N
        contact = balance.contact
        return (0, measure(balance, contact)) if contact else (1, abs(balance.eccentricity))

    choices = ((s, position, balance) for s in situations for position, balance in s.positions.items())
    situation, position, balance = max(choices, key=lambda choice: rank(choice[2]))
    working = record_loads(situation, balance)
    if situation.surcharged:
        working.given("surcharge_position", position)
    working.step("N_kN_m", "ΣV", balance.N)
    working.step("M_t_kNm_m", "ΣM of the loads that tip", balance.moments[0])
    working.step("M_r_kNm_m", "ΣM of the loads that restore", balance.moments[1])
    if balance.N > 0:
        working.step("e_m", "{b_m}/2 − ({M_r_kNm_m} − {M_t_kNm_m})/{N_kN_m}", balance.eccentricity)
        record_contact(working)
    return FreeBody(situation, balance), working


def record_contact(working: Working) -> None:
    """From `N_kN_m`, `e_m` and `b_m` of the working. A resultant outside the base gives no pressure."""
    working.recalled("the core rule and the 45° spread through the bed follow RD 31.31.27-81")
    b, e = working["b_m"], working["e_m"]
    in_core = working.step("in_core", "|{e_m}| ≤ {b_m}/6", abs(e) <= b / 6)
    if contact := contact_pressure(working["N_kN_m"], e, b):
        working.step("b_contact_m", "{b_m}" if in_core else "3·({b_m}/2 − |{e_m}|)", contact.width)
        linear = "{N_kN_m}/{b_m}·(1 %s 6·|{e_m}|/{b_m})"
        working.step("sigma_max_kPa", linear % "+" if in_core else "2·{N_kN_m}/{b_contact_m}", contact.highest)
        working.step("sigma_min_kPa", linear % "−" if in_core else "", contact.lowest)


def resultant(situations: Sequence[Situation]) -> tuple[Verdict, FreeBody]:
    """In the core for the main combination, and within the contact for the others."""
    body, working = _unfactored(situations, lambda balance, _: abs(balance.eccentricity))
    if body.balance.N <= 0:
        return _verdict(body, working, "", LIFTS)
    share = 6 if body.situation.still.site.combination == "main" else 2
    ratio = working.step("utilisation", f"|{{e_m}}|/({{b_m}}/{share})", share * abs(working["e_m"]) / working["b_m"])
    violations = () if body.balance.contact else (TOPPLES,)
    return Verdict(ratio, working, STABILITY_SCHEME, body.situation.name, violations=violations), body


def _against(
    body: FreeBody, working: Working, name: str, allowable: float | None, key: str
) -> tuple[Verdict, FreeBody]:
    if name not in working.values:
        return _verdict(body, working, "", LIFTS if body.balance.N <= 0 else TOPPLES)
    if allowable is None:
        raise key_needed(f"bed.{key}", f"the pressure is {working[name]:.0f} kPa")
    working.given("allowable_kPa", float(allowable))
    return _verdict(body, working, f"{{{name}}}/{{allowable_kPa}}", working[name] / allowable)


def bed_pressure(situations: Sequence[Situation]) -> tuple[Verdict, FreeBody] | None:
    """None where the wall stands on the subsoil itself."""
    bed = situations[0].still.site.bed
    if bed and not bed.thickness_m:
        return None
    body, working = _unfactored(situations, lambda _, contact: contact.highest)
    return _against(body, working, "sigma_max_kPa", bed.allowable_kPa if bed else None, "allowable_kPa")


def under_bed(contact: Contact, bed: Bed) -> float:
    """The pressure on the subsoil, spread at 45° through the rubble."""
    spread = contact.highest * contact.width / (contact.width + 2 * bed.thickness_m)
    return spread + bed.gamma_submerged_kN_m3 * bed.thickness_m


def subsoil_pressure(situations: Sequence[Situation]) -> tuple[Verdict, FreeBody]:
    bed = situations[0].still.site.need_bed()
    body, working = _unfactored(situations, lambda _, contact: under_bed(contact, bed))
    if contact := body.balance.contact:
        _record_bed(working, bed)
        formula = "{sigma_max_kPa}·{b_contact_m}/({b_contact_m} + 2·{t_m}) + {gamma_bed_kN_m3}·{t_m}"
        working.step("sigma_under_bed_kPa", formula, under_bed(contact, bed))
    return _against(body, working, "sigma_under_bed_kPa", bed.subsoil_allowable_kPa, "subsoil_allowable_kPa")

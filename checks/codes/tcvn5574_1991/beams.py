"""Shear of a beam to TCVN 5574:1991. Equation numbers are those of the textbook that was followed."""

from __future__ import annotations

import math
from dataclasses import replace

from loadpath.checks.beams.rules import BentBars, Stirrups, Web
from loadpath.checks.codes.tcvn5574_1991.materials import K0, NAME, RA, RAD, RK, RN, TITLE, of_concrete, of_steel
from loadpath.checks.constants import Constant
from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.limits import SLACK_MM, at_least, at_most, ratio
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.reinforcement.strengths import Table
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working

K1_BEAM = 0.6
DEEP_SPACING: Table = Constant(
    f"{NAME}.deep_spacing", (3.0, 300.0), "stirrups in a beam over 450 mm deep: at most h over this, and this in mm"
)
MIDSPAN_SPACING: Table = Constant(
    f"{NAME}.midspan_spacing", (0.75, 500.0), "stirrups that strength does not need: at most this·h, and this in mm"
)
DEEP_STIRRUP = Constant(f"{NAME}.deep_stirrup_mm", 8.0, "least stirrup in a beam from 800 mm deep")
_LEAST_STIRRUP_MM = 6.0
_TWO_LEGS_MM = 350.0  # the widest web for stirrups of two legs
_DEEP_STIRRUP_FROM_MM = 800.0
_SHALLOW_MM = 450.0  # up to this depth, the next spacing holds in place of DEEP_SPACING
_SHALLOW_SPACING = (2.0, 150.0)


def web(working: Working, b: float, h: float, h0: float, grade: Concrete, steel: Steel, gamma_b: float) -> Web:
    Rn, Rk, k0 = (of_concrete(working, table, grade) for table in (RN, RK, K0))
    Rn, Rk, Rad = gamma_b * Rn, gamma_b * Rk, of_steel(working, RAD, steel)
    return recorded(
        working, Web(b_mm=b, h_mm=h, h0_mm=h0, compression=Rn, tension=Rk, stirrup_strength=Rad, strut_factor=k0)
    )


def recorded(working: Working, web: Web) -> Web:
    names = ("b_mm", "h_mm", "h0_mm", "Rn_MPa", "Rk_MPa", "Rad_MPa", "k0")
    for name, value in zip(names, vars(web).values(), strict=False):
        working.given(name, value)
    return web


def crushing(working: Working, web: Web) -> Verdict:
    limit = web.strut_factor * web.compression * web.b_mm * web.h0_mm / 1000
    working.step("Q_limit_kN", "{k0}·{Rn_MPa}·{b_mm}·{h0_mm}/1000", limit, "(9.34)")
    return ratio(working, "ratio_strut", "Q_kN", "Q_limit_kN", "(9.34)")


def shear(working: Working, web: Web, stirrups: Stirrups, midspan: bool, bent: BentBars | None) -> Verdict:
    alone = concrete_alone(working, web)
    together = with_stirrups(working, web, stirrups.area_mm2, stirrups.spacing_mm)
    formula, resistance = "max({Q_concrete_kN}, {Qdb_kN})", max(alone, together)
    if bent:
        strength = working.given("Rax_MPa", of_steel(working, RAD, bent.steel))
        force = (
            strength * working.given("Fx_mm2", bent.area_mm2) * _sine(working.given("alpha_deg", bent.angle_deg)) / 1000
        )
        formula += " + {Rax_MPa}·{Fx_mm2}·sin {alpha_deg}/1000"
        resistance += force
        working.warn("the layers of bent-up bars must begin 50 mm from the face, with gaps of at most umax")
    working.step("Qu_kN", formula, resistance)
    verdict = ratio(working, "ratio_inclined", "Q_kN", "Qu_kN", "(9.43)" if bent else "(9.36) to (9.42)")

    widest = working.given("spacing_limit_mm", spacing_limit(working, web, midspan))
    least = working.use(DEEP_STIRRUP) if web.h_mm > _DEEP_STIRRUP_FROM_MM - SLACK_MM else _LEAST_STIRRUP_MM
    if stirrups.legs < 3 and web.b_mm > _TWO_LEGS_MM + SLACK_MM:
        working.warn(f"a web over {_TWO_LEGS_MM:g} mm wide should have more than two legs")
    violations = (
        *at_most("the stirrups' spacing", stirrups.spacing_mm, widest),
        *at_least("the stirrups' diameter", stirrups.bar_mm, least),
    )
    return replace(verdict, violations=violations)


def concrete_alone(working: Working, web: Web, k1: float = K1_BEAM) -> float:
    force = working.given("k1", k1) * web.tension * web.b_mm * web.h0_mm / 1000
    return working.step("Q_concrete_kN", "{k1}·{Rk_MPa}·{b_mm}·{h0_mm}/1000", force, "(9.33)")


def with_stirrups(working: Working, web: Web, area_mm2: float, spacing_mm: float) -> float:
    flow = web.stirrup_strength * working.given("Fd_mm2", area_mm2, "all legs") / working.given("u_mm", spacing_mm)
    working.step("qd_N_per_mm", "{Rad_MPa}·{Fd_mm2}/{u_mm}", flow)
    working.step("C0_mm", "√(2·{Rk_MPa}·{b_mm}·{h0_mm}²/{qd_N_per_mm})", math.sqrt(2 * _moment(web) / flow))
    force = math.sqrt(8 * _moment(web) * flow) / 1000
    return working.step("Qdb_kN", "√(8·{Rk_MPa}·{b_mm}·{h0_mm}²·{qd_N_per_mm})/1000", force, "concrete and stirrups")


def spacing_for_strength(working: Working, web: Web, area_mm2: float) -> float:
    working.given("Fd_mm2", area_mm2, "all legs")
    spacing = web.stirrup_strength * area_mm2 * 8 * _moment(web) / (1000 * working["Q_kN"]) ** 2
    return working.step("ut_mm", "{Rad_MPa}·{Fd_mm2}·8·{Rk_MPa}·{b_mm}·{h0_mm}²/(1000·{Q_kN})²", spacing)


def spacing_limit(working: Working, web: Web, midspan: bool) -> float:
    """The lesser of umax and the detailing spacing. Q_concrete_kN must have been recorded."""
    Q, h = working["Q_kN"], web.h_mm
    if midspan and working["Q_concrete_kN"] >= Q:
        working.recalled(f"{TITLE}: the zone of close stirrups at a support is a quarter of the span")
        share, most = working.use(MIDSPAN_SPACING)
        limit = working.step("uct_mm", f"min({share:g}·{{h_mm}}, {most:g})", min(share * h, most), "detailing")
    else:
        parts, most = _SHALLOW_SPACING if h < _SHALLOW_MM + SLACK_MM else working.use(DEEP_SPACING)
        limit = working.step("uct_mm", f"min({{h_mm}}/{parts:g}, {most:g})", min(h / parts, most), "detailing")
    if not Q:
        return limit
    formula, clause = "1.5·{Rk_MPa}·{b_mm}·{h0_mm}²/(1000·{Q_kN})", "no crack passes between two stirrups"
    return min(limit, working.step("umax_mm", formula, 1.5 * _moment(web) / (1000 * Q), clause))


def bent_angle(h_mm: float) -> float:
    """The usual slope of bent-up bars: steeper in a deep beam, and flatter in a shallow one."""
    return 60.0 if h_mm > 800 + SLACK_MM else 45.0 if h_mm > 400 - SLACK_MM else 30.0


def bent_area(excess_kN: float, Rax_MPa: float, angle_deg: float) -> float:
    """Of one layer, for the shear that concrete and stirrups leave (9.43)."""
    return max(excess_kN, 0.0) * 1000 / (Rax_MPa * _sine(angle_deg))


def bent_bars_for(working: Working, web: Web, excess_kN: float, steel: Steel) -> tuple[float, float]:
    angle = bent_angle(web.h_mm)
    return bent_area(excess_kN, of_steel(working, RAD, steel), angle), angle


def hanger_strength(working: Working, steel: Steel) -> float:
    return of_steel(working, RA, steel)


def _moment(web: Web) -> float:
    return web.tension * web.b_mm * web.h0_mm**2


def _sine(angle_deg: float) -> float:
    return math.sin(math.radians(angle_deg))

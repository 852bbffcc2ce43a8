"""The laws of a section to EN 1992-1-1:2004, 3.1.7, 3.2.7 and 6.1."""

from __future__ import annotations

from loadpath.checks.codes.ec2.punching import ALPHA_CC, GAMMA_C, GAMMA_S
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.sections.laws import Laws
from loadpath.checks.working import Working

STRONGEST_MPA = 90.0


def laws(working: Working, fck: float, fyk: float, alpha_cc: float | None = None) -> Laws:
    """The parabola and rectangle of table 3.1, and steel with a level top branch."""
    if fck < 12:
        raise OutsideMethod(f"fck = {fck:.3g} MPa is below C12/15, where table 3.1 begins")
    if fck > STRONGEST_MPA:
        working.warn("table 3.1 ends at C90/105, whose values are used")
    fck = working.given("fck_MPa", min(fck, STRONGEST_MPA))
    alpha_cc = working.given("alpha_cc", alpha_cc or working.use(ALPHA_CC))
    gamma_c, gamma_s = working.given("gamma_c", working.use(GAMMA_C)), working.given("gamma_s", working.use(GAMMA_S))
    fcd = working.step("fcd_MPa", "{alpha_cc}·{fck_MPa}/{gamma_c}", alpha_cc * fck / gamma_c, "(3.15)")
    fyd = working.step("fyd_MPa", "{fyk_MPa}/{gamma_s}", working.given("fyk_MPa", fyk) / gamma_s, "3.2.7")
    peak, crushing, exponent = 0.002, 0.0035, 2.0
    if fck > 50:
        spare = ((STRONGEST_MPA - fck) / 100) ** 4
        crushing, exponent = (2.6 + 35 * spare) / 1000, 1.4 + 23.4 * spare
        peak = min((2 + 0.085 * (fck - 50) ** 0.53) / 1000, crushing)
    return Laws(
        strains=(0.0, working.given("eps_c2", peak, "table 3.1")),
        stresses=(0.0, fcd),
        exponent=exponent,
        crushing=working.given("eps_cu2", crushing, "table 3.1"),
        uniform=peak,
        tension_MPa=fyd,
        compression_MPa=fyd,
    )

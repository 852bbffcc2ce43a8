"""The laws of a section to SP 63.13330, 8.1.20 to 8.1.30. TCVN 5574:2018 has the same, with tables of its own."""

from __future__ import annotations

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.sections.laws import Laws
from loadpath.checks.working import Working

_PEAK, _CRUSHING, _RUPTURE = 0.002, 0.0035, 0.025


def laws(working: Working, Rb: float, gamma_b: float, Eb: float, Rs: float, Rsc: float) -> Laws:
    """The three-line law of the concrete, with its short-term strains."""
    strength = working.given("Rb_MPa", Rb) * working.given("gamma_b", gamma_b)
    if (elastic := 0.6 * strength / working.given("Eb_MPa", Eb)) >= _PEAK:
        raise OutsideMethod(f"Eb = {Eb:g} MPa is too low for concrete with Rb = {Rb:g} MPa")
    return Laws(
        strains=(0.0, elastic, _PEAK),
        stresses=(0.0, 0.6 * strength, strength),
        crushing=_CRUSHING,
        uniform=_PEAK,
        transition="linear",
        tension_MPa=working.given("Rs_MPa", Rs),
        compression_MPa=working.given("Rsc_MPa", Rsc),
        rupture=_RUPTURE,
    )

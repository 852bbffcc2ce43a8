"""The laws of a section to ACI 318M-19, 21.2.2, 22.2 and 22.4."""

from __future__ import annotations

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.sections.laws import ES_MPA, Laws, Reduction
from loadpath.checks.working import Working

_CRUSHING = 0.003
_MOST_SQUASH_STEEL_MPA = 550.0


def laws(working: Working, fc: float, fy: float, beta1: float | None = None, spiral: bool = False) -> Laws:
    """The stress block, with a φ that follows the strain of the farthest bar, and the cap on the axial force."""
    if working.given("fc_MPa", fc) < 17:
        working.warn("f'c is below the 17 MPa that 19.2.1.1 asks of structural concrete")
    if working.given("fy_MPa", fy) > 690:
        raise OutsideMethod(f"fy = {fy:g} MPa is above the 690 MPa that 20.2.2.4 allows")
    beta1 = working.given("beta1", beta1 or min(max(0.85 - 0.05 * (fc - 28) / 7, 0.65), 0.85), "22.2.2.4.3")
    edge, yielding = _CRUSHING * (1 - beta1), fy / ES_MPA
    phi, cap = (0.75, 0.85) if spiral else (0.65, 0.80)
    return Laws(
        strains=(edge, edge + 1e-12),
        stresses=(0.0, 0.85 * fc),
        crushing=_CRUSHING,
        uniform=_CRUSHING,
        tension_MPa=fy,
        compression_MPa=fy,
        reduction=Reduction(phi, 0.9, (yielding, yielding + 0.003), cap, min(fy, _MOST_SQUASH_STEEL_MPA)),
    )

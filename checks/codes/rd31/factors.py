"""Partial factors of the general condition γ_lc·F ≤ γ_c·R/γ_n, after SP 58.13330 and RD 31.31.27-81."""

from __future__ import annotations

from collections.abc import Iterable

from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.site import Site
from loadpath.checks.quay.statics import Nature
from loadpath.checks.working import Working

GAMMA_N = Constant("quay.gamma_n", (1.25, 1.2, 1.15, 1.1), "reliability factor of classes I to IV (SP 58.13330)")
GAMMA_LC = Constant("quay.gamma_lc", (1.0, 0.95, 0.95), "main, construction and special combinations (SP 58.13330)")
FRICTION = Constant("quay.friction", 0.5, "friction of concrete on rubble and on concrete (RD 31.31.27-81)")
_WEIGHTS = {
    "wall": Constant("quay.gamma_f_wall", (0.95, 1.05), "load factor of the wall's weight, low and high (SP 58.13330)"),
    "soil": Constant("quay.gamma_f_soil_weight", (0.9, 1.1), "load factor of soil weight, low and high (SP 58.13330)"),
}
_LOADS = {
    "earth": Constant("quay.gamma_f_earth", 1.2, "load factor of lateral earth pressure (SP 58.13330)"),
    "cargo": Constant("quay.gamma_f_surcharge", 1.3, "load factor of stored cargo (SP 58.13330)"),
    "ship": Constant("quay.gamma_f_ship", 1.2, "load factor of cranes and ships (SP 58.13330)"),
    "ice": Constant("quay.gamma_f_ice", 1.1, "load factor of ice (SP 58.13330)"),
    "water": Constant("quay.gamma_f_water", 1.0, "load factor of water and waves (SP 58.13330)"),
}
STABILITY_SCHEME = "RD 31.31.27-81 and SP 58.13330 (recalled)"


def load_factor(site: Site, heavy: bool, nature: Nature) -> float:
    """γ_f. Weights take their low factor unless `heavy`."""
    if site.design_soil_values and nature in ("soil", "earth"):
        return 1.0
    return _above_zero(_WEIGHTS[nature].value[heavy] if nature in _WEIGHTS else _LOADS[nature].value)


def _above_zero(factor: float) -> float:
    if factor <= 0:
        raise OutsideMethod("a factor of quay walls is set to zero under [constants]")
    return factor


def note_load_factors(working: Working, natures: Iterable[Nature]) -> None:
    for nature in natures:
        working.use(_WEIGHTS[nature]) if nature in _WEIGHTS else working.use(_LOADS[nature])


def record_margin(working: Working, site: Site) -> float:
    """γ_lc·γ_n/γ_c, by which the factored load must stay under the resistance."""
    working.recalled("the stability scheme follows RD 31.31.27-81 and SP 58.13330; SP 38 does not contain it")
    index = ("main", "construction", "special").index(site.combination)
    gamma_lc = working.given("gamma_lc", working.use(GAMMA_LC)[index])
    gamma_n = working.given("gamma_n", working.use(GAMMA_N)[site.structure_class - 1])
    return _above_zero(gamma_lc * gamma_n) / working.given("gamma_c", site.gamma_c)


def record_friction(working: Working, site: Site, is_base: bool) -> float:
    given = site.friction_base if is_base else site.friction_joint
    return working.given("f", _above_zero(working.use(FRICTION)) if given is None else given)

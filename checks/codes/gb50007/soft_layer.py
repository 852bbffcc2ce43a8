"""The soft underlying layer (GB 50007 5.2.7)."""

from __future__ import annotations

import math

from loadpath.checks.arguments import needed, not_negative, note, positive, start, within
from loadpath.checks.codes.gb50007.bearing import rules
from loadpath.checks.lookup import held, interpolate2
from loadpath.checks.working import Working, show

# Table 5.2.7: θ at z/b = 0.25 and 0.5, by the ratio of the moduli. The first row is provincial.
_RATIOS = (1, 3, 5, 10)
_ANGLES = ((4, 12), (6, 23), (10, 25), (20, 30))


def least_ratio(provincial: bool) -> float:
    """The ratio of the moduli at which the table begins."""
    return _RATIOS[0 if provincial else 1]


def soft_layer(
    *,
    b_m: float,
    z_m: float,
    Es1_over_Es2: float,
    pk_kPa: float,
    pc_kPa: float,
    pcz_kPa: float,
    l_m: float | None = None,
    fak_kPa: float | None = None,
    d_m: float | None = None,
    eta_d: float = 1.0,
    provincial: bool = False,
) -> Working:
    """Pressure on a soft underlying layer, GB 50007 5.2.7.

    Args:
        b_m: width of the base
        z_m: depth of the soft layer's top below the base
        Es1_over_Es2: compression modulus of the soil above it over its own
        pk_kPa: mean base pressure
        pc_kPa: effective overburden at the base
        pcz_kPa: effective overburden at the top of the soft layer
        l_m: length of the base; leave it out for a strip
        fak_kPa: characteristic bearing value of the soft layer, for a verdict
        d_m: depth of the base, with fak_kPa
        eta_d: depth factor of the soft layer
        provincial: use the provincial table, which begins at a ratio of 1 and not 3
    """
    positive(b_m=b_m, l_m=l_m, z_m=z_m, Es1_over_Es2=Es1_over_Es2, pk_kPa=pk_kPa, fak_kPa=fak_kPa)
    not_negative(pc_kPa=pc_kPa, d_m=d_m, **{"pcz_kPa - pc_kPa": pcz_kPa - pc_kPa})
    within(0, 5, eta_d=eta_d)
    b, length = (min(b_m, l_m), max(b_m, l_m)) if l_m else (b_m, None)
    working = start("Soft underlying layer", rules=rules(provincial), b_m=b, l_m=length, z_m=z_m)
    note(working, Es1_over_Es2=Es1_over_Es2, pk_kPa=pk_kPa, pc_kPa=pc_kPa, pcz_kPa=pcz_kPa)
    theta, first = 0.0, least_ratio(provincial)
    if Es1_over_Es2 < first - 1e-9:
        working.warn(
            f"Es1/Es2 = {show(Es1_over_Es2)} is below Table 5.2.7, which begins at {first}: no spread is taken"
        )
    elif z_m / b >= 0.25 - 1e-9:
        entry = held(Es1_over_Es2, _RATIOS), held(z_m / b, (0.25, 0.5))
        theta = interpolate2(*entry, _RATIOS, (0.25, 0.5), _ANGLES, ("Es1/Es2", "z/b"), "Table 5.2.7")
    working.given("theta_deg", float(theta), "Table 5.2.7")
    spread = working.step("spread_m", "2·{z_m}·tan {theta_deg}", 2 * z_m * math.tan(math.radians(theta)))
    pz, formula = max(pk_kPa - pc_kPa, 0) * b / (b + spread), "max({pk_kPa} - {pc_kPa}, 0)·{b_m}/({b_m} + {spread_m})"
    if length:
        pz, formula = pz * length / (length + spread), formula + "·{l_m}/({l_m} + {spread_m})"
    working.step("pz_kPa", formula, pz, "5.2.7")
    total = working.step("pz_plus_pcz_kPa", "{pz_kPa} + {pcz_kPa}", pz + pcz_kPa)
    if fak_kPa is not None:
        depth = needed("a verdict", d_m=d_m)[0] + z_m
        note(working, fak_kPa=fak_kPa, eta_d=eta_d, d_m=d_m)
        gamma = working.step("gamma_m_kN_m3", "{pcz_kPa}/({d_m} + {z_m})", pcz_kPa / depth)
        faz = fak_kPa + eta_d * gamma * max(depth - 0.5, 0)
        working.step("faz_kPa", "{fak_kPa} + {eta_d}·{gamma_m_kN_m3}·max({d_m} + {z_m} - 0.5, 0)", faz, "5.2.7")
        working.step("utilisation", "{pz_plus_pcz_kPa}/{faz_kPa}", total / faz)
    return working

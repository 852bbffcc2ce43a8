"""Ultimate capacity and sliding of a base (TCVN 9362, 4.7)."""

from __future__ import annotations

import math
from bisect import bisect_right

from loadpath.checks.arguments import given_not_negative, given_positive
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.pressure import OVERTURNS
from loadpath.checks.lookup import interpolate
from loadpath.checks.working import Working

K_CAPACITY = Constant(
    "TCVN9362.k_capacity", 1.2, "least reliability factor k_tc on the capacity, (20)", confirmed="TCVN 9362, 4.7.2"
)
K_SLIDING = Constant("TCVN9362.k_sliding", 1.2, "least factor against sliding, (32)", confirmed="TCVN 9362, 4.7.10")
SHAPE = Constant("TCVN9362.shape_factors", (-0.25, 1.5, 0.3), "n_γ, n_q and n_c are 1 + these/n, (E.1) to (E.3)")
N_GAMMA = Constant(
    "TCVN9362.N_gamma",
    (
        (0.20, 0.05),
        (0.60, 0.42, 0.12),
        (1.35, 1.02, 0.61, 0.21),
        (2.88, 2.18, 1.47, 0.82, 0.36),
        (5.87, 4.50, 3.18, 2.00, 1.05, 0.58),
        (12.39, 9.43, 6.72, 4.44, 2.63, 1.29, 0.95),
        (27.50, 20.58, 14.63, 9.79, 6.08, 3.38, 1.60),
        (66.01, 48.30, 33.84, 22.56, 14.18, 8.26, 4.30, 2.79),
        (177.61, 126.09, 86.20, 56.50, 32.26, 20.73, 11.26, 5.45, 5.22),
    ),
    "N_γ of SP 22.13330 Table 5.12 in place of the Annex E charts; rows φ = 5° to 45°, columns δ by 5°, then its limit",
    confirmed="SP 22, Table 5.12",
)
_PHI_ROWS = tuple(range(5, 50, 5))
_SUBSTITUTE = "SP 22.13330 Table 5.12"


def capacity_factors(*, phi_I_deg: float, delta_deg: float = 0.0) -> Working:
    """Capacity factors N_γ, N_q and N_c under an inclined load, in place of the charts of Annex E.

    Args:
        phi_I_deg: design angle of friction
        delta_deg: inclination of the load from the vertical
    """
    working = Working("TCVN 9362 capacity factors")
    given_not_negative(working, phi_I_deg=phi_I_deg, delta_deg=delta_deg)
    _factors(working)
    return working


def _factors(working: Working) -> tuple[float, float, float]:
    phi_deg, delta_deg = working["phi_I_deg"], working["delta_deg"]
    if phi_deg > _PHI_ROWS[-1]:
        raise OutsideMethod(f"φ = {phi_deg:g}° is outside {_SUBSTITUTE}, which ends at 45°")
    phi, delta = math.radians(phi_deg), math.radians(delta_deg)
    if delta > 0 and delta_deg >= _delta_limit(phi_deg):
        raise OutsideMethod(
            f"the load leans {delta_deg:.1f}°, so tan δ ≥ sin φ: formula (26) does not apply and sliding governs"
        )
    n_q, n_c = 1.0, 2 + math.pi
    if phi > 1e-9:
        w = math.asin(math.sin(delta) / math.sin(phi))
        lean = math.cos(delta) * (math.cos(delta) + math.sin(phi) * math.cos(w)) / (1 - math.sin(phi))
        n_q = lean * math.exp((math.pi - delta - w) * math.tan(phi))
        n_c = (n_q - 1) / math.tan(phi)
    return (
        working.step("N_gamma", "table({phi_I_deg}, {delta_deg})", _n_gamma(working, phi_deg, delta_deg), _SUBSTITUTE),
        working.step("N_q", "table({phi_I_deg}, {delta_deg})", n_q, _SUBSTITUTE),
        working.step("N_c", "({N_q} − 1)·cot {phi_I_deg}" if phi > 1e-9 else "2 + π", n_c, _SUBSTITUTE),
    )


def _delta_limit(phi_deg: float) -> float:
    return math.degrees(math.atan(math.sin(math.radians(phi_deg))))


def _n_gamma(working: Working, phi_deg: float, delta_deg: float) -> float:
    """Both bracketing rows are read at the same share of their limiting δ, and ln N_γ is linear between them."""
    table = working.use(N_GAMMA)
    share = delta_deg / _delta_limit(phi_deg) if delta_deg else 0.0

    def read(row: int) -> float:
        limit = _delta_limit(_PHI_ROWS[row])
        deltas = [*range(0, 5 * len(table[row]) - 5, 5), limit]
        return interpolate(share * limit, deltas, table[row], "δ", _SUBSTITUTE)

    if phi_deg <= _PHI_ROWS[0]:
        return read(0) * phi_deg / _PHI_ROWS[0]
    lower = min(bisect_right(_PHI_ROWS, phi_deg), len(_PHI_ROWS) - 1) - 1
    return read(lower) * (read(lower + 1) / read(lower)) ** ((phi_deg - _PHI_ROWS[lower]) / 5)


def _reduced_sides(working: Working, b_m: float, l_m: float | None, e_b_m: float, e_l_m: float) -> tuple[float, float]:
    given_positive(working, b_m=b_m, l_m=1.0 if l_m is None else l_m)
    given_not_negative(working, e_b_m=abs(e_b_m), e_l_m=abs(e_l_m))
    width = working.step("b_red_m", "{b_m} − 2·{e_b_m}", b_m - 2 * abs(e_b_m), "(22)")
    length = working.step("l_red_m", "{l_m} − 2·{e_l_m}", working["l_m"] - 2 * abs(e_l_m), "(23)")
    if min(width, length) <= 0:
        raise Unstable(OVERTURNS)
    return width, length


def _utilisation(working: Working, k_tc: float | None) -> None:
    given_positive(working, k_tc=working.use(K_CAPACITY) if k_tc is None else k_tc)
    if working["Phi_kN"] <= 0:
        raise Unstable("the soil has no capacity: it has no friction, cohesion or surcharge")
    working.step("utilisation", "{N_kN}·{k_tc}/{Phi_kN}", working["N_kN"] * working["k_tc"] / working["Phi_kN"], "(20)")


def capacity(
    *,
    b_m: float,
    l_m: float | None = None,
    h_m: float,
    N_kN: float,
    T_kN: float = 0.0,
    e_b_m: float = 0.0,
    e_l_m: float = 0.0,
    phi_I_deg: float,
    c_I_kPa: float,
    gamma_I_kN_m3: float,
    gamma_I_above_kN_m3: float,
    k_tc: float | None = None,
) -> Working:
    """Ultimate capacity of a base on uniform soil under an eccentric, inclined load (4.7.7).

    Args:
        b_m: side along the horizontal force; with no such force, the shorter side
        l_m: the other side; leave it out for a strip, whose forces are then per metre
        h_m: depth of the base on the side of the lower surcharge
        N_kN: factored vertical force, with the footing and the soil on it
        T_kN: factored horizontal force
        e_b_m: eccentricity along b
        e_l_m: eccentricity along l
        phi_I_deg: design angle of friction
        c_I_kPa: design cohesion
        gamma_I_kN_m3: effective unit weight below the base
        gamma_I_above_kN_m3: mean effective unit weight above the base
        k_tc: reliability factor, 1.2 if left out
    """
    working = Working("TCVN 9362 ultimate capacity")
    given_positive(working, N_kN=N_kN)
    given_not_negative(working, T_kN=abs(T_kN), h_m=h_m, phi_I_deg=phi_I_deg, c_I_kPa=c_I_kPa)
    given_not_negative(working, gamma_I_kN_m3=gamma_I_kN_m3, gamma_I_above_kN_m3=gamma_I_above_kN_m3)
    width, length = _reduced_sides(working, b_m, l_m, e_b_m, e_l_m)
    working.step("delta_deg", "atan({T_kN}/{N_kN})", math.degrees(math.atan(abs(T_kN) / N_kN)))
    factors = _factors(working)
    if l_m is None:
        shapes = [working.given(name, 1.0, "strip") for name in ("n_gamma", "n_q", "n_c")]
    else:
        n = working.step("n", "max({l_red_m}/{b_red_m}, 1)", max(length / width, 1.0))
        shapes = [
            working.step(name, f"1 {'−' if k < 0 else '+'} {abs(k):g}/{{n}}", 1 + k / n, "Annex E")
            for name, k in zip(("n_gamma", "n_q", "n_c"), working.use(SHAPE), strict=True)
        ]
    # A load with no horizontal part fails the ground across the shorter side, whichever was called b.
    across = width if T_kN or l_m is None else min(width, length)
    working.given("b_slip_m", across)
    terms = across * gamma_I_kN_m3, h_m * gamma_I_above_kN_m3, c_I_kPa
    working.step(
        "Phi_kN",
        "{b_red_m}·{l_red_m}·({N_gamma}·{n_gamma}·{b_slip_m}·{gamma_I_kN_m3}"
        " + {N_q}·{n_q}·{h_m}·{gamma_I_above_kN_m3} + {N_c}·{n_c}·{c_I_kPa})",
        width * length * sum(map(math.prod, zip(factors, shapes, terms, strict=True))),
        "(26)",
    )
    _utilisation(working, k_tc)
    return working


def strip_capacity(
    *,
    b_m: float,
    e_m: float,
    N_kN_m: float,
    T_kN_m: float,
    q_kPa: float,
    gamma_kN_m3: float,
    phi_deg: float,
    c_kPa: float,
) -> Working:
    """`Phi_kN_m`: the ultimate vertical load on one metre of a strip, with surcharge `q_kPa` beside it."""
    working = Working("TCVN 9362 ultimate capacity of a strip")
    given_positive(working, N_kN_m=N_kN_m)
    given_not_negative(
        working, T_kN_m=abs(T_kN_m), q_kPa=q_kPa, gamma_I_kN_m3=gamma_kN_m3, phi_I_deg=phi_deg, c_I_kPa=c_kPa
    )
    width, _ = _reduced_sides(working, b_m, None, e_m, 0.0)
    if phi_deg == 0 and c_kPa > 0:
        working.step("Phi_kN_m", "{b_red_m}·{p_u_kPa}", width * _undrained(working, abs(T_kN_m), width), "4.7.9")
        return working
    working.step("delta_deg", "atan({T_kN_m}/{N_kN_m})", math.degrees(math.atan(abs(T_kN_m) / N_kN_m)))
    n_gamma, n_q, n_c = _factors(working)
    working.step(
        "Phi_kN_m",
        "{b_red_m}·({N_gamma}·{b_red_m}·{gamma_I_kN_m3} + {N_q}·{q_kPa} + {N_c}·{c_I_kPa})",
        width * (n_gamma * width * gamma_kN_m3 + n_q * q_kPa + n_c * c_kPa),
        "(26)",
    )
    return working


def rock_capacity(
    *,
    b_m: float,
    l_m: float,
    R_rock_kPa: float,
    N_kN: float,
    e_b_m: float = 0.0,
    e_l_m: float = 0.0,
    k_tc: float | None = None,
) -> Working:
    """Ultimate capacity of a base on rock (4.7.3).

    Args:
        b_m: width of the base
        l_m: length of the base
        R_rock_kPa: design saturated compressive strength
        N_kN: factored vertical force, with the footing and the soil on it
        e_b_m: eccentricity along b
        e_l_m: eccentricity along l
        k_tc: reliability factor, 1.2 if left out
    """
    working = Working("TCVN 9362 capacity on rock")
    given_positive(working, N_kN=N_kN, R_rock_kPa=R_rock_kPa)
    width, length = _reduced_sides(working, b_m, l_m, e_b_m, e_l_m)
    working.step("Phi_kN", "{R_rock_kPa}·{b_red_m}·{l_red_m}", R_rock_kPa * width * length, "(21)")
    _utilisation(working, k_tc)
    return working


def undrained_capacity(
    *,
    b_m: float,
    l_m: float | None = None,
    q_kPa: float,
    c_I_kPa: float,
    N_kN: float | None = None,
    T_kN: float = 0.0,
    e_b_m: float = 0.0,
    e_l_m: float = 0.0,
    k_tc: float | None = None,
) -> Working:
    """Ultimate capacity on saturated, unconsolidated clay, where φ = 0 (4.7.9).

    Args:
        b_m: width of the base
        l_m: length of the base; leave it out for a strip, whose forces are then per metre
        q_kPa: surcharge on the side towards which the horizontal force points
        c_I_kPa: design undrained strength
        N_kN: factored vertical force, for a utilisation
        T_kN: factored horizontal force
        e_b_m: eccentricity along b
        e_l_m: eccentricity along l
        k_tc: reliability factor, 1.2 if left out
    """
    working = Working("TCVN 9362 undrained capacity")
    given_positive(working, c_I_kPa=c_I_kPa)
    given_not_negative(working, q_kPa=q_kPa, T_kN=abs(T_kN))
    area = math.prod(_reduced_sides(working, b_m, l_m, e_b_m, e_l_m))
    working.step("Phi_kN", "{b_red_m}·{l_red_m}·{p_u_kPa}", area * _undrained(working, abs(T_kN), area), "4.7.9")
    if N_kN is not None:
        given_positive(working, N_kN=N_kN)
        _utilisation(working, k_tc)
    return working


def _undrained(working: Working, shear: float, area: float) -> float:
    working.recalled("TCVN 9362 (31) is replaced by the exact plastic solution for an inclined load on clay")
    cohesion = working["c_I_kPa"]
    if working.given("tau_kPa", shear / area) > cohesion:
        raise Unstable("the horizontal force exceeds the undrained strength of the base, so the footing slides")
    a = working.step("a_rad", "asin({tau_kPa}/{c_I_kPa})", math.asin(shear / area / cohesion))
    limit = working["q_kPa"] + (1 + math.pi - a + math.cos(a)) * cohesion
    return working.step("p_u_kPa", "{q_kPa} + (1 + π − {a_rad} + cos {a_rad})·{c_I_kPa}", limit, "4.7.9")


def sliding(
    *, N_kN: float, driving_kN: float, contact_m2: float, phi_I_deg: float, c_I_kPa: float, passive_kN: float = 0.0
) -> Working:
    """Sliding on the base (4.7.10). For a wall, give forces and area per metre.

    Args:
        N_kN: vertical force, net of water pressure
        driving_kN: horizontal loads and active thrust
        contact_m2: area of the base in contact with the soil
        phi_I_deg: design angle of friction
        c_I_kPa: design cohesion
        passive_kN: passive thrust that may be relied on
    """
    working = Working("TCVN 9362 sliding")
    given_positive(working, N_kN=N_kN, driving_kN=driving_kN, contact_m2=contact_m2)
    given_not_negative(working, phi_I_deg=phi_I_deg, c_I_kPa=c_I_kPa, passive_kN=passive_kN)
    if phi_I_deg > 60:
        raise OutsideMethod(f"phi_I_deg = {phi_I_deg:g} is no angle of friction of soil or rock")
    working.recalled("TCVN 9362 (32): the holding force is N·tan φ + c·A + passive thrust")
    holding = N_kN * math.tan(math.radians(phi_I_deg)) + c_I_kPa * contact_m2 + passive_kN
    if holding <= 0:
        raise Unstable("nothing resists sliding: the soil has no friction or cohesion")
    working.step("holding_kN", "{N_kN}·tan {phi_I_deg} + {c_I_kPa}·{contact_m2} + {passive_kN}", holding)
    k = working.step("k", "{holding_kN}/{driving_kN}", holding / driving_kN, "(32)")
    working.step("utilisation", "{k_least}/{k}", working.given("k_least", working.use(K_SLIDING)) / k)
    return working

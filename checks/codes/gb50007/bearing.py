"""Base pressure and the characteristic bearing value f_a (GB 50007 5.2, and Appendix H of the provincial variant)."""

from __future__ import annotations

import math
from typing import Literal

from loadpath.checks.arguments import needed, not_negative, note, positive, start, within
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.lookup import held, interpolate
from loadpath.checks.working import Working
from loadpath.geometry.footprint import rectangle

SoilRow = Literal[
    "mud", "fill", "soft cohesive", "wet red clay", "red clay", "compacted silt", "compacted gravel", "clayey silt",
    "silt", "cohesive", "fine sand", "coarse",
    "recent loess", "loess", "wet loess", "saturated loess", "soft saturated loess", "fluid loess", "expansive",
]  # fmt: skip

EDGE_FACTOR = 1.2
ETA_WET_RED_CLAY = Constant("GB50007.eta_wet_red_clay", (0.0, 1.2), "Table 5.2.4: η_b, η_d of red clay, w/w_L > 0.8")
ETA_COMPACTED_GRAVEL = Constant(
    "GB50007.eta_compacted_gravel",
    (0.0, 2.0),
    "Table 5.2.4: η_b, η_d of compacted gravel",
    confirmed="second-hand: bbs.yantuchina.com, a provincial code",
)
_RECALLED_ETA = {"wet red clay": ETA_WET_RED_CLAY, "compacted gravel": ETA_COMPACTED_GRAVEL}
_ETA = {
    "mud": (0.0, 1.0), "fill": (0.0, 1.0), "soft cohesive": (0.0, 1.0), "red clay": (0.15, 1.4),
    "compacted silt": (0.0, 1.5), "clayey silt": (0.3, 1.5), "silt": (0.5, 2.0), "cohesive": (0.3, 1.6),
    "fine sand": (2.0, 3.0), "coarse": (3.0, 4.4),
}  # fmt: skip
# With the depth from which the correction counts.
_PROVINCIAL_ETA = {
    "recent loess": (0.0, 1.0, 1.5), "loess": (0.2, 1.25, 1.5), "wet loess": (0.0, 1.1, 1.5),
    "saturated loess": (0.2, 1.25, 1.5), "soft saturated loess": (0.0, 1.1, 1.5), "fluid loess": (0.0, 1.0, 1.5),
    "expansive": (0.0, 1.0, 1.0),
}  # fmt: skip

# Table 5.2.5, for φ = 0 to 40° by 2°. Above 22° M_b is higher than its closed form, on purpose.
_SHEAR_FACTORS = {
    "Mb": (0, 0.03, 0.06, 0.10, 0.14, 0.18, 0.23, 0.29, 0.36, 0.43, 0.51, 0.61, 0.80, 1.10, 1.40, 1.90, 2.60, 3.40,
           4.20, 5.00, 5.80),
    "Md": (1.00, 1.12, 1.25, 1.39, 1.55, 1.73, 1.94, 2.17, 2.43, 2.72, 3.06, 3.44, 3.87, 4.37, 4.93, 5.59, 6.35, 7.21,
           8.25, 9.44, 10.84),
    "Mc": (3.14, 3.32, 3.51, 3.71, 3.93, 4.17, 4.42, 4.69, 5.00, 5.31, 5.66, 6.04, 6.45, 6.90, 7.40, 7.95, 8.55, 9.22,
           9.97, 10.80, 11.73),
}  # fmt: skip


def rules(provincial: bool) -> str:
    """The name of the rule set, which every result carries."""
    return "provincial" if provincial else "national"


def base_pressure(
    *,
    Fk_kN: float,
    Gk_kN: float,
    b_m: float,
    l_m: float,
    Mk_kNm: float = 0.0,
    Mk_l_kNm: float = 0.0,
    fa_kPa: float | None = None,
) -> Working:
    """Pressure under a rectangular base against f_a, GB 50007 5.2.1 and 5.2.2.

    Args:
        Fk_kN: characteristic force from the structure
        Gk_kN: weight of the footing and its backfill, less buoyancy
        b_m: side in the direction of Mk
        l_m: the other side
        Mk_kNm: moment at base level that moves the resultant along b
        Mk_l_kNm: moment that moves it along l
        fa_kPa: corrected bearing value
    """
    positive(b_m=b_m, l_m=l_m, fa_kPa=fa_kPa)
    working = start("Base pressure", rules=rules(False), Fk_kN=Fk_kN, Gk_kN=Gk_kN, Mk_kNm=Mk_kNm, b_m=b_m, l_m=l_m)
    N = Fk_kN + Gk_kN
    eccentricity = (Mk_l_kNm / N, Mk_kNm / N) if N > 0 else (0.0, 0.0)
    pressure = contact_pressure(rectangle(b_m, l_m), N, eccentricity)
    working.step("pk_kPa", "({Fk_kN} + {Gk_kN})/({b_m}·{l_m})", pressure.mean_kPa, "5.2.2")
    e = working.step("e_m", "|{Mk_kNm}|/({Fk_kN} + {Gk_kN})", abs(eccentricity[1]))
    formula = "{pk_kPa}·(1 + 6·{e_m}/{b_m})"
    if Mk_l_kNm:
        working.given("e_l_m", abs(eccentricity[0]))
        formula = "" if pressure.lifts_off else "{pk_kPa}·(1 + 6·{e_m}/{b_m} + 6·{e_l_m}/{l_m})"
    elif pressure.lifts_off:
        working.step("a_m", "{b_m}/2 - {e_m}", b_m / 2 - e)
        formula = "2·({Fk_kN} + {Gk_kN})/(3·{l_m}·{a_m})"
    working.step("pkmax_kPa", formula, pressure.max_kPa, "5.2.2")
    working.given("pkmin_kPa", pressure.min_kPa)
    if pressure.lifts_off:
        working.warn(f"the base lifts off: {pressure.contact:.0%} of it stays in contact")
    if fa_kPa is not None:
        mean = pressure.mean_kPa / working.given("fa_kPa", fa_kPa)
        edge = pressure.max_kPa / (EDGE_FACTOR * fa_kPa)
        note(working, mean_ok=mean <= 1, edge_ok=edge <= 1)
        working.step("utilisation", "max({pk_kPa}/{fa_kPa}, {pkmax_kPa}/(1.2·{fa_kPa}))", max(mean, edge), "5.2.1")
    return working


def corrected_bearing(
    *,
    fak_kPa: float,
    b_m: float,
    d_m: float,
    gamma_kN_m3: float,
    gamma_m_kN_m3: float,
    soil: SoilRow | None = None,
    eta_b: float | None = None,
    eta_d: float | None = None,
    d_ref_m: float | None = None,
    deep_plate_test: bool = False,
    provincial: bool = False,
) -> Working:
    """Bearing value f_a from f_ak, corrected for width and depth, GB 50007 5.2.4.

    Args:
        fak_kPa: characteristic bearing value
        b_m: shorter side of the base
        d_m: depth of the base; inside a basement, below its floor
        gamma_kN_m3: effective unit weight under the base
        gamma_m_kN_m3: mean effective unit weight above it
        soil: row of the table of η. Cohesive soil is soft where e or I_L reaches 0.85, red clay wet where w/w_L
            exceeds 0.8, and silt clayey from 10 % of clay; "fine sand" includes silty sand, and "coarse" all that
            is coarser. The rows of loess (wet above w = 24 %, fluid where e and I_L reach 1) and of expansive soil
            are provincial.
        eta_b: width factor, in place of the table's
        eta_d: depth factor, in place of the table's
        d_ref_m: depth from which the correction counts, in place of 0.5 m; provincial
        deep_plate_test: f_ak was measured at depth, so there is no depth term
        provincial: allow the rows of the provincial variant
    """
    positive(fak_kPa=fak_kPa, b_m=b_m)
    not_negative(d_m=d_m, gamma_kN_m3=gamma_kN_m3, gamma_m_kN_m3=gamma_m_kN_m3)
    within(0, 5, eta_b=eta_b, eta_d=eta_d)
    within(0.5, 5, d_ref_m=d_ref_m)
    working = start("Corrected bearing value", rules=rules(provincial or d_ref_m not in (None, 0.5)), soil=soil)
    note(working, fak_kPa=fak_kPa, gamma_kN_m3=gamma_kN_m3, gamma_m_kN_m3=gamma_m_kN_m3, d_m=d_m)
    table = (
        _factors(working, soil, provincial) if soil else (*needed("f_a without `soil`", eta_b=eta_b, eta_d=eta_d), 0.5)
    )
    eta_b = working.given("eta_b", table[0] if eta_b is None else eta_b, "Table 5.2.4")
    eta_d = working.given("eta_d", 0.0 if deep_plate_test else table[1] if eta_d is None else eta_d, "Table 5.2.4")
    d_ref = working.given("d_ref_m", d_ref_m or table[2])
    b = working.given("b_used_m", held(b_m, (3.0, 6.0)), "5.2.4: from 3 to 6 m")
    fa = fak_kPa + eta_b * gamma_kN_m3 * (b - 3) + eta_d * gamma_m_kN_m3 * max(d_m - d_ref, 0)
    formula = "{fak_kPa} + {eta_b}·{gamma_kN_m3}·({b_used_m} - 3) + {eta_d}·{gamma_m_kN_m3}·max({d_m} - {d_ref_m}, 0)"
    working.step("fa_kPa", formula, fa, "5.2.4")
    return working


def _factors(working: Working, soil: str, provincial: bool) -> tuple[float, ...]:
    if soil in _PROVINCIAL_ETA:
        if not provincial:
            raise OutsideMethod(f"Table 5.2.4 has no row for {soil}: give eta_b and eta_d, or ask for provincial rules")
        working.recalled(f"provincial 8.2.3: which row and formula are those of {soil} soil was inferred")
        return _PROVINCIAL_ETA[soil]
    return (*(working.use(_RECALLED_ETA[soil]) if soil in _RECALLED_ETA else _ETA[soil]), 0.5)


def shear_bearing(
    *,
    phi_k_deg: float,
    ck_kPa: float,
    b_m: float,
    d_m: float,
    gamma_kN_m3: float,
    gamma_m_kN_m3: float,
    sand: bool = False,
    e_m: float = 0.0,
) -> Working:
    """Bearing value f_a from shear strength, GB 50007 5.2.5.

    Args:
        phi_k_deg: friction angle of the soil within one width under the base
        ck_kPa: its cohesion
        b_m: shorter side of the base
        d_m: depth of the base
        gamma_kN_m3: effective unit weight under the base
        gamma_m_kN_m3: mean effective unit weight above it
        sand: the soil is a sand, so that a width under 3 m counts as 3 m
        e_m: eccentricity, which may not exceed 0.033 b
    """
    positive(b_m=b_m)
    not_negative(ck_kPa=ck_kPa, d_m=d_m, gamma_kN_m3=gamma_kN_m3, gamma_m_kN_m3=gamma_m_kN_m3)
    if abs(e_m) > 0.033 * b_m:
        raise OutsideMethod(f"5.2.5 holds for an eccentricity up to 0.033 b = {0.033 * b_m:.3g} m: use f_ak instead")
    working = start("Bearing value from shear strength", rules=rules(False), phi_k_deg=phi_k_deg, ck_kPa=ck_kPa)
    note(working, gamma_kN_m3=gamma_kN_m3, gamma_m_kN_m3=gamma_m_kN_m3, d_m=d_m)
    Mb, Md, Mc = (
        working.given(name, float(interpolate(phi_k_deg, range(0, 41, 2), row, "φ_k", "Table 5.2.5")), "Table 5.2.5")
        for name, row in _SHEAR_FACTORS.items()
    )
    b = working.given("b_used_m", held(b_m, (3.0 if sand else 0.0, 6.0)), "5.2.5")
    formula = "{Mb}·{gamma_kN_m3}·{b_used_m} + {Md}·{gamma_m_kN_m3}·{d_m} + {Mc}·{ck_kPa}"
    working.step("fa_kPa", formula, Mb * gamma_kN_m3 * b + Md * gamma_m_kN_m3 * d_m + Mc * ck_kPa, "5.2.5")
    return working


def rock_bearing(
    *,
    psi_r: float,
    frk_MPa: float | None = None,
    mean_MPa: float | None = None,
    std_MPa: float | None = None,
    n: int | None = None,
) -> Working:
    """Bearing value f_a of rock, GB 50007 5.2.6 and Appendix J.

    Args:
        psi_r: 0.5 for an intact rock mass, 0.2 to 0.5 for a fairly intact and 0.1 to 0.2 for a fairly broken one
        frk_MPa: characteristic saturated strength, in place of the three statistics
        mean_MPa: mean strength of the specimens
        std_MPa: their standard deviation
        n: their number, at least 6
    """
    within(0.1, 0.5, psi_r=psi_r)
    positive(frk_MPa=frk_MPa, mean_MPa=mean_MPa)
    not_negative(std_MPa=std_MPa)
    working = start("Bearing value of rock", rules=rules(False), psi_r=psi_r, frk_MPa=frk_MPa)
    if frk_MPa is None:
        mean, std, count = needed("rock without frk_MPa", mean_MPa=mean_MPa, std_MPa=std_MPa, n=n)
        if count < 6:
            raise OutsideMethod(f"Appendix J needs at least six specimens, not {count}")
        note(working, mean_MPa=mean, std_MPa=std, n=count)
        psi = 1 - (1.704 / math.sqrt(count) + 4.678 / count**2) * std / mean
        if psi <= 0:
            raise OutsideMethod("the strengths scatter too widely to give a characteristic value")
        working.step("psi", "1 - (1.704/√{n} + 4.678/{n}²)·{std_MPa}/{mean_MPa}", psi, "J.0.4")
        frk_MPa = working.step("frk_MPa", "{psi}·{mean_MPa}", psi * mean)
    fa = working.step("fa_MPa", "{psi_r}·{frk_MPa}", psi_r * frk_MPa, "5.2.6")
    working.step("fa_kPa", "1000·{fa_MPa}", 1000 * fa)
    return working


def ultimate_capacity(
    *,
    phi_k_deg: float,
    ck_kPa: float,
    b_m: float,
    d_m: float,
    gamma_kN_m3: float,
    gamma0_kN_m3: float,
    l_m: float | None = None,
    K: float = 3.0,
) -> Working:
    """Ultimate bearing capacity f_u, and f_a from it, provincial Appendix H.

    Args:
        phi_k_deg: friction angle
        ck_kPa: cohesion
        b_m: width of the base
        d_m: its depth
        gamma_kN_m3: effective unit weight under the base
        gamma0_kN_m3: mean effective unit weight above it
        l_m: length of the base; leave it out for a strip
        K: factor of safety, from 2 to 3
    """
    within(0, 50, phi_k_deg=phi_k_deg)
    within(2, 3, K=K)
    positive(b_m=b_m, l_m=l_m)
    not_negative(ck_kPa=ck_kPa, d_m=d_m, gamma_kN_m3=gamma_kN_m3, gamma0_kN_m3=gamma0_kN_m3)
    working = start("Ultimate capacity", rules=rules(True), phi_k_deg=phi_k_deg, ck_kPa=ck_kPa, d_m=d_m, K=K)
    note(working, gamma_kN_m3=gamma_kN_m3, gamma0_kN_m3=gamma0_kN_m3)
    short = min(b_m, l_m or b_m)
    ratio = working.given("b_over_l", short / max(b_m, l_m) if l_m else 0.0)
    b, tan = working.given("b_used_m", min(short, 6.0), "H.0.1: at most 6 m"), math.tan(math.radians(phi_k_deg))
    Nq = math.exp(math.pi * tan) * math.tan(math.radians(45 + phi_k_deg / 2)) ** 2
    working.step("Nq", "exp(π·tan {phi_k_deg})·tan²(45° + {phi_k_deg}/2)", Nq)
    Nc = working.step("Nc", "({Nq} - 1)·cot {phi_k_deg}", (Nq - 1) / tan if tan > 1e-6 else 2 + math.pi)
    Ng = working.step("N_gamma", "2·({Nq} + 1)·tan {phi_k_deg}", 2 * (Nq + 1) * tan)
    fu = Ng * working.step("zeta_gamma", "1 - 0.4·{b_over_l}", 1 - 0.4 * ratio) * b * gamma_kN_m3 / 2
    fu += Nq * working.step("zeta_q", "1 + {b_over_l}·tan {phi_k_deg}", 1 + ratio * tan) * gamma0_kN_m3 * d_m
    fu += Nc * working.step("zeta_c", "1 + {b_over_l}·{Nq}/{Nc}", 1 + ratio * Nq / Nc) * ck_kPa
    weight = "{N_gamma}·{zeta_gamma}·{b_used_m}·{gamma_kN_m3}/2"
    working.step("fu_kPa", weight + " + {Nq}·{zeta_q}·{gamma0_kN_m3}·{d_m} + {Nc}·{zeta_c}·{ck_kPa}", fu, "H.0.1")
    working.step("fa_kPa", "{fu_kPa}/{K}", fu / K)
    return working

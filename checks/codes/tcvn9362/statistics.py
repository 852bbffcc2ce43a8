"""Normative and design values from the tests on one soil unit (TCVN 9362 4.3 and Annex A).

Suffix I is for capacity checks and II for deformation checks.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from loadpath.checks.arguments import not_negative, positive, same_length, start, within
from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.working import Working

CONFIDENCE = Constant(
    "TCVN9362.confidence",
    (0.95, 0.85),
    "4.3: one-sided confidence for capacity and deformation",
    confirmed="TCVN 9362, 4.3.5",
)
CONFIDENCE_BRIDGE = Constant(
    "TCVN9362.confidence_bridge", (0.98, 0.90), "4.3: the same for bridges and culverts", confirmed="TCVN 9362, 15.3"
)
LEAST_TESTS = Constant(
    "TCVN9362.least_tests",
    6,
    "Annex A: least number of tests on one soil unit, and of shear tests at each pressure",
    confirmed="TCVN 9362, A.4",
)


def shear_tests(
    *,
    p_kPa: Sequence[float],
    tau_kPa: Sequence[float],
    bridge: bool = False,
    confidence_I: float | None = None,
    confidence_II: float | None = None,
) -> Working:
    """Design cohesion and friction angle from direct-shear tests, TCVN 9362 Annex A.

    Args:
        p_kPa: normal stress of each test on the soil unit
        tau_kPa: shear strength of each test
        bridge: use the confidence levels of bridges and culverts
        confidence_I: for capacity, in place of the code's 0.95
        confidence_II: for deformation, in place of the code's 0.85
    """
    same_length(p_kPa=p_kPa, tau_kPa=tau_kPa)
    not_negative(p_kPa=p_kPa, tau_kPa=tau_kPa)
    working = _counted("Design strength from shear tests", len(p_kPa))
    stress, count = min(Counter(p_kPa).items(), key=lambda pair: pair[1])
    if count < (least := working.use(LEAST_TESTS)) <= len(p_kPa):
        working.warn(f"the shear tests at {stress:g} kPa number {count}, where A.4 asks for {least:g} at each pressure")
    freedom = _fit(working, np.array(p_kPa, dtype=float), np.array(tau_kPa, dtype=float))
    working.step("phi_tc_deg", "atan({tan_phi_tc})", math.degrees(math.atan(working["tan_phi_tc"])))
    for state, t in _quantiles(working, freedom, bridge, confidence_I, confidence_II).items():
        c = working["c_tc_kPa"] - t * working["sigma_c_kPa"]
        tan = working["tan_phi_tc"] - t * working["sigma_tan_phi"]
        working.step(f"c_{state}_kPa", f"max({{c_tc_kPa}} - {{t_{state}}}·{{sigma_c_kPa}}, 0)", max(c, 0.0), "(A.7)")
        formula = f"atan(max({{tan_phi_tc}} - {{t_{state}}}·{{sigma_tan_phi}}, 0))"
        working.step(f"phi_{state}_deg", formula, math.degrees(math.atan(max(tan, 0.0))), "(A.7)")
    return working


def unit_weight_tests(
    *,
    gamma_kN_m3: Sequence[float],
    bridge: bool = False,
    confidence_I: float | None = None,
    confidence_II: float | None = None,
) -> Working:
    """Lower and upper design unit weights from tests, TCVN 9362 Annex A.

    Args:
        gamma_kN_m3: unit weight of each sample of the soil unit
        bridge: use the confidence levels of bridges and culverts
        confidence_I: for capacity, in place of the code's 0.95
        confidence_II: for deformation, in place of the code's 0.85
    """
    positive(gamma_kN_m3=gamma_kN_m3)
    working = _counted("Design unit weight", len(gamma_kN_m3))
    mean = _mean(working, gamma_kN_m3, "gamma_tc_kN_m3", "sigma_kN_m3")
    for state, t in _quantiles(working, len(gamma_kN_m3) - 1, bridge, confidence_I, confidence_II).items():
        rho = _accuracy(working, state, t)
        working.step(f"gamma_{state}_low_kN_m3", f"{{gamma_tc_kN_m3}}·(1 - {{rho_{state}}})", mean * (1 - rho))
        working.step(f"gamma_{state}_high_kN_m3", f"{{gamma_tc_kN_m3}}·(1 + {{rho_{state}}})", mean * (1 + rho))
    return working


def rock_tests(*, strengths_MPa: Sequence[float], bridge: bool = False, confidence_I: float | None = None) -> Working:
    """Design compressive strength of rock from tests, TCVN 9362 Annex A.

    Args:
        strengths_MPa: saturated uniaxial strength of each specimen
        bridge: use the confidence level of bridges and culverts
        confidence_I: in place of the code's 0.95
    """
    positive(strengths_MPa=strengths_MPa)
    working = _counted("Design strength of rock", len(strengths_MPa))
    mean = _mean(working, strengths_MPa, "R_tc_MPa", "sigma_MPa")
    rho = _accuracy(working, "I", _quantiles(working, len(strengths_MPa) - 1, bridge, confidence_I)["I"])
    working.step("R_I_MPa", "{R_tc_MPa}·(1 - {rho_I})", mean * (1 - rho), "(A.6)")
    return working


def _counted(title: str, count: int) -> Working:
    if count < 3:
        raise OutsideMethod(f"statistics need at least three tests, not {count}")
    working = start(title, n=count)
    if count < (least := working.use(LEAST_TESTS)):
        working.warn(f"a design value rests on {count} tests, where Annex A asks for {least:g}")
    return working


def _fit(working: Working, p: np.ndarray, tau: np.ndarray) -> int:
    """The line of least squares and its standard errors. Returns the degrees of freedom."""
    n, sum_p2 = len(p), float(p @ p)
    delta = n * sum_p2 - p.sum() ** 2
    if delta <= 1e-9 * n * sum_p2:
        raise OutsideMethod("the shear tests need at least two different normal stresses")
    tan = (n * (tau @ p) - tau.sum() * p.sum()) / delta
    c = tau.mean() - tan * p.mean()
    if tan < -1e-9:
        raise OutsideMethod("the shear strength falls as the normal stress rises: check the order of the values")
    if c < -1e-9 * tau.mean():
        working.warn(f"the shear tests give a cohesion of {c:.3g} kPa, so the line was fitted through the origin")
        working.given("c_tc_kPa", 0.0)
        tan = working.step("tan_phi_tc", "Στp/Σp²", (tau @ p) / sum_p2)
        sigma = working.step("sigma_tau_kPa", "√(Σ residual²/({n} - 1))", math.dist(p * tan, tau) / math.sqrt(n - 1))
        working.given("sigma_c_kPa", 0.0)
        working.step("sigma_tan_phi", "{sigma_tau_kPa}/√Σp²", sigma / math.sqrt(sum_p2))
        return n - 1
    working.step("Delta", "{n}·Σp² - (Σp)²", delta, "(A.5)")
    working.step("c_tc_kPa", "(Στ·Σp² - Σp·Στp)/{Delta}", max(c, 0.0), "(A.3)")
    working.step("tan_phi_tc", "({n}·Στp - Στ·Σp)/{Delta}", max(tan, 0.0), "(A.4)")
    sigma = math.dist(p * tan + c, tau) / math.sqrt(n - 2)
    working.step("sigma_tau_kPa", "√(Σ residual²/({n} - 2))", sigma, "(A.12)")
    working.step("sigma_c_kPa", "{sigma_tau_kPa}·√(Σp²/{Delta})", sigma * math.sqrt(sum_p2 / delta), "(A.10)")
    working.step("sigma_tan_phi", "{sigma_tau_kPa}·√({n}/{Delta})", sigma * math.sqrt(n / delta), "(A.11)")
    return n - 2


def _mean(working: Working, values: Sequence[float], name: str, deviation: str) -> float:
    working.recalled("TCVN 9362 Annex A: the standard deviation of unit weight and rock strength divides by n - 1")
    mean = working.step(name, "ΣA/{n}", float(np.mean(values)), "(A.1)")
    sigma = working.step(deviation, "√(Σ(A - mean)²/({n} - 1))", float(np.std(values, ddof=1)))
    working.step("v", f"{{{deviation}}}/{{{name}}}", sigma / mean, "(A.9)")
    return mean


def _accuracy(working: Working, state: str, t: float) -> float:
    rho = t * working["v"] / math.sqrt(working["n"])
    if rho >= 1:
        raise OutsideMethod("the tests scatter too widely to give a design value: split the soil unit or test more")
    return working.step(f"rho_{state}", f"{{t_{state}}}·{{v}}/√{{n}}", rho, "(A.8)")


def _quantiles(working: Working, freedom: int, bridge: bool, *chosen: float | None) -> dict[str, float]:
    """Student's t for limit state I, and for II where two confidence levels are passed."""
    from scipy.special import stdtrit

    quantiles = {}
    for index, (state, level) in enumerate(zip(("I", "II"), chosen, strict=False)):
        within(0.85, 0.99, **{f"confidence_{state}": level})
        level = level or working.use(CONFIDENCE_BRIDGE if bridge else CONFIDENCE)[index]
        t = float(stdtrit(freedom, level))
        quantiles[state] = working.step(f"t_{state}", f"t({level:g}; {freedom} degrees of freedom)", t, "Table A.1")
    return quantiles

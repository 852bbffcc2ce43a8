"""The `calc` method of EN 1992-1-1:2023."""

from __future__ import annotations

import math
from collections.abc import Callable

from loadpath.checks.codes.ec2_2023 import formulas
from loadpath.checks.codes.ec2_2023.edition import EDITION
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching.standalone import positive
from loadpath.checks.working import Working


def punching_ec2_2023(
    *,
    VEd_kN: float,
    cx_mm: float,
    cy_mm: float,
    dv_mm: float,
    fck_MPa: float,
    rho_l: float,
    D_lower_mm: float = 16.0,
    beta_e: float = 1.15,
    link_mm: float | None = None,
    rho_w: float | None = None,
    fywd_MPa: float | None = None,
    dv_out_mm: float | None = None,
) -> Working:
    """Punching at an inner rectangular column, to EN 1992-1-1:2023. Provisional.

    Args:
        VEd_kN: design punching force
        cx_mm, cy_mm: sides of the column
        dv_mm: shear-resisting effective depth
        fck_MPa: cylinder strength
        rho_l: ratio of the tension steel as a fraction: 0.01 is 1 %
        D_lower_mm: least upper sieve size of the coarsest aggregate
        beta_e: factor for the concentration of shear
        link_mm, rho_w, fywd_MPa: links: diameter, area of a leg over the plan area it serves, design yield strength
        dv_out_mm: dv less the links' cover, for the perimeter that is needed beyond them
    """
    positive(VEd_kN=VEd_kN, cx_mm=cx_mm, cy_mm=cy_mm, dv_mm=dv_mm, fck_MPa=fck_MPa, rho_l=rho_l, D_lower_mm=D_lower_mm)
    positive(beta_e=beta_e, link_mm=link_mm, rho_w=rho_w, fywd_MPa=fywd_MPa, dv_out_mm=dv_out_mm)
    working = Working(f"Punching, {EDITION.title}")
    b0 = 2 * (min(cx_mm, 3 * dv_mm) + min(cy_mm, 3 * dv_mm))
    b05, ddg = b0 + math.pi * dv_mm, formulas.roughness(working, fck_MPa, D_lower_mm)
    kpb, strength = formulas.concrete(working, b0, b05, dv_mm, fck_MPa, rho_l, ddg)
    stress = working.given("beta_e", beta_e) * working.given("VEd_kN", VEd_kN) * 1e3 / (b05 * dv_mm)
    working.step("tau_Ed_MPa", "{beta_e}·1000·{VEd_kN}/({b05_mm}·{dv_mm})", stress, "(8.92)")
    if not (link_mm or rho_w or fywd_MPa):
        working.step("utilisation", "{tau_Ed_MPa}/{tau_Rdc_MPa}", stress / strength, "8.4.3")
        return working
    if not (link_mm and rho_w and fywd_MPa):
        raise OutsideMethod("links need link_mm, rho_w and fywd_MPa together")
    steel = formulas.Steel(link_mm, rho_w, fywd_MPa)
    share, with_links = formulas.with_steel(working, stress, strength, kpb, dv_mm, ddg, steel)
    most = formulas.most(working, b0, dv_mm, strength, studs=False)
    if dv_out_mm:
        formulas.outer_perimeter(working, b05, dv_mm, dv_out_mm, share)
    formula = "{tau_Ed_MPa}/min({tau_Rdcs_MPa}, {tau_Rdmax_MPa})"
    working.step("utilisation", formula, float(stress / min(with_links, most)), "8.4.4")
    return working


METHODS: dict[str, Callable[..., Working]] = {"punching-ec2-2023": punching_ec2_2023}

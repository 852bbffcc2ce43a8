"""Beams to EN 1992-1-1:2004 in `loadpath calc`."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.arguments import within
from loadpath.checks.beams.standalone import section_of, service_of, shear_of, steel_for
from loadpath.checks.codes.ec2 import bending, service, shear
from loadpath.checks.codes.ec2.sections import laws
from loadpath.checks.sections.laws import Materials
from loadpath.checks.working import Working


def flexure_ec2(
    *,
    M_kNm: float,
    b_mm: float,
    d_mm: float,
    fck_MPa: float,
    fyk_MPa: float,
    d2_mm: float | None = None,
    bf_mm: float | None = None,
    hf_mm: float | None = None,
    alpha_cc: float | None = None,
) -> Working:
    """The steel that a rectangular or flanged section needs for a moment, to EN 1992-1-1:2004.

    Args:
        M_kNm: design moment
        b_mm, d_mm: width of the web, and effective depth
        fck_MPa, fyk_MPa: characteristic strengths of the concrete and the bars
        d2_mm: depth of the compression bars
        bf_mm, hf_mm: whole width and depth of a compressed flange
        alpha_cc: factor on fcd; left out, the constant EC2.alpha_cc
    """
    within(200, 700, fyk_MPa=fyk_MPa)
    within(0.8, 1, alpha_cc=alpha_cc)
    working = Working("Steel for bending, EN 1992-1-1:2004, 6.1")
    return steel_for(
        working, bending.block(working, fck_MPa, fyk_MPa, alpha_cc), M_kNm, b_mm, d_mm, d2_mm, bf_mm, hf_mm
    )


def shear_ec2(
    *,
    V_kN: float,
    b_mm: float,
    d_mm: float,
    fck_MPa: float,
    Asl_mm2: float = 0.0,
    Asw_mm2: float | None = None,
    s_mm: float | None = None,
    fyk_MPa: float | None = None,
    N_kN: float = 0.0,
    h_mm: float | None = None,
) -> Working:
    """Shear of a beam, slab or column, to EN 1992-1-1:2004.

    Args:
        V_kN, N_kN: design shear, and axial force, positive in compression
        b_mm, d_mm, h_mm: width of the web, effective depth and whole depth
        fck_MPa, fyk_MPa: characteristic strengths of the concrete and the stirrups
        Asl_mm2: anchored tension steel
        Asw_mm2, s_mm: all the legs of one stirrup, and their spacing
    """
    within(200, 700, fyk_MPa=fyk_MPa)
    working = Working("Shear, EN 1992-1-1:2004, 6.2")
    found = laws(working, fck_MPa, fyk_MPa or 0.0)
    materials = Materials(found, working["fck_MPa"], links=found.tension_MPa)
    return shear_of(working, shear.resistance, materials, (b_mm, d_mm, h_mm), Asl_mm2, (Asw_mm2, s_mm), N_kN, V_kN)


def curvature_ec2(
    *,
    M_kNm: float,
    b_mm: float,
    h_mm: float,
    d_mm: float,
    As_mm2: float,
    fck_MPa: float,
    Mk_kNm: float | None = None,
    d2_mm: float = 0.0,
    As2_mm2: float = 0.0,
    creep: float | None = None,
    eps_cs: float | None = None,
) -> Working:
    """Long-term curvature of a rectangular section, to EN 1992-1-1:2004.

    Args:
        M_kNm, Mk_kNm: quasi-permanent moment, and the characteristic one that has cracked the section
        b_mm, h_mm, d_mm: width, depth and effective depth
        As_mm2: tension steel
        fck_MPa: characteristic strength of the concrete
        d2_mm, As2_mm2: depth and area of the compression steel
        creep, eps_cs: final creep coefficient and shrinkage strain; left out, 2.5 and 0.0004
    """
    within(12, 90, fck_MPa=fck_MPa)
    within(0, 7, creep=creep)
    within(0, 0.002, eps_cs=eps_cs)
    working = Working("Long-term curvature, EN 1992-1-1:2004, 7.4.3")
    section = section_of(working, b_mm, h_mm, d_mm, As_mm2, d2_mm, As2_mm2)
    law = service.in_service(working, fck_MPa, creep, eps_cs)
    curvature = law.curvature(section, *service_of(working, M_kNm, Mk_kNm), working)
    elastic = 1e6 * M_kNm / (working["Ecm_MPa"] * b_mm * h_mm**3 / 12)
    working.given("k", curvature / elastic, "over the elastic curvature of the gross section")
    return working


BEAM_METHODS: dict[str, Callable[..., Working]] = {
    "flexure-ec2": flexure_ec2,
    "shear-ec2": shear_ec2,
    "curvature-ec2": curvature_ec2,
}

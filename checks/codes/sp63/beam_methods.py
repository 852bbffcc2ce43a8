"""Beams to SP 63.13330 or TCVN 5574:2018 in `loadpath calc`."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.arguments import note, positive, within
from loadpath.checks.beams.standalone import section_of, service_of, shear_of, steel_for
from loadpath.checks.codes.sp63 import bending, service, shear
from loadpath.checks.sections.laws import Laws, Materials
from loadpath.checks.working import Working


def flexure_sp63(
    *,
    M_kNm: float,
    b_mm: float,
    d_mm: float,
    Rb_MPa: float,
    Rs_MPa: float,
    Rsc_MPa: float | None = None,
    gamma_b: float = 1.0,
    d2_mm: float | None = None,
    bf_mm: float | None = None,
    hf_mm: float | None = None,
) -> Working:
    """The steel that a rectangular or flanged section needs for a moment, to SP 63.13330 or TCVN 5574:2018.

    Args:
        M_kNm: design moment
        b_mm, d_mm: width of the web, and effective depth
        Rb_MPa, gamma_b: design strength of the concrete, as tabulated, and the factor on it
        Rs_MPa, Rsc_MPa: design strengths of the bars in tension, and in compression (left out, Rs up to 400)
        d2_mm: depth of the compression bars
        bf_mm, hf_mm: whole width and depth of a compressed flange
    """
    positive(Rb_MPa=Rb_MPa, Rs_MPa=Rs_MPa, Rsc_MPa=Rsc_MPa)
    within(0.5, 1.3, gamma_b=gamma_b)
    working = Working("Steel for bending, SP 63.13330, 8.1.8 to 8.1.11")
    block = bending.block(working, Rb_MPa, gamma_b, Rs_MPa, Rsc_MPa or min(Rs_MPa, 400.0))
    return steel_for(working, block, M_kNm, b_mm, d_mm, d2_mm, bf_mm, hf_mm)


def shear_sp63(
    *,
    V_kN: float,
    b_mm: float,
    d_mm: float,
    Rb_MPa: float,
    Rbt_MPa: float,
    Asw_mm2: float | None = None,
    s_mm: float | None = None,
    Rsw_MPa: float | None = None,
    N_kN: float = 0.0,
    h_mm: float | None = None,
) -> Working:
    """Shear of a beam, column or wall with axial force, to SP 63.13330 or TCVN 5574:2018.

    Args:
        V_kN, N_kN: design shear, and axial force, positive in compression
        b_mm, d_mm, h_mm: width of the web, effective depth and whole depth
        Rb_MPa, Rbt_MPa, Rsw_MPa: design strengths of the concrete, with γb, and of the stirrups
        Asw_mm2, s_mm: all the legs of one stirrup, and their spacing
    """
    positive(Rb_MPa=Rb_MPa, Rbt_MPa=Rbt_MPa, Rsw_MPa=Rsw_MPa)
    working = Working("Shear, SP 63.13330, 8.1.32 to 8.1.34")
    note(working, Rb_MPa=Rb_MPa, Rbt_MPa=Rbt_MPa, Rsw_MPa=Rsw_MPa)
    laws = Laws(strains=(0.0,), stresses=(Rb_MPa,), crushing=0.0035, uniform=0.002, tension_MPa=0, compression_MPa=0)
    materials = Materials(laws, Rbt_MPa, links=Rsw_MPa or 0.0)
    shear_of(working, shear.resistance, materials, (b_mm, d_mm, h_mm), 0.0, (Asw_mm2, s_mm), N_kN, V_kN)
    return working


def curvature_sp63(
    *,
    M_kNm: float,
    b_mm: float,
    h_mm: float,
    d_mm: float,
    As_mm2: float,
    Eb_MPa: float,
    Rb_ser_MPa: float,
    Rbt_ser_MPa: float,
    Mk_kNm: float | None = None,
    d2_mm: float = 0.0,
    As2_mm2: float = 0.0,
    eps_b1_red: float = 0.0028,
    creep: float = 2.5,
) -> Working:
    """Long-term curvature of a rectangular section, to SP 63.13330 or TCVN 5574:2018.

    Args:
        M_kNm, Mk_kNm: long-term moment, and the whole service moment that has cracked the section
        b_mm, h_mm, d_mm: width, depth and effective depth
        As_mm2: tension steel
        Eb_MPa, Rb_ser_MPa, Rbt_ser_MPa: modulus and service strengths of the concrete
        d2_mm, As2_mm2: depth and area of the compression steel
        eps_b1_red: 0.0024, 0.0028 or 0.0034, at humidity above 75 %, from 40 to 75 % or below
        creep: φb,cr, for a section that has not cracked
    """
    positive(Eb_MPa=Eb_MPa, Rb_ser_MPa=Rb_ser_MPa, Rbt_ser_MPa=Rbt_ser_MPa, eps_b1_red=eps_b1_red)
    within(0, 7, creep=creep)
    working = Working("Long-term curvature, SP 63.13330, 8.2.23 to 8.2.30")
    section, moments = section_of(working, b_mm, h_mm, d_mm, As_mm2, d2_mm, As2_mm2), service_of(working, M_kNm, Mk_kNm)
    note(working, Eb_MPa=Eb_MPa, Rbt_ser_MPa=Rbt_ser_MPa)
    service.InService(Eb_MPa, Rb_ser_MPa, Rbt_ser_MPa, creep, eps_b1_red).curvature(section, *moments, working)
    return working


BEAM_METHODS: dict[str, Callable[..., Working]] = {
    "flexure-sp63": flexure_sp63,
    "shear-sp63": shear_sp63,
    "curvature-sp63": curvature_sp63,
}

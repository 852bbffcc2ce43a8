"""Beams to ACI 318M-19 in `loadpath calc`."""

from __future__ import annotations

from collections.abc import Callable

from loadpath.checks.arguments import not_negative, note, positive, within
from loadpath.checks.beams.standalone import section_of, shear_of, steel_for
from loadpath.checks.codes.aci318_19 import bending, service, shear
from loadpath.checks.codes.aci318_19.sections import laws
from loadpath.checks.sections.laws import Materials
from loadpath.checks.working import Working


def flexure_aci318(
    *,
    M_kNm: float,
    b_mm: float,
    d_mm: float,
    fc_MPa: float,
    fy_MPa: float,
    d2_mm: float | None = None,
    bf_mm: float | None = None,
    hf_mm: float | None = None,
    beta1: float | None = None,
    eps_ty: float | None = None,
) -> Working:
    """The steel that a rectangular or flanged section needs for a moment, to ACI 318M-19.

    Args:
        M_kNm: factored moment
        b_mm, d_mm: width of the web, and effective depth
        fc_MPa, fy_MPa: specified strengths of the concrete and the bars
        d2_mm: depth of the compression bars
        bf_mm, hf_mm: whole width and depth of a compressed flange
        beta1: depth of the stress block over that of the neutral axis; left out, by 22.2.2.4.3
        eps_ty: yield strain of the bars; left out, fy/Es
    """
    within(5, 150, fc_MPa=fc_MPa)
    within(200, 690, fy_MPa=fy_MPa)
    within(0.65, 0.85, beta1=beta1)
    within(0.001, 0.004, eps_ty=eps_ty)
    working = Working("Steel for bending, ACI 318M-19, 22.2")
    block = bending.block(working, fc_MPa, fy_MPa, beta1, eps_ty)
    return steel_for(working, block, M_kNm, b_mm, d_mm, d2_mm, bf_mm, hf_mm)


def shear_aci318(
    *,
    V_kN: float,
    b_mm: float,
    d_mm: float,
    fc_MPa: float,
    Asl_mm2: float = 0.0,
    Asw_mm2: float | None = None,
    s_mm: float | None = None,
    fy_MPa: float | None = None,
    N_kN: float = 0.0,
    h_mm: float | None = None,
) -> Working:
    """One-way shear of a beam, slab or column, to ACI 318M-19.

    Args:
        V_kN, N_kN: factored shear, and axial force, positive in compression
        b_mm, d_mm, h_mm: width of the web, effective depth and whole depth
        fc_MPa, fy_MPa: specified strengths of the concrete and the stirrups
        Asl_mm2: tension steel
        Asw_mm2, s_mm: all the legs of one stirrup, and their spacing
    """
    within(5, 150, fc_MPa=fc_MPa)
    within(200, 690, fy_MPa=fy_MPa)
    working, fyt = Working("One-way shear, ACI 318M-19, 22.5"), min(fy_MPa or 0.0, shear.MOST_LINK_MPA)
    note(working, fc_MPa=fc_MPa, fyt_MPa=fyt or None)
    materials = Materials(laws(Working(), fc_MPa, fyt), fc_MPa, links=fyt)
    return shear_of(working, shear.resistance, materials, (b_mm, d_mm, h_mm), Asl_mm2, (Asw_mm2, s_mm), N_kN, V_kN)


def deflection_aci318(
    *,
    span_mm: float,
    dead_kN_m: float,
    live_kN_m: float,
    b_mm: float,
    h_mm: float,
    d_mm: float,
    As_mm2: float,
    fc_MPa: float,
    sustained_share: float = 0.5,
    d2_mm: float = 0.0,
    As2_mm2: float = 0.0,
    Ec_MPa: float | None = None,
) -> Working:
    """Deflection of a simply supported rectangular beam under uniform load, to ACI 318M-19.

    Args:
        span_mm: between the supports
        dead_kN_m, live_kN_m: service loads, with the beam's own weight
        b_mm, h_mm, d_mm: width, depth and effective depth
        As_mm2: tension steel
        fc_MPa, Ec_MPa: specified strength of the concrete, and its modulus where that is not 4700·√f'c
        sustained_share: of the live load
        d2_mm, As2_mm2: depth and area of the compression steel
    """
    positive(span_mm=span_mm, dead_kN_m=dead_kN_m, fc_MPa=fc_MPa, Ec_MPa=Ec_MPa)
    not_negative(live_kN_m=live_kN_m)
    within(0, 1, sustained_share=sustained_share)
    working = Working("Deflection of a simple span, ACI 318M-19, 24.2")
    note(working, span_mm=span_mm, dead_kN_m=dead_kN_m, live_kN_m=live_kN_m, sustained_share=sustained_share)
    section = section_of(working, b_mm, h_mm, d_mm, As_mm2, d2_mm, As2_mm2)
    law = service.in_service(working, fc_MPa, Ec_MPa)
    rigidity = law.Ec * law.effective_inertia(section, (dead_kN_m + live_kN_m) * span_mm**2 / 8, working)
    unit, factor = 5 * span_mm**4 / (384 * rigidity), service.long_term_factor(section, working)
    live = working.step("w_live_mm", "5·{live_kN_m}·{span_mm}⁴/(384·{Ec_MPa}·{Ie_mm4})", unit * live_kN_m)
    lasting = working.given("w_sustained_mm", unit * (dead_kN_m + sustained_share * live_kN_m))
    working.step("w_after_mm", "{lambda_delta}·{w_sustained_mm} + {w_live_mm}", factor * lasting + live)
    return working


BEAM_METHODS: dict[str, Callable[..., Working]] = {
    "flexure-aci318": flexure_aci318,
    "shear-aci318": shear_aci318,
    "deflection-aci318": deflection_aci318,
}

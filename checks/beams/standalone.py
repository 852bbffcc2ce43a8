"""What the editions' methods for a beam share in `loadpath calc`."""

from __future__ import annotations

import math

from loadpath.checks.arguments import not_negative, note, positive
from loadpath.checks.beams.flexure import Block, Section, required
from loadpath.checks.beams.links import Formula, record_resistance
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.webs import Web
from loadpath.checks.sections.laws import Materials
from loadpath.checks.working import Working


def steel_for(
    working: Working,
    block: Block,
    M_kNm: float,
    b: float,
    d: float,
    d2: float | None,
    bf: float | None,
    hf: float | None,
) -> Working:
    positive(b_mm=b, d_mm=d, d2_mm=d2, bf_mm=bf, hf_mm=hf)
    not_negative(M_kNm=M_kNm)
    if (bf is None) != (hf is None) or (bf or b) < b:
        raise OutsideMethod("a flange needs both hf_mm and bf_mm, its whole width, which is at least b_mm")
    note(working, M_kNm=M_kNm, b_mm=b, d_mm=d, d2_mm=d2, bf_mm=bf, hf_mm=hf)
    need = required(block, Section(b, d, d, d2=d2 if d2 and d2 < d else 0.0, bf=bf or 0, hf=hf or 0), M_kNm * 1e6)
    if need.As2 and not (d2 and d2 < block.deepest * d and need.As2 < math.inf):
        raise OutsideMethod("the section needs compression steel: give d2_mm well above the neutral axis, or deepen it")
    working.given("a_lim_mm", need.a_lim, "the deepest stress block")
    working.given("a_mm", need.a)
    working.given("As_mm2", need.As, "in tension")
    working.given("As2_mm2", need.As2, "in compression")
    working.given("As_min_mm2", block.least * b * d)
    return working


def shear_of(
    working: Working,
    formula: Formula,
    materials: Materials,
    sizes: tuple[float, float, float | None],
    Asl: float,
    links: tuple[float | None, float | None],
    N_kN: float,
    V_kN: float,
) -> Working:
    (b, d, h), (Asw, s) = sizes, links
    positive(b_mm=b, d_mm=d, h_mm=h, Asw_mm2=Asw, s_mm=s)
    not_negative(Asl_mm2=Asl, V_kN=V_kN)
    if (Asw is None) != (s is None) or (Asw and not materials.links):
        raise OutsideMethod("stirrups need Asw_mm2, s_mm and the strength of their steel")
    if (N_kN and h is None) or (h or d) < d:
        raise OutsideMethod("give h_mm, which is at least d_mm: an axial force acts on the whole section")
    note(working, V_kN=V_kN, N_kN=N_kN, b_mm=b, d_mm=d, h_mm=h, Asl_mm2=Asl, Asw_mm2=Asw, s_mm=s)
    web = Web(b, d, Asl, b * (h or d), links=Asw or 0.0, spacing=s or math.inf)
    if not (force := record_resistance(working, formula, web, materials, N_kN * 1e3)):
        raise OutsideMethod("the section has no resistance to shear")
    working.warn("the least stirrups and their detailing are not checked")
    working.given("utilisation", V_kN / force)
    return working


def section_of(working: Working, b: float, h: float, d: float, As: float, d2: float, As2: float) -> Section:
    positive(b_mm=b, h_mm=h, d_mm=d, As_mm2=As)
    not_negative(d2_mm=d2, As2_mm2=As2)
    if not d2 < d < h or (As2 and not d2):
        raise OutsideMethod("d_mm must be less than h_mm, and compression steel needs a d2_mm less than d_mm")
    note(working, b_mm=b, h_mm=h, d_mm=d, As_mm2=As, d2_mm=d2, As2_mm2=As2)
    return Section(b, h, d, As, d2, As2)


def service_of(working: Working, M_kNm: float, Mk_kNm: float | None) -> tuple[float, float]:
    """The lasting moment, and the one that has cracked the section."""
    positive(M_kNm=M_kNm, Mk_kNm=Mk_kNm)
    lasting = 1e6 * working.given("M_kNm", M_kNm)
    return lasting, max(lasting, 1e6 * (Mk_kNm or 0.0))

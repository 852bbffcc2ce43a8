"""A rectangular pad in bending and one-way shear without a model: what the `calc` methods of all editions share."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from loadpath.checks.arguments import note, positive
from loadpath.checks.beams.flexure import Block, Section, required
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.webs import Web
from loadpath.checks.working import MM, Working

M = TypeVar("M")

_ARGUMENTS = """
        L_mm, B_mm: length of the pad, in the plane of the moment, and its width
        c_mm, d_mm: side of the central column along that length, and effective depth
        N_kN, M_kNm: design force and moment at the base, without the weight of the pad and its fill
        Asl_mm2: bottom bars along the length, over the whole width; left out, those that bending requires
"""


class Pad(NamedTuple):
    L_mm: float
    B_mm: float
    c_mm: float
    d_mm: float
    N_kN: float
    M_kNm: float
    Asl_mm2: float | None


def documented(method: M) -> M:
    """Add the arguments that all editions share to a method's docstring, which ends with its own."""
    method.__doc__ = (method.__doc__ or "").rstrip() + _ARGUMENTS
    return method


def check_pad(working: Working, pad: Pad, block: Block, shear_kN: Callable[[Web], float]) -> Working:
    """`shear_kN` records and gives the resistance of the concrete alone."""
    positive(**{key: value for key, value in pad._asdict().items() if key != "M_kNm"})
    note(working, **pad._asdict())
    L, B, e = pad.L_mm / MM, pad.B_mm / MM, abs(pad.M_kNm) / pad.N_kN
    if pad.c_mm >= pad.L_mm or e >= L / 2:
        raise OutsideMethod("the column, and the line of its load, must lie within the pad: make L_mm longer")
    contact = working.given("contact_m", min(L, 3 * (L / 2 - e)), "the length that presses on the soil")
    q = pad.N_kN / (B * L) * (1 + 6 * e / L) if contact == L else 2 * pad.N_kN / (B * contact)
    fall = 2 * (working.given("q_edge_kPa", q) - pad.N_kN / (B * contact)) / contact

    def beyond(overhang: float) -> tuple[float, float]:
        """The shear and the moment of the pressure on this length, from the more loaded edge."""
        s = min(max(overhang, 0.0), contact)
        force = B * (q * s - fall * s**2 / 2)
        return force, force * overhang - B * (q * s**2 / 2 - fall * s**3 / 3)

    a = working.step("a_mm", "({L_mm} − {c_mm})/2", (pad.L_mm - pad.c_mm) / 2) / MM
    moment = working.given("M_face_kNm", beyond(a)[1], "at the column's face")
    if (need := required(block, Section(pad.B_mm, pad.d_mm, pad.d_mm), moment * 1e6)).As2:
        raise OutsideMethod("the pad would need compression steel: make d_mm deeper")
    steel = pad.Asl_mm2 or need.As
    bending = working.given("As_mm2", need.As, "that bending requires") / steel
    V = working.given("V_kN", beyond(a - pad.d_mm / MM)[0], "at d from the face")
    shear = V / shear_kN(Web(pad.B_mm, pad.d_mm, steel, pad.B_mm * pad.d_mm))
    working.given("shear_ok", shear <= 1)
    working.warn("punching, the soil, the least steel and the other direction are not checked")
    working.given("utilisation", max(shear, bending) if pad.Asl_mm2 else shear, "of shear, and of bars that are given")
    return working

"""Torsion and deep beams to SP 63.13330 and TCVN 5574:2018. In N and mm.

The formulas of torsion were read in TCVN 5574:2018, 8.1.4, and carry its numbers. It has no rule for deep beams.
"""

from __future__ import annotations

import math

from loadpath.checks.beams.rules import DeepRules, Stirrups, TorsionRules, Web
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working


def on_a_face(flow: float, bars: float, along: float, across: float) -> float:
    """(111) to (113). Stirrups and bars count only as far as the one is 0.5 to 1.5 times the other."""
    flow = min(flow, 1.5 * bars / along)
    return flow * along**2 / (2 * across + along) * across + 0.5 * min(bars, 2 * flow * along) * across


def torsion_rules(clause: str) -> TorsionRules:
    def crushing(working: Working, web: Web) -> Verdict:
        thin, wide = sorted((web.b_mm, web.h_mm))
        most = working.given(
            "T_strut_kNm", 0.1 * web.compression * thin**2 * wide / 1e6, "0.1·Rb·b²·h, b being the lesser"
        )
        ratio = working["T_kNm"] / most + working["ratio_strut"]
        return Verdict(
            working.step("ratio_strut_torsion", "{T_kNm}/{T_strut_kNm} + {ratio_strut}", ratio), working, clause
        )

    def stirrups_of(working: Working, web: Web, stirrups: Stirrups) -> Verdict:
        """With the shear at a side, by (115), and with each moment at its face in tension, by (114)."""
        assert web.twisted
        b, h, T = web.b_mm, web.h_mm, 1e6 * working["T_kNm"]
        flow = working.given("qsw1_N_per_mm", working["qsw_N_per_mm"] / stirrups.legs, "of one leg")
        side = working.given("Ns_side_kN", web.twisted.side_N / 1e3, "of the side bars and two corner bars")
        most = working.given("T0_kNm", on_a_face(flow, 1e3 * side, h, b) / 1e6, "qsw1·δ·h·b + 0.5·Ns·b")
        ratio = working.step(
            "ratio_torsion", "{T_kNm}/{T0_kNm} + {ratio_inclined}", T / 1e6 / most + working["ratio_inclined"]
        )
        # A face that fails in bending alone is for that check to report.
        faces = [
            math.hypot(share, min(own, T) / on_a_face(flow, bars, b, h))
            for share, bars, own in web.twisted.faces
            if share < 1
        ]
        ratio = max(ratio, working.given("ratio_torsion_bending", max(faces, default=0.0), "√((T/T0)² + (M/M0)²)"))
        violations = ("a stirrup of one leg cannot carry a torque",) * (stirrups.legs < 2)
        return Verdict(ratio, working, clause, violations=violations)

    return TorsionRules(
        pull=lambda T, b, h, cover, fck: T * ((b + h) / (b * h)),  # of a truss at 45°, which leaves (114) room
        crushing=crushing,
        stirrups=stirrups_of,
        side_pitch_mm=400.0,
        on_a_side=1.0,
    )


DEEP = DeepRules(
    up_to=3.0,
    phi=1.0,
    mesh=lambda b, d: (max(0.002 * b, 0.3), min(2 * b, 300.0)),
    node=lambda web: 0.75 * web.compression,  # local compression that is not even
    clause="deep beams, after EN 1992-1-1, 9.7",
)

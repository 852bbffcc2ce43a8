"""Shear with axial force and vertical links, to EN 1992-1-1:2004, 6.2.2 and 6.2.3. It takes arrays, in N and mm."""

from __future__ import annotations

import math

import numpy as np

from loadpath.checks.codes.ec2.punching import C_RD, GAMMA_C, V_MIN
from loadpath.checks.reinforcement.webs import Line, Resistance, Web
from loadpath.checks.sections.laws import Materials
from loadpath.geometry.arrays import Array


def resistance(web: Web, materials: Materials, N: Array, V: Array) -> Resistance:
    """The concrete or the links, whichever gives more. Links more than 0.75·d apart are not counted (9.6N)."""
    b, d, fck, fcd = web.b, web.d, materials.concrete, materials.laws.stresses[-1]
    k, rho = min(2, 1 + math.sqrt(200 / d)), min(web.tension_steel / (b * d), 0.02)
    stress = max(C_RD.value / GAMMA_C.value * k * (100 * rho * fck) ** (1 / 3), V_MIN.value * k**1.5 * math.sqrt(fck))
    sigma = np.minimum(N / web.area, 0.2 * fcd)
    force = np.maximum(stress + 0.15 * sigma, 0) * b * d
    lines = [Line("k", k), Line("rho_l", rho), Line("sigma_cp_MPa", sigma), Line("VRdc_kN", force / 1e3, "", "(6.2)")]
    if web.links and web.spacing <= 0.75 * d:
        flow = web.links / web.spacing * materials.links
        strut = b * 0.6 * (1 - fck / 250) * fcd * np.clip(2.5 * (1 - N / (web.area * fcd)), 0, 1)  # (6.11.cN)
        cot = np.sqrt(np.clip(strut / flow - 1, 1, 2.5**2))
        steel, crushing = 0.9 * d * flow * cot, 0.9 * d * strut / (cot + 1 / cot)
        force = np.maximum(force, np.minimum(steel, crushing))
        lines += [
            Line("cot_theta", cot),
            Line("VRds_kN", steel / 1e3, "", "(6.8)"),
            Line("VRdmax_kN", crushing / 1e3, "", "(6.9)"),
        ]
    return Resistance(force, [*lines, Line("VRd_kN", force / 1e3)])

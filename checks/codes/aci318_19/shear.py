"""One-way shear with axial force, to ACI 318M-19, 22.5. It takes arrays, in N and mm."""

from __future__ import annotations

import math

import numpy as np

from loadpath.checks.codes.aci318.punching import PHI
from loadpath.checks.reinforcement.webs import Line, Resistance, Web
from loadpath.checks.sections.laws import Materials
from loadpath.geometry.arrays import Array

MOST_LINK_MPA = 420.0


def resistance(web: Web, materials: Materials, N: Array, V: Array) -> Resistance:
    """Links more than d/2 apart are not counted, and those more than d/4 apart only up to 0.33·√f'c (10.7.6.5.2)."""
    b, d, fc = web.b, web.d, materials.concrete
    root, rho = math.sqrt(fc), web.tension_steel / (b * d)
    flow = web.links / web.spacing * materials.links if web.spacing <= min(d / 2, 600) else 0.0
    if has_least_links(web, materials):
        size, stress = 1.0, max(0.17, 0.66 * rho ** (1 / 3)) * root
    else:
        size = min(1, math.sqrt(2 / (1 + 0.004 * d)))
        stress = 0.66 * size * rho ** (1 / 3) * min(root, 8.3)
    concrete = np.clip(stress + np.minimum(N / (6 * web.area), 0.05 * fc), 0, 0.42 * root) * b * d
    steel = min(flow * d, (0.66 if web.spacing <= min(d / 4, 300) else 0.33) * root * b * d)
    force = PHI.value * (concrete + steel)
    lines = [
        Line("rho_w", rho),
        Line("lambda_s", size, "", "22.5.5.1.3"),
        Line("Vc_kN", concrete / 1e3, "", "table 22.5.5.1"),
        Line("Vs_kN", steel / 1e3, "", "22.5.8.5.3"),
        Line("phiVn_kN", force / 1e3, "φ·({Vc_kN} + {Vs_kN})", "22.5.1.1"),
    ]
    return Resistance(force, lines)


def has_least_links(web: Web, materials: Materials) -> bool:
    """9.6.3.4 and 10.6.2.2."""
    least = max(0.062 * math.sqrt(materials.concrete), 0.35) * web.b
    return web.spacing <= min(web.d / 2, 600) and web.links / web.spacing * materials.links >= least

"""Shear with axial force, to SP 63.13330, 8.1.32 to 8.1.34, and TCVN 5574:2018, 8.1.3. It takes arrays, in N and mm."""

from __future__ import annotations

import numpy as np

from loadpath.checks.reinforcement.webs import Line, Resistance, Web
from loadpath.checks.sections.laws import Materials
from loadpath.geometry.arrays import Array


def resistance(web: Web, materials: Materials, N: Array, V: Array) -> Resistance:
    """The weakest crack up to 3·h0 long. Links more than 0.5·h0 or 300 mm apart are not counted."""
    b, h0, Rb, Rbt = web.b, web.d, materials.laws.stresses[-1], materials.concrete
    # The bars take their share of a compression, so that a column which carries N has concrete left for shear.
    sigma = N / (web.area + np.where(N > 0, web.steel * (materials.laws.compression_MPa / Rb - 1), 0))
    compressed = np.clip(np.minimum(1 + sigma / Rb, 5 * (1 - sigma / Rb)), 0, 1.25)
    phi = np.where(sigma >= 0, compressed, np.where(-sigma < Rbt, 1 + sigma / (2 * Rbt), 0))
    concrete, strut = phi * Rbt * b * h0, 0.3 * Rb * b * h0 * np.where(sigma > 0, np.minimum(phi, 1), 1)
    force, lines = 0.5 * concrete, [Line("phi_n", phi), Line("Q_strut_kN", strut / 1e3, "0.3·Rb·b·h0·min(φn, 1)")]
    if web.links and web.spacing <= min(0.5 * h0, 300):
        qsw = materials.links * web.links / web.spacing
        Mb = phi * min(1.5 * Rbt * b, 6 * qsw) * h0**2
        C = np.array([np.clip(np.sqrt(Mb / (0.75 * qsw)), h0, 2 * h0), np.full(len(N), 3 * h0)])
        inclined = (np.maximum(Mb / C, 0.5 * concrete) + 0.75 * qsw * np.minimum(C, 2 * h0)).min(axis=0)
        between = Rbt * b * h0**2 / web.spacing  # so that no crack passes between two links
        force = np.maximum(force, np.minimum(inclined, between))
        lines += [Line("qsw_N_per_mm", qsw), Line("Q_between_kN", between / 1e3, "Rbt·b·h0²/sw")]
    return Resistance(np.minimum(force, strut), [*lines, Line("Qu_kN", force / 1e3, "Qb + Qsw")])

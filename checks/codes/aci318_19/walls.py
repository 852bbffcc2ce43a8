"""Walls to ACI 318M-19, chapter 11."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from loadpath.checks.codes.aci318.punching import PHI
from loadpath.checks.codes.aci318_19 import shear
from loadpath.checks.codes.aci318_19.columns import COLUMNS
from loadpath.checks.columns.rules import Bending, DesignMoments
from loadpath.checks.reinforcement.webs import Line, Resistance
from loadpath.checks.sections.laws import ES_MPA, Materials
from loadpath.checks.walls.rules import MeshLimits, PierWeb, WallRules
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

_SHEAR_MESH = 0.0025  # each way, 11.6.2


def mesh_limits(working: Working, t: float, slenderness: float, bar_mm: float, fy: float) -> MeshLimits:
    """Table 11.6.1, and 11.7."""
    least = (0.0012, 0.002) if bar_mm <= 16 and fy >= 420 else (0.0015, 0.0025)
    return MeshLimits(*least, min(3 * t, 450.0), min(3 * t, 450.0), tied_above=0.01, most=0.08)


def moments(wall: Bending, materials: Materials) -> DesignMoments:
    """A wall has little steel, so it takes 0.4·Ec·Ig of 6.6.4.4.4(a) where that is more than (b)."""
    if (equal := 0.2 * materials.modulus * wall.inertia / ES_MPA) <= wall.steel_inertia:
        return COLUMNS.moments(wall, materials)
    found = COLUMNS.moments(wall._replace(steel_inertia=equal), materials)
    formula = "π²·0.4·Ec·Ig/((1 + {beta_dns})·l0²)"
    return found._replace(lines=[one._replace(formula=formula) if one.name == "Pc_kN" else one for one in found.lines])


def in_plane_shear(pier: PierWeb, materials: Materials, N: Array, V: Array) -> Resistance:
    """11.5.4. Without the meshes of 11.6.2, a wall may carry only half of what its concrete does."""
    area, root = pier.t * pier.length, math.sqrt(materials.concrete)
    squat = float(np.interp(pier.whole_height / pier.length, (1.5, 2.0), (0.25, 0.17)))
    alpha = np.where(N < 0, np.maximum(0.17 * (1 + N / (3.45 * area)), 0), squat)
    upright, level = pier.vertical / pier.t, pier.horizontal / pier.t
    lines = [Line("alpha_c", alpha, "", "11.5.4.3, 11.5.4.4")]
    if min(upright, level) < _SHEAR_MESH or pier.spacing > pier.length:
        stress, formula = alpha * min(root, 8.3) / 2, "φ·{alpha_c}·√f'c·Acv/2"
    else:
        asked = (2.5 - pier.height / pier.length) / 2
        if asked > 0:
            level = min(level, max(upright, _SHEAR_MESH + (upright - _SHEAR_MESH) / asked))
        lines.append(Line("rho_t", level, "", "as much as the vertical mesh allows, 11.6.2"))
        stress = np.minimum(alpha * min(root, 8.3) + level * materials.links, 0.66 * root)
        formula = "φ·min({alpha_c}·√f'c + {rho_t}·fyt, 0.66·√f'c)·Acv"
    force = PHI.value * stress * area
    return Resistance(force, [*lines, Line("phiVn_kN", force / 1e3, formula, "11.5.4, 11.6")])


WALLS = WallRules(
    column=replace(COLUMNS, moments=moments),
    mesh_limits=mesh_limits,
    in_plane_shear=in_plane_shear,
    shear=shear.resistance,
    least_in_lintel=lambda materials, fy: max(0.25 * math.sqrt(materials.concrete), 1.4) / fy,  # 9.6.1.2
    spare_for_least=0.75,  # 9.6.1.3
    earth=(1.6, 1.6),  # 5.3.8
    clauses=("6.6.4, 11.5.2, 11.6", "11.5.4, 11.5.5", "9.6.1, 22.2", "22.5"),
)

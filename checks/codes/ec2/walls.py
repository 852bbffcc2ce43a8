"""Walls to EN 1992-1-1:2004: the meshes of 9.6, with the rules of columns and of shear."""

from __future__ import annotations

from functools import partial

from loadpath.checks.codes.ec2 import shear
from loadpath.checks.codes.ec2.columns import COLUMNS
from loadpath.checks.walls.rules import MeshLimits, WallRules, as_a_web
from loadpath.checks.working import Working


def mesh_limits(working: Working, t: float, slenderness: float, bar_mm: float, fy: float) -> MeshLimits:
    """9.6.2 to 9.6.4."""
    return MeshLimits(0.002, 0.001, min(3 * t, 400.0), 400.0, tied_above=0.02, horizontal_share=0.25)


WALLS = WallRules(
    column=COLUMNS,
    mesh_limits=mesh_limits,
    in_plane_shear=partial(as_a_web, shear.resistance),
    shear=shear.resistance,
    least_in_lintel=lambda materials, fy: max(0.26 * 0.3 * materials.concrete ** (2 / 3) / fy, 0.0013),  # (9.1N)
    earth=(1.35, 1.5),  # EN 1990, table A1.2(B)
    clauses=("5.8.8, 6.1, 9.6", "6.2, 9.6.3", "6.1, 9.2.1", "6.2"),
)

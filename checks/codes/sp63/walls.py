"""Walls to SP 63.13330: the meshes of 10.3 and 10.4, with the rules of columns. TCVN 5574:2018 shares them."""

from __future__ import annotations

from functools import partial

import numpy as np

from loadpath.checks.codes.sp63 import shear
from loadpath.checks.codes.sp63.columns import COLUMNS
from loadpath.checks.columns.rules import ColumnRules
from loadpath.checks.walls.rules import MeshLimits, WallRules, as_a_web
from loadpath.checks.working import Working


def mesh_limits(working: Working, t: float, slenderness: float, bar_mm: float, fy: float) -> MeshLimits:
    """The least vertical steel is that of a column, taken on the whole thickness."""
    working.recalled("SP 63, 10.2 to 10.4, and TCVN 5574:2018: a wall's least meshes, their spacing, and l0/i ≤ 200")
    vertical = float(np.interp(slenderness, (17, 87), (0.002, 0.005)))
    return MeshLimits(vertical, 0.002, min(2 * t, 400.0), 400.0, tied_above=0.02, most_slender=200.0)


def wall_rules(column: ColumnRules, bending_clause: str) -> WallRules:
    return WallRules(
        column=column,
        mesh_limits=mesh_limits,
        in_plane_shear=partial(as_a_web, shear.resistance),
        shear=shear.resistance,
        least_in_lintel=lambda materials, fy: 0.001,
        earth=(1.15, 1.2),  # SP 20.13330, table 7.1 for fill, and 8.2.7
        clauses=(*column.clauses, bending_clause, column.clauses[1]),
    )


WALLS = wall_rules(COLUMNS, "8.1.20")

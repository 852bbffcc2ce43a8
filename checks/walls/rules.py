"""The formulas that an edition supplies for a wall. They use N and mm, and take all combinations at once."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

import numpy as np

from loadpath.checks.columns.rules import ColumnRules
from loadpath.checks.reinforcement.webs import Line, Resistance, Web
from loadpath.checks.sections.laws import Materials
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

Shear = Callable[[Web, Materials, Array, Array], Resistance]


class MeshLimits(NamedTuple):
    """Ratios are of the concrete's area, for both faces together."""

    vertical: float
    horizontal: float
    vertical_spacing_mm: float
    horizontal_spacing_mm: float
    tied_above: float  # more vertical steel needs cross-ties
    horizontal_share: float = 0.0  # of the vertical mesh
    most: float = 0.04
    most_slender: float = np.inf


class PierWeb(NamedTuple):
    """A pier in shear along its length."""

    t: float
    length: float
    height: float
    whole_height: float  # up to the top of the building, where no opening bounds it
    vertical: float  # the mesh of both faces, in mm² for each mm
    horizontal: float
    spacing: float  # of the horizontal bars
    end_steel: float  # at one end


@dataclass(frozen=True, eq=False, kw_only=True)
class WallRules:
    listed_under: ClassVar[str] = "members"

    column: ColumnRules  # its materials and second-order moments serve walls too
    # From the thickness, l0/i, the largest bar, and fy.
    mesh_limits: Callable[[Working, float, float, float, float], MeshLimits]
    in_plane_shear: Callable[[PierWeb, Materials, Array, Array], Resistance]
    shear: Shear  # across the wall, and of a lintel
    least_in_lintel: Callable[[Materials, float], float]  # of b·d at one face, from fy
    earth: tuple[float, float]  # the load factors on the pressure of earth and water, and of a surcharge
    spare_for_least: float = 0.0  # at or below this utilisation a lintel may have less
    clauses: tuple[str, str, str, str]  # of a pier's axial force and shear, and of a lintel's bending and shear


def as_a_web(shear: Shear, pier: PierWeb, materials: Materials, N: Array, V: Array) -> Resistance:
    """With d = 0.8·l and the horizontal bars as links.

    A squat wall has no chords to hold the struts down, so the vertical steel and N must balance them.
    """
    d, steel = 0.8 * pier.length, pier.vertical * pier.length + 2 * pier.end_steel
    web = Web(pier.t, d, pier.end_steel + pier.vertical * (pier.length - d), pier.t * pier.length, steel)
    plain = shear(web, materials, N, V).force
    force, lines = shear(web._replace(links=pier.horizontal * pier.spacing, spacing=pier.spacing), materials, N, V)
    held = np.sqrt(0.9 * d * pier.horizontal * materials.links * np.maximum(steel * materials.laws.tension_MPa + N, 0))
    truss = Line("V_held_kN", held / 1e3, "√(0.9·d·(Ash/s)·fyw·(Asv·fy + N))", "equilibrium of the truss")
    return Resistance(np.maximum(plain, np.minimum(force, held)), [Line("d_mm", d, "0.8·l"), *lines, truss])

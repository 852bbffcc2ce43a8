"""All that a floor hands to a column, and the part of it for which its beams are checked."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from loadpath.checks.analysis.combinations import LoadFactors
from loadpath.checks.analysis.forces import ActionArray, Actions, Diagrams, ForceSet
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.provenance import Provenance
from loadpath.checks.punching.doubts import PUNCHING_FORCE
from loadpath.checks.punching.inputs import ultimate
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Beam, Column
from loadpath.geometry.structure import Joint

_AT_THE_JOINT = 0.1  # of a reaction, allowed for the joint's weight and for load that reaches the column's corners
_ONE_LEVEL = 1.0  # m; the analysis holds a column once at floors and beams that are nearer than this


def at_foot(forces: ForceSet, column: Column, factors: LoadFactors) -> Actions:
    if storeys := forces.in_column(column, factors):
        return storeys[0].bottom
    return Actions(provenance=Provenance(missing=PUNCHING_FORCE.doubt(what="the load at its foot is not known")))


def whole_reaction(forces: ForceSet, joint: Joint, factors: LoadFactors) -> tuple[ActionArray, Provenance]:
    """The forces in the column under the floor less those over it, about the middle of the joint's depth."""
    under = min(forces.in_column(joint.column, factors), key=lambda one: abs(one.z_max - joint.level), default=None)
    if under is None or abs(under.z_max - joint.level) > _ONE_LEVEL:
        raise OutsideMethod(PUNCHING_FORCE.doubt(what="the force in the column under this floor is not known"))
    half = max([joint.slab.thickness, *(beam.depth for beam in joint.beams)]) / 2
    rows, provenance = ultimate(under.top), under.top.provenance
    values = _moved(rows.values, 0.0, 0.0, -half)
    storeys = [one for one in forces.in_column(joint.above, factors) if one.z_max > under.z_max] if joint.above else []
    over = next((one.bottom for one in storeys if abs(one.z_min - under.z_max) < _ONE_LEVEL), None)
    if joint.above and over and (upper := over.array("uls")).names:
        if upper.names != rows.names:
            what = "the column has other combinations over this floor than under it"
            raise OutsideMethod(PUNCHING_FORCE.doubt(what=what))
        upper_at, at = (one.section_at(joint.level).centroid for one in (joint.above, joint.column))
        values = values - _moved(upper.values, upper_at.x - at.x, upper_at.y - at.y, half)
        provenance |= over.provenance
    return rows._replace(values=values), provenance


def _moved(values: Array, x: float, y: float, z: float) -> Array:
    """Forces that act at (x, y, z), about the origin."""
    N, Mx, My, Hx, Hy = values.T
    return np.column_stack([N, Mx - N * y - Hy * z, My + N * x + Hx * z, Hx, Hy])


def through_band(
    forces: ForceSet, joint: Joint, bands: Sequence[Beam], factors: LoadFactors
) -> tuple[ActionArray, Provenance]:
    """The whole reaction, up to the bands' shears plus the slab's share. Walls and other beams bring any more."""
    rows, provenance = whole_reaction(forces, joint, factors)
    if shears := _shears(forces, joint, bands, factors):
        most = max(map(abs, shears.values())) + np.abs(ultimate(forces.at_joint(joint, factors)).values[:, 0]).max()
        rows = rows._replace(values=np.column_stack([rows.values[:, 0].clip(-most, most), rows.values[:, 1:]]))
    return rows, provenance


def past_beams(forces: ForceSet, joint: Joint, factors: LoadFactors) -> float | None:
    """In kN, the most by which the beams' shears fall short of nine tenths of the reaction.

    None where they are not known, or leave more than the slab's whole share: something else then loads the column.
    """
    if not (shears := _shears(forces, joint, joint.beams, factors)):
        return None
    rows, _ = whole_reaction(forces, joint, factors)
    named = zip(rows.names, rows.values[:, 0].tolist(), strict=True)
    N, in_beams = np.array([(N, shears[name]) for name, N in named if name in shears]).reshape(-1, 2).T
    if not len(N) or np.abs(N - in_beams).max() > np.abs(ultimate(forces.at_joint(joint, factors)).values[:, 0]).max():
        return None
    return float((np.abs(N - in_beams) - _AT_THE_JOINT * np.abs(N)).max(initial=0.0))


def _shears(forces: ForceSet, joint: Joint, beams: Sequence[Beam], factors: LoadFactors) -> dict[str, float]:
    """By combination, the sum of their shears at the column's faces. It is empty unless all have diagrams."""
    names: Sequence[str] = ()
    total = np.zeros(1)
    for beam in beams:
        if not (rows := forces.in_beam(beam, factors).diagrams):
            return {}
        diagrams = Diagrams.of(rows)
        after = int(diagrams.s_m.searchsorted(beam.axis.project(joint.section.centroid)))
        shears = np.pad(diagrams.V_kN, ((0, 0), (1, 1)))  # there is none beyond its ends
        names, total = diagrams.names, total + shears[:, after + 1] - shears[:, after]
    return dict(zip(names, total.tolist(), strict=False))

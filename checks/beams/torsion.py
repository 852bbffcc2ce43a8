"""Whether a beam is twisted in a way that cracking cannot relieve. The steel for torsion is not designed."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.ops import substring

from loadpath.checks.analysis.forces import BeamForces
from loadpath.checks.beams.doubts import DEEP_OR_CURVED_BEAM
from loadpath.checks.beams.spans import Span
from loadpath.checks.working import MM, Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import REACH, Index

_NEGLIGIBLE = 0.75 * 0.25  # of the cracking torque, by ACI 318, 22.7.1.1 and 22.7.4
_WITH_FLANGE = 2.0  # the torque includes the flange's, and the two crack at about this times the web's
_LONGEST_SLAB_M = 12.0
_CLEAR_M = 0.513  # a support nearer to the beam's line gives the slab no back span


def torsion_doubts(
    working: Working, beam: Beam, forces: BeamForces, spans: Sequence[Span], fck: float, index: Index[Element]
) -> Iterator[Doubt]:
    """A slab that goes on to another support takes over the moment that twists the beam, unless the torque is large."""
    b, h = beam.width * MM, beam.depth * MM
    cracking = 0.33 * math.sqrt(fck) * (b * h) ** 2 / (2 * (b + h)) / 1e6
    torques = [(_torque(forces, span, beam.depth), span) for span in spans]
    if not (largest := max(torque for torque, _ in torques)):
        return
    working.given("T_kNm", largest, "the largest torque, in any combination")
    working.step("Tcr_kNm", "0.33·√fck·(b·h)²/(2·(b + h))", cracking, "that cracks the web")
    twisted = (span for torque, span in torques if torque > _NEGLIGIBLE * cracking)
    if largest > _WITH_FLANGE * cracking or any(not _relieved(beam, span, index) for span in twisted):
        what = f"the beam needs to carry a torque of {largest:.3g} kN·m, and its torsion is not checked"
        yield DEEP_OR_CURVED_BEAM.doubt(what=what)


def _torque(forces: BeamForces, span: Span, depth: float) -> float:
    """Beyond the disturbed length at each face."""
    margin = min(depth / 2, span.length / 4)
    s = np.linspace(span.start + margin, span.end - margin, 21)
    torques = (np.interp(s, one.s_m, one.T_kNm) for one in forces.diagrams if one.T_kNm is not None)
    return max((float(np.abs(torque).max()) for torque in torques), default=0.0)


def _relieved(beam: Beam, span: Span, index: Index[Element]) -> bool:
    """Whether a slab that is cast with the span reaches, on either side, a support that does not hang on it."""
    axis = substring(beam.axis, span.start, span.end)
    band = axis.buffer(_LONGEST_SLAB_M, cap_style="flat").buffer(_CLEAR_M).difference(axis.buffer(2 * _CLEAR_M))
    near = () if beam.material.precast else index.near(beam.plan, beam.z_min, beam.z_max + REACH, REACH)
    for slab in (one for one in near if isinstance(one, Slab) and not one.material.precast):
        if slab.plan.distance(axis.interpolate(0.5, normalized=True)) > beam.width / 2 + REACH:
            continue
        under = index.near(shapely.intersection(slab.plan, band), slab.z_min - REACH, slab.z_min, REACH)
        for one in under:
            holds = isinstance(one, Column | Wall) and one.z_min < slab.z_min - _CLEAR_M
            holds |= isinstance(one, Beam) and _stands(one, index)
            if holds and one.plan.distance(beam.axis) > _CLEAR_M and not _in_line(beam, one):
                return True
    return False


def _stands(beam: Beam, index: Index[Element]) -> bool:
    """Whether a column or a wall is under it, as none is under the edge beam of a canopy."""
    return any(isinstance(one, Column | Wall) for one in index.near(beam.plan, beam.z_min - REACH, beam.z_min, REACH))


def _in_line(beam: Beam, support: Element) -> bool:
    start, end = shapely.get_coordinates(beam.axis)[[0, -1]]
    run = (end - start) / (np.hypot(*(end - start)) or 1.0)
    return bool(np.abs((shapely.get_coordinates(support.plan) - start) @ (-run[1], run[0])).max() < 2 * _CLEAR_M)

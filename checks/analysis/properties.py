"""Weight and stiffness of members. Sections are uncracked; unit weights lean to the heavy side."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.tributary.layout import FloorBeam
from loadpath.checks.analysis.weights.layers import FAMILY_KN_M3, wall_face_kPa
from loadpath.geometry.elements import Beam, Element, Slab, Wall
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.structure import Floor

_MODULUS_KPA = {"steel": 210e6, "timber": 11e6, "masonry": 5e6}
_USUAL_FCK_MPA = 25.0
_BESIDE_THE_WEB = 0.2 + OFF_ROUND  # a slab that reaches this far from a beam gives it a flange
_CRACKED_TORSION = 0.1  # of the uncracked stiffness: a beam that twists cracks early


def unit_weight(element: Element, given: Given) -> float:
    return FAMILY_KN_M3.get(element.material.family, given.concrete_kN_m3)


def modulus(element: Element, given: Given) -> float:
    """In kPa; for concrete, E_cm of EN 1992-1-1 table 3.1, unless the project gives it."""
    by_grade_GPa = 22 * ((given.fck_MPa.get(element, _USUAL_FCK_MPA) + 8) / 10) ** 0.3
    concrete = 1e6 * (given.analysis.E_GPa or by_grade_GPa)
    return _MODULUS_KPA.get(element.material.family, concrete)


def slab_weight_kPa(slab: Slab, given: Given) -> float:
    """For each m² of plan."""
    stated = given.slabs[slab].self_weight
    return float(stated.value) if stated else unit_weight(slab, given) * slab.thickness * math.hypot(1, *slab.slope)


def wall_weight_kN(wall: Wall, floors: Sequence[Floor], given: Given) -> float:
    """Without what lies within the slabs of `floors`."""
    face = wall.axis.length * wall.height
    if (stated := given.walls[wall].weight_kPa) is not None:
        return stated * face
    volume = wall.plan.area * wall.height
    for slab in (slab for floor in floors for slab in floor.slabs if slab.slope == (0.0, 0.0) and not slab.voided):
        if (depth := min(wall.z_max, slab.top) - max(wall.z_min, slab.top - slab.thickness)) > 1e-6:
            volume -= depth * wall.plan.intersection(slab.plan).area
    return wall_face_kPa(wall, given.concrete_kN_m3) * face * max(volume, 0.0) / (wall.plan.area * wall.height)


def floor_beam_of(beam: Beam, given: Given, floor: Floor | None) -> FloorBeam:
    """`floor` is the one that the beam runs in or under, if any."""
    E, b, h = modulus(beam, given), beam.width, beam.depth
    steel = beam.material.family == "steel"
    area = beam.section_area or b * h * (0.25 if steel else 1)
    rise = beam.end_tops[1] - beam.end_tops[0] if beam.end_tops else 0.0
    weight = unit_weight(beam, given) * area * math.hypot(1, rise / beam.axis.length)
    if steel:
        inertia = area * h**2 / 6
        return FloorBeam(beam.axis, b, E * inertia, E * inertia / 500, weight, floor is not None)
    inertia = area * h**2 / 12
    if floor is not None:
        middle = beam.axis.interpolate(0.5, normalized=True)
        slab = min(floor.slabs, key=lambda s: (round(s.plan.distance(middle), 3), round(s.thickness, 3)))
        top = beam.z_max if beam.end_tops is None else sum(beam.end_tops) / 2
        slab_top, soffit = slab.top_at(middle.x, middle.y), slab.soffit_at(middle.x, middle.y)
        if beam.material.may_be_concrete and not (beam.material.precast or slab.material.precast):
            shared = max(0.0, min(top, slab_top) - max(top - h, soffit))
            weight *= 1 - shared / h * _weighed_with_slab(beam, slab, floor, given)
            h = max(top, slab_top) - min(top - h, soffit)
            inertia = _flanged(b, h, slab.thickness, max(top - slab_top, 0.0), _sides_with_slab(beam, floor))
    thin, wide = sorted((b, h))
    torsion = wide * thin**3 * (1 - 0.63 * thin / wide) / 3
    return FloorBeam(beam.axis, b, E * inertia, _CRACKED_TORSION * E / 2.4 * torsion, weight, floor is not None)


def _weighed_with_slab(beam: Beam, slab: Slab, floor: Floor, given: Given) -> float:
    """The share of the beam's width, within the slab's depth, that the slab's own weight already holds."""
    within = 1.0 if floor.outline.covers(beam.plan) else floor.outline.intersection(beam.plan).area / beam.plan.area
    return within * min(1.0, slab_weight_kPa(slab, given) / (slab.thickness * given.concrete_kN_m3))


def _sides_with_slab(beam: Beam, floor: Floor) -> float:
    ends = shapely.get_coordinates(shapely.line_interpolate_point(beam.axis, np.linspace(0, 1, 6), normalized=True))
    runs = np.diff(ends, axis=0)
    across = runs[:, ::-1] * [1, -1] / np.hypot(*runs.T)[:, None] * (beam.width / 2 + _BESIDE_THE_WEB)
    middles = (ends[:-1] + ends[1:]) / 2
    return 2 * float(shapely.contains_xy(floor.outline, *np.vstack([middles + across, middles - across]).T).mean())


def _flanged(b: float, h: float, slab: float, upstand: float, sides: float) -> float:
    """Second moment with the flanges of ACI 318 8.4.1.8: as wide as the beam projects, and four slab depths at most."""
    web, flange = b * h, sides * min(h - slab, 4 * slab) * slab
    apart = h / 2 - upstand - slab / 2
    return web * h**2 / 12 + flange * slab**2 / 12 + web * flange / (web + flange) * apart**2

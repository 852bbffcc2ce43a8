"""Punching of a slab at the end or the corner of a wall."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
from shapely import Polygon

from loadpath.checks.punching.critical_section import Check, Forces, PunchingCase, SlabData, on_perimeter
from loadpath.checks.punching.doubts import IRREGULAR_JOINT
from loadpath.checks.punching.trace import Trace
from loadpath.checks.working import MM
from loadpath.geometry.perimeters.free_edges import Plate
from loadpath.geometry.perimeters.support_geometry import Frame, PerimeterRule, SupportGeometry, point_in_slab
from loadpath.geometry.perimeters.wall_ends import WallShape


def wall_support(shape: WallShape, frame: Frame, plate: Plate | None, h0_mm: float) -> SupportGeometry:
    support = shape.support(h0_mm / MM)
    centroid = (-shape.run(h0_mm / MM) / 2, 0.0) if shape.kind == "end" else (-shape.t2 / 2, -shape.t1 / 2)
    if plate is not None:
        centroid = frame.own(point_in_slab(Polygon(frame.in_model(support.corners)), plate, frame.in_model(centroid)))[
            0
        ]
    return SupportGeometry(support, frame, plate, centroid)


def check_wall(
    check: Check, rule: PerimeterRule, shape: WallShape, geometry: SupportGeometry, slab: SlabData, forces: Forces
) -> Trace:
    """`forces` are on the support's axes. A corner takes the force alone."""
    if shape.kind == "corner":
        forces = Forces(forces.V, np.zeros_like(forces.V), np.zeros_like(forces.V))
    perimeter = geometry.perimeter_along(shape.contour(slab.d_mm / MM, rule), rule)
    if shape.run_in_depths:
        # The end is an edge column and the corner a corner column. The wall itself takes the moment in its plane.
        perimeter = replace(perimeter, towards=shape.open_towards)
        xc, yc = perimeter.contour.inertia[:2] if perimeter.contour.pieces else (0.0, 0.0)
        forces = Forces(forces.V, forces.V * xc, forces.My if shape.kind == "end" else forces.V * yc)
    trace = on_perimeter(PunchingCase(geometry, slab, forces), perimeter, check, f"wall {shape.kind}")
    if shape.run_in_depths:
        trace.recalled(f"the last {shape.run_in_depths:g}·d of a wall is taken as the loaded area of its {shape.kind}")
    elif shape.kind == "end" and not math.isclose(shape.run(slab.d_mm / MM), shape.t1 + slab.d_mm / 2 / MM):
        trace.doubts.append(
            IRREGULAR_JOINT.doubt(what="the wall is too short for the contour of a wall end, and acts as a column")
        )
    return trace

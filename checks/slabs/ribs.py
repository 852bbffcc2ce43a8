"""The ribs of a waffle or voided slab, and where it is solid. They are given, measured on the model, or assumed."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.analysis.building.voids import voids_of
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.slabs.doubts import SLAB_RIBS
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.supports import nearest, turned_shape
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array
from loadpath.geometry.shapes import merged, polygons_of

_LEAN_RIBS_MM = (100.0, 900.0, 50.0)  # width, spacing and topping, where nothing says what they are
_WIDEST_SPACING_MM = 1500.0  # EN 1992-1-1, 5.3.1(6): beyond it, ribs do not act as a slab
_SOLID_DEPTHS = 2.5  # of the slab, from a column's face, where the model does not show its heads
_JOINT_M = 0.02  # formers that are twice this apart have no rib between them
_SQUARE = 0.7  # of its box on the bars' axes, which a void fills unless it is skew to them


class Ribs(NamedTuple):
    """Alike in both directions, in mm."""

    width: float
    spacing: float
    topping: float
    hollow: np.ndarray  # for each point of the floor, whether it is among the ribs


def ribs_of(inputs: Inputs, sections: Sections, number: int) -> Ribs | None:
    """None for a solid slab."""
    slab = sections.floor.slabs[number]
    if (given := inputs.get("ribs_mm")) is None and not slab.voided:
        return None
    own, voids = sections.slab == number, voids_of(slab)
    plans = [plan.buffer(_JOINT_M, join_style="mitre") for one in voids for plan in {one.bottom, one.top}]
    hollow = turned_shape(merged(plans).buffer(-_JOINT_M, join_style="mitre"), sections.angle)
    if hollow.is_empty:
        width, spacing, topping = inputs.assume("ribs_mm", _LEAN_RIBS_MM, SLAB_RIBS)
        solid = inputs.assume("solid_head_mm", float(round(_SOLID_DEPTHS * MM * slab.thickness)), SLAB_RIBS) / MM
        columns = [i for i, one in enumerate(sections.supports) if one.joint]
        own &= nearest(sections.supports, columns, sections.points)[0] > solid
    else:
        width, spacing, topping = given or (*_measured(hollow), round(MM * (slab.top - max(v.z_max for v in voids))))
        among = hollow.buffer(max(width / MM, sections.pitch / 2), join_style="mitre")
        own &= shapely.contains_xy(among, *sections.points.T)
    if topping >= MM * slab.thickness:
        raise OutsideMethod(f"the topping of {topping:g} mm in ribs_mm is not less than the slab's depth")
    if spacing > _WIDEST_SPACING_MM:
        raise OutsideMethod(f"its ribs run one way, or are {spacing:.0f} mm apart, so it does not act as a plate")
    return Ribs(width, spacing, topping, own)


def _measured(hollow: shapely.Geometry) -> tuple[float, float]:
    """The width of the narrow ribs, and the spacing at the large voids."""
    parts = np.array(polygons_of(hollow), dtype=object)
    low, high = np.split(shapely.bounds(parts), 2, axis=1)
    if np.median(shapely.area(parts) / (high - low).prod(axis=1)) < _SQUARE:
        raise OutsideMethod("its ribs are skew to the bars: give bar_direction_deg along them")
    gaps: Array = shapely.STRtree(parts).query_nearest(parts, exclusive=True, return_distance=True)[1]
    if not len(gaps):
        raise OutsideMethod("no rib is found between its voids: give ribs_mm")
    width = round(MM * float(np.percentile(gaps, 10)))
    return width, width + round(MM * float(np.percentile((high - low).max(axis=1), 90)))

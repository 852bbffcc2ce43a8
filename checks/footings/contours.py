"""Settlement contours for the foundation plan."""

from __future__ import annotations

from collections import Counter

import numpy as np
import shapely

from loadpath.checks.footings.embedment import RAFT_FROM_M
from loadpath.checks.footings.settlement import Settled, Settling
from loadpath.geometry.arrays import Array
from loadpath.geometry.isolines import isolines, round_levels
from loadpath.geometry.sketch import Label, Overlay, Shape

_ACROSS_A_RAFT = 12  # spacings of the points at which a raft's settlement is worked out


def contours(settling: Settling, code: str) -> Overlay | None:
    """Through the footings' settlements. A raft, or a footing with few others, adds its own bowl as if flexible."""
    settled = settling.settled
    if not settled:
        return None
    points = [np.array([one.footing.base.settling_point for one in settled])]
    values = [np.array([one.settlement.s_mm for one in settled])]
    for one in settled:
        if one.footing.base.b >= RAFT_FROM_M or len(settled) < 3:
            inside = _points_on(one)
            owners = np.full(len(inside), one.index)
            bowl = settling.neighbourhood.settlements_mm(inside, owners, [one.settlement] * len(inside), own=True)
            if bowl[0] > 0:
                points.append(inside[1:])
                values.append(bowl[1:] * one.settlement.s_mm / bowl[0])
    heights = np.concatenate(values)
    lines = isolines(np.concatenate(points), heights, round_levels(heights.min(), heights.max()))
    shapes: list[Shape] = []
    labels: list[Label] = []
    for level, parts in lines.items():
        shapes += [Shape(line, "guide") for line in parts]
        if parts:
            middle = max(parts, key=lambda line: line.length).interpolate(0.5, normalized=True)
            labels.append(Label(f"{level:g} mm" + ("" if labels else f" ({code})"), (middle.x, middle.y)))
    storey = Counter(one.situation.element.storey for one in settled).most_common(1)[0][0]
    return Overlay("settlement", storey, tuple(shapes), tuple(labels)) if shapes else None


def _points_on(one: Settled) -> Array:
    """Its settling point, then a grid over the base and points just inside its edge."""
    base = one.footing.base
    reach = max(np.hypot(x, y) for ring in base.rings for x, y in ring)
    spacing = 2 * reach / _ACROSS_A_RAFT
    along, across = (offsets.reshape(-1, 1) for offsets in np.meshgrid(*[np.arange(-reach, reach, spacing)] * 2))
    grid = base.centre + along * base.axis + across * base.across
    inner = base.outline.buffer(-0.01 * base.b, join_style="mitre")
    grid = grid[shapely.contains_xy(inner, *grid.T)]
    return np.vstack([base.settling_point, grid, shapely.get_coordinates(shapely.segmentize(inner, spacing))])

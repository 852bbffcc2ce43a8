"""Plans put on top of each other, as the floors of one building."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import shapely
from shapely import STRtree, affinity

from loadpath.adapters.dxf.curves import Points
from loadpath.adapters.dxf.doubts import PLAN_ALIGNMENT, UNSTACKED_PLANS
from loadpath.adapters.dxf.options import PlanOptions, Sizes
from loadpath.adapters.dxf.plans import Plan
from loadpath.adapters.dxf.shapes import of_role
from loadpath.checks.errors import InputError
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY

LEAST_STOREY = 1.0
_SAME_COLUMN = 0.16  # a column that shrinks against one face moves its centre
_LEAST_MATCH = 0.6  # the share of columns that must match for a plan to be placed by them


@dataclass(frozen=True, eq=False)
class Placed:
    """A plan, or one repeat of it, at its place in the building."""

    plan: Plan
    name: str
    sizes: Sizes
    level: float | None = None  # of the top of its slab or, on a foundation plan, the base of its footings
    offset: XY = (0.0, 0.0)  # where it is drawn, less where it stands
    doubt: Doubt | None = None  # about what it stands on or carries


def place(plans: Sequence[Plan], sizes: Sizes, file: str) -> tuple[list[Placed], list[Placed], list[str]]:
    """The stacked floors from the lowest up, the plans that stay on their own, and notes."""
    listed = [(plan, plan.options) for plan in plans if plan.options and plan.options.level is not None]
    stack: list[Placed] = []
    notes: list[str] = []
    base: XY | None = None  # the common base point, in the building
    for plan, options in sorted(listed, key=lambda pair: pair[1].level or 0.0):
        offset, doubt = (0.0, 0.0), None
        if options.base and base:
            offset = (options.base[0] - base[0], options.base[1] - base[1])
        elif stack:
            offset, doubt = _matched(plan, stack[-1], file)
            notes.append(f'"{plan.name}" was put on "{stack[-1].name}" by matching their columns.')
        if options.base and not base:
            base = (options.base[0] - offset[0], options.base[1] - offset[1])
        stack += _repeats(plan, options, _sizes(plan, sizes), offset, doubt, file)
    stack.sort(key=lambda floor: floor.level or 0.0)
    _refuse_clashes(stack, file)

    alone = [plan for plan in plans if not plan.options or plan.options.level is None]
    doubt = None
    if alone and len(plans) > 1:
        doubt = UNSTACKED_PLANS.doubt(what="its plan is not stacked, so what stands on it is unknown")
        names = ", ".join(f'"{plan.name}"' for plan in alone[:12]) + ", ..." * (len(alone) > 12)
        notes.append(f"Plans that are not stacked do not load each other: {names}. Give level_m under [[dxf.plans]].")
    return stack, [Placed(plan, plan.name, _sizes(plan, sizes), doubt=doubt) for plan in alone], notes


def _sizes(plan: Plan, general: Sizes) -> Sizes:
    own = vars(plan.options.sizes) if plan.options else {}
    return Sizes(**{**vars(general), **{key: value for key, value in own.items() if value is not None}})


def _repeats(
    plan: Plan, options: PlanOptions, sizes: Sizes, offset: XY, doubt: Doubt | None, file: str
) -> list[Placed]:
    if options.repeat == 1:
        return [Placed(plan, plan.name, sizes, options.level, offset, doubt)]
    if of_role(plan.parts, "footing", "pile"):
        raise InputError("holds footings, so it cannot repeat", "List its floor apart, with layers", file, _place(plan))
    if sizes.storey_height is None:
        raise InputError("repeats, but at no known height", "Give storey_height_m", file, _place(plan))
    levels = (options.level or 0.0) + sizes.storey_height * np.arange(options.repeat)
    return [
        Placed(plan, f"{plan.name} {i + 1}", sizes, round(float(level), 6), offset, doubt)
        for i, level in enumerate(levels)
    ]


def _place(plan: Plan) -> str:
    return f'[[dxf.plans]] "{plan.name}"'


def _refuse_clashes(stack: Sequence[Placed], file: str) -> None:
    for low, high in combinations(stack, 2):
        if (high.level or 0.0) - (
            low.level or 0.0
        ) < LEAST_STOREY and low.plan.is_foundation == high.plan.is_foundation:
            a, b = (affinity.translate(f.plan.hull, -f.offset[0], -f.offset[1]) for f in (low, high))
            if a.intersection(b).area > 0.5 * min(a.area, b.area):
                cause = f'"{high.name}" at {high.level:g} m runs into "{low.name}" at {low.level:g} m'
                raise InputError(cause, "Check level_m, repeat and storey_height_m", file, _place(high.plan))
    for floor in stack[1:]:
        if floor.plan.is_foundation and not stack[0].plan.is_foundation and floor is stack[-1]:
            cause = "is a foundation plan, and lies above every floor"
            raise InputError(cause, "Give as its level_m the underside of its footings", file, _place(floor.plan))


def _support_centres(plan: Plan) -> Points:
    parts = of_role(plan.parts, "column") or of_role(plan.parts, "footing") or of_role(plan.parts, "wall")
    centres = shapely.get_coordinates(shapely.centroid([part.shape for part in parts]))
    return centres[np.unique(centres.round(2), axis=0, return_index=True)[1]]


def _matched(plan: Plan, below: Placed, file: str) -> tuple[XY, Doubt | None]:
    """The one shift that puts most of the plan's columns on those below."""
    upper, lower = _support_centres(plan), _support_centres(below.plan) - below.offset
    tree = STRtree(shapely.points(lower))
    shifts = (upper[:: 1 + len(upper) // 3, None] - lower).reshape(-1, 2)
    # A few columns rule out most shifts, and the likeliest are then tried on all.
    few = upper[np.linspace(0, len(upper) - 1, min(len(upper), 32)).astype(int)]
    hits = np.unique(tree.query(shapely.points((few - shifts[:, None]).reshape(-1, 2)), "dwithin", _SAME_COLUMN)[0])
    votes = np.bincount(hits // max(len(few), 1), minlength=len(shifts))
    scored = []
    for shift in shifts[np.argsort(-votes, kind="stable")[:100]]:
        ups, lows = tree.query(shapely.points(upper - shift), "dwithin", _SAME_COLUMN)
        scored.append((len(set(ups)), np.median(upper[ups] - lower[lows], axis=0)))
    most = max((count for count, _ in scored), default=0)
    best = [shift for count, shift in scored if count == most]
    best = [shift for shift in best if math.hypot(*shift) < _SAME_COLUMN] or best  # drawn in place, on other layers
    if not best or most < _LEAST_MATCH * min(len(upper), len(lower)) or np.ptp(best, axis=0).max() > 2 * _SAME_COLUMN:
        remedy = "Give base, the same grid point, on both plans"
        raise InputError(f'its columns do not show where it stands on "{below.name}"', remedy, file, _place(plan))
    doubt = PLAN_ALIGNMENT.doubt(matched=most, count=len(upper), plan=plan.name)
    return (float(best[0][0]), float(best[0][1])), doubt if most < len(upper) else None

"""The separate plans of a drawing, and which of them the project file means."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import shapely
from shapely import LineString, Point, Polygon, STRtree

from loadpath.adapters.dxf.flatten import Label
from loadpath.adapters.dxf.names import is_title
from loadpath.adapters.dxf.neighbours import near
from loadpath.adapters.dxf.options import PlanOptions, fits
from loadpath.adapters.dxf.shapes import Part, of_role, spacing
from loadpath.adapters.text import folded
from loadpath.checks.errors import InputError

_ONE_FLOOR = 1.0  # slabs this close are one plan, with a joint or a beam between them
_OUTLIER = 6.0  # a few parts this close to a floor are its own
_USUAL_BAY = 6.0  # where the supports are too few to show one
_BESIDE_PLAN = 10.0  # a title or point this near a plan belongs to it, however small the plan is


@dataclass(frozen=True, eq=False)
class Plan:
    name: str
    parts: tuple[Part, ...]
    options: PlanOptions | None = None  # where the project file lists it

    @cached_property
    def hull(self) -> Polygon:
        return shapely.GeometryCollection([part.shape for part in self.parts]).convex_hull

    @property
    def is_foundation(self) -> bool:
        return bool(of_role(self.parts, "footing", "pile")) and not of_role(self.parts, "slab")


def find_plans(parts: Sequence[Part], labels: Sequence[Label], grid: Sequence[LineString]) -> list[Plan]:
    """Plans that stand apart, from left to right. Walls, beams and openings far from all else make no plan."""
    slabs = of_role(parts, "slab")
    floors = [[slabs[i] for i in members] for members in near([slab.shape for slab in slabs], _ONE_FLOOR)]
    tree = STRtree([shapely.GeometryCollection([slab.shape for slab in floor]).convex_hull for floor in floors])
    rest: list[Part] = []
    for part in parts:
        if part.role != "slab":
            hit = tree.query_nearest(part.shape, _ONE_FLOOR)
            (floors[hit[0]] if hit.size else rest).append(part)
    others = []
    for cluster in _clusters(rest, grid):
        hosts = [tree.query_nearest(part.shape, _OUTLIER) for part in cluster]
        if all(hit.size for hit in hosts):
            for part, hit in zip(cluster, hosts, strict=True):
                floors[hit[0]].append(part)
        elif of_role(cluster, "column", "footing", "pile"):
            others.append(cluster)
    plans = sorted((Plan("", tuple(group)) for group in (*floors, *others)), key=lambda plan: plan.hull.bounds)
    return _named(plans, labels)


def _clusters(parts: Sequence[Part], grid: Sequence[LineString]) -> list[list[Part]]:
    """With no slab to tie them, parts are one plan where they are about a bay apart, or on the same grid."""
    if not parts:
        return []
    supports = of_role(parts, "column") or of_role(parts, "footing", "pile")
    bay = (spacing([part.shape for part in supports]) if supports else None) or _USUAL_BAY
    shapes = [part.shape for part in parts]
    clusters = near(shapes, min(max(1.5 * bay, 8.0), 30.0))
    hulls = [shapely.GeometryCollection([shapes[i] for i in members]).convex_hull for members in clusters]
    tied = [[i for i in members if i < len(hulls)] for members in near([*hulls, *grid], 0.0)]
    return [[parts[i] for cluster in members for i in clusters[cluster]] for members in tied if members]


def _named(plans: list[Plan], labels: Sequence[Label]) -> list[Plan]:
    """Each plan takes the largest title that is nearer to it than to any other."""
    titles: dict[int, Label] = {}
    tree = STRtree([plan.hull for plan in plans])
    for label in sorted((label for label in labels if is_title(label.text)), key=lambda label: -label.height):
        at = Point(label.points[0])
        for i in tree.query_nearest(at)[:1]:
            if plans[i].hull.distance(at) <= max(_BESIDE_PLAN, plans[i].hull.length / 8):
                titles.setdefault(int(i), label)
    names = [titles[i].text if i in titles else "Plan" for i in range(len(plans))]
    counts = Counter(names)
    return [
        Plan(name if counts[name] == 1 else f"{name} {i + 1}", plan.parts)
        for i, (name, plan) in enumerate(zip(names, plans, strict=True))
    ]


def choose_plans(drawn: list[Plan], listed: Sequence[PlanOptions], file: str) -> list[Plan]:
    """The plans that are `listed`, whose points must be in local metres, and then what is left of the others."""
    chosen = [Plan(options.name, _parts_of(options, drawn, file), options) for options in listed]
    _refuse_shared(chosen, file)
    used = {part for plan in chosen for part in plan.parts}
    taken = {plan.name for plan in chosen}
    for plan in drawn:
        rest = tuple(part for part in plan.parts if part not in used)
        if of_role(rest, "slab", "column", "footing", "pile"):
            chosen.append(Plan(f"{plan.name} (rest)" if plan.name in taken else plan.name, rest))
    return chosen


def _refuse_shared(chosen: Sequence[Plan], file: str) -> None:
    """Floors that are drawn over each other may share their columns and walls, but no slab or footing."""
    for first, second in combinations(chosen, 2):
        floors = of_role(first.parts, "slab", "footing")
        if set(first.parts) == set(second.parts) or not set(floors).isdisjoint(second.parts):
            remedy = "Give each its own at, window or layers. For floors that are alike, give one entry with repeat"
            raise InputError(f'picks the same plan as "{first.name}"', remedy, file, f'[[dxf.plans]] "{second.name}"')


def _parts_of(options: PlanOptions, drawn: list[Plan], file: str) -> tuple[Part, ...]:
    place = f'[[dxf.plans]] "{options.name}"'
    everything = [part for plan in drawn for part in plan.parts]
    point = options.at or options.base
    titled = [plan for plan in drawn if folded(options.name) in folded(plan.name)]
    titled = [plan for plan in titled if folded(options.name) == folded(plan.name)] or titled
    if options.window:
        window = shapely.box(*options.window)
        parts = [part for part in everything if window.intersects(part.shape.centroid)]
    elif point and drawn and (options.at or len(titled) != 1):
        plan = min(drawn, key=lambda plan: plan.hull.distance(Point(point)))
        if (away := plan.hull.distance(Point(point))) > max(_BESIDE_PLAN, plan.hull.length / 8):
            remedy = "Give a point on the plan, in the drawing's own coordinates and unit"
            raise InputError(f"its point is {away:.0f} m from the nearest plan", remedy, file, place)
        parts = list(plan.parts)
    elif len(titled) == 1:
        parts = list(titled[0].parts)
    elif len(drawn) <= 1 or options.layers:
        parts = everything
    else:
        names = ", ".join(f'"{plan.name}"' for plan in drawn[:12])
        raise InputError(f"could be any of the drawing's plans ({names})", "Give at, a point on it", file, place)
    parts = [part for part in parts if not options.layers or fits(part.layer, options.layers)]
    if not parts:
        raise InputError("holds nothing that was read", "Check its at, window and layers", file, place)
    return tuple(parts)

"""What each column and wall stands on."""

from __future__ import annotations

from collections.abc import Collection, Sequence

import shapely

from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.index import GAP, REACH, Index
from loadpath.geometry.model import Model

_FLOOR_BUILD_UP = 0.251  # columns and walls are often drawn from the finished floor, up to a round 250 mm higher
_DEEPEST_SEAT = 4.0  # how far under a foot its seat is looked for, through slabs and transfer beams
_LEAST_BEARING = 0.24  # just under a quarter, which a column on the corner of its seat has
_LEAST_CONTACT_M2 = 0.01  # less is a graze
_SKEW_CROSSING = 1.5  # allows for a wall or beam that crosses at a slant
_USUAL_WIDTH = 0.3  # of a wall or beam that crosses


def find_seats(model: Model, heads: Collection[Element]) -> dict[str, tuple[Element, ...]]:
    """Seats by id. `heads` are the drop panels and capitals that are elements of their own: load passes through."""
    # A column or wall that is drawn from the top of a build-up stands on what is under that.
    finishes = [e for e in model.set_aside if model.roles[e.id].use == "finish"] if model.roles else []
    index, heads = Index([*model.elements, *finishes]), {*heads, *finishes}
    seats: dict[str, tuple[Element, ...]] = {}
    for column in model.of(Column):
        seats[column.id] = _column_seat(column, _under(column, column.section, index, heads))
    for wall in model.of(Wall):
        seats[wall.id] = _wall_seats(wall, _under(wall, wall.plan, index, heads))
    return seats


def _under(element: Element, foot: Area, index: Index[Element], heads: Collection[Element]) -> list[Element]:
    """The slabs and beams right under `foot`, and the supports right under those."""
    at = shapely.get_coordinates(foot.centroid)[0].tolist()
    near = [e for e in index.near(foot, element.z_min - _DEEPEST_SEAT, element.z_min + GAP, 0.0) if e is not element]
    base, seats = element.z_min, []
    spanning = [e for e in near if isinstance(e, Slab | Beam) or e in heads]
    for layer in sorted(spanning, key=lambda e: -round(e.z_max, 3)):
        top, bottom = (
            (layer.top_at(*at), layer.soffit_at(*at)) if isinstance(layer, Slab) else (layer.z_max, layer.z_min)
        )
        if top >= base - _FLOOR_BUILD_UP and bottom <= element.z_min + REACH:
            drops = [tier.z_min for tier in layer.drops if tier.top.intersects(foot)] if isinstance(layer, Slab) else []
            base = min(base, bottom, *drops)
            seats += [] if layer in heads else [layer]
    for support in near:
        embedded = REACH if isinstance(support, Footing) else -2 * REACH
        reaches = support.z_max >= base - GAP - 1e-6 and support.z_min < element.z_min + embedded
        ends = isinstance(support, Footing) or support.z_max < element.z_min + element.height / 2
        if support not in spanning and reaches and ends:
            seats.append(support)
    return seats


def _share(support: Element, foot: Area) -> float:
    """How much of the smaller of the two bears on the other."""
    top = support.section_at(support.z_max) if isinstance(support, Column) else support.plan
    return top.intersection(foot).area / min(top.area, foot.area)


def _column_seat(column: Column, under: Sequence[Element]) -> tuple[Element, ...]:
    for kind in (Column, Footing, Pile, Wall, Beam, Slab):
        bearing = [
            e for e in under if isinstance(e, kind) and _carries(e) and _share(e, column.section) > _LEAST_BEARING
        ]
        if bearing:
            return (max(bearing, key=lambda e: (round(e.z_max, 2), round(_share(e, column.section), 3), e.id)),)
    return ()


def _wall_seats(wall: Wall, under: Sequence[Element]) -> tuple[Element, ...]:
    """Walls, footings and beams along it; and the slab, unless those carry nearly all of it."""
    under = list(filter(_carries, under))
    shared = shapely.area(shapely.intersection([e.plan for e in under], wall.plan))
    areas = dict(zip(under, shared.tolist(), strict=True))
    # What a wall or beam that only crosses it shares with it.
    crossing = _SKEW_CROSSING * wall.thickness * max(wall.thickness, _USUAL_WIDTH)
    least = min(crossing, 0.25 * wall.plan.area)
    footings = [e for e, area in areas.items() if isinstance(e, Footing) and area > _LEAST_CONTACT_M2]
    along = footings + [e for e, area in areas.items() if isinstance(e, Wall | Beam) and area > least]
    if sum(areas[e] for e in along) >= 0.5 * wall.plan.area:
        return tuple(along)
    slabs = [e for e, area in areas.items() if isinstance(e, Slab) and area > least]
    return (*along, *slabs) or tuple(e for e, area in areas.items() if isinstance(e, Column | Beam) and area > 0.01)


def _carries(support: Element) -> bool:
    return not isinstance(support, Wall) or support.load_bearing is not False

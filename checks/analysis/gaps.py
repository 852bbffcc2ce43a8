"""What a set of derived forces answers where it has none, or where load may be missing."""

from __future__ import annotations

from collections.abc import Iterable

from loadpath.checks.analysis.doubts import MISSING_FORCES
from loadpath.checks.analysis.forces import Actions, FootingLoad
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.doubts import UNREADABLE
from loadpath.checks.provenance import Provenance
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Column, Element
from loadpath.geometry.model import Skipped
from loadpath.geometry.shapes import as_area
from loadpath.geometry.structure import Floor


def missing(what: str, *about: Element) -> Actions:
    return Actions(provenance=Provenance(missing=MISSING_FORCES.doubt(*about, what=what)))


def unloaded(element: Element) -> Actions:
    return missing(f"no floor in the model bears on the {element.kind}, so its load is not known", element)


def no_floor(floor: Floor, paths: Paths) -> Actions:
    if floor in paths.toppings:
        return missing("a slab lies on another, and is taken as load on it", *floor.slabs)
    return missing(f"a floor {'rests on the ground' if floor.on_ground else 'could not be analysed'}", *floor.slabs)


def bearing_area(carried: Element, footing: Element) -> Area:
    """Where a wall or beam lies on a footing, or else the part of the footing that is nearest to it."""
    area = carried.plan.intersection(footing.plan)
    if area.area < 1e-4:
        area = footing.plan.intersection(carried.plan.buffer(carried.plan.distance(footing.plan) + 0.1))
    return as_area(area)


def footing_load(carried: Element, area: Area, actions: Actions, loaded: bool, any_loaded: bool) -> FootingLoad:
    """`loaded` says that a floor or a given load bears on `carried`; `any_loaded`, on something on the footing."""
    if loaded or (any_loaded and not isinstance(carried, Column)):
        return FootingLoad(carried, area, actions)
    own = actions.doubting(MISSING_FORCES.doubt(carried, what=f"only the self-weight of a {carried.kind} is taken"))
    return FootingLoad(carried, area, unloaded(carried), None if isinstance(carried, Column) else own)


def unread_doubts(skipped: Iterable[Skipped]) -> list[Doubt]:
    unread = [one for one in skipped if one.unreadable]
    return [UNREADABLE.doubt(*unread, cause="the loads leave out elements that could not be read")] if unread else []

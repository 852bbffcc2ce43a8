"""Finding the element, and the level on it, that a supplied row is for."""

from __future__ import annotations

import math
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches

from shapely import Point, STRtree

from loadpath.checks.analysis.forces import ColumnStorey
from loadpath.checks.analysis.supplied.rows import At, SuppliedRow
from loadpath.checks.analysis.supplied.segments import ColumnSegment, ColumnSegments
from loadpath.geometry.elements import Beam, Column, Element, Footing, Pile, Wall
from loadpath.geometry.structure import Floor, Structure

LEVEL_TOLERANCE_M = 1.0  # analysis models put a floor at its middle, and a support anywhere in its footing
_APART_M = 0.5  # a beam nearer than this to the end of a column belongs to that end
_NAME_IT = "Export the coordinates of the joints too, or give the model's name for the label in names under [table]"
_LOOK_ALIKES = str.maketrans("авекмнорстух–—‑", "abekmhopctyx---")


@dataclass(frozen=True)
class Place:
    """Where supplied forces act."""

    on: ColumnSegment | Wall | Beam | Footing | Pile
    at: At
    floor: Floor | None = None  # for what a floor hands to a wall
    level: float | None = None  # of the top or bottom of one storey of a wall, or of a column at a beam

    @property
    def element(self) -> Element:
        return self.on.column if isinstance(self.on, ColumnSegment) else self.on

    @property
    def is_foot(self) -> bool:
        """Whether it is the lowest section of a wall."""
        return isinstance(self.on, Wall) and self.at == "bottom" and self.level == self.on.z_min

    def ends(self, storey: ColumnStorey) -> bool:
        """Whether it is at the top or the bottom of that storey of its wall or column."""
        return self.gap_to(storey) < min(LEVEL_TOLERANCE_M, storey.z_max - storey.z_min)

    def gap_to(self, storey: ColumnStorey) -> float:
        return (
            math.inf if self.level is None else abs((storey.z_max if self.at == "top" else storey.z_min) - self.level)
        )

    @property
    def label(self) -> str:
        return self.on.label if isinstance(self.on, Beam | Footing | Pile) else f'{self.on.label} at "{self.at}"'


class Matcher:
    def __init__(self, structure: Structure, segments: ColumnSegments, tolerance_m: float) -> None:
        self._structure, self._segments, self._tolerance_m = structure, segments, tolerance_m
        model = structure.model
        self.origin = model.origin
        self._elements: list[Element] = [e for e in model.elements if isinstance(e, Column | Wall | Beam | Footing)]
        self._tree = STRtree([element.plan for element in self._elements])
        self._by_id = {element.id: element for element in self._elements}
        names = [(element.name, element) for element in self._elements]
        for twin in model.skipped:
            if kept := self._by_id.get(twin.same_as):
                self._by_id.setdefault(twin.id, kept)
                names.append((twin.name, kept))
        self._by_name: dict[str, list[Element]] = defaultdict(list)
        for name, element in names:
            if name:
                self._by_name[_plain(name)].append(element)
        self._known: dict[object, Place] = {}

    def place(self, row: SuppliedRow) -> Place:
        """The one place that fits the row. None, or several, is an `InputError`."""
        if row.target not in self._known:
            self._known[row.target] = self._only(row, self._by_position(row) if row.target.xy else self._of_kind(row))
        return self._known[row.target]

    def places(self, rows: Sequence[SuppliedRow]) -> list[Place]:
        """Of several levels near one end of a column the nearest is that end, and the others are at beams."""
        found = [(self.place(row), row.target.z) for row in rows]
        gaps: dict[Place, float] = {}
        for place, z in found:
            if z is not None and isinstance(place.on, ColumnSegment) and place.at in ("top", "bottom"):
                gaps[place] = min(gaps.get(place, math.inf), abs(z - self._level(place)))

        def settled(place: Place, z: float | None) -> Place:
            if z is None or place not in gaps or abs(z - self._level(place)) < gaps[place] + 1e-3:
                return place
            assert isinstance(place.on, ColumnSegment)
            within = [Place(segment, place.at) for segment in self._segments.of(place.on.column)]
            return next(iter(self._at_a_beam(within, z, 0.0)), place)

        return [settled(place, z) for place, z in found]

    def _only(self, row: SuppliedRow, elements: Sequence[Element]) -> Place:
        target = row.target
        every = list(dict.fromkeys(place for element in elements for place in self._places(row, element)))
        if not every:
            kind = elements[0].kind
            allowed = "slab, footing, top or bottom" if kind in ("column", "wall") else "footing"
            said = f'"{target.at}" does not apply to' if target.at else '"at" is not given for'
            raise row.error(f"{said} the {kind} {elements[0].label}", f'Under "at", write {allowed}')
        places = every
        if target.at == "footing" or (target.at is None and len(every) > 1):
            places = [place for place in every if self._reaches_footing(place)] or every
        if target.z is not None:
            z = target.z
            at_an_end = _nearest(places, z, self._level) or _under_a_beam(places, z)
            places = self._at_a_beam(places, z, _APART_M) or at_an_end or self._at_a_beam(places, z, 0.0)
        elif target.storey and (target.at != "footing" or len(places) > 1):
            places = [place for place in places if self._in_storey(place, row, alone=len(elements) == 1)]
            if not places and len(every) == 1 and self._is_all_in(every[0], target.storey):
                places = every
        if target.xy and target.at == "footing" and places:
            places = _nearest(places, min(map(self._level, places)), self._level)
        if len(places) == 1:
            return places[0]
        listed = _listed(self._described(place) for place in places or every)
        if not places:
            level = f'in the storey "{target.storey}"' if target.z is None else f"at the level {target.z:g} m"
            remedy = "Give the model's name for that storey in storeys" if target.z is None else "Check origin_m"
            if target.z is None and target.storey_is_above:
                remedy = f"The table's storey is the level at the top of a column. {remedy}"
            raise row.error(f"{_called(row)} is not found {level}", f"The model has {listed}. {remedy} under [table]")
        remedy = 'Use the id, or add a column "storey" or "z_m" to tell the levels apart'
        raise row.error(f"{_called(row)} matches {len(places)} places: {listed}", remedy)

    def _of_kind(self, row: SuppliedRow) -> list[Element]:
        """A table of columns is not about a beam that happens to bear the same name."""
        named, kinds = self._named(row), row.target.kinds
        if fitting := [element for element in named if not kinds or element.kind in kinds]:
            return fitting
        cause = f'"{row.target.name}" is a {named[0].kind} in the model, but a {" or ".join(kinds)} in the table'
        raise row.error(cause, _NAME_IT)

    def _named(self, row: SuppliedRow) -> list[Element]:
        name = row.target.name
        if name in self._by_id:
            return [self._by_id[name]]
        named = list(dict.fromkeys(self._by_name.get(_plain(name), ())))
        if named:
            return [element for element in named if element.name == name] or named
        model = self._structure.model
        for skipped in model.skipped:
            if name == skipped.id or _plain(name) == _plain(skipped.name):
                raise row.error(f'"{name}" is not checked ({skipped.reason})', "Remove its rows")
        piles = [pile for pile in model.of(Pile) if name == pile.id or _plain(name) == _plain(pile.name)]
        if piles and not any(_caps(footing, pile) for footing in model.of(Footing) for pile in piles):
            return list(piles)
        for other in model.elements:
            if name == other.id or _plain(name) == _plain(other.name):
                raise row.error(f'"{name}" is a {other.kind}', "Name the column, wall, beam or footing that is loaded")
        labels = {_plain(label): label for element in self._elements for label in (element.id, element.label)}
        nearest = [labels[near] for near in get_close_matches(_plain(name), labels, 3, 0.4)]
        remedy = f"The nearest are {', '.join(nearest)}" if nearest else "`loadpath inspect` lists the ids and names"
        if name.startswith(("#", "//")):
            remedy = "A row with values in it is read, whatever it begins with: remove it, or make its state ignore"
        elif row.target.is_label:
            remedy = f"{_NAME_IT}. {remedy}"
        raise row.error(f'no column, wall, beam or footing has the id or name "{name}"', remedy)

    def _by_position(self, row: SuppliedRow) -> list[Element]:
        (x, y), (x0, y0) = row.target.xy or (0.0, 0.0), self.origin
        point = Point(x - x0, y - y0)
        near = [self._elements[i] for i in sorted(self._tree.query(point, "dwithin", self._tolerance_m))]
        near = [element for element in near if not row.target.kinds or element.kind in row.target.kinds]
        if row.target.at == "footing":  # a column that starts on an upper floor is not the support
            near = [e for e in near if not any(s.kind in ("slab", "beam") for s in self._seats(e))] or near
        for kind in ("column", "wall", "footing"):
            if of_kind := [element for element in near if element.kind == kind]:
                # Of neighbours within the tolerance, only those that the point is in or as near to.
                least = min(element.plan.distance(point) for element in of_kind)
                nearest = next(element for element in of_kind if element.plan.distance(point) == least)
                if kind == "wall" and row.target.at == "footing":  # a node where two walls meet loads either
                    return [min(of_kind, key=lambda wall: (round(wall.z_min, 1), wall.plan.distance(point)))]
                return [e for e in of_kind if e.plan.distance(point) < least + 0.01 or e.z_min != nearest.z_min]
        remedy = "Coordinates are those of the model: check origin_m, rotation_deg and length_unit under [table]"
        if self._elements:
            other = self._elements[self._tree.nearest(point)]
            remedy = f"The nearest is {other.label}, {other.plan.distance(point):.2f} m away. {remedy}"
        raise row.error(f"no column, wall or footing is within {self._tolerance_m:g} m of {_called(row)}", remedy)

    def _places(self, row: SuppliedRow, element: Element) -> list[Place]:
        at = row.target.at
        if isinstance(element, Beam):
            return [Place(element, "slab")]
        if isinstance(element, Footing) and at != "slab" and at != "bottom" and row.shear_kN is None:
            carried = self._structure.standing_on(element)
            if len(carried) == 1 and isinstance(carried[0], Column) and not row.target.xy:
                return [Place(self._segments.of(carried[0])[0], "footing")]
            return [Place(element, "footing")]
        if isinstance(element, Pile):
            return [Place(element, "footing")] if at in (None, "footing", "top") else []
        if isinstance(element, Wall) and at == "footing":
            return [Place(element, at)]
        if isinstance(element, Wall) and at in ("top", "bottom"):
            floor_levels = (floor.level for floor in self._structure.floors if element in floor.walls)
            between = [
                z for z in floor_levels if element.z_min + LEVEL_TOLERANCE_M < z < element.z_max - LEVEL_TOLERANCE_M
            ]
            levels = [*between, element.z_max] if at == "top" else [element.z_min, *between]
            if at == "bottom" and row.target.z is None:
                levels = levels[:1]
            return [Place(element, at, level=level) for level in levels]
        if isinstance(element, Wall) and at == "slab":
            floors = [floor for floor in self._structure.floors if element in floor.walls]
            return [Place(element, at, floor) for floor in floors] or [Place(element, at)]
        if isinstance(element, Column) and at:
            segments = self._segments.of(element)
            fitting = (
                segments[:1] if at == "footing" else [segment for segment in segments if segment.joints or at != "slab"]
            )
            return [Place(segment, at) for segment in fitting or segments]
        return []

    def _at_a_beam(self, places: list[Place], z: float, apart: float) -> list[Place]:
        """Sections between two floors, where a beam meets the column at least `apart` from its ends."""
        found = []
        for place in places:
            on = place.on
            if isinstance(on, ColumnSegment) and place.at in ("top", "bottom") and on.z_min + apart < z < on.z_max:
                near = (self._elements[i] for i in self._tree.query(on.column.plan, "dwithin", self._tolerance_m))
                beams = (one for one in near if isinstance(one, Beam) and (not apart or one.z_max < on.z_max - apart))
                if any(beam.z_min - 0.1 < z < beam.z_max + 0.1 for beam in beams):
                    found.append(replace(place, level=z))
        return found

    def _seats(self, element: Element) -> tuple[Element, ...]:
        return self._structure.seats.get(element.id, ())

    def _reaches_footing(self, place: Place) -> bool:
        return any(isinstance(element, Footing) for element in (place.on, *self._seats(place.element)))

    def _level(self, place: Place) -> float:
        if place.floor:
            return place.floor.level
        if place.level is not None:
            return place.level
        at_foot = place.at in ("footing", "bottom") and not isinstance(place.on, Footing)
        return place.on.z_min if at_foot else place.on.z_max

    def _in_storey(self, place: Place, row: SuppliedRow, alone: bool) -> bool:
        """A storey is the element's own; for a column through several floors, it is that of the floor on top."""
        storey, on = _plain(row.target.storey), place.on
        if not isinstance(on, ColumnSegment):
            several = place.floor is not None and len(self._places(row, on)) > 1
            return storey == _plain(place.floor.storey if place.floor and several else on.storey)
        levels = [s.level for s in self._structure.model.storeys if _plain(s.name) == storey]
        if row.target.storey_is_above and levels:
            return abs(on.z_max - levels[0]) <= LEVEL_TOLERANCE_M
        carries = any(_plain(joint.floor.storey) == storey for joint in on.joints)
        if row.target.storey_is_above or len(self._places(row, on.column)) > 1:
            return carries
        return storey == _plain(on.column.storey) or (alone and carries)

    def _is_all_in(self, place: Place, storey: str) -> bool:
        """Whether the column and the floor on it are both in that storey, as in a model that has only one."""
        floors = [joint.floor for joint in place.on.joints] if isinstance(place.on, ColumnSegment) else []
        own = {_plain(place.element.storey), *(_plain(floor.storey) for floor in floors)}
        return own == {_plain(storey)} and (bool(floors) or len(self._structure.model.storeys) == 1)

    def _described(self, place: Place) -> str:
        element = place.element
        storey = f', storey "{element.storey}"' if element.storey else ""
        return f"{place.on.label} (id {element.id}{storey}, z = {self._level(place):g} m)"


def _nearest(places: list[Place], z: float, level: Callable[[Place], float]) -> list[Place]:
    gaps = [abs(level(place) - z) for place in places]
    limit = min(LEVEL_TOLERANCE_M, min(gaps) + 0.05)
    return [place for place, gap in zip(places, gaps, strict=True) if gap <= limit]


def _under_a_beam(places: list[Place], z: float) -> list[Place]:
    """The top of a column may be given under the deepest beam, anywhere in the upper half of its storey."""
    tops = (place for place in places if place.at == "top" and isinstance(place.on, ColumnSegment))
    return [place for place in tops if place.on.z_max - place.on.height / 2 < z < place.on.z_max]


def _called(row: SuppliedRow) -> str:
    name, xy = row.target.name, row.target.xy
    return " ".join(filter(None, [name and f'"{name}"', xy and f"({xy[0]:.3f}, {xy[1]:.3f})"]))


def _listed(names: Iterable[str], most: int = 4) -> str:
    every = list(names)
    return "; ".join(every[:most]) + (f" and {len(every) - most} more" if len(every) > most else "")


def _caps(footing: Footing, pile: Pile) -> bool:
    """The force on a pile under a cap follows from that on the cap, so no row may name it."""
    return pile.z_min < footing.z_min < pile.z_max + 1 and footing.base.intersects(pile.section_at(footing.z_min))


def _plain(name: str) -> str:
    """Letter case, spacing and Cyrillic look-alikes make no difference to a name."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().translate(_LOOK_ALIKES).split())

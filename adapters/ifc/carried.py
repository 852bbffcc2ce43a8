"""Products that load a structure and are none: stairs, ramps, light roofs, coverings and curtain walls."""

from __future__ import annotations

from collections.abc import Collection, Iterator

import ifcopenshell
import shapely

from loadpath.adapters.ifc.bodies import Bodies, body_representations, openings_of
from loadpath.adapters.ifc.entities import Entity, attribute
from loadpath.adapters.ifc.properties import Facts
from loadpath.geometry.bodies.solids import Body, Prism
from loadpath.geometry.elements import Family, Sign
from loadpath.geometry.shapes import as_area

_CLASSES: dict[str, Sign] = {
    "IfcStair": "stair", "IfcStairFlight": "stair", "IfcRamp": "ramp", "IfcRampFlight": "ramp", "IfcRoof": "roof",
    "IfcCurtainWall": "cladding",
}  # fmt: skip
_COVERINGS: dict[str, Sign] = {
    "FLOORING": "covering", "TOPPING": "covering", "ROOFING": "covering", "INSULATION": "covering",
    "MEMBRANE": "covering", "CLADDING": "cladding", "": "covering",
}  # fmt: skip
_PIECES = ("IfcMember", "IfcPlate", "IfcBuildingElementPart", "IfcBuildingElementProxy")
_LEAST_M3 = {"concrete": 0.2, "masonry": 0.2, "steel": 0.005, "timber": 0.1, "unknown": 1.0}
_PANELS = ("IfcPlate", "IfcDoor", "IfcWindow")


def carried(file: ifcopenshell.file, facts: Facts, read: Collection[int]) -> Iterator[tuple[Entity, set[Sign]]]:
    """Those with a body, less the entity numbers in `read`. Of a whole that is made of parts, the parts."""
    seen = set(read)
    for entity, signs in _candidates(file, facts):
        if entity.id() not in seen and body_representations(entity):
            seen.add(entity.id())
            yield entity, signs


def _candidates(file: ifcopenshell.file, facts: Facts) -> Iterator[tuple[Entity, set[Sign]]]:
    for name, sign in _CLASSES.items():
        for whole in file.by_type(name):
            signs: set[Sign] = {sign, "panel"} if sign == "cladding" else {sign}
            yield whole, signs
            for part in () if body_representations(whole) else facts.parts[whole.id()]:
                if any(map(part.is_a, _PANELS if sign == "cladding" else _PIECES)):
                    yield part, signs | ({"frame"} if part.is_a("IfcMember") else set())
    for covering in file.by_type("IfcCovering"):
        if (kind := facts.predefined_type(covering)) in _COVERINGS:
            yield covering, {_COVERINGS[kind]} if kind else {"covering", "untyped"}


def heavy_part(entity: Entity, family: Family, bodies: Bodies) -> tuple[set[Sign], Body] | None:
    """The signs and the body of an unclassed product, unless it is so small that `dead_kPa` holds it."""
    body = bodies.rough(entity, by_kernel=family != "unknown")
    if family in ("concrete", "masonry"):
        return ({"unclassed"}, bodies.of(entity)) if body.plan.area * body.height > _LEAST_M3[family] else None
    if family == "unknown" and not all(isinstance(solid, Prism) for solid in body.solids):
        hull = shapely.linestrings(body.corners[:, :2]).convex_hull  # only its place matters, and a tree has many faces
        body = Body((Prism.standing(as_area(hull), body.z_min, body.z_max),))
    solids = (Body((solid,)) for solid in body.solids)
    if sum(s.volume if isinstance(s.solids[0], Prism) else s.plan.area * s.height for s in solids) < _LEAST_M3[family]:
        return None
    return ({"unclassed"} if family == "unknown" else {"unclassed", "frame"}), body


def not_read(file: ifcopenshell.file, facts: Facts, read: Collection[int]) -> list[str]:
    """A note on the braces, plates and proxies that are left out, and are no part of something that was read."""
    counts = {}
    for name, word in (("IfcMember", "member"), ("IfcPlate", "plate"), ("IfcBuildingElementProxy", "proxy element")):
        left = [e for e in file.by_type(name) if e.id() not in read]
        counts[word] = sum(not any(whole.is_a() in _CLASSES for whole in facts.ancestors(e)) for e in left)
    listed = ", ".join(f"{count} {word}{'s' * (count > 1)}" for word, count in counts.items() if count)
    return [f'Not weighed: {listed}. Give role = "load" to any that dead_kPa does not allow for.'] if listed else []


def glazed_m2(wall: Entity, metre: float) -> float:
    """Of the doors and windows in it."""
    fillings = [fills[5] for opening in openings_of(wall) for fills in attribute(opening, "HasFillings") or ()]
    return metre**2 * sum((attribute(e, "OverallHeight") or 0) * (attribute(e, "OverallWidth") or 0) for e in fillings)

"""Products that load a structure and are none: stairs, ramps, light roofs, coverings and curtain walls."""

from __future__ import annotations

from collections.abc import Collection, Iterator

import ifcopenshell

from loadpath.adapters.ifc.bodies import body_representations, openings_of
from loadpath.adapters.ifc.entities import Entity, attribute
from loadpath.adapters.ifc.properties import Facts
from loadpath.geometry.elements import Sign

_CLASSES: dict[str, Sign] = {
    "IfcStair": "stair", "IfcStairFlight": "stair", "IfcRamp": "ramp", "IfcRampFlight": "ramp", "IfcRoof": "roof",
    "IfcCurtainWall": "cladding",
}  # fmt: skip
_COVERINGS: dict[str, Sign] = {
    "FLOORING": "covering", "TOPPING": "covering", "ROOFING": "covering", "INSULATION": "covering",
    "MEMBRANE": "covering", "CLADDING": "cladding", "": "covering",
}  # fmt: skip
_PIECES = ("IfcMember", "IfcPlate", "IfcBuildingElementPart", "IfcBuildingElementProxy")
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

"""What the parser dropped without raising, and which elements that touches."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

import ifcopenshell

from loadpath.adapters.ifc.step_text import defined_entities
from loadpath.checks.errors import InputError

_BROKEN = re.compile(r"reference #(\d+) used by instance #(\d+) at attribute index (\d+) not found")
_UNKNOWN = re.compile(r"Entity with name '(\w+)' not found")
_GEOMETRY = (
    "IfcRepresentationItem", "IfcProfileDef", "IfcRepresentation", "IfcRepresentationMap", "IfcProductRepresentation",
    "IfcObjectPlacement",
)  # fmt: skip
_PLACEMENT_AND_SHAPE = (5, 6)


@dataclass
class Damage:
    misshapen: set[int] = field(default_factory=set)  # products whose shape, place or openings are incomplete
    lost: set[int] = field(default_factory=set)  # products that a storey lists but the file lacks
    notes: list[str] = field(default_factory=list)


def find_damage(file: ifcopenshell.file, text: bytes, log: str, name: str) -> Damage:
    """From the parser's log. Raises `InputError` where a syntax error made it lose a stretch of the file."""
    damage = Damage()
    if not log.strip():
        return damage
    unknown = {kind.upper() for kind in _UNKNOWN.findall(log) if kind.upper().startswith("IFC")}
    parsed, defined = set(file.entity_names()), defined_entities(text)
    if missing := [(n, at) for n, (kind, at) in defined.items() if n not in parsed and kind not in unknown]:
        line = text.count(b"\n", 0, missing[0][1]) + 1
        cause = f"is damaged: {len(missing)} entities from #{missing[0][0]} on cannot be parsed"
        raise InputError(cause, "Export or copy the model again", name, f"at or just before line {line}")
    if unknown:
        damage.notes.append(f"Entities that the schema does not have were left out: {', '.join(sorted(unknown))}.")
    broken = [tuple(map(int, numbers)) for numbers in _BROKEN.findall(log)]
    if absent := {target for target, _, _ in broken if target not in defined}:
        damage.notes.append(f"The file refers to {len(absent)} entities that it does not hold, such as #{min(absent)}.")
    suspects = [int(number) for number in re.findall(r"attribute values, found \d+ for instance #(\d+)", log)]
    queue = [entity for n in suspects if n in parsed and any(map((entity := file.by_id(n)).is_a, _GEOMETRY))]
    for target, number, position in broken:
        user = file.by_id(number)
        if user.is_a("IfcRelContainedInSpatialStructure") and position == 4 and target in absent:
            damage.lost.add(target)
        elif user.is_a("IfcRelVoidsElement") and user[4]:
            damage.misshapen.add(user[4].id())
        elif user.is_a("IfcProduct") and position in _PLACEMENT_AND_SHAPE:
            damage.misshapen.add(number)
        elif any(map(user.is_a, _GEOMETRY)) and not user.is_a("IfcStyledItem"):
            queue.append(user)
    damage.misshapen |= _products_using(file, queue)
    return damage


def _products_using(file: ifcopenshell.file, queue: list) -> set[int]:
    seen, products = {entity.id() for entity in queue}, set()
    while queue:
        for user in file.get_inverse(queue.pop()):
            if user.is_a("IfcProduct"):
                products.add(user.id())
            elif user.id() not in seen and any(map(user.is_a, _GEOMETRY)):
                seen.add(user.id())
                queue.append(user)
    return products

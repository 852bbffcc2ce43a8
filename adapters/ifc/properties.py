"""What a model says about its products besides their shape: properties, storeys, layers, types and wholes."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

import ifcopenshell

from loadpath.adapters.ifc.entities import Entity, attribute, text_of
from loadpath.adapters.ifc.identity import ids_of
from loadpath.adapters.ifc.units import in_si, unit_of

INPUT_SET = "Loadpath_Input"


@dataclass(frozen=True)
class Property:
    value: Any  # a tuple for a list
    measure: str = ""  # its IFC type
    si: float | None = None  # in SI units, where the type has a unit


def is_input_set(name: str | None) -> bool:
    return isinstance(name, str) and name.strip().casefold() == INPUT_SET.casefold()


def property_sets(relation: Entity) -> tuple[Entity, ...]:
    """Of an IfcRelDefinesByProperties, which since IFC4 may give several."""
    definition = relation[5]
    if definition is None or isinstance(definition, tuple):
        return definition or ()
    return (definition,) if definition.id() else tuple(definition.wrappedValue)


def read_property(entity: Entity, units: dict[str, float]) -> Property | None:
    kind = entity.is_a()
    if kind in ("IfcPropertyListValue", "IfcPropertyEnumeratedValue") and entity[2]:
        values = tuple(item.wrappedValue for item in entity[2])
        return Property(values[0] if kind == "IfcPropertyEnumeratedValue" and len(values) == 1 else values)
    if kind != "IfcPropertySingleValue" or entity[2] is None:
        return None
    measure, value, unit = entity[2].is_a(), entity[2].wrappedValue, entity[3]
    plain = not measure.endswith("Measure") or any(word in measure for word in ("Ratio", "Count", "Numeric"))
    if (plain and not unit) or isinstance(value, str | tuple):
        return Property(value, measure)
    return Property(value, measure, value * (in_si(unit) if unit else unit_of(measure, units)))


class Facts:
    """The relations of a file, indexed once."""

    def __init__(self, file: ifcopenshell.file, units: dict[str, float]) -> None:
        self.units = units
        self._types = _index(file, "IfcRelDefinesByType")
        self._materials = _index(file, "IfcRelAssociatesMaterial")
        self._ids = ids_of(file)
        self.storey_names = _storey_names(file)
        self._containers = _index(file, "IfcRelContainedInSpatialStructure")
        self._parents = dict(self._containers)
        self.parts: dict[int, list[Entity]] = defaultdict(list)
        for relation in file.by_type("IfcRelAggregates"):
            for part in relation[5] or () if relation[4] else ():
                self.parts[relation[4].id()].append(part)
                if part.id() not in self._parents or relation[4].is_a("IfcElement"):
                    self._parents[part.id()] = relation[4]
        self._layers = {
            item.id(): text_of(layer[0])
            for layer in file.by_type("IfcPresentationLayerAssignment")
            for item in layer[2] or ()
        }
        self._descriptions: dict[int, str] = {}

    def id(self, element: Entity) -> str:
        return self._ids[element.id()]

    def type_of(self, product: Entity) -> Entity | None:
        return self._types.get(product.id())

    def sort_of(self, product: Entity) -> int | str:
        """What like products have in common: their type, or else a name."""
        kind = self.type_of(product)
        return int(kind.id()) if kind else text_of(product[4]) or text_of(product[2])

    def predefined_type(self, product: Entity) -> str:
        kinds = (attribute(owner, "PredefinedType") for owner in (product, self.type_of(product)))
        return next((kind for kind in kinds if kind not in (None, "NOTDEFINED", "USERDEFINED")), "")

    def description(self, product: Entity) -> str:
        """Its name and the names of its type."""
        if product.id() not in self._descriptions:
            kind = self.type_of(product)
            texts = map(text_of, (product[2], product[4], kind and kind[2]))
            self._descriptions[product.id()] = "; ".join(filter(None, texts))
        return self._descriptions[product.id()]

    def material(self, product: Entity) -> Entity | None:
        owners = (product, self.type_of(product))
        return next((self._materials[o.id()] for o in owners if o and o.id() in self._materials), None)

    def ancestors(self, product: Entity) -> list[Entity]:
        """The wholes and places that it is in, from the nearest outwards."""
        chain: dict[int, Entity] = {}
        while (parent := self._parents.get(product.id())) is not None and parent.id() not in chain:
            chain[parent.id()] = product = parent
        return list(chain.values())

    def storey_name(self, product: Entity) -> str:
        container = self._containers.get(product.id())
        if container is not None and container.id() in self.storey_names:
            return self.storey_names[container.id()]
        return next((self.storey_names[a.id()] for a in self.ancestors(product) if a.id() in self.storey_names), "")

    def layer(self, representations: list[Entity]) -> str:
        if not self._layers:
            return ""
        items = (item for representation in representations for item in (representation, *representation[3][:1]))
        return next((self._layers[item.id()] for item in items if item.id() in self._layers), "")


def _storey_names(file: ifcopenshell.file) -> dict[int, str]:
    """By entity number. Two buildings may each have a "Level 1", and the second is then "Level 1 (2)"."""
    names, seen = {}, Counter[str]()
    for number, storey in enumerate(file.by_type("IfcBuildingStorey"), 1):
        name = text_of(storey[2]) or f"Storey {number}"
        seen[name] += 1
        names[storey.id()] = name if seen[name] == 1 else f"{name} ({seen[name]})"
    return names


def _index(file: ifcopenshell.file, relation: str) -> dict[int, Entity]:
    """For the relations whose fifth attribute lists objects, and whose sixth is what they relate to."""
    return {item.id(): target for r in file.by_type(relation) if (target := r[5]) for item in r[4] or ()}

"""The inputs that a product's property sets state."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cache

import ifcopenshell

from loadpath.adapters.ifc.entities import Entity, text_of
from loadpath.adapters.ifc.measures import MEASURES
from loadpath.adapters.ifc.properties import Facts, Property, is_input_set, read_property
from loadpath.adapters.material_names import grade_in, says_precast
from loadpath.adapters.text import folded
from loadpath.checks.working import split_unit
from loadpath.geometry.elements import Kind

# Property names, without spaces or signs, by what they tell.
_MEANINGS = {
    "load_bearing": "loadbearing",
    "grade": "(concrete)?strengthclass|concrete(grade|class|quality)|gradeofconcrete|beton(gute|guete|klasse|kwaliteit)"
    "|(beton)?festigkeitsklasse|sterkteklasse|классбетона|маркабетона|混凝土强度等级|(mac|capdoben)betong|klasabetonu",
    "strength": "(concrete)?compressivestrength",
    "density": "(mass)?density",
    "method": "constructionmethod|castingmethod",
    "cover": "concretecover",
    "cover_main": "concretecoveratmainbars",
    "link_spacing": "(stirrup|hoop)barpitch",
}
_PLAUSIBLE_M = {"cover": (0.01, 0.15), "cover_main": (0.01, 0.15), "link_spacing": (0.04, 0.6)}


@dataclass
class Stated:
    own_inputs: dict[str, object] = field(default_factory=dict)
    load_bearing: bool | None = None
    grade: str | None = None
    precast: bool = False
    sizes_mm: dict[str, float] = field(default_factory=dict)  # by the keys of _MEANINGS

    def model_inputs(self, role: str) -> dict[str, object]:
        """In a beam or column the plain cover is that of the links, and so says too little about the main bars."""
        link = {"beam": "stirrup", "column": "tie"}.get(role)
        cover = self.sizes_mm.get("cover_main") or (None if link else self.sizes_mm.get("cover"))
        keys = {"cover_mm": cover, f"{link}_spacing_mm": link and self.sizes_mm.get("link_spacing")}
        return {key: value for key, value in keys.items() if value}


@cache
def meaning_of(name: object) -> str | None:
    plain = re.sub(r"\W", "", folded(text_of(name)))
    return next((meaning for meaning, pattern in _MEANINGS.items() if re.fullmatch(pattern, plain)), None)


class Statements:
    """Finds the few properties that matter by their names, and works back from them to the products."""

    def __init__(self, file: ifcopenshell.file, facts: Facts) -> None:
        self._facts = facts
        self._inputs = {
            property_set.id(): property_set
            for property_set in file.by_type("IfcPropertySet")
            if is_input_set(property_set[2])
        }
        self._said: dict[int, dict[str, Entity]] = defaultdict(dict)  # by property set, then meaning
        for member in file.by_type("IfcSimpleProperty"):
            if meaning := meaning_of(member[0]):
                for holder in file.get_inverse(member):
                    self._said[holder.id()][meaning] = member
        self._sets: dict[int, list[int]] = defaultdict(list)  # by product
        for number in sorted({*self._inputs, *self._said}):
            for user in file.get_inverse(file.by_id(number)):
                for product in user[4] or () if user.is_a() == "IfcRelDefinesByProperties" else ():
                    self._sets[product.id()].append(number)

    def gives_role(self, product: Entity) -> bool:
        """Whether its Loadpath_Input makes it structure or load."""
        return bool(self._inputs) and self.of(product, "slab").own_inputs.get("role") in ("structural", "load")

    def of(self, product: Entity, kind_of_element: Kind) -> Stated:
        """What its type's sets say, and its own, which outrank them."""
        kind, units = self._facts.type_of(product), self._facts.units
        own_inputs, said = {}, {}
        for number in (
            *(property_set.id() for property_set in (kind and kind[5]) or ()),
            *self._sets.get(product.id(), ()),
        ):
            for member in self._inputs[number][4] or () if number in self._inputs else ():
                key, given = text_of(member[0]), read_property(member, units)
                if given and given.value != "":
                    own_inputs[key] = _in_own_unit(key, given)
            for meaning, member in self._said.get(number, {}).items():
                if (meaning != "load_bearing" or kind_of_element in ("wall", "slab")) and (
                    given := read_property(member, units)
                ):
                    said[meaning] = given
        return _stated(own_inputs, said)


def _stated(own_inputs: dict[str, object], said: dict[str, Property]) -> Stated:
    stated = Stated(own_inputs)
    if "load_bearing" in said and isinstance(said["load_bearing"].value, bool):
        stated.load_bearing = said["load_bearing"].value
    stated.grade = grade_of(said)
    stated.precast = "method" in said and says_precast(str(said["method"].value))
    for meaning, value in said.items():
        if value.si and meaning in _PLAUSIBLE_M and _PLAUSIBLE_M[meaning][0] <= value.si <= _PLAUSIBLE_M[meaning][1]:
            stated.sizes_mm[meaning] = round(value.si * 1000, 3)
    return stated


def grade_of(said: dict[str, Property]) -> str | None:
    """From a strength class or, failing that, a compressive strength."""
    if "grade" in said and (grade := grade_in(str(said["grade"].value))):
        return grade
    strength = said.get("strength")
    if strength is None or not isinstance(strength.value, int | float):
        return grade_in(str(strength.value)) if strength else None
    # Many files give megapascals whatever their pressure unit is, and no other reading of such a number is plausible.
    readings = ((strength.si or 0) / 1e6, strength.value)
    return next((f"{mpa:.4g} MPa" for mpa in readings if 8 <= mpa <= 120), None)


def _in_own_unit(key: str, given: Property) -> object:
    """A length or other measure is in the file's unit, and a plain number in the unit that ends the key."""
    measure = MEASURES.get(split_unit(key)[1])
    if given.si is not None and measure:
        return float(f"{given.si / measure.si:.12g}")
    return given.value

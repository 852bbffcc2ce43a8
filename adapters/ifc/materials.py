"""What products are made of."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace

import ifcopenshell

from loadpath.adapters.ifc.entities import Entity, attribute, text_of
from loadpath.adapters.ifc.properties import Facts, Property, read_property
from loadpath.adapters.ifc.stated import Stated, grade_of, meaning_of
from loadpath.adapters.material_names import (
    about_itself,
    family_in,
    grade_in,
    is_screed,
    material_named,
    says_precast,
    unmistakable_grade_in,
)
from loadpath.checks.materials import concrete
from loadpath.geometry.elements import Material

_RANK = ("concrete", "masonry", "steel", "timber", "unknown", "other")
_THINNEST_CORE = 0.04  # a thinner layer is a coat, and carries nothing


@dataclass(frozen=True)
class Layer:
    material: Material
    thickness: float = 0.0  # zero for a constituent that is no layer


class Materials:
    def __init__(self, file: ifcopenshell.file, facts: Facts) -> None:
        self._facts = facts
        self._known: dict[int, list[Layer]] = {}
        self._said: dict[int, dict[str, Property]] = defaultdict(dict)
        for group in file.by_type("IfcMaterialProperties"):
            if group.Material is None:
                continue
            said = self._said[group.Material.id()]
            if strength := attribute(group, "CompressiveStrength"):
                said["strength"] = Property(strength, si=strength * facts.units.get("PRESSUREUNIT", 1.0))
            for member in attribute(group, "Properties") or attribute(group, "ExtendedProperties") or ():
                if (meaning := meaning_of(member[0] or "")) and (value := read_property(member, facts.units)):
                    said[meaning] = value

    def of(self, product: Entity, stated: Stated) -> Material:
        """The material that carries the load. The element's own name speaks only where its materials do not."""
        layers = self._layers(self._facts.material(product))
        structural = [layer for layer in layers if layer.thickness == 0 or layer.thickness >= _THINNEST_CORE] or layers
        main = min(structural, key=lambda a: (_RANK.index(a.material.family), -a.thickness), default=Layer(Material()))
        material, description = main.material, self._facts.description(product)
        if material.family == "unknown":
            family = "concrete" if stated.grade else family_in(about_itself(description))
            # A name such as "Tiled terrace" must not take a concrete element out of the checks.
            if family in ("concrete", "steel", "timber") or product.is_a("IfcWall") or product.is_a("IfcCovering"):
                material = replace(material, family=family)
        if material.family != "concrete":
            return material
        grades = [layer.material.grade for layer in layers if layer.material.grade] + [stated.grade]
        grade = min(filter(None, grades), key=lambda grade: concrete(grade).fck_MPa, default=None)
        precast = material.precast or stated.precast or says_precast(description)
        return replace(material, grade=grade or unmistakable_grade_in(description), precast=precast)

    def layers_downwards(self, product: Entity, upturned: bool) -> list[Layer]:
        """The layers of a slab from its top down."""
        usage = self._facts.material(product)
        layers = [layer for layer in self._layers(usage) if layer.thickness > 0]
        screeds = [i for i, layer in enumerate(layers) if is_screed(layer.material.name)]
        cores = [i for i, layer in enumerate(layers) if layer.material.family == "concrete"]
        if screeds and cores:  # exporters disagree on the sense, but a screed is on top
            return layers if screeds[0] < cores[0] else layers[::-1]
        upwards = attribute(usage, "DirectionSense") == ("NEGATIVE" if upturned else "POSITIVE")
        return layers[::-1] if upwards else layers

    def _layers(self, entity: Entity | None) -> list[Layer]:
        if entity is None:
            return []
        if entity.id() not in self._known:
            self._known[entity.id()] = []
            self._known[entity.id()] = self._read(entity)
        return self._known[entity.id()]

    def _read(self, entity: Entity) -> list[Layer]:
        if entity.is_a("IfcMaterial"):
            return [Layer(self._material(entity))]
        if entity.is_a("IfcMaterialLayer"):
            (layer, *_) = self._layers(entity.Material) or [Layer(Material())]
            return [Layer(layer.material, (entity.LayerThickness or 0) * self._facts.units.get("LENGTHUNIT", 1.0))]
        for name in ("ForLayerSet", "ForProfileSet", "Material"):
            if inner := attribute(entity, name):
                return self._layers(inner)
        lists = ("MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials")
        return [layer for name in lists for part in attribute(entity, name) or () for layer in self._layers(part)]

    def _material(self, entity: Entity) -> Material:
        material, said = material_named(text_of(entity.Name)), self._said.get(entity.id(), {})
        if material.family == "unknown":
            category = attribute(entity, "Category") or ""
            family = family_in(category)
            material = replace(material, family=family, grade=grade_in(material.name) if family == "concrete" else None)
        elif material.name and material.grade and family_in(attribute(entity, "Category") or "") == "timber":
            return Material(material.name, "timber")  # C30 is a class of softwood too
        if material.may_be_concrete and not material.grade and (grade := grade_of(said)):
            return replace(material, family="concrete", grade=grade)
        return material

"""What products are made of."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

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
    substance_in,
    unmistakable_grade_in,
)
from loadpath.checks.materials import concrete
from loadpath.geometry.elements import Layer, Material

_RANK = ("concrete", "masonry", "steel", "timber", "unknown", "other")
_AIR = Material("Air", "other", substance="air")
_DENSITIES = (5.0, 12000.0)  # in kg/m³: a figure outside them is in another unit
_THINNEST_CORE = 0.04  # a thinner layer is a coat, and carries nothing


class Materials:
    def __init__(self, file: ifcopenshell.file, facts: Facts) -> None:
        self._facts = facts
        self._all_ventilated = all(layer.IsVentilated is True for layer in file.by_type("IfcMaterialLayer"))
        self._known: dict[int, list[Layer]] = {}
        self._said: dict[int, dict[str, Property]] = defaultdict(dict)
        for group in file.by_type("IfcMaterialProperties"):
            if group.Material is None:
                continue
            said = self._said[group.Material.id()]
            if strength := attribute(group, "CompressiveStrength"):
                said["strength"] = Property(strength, si=strength * facts.units.get("PRESSUREUNIT", 1.0))
            if density := attribute(group, "MassDensity"):
                said["density"] = Property(density)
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
                substance = substance_in(description) if family == "other" else ""
                material = replace(material, family=family, substance=substance)
        if material.family != "concrete":
            return material
        grades = [layer.material.grade for layer in layers if layer.material.grade] + [stated.grade]
        grade = min(filter(None, grades), key=lambda grade: concrete(grade).fck_MPa, default=None)
        precast = material.precast or stated.precast or says_precast(description)
        return replace(material, grade=grade or unmistakable_grade_in(description), precast=precast)

    def layers_downwards(self, product: Entity, upturned: bool = False) -> list[Layer]:
        """Its layers; those of a slab from its top down."""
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
            material = _AIR if self._is_air(entity, layer.material) else layer.material
            if material.family == "unknown" and family_in(category := attribute(entity, "Category") or "") == "other":
                material = replace(material, family="other", substance=substance_in(category))
            return [Layer(material, (entity.LayerThickness or 0) * self._facts.units.get("LENGTHUNIT", 1.0))]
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
            density = said["density"].value if "density" in said else None
            if isinstance(density, int | float) and _DENSITIES[0] < density < _DENSITIES[1]:
                material = replace(material, kN_m3=density / 100)
            material = replace(material, substance=substance_in(category) if family == "other" else "")
        elif material.name and material.grade and family_in(attribute(entity, "Category") or "") == "timber":
            return Material(material.name, "timber")  # C30 is a class of softwood too
        if material.may_be_concrete and not material.grade and (grade := grade_of(said)):
            return replace(material, family="concrete", grade=grade)
        return material

    def _is_air(self, layer: Entity, material: Material) -> bool:
        """A ventilated layer, unless its material says otherwise or the model calls every layer so."""
        open_ = material.family in ("unknown", "steel") or (material.family == "other" and not material.substance)
        return layer.IsVentilated is True and open_ and not self._all_ventilated

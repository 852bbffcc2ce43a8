"""Derived profiles for the kernel, which moves one twice where its parent is parametric, and fails on a lone Axis2."""

from __future__ import annotations

from collections.abc import Sequence

import ifcopenshell

from loadpath.adapters.ifc.entities import Entity, NeedsKernel, Unreadable
from loadpath.adapters.ifc.profiles import profile_of
from loadpath.geometry.elements import Area
from loadpath.geometry.shapes import polygons_of


def derived_in(products: Sequence[Entity]) -> list[Entity]:
    file = products[0].file
    if not file.by_type("IfcDerivedProfileDef"):
        return []
    return [x for product in products for x in file.traverse(product[6]) if x.is_a("IfcDerivedProfileDef")]


def outlined_copy(product: Entity, derived: Sequence[Entity], radian: float) -> ifcopenshell.file:
    """A scratch file with the product and its openings, whose derived profiles are plain outlines.

    Its `add` gives the copy of any entity that it holds.
    """
    scratch = ifcopenshell.file(schema=product.file.schema_identifier)
    wholes = [rel[4] for rel in product.Decomposes if rel.is_a("IfcRelAggregates")]
    voids = [rel for host in (product, *wholes) for rel in getattr(host, "HasOpenings", ())]
    for entity in (*product.file.by_type("IfcProject"), product, *product.Decomposes, *voids):
        scratch.add(entity)
    for profile in derived:
        try:
            outline = _outline(scratch, profile_of(profile, radian))
        except NeedsKernel:
            if profile[2].is_a("IfcParameterizedProfileDef"):
                raise Unreadable("the geometry kernel misplaces its mirrored or derived profile") from None
            continue
        copy = scratch.add(profile)
        for user in scratch.get_inverse(copy):
            for i in range(len(user)) if user.is_a("IfcSweptAreaSolid") else ():
                if user[i] == copy:
                    user[i] = outline
    return scratch


def _outline(file: ifcopenshell.file, area: Area) -> Entity:
    new, parts = file.create_entity, []
    for polygon in polygons_of(area):
        rings = [[new("IfcCartesianPoint", xy) for xy in r.coords[:-1]] for r in (polygon.exterior, *polygon.interiors)]
        outer, *inner = (new("IfcPolyline", [*points, points[0]]) for points in rings)
        kind = "IfcArbitraryProfileDefWithVoids" if inner else "IfcArbitraryClosedProfileDef"
        parts.append(new(kind, "AREA", None, outer, *([inner] if inner else [])))
    return parts[0] if len(parts) == 1 else new("IfcCompositeProfileDef", "AREA", None, parts)

"""Builds small, valid IFC models from shapely outlines. Arguments are metres whatever the file's unit."""

from __future__ import annotations

import math
import uuid
from collections.abc import Mapping, Sequence
from typing import Any, Literal

import ifcopenshell
import ifcopenshell.guid
from shapely import LineString, Point, Polygon, affinity, box

from loadpath.geometry.elements import XY

Entity = Any
Levels = tuple[float, float]


class IfcBuilder:
    """Elements go into the storey made last. Ids depend only on the order of the calls.

    The whole model is mirrored in x if asked, then turned by `rotation_deg`, then moved to `origin`.
    """

    def __init__(
        self,
        name: str = "Sample",
        schema: Literal["IFC2X3", "IFC4", "IFC4X3"] = "IFC4",
        unit: Literal["m", "mm"] = "m",
        origin: XY = (0.0, 0.0),
        rotation_deg: float = 0.0,
        mirrored: bool = False,
    ) -> None:
        self.file = ifcopenshell.file(schema=schema)
        self._name, self._count, self._mirrored = name, 0, mirrored
        self._groups: dict[object, Entity] = {}
        self._scale = 1000.0 if unit == "mm" else 1.0
        self._history = self._owner_history() if schema == "IFC2X3" else None
        self._context = self._new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self._axes())
        # Bonsai's editors look for this subcontext.
        self._body = self._new(
            "IfcGeometricRepresentationSubContext",
            "Body",
            "Model",
            ParentContext=self._context,
            TargetView="MODEL_VIEW",
        )
        units = [
            self._new("IfcSIUnit", None, "LENGTHUNIT", "MILLI" if unit == "mm" else None, "METRE"),
            self._new("IfcSIUnit", None, "PLANEANGLEUNIT", None, "RADIAN"),
        ]
        project = self._rooted(
            "IfcProject",
            Name=name,
            RepresentationContexts=[self._context],
            UnitsInContext=self._new("IfcUnitAssignment", units),
        )
        turn = math.radians(rotation_deg)
        self._site = self._new("IfcLocalPlacement", None, self._axes((*origin, 0), (math.cos(turn), math.sin(turn), 0)))
        site = self._part("IfcSite", "Site", project, ObjectPlacement=self._site)
        self._building = self._part("IfcBuilding", name, site, ObjectPlacement=self._placement())
        self._storey: Entity = None

    def storey(self, name: str, level: float = 0.0) -> Entity:
        place = self._placement(self._axes((0, 0, level)))
        self._storey = self._part(
            "IfcBuildingStorey", name, self._building, ObjectPlacement=place, Elevation=level * self._scale
        )
        return self._storey

    def slab(self, name: str, plan: Polygon, top: float, thickness: float, **more: Any) -> Entity:
        """A slab. The holes of `plan` become opening elements."""
        more.setdefault("PredefinedType", "FLOOR")
        slab = self.prism("IfcSlab", name, Polygon(plan.exterior), (top - thickness, top), **more)
        for hole in plan.interiors:
            self.opening(slab, Polygon(hole), (top - thickness - 0.05, top + 0.05))
        return slab

    def column(
        self, name: str, at: XY, z: Levels, size: XY = (0.4, 0.4), diameter: float | None = None, **more: Any
    ) -> Entity:
        if diameter is None:
            return self.prism("IfcColumn", name, rectangle(at, size), z, **more)
        centre = self._new("IfcAxis2Placement2D", self._point(self._flip(Point(at)).coords[0]))
        circle = self._new("IfcCircleProfileDef", "AREA", None, centre, diameter / 2 * self._scale)
        return self.element("IfcColumn", name, [self._upright(circle, z)], **more)

    def wall(self, name: str, start: XY, end: XY, thickness: float, z: Levels, **more: Any) -> Entity:
        return self.prism("IfcWall", name, LineString([start, end]).buffer(thickness / 2, cap_style="flat"), z, **more)

    def beam(self, name: str, start: XY, end: XY, width: float, z: Levels, **more: Any) -> Entity:
        return self.run("IfcBeam", name, box(-width / 2, z[0], width / 2, z[1]), start, end, **more)

    def footing(self, name: str, at: XY, size: XY, z: Levels, **more: Any) -> Entity:
        more.setdefault("PredefinedType", "PAD_FOOTING")
        return self.prism("IfcFooting", name, rectangle(at, size), z, **more)

    def prism(self, ifc_class: str, name: str, plan: Polygon, z: Levels, **more: Any) -> Entity:
        return self.element(ifc_class, name, [self.upright_solid(plan, z)], **more)

    def run(self, ifc_class: str, name: str, section: Polygon, start: XY, end: XY, **more: Any) -> Entity:
        """A cross-section drawn as (distance to the left of the line, level), extruded from `start` to `end`."""
        line = self._flip(LineString([start, end]))
        (x0, y0), (x1, y1) = line.coords
        dx, dy = (x1 - x0) / line.length, (y1 - y0) / line.length
        axes = self._axes((x0, y0, 0), (-dy, dx, 0), (dx, dy, 0))
        return self.element(
            ifc_class, name, [self._extrusion(self._profile(self._flip(section)), axes, line.length)], **more
        )

    def upright_solid(self, plan: Polygon, z: Levels) -> Entity:
        """One item of a body, for `element`."""
        return self._upright(self._profile(self._flip(plan)), z)

    def element(
        self, ifc_class: str, name: str, solids: Sequence[Entity], material: str | None = "Concrete", **attributes: Any
    ) -> Entity:
        product = self._product(ifc_class, name, solids, **attributes)
        storey = self._storey or self.storey("Ground")
        self._relate("IfcRelContainedInSpatialStructure", "RelatedElements", product, RelatingStructure=storey)
        if material:
            if material not in self._groups:
                self._groups[material] = self._new("IfcMaterial", material)
            self._relate("IfcRelAssociatesMaterial", "RelatedObjects", product, RelatingMaterial=self._groups[material])
        return product

    def opening(self, host: Entity, plan: Polygon, z: Levels) -> Entity:
        void = self._product("IfcOpeningElement", "Opening", [self.upright_solid(plan, z)])
        self._rooted("IfcRelVoidsElement", RelatingBuildingElement=host, RelatedOpeningElement=void)
        return void

    def properties(self, elements: Sequence[Entity], name: str, values: Mapping[str, float | str | bool]) -> Entity:
        """One property set, shared by `elements`."""
        types = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal", str: "IfcLabel"}
        singles = [
            self._new("IfcPropertySingleValue", k, None, self._new(types[type(v)], v)) for k, v in values.items()
        ]
        pset = self._rooted("IfcPropertySet", Name=name, HasProperties=singles)
        self._rooted("IfcRelDefinesByProperties", RelatedObjects=list(elements), RelatingPropertyDefinition=pset)
        return pset

    def _new(self, ifc_class: str, *values: Any, **attributes: Any) -> Entity:
        return self.file.create_entity(ifc_class, *values, **attributes)

    def _rooted(self, ifc_class: str, **attributes: Any) -> Entity:
        self._count += 1
        guid = ifcopenshell.guid.compress(uuid.uuid5(uuid.NAMESPACE_OID, f"{self._name}/{self._count}").hex)
        return self._new(ifc_class, GlobalId=guid, OwnerHistory=self._history, **attributes)

    def _part(self, ifc_class: str, name: str, whole: Entity, **attributes: Any) -> Entity:
        part = self._rooted(ifc_class, Name=name, CompositionType="ELEMENT", **attributes)
        self._relate("IfcRelAggregates", "RelatedObjects", part, RelatingObject=whole)
        return part

    def _relate(self, ifc_class: str, members: str, member: Entity, **relating: Entity) -> None:
        key = (ifc_class, *(entity.id() for entity in relating.values()))
        if key in self._groups:
            setattr(self._groups[key], members, [*getattr(self._groups[key], members), member])
        else:
            self._groups[key] = self._rooted(ifc_class, **{members: [member]}, **relating)

    def _product(self, ifc_class: str, name: str, solids: Sequence[Entity], **attributes: Any) -> Entity:
        body = self._new("IfcShapeRepresentation", self._body, "Body", "SweptSolid", list(solids))
        shape = self._new("IfcProductDefinitionShape", None, None, [body])
        return self._rooted(ifc_class, Name=name, ObjectPlacement=self._placement(), Representation=shape, **attributes)

    def _owner_history(self) -> Entity:
        maker = self._new("IfcOrganization", Name="loadpath")
        user = self._new("IfcPersonAndOrganization", self._new("IfcPerson", FamilyName="loadpath"), maker)
        application = self._new("IfcApplication", maker, "1", "loadpath samples", "loadpath-samples")
        return self._new("IfcOwnerHistory", user, application, ChangeAction="NOCHANGE", CreationDate=0)

    def _flip(self, shape: Any) -> Any:
        return affinity.scale(shape, -1, 1, origin=(0, 0)) if self._mirrored else shape

    def _point(self, coordinates: Sequence[float]) -> Entity:
        return self._new("IfcCartesianPoint", [float(c) * self._scale for c in coordinates])

    def _direction(self, ratios: Sequence[float]) -> Entity:
        return self._new("IfcDirection", [float(r) for r in ratios])

    def _axes(
        self, at: Sequence[float] = (0, 0, 0), x: Sequence[float] = (1, 0, 0), z: Sequence[float] = (0, 0, 1)
    ) -> Entity:
        return self._new("IfcAxis2Placement3D", self._point(at), self._direction(z), self._direction(x))

    def _placement(self, axes: Entity = None) -> Entity:
        return self._new("IfcLocalPlacement", self._site, axes or self._axes())

    def _ring(self, ring: Any) -> Entity:
        points = [self._point(xy) for xy in ring.coords[:-1]]
        return self._new("IfcPolyline", [*points, points[0]])

    def _profile(self, outline: Polygon) -> Entity:
        outer, holes = self._ring(outline.exterior), [self._ring(hole) for hole in outline.interiors]
        if holes:
            return self._new("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, holes)
        return self._new("IfcArbitraryClosedProfileDef", "AREA", None, outer)

    def _upright(self, profile: Entity, z: Levels) -> Entity:
        return self._extrusion(profile, self._axes((0, 0, z[0])), z[1] - z[0])

    def _extrusion(self, profile: Entity, axes: Entity, length: float) -> Entity:
        return self._new("IfcExtrudedAreaSolid", profile, axes, self._direction((0, 0, 1)), length * self._scale)


def rectangle(centre: XY, size: XY) -> Polygon:
    (x, y), (width, depth) = centre, size
    return box(x - width / 2, y - depth / 2, x + width / 2, y + depth / 2)

"""The bodies of products, in metres in the local frame: straight from the file where that is possible."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.adapters.ifc import kernel
from loadpath.adapters.ifc.derived_profiles import derived_in, outlined_copy
from loadpath.adapters.ifc.entities import Entity, NeedsKernel, Unreadable
from loadpath.adapters.ifc.placements import Placements, frame_of, operator_of, xyz
from loadpath.adapters.ifc.profiles import enclosed, profile_of
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.shells import Shell, connected_parts, transformed
from loadpath.geometry.bodies.solids import THIN, Body, HalfSpace, Hollowed, Plain, Prism, Solid, carved
from loadpath.geometry.elements import XY, Area, Mesh

MOST_MAPPING = 32  # mapped items within mapped items
MOST_EXTENT_M = 20_000.0
_BODIES = ("body", "body-fallback", "facetation", "reference", "model", "")  # in the order of preference
_NOT_SOLID = ("Curve", "Curve2D", "Curve3D", "GeometricCurveSet", "Annotation2D", "BoundingBox", "Point", "Edge")
_STILL_FILLED = 0.05  # the share of an opening that may stay solid before its cut counts as failed
_RIM = 0.02  # of an opening, which is not tested, since a faceted rim is not exact


def body_representations(product: Entity) -> list[Entity]:
    """Those that make up its solid shape. Some programs write one for each material or solid."""
    shape = product[6]
    named = [(name, r) for r in (shape and shape[2]) or () if (name := (r[1] or "").lower()) in _BODIES]
    solid = [(name, r) for name, r in named if r[2] not in _NOT_SOLID and r[3]]
    return next((same for wanted in _BODIES if (same := [r for name, r in solid if name == wanted])), [])


def openings_of(product: Entity) -> list[Entity]:
    """Its own openings, and those of the whole that it is a part of."""
    wholes = [rel[4] for rel in product.Decomposes if rel.is_a("IfcRelAggregates")]
    hosts = [host for host in (product, *wholes) if host is not None and host.is_a("IfcElement")]
    return [rel[5] for host in hosts for rel in host.HasOpenings if rel[5] is not None]


class Bodies:
    """Reads bodies, each shared profile and mapped representation once."""

    def __init__(self, units: dict[str, float], origin: XY = (0.0, 0.0)) -> None:
        self.metre, self.radian = units.get("LENGTHUNIT", 1.0), units.get("PLANEANGLEUNIT", 1.0)
        self._to_local = np.diag([self.metre, self.metre, self.metre, 1.0])
        self._to_local[:2, 3] = -origin[0], -origin[1]
        self._placements = Placements()
        self._representations: dict[int, list[Entity]] = {}
        self._profiles: dict[int, Area] = {}
        self._maps: dict[int, list[Solid]] = {}

    def frame(self, product: Entity) -> Array:
        """Takes the product's own coordinates to the local frame."""
        return self._to_local @ self._placements.of(product[5])

    def is_upturned(self, product: Entity) -> bool:
        try:
            return bool(self.frame(product)[2, 2] < 0)
        except NeedsKernel:
            return False

    def of(self, product: Entity, windows: bool = True) -> Body:
        """The body less its openings. Without `windows`, those short of its full height are kept as its `voids`."""
        voids = openings = self._voids(product)
        try:
            solids = self._solids(product)
            if not windows and voids:
                whole = _uncut(solids)
                voids = [v for v in voids if v.z_min < whole.z_min + THIN and v.z_max > whole.z_max - THIN]
            if body := carved(solids, [solid for void in voids for solid in void.solids]):
                return _sound(body).less(*(s for void in openings if void not in voids for s in void.solids))
        except NeedsKernel:
            pass
        body = self._by_kernel(product, bool(voids))
        if windows and any(_is_filled(void, body) for void in voids):
            raise Unreadable("the geometry kernel fails to cut one of its openings")
        return body if voids else body.less(*(solid for void in openings for solid in void.solids))

    def rough(self, product: Entity, by_kernel: bool = True) -> Body:
        """Quickly, with nothing cut from it."""
        try:
            return _sound(_uncut(self._solids(product)))
        except NeedsKernel:
            if not by_kernel:
                raise
            return self._by_kernel(product, openings=False)

    def mesh(self, product: Entity) -> Mesh:
        """The body less its openings, in triangles."""
        voids = self._voids(product)
        meshes = self._meshes(product, bool(voids))
        starts = np.cumsum([0, *(len(mesh.vertices) for mesh in meshes)])
        faces = [mesh.faces + start for mesh, start in zip(meshes, starts, strict=False)]
        return Mesh(np.concatenate([mesh.vertices for mesh in meshes]), np.concatenate(faces))

    def _by_kernel(self, product: Entity, openings: bool) -> Body:
        shells = (Shell.of_mesh(part) for mesh in self._meshes(product, openings) for part in connected_parts(mesh))
        return _sound(Body(tuple(shells)))

    def _meshes(self, product: Entity, openings: bool) -> list[Mesh]:
        meshes = []
        for representation in body_representations(product):
            kernel.require_finite(representation)
            try:
                frame = self.frame(product)
            except NeedsKernel:
                frame = None
            if derived := derived_in([product, *(x for x in openings_of(product) if openings and x[6])]):
                scratch = outlined_copy(product, derived, self.radian)
                mesh, own_frame = kernel.triangulated(scratch.add(product), scratch.add(representation), openings)
            else:
                mesh, own_frame = kernel.triangulated(product, representation, openings)
            vertices = transformed(mesh.vertices, self._to_local @ own_frame if frame is None else frame)
            meshes.append(Mesh(vertices, mesh.faces))
        return meshes

    def representations(self, product: Entity) -> list[Entity]:
        if product.id() not in self._representations:
            self._representations[product.id()] = body_representations(product)
        return self._representations[product.id()]

    def _voids(self, product: Entity) -> list[Body]:
        return [self._void(opening) for opening in openings_of(product) if self.representations(opening)]

    def _void(self, opening: Entity) -> Body:
        """The kernel would leave out an opening that it cannot read, and the slab would seem whole."""
        try:
            try:
                body = carved(self._solids(opening))
            except NeedsKernel:
                body = None
            return _sound(body) if body else self._by_kernel(opening, openings=False)
        except Unreadable as error:
            raise Unreadable(f"its opening {opening[0]} cannot be read: {error}") from error

    def _solids(self, product: Entity) -> list[Solid]:
        frame = self.frame(product)
        solids = [s.moved(frame) for r in self.representations(product) for s in self._items(r[3], 0)]
        patches = [solid for solid in solids if isinstance(solid, Shell) and not solid.closed] if solids[1:] else []
        if len(patches) < 2:
            return solids
        return [*(solid for solid in solids if solid not in patches), Shell.joined(patches)]

    def _items(self, items: Sequence[Entity], depth: int) -> list[Solid]:
        solids: list[Solid] = []
        for item in items:
            solids += self._item(item, depth)
            kernel.require_solids(len(solids))
        return solids

    def _item(self, item: Entity, depth: int) -> Sequence[Solid]:
        if depth > MOST_MAPPING:
            raise Unreadable(f"its body contains itself, or is nested more than {MOST_MAPPING} deep")
        kind = item.is_a()
        if kind == "IfcExtrudedAreaSolid":
            return [self._extrusion(item)]
        if kind == "IfcMappedItem":
            source, target = item[0], operator_of(item[1])
            if source.id() not in self._maps:
                origin = frame_of(source[0])
                self._maps[source.id()] = [solid.moved(origin) for solid in self._items(source[1][3], depth + 1)]
            return [solid.moved(target) for solid in self._maps[source.id()]]
        if kind in ("IfcBooleanClippingResult", "IfcBooleanResult"):
            return self._boolean(item, depth)
        if kind == "IfcCsgSolid":
            return self._item(item[0], depth + 1)
        if kind == "IfcBlock":
            return [Prism.standing(shapely.box(0, 0, item[1], item[2]), 0, item[3]).moved(frame_of(item[0]))]
        if kind == "IfcFacetedBrep":
            return [_faceted(item[0][0])]
        if kind in ("IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel"):
            return [_faceted(shell[0]) for shell in item[0]]
        if kind in ("IfcTriangulatedFaceSet", "IfcPolygonalFaceSet"):
            return [_tessellated(item)]
        if item.is_a("IfcCurve") or kind in ("IfcGeometricCurveSet", "IfcCartesianPoint"):
            return []
        raise NeedsKernel

    def _extrusion(self, item: Entity) -> Prism:
        profile, direction, depth = item[0], xyz(item[2]), item[3]
        if (area := self._profiles.get(profile.id())) is None:
            area = self._profiles[profile.id()] = profile_of(profile, self.radian)
        if not depth or abs(direction[2]) < 1e-9 or area.is_empty:
            raise Unreadable("an extrusion has no volume")
        frame = frame_of(item[1])
        frame[:3, 2] = frame[:3, :3] @ direction * (depth / math.hypot(*direction))
        return Prism(area, frame)

    def _boolean(self, item: Entity, depth: int) -> Sequence[Solid]:
        if item[0] == "UNION":
            return self._items((item[1], item[2]), depth + 1)
        voids: list[Plain | HalfSpace] = []
        seen = set()
        while item.is_a("IfcBooleanResult") and item[0] == "DIFFERENCE":
            if item.id() in seen:
                raise Unreadable("its body contains itself")
            seen.add(item.id())
            cutters = (
                [self._half_space(item[2])] if item[2].is_a("IfcHalfSpaceSolid") else self._item(item[2], depth + 1)
            )
            for cutter in cutters:
                if isinstance(cutter, Hollowed):
                    raise NeedsKernel
                voids.append(cutter)
            item = item[1]
        if not seen:
            raise NeedsKernel
        return [
            Hollowed(s.solid, (*s.voids, *voids)) if isinstance(s, Hollowed) else Hollowed(s, tuple(voids))
            for s in self._item(item, depth + 1)
        ]

    def _half_space(self, item: Entity) -> HalfSpace:
        if item[0].is_a() != "IfcPlane":
            raise NeedsKernel
        frame = frame_of(item[0][0])
        frame[:3, :3] *= np.array([1, 1, 1 if item[1] else -1]) / self.metre
        if item.is_a() != "IfcPolygonalBoundedHalfSpace":
            return HalfSpace(frame)
        reach = MOST_EXTENT_M / self.metre
        return HalfSpace(frame, Prism.standing(enclosed(item[3], self.radian), -reach, reach).moved(frame_of(item[2])))


def _faceted(faces: Sequence[Entity]) -> Shell:
    kernel.require_faces(len(faces))
    rings = []
    for face in faces:
        bounds = face[0]
        if face.is_a() != "IfcFace" or any(bound[0].is_a() != "IfcPolyLoop" for bound in bounds):
            raise NeedsKernel
        loops = [[point[0] for point in bound[0][0]] for bound in bounds]
        # The outline need not be marked or come first, but it is the widest.
        rings.append(sorted(loops, key=lambda loop: -np.ptp(loop, axis=0).sum()) if len(loops) > 1 else loops)
    return Shell.of_faces([loops for loops in rings if len(loops[0]) > 2])


def _tessellated(item: Entity) -> Shell:
    points = np.array(item.Coordinates.CoordList, dtype=float)
    if item.PnIndex and isinstance(item.PnIndex[0], int):
        points = points[np.array(item.PnIndex) - 1]
    faces = item.CoordIndex if item.is_a() == "IfcTriangulatedFaceSet" else item.Faces
    kernel.require_faces(len(faces))
    if item.is_a() == "IfcTriangulatedFaceSet":
        return Shell.of_mesh(Mesh(points, np.array(faces) - 1))
    rings = [(face[0], *(face[1] if len(face) > 1 else ())) for face in faces]
    return Shell.of_faces([[points[np.array(ring) - 1].tolist() for ring in face] for face in rings])


def _uncut(solids: Sequence[Solid]) -> Body:
    return Body(tuple(solid.solid if isinstance(solid, Hollowed) else solid for solid in solids))


def _is_filled(void: Body, body: Body) -> bool:
    low, high = max(void.z_min, body.z_min), min(void.z_max, body.z_max)
    for z in np.linspace(low, high, 9)[1:-1] + THIN / 7 if high > low + 10 * THIN else ():
        hole = void.cut(z).buffer(-_RIM)
        if hole.intersection(body.cut(z)).area > _STILL_FILLED * hole.area:
            return True
    return False


def _sound(body: Body) -> Body:
    if not body.solids:
        raise Unreadable("nothing is left of its body")
    if not math.dist(*body.box) < MOST_EXTENT_M:
        raise Unreadable(f"it is more than {MOST_EXTENT_M / 1000:.0f} km across")
    return body

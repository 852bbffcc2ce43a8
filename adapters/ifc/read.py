"""An IFC model as elements. Whether one is structure is decided later, by `geometry.assembly.roles`."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace

import numpy as np

from loadpath.adapters.ifc.bodies import Bodies, body_representations, openings_of
from loadpath.adapters.ifc.bodiless import in_storey, place_of, rebuilt
from loadpath.adapters.ifc.carried import carried, glazed_m2, heavy_part, not_read
from loadpath.adapters.ifc.doubts import LIGHTWEIGHT_CONCRETE, REBUILT_BODY, UNCUT_OPENING
from loadpath.adapters.ifc.entities import DAMAGE, Entity, Unreadable, text_of
from loadpath.adapters.ifc.frame import frame_of_model
from loadpath.adapters.ifc.identity import piece_id
from loadpath.adapters.ifc.materials import Materials
from loadpath.adapters.ifc.misses import with_missed_openings
from loadpath.adapters.ifc.products import Product
from loadpath.adapters.ifc.properties import Facts
from loadpath.adapters.ifc.reinforcement import with_bars
from loadpath.adapters.ifc.selection import IsQuay, class_kind, kind_by_shape, unclassed, wanted
from loadpath.adapters.ifc.source import IfcSource
from loadpath.adapters.ifc.stated import Stated, Statements
from loadpath.adapters.ifc.surroundings import with_voids
from loadpath.adapters.ifc.terrain import terrain
from loadpath.adapters.ifc.units import project_units
from loadpath.adapters.material_names import says_lightweight
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Progress, no_progress
from loadpath.geometry.assembly.kinds import Found, Piece, kinds
from loadpath.geometry.bodies.forms import Shapeless
from loadpath.geometry.bodies.pieces import Panels, members_of
from loadpath.geometry.bodies.shells import Shell
from loadpath.geometry.bodies.solids import Body
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Finish, Kind, Material, QuayWall, Sign
from loadpath.geometry.model import Model, Skipped, Storey, Unweighed

_BELOW_STOREY = 0.3  # the structure of a storey may lie this far under its finished level


def read_ifc(
    source: IfcSource, is_quay: IsQuay | None = None, progress: Progress = no_progress, has_role: IsQuay | None = None
) -> Model:
    """Read a model. `is_quay(id, name, storey, layer)` picks the products, of any class, that are quay walls.

    `has_role` likewise picks those to which the project gives a role, and which are read whatever their class.
    """
    with np.errstate(over="raise", invalid="ignore"):  # an absurd number makes its element unreadable
        try:
            reader = _Reader(source)
        except DAMAGE as error:  # in the relations, which concern every element
            cause = f"a relation between its objects is damaged ({error})"
            raise InputError(cause, "Export the model again", source.name) from error
        return reader.read(is_quay, has_role, progress)


class _Reader:
    def __init__(self, source: IfcSource) -> None:
        self.file, self.damage = source.file, source.damage
        self.facts = Facts(self.file, project_units(self.file))
        self.materials = Materials(self.file, self.facts)
        self.statements = Statements(self.file, self.facts)
        self.bodies = Bodies(self.facts.units)
        self.notes = [*source.notes, *self.damage.notes]
        self.doubts: tuple[Doubt, ...] = ()  # of every element
        self.storeys: tuple[Storey, ...] = ()
        self.elements: list[Element] = []
        self.finishes: list[Finish] = []
        self.parts: list[Element] = []
        self._in_storey: dict[str, str] = {}  # of the unreadable products that have no place, by id
        self.unread: list[str] = []  # a note
        self._read_parts: list[Entity] = []  # of elements that are modelled layer by layer
        self.skipped = [
            Skipped(f"#{number}", "cannot be read: a storey lists it, but it is missing from the file", unreadable=True)
            for number in sorted(self.damage.lost)
        ]

    def read(self, is_quay: IsQuay | None, has_role: IsQuay | None, progress: Progress) -> Model:
        chosen = wanted(self.file, self.facts, self.materials, is_quay)
        origin, guess = frame_of_model([entity for entity, _ in chosen], self.facts.units)
        self.bodies = Bodies(self.facts.units, origin)
        if guess:
            self.doubts = (guess,)
            self.notes.append(str(guess).capitalize() + ".")
        self.storeys = self._storeys()
        products: list[Product] = []
        for done, (entity, kind) in enumerate(chosen):
            progress("Reading the model", done, 2 * len(chosen))
            with self._guarded(entity):
                products += self._product(entity, kind)
        products += self._others({entity.id() for entity, _ in chosen}, has_role)
        members = list(self._members(products))
        for done, ((member, _), found) in enumerate(zip(members, kinds([piece for _, piece in members]), strict=True)):
            progress("Reading the model", len(chosen) + done * len(chosen) // len(members), 2 * len(chosen))
            with self._guarded(member.entity, member.id):
                self._add(member, found)
        elements = self._completed()
        progress("Reading the model", 2 * len(chosen), 2 * len(chosen))
        return Model(
            elements,
            skipped=tuple({item.id: self._placed(item) for item in self.skipped}.values()),
            finishes=tuple(self.finishes),
            storeys=self.storeys,
            origin=origin,
            unit_m=self.bodies.metre,
            notes=tuple(self.notes),
            set_aside=tuple(self.parts),
            terrain=terrain(self.file, self.bodies) if any(e.kind in ("footing", "pile") for e in elements) else None,
        )

    @contextmanager
    def _guarded(self, entity: Entity, id: str = "") -> Iterator[None]:
        try:
            yield
        except DAMAGE as error:
            cause = error if isinstance(error, Unreadable | Shapeless) else "its data in the file is damaged"
            id = id or self.facts.id(entity)
            self.skipped.append(
                Skipped(id, f"cannot be read: {cause}", text_of(entity[2]), unreadable=True, place=self._place(entity))
            )

    def _place(self, entity: Entity) -> Unweighed | None:
        label = text_of(entity[2]) or self.facts.id(entity)
        if entity.id() in self.damage.misshapen or not (place := place_of(entity, label, self.bodies)):
            self._in_storey[self.facts.id(entity)] = self.facts.storey_name(entity)
            return None
        return place

    def _placed(self, skipped: Skipped) -> Skipped:
        storey = next((one for one in self.storeys if one.name == self._in_storey.get(skipped.id)), None)
        if not (storey and self.elements):
            return skipped
        return replace(skipped, place=in_storey(skipped.name or skipped.id, storey, self.storeys, self.elements))

    def _skip(self, entity: Entity, reason: str) -> list[Product]:
        self.skipped.append(Skipped(self.facts.id(entity), reason, text_of(entity[2])))
        return []

    def _others(self, read: set[int], has_role: IsQuay | None) -> list[Product]:
        """Keeps what is only load as parts. Returns the products of other classes to which the user gives a role."""

        def named(e: Entity) -> bool:
            names = self.facts.id(e), text_of(e[2])  # not by storey or layer, which would bring in the furniture
            return bool(has_role and has_role(*names, "", "")) or self.statements.gives_role(e)

        products = []
        for entity, signs in carried(self.file, self.facts, read | {p.id() for p in self._read_parts}):
            read.add(entity.id())
            with suppress(*DAMAGE) if signs & {"untyped", "frame"} else self._guarded(entity):
                if signs in ({"roof"}, {"ramp"}) and named(entity):  # it may be wanted as a slab
                    products += [replace(one, signs=frozenset(signs)) for one in self._product(entity, "slab")]
                else:
                    self._add_part(entity, signs)
        read |= {part.id() for part in self._read_parts}
        for entity, given in unclassed(self.file, self.facts, self.materials, read, named):
            with self._guarded(entity) if given else suppress(*DAMAGE):
                if given:
                    found = self._product(entity, kind_by_shape(self.bodies.rough(entity)))
                    products += [replace(product, signs=product.signs | {"unclassed"}) for product in found]
                elif heavy := heavy_part(entity, self.materials.of(entity, Stated()).family, self.bodies):
                    self._add_part(entity, *heavy)
                else:
                    continue
                read.add(entity.id())
        self.unread = not_read(self.file, self.facts, read)
        return products

    def _add_part(self, entity: Entity, signs: set[Sign], body: Body | None = None) -> None:
        body = body or (self.bodies.rough(entity) if "panel" in signs else self.bodies.of(entity))
        if body.plan.is_empty or body.height < 1e-4:
            if "covering" in signs or "cladding" in signs:  # a mere surface, such as paint
                return
            raise Unreadable("its body has no volume")
        wholes = [whole for whole in self.facts.ancestors(entity) if whole.is_a("IfcElement")]
        source = next((e for e in (entity, *wholes) if self.facts.material(e)), entity)
        said = self.statements.of(entity, "slab")
        for whole in wholes:  # what is said of a stair is said of its flights
            said.own_inputs = {**self.statements.of(whole, "slab").own_inputs, **said.own_inputs}
        product = self._described(entity, "slab", body, self.materials.of(source, said), said)
        self.parts.append(replace(product, signs=frozenset(signs)).part)

    def _storeys(self) -> tuple[Storey, ...]:
        storeys = []
        for storey in self.file.by_type("IfcBuildingStorey"):
            with suppress(*DAMAGE):
                level = self.bodies.frame(storey)[2, 3] or (storey.Elevation or 0.0) * self.bodies.metre
                storeys.append(Storey(self.facts.storey_names[storey.id()], round(float(level), 7) + 0.0))
        return tuple(sorted(storeys, key=lambda storey: storey.level))

    def _product(self, entity: Entity, kind: Kind) -> list[Product]:
        facts = self.facts
        if self.damage.misshapen and self.damage.misshapen & {e.id() for e in (entity, *openings_of(entity))}:
            raise Unreadable("part of its shape, place or openings is missing from the file")
        representations, said = self.bodies.representations(entity), self.statements.of(entity, kind)
        shaped = [entity] if representations else [] if kind == "quay_wall" else self._core_parts(entity)
        if not shaped:
            if any(kind == "quay_wall" or class_kind(part) for part in facts.parts[entity.id()]):
                return self._skip(entity, "made of parts, which are read on their own")
            material = self.materials.of(entity, said)
            found = kind in ("beam", "column") and rebuilt(entity, facts, self.bodies, material.may_be_concrete)
            if not found:
                raise Unreadable("it has no body in the file")
            product = self._described(entity, kind, found[0], material, said)
            doubts = (REBUILT_BODY.doubt(source=found[1]), *_doubts_about(entity, kind, material))
            return [replace(product, doubts=doubts)]
        mesh = self.bodies.mesh(entity) if kind == "quay_wall" else None
        parts = [Body((Shell.of_mesh(mesh),))] if mesh else [self.bodies.of(e, windows=kind != "wall") for e in shaped]
        body = parts[0] if len(parts) == 1 else Body.joined(parts)
        if body.plan.is_empty or body.height < 1e-4:
            raise Unreadable("its body has no volume")
        material = self.materials.of(shaped[0] if facts.material(shaped[0]) else entity, said)
        body, missed = with_missed_openings(entity, kind, body, self.bodies)
        product = self._described(entity, kind, body, material, said)
        if mesh is None:
            in_a_stair = any(whole.is_a("IfcStair") for whole in facts.ancestors(entity))
            landing = kind == "slab" and (product.predefined == "LANDING" or in_a_stair)
            return [
                replace(
                    product,
                    doubts=(*_doubts_about(entity, kind, material), *missed),
                    signs=frozenset(["landing"] if landing else []),
                    layers=product.layers if representations else (),
                    glazed_m2=glazed_m2(entity, self.bodies.metre) if kind == "wall" else 0.0,
                )
            ]
        wholes = [whole for whole in facts.ancestors(entity) if whole.is_a("IfcElement")]
        aliases = tuple(filter(None, (alias for whole in wholes for alias in (facts.id(whole), text_of(whole[2])))))
        self.elements.append(QuayWall(**product.shared_fields, mesh=mesh, aliases=aliases))
        return []

    def _described(self, entity: Entity, kind: Kind, body: Body, material: Material, said: Stated) -> Product:
        facts, upturned = self.facts, kind == "slab" and self.bodies.is_upturned(entity)
        return Product(
            entity=entity,
            kind=kind,
            id=facts.id(entity),
            name=text_of(entity[2]),
            storey=facts.storey_name(entity) or self._storey_at(body.z_max if kind in ("slab", "beam") else body.z_min),
            layer=facts.layer(self.bodies.representations(entity)),
            description=facts.description(entity),
            predefined=facts.predefined_type(entity),
            body=body,
            material=material,
            stated=said,
            layers=tuple(self.materials.layers_downwards(entity, upturned)) if kind in ("slab", "wall") else (),
        )

    def _core_parts(self, whole: Entity) -> list[Entity]:
        """Of an element that is modelled layer by layer: those that could carry. The others are only weight."""
        parts = [p for p in self.facts.parts[whole.id()] if not class_kind(p) and body_representations(p)]
        parts = [p for p in parts if p.is_a("IfcBuildingElementPart") or p.is_a("IfcBuildingElementProxy")]
        if any(part.id() in self.damage.misshapen for part in parts):
            raise Unreadable("part of its shape is missing from the file")
        families = [self.materials.of(part, Stated()).family for part in parts]
        strongest = next((family for family in ("concrete", "masonry", "unknown") if family in families), None)
        core = [part for part, family in zip(parts, families, strict=True) if strongest in (family, None)]
        self._read_parts += parts
        for part in parts:
            if part not in core:
                self._add_part(part, {"covering" if whole.is_a("IfcSlab") else "cladding"})
        return core

    def _storey_at(self, z: float) -> str:
        below = [storey for storey in self.storeys if storey.level <= z + _BELOW_STOREY]
        return (below or self.storeys[:1])[-1].name if self.storeys else ""

    def _members(self, products: list[Product]) -> Iterator[tuple[Product, Piece]]:
        """Most products are one member. Some are several, and a slab that steps is several panels."""
        panels = Panels([(product.kind, product.body) for product in products])
        for product in products:
            pieces = []
            with self._guarded(product.entity):
                cut = product.kind == "slab" and not product.founded
                groups = [panels.of(body) if cut else [body] for body in members_of(product.body, product.kind)]
                bodies = [(body, len(group) > 1) for group in groups for body in group]
                members = [product]
                if bodies[1:] or bodies[0][0] is not product.body:
                    members = [
                        replace(product, id=piece_id(product.id, n), body=body, panel=panel)
                        for n, (body, panel) in enumerate(bodies, 1)
                    ]
                pieces = [(member, member.piece) for member in members]
            yield from pieces

    def _add(self, product: Product, found: Found) -> None:
        try:
            element, finishes = product.element(found)
        except Shapeless:
            if found != "insert":
                raise
            element, finishes = replace(product, signs=frozenset(["insert"])).part, []
        self.elements.append(_doubted(element, product.doubts))
        self.finishes += finishes

    def _completed(self) -> tuple[Element, ...]:
        """With what other products say about them."""
        readers = self.file, self.facts, self.materials, self.bodies
        elements, bar_notes = with_bars(with_voids(self.elements, *readers), self.file, self.bodies)
        self.notes += bar_notes + self.unread * bool(elements)
        if not elements and self.file.by_type("IfcStructuralMember"):
            self.notes.append("The file holds an analysis model but no physical structure: export the physical model.")
        elif not elements and (proxies := len(self.file.by_type("IfcBuildingElementProxy"))):
            self.notes.append(
                f"The file holds {proxies} proxies: export slabs, columns and footings under their classes."
            )
        return tuple(_doubted(element, self.doubts) for element in elements)


def _doubted(element: Element, doubts: tuple[Doubt, ...]) -> Element:
    return replace(element, doubts=(*element.doubts, *doubts)) if doubts else element


def _doubts_about(entity: Entity, kind: Kind, material: Material) -> Iterator[Doubt]:
    if kind != "wall" and says_lightweight(material.name):
        yield LIGHTWEIGHT_CONCRETE.doubt()
    if kind in ("slab", "footing", "beam") and not all(map(body_representations, openings_of(entity))):
        yield UNCUT_OPENING.doubt(what="one of its openings has no shape in the file, and is not cut")

"""Which products of a model are read, and as what."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator
from contextlib import suppress

import ifcopenshell

from loadpath.adapters.ifc.bodies import body_representations
from loadpath.adapters.ifc.entities import DAMAGE, Entity, text_of
from loadpath.adapters.ifc.materials import Materials
from loadpath.adapters.ifc.properties import Facts
from loadpath.adapters.ifc.stated import Stated
from loadpath.adapters.material_names import about_itself, words
from loadpath.geometry.bodies.solids import Body
from loadpath.geometry.elements import Kind
from loadpath.geometry.shapes import long_axis

IsQuay = Callable[[str, str, str, str], bool]

_CLASSES: dict[str, Kind] = {
    "IfcSlab": "slab", "IfcColumn": "column", "IfcBeam": "beam", "IfcWall": "wall", "IfcFooting": "footing",
    "IfcPile": "pile",
}  # fmt: skip
FOOTING_WORDS = words(
    r"footing foundation \braft\b pile.?cap fundament fundering fondation semelle radier zapata cimentaci encepado "
    r"sapata fundac plinto fondazion bodenplatte фундамент ростверк 基础 承台 筏板 基礎 \bmong\b dai.coc"
)
PILE_WORDS = words(r"\bpiles?\b(?!.?cap) pfahl \b(hei)?paal\b \bpieux?\b pilote estaca сва[яи] 桩 杭 (?<!dai.)\bcoc\b")
_NAMED: dict[Kind, re.Pattern[str]] = {
    "pile": PILE_WORDS,
    "footing": FOOTING_WORDS,
    "column": words(r"column stutze kolom poteau \bpilar pilastro колонн 柱 \bcot\b"),
    "beam": words(r"\bbeam unterzug \bbalk poutre \bviga\b \btrave\b балка ригель 梁 \bdam\b"),
    "slab": words(r"slab \bfloor\b drop.panel decke vloer dalle \blosa\b forjado \blaje\b перекрыти 楼板 \bsan\b"),
    "wall": words(r"\bwall\b \bwand\b voile \bmuro\b стена 墙 \bvach\b"),
}
_MAY_BE_HEAVY = ("IfcBuildingElementProxy", "IfcBuiltElement", "IfcChimney", "IfcMember", "IfcPlate", "IfcRailing")
MANY = 20  # so many like proxies are fittings, or void formers
_DEEPEST_BEAM = 1.5
_MARINE_AREAS = ("ANCHORAGE", "APPROACHCHANNEL", "BERTH", "LANDFIELD", "NAVIGATIONALAREA", "STORAGEAREA", "WATERFIELD")
_NEVER_QUAY = ("IfcFeatureElement", "IfcReinforcingElement", "IfcFastener", "IfcDiscreteAccessory", "IfcVirtualElement")


def class_kind(entity: Entity) -> Kind | None:
    return next((kind for name, kind in _CLASSES.items() if entity.is_a(name)), None)


def wanted(
    file: ifcopenshell.file, facts: Facts, materials: Materials, is_quay: IsQuay | None
) -> list[tuple[Entity, Kind]]:
    """In the order of the file."""
    chosen = {e.id(): (e, kind) for name, kind in _CLASSES.items() for e in file.by_type(name)}
    chosen |= {entity.id(): (entity, kind) for entity, kind in _classless(file, facts, materials)}
    marine = file.schema == "IFC4X3" and file.by_type("IfcMarineFacility")
    for entity in file.by_type("IfcElement") if is_quay or marine else ():
        with suppress(*DAMAGE):
            if _is_quay_wall(entity, facts, materials, is_quay):
                chosen[entity.id()] = entity, "quay_wall"
    chosen |= {part.id(): (part, "quay_wall") for part in (_solid_marine_parts(file) if marine else ())}
    return [chosen[number] for number in sorted(chosen)]


def _solid_marine_parts(file: ifcopenshell.file) -> Iterator[Entity]:
    """Those that are modelled as one body, and are not merely the space that holds their elements."""
    for part in file.by_type("IfcMarinePart"):
        with suppress(*DAMAGE):
            holds = part.ContainsElements or part.IsDecomposedBy
            if body_representations(part) and not holds and part.PredefinedType not in _MARINE_AREAS:
                yield part


def _classless(file: ifcopenshell.file, facts: Facts, materials: Materials) -> Iterator[tuple[Entity, Kind]]:
    """Concrete roofs, and concrete proxies and members whose name says what they are."""
    for entity in (e for name in ("IfcRoof", "IfcBuildingElementProxy", "IfcMember") for e in file.by_type(name)):
        with suppress(*DAMAGE):
            wholes = [a for a in facts.ancestors(entity) if a.is_a("IfcElement")]
            if any(map(class_kind, wholes)) or materials.of(entity, Stated()).family != "concrete":
                continue
            text = about_itself(facts.description(entity))
            named = (kind for kind, pattern in _NAMED.items() if pattern.search(text))
            kind = "slab" if entity.is_a("IfcRoof") else next(named, None)
            if kind and body_representations(entity):
                yield entity, kind


def _is_quay_wall(entity: Entity, facts: Facts, materials: Materials, is_quay: IsQuay | None) -> bool:
    if any(map(entity.is_a, _NEVER_QUAY)):
        return False
    storey, layer = facts.storey_name(entity), facts.layer(body_representations(entity))
    ancestors = facts.ancestors(entity)
    facilities = [a for a in ancestors if a.is_a("IfcMarineFacility") or a.is_a("IfcBuilding")]
    marine = bool(facilities) and facilities[0].is_a("IfcMarineFacility")

    def chosen(e: Entity) -> bool:
        if is_quay and is_quay(facts.id(e), text_of(e[2]), storey, layer):
            return True
        classless = e.is_a() in ("IfcBuildingElementProxy", "IfcBuiltElement")
        return marine and (e.is_a("IfcWall") or (classless and materials.of(e, Stated()).family == "concrete"))

    wholes = [a for a in ancestors if a.is_a("IfcElement") and chosen(a)]
    if any(map(body_representations, wholes)):  # the whole already weighs what its parts do
        return False
    if chosen(entity):
        return True
    return bool(wholes) and materials.of(entity, Stated()).family in ("concrete", "masonry", "unknown")


def unclassed(
    file: ifcopenshell.file,
    facts: Facts,
    materials: Materials,
    read: Collection[int],
    has_role: Callable[[Entity], bool],
) -> Iterator[tuple[Entity, bool]]:
    """Other products that the user gives a role, and those that may be heavy; each with whether it has a role."""
    alike = Counter(facts.sort_of(proxy) for proxy in file.by_type("IfcBuildingElementProxy"))
    for entity in file.by_type("IfcElement"):
        with suppress(*DAMAGE):
            if entity.id() in read or any(map(entity.is_a, _NEVER_QUAY)):
                continue
            if not (named := has_role(entity)):
                if entity.is_a() not in _MAY_BE_HEAVY or any(a.id() in read for a in facts.ancestors(entity)):
                    continue
                if not _may_be_heavy(entity, facts, materials, alike):
                    continue
            if body_representations(entity):
                yield entity, named


def _may_be_heavy(entity: Entity, facts: Facts, materials: Materials, alike: Counter[int | str]) -> bool:
    family = materials.of(entity, Stated()).family
    if family in ("concrete", "masonry"):
        return facts.material(entity) is not None
    if entity.is_a("IfcMember"):
        return family in ("steel", "timber") and not any(a.is_a("IfcCurtainWall") for a in facts.ancestors(entity))
    return entity.is_a("IfcBuildingElementProxy") and family == "unknown" and alike[facts.sort_of(entity)] < MANY


def kind_by_shape(body: Body) -> Kind:
    """Of a product whose class does not tell."""
    axis, width = long_axis(body.plan)
    if body.height > max(axis.length, 2 * width) and axis.length < 4 * width:
        return "column"
    if axis.length > 4 * width and body.height > width / 2:
        return "wall" if body.height > _DEEPEST_BEAM else "beam"
    return "slab"

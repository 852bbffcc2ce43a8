"""Products that are not checked but change a slab: void formers and stray openings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

import ifcopenshell
import shapely

from loadpath.adapters.ifc.bodies import Bodies
from loadpath.adapters.ifc.doubts import UNCUT_OPENING
from loadpath.adapters.ifc.entities import DAMAGE, Entity
from loadpath.adapters.ifc.materials import Materials
from loadpath.adapters.ifc.properties import Facts
from loadpath.adapters.ifc.selection import MANY
from loadpath.adapters.ifc.stated import Stated
from loadpath.adapters.material_names import words
from loadpath.adapters.text import folded
from loadpath.geometry.bodies.solids import Body
from loadpath.geometry.elements import Element, Material, Slab, Tier

_FORMER = words(
    r"void former coffer waffle caseton bovedilla aligera cubeta hohlkorper verdrangung cobiax bubble u.?boot "
    r"polystyr poliestir styro \beps\b пустотообраз вкладыш 芯模 空心 模壳 hop.nhua"
)
_SLACK = 0.02  # by how much a void former may be drawn too low
_LEAST_VOIDED = 0.05  # the share of a slab's plan that void formers must take
_INSIDE = 0.3  # the share of the slab's thickness that an insert must take to be in it


def with_voids(
    elements: list[Element], file: ifcopenshell.file, facts: Facts, materials: Materials, bodies: Bodies
) -> list[Element]:
    """Slabs with void formers inside are marked, and those with an opening that is cut from nothing are doubted."""
    if not any(isinstance(element, Slab) for element in elements):
        return elements
    formers = _Inserts(_possible_formers(file, facts, materials), bodies)
    strays = _Inserts(((o, True) for o in file.by_type("IfcOpeningElement") if not o.VoidsElements), bodies)
    marked = list(elements)
    for i, slab in enumerate(elements):
        if not isinstance(slab, Slab):
            continue
        inside = [body for body in formers.within(slab) if body.z_min > slab.z_min - _SLACK and body.z_max < slab.z_max]
        if len(inside) >= 3 and sum(body.plan.area for body in inside) > _LEAST_VOIDED * slab.plan.area:
            voids = tuple(Tier(body.z_min, body.z_max, body.plan, body.plan) for body in inside)
            within = (body.volume * (1 - max(slab.z_min - body.z_min, 0.0) / body.height) for body in inside)
            made_of = {materials.of(formers.entity_of[body], Stated()) for body in inside}
            material = made_of.pop() if len(made_of) == 1 else Material()
            marked[i] = slab = replace(slab, voided=True, voids=voids, formers=material, formers_m3=sum(within))
        if any(strays.within(slab)):
            doubt = UNCUT_OPENING.doubt(what="an opening lies in the slab but is not cut from it")
            marked[i] = replace(slab, doubts=(*slab.doubts, doubt))
    return marked


def _possible_formers(file: ifcopenshell.file, facts: Facts, materials: Materials) -> Iterator[tuple[Entity, bool]]:
    """Each with whether its name says so, which makes it worth the kernel's time."""
    alike = defaultdict(list)
    for entity in (*file.by_type("IfcBuildingElementProxy"), *file.by_type("IfcBuildingElementPart")):
        with suppress(*DAMAGE):
            alike[facts.sort_of(entity)].append(entity)
    for group in alike.values():
        with suppress(*DAMAGE):
            text = folded(f"{facts.description(group[0])} {materials.of(group[0], Stated()).name}")
            if (named := bool(_FORMER.search(text))) or len(group) >= MANY:
                yield from ((entity, named) for entity in group)


class _Inserts:
    """The bodies of some products, to be looked up by slab. Those that cannot be read are left out."""

    def __init__(self, entities: Iterable[tuple[Entity, bool]], bodies: Bodies) -> None:
        self.entity_of: dict[Body, Entity] = {}
        for entity, by_kernel in entities:
            with suppress(*DAMAGE):
                self.entity_of[bodies.rough(entity, by_kernel)] = entity
        self._bodies = list(self.entity_of)
        self._tree = shapely.STRtree([body.plan.centroid for body in self._bodies])

    def within(self, slab: Slab) -> list[Body]:
        over = [self._bodies[i] for i in self._tree.query(slab.plan, predicate="contains")]
        return [b for b in over if min(b.z_max, slab.z_max) - max(b.z_min, slab.z_min) > _INSIDE * slab.thickness]

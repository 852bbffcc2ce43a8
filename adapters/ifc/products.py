"""One IFC product, read as far as it can be without its neighbours."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Any

from loadpath.adapters.ifc.entities import Entity
from loadpath.adapters.ifc.layered import slab_core, wall_core
from loadpath.adapters.ifc.selection import FOOTING_WORDS, PILE_WORDS
from loadpath.adapters.ifc.stated import Stated
from loadpath.adapters.material_names import about_itself, is_screed, words
from loadpath.adapters.text import folded
from loadpath.geometry.assembly.belief import THINNEST_COLUMN
from loadpath.geometry.assembly.kinds import Found, Piece
from loadpath.geometry.bodies.doubts import UNEVEN_THICKNESS
from loadpath.geometry.bodies.forms import Form, beam_form, column_form, footing_form, wall_form
from loadpath.geometry.bodies.plates import odd_part, slab_form
from loadpath.geometry.bodies.solids import Body
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import (
    Beam,
    Column,
    Element,
    Finish,
    Footing,
    Kind,
    Layer,
    Material,
    Part,
    Pile,
    Sign,
    Slab,
    Wall,
)
from loadpath.geometry.shapes import long_axis

_VOIDED = words(
    r"waffle ribbed hollow voided coffer kanaalplaat hohl rippen kassetten reticular nervad aligerad alveol пустот "
    r"ребрист 空心 密肋 bubbledeck cobiax"
)
_PILE_CAP = words(r"pile.?cap pfahlkopf paalkop encepado ростверк 承台 dai.coc dai.mong")
_FINISH = words(r"finish flooring bodenaufbau fussboden belag afwerk revetement acabado отделк 面层 hoan.thien")
_LANDING = words(r"landing podest bordes palier descansillo pianerottolo лестничн.{0,5}площадк 休息平台 chieu.nghi")
_LARGEST_LANDING_M2 = 15.0
_ON_GROUND = words(r"\bon.grade \bon.ground(?!.?(floor|level)) ground.bearing \bsolera dallage по.грунту")
_THICKEST_FLANGE = 0.041


@dataclass(frozen=True, eq=False, kw_only=True)
class Product:
    entity: Entity
    kind: Kind  # by its class
    id: str
    name: str
    storey: str
    layer: str
    description: str
    predefined: str
    body: Body
    material: Material
    stated: Stated
    doubts: tuple[Doubt, ...] = ()
    layers: tuple[Layer, ...] = ()  # of a slab, from the top down
    signs: frozenset[Sign] = frozenset()  # that its class and its place in the file give
    glazed_m2: float = 0.0
    panel: bool = False  # one of several that a slab is cut into

    @cached_property
    def plate(self) -> Form:
        return slab_form(self.body) if self.kind == "slab" else {}

    @cached_property
    def founded(self) -> bool:
        return self.predefined == "BASESLAB" or _says(FOOTING_WORDS, self._own_words)

    @property
    def is_landing(self) -> bool:
        named = self.kind == "slab" and self.body.plan.area <= _LARGEST_LANDING_M2 and _says(_LANDING, self._own_words)
        return named or "landing" in self.signs

    @cached_property
    def _own_words(self) -> str:
        return about_itself(self.description)

    @property
    def piece(self) -> Piece:
        return Piece(
            self.kind,
            self.body.plan,
            self.body.z_min,
            self.body.z_max,
            self.plate.get("thickness", self.body.height),
            founded=self.founded,
            grounded=self.kind == "slab" and _says(_ON_GROUND, self.description),
            piled=_says(PILE_WORDS, self._own_words),
            topping=self.kind == "slab" and (self._named_as_finish or not self.material.may_be_concrete),
            panel=self.panel,
        )

    @property
    def _named_as_finish(self) -> bool:
        return is_screed(self.description) or _says(_FINISH, self.description)

    @property
    def shared_fields(self) -> dict[str, Any]:
        return {
            "id": self.id,
            "name": self.name,
            "storey": self.storey,
            "layer": self.layer,
            "material": self.material,
            "layers": self.layers,
            "signs": self.signs,
            "own_inputs": self.stated.own_inputs,
            "plan": self.body.plan,
            "z_min": self.body.z_min,
            "z_max": self.body.z_max,
            "body": None if self.body.is_block else self.body,
        }

    @property
    def part(self) -> Part:
        return Part(**self.shared_fields)

    def element(self, found: Found) -> tuple[Element, list[Finish]]:
        """The element that it is as this kind, and the layers of it that are only weight."""
        signs = set(self.signs)
        if found in ("blinding", "corbel", "insert") or self.is_landing:
            signs.add(found if found in ("blinding", "corbel", "insert") else "landing")
        role = self.kind if self.is_landing or found in ("sheet", "blinding", "corbel", "insert") else found
        if role == "slab":
            signs.update(["finish"] if self._named_as_finish else [])
            bearing = self.stated.load_bearing
            signs.update([] if bearing is None else ["bearing"] if bearing else ["non_bearing"])
        shared = {**self.shared_fields, "model_inputs": self.stated.model_inputs(role), "signs": frozenset(signs)}
        element, finishes = self._as(role, shared)
        return _of_steel_by_its_shape(element), finishes

    def _as(self, role: Found, shared: dict[str, Any]) -> tuple[Element, list[Finish]]:
        body = self.body
        if role == "column":
            return Column(**shared, **column_form(body)), []
        if role == "beam":
            return Beam(**shared, **beam_form(body)), []
        if role == "wall":
            bearing = False if self.predefined in ("PARTITIONING", "MOVABLE") else self.stated.load_bearing
            form = wall_form(body)
            form["thickness"] = wall_core(form["thickness"], self.material, self.layers)
            return Wall(**shared, **form, load_bearing=bearing, glazed_m2=self.glazed_m2), []
        if role == "pile":
            form = column_form(body)
            width = form["diameter"] or round(long_axis(form["section"])[1], 6)
            return Pile(**shared, width=width, section=form["section"], lean=form.get("lean", (0.0, 0.0))), []
        if role == "footing":
            if self.predefined == "PILE_CAP" or _says(_PILE_CAP, self.description):
                shared["model_inputs"]["on_piles"] = True
            return Footing(**shared, **footing_form(body)), []
        text = folded(f"{self.description} {self.material.name}")
        slab = Slab(**shared, **self.plate, on_ground=role == "ground_slab")
        if self.founded and body.upright and not odd_part(body).is_empty:  # it was kept whole, as a raft would be
            doubt = UNEVEN_THICKNESS.doubt(what="part of the slab is thinner or at another level")
            slab = replace(slab, doubts=(*slab.doubts, doubt))
        return slab_core(replace(slab, voided=slab.voided or bool(_VOIDED.search(text))), self.layers)


def _of_steel_by_its_shape(element: Element) -> Element:
    """A member of no known material whose section has thin walls, or is too slight to cast, is no concrete."""
    if element.material.family != "unknown" or not isinstance(element, Column | Beam):
        return element
    if isinstance(element, Column):
        section = element.section
        thin = 2 * section.area / section.length < _THICKEST_FLANGE and section.area < 0.6 * section.convex_hull.area
        thin = thin or section.area < THINNEST_COLUMN**2 * math.pi / 4
    else:
        thin = element.width < _THICKEST_FLANGE and element.depth > 2 * element.width
    return replace(element, material=replace(element.material, family="steel")) if thin else element


def _says(pattern: re.Pattern[str], description: str) -> bool:
    """Names often differ only in their numbers, so each wording is searched once."""
    return _occurs(pattern, _wording(description))


@lru_cache(1024)
def _wording(description: str) -> str:
    return re.sub(r"\d+", "0", description)


@lru_cache(1024)
def _occurs(pattern: re.Pattern[str], text: str) -> bool:
    return bool(pattern.search(folded(text)))

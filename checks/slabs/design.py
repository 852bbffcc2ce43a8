"""What each section of a floor resists with a given steel, to one edition. Areas are in mm²/m.

Arrays are as (face, direction, points) unless they say otherwise.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.webs import Resistance, Web
from loadpath.checks.sections.laws import Materials
from loadpath.checks.sections.service import Section
from loadpath.checks.slabs.bars import Bars, in_ribs, meshes
from loadpath.checks.slabs.deflection import Bays, curvatures
from loadpath.checks.slabs.effects import Effects
from loadpath.checks.slabs.links import THINNEST_MM, Links, links_at
from loadpath.checks.slabs.rules import Block, Curvature, Head, Load, Sag, SlabRules
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.steel import Zone
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import XY

SLIGHT_MPA = 0.15  # a moment that stresses the plain section no more than this needs no bars
_YIELDING = 0.008  # the most steel that is sized where it may yield, so that it stays ductile
_INNER_STRIP = 0.85  # of the most that a section resists
_MOST_RATIO = 0.02  # beyond which no steel is added for shear or deflection


class Loaded(NamedTuple):
    """What does not depend on the steel."""

    sections: Sections
    effects: Effects
    bays: Bays
    yielding: np.ndarray  # as (direction, points): where beams make bending no concern of the slab
    moduli: Array  # of each slab in the analysis, in MPa
    heads: Mapping[int, tuple[Head, Head]]  # by support
    origin: XY  # of the local plan, in the model's own coordinates


class Sagging(NamedTuple):
    """At the points of `Bays`."""

    ratios: Array
    by_slab: dict[
        int, tuple[list[Sag], Working]
    ]  # each limit all over the floor, as if it were of that slab's concrete


@dataclass(frozen=True, eq=False)
class Design:
    loaded: Loaded
    rules: SlabRules
    zones: Sequence[Zone]
    deeper_mm: float = 0.0  # with `grade`, a change that is being tried
    grade: Concrete | None = None
    _materials: dict[object, Materials] = field(default_factory=dict)

    @cached_property
    def by_slab(self) -> dict[int, list[Zone]]:
        """The bottom mesh, the top mesh, and then each support."""
        zones: dict[int, list[Zone]] = {}
        for zone in self.zones:
            zones.setdefault(zone.number, []).append(zone)
        return zones

    @cached_property
    def owner(self) -> Indices:
        """The zone at each face and point. It is -1 in a slab that is not checked."""
        owner = np.full((2, len(self.loaded.sections.points)), -1)
        for number, zone in enumerate(self.zones):
            owner[zone.face, zone.points] = number
        return owner

    def spread(self, by_zone: Sequence[float], elsewhere: float) -> Array:
        return np.append(by_zone, elsewhere)[self.owner][:, None]

    def materials(self, zone: Zone, working: Working | None = None) -> Materials:
        grade = self.grade or zone.concrete
        if working is not None:
            return self.rules.materials(working, grade, zone.steel, zone.gamma_b)
        if (key := (grade.name, zone.steel.name, zone.gamma_b)) not in self._materials:
            self._materials[key] = self.materials(zone, Working())
        return self._materials[key]

    def nominal(self, zone: Zone) -> tuple[float, float]:
        """h and the mean d."""
        h = zone.slab.thickness * MM + self.deeper_mm
        return h, h - zone.inset_mm

    def choices(self, zone: Zone) -> tuple[Bars, ...]:
        if zone.ribs and zone.face == BOTTOM:
            return in_ribs(zone.bar_mm, zone.ribs.width, zone.ribs.spacing)
        return meshes(zone.bar_mm, self.rules.widest_spacing(self.nominal(zone)[0]))

    @cached_property
    def h(self) -> Array:
        """As (direction, points)."""
        return self.loaded.sections.h * MM + self.deeper_mm

    @cached_property
    def ribs(self) -> Array:
        """At each point: the share of the width that is web, and the topping. Where it is solid, they are 1 and h."""
        ribs = np.stack([np.ones(self.h.shape[1]), self.h.max(axis=0)])
        for mesh, *_ in self.by_slab.values():
            if mesh.ribs:
                ribs[:, mesh.ribs.hollow] = [[min(mesh.ribs.width / mesh.ribs.spacing, 1.0)], [mesh.ribs.topping]]
        return ribs

    @cached_property
    def outer(self) -> Indices:
        """The direction of the outer layer, as (face, slab): that with the greater moment."""
        sections, moments = self.loaded.sections, self.loaded.effects.moments
        peaks = np.zeros((2, 2, len(sections.floor.slabs)))
        for mesh, *_ in self.by_slab.values():
            peaks[..., mesh.number] = moments[..., mesh.points].max(axis=-1)
        return (peaks[:, 1] > 1.02 * peaks[:, 0]).astype(int)

    @cached_property
    def d(self) -> Array:
        layers = (self.outer[:, None, self.loaded.sections.slab] == np.arange(2)[:, None]) - 0.5
        inset, bar = self.spread([z.inset_mm for z in self.zones], 40.0), self.spread([z.bar_mm for z in self.zones], 0)
        return np.maximum(self.h - inset + layers * bar, 1.0)

    @cached_property
    def block(self) -> Block:
        """Among ribs, only the topping or only the webs are compressed."""
        materials = [self.materials(zone) for zone in self.zones]
        alike = {id(one): self.rules.block(one) for one in {id(one): one for one in materials}.values()}
        blocks = [alike[id(one)] for one in materials]
        concrete, steel, deepest, phi = (self.spread(values, 1.0) for values in zip(*blocks, strict=True))
        web, topping = self.ribs
        concrete[TOP] *= web
        deepest = np.stack([np.minimum(deepest[BOTTOM], topping / self.d[BOTTOM]), np.repeat(deepest[TOP], 2, axis=0)])
        return Block(concrete, steel, deepest, phi)

    @cached_property
    def moments(self) -> Array:
        """In N·mm/mm, with what the edition asks for at the columns.

        What an inner strip cannot take without compression steel spreads over the column strip, which has its bars.
        """
        effects = self.loaded.effects
        moments, most = MM * effects.moments, _INNER_STRIP * self.block.resistance(np.inf, self.d)[TOP]
        moments[TOP] = np.minimum(moments[TOP], np.maximum(MM * effects.column_strips, most))
        for zone in self.zones if self.rules.at_column else ():
            for k, (moment, _) in enumerate(self._at_column(zone)):
                at = zone.points[moments[TOP, k, zone.points].argmax()]
                moments[TOP, k, at] = max(moments[TOP, k, at], moment)
        return moments

    def _at_column(self, zone: Zone) -> list[tuple[float, float]]:
        rule, heads = self.rules.at_column, self.loaded.heads.get(zone.support, ())
        deeper = (head._replace(h=head.h + self.deeper_mm, d=head.d + self.deeper_mm) for head in heads)
        return [rule(head, self.materials(zone)) for head in deeper] if rule else []

    def least(self, zone: Zone) -> tuple[float, float]:
        """Each way. At the bottom of a ribbed slab it is twice that of the webs, since the flange delays cracking."""
        h, d = self.nominal(zone)
        least = self.rules.least_steel(self.materials(zone), zone.steel, h, d + zone.bar_mm / 2)
        least *= min(2 * zone.ribs.width / zone.ribs.spacing, 1.0) if zone.ribs and zone.face == BOTTOM else 1.0
        x, y = [area for _, area in self._at_column(zone)] or (0.0, 0.0)
        return MM * max(least, x), MM * max(least, y)

    @cached_property
    def needed(self) -> Array:
        """For bending alone. Where no steel is enough, it is the most that counts."""
        concrete, steel, deepest, _ = block = self.block
        most = np.where(self.loaded.yielding, _YIELDING, np.inf)
        return MM * np.minimum(
            block.steel_for(self.moments, self.d), np.minimum(concrete * deepest / steel, most) * self.d
        )

    @cached_property
    def heaviest(self) -> Array:
        """That fits."""
        return self.spread([self.choices(zone)[-1].mm2_per_m for zone in self.zones], 0.0) + 0 * self.d

    @cached_property
    def most_added(self) -> Array:
        """The most that is placed for the sake of shear or deflection."""
        return np.minimum(self.heaviest, _MOST_RATIO * MM * self.d)

    def resistances(self, areas: Array) -> Array:
        """In N·mm/mm."""
        return np.maximum(self.block.resistance(areas / MM, self.d), SLIGHT_MPA * self.ribs[0] * self.h**2 / 6)

    def bending_ratios(self, areas: Array) -> Array:
        counts = (self.owner >= 0)[:, None] & ~self.loaded.yielding
        return self.moments / self.resistances(areas) * counts

    @cached_property
    def in_shear(self) -> tuple[Indices, Indices, Indices]:
        """Picks, at each point, the bars that are in tension along its shear."""
        k = self.loaded.effects.shears.direction
        every = np.arange(len(k))
        bottom, top = self.moments[:, k, every]
        return np.where(top > np.maximum(bottom, SLIGHT_MPA * self.h[0] ** 2 / 6), TOP, BOTTOM), k, every

    @cached_property
    def pull(self) -> Array:
        """At each point, the tension along its shear in MPa, rounded up."""
        _, k, every = self.in_shear
        return np.ceil(self.loaded.effects.tension[k, every] / (self.h[k, every] * self.ribs[0]) * 10 - 1e-6) / 10

    def shear_resistance(self, at: int, area: float, links: Links | None, pulls: Array) -> Resistance:
        """Of a metre, under each of these tensions."""
        face, k = self.in_shear[0][at], self.in_shear[1][at]
        b, d, h = MM * float(self.ribs[0, at]), float(np.floor(self.d[face, k, at] + 1e-6)), float(self.h[k, at])
        zone, web = self.zones[self.owner[face, at]], Web(b, d, math.floor(area), b * h)
        if links and h >= THINNEST_MM - 0.5:
            web = web._replace(links=links.across_a_metre(zone.ribs if b < MM else None), spacing=links.spacing_mm)
        return self.rules.shear(web, self.materials(zone), -pulls * b * h, np.zeros(len(pulls)))

    def shear_ratios(self, areas: Array, links: Sequence[Links], among: np.ndarray | bool = True) -> Array:
        """At each point. Sections that are alike are worked once."""
        shears, (face, _, every) = self.loaded.effects.shears.force, self.in_shear
        own = np.flatnonzero((shears > 0) & (self.owner[face, every] >= 0) & among)
        steel, linked = areas[self.in_shear][own], links_at(links, len(shears))[own]
        kind = 2 * self._kinds[self.loaded.sections.slab[own]] + (self.ribs[0, own] < 1)
        key = np.zeros(len(own), np.int64)
        for part in (kind, linked + 1, self.d[self.in_shear][own] + 1e-6, steel):
            key = key * (int(part.max(initial=0)) + 1) + part.astype(np.int64)
        _, first, which = np.unique(key, return_index=True, return_inverse=True)
        pulls, pull = np.unique(self.pull[own], return_inverse=True)
        found = (self.shear_resistance(own[i], steel[i], [*links, None][linked[i]], pulls) for i in first.tolist())
        forces = np.reshape([one.force for one in found], (len(first), len(pulls)))
        ratios = np.zeros(len(shears))
        ratios[own] = MM * shears[own] / np.maximum(forces[which, pull], 1.0)
        return ratios

    @cached_property
    def _kinds(self) -> Indices:
        """A number for each slab, which those of the same materials, ribs and limit share."""
        kinds, seen = np.full(len(self.loaded.sections.floor.slabs), -1), {}  # type: ignore[var-annotated]
        for number, zones in self.by_slab.items():
            mesh, grades = zones[0], frozenset(zone.concrete.name for zone in zones)
            key = (
                grades,
                mesh.steel.name,
                mesh.gamma_b,
                mesh.inputs.get("deflection_limit"),
                mesh.ribs and mesh.ribs[:3],
            )
            kinds[number] = seen.setdefault(key if len(grades) == 1 else number, number)
        return kinds

    def sagging(self, areas: Array) -> Sagging:
        sections, effects, bays, _, moduli, *_ = self.loaded
        n, slab = sections.on_grid, sections.slab[bays.cell]
        rigidity = effects.stiffness * moduli[sections.slab[:n]] * (MM * sections.depth[:n]) ** 3 / 12
        h, d, steel, (web, topping) = self.h[:, :n], self.d[..., :n], areas[..., :n] / MM, self.ribs[:, :n]

        def section_of(sags: np.ndarray) -> Section:
            (d1, d2), (pulled, pushed) = (np.where(sags, values, values[::-1]) for values in (d, steel))
            # A face with no bars is not meant to crack, and the check of bending says so where it would.
            section = Section(web, h, d1, np.maximum(pulled, 0.0005 * web * d1), h - d2, pushed)
            return section._replace(bf=sags * 1.0, hf=topping) if web.min() < 1 else section

        def deflect(law: Curvature, load: Load) -> Array:
            return bays.deflection(
                load, *curvatures(law, section_of, effects.service[load], effects.cracking, rigidity)
            )

        ratios, done = np.zeros(len(slab)), {}
        for kind in np.unique(self._kinds[self._kinds >= 0]).tolist():
            mesh, working = self.by_slab[kind][0], Working("Deflection")
            sags = self.rules.sags(working, self.grade or mesh.concrete, deflect, bays.span)
            if parts := mesh.inputs.get("deflection_limit"):
                sags[0] = sags[0]._replace(limit=bays.span / parts, formula=f"{{span_mm}}/{parts:g}")
            worst = np.max([sag.w / sag.limit for sag in sags], axis=0)
            ratios, done[kind] = np.where(self._kinds[slab] == kind, np.maximum(worst, 0.0), ratios), (sags, working)
        return Sagging(ratios, {number: done[self._kinds[number]] for number in self.by_slab})

    def changed(self, deeper_mm: float = 0.0, grade: Concrete | None = None) -> Design:
        return replace(self, deeper_mm=deeper_mm, grade=grade)

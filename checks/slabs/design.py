"""The steel of a floor to one edition, and how highly each of its sections is used."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from loadpath.checks.materials import Concrete
from loadpath.checks.reinforcement.webs import Resistance, Web
from loadpath.checks.sections.laws import Materials
from loadpath.checks.slabs.deflection import Bays, curvatures
from loadpath.checks.slabs.effects import Effects
from loadpath.checks.slabs.rules import Curvature, Head, Load, Sag, SlabRules, Strip
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.steel import Bars, Zone, catalogue
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Slab

SLIGHT_MPA = 0.15  # a moment that stresses the plain section no more than this needs no bars
_SECONDARY = 0.2  # of the main steel, across it
_MORE_STEEL = (1.15, 1.3, 1.5, 1.75, 2.0, 2.5, 3.0, 4.0)  # times what bending needs, tried for shear and deflection
_MOST_RATIO = 0.02  # beyond which no steel is added for them

Steel = dict[Zone, tuple[Bars, Bars]]


class Loaded(NamedTuple):
    """What does not depend on the steel."""

    sections: Sections
    effects: Effects
    bays: Bays | None  # None where the span is not known
    moduli: Array  # of each slab in the analysis, in MPa
    heads: Mapping[int, tuple[Head, Head]]  # by support


@dataclass(frozen=True, eq=False)
class Design:
    loaded: Loaded
    rules: SlabRules
    zones: Sequence[Zone]
    deeper_mm: float = 0.0  # with `grade`, a change that is being tried
    grade: Concrete | None = None

    def of(self, slab: Slab) -> list[Zone]:
        return [zone for zone in self.zones if zone.slab is slab]

    def materials(self, zone: Zone, working: Working | None = None) -> Materials:
        key = self.grade or zone.concrete, zone.steel, zone.gamma_b
        if working is not None or key not in self._materials:
            self._materials[key] = self.rules.materials(working or Working(), *key)
        return self._materials[key]

    @cached_property
    def _materials(self) -> dict[object, Materials]:
        return {}

    def nominal(self, zone: Zone) -> tuple[float, float]:
        """h and the mean d."""
        h = zone.slab.thickness * MM + self.deeper_mm
        return h, h - zone.inset_mm

    @cached_property
    def h(self) -> Array:
        return self.loaded.sections.h * MM + self.deeper_mm

    @cached_property
    def outer(self) -> dict[tuple[Slab, int], int]:
        """The direction of the outer layer of each face: that with the greater moment."""
        sections, moments = self.loaded.sections, self.loaded.effects.moments
        return {
            (slab, face): int(y > 1.02 * x)
            for number, slab in enumerate(sections.floor.slabs)
            for face, (x, y) in enumerate(moments[..., sections.slab == number].max(axis=-1, initial=0.0))
        }

    @cached_property
    def d(self) -> Array:
        """As (face, direction, points)."""
        d = np.stack([0.8 * self.h] * 2)
        for zone in self.zones:
            layers = np.where(np.arange(2) == self.outer[zone.slab, zone.face], 0.5, -0.5) * zone.bar_mm
            d[zone.face][:, zone.points] = self.h[:, zone.points] - zone.inset_mm + layers[:, None]
        return np.maximum(d, 1.0)

    @cached_property
    def moments(self) -> Array:
        """In N·mm/mm, with what the edition asks for at the columns."""
        moments = MM * self.loaded.effects.moments
        for zone in self.zones:
            for k, (moment, _) in enumerate(self._at_column(zone)):
                at = zone.points[moments[TOP, k, zone.points].argmax()]
                moments[TOP, k, at] = max(moments[TOP, k, at], moment)
        return moments

    def _at_column(self, zone: Zone) -> list[tuple[float, float]]:
        rule, heads = self.rules.at_column, self.loaded.heads.get(zone.support, ())
        deeper = (head._replace(h=head.h + self.deeper_mm, d=head.d + self.deeper_mm) for head in heads)
        return [rule(head, self.materials(zone)) for head in deeper] if rule else []

    def least(self, zone: Zone) -> Array:
        """In mm²/m, each way."""
        h, d = self.nominal(zone)
        least = np.full(2, self.rules.least_steel(self.materials(zone), zone.steel, h, d + zone.bar_mm / 2))
        return MM * np.maximum(least, [area for _, area in self._at_column(zone)] or 0.0)

    @cached_property
    def needed(self) -> Array:
        """For bending alone, in mm²/m at each section. It is infinite where no steel is enough."""
        needed = np.zeros_like(self.d)
        for zone in self.zones:
            m, d = (values[zone.face][:, zone.points] for values in (self.moments, self.d))
            needed[zone.face][:, zone.points] = MM * self.rules.block(self.materials(zone)).steel_for(m, d)
        return needed

    def _bars(self, zone: Zone, areas: Array) -> tuple[Bars, Bars]:
        """The lightest that give these areas; else the heaviest that fit."""
        choices = catalogue(zone.bar_mm, self.rules.widest_spacing(self.nominal(zone)[0]))
        areas = np.minimum(areas, choices[-1].mm2_per_m)
        areas = np.maximum(areas, _SECONDARY * areas.max())
        x, y = (next(bars for bars in choices if bars.mm2_per_m >= area) for area in areas)
        return x, y

    @cached_property
    def for_bending(self) -> Steel:
        steel: Steel = {}
        mesh = np.zeros(2)
        for zone in self.zones:
            if zone.given is not None:
                steel[zone] = Bars(zone.given[0]), Bars(zone.given[1])
            else:
                areas = np.maximum(self.needed[zone.face][:, zone.points].max(axis=1, initial=0.0), self.least(zone))
                steel[zone] = self._bars(zone, areas if zone.support < 0 else np.maximum(areas, mesh))
            mesh = np.array([bars.mm2_per_m for bars in steel[zone]]) if zone.support < 0 else mesh
        return steel

    @cached_property
    def steel(self) -> Steel:
        """What bending needs, with more where that is enough to mend the shear or the deflection."""
        steel = dict(self.for_bending)
        sized = [zone for zone in self.zones if zone.given is None]
        for failing in (self._failing_in_shear, self._sagging) if sized else ():
            wanting, start = failing(steel).intersection(sized), dict(steel)
            for factor in _MORE_STEEL:
                if not wanting:
                    break
                steel |= {zone: self._more(zone, start[zone], factor) for zone in wanting}
                wanting &= failing(steel)
            steel |= {zone: start[zone] for zone in wanting}
        return steel

    def _more(self, zone: Zone, bars: tuple[Bars, Bars], factor: float) -> tuple[Bars, Bars]:
        areas = np.array([one.mm2_per_m for one in bars])
        return self._bars(zone, np.maximum(areas, np.minimum(factor * areas, _MOST_RATIO * MM * self.nominal(zone)[1])))

    def _failing_in_shear(self, steel: Steel) -> set[Zone]:
        ratios = self.shear_ratios(steel)
        return {z for z in self.zones if (ratios[z.points] * (self.shear_face[z.points] == z.face) > 1).any()}

    def _sagging(self, steel: Steel) -> set[Zone]:
        if self.loaded.bays is None:
            return set()
        areas = self.areas(steel)
        slabs = dict.fromkeys(zone.slab for zone in self.zones)
        done: dict[object, list[Sag]] = {}
        return {zone for slab in slabs if self.worst_sag(slab, areas, done=done)[0] > 1 for zone in self.of(slab)}

    def areas(self, steel: Steel) -> Array:
        """In mm²/mm, as (face, direction, points). A slab that is not checked has a usual amount."""
        areas = 0.005 * self.d
        for zone, (x, y) in steel.items():
            areas[zone.face][:, zone.points] = np.array([[x.mm2_per_m], [y.mm2_per_m]]) / MM
        return areas

    def resistances(self, zone: Zone) -> Array:
        """In N·mm/mm, as (direction, its points)."""
        areas = np.array([[bars.mm2_per_m / MM] for bars in self.steel[zone]])
        with_bars = self.rules.block(self.materials(zone)).resistance(areas, self.d[zone.face][:, zone.points])
        return np.maximum(with_bars, SLIGHT_MPA * self.h[:, zone.points] ** 2 / 6)

    def bending_ratios(self, zone: Zone) -> Array:
        return self.moments[zone.face][:, zone.points] / self.resistances(zone)

    @cached_property
    def shear_face(self) -> Indices:
        """The face that is in tension along the shear."""
        effects = self.loaded.effects
        bottom, top = effects.moments[:, effects.shear_direction, np.arange(len(effects.shears))]
        return np.where(top > bottom, TOP, BOTTOM)

    def shear_resistance(self, zone: Zone, d: float, mm2_per_m: float) -> Resistance:
        """Of a metre."""
        web = Web(MM, d, mm2_per_m, MM * (d + zone.inset_mm))
        return self.rules.shear(web, self.materials(zone), np.zeros(1), np.zeros(1))

    def shear_ratios(self, steel: Steel) -> Array:
        effects = self.loaded.effects
        ratios = np.zeros(len(effects.shears))
        for zone in self.zones:
            own = zone.points[(self.shear_face[zone.points] == zone.face) & (effects.shears[zone.points] > 0)]
            for k, bars in enumerate(steel[zone]):
                at = own[effects.shear_direction[own] == k]
                depths, which = np.unique(self.d[zone.face, k, at].round(), return_inverse=True)
                forces = np.array([self.shear_resistance(zone, d, bars.mm2_per_m).force[0] for d in depths])
                ratios[at] = MM * effects.shears[at] / np.maximum(forces[which], 1.0)
        return ratios

    def sags(self, slab: Slab, areas: Array, working: Working) -> list[Sag]:
        """All over the floor, as if it were of this slab's concrete."""
        sections, effects, bays, moduli, _ = self.loaded
        assert bays is not None
        n, mesh = sections.on_grid, self.of(slab)[0]
        rigidity = moduli[sections.slab[:n]] * (MM * sections.depth[:n]) ** 3 / 12

        def strip_of(face: Indices) -> Strip:
            d, steel = (np.take_along_axis(values[..., :n], face[None], axis=0)[0] for values in (self.d, areas))
            # A face with no bars is not meant to crack, and the check of bending says so where it would.
            return Strip(self.h[:, :n], d, np.maximum(steel, 0.0005 * d))

        def deflect(law: Curvature, load: Load) -> Array:
            moments, cracking = effects.service[load][:, :n], effects.cracking[..., :n]
            return bays.deflection(load, *curvatures(law, strip_of, moments, cracking, rigidity))

        first, *others = self.rules.sags(working, self.grade or mesh.concrete, deflect, bays.span)
        if parts := mesh.inputs.get("deflection_limit"):
            first = first._replace(limit=bays.span / parts, formula=f"{{span_mm}}/{parts:g}")
        return [first, *others]

    def worst_sag(
        self, slab: Slab, areas: Array, working: Working | None = None, done: dict[object, list[Sag]] | None = None
    ) -> tuple[float, Sag, int]:
        """The ratio, the limit that gives it, and its point. Slabs that are alike share their work through `done`."""
        mesh, done = self.of(slab)[0], {} if done is None else done
        if (key := (mesh.concrete, mesh.inputs.get("deflection_limit"))) not in done:
            done[key] = self.sags(slab, areas, working or Working())
        own = mesh.points[mesh.points < self.loaded.sections.on_grid]
        if not len(own):
            return 0.0, done[key][0], 0
        ratios = np.array([sag.w[own] / sag.limit[own] for sag in done[key]])
        which, at = np.unravel_index(ratios.round(9).argmax(), ratios.shape)
        return max(float(ratios[which, at]), 0.0), done[key][which], int(own[at])

    def changed(self, deeper_mm: float = 0.0, grade: Concrete | None = None) -> Design:
        if (deeper_mm, grade) not in self._changed:
            self._changed[deeper_mm, grade] = replace(self, deeper_mm=deeper_mm, grade=grade)
        return self._changed[deeper_mm, grade]

    @cached_property
    def _changed(self) -> dict[tuple[float, Concrete | None], Design]:
        return {}

"""From a floor of the structure to its design, and what its punching checks take from that."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from operator import or_
from weakref import WeakKeyDictionary

import numpy as np
import shapely

from loadpath.checks.analysis.building.voids import voids_of
from loadpath.checks.analysis.forces import SlabForces
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.inputs import Inputs
from loadpath.checks.provenance import Provenance
from loadpath.checks.punching.inputs import SizedBars
from loadpath.checks.settings import Settings
from loadpath.checks.slabs.bars import areas_of, lightest, meshes
from loadpath.checks.slabs.coarseness import with_allowances
from loadpath.checks.slabs.deflection import Bays
from loadpath.checks.slabs.design import Design, Loaded
from loadpath.checks.slabs.effects import Fields, effects_of, fields_of
from loadpath.checks.slabs.placing import sections_of
from loadpath.checks.slabs.rules import Head, SlabRules
from loadpath.checks.slabs.schedule import extent, in_words
from loadpath.checks.slabs.sections import Sections
from loadpath.checks.slabs.sizing import Reinforced, reinforced, round_support
from loadpath.checks.slabs.steel import Zone, depth_of, usual_bar_mm, with_larger_bars, zones_of
from loadpath.checks.slabs.supports import supports_of, turned, usual_direction
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP
from loadpath.checks.working import MM, Working
from loadpath.geometry.elements import Column, Element, Slab, Wall
from loadpath.geometry.index import GAP
from loadpath.geometry.structure import Floor

_LARGER_BARS = 2  # sizes that may be tried beyond the usual one
_ULTIMATE_KN_M3 = 1.35 * 25.0  # of a wall that carries no floor, for which the analysis gives no forces
_UNANALYSED_RHO = 0.01  # that punching is told to require where the slab has no moments

_designed: WeakKeyDictionary[Settings, dict[tuple[Floor, str], Reinforced | None]] = WeakKeyDictionary()


@dataclass(eq=False)
class FloorCheck:
    """One floor to one edition. Its properties raise `OutsideMethod` where the whole floor cannot be checked."""

    context: Context
    floor: Floor
    edition: Edition
    rules: SlabRules
    refusals: dict[Slab, OutsideMethod] = field(default_factory=dict)  # of single slabs, once `steel` is known

    @cached_property
    def forces(self) -> dict[Slab, SlabForces]:
        return {slab: self.context.forces.in_slab(slab, self.edition.load_factors) for slab in self.floor.slabs}

    @cached_property
    def fields(self) -> Fields:
        analysed = [slab for slab, forces in self.forces.items() if forces.moments and forces.deflections]
        if not analysed:
            missing = next(iter(self.forces.values())).provenance.missing
            raise OutsideMethod(missing or "the analysis gives no moments in the slab")
        return fields_of([self.forces[slab] for slab in analysed])

    @cached_property
    def sections(self) -> Sections:
        context, floor, factors = self.context, self.floor, self.edition.load_factors
        shells, soffit = self.fields.moments.points, min(slab.z_min for slab in floor.slabs)
        level = (w for w in context.structure.model.of(Wall) if soffit - GAP <= w.z_max <= floor.level)
        tied = (wall for wall in level if wall.plan.intersects(floor.outline))
        walls = list(dict.fromkeys([*floor.walls, *tied]))  # the analysis also ties a wall across a small gap
        bearing = [wall for wall in walls if context.forces.on_wall(wall, floor, wall.plan, factors).of("uls")]
        largest = max(floor.slabs, key=lambda slab: slab.plan.area)
        if (given := context.settings.inputs_of(largest).get("bar_direction_deg")) is None:
            voids = [
                void.top for void in voids_of(largest)[:50] if void.top.area > 0.9 * void.top.oriented_envelope.area > 0
            ]
            angle = usual_direction(max(voids, key=lambda plan: plan.area) if voids else floor.outline)
        else:
            angle = math.radians(given)
        supports = supports_of(context.structure, floor, bearing, angle)
        return sections_of(floor, supports, angle, turned(shells, angle), self.fields.mesh_m)

    @cached_property
    def steel(self) -> Reinforced | None:
        """With the smallest bars that are enough, where their size is free. None where no slab has a section."""
        designed = _designed.setdefault(self.context.settings, {})
        designed[self.floor, self.edition.name] = None
        if not self.sections.on_grid or not (zones := list(self._zones())):
            return None
        design = Design(self._loaded(zones), self.rules, zones)
        for _ in range(_LARGER_BARS):
            short = set(self.sections.slab[_wants_larger_bars(design)].tolist())
            if not short:
                break
            design = replace(design, zones=[with_larger_bars(z) if z.number in short else z for z in design.zones])
        steel = designed[self.floor, self.edition.name] = reinforced(design)
        return steel

    def provenance_of(self, slab: Slab) -> Provenance:
        """A slab that the mesh gives no shell of its own takes its moments from those round it."""
        analysed = {one: forces.provenance for one, forces in self.forces.items() if forces.moments}
        return analysed.get(slab) or reduce(or_, analysed.values())

    def _loaded(self, zones: list[Zone]) -> Loaded:
        sections = self.sections
        hollow = np.any([np.zeros(len(sections.points), bool), *(z.ribs.hollow for z in zones if z.ribs)], axis=0)
        effects = effects_of(sections, self.fields, self.rules.inner_share, hollow)
        bays = Bays(sections, effects)
        effects = with_allowances(sections, effects, bays, dict(self._column_forces()), dict(self._wall_loads()))
        moduli = np.array([_analysis_modulus(self.context.settings, slab) for slab in self.floor.slabs])
        heads = dict(self._heads()) if self.rules.at_column else {}
        yielding = sections.yielding(bays.overhangs[bays.nearest])
        return Loaded(sections, effects, bays, yielding, moduli, heads, self.context.structure.model.origin)

    def _zones(self) -> Iterator[Zone]:
        settings, origin = self.context.settings, self.context.structure.model.origin
        for number, slab in enumerate(self.floor.slabs):
            try:
                if slab.material.precast:
                    raise OutsideMethod("the slab is precast, and only slabs cast in place are checked")
                if slab.material.may_be_concrete and (self.sections.slab == number).any():
                    zones = list(zones_of(settings, self.sections, number, self.rules.usual_steel, origin))
                    for zone in {zone.concrete.name: zone for zone in zones}.values():
                        self.rules.materials(Working(), zone.concrete, zone.steel, zone.gamma_b)  # it may refuse them
                    yield from zones
            except OutsideMethod as error:
                self.refusals[slab] = error

    def _column_forces(self) -> Iterator[tuple[int, float]]:
        forces, factors = self.context.forces, self.edition.load_factors
        for number, one in enumerate(self.sections.supports):
            if isinstance(one.element, Column) and not one.framed:
                feet = [] if one.joint else [storey.bottom for storey in forces.in_column(one.element, factors)[:1]]
                actions = [forces.at_joint(one.joint, factors)] if one.joint else feet
                yield number, max([0.0, *(own.array("uls").values[:, 0].max(initial=0.0) for own in actions)])

    def _wall_loads(self) -> Iterator[tuple[int, float]]:
        """In kN/m, of the walls that the slab alone carries."""
        supports, factors = self.sections.supports, self.edition.load_factors
        carrying = [one.plan for one in supports if one.carries]
        for number, one in enumerate(supports):
            if (
                isinstance(wall := one.element, Wall)
                and not one.carries
                and not shapely.intersects(one.plan, carrying).any()
            ):
                feet = (storey.bottom for storey in self.context.forces.in_wall(wall, factors)[:1])
                forces = [row.N_kN / wall.axis.length for foot in feet for row in foot.of("uls")]
                yield number, max(forces, default=_ULTIMATE_KN_M3 * wall.thickness * wall.height)

    def _heads(self) -> Iterator[tuple[int, tuple[Head, Head]]]:
        sections = self.sections
        for number, one in enumerate(sections.supports):
            if one.joint is None or one.framed:
                continue
            if rows := self.context.forces.at_joint(one.joint, self.edition.load_factors).of("uls"):
                moments = np.abs(turned(np.array([row.moments_by_direction for row in rows]), sections.angle)).max(0)
                h = one.joint.slab.thickness + max((head.depth for head in one.joint.heads), default=0.0)
                size, force = one.size, MM * max(row.N_kN for row in rows)
                sides = sections.sides_at(one)
                x, y = (
                    Head(MM * size[k], MM * size[1 - k], MM * h, 0.8 * MM * h, force, MM**2 * moments[k], sides)
                    for k in (0, 1)
                )
                yield number, (x, y)


def sized_bars(
    context: Context, floor: Floor, code: str, support: Element | None, bottom: bool = False
) -> dict[str, SizedBars]:
    """By slab: the top or bottom bars at a support, or with no support the bottom mesh.

    They are sized to `code`, or else to the first code for members. It is empty unless steel is sized.
    """
    settings = context.settings
    if not (editions := settings.editions(SlabRules) if settings.sizes_steel else []):
        return {}
    edition, rules = next((pair for pair in editions if pair[0].name == code), editions[0])
    designed = _designed.setdefault(settings, {})
    if (floor, edition.name) not in designed:
        with suppress(OutsideMethod):
            _ = FloorCheck(context, floor, edition, rules).steel
    steel, face = designed[floor, edition.name], BOTTOM if bottom or support is None else TOP
    supports = steel.design.loaded.sections.supports if steel else ()
    at = next((i for i, one in enumerate(supports) if one.element is support), -1)
    found = {}
    for number, slab in enumerate(floor.slabs):
        if steel and number in steel.design.by_slab:
            zone, bars = round_support(steel, steel.design.by_slab[number], at, face)
            d_mm, words = steel.design.nominal(zone)[1], in_words(face, bars)
            words += f" {extent(steel.design, zone)}" * (zone.support >= 0)
            said = ", ".join(filter(None, [words * (zone.given is None), zone.chosen]))
            found[slab.id] = SizedBars(d_mm, math.sqrt(math.prod(areas_of(bars))) / (MM * d_mm), said, zone.inputs.used)
        elif bars_there := _without_moments(settings.inputs_of(slab, at=support), slab, face):
            found[slab.id] = bars_there
    return found


def _without_moments(inputs: Inputs, slab: Slab, face: int) -> SizedBars | None:
    """Usual bars for punching to require, in a slab whose bending is not checked. None where some are given."""
    if inputs.first_given("support_mm2_per_m", "rho_percent"):
        return None
    try:
        d_mm, bar_mm, chosen = depth_of(inputs, slab, usual_bar_mm(slab))
    except OutsideMethod:  # punching says so itself
        return None
    bars = lightest(meshes(bar_mm, 200.0), *[_UNANALYSED_RHO * MM * d_mm] * 2)
    words = f"{in_words(face, bars)} to 3·d from the support, or more if bending needs it"
    return SizedBars(d_mm, bars[0].mm2_per_m / (MM * d_mm), ", ".join(filter(None, [words, chosen])), inputs.used)


def _wants_larger_bars(design: Design) -> np.ndarray:
    """At each point: whether the heaviest bars are too light, though the concrete would let more steel count."""
    sized = design.spread([zone.given is None for zone in design.zones], 0.0) > 0
    enough = design.bending_ratios(design.needed) <= 1 + 1e-6
    return np.asarray((sized & enough & (design.needed > design.heaviest)).any(axis=(0, 1)))


def _analysis_modulus(settings: Settings, slab: Slab) -> float:
    """In MPa, as `analysis.properties.modulus` takes it."""
    if given := settings.keys["analysis"]["E_GPa"]:
        return float(MM * given)
    return float(22000 * ((settings.inputs_of(slab).concrete().fck_MPa + 8) / 10) ** 0.3)

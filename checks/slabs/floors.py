"""From a floor of the structure to its design, and what its punching checks take from that."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache, reduce
from operator import or_
from weakref import WeakKeyDictionary

import numpy as np

from loadpath.checks.analysis.combinations import LoadFactors, Row
from loadpath.checks.analysis.forces import SlabForces
from loadpath.checks.analysis.supplied.scrutiny import Unlisted
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.provenance import Provenance
from loadpath.checks.punching.inputs import SizedBars
from loadpath.checks.settings import Settings
from loadpath.checks.slabs.coarseness import sides_of, with_allowances
from loadpath.checks.slabs.deflection import Bays
from loadpath.checks.slabs.design import Design, Loaded
from loadpath.checks.slabs.effects import effects_of
from loadpath.checks.slabs.rules import Head, SlabRules
from loadpath.checks.slabs.sections import Sections, sections_of, size_of
from loadpath.checks.slabs.steel import Zone, zones_of
from loadpath.checks.slabs.supports import supports_of, turned, usual_direction
from loadpath.checks.slabs.verdicts import in_words
from loadpath.checks.slabs.wood_armer import BOTTOM
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Column, Element, Slab, Wall
from loadpath.geometry.index import GAP
from loadpath.geometry.structure import Floor

Sized = dict[tuple[str, str], SizedBars]  # by the ids of the slab and the support, which is "" for the bottom mesh
_sized: WeakKeyDictionary[Settings, dict[tuple[Floor, str], Sized]] = WeakKeyDictionary()


@dataclass(eq=False)
class FloorCheck:
    """One floor to one edition. Its properties raise `OutsideMethod` where the whole floor cannot be checked."""

    context: Context
    floor: Floor
    edition: Edition
    rules: SlabRules
    refusals: dict[Slab, OutsideMethod] = field(default_factory=dict)  # of single slabs, once `design` is known
    no_span: OutsideMethod | None = None

    @cached_property
    def forces(self) -> dict[Slab, SlabForces]:
        return {slab: self.context.forces.in_slab(slab, self.edition.load_factors) for slab in self.floor.slabs}

    @cached_property
    def sections(self) -> Sections:
        context, floor, factors = self.context, self.floor, self.edition.load_factors
        soffit, walls = min(slab.z_min for slab in floor.slabs), context.structure.model.of(Wall)
        tied = (w for w in walls if soffit - GAP <= w.z_max <= floor.level and w.plan.intersects(floor.outline))
        walls = list(dict.fromkeys([*floor.walls, *tied]))  # the analysis also ties a wall across a small gap
        bearing = [wall for wall in walls if context.forces.on_wall(wall, floor, wall.plan, factors).of("uls")]
        largest = max(floor.slabs, key=lambda slab: slab.plan.area)
        given = context.settings.inputs_of(largest).get("bar_direction_deg")
        angle = usual_direction(floor) if given is None else math.radians(given)
        return sections_of(floor, supports_of(context.structure, floor, bearing, angle), angle)

    @cached_property
    def design(self) -> Design:
        """With the smallest bars that are enough, where their size is free."""
        loaded = self._loaded()
        designs = (Design(loaded, self.rules, list(self._zones(larger))) for larger in range(3))
        design = next(designs)
        while _wants_larger_bars(design) and (larger := next(designs, None)):
            design = larger
        _sized.setdefault(self.context.settings, {})[self.floor, self.edition.name] = dict(_for_punching(design))
        return design

    def provenance_of(self, slab: Slab) -> Provenance:
        """A slab that the mesh gives no shell of its own takes its moments from those round it."""
        analysed = {one: forces.provenance for one, forces in self.forces.items() if forces.moments}
        return analysed.get(slab) or reduce(or_, analysed.values())

    def _loaded(self) -> Loaded:
        analysed = [slab for slab, forces in self.forces.items() if forces.moments and forces.deflections]
        if not analysed:
            missing = next(iter(self.forces.values())).provenance.missing
            raise OutsideMethod(missing or "the analysis gives no moments in the slab")
        if not (sections := self.sections).on_grid:
            raise OutsideMethod("the slab lies wholly on its supports")
        permanent = self._permanent(min(analysed, key=lambda slab: slab.plan.area))
        effects = effects_of(sections, [self.forces[slab] for slab in analysed], permanent, self.rules.inner_share)
        effects = with_allowances(sections, effects, dict(self._column_forces()))
        try:
            bays = Bays(sections, effects)
        except OutsideMethod as error:
            bays, self.no_span = None, error
        moduli = np.array([_analysis_modulus(self.context.settings, slab) for slab in self.floor.slabs])
        return Loaded(sections, effects, bays, moduli, dict(self._heads()) if self.rules.at_column else {})

    def _permanent(self, slab: Slab) -> Array:
        moments = self.context.forces.in_slab(slab, _permanent_alone(self.edition.load_factors)).moments
        assert moments is not None
        row = moments.rows.factors[moments.rows.states.index("uls")]
        return row / row.max()

    def _zones(self, larger: int) -> Iterator[Zone]:
        for number, slab in enumerate(self.floor.slabs):
            try:
                if slab.voided or slab.material.precast:
                    kind = "voided" if slab.voided else "precast"
                    raise OutsideMethod(f"the slab is {kind}, and only solid slabs cast in place are checked")
                if slab.material.may_be_concrete and (self.sections.slab == number).any():
                    zones = list(zones_of(self.context.settings, self.sections, number, self.rules.usual_steel, larger))
                    for zone in zones:  # an edition refuses a grade that is outside its tables
                        self.rules.materials(Working(), zone.concrete, zone.steel, zone.gamma_b)
                    yield from zones
            except OutsideMethod as error:
                self.refusals[slab] = error

    def _column_forces(self) -> Iterator[tuple[int, float]]:
        forces, factors = self.context.forces, self.edition.load_factors
        for number, one in enumerate(self.sections.supports):
            if isinstance(one.element, Column) and not one.framed:
                feet = [] if one.joint else [storey.bottom for storey in forces.in_column(one.element, factors)[:1]]
                actions = [forces.at_joint(one.joint, factors)] if one.joint else feet
                yield number, max([0.0, *(row.N_kN for own in actions for row in own.of("uls"))])

    def _heads(self) -> Iterator[tuple[int, tuple[Head, Head]]]:
        sections = self.sections
        for number, one in enumerate(sections.supports):
            if one.joint is None or one.framed:
                continue
            if rows := self.context.forces.at_joint(one.joint, self.edition.load_factors).of("uls"):
                moments = np.abs(turned(np.array([row.moments_by_direction for row in rows]), sections.angle)).max(0)
                h = one.joint.slab.thickness + max((head.depth for head in one.joint.heads), default=0.0)
                size, force = size_of(one), MM * max(row.N_kN for row in rows)
                sides = sides_of(sections, one, h)
                x, y = (
                    Head(MM * size[k], MM * size[1 - k], MM * h, 0.8 * MM * h, force, MM**2 * moments[k], sides)
                    for k in (0, 1)
                )
                yield number, (x, y)


def sized_bars(context: Context, floor: Floor, code: str, support: Element | None) -> dict[str, SizedBars]:
    """By slab: the top bars at a support, or with none the bottom mesh. They are sized to `code`, or else to the
    first code for members. It is empty unless steel is sized."""
    editions = context.settings.editions(SlabRules) if context.settings.sizes_steel else []
    if not editions:
        return {}
    edition, rules = next((pair for pair in editions if pair[0].name == code), editions[0])
    known = _sized.setdefault(context.settings, {})
    if (floor, edition.name) not in known:
        known[floor, edition.name] = {}
        with suppress(OutsideMethod):
            _ = FloorCheck(context, floor, edition, rules).design
    wanted = support.id if support else ""
    return {slab: bars for (slab, at), bars in known[floor, edition.name].items() if at == wanted}


def _for_punching(design: Design) -> Iterator[tuple[tuple[str, str], SizedBars]]:
    sections = design.loaded.sections
    for zone in design.zones:
        if zone.support >= 0 or zone.face == BOTTOM:
            (x, y), (_, d_mm) = design.steel[zone], design.nominal(zone)
            at = sections.supports[zone.support].element.id if zone.support >= 0 else ""
            words = [in_words(design, zone)] * (zone.given is None) + [zone.chosen] * bool(zone.chosen)
            rho = math.sqrt(x.mm2_per_m * y.mm2_per_m) / (MM * d_mm)
            yield (zone.slab.id, at), SizedBars(d_mm, rho, ", ".join(words), zone.inputs.used)


def _wants_larger_bars(design: Design) -> bool:
    def short(zone: Zone) -> bool:
        needed = design.needed[zone.face][:, zone.points].max(initial=0.0)
        return bool(max(bars.mm2_per_m for bars in design.for_bending[zone]) < needed < math.inf)

    return any(short(zone) for zone in design.zones if zone.given is None and not zone.inputs.first_given("bar_mm"))


@lru_cache(maxsize=16)  # forces are cached by the identity of their factors
def _permanent_alone(factors: LoadFactors) -> LoadFactors:
    """With these, the first ultimate combination is the permanent load."""
    alone = Unlisted[tuple[Row, ...]]("", ((1.0, 1.0, 0.0, 0.0),), "permanent load alone")
    return replace(factors, ultimate=alone, imperfection=None)


def _analysis_modulus(settings: Settings, slab: Slab) -> float:
    """In MPa, as `analysis.properties.modulus` takes it."""
    if given := settings.keys["analysis"]["E_GPa"]:
        return float(MM * given)
    return float(22000 * ((settings.inputs_of(slab).concrete().fck_MPa + 8) / 10) ** 0.3)

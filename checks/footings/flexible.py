"""How each footing carries its loads: by statics where it is stiff, and otherwise as a plate on springs."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.forces import FootingLoad, State
from loadpath.checks.arguments import note
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.contact import Contact, in_the_building
from loadpath.checks.footings.contours import overlay_of
from loadpath.checks.footings.cuts import WEIGHT_FACTOR, Moment, across_strips, bar_direction, by_statics
from loadpath.checks.footings.depths import volume_m3
from loadpath.checks.footings.loaded import WIDEST_STRIP_M, Loaded, by_column, stands_on
from loadpath.checks.footings.net_pressure import net_pressure
from loadpath.checks.footings.raft import Raft, raft_of
from loadpath.checks.footings.resultants import Together, acting_together, at_base
from loadpath.checks.footings.whole import WholeFooting, provenance_of
from loadpath.checks.ground.doubts import NO_SOIL, SHORT_BOREHOLE
from loadpath.checks.ground.site import Site, site_for, with_backfill
from loadpath.checks.ground.subgrade import Subgrade, of_the_soil
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array

_OUT_OF_BALANCE = 0.02  # of the load, by which the springs of the building's model may fall short of it


class OnSprings(NamedTuple):
    """The combinations of one state. The worst of `contacts` counts; the first is dry, and is the one that is shown."""

    contacts: tuple[Contact, ...]
    analysis: str
    provenance: Provenance


class Analysed(NamedTuple):
    moments: Sequence[Moment]
    working: Working
    on_springs: bool = False
    provenance: Provenance = Provenance()


@dataclass
class Bases:
    """The footings of one run. Each is loaded, meshed and solved once for all the checks that ask."""

    context: Context
    _loaded: dict[tuple[WholeFooting, object], tuple[Loaded, Provenance]] = field(default_factory=dict)
    _plates: dict[tuple[WholeFooting, int], Raft] = field(default_factory=dict)
    _solved: dict[tuple[WholeFooting, object, State], OnSprings] = field(default_factory=dict)
    drawn: set[WholeFooting] = field(default_factory=set)  # whose pressure is on the plan

    @cached_property
    def _site(self) -> Site:
        return site_for(self.context)

    def loaded(self, whole: WholeFooting, edition: Edition) -> tuple[Loaded, Provenance]:
        if (key := (whole, edition.load_factors)) not in self._loaded:
            footing, base = whole.element, whole.base
            loads = by_column(whole.loads(self.context.forces, edition), whole.carried)
            ultimate, doubts = acting_together(loads, ("uls",))
            pressures = [net_pressure(footing, base, one) for one in at_base(footing, base.centre, loads, ultimate)]
            self._loaded[key] = (
                Loaded(footing, base, loads, ultimate, pressures),
                provenance_of(loads).doubting(*doubts),
            )
        return self._loaded[key]

    def analysed(self, whole: WholeFooting, edition: Edition) -> Analysed:
        loaded, working = self.loaded(whole, edition)[0], Working()
        if (springs := self.bent(whole, edition)) is None:
            stiff = loaded.is_stiff
            working.given("analysis", "statics of a rigid base" if stiff else "cantilevers beside each wall")
            return Analysed(by_statics(loaded) if stiff else across_strips(loaded), working)
        self.record(working, whole, edition)
        supports, angle = [stands_on(load, whole.element) for load in loaded.loads], bar_direction(loaded)
        moments = [x for one in springs.contacts for x in one.design_moments(whole.element, supports, angle)]
        # A strip is too few cells wide for them to show its cantilevers.
        moments += across_strips(loaded) if whole.base.b <= WIDEST_STRIP_M else []
        return Analysed(moments, working, True, springs.provenance)

    def bent(self, whole: WholeFooting, edition: Edition) -> OnSprings | None:
        """Under the ultimate combinations; None where statics will do. It raises where the springs are not known."""
        loaded = self.loaded(whole, edition)[0]
        if (
            not loaded.is_known
            or loaded.is_stiff
            or (loaded.are_joined_strips and not self._is_a_plate(whole, edition))
        ):
            return None
        return self.on_springs(whole, edition, "uls")

    def _is_a_plate(self, whole: WholeFooting, edition: Edition) -> bool:
        return self.context.forces.in_slab(whole.pieces[0], edition.load_factors).pressures is not None

    def on_springs(self, whole: WholeFooting, edition: Edition, state: State) -> OnSprings:
        """The ultimate combinations stand in for service ones that are not given."""
        if (key := (whole, edition.load_factors, state)) not in self._solved:
            self._solved[key] = self._solve(whole, edition, state)
        return self._solved[key]

    def record(self, working: Working, whole: WholeFooting, edition: Edition) -> None:
        """The springs and the service pressure, which also goes on the plan."""
        springs = self.on_springs(whole, edition, "sls")
        contact = springs.contacts[0]
        areas, pressures = contact.areas_m2, contact.soil_kPa[:, contact.heaviest]
        k, mean = np.average(contact.k_kN_m3, weights=areas * (pressures > 0)), np.average(pressures, weights=areas)
        note(working, analysis=springs.analysis, nodes=len(areas), k_mean_kN_m3=float(k))
        working.given("p_service_kPa", mean, f"mean, under {contact.combinations[contact.heaviest].name}")
        working.given("contact", np.average(pressures > 0, weights=areas))
        if whole not in self.drawn:
            self.drawn.add(whole)
            # Elastic pressure has no bound at the very edge, so the contours stop short of its peak.
            shown, outline = np.minimum(pressures, 3 * mean), whole.base.outline
            overlay = overlay_of("pressure", whole.element.storey, contact.nodes, shown, "kPa", outline)
            self.context.findings.overlays += [overlay] if overlay else []

    def _solve(self, whole: WholeFooting, edition: Edition, state: State) -> OnSprings:
        loaded, footing = self.loaded(whole, edition)[0], whole.element
        service = acting_together(loaded.loads, ("sls",))[0] or loaded.combinations
        rows = loaded.combinations if state == "uls" else acting_together(loaded.loads, (state,))[0] or service
        weight, most = GAMMA_CONCRETE * volume_m3(footing), float(_totals(service).max())
        springs, provenance = self._subgrade(whole, (max(most, 0.0) + weight) / whole.base.area)
        on_weight = np.clip(_totals(rows) / max(most, 1e-9), 1.0, WEIGHT_FACTOR if state == "uls" else 1.0)

        def alone(even: bool = False, water_kPa: float = 0.0) -> Contact:
            plate = self._plate(whole, loaded.loads)
            k = springs(plate.points)
            k = np.full(len(k), np.average(k, weights=plate.bed.areas_m2)) if even else k
            return plate.contact(k, loaded.loads, rows, on_weight, water_kPa)

        fields = self.context.forces.in_slab(whole.pieces[0], edition.load_factors)
        if (modelled := in_the_building(fields, rows)) and _is_sound(modelled, weight):
            contacts, analysis = [modelled], "plate on springs without tension, in the building's model"
            provenance |= fields.provenance
        else:
            contacts, analysis = [alone()], "plate on springs without tension"
        # A stiff rim relieves a base whose loads stand on it, and soil that yields there does not.
        if state == "uls" and not self.context.settings.keys["analysis"]["subgrade_kN_m3"]:
            contacts.append(replace(alone(even=True), only_hogging=contacts[0] is modelled))
        # Water presses evenly, where springs would spare the spans. It changes nothing where they press harder.
        water = self._water_kPa(whole) if state == "uls" else 0.0
        if water and (contacts[0].soil_kPa < water * on_weight).any():
            contacts.append(alone(water_kPa=water))
        return OnSprings(tuple(contacts), analysis, provenance)

    def _subgrade(self, whole: WholeFooting, p_kPa: float) -> tuple[Callable[[Array], Array], Provenance]:
        profile = self._site.at(whole.base.settling_point)
        of_ground = Provenance(profile.inputs, profile.doubts) if profile else Provenance()
        if given := self.context.settings.keys["analysis"]["subgrade_kN_m3"]:
            stated = Provenance((Input("subgrade_kN_m3", given, "project file"),))
            return Subgrade(given).at, stated | of_ground if self._water_kPa(whole) else stated
        if profile is None:
            raise OutsideMethod(NO_SOIL.doubt())
        subgrade = of_the_soil(profile.ground, whole.base, whole.element, p_kPa)
        short = [SHORT_BOREHOLE.doubt(what="the borehole ends above the compressible depth")] * subgrade.cut_short
        return subgrade.at, of_ground.doubting(*short)

    def _water_kPa(self, whole: WholeFooting) -> float:
        profile = with_backfill(self._site, self.context.settings).at(whole.base.settling_point)
        return profile.ground.water_kPa(profile.ground.level_m - whole.element.z_min) if profile else 0.0

    def _plate(self, whole: WholeFooting, loads: Sequence[FootingLoad]) -> Raft:
        if (key := (whole, len(loads))) not in self._plates:
            fck = self.context.settings.inputs_of(whole.element).concrete().fck_MPa
            modulus = self.context.settings.keys["analysis"]["E_GPa"] or 22 * ((fck + 8) / 10) ** 0.3
            self._plates[key] = raft_of(whole.element, whole.base, loads, 1e6 * modulus)
        return self._plates[key]

    def if_bent(self, whole: WholeFooting, edition: Edition) -> OnSprings | None:
        """As `bent`, for a check that has a safe way without the springs."""
        with suppress(OutsideMethod):
            return self.bent(whole, edition)
        return None


def _totals(combinations: Sequence[Together]) -> Array:
    return np.array([sum(row.N_kN for row in together.rows) for together in combinations])


def _is_sound(contact: Contact, weight_kN: float) -> bool:
    """Whether the springs of the building's model carry all of these loads, and none of them pulls."""
    carried, loads = contact.areas_m2 @ contact.soil_kPa, contact.from_above_kN
    pulled, slack = contact.areas_m2 @ np.maximum(-contact.soil_kPa, 0.0), _OUT_OF_BALANCE * np.abs(carried)
    return bool((carried + slack >= loads + 0.8 * weight_kN).all() and (pulled <= slack / 4).all())

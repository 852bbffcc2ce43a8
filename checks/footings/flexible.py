"""How each footing carries its loads: by statics where it is stiff, and otherwise as a plate on springs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.forces import FootingLoad
from loadpath.checks.arguments import note
from loadpath.checks.context import Context
from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.allowance import slope_limit
from loadpath.checks.footings.contours import overlay_of
from loadpath.checks.footings.cuts import Moment, bar_direction, by_statics, under_each_wall
from loadpath.checks.footings.deformation import differential_verdict
from loadpath.checks.footings.net_pressure import net_pressure
from loadpath.checks.footings.raft import Contact, Raft, raft_of
from loadpath.checks.footings.resultants import SPREAD, acting_together, at_base
from loadpath.checks.footings.settlement import Settled
from loadpath.checks.footings.shear import Loaded
from loadpath.checks.footings.situation import Situation, case_of
from loadpath.checks.footings.whole import WholeFooting, provenance_of
from loadpath.checks.ground.doubts import NO_SOIL
from loadpath.checks.ground.site import Site, site_for
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input
from loadpath.checks.runner import Case
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Column, Element, Wall

_STOCKY = 3 * SPREAD  # length over thickness, up to which a base under two supports is rigid
_WIDEST_STRIP_M = 3.0
_SHORTEST_SPAN_M = 3.0  # over which settlement within a raft is compared


class Analysed(NamedTuple):
    moments: Sequence[Moment]
    working: Working
    on_springs: bool = False
    inputs: tuple[Input, ...] = ()
    doubts: tuple[Doubt, ...] = ()


class OnSprings(NamedTuple):
    raft: Raft
    k_kN_m3: Array
    contact: Contact  # under the heaviest service combination
    combination: str
    inputs: tuple[Input, ...]
    doubts: tuple[Doubt, ...]


def by_column(loads: Sequence[FootingLoad], carried: Sequence[Element]) -> Sequence[FootingLoad]:
    """Rows that name the footing itself all go through its column or wall, where it has only one."""
    columns = [element for element in carried if isinstance(element, Column)] or carried
    if len(loads) == 1 == len(columns) and loads[0].carried is None:
        return [replace(loads[0], carried=columns[0])]
    return loads


def _are_joined_strips(loaded: Loaded) -> bool:
    return loaded.base.b <= _WIDEST_STRIP_M and all(isinstance(load.carried, Wall) for load in loaded.loads)


def _is_stiff(loaded: Loaded) -> bool:
    count = len(loaded.loads)
    return count == 1 or (count == 2 and loaded.base.length <= _STOCKY * loaded.footing.height)


@dataclass
class Bases:
    """The footings of one run. A raft is meshed, and its springs are found, once for all editions."""

    context: Context
    _springs: dict[WholeFooting, OnSprings] = field(default_factory=dict)

    @cached_property
    def _site(self) -> Site:
        return site_for(self.context)

    def loaded(self, whole: WholeFooting, edition: Edition) -> tuple[Loaded | None, Provenance]:
        """None where its ultimate forces, or the places where they act, are not known."""
        loads = by_column(whole.loads(self.context.forces, edition), whole.carried)
        ultimate, doubts = acting_together(loads, ("uls",))
        if not ultimate or any(load.carried is None for load in loads):
            return None, Provenance()
        totals = at_base(whole.element, whole.base.centre, loads, ultimate)
        pressures = [net_pressure(whole.element, whole.base, total) for total in totals]
        return Loaded(whole.element, whole.base, loads, ultimate, pressures), provenance_of(loads).doubting(*doubts)

    def analysed(self, whole: WholeFooting, edition: Edition) -> Analysed:
        loaded, working = self.loaded(whole, edition)[0], Working()
        assert loaded is not None
        if _is_stiff(loaded):
            working.given("analysis", "statics of a rigid base")
            return Analysed(by_statics(loaded), working)
        if _are_joined_strips(loaded):
            working.given("analysis", "cantilevers beside each wall")
            return Analysed(under_each_wall(loaded), working)
        springs = self._on_springs(whole, loaded)
        raft, k, names = springs.raft, springs.k_kN_m3, [together.name for together in loaded.combinations]
        _record(working, springs)
        loads = raft.loads(loaded.loads, loaded.combinations)
        moments = raft.moments(k, loads, names)
        if np.ptp(k):  # stiff edges relieve a base whose loads stand at its rim, and soil that yields there does not
            moments += raft.moments(np.full(len(k), working["k_mean_kN_m3"]), loads, names)
        return Analysed(moments, working, True, springs.inputs, springs.doubts)

    def _on_springs(self, whole: WholeFooting, loaded: Loaded) -> OnSprings:
        if whole in self._springs and len(self._springs[whole].raft.supports) == len(loaded.loads):
            return self._springs[whole]
        keys, footing = self.context.settings.keys["analysis"], whole.element
        profile, given = self._site.at(whole.base.settling_point), keys["subgrade_kN_m3"]
        if not (profile or given):
            raise OutsideMethod(NO_SOIL.doubt())
        fck = self.context.settings.inputs_of(footing).concrete().fck_MPa
        modulus = 1e6 * (keys["E_GPa"] or 22 * ((fck + 8) / 10) ** 0.3)
        raft = raft_of(footing, whole.base, loaded.loads, bar_direction(loaded), modulus)
        service = acting_together(loaded.loads, ("sls",))[0] or loaded.combinations
        heaviest = max(service, key=lambda together: round(sum(row.N_kN for row in together.rows), 3))
        load = raft.loads(loaded.loads, [heaviest])
        if profile and not given:
            k, inputs, doubts = raft.subgrade(profile.ground, load[:, 0]), profile.inputs, profile.doubts
        else:
            k, inputs, doubts = np.full(len(raft.points), given), (Input("subgrade_kN_m3", given, "project file"),), ()
        contact = raft.contact(k, load)
        # Elastic pressure has no bound at the very edge, so the contours stop short of its peak.
        shown = np.minimum(contact.p_kPa[:, 0], 2 * np.average(contact.p_kPa[:, 0], weights=raft.bed.areas_m2))
        if overlay := overlay_of("pressure", footing.storey, raft.points, shown, "kPa", whole.base.outline):
            self.context.findings.overlays.append(overlay)
        self._springs[whole] = OnSprings(raft, k, contact, heaviest.name, inputs, doubts)
        return self._springs[whole]

    def settlement_cases(self, one: Settled, edition: Edition) -> Iterator[Case]:
        """The steepest slope between the columns and walls of a base that bends."""
        whole = one.situation.embedment.whole
        loaded = self.loaded(whole, edition)[0] if len(whole.carried) > 2 else None
        if loaded and not _is_stiff(loaded) and not _are_joined_strips(loaded) and slope_limit(one.allowed.limits):
            yield case_of(
                "differential_settlement", partial(self._within, one, loaded), [one.situation], place="within"
            )

    def _within(self, one: Settled, loaded: Loaded, situation: Situation) -> Verdict | None:
        springs = self._on_springs(situation.embedment.whole, loaded)
        centres = np.array([support.centroid.coords[0] for support in springs.raft.supports])
        nodes = ((centres[:, None] - springs.raft.points) ** 2).sum(axis=2).argmin(axis=1)
        points, s_mm = springs.raft.points[nodes], springs.contact.s_mm[nodes, 0]
        apart = np.maximum(np.sqrt(((points[:, None] - points) ** 2).sum(axis=2)), _SHORTEST_SPAN_M)
        lower, upper = np.unravel_index(((s_mm[:, None] - s_mm) / apart).argmax(), apart.shape)
        labels = [load.carried.label if load.carried else "" for load in loaded.loads]
        doubts = (*one.doubts, *springs.doubts)
        verdict = differential_verdict(
            s_mm[lower], s_mm[upper], labels[upper], apart[lower, upper], one.allowed, doubts
        )
        if verdict is None:
            return None
        verdict.working.given("under", labels[lower])
        _record(verdict.working, springs)
        return replace(verdict, combination=springs.combination, inputs=(*verdict.inputs, *springs.inputs))


def _record(working: Working, springs: OnSprings) -> None:
    areas, pressures = springs.raft.bed.areas_m2, springs.contact.p_kPa[:, 0]
    working.given("analysis", "plate on springs without tension")
    note(working, nodes=len(areas), k_mean_kN_m3=float(np.average(springs.k_kN_m3, weights=areas)))
    working.given("p_service_kPa", np.average(pressures, weights=areas), f"mean, under {springs.combination}")
    working.given("contact", np.average(pressures > 0, weights=areas))

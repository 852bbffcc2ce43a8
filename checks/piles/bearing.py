"""The force on each pile against what the ground allows: in compression, in tension and sideways."""

from __future__ import annotations

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from loadpath.checks.constants import Constant
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import FOOTING_COMBINATIONS
from loadpath.checks.piles.doubts import CAP_SHAPE, DOWNDRAG, PILE_LATERAL
from loadpath.checks.piles.flexure import local_forces
from loadpath.checks.piles.group import Group, Loading
from loadpath.checks.piles.rules import Design, PileRules, Resistance
from loadpath.checks.piles.shaft import Shaft
from loadpath.checks.provenance import Provenance
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.results import Input
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt

SLIGHT_SHEAR = Constant("piles.slight_shear", 0.05, "horizontal over greatest vertical force that needs no check")
SLIGHT_PRESSURE = Constant(
    "piles.slight_pressure_kPa", 20.0, "sideways on a pile, under a moment that leaves its axial resistance as it is"
)
NOT_COVERED = "the ground's resistance to lateral load, and downdrag, are not calculated"
_SETTLING_SOILS, _SETTLING_M = ("fill", "peat", "mud"), 2.0
_STEP_M, _LONGEST_M = 0.5, 120.0
_TURNING = 20.0  # widths of a pile, down to which the ground resists a moment on its head
_HIGHEST_FACTOR = 2.1  # no edition factors a load by more


@dataclass(frozen=True, eq=False)
class Loaded:
    """A group under one design of one edition."""

    group: Group
    rules: PileRules
    design: Design

    @cached_property
    def pressing(self) -> Loading:
        high = self.design.on_weight[0] * (self.design.factors.importance if self.design.state == "uls" else 1.0)
        buoyant = self.group.weight.U_kN > self.group.weight.G_kN
        return self.group.loading(self.design.factors, self.design.state, [1.0 if buoyant else high])

    @cached_property
    def lifting(self) -> Loading:
        return self.group.loading(self.design.factors, self.design.state, self.design.on_weight, at_its_lightest=True)

    @cached_property
    def local_kN(self) -> Array | None:
        return local_forces(self.group, self.pressing)

    @cached_property
    def unmatched(self) -> tuple[Doubt, ...]:
        """A table may hold its wind, say, in the factored rows alone."""
        with suppress(OutsideMethod):
            factored = self.group.loading(self.design.factors, "uls", [1.0]) if self.design.state != "uls" else None
            if factored and factored.shares.axial.max() > _HIGHEST_FACTOR * self.pressing.shares.axial.max() > 0:
                return (FOOTING_COMBINATIONS.doubt(what='the "uls" rows hold loads that the "sls" rows lack'),)
        return ()


def bearing(index: int, loaded: Loaded, length_m: float | None = None) -> Verdict | None:
    if loaded.design.only_tension:
        return None
    return _axial(index, loaded, loaded.pressing, 1, length_m)


def uplift(index: int, loaded: Loaded, length_m: float | None = None) -> Verdict | None:
    try:
        loading = loaded.lifting
    except OutsideMethod:
        return None  # bearing says why
    return _axial(index, loaded, loading, -1, length_m) if loading.shares.axial[:, index].min() < -0.01 else None


def _axial(index: int, loaded: Loaded, loading: Loading, sense: int, length_m: float | None) -> Verdict:
    group, design = loaded.group, loaded.design
    inputs, noted = group.context.settings.inputs_of(group.piles[index]), list[Input]()
    shaft = group.shaft(index, inputs, noted)
    shaft = shaft if length_m is None else replace(shaft, length_m=length_m)
    formula = loaded.rules.compression if sense > 0 else loaded.rules.tension
    allowed = formula(shaft, inputs, design.name)
    working, resistance = allowed.working, allowed.force_kN
    if len(group.piles) > 1 and "Ap_m2" in working.values:
        block = formula(group.as_block(shaft), inputs, design.name)
        if block.force_kN < resistance:
            resistance = working.given("block_kN", block.force_kN, "a pile's share of the group as one block")
            working.warnings += [text for text in block.working.warnings if text not in working.warnings]
    drag = inputs.get("downdrag_kN") if sense > 0 else 0.0
    added = allowed.weight_kN + (drag or 0.0) * (design.on_weight[0] if design.state == "uls" else 1.0)
    forces, means = (sense * values[:, index] + added for values in (loading.shares.axial, loading.shares.mean))
    raised = np.array([allowed.seismic if row.seismic else 1.0 for row in loading.rows])
    demands = np.maximum(forces / allowed.peak, means if allowed.peak > 1 else 0.0) / raised
    at = int(np.lexsort((forces.round(6), demands.round(6)))[-1])
    _record(working, allowed, resistance, loading, at, index, sense, added)
    ratio = working.step("utilisation", "{demand_kN}/{resistance_kN}", _over(float(demands[at]), resistance))
    working.warn(NOT_COVERED)
    doubts = [*allowed.doubts, *_moment_doubts(group, loading, working), *loaded.unmatched]
    if sense > 0:
        doubts += [*(_downdrag(shaft) if drag is None else ()), *_flexible(loaded, index, resistance - added)]
    provenance = loading.provenance
    if profile := group.profiles[index]:
        provenance = provenance | Provenance(profile.inputs, (*profile.doubts, *profile.soil_doubts))
    name = ", ".join(filter(None, (design.name, loading.rows[at].combination)))
    verdict = Verdict(ratio, working, allowed.clause, name, (*inputs.used, *noted, *design.inputs), tuple(doubts))
    if math.isinf(ratio):
        verdict = replace(verdict, violations=("the ground gives the pile no resistance",))
    return resting_on(verdict, provenance)


def _moment_doubts(group: Group, loading: Loading, working: Working) -> tuple[Doubt, ...]:
    """None for a moment that the softest clay holds ten times over. `pile_lateral` still names it."""
    if not (doubts := group.moment_doubts(loading)):
        return ()
    buried = (x for x in group.shafts if x.profile and x.length_m and x.head_m >= 0)
    slight = sum(x.width_m * min(x.length, _TURNING * x.width_m) ** 2 / 12 for x in buried) * SLIGHT_PRESSURE.value
    if loading.shares.left_kNm.max() > slight:
        return doubts
    working.use(SLIGHT_PRESSURE)
    working.given("M_slight_kNm", slight, "Σ p·d·l²/12, which the moment on the heads does not exceed")
    return ()


def _over(demand: float, resistance: float) -> float:
    return max(demand, 0.0) / resistance if resistance > 0 else math.inf


def _record(
    working: Working, allowed: Resistance, force: float, loading: Loading, at: int, index: int, sense: int, added: float
) -> None:
    row, shares = loading.rows[at], loading.shares
    working.given("resistance_kN", force)
    working.given("piles", shares.axial.shape[1])
    working.given("F_kN", row.F_kN, "from the structure")
    working.given("G_kN", float(loading.weights_kN[at]), "the cap and its soil, less buoyancy")
    working.given("M_kNm", math.hypot(*row.moment_kNm), "at the centre of the cap's underside")
    mean = working.step("N_mean_kN", "its share of {F_kN} + {G_kN}", float(shares.mean[at, index]))
    own = working.step("N_kN", "{N_mean_kN} + its share of the moments", float(shares.axial[at, index]))
    formula, demand = "{N_kN}" if sense > 0 else "−{N_kN}", sense * own + added
    extra = " + {added_kN}" * bool(added and working.given("added_kN", added, "its own weight or downdrag"))
    formula += extra
    if allowed.peak > 1:
        formula, demand = (
            f"max({{N_mean_kN}}{extra}, ({formula})/{allowed.peak:g})",
            max(mean + added, demand / allowed.peak),
        )
    if row.seismic and allowed.seismic != 1:
        formula, demand = f"({formula})/{allowed.seismic:g}", demand / allowed.seismic
        working.recalled(f"the resistance of a pile is {allowed.seismic:g} times as great in an earthquake")
    working.step("demand_kN", formula, demand)


def resting_on(verdict: Verdict, provenance: Provenance) -> Verdict:
    """With all that its forces rest on."""
    for note in provenance.notes:
        verdict.working.warn(note)
    for what in provenance.unverified:
        verdict.working.recalled(what)
    return replace(verdict, inputs=(*verdict.inputs, *provenance.inputs), doubts=(*verdict.doubts, *provenance.doubts))


def _downdrag(shaft: Shaft) -> tuple[Doubt, ...]:
    if shaft.profile is None or shaft.length_m is None:
        return ()
    strata = shaft.profile.between(max(shaft.head_m, 0.0), shaft.toe_m)
    soft = [part for part in strata if part.layer.soil in _SETTLING_SOILS or part.layer.delta_collapse]
    return (DOWNDRAG.doubt(layer=soft[0].layer.label),) if sum(p.thickness for p in soft) > _SETTLING_M else ()


def _flexible(loaded: Loaded, index: int, resistance_kN: float) -> tuple[Doubt, ...]:
    if loaded.local_kN is None or (local := loaded.local_kN[index]) <= resistance_kN:
        return ()
    what = f"the cap is taken as rigid, but if it bends, about {local:.0f} kN acts on one pile"
    return (CAP_SHAPE.doubt(loaded.group.element, what=what),)


def remedies(check: str, index: int, designs: list[Loaded], verdict: Verdict) -> Iterator[Remedy]:
    """The least length that the known ground makes enough, or the number of piles."""
    group, formula = designs[0].group, partial(bearing if check == "pile_bearing" else uplift, index)

    def passes(length_m: float) -> bool:
        with suppress(OutsideMethod):
            return not any(one and one.fails for one in (formula(loaded, length_m) for loaded in designs))
        return False

    fixes, shaft = [], group.shafts[index]
    if "Ap_m2" in verdict.working.values:
        known = min((shaft.ground.bottom_m - shaft.head_m) * shaft.slant, _LONGEST_M)
        lengths = np.arange(math.floor(shaft.length / _STEP_M + 1 + 1e-6), known / _STEP_M) * _STEP_M
        if length := next(filter(passes, lengths.tolist()), None):
            fixes.append(Fix(f"make the piles {length:g} m long below the cap", {"required_length_m": length}))
    ratio = verdict.utilisation or math.inf
    if math.isfinite(ratio):
        count = math.ceil(len(group.piles) * ratio - 1e-9)
        text = f"use {count} such piles in place of {len(group.piles)}, or more if the cap grows heavier"
        fixes.append(Fix(text, {"required_piles": count}))
    yield Remedy([Change([fix], lambda _: 0.0, lambda fix: fix) for fix in fixes])


def lateral(loaded: Loaded) -> Verdict | None:
    """Against a given resistance. With none, a force that is more than slight is named as not checked."""
    group = loaded.group
    try:
        loading = loaded.pressing
    except OutsideMethod:
        return None
    row, working = max(loading.rows, key=lambda row: row.T_kN), Working("Lateral load on piles")
    inputs = [group.context.settings.inputs_of(pile) for pile in group.piles]
    given = [one.get("lateral_kN") for one in inputs]
    if loaded.design.only_tension:
        return None
    moments = group.moment_doubts(loading)
    if row.T_kN < 1e-6 or (
        None in given and row.T_kN <= SLIGHT_SHEAR.value * loading.shares.vertical.sum(axis=1).max()
    ):
        if moments:
            raise OutsideMethod(moments[0])
        return None
    if None in given:
        what = f"a horizontal force of {row.T_kN:.0f} kN acts on the piles, and lateral load is not checked"
        raise OutsideMethod(PILE_LATERAL.doubt(group.element, what=what))
    working.given("H_total_kN", row.T_kN)
    force = working.step("H_kN", "{H_total_kN}/{piles}", row.T_kN / working.given("piles", len(group.piles)))
    ratio = working.step("utilisation", "{H_kN}/{resistance_kN}", force / working.given("resistance_kN", min(given)))
    verdict = Verdict(ratio, working, "as given", row.combination, inputs[given.index(min(given))].used, moments)
    return resting_on(verdict, loading.provenance)

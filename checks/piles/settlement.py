"""The settlement of groups of piles, each as an equivalent block at its toes that feels the others."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.edition import Edition
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.allowance import Allowance, allowance, settlement_limit, slope_limit
from loadpath.checks.footings.doubts import cause_of
from loadpath.checks.footings.footing import BaseLoad, LoadedFooting, Options
from loadpath.checks.footings.neighbours import Neighbourhood
from loadpath.checks.footings.whole import outline_on_plan
from loadpath.checks.materials import GAMMA_CONCRETE
from loadpath.checks.piles.bearing import resting_on
from loadpath.checks.piles.doubts import PILE_LOAD
from loadpath.checks.piles.group import Group
from loadpath.checks.piles.rules import PileRules
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.footprint import footprint

_MODULI_KPA = {"steel": 200e6, "timber": 8e6}
_CONCRETE_KPA = 25e6  # low for any grade that piles are made of


class Block(NamedTuple):
    group: Group
    footing: LoadedFooting
    working: Working
    provenance: Provenance


class Settled(NamedTuple):
    group: Group
    verdict: Verdict
    allowed: Allowance


def settlement_cases(groups: Sequence[Group], edition: Edition, rules: PileRules) -> Iterator[Case]:
    def subject(group: Group, check: str = "settlement", related: tuple[str, ...] = ()) -> Subject:
        return Subject(group.element, check, edition.name, related)

    blocks, settled = [], []
    unknown: dict[Group, Doubt] = {}
    for group in groups:
        try:
            blocks.append(_block(group, edition, rules))
        except OutsideMethod as error:
            unknown[group] = cause_of(error, "settlement").on(group.element.id)
            if unknown[group].topic is not PILE_LOAD:  # the piles say that themselves
                yield refused(subject(group), error, outline_on_plan(group.element))
    columns = Neighbourhood([block.footing for block in blocks]).columns() if blocks else []
    others = list(unknown)
    tree = shapely.STRtree([group.element.plan for group in others])
    for block, column in zip(blocks, columns, strict=True):
        group, working, plan = block.group, block.working, outline_on_plan(block.group.element)
        try:
            found, allowed = rules.settle(block.footing, column), allowance(rules.limits, block.footing)
        except OutsideMethod as error:
            yield refused(subject(group), error, plan)
            continue
        working.include(found.working)
        working.include(allowed.limits.working)
        total = found.s_mm
        if rules.whole_block:
            working.given("s_soil_mm", total)
            total = working.step("s_mm", "{s_soil_mm} + {shortening_mm}", total + working["shortening_mm"])
        limit = working.given("s_limit_mm", settlement_limit(allowed.limits), allowed.limits.clause)
        ratio = working.step("utilisation", "{s_mm}/{s_limit_mm}", total / limit)
        near = tree.query(block.footing.base.outline, "dwithin", found.depth_m) if others and found.depth_m else []
        doubts = (*found.doubts, *(unknown[others[i]] for i in sorted(near)))
        inputs = (*found.inputs, *allowed.assumed(total, settlement_limit))
        verdict = Verdict(ratio, working, found.clause, block.footing.settling_load.combination, inputs, doubts)
        settled.append(Settled(group, resting_on(verdict, block.provenance), allowed))
        yield Case(subject(group), _as_it_is, [settled[-1].verdict], plan=plan)
    for one, other, verdict in _differentials(settled):
        about = subject(one.group, "differential_settlement", (other.group.element.id,))
        yield Case(about, _as_it_is, [verdict], plan=outline_on_plan(one.group.element))


def _as_it_is(verdict: Verdict) -> Verdict:
    return verdict


def _block(group: Group, edition: Edition, rules: PileRules) -> Block:
    """It lies at the highest toe, and carries what the cap adds to the weight of the ground."""
    loading = group.loading(edition.load_factors, "quasi" if rules.quasi_permanent else "sls", [1.0])
    index = min(range(len(group.piles)), key=lambda i: group.shafts[i].toe_m)
    shaft, profile, working = group.shafts[index], group.profiles[index], Working("Settlement of a group of piles")
    ground, row = shaft.ground, max((row for row in loading.rows if not row.seismic), key=lambda row: row.F_kN)
    # Raked piles are not trusted to widen the block.
    outline = shapely.oriented_envelope(shapely.GeometryCollection(group.heads))
    if outline.area > 1.3 * (hull := shapely.GeometryCollection(group.heads).convex_hull).area:
        outline = hull
    base = footprint(outline.buffer(rules.spread(working, shaft), join_style="mitre"))
    working.given("a_m", base.length)
    working.given("F_kN", row.F_kN)
    working.given("G_kN", float(loading.weights_kN[0]), "the cap and its soil, less buoyancy")
    head = max(shaft.head_m, 0.0)
    dug = working.given("dug_kN", ground.weight_kPa(head) * group.whole.base.area, "the soil that they replace")
    formula, net = "{F_kN} + {G_kN} − {dug_kN}", row.F_kN + working["G_kN"] - dug
    if rules.whole_block:
        soil = (
            ground.weight_kPa(shaft.toe_m)
            + ground.water_kPa(shaft.toe_m)
            - ground.weight_kPa(head)
            - ground.water_kPa(head)
        )
        surplus = sum(one.area_m2 * max(GAMMA_CONCRETE * one.length - soil, 0.0) for one in group.shafts)
        formula, net = formula + " + {piles_kN}", net + working.given("piles_kN", surplus, "over the soil's weight")
        moduli = [_MODULI_KPA.get(pile.material.family, _CONCRETE_KPA) for pile in group.piles]
        strains = loading.shares.mean.max(axis=0) / moduli / [one.area_m2 for one in group.shafts]
        working.step(
            "shortening_mm", "N·l/(E·A)", max(MM * float((strains * [s.length for s in group.shafts]).max()), 0.0)
        )
    working.step("net_kN", formula, net)
    inputs = group.cap_inputs()
    options = Options(**{f.name: value for f in fields(Options) if (value := inputs.get(f.name)) is not None})
    load = BaseLoad(row.combination, "sls", net, ground.weight_kPa(shaft.toe_m) * base.area)
    footing = LoadedFooting(
        base=base, ground=ground, depth_m=shaft.toe_m, loads=(load,), options=replace(options, basement_depth_m=None)
    )
    assert profile is not None
    of_ground = Provenance((*profile.inputs, *inputs.used), (*profile.doubts, *profile.soil_doubts))
    return Block(group, footing, working, loading.provenance | of_ground)


def _differentials(settled: Sequence[Settled]) -> Iterator[tuple[Settled, Settled, Verdict]]:
    """For each group, towards the one to which the slope is steepest."""
    centres = np.array([one.group.whole.base.centre for one in settled])
    sunk = np.array([one.verdict.working["s_mm"] for one in settled])
    for index, one in enumerate(settled if len(settled) > 1 else ()):
        if (limit := slope_limit(one.allowed.limits)) is None:
            continue
        apart = np.linalg.norm(centres - centres[index], axis=1)
        slopes = np.where(apart > 0.01, np.abs(sunk - sunk[index]) / (MM * np.maximum(apart, 0.01)), -1.0)
        at, working = int(slopes.round(12).argmax()), Working("Differential settlement")
        working.given("s_mm", float(sunk[index]))
        working.given("s_other_mm", float(sunk[at]))
        working.given("L_m", float(apart[at]))
        slope = working.step("slope", "|{s_mm} − {s_other_mm}|/(1000·{L_m})", float(slopes[at]))
        ratio = working.step("utilisation", "{slope}/{slope_limit}", slope / working.given("slope_limit", limit))
        working.include(one.allowed.limits.working)
        other = settled[at]
        theirs = (
            d.on(other.group.element.id) for d in (*other.verdict.doubts, *(x.doubt for x in other.verdict.inputs)) if d
        )
        inputs, doubts = (*one.verdict.inputs, *one.allowed.assumed(slope, slope_limit)), (*one.verdict.doubts, *theirs)
        yield one, other, Verdict(ratio, working, one.allowed.limits.clause, one.verdict.combination, inputs, doubts)

"""Where a [[quay]] and the elements that it selects do not seem to be one gravity wall that the method covers."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import shapely

from loadpath.checks.quay.doubts import (
    QUAY_NEIGHBOUR,
    QUAY_PARTS,
    SECTION_LENGTH,
    UPRIGHT_JOINTS,
    levels_misfit,
    no_section,
    not_covered,
)
from loadpath.checks.quay.inputs import Quay, is_named_as_soil
from loadpath.checks.quay.situations import KERB_M
from loadpath.geometry.doubts import Doubt, united
from loadpath.geometry.elements import Area, Element, QuayWall
from loadpath.geometry.index import GAP, Index
from loadpath.geometry.sections.cross_section import MORTAR, CrossSection
from loadpath.geometry.sections.stretches import Stretch
from loadpath.geometry.sections.wall_axis import Axis

_END_JOINTS_M = 1.0  # a section may be this much longer than its blocks, for its joints and for rounding
_STACKED = 0.1  # elements whose plans share more of the smaller one bear on each other, and do not merely abut
_CORNER_SQUARES = 1.5  # a corner, or a nib at an end, is no larger than this many squares of the wall's width
_HANGING = 0.1  # the share of a stretch that its gaps and nibs may take before their load matters


def of_keys(quay: Quay, solids: Sequence[QuayWall], axis: Axis) -> Iterator[Doubt]:
    length = sum(leg.length for leg in axis.legs)
    shares_load = (quay["ship"] or quay["ice"]) and not solids[0].drawn_in_section
    if shares_load and (quay["section_length_m"] or 0) > length + _END_JOINTS_M:
        yield SECTION_LENGTH.doubt(length_m=length)
    if quay["backfill"] and any(layer["c_kPa"] for layer in quay["backfill"]["layers"]):
        what = "the backfill's cohesion is relied on, and water in its tension cracks is not counted"
        yield not_covered("water in tension cracks", what, "Try c_kPa = 0 in the backfill.")
    low, high = min(b.z_min for b in solids) - quay["datum_m"], max(b.z_max for b in solids) - quay["datum_m"]
    for level in quay["joint_levels_m"] or ():
        if not low - MORTAR < level < high + MORTAR:
            what = f"a joint is given at {level:g} m, but the wall spans {low:g} to {high:g} m"
            yield levels_misfit(what, "joint_levels_m")
    has_materials = any(block.material.family != "unknown" for block in solids)
    for block in (block for block in solids if not quay.part_for(block)):
        if has_materials and block.material.family == "unknown":
            yield QUAY_PARTS.doubt(block, what="has no known material")
        if is_named_as_soil(block):
            yield QUAY_PARTS.doubt(block, what="is named as soil")


def of_blocks(quay: Quay, blocks: Sequence[QuayWall], neighbours: Index[Element]) -> Iterator[Doubt]:
    own: set[Element] = set(blocks)
    for block in blocks:
        yield from (doubt.on(block.id) for doubt in united(block.doubts))
        for other in neighbours.near(block.plan, block.z_min - MORTAR, block.z_max + MORTAR):
            # The plans of a drawing do not share their place with its sections.
            if other in own or quay.excludes(other) or (block.drawn_in_section and other.kind != block.kind):
                continue
            if other.plan.intersection(block.plan).area > _STACKED * min(other.plan.area, block.plan.area):
                yield QUAY_NEIGHBOUR.doubt(block, other=other.label)
                break


def of_plan(footprint: Area, stretches: Sequence[Stretch]) -> Iterator[Doubt]:
    width = max(cut.section.width for stretch in stretches for cut in stretch.cuts)
    uncut = footprint.difference(shapely.union_all([stretch.plan for stretch in stretches]).buffer(GAP))
    if any(piece.area > _CORNER_SQUARES * width**2 for piece in shapely.get_parts(uncut)):
        remedy = "Give axis, or select that part in a [[quay]] of its own."
        yield no_section("a part of the wall lies off its axis and was not cut", remedy)


def of_stretch(quay: Quay, stretch: Stretch) -> Iterator[Doubt]:
    for section in dict.fromkeys(cut.section for cut in stretch.cuts):
        yield from _of_section(quay, section)
    if stretch.hanging > _HANGING * (stretch.end - stretch.start):
        what = f"{stretch.hanging:.3g} m of gaps and short thin parts load this stretch, but are left out"
        yield not_covered("the load on its gaps and thin parts", what)


def _of_section(quay: Quay, section: CrossSection) -> Iterator[Doubt]:
    if quay["joint_levels_m"] is None and section.side_by_side:
        yield UPRIGHT_JOINTS.doubt()
    if quay["joint_levels_m"] is None and section.has_sloping_joint:
        remedy = "Check it by other means, and give the level joints as joint_levels_m."
        yield not_covered("a sloping joint", "a joint slopes, but only level ones are checked", remedy)
    for block in (part.element for part in section.enclosed() if part.element):
        if block.material.family == "unknown" and not quay.part_for(block):
            yield QUAY_PARTS.doubt(block, what="lies in a cell as fill would")
    for block in (part.element for part in section.aprons() if part.element):
        if not quay.part_for(block):
            yield QUAY_PARTS.doubt(block, what="reaches out like a deck")
    if any(part.fill and part.underside < section.base + MORTAR for part in section.parts):
        what = "a cell has no floor, so only a part of its fill holds the wall down, but all of it is counted"
        yield not_covered("fill that slips out of a cell", what)
    if quay["kind"] != "submerged_breakwater" and section.top < min(quay["water_levels_m"]):
        yield levels_misfit("the whole wall is under water", "water_levels_m and kind")
    ground_level = quay["backfill"] and quay["backfill"]["ground_level_m"]
    if ground_level is not None and ground_level > section.top + KERB_M:
        yield not_covered("sloping ground", "the ground is higher than the wall, and is taken as level up to its back")

"""Quay walls: group the blocks, cut their sections, and check each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache, partial

import shapely

from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.findings import Findings
from loadpath.checks.ground.site import Profile, site_of
from loadpath.checks.quay.wall import Finding, check_section
from loadpath.checks.results import Input
from loadpath.geometry.elements import XY, Area, Element, QuayWall
from loadpath.geometry.index import GAP, Index
from loadpath.geometry.model import Skipped
from loadpath.geometry.sections.cross_section import MORTAR, CrossSection, cross_section
from loadpath.geometry.sections.mesh_cut import OpenSurface
from loadpath.geometry.sections.stretches import Cutter, Stretch, Weight
from loadpath.geometry.sections.wall_axis import Axis, NoSeaSide, Sea, find_axis, footprint_of, given_axis, walls_of
from loadpath.project.quay import QuaySection
from loadpath.steps.quay.inputs import (
    chosen_by,
    given_inputs,
    is_excluded,
    is_named_as_soil,
    missing_keys,
    rule_for,
    site_for,
    weight_of,
)
from loadpath.steps.quay.results import EXCLUDE_OR_CONFIRM, Reporter, open_results

_DIRECTIONS = {"-x": (-1.0, 0.0), "+x": (1.0, 0.0), "-y": (0.0, -1.0), "+y": (0.0, 1.0)}
NO_DATA = (
    "no marine data: add a [[quay]] that selects it, with sea_side, water_levels_m, bed_level_m, wave and backfill"
)
NOT_COVERED = "Quay walls: settlement, earthquake, propeller wash and the strength of the members are not checked."


def run(context: Context) -> Findings:
    model, findings = context.structure.model, Findings()
    blocks = model.of(QuayWall)
    owners: dict[int | None, list[QuayWall]] = {}
    for block in blocks:
        chosen = [i for i, keys in enumerate(context.project.quay) if chosen_by(keys.select, block)]
        if chosen and is_excluded(context.project.quay[chosen[-1]], block):
            findings.skipped.append(Skipped(block.id, "excluded from its [[quay]]", block.name))
        else:
            owners.setdefault(chosen[-1] if chosen else None, []).append(block)
    for number, keys in enumerate(context.project.quay):
        if number not in owners:
            findings.notes.append(f'[[quay]] select = "{keys.select}" is left with no element, so nothing was checked.')
    if not owners:
        return findings

    findings.notes.append(NOT_COVERED)
    walls = [(number, wall) for number, own in owners.items() for wall in walls_of(own)]
    neighbours = Index(model.elements)
    for done, (owner, wall) in enumerate(walls):
        context.progress("Checking quay walls", done, len(walls))
        try:
            if owner is None:
                raise OutsideMethod(NO_DATA)
            _check_wall(context, context.project.quay[owner], wall, neighbours, findings)
        except (OutsideMethod, NoSeaSide) as error:
            findings.results += open_results(wall, str(error), model.origin)
        except (OpenSurface, shapely.errors.GEOSException):
            reason = "its body is not a closed solid, so no section can be cut: mend it in the model"
            findings.results += open_results(wall, reason, model.origin)
    return findings


def _check_wall(
    context: Context, keys: QuaySection, blocks: Sequence[QuayWall], neighbours: Index[Element], findings: Findings
) -> None:
    origin = context.structure.model.origin
    if missing := missing_keys(keys):
        raise OutsideMethod(f"give {' and '.join(missing)} in its [[quay]]")
    weights: dict[QuayWall, Weight] = {}
    inputs = list(given_inputs(keys))
    for block in blocks:
        if found := weight_of(keys, block):
            weights[block] = found[0]
            inputs += filter(None, found[1:])
        else:
            reason = f'"{block.material.name}" is not concrete or masonry; [[quay.parts]] can give it a weight'
            findings.skipped.append(Skipped(block.id, reason, block.name))
    solids = [block for block, weight in weights.items() if not weight.fill]
    if not solids:
        raise OutsideMethod(
            "it holds no concrete or masonry, so it is no gravity wall; [[quay.parts]] can say otherwise"
        )

    footprint = footprint_of(solids)
    axis = _axis(keys, solids, footprint, origin, inputs)
    assemble = partial(cross_section, cell_fill=keys.cell_fill_kN_m3, fill_top=keys.cell_fill_top_m)
    stretches = Cutter(weights, footprint, axis.legs, assemble, keys.base_level_m, keys.datum_m).stretches()
    if not stretches:
        raise OutsideMethod("no section could be cut through it: check base_level_m, datum_m and axis")
    doubts = [*filter(None, [axis.doubt]), *_key_doubts(keys, solids, axis)]
    doubts += [*_block_doubts(keys, blocks, neighbours), *_axis_doubts(footprint, stretches)]
    if keys.backfill and (keys.ice or (keys.ship and keys.ship.displacement_t)):
        findings.notes.append("Quay walls: ice and berthing do not load a wall that is backfilled to its top.")
    grounds = site_of(context.settings, origin)

    @cache
    def checked(section: CrossSection, profile: Profile | None) -> list[Finding]:
        joints = section.joints if keys.joint_levels_m is None else keys.joint_levels_m
        return list(check_section(section, site_for(keys, section), joints, profile.ground if profile else None))

    reporter = Reporter(keys, tuple(inputs), tuple(doubts), origin, several=len(stretches) > 1)
    profiles: dict[str, Profile] = {}
    for done, stretch in enumerate(stretches):
        context.progress("Checking quay sections", done, len(stretches))
        profile = grounds.at(stretch.plan.centroid.coords[0])
        known = profile and profiles.setdefault(profile.ground.name, profile)
        cuts = {cut.section: cut for cut in reversed(stretch.cuts)}
        outcomes = [(cut, finding) for cut in reversed(cuts.values()) for finding in checked(cut.section, known)]
        findings.results += reporter.results(stretch, outcomes, profile)
    _account_for_the_rest(keys, weights, stretches, origin, findings)


def _axis(keys: QuaySection, solids: Sequence[QuayWall], footprint: Area, origin: XY, inputs: list[Input]) -> Axis:
    def local(point: XY) -> XY:
        return point[0] - origin[0], point[1] - origin[1]

    assert keys.sea_side is not None
    sea = Sea(_DIRECTIONS[keys.sea_side]) if isinstance(keys.sea_side, str) else Sea(local(keys.sea_side), True)
    if solids[0].drawn_in_section:
        across = sea.xy[0] - footprint.centroid.x if sea.is_point else sea.xy[0]
        if not across:
            inputs.append(
                Input("sea_side", "-x", "default", 'the sea is to the left ("-x") or right ("+x") of a section')
            )
        return given_axis([(0.0, 0.0), (0.0, 1.0)], footprint, Sea((1.0 if across > 0 else -1.0, 0.0)))
    if keys.axis:
        return given_axis([local(point) for point in keys.axis], footprint, sea)
    return find_axis(solids, footprint, sea)


def _key_doubts(keys: QuaySection, solids: Sequence[QuayWall], axis: Axis) -> Iterator[str]:
    """Where the [[quay]] and the elements that it selects do not seem to describe one wall."""
    length = sum(leg.length for leg in axis.legs)
    if (keys.ship or keys.ice) and not solids[0].drawn_in_section and (keys.section_length_m or 0) > length + 1:
        yield f"section_length_m is more than the {length:.3g} m of wall that is modelled"
    if keys.backfill and any(layer.c_kPa for layer in keys.backfill.layers):
        yield "the backfill's cohesion is relied on, and water in its tension cracks is not counted: try c_kPa = 0"
    low, high = min(b.z_min for b in solids) - keys.datum_m, max(b.z_max for b in solids) - keys.datum_m
    for level in keys.joint_levels_m or ():
        if not low - MORTAR < level < high + MORTAR:
            yield f"joint_levels_m has {level:g} m, but the wall spans {low:g} to {high:g} m: give levels, not depths"
    unconfirmed = [block for block in solids if not rule_for(keys, block)]
    has_materials = any(block.material.family != "unknown" for block in solids)
    for what, odd in (
        ("has no known material", [b for b in unconfirmed if has_materials and b.material.family == "unknown"]),
        ("is named as soil", list(filter(is_named_as_soil, unconfirmed))),
    ):
        if odd:
            more = f" (with {len(odd) - 1} more)" if len(odd) > 1 else ""
            yield f"{odd[0].label}{more} {what}, but is weighed as wall: {EXCLUDE_OR_CONFIRM}"


def _block_doubts(keys: QuaySection, blocks: Sequence[QuayWall], neighbours: Index[Element]) -> Iterator[str]:
    own: set[Element] = set(blocks)
    for block in blocks:
        yield from (f"{block.label}: {doubt}" if len(blocks) > 1 else doubt for doubt in block.doubts)
        for other in neighbours.near(block.plan, block.z_min - MORTAR, block.z_max + MORTAR):
            # The plans of a drawing do not share their place with its sections.
            if other in own or is_excluded(keys, other) or (block.drawn_in_section and other.kind != block.kind):
                continue
            if other.plan.intersection(block.plan).area > 0.1 * min(other.plan.area, block.plan.area):
                yield f"it is stacked with {other.label}, which its [[quay]] neither selects nor excludes"
                break


def _axis_doubts(footprint: Area, stretches: Sequence[Stretch]) -> Iterator[str]:
    # A corner, or a nib at an end, is no larger than the wall is wide.
    width = max(cut.section.width for s in stretches for cut in s.cuts)
    uncut = footprint.difference(shapely.union_all([stretch.plan for stretch in stretches]).buffer(GAP))
    if any(piece.area > 1.5 * width**2 for piece in shapely.get_parts(uncut)):
        yield "a part of the wall lies off its axis and was not cut: give axis, or select that part on its own"


def _account_for_the_rest(
    keys: QuaySection, weights: dict[QuayWall, Weight], stretches: Sequence[Stretch], origin: XY, findings: Findings
) -> None:
    cut = {part.element for stretch in stretches for each in stretch.cuts for part in each.parts}
    for block in (block for block in weights if block not in cut):
        if weights[block].fill:
            reason = "soil or fill outside the cells: it is taken from backfill and bed of the [[quay]], not the model"
            findings.skipped.append(Skipped(block.id, reason, block.name))
        elif keys.base_level_m is not None and block.z_max - keys.datum_m <= keys.base_level_m + MORTAR:
            findings.skipped.append(Skipped(block.id, "it lies under base_level_m of its [[quay]]", block.name))
        else:
            reason = "no section passes through it, as in a corner: select it in a [[quay]] of its own, or exclude it"
            findings.results += open_results([block], reason, origin)

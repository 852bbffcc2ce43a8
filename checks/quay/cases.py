"""Quay walls: group the blocks, cut their sections, and check each."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any

import shapely
from shapely import affinity

from loadpath.checks.context import Context
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.ground.site import Profile, site_of
from loadpath.checks.provenance import Provenance
from loadpath.checks.quay import misfits
from loadpath.checks.quay.defaults import assumed, assumed_weights
from loadpath.checks.quay.doubts import MARINE_DATA, no_section
from loadpath.checks.quay.inputs import Quay
from loadpath.checks.quay.rules import SeaRules, StabilityRules, SubsoilRules
from loadpath.checks.quay.stretch_cases import CutWall
from loadpath.checks.quay.wall import MAIN_CHECKS, QuayCodes, SectionCheck, check_section
from loadpath.checks.results import Input, Subject
from loadpath.checks.runner import Case, refused
from loadpath.checks.settings import Settings
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY, Area, Element, QuayWall
from loadpath.geometry.index import Index
from loadpath.geometry.model import Skipped
from loadpath.geometry.sections.cross_section import MORTAR, CrossSection, cross_section
from loadpath.geometry.sections.doubts import WALL_AXIS
from loadpath.geometry.sections.mesh_cut import OpenSurface, cut_across
from loadpath.geometry.sections.stretches import Cutter, Stretch, Weight
from loadpath.geometry.sections.wall_axis import Axis, NoSeaSide, Sea, find_axis, footprint_of, given_axis, walls_of
from loadpath.geometry.sketch import SectionPlane, Shape

NOT_COVERED = "Quay walls: settlement, earthquake, propeller wash and the strength of the members are not checked."
_DIRECTIONS = {"-x": (-1.0, 0.0), "+x": (1.0, 0.0), "-y": (0.0, -1.0), "+y": (0.0, 1.0)}
_DRAWING = SectionPlane((0, 0.5), (1, 0))  # a section that is drawn stands in the model as one metre of wall along y


def cases(context: Context) -> Iterator[Case[Any]]:
    if not context.settings.keys["codes"]["quay"]:
        blocks = context.structure.model.of(QuayWall)
        context.findings.skipped += [Skipped(block.id, "[codes] quay is empty", block.name) for block in blocks]
        return
    walls = [(quay, wall) for quay, blocks in _blocks_by_quay(context).items() for wall in walls_of(blocks)]
    if not walls:
        return
    context.findings.notes.append(NOT_COVERED)
    checker = _Checker(context, _codes(context.settings), Index(context.structure.model.elements))
    for done, (quay, wall) in enumerate(walls):
        context.progress("Checking quay walls", done, len(walls))
        try:
            if quay is None:
                raise OutsideMethod(MARINE_DATA.doubt(what="no [[quay]] selects it, so there are no marine data"))
            yield from list(checker.wall_cases(quay, wall))
        except OutsideMethod as error:
            yield from checker.refusals(wall, error)
        except NoSeaSide as error:
            yield from checker.refusals(wall, WALL_AXIS.doubt(what=str(error)))
        except (OpenSurface, shapely.errors.GEOSException):
            what = "its body is not a closed solid, so no section can be cut"
            yield from checker.refusals(wall, no_section(what, "Mend the body in the model."))


def _codes(settings: Settings) -> QuayCodes:
    codes = QuayCodes(
        sea={edition.name: rules for edition, rules in settings.editions(SeaRules)},
        stability={edition.name: rules for edition, rules in settings.editions(StabilityRules)},
        subsoil={edition.name: rules for edition, rules in settings.editions(SubsoilRules)},
    )
    if not (codes.sea and codes.stability):
        cause = f"quay lists no code for {'the stability of a wall' if codes.sea else 'waves, ships and ice'}"
        raise InputError(cause, "Add one, or leave the list out to take the usual codes", settings.file, "[codes]")
    return codes


def _blocks_by_quay(context: Context) -> dict[Quay | None, list[QuayWall]]:
    """The last [[quay]] that selects a block has it."""
    settings, findings = context.settings, context.findings
    quays = list(map(Quay, settings.keys["quay"], settings.given.get("quay", ())))
    blocks: dict[Quay | None, list[QuayWall]] = {}
    for block in context.structure.model.of(QuayWall):
        owner = next((quay for quay in reversed(quays) if quay.selects(block)), None)
        if owner and owner.excludes(block):
            findings.skipped.append(Skipped(block.id, "excluded from its [[quay]]", block.name))
        else:
            blocks.setdefault(owner, []).append(block)
    for quay in (quay for quay in quays if quay not in blocks):
        findings.notes.append(f'[[quay]] select = "{quay["select"]}" is left with no element, so nothing was checked.')
    return blocks


@dataclass(frozen=True)
class _Checker:
    context: Context
    codes: QuayCodes
    neighbours: Index[Element]

    @property
    def origin(self) -> XY:
        return self.context.structure.model.origin

    def wall_cases(self, quay: Quay, blocks: Sequence[QuayWall]) -> Iterator[Case[Any]]:
        if missing := [key for key in ("sea_side", "water_levels_m", "bed_level_m") if quay[key] is None]:
            raise OutsideMethod(MARINE_DATA.doubt(what=f"its [[quay]] gives no {' and no '.join(missing)}"))
        weights = self._weights(quay, blocks)
        solids = [block for block, weight in weights.items() if not weight.fill]
        if not solids:
            what = "it holds no concrete or masonry, so it is no gravity wall"
            raise OutsideMethod(no_section(what, "Give its blocks a unit weight in [[quay.parts]], or exclude them."))
        footprint = footprint_of(solids)
        axis, assumed_side = _axis(quay, solids, footprint, self.origin)
        assemble = partial(cross_section, cell_fill=quay["cell_fill_kN_m3"], fill_top=quay["cell_fill_top_m"])
        stretches = Cutter(weights, footprint, axis.legs, assemble, quay["base_level_m"], quay["datum_m"]).stretches()
        if not stretches:
            raise OutsideMethod(no_section("no section passes through it", "Check base_level_m, datum_m and axis."))
        if quay["backfill"] and (quay["ice"] or (quay["ship"] and quay["ship"]["displacement_t"])):
            note = "Quay walls: ice and berthing do not load a wall that is backfilled to its top."
            self.context.findings.notes.append(note)
        provenance = Provenance((*quay.inputs, *assumed_weights(quay, weights), *assumed_side)).doubting(
            *axis.doubts,
            *misfits.of_keys(quay, solids, axis),
            *misfits.of_blocks(quay, blocks, self.neighbours),
            *misfits.of_plan(footprint, stretches),
        )
        wall = CutWall(quay, self.codes, provenance, self.origin, several_stretches=len(stretches) > 1)
        yield from self._stretch_cases(wall, stretches)
        yield from self._uncut_blocks(quay, weights, stretches)

    def refusals(self, blocks: Sequence[QuayWall], cause: OutsideMethod | Doubt) -> Iterator[Case[Any]]:
        """The main checks, not made, for a whole wall."""
        first = min(blocks, key=lambda block: block.z_min)
        if first.drawn_in_section:
            drawn = [piece for block in blocks for piece in cut_across(block.mesh, _DRAWING)]
            plan = affinity.translate(shapely.union_all(drawn), 0, -self.origin[1])
        else:
            plan = shapely.union_all([block.plan for block in blocks])
        related = tuple(block.id for block in blocks if block is not first)
        at = None if plan.is_empty else plan.centroid.coords[0]
        for code in self.codes.stability:
            for check in MAIN_CHECKS:
                yield refused(Subject(first, check, code, related, at=at), cause, [Shape(plan, "status")])

    def _skip(self, block: QuayWall, reason: str) -> None:
        self.context.findings.skipped.append(Skipped(block.id, reason, block.name))

    def _weights(self, quay: Quay, blocks: Sequence[QuayWall]) -> dict[QuayWall, Weight]:
        weights = {block: weight for block in blocks if (weight := quay.weight_of(block))}
        for block in (block for block in blocks if block not in weights):
            self._skip(
                block, f'"{block.material.name}" is not concrete or masonry; [[quay.parts]] can give it a weight'
            )
        return weights

    def _stretch_cases(self, wall: CutWall, stretches: Sequence[Stretch]) -> Iterator[Case[Any]]:
        quay, site = wall.quay, site_of(self.context.settings, self.origin)

        @cache  # a long wall repeats few sections, and the search for slip circles is slow
        def checked(profile: Profile | None, section: CrossSection) -> list[SectionCheck]:
            joints = section.joints if quay["joint_levels_m"] is None else quay["joint_levels_m"]
            ground = profile.ground if profile else None
            return list(check_section(self.codes, section, quay.site_for(section), joints, ground))

        boreholes: dict[str, Profile] = {}
        for done, stretch in enumerate(stretches):
            self.context.progress("Checking quay sections", done, len(stretches))
            profile = site.at(stretch.plan.centroid.coords[0])
            borehole = profile and boreholes.setdefault(profile.ground.name, profile)
            yield from wall.cases(stretch, partial(checked, borehole), profile)

    def _uncut_blocks(
        self, quay: Quay, weights: Mapping[QuayWall, Weight], stretches: Sequence[Stretch]
    ) -> Iterator[Case[Any]]:
        cut = {part.element for stretch in stretches for each in stretch.cuts for part in each.parts}
        for block in (block for block in weights if block not in cut):
            if weights[block].fill:
                reason = (
                    "soil or fill outside the cells: it is taken from backfill and bed of the [[quay]], not the model"
                )
                self._skip(block, reason)
            elif quay["base_level_m"] is not None and block.z_max - quay["datum_m"] <= quay["base_level_m"] + MORTAR:
                self._skip(block, "it lies under base_level_m of its [[quay]]")
            else:
                remedy = "Select it in a [[quay]] of its own, or exclude it."
                yield from self.refusals([block], no_section("no section passes through it, as in a corner", remedy))


def _axis(quay: Quay, solids: Sequence[QuayWall], footprint: Area, origin: XY) -> tuple[Axis, list[Input]]:
    """With the side of the sea, where that had to be assumed."""

    def local(point: XY) -> XY:
        return point[0] - origin[0], point[1] - origin[1]

    side = quay["sea_side"]
    sea = Sea(_DIRECTIONS[side]) if isinstance(side, str) else Sea(local(side), is_point=True)
    if solids[0].drawn_in_section:
        across = sea.xy[0] - footprint.centroid.x if sea.is_point else sea.xy[0]
        axis = given_axis([(0.0, 0.0), (0.0, 1.0)], footprint, Sea((1.0 if across > 0 else -1.0, 0.0)))
        what = 'the side of the sea, to the left ("-x") or right ("+x") of the drawn section,'
        return axis, [] if across else [assumed(quay, "sea_side", "-x", what)]
    if quay["axis"]:
        return given_axis([local(point) for point in quay["axis"]], footprint, sea), []
    return find_axis(solids, footprint, sea), []

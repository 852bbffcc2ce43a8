"""Footings: bearing, stability, settlement and punching, under each foundation code."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from statistics import fmean

import shapely

from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.findings import Findings
from loadpath.checks.footings.codes import CODES
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.footings.rules import Between, FootingRules
from loadpath.checks.ground.doubts import NO_SOIL
from loadpath.checks.ground.site import Profile, Site, ground_tables, site_of
from loadpath.checks.ground.soil import Slope
from loadpath.checks.ground.stress import StressColumn
from loadpath.checks.legacy import not_checked
from loadpath.checks.results import Result, Subject
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.elements import Footing
from loadpath.geometry.footprint import Footprint
from loadpath.steps.footings.cases import RAFT_FROM_M, Loaded, Placed, Support, footprint_of, load, place, supports_of
from loadpath.steps.footings.contours import contours
from loadpath.steps.footings.fixes import with_fixes
from loadpath.steps.footings.piles import check_piles, piles_under
from loadpath.steps.footings.punching import check_punching
from loadpath.steps.footings.settlement import column_in, settle_all

_FLATTEST = 0.05  # a step between bases that is flatter than this passes on any soil
_DOWNHILL = "footings stand on both sides of a crest, and this one is checked as if it were on the high side"
_USUAL_COVER_M = 5.0  # level 0 is taken for the surface where footings lie no deeper than this below it


def run(context: Context) -> Findings:
    codes = context.project.codes.foundations
    supports, skipped = supports_of(context.structure)
    footings = [support.footing for support in supports]
    caps = piles_under(context, footings)
    found = Findings(list(check_piles(context, caps)), skipped)
    if codes and supports:
        site = site_of(context.settings, context.structure.model.origin, _likely_level(footings))
        placed = _place_all(context, site, [x for x in supports if x.footing not in caps], found)
        unknown = [x.footing for x in supports if x not in placed]
        for code in codes:
            _check_all(context, code, placed, unknown, found)
        found.tables += ground_tables(site.profiles)
        found.notes += site.notes
    for done, support in enumerate(supports):
        context.progress("punching of footings", done, len(supports))
        found.results += check_punching(context, support, support.footing in caps)
    return found


def _likely_level(footings: Sequence[Footing]) -> float:
    top, base = max(footing.z_max for footing in footings), max(footing.z_min for footing in footings)
    return 0.0 if -_USUAL_COVER_M < base < 0 else top


def _place_all(
    context: Context, site: Site, supports: Sequence[Support], found: Findings
) -> dict[Support, list[Placed]]:
    placed, downhill = {}, {x for slope in site.slopes for x in _downhill(slope, supports)}
    for support in supports:
        footing = support.footing
        try:
            if not (profiles := _profiles_under(site, support.base)):
                raise OutsideMethod(NO_SOIL.doubt())
            if support in downhill:
                profiles = [replace(x, doubts=(*x.doubts, _DOWNHILL)) for x in profiles]
            placed[support] = [place(context, support, profile, site.slopes) for profile in profiles]
        except OutsideMethod as error:
            found.results += [
                not_checked(Subject(footing, check, code), str(error), plan=footprint_of(footing))
                for code in context.project.codes.foundations
                for check in ("bearing", "settlement")
            ]
    return placed


def _downhill(slope: Slope, supports: Sequence[Support]) -> list[Support]:
    """Where footings stand on both sides of a crest, those of the lower side; on one level, those of both."""
    sides = [slope.side_of(x.base.centre) for x in supports]
    left, right = ([x for x, side in zip(supports, sides, strict=True) if side == sign] for sign in (1, -1))
    if not (left and right):
        return []
    rise = fmean(x.footing.z_min for x in left) - fmean(x.footing.z_min for x in right)
    return left + right if abs(rise) < 0.01 else right if rise > 0 else left


def _profiles_under(site: Site, base: Footprint) -> list[Profile]:
    """The nearest borehole, and for a raft or a long strip each one that is the nearest to some part of it."""
    points = [base.settling_point]
    if len(site.profiles) > 1 and base.length >= RAFT_FROM_M:
        points += [(x, y) for x, y in shapely.get_coordinates(shapely.segmentize(base.outline, 3.0)).tolist()]
        points += [p.at for p in site.profiles if p.at and shapely.contains_xy(base.outline, *p.at)]
    nearest: dict[int, Profile] = {}
    for profile in filter(None, map(site.at, points)):
        nearest.setdefault(id(profile.ground), profile)
    return list(nearest.values())


def _check_all(
    context: Context, name: str, placed: dict[Support, list[Placed]], unknown: Sequence[Footing], found: Findings
) -> None:
    code, footings = CODES[name], []
    for support, grounds in placed.items():
        loads = support.loads(context, name)
        footings.append([load(one, name, loads) for one in grounds])
    settling = settle_all(code, footings, unknown, context.progress)
    deformations: dict[str, list[Result]] = {}
    for result in settling.results:
        deformations.setdefault(result.element, []).append(result)
    for done, loaded in enumerate(footings):
        context.progress(f"footings, {name}", done, len(footings))
        footing = loaded[0].placed.footing
        loaded = _with_stress(loaded, settling.columns.get(footing))
        bearing, *others = _checks(code, loaded)
        found.results += with_fixes(code, loaded, [bearing, *deformations[footing.id], *others])
    if code.base_step:
        found.results += _base_steps(code.base_step, [grounds[0] for grounds in footings])
    # Two sets of contours on one plan cannot be read, so the first code that has any draws them.
    if not found.overlays and (overlay := contours(settling, name)):
        found.overlays.append(overlay)


def _with_stress(grounds: list[Loaded], column: StressColumn | None) -> list[Loaded]:
    if column is None:
        return grounds
    columns = [column, *(column_in(other, column) for other in grounds[1:])]
    return [replace(x, case=replace(x.case, stress=stress)) for x, stress in zip(grounds, columns, strict=True)]


def _checks(code: FootingRules, grounds: Sequence[Loaded]) -> Iterator[Result]:
    """Each in the worst of the footing's boreholes. With no load at all, only bearing says so."""
    for name, check in code.checks.items():
        if name == "bearing" or grounds[0].case.loads:
            results = [result for x in grounds if (result := x.result(name, partial(_checked, name, check, x)))]
            if results:
                yield max(results, key=lambda result: result.severity)


def _checked(name: str, check: Callable[[LoadedFooting], Verdict | None], loaded: Loaded) -> Verdict | None:
    verdict = check(loaded.case)
    if name == "bearing" and verdict and loaded.local_kPa:
        bound = max(1.1 * verdict.working["p_max_kPa"], verdict.working["resistance_kPa"])
        if loaded.local_kPa > bound:
            doubt = f"the base is taken as rigid, but if it bends, about {loaded.local_kPa:.0f} kPa acts under one part"
            return replace(verdict, doubts=(*verdict.doubts, doubt + ": set rigid if it is designed to spread that"))
    return verdict


def _base_steps(check: Between, footings: Sequence[Loaded]) -> Iterator[Result]:
    """For each footing in an earthquake zone, towards the lower one that lies most steeply below it."""
    shaken = [x for x in footings if x.case.options.seismic_intensity and x.case.loads]
    if not shaken:
        return
    every = [x.placed.footing for x in footings]
    tree, lowest = shapely.STRtree([footing.base for footing in every]), min(footing.z_min for footing in every)
    for loaded in shaken:
        own = loaded.placed.footing
        near = [every[i] for i in sorted(tree.query(own.base.buffer((own.z_min - lowest) / _FLATTEST)))]
        if steps := [(own.z_min - x.z_min, own.base.distance(x.base), x.id) for x in near if x.z_min < own.z_min - 0.1]:
            rise, apart, other = min(steps, key=lambda step: step[1] / step[0])
            if result := loaded.result("base_step", partial(check, loaded.case, rise, apart)):
                yield replace(result, related=(other,))

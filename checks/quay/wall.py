"""Every check of one cross-section of a gravity wall."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.doubts import NO_SOIL
from loadpath.checks.ground.soil import Ground
from loadpath.checks.quay.doubts import doubt_of, levels_misfit, no_section
from loadpath.checks.quay.rules import FreeBody, PlaneCheck, SeaRules, StabilityRules, SubsoilRules
from loadpath.checks.quay.site import Site
from loadpath.checks.quay.situations import Loading, Seaway, Situation
from loadpath.checks.quay.statics import Plane
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.sections.cross_section import MORTAR, CrossSection
from loadpath.geometry.shapes import polygons_of

MAIN_CHECKS = ("sliding", "overturning")  # they are reported even where nothing can be checked
_SEA_LEVELS = "bed_level_m, water_levels_m and datum_m"


@dataclass(frozen=True)
class QuayCodes:
    """The rules of the chosen editions, by the editions' names."""

    sea: Mapping[str, SeaRules]
    stability: Mapping[str, StabilityRules]
    subsoil: Mapping[str, SubsoilRules]


@dataclass(frozen=True, eq=False)
class SectionCheck:
    """One check at one plane of a section."""

    name: str
    code: str
    joint: float | None  # its level; None for the base
    verdict: Verdict
    body: FreeBody | None = None  # None for scour, and where the check could not be made
    seaway: Seaway | None = None


Checks = Sequence[tuple[str, str, PlaneCheck]]  # each with its name and its code


def check_section(
    codes: QuayCodes, section: CrossSection, site: Site, joints: Sequence[float], ground: Ground | None = None
) -> Iterator[SectionCheck]:
    """`joints` that are not within the section's height are passed over."""
    try:
        _refuse_misplaced(section, site)
        base = Plane.at(section, section.base)
    except OutsideMethod as error:
        verdict = _open(doubt_of(error))
        yield from (SectionCheck(name, code, None, verdict) for code in codes.stability for name in MAIN_CHECKS)
        return
    stability = codes.stability.items()
    of_planes = [(name, code, check) for code, rules in stability for name, check in rules.plane_checks.items()]
    of_base = [(name, code, check) for code, rules in stability for name, check in rules.base_checks.items()]
    of_base += [
        (name, code, partial(check, factors, ground) if ground else _without_soil)
        for code, rules in codes.subsoil.items()
        for name, check in rules.checks.items()
        for factors in codes.stability.values()
    ]
    for code, sea in codes.sea.items():
        seaway = Seaway(sea, site, base)
        yield from _check_plane(seaway, None, [*of_planes, *of_base])
        for level in sorted(set(joints)):
            if section.base + MORTAR < level < section.top - MORTAR:
                yield from _check_plane(seaway, level, of_planes)
        try:
            scour = sea.scour([at for level in site.water_levels_m if (at := seaway.exposure(level))])
        except OutsideMethod as error:
            scour = _open(doubt_of(error, "scour"))
        if scour:
            yield SectionCheck("scour", code, None, scour)


def _open(cause: Doubt, *others: Doubt) -> Verdict:
    return Verdict(None, Working(), outside=cause, doubts=others)


def _without_soil(situations: Sequence[Situation]) -> None:
    raise OutsideMethod(NO_SOIL.doubt())


def _check_plane(seaway: Seaway, joint: float | None, checks: Checks) -> Iterator[SectionCheck]:
    """A load that could not be found leaves a check open, unless the loads that were found already fail it."""
    try:
        plane = seaway.base if joint is None else Plane.at(seaway.base.section, joint)
        loading = Loading(seaway.site, plane, seaway)
        situations = list(loading.situations())
    except OutsideMethod as error:
        yield from (SectionCheck(name, code, joint, _open(doubt_of(error))) for name, code, _ in checks)
        return
    doubts = (*seaway.rules.omissions(seaway.site), *_base_doubts(seaway.site, plane), *loading.gaps)
    for name, code, check in checks:
        try:
            checked = check(situations)
        except OutsideMethod as error:
            yield SectionCheck(name, code, joint, _open(doubt_of(error, name)))
            continue
        if checked is None:
            continue
        verdict, body = checked
        if loading.gaps and not verdict.fails:
            yield SectionCheck(name, code, joint, _open(*loading.gaps))
        else:
            yield SectionCheck(name, code, joint, replace(verdict, doubts=(*verdict.doubts, *doubts)), body, seaway)


def _base_doubts(site: Site, plane: Plane) -> Iterator[Doubt]:
    rise = plane.level - site.bed_level_m
    if plane.is_base and rise > (site.bed.thickness_m if site.bed else 0.0) + 2 * MORTAR:
        what = f"the base is {rise:.3g} m above the sea bed with no mound as high under it"
        yield levels_misfit(what, "bed_level_m and bed.thickness_m")


def _refuse_misplaced(section: CrossSection, site: Site) -> None:
    high, bed = max(site.water_levels_m), site.bed_level_m
    spans = f"the wall spans {section.base:g} to {section.top:g} m"
    if len(polygons_of(section.body)) > 1:
        remedy = "Give cell_fill_kN_m3 if there are cells between the pieces, or exclude what is loose."
        raise OutsideMethod(no_section("the section falls into pieces that do not touch", remedy))
    if bed >= high and site.kind != "sea_wall":
        what = f"the sea bed at {bed:g} m is not under the highest water at {high:g} m"
        raise OutsideMethod(levels_misfit(what, _SEA_LEVELS))
    if section.top <= bed:
        raise OutsideMethod(levels_misfit(f"{spans}, under the sea bed at {bed:g} m", _SEA_LEVELS))
    if section.base >= high and site.kind != "sea_wall":
        raise OutsideMethod(levels_misfit(f"{spans}, above the highest water at {high:g} m", _SEA_LEVELS))
    if site.backfill and site.backfill.ground_level_m <= section.base:
        raise OutsideMethod(levels_misfit(f"{spans}, above the backfill's ground level", "backfill.ground_level_m"))

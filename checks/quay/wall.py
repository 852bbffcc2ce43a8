"""Every check of one cross-section of a gravity wall."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.ground.soil import Ground
from loadpath.checks.quay import stability, subsoil
from loadpath.checks.quay.scour import scour_ratio
from loadpath.checks.quay.sea_states import bed_velocities, goda_beside
from loadpath.checks.quay.shore import VERTICAL_LOADS_MISSING
from loadpath.checks.quay.site import Site
from loadpath.checks.quay.situations import Loading, Seaway, Situation
from loadpath.checks.quay.stability import Verdict
from loadpath.checks.quay.statics import Plane
from loadpath.checks.working import Working
from loadpath.geometry.sections.cross_section import MORTAR, CrossSection
from loadpath.geometry.shapes import polygons_of

Check = Callable[[Sequence[Situation]], Verdict | None]

PLANE_CHECKS: dict[str, Check] = {
    "sliding": stability.sliding,
    "overturning": stability.overturning,
    "resultant": stability.resultant,
}


@dataclass(frozen=True)
class Finding:
    """The outcome of one check at one plane: a verdict, or what is missing for one."""

    check: str
    joint: float | None  # its level; None for the base
    outcome: Verdict | str


def check_section(
    section: CrossSection, site: Site, joints: Sequence[float], ground: Ground | None = None
) -> Iterator[Finding]:
    """`joints` that are not within the section's height are passed over."""
    try:
        _refuse_misplaced(section, site)
        seaway = Seaway(site, Plane.at(section, section.base))
    except OutsideMethod as error:
        yield from (Finding(name, None, str(error)) for name in ("sliding", "overturning"))
        return
    on_bed = site.bed is None or site.bed.thickness_m > 0
    base_checks: dict[str, Check] = {
        **PLANE_CHECKS,
        **({"bed_pressure": stability.bed_pressure} if on_bed else {}),
        "subsoil_pressure": stability.subsoil_pressure,
        "sliding_under_bed": stability.sliding_under_bed,
        "subsoil_capacity": partial(_on_ground, subsoil.subsoil_capacity, ground),
        "deep_slip": partial(_on_ground, subsoil.deep_slip, ground),
    }
    yield from check_plane(seaway, None, base_checks)
    for level in sorted(set(joints)):
        if section.base + MORTAR < level < section.top - MORTAR:
            yield from check_plane(seaway, level, PLANE_CHECKS)
    try:
        if verdict := _scour(seaway):
            yield Finding("scour", None, verdict)
    except OutsideMethod as error:
        yield Finding("scour", None, str(error))


def check_plane(seaway: Seaway, joint: float | None, checks: dict[str, Check]) -> Iterator[Finding]:
    """A load that could not be found leaves a check open, unless the loads that were found already fail it."""
    site = seaway.site
    try:
        plane = seaway.base if joint is None else Plane.at(seaway.base.section, joint)
        loading = Loading(site, plane, seaway)
        situations = list(loading.situations())
    except OutsideMethod as error:
        yield from (Finding(name, joint, str(error)) for name in checks)
        return
    gap = next(iter(loading.gaps), "")
    doubts = tuple(_doubts(site, plane))
    for name, check in checks.items():
        try:
            verdict = check(situations)
        except OutsideMethod as error:
            yield Finding(name, joint, str(error))
            continue
        if verdict is not None and gap and verdict.rank <= (False, 1.0):
            yield Finding(name, joint, gap)
        elif verdict is not None:
            yield Finding(name, joint, replace(verdict, doubts=(*verdict.doubts, *doubts, *loading.gaps)))


def _doubts(site: Site, plane: Plane) -> Iterator[str]:
    if site.kind == "submerged_breakwater" and site.wave:
        yield VERTICAL_LOADS_MISSING
    rise = plane.level - site.bed_level_m
    if plane.is_base and rise > (site.bed.thickness_m if site.bed else 0.0) + 2 * MORTAR:
        yield (
            f"the base is {rise:.3g} m above the sea bed with no mound as high under it: "
            "check bed_level_m and that the whole wall is selected, or give bed.thickness_m"
        )


def _refuse_misplaced(section: CrossSection, site: Site) -> None:
    high, bed = max(site.water_levels_m), site.bed_level_m
    spans = f"the wall spans {section.base:g} to {section.top:g} m"
    if len(polygons_of(section.body)) > 1:
        raise OutsideMethod(
            "the section falls into pieces that do not touch: give cell_fill_kN_m3 if there are cells between them, "
            "or exclude what is loose"
        )
    if bed >= high and site.kind != "sea_wall":
        raise OutsideMethod(
            f"the sea bed at {bed:g} m is not under the highest water at {high:g} m: "
            "bed_level_m and water_levels_m are levels in the model, not depths"
        )
    if section.top <= bed:
        raise OutsideMethod(f"{spans}, under the sea bed at {bed:g} m: give levels as the model has them")
    if section.base >= high and site.kind != "sea_wall":
        raise OutsideMethod(f"{spans}, above the highest water at {high:g} m: give levels as the model has them")
    if site.backfill and site.backfill.ground_level_m <= section.base:
        raise OutsideMethod(f"{spans}, above the backfill's ground level: give levels as the model has them")


def _on_ground(
    check: Callable[[Sequence[Situation], Ground], Verdict | None],
    ground: Ground | None,
    situations: Sequence[Situation],
) -> Verdict | None:
    if ground is None:
        raise OutsideMethod("give the soil under the wall in [[ground.layers]], and bed.thickness_m")
    return check(situations, ground)


def _scour(seaway: Seaway) -> Verdict | None:
    """None where no wave stands over the bed."""
    site, verdicts, fastest = seaway.site, [], 0.0
    for level in site.water_levels_m:
        at = seaway.exposure(level)
        for name, velocity, working in bed_velocities(at) if at and at.d_b > 0 else ():
            fastest = max(fastest, velocity)
            if (ratio := scour_ratio(working, velocity, site.scour)) is not None:
                broken = "the bed scours: protect the toe" if ratio > 1 else ""
                verdicts.append(Verdict(ratio, working, "5.18", f"water at {level:+.2f} m: {name}", broken))
    if fastest and not verdicts:
        raise OutsideMethod(f"the water moves at {fastest:.2f} m/s on the bed: give scour.allowable_m_s or scour.D50_m")
    return max(verdicts, key=lambda verdict: verdict.rank, default=None)


def goda_for(situation: Situation) -> Working | None:
    """Goda's figures for the wave of a situation on an upright wall, where they can be found."""
    still, section = situation.still, situation.still.plane.section
    if situation.wave is None or still.site.kind not in ("quay", "breakwater"):
        return None
    at = Seaway(still.site, Plane.at(section, section.base)).exposure(still.water)
    try:
        return goda_beside(at, situation.wave.working["lambda_m"]) if at else None
    except OutsideMethod:
        return None

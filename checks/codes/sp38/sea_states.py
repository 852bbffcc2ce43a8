"""The wave loads that one section must stand at one water level: every regime, wave length and phase."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from loadpath.checks.codes.sp38 import shore
from loadpath.checks.codes.sp38.breaking import SURF_UPLIFT, breaking_diagram, breaking_uplift, surf_diagram
from loadpath.checks.codes.sp38.conditions import length_from, length_of, regimes, warn_of_model_tests
from loadpath.checks.codes.sp38.goda import goda
from loadpath.checks.codes.sp38.scour import record_period, scour_ratio, standing_velocity
from loadpath.checks.codes.sp38.standing import design_depth, oblique_factor, standing_diagrams
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.basics import positive, water_weight
from loadpath.checks.quay.diagram import Diagram
from loadpath.checks.quay.doubts import key_needed, not_covered
from loadpath.checks.quay.exposure import Exposure, WaveLoad
from loadpath.checks.quay.site import Regime, Site
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt

_METHOD_NAMES = {"deep": "deep-water formula", "sainflou": "Sainflou", "chart": "chart values"}
_SOUNDING_M = 0.1  # depths that differ by less are the same depth, rounded
_BACKWASH_HEIGHT = 0.75  # of the breaker's height, above the bed: the least level of the water that draws back


def _lengths(at: Exposure, depth: float) -> list[float]:
    mean = at.wave.lambda_m or length_of(at.wave.period_s or 0.0, depth)
    return [mean * factor for factor in at.wave.length_factors]


def _regimes(at: Exposure) -> tuple[Regime, ...]:
    if min(at.d_f, at.d_br) <= 0:
        what = (
            f"at the water level {at.level:g} m the base or berm is dry, so the formulas of an upright wall do not hold"
        )
        raise OutsideMethod(not_covered("waves on a dry base", what, 'Check the levels, or use kind = "sea_wall".'))
    possible = regimes(at.wave.h_m, at.d_b, at.d_br, at.wave.d_cr_m)
    return (at.wave.method,) if at.wave.method and at.wave.method in possible else possible


def _working(at: Exposure, length: float, regime: str, height: float | None = None) -> Working:
    working = Working("Wave")
    working.given("regime", regime, "5.13, 5.19, 5.20")
    positive(working, h_m=height or at.wave.h_m, d_b_m=at.d_b, d_br_m=at.d_br, d_f_m=at.d_f)
    water_weight(working, at.site.rho_t_m3)
    length_from(working, length, None, at.d_b)
    warn_of_model_tests(working, at.site.structure_class, at.wave.h_m, regime)
    return working


def _surf(at: Exposure, working: Working, length: float) -> Diagram:
    return surf_diagram(working, at.wave.h_sur_m or at.wave.h_m, at.wave.lambda_sur_m or length)


def wave_loads(at: Exposure) -> Iterator[WaveLoad | OutsideMethod]:
    """Each load, or the reason why it has no answer. One that has none does not hide the others."""
    by_kind = {"sea_wall": _sea_wall, "submerged_breakwater": _submerged, "groyne": _groyne}
    depth = at.site.shore.d_m if at.site.kind == "sea_wall" else at.d_b
    if depth is None:
        yield key_needed("shore.d_m", "a sea wall needs the depth on the line of the last breaker")
        return
    for length in _lengths(at, depth) if depth > 0 else ():
        try:
            yield from by_kind.get(at.site.kind, _upright)(at, length)
        except OutsideMethod as error:
            yield error


def _upright(at: Exposure, length: float) -> Iterator[WaveLoad]:
    possible = _regimes(at)
    lee_crest, lee_trough = _harbour_side(at, length)
    if "breaking" in possible:
        working = _working(at, length, "breaking")
        front = at.placed(breaking_diagram(working))
        mu = breaking_uplift(working, at.width)
        yield WaveLoad(f"breaking wave, λ = {length:.4g} m", "crest", front, working, lee_trough, mu)
    if "surf" in possible:
        working = _working(at, length, "surf")
        front = at.placed(_surf(at, working, length))
        working.given("mu", SURF_UPLIFT, "(14)")
        yield WaveLoad(
            f"surf wave, λ = {working['lambda_sur_m']:.4g} m", "crest", front, working, lee_trough, SURF_UPLIFT
        )

    stands = "standing" in possible
    berm_factors = (at.wave.k_br,) if at.wave.k_br is not None else (0.0, 1.0) if at.d_f < at.d_b else (1.0,)
    for k_br in berm_factors:
        working = _working(at, length, "standing" if stands else possible[0])
        design_depth(working, k_br)
        if len(berm_factors) > 1:
            working.warn("wave.k_br is not given: 0 and 1 were both tried, and the worse is kept")
        if not stands:
            working.warn("breaking and surf waves have no trough diagram in the code: Sainflou's is used")
        k_cs = oblique_factor(working, at.wave.alpha_deg) if stands else 1.0
        wave = standing_diagrams(working, at.wave.chart, None if stands else "sainflou")
        about = f"({_METHOD_NAMES[wave.method]}), λ = {length:.4g} m"
        for number, crest in enumerate(wave.crests if stands else ()):
            name = f"standing wave crest{' at its greatest force' if number else ''} {about}"
            yield WaveLoad(name, "crest", at.placed(crest.scaled(k_cs)), working, lee_trough)
        yield WaveLoad(f"wave trough {about}", "trough", at.placed(wave.trough.scaled(k_cs)), working, lee_crest)


def _harbour_side(at: Exposure, length: float) -> tuple[Diagram, Diagram]:
    """The crest and the trough of the diffracted wave behind a wall without backfill (5.16)."""
    if not at.wave.harbour_h_m or at.site.backfill:
        return Diagram(), Diagram()
    working = _working(at, length, "standing", at.wave.harbour_h_m)
    design_depth(working, 0.0)
    wave = standing_diagrams(working, method="sainflou")
    return at.placed(wave.crests[0]), at.placed(wave.trough)


def _broken(at: Exposure, pressure: float, still: float) -> Diagram:
    """Zero at the crest, growing like still water to the level `still`, and constant under it."""
    points = ((still + pressure / at.site.w, 0.0), (still, pressure), (min(at.base, still) - 1, pressure))
    return Diagram(points).cut(max(at.base, at.site.bed_level_m), at.top)


def _sea_wall(at: Exposure, length: float) -> Iterator[WaveLoad]:
    place, bed = at.site.shore, at.site.bed_level_m
    if at.d_b <= 0 and place.a_l_m is None:
        raise key_needed("shore.a_l_m", "the sea wall stands above the water line")
    if place.d_m is not None and at.d_b > place.d_m + _SOUNDING_M:
        what = f"{at.d_b:g} m of water stand at the sea wall, more than shore.d_m, so it lies before the last breaker"
        raise OutsideMethod(not_covered("unbroken waves", what, 'Check it as kind = "quay" or "breakwater".'))
    working = shore.sea_wall(
        h_br_m=at.wave.h_m, lambda_m=length, z_top_m=at.level - at.top, rho_t_m3=at.site.rho_t_m3, **vars(place)
    )
    working.recalled("the shape of the diagram on a sea wall: the code's figure was not seen")
    # A wall that the tide reaches is no longer on shore, whatever its distance from the usual water line.
    on_shore = place.a_l_m is not None and at.d_b <= 0
    where = "on_shore" if on_shore else "at_last_breaker" if place.a_i_m is None else "in_swash"
    front = _broken(at, working[f"p_{where}_kPa"], max(at.level, bed))
    yield WaveLoad(f"broken wave {where.replace('_', ' ')}, λ = {length:.4g} m", "crest", front, working)
    if at.site.backfill:
        pull, still = working["p_backwash_larger_kPa"], max(at.level, bed + _BACKWASH_HEIGHT * at.wave.h_m)
        drawn = Diagram(((still, 0.0), (still + pull / at.site.w, pull), (min(at.base, still + pull) - 1, pull)))
        name = "backwash, by the larger reading of (24)"
        yield WaveLoad(name, "trough", drawn.cut(at.base, at.top), working, base_uplift=0.0)


def _submerged(at: Exposure, length: float) -> Iterator[WaveLoad]:
    if at.top > at.level:
        what = f"the top of the submerged breakwater is dry at the water level {at.level:g} m"
        raise OutsideMethod(not_covered("waves on a dry top", what, 'Check it as kind = "breakwater".'))
    if at.site.bed_slope is None:
        raise key_needed("bed_slope", "a submerged breakwater needs the slope of the sea bed")
    working = shore.submerged_breakwater(
        h_m=at.wave.h_m,
        lambda_m=length,
        d_m=at.d_b,
        z1_m=at.level - at.top,
        bed_slope=at.site.bed_slope,
        rho_t_m3=at.site.rho_t_m3,
    )
    front = at.placed(shore.submerged_diagram(working))
    yield WaveLoad(f"wave trough, λ = {length:.4g} m", "trough", front, working, base_uplift=0.0)


def _groyne(at: Exposure, length: float) -> Iterator[WaveLoad]:
    if at.site.section_length_m is None:
        raise key_needed("section_length_m", "a groyne needs the length of one of its elements")
    working = shore.groyne(
        h_m=at.wave.h_m,
        lambda_m=length,
        element_length_m=at.site.section_length_m,
        alpha_deg=at.wave.alpha_deg,
        rho_t_m3=at.site.rho_t_m3,
    )
    working.recalled("the shape of the diagrams on a groyne: the code's figure was not seen")
    exposed, lee = (_broken(at, working[name], at.level) for name in ("p_ext_kPa", "p_int_kPa"))
    yield WaveLoad(f"wave on both faces, λ = {length:.4g} m", "crest", exposed, working, lee)


def _bed_velocities(at: Exposure) -> Iterator[tuple[str, float, Working]]:
    """(name, velocity, working) before the wall, for each regime and wave length (5.18, 5.32)."""
    for length in _lengths(at, at.d_b):
        if at.site.kind == "submerged_breakwater":
            working = next(_submerged(at, length)).working
            yield f"λ = {length:.4g} m", working["V_bed_m_s"], working
            continue
        for regime in _regimes(at):
            working = _working(at, length, regime)
            record_period(working, at.d_b)
            if regime == "standing":
                standing_velocity(working)
            elif regime == "breaking":
                breaking_diagram(working)
            else:
                _surf(at, working, length)
            velocity = working["V_berm_m_s" if regime == "breaking" else "V_bed_m_s"]
            yield f"{regime} wave, λ = {length:.4g} m", velocity, working


def check_scour(exposures: Sequence[Exposure]) -> Verdict | None:
    """At the worst water level. None where no wave stands over the bed."""
    verdicts, fastest = [], 0.0
    for at in exposures:
        for name, velocity, working in _bed_velocities(at) if at.d_b > 0 else ():
            fastest = max(fastest, velocity)
            if (ratio := scour_ratio(working, velocity, at.site.scour)) is not None:
                violations = ("the bed scours: protect the toe",) if ratio > 1 else ()
                situation = f"water at {at.level:+.2f} m: {name}"
                verdicts.append(Verdict(ratio, working, "5.18", situation, violations=violations))
    if fastest and not verdicts:
        raise key_needed("scour.allowable_m_s or scour.D50_m", f"the water moves at {fastest:.2f} m/s on the bed")
    return max(verdicts, key=lambda verdict: verdict.severity, default=None)


def omissions(site: Site) -> Iterator[Doubt]:
    if site.kind == "submerged_breakwater" and site.wave:
        yield not_covered("vertical wave loads", shore.VERTICAL_LOADS_MISSING)


def goda_beside(at: Exposure, load: WaveLoad) -> Working | None:
    """Goda's figures for the same wave on an upright wall, where they can be found."""
    try:
        return _goda(at, load.working["lambda_m"]) if at.site.kind in ("quay", "breakwater") else None
    except OutsideMethod:
        return None


def _goda(at: Exposure, length: float) -> Working:
    working = goda(
        H_max_m=at.wave.H_max_m or at.wave.h_m,
        lambda_m=length,
        d_b_m=at.d_b,
        d_br_m=at.d_br,
        d_f_m=at.d_f,
        freeboard_m=at.top - at.level,
        width_m=at.width,
        berm_width_m=at.site.berm_width_m,
        beta_deg=at.wave.alpha_deg,
        bed_slope=at.site.bed_slope or 0.0,
        rho_t_m3=at.site.rho_t_m3,
    )
    if at.wave.H_max_m is None:
        working.warn("wave.H_max_m is not given, so Goda's figure is for the code's 1 % wave, which is lower")
    return working

"""The three verdicts on a slab, each at its worst section, and the remedies where one fails."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np
import shapely

from loadpath.checks.judge import outside_method
from loadpath.checks.materials import concrete
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3
from loadpath.checks.reinforcement.webs import recorded
from loadpath.checks.remedies import Change, Remedy
from loadpath.checks.results import SteelQuantity, Subject, Table
from loadpath.checks.slabs.coarseness import COARSEST_M
from loadpath.checks.slabs.design import SLIGHT_MPA, Design
from loadpath.checks.slabs.steel import Zone
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.elements import Slab
from loadpath.geometry.sketch import Shape

Check = Callable[[Design, Slab, Subject], Verdict]

_FACES = ("bottom", "top")
_DEEPER_MM = range(10, 601, 10)
_MOST_STEEL = 0.04  # of the section, at one face
_HEADINGS = ("Bars", "Support", "mx, kN·m/m", "my, kN·m/m", "Along x", "Along y", "x, mm²/m", "y, mm²/m", "Extent")


def bending(design: Design, slab: Slab, subject: Subject) -> Verdict:
    zones, effects = design.of(slab), design.loaded.effects
    ratios = {zone: design.bending_ratios(zone) for zone in zones if len(zone.points)}
    zone = max(ratios, key=lambda zone: round(float(ratios[zone].max()), 9))
    k, own = map(int, np.unravel_index(ratios[zone].round(9).argmax(), ratios[zone].shape))
    at, clause = int(zone.points[own]), design.rules.clauses[0]
    working = _start("Bending", design, zone, k, at)
    block, d = design.rules.block(design.materials(zone)), working["d_mm"]
    working.given("strip_m", design.loaded.sections.strip_width[at], "at most; it ends at edges and supports")
    moment = working.given("m_kNm_per_m", design.moments[zone.face, k, at] / MM, "Wood-Armer, the mean of the strip")
    working.given("f_MPa", block.concrete, "of the stress block")
    working.given("fs_MPa", block.steel)
    working.given("phi", block.phi)
    working.given("a_lim_mm", block.deepest * d)
    a = min(working["As_mm2_per_m"] * block.steel / (MM * block.concrete), block.deepest * d)
    working.step("a_mm", "min({As_mm2_per_m}·{fs_MPa}/(1000·{f_MPa}), {a_lim_mm})", a)
    formula = "{phi}·{f_MPa}·{a_mm}·({d_mm} − {a_mm}/2)/1000" if a else ""
    resistance = working.step("mRd_kNm_per_m", formula, design.resistances(zone)[k, own] / MM, clause)
    ratio = working.step("utilisation", "{m_kNm_per_m}/{mRd_kNm_per_m}", moment / resistance)
    for mesh in (one for one in zones[:2] if one.given is None):
        for axis, bars in zip("xy", design.steel[mesh], strict=True):
            working.given(f"required_{_FACES[mesh.face]}_{axis}_mm2_per_m", bars.mm2_per_m)
    if any(one.given is None for one in zones):
        working.given("required_bar_mm", zones[0].bar_mm, "the largest, which sets the effective depth")
    verdict = Verdict(
        ratio,
        working,
        clause,
        effects.names[effects.moment_rows[zone.face, k, at]],
        violations=tuple(_violations(design, zones)),
        tables=(_schedule(design, zones),),
        steel=tuple(_quantities(design, zones)),
    )
    return _placed(verdict, design, slab, subject, at, k)


def one_way_shear(design: Design, slab: Slab, subject: Subject) -> Verdict:
    zones, effects = design.of(slab), design.loaded.effects
    at = int(zones[0].points[design.shear_ratios(design.steel)[zones[0].points].round(9).argmax()])
    zone = next(one for one in zones if one.face == design.shear_face[at] and at in one.points)
    k, clause = int(effects.shear_direction[at]), design.rules.clauses[1]
    working = _start("One-way shear", design, zone, k, at)
    shear = working.given("v_kN_per_m", effects.shears[at], "√(vx² + vy²), the mean over about 4·d")
    found = design.shear_resistance(zone, round(working["d_mm"]), working["As_mm2_per_m"])
    working.include(recorded(found.lines, 0))
    resistance = working.given("vRd_kN_per_m", max(found.force[0], 1.0) / MM, clause)
    ratio = working.step("utilisation", "{v_kN_per_m}/{vRd_kN_per_m}", shear / resistance)
    return _placed(Verdict(ratio, working, clause, effects.names[effects.shear_rows[at]]), design, slab, subject, at, k)


def deflection(design: Design, slab: Slab, subject: Subject) -> Verdict:
    working, bays = Working("Deflection"), design.loaded.bays
    assert bays is not None
    ratio, sag, at = design.worst_sag(slab, design.areas(design.steel), working)
    working.given("governs", sag.what)
    working.given("h_mm", design.nominal(design.of(slab)[0])[0])
    working.given("span_mm", bays.span[at], "twice the cantilever" * bool(bays.overhangs[at]))
    working.given("w_elastic_mm", bays.elastic["quasi"][at], "uncracked, quasi-permanent, from the supports")
    working.given("w_mm", max(sag.w[at], 0.0), "with the curvatures of its bay")
    working.step("limit_mm", sag.formula, sag.limit[at], sag.clause)
    working.step("utilisation", "{w_mm}/{limit_mm}", ratio)
    return _placed(Verdict(ratio, working, sag.clause, design.loaded.effects.quasi_name), design, slab, subject, at)


def remedies(check: Check, design: Design, slab: Slab, subject: Subject, verdict: Verdict) -> Iterator[Remedy]:
    """More steel where it was given; else a deeper slab or stronger concrete."""

    def ratio(other: Design) -> float:
        tried = check(other, slab, subject)
        return math.inf if tried.violations or tried.utilisation is None else tried.utilisation

    mesh = design.of(slab)[0]
    if any(zone.given is not None for zone in design.of(slab)):
        sized = replace(design, zones=[replace(zone, given=None) for zone in design.zones])

        def more_steel(other: Design) -> Fix:
            return Fix(f"Other steel will do: {_requires(other, slab)}", tables=(_schedule(other, other.of(slab)),))

        yield Remedy([Change([sized], ratio, more_steel)])
        design = sized
    h_mm, excess = round(slab.thickness * MM, 3), min(verdict.utilisation or 1.0, 5.0)
    depth = Change(
        _DEEPER_MM,
        lambda by_mm: ratio(design.changed(by_mm)),
        lambda by_mm: Fix(
            f"a slab {h_mm + by_mm:.0f} mm deep (its added weight is not in these forces)", {"least_h_mm": h_mm + by_mm}
        ),
        guess=h_mm * (excess**0.4 - 1) / _DEEPER_MM.step,
    )
    grades = [grade for grade in map(concrete, design.rules.grades) if grade.cube_MPa > mesh.concrete.cube_MPa]
    strength = Change(
        grades,
        lambda grade: ratio(design.changed(grade=grade)),
        lambda grade: Fix(f'concrete = "{grade.name}"', {"least_concrete": grade.name}),
        guess=len(grades),
    )
    lead = "No steel that fits is enough. "
    yield Remedy(
        [depth, strength],
        Fix(lead + "Under the same forces, the least that passes is "),
        Fix(lead + "Nor is a deeper slab or stronger concrete: add supports"),
    )


def in_words(design: Design, zone: Zone) -> str:
    x, y = design.steel[zone]
    bars = f"{x} both ways" if x == y else f"{x} along x and {y} along y"
    return f"{_FACES[zone.face]} {bars}" + f" {_extent(design, zone)}" * (zone.support >= 0)


def _extent(design: Design, zone: Zone) -> str:
    if zone.support < 0:
        return "all over"
    sections = design.loaded.sections
    x, y = sections.reach(zone.support)
    return f"over {2 * x:g} × {2 * y:g} m" if sections.supports[zone.support].joint else f"to {x:g} m from its faces"


def _requires(design: Design, slab: Slab) -> str:
    sized = [zone for zone in design.of(slab) if zone.given is None]
    mesh, words = design.of(slab)[0], [in_words(design, zone) for zone in sized if zone.support < 0]
    if over := [bars for zone in sized if zone.support >= 0 for bars in design.steel[zone]]:
        words.append(f"top over the supports up to {max(over)}, as scheduled")
    if words:
        outer = " and ".join(f"{_FACES[face]} {'xy'[design.outer[slab, face]]}" for face in (BOTTOM, TOP))
        words += [mesh.steel.name, f"x at {math.degrees(design.loaded.sections.angle) + 0:.3g}°, {outer} outermost"]
    return "; ".join(filter(None, [*words, mesh.chosen]))


def _start(title: str, design: Design, zone: Zone, k: int, at: int) -> Working:
    working, sections = Working(title), design.loaded.sections
    over = f" over {sections.supports[zone.support].element.label}" if zone.support >= 0 else " mesh"
    working.given("governs", f"{_FACES[zone.face]}{over}, along {'xy'[k]}")
    working.given("bar_direction_deg", math.degrees(sections.angle), "of x, from the model's X")
    working.given(
        "layer", "outer" if design.outer[zone.slab, zone.face] == k else "inner", "the greater moment's is outer"
    )
    design.materials(zone, working)
    working.given("mesh_m", round(design.loaded.effects.mesh_m, 2), "above 0.4 m, the peaks hold an allowance for it")
    working.given("h_mm", design.h[k, at])
    working.given("d_mm", design.d[zone.face, k, at])
    working.given("As_mm2_per_m", float(design.steel[zone][k].mm2_per_m), _extent(design, zone))
    return working


def _placed(verdict: Verdict, design: Design, slab: Slab, subject: Subject, at: int, k: int | None = None) -> Verdict:
    """At its section, which is drawn across the bars `k`, and with the inputs of the whole slab."""
    sections = design.loaded.sections
    x, y = sections.in_model(sections.points[at]).tolist()
    mark = shapely.Point(x, y).buffer(0.25, 4).exterior
    if k is not None:
        half = np.eye(2)[1 - k] * sections.strip_width[at] / 2
        mark = shapely.LineString(sections.in_model(sections.points[at] + np.array([-half, half])))
    mesh_m = design.loaded.effects.mesh_m
    coarse = f"the mesh of about {mesh_m:.1f} m is too coarse to pass a slab: it needs mesh_m = 1 or less under [loads]"
    return replace(
        verdict,
        outside=outside_method(subject, coarse) if mesh_m > COARSEST_M else None,
        inputs=tuple(dict.fromkeys(one for zone in design.of(slab) for one in zone.inputs.used)),
        subject=replace(subject, at=(x, y)),
        plan=(Shape(mark, "status"),),
        requires=_requires(design, slab),
    )


def _violations(design: Design, zones: list[Zone]) -> Iterator[str]:
    """The least steel is asked of the bars that carry a main moment, and not of those that only distribute it."""
    peaks = {zone: design.moments[zone.face][:, zone.points].max(axis=1, initial=0.0) for zone in zones}
    found = []
    for zone in zones:
        h = design.nominal(zone)[0]
        main = max(max(peaks[other].max() for other in zones if other.face == zone.face) / 3, SLIGHT_MPA * h**2 / 3)
        for axis, bars, least, peak in zip("xy", design.steel[zone], design.least(zone), peaks[zone], strict=True):
            what = f"the {_FACES[zone.face]} steel along {axis} is {bars.mm2_per_m:.0f} mm²/m"
            if bars.mm2_per_m < least - 0.5 and peak >= main:
                found.append(f"{what}, below the minimum of {least:.0f}")
            elif bars.mm2_per_m > _MOST_STEEL * MM * h:
                found.append(f"{what}, above 4 % of the section")
    yield from list(dict.fromkeys(found))[:4]


def _schedule(design: Design, zones: list[Zone]) -> Table:
    supports = design.loaded.sections.supports
    rows = tuple(
        (
            _FACES[zone.face],
            supports[zone.support].element.label if zone.support >= 0 else "",
            *(round(m / MM, 1) for m in design.moments[zone.face][:, zone.points].max(axis=1, initial=0.0).tolist()),
            *map(str, design.steel[zone]),
            *(round(bars.mm2_per_m) for bars in design.steel[zone]),
            _extent(design, zone),
        )
        for zone in zones
    )
    note = "The bars over a support take the place of the top mesh there. Add anchorage beyond each extent."
    return Table(f"Strip moments and bars of {zones[0].slab.label}", _HEADINGS, rows, note)


def _quantities(design: Design, zones: list[Zone]) -> Iterator[SteelQuantity]:
    """Each zone has the share of the plan that it has of the grid."""
    sections, slab = design.loaded.sections, zones[0].slab
    cells = {zone: int((zone.points < sections.on_grid).sum()) for zone in zones}
    volume = slab.plan.area * float(sections.real_depth[zones[0].points].mean())
    for zone in zones:
        area = slab.plan.area * cells[zone] / max(cells[zones[0]], 1)
        mass = STEEL_KG_M3 * area * sum(bars.mm2_per_m for bars in design.steel[zone]) / MM**2
        part = f"over {sections.supports[zone.support].element.label}" if zone.support >= 0 else "mesh"
        yield SteelQuantity(part, f"{in_words(design, zone)}, {zone.steel.name}", mass, volume * (zone is zones[0]))

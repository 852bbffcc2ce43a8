"""The three verdicts on a slab. Each stands at its worst section, and names every place that fails."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from scipy import ndimage

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.judge import outside_method
from loadpath.checks.reinforcement.webs import recorded
from loadpath.checks.results import Input, Subject, Table
from loadpath.checks.slabs import schedule
from loadpath.checks.slabs.coarseness import COARSEST_M
from loadpath.checks.slabs.design import SLIGHT_MPA
from loadpath.checks.slabs.links import links_at
from loadpath.checks.slabs.schedule import FACES
from loadpath.checks.slabs.sizing import Reinforced
from loadpath.checks.slabs.steel import Zone
from loadpath.checks.slabs.supports import nearest
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.sketch import Shape

_MOST_STEEL = 0.04  # of the section, at one face
_ONE_PLACE_M = 1.5  # failing sections with no wider gap between them
_MOST_PLACES = 30
_CLIPPED = "at most; it ends at edges and supports"


@dataclass(frozen=True, eq=False)
class SlabCheck:
    steel: Reinforced
    number: int  # of the slab in its floor

    @property
    def zones(self) -> list[Zone]:
        return self.steel.design.by_slab[self.number]

    def bending(self, subject: Subject) -> Verdict:
        steel, design, own = self.steel, self.steel.design, self.zones[0].points
        ratios, effects, clause = steel.bending[..., own], design.loaded.effects, design.rules.clauses[0]
        face, k, which = map(int, np.unravel_index(ratios.round(9).argmax(), ratios.shape))
        at = int(own[which])
        working, width = self._start("Bending", face, k, at), design.loaded.sections.strip_width[at]
        f, fs, deepest, phi = (float(np.broadcast_to(one, design.d.shape)[face, k, at]) for one in design.block)
        spread = design.moments[face, k, at] < MM * effects.moments[face, k, at] - 1
        working.given("strip_m", width * (1 + spread), "the column strip" if spread else _CLIPPED)
        moment = working.given(
            "m_kNm_per_m",
            design.moments[face, k, at] / MM,
            "Wood-Armer, the mean of the strip" + ", with the forces in its plane" * effects.in_plane,
        )
        working.given(
            "f_MPa", f, "of the stress block" + ", times the share of the ribs" * ("rib_mm" in working.values and face)
        )
        working.given("fs_MPa", fs)
        working.given("phi", phi)
        a = min(working["As_mm2_per_m"] * fs / (MM * f), working.given("a_lim_mm", deepest * working["d_mm"]))
        working.step("a_mm", "min({As_mm2_per_m}·{fs_MPa}/(1000·{f_MPa}), {a_lim_mm})", a)
        formula = "{phi}·{f_MPa}·{a_mm}·({d_mm} − {a_mm}/2)/1000" if a else ""
        resistance = working.step("mRd_kNm_per_m", formula, steel.resistances[face, k, at] / MM, clause)
        ratio = working.step("utilisation", "{m_kNm_per_m}/{mRd_kNm_per_m}", moment / resistance)
        self._record_required(working)
        verdict = Verdict(
            ratio,
            working,
            clause,
            effects.names[effects.moment_rows[face, k, at]],
            violations=tuple(dict.fromkeys(self._violations()))[:4],
            tables=(schedule.table(steel, self.number),),
            steel=tuple(schedule.quantities(steel, self.number)),
        )
        if effects.lumped and ratio > 1:
            lumped = MM * effects.lumped[0][..., own] / steel.resistances[..., own]
            if (ratios - lumped).max() <= 1 and not verdict.violations:
                raise self._too_coarse("to tell whether its bars are enough")
        points = design.loaded.sections.points[own]
        return self._placed(verdict, subject, points, ratios.max(axis=(0, 1)), which, np.eye(2)[1 - k] * width)

    def one_way_shear(self, subject: Subject) -> Verdict:
        design, own = self.steel.design, self.zones[0].points
        ratios, effects, clause = self.steel.shear[own], design.loaded.effects, design.rules.clauses[1]
        at = int(own[which := int(ratios.round(9).argmax())])
        face, k = int(design.in_shear[0][at]), int(design.in_shear[1][at])
        working = self._start("One-way shear", face, k, at)
        width = working.given("strip_m", effects.shears.width[at], _CLIPPED)
        shear = working.given("v_kN_per_m", effects.shears.force[at], "the mean of the strip")
        links = [*self.steel.links, None][links_at(self.steel.links, len(self.steel.shear))[at]]
        if links:
            working.given("link_mm", links.bar_mm)
            working.given("link_spacing_mm", links.spacing_mm)
        if design.pull[at]:
            working.given("tension_MPa", design.pull[at], "in the slab's plane")
        found = design.shear_resistance(at, working["As_mm2_per_m"], links, design.pull[[at]])
        working.include(recorded(found.lines, 0))
        resistance = working.given("vRd_kN_per_m", max(found.force[0], 1.0) / MM, clause)
        ratio = working.step("utilisation", "{v_kN_per_m}/{vRd_kN_per_m}", shear / resistance)
        if effects.lumped and ratio > 1:
            lumped = effects.lumped[1][own] / np.maximum(effects.shears.force[own], 1e-9)
            if (ratios * (1 - lumped)).max() <= 1:
                raise self._too_coarse("to tell whether it is strong enough in shear")
        verdict = Verdict(ratio, working, clause, effects.names[effects.shears.row[at]])
        return self._placed(
            verdict, subject, design.loaded.sections.points[own], ratios, which, np.eye(2)[1 - k] * width
        )

    def deflection(self, subject: Subject) -> Verdict:
        design, (ratios, by_slab) = self.steel.design, self.steel.sagging
        (sags, materials), working, bays = by_slab[self.number], Working("Deflection"), design.loaded.bays
        sections = design.loaded.sections
        if not len(own := np.flatnonzero(sections.slab[bays.cell] == self.number)):  # it is smaller than the grid
            own = np.hypot(*(bays.points - sections.points[self.zones[0].points[0]]).T).argmin(keepdims=True)
            ratios = np.max([sag.w / sag.limit for sag in sags], axis=0)
        at = int(own[which := int(ratios[own].round(9).argmax())])
        sag = max(sags, key=lambda sag: round(float(sag.w[at] / sag.limit[at]), 9))
        working.include(materials)
        working.given("governs", sag.what)
        working.given("h_mm", design.nominal(self.zones[0])[0])
        span = "twice the cantilever" * bool(bays.overhangs[at]) if bays.supported else "the floor's least width"
        working.given("span_mm", bays.span[at], span)
        working.given("w_elastic_mm", bays.elastic["quasi"][at], "uncracked, quasi-permanent, from the supports")
        w = working.given("w_mm", max(sag.w[at], 0.0), "with the curvatures of its bay")
        limit = working.step("limit_mm", sag.formula, sag.limit[at], sag.clause)
        ratio = working.step("utilisation", "{w_mm}/{limit_mm}", w / limit)
        verdict = Verdict(ratio, working, sag.clause, design.loaded.effects.quasi_name)
        return self._placed(verdict, subject, bays.points[own], ratios[own], which)

    def _too_coarse(self, for_what: str) -> OutsideMethod:
        mesh_m = self.steel.design.loaded.effects.mesh_m
        return OutsideMethod(f"the mesh of about {mesh_m:.1f} m is too coarse {for_what}: give a smaller mesh_m")

    def _start(self, title: str, face: int, k: int, at: int) -> Working:
        design, working = self.steel.design, Working(title)
        sections, zone = design.loaded.sections, design.zones[design.owner[face, at]]
        area = float(self.steel.areas[face, k, at])
        patched = area > self.steel.bars[zone][k].mm2_per_m
        over = f"over {sections.supports[zone.support].element.label}" if zone.support >= 0 else "mesh"
        working.given("governs", f"{FACES[face]} {'patch' if patched else over}, along {'xy'[k]}")
        working.given("bar_direction_deg", sections.direction_deg, "of x, from the model's X")
        layer = "outer" if design.outer[face, self.number] == k else "inner"
        working.given("layer", layer, "the greater moment's is outer")
        design.materials(zone, working)
        working.given(
            "mesh_m", round(design.loaded.effects.mesh_m, 2), "above 0.4 m, the peaks hold an allowance for it"
        )
        if zone.ribs and zone.ribs.hollow[at]:
            for name, value in zip(("rib_mm", "rib_spacing_mm", "topping_mm"), zone.ribs, strict=False):
                working.given(name, value)
        working.given("h_mm", design.h[k, at])
        working.given("d_mm", design.d[face, k, at])
        working.given("As_mm2_per_m", area, "" if patched else schedule.extent(design, zone))
        return working

    def _record_required(self, working: Working) -> None:
        """What is enough as one mesh with no patches, and the largest bar."""
        steel, zones = self.steel, self.zones
        for mesh in (one for one in zones[:2] if one.given is None):
            own = steel.areas[mesh.face][:, mesh.points]
            for axis, bars, area in zip("xy", steel.bars[mesh], own.max(axis=1, initial=0.0).tolist(), strict=True):
                name = f"required_{FACES[mesh.face]}_{axis}_mm2_per_m"
                working.given(name, max(area, bars.mm2_per_m), "with its heaviest patch" * (area > bars.mm2_per_m))
        if any(one.given is None for one in zones):
            working.given("required_bar_mm", zones[0].bar_mm, "the largest, which sets the effective depth")

    def _violations(self) -> Iterator[str]:
        """The least steel is asked of the bars that carry a main moment, and not of those that only distribute it."""
        design, areas = self.steel.design, self.steel.areas
        greatest = design.moments[..., self.zones[0].points].max(axis=(1, 2))
        for zone in self.zones:
            h, least = design.nominal(zone)[0], design.least(zone)
            main = max(greatest[zone.face] / 3, SLIGHT_MPA * h**2 / 3)
            for k, bars in enumerate(self.steel.bars[zone]):
                what = f"the {FACES[zone.face]} steel along {'xy'[k]} is {bars.mm2_per_m:.0f} mm²/m"
                if bars.mm2_per_m < least[k] - 0.5:
                    own = zone.face, k, zone.points
                    if ((areas[own] < least[k] - 0.5) & (design.moments[own] >= main)).any():
                        yield f"{what}, below the minimum of {least[k]:.0f}"
                elif bars.mm2_per_m > _MOST_STEEL * MM * h:
                    yield f"{what}, above 4 % of the section"

    @cached_property
    def _requires(self) -> str:
        return schedule.requires(self.steel, self.number)

    @cached_property
    def _inputs(self) -> tuple[Input, ...]:
        return tuple(
            dict.fromkeys(one for inputs in dict.fromkeys(z.inputs for z in self.zones) for one in inputs.used)
        )

    def _placed(
        self, verdict: Verdict, subject: Subject, points: Array, ratios: Array, at: int, cut: Array | None = None
    ) -> Verdict:
        """At the point `at`, drawn as its `cut`, and with the inputs of the whole slab."""
        design = self.steel.design
        sections, mesh_m = design.loaded.sections, design.loaded.effects.mesh_m
        x, y = sections.in_model(points[at]).tolist()
        ends = None if cut is None else sections.in_model(points[at] + np.array([-cut, cut]) / 2)
        marks = [shapely.Point(x, y).buffer(0.25, 4).exterior if ends is None else shapely.LineString(ends)]
        if (failing := ratios > 1).any():
            outlines, table = self._failing_places(points[failing], ratios[failing])
            others = len(outlines) - 1
            where = f"the utilisation is above 1 at {table.rows[0][0]}" + f", near {table.rows[0][1]}" * bool(
                table.rows[0][1]
            )
            where += f", and in {others} more place{'s' * (others > 1)}" * bool(others)
            verdict = replace(verdict, violations=(where, *verdict.violations), tables=(*verdict.tables, table))
            marks += outlines
        return replace(
            verdict,
            outside=outside_method(subject, str(self._too_coarse("to pass a slab"))) if mesh_m > COARSEST_M else None,
            inputs=self._inputs,
            subject=replace(subject, at=(x, y)),
            plan=tuple(Shape(mark, "status") for mark in marks),
            requires=self._requires,
        )

    def _failing_places(self, points: Array, ratios: Array) -> tuple[list[shapely.Geometry], Table]:
        """The outline of each, and a table of them from the worst."""
        design, sections = self.steel.design, self.steel.design.loaded.sections
        cells = ((points - points.min(axis=0)) / _ONE_PLACE_M + 1e-6).astype(int)
        taken = np.zeros(cells.max(axis=0) + 1, bool)
        taken[tuple(cells.T)] = True
        group = ndimage.label(taken, np.ones((3, 3)))[0][tuple(cells.T)]
        order = np.argsort(-ratios.round(9), kind="stable")
        worst = order[np.sort(np.unique(group[order], return_index=True)[1])]
        gaps, near = nearest(sections.supports, range(len(sections.supports)), points[worst])
        labels = [sections.supports[i].element.label if gap < 2.0 else "" for gap, i in zip(gaps, near, strict=True)]
        rows = [
            (schedule.place(design, points[i]), label, round(float(ratios[i]), 2))
            for i, label in zip(worst, labels, strict=True)
        ]
        hulls = (shapely.multipoints(sections.in_model(points[group == group[i]])).convex_hull for i in worst)
        title, note = (
            f"Where {self.zones[0].slab.label} fails",
            "Everywhere else, this check holds with the steel as scheduled.",
        )
        note = note if len(rows) <= _MOST_PLACES else f"The worst {_MOST_PLACES} of {len(rows)} places."
        table = Table(title, ("At", "Near", "Utilisation"), tuple(rows[:_MOST_PLACES]), note)
        return [hull.buffer(0.2, 2).exterior for hull in hulls], table

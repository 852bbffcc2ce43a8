"""One support to one edition, be it a column or the end of a wall: its steel, its verdict and its remedies."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.punching import drawings, remedy
from loadpath.checks.punching.critical_section import Forces, outlines_resolved
from loadpath.checks.punching.design import BARS_MM, DEFAULT_FY_MPA, least_layout
from loadpath.checks.punching.inputs import SlabAt
from loadpath.checks.punching.layout import Layout
from loadpath.checks.punching.rules import PunchingRules
from loadpath.checks.punching.sizing import Allowed, Steel, heavier_bars, least_steel
from loadpath.checks.punching.support import Assessment, Support, assess, explain
from loadpath.checks.remedies import Remedy
from loadpath.checks.results import Input
from loadpath.checks.settings import Settings
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM

CARRYING, STANDING = "punching", "transfer_punching"  # a column under a slab, and one that stands on it
LEAST_MESH = 0.0013  # the ratio of bars that any sized face has


@dataclass(frozen=True, eq=False)
class SupportCheck:
    settings: Settings
    rules: PunchingRules
    at: SlabAt
    bare: Support  # with the bars that bending asks for
    combinations: Sequence[Sequence[str]]  # their names, for each zone
    given: Layout | None
    may_size: Callable[[], bool] = lambda: True  # asked only where the steel as it is falls short

    @cached_property
    def as_given(self) -> Assessment:
        return assess(self.rules, self.bare, self.given)

    @cached_property
    def steel(self) -> Steel:
        """What is given, with what is sized where that is not enough."""
        steel = Steel((self.given, *[None] * (len(self.bare.zones) - 1)))
        if not self.settings.sizes_steel:
            return steel
        # Steel for the ends of a blade column is wanted, but no code asks for it.
        for factor in dict.fromkeys((self.ends_factor(self.as_given), 1.0)):
            if factor * self.as_given.traces[0].utilisation <= 1 and self.as_given.utilisation <= 1:
                break
            if not self.may_size():
                break
            # A failure stands, even where the outlines leave no room to lay out steel.
            with suppress(OutsideMethod), outlines_resolved():
                sized = least_steel(self.rules, self.bare.loaded(factor), self._allowed())
                if sized.at_best is None or factor == 1:
                    return sized
        return steel

    @cached_property
    def support(self) -> Support:
        return replace(self.bare, slab=self.steel.bars.slab) if self.steel.bars else self.bare

    @cached_property
    def assessment(self) -> Assessment:
        first, *others = self.steel.layouts
        if first is self.given and not self.steel.bars and not any(others):
            return self.as_given
        return assess(self.rules, self.support, first, others)

    def ends_factor(self, assessment: Assessment) -> float:
        """On the utilisation, if only the ends of a long column carried load, each as far as that of a wall would."""
        case, length = self.bare.case, assessment.traces[0].perimeter.contour.length
        short, long = sorted(case.geometry.shape.width(angle) for angle in (0.0, math.pi / 2))
        idle = 2 * (long - 2 * short - case.slab.d_mm / MM)
        if idle < 1e-6 or not length or self.rules.counts_shape or case.wall:
            return 1.0
        return 1 / (1 - idle / max(length, case.geometry.shape.length + math.pi * case.slab.d_mm / MM))

    def holds(self, forces: Forces, d_mm: float, rho: float) -> bool:
        """Whether the concrete alone carries other forces, with these bars."""
        zones = tuple((zone, forces) for zone, _ in self.bare.zones if zone.columns == 1)
        slab = replace(self.support.slab, d_mm=d_mm, rho=rho)
        return assess(self.rules, replace(self.bare, slab=slab, zones=zones)).utilisation <= 1

    def verdict(self, title: str) -> tuple[Verdict, int]:
        """With the index of the governing combination. The caller adds the doubts."""
        assessment, support = self.assessment, self.support
        worst, (layout, *others) = assessment.worst, self.steel.layouts
        layouts = (layout if assessment.counted else None, *others)
        trace, geometry = assessment.traces[worst], support.case_of(worst).geometry
        working, index, clause = explain(assessment, support)
        violations = list(assessment.violations) if assessment.traces[0].utilisation > 1 else []
        if not trace.perimeter.contour.pieces:
            violations.append("openings and free edges leave nothing of the perimeter")
        plan, tables, requires, quantities = drawings.plan(geometry, trace), [], [self.at.requires], []
        if bars := self.steel.bars:
            requires.append(f"for punching, {self.at.face} bars of at least {bars} both ways, to 3·d from the support")
            quantities.append(remedy.added_bars(self.bare, bars, self.at.face))
            working.given("required_bar_mm", bars.bar_mm)
            working.given("required_bar_spacing_mm", bars.spacing_mm)
        if self.steel.at_best is not None:
            heaviest = f" and {self.at.face} bars of {bars} both ways" * bool(bars)
            working.given("best_utilisation", self.steel.at_best, f"with the most shear steel allowed{heaviest}")
        for i, layout in enumerate(layouts):
            if layout is None:
                continue
            case, zone = support.case_of(i), support.zones[i][0]
            where = f" {zone.place}" * bool(i)
            plan += drawings.steel_plan(case.geometry, layout, assessment.traces[i])
            tables.append(drawings.schedule("Shear reinforcement" + where, case.geometry, layout, case.slab.d_mm))
            quantities.append(remedy.quantity(layout, case.slab, zone.columns))
            if layout is not self.given:
                requires.append(remedy.in_words(layout) + f",{where}" * bool(i))
                for key, value in remedy.layout_keys(layout).items():
                    working.given(f"required_{zone.name + '_' if i else ''}{key}", value)
        verdict = Verdict(
            assessment.utilisation,
            working,
            clause,
            self.combinations[worst][index],
            inputs=(Input("h_mm", self.at.data.h_mm, "model"), *self.at.used),
            violations=tuple(violations),
            plan=tuple(plan),
            sketches=(drawings.sketch(title, geometry, trace, layouts[worst]),),
            tables=tuple(tables),
            requires="; ".join(filter(None, requires)),
            steel=tuple(quantities) if self.settings.checks_bending else (),
        )
        return verdict, index

    def shear_steel(self, title: str, verdict: Verdict) -> Iterator[Remedy]:
        """The layout that would mend a failure, if there is one."""
        inputs = self.at.inputs
        if self.settings.sizes_steel and self.may_size() and not self.given and inputs.get("punching_steel") != "none":
            return  # sizing has tried
        kinds = [kind for kind in BARS_MM if kind == inputs.get("punching_steel")] or list(BARS_MM)
        fy_MPa = inputs.get("punching_fy_MPa") or DEFAULT_FY_MPA
        perimeter = tuple(shape for shape in verdict.plan if shape.role == "status")
        with suppress(OutsideMethod), outlines_resolved():
            if layout := least_layout(self.rules, self.support, self.assessment, kinds, fy_MPa):
                yield remedy.shear_steel(self.rules, self.support, layout, title, perimeter)

    def _allowed(self) -> Allowed:
        kind, fy_MPa = map(self.at.inputs.get, ("punching_steel", "punching_fy_MPa"))
        free = self.at.free_bar() if "rho_percent" in self.rules.reads else None
        bars = list(heavier_bars(self.at.data, *free)) if free else []
        return Allowed(bars, [one for one in BARS_MM if kind in (one, None)], fy_MPa or DEFAULT_FY_MPA, self.given)


def holds_uplift(check: SupportCheck, other_face: Callable[[], SlabAt], uplift: Forces) -> bool:
    """Whether bars were sized at the other face too, and the least of them are enough for the uplift."""
    if not check.settings.sizes_steel or (at := other_face()).bars is None:
        return False
    return check.holds(uplift, min(check.support.slab.d_mm, at.data.d_mm), min(at.data.rho, LEAST_MESH))

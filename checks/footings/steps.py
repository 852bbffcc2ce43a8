"""Footings at different levels: the upper one loads the lower, and is undermined by it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import shapely

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.footing import worst_of
from loadpath.checks.footings.rules import BaseStepCheck
from loadpath.checks.footings.situation import Situation, case_of
from loadpath.checks.footings.whole import WholeFooting
from loadpath.checks.runner import Case
from loadpath.checks.verdicts import Verdict
from loadpath.geometry.elements import Footing

_FLATTEST = 0.05  # rise over distance; a step between bases that is flatter than this passes on any soil
_LEAST_M = 0.1  # bases that differ by less are on one level
_TOUCHING_M = 0.02
_USUAL_STEP_M = 0.6  # the highest step that a stepped strip is built with


def step_cases(
    check: BaseStepCheck, footings: Sequence[Sequence[Situation]], wholes: Sequence[WholeFooting]
) -> Iterator[Case]:
    """For each footing, towards the one that lies most steeply below it. That may be a pile cap."""
    tree, lowest = shapely.STRtree([x.element.base for x in wholes]), min(x.element.z_min for x in wholes)
    for boreholes in footings:
        own, footing = boreholes[0].element, boreholes[0].footing
        if not footing.loads or own.z_min - lowest <= _LEAST_M:
            continue
        near = (wholes[i] for i in sorted(tree.query(own.base, "dwithin", (own.z_min - lowest) / _FLATTEST)))
        free, joined = [], []
        for lower in near:
            rise, apart = own.z_min - lower.element.z_min, own.base.distance(lower.element.base)
            if rise <= max(_LEAST_M, _FLATTEST * apart):
                continue
            if footing.options.seismic_intensity or not _is_joined(own, lower):
                free.append((rise, apart, lower.element))
            elif rise > _USUAL_STEP_M + _TOUCHING_M:
                joined.append((rise, lower.element))
        tries = [partial(_refuse, rise, other) for rise, other in joined[:1]]
        related = [other.id for _, other in joined[:1]]
        if free:
            rise, apart, other = min(free, key=lambda step: round(step[1] / step[0], 6))
            tries.append(partial(_step_down, check, rise, apart))
            related.insert(0, other.id)
        if tries:
            yield case_of("base_step", partial(_worst, tries), boreholes, related=tuple(related))


def _is_joined(upper: Footing, lower: WholeFooting) -> bool:
    """Whether concrete rises from the lower base to the upper one, as in a stepped strip, a pit or a ground beam."""
    risers = (lower.element, *lower.carried)
    return any(x.z_max >= upper.z_min - _TOUCHING_M and x.plan.distance(upper.base) <= _TOUCHING_M for x in risers)


def _worst(tries: Sequence[partial[Verdict]], situation: Situation) -> Verdict:
    return worst_of(partial(attempt, situation) for attempt in tries)


def _refuse(rise_m: float, lower: Footing, _: Situation) -> Verdict:
    raise OutsideMethod(
        f"it is joined to {lower.label}, {rise_m:.2f} m lower, and the earth pressure on that step is not checked"
    )


def _step_down(check: BaseStepCheck, rise_m: float, apart_m: float, situation: Situation) -> Verdict:
    """The weakest layer between the two levels has to hold the step."""
    footing = situation.footing
    between = footing.ground.between(footing.depth_m, footing.depth_m + rise_m)
    return worst_of(partial(check, replace(footing, depth_m=part.top), rise_m, apart_m) for part in between)

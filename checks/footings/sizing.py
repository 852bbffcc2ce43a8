"""The smallest plan of a footing that passes."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial

from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.footing import LoadedFooting
from loadpath.checks.footings.rules import FootingCheck, FootingRules, SettlementRules
from loadpath.checks.footings.situation import Situation
from loadpath.checks.ground.stress import centre_factor
from loadpath.checks.remedies import Change, Remedy, least
from loadpath.checks.runner import Case
from loadpath.checks.verdicts import Fix, Verdict, worst
from loadpath.geometry.footprint import Footprint

STEP_M = 0.05
MOST_GROWTH_M = 12.8
STRENGTH = ("bearing", "weak_layer", "capacity", "footing_sliding", "uplift", "seismic")  # a larger plan cures these
_MOST_STEPS = round(MOST_GROWTH_M / STEP_M)
_USUAL_STEPS = 8  # where the search starts
_HOPELESS = Fix(f"no plan up to {MOST_GROWTH_M:g} m wider passes: deepen the base or improve the ground")

Fails = Callable[[LoadedFooting], bool]


class Enlargement:
    """One plan for all the failures of a footing, with its neighbours left as they are."""

    def __init__(
        self,
        rules: FootingRules,
        situations: Sequence[Situation],
        cases: Sequence[Case],
        allowed_mm: Mapping[str, float],
    ) -> None:
        """`cases` are all the footing has. `allowed_mm` says how far it may settle, by the check that limits it."""
        self._situations, self._cases = situations, cases
        self._strength = tuple(name for name in STRENGTH if name in rules.checks)
        self._tests: dict[str, Fails] = {name: partial(_too_weak, rules.check(name)) for name in self._strength}
        if settling := rules.settlement:
            self._tests |= {name: partial(_settles_more, settling, limit) for name, limit in allowed_mm.items()}
        self._changes: dict[tuple[str, ...], Change[int]] = {}

    def remedies(self, check: str, verdict: Verdict) -> Iterator[Remedy]:
        """Where no plan cures the settlement, the other checks may still be told theirs."""
        for names in dict.fromkeys([tuple(self._tests), self._strength]):
            if check in names and not verdict.fix:
                if names not in self._changes:
                    self._changes[names] = self._change(names)
                yield Remedy([self._changes[names]], hopeless=_HOPELESS)

    def _change(self, names: Sequence[str]) -> Change[int]:
        """Grown evenly to a round width at which those of these checks that fail pass, and no other one fails."""
        base = self._situations[0].footing.base
        failed = {case.subject.check for case in self._cases if case.subject.check in names and _fails_as_built(case)}
        failing = [self._tests[name] for name in names if name in failed]
        others = [self._tests[name] for name in names if name not in failed]
        rounding = 0.0 if base.shape == "polygon" else math.floor(base.width / STEP_M + 1e-4) * STEP_M - base.width

        @cache
        def grown(steps: int) -> list[LoadedFooting]:
            margin = (rounding + steps * STEP_M) / 2
            return [widened(x.footing, margin, x.embedment.weight.rim_kPa) for x in self._situations]

        @cache
        def cured(steps: int) -> float:
            return math.inf if _any_fails(failing, grown(steps), if_refused=True) else 0.0

        @cache
        def cured_and_sound(steps: int) -> float:
            return math.inf if cured(steps) or _any_fails(others, grown(steps), if_refused=False) else 0.0

        # The others seldom start to fail on a larger plan, and a slip circle among them is slow, so they come last.
        first = least(cured, 1, _MOST_STEPS, _USUAL_STEPS)
        steps = range(first, _MOST_STEPS + 1) if first else range(0)
        return Change(steps, cured_and_sound, lambda step: Fix(_in_words(base, grown(step)[0].base)))


def widened(footing: LoadedFooting, margin_m: float, rim_kPa: float) -> LoadedFooting:
    """With every edge moved out, under the same structure and beside the same neighbours."""
    base = footing.base.grown(margin_m)
    more, water = base.area - footing.base.area, footing.ground.water_kPa(footing.depth_m)
    dx, dy = (old - new for old, new in zip(footing.base.centre, base.centre, strict=True))
    loads = tuple(
        replace(
            load,
            G_kN=load.G_kN + rim_kPa * more,
            U_kN=water * base.area,
            moment_kNm=(load.moment_kNm[0] + load.N_kN * dx, load.moment_kNm[1] + load.N_kN * dy),
        )
        for load in footing.loads
    )
    wider = replace(footing, base=base, loads=loads)
    if footing.stress is None:
        return wider
    own = max(wider.net_pressure_kPa(wider.settling_load), 0.0) * centre_factor(base, footing.stress.z_m)
    return replace(wider, stress=replace(footing.stress, own_kPa=own))


def _fails_as_built(case: Case) -> bool:
    try:
        verdict = worst(partial(case.check, situation) for situation in case.situations)
    except OutsideMethod:
        return False
    return verdict is not None and verdict.fails


def _too_weak(check: FootingCheck, footing: LoadedFooting) -> bool:
    verdict = check(footing)
    return verdict is not None and verdict.fails


def _settles_more(rules: SettlementRules, limit_mm: float, footing: LoadedFooting) -> bool:
    return footing.stress is not None and rules.settle(footing, footing.stress).s_mm > limit_mm


def _any_fails(tests: Sequence[Fails], boreholes: Sequence[LoadedFooting], if_refused: bool) -> bool:
    def fails(test: Fails, footing: LoadedFooting) -> bool:
        try:
            return test(footing)
        except Unstable:
            return True
        except OutsideMethod:
            return if_refused

    return any(fails(test, footing) for test in tests for footing in boreholes)


def _in_words(old: Footprint, new: Footprint) -> str:
    if old.shape == "strip":
        return f"widen the strip to {new.b:.2f} m"
    if old.shape == "rectangle":
        return f"enlarge the base to {new.b:.2f} × {math.ceil(100 * new.length - 0.01) / 100:.2f} m"
    if old.shape == "circle":
        return f"enlarge the base to {new.area:.2f} m², a diameter of {math.ceil(200 * new.radius - 0.5) / 100:.2f} m"
    return f"move every edge of the base out by {old.outline.boundary.distance(new.outline.boundary):.3f} m"

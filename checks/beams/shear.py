"""The shear of a whole beam: its zones of stirrups and bent-up bars, and the least stirrups that would do."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from dataclasses import dataclass, replace
from functools import cached_property

from loadpath.checks.beams.doubts import BEAM_STIRRUPS
from loadpath.checks.beams.links import closer
from loadpath.checks.beams.rules import BeamRules, BentBars, DeepRules, Stirrups, Web
from loadpath.checks.beams.spans import Peak, Shears
from loadpath.checks.reinforcement.limits import SLACK_MM, all_of, utilisation
from loadpath.checks.reinforcement.steels import Steel
from loadpath.checks.verdicts import Fix, Verdict
from loadpath.checks.working import MM, Working

BARS_MM = (6.0, 8.0, 10.0, 12.0, 14.0, 16.0)
_SPACINGS_MM = range(50, 501, 10)
_ROOMY_MM = 100  # a larger bar is preferred to stirrups closer than this
_LEG_PITCH_MM = 350.0  # the widest web for each two legs
_CLOSEST_LEGS_MM = 75  # of the web's width for each leg
_LENGTH_STEP_MM = 50


@dataclass(frozen=True)
class Reinforcement:
    """What is known of a beam's transverse steel. Without a spacing, the rest guides the design."""

    legs: int | None = None
    bar_mm: float | None = None
    spacing_mm: float | None = None
    mid_spacing_mm: float | None = None  # in the middle half of each span
    bent: BentBars | None = None


def usual_legs(b_mm: float) -> int:
    return 2 * math.ceil((b_mm - SLACK_MM) / _LEG_PITCH_MM)


class InShear:
    """One section under the shears of a beam. `opening` holds the web's values."""

    def __init__(self, rules: BeamRules, web: Web, opening: Working, shears: Shears) -> None:
        self.rules, self.web, self.opening, self.shears = rules, web, opening, shears
        peak = shears.beyond(0.0)
        assert peak is not None, "a beam with no clear span has no shear to check"
        self.peak = peak
        self._checked: dict[object, Verdict] = {}

    def verdict(self, given: Reinforcement, main: Steel) -> Verdict:
        """`main` is the steel that bars would be bent up from. Ask only once: it adds to the workings that are kept."""
        web, stirrups = self.web, None
        if given.bar_mm and given.spacing_mm:
            stirrups = Stirrups(given.legs or 2, given.bar_mm, given.spacing_mm)
            verdict = self.worst_zone(stirrups, given)
            if not verdict.fails:
                return verdict
        crushing = self.check(self.peak)
        if stirrups is None:
            what = "no stirrups are given, so the ratio is that of the web's crushing alone"
            verdict = replace(crushing, doubts=(BEAM_STIRRUPS.doubt(what=what),))
        if crushing.fails:
            width = verdict.working.given("required_b_mm", math.ceil(web.b_mm * utilisation(crushing) / 10) * 10)
            depth = math.ceil((web.h_mm + web.h0_mm * (utilisation(crushing) - 1)) / 10) * 10
            sizes = f"widen it to {width} mm, deepen it to {verdict.working.given('required_h_mm', depth)} mm"
            fix = f"the web crushes whatever its stirrups: {sizes}, or raise the grade"
        else:
            fix = self.propose_stirrups(verdict.working, given)
            if stirrups and not (verdict.violations or given.mid_spacing_mm):
                fix += self.propose_bent_bars(verdict.working, stirrups, main)
        return replace(verdict, fix=Fix(fix))

    def required(self, given: Reinforcement) -> Reinforcement | None:
        """The least stirrups, at the supports and in the middle of the spans."""
        if (close := self.least(self.peak, given)) is None:
            return None
        middle = None if self.shears.uniform else self._middle
        wide = middle and self.widest(middle, close.legs, close.bar_mm, midspan=True)
        return Reinforcement(*close, wide.spacing_mm if wide and wide.spacing_mm > close.spacing_mm else None)

    @cached_property
    def _middle(self) -> Peak | None:
        return self.shears.in_middle_halves()

    def check(
        self, peak: Peak, stirrups: Stirrups | None = None, midspan: bool = False, bent: BentBars | None = None
    ) -> Verdict:
        if (key := (peak, stirrups, midspan, bent)) not in self._checked:
            opening, web, more = self.opening, self.web, self.rules.bending
            working = Working("", opening.steps[:], opening.values.copy(), opening.unverified[:], opening.warnings[:])
            working.given("Q_kN", peak.Q_kN, "in the middle half of a span" if midspan else "")
            parts = [self.rules.crushing(working, web)]
            if more and peak.T_kNm:
                working.given("T_kNm", peak.T_kNm, "the largest in this zone, taken to act with its largest shear")
                parts.append(more.torsion.crushing(working, web))
            if stirrups:
                parts.append(self.rules.shear(working, web, stirrups, midspan, bent))
                if more and peak.T_kNm:
                    parts.append(more.torsion.stirrups(working, web, stirrups))
                if more and web.deep:
                    parts += _as_deep(working, more.deep, web, stirrups, twisted=bool(peak.T_kNm))
            found = all_of(*parts)
            self._checked[key] = Verdict(
                found.utilisation, working, found.clause, peak.combination, violations=found.violations
            )
        return self._checked[key]

    def worst_zone(self, stirrups: Stirrups, given: Reinforcement) -> Verdict:
        shears, peak = self.shears, self.peak
        zones = {"supports": self.check(peak, stirrups, bent=given.bent)}
        reach = given.bent.length_mm / MM if given.bent else 0.0
        if given.bent and (beyond := shears.beyond(reach)):
            zones["beyond_bent_bars"] = self.check(beyond, stirrups)
        if given.mid_spacing_mm and (middle := self._middle):
            wider = stirrups._replace(spacing_mm=given.mid_spacing_mm)
            zones["midspan"] = self.check(middle, wider, midspan=True, bent=given.bent)
            if given.bent and (beyond := shears.in_middle_halves(reach)):
                zones["midspan_beyond_bent_bars"] = self.check(beyond, wider, midspan=True)
        governs = max(zones, key=lambda name: zones[name].severity)
        if len(zones) == 1:
            return zones[governs]
        working, violations = zones[governs].working, []
        working.given("governs", governs.replace("_", " "))
        for name, zone in zones.items():
            working.given(f"{name}_utilisation", utilisation(zone))
            working.include(Working(unverified=zone.working.unverified, warnings=zone.working.warnings))
            violations += [f"{name.replace('_', ' ')}: {text}" for text in zone.violations]
        return replace(zones[governs], utilisation=max(map(utilisation, zones.values())), violations=tuple(violations))

    def widest(self, peak: Peak, legs: int, bar_mm: float, midspan: bool = False) -> Stirrups | None:
        """Each trial gives the limit on the spacing, and its ratio points at the spacing that strength needs."""
        holds, fails = -1, len(_SPACINGS_MM)
        trial = max(bisect_right(_SPACINGS_MM, 0.75 * self.web.h0_mm) - 1, 0)
        while fails - holds > 1:
            verdict = self.check(peak, Stirrups(legs, bar_mm, _SPACINGS_MM[trial]), midspan)
            holds, fails = (holds, trial) if verdict.fails else (trial, fails)
            fails = min(fails, bisect_right(_SPACINGS_MM, verdict.working["spacing_limit_mm"] + SLACK_MM))
            guess = bisect_right(_SPACINGS_MM, _SPACINGS_MM[trial] / max(utilisation(verdict), 0.1)) - 1
            trial = min(max(guess, holds + 1), fails - 1)
        return Stirrups(legs, bar_mm, _SPACINGS_MM[holds]) if holds >= 0 else None

    def least(self, peak: Peak, given: Reinforcement) -> Stirrups | None:
        """The thinnest bar, from the given one up, whose stirrups are not crowded; more legs where none is."""
        fewest = given.legs or (2 if given.bar_mm else usual_legs(self.web.b_mm))
        bars = sorted({given.bar_mm or BARS_MM[0], *(bar for bar in BARS_MM if bar > (given.bar_mm or 0))})
        best = None
        most = max(fewest, int(self.web.b_mm / _CLOSEST_LEGS_MM))
        for legs in (*range(fewest, most + 1, 2), *[most] * ((most - fewest) % 2)):
            for bar_mm in () if best and (legs - fewest) % 2 else bars:  # a single extra leg is the last resort
                if stirrups := self.widest(peak, legs, bar_mm):
                    limit = self.check(peak, stirrups).working["spacing_limit_mm"]
                    if stirrups.spacing_mm >= _ROOMY_MM or stirrups.spacing_mm + _SPACINGS_MM.step > limit:
                        return stirrups
                    best = stirrups if best is None or stirrups.spacing_mm > best.spacing_mm else best
                elif self.check(peak).fails:
                    return None
        return best

    def propose_stirrups(self, working: Working, given: Reinforcement) -> str:
        """Where none are given, the working of those required is added as their proof."""
        if not ((found := self.required(given)) and found.legs and found.bar_mm and found.spacing_mm):
            return f"no stirrups {_SPACINGS_MM[0]} mm or more apart will do: enlarge the section"
        required = Stirrups(found.legs, found.bar_mm, found.spacing_mm)
        if "Qu_kN" not in working.values:
            proof = self.check(self.peak, required).working
            working.steps += proof.steps[len(working.steps) :]
            working.values.update(proof.values)
            working.unverified = proof.unverified
        working.given("required_stirrup_mm", required.bar_mm)
        working.given("required_stirrup_legs", required.legs)
        working.given("required_stirrup_spacing_mm", required.spacing_mm)
        text = f"stirrups required: {required}"
        if found.mid_spacing_mm:
            working.given("required_stirrup_mid_spacing_mm", found.mid_spacing_mm)
            text += f", and at {found.mid_spacing_mm:g} mm in the middle half of each span"
        elif given.mid_spacing_mm:
            working.given("required_stirrup_mid_spacing_mm", required.spacing_mm)
            text += ", all along the beam"
        return text

    def propose_bent_bars(self, working: Working, stirrups: Stirrups, steel: Steel) -> str:
        """Keep the stirrups, and bend bars up wherever the shear exceeds what they and the concrete carry."""
        shears, peak = self.shears, self.peak
        carried = self.check(peak, stirrups).working["Qu_kN"]
        if self.rules.bent_bars_for is None or peak.Q_kN <= carried:
            return ""

        def enough(length_mm: int) -> bool:
            beyond = shears.beyond(length_mm / MM)
            return beyond is None or beyond.Q_kN <= carried

        longest = math.ceil(max(span.length for span in shears.spans) * MM)
        lengths = range(_LENGTH_STEP_MM, longest + _LENGTH_STEP_MM, _LENGTH_STEP_MM)
        if (index := bisect_left(lengths, True, key=enough)) == len(lengths):
            return ""
        area, angle = self.rules.bent_bars_for(working, self.web, peak.Q_kN - carried, steel)
        area = working.given("required_bent_mm2", math.ceil(area))
        working.given("required_bent_angle_deg", angle)
        length = working.given("required_bent_length_mm", lengths[index])
        return (
            f"; or keep the stirrups, and bend up layers of {area} mm² of {steel.name} at {angle:g}° "
            f"over {length} mm from each support"
        )


def _as_deep(working: Working, rules: DeepRules, web: Web, stirrups: Stirrups, twisted: bool) -> list[Verdict]:
    """The stirrups as the upright bars of a deep beam's mesh. Under a torque, their truss is checked already."""
    per_mm, pitch = rules.mesh(web.b_mm, web.h0_mm)
    limit = Verdict(
        0.0, working, violations=closer(working, stirrups, min(pitch, stirrups.area_mm2 / per_mm), rules.clause)
    )
    return [limit, rules.stirrups(working, web, stirrups)] if rules.stirrups and not twisted else [limit]

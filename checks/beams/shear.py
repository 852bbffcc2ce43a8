"""The shear of a whole beam: its zones of stirrups and bent-up bars, and the least stirrups that would do."""

from __future__ import annotations

import math
from bisect import bisect_left
from dataclasses import dataclass, replace

from loadpath.checks.beams.doubts import BEAM_STIRRUPS, DEEP_OR_CURVED_BEAM
from loadpath.checks.beams.rules import BeamRules, BentBars, Stirrups, Web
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


def check_shear(
    rules: BeamRules, web: Web, opening: Working, shears: Shears, given: Reinforcement, main: Steel
) -> Verdict:
    """`opening` holds the web's values, and `main` is the steel that bars would be bent up from."""
    beam, peak = _Beam(rules, web, opening), shears.beyond(0.0)
    assert peak is not None, "a beam with no clear span has no shear to check"
    crushing, fix, doubts = beam.check(peak), "", []
    if given.bar_mm and given.spacing_mm:
        stirrups = Stirrups(given.legs or 2, given.bar_mm, given.spacing_mm)
        verdict = beam.worst_zone(shears, peak, stirrups, given)
    else:
        stirrups, verdict = None, crushing
        what = "no stirrups are given, so the ratio is that of the web's crushing alone"
        doubts.append(BEAM_STIRRUPS.doubt(what=what))

    if crushing.fails:
        width = verdict.working.given("required_b_mm", math.ceil(web.b_mm * utilisation(crushing) / 10) * 10)
        depth = math.ceil((web.h_mm + web.h0_mm * (utilisation(crushing) - 1)) / 10) * 10
        sizes = f"widen it to {width} mm, deepen it to {verdict.working.given('required_h_mm', depth)} mm"
        fix = f"the web crushes whatever its stirrups: {sizes}, or raise the grade"
    elif stirrups is None or verdict.fails:
        fix = beam.propose_stirrups(verdict.working, shears, peak, given)
        if stirrups and not (verdict.violations or given.mid_spacing_mm):
            fix += beam.propose_bent_bars(verdict.working, shears, peak, stirrups, main)
    if any(all(span.held) and span.length * MM < 2 * web.h_mm - SLACK_MM for span in shears.spans):
        what = "a span is shorter than twice the depth, and is not checked as a deep beam"
        doubts.append(DEEP_OR_CURVED_BEAM.doubt(what=what))
    return replace(verdict, doubts=tuple(doubts), fix=Fix(fix) if fix else None)


@dataclass(frozen=True)
class _Beam:
    rules: BeamRules
    web: Web
    opening: Working

    def check(
        self, peak: Peak, stirrups: Stirrups | None = None, midspan: bool = False, bent: BentBars | None = None
    ) -> Verdict:
        working = Working()
        working.include(self.opening)
        working.given("Q_kN", peak.Q_kN, "in the middle half of a span" if midspan else "")
        verdict = self.rules.crushing(working, self.web)
        if stirrups:
            verdict = all_of(verdict, self.rules.shear(working, self.web, stirrups, midspan, bent))
        return replace(verdict, combination=peak.combination)

    def worst_zone(self, shears: Shears, peak: Peak, stirrups: Stirrups, given: Reinforcement) -> Verdict:
        zones = {"supports": self.check(peak, stirrups, bent=given.bent)}
        reach = given.bent.length_mm / MM if given.bent else 0.0
        if given.bent and (beyond := shears.beyond(reach)):
            zones["beyond_bent_bars"] = self.check(beyond, stirrups)
        if given.mid_spacing_mm and (middle := shears.in_middle_halves()):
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
        def fails(spacing: int) -> bool:
            return self.check(peak, Stirrups(legs, bar_mm, spacing), midspan).fails

        count = bisect_left(_SPACINGS_MM, True, key=fails)
        return Stirrups(legs, bar_mm, _SPACINGS_MM[count - 1]) if count else None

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
        return best

    def propose_stirrups(self, working: Working, shears: Shears, peak: Peak, given: Reinforcement) -> str:
        """Where none are given, the working of those required is added as their proof."""
        if (required := self.least(peak, given)) is None:
            return f"no stirrups {_SPACINGS_MM[0]} mm or more apart will do: enlarge the section"
        if "Qu_kN" not in working.values:
            proof = self.check(peak, required).working
            working.steps += proof.steps[len(working.steps) :]
            working.values.update(proof.values)
            working.unverified = proof.unverified
        working.given("required_stirrup_mm", required.bar_mm)
        working.given("required_stirrup_legs", required.legs)
        working.given("required_stirrup_spacing_mm", required.spacing_mm)
        text = f"stirrups required: {required}"
        middle = None if shears.uniform else shears.in_middle_halves()
        wider = self.widest(middle, required.legs, required.bar_mm, midspan=True) if middle else None
        if wider and (wider.spacing_mm > required.spacing_mm or given.mid_spacing_mm):
            working.given("required_stirrup_mid_spacing_mm", wider.spacing_mm)
            text += f", and at {wider.spacing_mm:g} mm in the middle half of each span"
        elif given.mid_spacing_mm:
            working.given("required_stirrup_mid_spacing_mm", required.spacing_mm)
            text += ", all along the beam"
        return text

    def propose_bent_bars(self, working: Working, shears: Shears, peak: Peak, stirrups: Stirrups, steel: Steel) -> str:
        """Keep the stirrups, and bend bars up wherever the shear exceeds what they and the concrete carry."""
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

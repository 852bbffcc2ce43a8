"""The shear of a whole beam: its zones of stirrups and bent-up bars, and the least stirrups that would do."""

from __future__ import annotations

import math
from bisect import bisect_left
from dataclasses import dataclass

from loadpath.checks.members.member import SLACK_MM, BentBars, Code, Outcome, Stirrups, Web
from loadpath.checks.members.spans import Peak, Shears
from loadpath.checks.members.steels import Steel
from loadpath.checks.working import MM, Working

BARS_MM = (6.0, 8.0, 10.0, 12.0, 14.0, 16.0)
_SPACINGS_MM = range(50, 501, 10)
_ROOMY_MM = 100  # a larger bar is preferred to stirrups closer than this
_LEG_PITCH_MM = 350.0  # the widest web for each two legs
_LENGTH_STEP_MM = 50


@dataclass(frozen=True)
class Reinforcement:
    """What is known of a beam's transverse steel. Without a spacing, the rest guides the design."""

    legs: int | None = None
    bar_mm: float | None = None
    spacing_mm: float | None = None
    mid_spacing_mm: float | None = None  # in the middle half of each span
    bent: BentBars | None = None


def check_beam(code: Code, web: Web, opening: Working, shears: Shears, given: Reinforcement, main: Steel) -> Outcome:
    """`opening` holds the web's values, and `main` is the steel that bars would be bent up from."""
    beam, peak = _Beam(code, web, opening), shears.beyond(0.0)
    assert peak is not None, "a beam with no clear span has no shear to check"
    crushed = beam.check(peak)
    if given.bar_mm and given.spacing_mm:
        stirrups = Stirrups(given.legs or 2, given.bar_mm, given.spacing_mm)
        outcome = beam.worst_zone(shears, peak, stirrups, given)
    else:
        stirrups, outcome = None, crushed

    if crushed.utilisation > 1:
        width = outcome.working.given("required_b_mm", math.ceil(web.b_mm * crushed.utilisation / 10) * 10)
        outcome.fix = f"the web crushes whatever its stirrups: widen it to {width} mm, deepen it, or raise the grade"
    elif stirrups is None or not _holds(outcome):
        beam.propose(outcome, shears, peak, given)
        if stirrups and code.bent_bars_for:
            beam.propose_bent_bars(outcome, shears, peak, stirrups, given, main)
    if stirrups is None:
        outcome.doubts.append("no stirrups are given, so the ratio is that of the web's crushing alone")
    if any(all(span.held) and span.length * MM < 2 * web.h_mm - SLACK_MM for span in shears.spans):
        outcome.doubts.append("a span is shorter than twice the depth: check it as a deep beam")
    return outcome


def _holds(outcome: Outcome) -> bool:
    return outcome.utilisation <= 1 and not outcome.violations


@dataclass(frozen=True)
class _Beam:
    code: Code
    web: Web
    opening: Working

    def check(
        self, peak: Peak, stirrups: Stirrups | None = None, midspan: bool = False, bent: BentBars | None = None
    ) -> Outcome:
        outcome = Outcome(Working(), combination=peak.combination)
        outcome.working.include(self.opening)
        outcome.working.given("Q_kN", peak.Q_kN, "in the middle half of a span" if midspan else "")
        self.code.crushing(outcome, self.web)
        if stirrups:
            self.code.shear(outcome, self.web, stirrups, midspan, bent)
        return outcome

    def worst_zone(self, shears: Shears, peak: Peak, stirrups: Stirrups, given: Reinforcement) -> Outcome:
        zones = {"supports": self.check(peak, stirrups, bent=given.bent)}
        reach = given.bent.length_mm / MM if given.bent else 0.0
        if given.bent and (beyond := shears.beyond(reach)):
            zones["beyond_bent_bars"] = self.check(beyond, stirrups)
        if given.mid_spacing_mm and (middle := shears.in_middle_halves()):
            wider = stirrups._replace(spacing_mm=given.mid_spacing_mm)
            zones["midspan"] = self.check(middle, wider, True, given.bent)
            if given.bent and (beyond := shears.in_middle_halves(reach)):
                zones["midspan_beyond_bent_bars"] = self.check(beyond, wider, True)
        worst = max(zones.values(), key=lambda zone: (not _holds(zone), round(zone.utilisation, 9)))
        if len(zones) > 1:
            worst.violations = [
                f"{name.replace('_', ' ')}: {text}" for name, zone in zones.items() for text in zone.violations
            ]
            worst.working.given("governs", next(name for name in zones if zones[name] is worst).replace("_", " "))
            for name, zone in zones.items():
                worst.working.given(f"{name}_utilisation", zone.utilisation)
                for text in zone.working.warnings:
                    worst.working.warn(text)
                for what in zone.working.unverified:
                    worst.working.recalled(what)
            worst.utilisation = max(zone.utilisation for zone in zones.values())
        return worst

    def widest(self, peak: Peak, legs: int, bar_mm: float, midspan: bool = False) -> Stirrups | None:
        def fails(spacing: int) -> bool:
            return not _holds(self.check(peak, Stirrups(legs, bar_mm, spacing), midspan))

        count = bisect_left(_SPACINGS_MM, True, key=fails)
        return Stirrups(legs, bar_mm, _SPACINGS_MM[count - 1]) if count else None

    def least(self, peak: Peak, given: Reinforcement) -> Stirrups | None:
        """The thinnest bar, from the given one up, whose stirrups are not crowded; more legs where none is."""
        fewest = given.legs or (2 if given.bar_mm else 2 * math.ceil((self.web.b_mm - SLACK_MM) / _LEG_PITCH_MM))
        bars = sorted({given.bar_mm or BARS_MM[0], *(bar for bar in BARS_MM if bar > (given.bar_mm or 0))})
        best = None
        for legs in range(fewest, max(fewest, int(self.web.b_mm / 75)) + 1, 2):
            for bar_mm in bars:
                if found := self.widest(peak, legs, bar_mm):
                    limit = self.check(peak, found).working["spacing_limit_mm"]
                    if found.spacing_mm >= _ROOMY_MM or found.spacing_mm + _SPACINGS_MM.step > limit:
                        return found
                    best = found if best is None or found.spacing_mm > best.spacing_mm else best
        return best

    def propose(self, outcome: Outcome, shears: Shears, peak: Peak, given: Reinforcement) -> None:
        working, found = outcome.working, self.least(peak, given)
        if found is None:
            outcome.fix = f"no stirrups {_SPACINGS_MM[0]} mm or more apart will do: enlarge the section"
            return
        proof = self.check(peak, found)
        if "Qu_kN" not in working.values:
            working.steps += proof.working.steps[len(working.steps) :]
            working.values.update(proof.working.values)
            working.unverified = proof.working.unverified
        working.given("required_stirrup_mm", found.bar_mm)
        working.given("required_stirrup_legs", found.legs)
        working.given("required_stirrup_spacing_mm", found.spacing_mm)
        outcome.fix = f"stirrups required: {found}"
        middle = None if shears.uniform else shears.in_middle_halves()
        wider = self.widest(middle, found.legs, found.bar_mm, True) if middle else None
        if wider and (wider.spacing_mm > found.spacing_mm or given.mid_spacing_mm):
            working.given("required_stirrup_mid_spacing_mm", wider.spacing_mm)
            outcome.fix += f", and at {wider.spacing_mm:g} mm in the middle half of each span"
        elif given.mid_spacing_mm:
            working.given("required_stirrup_mid_spacing_mm", found.spacing_mm)
            outcome.fix += ", all along the beam"

    def propose_bent_bars(
        self, outcome: Outcome, shears: Shears, peak: Peak, stirrups: Stirrups, given: Reinforcement, steel: Steel
    ) -> None:
        """Keep the stirrups, and bend bars up wherever the shear exceeds what they and the concrete carry."""
        assert self.code.bent_bars_for is not None
        working, carried = outcome.working, self.check(peak, stirrups).working["Qu_kN"]
        if outcome.violations or peak.Q_kN <= carried or given.mid_spacing_mm:
            return

        def enough(length_mm: int) -> bool:
            beyond = shears.beyond(length_mm / MM)
            return beyond is None or beyond.Q_kN <= carried

        longest = math.ceil(max(span.length for span in shears.spans) * MM)
        lengths = range(_LENGTH_STEP_MM, longest + _LENGTH_STEP_MM, _LENGTH_STEP_MM)
        if (index := bisect_left(lengths, True, key=enough)) == len(lengths):
            return
        area, angle = self.code.bent_bars_for(working, self.web, peak.Q_kN - carried, steel)
        area = working.given("required_bent_mm2", math.ceil(area))
        working.given("required_bent_angle_deg", angle)
        length = working.given("required_bent_length_mm", lengths[index])
        outcome.fix += (
            f"; or keep the stirrups, and bend up layers of {area} mm² of {steel.name} at {angle:g}° "
            f"over {length} mm from each support"
        )

"""The lightest bars for each span and support of a run of beams: for strength, and then against deflection."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial

from loadpath.checks.beams import bending
from loadpath.checks.beams.bars import BOTTOM, MIDDLE, TOP, Bars, Layout, Zone, choices, lie_of
from loadpath.checks.beams.bending import Member
from loadpath.checks.beams.deflection import Loaded, Sag, sag_of
from loadpath.checks.beams.moments import Demand
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.remedies import least

_LEAST_COVER_MM = 25.0
_PARTIAL_FIXITY = 0.15  # of the span's moment, which the top bars are sized for even at a simple support
_STIFFER = (1.2, 1.45, 1.75, 2.1, 2.5, 3.0, 4.0)  # times the steel that a bay has, as tried against deflection

Floors = Mapping[Zone, float]  # the least area of some of the bars


def stiffened(
    members: Mapping[int, Member], bays: Sequence[Loaded], layouts: dict[int, Layout]
) -> tuple[dict[int, Layout], list[Sag]]:
    """The `layouts` of a run's pieces with more steel where that mends a bay, and the deflection of each bay."""
    floors: dict[int, Floors] = {number: {} for number in members}
    sags = [sag_of(bay, members, layouts) for bay in bays]

    def stiffer(bay: Loaded, step: int) -> tuple[dict[int, Floors], dict[int, Layout]]:
        raised = _raised(bay, members, layouts, floors, _STIFFER[step])
        return raised, layouts | {number: least_layout(members[number], own) for number, own in raised.items()}

    def ratio(bay: Loaded, step: int) -> float:
        raised, tried = stiffer(bay, step)
        return max([sag_of(bay, members, tried).ratio, *(bending.utilisation(members[n], tried[n]) for n in raised)])

    for index, bay in enumerate(bays):
        own = [number for number, _ in bay.parts if members[number].lacks_bars]
        if sags[index].ratio <= 1 or not own or any(bending.utilisation(members[n], layouts[n]) > 1 for n in own):
            continue
        if (step := least(partial(ratio, bay), 0, len(_STIFFER) - 1, 4 * (sags[index].ratio - 1))) is not None:
            raised, layouts = stiffer(bay, step)
            floors |= raised
            sags = [sag_of(one, members, layouts) for one in bays]
    return layouts, sags


def _raised(
    bay: Loaded, members: Mapping[int, Member], layouts: Mapping[int, Layout], floors: Mapping[int, Floors], by: float
) -> dict[int, Floors]:
    """More steel where the bay is in tension, and a third of that at the other face, against creep and shrinkage."""
    raised: dict[int, dict[Zone, float]] = {}
    for number, span in (*bay.parts, *(bay.back.parts if bay.back else ())):
        member, layout = members[number], layouts[number]
        if member.lacks_bars:
            own = raised.setdefault(number, dict(floors[number]))
            tops = [Zone(TOP, support) for support in member.supports[span]]
            for zone in [Zone(BOTTOM, span)] if all(bay.span.held) or bay.sags else [*tops, Zone(MIDDLE, span)]:
                own[zone], other = by * layout.at(zone).area_mm2, member.opposite(zone, span)
                own[other] = max(own.get(other, 0.0), own[zone] / 3)
    return dict(raised)


def least_layout(member: Member, floors: Floors | None = None) -> Layout:
    """Where no bars are enough, the place that fails has the heaviest."""
    given, count = member.given, len(member.spans)
    supports = member.supports[-1][1] + 1
    rows: list[list[Bars]] = [list(given.get(key, ())) for key in (BOTTOM, TOP, MIDDLE)]
    if TOP in given and MIDDLE not in given:  # the lighter top bars of its two supports run through a span
        rows[MIDDLE] = [min((rows[TOP][end] for end in pair), key=_area) for pair in member.supports]
    if member.lacks_bars:
        free = [
            Zone(key, n)
            for key in (BOTTOM, MIDDLE, TOP)
            if not rows[key]
            for n in range(supports if key == TOP else count)
        ]
        _size(member, rows, free, floors or {})
    for span, (support, _) in enumerate(member.supports):
        if not member.middles[span]:
            rows[MIDDLE][span] = rows[TOP][support]
    return Layout(*map(tuple, rows))


def _size(member: Member, rows: list[list[Bars]], free: Sequence[Zone], floors: Floors) -> None:
    """Fills the `free` zones of `rows`."""
    block, allowed, layout = member.block, _bars_for(member), Layout(*rows)
    heaviest, force = max(allowed, key=_area), block.phi * block.tension * (member.h - member.cover)
    on: dict[Zone, list[Demand]] = defaultdict(list)
    wanted = defaultdict(float, floors)
    for demand in member.demands:
        on[demand.zone].append(demand)
        wanted[demand.zone] = max(wanted[demand.zone], area := demand.with_tension(member.h) / force)
        for support in member.supports[demand.span] if demand.zone.key == BOTTOM else ():
            wanted[Zone(TOP, support)] = max(wanted[Zone(TOP, support)], _PARTIAL_FIXITY * area)

    def has_the_least(bars: Bars) -> bool:
        return bars.area_mm2 >= block.least * member.b * (member.h - member.inset_of(bars))

    def holds(zone: Zone) -> bool:
        return all(bending.rated(member, layout, demand).holds for demand in on[zone])

    def grow(zone: Zone, until: Zone) -> bool:
        """To the cheapest heavier bars with which `until` holds; failing that, to the heaviest."""
        area = layout.at(zone).area_mm2
        for rows[zone.key][zone.number] in (bars for bars in allowed if bars.area_mm2 >= area):
            if holds(until):
                return True
        rows[zone.key][zone.number] = heaviest
        return False

    for zone in free:
        area = wanted[zone]
        enough = (bars for bars in allowed if bars.area_mm2 >= area and (zone.key == MIDDLE or has_the_least(bars)))
        rows[zone.key].append(next(enough, heaviest))
    for _ in range(3):  # more steel at one face changes the section of the other
        changed = False
        for zone in on:
            if not holds(zone):
                before, lightest = [list(row) for row in rows], layout.at(zone)
                if zone not in free or not grow(zone, zone):  # only then is compression steel added
                    others = {member.opposite(zone, demand.span) for demand in on[zone]}.intersection(free)
                    was = {other: layout.at(other) for other in sorted(others)}
                    for other in was:
                        rows[other.key][other.number] = heaviest
                    if zone in free:
                        rows[zone.key][zone.number] = lightest
                    if grow(zone, zone) if zone in free else holds(zone):
                        for other, rows[other.key][other.number] in was.items():
                            grow(other, zone)
                changed |= rows != before
        for span, pair in enumerate(member.supports):  # the bars that run through a span go on over its supports
            for end in pair if member.middles[span] else ():
                if Zone(TOP, end) in free and rows[TOP][end].area_mm2 < rows[MIDDLE][span].area_mm2:
                    rows[TOP][end], changed = rows[MIDDLE][span], True
        if not changed:
            return


def _bars_for(member: Member) -> list[Bars]:
    """From the cheapest, within the code's most."""
    fitting = choices(member.b, member.h, member.cover, member.thinnest, member.rules.clear_gap)
    if inset := member.inset:  # the effective depth is given, so the layers must not lie deeper
        fitting = tuple(b for b in fitting if lie_of(b, member.b, _LEAST_COVER_MM, member.rules.clear_gap)[0] <= inset)
    most = member.block.most * member.b * member.h
    if not (allowed := [bars for bars in fitting if bars.area_mm2 <= most]):
        where = "at the effective depth that is given" if inset else f"at a cover of {member.cover:g} mm"
        raise OutsideMethod(f"no bars fit in a web {member.b:g} mm wide {where}")
    return allowed


def _area(bars: Bars) -> float:
    return bars.area_mm2

"""The long-term deflection of each bay of a run of beams, from the curvature of its cracked sections. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.forces import Diagrams
from loadpath.checks.beams.bars import BOTTOM, MIDDLE, TOP, Layout, Zone
from loadpath.checks.beams.bending import Member
from loadpath.checks.beams.flanges import slope_of
from loadpath.checks.beams.rules import Service
from loadpath.checks.beams.runs import Bay, Piece, Run
from loadpath.checks.beams.spans import EVEN, Span, governing, interpolation
from loadpath.checks.sections.service import Section, uncracked
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array, Indices

_SAGS = 0.3  # of its largest moment: an overhang that sags by more is held by something at its end
_HINGE = 0.1  # of it: two beams that meet under less may not be joined in bending
_LEAST_GROWTH = 6.0  # of the elastic turn of a cantilever's root, as what holds it cracks and creeps
_LONGEST_FLANGE = 4.0  # slab depths to each side, over which the analysis sums a beam's moment


class Loaded(NamedTuple):
    """A bay under the service load that bends it most, at the even stations of each of its parts in turn."""

    span: Span  # along the run
    parts: tuple[tuple[int, int], ...]
    combination: str
    x: Array  # along the run
    s: Array  # along the axis of each part's own beam
    moments: Service  # as positive numbers
    sign: Array  # 1 where it sags, and -1 where it hogs
    bars: (
        Indices  # which are in tension: 0 the bottom ones, 1 and 2 those of its supports, 3 the top ones in the middle
    )
    bearings: float  # what the supports add to the clear span
    slant: float  # its length over that in plan
    sags: bool
    back: Loaded | None = None  # the span behind a cantilever, under the same load
    turn: float | None = None  # failing that, the elastic rotation of its root
    elastic: float | None = None  # its deflection in the analysis, where its curvature does not give the whole
    unknown: bool = False  # one of those two is needed, and the analysis gives none


class Sag(NamedTuple):
    ratio: float
    lines: list[tuple[str, str, float, str]]  # of its working: name, formula, value and note


class _InService(NamedTuple):
    """A piece's combinations at the even stations of each of its spans, as (combinations, stations)."""

    names: tuple[str, ...]
    short: list[int]
    long: list[int]
    s: Array
    M: Array
    w: Array | None


def loaded_bays(run: Run, members: Mapping[int, Member], quasi_share: float) -> Iterator[Loaded]:
    """Those whose pieces are all among `members`. Stubs shorter than the depth are left out."""
    pieces = {n: found for n in members if (found := _in_service(run.pieces[n]))}

    def loaded(bay: Bay, rows: tuple[int, int] | None = None) -> tuple[Loaded, tuple[int, int], Array | None]:
        first = pieces[bay.parts[0][0]]
        s, x, M, w, bars = _along(bay, run, pieces)
        if rows is None:
            root = x[0] if bay.span.held[0] else x[-1]
            cantilever = bay.span.held[0] != bay.span.held[1]
            effects = np.abs(M @ (np.abs(x[0] + x[-1] - root - x) if cantilever else np.minimum(x - x[0], x[-1] - x)))
            effects /= effects.max() or 1.0
            rows = first.long[governing(effects[first.long])], first.short[governing(effects[first.short])]
        lasting, sign = M[rows[0]], np.where(M[rows[0]] >= 0, 1.0, -1.0)
        live = (M[rows[1]] - lasting) / (1 - quasi_share if quasi_share < 1 else 1.0)
        cracking, bars, peaks = (M * sign).max(axis=0), bars * (sign < 0), np.zeros(4)
        np.maximum.at(peaks, bars, cracking)
        moments, h = Service(sign * lasting, sign * live, cracking, peaks[bars]), members[bay.parts[0][0]].h
        bearings = sum(min(length * MM, h) / 2 for length in bay.bearings)
        slant = max(math.hypot(1.0, slope_of(run.pieces[n].beam)) for n, _ in bay.parts)
        sags = bool(lasting.max() > _SAGS * moments.lasting.max())
        one = Loaded(bay.span, bay.parts, first.names[rows[0]], x, s, moments, sign, bars, bearings, slant, sags)
        return one, rows, None if w is None else w[rows[0]]

    known = [bay for bay in run.bays if all(n in pieces for n, _ in bay.parts)]
    for bay in known:
        if bay.span.length * MM < min(members[n].h for n, _ in bay.parts):
            continue
        (own, rows, w), held = loaded(bay), bay.span.held
        if held[0] == held[1] or own.sags:
            between = own._replace(span=bay.span._replace(held=(True, True)))
            indirect = run.curved or not all(held) or _hinged(own)
            elastic = None if w is None or not indirect else float(np.abs(_from_chord(w, own.x)).max())
            yield between._replace(elastic=elastic, unknown=indirect and w is None)
        if held[0] == held[1]:
            continue
        behind = [one for one in known if all(one.span.held) and _adjoins(one, bay, run.bays)]
        root = 0 if held[0] else -1
        if w is not None and (own.sags or run.curved):
            yield own._replace(elastic=float(np.abs(w - w[root]).max()), turn=0.0)
        elif behind and (w is None or behind[0].firm):
            yield own._replace(back=loaded(behind[0], rows)[0])
        elif not own.sags:
            yield own._replace(turn=None if w is None else _elastic_turn(own, w), unknown=w is None)


def sag_of(bay: Loaded, members: Mapping[int, Member], layouts: Mapping[int, Layout]) -> Sag:
    member, spans = members[bay.parts[0][0]], all(bay.span.held)
    curvature, moments = _curvature(bay, members, layouts), bay.sign * bay.moments.lasting
    clear = bay.span.length * MM
    length, w = clear + bay.bearings, float(np.abs(_line(curvature, bay)).max())
    lines = [
        ("clear_span_mm", "", clear, "over all the beams that it is drawn as" * (len({n for n, _ in bay.parts}) > 1)),
        ("span_mm", "", length, "with half of each support, up to h/2"),
        ("w_curvature_mm", "", w, "the curvature, integrated twice"),
    ]
    growth = 0.0 if bay.turn is None and bay.elastic is None else _growth(bay, curvature, members, layouts)
    if spans:
        # Cracks over a support send moment into the span, which the elastic diagram does not show.
        flexibility = float(curvature @ moments) / (float(moments @ moments) or 1.0)
        mean = flexibility * float(np.abs(_line(moments, bay)).max())
        lines.append(("w_mean_mm", "", mean, "at the mean stiffness"))
        formula, w = (
            "max({w_curvature_mm}, {w_mean_mm})·({span_mm}/{clear_span_mm})²",
            max(w, mean) * (length / clear) ** 2,
        )
    else:
        growth = max(growth, _LEAST_GROWTH)
        turn = -float(curvature[0 if bay.span.held[0] else -1]) * bay.bearings
        if bay.back:
            x, line = bay.back.x, _line(_curvature(bay.back, members, layouts), bay.back)
            turn -= float(line[-2] / (x[-1] - x[-2]) if bay.span.held[0] else line[1] / (x[1] - x[0]))
        turn = max(turn, growth * (bay.turn or 0.0), 0.0)
        lines.append(("root_rotation", "", turn, "from what holds it"))
        formula, w = "{w_curvature_mm} + {root_rotation}·{span_mm}", w + turn * length
    if bay.elastic is not None:
        lines += [("w_elastic_mm", "", bay.elastic, "in the analysis"), ("k", "", growth, "for cracking and creep")]
        if bay.sags and not spans:  # its own curvature lifts its end
            formula, w = "{k}·{w_elastic_mm}", growth * bay.elastic
        else:
            formula, w = f"max({formula}, {{k}}·{{w_elastic_mm}})", max(w, growth * bay.elastic)
    counted, limits = length * (1 if spans else 2), [members[n].limit for n, _ in bay.parts]
    limit = max(one or float(member.rules.span_over_deflection(Working(), counted)) for one in limits)
    lines += [
        ("w_mm", formula, w, ""),
        ("span_over_deflection", "", limit, ""),
        ("w_limit_mm", "2·" * (not spans) + "{span_mm}/{span_over_deflection}", counted / limit, ""),
        ("ratio", "{w_mm}/{w_limit_mm}", w * limit / counted, ""),
    ]
    return Sag(w * limit / counted, lines)


def record(working: Working, bay: Loaded, sag: Sag, piece: int, member: Member, layout: Layout) -> None:
    """With the section of this piece that sags most, or else that hogs most."""
    own = np.repeat([number == piece for number, _ in bay.parts], len(EVEN))
    sagging = own & (bay.sign > 0)
    at = governing(np.where(sagging if all(bay.span.held) and sagging.any() else own, bay.moments.lasting / 1e6, -1.0))
    section = _sections(member, layout, bay.parts[at // len(EVEN)][1])[bay.bars[at]]
    working.given("s_m", bay.s[at], "along the beam, of the section that is shown")
    for name in ("b", "h", "d", *("bf", "hf") * bool(section.bf)):
        working.given(f"{name}_mm", getattr(section, name))
    working.given("As_mm2", section.As, "top" if bay.bars[at] else "bottom")
    working.given("As2_mm2", section.As2)
    working.given("M_kNm", bay.moments.lasting[at] / 1e6, "quasi-permanent")
    member.curvature(section, Service(*(values.item(at) for values in bay.moments)), working)
    if not member.limit:
        member.rules.span_over_deflection(working, bay.span.length * MM)  # which says if it is unverified
    for name, formula, value, note in sag.lines:
        working.step(name, formula, value, note)


def _in_service(piece: Piece) -> _InService | None:
    if not piece.forces.in_service:
        return None
    given, s = Diagrams.of(piece.forces.in_service), np.concatenate([span.stations for span in piece.spans])
    short, long = ([n for n, state in enumerate(given.states) if state == own] for own in ("sls", "quasi"))
    straight, bulge = interpolation(given.s_m, s)
    M, w = 1e6 * (given.M_kNm @ straight + given.V_kN @ bulge), given.w_m
    return _InService(given.names, short or long, long or short, s, M, None if w is None else MM * (w @ straight))


def _along(bay: Bay, run: Run, pieces: Mapping[int, _InService]) -> tuple[Array, Array, Array, Array | None, Indices]:
    """s, x, the moments, the deflections, and which top bars lie at each station."""
    rows: list[list[np.ndarray]] = []
    for number, index in bay.parts:
        piece, own = run.pieces[number], pieces[number]
        chosen, span = slice(index * len(EVEN), (index + 1) * len(EVEN)), piece.spans[index]
        s, bars = own.s[chosen], 1 + (EVEN > 0.5)
        if middle := span.middle:
            bars[(s > middle[0] - 1e-5) & (s < middle[1] + 1e-5)] = 3
        values: tuple[np.ndarray, ...] = s, MM * (piece.origin + piece.sense * s), own.M[:, chosen], bars
        rows.append([one[..., :: piece.sense] for one in (*values, *([] if own.w is None else [own.w[:, chosen]]))])
    s, x, M, bars, *w = (
        rows[0] if len(rows) == 1 else (np.concatenate(one, axis=-1) for one in zip(*rows, strict=False))
    )
    return s, x, M, w[0] if w else None, bars


def _adjoins(span: Bay, overhang: Bay, bays: Sequence[Bay]) -> bool:
    """Whether it is the first bay behind a cantilever's root."""
    if overhang.span.held[0]:
        return span.span.end == max(one.span.end for one in bays if one.span.end <= overhang.span.start + 1e-9)
    return span.span.start == min(one.span.start for one in bays if one.span.start >= overhang.span.end - 1e-9)


def _hinged(bay: Loaded) -> bool:
    joints = [n * len(EVEN) for n in range(1, len(bay.parts)) if bay.parts[n][0] != bay.parts[n - 1][0]]
    return any(bay.moments.lasting[at] < _HINGE * bay.moments.lasting.max() for at in joints)


def _elastic_turn(bay: Loaded, w: Array) -> float:
    """The part of a cantilever's elastic line that is straight, and so does not come from its own bending."""
    bent, outwards = _line(bay.sign * bay.moments.lasting, bay), np.abs(bay.x - bay.x[0 if bay.span.held[0] else -1])
    shapes = np.column_stack([np.ones(len(w)), outwards / outwards.max(), bent / (np.abs(bent).max() or 1.0)])
    return float(np.linalg.lstsq(shapes, w, rcond=1e-3)[0][1] / outwards.max())


def _from_chord(w: Array, x: Array) -> Array:
    return w - w[0] - (w[-1] - w[0]) / (x[-1] - x[0]) * (x - x[0])


def _line(curvature: Array, bay: Loaded) -> Array:
    """The downward deflection: from the chord, or from the tangent at a cantilever's root."""
    way = 1 if bay.span.held[0] else -1
    curvature, x = curvature[::way], bay.x[::way]
    step, first, second, w = np.abs(x[1:] - x[:-1]), curvature[:-1], curvature[1:], np.zeros(len(x))
    turns = (first + second) / 2 * step
    w[1:] = ((turns.cumsum() - turns + (2 * first + second) * step / 6) * step).cumsum() * -bay.slant
    return _from_chord(w, x) if all(bay.span.held) else w[::way]


def _sections(member: Member, layout: Layout, span: int) -> list[Section]:
    """As `Loaded.bars` numbers them."""
    left, right = member.supports[span]
    zones = Zone(BOTTOM, span), Zone(TOP, left), Zone(TOP, right), Zone(MIDDLE, span)
    return [member.section(layout, zone, span, zone.key == BOTTOM) for zone in zones]


def _curvature(bay: Loaded, members: Mapping[int, Member], layouts: Mapping[int, Layout], load: float = 1.0) -> Array:
    """Under a share `load` of the moments, with the cracks of the whole."""
    curvature = np.empty(len(bay.x))
    for index, (number, span) in enumerate(bay.parts):
        member, own = members[number], slice(index * len(EVEN), (index + 1) * len(EVEN))
        sections = _sections(member, layouts[number], span)
        section = Section(member.b, member.h, *np.array(sections).T[2:, bay.bars[own]])
        lasting, live, cracking, peak = (values[own] for values in bay.moments)
        curvature[own] = member.curvature(section, Service(load * lasting, load * live, cracking, peak), None)
        if member.reduced:
            curvature[own] *= _softening(member, bay.s[own], sections[0].d)
    return curvature * bay.sign


def _softening(member: Member, s: Array, d: float) -> Array:
    """A notch or a hole softens its own stations, as the cube of the depth that is left."""
    softer, step = np.ones(len(s)), abs(s[1] - s[0])
    for web in member.reduced:
        within = (s >= web.start - step / 2) & (s <= web.end + step / 2)
        softer[within] = np.maximum(softer[within], max(1 - web.lost_mm / d, 0.05) ** -3)
    return softer


def _growth(bay: Loaded, curvature: Array, members: Mapping[int, Member], layouts: Mapping[int, Layout]) -> float:
    """The bay's long-term curvature under load, over that of its gross sections in the analysis."""
    rigidities = []
    for number, span in bay.parts:
        member = members[number]
        hf, sides = member.flanges[span]
        wing = min(max(member.h - hf, hf), _LONGEST_FLANGE * hf)
        gross = Section(member.b, member.h, 0.0, bf=member.b + sum(min(reach, wing) for reach, _ in sides), hf=hf)
        rigidities.append(22000 * ((member.concrete.fck_MPa + 8) / 10) ** 0.3 * uncracked(gross).inertia)
    moments = bay.sign * bay.moments.lasting
    elastic = float(moments / np.repeat(rigidities, len(EVEN)) @ moments)
    return float((curvature - _curvature(bay, members, layouts, 0.0)) @ moments) / elastic if elastic else _LEAST_GROWTH

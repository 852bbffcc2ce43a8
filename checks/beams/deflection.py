"""The long-term deflection of each span, from the curvature of its cracked sections. In N and mm."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.forces import BeamForces, Diagram
from loadpath.checks.beams.bars import Layout
from loadpath.checks.beams.bending import Member
from loadpath.checks.beams.moments import Zone, even_stations, moments_at
from loadpath.checks.beams.rules import Service
from loadpath.checks.beams.spans import Span
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array

_GOES_ON = 0.3  # of a span's largest moment: an end that sags by more, with no column or wall under it, is no end


class Loaded(NamedTuple):
    """A span under the service load that bends it most. Sagging is positive."""

    number: int
    combination: str
    lasting: Array
    live: Array
    envelope: tuple[Array, Array]  # the greatest sagging and the greatest hogging, as positive numbers


class Bay(NamedTuple):
    span: Loaded
    bearings: float  # what the supports add to the clear span
    back: Loaded | None = None  # the span behind a cantilever, under the same load
    turn: float | None = None  # failing that, the elastic rotation of its root
    unknown: str = ""  # why the true deflection may be greater
    measurable: bool = True  # it is not, where an end that seems free is held by something


def bays_of(
    forces: BeamForces, spans: Sequence[Span], h: float, quasi_share: float, stands_at: Callable[[float], bool]
) -> Iterator[Bay]:
    """Stubs shorter than the depth are left out. `stands_at` says whether a column or a wall is there."""
    short = [one for one in forces.in_service if one.state == "sls"]
    long = [one for one in forces.in_service if one.state == "quasi"] or short
    if not short:
        return

    def loaded(number: int, rows: tuple[int, int] | None = None) -> tuple[Loaded, tuple[int, int]]:
        span = spans[number]
        lasting, whole = (1e6 * moments_at(diagrams, even_stations(span)) for diagrams in (long, short))
        i, j = rows or (int(np.abs(line(moments, span)).max(axis=1).argmax()) for moments in (lasting, whole))
        live = (whole[j] - lasting[i]) / (1 - quasi_share if quasi_share < 1 else 1.0)
        both = np.vstack([lasting, whole])
        return Loaded(number, long[i].combination, lasting[i], live, (both.max(axis=0), -both.min(axis=0))), (i, j)

    for number, span in enumerate(spans):
        if span.length * MM < h:
            continue
        (own, rows), back, turn, unknown = loaded(number), None, None, ""
        ends = zip(span[:2], own.lasting[[0, -1]] / (np.abs(own.lasting).max() or 1.0), span.held, strict=True)
        goes_on = any((share if held else abs(share)) > _GOES_ON and not stands_at(s) for s, share, held in ends)
        sags = own.lasting.max() > _GOES_ON * np.abs(own.lasting).max()
        measurable = all(span.held) or (any(span.held) and not goes_on and not sags)
        if goes_on or not measurable:
            unknown = "the span goes on beyond this beam, or rests on one that gives way, so it may deflect more"
        elif not all(span.held):
            behind = number + (1 if span.held[1] else -1)
            if any(span.held) and 0 <= behind < len(spans) and all(spans[behind].held):
                back = loaded(behind, rows)[0]
            elif (turn := _elastic_turn(long[rows[0]], span, own.lasting)) is None:
                unknown = "the turn of the cantilever's support is not known, so it may deflect more"
        widths = (end - start for start, end in forces.supports if end == span.start or start == span.end)
        yield Bay(own, sum(min(width * MM, h) / 2 for width in widths), back, turn, unknown, measurable)


def _elastic_turn(diagram: Diagram, span: Span, moments: Array) -> float | None:
    """The part of a cantilever's elastic line that is straight, and so does not come from its own bending."""
    within = (diagram.s_m >= span.start) & (diagram.s_m <= span.end)
    if diagram.w_m is None or not any(span.held) or within.sum() < 2:
        return None
    s, bent = diagram.s_m[within], line(moments, span)
    outwards = s - span.start if span.held[0] else span.end - s
    shapes = np.column_stack([np.ones(len(s)), outwards, np.interp(s, even_stations(span), bent)])
    shapes[:, 2] /= np.abs(bent).max() or 1.0
    return float(np.linalg.lstsq(shapes[:, : 3 if len(s) > 3 else 2], diagram.w_m[within], rcond=1e-3)[0][1])


def line(curvature: Array, span: Span) -> Array:
    """The downward deflection at even stations: from the chord, or from the tangent at a cantilever's root."""
    if span.held == (False, True):
        return line(curvature[..., ::-1], span._replace(held=(True, False)))[..., ::-1]
    step = span.length * MM / (curvature.shape[-1] - 1)
    first, second = curvature[..., :-1], curvature[..., 1:]
    slopes = np.cumsum((first + second) / 2 * step, axis=-1) - (first + second) / 2 * step
    rises = np.cumsum(slopes * step + (2 * first + second) * step**2 / 6, axis=-1)
    w = -np.concatenate([np.zeros_like(rises[..., :1]), rises], axis=-1)
    return w - w[..., -1:] * np.linspace(0, 1, w.shape[-1]) if all(span.held) else w


def ratio_of(working: Working, member: Member, layout: Layout, bay: Bay, limit: float | None) -> float:
    """`limit` is the span over the deflection allowed, where the project gives it."""
    span, moments = member.spans[bay.span.number], bay.span.lasting
    clear = working.given("clear_span_mm", span.length * MM, f"from s = {span.start:.2f} m")
    length = working.given("span_mm", clear + bay.bearings, "with half of each support, up to h/2")
    curvature = _curvature(working, member, layout, bay.span)
    w = working.given("w_curvature_mm", float(np.abs(line(curvature, span)).max()), "the curvature, integrated twice")
    if all(span.held):
        # Cracks over a support send moment into the span, which the elastic diagram does not show.
        flexibility = float(curvature @ moments) / (float(moments @ moments) or 1.0)
        mean = working.given("w_mean_mm", flexibility * np.abs(line(moments, span)).max(), "at the mean stiffness")
        formula, w = "max({w_curvature_mm}, {w_mean_mm})·({span_mm}/{clear_span_mm})²", max(w, mean)
        w = working.step("w_mm", formula, w * (length / clear) ** 2)
    else:
        turn = working.given("root_rotation", _turn(member, layout, bay, curvature), "from what holds it")
        w = working.step("w_mm", "{w_curvature_mm} + {root_rotation}·{span_mm}", w + turn * length)
    counted = length * (1 if all(span.held) else 2)
    limit = working.given("span_over_deflection", limit or member.rules.span_over_deflection(working, counted))
    formula = "2·" * (not all(span.held)) + "{span_mm}/{span_over_deflection}"
    return working.step("ratio", "{w_mm}/{w_limit_mm}", w / working.step("w_limit_mm", formula, counted / limit))


def _turn(member: Member, layout: Layout, bay: Bay, own: Array) -> float:
    """Of a cantilever's root, where that lowers its tip."""
    forwards = member.spans[bay.span.number].held[0]
    within_support = -float(own[0 if forwards else -1]) * bay.bearings
    if bay.back is None:
        # What holds it is taken to crack and creep as it does itself.
        elastic = np.abs(bay.span.lasting).max() / (_modulus(member) * member.b * member.h**3 / 12)
        return max(within_support, (bay.turn or 0.0) * float(np.abs(own).max() / (elastic or np.inf)), 0.0)
    span, curvature = member.spans[bay.back.number], _curvature(Working(), member, layout, bay.back)
    w = line(curvature, span)
    return max(within_support - float(w[-2 if forwards else 1]) / (span.length * MM / (len(w) - 1)), 0.0)


def _modulus(member: Member) -> float:
    """About that of the analysis."""
    return 22000 * ((member.concrete.fck_MPa + 8) / 10) ** 0.3


def _curvature(working: Working, member: Member, layout: Layout, loaded: Loaded) -> Array:
    """The working is that of the part which sags, or of a cantilever's root."""
    held, sags = all(member.spans[loaded.number].held), loaded.lasting >= 0
    middle = (np.abs(np.linspace(-1, 1, len(sags))) <= 0.5) & held
    parts: list[tuple[Zone, np.ndarray]] = [
        ("bottom_bars", sags),
        ("top_bars", ~sags & ~middle),
        ("top_mid_bars", ~sags & middle),
    ]
    parts = [(zone, where) for zone, where in (parts if held else parts[::-1]) if where.any()]
    curvature = np.zeros(len(sags))
    for index, (zone, where) in enumerate(parts):
        top, own = zone != "bottom_bars", Working() if index else working
        section, sign = member.section(layout, zone, loaded.number, not top), -1 if top else 1
        moments = Service(sign * loaded.lasting[where], sign * loaded.live[where], loaded.envelope[top][where])
        for name in ("b", "h", "d", *("bf", "hf") * bool(section.bf)):
            own.given(f"{name}_mm", getattr(section, name))
        own.given("As_mm2", section.As, "top" if top else "bottom")
        own.given("As2_mm2", section.As2)
        own.given("M_kNm", moments.lasting.max() / 1e6, "quasi-permanent")
        curvature[where] = sign * member.rules.curvature(own, member.concrete, section, moments)
    # A notch or a hole is taken to soften its own station, as a cracked section's stiffness goes with b·d².
    span = member.spans[loaded.number]
    s, step = even_stations(span), span.length / (len(sags) - 1)
    softer = np.ones(len(s))
    for web in member.reduced:
        within = (s >= web.start - step / 2) & (s <= web.end + step / 2)
        left = max(1 - web.lost_mm / (member.h - member.inset_of(layout.bottom_bars)), 0.05)
        softer[within] = np.maximum(softer[within], 1 / left**3)
    return curvature * softer

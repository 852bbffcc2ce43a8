"""The bending and the shear of a cap, on vertical sections across its whole width."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.footings.doubts import FOOTING_BARS
from loadpath.checks.inputs import Inputs
from loadpath.checks.materials import bar_area
from loadpath.checks.piles.cap import Cap
from loadpath.checks.piles.rules import CapSection
from loadpath.checks.reinforcement.schedule import STEEL_KG_M3
from loadpath.checks.results import SteelQuantity
from loadpath.checks.sections.laws import Materials
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array

_JUST_M = 0.002  # past a face, so that the lower side of a step is measured
_SOUNDINGS = 48
_COMPACT = 3.0  # a support that is longer than this many times its width, and than the cap is deep, is a wall
_LEVER, _BLOCK, _DEEPEST_BLOCK = 0.9, 0.9, 0.4  # z/h0 at most; the block's stress over the peak, and its depth over h0
_UNCRACKED_MPA = 0.3  # hogging that stresses the top less than this needs no steel in any grade
_ROUNDING = 0.995  # a ratio that is given to two figures may fall this short of the least
_MESHES = sorted(
    ((bar, gap) for bar in (12, 16, 20, 25, 32, 40) for gap in (200, 150, 125, 100)), key=lambda m: m[0] ** 2 / m[1]
)
_FACES = {"bottom": ("rho_percent", 1), "top": ("top_rho_percent", -1)}


class Cut(NamedTuple):
    """A section, and what acts on the part of the cap beyond it."""

    way: Array
    at: float
    h_m: float
    h0_m: float
    area_m2: float  # above the bars
    top_m: float  # its width where it is deepest
    M: Array  # sagging
    V: Array  # upwards
    near: list[tuple[float, Array]]  # the clear span and the force of each pile that struts back to this face

    @property
    def b0_m(self) -> float:
        return self.area_m2 / self.h0_m


def cuts_of(cap: Cap, cover_m: float) -> list[Cut]:
    ways = [np.array(way, float) for way in ((1, 0), (-1, 0), (0, 1), (0, -1))]
    if len(cap.piles) < 8 and cap.outline.area < 0.95 * cap.outline.envelope.area:
        middle = np.mean([stem.box.centre for stem in cap.stems], axis=0)
        arms = [pile.centre - middle for pile in cap.piles]
        ways += [arm / np.linalg.norm(arm) for arm in arms if np.linalg.norm(arm) > 0.05]
    cuts = (_cut(cap, way, at, face, cover_m) for way in ways for at, face in _stations(cap, way))
    return [cut for cut in cuts if cut is not None]


def _stations(cap: Cap, way: Array) -> Iterator[tuple[float, bool]]:
    """The faces of what stands on the cap; and, outside the columns, the piles and the middle of each span."""
    inside = []
    for box, depth, *_ in cap.supports:
        middle, reach = float(box.centre @ way), box.reach(way)
        yield middle + reach, True
        yield middle - reach, False
        if reach <= _COMPACT * box.half.min() or 2 * reach <= depth:
            inside.append((middle - reach - 1e-6, middle + reach + 1e-6))
    piles = np.unique(np.round([pile.centre @ way for pile in cap.piles], 3))
    stems = np.unique(np.round([stem.box.centre @ way for stem in cap.stems], 3))
    faces = [pile.centre @ way + side * pile.reach(way) for pile in cap.piles for side in (-1, 1)]
    spans = [*(piles[1:] + piles[:-1]) / 2, *(stems[1:] + stems[:-1]) / 2]
    plain = len(cap.stems) == 1 and len(inside) == len(cap.supports) and len(cap.footing.tiers) == 1
    stations = [*piles, *spans, *faces] if not plain or cap.footing.body else piles
    for at in np.unique(np.round(stations, 6)).tolist():
        if not any(low < at < high for low, high in inside[: len(cap.stems)]):
            yield at, False


def _cut(cap: Cap, way: Array, at: float, face: bool, cover_m: float) -> Cut | None:
    across, size = np.array([-way[1], way[0]]), cap.outline.length
    start, side = (at + _JUST_M) * way, size * across
    chord = cap.outline.intersection(shapely.LineString([start - side, start + side]))
    if chord.length < 0.01:
        return None
    shares = (np.arange(_SOUNDINGS) + 0.5) / _SOUNDINGS
    lines = shapely.multilinestrings([x for x in shapely.get_parts(chord) if x.geom_type == "LineString"])
    depths = cap.depths(shapely.get_coordinates(shapely.line_interpolate_point(lines, shares, normalized=True)))
    effective = np.maximum(depths - cover_m, 0.0)
    if not effective.any():
        return None
    arms = np.array([pile.centre @ way for pile in cap.piles]) - at
    reaches = np.array([pile.reach(way) for pile in cap.piles])
    beyond = np.clip((arms + reaches) / (2 * reaches), 0, 1)
    M, V, next_load = cap.reactions @ np.maximum(arms, 0), cap.reactions @ beyond, math.inf
    for number, stem in enumerate(cap.stems):
        arm, half = float(stem.box.centre @ way) - at, stem.box.reach(way)
        if (length := min(arm + half, 2 * half)) > 1e-9:
            next_load = min(next_load, arm + half)
            for gauss in (0.2113248654, 0.7886751346):  # its force and moment as a linear line load
                x = half - gauss * length
                part = (cap.N[:, number] / (2 * half) + 1.5 * (cap.M[:, number] @ way) * x / half**3) * length / 2
                M, V = M - part * (arm + x), V - part
    if cap.loading.weights_kN.any():
        far = size * way
        rest = cap.outline.intersection(
            shapely.Polygon([start - side, start + side, start + side + far, start - side + far])
        )
        weight = cap.loading.weights_kN * rest.area / cap.outline.area
        M, V = M - weight * (np.array(rest.centroid.coords[0]) @ way - at), V - weight
    # Elsewhere than at a face, a pile struts back to the last face behind the section.
    faces = [one.box.centre @ way + one.box.reach(way) for one in cap.supports]
    behind = 0.0 if face else at - max((x for x in faces if x <= at + 1e-6), default=-math.inf)
    near = [
        (float(max(arms[i] - reaches[i], 0.0) + behind), cap.reactions[:, i] * beyond[i])
        for i in np.flatnonzero((beyond > 1e-6) & (arms < next_load))
    ]
    width, h0 = chord.length, float(effective.max())
    return Cut(
        way, at, float(depths.max()), h0, width * effective.mean(), width * (effective > 0.9 * h0).mean(), M, V, near
    )


@dataclass(frozen=True)
class Bars:
    """The steel of one face, the same both ways."""

    rho: float
    words: str = ""  # where it was sized


def _resistance_kNm(cut: Cut, rho: float, materials: Materials) -> tuple[float, float]:
    """With its lever arm. Steel that the concrete cannot balance is not counted."""
    concrete = _BLOCK * MM * materials.laws.stresses[-1] * cut.top_m
    force = min(rho * cut.area_m2 * MM * materials.laws.tension_MPa, concrete * _DEEPEST_BLOCK * cut.h0_m)
    lever = min(_LEVER * cut.h0_m, cut.h0_m - force / concrete / 2)
    return force * lever, lever


def _bending(cuts: Sequence[Cut], sense: int, rho: float, materials: Materials) -> tuple[float, Cut]:
    ratios = [float((sense * cut.M).max()) / _resistance_kNm(cut, rho, materials)[0] for cut in cuts]
    at = int(np.round(ratios, 9).argmax())
    return ratios[at], cuts[at]


def bars_of(cap: Cap, cuts: Sequence[Cut], face: str, inputs: Inputs, materials: Materials, sizes: bool) -> Bars:
    key, sense = _FACES[face]
    least = cap.rules.least_steel_percent(materials)
    if not sizes or inputs.get(key) is not None:
        return Bars(inputs.assume(key, math.ceil(100 * least - 1e-6) / 100, FOOTING_BARS) / 100)
    h, h0 = max((cut.h_m, cut.h0_m) for cut in cuts)
    found = meshes(cap, cuts, face)
    enough = (x for x in found if x.rho * h0 >= least / 100 * h and _bending(cuts, sense, x.rho, materials)[0] <= 1)
    return next(enough, found[-1])


def meshes(cap: Cap, cuts: Sequence[Cut], face: str) -> list[Bars]:
    """From the lightest."""
    h0_mm, largest = MM * max(cut.h0_m for cut in cuts), max(cap.sized_bar_mm or math.inf, _MESHES[0][0])
    fitting = ((bar, gap) for bar, gap in _MESHES if bar <= largest)
    return [Bars(bar_area(bar) / gap / h0_mm, f"Ø{bar} at {gap} mm both ways, {face}") for bar, gap in fitting]


def hogs(cuts: Sequence[Cut]) -> bool:
    return any(-cut.M.min() > MM * _UNCRACKED_MPA * cut.b0_m * cut.h0_m**2 / 6 for cut in cuts)


def bending(cap: Cap, cuts: Sequence[Cut], bars: dict[str, Bars], materials: Materials, working: Working) -> Verdict:
    """The worse of its faces."""
    found = {face: _bending(cuts, _FACES[face][1], one.rho, materials) for face, one in bars.items()}
    face = max(found, key=lambda face: found[face][0])
    (ratio, cut), (_, sense), rho = found[face], _FACES[face], bars[face].rho
    row = int((sense * cut.M).round(6).argmax())
    _describe(working, cut)
    working.given("face", face)
    working.step("M_kNm", "Σ N·x of the piles beyond the section, less the loads there", max(sense * cut.M[row], 0.0))
    working.step(
        "As_mm2", "10000·{rho_percent}·{b0_m}·{h0_m}", 1e4 * working.given("rho_percent", 100 * rho) * cut.area_m2
    )
    working.given("fy_MPa", materials.laws.tension_MPa)
    resistance, lever = _resistance_kNm(cut, rho, materials)
    working.step("z_m", "min(0.9·{h0_m}, {h0_m} − x/2)", lever)
    working.step("resistance_kNm", "{As_mm2}·{fy_MPa}·{z_m}/1000, as far as the concrete balances it", resistance)
    ratio = working.step("utilisation", "{M_kNm}/{resistance_kNm}", max(ratio, 0.0))
    verdict = Verdict(ratio, working, cap.rules.clauses[0], cap.loading.rows[row].combination)
    if 100 * bars["bottom"].rho < _ROUNDING * (least := cap.rules.least_steel_percent(materials)):
        below = f"the bottom bars, {100 * bars['bottom'].rho:.3g} %, are below the minimum of {least:.3g} %"
        verdict = replace(verdict, violations=(below,))
    sized = {face: one for face, one in bars.items() if one.words}
    working.values.update(
        {f"required_{_FACES[face][0]}": math.ceil(1e5 * one.rho) / 1e3 for face, one in sized.items()}
    )
    volume = sum(tier.height * (tier.bottom.area + tier.top.area) / 2 for tier in cap.footing.tiers)
    per_rho = 2 * STEEL_KG_M3 * max(cut.h0_m for cut in cuts) * cap.outline.area
    steel = tuple(
        SteelQuantity(f"{face} bars", one.words, per_rho * one.rho, volume * (face == "bottom"))
        for face, one in sized.items()
    )
    return replace(verdict, requires="; ".join(one.words for one in sized.values()), steel=steel)


def steel_that_would_do(cap: Cap, cuts: Sequence[Cut], face: str, materials: Materials) -> float | None:
    """In per cent."""
    trials = (step / 100 for step in range(math.ceil(100 * cap.rules.least_steel_percent(materials) - 1e-6), 200))
    return next((one for one in trials if _bending(cuts, _FACES[face][1], one / 100, materials)[0] <= 1), None)


def shear(cap: Cap, cuts: Sequence[Cut], rho: float, materials: Materials, working: Working) -> Verdict | None:
    def resistance(cut: Cut, a_m: float) -> float:
        return cut.area_m2 * cap.rules.shear(materials, CapSection(cut.h_m, cut.h0_m, a_m, rho))

    worst: tuple[float, Cut, int, float, float] | None = None
    for cut in cuts:
        for ratios, forces, span in _shears(cap, cut, resistance):
            row = int(ratios.round(9).argmax())
            if worst is None or ratios[row] > worst[0] + 1e-9:
                worst = float(ratios[row]), cut, row, float(abs(forces[row])), span
    if worst is None or worst[0] < 1e-6:
        return None
    ratio, cut, row, force, span = worst
    _describe(working, cut)
    working.given("a_m", min(span, 3 * cut.h0_m), "clear, to the nearest pile")
    working.step("V_kN", "Σ N of the piles beyond the section, less the loads there", force)
    working.step("v_kPa", cap.rules.formulas[0] + ", for each pile's own span", force / ratio / cut.area_m2)
    working.step("resistance_kN", "{v_kPa}·{b0_m}·{h0_m}", force / ratio)
    working.step("utilisation", "{V_kN}/{resistance_kN}", ratio)
    return Verdict(ratio, working, cap.rules.clauses[1], cap.loading.rows[row].combination)


def _shears(cap: Cap, cut: Cut, resistance: Callable[[Cut, float], float]) -> Iterator[tuple[Array, Array, float]]:
    """Ratios, forces and the span. Only what a pile pushes straight up to a face gains from a short span."""
    unhelped, upward = resistance(cut, math.inf), np.maximum(cut.V, 0.0)
    near = [(span, np.maximum(force, 0.0)) for span, force in cut.near]
    if len(cap.stems) > 1:  # the piles further on carry the next load, and sections of their own check them
        near.sort(key=lambda one: one[0])
        carried = np.minimum(np.cumsum([0 * upward, *(force for _, force in near)], axis=0), upward)
        near = [(span, force) for (span, _), force in zip(near, np.diff(carried, axis=0), strict=True)]
    direct = sum((force for _, force in near), np.zeros_like(cut.V))
    share = np.minimum(upward / np.maximum(direct, 1e-9), 1.0)
    rest, nearest = (upward - share * direct) / unhelped, min((span for span, _ in near), default=math.inf)
    if cap.rules.simplified and near:
        for span in sorted({round(span, 6) for span, _ in near}):
            force = share * sum(force for own, force in near if own >= span - 1e-6)
            yield force / resistance(cut, span) + rest, force + rest * unhelped, span
    else:
        yield share * sum(force / resistance(cut, span) for span, force in near) + rest, cut.V, nearest
    # A downward force beyond the section is an upward one behind it, which the opposite direction has met,
    # unless it is the pull of a pile.
    pulled = sum((np.maximum(-force, 0.0) for _, force in cut.near), np.zeros_like(cut.V))
    downward = np.minimum(np.maximum(-cut.V, 0.0), pulled)
    yield downward / unhelped, downward, math.inf


def _describe(working: Working, cut: Cut) -> None:
    working.given("section_m", cut.at, "from the centre of the cap")
    working.given("h_m", cut.h_m)
    working.given("h0_m", cut.h0_m)
    working.given("b0_m", cut.b0_m)

"""The piers of one storey with known bars, under N and both moments in all their combinations. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from loadpath.checks.columns.rules import Bending, DesignMoments
from loadpath.checks.materials import bar_area
from loadpath.checks.reinforcement.webs import Line
from loadpath.checks.sections.curve import Curve, curve_of
from loadpath.checks.sections.laws import Laws, Materials
from loadpath.checks.sections.section import Section, rectangle
from loadpath.checks.sections.surface import Surface
from loadpath.checks.walls.bars import NO_LINKS, Group, Mesh
from loadpath.checks.walls.elevation import Panel
from loadpath.checks.walls.loads import PierLoads, WallLoads
from loadpath.checks.walls.retaining import Pressure
from loadpath.checks.walls.rules import MeshLimits, WallRules
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array

END_PITCH_MM = 100.0  # between the pairs of end bars
_LUMPS = 12  # that stand for the mesh along a pier
_LAPPED = 0.04
_EXACT_ABOVE = 0.9  # a lower ratio is read from the surface's mesh
_SHORTEST_WITH_STRIPS = 1.5  # m; a shorter pier is one strip itself


@dataclass(frozen=True, kw_only=True)
class WallStorey:
    """One storey of a wall, all but its steel."""

    rules: WallRules
    materials: Materials
    fy: float
    t: float
    cover: float  # to the vertical bars
    loads: WallLoads
    clear: tuple[float, float]  # the levels of its foot and of the soffit over it, in m
    top: float  # of the building
    free: float
    factor: float  # l0 over the free height
    braced: bool  # floors hold both its ends
    earth: Pressure | None = None

    @property
    def slenderness(self) -> float:
        return self.free * self.factor * math.sqrt(12) / self.t

    @cached_property
    def found(self) -> dict[object, list[Found]]:
        """What sizing has worked out is not worked out again for the verdict."""
        return {}

    def limits(self, bar_mm: float, working: Working | None = None) -> MeshLimits:
        return self.rules.mesh_limits(working or Working(), self.t, self.slenderness, bar_mm, self.fy)


class Bars(NamedTuple):
    vertical: Mesh
    horizontal: Mesh
    ends: Group
    links: Mesh = NO_LINKS  # single legs through the wall, at this spacing both ways


class _Bent(NamedTuple):
    """A rectangle in bending over its depth."""

    depth: float
    width: float
    steel: float
    steel_inertia: float


class Found(NamedTuple):
    """One way in which a part may fail. The arrays have an entry for each combination, at each place in turn."""

    panel: Panel | None
    what: str
    ratios: Array
    lines: list[Line]
    buckling: float = 0.0  # the largest N over the critical force
    magnifier: float = 0.0  # the largest, over the edition's limit

    @property
    def demand(self) -> float:
        return max(float(self.ratios.max()), self.magnifier * (self.magnifier > 1))


def demand(found: Iterable[Found]) -> float:
    return max((one.demand for one in found), default=0.0)


def end_bars(storey: WallStorey, bars: Bars, panel: Panel) -> Group:
    """As many as fit in half a narrow pier, and as keep it within 4 % of steel."""
    length, ends = panel.length * MM, bars.ends
    if not ends.number:
        return ends
    room = (_LAPPED * storey.t - bars.vertical.area) * length / 4 / bar_area(ends.bar_mm)
    pairs = max(min((length / 2 - storey.cover) / END_PITCH_MM + 0.5, room), 1)
    return Group(min(ends.number, 2 * int(pairs + 1e-6)), ends.bar_mm)


def in_turn(forces: Array) -> Array:
    """(places, ..., combinations) as (..., each combination at each place in turn)."""
    return np.concatenate(forces, axis=-1)


def axial(storey: WallStorey, bars: Bars) -> list[Found]:
    if (key := (bars.vertical, bars.ends)) not in storey.found:
        if bars.vertical not in storey.found:
            storey.found[bars.vertical] = [*_strips(storey, bars.vertical)]
        whole = [_whole_pier(storey, bars, pier) for pier in storey.loads.piers]
        storey.found[key] = whole + storey.found[bars.vertical]
    return storey.found[key]


def _strips(storey: WallStorey, mesh: Mesh) -> Iterator[Found]:
    """Each metre as a column across the wall. The whole pier answers for tension, unless the wall spans."""
    curve = metre_curve(storey, mesh)
    for pier in storey.loads.piers:
        earth = earth_on(storey, pier.panel, 0.0)[0] if storey.earth and not storey.earth.sideways else 0.0
        if pier.panel.length < _SHORTEST_WITH_STRIPS and not earth:
            continue
        ends = in_turn(pier.strips)
        N, M = _both(ends[:, 0] if storey.loads.bands is not None else np.maximum(ends[:, 0], 0)), ends[:, 3]
        lines = []
        if earth:  # it bows the wall, and the fill may be placed before the building weighs on it
            N[len(N) // 2 :] = np.minimum(N[len(N) // 2 :], 0)
            M = np.abs(M).max(axis=0)[None].repeat(2, axis=0) + earth
            lines = [Line("M_earth_kNm", earth / 1e6, "", "on a metre, added to the larger end moment")]
        moments = _moments(storey, pier, N, M, _Bent(storey.t, MM, curve.steel_mm2, curve.steel_inertia_mm4))
        lines += [Line("N_kN", N / 1e3, "", "on a metre"), *moments.lines]
        used = curve.ratios(N, moments.imperfect)
        yield _found(storey, pier, "the worst metre, across the wall", used, lines, [moments])


def earth_on(storey: WallStorey, panel: Panel, d: float) -> tuple[float, float]:
    """The moment and the shear on a metre of a pier, which also takes the pressure on the openings beside it."""
    if (earth := storey.earth) is None:
        return 0.0, 0.0
    M, V = earth.greatest(panel.z_min, panel.z_max, d / MM)
    wider = (min(panel.reach[1], earth.length) - max(panel.reach[0], 0)) / panel.length / panel.net
    return M * 1e6 * wider, V * 1e3 * wider


def _whole_pier(storey: WallStorey, bars: Bars, pier: PierLoads) -> Found:
    """As a column, under N and both moments."""
    length, ends, N = round(pier.panel.length * MM, 1), end_bars(storey, bars, pier.panel), _both(pier.ends[:, 0])
    surface = _surface(length, storey.t, storey.cover, bars.vertical, ends, storey.materials.laws)
    steel, (across, along) = surface.section.steel_mm2, surface.section.steel_inertia_mm4.tolist()
    inner = _moments(storey, pier, N, pier.ends[:, 1], _Bent(length, storey.t, steel, along))
    outer = _moments(storey, pier, N, pier.ends[:, 3], _Bent(storey.t, length, steel, across))
    runs = [(N, inner.imperfect, outer.imperfect)]
    if inner.perfect is not None and outer.perfect is not None:  # the imperfection is on one axis at a time
        runs = [(N, inner.imperfect, outer.perfect), (N, inner.perfect, outer.imperfect)]
    points = np.array(runs).swapaxes(1, 2)
    ratios = surface.screened(points.reshape(-1, 3), _EXACT_ABOVE, 1.0).reshape(len(runs), -1)
    run = ratios.argmax(axis=0), np.arange(len(N))
    lines = [
        Line("l_mm", length),
        Line("As_end_mm2", ends.area, "", f"at each end: {ends}"),
        Line("As_tot_mm2", steel),
        Line("N_kN", N / 1e3),
        *outer.lines,
        Line("M_across_kNm", points[run][:, 2] / 1e6, "", "with slenderness"),
        Line("M_in_plane_kNm", points[run][:, 1] / 1e6, "", "with slenderness"),
        Line("N_max_kN", surface.N_max / 1e3, "", "the section's resistance to N alone"),
    ]
    return _found(storey, pier, "the whole pier", ratios[run], lines, [inner, outer])


def _both(N: Array) -> Array:
    """The larger force of the two ends, and then the smaller: either may be the worse with the moments."""
    return np.concatenate([N.max(axis=0), N.min(axis=0)])


@lru_cache(maxsize=1024)
def _surface(length: float, t: float, cover: float, mesh: Mesh, ends: Group, laws: Laws) -> Surface:
    """y runs along the pier."""
    outermost = max(length / 2 - cover - (ends.bar_mm or mesh.bar_mm) / 2, length / 8)
    arm = max(outermost - max(math.ceil(ends.number / 2) - 1, 0) * END_PITCH_MM / 2, 0.0)
    lumps = (min((n + 0.5) / _LUMPS * length, outermost) for n in range(_LUMPS // 2))
    quarter = [(mesh.bar_mm, y, mesh.area * length / _LUMPS / 2) for y in lumps]
    quarter += [(ends.bar_mm, arm, ends.area / 2)] * bool(ends.number)
    bars = [
        ((face * max(t / 2 - cover - bar_mm / 2, 0.0), end * y), area)
        for bar_mm, y, area in quarter
        for face in (1, -1)
        for end in (1, -1)
    ]
    return Surface(Section(rectangle(t, length), *zip(*bars, strict=True)), laws)


def metre_curve(storey: WallStorey, mesh: Mesh) -> Curve:
    """Of a metre of wall, bent across itself."""
    arm = max(storey.t / 2 - storey.cover - mesh.bar_mm / 2, 0.0)
    return curve_of(storey.t, MM, (-arm, arm), (mesh.area * MM / 2,) * 2, storey.materials.laws)


def _moments(storey: WallStorey, pier: PierLoads, N: Array, ends: Array, bent: _Bent) -> DesignMoments:
    (low, high), panel, times = storey.clear, pier.panel, len(N) // len(pier.lasting)
    ordered = np.where(np.abs(ends[0]) >= np.abs(ends[1]), ends, ends[::-1])
    (M2, M1), b, h = np.concatenate([ordered, ordered], axis=1), bent.width, bent.depth
    # A band along a floor does not bow; the piers that cross the middle of the storey do.
    middle = (low + high) / 2
    bows = not storey.braced or (panel.z_min < middle + (high - low) / 6 and panel.z_max > middle - (high - low) / 6)
    bending = Bending(
        N=np.maximum(N, 0),
        M2=np.abs(M2),
        M1=np.where(M2 < 0, -M1, M1),
        quasi=None if pier.quasi is None else np.concatenate([pier.quasi] * times),
        lasting=np.concatenate([pier.lasting] * times),
        area=b * h,
        steel=bent.steel,
        h=h,
        inertia=b * h**3 / 12,
        steel_inertia=bent.steel_inertia,
        length=storey.free,
        l0=storey.free * storey.factor if bows else panel.height * MM,
        braced=storey.braced and panel.height > 0.9 * (high - low),
        cantilever=storey.factor >= 2,
    )
    return storey.rules.column.moments(bending, storey.materials)


def long_term_factor(storey: WallStorey, pier: PierLoads) -> float:
    """Where the concrete is weaker under long-term load alone: the long-term share of the heaviest load, over γb."""
    if (weaker := storey.materials.lasting) is None:
        return 1.0
    return max(float(pier.lasting.min()) * storey.materials.laws.stresses[-1] / weaker.stresses[-1], 1.0)


def _found(
    storey: WallStorey, pier: PierLoads, what: str, used: Array, lines: list[Line], moments: list[DesignMoments]
) -> Found:
    magnifier = max([0.0, *(float(one.magnifier.max()) for one in moments if one.magnifier is not None)])
    if (lasting := long_term_factor(storey, pier)) > 1:
        lines = [*lines, Line("long_term_factor", lasting, "", "the long-term share over its γb")]
        used = used * lasting
    most = 0.0
    if critical := [one.buckling for one in moments if one.buckling is not None]:
        buckling = np.max(critical, axis=0)
        used, most = np.where(buckling >= 1, np.maximum(used, buckling + 1e-6), used), float(buckling.max())
    return Found(pier.panel, what, used, lines, most, magnifier / storey.rules.column.most_magnifier)

"""The piers of one storey with known bars, under all their combinations. In N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from loadpath.checks.columns.rules import Bending, DesignMoments
from loadpath.checks.columns.strength import MOST_RATIO
from loadpath.checks.materials import bar_area
from loadpath.checks.reinforcement.webs import Line, Web
from loadpath.checks.sections.laws import Materials
from loadpath.checks.walls.bars import Group, Mesh
from loadpath.checks.walls.elevation import Panel
from loadpath.checks.walls.interaction import Layers, ratios
from loadpath.checks.walls.loads import PierLoads, WallLoads
from loadpath.checks.walls.rules import MeshLimits, PierWeb, WallRules
from loadpath.checks.working import MM, Working
from loadpath.geometry.arrays import Array

END_PITCH_MM = 100.0  # between the pairs of end bars
_LUMPS = 12  # that stand for the mesh along a pier
_LAPPED = 0.04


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

    @property
    def slenderness(self) -> float:
        return self.free * self.factor * math.sqrt(12) / self.t

    def limits(self, bar_mm: float, working: Working | None = None) -> MeshLimits:
        return self.rules.mesh_limits(working or Working(), self.t, self.slenderness, bar_mm, self.fy)


class Bars(NamedTuple):
    vertical: Mesh
    horizontal: Mesh
    ends: Group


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


def demand(found: Iterator[Found]) -> float:
    return max((one.demand for one in found), default=0.0)


def end_bars(storey: WallStorey, bars: Bars, panel: Panel) -> Group:
    """As many as fit in half a narrow pier, and as keep it within 4 % of steel."""
    length, ends = panel.length * MM, bars.ends
    if not ends.number:
        return ends
    room = (_LAPPED * storey.t - bars.vertical.area) * length / 4 / bar_area(ends.bar_mm)
    pairs = max(min((length / 2 - storey.cover) / END_PITCH_MM + 0.5, room), 1)
    return Group(min(ends.number, 2 * int(pairs + 1e-6)), ends.bar_mm)


def axial(storey: WallStorey, bars: Bars) -> Iterator[Found]:
    for pier in storey.loads.piers:
        yield _whole_pier(storey, bars, pier)
    yield from strips(storey, bars.vertical)


def strips(storey: WallStorey, mesh: Mesh) -> Iterator[Found]:
    """Each metre as a column across the wall. The whole pier answers for tension, unless the wall spans."""
    layers, areas = _faces(storey, mesh.bar_mm), np.full(2, mesh.area * MM / 2)
    for pier in storey.loads.piers:
        if pier.panel.length < 1.5:
            continue
        ends = np.concatenate(list(pier.strips), axis=-1)
        N = _both(ends[:, 0] if storey.loads.bands is not None else np.maximum(ends[:, 0], 0))
        moments = _moments(storey, pier, N, ends[:, 3], storey.t, MM, layers, areas)
        used = ratios(storey.t, MM, layers, areas, storey.materials.laws, N, moments.imperfect)
        lines = [Line("N_kN", N / 1e3, "", "on a metre"), *moments.lines]
        yield _found(storey, pier, "the worst metre, across the wall", used, lines, [moments])


def shear(storey: WallStorey, bars: Bars) -> Iterator[Found]:
    """Along each pier, and across each metre of it."""
    rules, t, mesh = storey.rules, storey.t, bars.vertical
    across = Web(MM, t - storey.cover - mesh.bar_mm / 2, mesh.area * MM / 2, t * MM, mesh.area * MM)
    for pier in storey.loads.piers:
        panel, (N, _, V, *_) = pier.panel, np.concatenate(list(pier.ends), axis=-1)
        bounded = panel.reach != (-math.inf, math.inf)
        whole = panel.height if bounded else storey.top - storey.clear[0]
        height = panel.height if bounded else storey.clear[1] - storey.clear[0]
        steel = mesh.area, bars.horizontal.area, bars.horizontal.spacing_mm, end_bars(storey, bars, panel).area
        web = PierWeb(t, panel.length * MM, height * MM, whole * MM, *steel)
        force, lines = rules.in_plane_shear(web, storey.materials, N, np.abs(V))
        yield sheared(panel, "along the pier", N, V, force / _lasting(storey, pier), lines)
        N, *_, V = np.concatenate(list(pier.strips.reshape(-1, *pier.strips.shape[2:])), axis=-1)
        N = np.maximum(N, np.tile(pier.ends[:, 0].min(axis=0).clip(max=0), 2 * len(pier.strips)) / panel.length)
        force, lines = rules.shear(across, storey.materials, N, np.abs(V))
        yield sheared(panel, "the worst metre, across the wall", N, V, force / _lasting(storey, pier), lines)


def spanning(storey: WallStorey, bars: Bars) -> Iterator[Found]:
    """A wall that spans, by the stresses on upright cuts: the meshes take the tension and the shear (EC2, annex F)."""
    if storey.loads.bands is None:
        return
    laws, (N, _, V, *_) = storey.materials.laws, np.concatenate(list(storey.loads.bands), axis=-1)
    phi, V = 0.75 if laws.reduction else 1.0, np.abs(V)
    lines = [Line("nx_N_per_mm", -N, "", "horizontal tension"), Line("nxy_N_per_mm", V)]
    level = np.where(N > V, V**2 / np.maximum(N, 1e-9), V)
    for what, formula, flow, strength in (
        ("the horizontal mesh", "nx + nxy", np.maximum(V - N, 0), bars.horizontal.area * laws.tension_MPa),
        ("the vertical mesh", "nxy, or nxy²/|nx| under more compression", level, bars.vertical.area * laws.tension_MPa),
        ("the concrete's struts, at half their strength", "2·nxy", 2 * V, storey.t * laws.stresses[-1] / 2),
    ):
        more = [Line("n_N_per_mm", flow, formula), Line("resistance_N_per_mm", phi * strength)]
        yield Found(None, what, flow / (phi * strength), [*lines, *more])


def sheared(panel: Panel, what: str, N: Array, V: Array, force: Array, lines: list[Line]) -> Found:
    lines = [Line("N_kN", N / 1e3), Line("V_kN", np.abs(V) / 1e3), *lines, Line("resistance_kN", force / 1e3)]
    return Found(panel, what, np.minimum(np.abs(V) / np.maximum(force, 1.0), MOST_RATIO), lines)


def _whole_pier(storey: WallStorey, bars: Bars, pier: PierLoads) -> Found:
    """What each moment uses beyond N alone adds up, which lies inside the true surface."""
    t, length, laws = storey.t, round(pier.panel.length * MM, 1), storey.materials.laws
    ends, N = end_bars(storey, bars, pier.panel), _both(pier.ends[:, 0])
    outermost = max(length / 2 - storey.cover - (ends.bar_mm or bars.vertical.bar_mm) / 2, length / 8)
    arm = max(outermost - max(math.ceil(ends.number / 2) - 1, 0) * END_PITCH_MM / 2, 0.0)
    lumps = (((np.arange(_LUMPS) + 0.5) / _LUMPS - 0.5) * length).clip(-outermost, outermost)
    along = (-arm, *lumps.tolist(), arm)
    spread = np.array([ends.area, *[bars.vertical.area * length / _LUMPS] * _LUMPS, ends.area])
    across, faces = _faces(storey, max(bars.vertical.bar_mm, ends.bar_mm)), np.full(2, spread.sum() / 2)
    inner = _moments(storey, pier, N, pier.ends[:, 1], length, t, along, spread)
    outer = _moments(storey, pier, N, pier.ends[:, 3], t, length, across, faces)
    # An edition that puts the imperfection on one axis at a time gives two runs.
    M_in = np.array([inner.imperfect, inner.imperfect if inner.perfect is None else inner.perfect, 0 * N])
    M_out = np.array([outer.imperfect if outer.perfect is None else outer.perfect, outer.imperfect])
    *in_plane, alone = ratios(length, t, along, spread, laws, np.tile(N, (3, 1)), M_in)
    out_of_plane = ratios(t, length, across, faces, laws, np.tile(N, (2, 1)), M_out)
    both = np.array(in_plane) + np.maximum(out_of_plane - alone, 0)
    run = both.argmax(axis=0), np.arange(len(N))
    lines = [
        Line("l_mm", length),
        Line("As_end_mm2", ends.area, "", f"at each end: {ends}"),
        Line("As_tot_mm2", float(spread.sum())),
        Line("N_kN", N / 1e3),
        *outer.lines,
        Line("M_across_kNm", M_out[run] / 1e6, "", "with slenderness"),
        Line("M_in_plane_kNm", M_in[run] / 1e6, "", "with slenderness"),
        Line("u_N", alone, "", "N alone"),
        Line("u_in_plane", np.array(in_plane)[run], "", "N and the moment in its plane, along their ray"),
        Line("u_across", out_of_plane[run], "", "N and the moment across it"),
        Line("u", both[run], "{u_in_plane} + {u_across} − {u_N}"),
    ]
    return _found(storey, pier, "the whole pier", both[run], lines, [inner, outer])


def _both(N: Array) -> Array:
    """The larger force of the two ends, and then the smaller: either may be the worse with the moments."""
    return np.concatenate([N.max(axis=0), N.min(axis=0)])


def _faces(storey: WallStorey, bar_mm: float) -> Layers:
    arm = max(storey.t / 2 - storey.cover - bar_mm / 2, 0.0)
    return -arm, arm


def _moments(
    storey: WallStorey, pier: PierLoads, N: Array, ends: Array, h: float, b: float, layers: Layers, areas: Array
) -> DesignMoments:
    (low, high), panel, times = storey.clear, pier.panel, len(N) // len(pier.lasting)
    M2, M1 = np.tile(np.where(np.abs(ends[0]) >= np.abs(ends[1]), ends, ends[::-1]), 2)
    # A band along a floor does not bow; the piers that cross the middle of the storey do.
    middle = (low + high) / 2
    bows = not storey.braced or (panel.z_min < middle + (high - low) / 6 and panel.z_max > middle - (high - low) / 6)
    bending = Bending(
        N=np.maximum(N, 0),
        M2=np.abs(M2),
        M1=np.where(M2 < 0, -M1, M1),
        quasi=None if pier.quasi is None else np.tile(pier.quasi, times),
        lasting=np.tile(pier.lasting, times),
        area=b * h,
        steel=float(areas.sum()),
        h=h,
        inertia=b * h**3 / 12,
        steel_inertia=float(areas @ np.square(layers)),
        length=storey.free,
        l0=storey.free * storey.factor if bows else panel.height * MM,
        braced=storey.braced and panel.height > 0.9 * (high - low),
        cantilever=storey.factor >= 2,
    )
    return storey.rules.column.moments(bending, storey.materials)


def _lasting(storey: WallStorey, pier: PierLoads) -> float:
    """Where the concrete is weaker under long-term load alone: the long-term share of the heaviest load, over γb."""
    if (weaker := storey.materials.lasting) is None:
        return 1.0
    return max(float(pier.lasting.min()) * storey.materials.laws.stresses[-1] / weaker.stresses[-1], 1.0)


def _found(
    storey: WallStorey, pier: PierLoads, what: str, used: Array, lines: list[Line], moments: list[DesignMoments]
) -> Found:
    buckling = np.max([0 * used, *(one.buckling for one in moments if one.buckling is not None)], axis=0)
    magnifier = max([0.0, *(float(one.magnifier.max()) for one in moments if one.magnifier is not None)])
    if (lasting := _lasting(storey, pier)) > 1:
        lines = [*lines, Line("long_term_factor", lasting, "", "the long-term share over its γb")]
    used = np.where(buckling >= 1, np.maximum(used, buckling + 1e-6), used * lasting)
    return Found(pier.panel, what, used, lines, float(buckling.max()), magnifier / storey.rules.column.most_magnifier)

"""A column with known bars under all its combinations: N with both design moments, and shear."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from loadpath.checks.columns.holds import FreeLength
from loadpath.checks.columns.loads import Loads
from loadpath.checks.columns.profiles import Profile
from loadpath.checks.columns.rules import Bending, ColumnRules, DesignMoments
from loadpath.checks.materials import bar_area
from loadpath.checks.reinforcement.webs import Resistance, Web
from loadpath.checks.sections.laws import Materials
from loadpath.checks.sections.section import Section
from loadpath.checks.sections.surface import Surface, surface_of
from loadpath.checks.working import MM
from loadpath.geometry.arrays import Array

MOST_RATIO = 999.0  # stands for no resistance at all
_FACE = 0.1  # bars within this share of the depth from the outermost belong to that face


class Ties(NamedTuple):
    bar_mm: float
    spacing_mm: float
    legs: int = 2


@dataclass(frozen=True, kw_only=True)
class Segment:
    """One storey of a column, all but its steel. Pairs are by direction; buckling along x bends about y."""

    rules: ColumnRules
    materials: Materials
    profile: Profile
    loads: Loads
    free: tuple[FreeLength, FreeLength]
    factors: tuple[float, float]  # l0 over the free length

    def l0_mm(self, way: int) -> float:
        return round(self.free[way].length_m * MM, 2) * self.factors[way]

    def slenderness(self, way: int) -> float:
        concrete = self.profile.concrete
        return self.l0_mm(way) / math.sqrt(concrete.inertia_mm4[way, way] / concrete.area_mm2)

    @property
    def lasting_factor(self) -> float:
        """The strength of the concrete under long-term load alone, over its usual one."""
        lasting = self.materials.lasting
        return lasting.stresses[-1] / self.materials.laws.stresses[-1] if lasting else 1.0


class Axial(NamedTuple):
    loads: Loads
    surface: Surface
    moments: list[DesignMoments]  # by direction
    points: Array  # (N, Mx, My) of each row, in its worst run
    ratios: Array  # of the section
    buckling: Array
    magnifier: float  # the largest, over the edition's limit

    @property
    def row(self) -> int:
        """That governs."""
        return int((self.buckling if self.buckling.max() >= 1 else self.ratios.round(7)).argmax())

    @property
    def demand(self) -> float:
        """At most 1 where all is well."""
        buckling = self.buckling.max()
        return float(max(self.ratios.max(), buckling * (buckling >= 1), self.magnifier * (self.magnifier > 1)))


def axial(
    segment: Segment, section: Section, above: float = 0.0, below: float = math.inf
) -> tuple[Axial, Axial | None]:
    """Under the whole load; and under its long-term part alone, where that is worse. Exact between the limits."""
    whole = _axial(segment, section, segment.loads, segment.materials, above, below)
    if segment.materials.lasting is None or whole.buckling.max() >= 1:
        return whole, None
    rows = whole.ratios * segment.loads.lasting_alone / segment.lasting_factor > max(whole.ratios.max(), 0.95 * above)
    if not rows.any():
        return whole, None
    weaker = segment.materials._replace(laws=segment.materials.lasting)
    lasting = _axial(segment, section, segment.loads.long_term(rows), weaker, max(above, whole.ratios.max()), below)
    return whole, lasting if lasting.demand > whole.demand else None


def overload(segment: Segment, found: Axial) -> float:
    """What all the loads must be divided by for the column just to carry them, second-order effects included."""
    loads, materials = found.loads, segment.materials._replace(laws=found.surface.laws)
    low, high = max(float(found.buckling.max()), 1.0), 2 * float(found.buckling.max() + found.ratios.max())
    while high > 1.002 * low:
        trial = math.sqrt(low * high)
        less = _axial(
            segment, found.surface.section, loads._replace(N=loads.N / trial, ends=loads.ends / trial), materials
        )
        low, high = (low, trial) if less.ratios.max() <= 1 and less.buckling.max() < 1 else (trial, high)
    return high


def axial_demand(segment: Segment, section: Section) -> float:
    """Exact only where it decides between a pass and a failure."""
    whole, lasting = axial(segment, section, above=1.0, below=1.0)
    return (lasting or whole).demand


def _axial(
    segment: Segment, section: Section, loads: Loads, materials: Materials, above: float = 1.0, below: float = 1.0
) -> Axial:
    ends = loads.ends - loads.N[:, None, None] * np.array(segment.profile.offset)
    rows = np.arange(len(ends))
    bendings, senses = [], []
    for way in (0, 1):
        larger = np.abs(ends[:, :, way]).argmax(axis=1)
        M2, M1 = ends[rows, larger, way], ends[rows, 1 - larger, way]
        senses.append(sense := np.where(M2 < 0, -1.0, 1.0))
        bendings.append(_bending(segment, section, loads, way, sense * M1, sense * M2))
    x, y = moments = [segment.rules.moments(bending, materials) for bending in bendings]
    runs: list[tuple[Array, ...]] = [(x.imperfect, y.imperfect)]
    if x.perfect is not None and y.perfect is not None:
        runs = [(x.perfect, y.imperfect), (x.imperfect, y.perfect)]
    if not section.symmetric:
        runs = [signed for run in runs for signed in product(*map(_either_way, run, bendings, senses))]
    points = np.array([(loads.N, -along_y, along_x) for along_x, along_y in runs]).transpose(2, 0, 1)
    surface = surface_of(section, materials.laws)
    ratios = surface.screened(points.reshape(-1, 3), above, below).reshape(len(rows), -1)
    worst = ratios.round(7).argmax(axis=1)
    buckling = np.max([np.zeros(len(rows)), *(one.buckling for one in moments if one.buckling is not None)], axis=0)
    magnifier = max([0.0, *(one.magnifier.max() for one in moments if one.magnifier is not None)])
    magnifier /= segment.rules.most_magnifier
    return Axial(loads, surface, moments, points[rows, worst], ratios[rows, worst], buckling, magnifier)


def _either_way(moment: Array, bending: Bending, sense: Array) -> tuple[Array, Array]:
    """The other end, the imperfection and the buckling may each bend a column against its larger end moment."""
    return sense * moment, -sense * np.maximum(moment - bending.M2 - bending.M1, 0)


def _bending(segment: Segment, section: Section, loads: Loads, way: int, M1: Array, M2: Array) -> Bending:
    free, concrete = segment.free[way], section.outline
    return Bending(
        N=np.maximum(loads.N, 0),
        M2=M2,
        M1=M1,
        quasi=loads.quasi,
        lasting=loads.lasting,
        area=concrete.area_mm2,
        steel=section.steel_mm2,
        h=concrete.size_mm[way],
        inertia=concrete.inertia_mm4[way, way],
        steel_inertia=section.steel_inertia_mm4[way],
        length=free.length_m * MM,
        l0=segment.l0_mm(way),
        braced=segment.factors[way] <= 1 and not free.longer,
        cantilever=segment.factors[way] >= 2,
        symmetric=section.symmetric,
    )


class Shear(NamedTuple):
    V: Array  # (rows, directions)
    resistances: list[Resistance]
    parts: Array  # the ratio in each direction
    ratios: Array


def shear(segment: Segment, section: Section, ties: Ties | None) -> Shear:
    """Where both directions are over half used, their ratios may add up to 1.5 (after ACI 318-19, 22.5.1.11)."""
    V = np.abs(segment.loads.V)
    if section.outline.diameter_mm:
        V = np.column_stack([np.zeros(len(V)), np.hypot(*V.T)])
    links = {"links": ties.legs * bar_area(ties.bar_mm), "spacing": ties.spacing_mm} if ties else {}
    resistances = [
        segment.rules.shear(
            web._replace(steel=section.steel_mm2, **links), segment.materials, segment.loads.N, V[:, way]
        )
        for way, web in enumerate(webs(section))
    ]
    parts = np.minimum(V / np.maximum(np.column_stack([one.force for one in resistances]), 1e-9), MOST_RATIO)
    both = np.where(parts.min(axis=1) > 0.5, parts.sum(axis=1) / 1.5, 0)
    return Shear(V, resistances, parts, np.maximum(parts.max(axis=1), both))


def shear_overload(segment: Segment, section: Section, ties: Ties | None) -> float:
    """What N and V of a column that fails in shear must be divided by. Near crushing, V over its resistance soars."""
    loads, times = segment.loads, np.geomspace(1.01, 20, 150)[:, None]
    less = loads._replace(N=(loads.N / times).ravel(), V=(loads.V / times[:, :, None]).reshape(-1, 2))
    ratios = shear(replace(segment, loads=less), section, ties).ratios.reshape(len(times), -1).max(axis=1)
    return float(times[ratios <= segment.lasting_factor].min(initial=math.inf))


@lru_cache(maxsize=1024)
def webs(section: Section) -> tuple[Web, ...]:
    """Along x and along y: the narrowest width between the bars, with the weaker face in tension."""
    concrete = section.outline
    if concrete.diameter_mm:
        return (Web(concrete.diameter_mm, 0.8 * concrete.diameter_mm, section.steel_mm2 / 4, concrete.area_mm2),) * 2
    found, bounds = [], np.reshape(concrete.polygon.bounds, (2, 2))
    for way in (0, 1):
        at = np.array(section.bars)[:, way]
        lines = np.tile(bounds, (7, 1, 1))
        lines[:, :, way] = np.linspace(at.min(), at.max(), 9)[1:-1, None]
        widths = shapely.length(shapely.intersection(concrete.polygon, shapely.linestrings(lines)))
        depth = min(at.max() - bounds[0, way], bounds[1, way] - at.min())
        found.append(Web(max(float(widths.min()), 1.0), float(depth), min(faces(section, way)), concrete.area_mm2))
    return tuple(found)


@lru_cache(maxsize=4096)
def faces(section: Section, way: int) -> tuple[float, float]:
    """The steel at the two faces that lie across this direction."""
    at, areas = np.array(section.bars)[:, way], np.array(section.areas_mm2)
    near = min(_FACE * section.outline.size_mm[way], 60.0)
    return float(areas[at < at.min() + near].sum()), float(areas[at > at.max() - near].sum())

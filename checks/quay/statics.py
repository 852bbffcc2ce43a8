"""The loads on the part of a wall above one plane, per metre run, and their balance."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, NamedTuple

from shapely import Polygon

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.diagram import Diagram
from loadpath.checks.quay.doubts import no_section
from loadpath.checks.quay.earth import Backfill, EarthPressure, active_pressure
from loadpath.checks.quay.exposure import WaveLoad
from loadpath.checks.quay.site import Bed, Site
from loadpath.geometry.elements import XY, Area
from loadpath.geometry.sections.cross_section import MORTAR, PROBE, CrossSection, above, between, spans_at

Edge = Literal["sea", "land"]
Nature = Literal["wall", "soil", "earth", "cargo", "ship", "ice", "water"]

LIFTS = "the wall lifts: buoyancy and uplift exceed its weight"
TOPPLES = "the resultant falls outside the contact, so the wall overturns"


class Load(NamedTuple):
    """A horizontal force, landward where positive, or a vertical one, downward where positive."""

    name: str
    nature: Nature
    H: float = 0.0
    V: float = 0.0
    moment: float = 0.0  # landward, about x = 0 on the plane
    gamma_f: float | None = None  # in place of that of its nature

    @classmethod
    def down(cls, name: str, nature: Nature, force: float, x: float, gamma_f: float | None = None) -> Load:
        return cls(name, nature, 0.0, force, force * x, gamma_f)

    @classmethod
    def landward(cls, name: str, nature: Nature, force: float, height: float, gamma_f: float | None = None) -> Load:
        return cls(name, nature, force, 0.0, force * height, gamma_f)

    @property
    def arm(self) -> float:
        """The x of a vertical force, or the height of a horizontal one above the plane."""
        return self.moment / (self.H or self.V) if self.H or self.V else 0.0


@dataclass(frozen=True, eq=False)
class Plane:
    """The base or a joint, with the contact from `sea` to `land`."""

    section: CrossSection
    level: float
    sea: float
    land: float

    @classmethod
    def at(cls, section: CrossSection, level: float) -> Plane:
        contact = section.contact(level)
        if len(contact) > 1:
            remedy = (
                "Give cell_fill_kN_m3 if there are cells between the strips, or joint_levels_m if this is no joint."
            )
            raise OutsideMethod(no_section(f"at {level:g} m the wall bears in {len(contact)} separate strips", remedy))
        # A base that slopes touches its lowest level with a sliver, which widens fast above it.
        soffit = sum(land - sea for sea, land in spans_at(section.body, level + 10 * PROBE))
        least = max(MORTAR, soffit / 2 if level == section.base else 0.0)
        if not contact or contact[0][1] - contact[0][0] < least:
            what = f"the wall has no level contact at {level:g} m"
            raise OutsideMethod(no_section(what, "Check base_level_m and joint_levels_m."))
        return cls(section, level, *contact[0])

    @property
    def is_base(self) -> bool:
        return self.level == self.section.base

    @property
    def width(self) -> float:
        return self.land - self.sea

    @cached_property
    def body(self) -> Area:
        return above(self.section.body, self.level + 1e-6)

    @property
    def back(self) -> float:
        """The x of the virtual back."""
        return self.body.bounds[2]

    @cached_property
    def front(self) -> float:
        """The sea edge of the soffit, which may overhang the contact."""
        return spans_at(self.section.body, self.level + PROBE)[0][0]


@dataclass(frozen=True, eq=False)
class Still:
    """What acts on a plane at one water level, whatever the waves and ships do."""

    site: Site
    plane: Plane
    water: float

    @cached_property
    def backfill(self) -> Backfill | None:
        """None where there is no ground above the plane."""
        backfill = self.site.backfill
        if backfill is None or backfill.ground_level_m <= self.plane.level:
            return None
        return replace(backfill, water_level_m=max(backfill.water_level_m, self.water))

    @cached_property
    def earth(self) -> EarthPressure | None:
        if self.backfill is None:
            return None
        return active_pressure(self.backfill, self.plane.level, self.site.surcharge.q_kPa, self.site.w)

    @cached_property
    def residual(self) -> Diagram:
        """The excess of the water in the backfill over the sea."""
        if self.backfill is None or self.backfill.water_level_m <= self.water:
            return Diagram()
        high, low = self.backfill.water_level_m, min(self.water, self.plane.level) - 1
        full = self.site.w * (high - self.water)
        return Diagram(((high, 0.0), (self.water, full), (low, full))).cut(self.plane.level, high)

    @cached_property
    def resting_soil(self) -> Area:
        return self.plane.section.behind(self.plane.level, self.backfill.ground_level_m) if self.backfill else Polygon()

    @cached_property
    def permanent(self) -> tuple[Load, ...]:
        plane, w = self.plane, self.site.w
        pieces = [(above(part.polygon, plane.level), part.gamma_kN_m3) for part in plane.section.parts]
        afloat = [*(area for area, _ in pieces), *plane.section.dry_voids(self.water)]
        pieces += [(between(area, plane.level, self.water), -w) for area in afloat]
        loads = [_weight("G_wall", "wall", pieces)]
        if self.backfill and self.earth:
            soil = []
            for high, low, layer in self.backfill.bands(plane.level, self.water):
                middle = (high + low) / 2
                gamma = layer.gamma_kN_m3 if middle > self.backfill.water_level_m else layer.gamma_sat_kN_m3
                soil.append((between(self.resting_soil, low, high), gamma if middle > self.water else gamma - w))
            lift = self.residual.at(plane.level)
            loads += [
                _weight("G_soil", "soil", soil),
                _pressure("E_soil", "earth", self.earth.soil, plane.level, -1),
                Load.down("E_v", "earth", self.earth.downward, plane.back, gamma_f=1.0),
                _pressure("H_residual", "water", self.residual, plane.level, -1),
                _uplift("U_residual", [(plane.sea, 0.0), (plane.land, lift), (plane.back, lift)]),
            ]
        return tuple(loads)

    @cached_property
    def surcharge_behind(self) -> tuple[Load, ...]:
        """Position A: on the ground behind the virtual back."""
        if not self.earth or not self.site.surcharge.q_kPa:
            return ()
        soil, loaded, level = self.earth.soil, self.earth.loaded, self.plane.level
        return (Load("E_surcharge", "cargo", soil.force - loaded.force, 0, soil.moment(level) - loaded.moment(level)),)

    @cached_property
    def surcharge_on_wall(self) -> tuple[Load, ...]:
        """What position B adds. A parapet above the ground carries none."""
        surcharge, end = self.site.surcharge, self.plane.back
        start = max(surcharge.from_x_m, self.plane.body.bounds[0])
        if not surcharge.q_kPa or end <= start or (self.site.backfill and not self.backfill):
            return ()
        return (Load.down("Q_surcharge", "cargo", surcharge.q_kPa * (end - start), (start + end) / 2),)

    def of_wave(self, wave: WaveLoad) -> Iterator[Load]:
        """Uplift varies linearly between the pressures at the two edges, and is full under an overhang."""
        plane = self.plane
        yield _pressure("P_wave", "water", wave.front.cut(plane.level, plane.section.top), plane.level, 1)
        if wave.rear.points:
            yield _pressure("P_rear", "water", wave.rear.cut(plane.level, plane.section.top), plane.level, -1)
        yield _uplift("U_wave", self.wave_uplift(wave))

    def wave_uplift(self, wave: WaveLoad) -> list[tuple[float, float]]:
        """(x, pressure) under the plane. A trough is not relied on to suck down a plane that is under the sea bed."""
        plane = self.plane
        sea = wave.front.at(plane.level) * (wave.base_uplift if plane.is_base or not wave.base_uplift else 1.0)
        land = wave.rear.at(plane.level)
        if plane.level < self.site.bed_level_m - MORTAR:
            sea, land = max(sea, 0.0), max(land, 0.0)
        return [(plane.front, sea), (plane.sea, sea), (plane.land, land)]


def _weight(name: str, nature: Nature, pieces: Iterable[tuple[Area, float]]) -> Load:
    weights = [(gamma * area.area, area.centroid.x) for area, gamma in pieces if not area.is_empty]
    return Load(name, nature, 0.0, sum(force for force, _ in weights), sum(force * x for force, x in weights))


def _pressure(name: str, nature: Nature, diagram: Diagram, level: float, sign: int) -> Load:
    return Load(name, nature, sign * diagram.force, 0.0, sign * diagram.moment(level))


def _uplift(name: str, points: Sequence[tuple[float, float]]) -> Load:
    along = Diagram(tuple(reversed(points)))
    return Load(name, "water", 0.0, -along.force, -along.moment(0.0))


@dataclass(frozen=True)
class Balance:
    """The sums of some loads about the edge of the contact towards which they push."""

    plane: Plane
    loads: tuple[Load, ...]
    factors: tuple[float, ...]
    pivot: Edge

    @classmethod
    def unfactored(cls, plane: Plane, loads: Sequence[Load]) -> Balance:
        push = sum(load.H for load in loads)
        if abs(push) < 1e-9:
            push = sum(load.moment - load.V * (plane.sea + plane.land) / 2 for load in loads)
        return cls(plane, tuple(loads), (1.0,) * len(loads), "land" if push > 1e-9 else "sea")

    def factored(self, factor_of: Callable[[Nature], float]) -> Balance:
        """Earth pressure that opposes the net force is divided by its factor, so that it is not relied on."""
        factors = []
        for load in self.loads:
            factor = factor_of(load.nature) if load.gamma_f is None else load.gamma_f
            factors.append(1 / factor if load.nature == "earth" and load.H and self.pivot == "land" else factor)
        return replace(self, factors=tuple(factors))

    def tipping(self, load: Load) -> float:
        """Its moment about the pivot; a negative one restores."""
        if self.pivot == "land":
            return load.moment - load.V * self.plane.land
        return load.V * self.plane.sea - load.moment

    @cached_property
    def H(self) -> float:
        return abs(sum(f * load.H for f, load in zip(self.factors, self.loads, strict=True)))

    @cached_property
    def N(self) -> float:
        return sum(f * load.V for f, load in zip(self.factors, self.loads, strict=True))

    @cached_property
    def moments(self) -> tuple[float, float]:
        """Tipping and restoring."""
        each = [f * self.tipping(load) for f, load in zip(self.factors, self.loads, strict=True)]
        return sum(max(moment, 0.0) for moment in each), sum(max(-moment, 0.0) for moment in each)

    @property
    def eccentricity(self) -> float:
        """From the middle of the contact towards the pivot. N must be above zero."""
        tipping, restoring = self.moments
        return self.plane.width / 2 - (restoring - tipping) / self.N

    @property
    def contact(self) -> Contact | None:
        """The pressure under the plane."""
        return contact_pressure(self.N, self.eccentricity, self.plane.width) if self.N > 0 else None


class Contact(NamedTuple):
    """The pressure under a rigid body that cannot pull."""

    highest: float
    lowest: float
    width: float  # that is in contact


def contact_pressure(N: float, e: float, b: float) -> Contact | None:
    """None where the wall lifts, or the resultant is outside the base."""
    if N <= 0 or abs(e) >= b / 2:
        return None
    if abs(e) <= b / 6:
        return Contact(N / b * (1 + 6 * abs(e) / b), N / b * (1 - 6 * abs(e) / b), b)
    width = 3 * (b / 2 - abs(e))
    return Contact(2 * N / width, 0.0, width)


def mound(site: Site, plane: Plane) -> tuple[XY, ...]:
    """The sea bed and the rubble on it, from the foot of the slope on the sea side to that on the land side."""
    left, _, right, _ = plane.body.bounds
    rise = max(plane.level - site.bed_level_m, 0.0)
    run, berm = rise * (site.bed.slope if site.bed else Bed.slope), site.berm_width_m
    bed, top = site.bed_level_m, site.bed_level_m + rise
    return (left - berm - run, bed), (left - berm, top), (right + berm, top), (right + berm + run, bed)

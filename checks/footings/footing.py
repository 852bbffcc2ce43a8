"""One footing in its ground and under its loads, as an edition's formulas take it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Literal

from loadpath.checks.analysis.forces import State
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.doubts import FOOTING_COMBINATIONS, OVERTURNING
from loadpath.checks.footings.pressure import contact_pressure
from loadpath.checks.ground.soil import Ground, Layer, Slope, Stratum
from loadpath.checks.ground.stress import StressColumn, lone_column
from loadpath.checks.verdicts import Verdict, worst
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY
from loadpath.geometry.footprint import Footprint

StructureType = Literal[
    "concrete frame", "steel frame", "concrete frame with infill", "steel frame with infill", "bent frame", "flexible",
    "large panels", "masonry", "reinforced masonry", "tall building", "tower",
    "elevator", "precast elevator", "work house", "silo block", "precast silo block",
]  # fmt: skip

# Soil thinner than a quarter of the width spreads no load (GB 50007, Table 5.2.7). No width counts beyond 6 m (5.2.4).
CRUST_SHARE, CRUST_WIDTH_M = 0.25, 6.0


@dataclass(frozen=True)
class BaseLoad:
    """One combination at the centre of the base. The moments include shear times height."""

    combination: str
    state: State
    F_kN: float  # from the structure
    G_kN: float = 0.0  # the footing and the soil on it, unfactored in every state
    U_kN: float = 0.0  # water pressure on the base
    moment_kNm: XY = (0.0, 0.0)  # by direction: (N·ex, N·ey)
    H_kN: XY = (0.0, 0.0)
    seismic: bool = False
    least: bool = False  # lateral load with the least gravity load
    importance: float = 1.0  # the factor that the forces from the structure hold already
    factor_set: str = ""  # where it is not of the edition's own load factors

    @property
    def N_kN(self) -> float:
        return self.F_kN + self.G_kN - self.U_kN

    @property
    def T_kN(self) -> float:
        return math.hypot(*self.H_kN)

    @property
    def eccentricity(self) -> XY:
        if not self.N_kN > 0:
            raise Unstable(f"the footing is lifted: the vertical force on its base is {self.N_kN:.0f} kN")
        return self.moment_kNm[0] / self.N_kN, self.moment_kNm[1] / self.N_kN

    def weighted(self, factor: float) -> BaseLoad:
        """With a load factor on the weight of the footing and its soil."""
        return BaseLoad(**{**vars(self), "G_kN": factor * self.G_kN})

    def burdened(self, factor: float) -> BaseLoad:
        """As `weighted`, where that weight is unfavourable and so takes the importance factor too."""
        return self.weighted(factor * self.importance)


@dataclass(frozen=True, kw_only=True)
class Options:
    """The keys of [footing] that the codes read, under the same names."""

    structure: StructureType | None = None
    building_height_m: float | None = None
    building_length_m: float | None = None
    building_width_m: float | None = None
    rigid: bool = False
    level_strata: bool = False
    basement_depth_m: float | None = None  # from the ground surface to the top of the basement floor
    basement_width_m: float | None = None
    basement_floor_m: float = 0.0  # its thickness
    basement_term: Literal["below", "above"] = "below"
    capacity_factor: float | None = None  # k_tc of TCVN 9362 (20)
    seismic_intensity: int | None = None
    seismic_edge_kPa: float | None = None
    wetted_width_m: float | None = None
    wetted_length_m: float | None = None
    provincial: bool = False  # GB 50007: use the provincial variant's rules
    recompression: tuple[float, float, float] | None = None  # R0, r0 and r1 of GB 50007 5.3.11
    allowable_kPa: float | None = None  # else that of [ground]
    design_approach: str | None = None  # from [ground]
    precast: bool = False  # from the model


@dataclass(frozen=True, kw_only=True)
class LoadedFooting:
    """One footing in its ground, under the combinations of one code."""

    base: Footprint
    ground: Ground
    depth_m: float  # of the base below the ground surface; not negative, and above the end of the borehole
    loads: tuple[BaseLoad, ...]
    options: Options = Options()
    slopes: tuple[Slope, ...] = ()
    # The added stress under the footing and all its neighbours in the settling combination, where that is known.
    stress: StressColumn | None = None
    no_loads: Doubt | None = None  # why the rows of some state are missing
    height_over_width: float = 0.0  # of the building

    @property
    def layer(self) -> Layer:
        """The soil that the base stands on."""
        return self.ground.layer_at(self.depth_m)

    @property
    def bearing_strata(self) -> list[Stratum]:
        """That soil, and the layers that lie too close under the base to be shielded by it."""
        return list(self.ground.between(self.depth_m, self.depth_m + CRUST_SHARE * min(self.base.b, CRUST_WIDTH_M)))

    def lowered_to(self, depth_m: float) -> LoadedFooting:
        """With the soil under it, down to this depth, as a part of the footing."""
        drop, ground, area = depth_m - self.depth_m, self.ground, self.base.area
        water = area * (ground.water_kPa(depth_m) - ground.water_kPa(self.depth_m))
        soil = area * (ground.weight_kPa(depth_m) - ground.weight_kPa(self.depth_m)) + water
        loads = tuple(
            replace(
                x,
                G_kN=x.G_kN + soil,
                U_kN=x.U_kN + water,
                moment_kNm=(x.moment_kNm[0] + x.H_kN[0] * drop, x.moment_kNm[1] + x.H_kN[1] * drop),
            )
            for x in self.loads
        )
        return replace(self, depth_m=depth_m, loads=loads, stress=None)

    def rows(self, state: State, seismic: bool = False) -> tuple[BaseLoad, ...]:
        return tuple(x for x in self.loads if x.state == state and x.seismic == seismic and not x.factor_set)

    def rows_of(self, factor_set: str) -> tuple[BaseLoad, ...]:
        """The ultimate combinations under one of the edition's further sets of load factors, save earthquakes."""
        return tuple(load for load in self.loads if load.factor_set == factor_set)

    def is_ready_made(self, factor_set: str) -> bool:
        """Whether other factors give no other combinations, as where a table's come factored."""
        return {x.combination for x in self.rows_of(factor_set)} <= {x.combination for x in self.rows("uls")}

    def need_rows(self, state: State) -> tuple[BaseLoad, ...]:
        if not (rows := self.rows(state)):
            raise OutsideMethod(self.no_loads or FOOTING_COMBINATIONS.doubt(what=f'this footing has no "{state}" rows'))
        return rows

    def rows_with(self, what: str, has: Callable[[BaseLoad], bool], factored: bool) -> list[BaseLoad]:
        """The factored or the service combinations in which `what` acts. The other kind cannot stand in for them."""
        own = [load for load in self.loads if not load.factor_set]
        acting = [load for load in own if has(load)]
        rows = [load for load in acting if (load.state == "uls") == factored]
        # Wind is combined in both states, so it may lift a footing in one alone with no row missing from the other.
        complete = any(load.least and not load.seismic and (load.state == "uls") == factored for load in own)
        if acting and not rows and not complete:
            others, state = ("service", "uls") if factored else ("factored", "sls")
            lack = f'only {others} rows have {what}, and the check needs "{state}" rows with it'
            raise OutsideMethod(FOOTING_COMBINATIONS.doubt(what=lack))
        return rows

    @property
    def settling_rows(self) -> tuple[BaseLoad, ...]:
        """The quasi-permanent combinations, or else the service ones."""
        return self.rows("quasi") or self.need_rows("sls")

    @cached_property
    def settling_load(self) -> BaseLoad:
        return max(self.settling_rows, key=lambda load: load.N_kN)

    @property
    def floor_m(self) -> float:
        """The depth of the basement floor beside the base; zero where there is none."""
        return min(self.options.basement_depth_m or 0.0, self.depth_m)

    @property
    def surcharge_kPa(self) -> float:
        """Beside the base, on the side where it is lower."""
        return self.ground.weight_kPa(self.depth_m) - self.ground.weight_kPa(self.floor_m)

    def net_pressure_kPa(self, load: BaseLoad) -> float:
        """p0: the mean pressure less the weight of the soil that was there."""
        return load.N_kN / self.base.area - self.ground.weight_kPa(self.depth_m)

    def column_under(self, load: BaseLoad, beside: StressColumn | None = None) -> StressColumn:
        """The added stress under one combination, with the neighbours' share of `beside`."""
        own = lone_column(self.base, self.net_pressure_kPa(load), self.ground.bottom_m - self.depth_m)
        return own if beside is None else replace(own, others_kPa=beside.others_at(own.z_m))


def on_each_bearing_layer(check: Callable[[LoadedFooting], Verdict | None], footing: LoadedFooting) -> Verdict | None:
    """The worst of the base where it is, and lowered onto each layer under a crust. So a sliver saves nothing."""

    def lowered(part: Stratum) -> Verdict | None:
        try:
            verdict = check(footing.lowered_to(part.top))
        except OutsideMethod as error:
            if part.layer.is_rock and not isinstance(error, Unstable):  # it is not weaker for want of a value
                return None
            raise
        if verdict is not None:
            crust = verdict.working.given("crust_m", part.top - footing.depth_m, "too thin to spread the load")
            verdict.working.warn(f"{part.layer.label} governs, {crust:.2f} m under the base, which is lowered onto it")
        return verdict

    return worst([partial(check, footing), *(partial(lowered, part) for part in footing.bearing_strata[1:])])


def lift_off_doubts(footing: LoadedFooting, least_contact: float) -> tuple[Doubt, ...]:
    """Neither code limits lift-off, yet a light footing can stay within their pressures on the point of tipping."""
    contact, name = min(
        (contact_pressure(footing.base, load.N_kN, load.eccentricity).contact, load.combination)
        for load in footing.need_rows("sls")
    )
    if contact >= least_contact:
        return ()
    return (OVERTURNING.doubt(what=f"only {contact:.0%} of the base bears under {name}"),)


def governing(check: Callable[[BaseLoad], Verdict], loads: Iterable[BaseLoad]) -> Verdict:
    """The worst verdict over some combinations."""

    def attempt(load: BaseLoad) -> Verdict:
        try:
            return replace(check(load), combination=load.combination)
        except Unstable as error:
            raise Unstable(f"{error} ({load.combination})") from None

    return worst_of(partial(attempt, load) for load in loads)


def worst_of(attempts: Iterable[Callable[[], Verdict]]) -> Verdict:
    """As `worst`, where there is at least one attempt and each gives a verdict."""
    verdict = worst(attempts)
    assert verdict is not None
    return verdict

"""The combinations of loads on one plane of a wall, at each water level.

A backfilled wall takes earth, residual water, surcharge and line loads, with and without a wave trough. What stands
above the ground also takes a crest, ice, a berthing ship or a leaning one, one at a time.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import combinations

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.quay.doubts import doubt_of, key_needed, levels_misfit, not_covered
from loadpath.checks.quay.exposure import Exposure, WaveLoad
from loadpath.checks.quay.rules import SeaRules
from loadpath.checks.quay.site import LineLoad, Ship, Site
from loadpath.checks.quay.statics import Balance, Load, Plane, Still
from loadpath.checks.working import Working
from loadpath.geometry.doubts import Doubt

KERB_M = 0.5  # a wall that is no higher than this above its backfill is backfilled to the top


@dataclass(frozen=True, eq=False)
class Action:
    """A concentrated load on a plane, with the working that gave it."""

    name: str
    loads: tuple[Load, ...]
    working: Working = field(default_factory=Working)

    @property
    def may_help(self) -> bool:
        """Whether the wall could be worse off without it, against a seaward fall."""
        return any(load.H > 0 or load.V > 0 for load in self.loads)


@dataclass(frozen=True, eq=False)
class Situation:
    still: Still
    surcharged: bool = False
    pushes: tuple[Action, ...] = ()
    wave: WaveLoad | None = None

    @property
    def name(self) -> str:
        parts = ["earth"] if self.still.backfill else []
        parts += ["surcharge"] if self.surcharged else []
        parts += [action.name for action in (*self.pushes, self.wave) if action]
        return f"water at {self.still.water:+.2f} m: " + (" + ".join(parts) or "weight alone")

    @cached_property
    def balance(self) -> Balance:
        """Unfactored, with the surcharge in position A."""
        still = self.still
        loads = [*still.permanent, *(still.surcharge_behind if self.surcharged else ())]
        loads += [load for push in self.pushes for load in push.loads]
        return Balance.unfactored(still.plane, [*loads, *(still.of_wave(self.wave) if self.wave else ())])

    @property
    def is_held_by_ground(self) -> bool:
        """Whether ground covers over half the height above the plane, and resists twice the landward push."""
        still, plane = self.still, self.still.plane
        if not (still.backfill and still.earth) or 2 * still.backfill.ground_level_m <= plane.level + plane.section.top:
            return False
        return 2 * sum(max(load.H, 0.0) for load in self.balance.loads) <= still.earth.passive

    @cached_property
    def positions(self) -> dict[str, Balance]:
        """Unfactored, for each position of the surcharge."""
        if not (self.surcharged and self.still.surcharge_on_wall):
            return {"A": self.balance}
        loads = (*self.balance.loads, *self.still.surcharge_on_wall)
        return {"A": self.balance, "B": Balance.unfactored(self.still.plane, loads)}


@dataclass(frozen=True, eq=False)
class Seaway:
    """The waves on one section, which all its planes share."""

    rules: SeaRules
    site: Site
    base: Plane

    def exposure(self, level: float) -> Exposure | None:
        wave, base = self.site.wave, self.base
        return Exposure(self.site, wave, level, base.level, base.section.top, base.width) if wave else None

    @cached_property
    def loads(self) -> dict[float, list[WaveLoad | OutsideMethod]]:
        exposures = {level: self.exposure(level) for level in self.site.water_levels_m}
        return {level: list(self.rules.wave_loads(at)) if at else [] for level, at in exposures.items()}


@dataclass(frozen=True, eq=False)
class Loading:
    """The situations of one plane. `gaps` gathers the loads that were asked for and could not be found."""

    site: Site
    plane: Plane
    seaway: Seaway
    gaps: dict[Doubt, None] = field(default_factory=dict)

    def situations(self) -> Iterator[Situation]:
        site, plane, pulls = self.site, self.plane, self._line_loads()
        for level, loads in self.seaway.loads.items():
            waves = [wave for wave in loads if isinstance(wave, WaveLoad)]
            self.gaps.update((doubt_of(error), None) for error in loads if isinstance(error, OutsideMethod))
            still = Still(site, plane, level)
            loaded = bool(still.surcharge_behind or still.surcharge_on_wall)
            for wave in (None, *(wave for wave in waves if wave.phase == "trough")):
                for pushes in _choices(pulls):
                    yield Situation(still, loaded, pushes, wave)
            if loaded or pulls:
                yield Situation(still)
            if not still.backfill or still.backfill.ground_level_m < plane.section.top - KERB_M:
                yield from (one for one in self._from_the_sea(still, pulls, waves) if not one.is_held_by_ground)

    def _from_the_sea(self, still: Still, pulls: Sequence[Action], waves: Sequence[WaveLoad]) -> Iterator[Situation]:
        landward = tuple(push for push in pulls if any(load.H > 0 for load in push.loads))
        for pushes in dict.fromkeys([(), landward]):
            yield from (Situation(still, False, pushes, wave) for wave in waves if wave.phase == "crest")
            yield from (Situation(still, False, (*pushes, blow)) for blow in self._blows(still.water))

    def _line_loads(self) -> list[Action]:
        pushes = []
        for number, load in enumerate(self.site.line_loads, 1):
            if load.y_m is None or load.y_m > self.plane.level:
                pushes.append(_line_load(self.plane, load, number))
            elif self.plane.is_base:
                self.gaps.setdefault(levels_misfit(f"line load {number} is not above the base of the wall", "its y_m"))
        ship = self.site.ship
        try:
            if ship and (working := self.seaway.rules.mooring(ship)):
                pushes.append(self._bollard(ship, working))
        except OutsideMethod as error:
            self.gaps.setdefault(doubt_of(error))
        return [push for push in pushes if push.loads and self._bears(push)]

    def _bears(self, push: Action) -> bool:
        """Whether it acts on the wall above the plane. A weight on the backfill has no pressure in this method."""
        plane, backfill = self.plane, self.site.backfill
        on_ground = backfill is not None and backfill.ground_level_m > plane.level
        if any(load.V > 0 and load.arm > plane.back + 1e-6 for load in push.loads):
            if on_ground or plane.is_base:
                what, remedy = f"{push.name} stands behind the wall here", "Give it as part of the surcharge."
                self.gaps.setdefault(not_covered("a load on the backfill", what, remedy))
            return False
        if any(load.H and load.arm < 0 for load in push.loads):
            if plane.is_base:
                self.gaps.setdefault(levels_misfit(f"{push.name} acts under the base of the wall", "the load's level"))
            return False
        return True

    def _spread(self, working: Working, level: float, count: int, tied: bool) -> float:
        """The length of wall that carries `count` point loads: a section, or in loose courses a 45° spread."""
        length = working.given("section_length_m", self._section_length("a ship"))
        if self.plane.is_base or tied:
            return working.step("spread_m", "{section_length_m}", length)
        working.given("drop_m", max(min(level, self.plane.section.top) - self.plane.level, 0.0))
        spread = min(length, count * (1 + 2 * working["drop_m"]))
        return working.step("spread_m", f"min({{section_length_m}}, {count}·(1 + 2·{{drop_m}}))", spread)

    def _section_length(self, what: str) -> float:
        if self.site.section_length_m is None:
            raise key_needed("section_length_m", f"{what} loads the length of wall between movement joints")
        return self.site.section_length_m

    def _bollard(self, ship: Ship, working: Working) -> Action:
        backfill, top = self.site.backfill, self.plane.section.top
        level = top + ship.bollard_height_m
        if backfill and backfill.ground_level_m <= self.plane.level and ship.bollard_x_m > self.plane.back:
            return Action("bollard pull", ())  # it stands on the deck, behind this parapet
        share = working.given("bollards", ship.bollards) / self._spread(
            working, level, ship.bollards, ship.tied_by_cope
        )
        pull = working.step("H_kN_m", "{bollards}·{S_q_kN}/{spread_m}", share * working["S_q_kN"])
        lift = working.step("V_kN_m", "{bollards}·{S_v_kN}/{spread_m}", share * working["S_v_kN"])
        loads = (
            Load.landward("H_bollard", "ship", -pull, level - self.plane.level),
            Load.down("V_bollard", "ship", -lift, ship.bollard_x_m),
        )
        return Action("bollard pull", loads, working)

    def _blows(self, level: float) -> Iterator[Action]:
        for find in (self._ice, self._berthing, self._leaning):
            try:
                push = find(level)
            except OutsideMethod as error:
                self.gaps.setdefault(doubt_of(error))
                continue
            if push and (push.loads[0].arm >= 0 if push.name == "ice" else self._bears(push)):
                yield push

    def _ice(self, level: float) -> Action | None:
        if self.site.ice is None or level <= self.site.bed_level_m:
            return None
        working = self.seaway.rules.ice(self.site.ice, self._section_length("ice"), self.site.rho_t_m3)
        height = min(level - working["depth_m"], self.plane.section.top) - self.plane.level
        return Action("ice", (Load.landward("H_ice", "ice", working["q_kN_m"], height),), working)

    def _berthing(self, level: float) -> Action | None:
        ship = self.site.ship
        if ship is None or (working := self.seaway.rules.berthing(ship)) is None:
            return None
        at = _fender_level(self.plane, ship)
        spread = self._spread(working, at, 1, ship.tied_by_cope)
        force = working.step("H_kN_m", "{F_q_kN}/{spread_m}", working["F_q_kN"] / spread)
        return Action("berthing", (Load.landward("H_berthing", "ship", force, at - self.plane.level),), working)

    def _leaning(self, level: float) -> Action | None:
        ship = self.site.ship
        if ship is None or (working := self.seaway.rules.mooring(ship)) is None:
            return None
        if ship.contact_length_m is None:
            raise key_needed("ship.contact_length_m", "a moored ship leans on what stands above the backfill")
        load = Load.landward(
            "H_leaning", "ship", working["q_lean_kN_m"], _fender_level(self.plane, ship) - self.plane.level
        )
        return Action("leaning ship", (load,), working)


def _fender_level(plane: Plane, ship: Ship) -> float:
    return plane.section.top if ship.fender_level_m is None else ship.fender_level_m


def _line_load(plane: Plane, load: LineLoad, number: int) -> Action:
    height = (plane.section.top if load.y_m is None else load.y_m) - plane.level
    loads = (
        Load.landward(f"H_line_{number}", "ship", -load.H_seaward_kN_m, height, load.gamma_f),
        Load.down(f"V_line_{number}", "ship", load.V_down_kN_m, load.x_m, load.gamma_f),
    )
    return Action(load.name or f"line load {number}", tuple(one for one in loads if one.H or one.V))


def _choices(pushes: Sequence[Action]) -> list[tuple[Action, ...]]:
    """All together first. A crane may be away while a ship pulls, so each set of those that may help is left out."""
    helping = [push for push in pushes if push.may_help]
    absences = (away for count in range(len(helping) + 1) for away in combinations(helping, count))
    return [tuple(push for push in pushes if push not in away) for away in absences]

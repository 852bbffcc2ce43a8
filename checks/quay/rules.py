"""What the check of a quay wall asks of the editions: loads from the sea, stability, and the ground under it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar, NamedTuple

if TYPE_CHECKING:
    from loadpath.checks.errors import OutsideMethod
    from loadpath.checks.ground.soil import Ground
    from loadpath.checks.quay.exposure import Exposure, WaveLoad
    from loadpath.checks.quay.site import Ice, Ship, Site
    from loadpath.checks.quay.situations import Situation
    from loadpath.checks.quay.statics import Balance, Nature
    from loadpath.checks.verdicts import Verdict
    from loadpath.checks.working import Working
    from loadpath.geometry.doubts import Doubt
    from loadpath.geometry.elements import XY


class FreeBody(NamedTuple):
    """The wall above a plane, under the loads that a verdict comes from."""

    situation: Situation
    balance: Balance
    arc: tuple[XY, ...] = ()  # of a slip circle


PlaneCheck = Callable[[Sequence["Situation"]], tuple["Verdict", FreeBody] | None]  # None where it does not apply


@dataclass(frozen=True, kw_only=True, eq=False)
class SeaRules:
    """Waves, ships, ice and scour. The loads are read from the workings by the names given here."""

    listed_under: ClassVar[str] = "quay"
    wave_loads: Callable[[Exposure], Iterable[WaveLoad | OutsideMethod]]  # each load, or why it has no answer
    omissions: Callable[[Site], Iterable[Doubt]]  # wave loads that it leaves out
    goda: Callable[[Exposure, WaveLoad], Working | None]  # a second opinion: P_kN_m
    mooring: Callable[[Ship], Working | None]  # S_q_kN and S_v_kN on a bollard, q_lean_kN_m; None if not moored
    berthing: Callable[[Ship], Working | None]  # F_q_kN on a fender; None if no ship berths
    ice: Callable[[Ice, float, float], Working]  # from the loaded length and the water's density: q_kN_m, depth_m
    scour: Callable[[Sequence[Exposure]], Verdict | None]  # None where no wave stands over the bed


@dataclass(frozen=True, kw_only=True, eq=False)
class StabilityRules:
    """The partial factors of a gravity wall, and the checks of its planes by their names in the results."""

    listed_under: ClassVar[str] = "quay"
    plane_checks: Mapping[str, PlaneCheck]  # at the base and at each joint
    base_checks: Mapping[str, PlaneCheck]
    load_factor: Callable[[Site, bool, Nature], float]  # weights take their high factor where the flag is set
    record_margin: Callable[[Working, Site], float]  # by which the factored load must stay under the resistance
    record_loads: Callable[[Situation, Balance], Working]


@dataclass(frozen=True, kw_only=True, eq=False)
class SubsoilRules:
    """The checks of the ground under a wall, with the factors of its stability."""

    listed_under: ClassVar[str] = "quay"
    checks: Mapping[str, Callable[[StabilityRules, Ground, Sequence[Situation]], tuple[Verdict, FreeBody] | None]]

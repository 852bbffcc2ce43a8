"""The load combinations of each design code, as factors on characteristic load cases."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from loadpath.checks.analysis.forces import State
from loadpath.checks.constants import Constant
from loadpath.checks.provenance import Provenance
from loadpath.checks.working import Working

# "dead" is permanent load besides self-weight. "light_live" is live load under LIGHT_LIVE_KPA, which the Soviet
# family of codes factors more heavily. "long_live" is live load that stays, such as storage.
LoadKind = Literal["self_weight", "dead", "live", "light_live", "long_live", "seismic"]
LIGHT_LIVE_KPA = 2.0

Row = tuple[float, float, float, float]


@dataclass(frozen=True)
class Combination:
    name: str  # its formula, such as "1.35G + 1.5Q"
    state: State
    factors: Mapping[LoadKind, float]  # holds every kind

    @property
    def seismic(self) -> bool:
        return self.factors["seismic"] != 0


@dataclass(frozen=True, eq=False)
class LoadFactors:
    """How an edition combines loads. `load_factors` makes them."""

    ultimate: Constant[tuple[Row, ...]]
    quasi: Constant[float]
    seismic: Constant[Row]
    seismic_on_design_loads: bool  # its seismic factors apply to loads that are already factored


def load_factors(
    code: str, source: str, *, ultimate: tuple[Row, ...], quasi: float, seismic: Row, on_design_loads: bool = False
) -> LoadFactors:
    """The factors of the edition `code`, as constants that a project may override. `source` cites their standard."""
    loads = "design" if on_design_loads else "characteristic"
    return LoadFactors(
        Constant(
            f"{code}.ultimate_factors",
            ultimate,
            f"factors on self-weight, other dead load, live load and live load under 2 kPa, a row for each "
            f"ultimate combination ({source})",
        ),
        Constant(f"{code}.quasi_live_factor", quasi, f"quasi-permanent share of the live load ({source})"),
        Constant(
            f"{code}.seismic_factors",
            seismic,
            f"seismic combination: factors on the {loads} permanent, long-term, short-term and seismic loads",
        ),
        on_design_loads,
    )


def combinations(factors: LoadFactors) -> tuple[Combination, ...]:
    """The gravity combinations of an edition: the ultimate ones, the service one, then the quasi-permanent one."""
    ultimate = [_combination("uls", own, dead, live, light, live) for own, dead, live, light in factors.ultimate.value]
    share = factors.quasi.value
    return (*ultimate, _combination("sls", 1, 1, 1, 1, 1), _combination("quasi", 1, 1, share, share, 1))


def seismic_combinations(factors: LoadFactors) -> tuple[Combination, ...]:
    """The ultimate combinations with an earthquake, one for each of its two senses."""
    permanent, long_term, short_term, quake = factors.seismic.value
    own, dead, live, light = factors.ultimate.value[0] if factors.seismic_on_design_loads else (1.0, 1.0, 1.0, 1.0)
    gravity = (permanent * own, permanent * dead, short_term * live, short_term * light, long_term * live)
    return tuple(_combination("uls", *gravity, sense * quake) for sense in (1, -1))


def factor_provenance(factors: LoadFactors, seismic: bool = False) -> Provenance:
    """What a result should say about the factors of an edition: that they are unverified, or were overridden."""
    working = Working()
    working.use(factors.ultimate)
    working.use(factors.quasi)
    if seismic:
        working.use(factors.seismic)
    return Provenance(notes=tuple(working.warnings), unverified=tuple(working.unverified))


def _combination(
    state: State, own: float, dead: float, live: float, light: float, long: float, quake: float = 0.0
) -> Combination:
    terms = [(own, "G")] if own == dead else [(own, "G1"), (dead, "G2")]
    terms += [(live, "Q"), (quake, "E")]
    name = " + ".join(f"{factor:.3g}{symbol}" for factor, symbol in terms if factor)
    words = [word[1:] if word[:2] in ("1G", "1Q", "1E") else word for word in name.replace("+ -", "- ").split()]
    return Combination(
        " ".join(words),
        state,
        {"self_weight": own, "dead": dead, "live": live, "light_live": light, "long_live": long, "seismic": quake},
    )

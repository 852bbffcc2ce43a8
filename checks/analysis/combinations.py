"""The load combinations of each design code, as factors on characteristic load cases."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, Literal, NamedTuple, get_args

from loadpath.checks.analysis.forces import State
from loadpath.checks.analysis.uses import ORDINARY, USES, Use
from loadpath.checks.constants import Constant
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input
from loadpath.checks.working import Working

# "dead" is permanent load besides self-weight. "light_live" is live load under LIGHT_LIVE_KPA, which the Soviet
# family of codes factors more heavily. "long_live" is live load that stays, such as storage.
LoadKind = Literal["self_weight", "dead", "live", "light_live", "long_live", "seismic", "wind", "imperfection"]
LIGHT_LIVE_KPA = 2.0
UNIT_LEAN = 0.01  # a case of kind "imperfection" is this share of the dead and live load, acting sideways

Row = tuple[float, float, float, float]
Triple = tuple[float, float, float]
_TABLED_USES: tuple[Use, ...] = ("assembly", "shop", "parking", "storage")


@dataclass(frozen=True)
class Basis:
    """What a project adds to the factors of every edition."""

    importance: float | None = None  # None where it is not given
    uses: tuple[Use, ...] = (ORDINARY,)  # of its floors
    use_inputs: tuple[Input, ...] = (Input("use", ORDINARY, "analysis", "none is given"),)
    notes: tuple[str, ...] = ()
    wind: bool = False  # the project gives such a load, so results rest on its factors
    seismic: bool = False


@dataclass(frozen=True)
class LateralBasis:
    """What derived lateral cases add. A wind's factor belongs to the code that gave it, as return periods differ."""

    wind: tuple[float, float] | None = None  # ultimate and service factors, in place of the edition's
    vertical: float = 0.0  # of an earthquake, as a share of the permanent load
    height_m: float = 0.0
    columns: int = 1  # the fewest columns and walls in a storey
    derived: bool = False


class Imperfection(NamedTuple):
    lean: Callable[[float, int], float]  # from the height and the number of columns
    in_every_combination: bool  # it is a lean of the factored load; else it is a notional load that acts alone


@dataclass(frozen=True, eq=False)
class LoadFactors:
    """How an edition combines loads. `load_factors` makes them."""

    ultimate: Constant[tuple[Row, ...]]
    quasi: Constant[float]
    seismic: Constant[Row]
    seismic_on_design_loads: bool  # its seismic factors apply to loads that are already factored
    by_use: Constant[tuple[Triple, ...]]
    wind: Constant[Row]
    seismic_least: Constant[float] | None
    least_importance: float
    imperfection: Imperfection | None
    favourable: Constant[float]
    basis: Basis = Basis()

    @lru_cache(maxsize=256)  # noqa: B019  (forces are cached by the identity of their factors)
    def on(self, basis: Basis) -> LoadFactors:
        return self if basis == self.basis else replace(self, basis=basis)

    @property
    def importance(self) -> float:
        """The factor on ultimate effects, save those of an earthquake."""
        return max(self.basis.importance or 1.0, self.least_importance)

    @property
    def on_ready_made(self) -> float:
        """The factor on a table's own ultimate combinations, which may hold it already and so are never reduced."""
        return max(self.importance, 1.0)


def load_factors(
    code: str,
    source: str,
    *,
    ultimate: tuple[Row, ...],
    quasi: float,
    seismic: Row,
    by_use: tuple[Triple, Triple, Triple, Triple],
    wind: Row,
    favourable: float = 1.0,
    on_design_loads: bool = False,
    seismic_least: float | None = None,
    least_importance: float = 1.0,
    imperfection: Imperfection | None = None,
    quasi_source: str = "",
    confirmed: tuple[str, str, str] = ("", "", ""),
) -> LoadFactors:
    """The factors of the edition `code`, as constants that a project may override.

    `source` cites their standard, and `confirmed` says where the ultimate, quasi and seismic ones were read.
    """
    loads = "design" if on_design_loads else "characteristic"
    least = f"factor on the permanent load where it helps in an earthquake, with no live load ({source})"
    return LoadFactors(
        Constant(
            f"{code}.ultimate_factors",
            ultimate,
            f"factors on self-weight, other dead load, live load and live load under 2 kPa, a row for each "
            f"ultimate combination ({source})",
            confirmed=confirmed[0],
        ),
        Constant(
            f"{code}.quasi_live_factor",
            quasi,
            f"quasi-permanent share of the live load of dwellings and offices ({quasi_source or source})",
            confirmed=confirmed[1],
        ),
        Constant(
            f"{code}.seismic_factors",
            seismic,
            f"seismic combination: factors on the {loads} permanent, long-term, short-term and seismic loads",
            confirmed=confirmed[2],
        ),
        on_design_loads,
        Constant(
            f"{code}.use_factors",
            by_use,
            "share of the live load that acts with another variable load, its quasi-permanent share, and its factor "
            "in an earthquake; a row each for assembly, shop, parking and storage",
        ),
        Constant(
            f"{code}.wind_factors",
            wind,
            "factor on wind where no wind code is chosen, share of the wind that acts with the full live load, share "
            "of the live load of dwellings and offices that acts with the full wind, factor on weight that helps",
        ),
        None if seismic_least is None else Constant(f"{code}.seismic_least_factor", seismic_least, least),
        least_importance,
        imperfection,
        Constant(
            f"{code}.favourable_factor",
            favourable,
            "factor on the permanent load where it works against the full live load; there is no such combination "
            "unless it is less than the usual factor",
        ),
    )


@dataclass(frozen=True)
class Combination:
    state: State
    permanent: tuple[float, float]  # on self-weight, and on other dead load
    live: Mapping[Use, tuple[float, float]]  # for each use: on live load, and on light live load
    long_live: float
    uses: tuple[Use, ...]  # live load of no stated use takes the greatest factor among these
    lateral: tuple[tuple[LoadKind, float], ...] = ()  # the first leads
    importance: float = 1.0  # on all of the above
    least: bool = False  # it has the least gravity load
    favourable: bool = False  # it has the least permanent load, with the full live load

    @property
    def seismic(self) -> bool:
        return self.factors["seismic"] != 0

    @property
    def factors(self) -> dict[LoadKind, float]:
        """On every kind of load."""
        return self.factors_for(self.uses)

    def factors_for(self, uses: Collection[Use]) -> dict[LoadKind, float]:
        gravity = (*self.permanent, *max(self.live[use] for use in uses), self.long_live)
        kinds = get_args(LoadKind)
        factors = {**dict.fromkeys(kinds, 0.0), **dict(zip(kinds, gravity, strict=False)), **dict(self.lateral)}
        return {kind: factor * self.importance for kind, factor in factors.items()}

    @property
    def name(self) -> str:
        return self.formula(self.uses)

    def formula(self, uses: Collection[Use], others: Collection[Use] = ()) -> str:
        """Such as "1.35G + 1.5Q". Live load of the uses `others` gets a term where its factor differs."""
        (own, dead), live = self.permanent, max(self.live[use][0] for use in uses)
        terms = [(own, "G")] if own == dead else [(own, "G1"), (dead, "G2")]
        terms += [(live, "Q"), *((self.live[use][0], f"Q({use})") for use in others if self.live[use][0] != live)]
        terms += [(factor, {"seismic": "E", "wind": "W"}.get(kind, "I")) for kind, factor in self.lateral]
        shown = [(f"{abs(factor):.3g}", "-" if factor < 0 else "+", symbol) for factor, symbol in terms if factor]
        name = " ".join(f"{sign} {size * (size != '1')}{symbol}" for size, sign, symbol in shown).removeprefix("+ ")
        return name if self.importance == 1 else f"{self.importance:g}({name})"


def combinations(factors: LoadFactors) -> tuple[Combination, ...]:
    """The gravity combinations of an edition: the ultimate ones, the service one, then the quasi-permanent one."""
    rows, accompanying = factors.ultimate.value, _shares(factors, 0)
    leading = max(row[2] for row in rows)
    # A row with a lesser factor on live load holds an office's accompanying share already.
    raised = {use: share / (accompanying[ORDINARY] or 1.0) for use, share in accompanying.items()}
    ultimate = [_gravity(factors, "uls", row, raised if row[2] < leading else None) for row in rows]
    return (
        *(replace(one, importance=factors.importance) for one in ultimate),
        _gravity(factors, "sls", (1, 1, 1, 1)),
        replace(_gravity(factors, "quasi", (1, 1, 1, 1), _shares(factors, 1)), long_live=1.0),
    )


def favourable_combinations(factors: LoadFactors) -> tuple[Combination, ...]:
    """The full live load on the least permanent load, which governs behind a cantilever or in a light column."""
    own, dead, live, light = max(factors.ultimate.value, key=lambda row: row[2])
    if not live or (least := factors.favourable.value) >= min(own, dead):
        return ()
    least /= max(factors.importance, 1.0)  # importance never adds to a weight that helps
    return (
        replace(_gravity(factors, "uls", (least, least, live, light)), importance=factors.importance, favourable=True),
    )


def seismic_combinations(factors: LoadFactors, lateral: LateralBasis | None = None) -> tuple[Combination, ...]:
    """The ultimate combinations with an earthquake, in both its senses. Its importance lies in the action itself."""
    lateral = lateral or LateralBasis()
    permanent, long_term, _, quake = factors.seismic.value
    own, dead, live, light = factors.ultimate.value[0] if factors.seismic_on_design_loads else (1.0, 1.0, 1.0, 1.0)
    down = lateral.vertical
    heavy = _gravity(
        factors, "uls", (permanent * own + down, permanent * dead + down, live, light), _shares(factors, 2)
    )
    gravity = [replace(heavy, long_live=long_term * live)]
    if factors.seismic_least or lateral.derived:
        least = (factors.seismic_least.value if factors.seismic_least else min(permanent, 1.0)) - down
        gravity.append(replace(_gravity(factors, "uls", (least, least, 0, 0)), least=True))
    return tuple(replace(one, lateral=(("seismic", sense * quake),)) for one in gravity for sense in (1, -1))


def wind_combinations(factors: LoadFactors, lateral: LateralBasis | None = None) -> tuple[Combination, ...]:
    """With live load leading, with wind leading, and with the least gravity load; each in both senses."""
    lateral = lateral or LateralBasis()
    own_factor, wind_share, _, least = factors.wind.value
    on_ultimate, on_service = lateral.wind or (own_factor, 1.0)
    leading, importance = max(factors.ultimate.value, key=lambda row: row[2]), factors.importance
    helps = least / max(importance, 1.0)  # importance never adds to a weight that holds the building down
    rows: list[tuple[Combination, float]] = []
    states: tuple[tuple[State, Row, float, float], ...] = (
        ("uls", leading, helps, on_ultimate),
        ("sls", (1, 1, 1, 1), 1.0, on_service),
    )
    for state, row, lightest, wind in states:
        rows += [(_gravity(factors, state, row), wind_share * wind)] if wind_share else []
        rows.append((_gravity(factors, state, row, _shares(factors, 0)), wind))
        rows.append((replace(_gravity(factors, state, (lightest, lightest, 0, 0)), least=True), wind))
    leans = lateral.derived and factors.imperfection and factors.imperfection.in_every_combination
    return tuple(
        replace(
            one,
            lateral=(("wind", sense * wind), ("imperfection", sense * _lean(factors, lateral, one) if leans else 0.0)),
            importance=importance if one.state == "uls" else 1.0,
        )
        for one, wind in rows
        for sense in (1, -1)
    )


def imperfect_combinations(factors: LoadFactors, lateral: LateralBasis, with_wind: bool) -> tuple[Combination, ...]:
    """Gravity load on a building that is out of plumb, unless the combinations with wind hold that."""
    if factors.imperfection is None or (with_wind and factors.imperfection.in_every_combination):
        return ()
    ultimate = (one for one in combinations(factors) if one.state == "uls")
    return tuple(
        replace(one, lateral=(("imperfection", sense * _lean(factors, lateral, one)),))
        for one in ultimate
        for sense in (1, -1)
    )


def _lean(factors: LoadFactors, lateral: LateralBasis, gravity: Combination) -> float:
    """The factor on the cases of imperfection. They hold dead and live load together, so it is the greater one's."""
    if factors.imperfection is None or gravity.state != "uls":
        return 0.0
    lean, factored = factors.imperfection
    on_load = max(*gravity.permanent, *(gravity.live[use][0] for use in gravity.uses)) if factored else 1.0
    return on_load * lean(lateral.height_m, lateral.columns) / UNIT_LEAN


def _shares(factors: LoadFactors, column: int) -> dict[Use, float]:
    """For each use, a column of the edition's table: 0 is accompanying, 1 quasi-permanent and 2 seismic."""
    ordinary = (factors.wind.value[2], factors.quasi.value, factors.seismic.value[2])[column]
    tabled = {use: row[column] for use, row in zip(_TABLED_USES, factors.by_use.value, strict=True)}
    return {use: max(tabled.get(use, ordinary), ordinary) for use in USES}


def _gravity(factors: LoadFactors, state: State, row: Row, shares: Mapping[Use, float] | None = None) -> Combination:
    own, dead, live, light = row
    on_live = {use: (live * share, light * share) for use, share in (shares or dict.fromkeys(USES, 1.0)).items()}
    return Combination(state, (own, dead), on_live, on_live["storage"][0], factors.basis.uses)


def factor_provenance(factors: LoadFactors, seismic: bool = False, wind: bool = False) -> Provenance:
    """What a result says of its factors: the importance and use taken, and what is unverified or was overridden."""
    working, basis = Working(), factors.basis
    seismic, wind = seismic or basis.seismic, wind or basis.wind
    constants: list[Constant[Any]] = [factors.ultimate, factors.quasi, *[factors.wind] * wind]
    constants += filter(None, [factors.seismic, factors.seismic_least] * seismic)
    constants += [factors.by_use] * any(use in _TABLED_USES for use in basis.uses)
    constants += [factors.favourable] * factors.favourable.overridden
    for constant in constants:
        working.use(constant)
    if basis.importance is None:
        importance = Input("importance_factor", 1.0, "analysis", "none is given, so the ordinary class is taken")
    else:
        raised = f"this code has no class as low as {basis.importance:g}" * (factors.importance != basis.importance)
        note = raised or "on ultimate effects, save those of an earthquake"
        importance = Input("importance_factor", factors.importance, "project file", note)
    return Provenance(
        (importance, *basis.use_inputs), notes=(*basis.notes, *working.warnings), unverified=tuple(working.unverified)
    )


def ready_made_provenance(factors: LoadFactors) -> Provenance:
    """What a result says of the importance factor where its combinations come ready-made in a table."""
    if factors.basis.importance is None:
        return Provenance()
    note = "on the table's ultimate combinations too, which are taken not to hold it; they are never reduced"
    return Provenance((Input("importance_factor", factors.on_ready_made, "project file", note),))

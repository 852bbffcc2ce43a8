"""Forces that the user supplies, row by row, and their combination to a code."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Literal, NamedTuple, cast

from loadpath.checks.analysis.combinations import (
    Combination,
    LoadFactors,
    LoadKind,
    combinations,
    factor_provenance,
    seismic_combinations,
)
from loadpath.checks.analysis.forces import Action, Actions, State
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input
from loadpath.geometry.elements import XY

At = Literal["slab", "footing", "top", "bottom"]
# A combination that the user has made, or a characteristic load case.
Role = Literal[
    "uls", "uls_seismic", "sls", "quasi", "self_weight", "dead", "live", "light_live", "long_live", "seismic"
]
_STATES: dict[str, State] = {"uls": "uls", "uls_seismic": "uls", "sls": "sls", "quasi": "quasi"}
_PERMANENT = ("self_weight", "dead")
_LIVE = ("live", "light_live", "long_live")


class Forces(NamedTuple):
    """In kN and kNm, with the signs of `Action`."""

    N: float = 0.0
    Mx: float = 0.0
    My: float = 0.0
    Hx: float = 0.0
    Hy: float = 0.0

    def plus(self, other: Forces, factor: float = 1.0) -> Forces:
        return Forces(*(own + factor * added for own, added in zip(self, other, strict=True)))

    def turned(self, degrees: float) -> Forces:
        """In world axes, of forces whose x axis points `degrees` anticlockwise from world X."""
        return Forces(self.N, *turn((self.Mx, self.My), degrees), *turn((self.Hx, self.Hy), degrees))

    def acting_at(self, dx: float, dy: float, dz: float = 0.0) -> Forces:
        """About a point from which they act at this offset."""
        return self._replace(Mx=self.Mx - self.N * dy - self.Hy * dz, My=self.My + self.N * dx + self.Hx * dz)


def turn(vector: XY, degrees: float) -> XY:
    cos, sin = (round(f(math.radians(degrees)), 15) for f in (math.cos, math.sin))
    return vector[0] * cos - vector[1] * sin, vector[0] * sin + vector[1] * cos


def forces_of(action: Action) -> Forces:
    return Forces(action.N_kN, action.Mx_kNm, action.My_kNm, action.Hx_kN, action.Hy_kN)


def with_forces(action: Action, forces: Forces) -> Action:
    return Action(action.combination, action.state, *forces, seismic=action.seismic)


@dataclass(frozen=True, kw_only=True)
class Target:
    """How a row says which element it is for."""

    name: str = ""
    at: At | None = None
    storey: str = ""
    storey_is_above: bool = False  # analysis programs name a column after the level at its top
    xy: XY | None = None  # in world metres; where it is given, the name is only a label
    z: float | None = None


@dataclass(frozen=True, kw_only=True)
class SuppliedRow:
    target: Target
    combination: str
    role: Role
    forces: Forces
    origin: Input  # the file, as results cite it
    file: str = ""
    place: str = ""
    left_out: tuple[str, ...] = ()  # components that the row does not give
    doubts: tuple[str, ...] = ()
    shear_kN: float | None = None  # of a row of member forces, in case the member is a beam
    length_m: float | None = None  # between the stations that were taken as the member's ends

    @property
    def is_case(self) -> bool:
        return self.role not in _STATES

    def error(self, cause: str, remedy: str = "") -> InputError:
        return InputError(cause, remedy, self.file, self.place)


def merged(*bases: Provenance, doubts: Sequence[str] = (), notes: Sequence[str] = ()) -> Provenance:
    return Provenance(
        tuple(dict.fromkeys(chain(*(provenance.inputs for provenance in bases)))),
        tuple(dict.fromkeys(chain(*(provenance.doubts for provenance in bases), doubts))),
        tuple(dict.fromkeys(chain(*(provenance.notes for provenance in bases), notes))),
        "; ".join(dict.fromkeys(provenance.missing for provenance in bases if provenance.missing)),
        tuple(dict.fromkeys(chain(*(provenance.unverified for provenance in bases)))),
    )


def doubted(actions: Actions, *doubts: str) -> Actions:
    return Actions(actions.rows, merged(actions.provenance, doubts=doubts)) if doubts else actions


def combined(rows: Sequence[SuppliedRow], code: LoadFactors) -> Actions:
    """The rows of one place: its combinations as they are, and its load cases with the factors of `code`."""
    ready = [
        Action(row.combination, _STATES[row.role], *row.forces, seismic=row.role == "uls_seismic")
        for row in rows
        if not row.is_case
    ]
    zeros = [Input(name, 0.0, "default", "not in the load table") for row in rows for name in row.left_out]
    provenance = Provenance(
        (*(row.origin for row in rows), *zeros), tuple(doubt for row in rows for doubt in row.doubts)
    )
    from_cases = _from_cases([row for row in rows if row.is_case], code)
    if ready and from_cases.provenance.missing:
        from_cases = Actions(provenance=Provenance(doubts=(from_cases.provenance.missing,)))
    return Actions((*ready, *from_cases.rows), merged(provenance, from_cases.provenance))


def _from_cases(cases: Sequence[SuppliedRow], code: LoadFactors) -> Actions:
    if not cases:
        return Actions()
    permanent, live, quakes = ([c for c in cases if c.role in roles] for roles in (_PERMANENT, _LIVE, ("seismic",)))
    if not permanent:
        return Actions(
            provenance=Provenance(missing="the supplied load cases cannot be combined: add a case of state dead")
        )
    try:
        rows = list(_gravity(combinations(code), permanent, live))
        for combination in seismic_combinations(code):
            rows += [_sum(combination, [*permanent, *live, quake], quake.combination) for quake in quakes]
    except OutsideMethod as error:
        return Actions(provenance=Provenance(missing=str(error)))
    doubts = () if live else ("the supplied load cases hold no live load: add one, of zeros if there is none",)
    return Actions(tuple(rows), replace(factor_provenance(code, bool(quakes)), doubts=doubts))


def _gravity(rules: Sequence[Combination], permanent: list[SuppliedRow], live: list[SuppliedRow]) -> Iterator[Action]:
    for combination in rules:
        yield _sum(combination, [*permanent, *live])
        # Live cases may be patterns, whose moments cancel in the sum.
        if len(live) > 1 and combination.factors["live"] and combination.state != "quasi":
            yield from (_sum(combination, [*permanent, case], f"{case.combination} alone") for case in live)


def _sum(combination: Combination, cases: Sequence[SuppliedRow], variant: str = "") -> Action:
    total = Forces()
    for case in cases:
        total = total.plus(case.forces, combination.factors[cast(LoadKind, case.role)])
    name = f"{combination.name}, {variant}" if variant else combination.name
    return Action(name, combination.state, *total, seismic=combination.seismic)


def needing(actions: Actions, states: Sequence[State], where: str) -> Actions:
    """The same, with `missing` saying which of `states` has no rows. The rows of other states stay usable."""
    absent = [state for state in states if not actions.of(state)]
    if not absent or actions.provenance.missing:
        return actions
    missing = f"the supplied forces have no {' or '.join(absent)} row for {where}: add one to the load table"
    return Actions(actions.rows, replace(actions.provenance, missing=missing))


def largest_N(actions: Actions, state: State) -> float:
    return max((row.N_kN for row in actions.of(state)), default=0.0)

"""Forces that the user supplies, row by row, and their combination to an edition."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, cast

import numpy as np

from loadpath.checks.analysis.combinations import (
    LoadFactors,
    LoadKind,
    factor_provenance,
    ready_made_provenance,
)
from loadpath.checks.analysis.doubts import MISSING_ROWS, OMITTED_COMPONENTS, SHARED_FORCES
from loadpath.checks.analysis.forces import Action, Actions, State
from loadpath.checks.analysis.load_cases import LoadCase, combine
from loadpath.checks.analysis.uses import Use
from loadpath.checks.errors import InputError
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY, Element, Kind

At = Literal["slab", "footing", "top", "bottom"]
# A combination that the user has made, or a characteristic load case.
Role = Literal[
    "uls", "uls_seismic", "sls", "quasi", "self_weight", "dead", "live", "light_live", "long_live", "wind", "seismic"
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
    return Action(action.combination, action.state, *forces, action.seismic, action.least, action.wind)


@dataclass(frozen=True, kw_only=True)
class Target:
    """How a row says which element it is for."""

    name: str = ""
    at: At | None = None
    storey: str = ""
    storey_is_above: bool = False  # analysis programs name a column after the level at its top
    xy: XY | None = None  # in world metres; where it is given, the name is only a label
    z: float | None = None
    is_label: bool = False  # the name is an analysis program's, and the user has not said what it stands for
    kinds: tuple[Kind, ...] = ()  # of element that such a table can be about; with none, any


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
    doubts: tuple[Doubt, ...] = ()
    shear_kN: float | None = None  # of a row of member forces, in case the member is a beam
    torque_kNm: float = 0.0  # likewise
    axial_kN: float = 0.0  # likewise, positive in compression
    length_m: float | None = None  # between the stations that were taken as the member's ends
    use: Use | None = None  # of the floors that a live case lies on
    governing: bool = False  # the program chose it for this place, so other places have other combinations

    @property
    def is_case(self) -> bool:
        return self.role not in _STATES

    @property
    def is_permanent(self) -> bool:
        return self.role in _PERMANENT

    def error(self, cause: str, remedy: str = "") -> InputError:
        return InputError(cause, remedy, self.file, self.place)


@dataclass(frozen=True)
class LoadTable:
    name: str  # of its file
    rows: Sequence[SuppliedRow]


@dataclass(frozen=True)
class ModelReaction:
    """What the structure hands to one support of the file's own analysis model, in world axes, kN and metres."""

    id: str
    support: str
    xyz: tuple[float, float, float]
    combination: str
    role: Role | Literal["ignore"] | None  # None where it is not said what kind of load it is
    forces: Forces


def combined(rows: Sequence[SuppliedRow], factors: LoadFactors) -> Actions:
    """The rows of one place: its combinations as they are, and its load cases in the combinations of an edition."""
    ready = [
        Action(
            row.combination,
            _STATES[row.role],
            *Forces().plus(row.forces, factors.on_ready_made if row.role == "uls" else 1.0),
            seismic=row.role == "uls_seismic",
        )
        for row in rows
        if not row.is_case
    ]
    omitted = OMITTED_COMPONENTS.doubt()
    zeros = [Input(name, 0.0, "default", "not in the load table", omitted) for row in rows for name in row.left_out]
    provenance = Provenance(
        (*(row.origin for row in rows), *zeros), tuple(doubt for row in rows for doubt in row.doubts)
    )
    if any(row.role == "uls" for row in rows):
        provenance |= ready_made_provenance(factors)
    from_cases = _from_cases([row for row in rows if row.is_case], factors)
    if ready and from_cases.provenance.missing:
        from_cases = Actions().doubting(from_cases.provenance.missing)
    return Actions((*ready, *from_cases.rows), provenance | from_cases.provenance)


def _from_cases(rows: Sequence[SuppliedRow], factors: LoadFactors) -> Actions:
    if not rows:
        return Actions()
    if not any(row.is_permanent for row in rows):
        what = "the supplied load cases cannot be combined without a case of state dead"
        return Actions(provenance=Provenance(missing=MISSING_ROWS.doubt(what=what)))
    live_cases = sum(row.role in _LIVE for row in rows)
    cases = [_load_case(row, several_live=live_cases > 1) for row in rows]
    actions = Actions(
        combine(cases, factors).actions(np.array([row.forces for row in rows]).T),
        factor_provenance(factors, seismic=any(row.role == "seismic" for row in rows)),
    )
    what = "the supplied load cases hold no live load, not even one of zeros"
    return actions if live_cases else actions.doubting(MISSING_ROWS.doubt(what=what))


def _load_case(row: SuppliedRow, several_live: bool) -> LoadCase:
    name, kind = row.combination, cast(LoadKind, row.role)
    if kind in _LIVE and several_live:  # they may be patterns, whose moments cancel in the sum
        return LoadCase(name, kind, "live", ("", f"{name} alone"), use=row.use)
    return LoadCase(name, kind, {"seismic": "earthquake", "wind": "wind"}.get(kind, ""), use=row.use)


def needing(actions: Actions, states: Sequence[State], element: Element, where: str) -> Actions:
    """The same, with `missing` saying which of `states` has no rows. The rows of other states stay usable."""
    absent = [state for state in states if not actions.of(state)]
    if not absent or actions.provenance.missing:
        return actions
    missing = MISSING_ROWS.doubt(element, what=f"the supplied forces have no {' or '.join(absent)} row for {where}")
    return Actions(actions.rows, replace(actions.provenance, missing=missing))


def clearly_over(supplied: float, derived: float) -> bool:
    """By more than the rounding of a table."""
    return supplied > derived + 1e-3 * abs(derived) + 0.1


def largest_N(actions: Actions, state: State) -> float:
    return float(max(actions.array(state).values[:, 0], default=0.0))


def largest_M(actions: Actions) -> float:
    """The greatest resultant moment of an ultimate combination."""
    return float(np.hypot(*actions.array("uls").values[:, 1:3].T).max(initial=0.0))


def shared(whole: Actions, share: float, wall: Element) -> Actions:
    rows = tuple(with_forces(row, Forces().plus(forces_of(row), share)) for row in whole.rows)
    what = f"the forces are supplied for the whole of {wall.label}, and {share:.0%} of them were taken here"
    return Actions(rows, whole.provenance).doubting(SHARED_FORCES.doubt(wall, what=what))

"""The forces that the checks ask for, whether they were derived or supplied.

N is positive in compression. Moments and horizontal forces act on the support; moments turn about the world X and Y
axes by the right-hand rule, at the centroid of the support's section. `load_cases` says how an analysis gets from its
load cases to these combinations.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol, get_args

import numpy as np

from loadpath.checks.provenance import Provenance
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Area, Beam, Column, Element, Footing, Pile, Slab, Wall
from loadpath.geometry.structure import Floor, Joint

if TYPE_CHECKING:
    from loadpath.checks.analysis.combinations import LoadFactors
    from loadpath.checks.analysis.load_cases import FactoredCases

# "quasi" is the quasi-permanent service state, for settlement; where there is none, "sls" stands in for it.
State = Literal["uls", "sls", "quasi"]
STATES: tuple[State, ...] = get_args(State)


@dataclass(frozen=True)
class Action:
    """The forces of one combination."""

    combination: str
    state: State
    N_kN: float
    Mx_kNm: float = 0.0
    My_kNm: float = 0.0
    Hx_kN: float = 0.0
    Hy_kN: float = 0.0
    seismic: bool = False
    least: bool = False  # lateral load with the least gravity load, which holds no live load
    wind: bool = False

    @property
    def moments_by_direction(self) -> tuple[float, float]:
        """(N·ex, N·ey): a downward force at +x turns about +Y, and one at +y turns about -X."""
        return self.My_kNm, -self.Mx_kNm


class Label(NamedTuple):
    """What an `Action` says of its combination."""

    combination: str
    state: State
    seismic: bool = False
    least: bool = False
    wind: bool = False


class ActionArray(NamedTuple):
    """The combinations of one state, for a check that works on them all at once. Do not write to the arrays."""

    names: tuple[str, ...]
    values: Array  # (combinations, 5): N, Mx, My, Hx and Hy
    seismic: np.ndarray  # of bool, as are the next two
    least: np.ndarray
    wind: np.ndarray


@dataclass(frozen=True, eq=False)
class Labels:
    """Of the rows of many places, which share them."""

    rows: tuple[Label, ...]

    @cached_property
    def by_state(self) -> dict[State, tuple[list[int], tuple[str, ...], np.ndarray]]:
        found = {}
        for state in STATES:
            chosen = [n for n, label in enumerate(self.rows) if label.state == state]
            flags = np.array([self.rows[n][2:] for n in chosen], bool).reshape(-1, 3).T
            found[state] = chosen, tuple(self.rows[n].combination for n in chosen), flags
        return found


class Combined(Sequence[Action]):
    """Rows that are kept as one array, and become `Action`s only where they are read one by one."""

    def __init__(self, labels: Labels, values: Array) -> None:
        self.labels, self.values = labels, values

    @classmethod
    def of(cls, rows: Sequence[Action]) -> Combined:
        if isinstance(rows, Combined):
            return rows
        labels = tuple(Label(a.combination, a.state, a.seismic, a.least, a.wind) for a in rows)
        values = np.array([(a.N_kN, a.Mx_kNm, a.My_kNm, a.Hx_kN, a.Hy_kN) for a in rows], float).reshape(-1, 5)
        return cls(Labels(labels), values)

    @cached_property
    def _rows(self) -> tuple[Action, ...]:
        return tuple(
            Action(name, state, n, mx, my, hx, hy, seismic, least, wind)
            for (name, state, seismic, least, wind), (n, mx, my, hx, hy) in zip(
                self.labels.rows, self.values.tolist(), strict=True
            )
        )

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, index: Any) -> Any:
        return self._rows[index]

    def __iter__(self) -> Iterator[Action]:
        return iter(self._rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._rows == tuple(other)

    def __hash__(self) -> int:
        return hash(self._rows)


@dataclass(frozen=True)
class Actions:
    rows: Sequence[Action] = ()
    provenance: Provenance = Provenance()
    slab_only: bool = False  # at a joint: what beams and walls bring to the column is not in the rows
    of_moment: tuple[Doubt, ...] = ()  # at an edge column: for a code whose check rests on the moment there

    def of(self, state: State) -> tuple[Action, ...]:
        return tuple(row for row in self.rows if row.state == state)

    def array(self, state: State) -> ActionArray:
        """The same rows as `of`, in the same order, and far quicker."""
        rows = Combined.of(self.rows)
        chosen, names, flags = rows.labels.by_state[state]
        return ActionArray(names, rows.values[chosen], *flags)

    def doubting(self, *doubts: Doubt) -> Actions:
        return replace(self, provenance=self.provenance.doubting(*doubts)) if doubts else self


def together(actions: Sequence[Sequence[Action]], levers: Sequence[tuple[float, float]]) -> tuple[Action, ...]:
    """Each combination summed over supports that stand at `levers` from the point of the sum.

    A support that lacks a combination takes part with its greatest force.
    """
    named = [{action.combination: action for action in rows} for rows in actions]
    greatest = [max(rows, key=lambda action: action.N_kN) for rows in actions]
    summed = []
    for name in dict.fromkeys(name for rows in named for name in rows):
        parts = [(rows.get(name, other), x, y) for rows, other, (x, y) in zip(named, greatest, levers, strict=True)]
        force = sum(a.N_kN for a, _, _ in parts)
        about_x, about_y = (
            sum(a.Mx_kNm - a.N_kN * y for a, _, y in parts),
            sum(a.My_kNm + a.N_kN * x for a, x, _ in parts),
        )
        summed.append(Action(name, "uls", force, about_x, about_y))
    return tuple(summed)


@dataclass(frozen=True)
class FootingLoad:
    """What one column or wall hands to the top of a footing, without the footing's own weight."""

    carried: Element | None  # None for a table row that names the footing itself
    area: Area  # where it stands; the forces act at its centroid
    actions: Actions
    own_weight: Actions | None = None  # of a wall or beam that carries no floor; it counts only beside supplied forces


@dataclass(frozen=True)
class ColumnStorey:
    """A column or wall between two levels that hold it, with what the part above hands down at each end."""

    z_min: float
    z_max: float
    top: Actions
    bottom: Actions
    # Its clear lengths, where a ground beam, a bracket or a second beam meets it near an end. Else there are none.
    parts: tuple[ColumnStorey, ...] = ()


class WallCut(NamedTuple):
    """A cut through part of a straight wall. Places are along its axis, or are levels."""

    upright: bool  # else it is level
    at: float
    reach: tuple[float, float]  # of the part that it cuts
    centre: float  # within that, which the moments turn about


class WallForces(NamedTuple):
    names: tuple[str, ...]
    states: tuple[State, ...]
    values: Array  # (cuts, 5, combinations): N, the moment and the shear in the wall's plane, and the two across it
    widths: Sequence[float] = ()  # of the shells that each cut passes through


@dataclass(frozen=True, eq=False)
class Diagram:
    """Shear and moment along a beam for one combination. Sagging is positive, and V = dM/ds."""

    combination: str
    s_m: Array  # along `Beam.axis`; a station is repeated where V jumps
    V_kN: Array
    M_kNm: Array
    T_kNm: Array | None = None  # torsion, where the analysis gives it
    state: State = "uls"
    w_m: Array | None = None  # the elastic deflection, downwards and with that of the supports
    N_kN: Array | None = None  # of the web and its flange, positive in compression


@dataclass(frozen=True, eq=False)
class Diagrams(Sequence[Diagram]):
    """Diagrams that share their stations, with each quantity as (combinations, stations)."""

    names: tuple[str, ...]
    states: tuple[State, ...]
    s_m: Array
    V_kN: Array
    M_kNm: Array
    T_kNm: Array | None = None
    N_kN: Array | None = None
    w_m: Array | None = None
    web_T_kNm: Array | None = None  # the part of T that the beam adds to what its slab carries

    @classmethod
    def of(cls, rows: Sequence[Diagram]) -> Diagrams:
        """There must be one at least."""
        if isinstance(rows, Diagrams):
            return rows
        names, states, V, M = zip(*((one.combination, one.state, one.V_kN, one.M_kNm) for one in rows), strict=True)
        more = ([getattr(one, name) for one in rows] for name in ("T_kNm", "N_kN", "w_m"))
        known = (None if any(one is None for one in values) else np.array(values, float) for values in more)
        return cls(names, states, rows[0].s_m, np.array(V, float), np.array(M, float), *known)

    def __len__(self) -> int:
        return len(self.names)

    def __getitem__(self, n: Any) -> Any:
        if isinstance(n, slice):
            return [self[row] for row in range(len(self))[n]]
        T, w, N = (None if values is None else values[n] for values in (self.T_kNm, self.w_m, self.N_kN))
        return Diagram(self.names[n], self.s_m, self.V_kN[n], self.M_kNm[n], T, self.states[n], w, N)


@dataclass(frozen=True)
class BeamForces:
    diagrams: Sequence[Diagram] = ()  # of the ultimate combinations
    supports: tuple[tuple[float, float], ...] = ()  # the two faces of each support, along `Beam.axis`
    end_shears: tuple[Action, ...] = ()  # from a load table, which gives no diagram: N_kN is the shear
    provenance: Provenance = Provenance()
    in_service: Sequence[Diagram] = ()  # of the service and quasi-permanent combinations
    on_beams: tuple[tuple[float, float], ...] = ()  # those of the supports that are beams, and so give way
    axis_depth_m: float | None = None  # under its top, of the axis that M turns about and N acts on; None at mid-depth


@dataclass(frozen=True, eq=False)
class Field:
    """Quantities at points of a plan. They are kept by load case, as there are many points and combinations."""

    points: Array  # (points, 2)
    areas_m2: Array  # that each point stands for
    by_case: Array  # (points, quantities, cases)
    rows: FactoredCases

    def of(self, state: State) -> Iterator[tuple[str, Array]]:
        """Each combination of the state, with its values as (points, quantities)."""
        totals = np.moveaxis(self.rows.totals(self.by_case), -1, 0)
        return (
            (name, total)
            for name, own, total in zip(self.rows.names, self.rows.states, totals, strict=True)
            if own == state
        )


@dataclass(frozen=True)
class SlabForces:
    """The fields of a slab or raft, along the world axes. None where the analysis gives none."""

    moments: Field | None = None  # mx, my and mxy in kN·m/m; sagging is positive, and mx bends the slab along X
    shears: Field | None = None  # vx and vy in kN/m, in a raft only
    deflections: Field | None = None  # in m, downwards: elastic, and with that of the supports
    pressures: Field | None = None  # of the ground under a raft, in kPa
    provenance: Provenance = Provenance()
    membranes: Field | None = None  # nx, ny and nxy in kN/m, at the points of `moments`; tension is positive
    stiffness: Array | None = None  # at those points, what the analysis left of a solid slab's: less among ribs
    loads: Field | None = None  # in kPa, downwards, at the points of `deflections`


class ForceSet(Protocol):
    """Forces in the combinations that an edition's `factors` give. None of these raises."""

    def at_joint(self, joint: Joint, factors: LoadFactors) -> Actions:
        """What the floor hands to the column: the punching force and the transferred moments."""

    def on_wall(self, wall: Wall, floor: Floor, part: Area, factors: LoadFactors) -> Actions:
        """What the floor hands to `part` of the wall's plan, such as its end, about the centroid of `part`."""

    def on_footing(self, footing: Footing | Pile, factors: LoadFactors) -> tuple[FootingLoad, ...]:
        """One entry for each element on a footing, or on a pile with no cap. Rows of the same name act together."""

    def in_column(self, column: Column, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        """From the lowest storey up."""

    def in_wall(self, wall: Wall, factors: LoadFactors) -> tuple[ColumnStorey, ...]:
        """Its section forces about the centroid of its plan, from the lowest storey up. Empty where there are none."""

    def through_walls(
        self, asked: Sequence[tuple[Wall, Sequence[WallCut]]], factors: LoadFactors
    ) -> dict[Wall, WallForces]:
        """On piers and lintels, with the provenance of `in_wall`. A wall is left out where only that gives forces."""

    def in_slab(self, slab: Slab | Footing, factors: LoadFactors) -> SlabForces:
        """For a suspended slab, or a raft on springs."""

    def in_beam(self, beam: Beam, factors: LoadFactors) -> BeamForces: ...

    def beam_on_beam(self, carried: Beam, carrier: Beam, factors: LoadFactors) -> Actions:
        """What one beam hands to the beam that it bears on."""

"""The forces in one storey of a column as arrays, with a row for each combination. They are in N and mm."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from loadpath.checks.analysis.forces import Action, ColumnStorey
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY

_USUAL_ECCENTRICITY_M = 0.02  # it weighs the axial force against the moments
_MOST_PERMANENT_FACTOR = 1.4
_ECCENTRIC_M = 0.02  # beyond this, less compression may be worse


class Loads(NamedTuple):
    """The last axis of `ends` and `V` is the direction: x, then y. N·ex bends about y."""

    names: tuple[str, ...]
    N: Array
    ends: Array  # (rows, 2 ends, 2): N·ex and N·ey, of one sign in single curvature
    V: Array
    quasi: Array | None  # the quasi-permanent load over the design load, where it is known
    lasting: Array  # the long-term share of the design load; 1 where it is not known
    brief: frozenset[str] = frozenset()  # the rows with wind or an earthquake

    @property
    def lasting_alone(self) -> Array:
        """The share that is checked by itself. That of a brief row is in the rows of gravity load already."""
        return self.lasting * [name not in self.brief for name in self.names] if self.brief else self.lasting

    def turned(self, axes: Array) -> Loads:
        return self._replace(ends=self.ends @ axes.T, V=self.V @ axes.T)

    def long_term(self, rows: NDArray[np.bool_]) -> Loads:
        """The long-term part alone of some rows."""
        share = self.lasting[rows]
        names = tuple(f"{name}, its long-term part" for name, kept in zip(self.names, rows, strict=True) if kept)
        ends, V = self.ends[rows] * share[:, None, None], self.V[rows] * share[:, None]
        return Loads(names, self.N[rows] * share, ends, V, None, np.ones(len(share)))


def loads_in(storey: ColumnStorey, lean: XY, cosine: float, long_term_share: float | None) -> Loads:
    """Along the model's axes. The moments of both ends go with the larger N, and where it matters with the smaller."""
    if storey.parts:
        return _joined([loads_in(part, lean, cosine, long_term_share) for part in storey.parts])
    names, forces = _both_ends(storey.top.of("uls"), storey.bottom.of("uls"))
    if not np.isfinite(forces).all():
        raise OutsideMethod(MEMBER_FORCES.doubt(what="a force or moment in the column is not a number"))
    N, length = forces[:, :, 0], (storey.z_max - storey.z_min) / cosine
    moment = np.linalg.norm(forces[:, :, 1:3], axis=2).max(axis=1)
    again = (np.ptp(N, axis=1) > 0) & (moment > _ECCENTRIC_M * N.min(axis=1))
    names += [name for name, twice in zip(names, again, strict=True) if twice]
    N, forces = np.append(N.max(axis=1), N.min(axis=1)[again]), np.concatenate([forces, forces[again]])
    ends, H = forces[:, :, 1:3], forces[:, :, 3:]
    if cosine < 1:  # a table may give the horizontal force with or without the thrust of the rake
        across = H + forces[:, :, :1] * lean
        H = np.where(
            np.linalg.norm(across, axis=2, keepdims=True) < np.linalg.norm(H, axis=2, keepdims=True), across, H
        )
    H = H[np.arange(len(H)), np.linalg.norm(H, axis=2).argmax(axis=1)]
    sloping = (ends[:, 1] - ends[:, 0]) / length
    V = np.where((np.hypot(*H.T) > np.hypot(*sloping.T))[:, None], H, sloping)
    # A shear puts at least half of H·l on each end, where the moments that are given with it do not show that.
    hidden = np.linalg.norm(ends, axis=2).max(axis=1) < np.hypot(*H.T) * length / 4
    ends = np.where(hidden[:, None, None], np.stack([H, -H], axis=1) * length / 2, ends)
    quasi, lasting = _shares(storey, N, ends, long_term_share)
    brief = frozenset(row.combination for row in storey.bottom.of("uls") if row.wind or row.seismic)
    brief = brief if brief < set(names) else frozenset()
    return Loads(tuple(names), N * 1e3 / cosine, ends * 1e6, V * 1e3, quasi, lasting, brief)


def _joined(parts: Sequence[Loads]) -> Loads:
    """Each clear length is checked as if its forces acted over the whole storey."""
    quasi = [part.quasi for part in parts if part.quasi is not None]
    return Loads(
        names=tuple(name for part in parts for name in part.names),
        N=np.concatenate([part.N for part in parts]),
        ends=np.concatenate([part.ends for part in parts]),
        V=np.concatenate([part.V for part in parts]),
        quasi=np.concatenate(quasi) if len(quasi) == len(parts) else None,
        lasting=np.concatenate([part.lasting for part in parts]),
        brief=parts[0].brief,
    )


def _both_ends(top: Sequence[Action], bottom: Sequence[Action]) -> tuple[list[str], Array]:
    """Their names, and (rows, 2 ends, 5). A combination that only one end has is taken to be the same at both."""
    ends: dict[tuple[str, int], list[tuple[float, ...]]] = {}
    for rows in (top, bottom):
        seen: Counter[str] = Counter()
        for row in rows:
            seen[row.combination] += 1
            forces = (row.N_kN, *row.moments_by_direction, row.Hx_kN, row.Hy_kN)
            ends.setdefault((row.combination, seen[row.combination]), []).append(forces)
    return [name for name, _ in ends], np.array([(both[0], both[-1]) for both in ends.values()], dtype=float)


def _shares(storey: ColumnStorey, N: Array, ends: Array, given: float | None) -> tuple[Array | None, Array]:
    if given is not None:
        return np.full(len(N), given), np.full(len(N), given)
    rows = [row for end in (storey.top, storey.bottom) for row in end.rows]
    service = [row for row in rows if row.state == "sls"]
    if not (staying := [row for row in rows if row.state == "quasi"] or service):
        return None, np.ones(len(N))
    force = max(max(row.N_kN for row in staying), 0.0)
    moment = max(abs(complex(row.Mx_kNm, row.My_kNm)) for row in staying) + _USUAL_ECCENTRICITY_M * force
    N = np.maximum(N, 1e-6)
    quasi = np.maximum(force / N, moment / (np.linalg.norm(ends, axis=2).max(axis=1) + _USUAL_ECCENTRICITY_M * N))
    factor = np.clip(N.max() / max([1e-6, *(row.N_kN for row in service)]), 1, _MOST_PERMANENT_FACTOR)
    return np.minimum(quasi, 1), np.minimum(factor * quasi, 1)

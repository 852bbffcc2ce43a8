"""The forces in one storey of a column as arrays, with a row for each combination. They are in N and mm."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from loadpath.checks.analysis.forces import ActionArray, ColumnStorey, State
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.reinforcement.doubts import MEMBER_FORCES
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import XY

_USUAL_ECCENTRICITY_M = 0.02  # it weighs the axial force against the moments
_MOST_PERMANENT_FACTOR = 1.4
_IN_SERVICE: tuple[State, ...] = ("sls", "quasi")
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
    names, forces = _both_ends(storey.top.array("uls"), bottom := storey.bottom.array("uls"))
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
    brief = frozenset(compress(bottom.names, bottom.wind | bottom.seismic))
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


def _both_ends(top: ActionArray, bottom: ActionArray) -> tuple[list[str], Array]:
    """Their names, and (rows, 2 ends, 5). A combination that only one end has is taken to be the same at both."""
    # N, then N·ex and N·ey: a downward force at +x turns about +Y, and one at +y turns about -X.
    upper, lower = (end.values[:, [0, 2, 1, 3, 4]] * (1, 1, -1, 1, 1) for end in (top, bottom))
    if top.names == bottom.names:
        return list(top.names), np.stack([upper, lower], axis=1)
    ends: dict[tuple[str, int], list[Array]] = {}
    for names, rows in ((top.names, upper), (bottom.names, lower)):
        seen: Counter[str] = Counter()
        for name, row in zip(names, rows, strict=True):
            seen[name] += 1
            ends.setdefault((name, seen[name]), []).append(row)
    return [name for name, _ in ends], np.array([(both[0], both[-1]) for both in ends.values()])


def _shares(storey: ColumnStorey, N: Array, ends: Array, given: float | None) -> tuple[Array | None, Array]:
    if given is not None:
        return np.full(len(N), given), np.full(len(N), given)
    service, staying = (np.vstack([storey.top.array(s).values, storey.bottom.array(s).values]) for s in _IN_SERVICE)
    if not len(staying := staying if len(staying) else service):
        return None, np.ones(len(N))
    force = staying[:, 0].max(initial=0.0)
    moment = np.hypot(staying[:, 1], staying[:, 2]).max() + _USUAL_ECCENTRICITY_M * force
    N = np.maximum(N, 1e-6)
    quasi = np.maximum(force / N, moment / (np.linalg.norm(ends, axis=2).max(axis=1) + _USUAL_ECCENTRICITY_M * N))
    factor = min(max(N.max() / service[:, 0].max(initial=1e-6), 1), _MOST_PERMANENT_FACTOR)
    return np.minimum(quasi, 1), np.minimum(factor * quasi, 1)

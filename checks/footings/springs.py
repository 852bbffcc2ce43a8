"""A plate or a beam on the ground's springs, which take no tension. Settlement and load are positive downwards."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.doubts import OVERTURNING
from loadpath.checks.ground.subgrade import SOFTEST, STIFFEST
from loadpath.geometry.arrays import Array, Indices

_MOST_ROUNDS = 60
_SETTLED = 0.002  # of the greatest settlement: the springs are right once it changes by less
_IN_THE_AIR = 1e-9  # of a spring that is lifted off, so that the equations stay regular


@dataclass(frozen=True, eq=False)
class Bed:
    """A structure's own stiffness, the freedoms at which it settles, and the area of ground at each of them."""

    stiffness: sparse.csc_matrix
    settling: Indices
    areas_m2: Array

    def solve(self, k_kN_m3: Array, loads: Array) -> Array:
        """The displacements under `loads` (freedoms, cases), with every spring acting."""
        springs = np.zeros(self.stiffness.shape[0])
        springs[self.settling] = k_kN_m3 * self.areas_m2
        matrix = (self.stiffness + sparse.diags(springs)).tocsc()
        return splu(matrix, "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}).solve(loads)

    def without_tension(self, k_kN_m3: Array, loads: Array) -> Array:
        """As `solve`. Each case in which the base lifts is solved again on the springs that it presses."""
        moved = self.solve(k_kN_m3, loads)
        for case in range(loads.shape[1]):
            pressed = np.ones(len(k_kN_m3), bool)
            for _ in range(_MOST_ROUNDS):
                if np.array_equal(now := moved[self.settling, case] >= 0, pressed):
                    break
                pressed = now
                moved[:, case] = self.solve(k_kN_m3 * np.where(pressed, 1.0, _IN_THE_AIR), loads[:, case])
            carried = k_kN_m3 * self.areas_m2 @ np.maximum(moved[self.settling, case], 0.0)
            if not abs(carried - (total := loads[self.settling, case].sum())) <= 1e-3 * total:
                raise OutsideMethod(OVERTURNING.doubt(what="the base finds no equilibrium on springs without tension"))
        return moved

    def subgrade(self, flexibility: Array, load: Array) -> Array:
        """k = p/s at each spring, so that under `load` it settles as the soil does. `flexibility` is in m/kPa."""
        uniform = 1 / flexibility.sum(axis=1)
        k, before = uniform, np.zeros(len(uniform))
        for _ in range(_MOST_ROUNDS):
            settled = self.solve(k, load)[self.settling]
            if np.abs(settled - before).max() < _SETTLED * settled.max():
                break
            pressure, before = k * np.maximum(settled, 0.0), settled
            k = np.clip(pressure / np.maximum(flexibility @ pressure, 1e-12), SOFTEST * uniform, STIFFEST * uniform)
        return k

"""The design moments of a slab in `loadpath calc`."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from loadpath.checks.slabs.wood_armer import wood_armer
from loadpath.checks.working import Working


def design_moments(*, mx_kNm_m: float, my_kNm_m: float, mxy_kNm_m: float = 0.0) -> Working:
    """The moments for which the bottom and top bars of a slab are designed, after Wood and Armer.

    Args:
        mx_kNm_m, my_kNm_m: bending moments along the x bars and the y bars; sagging is positive
        mxy_kNm_m: twisting moment
    """
    working = Working("Wood-Armer moments")
    given = {"mx_kNm_m": mx_kNm_m, "my_kNm_m": my_kNm_m, "mxy_kNm_m": mxy_kNm_m}
    moments = wood_armer(*np.array([working.given(name, value) for name, value in given.items()], float))
    for face, pair in zip(("bottom", "top"), moments, strict=True):
        for axis, moment in zip("xy", pair, strict=True):
            working.given(f"{face}_{axis}_kNm_m", moment)
    return working


METHODS: dict[str, Callable[..., Working]] = {"wood-armer": design_moments}

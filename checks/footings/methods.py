"""A strip on the ground's springs, without a model."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise

import numpy as np
from scipy import sparse

from loadpath.checks.arguments import positive, same_length, start, within
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.footings.springs import Bed
from loadpath.checks.ground.stress import edge_factors, edges_of, graded_depths
from loadpath.checks.working import Working
from loadpath.geometry.arrays import Array
from loadpath.geometry.footprint import rectangle

_LISTED_CELLS = 24  # the most whose values are shown one by one


def strip_on_springs(
    *,
    L_m: float,
    B_m: float,
    EI_kNm2: float,
    load_x_m: list[float],
    load_kN: list[float],
    k_kN_m3: float | None = None,
    layer_bottoms_m: list[float] | None = None,
    Es_MPa: list[float] | None = None,
    cells: int = 200,
) -> Working:
    """A weightless strip under point loads, on springs that take no tension.

    Args:
        L_m, B_m: length and width
        EI_kNm2: bending stiffness
        load_x_m, load_kN: places from one end, and downward forces
        k_kN_m3: modulus of subgrade reaction
        layer_bottoms_m, Es_MPa: in place of k, depths below the base and oedometer moduli, which give k = p/s
        cells: equal lengths, each with one spring at its middle
    """
    positive(L_m=L_m, B_m=B_m, EI_kNm2=EI_kNm2, load_kN=load_kN, k_kN_m3=k_kN_m3, Es_MPa=Es_MPa)
    same_length(load_x_m=load_x_m, load_kN=load_kN)
    within(0, L_m, load_x_m=load_x_m)
    within(4, 1000, cells=cells)
    working, step = start("Strip on springs", L_m=L_m, B_m=B_m, EI_kNm2=EI_kNm2), L_m / cells
    x, bed, loads = (np.arange(cells) + 0.5) * step, _beam(cells, step, B_m, EI_kNm2), np.zeros(2 * cells)
    for at, force in zip(load_x_m, load_kN, strict=True):
        nearest = min(int(at / step), cells - 1)
        loads[2 * nearest : 2 * nearest + 2] += force, force * (at - x[nearest])
    if k_kN_m3 and not (layer_bottoms_m or Es_MPa):
        k = np.full(cells, k_kN_m3)
    elif layer_bottoms_m and Es_MPa and not k_kN_m3:
        k = bed.subgrade(_flexibility(x, step, B_m, layer_bottoms_m, Es_MPa), loads)
    else:
        raise OutsideMethod("give either k_kN_m3, or layer_bottoms_m with Es_MPa")
    settled = bed.without_tension(k, loads[:, None])[::2, 0]
    pressure, sections = k * np.maximum(settled, 0.0), np.concatenate([x, load_x_m])[:, None]
    moment = np.maximum(sections - x, 0) @ (pressure * step * B_m) - np.maximum(sections - load_x_m, 0) @ load_kN
    for cell in range(cells if cells <= _LISTED_CELLS else 0):
        working.given(f"p{cell + 1}_kPa", pressure[cell])
        working.given(f"s{cell + 1}_mm", 1000 * settled[cell])
        working.given(f"k{cell + 1}_kN_m3", k[cell])
    working.given("contact_length_m", step * np.count_nonzero(pressure))
    working.given("s_max_mm", 1000 * settled.max())
    working.given("p_max_kPa", pressure.max())
    working.given("M_sagging_kNm", moment.max(), "the bottom in tension")
    working.given("M_hogging_kNm", moment.min())
    working.given("M_max_kNm", np.abs(moment).max())
    return working


def _beam(cells: int, h: float, width_m: float, EI_kNm2: float) -> Bed:
    scale = np.array([1, h, 1, h])
    one = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * np.outer(scale, scale)
    stiffness = np.zeros((2 * cells, 2 * cells))
    for first in range(0, 2 * cells - 2, 2):
        stiffness[first : first + 4, first : first + 4] += EI_kNm2 / h**3 * one
    return Bed(sparse.csc_matrix(stiffness), np.arange(0, 2 * cells, 2), np.full(cells, h * width_m))


def _flexibility(x: Array, step: float, width_m: float, bottoms_m: list[float], Es_MPa: list[float]) -> Array:
    same_length(layer_bottoms_m=bottoms_m, Es_MPa=Es_MPa)
    bounds = list(pairwise([0.0, *bottoms_m]))
    positive(**{"the thickness of each layer": [bottom - top for top, bottom in bounds]})
    edges, by_distance = edges_of(rectangle(width_m, step).rings), np.zeros(len(x))
    for (top, bottom), modulus in zip(bounds, Es_MPa, strict=True):
        z = top + graded_depths(step, bottom - top)
        for cell, apart in enumerate(x - x[0]):
            stress = edge_factors(edges + np.array([apart, 0, apart, 0]), (z[None, 1:] + z[None, :-1]) / 2).sum(axis=0)
            by_distance[cell] += stress @ np.diff(z) / (1000 * modulus)
    return by_distance[np.abs(np.subtract.outer(*[np.arange(len(x))] * 2))]


METHODS: dict[str, Callable[..., Working]] = {"strip-on-springs": strip_on_springs}

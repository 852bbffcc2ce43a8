"""Interpolation in the codes' tables. A value outside a table is refused, never extrapolated."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Sequence

from loadpath.checks.errors import OutsideMethod
from loadpath.checks.working import show

Row = Sequence[float | None]  # None is an empty cell; a short row ends in empty cells
_ROUNDING = 1e-9


def interpolate(x: float, xs: Sequence[float], ys: Row, name: str, table: str) -> float:
    """Read `ys` at `x`. `xs` rises; `name` and `table` go into the refusal.

    >>> interpolate(1.5, (1, 2), (10, 20), "l/b", "Table C.4")
    15.0
    """
    cells = _weights(x, xs, name, table)
    return sum(weight * _cell(ys, index, ((name, x),), table) for index, weight in cells)


def interpolate2(
    x: float,
    y: float,
    xs: Sequence[float],
    ys: Sequence[float],
    rows: Sequence[Row],
    names: tuple[str, str],
    table: str,
) -> float:
    """Read a table with one row for each of `xs` and one column for each of `ys`."""
    entry = (names[0], x), (names[1], y)
    columns = _weights(y, ys, names[1], table)
    return sum(
        down * along * _cell(rows[row], column, entry, table)
        for row, down in _weights(x, xs, names[0], table)
        for column, along in columns
    )


def held(x: float, xs: Sequence[float]) -> float:
    """`x` brought within `xs`, for a table whose end values hold beyond it."""
    return min(max(x, xs[0]), xs[-1])


def _weights(x: float, xs: Sequence[float], name: str, table: str) -> list[tuple[int, float]]:
    if not xs[0] - _ROUNDING <= x <= xs[-1] + _ROUNDING:
        raise OutsideMethod(f"{name} = {show(x)} is outside {table}, which covers {xs[0]:g} to {xs[-1]:g}")
    upper = min(max(bisect_right(xs, x), 1), len(xs) - 1)
    share = (x - xs[upper - 1]) / (xs[upper] - xs[upper - 1])
    if share < _ROUNDING or share > 1 - _ROUNDING:
        return [(upper - 1 + round(share), 1.0)]
    return [(upper - 1, 1 - share), (upper, share)]


def _cell(row: Row, index: int, entry: Sequence[tuple[str, float]], table: str) -> float:
    value = row[index] if index < len(row) else None
    if value is None:
        where = " with ".join(f"{name} = {show(x)}" for name, x in entry)
        raise OutsideMethod(f"{where} is outside {table}, which has no value there")
    return value

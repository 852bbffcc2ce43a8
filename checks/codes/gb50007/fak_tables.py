"""Look-up values of f_ak, from Appendix G of the provincial variant. GB 50007 itself has no such tables.

A range is read at its low end.
"""

from __future__ import annotations

from typing import Literal, NamedTuple

from loadpath.checks.arguments import needed, not_negative, positive, start
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.lookup import Row, interpolate, interpolate2
from loadpath.checks.working import Working

FakSoil = Literal[
    "hard rock", "soft rock", "cobbles", "crushed stone", "round gravel", "angular gravel",
    "gravelly sand", "coarse sand", "medium sand", "fine sand", "silty sand",
    "silt", "cohesive", "recent cohesive", "old clay", "mud", "fill", "loess", "recent loess",
]  # fmt: skip
FakState = Literal[
    "strongly weathered", "moderately weathered", "slightly weathered", "slightly dense", "medium dense", "dense"
]


class _Table(NamedTuple):
    name: str
    soils: tuple[str, ...]
    keys: tuple[str, ...]  # of the columns, after that of the rows where there are several
    columns: tuple[float, ...]
    rows: dict[float, Row]


def _line(name: str, soils: tuple[str, ...], key: str, columns: tuple[float, ...], values: Row) -> _Table:
    return _Table(name, soils, (key,), columns, {0: values})


def _steps(first: float, step: float, count: int) -> tuple[float, ...]:
    return tuple(round(first + step * index, 6) for index in range(count))


_WEATHERING = ("strongly weathered", "moderately weathered", "slightly weathered")
_DENSITY = ("slightly dense", "medium dense", "dense")
_BY_STATE = {
    "hard rock": ("G.0.1-1", _WEATHERING, (500, 1500, 4000)),
    "soft rock": ("G.0.1-1", _WEATHERING, (200, 700, 1500)),
    "cobbles": ("G.0.1-2", _DENSITY, (300, 500, 800)),
    "crushed stone": ("G.0.1-2", _DENSITY, (250, 400, 700)),
    "round gravel": ("G.0.1-2", _DENSITY, (200, 300, 500)),
    "angular gravel": ("G.0.1-2", _DENSITY, (200, 250, 400)),
}
_GRAVELS = ("cobbles", "crushed stone", "round gravel", "angular gravel")
_COARSER, _FINER = ("coarse sand", "medium sand"), ("fine sand", "silty sand")
_TABLES = (
    _Table("G.0.2-1", ("silt",), ("e", "W"), _steps(0.10, 0.05, 7), {
        0.5: (370, 370, 345),
        0.6: (285, 285, 270, 260),
        0.7: (230, 230, 215, 205, 195),
        0.8: (180, 180, 170, 160, 155),
        0.9: (145, 145, 140, 135, 125, 120),
        1.0: (120, 120, 115, 110, 105, 100, 95),
    }),
    _Table("G.0.2-2", ("cohesive",), ("e", "IL"), (0, 0.25, 0.5, 0.75, 1.0, 1.2), {
        0.5: (440, 400, 360, 330),
        0.6: (370, 330, 300, 270, 240),
        0.7: (300, 270, 240, 220, 190, 155),
        0.8: (250, 220, 200, 180, 155, 125),
        0.9: (210, 190, 175, 155, 125, 95),
        1.0: (180, 165, 145, 125, 105),
        1.1: (None, 145, 125, 105, 95),
    }),
    _Table("G.0.2-3", ("recent cohesive",), ("e", "IL"), _steps(0.25, 0.25, 5), {
        0.8: (130, 120, 110, 100, 90),
        0.9: (120, 110, 100, 90, 80),
        1.0: (110, 100, 90, 80, 70),
        1.1: (100, 90, 80),
    }),
    _line("G.0.2-4", ("old clay",), "W_over_W_L", _steps(0.4, 0.1, 5), (700, 580, 500, 430, 380)),
    _line("G.0.2-5", ("mud",), "W", (0.36, 0.40, 0.45, 0.50, 0.55), (80, 70, 60, 50, 40)),
    _line("G.0.2-6", ("fill",), "Es_MPa", (2, 3, 4, 5, 7), (55, 75, 105, 125, 140)),
    _line("G.0.3-1", _GRAVELS, "N63_5", (3, 4, 5, 6, 8, 10, 12, 14, 16), (125, 160, 190, 230, 310, 390, 470, 530, 600)),
    _line("G.0.3-2", _COARSER, "spt_N", (10, 15, 30, 50), (180, 250, 340, 500)),
    _line("G.0.3-2", _FINER, "spt_N", (10, 15, 30, 50), (130, 170, 250, 340)),
    _line("G.0.3-3", ("gravelly sand", *_COARSER), "N63_5", (3, 4, 5, 6, 8, 10), (120, 150, 200, 240, 320, 400)),
    _line("G.0.3-4", _COARSER, "qc_MPa", _steps(1, 1, 12), (35, 90, 130, 170, 210, 250, 280, 310, 340, 370, 400, 430)),
    _line("G.0.3-5", _FINER, "qc_MPa", _steps(5, 1, 12), (135, 155, 180, 200, 220, 240, 265, 290, 310, 330, 350, 370)),
    _line("G.0.3-6", ("cohesive",), "spt_N", _steps(3, 2, 11), (100, 140, 180, 225, 270, 315, 360, 410, 480, 570, 650)),
    _line("G.0.3-7", ("cohesive",), "ps_MPa", _steps(0.3, 0.3, 10), (35, 65, 95, 120, 145, 175, 200, 230, 260, 290)),
    _line("G.0.3-8", ("old clay",), "ps_MPa", _steps(3, 0.3, 11),
          (290, 320, 350, 380, 410, 440, 470, 500, 530, 570, 600)),
    _line("G.0.3-9", ("cohesive",), "N10", (15, 20, 25, 30), (95, 135, 175, 215)),
    _line("G.0.3-10", ("fill",), "N10", (10, 20, 30, 40), (75, 105, 125, 145)),
    _Table("G.0.4-1", ("loess",), ("W_L_over_e", "W"), _steps(0.10, 0.03, 7), {
        0.22: (190, 180, 170, 150, 130, 110),
        0.25: (210, 190, 180, 160, 140, 120, 100),
        0.28: (230, 210, 190, 170, 150, 130, 110),
        0.31: (250, 230, 210, 190, 170, 150, 130),
        0.34: (None, 250, 230, 210, 190, 170, 150),
        0.37: (None, None, 250, 230, 210, 190),
    }),
    _line("G.0.4-2", ("recent loess",), "W_over_W_L", _steps(0.4, 0.1, 6), (130, 120, 110, 100, 90, 75)),
)  # fmt: skip
_RATIOS = {"W_over_W_L": "W and W_L", "W_L_over_e": "W_L and e"}


def tabulated_fak(
    *,
    soil: FakSoil,
    state: FakState | None = None,
    e: float | None = None,
    IL: float | None = None,
    W: float | None = None,
    W_L: float | None = None,
    Es_MPa: float | None = None,
    spt_N: float | None = None,
    N63_5: float | None = None,
    N10: float | None = None,
    qc_MPa: float | None = None,
    ps_MPa: float | None = None,
) -> Working:
    """Preliminary f_ak from index or penetration tests, provincial Appendix G; the least of the tables that apply.

    Args:
        soil: its kind; "recent loess" includes saturated loess
        state: weathering of rock, or density of a gravel soil
        e: void ratio
        IL: liquidity index
        W: water content, as a fraction
        W_L: liquid limit, as a fraction
        Es_MPa: compression modulus
        spt_N: blows of the standard penetration test
        N63_5: blows of the heavy dynamic probe
        N10: blows of the light dynamic probe
        qc_MPa: cone resistance
        ps_MPa: specific penetration resistance of the single-bridge cone
    """
    tests = {"Es_MPa": Es_MPa, "spt_N": spt_N, "N63_5": N63_5, "N10": N10, "qc_MPa": qc_MPa, "ps_MPa": ps_MPa}
    positive(e=e, W_L=W_L)
    not_negative(W=W, **tests)
    working = start("Tabulated f_ak", rules="provincial", soil=soil, state=state, e=e, IL=IL, W=W, W_L=W_L, **tests)
    if soil == "old clay" and needed("old clay", Es_MPa=Es_MPa)[0] <= 15:
        raise OutsideMethod('the tables of old clay hold for Es above 15 MPa: use "cohesive"')
    if W is not None and W_L and soil in ("old clay", "recent loess"):
        working.step("W_over_W_L", "{W}/{W_L}", W / W_L)
    if W_L and e and soil == "loess":
        working.step("W_L_over_e", "{W_L}/{e}", W_L / e)
    tables = [table for table in _TABLES if soil in table.soils]
    by_table = {table.name: _read(table, working) for table in tables if set(table.keys) <= working.values.keys()}
    if soil in _BY_STATE and state:
        name, states, values = _BY_STATE[soil]
        if state not in states:
            raise OutsideMethod(f"the state of {soil} is one of: {', '.join(states)}")
        by_table[name] = values[states.index(state)]
    if not by_table:
        ways = [" with ".join(_RATIOS.get(key, key) for key in table.keys) for table in tables]
        raise OutsideMethod(f"the tables of {soil} need {', or '.join(['state'] * (soil in _BY_STATE) + ways)}")
    if len(by_table) > 1:
        for index, (name, value) in enumerate(by_table.items(), 1):
            working.given(f"fak_{index}_kPa", float(value), f"Table {name}")
    least = min(by_table, key=by_table.__getitem__)
    working.given("fak_kPa", float(by_table[least]), f"Table {least}")
    working.recalled("provincial Appendix G: the soil that each table is for was inferred from GBJ 7-89 and GBJ 25-90")
    working.warn("f_ak is from a provincial table, for preliminary design only")
    return working


def _read(table: _Table, working: Working) -> float:
    *down, along = table.keys
    name, x = f"Table {table.name}", working[along]
    if not down:
        return interpolate(x, table.columns, table.rows[0], along, name)
    if table.name == "G.0.2-3":  # its first column is headed "up to 0.25"
        x = max(x, table.columns[0])
    rows = list(table.rows.values())
    return interpolate2(working[down[0]], x, list(table.rows), table.columns, rows, (down[0], along), name)

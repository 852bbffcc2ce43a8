"""The pencil working of a method: each value, with the formula and the numbers that gave it."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple, TypeVar

from loadpath.checks.constants import Constant

Value = float | int | str | bool
V = TypeVar("V", bound=Value)
T = TypeVar("T")

MM = 1000.0  # in a metre

# A name ends in its unit: d_mm, G_wall_kN_m. Longer suffixes come first, so that kN_m is not read as m.
UNITS = {
    "kNm_per_m": "kN·m/m", "mm2_per_m": "mm²/m", "N_per_mm": "N/mm", "kN_per_m": "kN/m", "N_per_m": "N/m",
    "percent": "%", "kN_m3": "kN/m³", "kNm_m": "kN·m/m", "mm2_m": "mm²/m", "m_day": "m/day", "kN_m": "kN/m",
    "t_m3": "t/m³", "m2_s": "m²/s", "m_s2": "m/s²", "m_s": "m/s",
    "kNm": "kN·m", "MPa": "MPa", "kPa": "kPa", "deg": "°", "mm2": "mm²",
    "mm3": "mm³", "mm4": "mm⁴", "kN": "kN", "MN": "MN", "kJ": "kJ", "mm": "mm", "m2": "m²", "m3": "m³", "m4": "m⁴",
    "daN_cm": "daN/cm", "daN": "daN", "cm2": "cm²", "cm": "cm", "m": "m",
}  # fmt: skip
_OPERAND = re.compile(r"\{(\w+)\}")


@cache
def split_unit(name: str) -> tuple[str, str]:
    """The symbol and printed unit of a name: "d_mm" gives ("d", "mm"), and "beta" gives ("beta", "")."""
    for suffix, unit in UNITS.items():
        if name.endswith("_" + suffix):
            return name[: -len(suffix) - 1], unit
    return name, ""


def show(value: object) -> str:
    """A value as an engineer writes it down: four significant figures, and no exponent for everyday sizes."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return str(value)
    if not math.isfinite(value):
        return "undefined" if math.isnan(value) else "unbounded"
    if abs(value) < 1e-9:
        return "0"
    return f"{value:.0f}" if 1e3 <= abs(value) < 1e7 else f"{value:.4g}"


@cache
def _operand_names(formula: str) -> tuple[str, ...]:
    return tuple(_OPERAND.findall(formula))


def _plain(value: V) -> V:
    """numpy scalars become built-in ones: JSON refuses them, and ifcopenshell 0.9 crashes on them."""
    return value.item() if hasattr(value, "item") else value


class Step(NamedTuple):
    """One line of working. A given value has no formula."""

    name: str
    value: Value
    formula: str = ""
    operands: tuple[Value, ...] = ()
    clause: str = ""

    @property
    def in_symbols(self) -> str:
        return _OPERAND.sub(lambda match: split_unit(match[1])[0], self.formula)

    @property
    def in_numbers(self) -> str:
        """The formula with the numbers put in; empty where it has no operands."""
        if not self.operands:
            return ""
        shown = (f"({text})" if text.startswith("-") else text for text in map(show, self.operands))
        return _OPERAND.sub(lambda _: next(shown), self.formula)

    def __str__(self) -> str:
        symbol, unit = split_unit(self.name)
        parts = (symbol, self.in_symbols, self.in_numbers, f"{show(self.value)} {unit}".strip())
        return " = ".join(part for part in parts if part)


@dataclass
class Working:
    """Collects the steps of one calculation. `working["name"]` reads a number back.

    >>> working = Working()
    >>> b, d = working.given("b_mm", 300.0), working.given("d_mm", 450.0)
    >>> area = working.step("A_mm2", "{b_mm}·{d_mm}", b * d)
    >>> print(working.steps[-1])
    A = b·d = 300·450 = 135000 mm²
    """

    title: str = ""
    steps: list[Step] = field(default_factory=list)
    values: dict[str, Value] = field(default_factory=dict)
    unverified: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def __getitem__(self, name: str) -> float:
        return float(self.values[name])

    def given(self, name: str, value: V, clause: str = "") -> V:
        return self.step(name, "", value, clause)

    def step(self, name: str, formula: str, value: V, clause: str = "") -> V:
        """Record and return `value`. Each {name} in `formula` must have been recorded before."""
        if type(value) is not float:
            value = _plain(value)
        values = self.values
        operands = tuple([values[operand] for operand in _operand_names(formula)]) if formula else ()
        self.steps.append(tuple.__new__(Step, (name, value, formula, operands, clause)))  # a run makes millions
        values[name] = value
        return value

    def use(self, constant: Constant[T]) -> T:
        """The value of `constant` in force, noting that it is unverified or was overridden."""
        value = constant.value
        if constant.overridden:
            self.warn(f"{constant.key} is overridden: {value} in place of {constant.default}")
        elif not constant.verified:
            shown = "" if isinstance(value, tuple) else f" = {show(value)}"
            self.recalled(f"{constant.key}{shown}: {constant.meaning}")
        return value

    def recalled(self, what: str) -> None:
        """Note a rule or formula that was not verified against the printed standard."""
        if what not in self.unverified:
            self.unverified.append(what)

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def include(self, other: Working, prefix: str = "") -> None:
        """Append another calculation, with `prefix` before the names of its results."""
        self.steps += [step._replace(name=prefix + step.name) for step in other.steps] if prefix else other.steps
        self.values.update({prefix + name: value for name, value in other.values.items()})
        for what in other.unverified:
            self.recalled(what)
        for text in other.warnings:
            self.warn(text)

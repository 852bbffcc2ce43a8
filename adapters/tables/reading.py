"""How a load table is to be read."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import TypeVar

from loadpath.adapters.tables.headings import Field, fold, key, without_unit
from loadpath.adapters.tables.layouts import COMPONENTS, OF_BEAMS, Layout, Program
from loadpath.checks.analysis.supplied.rows import At, Role
from loadpath.checks.analysis.uses import Use

T = TypeVar("T")


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How to read a table: the keys of [table], which describe each."""

    program: Program | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    at: At | None = None
    states: Mapping[str, Role | str] = field(default_factory=dict)
    uses: Mapping[str, Use] = field(default_factory=dict)
    names: Mapping[str, str] = field(default_factory=dict)
    storeys: Mapping[str, str] = field(default_factory=dict)
    ignore: Sequence[str] = ()
    decimal: str | None = None
    force_unit: str | None = None
    moment_unit: str | None = None
    length_unit: str | None = None
    origin_m: tuple[float, float, float] = (0.0, 0.0, 0.0)
    rotation_deg: float = 0.0
    local_axis_deg: float | None = None

    def state_of(self, combination: str) -> str:
        return _entry(self.states, combination) or ""

    def use_of(self, case: str) -> Use | None:
        return _entry(self.uses, case)


def _entry(entries: Mapping[str, T], name: str) -> T | None:
    """The name's own entry, or else that of the first pattern that fits."""
    exact = (value for pattern, value in entries.items() if fold(pattern) == fold(name))
    fitting = (value for pattern, value in entries.items() if fnmatchcase(fold(name), fold(pattern)))
    return next(exact, None) or next(fitting, None)


def fields_of(layout: Layout, how: Reading) -> tuple[dict[str, Field], dict[str, float]]:
    """The column of each thing, and its sign. An export keeps its signs under the user's headings."""
    signs = {slot: -1.0 if names[0].startswith("-") else 1.0 for slot, names in layout.headings.items()}
    signs |= {slot: -1.0 for slot, heading in how.columns.items() if heading.startswith("-")}
    mapped = {slot: (without_unit(heading.lstrip("-+ ")),) for slot, heading in how.columns.items()}
    taken = {key(names[0]) for names in mapped.values()}
    usual = {
        slot: tuple(n.lstrip("-") for n in names if key(n) not in taken) for slot, names in layout.headings.items()
    }
    required = {"combination", "N", *mapped}
    if layout.program:
        required |= {"element", "station"} if layout.gives == "member forces" else {"element"}
    units = (
        COMPONENTS
        | OF_BEAMS
        | dict.fromkeys("xyz", "m")
        | {"angle": "deg", "station": "-" if layout.program == "lira" else "m"}
    )
    bare = {"kN": how.force_unit, "kNm": how.moment_unit, "m": how.length_unit or "m", "deg": "deg"}
    fields = {
        slot: Field(names[0], names[1:], units.get(slot), slot in required, bare.get(units.get(slot, "")))
        for slot, names in (usual | mapped).items()
        if names
    }
    return fields, signs

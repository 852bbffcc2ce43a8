"""The schedule of reinforcement for each kind of member, from the steel that the results carry."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from loadpath.checks.materials import bar_area
from loadpath.checks.results import Result, Status, SteelQuantity, Table
from loadpath.checks.working import Value
from loadpath.geometry.model import Model

STEEL_KG_M3 = 7850.0
_NET = "Net masses, without laps, hooks, anchorage or waste."
_TOTALS = ("Storey", "Steel, t", "Concrete, m³", "Steel, kg/m³")
_MEMBERS = ("Storey", "Member", "Place", "Part", "Bars", "Basis", "Mass, kg")

Entry = tuple[Result, SteelQuantity]


def mass_kg(bar_mm: float, length_m: float) -> float:
    """Of bars of this diameter and total length."""
    return STEEL_KG_M3 * bar_area(bar_mm) / 1e6 * length_m


def steel_schedules(results: Sequence[Result], model: Model) -> Iterator[Table]:
    """For each kind of member and each code: the totals by storey, and then the members."""
    elements = {element.id: element for element in model.elements}
    groups: dict[tuple[str, str], list[Entry]] = defaultdict(list)
    for result in sorted((result for result in results if result.steel), key=lambda result: round(result.level_m, 2)):
        for quantity in result.steel:
            groups[quantity.kind or elements[result.element].kind, result.code].append((result, quantity))
    for (kind, code), entries in groups.items():
        lacking = {
            result.element
            for result in results
            if result.code == code and result.status in (Status.FAIL, Status.NOT_CHECKED)
            if result.element in elements and elements[result.element].kind == kind
        }
        gap = f" Steel is missing or too light in the {len(lacking)} that fail or are not checked." * bool(lacking)
        yield Table(f"Steel in {kind}s by storey, {code}", _TOTALS, _by_storey(entries), _NET + gap)
        rows = tuple(
            (r.storey, elements[r.element].label, r.place, q.part, q.bars, _source(r), round(q.mass_kg, 1))
            for r, q in entries
        )
        yield Table(f"Reinforcement of {kind}s, {code}", _MEMBERS, rows, _NET)


def _source(result: Result) -> str:
    if result.status is Status.FAIL:
        return "not enough everywhere"
    return "required" if result.requires else "assumed" if result.assumed else "given"


def _by_storey(entries: Sequence[Entry]) -> tuple[tuple[Value | None, ...], ...]:
    storeys: dict[str, list[SteelQuantity]] = defaultdict(list)
    for result, quantity in entries:
        storeys[result.storey].append(quantity)
    rows = []
    for name, quantities in (*storeys.items(), ("All", [quantity for _, quantity in entries])):
        mass, volume = sum(q.mass_kg for q in quantities), sum(q.concrete_m3 for q in quantities)
        rows.append((name, round(mass / 1000, 3), round(volume, 2), round(mass / volume) if volume else None))
    return tuple(rows)

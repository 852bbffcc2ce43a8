"""What the report shows of the derived loads. Forces are characteristic, with live load on every bay."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.gravity_cases import dead_and_live, service
from loadpath.checks.analysis.ledger import BASE, FOOTINGS, GROUND, LOST, Break, Ledger
from loadpath.checks.analysis.stacks import Storey
from loadpath.checks.findings import Findings
from loadpath.checks.results import Result, Subject, Table
from loadpath.checks.runner import refused, run
from loadpath.checks.settings import Confirmations, Settings
from loadpath.checks.working import Value
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Element
from loadpath.geometry.sketch import Shape

Row = tuple[Value | None, ...]
GRAVITY_ONLY = "derived loads are gravity only: no wind, earthquake, sway or earth pressure"
_CHARACTERISTIC = "Unfactored, with live load on every bay, all at once."
_WEIGHED = (
    "The structure is weighed, and so is all that has the role of load, such as finishes and stairs. Railings, plant "
    "and all else count only as far as dead_kPa and [loads] hold them."
)
_MOST_NAMED = 5
_LEAST_SHARE_KN = 5.0  # a ratio to less than this says nothing

# What a floor hands to each of its supports, as (1 or 3, CASES): N, with Mx and My where it is a column.
Reactions = Mapping[FloorModel, Mapping[Element, Array]]
ByHand = Mapping[FloorModel, Mapping[Element, float]]  # the same by tributary areas, as G + Q


class Shown(NamedTuple):
    """What one method of analysis has to show."""

    floors: Mapping[FloorModel, Array]  # the load on each
    reactions: Reactions
    at_foot: Callable[[Storey], Array | None]  # N of a column's storey; None where no floor loads it
    notes: Sequence[str]


def findings_of(ledger: Ledger, shown: Shown, tributary: ByHand, settings: Settings) -> Findings:
    """Nothing, where the model holds no floor and no load reaches a footing: it then has no analysis to show."""
    floors = sorted((one for one in shown.floors if one.floor), key=lambda one: -round(one.level, 3))
    tables = [_floors(floors, shown), _building(ledger), _columns(ledger, shown), _reactions(floors, shown, tributary)]
    any_load = floors or ledger.ends[FOOTINGS].any() or ledger.given.added
    return Findings(
        results=_load_path_results(ledger, settings) if ledger.breaks else [],
        tables=[table for table in tables if table.rows] if any_load else [],
        notes=[*shown.notes, *_notes(ledger)] if any_load or ledger.breaks else [],
    )


def _load_path_results(ledger: Ledger, settings: Settings) -> list[Result]:
    by_element: dict[Element, list[Break]] = {}
    still_open = Confirmations(settings, ledger.paths.structure.model).still_open
    for one in (one for one in ledger.breaks if still_open(one.doubt)):
        by_element.setdefault(one.elements[0], []).append(one)
    cases = (
        refused(
            Subject(element, "load_path", "statics", tuple(e.id for one in breaks for e in one.elements[1:])),
            breaks[0].doubt,
            [Shape(element.plan.boundary if element.kind == "slab" else element.plan, "status")],
        )
        for element, breaks in by_element.items()
    )
    return [result for case in cases if (result := run(case, still_open))]


def _named(labels: list[str]) -> str:
    return ", ".join(labels[:_MOST_NAMED]) + (" and others" if len(labels) > _MOST_NAMED else "")


def _notes(ledger: Ledger) -> list[str]:
    notes = [_WEIGHED]
    if (lost := float(service(ledger.ends[LOST]))) > 0.05:
        notes.append(f"{lost:.0f} kN reaches no support: see the load_path results.")
    if (grounded := float(service(ledger.ends[GROUND]))) > 0.5:
        notes.append(f"{grounded:.0f} kN stands on slabs that rest on the ground, and is followed no further.")
    if (left := float(service(ledger.ends[BASE]))) > 0.5:
        notes.append(f"{left:.0f} kN leaves the model through columns, walls or beams with no foundation under them.")
    if ledger.unweighed:
        notes.append(f"The loads leave out {_named(ledger.unweighed)}: what may carry them is review at best.")
    if unread := sum(skipped.unreadable for skipped in ledger.paths.structure.model.skipped):
        notes.append(
            f"The loads leave out {unread} element(s) that could not be read: what may carry them is review at best."
        )
    if denied := sum(line.bearing and wall.load_bearing is False for wall, line in ledger.paths.walls.items()):
        notes.append(f"{denied} wall(s) that the model calls non-bearing are taken to carry floors.")
    return notes


def _where(floor_model: FloorModel) -> tuple[str, float]:
    floor = floor_model.floor
    assert floor is not None
    return floor.storey or floor.slabs[0].label, round(floor.level, 3)


def _floors(floors: Sequence[FloorModel], shown: Shown) -> Table:
    rows = tuple((*_where(one), round(one.plan.area, 1), *_three(shown.floors[one])) for one in floors)
    headings = ("Floor", "Level (m)", "Area (m²)", "G (kN)", "Q (kN)", "G + Q (kN)")
    return Table(
        "Load on each floor", headings, rows, f"{_CHARACTERISTIC} With its beams, and what rests on it as load."
    )


def _building(ledger: Ledger) -> Table:
    names = {
        FOOTINGS: "To footings and piles",
        GROUND: "To slabs on the ground",
        BASE: "Out of the model, with no foundation modelled",
        LOST: "To no support",
    }
    lines = [("Applied", ledger.applied), *((names[end], forces) for end, forces in ledger.ends.items())]
    lines.append(("Difference", ledger.applied - np.sum(list(ledger.ends.values()), axis=0)))
    rows = tuple((name, *_three(forces)) for name, forces in lines)
    note = f"{_CHARACTERISTIC} Rigid footings, slabs on the ground and the load on those slabs are not counted."
    return Table("Balance of the building", ("Load", "G (kN)", "Q (kN)", "G + Q (kN)"), rows, note)


def _columns(ledger: Ledger, shown: Shown) -> Table:
    x0, y0 = ledger.paths.structure.model.origin
    rows: list[Row] = []
    for stack in ledger.paths.stacks:
        x, y = stack.columns[0].section.centroid.coords[0]
        for storey in reversed(stack.storeys):
            if (force := shown.at_foot(storey)) is not None:
                column, place = storey.column, (round(x + x0, 2), round(y + y0, 2))
                levels = round(storey.z_min, 2), round(storey.z_max, 2)
                rows.append((column.label, column.storey, *place, *levels, *_three(force)))
    headings = ("Column", "Storey", "x (m)", "y (m)", "From (m)", "To (m)", "G (kN)", "Q (kN)", "G + Q (kN)")
    return Table("Column load schedule", headings, tuple(rows), f"{_CHARACTERISTIC} At the foot of each storey.")


def _reactions(floors: Sequence[FloorModel], shown: Shown, tributary: ByHand) -> Table:
    rows: list[Row] = []
    for floor_model in floors:
        for support, forces in shown.reactions.get(floor_model, {}).items():
            beside = tributary.get(floor_model, {}).get(support)
            total, shared = float(service(forces[0])), None if beside is None else _tenths(beside)
            moments = map(_tenths, service(forces[1:])) if len(forces) > 1 else (None, None)
            ratio = round(total / shared, 2) if shared and shared > _LEAST_SHARE_KN else None
            named = f"{support.kind} {support.label}"
            rows.append((*_where(floor_model), named, *_three(forces[0]), *moments, shared, ratio))
    headings = ("Floor", "Level (m)", "Support", "G (kN)", "Q (kN)", "G + Q (kN)", "Mx (kN·m)", "My (kN·m)")
    note = (
        f"{_CHARACTERISTIC} The moments are those of the slab itself. The tributary figure gives each part of the "
        "floor to its nearest support."
    )
    return Table("Floor reactions", (*headings, "Tributary (kN)", "Ratio"), tuple(rows), note)


def _three(forces: Array) -> tuple[float, float, float]:
    dead, live = dead_and_live(forces)
    return _tenths(dead), _tenths(live), _tenths(dead + live)


def _tenths(value: Array | float) -> float:
    return round(float(value), 1) + 0.0

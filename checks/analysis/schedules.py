"""What the report shows of a takedown. Forces are characteristic, with live load on every bay."""

from __future__ import annotations

import numpy as np

from loadpath.checks.analysis.doubts import DOUBTS_TABLE
from loadpath.checks.analysis.floor_analysis import FloorResult
from loadpath.checks.analysis.gravity_cases import dead_and_live, service
from loadpath.checks.analysis.takedown import BASE, FOOTINGS, GROUND, LOST, Break, Takedown
from loadpath.checks.findings import Findings
from loadpath.checks.judge import sentence
from loadpath.checks.results import Result, Subject, Table
from loadpath.checks.runner import refused, run
from loadpath.checks.settings import Confirmations, Settings
from loadpath.checks.working import Value
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Element
from loadpath.geometry.sketch import Shape

Row = tuple[Value | None, ...]
GRAVITY_ONLY = "derived loads are gravity only: no wind, earthquake, sway or earth pressure"
_CHARACTERISTIC = "Unfactored, with live load on every bay."
_WEIGHED = (
    "Slabs, beams, columns, walls and floor finishes are weighed. Curtain walls, railings, ceilings, plant and all "
    "else count only as far as dead_kPa and [loads] hold them."
)
_MOST_NAMED = 5


def findings_of(takedown: Takedown, settings: Settings) -> Findings:
    """Nothing, where the model holds no floor and no load reaches a footing: it then has no takedown to show."""
    results = sorted(takedown.floor_models.values(), key=lambda result: -round(result.floor_model.level, 3))
    tables = [_floors(results), _building(takedown), _columns(takedown), _reactions(takedown, results)]
    tables.append(_doubts(takedown))
    shown = any(r.floor_model.floor for r in results) or takedown.on_footings or takedown.given.added
    return Findings(
        results=_load_path_results(takedown, settings) if takedown.breaks else [],
        tables=[table for table in tables if table.rows] if shown else [],
        notes=_notes(takedown, results) if shown or takedown.breaks else [],
    )


def _load_path_results(takedown: Takedown, settings: Settings) -> list[Result]:
    by_element: dict[Element, list[Break]] = {}
    for one in takedown.breaks:
        by_element.setdefault(one.elements[0], []).append(one)
    cases = (
        refused(
            Subject(element, "load_path", "statics", tuple(e.id for one in breaks for e in one.elements[1:])),
            breaks[0].doubt,
            [Shape(element.plan.boundary if element.kind == "slab" else element.plan, "status")],
        )
        for element, breaks in by_element.items()
    )
    still_open = Confirmations(settings, takedown.paths.structure.model).still_open
    return [result for case in cases if (result := run(case, still_open))]


def _doubts(takedown: Takedown) -> Table:
    """One question covers several causes, so each is listed here with its elements."""
    elements = {element.id: element for element in takedown.paths.structure.model.whole.elements}
    by_cause: dict[str, set[str]] = {}
    for doubt in takedown.doubts:
        if not doubt.topic.confirmable:
            by_cause.setdefault(sentence(str(doubt)), set()).update(doubt.about)
    rows = tuple(
        (cause, len(ids), _named(sorted({f"{elements[id].kind} {elements[id].label}" for id in ids})))
        for cause, ids in by_cause.items()
    )
    note = "The derived forces at and under these elements give a review at best."
    return Table(DOUBTS_TABLE, ("Cause", "Number", "Elements"), rows, note)


def _named(labels: list[str]) -> str:
    return ", ".join(labels[:_MOST_NAMED]) + (" and others" if len(labels) > _MOST_NAMED else "")


def _notes(takedown: Takedown, results: list[FloorResult]) -> list[str]:
    notes = [GRAVITY_ONLY[0].upper() + GRAVITY_ONLY[1:] + ".", _WEIGHED]
    if (lost := float(service(takedown.ends[LOST]))) > 0:
        notes.append(f"{lost:.0f} kN reaches no support: see the load_path results.")
    if (grounded := float(service(takedown.ends[GROUND]))) > 0.5:
        notes.append(f"{grounded:.0f} kN stands on slabs that rest on the ground, and is followed no further.")
    if (left := float(service(takedown.ends[BASE]))) > 0.5:
        notes.append(f"{left:.0f} kN leaves the model through columns, walls or beams with no foundation under them.")
    if takedown.unweighed:
        notes.append(f"The loads leave out {_named(takedown.unweighed)}: what may carry them is review at best.")
    if unread := sum(skipped.unreadable for skipped in takedown.paths.structure.model.skipped):
        notes.append(
            f"The loads leave out {unread} element(s) that could not be read, so none of them can give a pass."
        )
    if denied := sum(line.bearing and wall.load_bearing is False for wall, line in takedown.paths.walls.items()):
        notes.append(f"{denied} wall(s) that the model calls non-bearing are taken to carry floors.")
    if shared := sum(result.method == "tributary areas" for result in results):
        notes.append(f"{shared} floor(s) could not be analysed as a plate: see the balance of each floor.")
    return notes


def _floors(results: list[FloorResult]) -> Table:
    """Frames of beams with no floor share one row."""
    groups = [[result] for result in results if result.floor_model.floor]
    groups += [beams] if (beams := [result for result in results if not result.floor_model.floor]) else []
    rows: list[Row] = []
    for group in groups:
        first, floor = group[0], group[0].floor_model.floor
        own, above, carried = (
            np.sum([getattr(r, name) for r in group], axis=0) for name in ("own", "from_above", "carried")
        )
        where: Row = ("beams with no floor", None, None)
        if floor is not None:
            where = (floor.storey or floor.slabs[0].label, round(floor.level, 3), round(floor.outline.area, 1))
        mesh = round(first.response.mesh_m, 2) if first.response and first.method == "plate" else None
        method = (first.method or "no support") if floor else "beams"
        forces = (*dead_and_live(own), service(above), service(carried), service(own + above - carried))
        rows.append((*where, method, mesh, *map(_tenths, forces)))
    headings = ("Floor", "Level (m)", "Area (m²)", "Method", "Mesh (m)", "G (kN)", "Q (kN)", "From above (kN)")
    note = f"{_CHARACTERISTIC} From above: the walls and columns that stand on the floor."
    return Table("Balance of each floor", (*headings, "Reactions (kN)", "Difference (kN)"), tuple(rows), note)


def _building(takedown: Takedown) -> Table:
    names = {
        FOOTINGS: "To footings and piles",
        GROUND: "To slabs on the ground",
        BASE: "Out of the model, with no foundation modelled",
        LOST: "To no support",
    }
    lines = [("Applied", takedown.applied), *((names[end], forces) for end, forces in takedown.ends.items())]
    lines.append(("Difference", takedown.applied - np.sum(list(takedown.ends.values()), axis=0)))
    rows = tuple((name, *_three(forces)) for name, forces in lines)
    note = f"{_CHARACTERISTIC} Footings and slabs on the ground, and the load on those slabs, are not counted."
    return Table("Balance of the building", ("Load", "G (kN)", "Q (kN)", "G + Q (kN)"), rows, note)


def _columns(takedown: Takedown) -> Table:
    x0, y0 = takedown.paths.structure.model.origin
    rows: list[Row] = []
    for stack in takedown.paths.stacks:
        x, y = stack.columns[0].section.centroid.coords[0]
        for storey in reversed(stack.storeys):
            if storey.provenance.loaded:
                column, place = storey.column, (round(x + x0, 2), round(y + y0, 2))
                levels = round(storey.z_min, 2), round(storey.z_max, 2)
                rows.append((column.label, column.storey, *place, *levels, *_three(storey.bottom[0])))
    headings = ("Column", "Storey", "x (m)", "y (m)", "From (m)", "To (m)", "G (kN)", "Q (kN)", "G + Q (kN)")
    return Table("Column load schedule", headings, tuple(rows), f"{_CHARACTERISTIC} At the foot of each storey.")


def _reactions(takedown: Takedown, results: list[FloorResult]) -> Table:
    rows: list[Row] = []
    for result in results:
        floor_model, response = result.floor_model, result.response
        if floor_model.floor is None or response is None:
            continue
        name, level = floor_model.floor.storey or floor_model.floor.slabs[0].label, round(floor_model.level, 3)
        own, beside = _by_support(result, False), _by_support(result, result.tributary is not None)
        moments = {
            connection.column: service(takedown.at_connections[connection][0][1:])
            for connection in floor_model.connections
        }
        for support, forces in own.items():
            total, shared = float(service(forces)), float(service(beside[support]))
            along_x, along_y = map(_tenths, moments[support]) if support in moments else (None, None)
            about = (None if along_y is None else 0.0 - along_y, along_x)
            ratio = round(total / shared, 2) if shared > 0.05 else None
            rows.append(
                (name, level, f"{support.kind} {support.label}", *_three(forces), *about, _tenths(shared), ratio)
            )
    headings = ("Floor", "Level (m)", "Support", "G (kN)", "Q (kN)", "G + Q (kN)", "Mx (kN·m)", "My (kN·m)")
    note = f"{_CHARACTERISTIC} The tributary figure gives each part of the floor to its nearest column, wall or beam."
    return Table("Floor reactions", (*headings, "Tributary (kN)", "Ratio"), tuple(rows), note)


def _by_support(result: FloorResult, tributary: bool) -> dict[Element, Array]:
    floor_model, response = result.floor_model, result.tributary if tributary else result.response
    assert response is not None
    reactions: dict[Element, Array] = {
        connection.column: N for connection, N in zip(floor_model.connections, response.columns[:, 0], strict=True)
    }
    for support, bearing in zip(floor_model.bearers, (*response.lines, *response.seats), strict=True):
        reactions[support] = reactions.get(support, 0.0) + bearing.forces.sum(axis=0)
    return reactions


def _three(forces: Array) -> tuple[float, float, float]:
    dead, live = dead_and_live(forces)
    return _tenths(dead), _tenths(live), _tenths(dead + live)


def _tenths(value: Array | float) -> float:
    return round(float(value), 1) + 0.0

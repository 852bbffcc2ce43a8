"""A DXF drawing as a model: strokes, the roles of their layers, the unit, parts, plans, and then elements."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar

import numpy as np
from shapely import LineString, Polygon

from loadpath.adapters.dxf.building import Building
from loadpath.adapters.dxf.doubts import DAMAGED_DRAWING
from loadpath.adapters.dxf.flatten import Flat, Label, Stroke, flatten
from loadpath.adapters.dxf.labels import Texts
from loadpath.adapters.dxf.layer_doubts import possible_openings, quoted, with_layer_doubts
from loadpath.adapters.dxf.names import is_grid, role_of
from loadpath.adapters.dxf.neighbours import Tangled
from loadpath.adapters.dxf.nesting import with_piles
from loadpath.adapters.dxf.options import ROLES, Options, PlanOptions, Role, fits
from loadpath.adapters.dxf.outlines import outlines
from loadpath.adapters.dxf.parts import find_parts
from loadpath.adapters.dxf.plans import Plan, choose_plans, find_plans
from loadpath.adapters.dxf.roles import Roles, find_roles, is_unknown
from loadpath.adapters.dxf.selected import read_quay_walls, split_quay
from loadpath.adapters.dxf.shapes import Part, of_role
from loadpath.adapters.dxf.source import DxfSource
from loadpath.adapters.dxf.stacking import place
from loadpath.adapters.dxf.units import Unit, find_unit
from loadpath.adapters.dxf.unseen import missed_openings, unlisted, with_unseen_doubts
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Progress, no_progress
from loadpath.geometry.elements import XY
from loadpath.geometry.model import Model, Skipped

MAX_STROKES = 100_000  # on the layers that are read

_UNIT_SAMPLE = 2000  # strokes of a role that are enough to judge its size by
_FEWER_LAYERS = "Name only the layers of outlines under [dxf], or split the drawing"

S = TypeVar("S", Stroke, Label)


@dataclass(frozen=True)
class Guesses:
    """What would give the same model, were it said in the options."""

    unit: str = ""
    layers: dict[Role, tuple[str, ...]] = field(default_factory=dict)
    plans: dict[str, XY] = field(default_factory=dict)  # a point on each, in the drawing's own units


@dataclass(frozen=True)
class _Frame:
    unit_m: float
    origin: XY

    def point(self, x: float, y: float) -> XY:
        return x * self.unit_m - self.origin[0], y * self.unit_m - self.origin[1]

    def local(self, items: Sequence[S]) -> list[S]:
        def moved(item: S) -> S:
            size = "width" if isinstance(item, Stroke) else "height"
            points = (item.points * self.unit_m - self.origin).round(7)
            return replace(item, points=points, **{size: getattr(item, size) * self.unit_m})

        return [moved(item) for item in items]

    def plan(self, options: PlanOptions) -> PlanOptions:
        at, base, window = options.at, options.base, options.window
        return replace(
            options,
            at=at and self.point(*at),
            base=base and self.point(*base),
            window=window and (*self.point(*window[:2]), *self.point(*window[2:])),
        )


def read_dxf(source: DxfSource, options: Options, progress: Progress = no_progress) -> tuple[Model, Guesses]:
    try:
        return _read(source, options, progress)
    except Tangled:
        cause = "too many lines cross on its structural layers, as where hatching has been exploded"
        raise InputError(cause, _FEWER_LAYERS, source.file) from None


def _read(source: DxfSource, options: Options, progress: Progress) -> tuple[Model, Guesses]:
    flat = flatten(source, progress).without(options.ignore)
    quay, strokes = split_quay(flat, options)
    roles = find_roles([*strokes, *flat.unread], options, source.file)
    read = [stroke for stroke in strokes if roles.of(stroke)]
    if len(read) + len(quay) > MAX_STROKES:
        cause = f"its structural layers hold more than {MAX_STROKES:,} entities"
        raise InputError(cause, _FEWER_LAYERS, source.file)
    progress("Finding outlines", 0, 2)
    unit = find_unit(source, _shapes(read, quay, roles), options.unit)
    frame = _frame([*read, *quay], unit, level_with_world=bool(quay))
    notes = [*source.repairs, *filter(None, [unit.note])]
    if not unit.fits:
        notes += [] if unit.note else [_nothing_found(flat)]
        return Model((), tuple(_unread(flat, roles)), unit_m=unit.metres, notes=tuple(notes)), Guesses()

    drawn_parts, labels = find_parts(frame.local(read), roles), frame.local(flat.labels)
    progress("Finding outlines", 1, 2)
    suspects = frame.local(possible_openings(strokes, roles))
    missed = missed_openings(drawn_parts.parts, frame.local(unlisted(strokes, roles)))
    parts = with_layer_doubts(drawn_parts.parts, roles, suspects, flat.unread, missed)
    parts = with_piles(with_unseen_doubts(parts, read, flat.unread, roles))
    grid = [LineString(stroke.points) for stroke in frame.local([s for s in strokes if is_grid(s.layer)])]
    drawn = find_plans(parts, labels, grid)
    plans = choose_plans(drawn, [frame.plan(plan) for plan in options.plans], options.file)
    stack, alone, stacking_notes = place(plans, options.sizes, options.file)

    doubts = tuple(filter(None, [unit.doubt, DAMAGED_DRAWING.doubt() if source.damaged else None]))
    building = Building(Texts(labels, of_role(parts, "slab")), options.ground_level, doubts)
    for floors in (stack, *([floor] for floor in alone)):
        building.add(floors)
    elements = (*building.elements(), *read_quay_walls(frame.local(quay), labels, options, doubts))
    skipped = [*drawn_parts.skipped, *building.skipped, *_off_plan(parts, plans), *_unread(flat, roles)]
    skipped += _passed_over(strokes, roles)
    notes += [*_layer_notes(strokes, flat, roles), *building.notes, *stacking_notes]
    if not any(element.kind in ("slab", "footing", "quay_wall") for element in elements):
        notes.append(_nothing_found(flat))
    ids = {element.id for element in elements}
    model = Model(
        elements,
        tuple({item.id: item for item in skipped if item.id not in ids}.values()),
        storeys=tuple(sorted(building.storeys, key=lambda storey: storey.level)),
        origin=frame.origin,
        unit_m=unit.metres,
        notes=tuple(dict.fromkeys(notes)),
        unweighed=tuple(building.unweighed),
    )
    layers = {role: roles.names[role] for role in ROLES if role in roles.guessed}
    return model, Guesses(unit.guess, layers, _points_on(drawn, frame) if not options.plans else {})


def _shapes(read: Sequence[Stroke], quay: Sequence[Stroke], roles: Roles) -> dict[str, list[Polygon]]:
    """Outlines in the drawing's own units, to find the unit by. A layer of several roles is mostly its smallest."""
    by_roles: dict[tuple[Role, ...], list[Stroke]] = defaultdict(list)
    for stroke in read:
        by_roles[roles.of(stroke)].append(stroke)
    shapes: dict[str, list[Polygon]] = defaultdict(list)
    for shared, strokes in by_roles.items():
        if {"slab", "column", "footing", "pile"} & set(shared):
            drawn = outlines(strokes[:_UNIT_SAMPLE])[0] or outlines(strokes)[0]
            by_area = sorted((outline.polygon for outline in drawn), key=lambda shape: shape.area)
            if len(shared) > 1 and "column" in shared:
                shapes["column"] += [shape for shape in by_area if shape.area < 8 * by_area[len(by_area) // 3].area]
                shapes["slab"] += by_area[-1:] if "slab" in shared else []
            else:
                shapes[shared[0]] += by_area
    return {**shapes, "quay wall": [outline.polygon for outline in outlines(quay)[0]]}


def _frame(strokes: Sequence[Stroke], unit: Unit, level_with_world: bool) -> _Frame:
    """The origin is a whole metre amid what is read. In a section y is a level, and must not shift."""
    middle = np.median([stroke.points[0] for stroke in strokes], axis=0) if strokes else np.zeros(2)
    x, y = (float(round(value * unit.metres)) for value in middle)
    return _Frame(unit.metres, (x, 0.0 if level_with_world else y))


def _off_plan(parts: Sequence[Part], plans: Sequence[Plan]) -> list[Skipped]:
    used = {part for plan in plans for part in plan.parts}
    return [Skipped(p.id, f"this {p.role} is far from any slab, column or footing") for p in parts if p not in used]


def _unread(flat: Flat, roles: Roles) -> list[Skipped]:
    return [Skipped(i.id, f'on layer "{i.layer}": {i.reason}', unreadable=True) for i in flat.unread if roles.of(i)]


def _passed_over(strokes: Sequence[Stroke], roles: Roles) -> list[Skipped]:
    """Where the layers listed for a role hold nothing but one that is named for it does, the list is misspelt."""
    read = {role for stroke in strokes for role in roles.of(stroke)}
    missed: dict[Role, Stroke] = {}
    for stroke in strokes:
        role = role_of(stroke.layer)
        if (
            role in ("slab", "column", "footing")
            and roles.names.get(role)
            and role not in read
            and not roles.of(stroke)
        ):
            missed.setdefault(role, stroke)
    return [
        Skipped(s.id, f'layer "{s.layer}" was not read, and what {role} lists under [dxf] is empty', unreadable=True)
        for role, s in missed.items()
    ]


def _layer_notes(strokes: Sequence[Stroke], flat: Flat, roles: Roles) -> list[str]:
    notes = [
        f"{role} = [{quoted(roles.names[role])}] was guessed by {roles.guessed[role]}."
        for role in ROLES
        if role in roles.guessed
    ]
    names = {name for stroke in strokes for name in (stroke.layer, *stroke.aliases)}
    for role, patterns in roles.names.items():
        if missing := [pattern for pattern in patterns if not any(fits(name, (pattern,)) for name in names)]:
            notes.append(f"Nothing that could be read is on {quoted(missing)}, listed as {role} under [dxf].")
    if unknown := sorted({stroke.layer for stroke in strokes if is_unknown(stroke, roles)}):
        notes.append(f"Layers with no role were not read: {quoted(unknown[:20])}{', ...' * (len(unknown) > 20)}.")
    if lost := [item for item in flat.unread if is_unknown(item, roles)]:
        notes.append(
            f"{len(lost)} entities on layers with no role were passed over; of {lost[0].id}: {lost[0].reason}."
        )
    return notes


def _nothing_found(flat: Flat) -> str:
    if not flat.strokes:
        return "Model space is empty. Paper space and external references are not read."
    return (
        "No slab or footing was found. If this is a structural plan, name its layers under [dxf]; "
        "if it is a section of a quay wall, select it with [[quay]]."
    )


def _points_on(plans: Sequence[Plan], frame: _Frame) -> dict[str, XY]:
    points = {plan.name: plan.parts[0].shape.representative_point().coords[0] for plan in plans if len(plans) > 1}
    digits = max(0, round(2 + np.log10(frame.unit_m)))
    x0, y0 = frame.origin
    return {
        name: (round((x + x0) / frame.unit_m, digits), round((y + y0) / frame.unit_m, digits))
        for name, (x, y) in points.items()
    }

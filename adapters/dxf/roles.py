"""Which layers hold what: as the project file says, else by their names, else by their shapes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import Polygon, STRtree

from loadpath.adapters.dxf.flatten import Drawn, Stroke
from loadpath.adapters.dxf.names import holds_no_outlines, is_title, role_of
from loadpath.adapters.dxf.neighbours import Tangled
from loadpath.adapters.dxf.options import ROLES, Options, Role, fits
from loadpath.adapters.dxf.outlines import outlines
from loadpath.adapters.dxf.shapes import sides, spacing
from loadpath.checks.errors import InputError

_NAMED_BY_BLOCKS = ("column", "footing", "pile", "opening")
_MOST_STROKES_BY_SHAPE = 5000  # a busier layer with a meaningless name is a background
_FEWEST_ON_SHEET = 9  # strokes; fewer are no whole sheet
_FRAME, _SMALL = 0.9, 0.3  # the shares of a sheet's size that its border spans, and that the things on it do
_FEWEST_COLUMNS = 4  # that show a pattern
_ALIKE = 2.5  # the factor within which columns are of one size
_COMPACT = 0.7  # the share of its bounding rectangle that a column fills, as a circle still does
_MOSTLY_COLUMNS = 0.6  # the share of a layer's shapes that must look like columns
_UNDER_SLABS = 0.8  # the share of the columns that slabs must hold
_ON_FOOTINGS = 0.7  # the share of the columns that footings must hold


@dataclass
class Roles:
    names: dict[Role, tuple[str, ...]]  # layers and blocks, given or guessed
    guessed: dict[Role, str] = field(default_factory=dict)  # what each guess went by
    _known: dict[tuple[str, ...], tuple[Role, ...]] = field(default_factory=dict)

    def of(self, drawn: Drawn) -> tuple[Role, ...]:
        """The roles of its layer; failing that, of the layer or the name of the small block that holds it."""
        names = (drawn.layer, *drawn.aliases)
        if names not in self._known:
            self._known[names] = self._look_up(names)
        return self._known[names]

    def guess(self, role: Role, names: Sequence[str], by: str) -> None:
        self.names[role], self.guessed[role] = tuple(sorted(names)), by
        self._known.clear()

    def _look_up(self, names: tuple[str, ...]) -> tuple[Role, ...]:
        for name in names:
            roles = tuple(role for role in ROLES if fits(name, self.names.get(role, ())))
            if roles or holds_no_outlines(name):
                return roles
        return ()


def find_roles(drawn: Sequence[Drawn], options: Options, file: str) -> Roles:
    roles = Roles(dict(options.layers))
    named: dict[Role, set[str]] = defaultdict(set)
    for item in {(item.layer, *item.aliases): item for item in drawn if not roles.of(item)}.values():
        for place, name in enumerate((item.layer, *item.aliases)):
            role = role_of(name)
            is_block = place > 0 and place % 2 == 0
            if role and (not is_block or role in _NAMED_BY_BLOCKS):
                named[role].add(name)
            if role or holds_no_outlines(name):
                break
    for role in ROLES:
        if role in named and role not in roles.names:
            roles.guess(role, list(named[role]), "name")
    strokes = [item for item in drawn if isinstance(item, Stroke)]
    _guess_by_shape(strokes, roles, file)
    _refuse_whole_sheet(strokes, roles, file)
    return roles


def _refuse_whole_sheet(strokes: Sequence[Stroke], roles: Roles, file: str) -> None:
    """The name of a layer that holds the whole drawing, as after a conversion from PDF, tells no role."""
    read = [stroke for stroke in strokes if roles.of(stroke)]
    layers = {stroke.layer for stroke in read}
    if len(layers) != 1 or len(read) < max(_FEWEST_ON_SHEET, sum(is_unknown(stroke, roles) for stroke in strokes)):
        return
    (layer,), found = layers, {role for stroke in read for role in roles.of(stroke)}
    if len(found) > 1 or roles.guessed.get(role := found.pop()) != "name":
        return
    boxes = np.array([(*stroke.points.min(axis=0), *stroke.points.max(axis=0)) for stroke in read])
    spans, whole = boxes[:, 2:] - boxes[:, :2], boxes[:, 2:].max(axis=0) - boxes[:, :2].min(axis=0)
    framed = (spans > _FRAME * whole).any(axis=0).all() and (spans < _SMALL * whole).all(
        axis=1
    ).sum() >= _FEWEST_ON_SHEET
    if framed or (is_title(layer) and role == "slab"):
        cause = f'the whole drawing is on layer "{layer}", so its name does not tell what is a slab or a column'
        remedy = (
            "Move slabs, columns and openings to layers of their own. Or delete the border and the notes, and under "
            f'[dxf] give unit and the layer\'s roles, as in slab = ["{layer}"] and column = ["{layer}"]'
        )
        raise InputError(cause, remedy, file)


def is_unknown(drawn: Drawn, roles: Roles) -> bool:
    """Whether it is not read, though nothing says that it is no outline."""
    return not roles.of(drawn) and not any(map(holds_no_outlines, (drawn.layer, *drawn.aliases)))


def _guess_by_shape(strokes: Sequence[Stroke], roles: Roles, file: str) -> None:
    """Fills in the roles without which nothing can be checked. It goes by proportions, since the unit is unknown."""
    present = {role for stroke in strokes for role in roles.of(stroke)}
    has_partner = bool(present & {"slab", "footing"})
    if ("column" in present and has_partner) or ("column" in roles.names and "column" not in present):
        return
    by_layer: dict[str, list[Stroke]] = defaultdict(list)
    for stroke in strokes:
        if is_unknown(stroke, roles) and not role_of(stroke.layer):
            by_layer[stroke.layer].append(stroke)
    free = {layer: _shapes(group) for layer, group in by_layer.items() if len(group) <= _MOST_STROKES_BY_SHAPE}

    def known(role: Role) -> list[Polygon]:
        return _shapes([stroke for stroke in strokes if role in roles.of(stroke)])

    if "column" in present:
        columns = known("column")
    else:
        # Small repeated shapes are as often lamps or piles, so they count only under a slab or on footings.
        slabs, footings = ([known("slab")], [known("footing")]) if has_partner else (list(free.values()),) * 2
        column_like = {layer: candidates for layer, shapes in free.items() if (candidates := _like_columns(shapes))}
        carried = [
            layer
            for layer, candidates in column_like.items()
            if any(_like_slabs(shapes, candidates) for shapes in slabs)
            or any(_like_footings(s, candidates) for s in footings)
        ]
        # Footings are themselves small, repeated and under a slab.
        carried = [a for a in carried if not any(_like_footings(column_like[a], column_like[b]) for b in carried)]
        if not _settle(roles, "column", carried, file):
            return
        columns = column_like[carried[0]]
    if has_partner or not columns:
        return
    if _settle(roles, "slab", [layer for layer, shapes in free.items() if _like_slabs(shapes, columns)], file):
        slab = shapely.union_all(known("slab"))
        rest = {layer: shapes for layer, shapes in free.items() if not fits(layer, roles.names["slab"])}
        holes = [layer for layer, shapes in rest.items() if _like_openings(shapes, slab, columns)]
        if holes and "opening" not in roles.names:
            roles.guess("opening", holes, "shape")
    else:  # under a slab, the same shapes could be drop panels
        _settle(roles, "footing", [layer for layer, shapes in free.items() if _like_footings(shapes, columns)], file)


def _settle(roles: Roles, role: Role, layers: list[str], file: str) -> bool:
    if role in roles.names or not layers:
        return False
    if len(layers) > 1:
        listed = ", ".join(f'"{layer}"' for layer in sorted(layers))
        remedy = f'Say which under [dxf] in the project file, as in {role} = ["{min(layers)}"], or {role} = [] for none'
        raise InputError(f"no layer is named for {role}s, and by their shapes any of {listed} could be", remedy, file)
    roles.guess(role, layers, "shape")
    return True


def _shapes(strokes: Sequence[Stroke]) -> list[Polygon]:
    try:
        return [outline.polygon for outline in outlines(strokes)[0]]
    except Tangled:  # hatching, and no outlines
        return []


def _like_columns(shapes: Sequence[Polygon]) -> list[Polygon]:
    """The shapes of a layer, where most are compact, alike in size and several times their size apart."""
    if len(shapes) < _FEWEST_COLUMNS:
        return []
    sizes = np.sqrt(shapely.area(shapes))
    usual = float(np.percentile(sizes, 40))
    alike = [shape for shape, size in zip(shapes, sizes, strict=True) if usual / _ALIKE < size < usual * _ALIKE]
    solid = [s for s in alike if s.area > _COMPACT * np.prod(box := sides(s)) and box[1] <= 5 * box[0]]
    if len(solid) < max(_FEWEST_COLUMNS, _MOSTLY_COLUMNS * len(shapes)):
        return []
    return solid if 4 <= (spacing(solid) or 0) / usual <= 50 else []


def _like_slabs(shapes: Sequence[Polygon], columns: Sequence[Polygon]) -> bool:
    """Whether shapes hold most of the columns, and hug them as the frame of a sheet does not."""
    tree, held = STRtree(columns), 0
    for shape in shapes:
        inside = tree.geometries[tree.query(shape, "intersects")]
        inside = inside[shapely.area(inside) < shape.area / 20]
        if (
            len(inside) >= _FEWEST_COLUMNS
            and shapely.GeometryCollection(list(inside)).convex_hull.area >= 0.5 * shape.area
        ):
            held += len(inside)
    return held >= _UNDER_SLABS * len(columns) > 0


def _like_footings(shapes: Sequence[Polygon], columns: Sequence[Polygon]) -> bool:
    if not shapes or not columns:
        return False
    pads, held = STRtree(columns).query(shapes, "contains")
    ratio = shapely.area(shapes)[pads] / shapely.area(columns)[held]
    fitting = (ratio > 4) & (ratio < 200)
    return len(set(held[fitting])) >= _ON_FOOTINGS * len(columns) and len(set(pads[fitting])) >= max(
        2, 0.5 * len(shapes)
    )


def _like_openings(shapes: Sequence[Polygon], slab: shapely.Geometry, columns: Sequence[Polygon]) -> bool:
    if not 0 < len(shapes) <= 2 * len(columns):
        return False
    holds_columns = STRtree(columns).query(shapes, "contains").size > 0
    return not holds_columns and bool(shapely.covers(slab, shapes).all()) and shapely.area(shapes).sum() < slab.area / 4

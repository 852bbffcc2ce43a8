"""Model space as plain strokes and labels, with every block exploded. Coordinates are the drawing's own."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

import numpy as np
import shapely
from ezdxf.entities.dxfentity import DXFTagStorage
from ezdxf.xclip import XClip

from loadpath.adapters.dxf.curves import Points, curves, elevation
from loadpath.adapters.dxf.names import role_of
from loadpath.adapters.dxf.options import fits
from loadpath.adapters.dxf.source import OWN_LAYERS, DxfSource
from loadpath.adapters.dxf.text import readable, unformatted, words_of
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Progress, no_progress

MAX_NESTING = 32
MAX_ENTITIES = 1_000_000  # once blocks are exploded
MAX_POINTS = 20_000_000
MAX_COORDINATE = 1e12

HIDDEN_LAYER = "is on a layer that is off or frozen"

_NOTES = ("ACAD_TABLE", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "RTEXT", "ARCALIGNEDTEXT", "OLE2FRAME", "OLEFRAME")
_SYMBOL_ENTITIES = 40  # a block of no more than this draws one thing, and so lends it its name and layer


@dataclass(frozen=True, eq=False, kw_only=True)
class Drawn:
    id: str  # the handle; in a block, the handles from the outermost INSERT inwards, joined by "/"
    layer: str  # for an entity on layer 0 of a block, that of the INSERT
    aliases: tuple[str, ...] = ()  # in a small block: the layer of the INSERT and the name of the block
    z: float = 0.0  # only to tell floors that are drawn over each other from duplicates
    hidden: str = ""  # why CAD does not show it, as the end of a sentence

    @property
    def owner(self) -> str:
        """Id of the INSERT that holds it, or "" in model space."""
        return self.id.rpartition("/")[0]


@dataclass(frozen=True, eq=False, kw_only=True)
class Stroke(Drawn):
    points: Points
    closed: bool = False  # the last point joins the first, and need not repeat it
    filled: bool = False  # a solid, or one loop of a hatch: the loops of a hatch share its id
    width: float = 0.0  # of a wide polyline


@dataclass(frozen=True, eq=False, kw_only=True)
class Label(Drawn):
    points: Points  # one: where it is anchored
    text: str
    height: float
    lines: str = ""  # where it has several: the text with a semicolon at the end of each


@dataclass(frozen=True, eq=False, kw_only=True)
class Unread(Drawn):
    reason: str


@dataclass(frozen=True)
class Flat:
    strokes: list[Stroke] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)

    def without(self, patterns: tuple[str, ...]) -> Flat:
        """Less all that is on these layers, or in these small blocks."""

        def kept(items: list[D]) -> list[D]:
            return [x for x in items if not any(fits(name, patterns) for name in (x.layer, *x.aliases))]

        return Flat(kept(self.strokes), kept(self.labels), kept(self.unread)) if patterns else self


D = TypeVar("D", bound=Drawn)


def flatten(source: DxfSource, progress: Progress = no_progress) -> Flat:
    """What model space draws, save on our own layers. What CAD hides is read like the rest, and marked."""
    entities = list(source.doc.modelspace())
    exploder = _Exploder(source)
    exploder.count(entities, ())
    flat = Flat()
    for done in range(0, len(entities), 1000):
        progress("Reading the drawing", done, len(entities))
        exploder.add(entities[done : done + 1000], flat, ())
    off = {readable(x.dxf.name).casefold() for x in source.doc.layers if x.is_off() or x.is_frozen()}

    def marked(items: list[D]) -> list[D]:
        return [replace(x, hidden=x.hidden or HIDDEN_LAYER) if x.layer.casefold() in off else x for x in items]

    return Flat(marked(flat.strokes), marked(flat.labels), [*flat.unread, *_on_sheets(source)])


def _on_sheets(source: DxfSource) -> Iterator[Unread]:
    """Openings that were drawn in paper space, over a viewport."""
    for block in source.doc.blocks:
        for entity in _shown(block) if block.block_record.is_any_paperspace else ():
            layer = readable(entity.dxf.layer)
            if entity.dxftype() in ("LINE", "LWPOLYLINE", "POLYLINE", "CIRCLE") and role_of(layer) == "opening":
                yield Unread(id=str(entity.dxf.handle), layer=layer, reason="it is drawn in paper space")


def _custom(entities: Iterable[Any]) -> Iterator[Unread]:
    """The objects of add-on programs, such as the slabs and openings of AutoCAD Architecture."""
    for entity in entities:
        if isinstance(entity, DXFTagStorage) and entity.is_graphic_entity and entity.dxftype() not in _NOTES:
            layer, kind = readable(str(entity.graphic_properties().get("layer", "0"))), readable(entity.dxftype())
            yield Unread(id=str(entity.dxf.handle), layer=layer, reason=f"this {kind} is an object of another program")


def _clip_of(insert: Any) -> Callable[[Points], bool] | None:
    """Says whether points of its block are all shown, where the insert is clipped."""
    if not insert.has_extension_dict or not ((clip := XClip(insert)).has_clipping_path and clip.is_clipping_enabled):
        return None
    corners = [(v.x, v.y) for v in clip.get_block_clipping_path().vertices]
    window = shapely.box(*corners[0], *corners[1]) if len(corners) == 2 else shapely.Polygon(corners)
    window = window.buffer(1e-6 * window.length)
    return lambda points: bool(shapely.contains_xy(window, points).all())


def _shown(entities: Iterable[Any], in_block: bool = True) -> Iterator[Any]:
    """Dynamic blocks keep their other states as invisible entities."""
    for entity in entities:
        known = entity.is_alive and entity.dxf.is_supported("invisible")
        if known and not (in_block and entity.dxf.invisible) and not entity.dxf.layer.upper().startswith(OWN_LAYERS):
            yield entity


class _Exploder:
    """Flattens each block once, and then only moves its points."""

    def __init__(self, source: DxfSource) -> None:
        self._source = source
        self._sizes: dict[str, tuple[int, int]] = {}
        self._blocks: dict[str, Flat] = {}
        self._points = 0
        self._frozen = {x.dxf.name.casefold() for x in source.doc.layers if x.is_frozen()} - {"0"}

    def count(self, entities: Iterable[Any], within: tuple[str, ...]) -> tuple[int, int]:
        """The entities and the depth that exploding would give, so as to refuse before the work is done."""
        total = depth = 0
        for entity in _shown(entities, bool(within)):
            total += 1
            block = self._block(entity) if entity.dxftype() == "INSERT" else None
            if block is not None and block.name not in within:
                if block.name not in self._sizes and len(within) < MAX_NESTING:
                    self._sizes[block.name] = self.count(block, (*within, block.name))
                size, inner_depth = self._sizes.get(block.name, (0, MAX_NESTING))
                total += max(size, 1) * max(1, entity.dxf.row_count) * max(1, entity.dxf.column_count)
                depth = max(depth, inner_depth + 1)
            if depth > MAX_NESTING:
                raise self._too_large(f"its blocks are nested more than {MAX_NESTING} deep")
            if total > MAX_ENTITIES:
                raise self._too_large(f"it holds more than {MAX_ENTITIES:,} entities once its blocks are exploded")
        return total, depth

    def add(self, entities: Iterable[Any], flat: Flat, within: tuple[str, ...]) -> None:
        flat.unread.extend(_custom(entities))
        for entity in _shown(entities, bool(within)):
            id, layer = str(entity.dxf.handle), readable(entity.dxf.layer)
            start = len(flat.strokes), len(flat.labels)
            try:
                with np.errstate(all="ignore"):
                    self._add_one(entity, id, layer, flat, within)
            except InputError:
                raise
            except Exception as error:  # ezdxf raises many kinds on a broken entity, and the rest must still be read
                reason = f"this {entity.dxftype()} cannot be read: {readable(str(error)) or type(error).__name__}"
                named = (readable(entity.dxf.name or ""),) if entity.dxftype() == "INSERT" else ()
                flat.unread.append(Unread(id=id, layer=layer, aliases=named, reason=reason))
            if how := self._how_hidden(entity):
                flat.strokes[start[0] :] = [replace(x, hidden=how) for x in flat.strokes[start[0] :]]
                flat.labels[start[1] :] = [replace(x, hidden=how) for x in flat.labels[start[1] :]]

    def _how_hidden(self, entity: Any) -> str:
        """An insert on a frozen layer hides all of its block, on whatever layers that is drawn."""
        if entity.dxf.invisible:
            return "is invisible"
        return HIDDEN_LAYER if entity.dxftype() == "INSERT" and entity.dxf.layer.casefold() in self._frozen else ""

    def _add_one(self, entity: Any, id: str, layer: str, flat: Flat, within: tuple[str, ...]) -> None:
        kind = entity.dxftype()
        if kind == "INSERT":
            self._insert(entity, id, layer, flat, within)
        elif kind in ("TEXT", "MTEXT"):
            flat.labels.append(self._label(entity, id, layer))
        elif kind in ("MULTILEADER", "MLEADER"):
            flat.labels.extend(self._leader(entity, id, layer))
        elif kind == "WIPEOUT" and role_of(layer) == "opening":
            raise ValueError("it only masks what is under it")
        else:
            for points, closed, filled, width in curves(entity):
                if len(points) > 1:
                    points = self._sound(points)
                    flat.strokes.append(
                        Stroke(
                            id=id,
                            layer=layer,
                            z=elevation(entity),
                            points=points,
                            closed=closed,
                            filled=filled,
                            width=width,
                        )
                    )

    def _label(self, entity: Any, id: str, layer: str) -> Label:
        if entity.dxftype() == "MTEXT":
            at, height = entity.dxf.insert, entity.dxf.char_height
        else:
            at, height = entity.ocs().to_wcs(entity.get_placement()[1]), entity.dxf.height
        points = self._sound(np.array([[at.x, at.y]]))
        lines = words_of(entity, "; ") if entity.dxftype() == "MTEXT" and "\\P" in entity.text else ""
        return Label(id=id, layer=layer, points=points, text=words_of(entity), height=height, lines=lines)

    def _leader(self, entity: Any, id: str, layer: str) -> list[Label]:
        """Its text, placed at the tip of each arrow."""
        content = entity.context.mtext
        if content is None:
            return []
        tips = [line.vertices[0] for leader in entity.context.leaders for line in leader.lines if line.vertices]
        text, height = unformatted(content.default_content), entity.context.char_height
        places = (self._sound(np.array([[tip.x, tip.y]])) for tip in tips or [content.insert])
        return [Label(id=id, layer=layer, points=points, text=text, height=height) for points in places]

    def _insert(self, insert: Any, id: str, layer: str, flat: Flat, within: tuple[str, ...]) -> None:
        block = self._block(insert)
        if block is None:
            raise ValueError("its block is not in the file")
        if block.name in within or len(within) >= MAX_NESTING:
            raise ValueError(f"block {block.name} holds itself")
        if block.block.is_xref and not len(block):
            raise ValueError(f"{block.name} is an external reference, which must be bound to the drawing first")
        if block.name not in self._blocks:
            content = Flat()
            self.add(block, content, (*within, block.name))
            self._blocks[block.name] = content
        content = self._blocks[block.name]
        aliases = (layer, readable(block.name)) if len(content.strokes) <= _SYMBOL_ENTITIES else ()
        if shows := _clip_of(insert):
            strokes = [
                x if shows(x.points) else replace(x, hidden="is clipped from its block") for x in content.strokes
            ]
            content = replace(content, strokes=strokes)
        for number, copy in enumerate(insert.multi_insert() if insert.mcount > 1 else [insert]):
            self._place(
                content, copy, Drawn(id=f"{id}.{number + 1}" if number else id, layer=layer, aliases=aliases), flat
            )
        for attribute in _shown(insert.attribs):
            own = readable(attribute.dxf.layer)
            flat.labels.append(self._label(attribute, f"{id}/{attribute.dxf.handle}", layer if own == "0" else own))

    def _place(self, content: Flat, insert: Any, parent: Drawn, flat: Flat) -> None:
        matrix = np.array(list(insert.matrix44().rows()))
        turn, shift = matrix[:2, :2], matrix[3, :2]
        scale = float(np.sqrt(abs(np.linalg.det(turn))))

        def inside(item: D, **changes: Any) -> D:
            changes["z"] = item.z * matrix[2, 2] + matrix[3, 2]
            layer = parent.layer if item.layer == "0" else item.layer
            return replace(
                item, id=f"{parent.id}/{item.id}", layer=layer, aliases=item.aliases + parent.aliases, **changes
            )

        flat.strokes.extend(
            inside(s, points=self._sound(s.points @ turn + shift), width=s.width * scale) for s in content.strokes
        )
        flat.labels.extend(
            inside(t, points=self._sound(t.points @ turn + shift), height=t.height * scale) for t in content.labels
        )
        flat.unread.extend(inside(item) for item in content.unread)

    def _block(self, insert: Any) -> Any:
        name = insert.dxf.name
        return self._source.doc.blocks.get(name) if isinstance(name, str) else None

    def _sound(self, points: Points) -> Points:
        self._points += len(points)
        if self._points > MAX_POINTS:
            raise self._too_large(f"it holds more than {MAX_POINTS:,} points once its blocks are exploded")
        if not np.abs(points).max() < MAX_COORDINATE:
            raise ValueError("a coordinate is out of range")
        return points

    def _too_large(self, cause: str) -> InputError:
        return InputError(cause, "Save the structural plans alone (WBLOCK, then PURGE)", self._source.file)

"""The bars and meshes of a model, and the project keys that they answer."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import ifcopenshell
import numpy as np
import shapely

from loadpath.adapters.ifc.bodies import MOST_MAPPING, Bodies, body_representations
from loadpath.adapters.ifc.curves import points_of
from loadpath.adapters.ifc.entities import DAMAGE, Entity, Unreadable, attribute
from loadpath.adapters.ifc.kernel import require_solids
from loadpath.adapters.ifc.placements import frame_of, operator_of, xyz
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.bars import (
    Bars,
    Links,
    Steel,
    beam_bars,
    beam_links,
    beam_steel,
    column_bars,
    column_links,
    column_steel,
    footing_steel,
    slab_steel,
)
from loadpath.geometry.bodies.shells import transformed
from loadpath.geometry.bodies.wall_bars import WallSteel, wall_steel
from loadpath.geometry.elements import Beam, Column, Element, Footing, Slab, Wall
from loadpath.geometry.shapes import long_axis

Line = tuple[Array, float]  # a centre line and a diameter
_THINNEST, _THICKEST = 0.004, 0.06
_REACH = 0.3  # a column that ends this near a face bears on it
_MOST_STEEL = 0.1  # a higher ratio comes from bars that were misread


def with_bars(elements: list[Element], file: ifcopenshell.file, bodies: Bodies) -> tuple[list[Element], list[str]]:
    """The elements with what their bars say added to `model_inputs`, and notes."""
    products = [*file.by_type("IfcReinforcingBar"), *file.by_type("IfcReinforcingMesh")]
    if not products:
        return elements, []
    reader = _Lines(bodies)
    centre_lines = [reader.of(product) for product in products]
    notes = []
    if unread := sum(not lines for lines in centre_lines):
        notes.append(f"{unread} of {len(products)} bars and meshes have no centre line that can be read: none counts.")
    if not any(centre_lines):
        return elements, notes
    bars = Bars.along([line for lines in centre_lines for line in lines])
    columns = [element for element in elements if isinstance(element, Column)]
    tree = shapely.STRtree([column.plan for column in columns])

    def columns_over(element: Element) -> list[Column]:
        return [columns[i] for i in tree.query(element.plan, predicate="intersects")]

    answers = [_keys(element, columns_over, bars) if element.material.may_be_concrete else {} for element in elements]
    notes.append(f"The model's bars give inputs for {sum(map(bool, answers))} element(s).")
    pairs = zip(elements, answers, strict=True)
    return [replace(e, model_inputs={**e.model_inputs, **keys}) if keys else e for e, keys in pairs], notes


def _keys(element: Element, columns_over: Callable[[Element], list[Column]], bars: Bars) -> dict[str, object]:
    if isinstance(element, Slab):
        soffit = min([element.top - element.thickness, *(drop.z_min for drop in element.drops)])
        under = [c.section_at(soffit) for c in columns_over(element) if c.z_min < soffit - _REACH < c.z_max]
        return _steel_keys(slab_steel(element, under, bars))
    if isinstance(element, Footing):
        on_top = [c.section for c in columns_over(element) if element.z_min - _REACH < c.z_min < element.z_max + _REACH]
        return _steel_keys(footing_steel(element, on_top, bars))
    if isinstance(element, Column):
        keys = _steel_keys(column_steel(element, bars))
        if keys and (placed := column_bars(element, bars)) is not None:
            keys["bars_xyd_mm"] = tuple((_mm(x) + 0.0, _mm(y) + 0.0, _mm(d)) for x, y, d in placed.tolist())
        return {**keys, **_link_keys("tie", column_links(element, bars))}
    if isinstance(element, Wall):
        return _wall_keys(wall_steel(element, bars))
    if isinstance(element, Beam):
        keys = _steel_keys(beam_steel(element, bars))
        keys |= _face_keys(*beam_bars(element, bars)) if keys else {}
        return {**keys, **_link_keys("stirrup", beam_links(element, bars))}
    return {}


def _face_keys(bottom: list[list[float]], top: list[list[float]]) -> dict[str, object]:
    """The lightest bars of each zone. The heaviest of each face tell a weak beam from one whose bars stop short."""

    def area(diameters: list[float]) -> float:
        return sum(diameter**2 for diameter in diameters)

    def written(diameters: list[float]) -> str:
        counts = Counter(map(_mm, sorted(diameters, reverse=True)))
        return "+".join(f"{count}x{diameter:g}" for diameter, count in counts.items())

    if not all((*bottom, *top)):
        return {}
    zones = {"bottom_bars": bottom, "top_bars": top[:3] + top[-3:], "top_mid_bars": top}
    keys: dict[str, object] = {key: written(min(cuts, key=area)) for key, cuts in zones.items()}
    return keys | {"heaviest_bars": "; ".join(written(max(cuts, key=area)) for cuts in (bottom, top))}


def _wall_keys(steel: WallSteel | None) -> dict[str, object]:
    if steel is None:
        return {}
    meshes = {"vertical_bars": steel.vertical, "horizontal_bars": steel.horizontal}
    keys: dict[str, object] = {key: f"{_mm(m.diameter):g}@{_mm(m.spacing):g}" for key, m in meshes.items() if m}
    if steel.ends:
        keys["end_bars"] = f"{steel.ends[0]}x{_mm(steel.ends[1]):g}"
    return keys | {"cover_mm": _mm(steel.cover)}


def _link_keys(word: str, links: Links | None) -> dict[str, object]:
    return {f"{word}_mm": _mm(links.diameter), f"{word}_spacing_mm": _mm(links.spacing)} if links else {}


def _mm(metres: float) -> float:
    return round(metres * 1000, 1)


def _steel_keys(steel: Steel | None) -> dict[str, object]:
    if steel is None or steel.ratio > _MOST_STEEL:
        return {}
    return {"cover_mm": _mm(steel.cover), "bar_mm": _mm(steel.diameter), "rho_percent": round(steel.ratio * 100, 4)}


class _Lines:
    def __init__(self, bodies: Bodies) -> None:
        self._bodies = bodies
        self._maps: dict[int, list[Line]] = {}

    def of(self, product: Entity) -> list[Line]:
        """In metres, in the local frame. One product may stand for many bars."""
        try:
            frame = self._bodies.frame(product)
            own = [line for r in body_representations(product) for line in self._items(r[3], 0)]
            lines = [(transformed(points, frame), size * self._bodies.metre) for points, size in own]
            if product.is_a("IfcReinforcingMesh"):
                lines = lines or list(self._sheet(product))
            else:
                lines = [(points, self._nominal(product.NominalDiameter, size)) for points, size in lines]
        except DAMAGE:
            return []
        return [(points, size) for points, size in lines if _THINNEST <= size <= _THICKEST and len(points) > 1]

    def _nominal(self, stated: float | None, drawn: float) -> float:
        """Some programs draw the size over the ribs, and some state millimetres in a model in metres."""
        readings = (stated * self._bodies.metre, stated / 1000) if stated else ()
        return min([drawn, *(size for size in readings if size >= _THINNEST)])

    def _items(self, items: Sequence[Entity], depth: int) -> list[Line]:
        if depth > MOST_MAPPING:
            raise Unreadable("its body contains itself")
        lines: list[Line] = []
        for item in items:
            if item.is_a("IfcSweptDiskSolid"):
                lines.append((points_of(item[0], self._bodies.radian), 2 * item[1]))
            elif item.is_a() == "IfcExtrudedAreaSolid" and item[0].is_a() == "IfcCircleProfileDef":
                start, direction = frame_of(item[0][2])[:3, 3], np.array(xyz(item[2]))
                ends = np.array([start, start + direction / np.linalg.norm(direction) * item[3]])
                lines.append((transformed(ends, frame_of(item[1])), 2 * item[0][3]))
            elif item.is_a() == "IfcMappedItem":
                source = item[0]
                if source.id() not in self._maps:
                    self._maps[source.id()] = self._items(source[1][3], depth + 1)
                matrix = operator_of(item[1]) @ frame_of(source[0])
                scale = float(np.linalg.norm(matrix[:3, :3], axis=0).min())
                lines += [(transformed(points, matrix), size * scale) for points, size in self._maps[source.id()]]
            require_solids(len(lines))
        return lines

    def _sheet(self, mesh: Entity) -> Iterator[Line]:
        """The bars of a mesh that is drawn as a flat sheet. Its direction is not stated, so the lighter way holds."""
        ways = [
            (attribute(mesh, way + "BarNominalDiameter"), attribute(mesh, way + "BarSpacing"))
            for way in ("Longitudinal", "Transverse")
        ]
        size, spacing = (value * self._bodies.metre for value in min(ways, key=lambda way: way[0] ** 2 / way[1]))
        body = self._bodies.of(mesh)
        if body.height > 4 * size + 0.01 or spacing < 0.025:
            return
        axis, width = long_axis(body.plan)
        start, end = shapely.get_coordinates(axis)
        along, middle, z = (end - start) / axis.length, (start + end) / 2, (body.z_min + body.z_max) / 2
        across = along[::-1] * (-1, 1)
        for run, step, extent, lift in ((along, across, width, size / 2), (across, along, axis.length, -size / 2)):
            for offset in np.arange(spacing / 2, extent, spacing) - extent / 2:
                line = shapely.LineString(
                    [middle + step * offset + run * reach for reach in (-axis.length, axis.length)]
                )
                for piece in shapely.get_parts(body.plan.intersection(line)):
                    yield shapely.get_coordinates(shapely.force_3d(piece, z + lift), include_z=True), size

"""Lines and labels as objects in the add-on's own collection. They have no IFC entity, so no saved model holds them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import Any

import bpy
import numpy as np
from mathutils import Matrix

from loadpath.adapters.drawing.pens import Pen, rgb
from loadpath.blender import bonsai_link, view
from loadpath.blender.tracing import XYZ, Diagram, Line
from loadpath.geometry.elements import XY

_RADIUS = 0.03  # of a line, in m
_LETTER_SIZE = 1.4  # Blender's size of a font over the height of its capitals
_LABEL_COLOUR = (1.0, 1.0, 1.0, 1.0)
_ALIGN = {"left": "LEFT", "centre": "CENTER", "right": "RIGHT"}


class Overlays:
    def __init__(self, context: Any, origin: XY) -> None:
        self._scene = context.scene
        shift = np.eye(4)
        shift[:2, 3] = origin
        # Composed in float64: Blender's own matrices would lose half a metre on a site 6000 km out.
        self._matrix = bonsai_link.world_to_blender(context) @ shift

    def lines(
        self, part: str, title: str, lines: Iterable[Line], in_front: bool = False, radius: float = _RADIUS
    ) -> None:
        """One object for each pen."""
        by_pen: dict[Pen, list[Sequence[XYZ]]] = {}
        for line in lines:
            by_pen.setdefault(line.pen, []).append(line.points)
        for pen, polylines in by_pen.items():
            curve = bpy.data.curves.new(f"{pen.layer.lower()}: {title}", "CURVE")
            curve.dimensions, curve.bevel_depth, curve.bevel_resolution = "3D", radius, 0
            anchor = self._placed(polylines[0])[0].round()
            for points in polylines:
                closed = len(points) > 3 and points[0] == points[-1]
                placed = self._placed(points[:-1] if closed else points) - anchor
                spline = curve.splines.new("POLY")
                spline.points.add(len(placed) - 1)
                spline.points.foreach_set("co", np.column_stack([placed, np.ones(len(placed))]).ravel().tolist())
                spline.use_cyclic_u = closed
            obj = self._object(part, curve, view.linear(rgb(pen.line)), in_front)
            obj.location = anchor.tolist()

    def wire(self, part: str, title: str, nodes: Any, edges: Any) -> None:
        mesh, placed = bpy.data.meshes.new(title), self._placed(nodes)
        mesh.from_pydata((placed - placed[0]).tolist(), edges.tolist(), [])
        self._object(part, mesh, _LABEL_COLOUR, in_front=True).location = placed[0].tolist()

    def diagram(self, part: str, diagram: Diagram) -> None:
        """It lies inside the wall, so it is drawn in front of everything."""
        self.lines(part, diagram.sketch.title, diagram.lines, in_front=True, radius=diagram.letter_height / 12)
        for pen, points in diagram.pressures:
            mesh, placed = bpy.data.meshes.new(f"pressure: {diagram.sketch.title}"), self._placed(points)
            mesh.from_pydata((placed - placed[0]).tolist(), [], [list(range(len(placed)))])
            self._object(part, mesh, view.linear(rgb(pen.line), 0.6), in_front=True).location = placed[0].tolist()
        along, up = self._matrix[:3, :2] @ diagram.plane.direction, np.array([0.0, 0.0, 1.0])
        turn = Matrix(np.column_stack([along, up, np.cross(along, up)]).tolist()).to_euler()
        size = _LETTER_SIZE * diagram.letter_height
        for label, at in diagram.labels:
            text = bpy.data.curves.new(label.text, "FONT")
            text.body, text.size, text.align_x, text.align_y = label.text, size, _ALIGN[label.align], "CENTER"
            obj = self._object(part, text, _LABEL_COLOUR, in_front=True)
            obj.location, obj.rotation_euler = self._placed([at])[0].tolist(), turn

    def _placed(self, points: Sequence[XYZ]) -> Any:
        return np.asarray(points, dtype=np.float64) @ self._matrix[:3, :3].T + self._matrix[:3, 3]

    def _object(self, part: str, data: Any, colour: view.Colour, in_front: bool) -> Any:
        settings = self._scene.loadpath
        if settings.overlays is None:
            settings.overlays = bpy.data.collections.new("Loadpath")
        if settings.overlays not in self._scene.collection.children_recursive:  # new, or unlinked by the user
            self._scene.collection.children.link(settings.overlays)
        obj = bpy.data.objects.new(data.name, data)
        obj[view.OVERLAY] = part
        obj.color, obj.show_in_front, obj.hide_select = colour, in_front, True
        settings.overlays.objects.link(obj)
        return obj

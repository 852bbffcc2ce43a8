"""Object colours and the 3D views. What is replaced is kept in the .blend file, so that Clear works in any session."""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence
from typing import Any

import bpy
from mathutils import Vector

Colour = tuple[float, float, float, float]

OVERLAY = "loadpath_overlay"  # marks our own objects, and says which part of the drawing each is
_COLOUR_BEFORE = "loadpath_colour"
_PAINTED_FOR = "loadpath_entity"
NO_RESULT = (0.9, 0.9, 0.9, 0.12)  # a ghost, so that no earlier colour reads as a verdict
_SHADING_BEFORE = "loadpath_shading"
_NEAREST_VIEW = 6.0  # m


def linear(colour: Sequence[int], alpha: float = 1.0) -> Colour:
    """From the 0 to 255 of sRGB."""
    red, green, blue = (c / 3294.6 if c <= 10 else ((c / 255 + 0.055) / 1.055) ** 2.4 for c in colour)
    return red, green, blue, alpha


def paint(obj: Any, colour: Colour, number: int) -> None:
    """`number` is that of the entity whose colour it is."""
    if obj.library is None:  # a linked object cannot be changed
        if _COLOUR_BEFORE not in obj:
            obj[_COLOUR_BEFORE] = list(obj.color)
        obj.color, obj[_PAINTED_FOR] = colour, number


def is_a_copy(obj: Any, number: int) -> bool:
    """Whether it has the colour of another entity, as a duplicate does."""
    return obj.get(_PAINTED_FOR, number) != number


def clear(scene: Any) -> None:
    for obj in scene.objects:
        if _COLOUR_BEFORE in obj and obj.library is None:
            obj.color = list(obj[_COLOUR_BEFORE])
            del obj[_COLOUR_BEFORE]
            obj.pop(_PAINTED_FOR, None)
    remove_overlays(scene)
    collection = scene.loadpath.overlays
    if collection and not collection.all_objects and not collection.children:  # the user's own objects stay
        bpy.data.collections.remove(collection)


def remove_overlays(scene: Any, part: str | None = None) -> None:
    ours = [obj for obj in scene.objects if OVERLAY in obj and part in (None, obj[OVERLAY])]
    if ours:
        bpy.data.batch_remove([*ours, *{obj.data for obj in ours}])


def _views(screen: Any) -> Iterator[Any]:
    return (area.spaces[0] for area in screen.areas if area.type == "VIEW_3D")


def _open_screens() -> list[Any]:
    return [window.screen for manager in bpy.data.window_managers for window in manager.windows]


def show_colours(again: bool = True) -> None:
    """Object colours show only in solid shading set to them. Without `again`, a user's later choice stands."""
    for screen in (screen for screen in _open_screens() if again or _SHADING_BEFORE not in screen):
        before = [_shade(view.shading, "SOLID", "OBJECT", outline=False) for view in _views(screen)]
        if before and _SHADING_BEFORE not in screen:
            screen[_SHADING_BEFORE] = json.dumps(before)


def restore_shading() -> None:
    for screen in bpy.data.screens:
        for view, before in zip(_views(screen), json.loads(screen.pop(_SHADING_BEFORE, "[]")), strict=False):
            _shade(view.shading, *before)


def _shade(shading: Any, kind: str, colour_type: str, outline: bool) -> tuple[str, str, bool]:
    """Returns what it replaced. Outlines would blacken thin lines; the colour type is only there in solid shading."""
    kind_before, shading.type = shading.type, "SOLID"
    before = kind_before, shading.color_type, shading.show_object_outline
    shading.color_type, shading.show_object_outline, shading.type = colour_type, outline, kind
    return before


def select(context: Any, objects: Sequence[Any]) -> None:
    """Those of `objects` that the view layer holds. The first becomes the active one."""
    layer = context.view_layer.objects
    for obj in list(layer.selected):
        obj.select_set(False)
    present = [obj for obj in objects if obj.name in layer]
    for obj in present:
        obj.hide_set(False)
        obj.select_set(True)
    layer.active = present[0] if present else None


def frame(objects: Sequence[Any], room: float = 0.0) -> None:
    """`room` is the width of what is drawn round them."""
    corners = [obj.matrix_world @ Vector(corner) for obj in objects for corner in obj.bound_box]
    if not corners:
        return
    low, high = (Vector([pick(corner[axis] for corner in corners) for axis in range(3)]) for pick in (min, max))
    for view in (view for screen in _open_screens() for view in _views(screen)):
        region = view.region_3d
        if region.view_perspective == "CAMERA":
            region.view_perspective = "PERSP"
        region.view_location = (low + high) / 2
        region.view_distance = max(2.5 * (high - low).length, 1.5 * room, _NEAREST_VIEW)


def redraw() -> None:
    """The sidebars alone: drawing a large model ten times a second would starve the check."""
    for area in (area for screen in _open_screens() for area in screen.areas if area.type == "VIEW_3D"):
        for region in area.regions:
            if region.type == "UI":
                region.tag_redraw()

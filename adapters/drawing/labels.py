"""Placing labels so that they cover neither each other nor what they name."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.geometry.elements import XY
from loadpath.geometry.sketch import Label

Box = tuple[float, float, float, float]

LINE_PITCH = 1.55  # in capital heights
_LETTER_WIDTH = 0.8
_DIRECTIONS = ((1, 1), (1, -1), (-1, 1), (-1, -1), (0, 1), (0, -1), (1, 0), (-1, 0))
_RINGS = (0, 2, 4.5), (7.5, 11, 16, 22, 30, 40, 55)  # in letter heights: a label goes further only for want of room


@dataclass(frozen=True)
class Tag:
    """A placed label."""

    lines: tuple[str, ...]
    box: Box
    leader: tuple[XY, XY] | None  # where it is not in the usual place, above and to the right

    def labels(self, height: float) -> list[Label]:
        left, top = self.box[0], self.box[3]
        return [Label(line, (left, top - (i + 0.5) * LINE_PITCH * height), "left") for i, line in enumerate(self.lines)]


def union(boxes: Iterable[Sequence[float]]) -> Box:
    x0, y0, x1, y1 = zip(*boxes, strict=True)
    return min(x0), min(y0), max(x1), max(y1)


def text_width(text: str, height: float) -> float:
    wide = sum(ord(letter) > 0x2E7F for letter in text)  # Chinese and Japanese letters
    return (len(text) + 0.8 * wide) * _LETTER_WIDTH * height


def text_box(label: Label, height: float) -> Box:
    (x, y), width = label.at, text_width(label.text, height)
    left = x - width * {"left": 0.0, "centre": 0.5, "right": 1.0}[label.align]
    return left, y - LINE_PITCH * height / 2, left + width, y + LINE_PITCH * height / 2


class Placer:
    """Gives each label a free place on ever wider rings round its anchor, off the `drawn` lines where it can."""

    def __init__(self, height: float, obstacles: Iterable[Box] = (), drawn: Sequence[BaseGeometry] = ()) -> None:
        parts = shapely.get_parts(np.array(drawn, object))
        self._lines = shapely.STRtree(np.where(shapely.get_dimensions(parts) == 2, shapely.boundary(parts), parts))
        self._height = height
        self._cells: dict[tuple[int, int], list[Box]] = {}
        for box in obstacles:
            self._take(box)

    def place(self, lines: Sequence[str], anchor: XY, clear: XY) -> Tag:
        """`clear` is the half size of what stands at the anchor."""
        width = max(text_width(line, self._height) for line in lines)
        size = width, len(lines) * LINE_PITCH * self._height
        usual = self._box(anchor, clear, size, 0, _DIRECTIONS[0])
        near, far = ((self._box(anchor, clear, size, r, way) for r in rings for way in _DIRECTIONS) for rings in _RINGS)
        box = self._off_the_lines(list(filter(self._free, near))) or next(filter(self._free, far), usual)
        self._take(box)
        nearest = min(max(anchor[0], box[0]), box[2]), min(max(anchor[1], box[1]), box[3])
        return Tag(tuple(lines), box, None if box == usual else (anchor, nearest))

    def _off_the_lines(self, boxes: Sequence[Box]) -> Box | None:
        """The first of those that cross fewest."""
        if not boxes:
            return None
        crossing, _ = self._lines.query(shapely.box(*np.transpose(boxes)), "intersects")
        return boxes[int(np.bincount(crossing, minlength=len(boxes)).argmin())]

    def _box(self, anchor: XY, clear: XY, size: XY, ring: float, way: tuple[int, int]) -> Box:
        x, y = (anchor[i] + way[i] * (clear[i] + (ring + 0.2) * self._height + size[i] / 2) for i in (0, 1))
        return x - size[0] / 2, y - size[1] / 2, x + size[0] / 2, y + size[1] / 2

    def _keys(self, box: Box) -> Iterator[tuple[int, int]]:
        i0, j0, i1, j1 = (math.floor(edge / (16 * self._height)) for edge in box)
        return ((i, j) for i in range(i0, i1 + 1) for j in range(j0, j1 + 1))

    def _take(self, box: Box) -> None:
        for key in self._keys(box):
            self._cells.setdefault(key, []).append(box)

    def _free(self, box: Box) -> bool:
        near = (other for key in self._keys(box) for other in self._cells.get(key, ()))
        return not any(box[0] < o[2] and o[0] < box[2] and box[1] < o[3] and o[1] < box[3] for o in near)

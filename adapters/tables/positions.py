"""Where the joints and columns of an analysis model stand. Its workbook says so on sheets of their own."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from functools import cached_property

from loadpath.adapters.tables.grid import Grid
from loadpath.adapters.tables.headings import Field
from loadpath.adapters.tables.reader import Row, find_tables

XYZ = tuple[float, float, float]
_STEEPEST_BEAM = 1.0  # rise over run


class Positions:
    """By the program's own names, in its own axes. The sheets are read only when they are asked for."""

    def __init__(self, grids: Sequence[Grid], decimal: str | None, length_unit: str | None) -> None:
        self._grids = [grid for grid in grids if not grid.delimiter]
        self._decimal = decimal
        self._axes = [Field(f"Global{axis}", (axis,), "m", True, length_unit) for axis in "XYZ"]

    def joint(self, name: str, storey: str, label: str) -> XYZ | None:
        """ETABS repeats a joint's label in each storey, and gives it a unique name as well."""
        return self._joints.get(("name", name)) or self._joints.get((storey, label))

    def column(self, name: str) -> tuple[XYZ, XYZ] | None:
        """Its first and its last end; None for a beam, and where the workbook does not say."""
        if ends := self._frames.get(name):
            first, last = ends
            if abs(last[2] - first[2]) > _STEEPEST_BEAM * math.dist(first[:2], last[:2]):
                return ends
        return None

    @cached_property
    def _joints(self) -> dict[tuple[str, str], XYZ]:
        joints: dict[tuple[str, str], XYZ] = {}
        more = (Field("Story"), Field("Object Label", ("PointBay", "Label")), Field("Object Type"))
        for heading in ("Object Name", "Unique Name", "Joint", "Point"):
            fields = (Field(heading, required=True), *self._axes, *more, Field("Element Name"))
            for row in self._rows("coordinates|elements - joints|point object", fields):
                x, y, z = (row.needed(axis.name) for axis in self._axes)
                joints.setdefault(("node", row.text("Element Name")), (x, y, z))
                if row.text("Object Type") in ("", "Joint"):  # the nodes of a mesh bear the name of their slab
                    joints.setdefault(("name", row.text(heading)), (x, y, z))
                    if row.text("Object Label"):
                        joints.setdefault((row.text("Story"), row.text("Object Label")), (x, y, z))
        return joints

    @cached_property
    def _frames(self) -> dict[str, tuple[XYZ, XYZ]]:
        frames: dict[str, tuple[XYZ, XYZ]] = {}
        for kind, *headings in (
            ("node", "Object Name", "Elm JtI", "Elm JtJ"),
            ("name", "Unique Name", "UniquePtI", "UniquePtJ"),
            ("name", "Frame", "JointI", "JointJ"),
        ):
            pieces: dict[str, list[XYZ]] = {}
            fields = (*(Field(heading, required=True) for heading in headings), Field("Object Type"))
            for row in self._rows("connectivity|elements - frames", fields):
                first, last = (self._joints.get((kind, row.text(end))) for end in headings[1:])
                if first and last and row.text("Object Type") in ("", "Frame"):
                    pieces.setdefault(row.text(headings[0]), []).extend((first, last))
            for name, points in pieces.items():
                low, high = (pick(points, key=lambda point: point[2]) for pick in (min, max))
                frames[name] = (low, high) if points[0][2] <= points[1][2] else (high, low)
        return frames

    def _rows(self, titles: str, fields: Sequence[Field]) -> Iterator[Row]:
        grids = [grid for grid in self._grids if not grid.title or re.search(titles, grid.title, re.IGNORECASE)]
        return (row for sheet in find_tables(grids, fields, decimal=self._decimal) for row in sheet.rows)

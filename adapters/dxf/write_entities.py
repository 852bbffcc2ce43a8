"""Our own entities as DXF text. ezdxf takes ten times as long to make and write each as an object."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

from ezdxf.entities import DXFGraphic
from ezdxf.layouts import Layout

from loadpath.geometry.elements import XY

Vertex = tuple[float, float, float]  # x, y and the bulge of the segment that follows
APPLICATION = "LOADPATH"
_OUTER, _HOLE = 3, 18  # the flags of a hatch's boundary, as a polyline
_MIDDLE = 2  # the vertical alignment of a text


class Style(NamedTuple):
    layer: str
    aci: int | None = None  # the layer's colour, where there is none
    rgb: int | None = None


class Hatching(NamedTuple):
    angle_deg: float
    step: float
    through: XY
    offset: XY


class Entities(DXFGraphic):
    """One member of a layout, which writes all that was added to it."""

    DXFTYPE = "LOADPATH_ENTITIES"

    @classmethod
    def of(cls, layout: Layout) -> Entities:
        own = cls.new(doc=layout.doc)
        layout.add_entity(own)
        return own

    def __init__(self) -> None:
        super().__init__()
        self._texts: list[str] = []

    def export_dxf(self, tagwriter: Any) -> None:
        tagwriter.write_str("".join(self._texts))

    @property
    def _is_r12(self) -> bool:
        return bool(self.doc and self.doc.dxfversion < "AC1015")

    def _add(self, kind: str, subclass: str, style: Style, tags: str) -> None:
        assert self.doc is not None
        handle = f"  5\n{self.doc.entitydb.next_handle()}\n"
        look = " 67\n1\n" * self.dxf.paperspace + f"  8\n{style.layer}\n"
        look += "" if style.aci is None else f" 62\n{style.aci}\n"
        if self._is_r12:
            self._texts.append(f"  0\n{kind}\n{handle}{look}{tags}")
            return
        look += "" if style.rgb is None or self.doc.dxfversion < "AC1018" else f"420\n{style.rgb}\n"
        self._texts.append(
            f"  0\n{kind}\n{handle}330\n{self.dxf.owner}\n100\nAcDbEntity\n{look}100\n{subclass}\n{tags}"
        )

    def polyline(self, vertices: Sequence[Vertex], closed: bool, style: Style) -> None:
        if not self._is_r12:
            tags = f" 90\n{len(vertices)}\n 70\n{closed:d}\n" + "".join(map(_vertex, vertices))
            self._add("LWPOLYLINE", "AcDbPolyline", style, tags)
            return
        self._add("POLYLINE", "", style, f" 66\n1\n{_point((0.0, 0.0))} 70\n{closed:d}\n")
        for x, y, bulge in vertices:
            self._add("VERTEX", "", style, f"{_point((x, y))} 42\n{bulge}\n")
        self._add("SEQEND", "", style, "")

    def circle(self, centre: XY, radius: float, style: Style) -> None:
        self._add("CIRCLE", "AcDbCircle", style, f"{_point(centre)} 40\n{radius}\n")

    def triangle(self, corners: Sequence[XY], style: Style) -> None:
        self._add("SOLID", "AcDbTrace", style, "".join(_point(corners[min(n, 2)], n) for n in range(4)))

    def hatch(self, rings: Sequence[Sequence[Vertex]], holes: int, style: Style, lines: Hatching | None = None) -> None:
        """The last `holes` of the rings are holes. With no `lines` it is solid."""
        tags = [_point((0.0, 0.0)), "210\n0.0\n220\n0.0\n230\n1.0\n"]
        tags += [f"  2\n{'_USER' if lines else 'SOLID'}\n 70\n{not lines:d}\n 71\n0\n 91\n{len(rings)}\n"]
        for number, ring in enumerate(rings):
            tags += [f" 92\n{_OUTER if number < len(rings) - holes else _HOLE}\n 72\n1\n 73\n1\n 93\n{len(ring)}\n"]
            tags += [*(f" 10\n{x}\n 20\n{y}\n 42\n{bulge}\n" for x, y, bulge in ring), " 97\n0\n"]
        tags += [f" 75\n1\n 76\n{not lines:d}\n"]
        if lines:
            (x, y), (dx, dy), angle = lines.through, lines.offset, lines.angle_deg
            tags += [f" 52\n{angle}\n 41\n{lines.step}\n 77\n0\n 78\n1\n"]
            tags += [f" 53\n{angle}\n 43\n{x}\n 44\n{y}\n 45\n{dx}\n 46\n{dy}\n 79\n0\n"]
        self._add("HATCH", "AcDbHatch", style, "".join(tags) + " 98\n0\n")

    def text(self, text: str, at: XY, height: float, align: int, font: str, style: Style, note: str = "") -> None:
        """`align` is 0, 1 or 2 for left, centre or right. A `note` is kept with it as extended data."""
        tags = f"{_point(at)} 40\n{height}\n  1\n{text}\n  7\n{font}\n 72\n{align}\n{_point(at, 1)}"
        tags += "100\nAcDbText\n" * (not self._is_r12) + f" 73\n{_MIDDLE}\n"
        self._add("TEXT", "AcDbText", style, tags + f"1001\n{APPLICATION}\n1000\n{note}\n" * bool(note))


def _point(at: XY, number: int = 0) -> str:
    return f" 1{number}\n{at[0]}\n 2{number}\n{at[1]}\n 3{number}\n0.0\n"


def _vertex(vertex: Vertex) -> str:
    x, y, bulge = vertex
    return f" 10\n{x}\n 20\n{y}\n 42\n{bulge}\n" if bulge else f" 10\n{x}\n 20\n{y}\n"

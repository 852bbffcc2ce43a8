"""The cross-section of a wall in one situation, to scale, with its pressure diagrams and resultants."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import shapely
from shapely import LineString, Point, Polygon, box
from shapely.geometry.base import BaseGeometry

from loadpath.checks.quay.diagram import Diagram
from loadpath.checks.quay.rules import FreeBody
from loadpath.checks.quay.situations import Situation
from loadpath.checks.quay.statics import Balance, Load, Plane, mound
from loadpath.checks.working import Working
from loadpath.geometry.elements import XY
from loadpath.geometry.sections.cross_section import between
from loadpath.geometry.shapes import polygons_of
from loadpath.geometry.sketch import Label, Role, Shape, Sketch

_LETTER = 0.75  # width of a letter over its height


def section_sketch(title: str, body: FreeBody, working: Working) -> Sketch:
    """The loads on a free body, unfactored; or its slip circle, where it has one."""
    sheet = _Sheet(body.situation, Balance.unfactored(body.balance.plane, body.balance.loads), body.arc)
    sheet.draw_ground()
    sheet.draw_wall()
    sheet.draw_levels()
    if body.arc:
        sheet.draw_circle(body.arc, working)
    else:
        sheet.draw_forces()
        sheet.draw_pressures()
        sheet.draw_underside()
    sheet.draw_surcharge()
    shapes = sorted(sheet.shapes, key=lambda shape: shape.role == "force")
    return Sketch(title, tuple(shapes), tuple(sheet.labels))


class _Sheet:
    def __init__(self, situation: Situation, balance: Balance, arc: Sequence[XY]) -> None:
        self.situation, self.balance, self.still = situation, balance, situation.still
        self.site, self.plane, self.section = self.still.site, balance.plane, balance.plane.section
        self.x0, self.base, self.x1, self.top = self.section.body.bounds
        self.size = max(self.top - self.base, 0.7 * (self.x1 - self.x0))
        self.left = min([self.x0 - 1.15 * self.size, *(x - 0.2 * self.size for x, _ in arc)])
        self.right = max([self.x1 + 1.3 * self.size, *(x + 0.2 * self.size for x, _ in arc)])
        self.text = (self.right - self.left) / 40
        self.rubble = self.site.bed.thickness_m if self.site.bed else 0.0
        self.floor = min([self.base - self.rubble, self.site.bed_level_m, *(y for _, y in arc)]) - 0.8 * self.text
        self.shapes: list[Shape] = []
        self.labels: list[Label] = []
        self._taken: list[Polygon] = []

    def add(self, geometry: BaseGeometry, role: Role) -> None:
        if geometry.area:
            self.shapes += [Shape(part, role) for part in polygons_of(geometry)]
        elif geometry.length or isinstance(geometry, Point):
            self.shapes.append(Shape(geometry, role))

    def write(self, text: str, x: float, y: float, side: int = 0) -> None:
        """Text centred on the point, or to its left (-1) or right (1); it moves up or down to a free place."""
        width, height = _LETTER * self.text * len(text), 1.15 * self.text
        start = x + (side - 1) * width / 2
        places = [y + step * height / 2 for step in (0, 1, -1, 2, -2, 3, -3, 4, -4, 5, 6)]
        boxes = [box(start, level - height / 2, start + width, level + height / 2) for level in places]
        free = next((i for i, own in enumerate(boxes) if not any(map(own.intersects, self._taken))), 0)
        self._taken.append(boxes[free])
        self.labels.append(Label(text, (x, places[free]), "right" if side < 0 else "left" if side else "centre"))

    def draw_ground(self) -> None:
        site, body = self.site, self.section.body
        frame = box(self.left, self.floor, self.right, self.top + 10 * self.size)
        heap = Polygon(mound(site, Plane(self.section, self.base, self.x0, self.x1))).buffer(0)
        trench = box(self.x0 - self.rubble, self.base - self.rubble, self.x1 + self.rubble, self.base)
        rubble = heap.union(between(trench, self.floor, site.bed_level_m)).intersection(frame).difference(body)
        solid = shapely.union_all([body, rubble, *self.section.voids])
        ground = between(frame, self.floor, site.bed_level_m).difference(solid)
        open_air = between(frame, site.bed_level_m, self.top + self.size).difference(solid)
        if backfill := site.backfill:
            land = self.section.behind(self.base, backfill.ground_level_m).union(
                box(self.x1, self.floor, self.right, backfill.ground_level_m)
            )
            under = between(frame, self.floor, min(backfill.ground_level_m, self.top)).difference(solid)
            land = land.union(under.intersection(box(self._rearmost_face(), self.floor, self.right, self.top)))
            levels = [backfill.ground_level_m, *(x.bottom_m for x in backfill.layers[:-1]), site.bed_level_m]
            for high, low in pairwise(levels):
                self.add(between(land.intersection(open_air), low, high), "soil")
            open_air = open_air.difference(land)
        self.add(between(open_air, self.floor, self.still.water), "water")
        self.add(ground, "soil")
        self.add(rubble, "fill")

    def _rearmost_face(self) -> float:
        """An x that lies in the wall at its base: all that is open behind it is land."""
        return self.section.contact(self.base)[0][1] - 1e-3

    def draw_wall(self) -> None:
        for part in self.section.parts:
            self.add(part.polygon, "fill" if part.fill else "concrete")
        level = self.plane.level
        if self.still.backfill:
            self.add(
                LineString([(self.plane.back, level), (self.plane.back, self.still.backfill.ground_level_m)]), "guide"
            )

    def draw_circle(self, arc: Sequence[XY], working: Working) -> None:
        centre = working["x_centre_m"], working["z_centre_m"]
        self.add(LineString(arc), "status")
        self.add(LineString([arc[0], centre, arc[-1]]), "guide")
        self.add(Point(centre), "force")
        self.write(f"Fs {working['Fs']:.2f}, r {working['radius_m']:.1f}", centre[0], centre[1] + 1.2 * self.text)

    def draw_levels(self) -> None:
        site, still, lift = self.site, self.still, 0.75 * self.text
        for level in sorted(site.water_levels_m, key=lambda level: level != still.water):
            self.add(LineString([(self.left, level), (self.x0, level)]), "water" if level == still.water else "guide")
            self.write(f"WL {level:+.2f}", self.left, level + lift, 1)
        self.write(f"bed {site.bed_level_m:+.2f}", self.left, site.bed_level_m + lift, 1)
        self.write(f"top {self.top:+.2f}", self.left, self.top + (lift if self.top > still.water else -lift), 1)
        self.add(LineString([(self.left, self.top), (0, self.top)]), "guide")
        if backfill := still.backfill:
            water = backfill.water_level_m
            self.add(LineString([(self.x1, water), (self.right, water)]), "water")
            self.write(f"GWL {water:+.2f}", self.right, water + lift, -1)
            top = backfill.ground_level_m
            for layer in backfill.layers:
                low = max(layer.bottom_m, self.base)
                if top - low > self.text:
                    self.write(f"φ {layer.phi_deg:g}°", self.right, low + lift, -1)
                top = min(top, layer.bottom_m)

    def draw_pressures(self) -> None:
        """All to one scale, each off a base line of its own beside the wall."""
        still, wave, level = self.still, self.situation.wave, self.plane.level
        front = wave.front.cut(level, self.top) if wave else Diagram()
        behind = [wave.rear.cut(level, self.top) if wave else Diagram()]
        if still.earth:
            behind = [still.earth.loaded if self.situation.surcharged else still.earth.soil, still.residual]
        peaks = [max((abs(p) for _, p in diagram.points), default=0.0) for diagram in (front, *behind)]
        scale = 0.42 * self.size / max(*peaks, 1.0)
        self._diagram(front, self.plane.body.bounds[0] - 0.4 * self.text, -scale)
        x = self.plane.back + 0.4 * self.text
        for diagram, peak in zip(behind, peaks[1:], strict=True):
            self._diagram(diagram, x, scale)
            x += scale * peak + 2.4 * self.text

    def _diagram(self, diagram: Diagram, x: float, scale: float) -> None:
        if not any(abs(p) > 0.5 for _, p in diagram.points):
            return
        points = diagram.points
        outline = [(x, points[0][0]), *((x + scale * abs(p), y) for y, p in points), (x, points[-1][0])]
        self.add(shapely.make_valid(Polygon(outline)), "pressure")
        for y, p in dict.fromkeys([max(reversed(points), key=lambda point: abs(point[1])), points[-1]]):
            side, y = (1 if scale > 0 else -1), max(y, points[-1][0] + 0.6 * self.text)
            self.write(f"{p:.0f}" if abs(p) >= 10 else f"{p:.1f}", x + scale * abs(p) + 0.2 * side * self.text, y, side)

    def draw_surcharge(self) -> None:
        if not (self.still.backfill and self.situation.surcharged):
            return
        on_wall = any(load.name == "Q_surcharge" for load in self.balance.loads)
        start = max(self.site.surcharge.from_x_m, self.x0) if on_wall else self.plane.back
        ground = self.still.backfill.ground_level_m
        self.add(box(start, ground, self.right, ground + 0.6 * self.text).difference(self.section.body), "pressure")
        self.write(f"q {self.site.surcharge.q_kPa:g}", self.right, ground + 1.4 * self.text, -1)

    def draw_forces(self) -> None:
        loads = {load.name: load for load in self.balance.loads}
        if "E_soil" in loads and "E_surcharge" in loads:
            soil, cargo = loads["E_soil"], loads.pop("E_surcharge")
            loads["E_soil"] = soil._replace(H=soil.H + cargo.H, moment=soil.moment + cargo.moment)
        names = {"E_soil": "E", "H_residual": "W", "P_wave": "P", "P_rear": "Pr", "G_wall": "G", "G_soil": "Gs"}
        for name, load in loads.items():
            if name.startswith(("U_", "Q_", "E_v")) or max(abs(load.H), abs(load.V)) < 0.5:
                continue
            text = f"{names.get(name) or ('ice' if name == 'H_ice' else name[0])} {abs(load.H or load.V):.0f}"
            self._horizontal(load, text) if load.H else self._vertical(load, text)

    def _horizontal(self, load: Load, text: str) -> None:
        """An arrow that meets the face on which the load acts, or leaves it where the load pulls."""
        y = self.plane.level + min(max(load.arm, 0.0), 1.2 * self.size)
        from_land = load.name in ("E_soil", "H_residual", "P_rear")
        side = 1 if from_land else -1
        face = self.plane.back if from_land else self.plane.body.bounds[0] if y <= self.top else 0.0
        # The arrow of a diagram starts clear of it.
        reach = (0.5 if from_land or load.name == "P_wave" else 0.25) * self.size
        if load.name == "H_residual":
            face, reach = face + 0.6 * self.size, 0.35 * self.size
        ends = [(face + side * reach, y), (face, y)]
        self.add(LineString(ends if load.H * side < 0 else ends[::-1]), "force")
        self.write(text, face + side * reach / 2, y + 0.75 * self.text)

    def _vertical(self, load: Load, text: str) -> None:
        length = min(2.2 * self.text, 0.6 * (self.top - self.plane.level))
        if load.name.startswith("V_"):
            length = 2 * self.text
            y = self.top + length
        else:
            area = self.plane.body if load.name == "G_wall" else self.still.resting_soil
            y = area.centroid.y + length / 2
        ends = [(load.arm, y), (load.arm, y - length)]
        self.add(LineString(ends if load.V > 0 else ends[::-1]), "force")
        self.write(text, load.arm, y + 0.7 * self.text)

    def draw_underside(self) -> None:
        """The resultant on the plane; and, under the ground, the contact pressure and the uplift."""
        plane, balance, text = self.plane, self.balance, self.text
        middle, y = (plane.sea + plane.land) / 2, self.floor - 2 * text
        self.write(f"{'base' if plane.is_base else 'joint'} {plane.level:+.2f}, b {plane.width:.2f}", middle, y + text)
        self.add(box(plane.sea, plane.level - 0.12 * text, plane.land, plane.level + 0.12 * text), "status")
        for x in (plane.sea, plane.land):
            self.add(LineString([(x, plane.level), (x, y)]), "guide")
        contact, towards = balance.contact, 1 if balance.pivot == "land" else -1
        if balance.N > 0:
            x = min(max(middle + towards * balance.eccentricity, self.left), self.right)
            slant = 2.6 * text / math.hypot(balance.H, balance.N)
            self.add(
                LineString([(x - towards * slant * balance.H, plane.level + slant * balance.N), (x, plane.level)]),
                "force",
            )
            self.write("R", x - towards * (0.5 * text + slant * balance.H), plane.level + 1.3 * text, -towards)
            for third in (middle - plane.width / 6, middle + plane.width / 6):
                self.add(Point(third, plane.level), "guide")
        if contact:
            edge, inward = (plane.land, -1) if towards * balance.eccentricity > 0 else (plane.sea, 1)
            ordinates = [(edge, contact.highest), (edge + inward * contact.width, contact.lowest)]
            y = self._hanging(sorted(ordinates), y, 2.6 * text / contact.highest, "σ")
        wave = self.situation.wave
        lift = self.still.residual.at(plane.level)
        edges = dict(self.still.wave_uplift(wave)) if wave else {plane.sea: 0.0, plane.land: 0.0}
        uplift = [(plane.sea, edges[plane.sea]), (plane.land, edges[plane.land] + lift)]
        if (peak := max(abs(p) for _, p in uplift)) > 0.5:
            y = self._hanging(uplift, y, 1.2 * text / peak, "u")
        state = f"e {abs(balance.eccentricity):.2f}" if balance.N > 0 else "the wall lifts"
        self.write(f"R: N {balance.N:.0f}, H {balance.H:.0f}, {state}", middle, y - 0.5 * text)
        self.write("G weight, E earth, W water, P wave, u uplift", middle, y - 1.9 * text)
        self.write("m, kN/m and kPa; loads unfactored", middle, y - 3.3 * text)

    def _hanging(self, ordinates: Sequence[XY], y: float, scale: float, symbol: str) -> float:
        """A diagram under a level base line, with what is negative above it. Gives the next free level."""
        y += scale * min(0.0, *(p for _, p in ordinates))
        outline = [(ordinates[0][0], y), *((x, y - scale * p) for x, p in ordinates), (ordinates[-1][0], y)]
        for piece in polygons_of(shapely.make_valid(Polygon(outline))):
            self.add(piece, "pressure")
        for (x, p), side in zip(ordinates, (-1, 1), strict=True):
            self.write(f"{symbol} {round(p)}", x + 0.4 * side * self.text, y - scale * p / 2, side)
        return y - scale * max(0.0, *(p for _, p in ordinates)) - 0.9 * self.text

"""A slab's steel in words for a drawing, as a table, and as quantities."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from loadpath.checks.reinforcement.schedule import STEEL_KG_M3
from loadpath.checks.results import SteelQuantity, Table
from loadpath.checks.slabs.bars import Pair, areas_of
from loadpath.checks.slabs.design import Design
from loadpath.checks.slabs.links import Links
from loadpath.checks.slabs.sizing import Reinforced
from loadpath.checks.slabs.steel import Patch, Zone
from loadpath.checks.slabs.wood_armer import BOTTOM, TOP
from loadpath.checks.working import MM, Value
from loadpath.geometry.arrays import Array

FACES = ("bottom", "top")
_HEADINGS = ("Bars", "Support", "mx, kN·m/m", "my, kN·m/m", "Along x", "Along y", "x, mm²/m", "y, mm²/m", "Extent")


def in_words(face: int, pair: Pair) -> str:
    x, y = pair
    return f"{FACES[face]} " + (f"{x} both ways" if x == y else f"{x} along x and {y} along y")


def extent(design: Design, zone: Zone) -> str:
    if zone.support < 0:
        return "all over"
    sections = design.loaded.sections
    x, y = sections.reaches[zone.support].tolist()
    return f"over {2 * x:g} × {2 * y:g} m" if sections.supports[zone.support].joint else f"to {x:g} m from its faces"


def place(design: Design, point: Array) -> str:
    """In the model's own coordinates."""
    (x, y), (x0, y0) = design.loaded.sections.in_model(point).tolist(), design.loaded.origin
    return f"({round(x + x0, 2) + 0:.2f}, {round(y + y0, 2) + 0:.2f})"


def patches_of(steel: Reinforced, number: int) -> list[Patch]:
    return [patch for patch in steel.patches if patch.number == number]


def _corners(design: Design, patch: Patch | Links) -> str:
    return f"from {place(design, patch.low)} to {place(design, patch.high)}"


def requires(steel: Reinforced, number: int) -> str:
    design, zones = steel.design, steel.design.by_slab[number]
    sized, mesh = [zone for zone in zones if zone.given is None], zones[0]
    words = [in_words(zone.face, steel.bars[zone]) for zone in sized if zone.support < 0]
    more = {"top over the supports": [bars for zone in sized if zone.support >= 0 for bars in steel.bars[zone]]}
    for patch in patches_of(steel, number):
        more.setdefault(f"{FACES[patch.face]} patches", []).extend(bars for bars in patch.bars if bars.bar_mm)
    heaviest = [f"{where} up to {max(bars)}" for where, bars in more.items() if bars]
    if links := [one for one in steel.links if one.number == number][len(mesh.links) :]:
        heaviest.append(f"{max(links, key=lambda one: one.bar_mm)} in places")
    if heaviest:
        words.append(", ".join([*heaviest, "as scheduled"]))
    if words:
        outer = " and ".join(f"{FACES[face]} {'xy'[design.outer[face, number]]}" for face in (BOTTOM, TOP))
        words += [mesh.steel.name, f"x at {design.loaded.sections.direction_deg:.3g}°, {outer} outermost"]
    return "; ".join(filter(None, [*words, mesh.chosen]))


def table(steel: Reinforced, number: int) -> Table:
    design, zones = steel.design, steel.design.by_slab[number]
    supports, patches = design.loaded.sections.supports, patches_of(steel, number)

    def row(name: str, support: str, part: Zone | Patch, bars: Pair, where: str) -> tuple[Value | None, ...]:
        own = (steel.areas[part.face][:, part.points] <= np.array(areas_of(bars))[:, None]) / MM
        x, y = (design.moments[part.face][:, part.points] * own).max(axis=1, initial=0.0).tolist()
        return name, support, round(x, 1), round(y, 1), *map(str, bars), *map(round, areas_of(bars)), where

    labels = {zone: supports[zone.support].element.label if zone.support >= 0 else "" for zone in zones}
    rows = [row(FACES[zone.face], labels[zone], zone, steel.bars[zone], extent(design, zone)) for zone in zones]
    rows += [row(f"{FACES[one.face]} patch", "", one, one.bars, _corners(design, one)) for one in patches]
    for one in (one for one in steel.links if one.number == number):
        rows.append(
            (
                "links",
                "",
                None,
                None,
                *[f"Ø{one.bar_mm:g} at {one.spacing_mm:g}"] * 2,
                None,
                None,
                _corners(design, one),
            )
        )
    note = "The bars over a support take the place of the top mesh there. Add anchorage beyond each extent."
    note += " A patch is a rectangle along the bars, and takes the place of any lighter bars in it." * bool(patches)
    note += " Links are single legs; in a rib, each has two." * (rows[-1][0] == "links")
    return Table(f"Strip moments and bars of {zones[0].slab.label}", _HEADINGS, tuple(rows), note)


def quantities(steel: Reinforced, number: int) -> Iterator[SteelQuantity]:
    """Each part has the share of the slab that it has of the grid. A patch counts for what it adds."""
    design, zones = steel.design, steel.design.by_slab[number]
    sections, slab, every = design.loaded.sections, zones[0].slab, zones[0].points
    counted = np.zeros(len(sections.points), bool)
    counted[every[every < sections.on_grid] if every[0] < sections.on_grid else every] = True
    area, (web, topping) = slab.plan.area * math.hypot(1.0, *slab.slope), design.ribs[:, counted]
    solid = 1 - (1 - web) * (1 - web) * (1 - topping / design.h[0, counted])
    volume, kg = area * float((sections.real_depth[counted] * solid).mean()), STEEL_KG_M3 * area / counted.sum() / MM**2
    laid = np.zeros((2, len(counted), 2))
    for zone in zones:
        bars, own = steel.bars[zone], zone.points[counted[zone.points]]
        laid[zone.face, own] = areas_of(bars)
        part = f"over {sections.supports[zone.support].element.label}" if zone.support >= 0 else "mesh"
        words = f"{in_words(zone.face, bars)} {extent(design, zone)}, {zone.steel.name}"
        yield SteelQuantity(part, words, float(kg * len(own) * sum(areas_of(bars))), volume * (zone is zones[0]))
    for patch in patches_of(steel, number):
        own = patch.points[counted[patch.points]]
        added = np.maximum(areas_of(patch.bars) - laid[patch.face, own], 0.0)
        laid[patch.face, own] += added
        words = f"{in_words(patch.face, patch.bars)} {_corners(design, patch)}, {zones[0].steel.name}"
        yield SteelQuantity("patch", words, float(kg * added.sum()))
    for links in (one for one in steel.links if one.number == number):
        own = links.points[counted[links.points]]
        ribbed = design.ribs[0, own] < 1  # there the ribs of both directions have them
        rows = (2 * links.across_a_metre(zones[0].ribs) * ribbed + links.across_a_metre(None) * ~ribbed).sum()
        mass = kg * rows * design.nominal(zones[0])[1] / links.spacing_mm
        yield SteelQuantity("links", f"{links} {_corners(design, links)}, {zones[0].steel.name}", float(mass))

"""Wind from a code's pressures, and the storey forces that a project gives, as loads on the floors."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np
import shapely

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.lateral.loading import Loading
from loadpath.checks.analysis.lateral.modes import Modes
from loadpath.checks.analysis.lateral.rules import WindRules, arguments_for
from loadpath.checks.analysis.lateral.storeys import Storey, base_level
from loadpath.checks.analysis.load_cases import LoadCase
from loadpath.checks.errors import InputError
from loadpath.checks.results import Table
from loadpath.checks.selectors import selects
from loadpath.checks.settings import Keys, Settings
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Element
from loadpath.geometry.structure import Structure

GROUP = "wind"
_STRIPS = 60  # across the face, besides those that the floors' edges make
_CLEAR_M = 0.5  # a floor that is less above the ground takes no wind
_ONE_LEVEL_M = 1.0
_BESIDE_M = 0.75  # a wall this far outside a floor's edge is still held by it
_APART_M = 2.0  # floors of one level that are further apart do not shelter each other


def add_storey_forces(loading: Loading, model: BuildingModel, storeys: Sequence[Storey], settings: Settings) -> None:
    cases: dict[str, Array] = defaultdict(loading.blank)
    for number, keys in enumerate(settings.keys["loads"]["storey"], 1):
        levels = defaultdict(list)
        for storey in storeys:
            for slab in (slab for slab in storey.floor.slabs if selects(keys["select"], slab)):
                levels[round(storey.floor.level, 1)].append(model.tributary(slab))
        if not levels and keys["select"] not in settings.keys["other_models"]:
            cause = f'select = "{keys["select"]}" matches no suspended slab that could be analysed'
            raise InputError(cause, "`loadpath inspect` lists the slabs", settings.file, f"loads.storey[{number}]")
        for pieces in levels.values():
            nodes, areas = (np.concatenate(part) for part in zip(*pieces, strict=True))
            np.add.at(cases[keys["case"]][:, :2], nodes, np.outer(areas / areas.sum(), (keys["Fx_kN"], keys["Fy_kN"])))
    for name, loads in cases.items():
        loading.add(loads, LoadCase(name, "wind", GROUP))


def add_wind(
    loading: Loading,
    model: BuildingModel,
    structure: Structure,
    storeys: Sequence[Storey],
    modes: Modes,
    axes: Array,
    rules: WindRules,
    keys: Keys,
) -> None:
    ground = base_level(model) if keys["ground_level_m"] is None else keys["ground_level_m"]
    exposed = [storey for storey in storeys if storey.floor.level > ground + _CLEAR_M]
    if not exposed:
        loading.doubt("no floor stands above the ground to take the wind")
        return
    # Cladding and light roofs are no structure, but they catch the wind.
    built = (one for one in structure.model.whole.elements if structure.model.role_of(one).role != "ignored")
    faces = [one for one in built if one.kind in ("slab", "wall", "column") and one.z_max > ground + _CLEAR_M]
    levels = sorted({round(storey.floor.level - ground, 3) for storey in exposed})
    modelled = max(max(element.z_max for element in faces) - ground, levels[-1])
    height = max(keys["height_m"] or 0.0, modelled)
    for name, along, across in (("X", axes[0], axes[1]), ("Y", axes[1], -axes[0])):
        areas, width = _exposed_areas(exposed, faces, across, ground, height - modelled)
        given = max(keys[f"width_{name.lower()}_m"] or 0.0, width)
        # A tower on a podium is as slender as its upper floors.
        depth = max(storey.width(along) for storey in exposed if storey.floor.level - ground >= levels[-1] / 2)
        first, second = modes.sway_periods(along)
        face = {"h_m": height, "b_m": given, "d_m": depth, "levels_m": levels, "T1_s": first, "T2_s": second}
        working = rules.method(**arguments_for(rules, **keys, **face))
        pushing, turning, rows = loading.blank(), loading.blank(), []
        for storey, (area, moment) in areas.items():
            level = round(storey.floor.level - ground, 3)
            pressure = working[f"w_{levels.index(level) + 1}_kPa"]
            force, lever = pressure * area * given / width, moment / area - storey.shares @ storey.points @ across
            storey.push(pushing, force * along, -force * lever)
            storey.push(turning, 0.0, force * float(working.values.get("e_m", 0.0)) * storey.width(across) / width)
            rows.append((storey.floor.slabs[0].label, level, pressure, float(force / pressure), float(force)))
        for case, loads, share in (
            (f"W{name}", pushing, name.lower()),
            (f"T{name}", turning, f"torque_{name.lower()}"),
        ):
            if acts := {one.name: getattr(one, share) for one in rules.patterns if getattr(one, share)}:
                loading.add(loads, LoadCase(case, "wind", GROUP, tuple(acts), tuple(acts.values())))
        loading.show(f"Wind along {name}: working", working, "Its forces F are those on a plain box of this size.")
        headings = ("Floor", "Height, m", "Net pressure, kPa", "Area, m²", "Force, kN")
        loading.tables.append(Table(f"Wind along {name}: forces", headings, tuple(sorted(rows, key=lambda r: r[1]))))


def _exposed_areas(
    storeys: Sequence[Storey], faces: Sequence[Element], across: Array, ground: float, raised: float
) -> tuple[dict[Storey, Array], float]:
    """The area of the building's outline that each floor holds, with its first moment; and the outline's width."""
    reaches = [shapely.get_coordinates(element.plan) @ across for element in faces]
    low, high = np.array([(reach.min(), reach.max()) for reach in reaches]).T
    tops = np.array([element.z_max for element in faces])
    spans = np.array([storey.extent(across) for storey in storeys])
    edges = np.unique(np.concatenate([np.linspace(low.min(), high.max(), _STRIPS + 1), spans.ravel()]).round(6))
    areas: dict[Storey, Array] = defaultdict(lambda: np.zeros(2))
    outlines = [storey.floor.outline for storey in storeys]
    near = {
        s: {storeys[i] for i in np.flatnonzero(shapely.dwithin(outlines, s.floor.outline, _APART_M)).tolist()}
        for s in storeys
    }
    for start, end in pairwise(edges):
        middle = (start + end) / 2
        if not (stands := (low <= middle) & (middle <= high)).any():
            continue
        top, gaps = tops[stands].max(), np.maximum(np.maximum(spans[:, 0] - middle, middle - spans[:, 1]), 0)
        behind = [s for s, gap in zip(storeys, gaps, strict=True) if gap <= gaps.min() + _BESIDE_M]
        holding = [storey for storey in behind if storey.floor.level <= top + _ONE_LEVEL_M] or behind[:1]
        for storey, height in _heights(holding, near, ground, top + raised):
            areas[storey] += (end - start) * height * np.array([1.0, middle])
    return areas, float(edges[-1] - edges[0])


def _heights(
    storeys: Sequence[Storey], near: Mapping[Storey, set[Storey]], ground: float, top: float
) -> Iterator[tuple[Storey, float]]:
    """Half the storey below and above each floor. Floors of one level that stand together share it by their areas."""
    highest = max(storey.floor.level for storey in storeys)
    for storey in storeys:
        level = storey.floor.level
        others = [one.floor for one in storeys if one in near[storey]]
        below = max((one.level for one in others if one.level < level - _ONE_LEVEL_M), default=ground)
        above = min((one.level for one in others if one.level > level + _ONE_LEVEL_M), default=None)
        beside = sum(one.outline.area for one in others if abs(one.level - level) <= _ONE_LEVEL_M)
        roof = max(top, level) if level >= highest - _ONE_LEVEL_M else level
        head = roof if above is None else (level + above) / 2
        yield storey, (head - (below + level) / 2) * storey.floor.outline.area / beside

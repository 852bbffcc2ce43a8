"""The ground of a project: its profiles, each with what it rests on, and the one that holds at a place."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from loadpath.checks.constants import Constant
from loadpath.checks.context import Context
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.ground.derive import complete_layer
from loadpath.checks.ground.doubts import FAR_BOREHOLE, GROUND_LEVEL, GROUNDWATER
from loadpath.checks.ground.level import ZERO, Level, likely_level
from loadpath.checks.ground.soil import Ground, Layer, Slope
from loadpath.checks.results import Input, Table
from loadpath.checks.settings import Keys, Settings
from loadpath.checks.working import Working, split_unit
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import XY
from loadpath.geometry.structure import Structure

FAR_M = 100.0  # a borehole further away says little, and is more often in other coordinates
DRY_M = 1000.0  # the greatest depth of groundwater that a project may give, which no check reaches
BACKFILL = Constant("allowable.backfill_kN_m3", 20.0, "unit weight of the soil on a footing, where no layer is given")
BACKFILL_NAME = "not given"


@dataclass(frozen=True, eq=False)
class Profile:
    ground: Ground
    at: XY | None  # local plan position of its borehole; None for a profile of the whole site
    inputs: tuple[Input, ...]
    derived: tuple[Working, ...]  # for each layer, how the values that were not given were found
    soil_doubts: tuple[Doubt, ...] = ()  # about those values
    doubts: tuple[Doubt, ...] = ()  # about taking this profile for a place


@dataclass(frozen=True)
class Site:
    profiles: tuple[Profile, ...] = ()
    slopes: tuple[Slope, ...] = ()
    notes: tuple[str, ...] = ()
    likely: Level = Level()  # noqa: RUF009  (of the surface, as the model shows it)

    def at(self, point: XY) -> Profile | None:
        """The profile of the nearest borehole."""
        if not self.profiles:
            return None
        # Rounded, so that the first of two equally near boreholes is taken however the model is turned.
        profile = min(self.profiles, key=lambda p: round(math.dist(p.at or point, point), 3))
        if profile.at is None:
            return profile
        distance, name = math.dist(profile.at, point), profile.ground.name
        chosen = Input("borehole", name, "project file", f"the nearest, {distance:.1f} m away")
        far = [FAR_BOREHOLE.doubt(name=name, distance_m=distance)] if distance > FAR_M else []
        return replace(profile, inputs=(chosen, *profile.inputs), doubts=(*profile.doubts, *far))


def site_of(settings: Settings, origin: XY, level_m: float = 0.0, shown_by: str = ZERO) -> Site:
    """All the ground of a project, in the local frame of a model. `level_m` is taken where it gives none."""
    site, likely = settings.keys["ground"], Level(level_m, shown_by)
    if site is None:
        return Site(likely=likely)

    def local(x: float, y: float) -> XY:
        return x - origin[0], y - origin[1]

    logged, notes = settings.borehole_log() if site["log"] else ([], ())
    boreholes = [*([site] if site["layers"] else []), *site["boreholes"], *logged]
    places = [local(keys["x_m"], keys["y_m"]) if "x_m" in keys else None for keys in boreholes]
    if len(places) > 1 and None in places:
        raise InputError("the log has no position, but other boreholes do", 'Add "x_m" and "y_m"', site["log"])
    profiles = (_profile(settings, keys, at, likely) for keys, at in zip(boreholes, places, strict=True))
    slopes = (Slope(tuple(local(*p) for p in s["crest"]), s["angle_deg"], s["height_m"]) for s in site["slopes"])
    return Site(tuple(profiles), tuple(slopes), notes, likely)


def site_for(context: Context) -> Site:
    return site_of_structure(context.structure, context.settings)


def site_of_structure(structure: Structure, settings: Settings) -> Site:
    """The ground under a building. Where its level is not given, it is the one that the model shows."""
    return site_of(settings, structure.model.origin, *likely_level(structure))


def with_backfill(site: Site, settings: Settings) -> Site:
    """For a check that needs no soil but the weight on its footings: a site with no layers gets one of backfill."""
    if site.profiles:
        return site
    keys = settings.keys["ground"] or {}
    level, water = keys.get("level_m"), keys.get("water_depth_m")
    layer = Layer(name=BACKFILL_NAME, thickness_m=DRY_M, gamma_kN_m3=BACKFILL.value)
    ground = Ground((layer,), water, site.likely.level_m if level is None else level)
    inputs = (_level_input(level, site.likely), *([] if water is None else [_water_input(water)]))
    return replace(site, profiles=(Profile(ground, None, inputs, ()),))


def _profile(settings: Settings, keys: Keys, at: XY | None, likely: Level) -> Profile:
    name = keys.get("name", "")
    layers, derived = [], []
    doubts: list[Doubt] = []
    for number, layer_keys in enumerate(keys["layers"], 1):
        try:
            layer, working, layer_doubts = complete_layer(layer_keys)
        except OutsideMethod as error:
            place = f'borehole "{name}", layer {number}' if name else f"ground layer {number}"
            raise InputError(str(error), file=settings.file, place=place) from None
        layers.append(replace(layer, name=layer.name or str(number)))
        derived.append(working)
        doubts += layer_doubts
    site = settings.keys["ground"]
    level, water = (site[key] if keys[key] is None else keys[key] for key in ("level_m", "water_depth_m"))
    ground = Ground(tuple(layers), water, likely.level_m if level is None else level, name)
    inputs = _level_input(level, likely), _water_input(water)
    return Profile(ground, at, inputs, tuple(derived), tuple(doubts))


def _level_input(level_m: float | None, likely: Level) -> Input:
    if level_m is not None:
        return Input("ground level_m", level_m, "project file")
    doubt = GROUND_LEVEL.doubt(answer={"ground": {"level_m": likely.level_m}}, **likely._asdict())
    return Input("ground level_m", likely.level_m, "default", likely.shown_by, doubt)


def _water_input(depth_m: float | None) -> Input:
    if depth_m is not None:
        return Input("water_depth_m", depth_m, "project file")
    doubt = GROUNDWATER.doubt(answer={"ground": {"water_depth_m": DRY_M}})
    return Input("water_depth_m", "none", "default", doubt=doubt)


def ground_tables(profiles: Sequence[Profile]) -> list[Table]:
    """The layers as the checks used them."""
    tables = []
    for ground in (profile.ground for profile in profiles):
        keys = [key for key in vars(ground.layers[0]) if key not in ("name", "thickness_m")]
        keys = [key for key in keys if any(getattr(x, key) not in (None, False) for x in ground.layers)]
        headings = ("Layer", "Top, m", "Bottom, m", *(", ".join(filter(None, split_unit(key))) for key in keys))
        rows: tuple[Any, ...] = tuple(
            (x.name, top, bottom, *(getattr(x, key) for key in keys)) for x, top, bottom in ground.strata
        )
        water = "none given" if ground.water_depth_m is None else f"{ground.water_depth_m:g} m down"
        title = f"Borehole {ground.name}" if ground.name else "Ground profile"
        tables.append(Table(title, headings, rows, f"Surface at level {ground.level_m:g} m. Groundwater: {water}."))
    return tables

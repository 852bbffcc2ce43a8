"""The ground of a project: its profiles, each with what it rests on, and the one that holds at a place."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, get_args, get_origin

from pydantic import ValidationError

from loadpath.adapters.tables.boreholes import read_logs
from loadpath.adapters.tables.reader import Row
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.footings.derive import complete_layer
from loadpath.checks.ground.soil import Ground, Slope
from loadpath.checks.results import Input, Table
from loadpath.checks.working import Working, split_unit
from loadpath.geometry.elements import XY
from loadpath.project.ground import GroundSection, LayerKeys, ProfileKeys
from loadpath.project.schema import Project

NO_SOIL = "no soil is given: add [[ground.layers]], boreholes or a log to the project file"
FAR_M = 100.0  # a borehole further away says little, and is more often in other coordinates


@dataclass(frozen=True, eq=False)
class Profile:
    ground: Ground
    at: XY | None  # local plan position of its borehole; None for a profile of the whole site
    inputs: tuple[Input, ...]
    derived: tuple[Working, ...]  # for each layer, how the values that were not given were found
    doubts: tuple[str, ...] = ()


@dataclass(frozen=True)
class Site:
    profiles: tuple[Profile, ...] = ()
    slopes: tuple[Slope, ...] = ()
    notes: tuple[str, ...] = ()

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
        far = [f'the nearest borehole, "{name}", is {distance:.0f} m away'] if distance > FAR_M else []
        return replace(profile, inputs=(chosen, *profile.inputs), doubts=(*profile.doubts, *far))


def site_of(project: Project, origin: XY, assumed_level_m: float = 0.0) -> Site:
    """All the ground of a project, in the local frame of a model."""
    keys = project.ground
    if keys is None:
        return Site()

    def local(x: float, y: float) -> XY:
        return x - origin[0], y - origin[1]

    found: list[tuple[str, XY | None, ProfileKeys]] = [("", None, keys)] if keys.layers else []
    found += [(hole.name, local(hole.x_m, hole.y_m), hole) for hole in keys.boreholes]
    notes: tuple[str, ...] = ()
    if keys.log:
        logs, notes = read_logs(project.beside(keys.log), _plain_keys())
        for log in logs:
            head: dict[str, Any] = dict(log.head)
            at = local(head.pop("x_m"), head.pop("y_m")) if "x_m" in head else None
            layers = [_validated(LayerKeys, cells, row) for cells, row in log.layers]
            found.append((log.name, at, _validated(ProfileKeys, head | {"layers": layers}, log.layers[0][1])))
    if len(found) > 1 and any(at is None for _, at, _ in found):
        raise InputError("the log has no position, but other boreholes do", 'Add "x_m" and "y_m"', str(keys.log))
    slopes = tuple(Slope(tuple(local(*p) for p in s.crest), s.angle_deg, s.height_m) for s in keys.slopes)
    return Site(tuple(_profile(project, keys, *profile, assumed_level_m) for profile in found), slopes, notes)


def _plain_keys() -> dict[str, type]:
    """The keys of a layer that fit one cell of a table."""
    kinds: dict[str, type] = {}
    for key, field in LayerKeys.model_fields.items():
        kind = (get_args(field.annotation) or (field.annotation,))[0]
        example = (field.examples or [""])[0]
        if get_origin(kind) is not tuple and isinstance(example, bool | str | float | int):
            kinds[key] = type(example) if isinstance(example, bool | str) else float
    return kinds


def _validated(model: Any, cells: Mapping[str, Any], row: Row) -> Any:
    try:
        return model.model_validate(cells)
    except ValidationError as error:
        first = error.errors()[0]
        key = str(first["loc"][0]) if first["loc"] else ""
        cause = f"{key} = {first['input']}: {first['msg']}" if key else first["msg"]
        raise row.error(cause, "Check the value and its unit", split_unit(key)[0]) from None


def _profile(
    project: Project, site: GroundSection, name: str, at: XY | None, keys: ProfileKeys, assumed_m: float
) -> Profile:
    layers, derived = [], []
    for number, layer_keys in enumerate(keys.layers, 1):
        try:
            layer, working = complete_layer(layer_keys.model_dump(exclude_none=True))
        except OutsideMethod as error:
            place = f'borehole "{name}", layer {number}' if name else f"ground layer {number}"
            raise InputError(str(error), file=project.file, place=place) from None
        layers.append(replace(layer, name=layer.name or str(number)))
        derived.append(working)
    level = site.level_m if keys.level_m is None else keys.level_m
    water = site.water_depth_m if keys.water_depth_m is None else keys.water_depth_m
    surface = assumed_m if level is None else level
    inputs = (
        Input("ground level_m", surface, "default" if level is None else "project file"),
        Input("water_depth_m", "none", "default") if water is None else Input("water_depth_m", water, "project file"),
    )
    return Profile(Ground(tuple(layers), water, surface, name), at, inputs, tuple(derived))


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

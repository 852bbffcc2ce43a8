"""What the project says about loads, as plain data in the local frame."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np
from shapely import LineString, Point, Polygon

from loadpath.checks.analysis.doubts import FLOOR_LOADS
from loadpath.checks.analysis.weights.parts import DEFAULT_DEAD_KPA, DEFAULT_LIVE_KPA
from loadpath.checks.analysis.weights.placed import PlacedLoad
from loadpath.checks.analysis.weights.weigh import weigh
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import GAMMA_CONCRETE, concrete
from loadpath.checks.results import Input
from loadpath.checks.selectors import matches, selects
from loadpath.checks.settings import Keys, Settings
from loadpath.checks.structure import bears_as_given
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Area, Beam, Column, Element, Slab, Wall
from loadpath.geometry.model import Model, Unweighed

_SOIL = ("layers", "boreholes", "log", "allowable_kPa")  # the keys of [ground] that describe it


@dataclass(frozen=True)
class SlabLoads:
    dead: Input  # kPa, besides self-weight
    live: Input
    self_weight: Input | None = None  # kPa, in place of that of solid concrete


@dataclass(frozen=True)
class WallLoads:
    load_bearing: bool | None = None  # as the project says; the model's word is on the wall
    weight_kPa: float | None = None  # for each m² of its face


@dataclass(frozen=True)
class Zone:
    """Part of the floors `on` with loads of its own, in place of the slab's. None keeps the slab's."""

    name: str  # its place in the project file
    on: frozenset[Element]
    area: Area
    dead_kPa: float | None
    live_kPa: float | None


@dataclass(frozen=True)
class AddedLoad:
    """A point load in kN, or a line load in kN/m, on the elements `on`."""

    name: str
    on: frozenset[Element]
    place: Point | LineString
    dead: float
    live: float


@dataclass(frozen=True)
class AnalysisKeys:
    """The keys of [analysis]."""

    E_GPa: float | None = None
    cracked: bool = True
    staged: bool = True
    p_delta: bool = True
    subgrade_kN_m3: float | None = None


@dataclass(frozen=True)
class Given:
    slabs: Mapping[Slab, SlabLoads]
    walls: Mapping[Wall, WallLoads]
    fck_MPa: Mapping[Element, float] = field(default_factory=dict)  # where a grade is known
    zones: tuple[Zone, ...] = ()
    added: tuple[AddedLoad, ...] = ()
    placed: tuple[PlacedLoad, ...] = ()  # finishes, stairs and all else that the model shows and that is only load
    unweighed: tuple[Unweighed, ...] = ()  # what the model shows, but could not be weighed or placed
    allowed: tuple[str, ...] = ()  # patterns for the labels of those whose load the loads above hold
    concrete_kN_m3: float = GAMMA_CONCRETE
    finishes: bool = True
    plate: bool = True  # False: tributary areas throughout
    patterned: bool = True
    mesh_m: float | None = None
    ground: bool = False  # the project describes the soil, so foundations are expected
    analysis: AnalysisKeys = AnalysisKeys()

    def allowed_for(self, part: Unweighed) -> bool:
        return any(matches(pattern, "", part.label) for pattern in self.allowed)


def given_of(model: Model, settings: Settings) -> Given:
    keys = settings.keys["loads"]

    def chosen(load: Keys) -> frozenset[Element]:
        return frozenset(element for element in model.elements if selects(load["select"], element))

    def local(points: Sequence[Sequence[float]]) -> Array:
        return np.subtract(points, model.origin)

    zones = [
        Zone(f"loads.zone[{n}]", chosen(zone), Polygon(local(zone["outline"])), zone["dead_kPa"], zone["live_kPa"])
        for n, zone in enumerate(keys["zone"], 1)
    ]
    added = [
        AddedLoad(
            f"loads.line[{n}]", chosen(line), LineString(local(line["points"])), line["dead_kN_m"], line["live_kN_m"]
        )
        for n, line in enumerate(keys["line"], 1)
    ]
    added += [
        AddedLoad(
            f"loads.point[{n}]", chosen(point), Point(local([point["at"]])[0]), point["dead_kN"], point["live_kN"]
        )
        for n, point in enumerate(keys["point"], 1)
    ]
    placed, unweighed = weigh(model, settings)
    return Given(
        slabs={slab: _slab_loads(settings, slab) for slab in model.of(Slab)},
        walls={wall: _wall_loads(settings, wall) for wall in model.of(Wall)},
        fck_MPa=_strengths(model, settings),
        zones=tuple(zones),
        added=tuple(added),
        placed=placed,
        unweighed=unweighed,
        allowed=tuple(keys["allowed_for"]),
        concrete_kN_m3=keys["concrete_kN_m3"],
        finishes=keys["finishes"],
        plate=keys["method"] == "plate",
        patterned=keys["patterned"],
        mesh_m=keys["mesh_m"],
        ground=any((settings.keys["ground"] or {}).get(key) for key in _SOIL),
        analysis=AnalysisKeys(**settings.keys["analysis"]),
    )


def _slab_loads(settings: Settings, slab: Slab) -> SlabLoads:
    inputs = settings.inputs_of(slab)
    inputs.assume("dead_kPa", DEFAULT_DEAD_KPA, FLOOR_LOADS)
    inputs.assume("live_kPa", DEFAULT_LIVE_KPA, FLOOR_LOADS)
    inputs.get("self_weight_kPa")
    return SlabLoads(*inputs.used)


def _wall_loads(settings: Settings, wall: Wall) -> WallLoads:
    inputs = settings.inputs_of(wall)
    return WallLoads(bears_as_given(wall, settings), inputs.get("weight_kPa"))


def _strengths(model: Model, settings: Settings) -> dict[Element, float]:
    """A grade that cannot be read is reported by the check that needs it; here it would only shift a stiffness."""
    strengths: dict[Element, float] = {}
    for element in model.elements:
        if isinstance(element, Slab | Column | Beam | Wall) and (grade := settings.inputs_of(element).get("concrete")):
            with suppress(OutsideMethod):
                strengths[element] = concrete(grade).fck_MPa
    return strengths

"""From a model to the loads that its finishes, stairs and other carried parts put on the structure."""

from __future__ import annotations

from loadpath.checks.analysis.weights.layers import finish_kPa
from loadpath.checks.analysis.weights.placed import PlacedLoad
from loadpath.checks.results import Input
from loadpath.checks.settings import Settings
from loadpath.geometry.elements import Finish, Slab
from loadpath.geometry.index import Index
from loadpath.geometry.model import Model, Unweighed
from loadpath.geometry.shapes import as_area

_SUNK = 0.053  # a finish may be drawn this far into the slab that it lies on
_BUILD_UP = 0.353  # a finish this far above a slab lies on it, over layers that may not be modelled


def weigh(model: Model, settings: Settings) -> tuple[tuple[PlacedLoad, ...], tuple[Unweighed, ...]]:
    stray, lowest = [], min((e.z_min for e in model.elements if e.kind in ("column", "wall")), default=0.0)
    slabs, loads = Index(model.of(Slab)), []
    inputs = (Input("finishes", True, "model", "weighed, and added to dead_kPa"),)
    for finish in model.finishes if settings.keys["loads"]["finishes"] else ():
        left = finish.plan
        for slab in slabs.near(finish.plan, finish.z_min - 1, finish.z_min + 1, 0.0):
            if lies_on(finish, slab) and (area := as_area(left.intersection(slab.plan))).area > 1e-4:
                dead = finish_kPa(finish) * area.area
                loads.append(PlacedLoad(f"finish {finish.id}", slab, area, finish.z_min, dead, inputs=inputs))
                left = as_area(left.difference(slab.plan))
        if left is finish.plan and finish.z_min > lowest + 1.513:
            stray.append(Unweighed(f"finish {finish.id}", left, finish.z_min, finish.z_min + finish.thickness))
    return tuple(loads), (*model.unweighed, *stray)


def lies_on(finish: Finish, slab: Slab) -> bool:
    top = slab.top_at(*finish.plan.centroid.coords[0])
    return -_SUNK < finish.z_min - top < _BUILD_UP and finish.plan.intersects(slab.plan)

"""Derive the loads of a structure from its geometry and the project file."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from shapely import LineString, Point, Polygon

from loadpath.checks.analysis.derived import DerivedLoads
from loadpath.checks.analysis.forces import ForceSet
from loadpath.checks.analysis.given import AddedLoad, Given, SlabLoads, WallLoads, Zone
from loadpath.checks.analysis.schedules import findings_of
from loadpath.checks.analysis.takedown import take_down
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.findings import Findings, Progress, no_progress
from loadpath.checks.materials import concrete
from loadpath.checks.selectors import matches, selects
from loadpath.checks.settings import Settings
from loadpath.geometry.elements import Beam, Column, Element, Slab, Wall
from loadpath.geometry.model import Model
from loadpath.geometry.structure import Structure
from loadpath.project.inputs import settings_of
from loadpath.project.loads import DEFAULT_DEAD_KPA, DEFAULT_LIVE_KPA
from loadpath.project.schema import Project


def derive(structure: Structure, project: Project, progress: Progress = no_progress) -> tuple[ForceSet, Findings]:
    """The forces for the checks, with the balance, the schedules and any break in the load path."""
    try:
        takedown = take_down(structure, given_of(structure.model, project), progress)
    except InputError as error:
        raise InputError(error.cause, error.remedy, project.file, error.place) from None
    return DerivedLoads(takedown), findings_of(takedown)


def given_of(model: Model, project: Project) -> Given:
    section, settings = project.loads, settings_of(project)

    def chosen(pattern: str) -> frozenset[Element]:
        return frozenset(element for element in model.elements if selects(pattern, element))

    def local(points: Sequence[Sequence[float]]) -> np.ndarray:
        return np.subtract(points, model.origin)

    zones = [
        Zone(f"loads.zone[{n}]", chosen(zone.select), Polygon(local(zone.outline)), zone.dead_kPa, zone.live_kPa)
        for n, zone in enumerate(section.zone, 1)
    ]
    added = [
        AddedLoad(
            f"loads.line[{n}]", chosen(line.select), LineString(local(line.points)), line.dead_kN_m, line.live_kN_m
        )
        for n, line in enumerate(section.line, 1)
    ]
    added += [
        AddedLoad(f"loads.point[{n}]", chosen(point.select), Point(local([point.at])[0]), point.dead_kN, point.live_kN)
        for n, point in enumerate(section.point, 1)
    ]
    return Given(
        {slab: _slab_loads(settings, slab) for slab in model.of(Slab)},
        {wall: _wall_loads(settings, wall) for wall in model.of(Wall)},
        _strengths(model, settings),
        tuple(zones),
        tuple(added),
        lambda part: any(matches(pattern, "", part.label) for pattern in section.allowed_for),
        section.concrete_kN_m3,
        section.finishes,
        section.method == "plate",
        section.patterned,
        section.mesh_m,
        project.ground is not None,
    )


def _slab_loads(settings: Settings, slab: Slab) -> SlabLoads:
    inputs = settings.inputs_of(slab)
    inputs.assume("dead_kPa", DEFAULT_DEAD_KPA)
    inputs.assume("live_kPa", DEFAULT_LIVE_KPA)
    inputs.get("self_weight_kPa")
    return SlabLoads(*inputs.used)


def _wall_loads(settings: Settings, wall: Wall) -> WallLoads:
    inputs = settings.inputs_of(wall)
    return WallLoads(inputs.get("load_bearing"), inputs.get("weight_kPa"))


def _strengths(model: Model, settings: Settings) -> dict[Element, float]:
    """A grade that cannot be read is reported by the check that needs it; here it would only shift a stiffness."""
    strengths: dict[Element, float] = {}
    for element in model.elements:
        if isinstance(element, Slab | Column | Beam | Wall) and (grade := settings.inputs_of(element).get("concrete")):
            with suppress(OutsideMethod):
                strengths[element] = concrete(grade).fck_MPa
    return strengths

"""The limits on a wall's steel, and the lightest bars that are enough. Where none are, the heaviest that fit."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple, TypeVar

from loadpath.checks.reinforcement.limits import at_most
from loadpath.checks.remedies import least
from loadpath.checks.walls import lintels, piers, webs
from loadpath.checks.walls.bars import GROUPS, LINKS, MESHES, NO_LINKS, SHEAR_LINKS, Group, Mesh
from loadpath.checks.walls.piers import Bars, WallStorey, demand
from loadpath.checks.walls.rules import MeshLimits, WallRules
from loadpath.checks.working import Working

T = TypeVar("T")

_THINNEST_WITH_LINKS = 199.0  # EN 1992-1-1, 9.3.2(1)
_LEAST_VERTICAL_MM = 10  # thinner bars do not stand while the concrete is placed


class Given(NamedTuple):
    """Under the project's keys. None is to be sized."""

    vertical_bars: Mesh | None = None
    horizontal_bars: Mesh | None = None
    end_bars: Group | None = None
    shear_links: Mesh | None = None
    lintel_bars: Group | None = None
    lintel_links: Mesh | None = None


class Detailing(NamedTuple):
    """All that the limits on a wall's meshes depend on, so that like walls share their lists."""

    rules: WallRules
    t: float
    slenderness: float
    fy: float

    def limits(self, mesh: Mesh) -> MeshLimits:
        return self.rules.mesh_limits(Working(), self.t, self.slenderness, mesh.bar_mm, self.fy)


def detailing(storey: WallStorey) -> Detailing:
    return Detailing(storey.rules, storey.t, storey.slenderness, storey.fy)


def vertical_violations(wall: Detailing, mesh: Mesh) -> Iterator[str]:
    limits, ratio = wall.limits(mesh), mesh.area / wall.t
    if ratio < limits.vertical - 1e-9:
        yield f"the vertical steel is {100 * ratio:.3g} %, below the minimum of {100 * limits.vertical:.3g} %"
    if ratio > limits.most + 1e-9:
        yield f"the vertical steel is {100 * ratio:.3g} %, above the limit of {100 * limits.most:g} %"
    yield from at_most("the spacing of the vertical bars", mesh.spacing_mm, limits.vertical_spacing_mm)


def horizontal_violations(wall: Detailing, mesh: Mesh, vertical: Mesh) -> Iterator[str]:
    limits, ratio = wall.limits(mesh), mesh.area / wall.t
    if ratio < (needed := max(limits.horizontal, limits.horizontal_share * vertical.area / wall.t)) - 1e-9:
        yield f"the horizontal steel is {100 * ratio:.3g} %, below the minimum of {100 * needed:.3g} %"
    yield from at_most("the spacing of the horizontal bars", mesh.spacing_mm, limits.horizontal_spacing_mm)


@lru_cache(maxsize=1024)
def vertical_meshes(wall: Detailing) -> list[Mesh]:
    fitting = [m for m in MESHES if _LEAST_VERTICAL_MM <= m.bar_mm <= _largest(wall.t) and m.area <= 0.04 * wall.t]
    return [mesh for mesh in fitting if not any(vertical_violations(wall, mesh))] or fitting[-1:] or [MESHES[-1]]


@lru_cache(maxsize=1024)
def horizontal_meshes(wall: Detailing, vertical: Mesh) -> list[Mesh]:
    fitting = [mesh for mesh in MESHES if mesh.bar_mm <= min(_largest(wall.t), 20)]
    return [mesh for mesh in fitting if not any(horizontal_violations(wall, mesh, vertical))] or fitting[-1:]


def _options(storey: WallStorey, given: Given) -> tuple[Sequence[Mesh], Sequence[Group]]:
    meshes = [given.vertical_bars] if given.vertical_bars else vertical_meshes(detailing(storey))
    return meshes, [given.end_bars] if given.end_bars else [one for one in GROUPS if one.bar_mm <= _largest(storey.t)]


def _links(storey: WallStorey, given: Given) -> Sequence[Mesh]:
    return [given.shear_links] if given.shear_links else [NO_LINKS, *SHEAR_LINKS * (storey.t > _THINNEST_WITH_LINKS)]


def heaviest_bars(storey: WallStorey) -> Bars:
    meshes, groups = _options(storey, Given())
    return Bars(
        meshes[-1], horizontal_meshes(detailing(storey), meshes[-1])[-1], groups[-1], _links(storey, Given())[-1]
    )


def pier_bars(storey: WallStorey, given: Given) -> Bars:
    """The mesh that bending across the wall needs, then the end bars, and then what shear adds. Links come last."""
    (meshes, groups), links = _options(storey, given), _links(storey, given)

    def level(vertical: Mesh) -> list[Mesh]:
        return [given.horizontal_bars] if given.horizontal_bars else horizontal_meshes(detailing(storey), vertical)

    def axial(mesh: Mesh, ends: Group) -> float:
        return demand(piers.axial(storey, Bars(mesh, mesh, ends)))

    def shear(bars: Bars) -> float:
        return max(demand(check(storey, bars)) for check in (webs.shear, webs.spanning, webs.sideways))

    def both_ways(mesh: Mesh, ends: Group) -> Bars:
        return Bars(
            mesh, next((one for one in level(mesh) if one.area >= 2 * mesh.area), level(mesh)[-1]), ends, links[-1]
        )

    mesh, ends = meshes[0], groups[0]
    if axial(mesh, ends) > 1 and axial(meshes[-1], groups[-1]) > 1:
        meshes, groups = meshes[-1:], groups[-1:]
        mesh, ends = meshes[0], groups[0]
    elif axial(mesh, ends) > 1:
        meshes = _from_least(meshes, lambda one: axial(one, groups[-1]))
        mesh = meshes[0]
        ends = _from_least(groups, lambda one: axial(mesh, one))[0]
    if shear(bars := Bars(mesh, level(mesh)[0], ends, links[0])) <= 1:
        return bars
    mesh = _from_least(meshes, lambda one: shear(both_ways(one, ends)))[0]
    if shear(both_ways(mesh, ends)) > 1:
        mesh = _from_least(meshes, lambda one: shear(Bars(one, level(one)[-1], ends, links[-1])))[0]
    ends = _from_least([one for one in groups if one.area >= ends.area], lambda one: axial(mesh, one))[0]
    horizontal = _from_least(level(mesh), lambda one: shear(Bars(mesh, one, ends, links[-1])))[0]
    options = [Bars(mesh, horizontal, ends, one) for one in links]
    return next((bars for bars in options if demand(webs.across(storey, bars)) <= 1), options[-1])


def lintel_bars(storey: WallStorey, given: Given) -> tuple[Group, Mesh]:
    fitting = [one for one in GROUPS if one.bar_mm <= _largest(storey.t) and lintels.fits(storey, one)]
    groups = [given.lintel_bars] if given.lintel_bars else fitting or [GROUPS[0]]
    bars = _from_least(groups, lambda one: demand(lintels.bending(storey, one)))[0]
    allowed = [one for one in LINKS if lintels.enough_links(storey, one)] or [LINKS[-1]]
    links = [given.lintel_links] if given.lintel_links else allowed
    return bars, _from_least(links, lambda one: demand(lintels.shear(storey, bars, one)))[0]


def _largest(t: float) -> float:
    return max(t / 8, 12.0)


def _from_least(options: Sequence[T], ratio: Callable[[T], float]) -> Sequence[T]:
    """The first that is enough and those after it; or the last alone."""
    index = least(lambda i: ratio(options[i]), 0, len(options) - 1) if options[1:] else 0
    return options[-1 if index is None else index :]

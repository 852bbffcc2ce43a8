"""The analysis of one floor: as a plate, or with its load shared out by tributary areas."""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np
from scipy.spatial import QhullError
from shapely.errors import GEOSException

from loadpath.checks.analysis.gravity_cases import ARRANGEMENTS, LIGHT, LIVE
from loadpath.checks.analysis.plate.diagrams import beam_forces
from loadpath.checks.analysis.plate.influence import relief
from loadpath.checks.analysis.plate.layout import Bearing, Layout, LoadsFromAbove, Response
from loadpath.checks.analysis.plate.loading import Loading
from loadpath.checks.analysis.plate.network import build_network, usual_size
from loadpath.checks.analysis.plate.system import Solution, System
from loadpath.checks.analysis.plate.turning import Turned
from loadpath.checks.errors import OutsideMethod
from loadpath.geometry.arrays import Array
from loadpath.geometry.meshes.meshing import NoMesh

_KEPT = 6  # analyses; each connections its factorised matrix


class _Analysis:
    """One layout in its own frame, solved for its own loads and ready for those from above."""

    def __init__(self, layout: Layout, with_plate: bool) -> None:
        self._layout = layout
        try:
            self._network = build_network(layout, with_plate)
            self._system = System(layout, self._network)
            self._loading = Loading(layout, self._network)
            self._loads = self._loading.own()
        except NoMesh as error:
            raise OutsideMethod(f"it cannot be meshed: {error}") from error
        except (GEOSException, QhullError) as error:
            raise OutsideMethod("its geometry is degenerate") from error
        except RuntimeError as error:  # how SuperLU says that the matrix is singular
            raise OutsideMethod("it is a mechanism") from error
        self._displacements = self._system.displacements(self._loads)
        self._alone: Response | None = None

    @cached_property
    def _to_own_worst(self) -> Array:
        """What turns each column's reactions to the blocks of bays into those to its own worst arrangements."""
        columns, live = self._network.columns, self._loads[..., [LIVE, LIGHT]]
        if self._loading.by_areas or not len(columns) or not live.any():
            return np.zeros((len(columns), 3, *ARRANGEMENTS.shape))
        reactions = self._system.springs[: len(columns)] @ self._displacements[columns]
        whole = reactions[..., [LIVE, LIGHT]][..., None]
        return whole - relief(self._system, live) - reactions[..., ARRANGEMENTS]

    def response(self, from_above: LoadsFromAbove | None) -> Response:
        if from_above is not None and from_above.any:
            more = self._loading.from_above(from_above)
            moved = self._displacements + self._system.displacements(more)
            return self._response(self._system.solution(self._loads + more, moved))
        self._alone = self._alone or self._response(self._system.solution(self._loads, self._displacements))
        return self._alone

    def _response(self, solution: Solution) -> Response:
        network, system = self._network, self._system
        mesh = network.mesh
        if mesh is not None and not solution.standing[: len(mesh.points)].all():
            raise OutsideMethod("it is a mechanism, or part of it has no support")
        counts = np.cumsum([len(network.columns), *map(len, network.lines)])
        columns, *lines, pins = np.split(solution.reactions, counts)
        columns[..., ARRANGEMENTS] += self._to_own_worst * solution.standing[network.columns, None, None, None]
        at = network.points[system.spring_nodes[counts[-1] :]]
        on_seats = (system.pin_seats == seat for seat in range(len(self._layout.seats)))
        return Response(
            columns,
            tuple(Bearing(pieces, forces[:, 0]) for pieces, forces in zip(network.pieces, lines, strict=True)),
            tuple(Bearing(np.stack([at[on], at[on]], axis=1), pins[on, 0]) for on in on_seats),
            beam_forces(system, solution),
            float(solution.deflection_m),
            solution.diverted,
            0 if mesh is None else len(mesh.triangles),
            network.size,
            0.0 if mesh is None else network.size / usual_size(self._layout),
        )


class Analyser:
    """Analyses floors one after another. A floor like one of the last few is not meshed or factorised again."""

    def __init__(self) -> None:
        self._analysis = lru_cache(_KEPT)(_Analysis)

    @property
    def distinct(self) -> int:
        """How many analyses were really made."""
        return self._analysis.cache_info().misses

    def analyse(self, floor: Turned, from_above: LoadsFromAbove | None = None, with_plate: bool = True) -> Response:
        """Raises `OutsideMethod`, with the reason, where the plate cannot be analysed."""
        analysis = self._analysis(floor.layout, with_plate)
        return floor.back(analysis.response(None if from_above is None else floor.from_above(from_above)))

"""One floor's load shared out by tributary areas, and passed on by its beams."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from scipy.spatial import QhullError
from shapely.errors import GEOSException

from loadpath.checks.analysis.tributary.diagrams import beam_forces
from loadpath.checks.analysis.tributary.layout import Bearing, Layout, LoadsFromAbove, Response
from loadpath.checks.analysis.tributary.loading import at_points, own_loads
from loadpath.checks.analysis.tributary.network import build_network
from loadpath.checks.analysis.tributary.system import System
from loadpath.checks.analysis.tributary.turning import Turned
from loadpath.checks.errors import OutsideMethod

_KEPT = 6  # floors, each with its factorised matrix


class _Analysis:
    """One layout in its own frame, with its own loads, and ready for those from above."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        try:
            self._network = build_network(layout)
            self._system = System(layout, self._network)
            self._loads = own_loads(layout, self._network)
        except (GEOSException, QhullError) as error:
            raise OutsideMethod("its geometry is degenerate") from error
        except RuntimeError as error:  # how SuperLU says that the matrix is singular
            raise OutsideMethod("it is a mechanism") from error

    def response(self, from_above: LoadsFromAbove) -> Response:
        network, system = self._network, self._system
        loads = self._loads + at_points(self._layout, network, from_above.points, from_above.forces)
        solution = system.solution(loads, system.displacements(loads))
        counts = np.cumsum([len(network.columns), *map(len, network.lines)])
        columns, *lines, pins = np.split(solution.reactions, counts)
        at = network.points[system.spring_nodes[counts[-1] :]]
        on_seats = (system.pin_seats == seat for seat in range(len(self._layout.seats)))
        return Response(
            columns,
            tuple(Bearing(pieces, forces[:, 0]) for pieces, forces in zip(network.pieces, lines, strict=True)),
            tuple(Bearing(np.stack([at[on], at[on]], axis=1), pins[on, 0]) for on in on_seats),
            beam_forces(system, solution),
            float(solution.deflection_m),
            solution.diverted,
        )


class Analyser:
    """Analyses floors one after another. A floor like one of the last few is not shared out again."""

    def __init__(self) -> None:
        self._analysis = lru_cache(_KEPT)(_Analysis)

    def analyse(self, floor: Turned, from_above: LoadsFromAbove) -> Response:
        """Raises `OutsideMethod`, with the reason, where the floor cannot be analysed."""
        return floor.back(self._analysis(floor.layout).response(floor.from_above(from_above)))

"""One floor model shared out by tributary areas."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import shapely

from loadpath.checks.analysis.doubts import NO_SUPPORT
from loadpath.checks.analysis.floor_loads import spread_loads, thickenings
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import CASES, SELF, as_cases, service
from loadpath.checks.analysis.load_provenance import LoadProvenance
from loadpath.checks.analysis.properties import floor_beam_of, modulus
from loadpath.checks.analysis.tributary.layout import Layout, LineSupport, LoadsFromAbove, Patch, Response, Seat
from loadpath.checks.analysis.tributary.stations import PIN_SPACING
from loadpath.checks.analysis.tributary.turning import Turned
from loadpath.checks.errors import OutsideMethod
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Wall

if TYPE_CHECKING:
    from loadpath.checks.analysis.tributary.analysis import Analyser

_LARGE_DEFLECTION_M = 0.1  # uncracked and short-term: no real floor comes near it
_STRAY_KN = 2.0  # less than this on parts that cannot stand comes from slivers in the model
_STOREY_OF_WALL = (1.5, 4.0)  # the least and the greatest height of wall that counts in its stiffness
_FIRM_KPA = 2e6  # a beam or footing as a support: about as stiff as a storey of concrete wall


@dataclass(frozen=True, eq=False)
class FloorResult:
    floor_model: FloorModel
    own: Array  # (CASES,): its own weight and load, summed from the geometry
    from_above: Array
    provenance: LoadProvenance
    response: Response | None = None
    refusal: str = ""  # why it has no response, though something holds it up

    @property
    def carried(self) -> Array:
        """The sum of its reactions."""
        if self.response is None:
            return np.zeros(CASES)
        bearings = (*self.response.lines, *self.response.seats)
        return self.response.columns[:, 0].sum(axis=0) + sum(bearing.forces.sum(axis=0) for bearing in bearings)


def analyse_floor(floor_model: FloorModel, given: Given, analyser: Analyser) -> FloorResult:
    layout, provenance = _layout(floor_model, given)
    points = np.concatenate([np.empty((0, 2)), *(points for points, _ in floor_model.from_above)])
    forces = np.concatenate([np.empty((0, CASES)), *(forces for _, forces in floor_model.from_above)])
    own, from_above = _total(layout), forces.sum(axis=0)
    if not (floor_model.connections or floor_model.lines or floor_model.seats):
        return FloorResult(floor_model, own, from_above, provenance)
    try:
        response = analyser.analyse(Turned(layout), LoadsFromAbove(points, forces))
    except OutsideMethod as reason:
        return FloorResult(floor_model, own, from_above, provenance, refusal=str(reason))
    return FloorResult(floor_model, own, from_above, provenance.doubting(*_doubts(floor_model, response)), response)


def _doubts(floor_model: FloorModel, response: Response) -> Iterator[Doubt]:
    slabs = floor_model.floor.slabs if floor_model.floor else ()
    whole: Sequence[Element] = slabs or floor_model.beams
    if abs(stray := float(service(response.diverted))) > _STRAY_KN:
        what = f"{stray:.0f} kN on parts of {floor_model.name} that cannot stand was given to the nearest supports"
        yield NO_SUPPORT.doubt(*whole, what=what)
    if response.deflection_m > _LARGE_DEFLECTION_M:
        what = f"{floor_model.name} deflects {response.deflection_m * 1000:.0f} mm, so a support may be missing"
        yield NO_SUPPORT.doubt(*whole, what=what)


def _layout(floor_model: FloorModel, given: Given) -> tuple[Layout, LoadProvenance]:
    floor, provenance = floor_model.floor, floor_model.provenance
    patches: list[Patch] = []
    if floor is not None:
        shapely.prepare(floor.outline)
        drops = thickenings(floor, [connection.joint for connection in floor_model.connections if connection.joint])
        patches, spread = spread_loads(floor, floor_model.toppings, drops, given)
        patches += floor_model.patches
        provenance = spread | provenance
    in_floor = set(floor.beams) if floor else set()
    layout = Layout(
        floor.outline if floor else None,
        tuple(connection.stack.support_at(connection) for connection in floor_model.connections),
        tuple(
            LineSupport(
                line.axis,
                line.thickness if isinstance(line, Wall) else line.width,
                _line_stiffness(line, floor_model, given),
            )
            for line in floor_model.lines
        ),
        tuple(floor_beam_of(beam, given, floor if beam in in_floor else None) for beam in floor_model.beams),
        tuple(
            Seat(beam, seat.plan, PIN_SPACING * _line_stiffness(seat, floor_model, given))
            for beam, seat in floor_model.seats
        ),
        tuple(floor_model.beam_connections),
        tuple(floor_model.junctions),
        tuple(floor_model.marks),
        tuple(patches),
        tuple(floor_model.point_loads),
    )
    return layout, provenance


def _line_stiffness(support: Element, floor_model: FloorModel, given: Given) -> float:
    """For each metre of length. A wall counts with one storey, as a column does."""
    if not isinstance(support, Wall):
        return _FIRM_KPA
    return (
        modulus(support, given)
        * support.thickness
        / float(np.clip(floor_model.level - support.z_min, *_STOREY_OF_WALL))
    )


def _total(layout: Layout) -> Array:
    loads = [np.multiply(patch.load_kPa, patch.area.area) for patch in layout.patches]
    total = as_cases(np.reshape([*loads, *(point_load.load_kN for point_load in layout.point_loads)], (-1, 4))).sum(
        axis=0
    )
    total[SELF] += sum(beam.weight_kN_m * beam.axis.length for beam in layout.beams)
    return total

"""One floor model analysed: as a plate where that is possible, and by tributary areas beside it or in its place."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import shapely

from loadpath.checks.analysis.doubts import APPROXIMATE_FORCES, COARSE_MESH, NO_SUPPORT
from loadpath.checks.analysis.floor_loads import spread_loads, thickenings
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import CASES, SELF, as_cases, service
from loadpath.checks.analysis.load_provenance import LoadProvenance
from loadpath.checks.analysis.plate.elements import plate_rigidity
from loadpath.checks.analysis.plate.layout import Layout, LineSupport, LoadsFromAbove, Panel, Patch, Response, Seat
from loadpath.checks.analysis.plate.stations import PIN_SPACING
from loadpath.checks.analysis.plate.turning import Turned
from loadpath.checks.analysis.properties import floor_beam_of, modulus
from loadpath.checks.errors import OutsideMethod
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Wall
from loadpath.geometry.index import OFF_ROUND
from loadpath.geometry.structure import Floor

if TYPE_CHECKING:
    from loadpath.checks.analysis.plate.analysis import Analyser

_LARGE_DEFLECTION_M = 0.1  # uncracked and short-term: no real floor comes near it
_STEEP = math.tan(math.radians(10))  # beyond it, the thrust of a sloping member may count
_STRAY_KN = 2.0  # less than this on parts that cannot stand comes from slivers in the model
_STIFFER = 1.001  # slabs that differ by less share one panel
_STOREY_OF_WALL = (1.5, 4.0)  # the least and the greatest height of wall that counts in its stiffness
_COARSEST = 2.0 + OFF_ROUND  # times the usual mesh size
_FIRM_KPA = 2e6  # a beam or footing as a support: about as stiff as a storey of concrete wall


@dataclass(frozen=True, eq=False)
class FloorResult:
    floor_model: FloorModel
    method: str  # "plate", "tributary areas" or "beams"; empty where nothing holds it up
    own: Array  # (CASES,): its own weight and load, summed from the geometry
    from_above: Array
    provenance: LoadProvenance
    response: Response | None = None
    tributary: Response | None = None  # beside a plate analysis
    doubts: tuple[Doubt, ...] = ()  # that its analysis raised
    refusal: str = ""  # why it has no response, though something holds it up

    @property
    def carried(self) -> Array:
        """The sum of its reactions."""
        if self.response is None:
            return np.zeros(CASES)
        bearings = (*self.response.lines, *self.response.seats)
        return self.response.columns[:, 0].sum(axis=0) + sum(bearing.forces.sum(axis=0) for bearing in bearings)


def analyse_floor(floor_model: FloorModel, moments: Array, given: Given, analyser: Analyser) -> FloorResult:
    """`moments` are those that columns standing off their axes put on each connection."""
    layout, provenance = _layout(floor_model, given)
    points = np.concatenate([np.empty((0, 2)), *(points for points, _ in floor_model.from_above)])
    forces = np.concatenate([np.empty((0, 3, CASES)), *(forces for _, forces in floor_model.from_above)])
    own, from_above = _total(layout), forces[:, 0].sum(axis=0)
    if not (floor_model.connections or floor_model.lines or floor_model.seats):
        return FloorResult(floor_model, "", own, from_above, provenance)

    turned, above = Turned(layout), LoadsFromAbove(points, forces, moments)
    try:
        shared = analyser.analyse(turned, above, with_plate=False)
    except OutsideMethod as reason:
        return FloorResult(floor_model, "", own, from_above, provenance, refusal=str(reason))
    response, method = shared, "beams" if floor_model.floor is None else "tributary areas"
    doubts = []
    if floor_model.floor is not None:
        try:
            _refuse_if_no_plate(floor_model.floor, given)
            response, method = analyser.analyse(turned, above), "plate"
        except OutsideMethod as reason:
            what = f"a floor's load is shared by tributary areas, with no slab moments, because {reason}"
            doubts.append(APPROXIMATE_FORCES.doubt(*floor_model.floor.slabs, what=what))
    doubts += _doubts(floor_model, response)
    beside = shared if method == "plate" else None
    return FloorResult(
        floor_model, method, own, from_above, provenance.doubting(*doubts), response, beside, tuple(doubts)
    )


def _refuse_if_no_plate(floor: Floor, given: Given) -> None:
    if not given.plate:
        raise OutsideMethod('the project file says method = "tributary"')
    for slab in floor.slabs:
        if slab.material.precast or not slab.material.may_be_concrete:
            raise OutsideMethod(f"a slab is {'precast' if slab.material.precast else 'not concrete'}")


def _doubts(floor_model: FloorModel, response: Response) -> Iterator[Doubt]:
    slabs = floor_model.floor.slabs if floor_model.floor else ()
    whole: Sequence[Element] = slabs or floor_model.beams
    if abs(stray := float(service(response.diverted))) > _STRAY_KN:
        what = f"{stray:.0f} kN on parts of {floor_model.name} that cannot stand was given to the nearest supports"
        yield NO_SUPPORT.doubt(*whole, what=what)
    if response.deflection_m > _LARGE_DEFLECTION_M:
        what = f"{floor_model.name} deflects {response.deflection_m * 1000:.0f} mm, so a support may be missing"
        yield NO_SUPPORT.doubt(*whole, what=what)
    if response.coarseness > _COARSEST:
        yield COARSE_MESH.doubt(*whole, mesh_m=response.mesh_m)
    if jointed := [beam for beam in floor_model.beams if beam.material.precast or not beam.material.may_be_concrete]:
        yield APPROXIMATE_FORCES.doubt(*jointed, what="a precast, steel or timber beam is taken as continuous")
    sloping: list[Element] = [slab for slab in slabs if math.hypot(*slab.slope) > _STEEP]
    sloping += [
        b for b in floor_model.beams if b.end_tops and abs(b.end_tops[1] - b.end_tops[0]) / b.axis.length > _STEEP
    ]
    if sloping:
        yield APPROXIMATE_FORCES.doubt(*sloping, what="a sloping slab or beam is analysed in plan, with no thrust")


def _layout(floor_model: FloorModel, given: Given) -> tuple[Layout, LoadProvenance]:
    floor, provenance = floor_model.floor, floor_model.provenance
    patches: list[Patch] = []
    panels = []
    if floor is not None:
        shapely.prepare(floor.outline)
        drops = thickenings(floor, [connection.joint for connection in floor_model.connections if connection.joint])
        patches, spread = spread_loads(floor, floor_model.toppings, drops, given)
        patches += floor_model.patches
        provenance = spread | provenance
        rigidities = [plate_rigidity(modulus(slab, given), slab.thickness) for slab in floor.slabs]
        panels = [Panel(floor.outline, min(rigidities))]
        panels += [
            Panel(s.plan, r) for s, r in zip(floor.slabs, rigidities, strict=True) if r > _STIFFER * min(rigidities)
        ]
        for area, depth, _ in drops:
            slab = min(floor.slabs, key=lambda s: (round(s.plan.distance(area), 3), s.thickness))
            panels.append(Panel(area, plate_rigidity(modulus(slab, given), slab.thickness + depth)))
    in_floor = set(floor.beams) if floor else set()
    layout = Layout(
        floor.outline if floor else None,
        tuple(panels),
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
        given.mesh_m,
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

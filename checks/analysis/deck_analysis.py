"""One deck analysed: as a plate where that is possible, and by tributary areas beside it or in its place."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import shapely

from loadpath.checks.analysis.decks import Deck
from loadpath.checks.analysis.doubts import APPROXIMATE_FORCES, COARSE_MESH, NO_SUPPORT
from loadpath.checks.analysis.floor_loads import spread_loads, thickenings
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import CASES, SELF, as_cases, service
from loadpath.checks.analysis.load_provenance import Trail
from loadpath.checks.analysis.plate.elements import plate_rigidity
from loadpath.checks.analysis.plate.layout import Imposed, Layout, Line, Panel, Patch, Response, Seat
from loadpath.checks.analysis.plate.turning import Turned
from loadpath.checks.analysis.properties import modulus, rib_of
from loadpath.checks.errors import OutsideMethod
from loadpath.geometry.arrays import Array
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Finish, Wall
from loadpath.geometry.structure import Floor

if TYPE_CHECKING:
    from loadpath.checks.analysis.plate.analysis import Analyser

_LARGE_DEFLECTION_M = 0.1  # uncracked and short-term: no real floor comes near it
_STEEP = math.tan(math.radians(10))
_STRAY_KN = 2.0
_COARSEST = 2.013  # times the usual mesh size
_FIRM_KPA = 2e6  # a beam or footing as a support: about as stiff as a storey of concrete wall


@dataclass(frozen=True, eq=False)
class DeckResult:
    deck: Deck
    method: str  # "plate", "tributary areas" or "beams"; empty where nothing holds it up
    own: Array  # (CASES,): its own weight and load, summed from the geometry
    from_above: Array
    trail: Trail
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
        return self.response.posts[:, 0].sum(axis=0) + sum(bearing.forces.sum(axis=0) for bearing in bearings)


def analyse_deck(
    deck: Deck, moments: Array, finishes: Sequence[Finish], given: Given, analyser: Analyser
) -> DeckResult:
    """`moments` are those that columns standing off their axes put on each hold."""
    layout, trail = _layout(deck, finishes, given)
    points = np.concatenate([np.empty((0, 2)), *(points for points, _ in deck.from_above)])
    forces = np.concatenate([np.empty((0, 3, CASES)), *(forces for _, forces in deck.from_above)])
    own, from_above = _total(layout), forces[:, 0].sum(axis=0)
    if not (deck.holds or deck.lines or deck.seats):
        return DeckResult(deck, "", own, from_above, trail)

    turned, imposed = Turned(layout), Imposed(points, forces, moments)
    try:
        shared = analyser.analyse(turned, imposed, with_plate=False)
    except OutsideMethod as reason:
        return DeckResult(deck, "", own, from_above, trail, refusal=str(reason))
    response, method = shared, "beams" if deck.floor is None else "tributary areas"
    doubts = []
    if deck.floor is not None:
        try:
            _refuse_if_no_plate(deck.floor, given)
            response, method = analyser.analyse(turned, imposed), "plate"
        except OutsideMethod as reason:
            what = f"a floor's load is shared by tributary areas, with no slab moments, because {reason}"
            doubts.append(APPROXIMATE_FORCES.doubt(*deck.floor.slabs, what=what))
    doubts += _doubts(deck, response)
    beside = shared if method == "plate" else None
    return DeckResult(deck, method, own, from_above, trail.doubting(*doubts), response, beside, tuple(doubts))


def _refuse_if_no_plate(floor: Floor, given: Given) -> None:
    if not given.plate:
        raise OutsideMethod('the project file says method = "tributary"')
    for slab in floor.slabs:
        if slab.material.precast or not slab.material.may_be_concrete:
            raise OutsideMethod(f"a slab is {'precast' if slab.material.precast else 'not concrete'}")


def _doubts(deck: Deck, response: Response) -> Iterator[Doubt]:
    slabs = deck.floor.slabs if deck.floor else ()
    whole: Sequence[Element] = slabs or deck.beams
    if abs(stray := float(service(response.diverted))) > _STRAY_KN:
        what = f"{stray:.0f} kN on parts of {deck.name} that cannot stand was given to the nearest supports"
        yield NO_SUPPORT.doubt(*whole, what=what)
    if response.deflection_m > _LARGE_DEFLECTION_M:
        what = f"{deck.name} deflects {response.deflection_m * 1000:.0f} mm, so a support may be missing"
        yield NO_SUPPORT.doubt(*whole, what=what)
    if response.coarseness > _COARSEST:
        yield COARSE_MESH.doubt(*whole, mesh_m=response.mesh_m)
    if jointed := [beam for beam in deck.beams if beam.material.precast or not beam.material.may_be_concrete]:
        yield APPROXIMATE_FORCES.doubt(*jointed, what="a precast, steel or timber beam is taken as continuous")
    sloping: list[Element] = [slab for slab in slabs if math.hypot(*slab.slope) > _STEEP]
    sloping += [b for b in deck.beams if b.end_tops and abs(b.end_tops[1] - b.end_tops[0]) / b.axis.length > _STEEP]
    if sloping:
        yield APPROXIMATE_FORCES.doubt(*sloping, what="a sloping slab or beam is analysed in plan, with no thrust")


def _layout(deck: Deck, finishes: Sequence[Finish], given: Given) -> tuple[Layout, Trail]:
    floor, trail = deck.floor, deck.trail
    patches: list[Patch] = []
    panels = []
    if floor is not None:
        shapely.prepare(floor.outline)
        drops = thickenings(floor, [hold.joint for hold in deck.holds if hold.joint])
        patches, spread = spread_loads(floor, deck.toppings, drops, finishes, given)
        trail = spread | trail
        rigidities = [plate_rigidity(modulus(slab, given), slab.thickness) for slab in floor.slabs]
        panels = [Panel(floor.outline, min(rigidities))]
        panels += [
            Panel(s.plan, r) for s, r in zip(floor.slabs, rigidities, strict=True) if r > 1.001 * min(rigidities)
        ]
        for area, depth, _ in drops:
            slab = min(floor.slabs, key=lambda s: (round(s.plan.distance(area), 3), s.thickness))
            panels.append(Panel(area, plate_rigidity(modulus(slab, given), slab.thickness + depth)))
    in_floor = set(floor.beams) if floor else set()
    layout = Layout(
        floor.outline if floor else None,
        tuple(panels),
        tuple(hold.stack.post(hold) for hold in deck.holds),
        tuple(
            Line(
                line.axis, line.thickness if isinstance(line, Wall) else line.width, _line_stiffness(line, deck, given)
            )
            for line in deck.lines
        ),
        tuple(rib_of(beam, given, floor if beam in in_floor else None) for beam in deck.beams),
        tuple(Seat(beam, seat.plan, 0.7 * _line_stiffness(seat, deck, given)) for beam, seat in deck.seats),
        tuple(deck.beam_holds),
        tuple(deck.meetings),
        tuple(deck.marks),
        tuple(patches),
        tuple(deck.spots),
        given.mesh_m,
    )
    return layout, trail


def _line_stiffness(support: Element, deck: Deck, given: Given) -> float:
    """For each metre of length. A wall counts with one storey, as a column does."""
    if not isinstance(support, Wall):
        return _FIRM_KPA
    return modulus(support, given) * support.thickness / float(np.clip(deck.level - support.z_min, 1.5, 4.0))


def _total(layout: Layout) -> Array:
    loads = [np.multiply(patch.load_kPa, patch.area.area) for patch in layout.patches]
    total = as_cases(np.reshape([*loads, *(spot.load_kN for spot in layout.spots)], (-1, 4))).sum(axis=0)
    total[SELF] += sum(rib.weight_kN_m * rib.axis.length for rib in layout.ribs)
    return total

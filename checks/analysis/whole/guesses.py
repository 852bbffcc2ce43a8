"""The guesses and gaps of the model as doubts, each with the load that it bears on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.building.proving import unbelievable_sag
from loadpath.checks.analysis.building.uplift import holding_down
from loadpath.checks.analysis.doubts import (
    CARRIES_NO_FLOOR,
    HUNG_WALLS,
    IDEALISATION,
    MISSING_FORCES,
    NO_SUPPORT,
    UNBELIEVABLE_FORCES,
)
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.analysis.gravity_cases import CASES, LIGHT, service
from loadpath.checks.analysis.ledger import BASE, LOST, Break, Ledger, in_kN, lost
from loadpath.checks.analysis.load_provenance import NO_PROVENANCE, LoadProvenance, PointLoads
from loadpath.checks.analysis.paths import NEAR_BASE, against_the_model, assumed_to_bear, unclassed_doubt
from loadpath.checks.analysis.stacks import Stack
from loadpath.checks.analysis.unweighed import NOMINAL_KPA, loads_under, nominal_loads
from loadpath.checks.analysis.whole.light_parts import sagging_groups
from loadpath.checks.analysis.whole.loads import Loads
from loadpath.checks.analysis.whole.reach import COUNTS, Sources
from loadpath.checks.analysis.whole.unloaded import Unloaded
from loadpath.checks.analysis.whole.unread import add_unread, over_stack
from loadpath.checks.doubts import OUTSIDE_METHOD
from loadpath.checks.results import Input
from loadpath.checks.settings import Settings
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.assembly.doubts import INCLINED_JOINT
from loadpath.geometry.assembly.roles.walls import may_bear
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Element, Slab, Wall
from loadpath.geometry.index import GAP, OFF_ROUND, REACH
from loadpath.geometry.model import Unweighed
from loadpath.geometry.shapes import points_at

_HALF_A_BAY = 3.0 + OFF_ROUND  # a doubt about a support bears on the load this near it
_BRACKET = 1.0 + OFF_ROUND
_BAY_KN, _WALL_KN_M = 360.0, 30.0  # nominal: what a floor that is not modelled might bring
_LONGEST_STUB = 1.5 + OFF_ROUND  # a column that rises further above its load must be there to carry something
_TALLEST_PARAPET = 2.0 + OFF_ROUND  # and so must a bearing wall that is taller
_STRAY_KN = 2.0  # less than this on parts that cannot stand comes from slivers in the model
_SPOILS = 0.1  # where less of a force than this is unbelievable, the force is only in doubt
_FAR_PAST = 2.0  # times the limit on a believable deflection
_HOLDS_DOWN = "masonry would have to hold a slab or beam down; model only the length that it bears on"
_ARCHES = "masonry that braces the building relieves the beam or slab under it, as a deep beam would"
_GUESSES = {
    "gap": "a gap of {size_mm:.0f} mm between two elements is taken as a joint that carries force",
    "pin": "an end that would be pinned is taken as fixed, since the frame cannot stand otherwise",
    "span": "a precast floor is taken to span the shorter way between its supports",
    "bracing": "a wall of masonry or timber is taken to brace the building, since nothing else does",
}


class Guesses:
    """Gives the doubts to `sources`, save those that only go straight down: `down_stacks` and `on_footings`."""

    def __init__(
        self, model: BuildingModel, ledger: Ledger, loads: Loads, sources: Sources, settings: Settings
    ) -> None:
        members = ledger.paths.structure.model.elements
        self._vouched = {e for e in members if settings.inputs_of(e).get("role") == "structural"}
        self._model, self._ledger, self._loads, self._sources = model, ledger, loads, sources
        self._paths = ledger.paths
        self.unloaded = Unloaded(model, self._paths, loads.given_on)
        self.down_stacks: dict[Stack, list[tuple[float, Doubt]]] = {}  # each with the level that it starts at
        self.on_footings: dict[Element, list[Doubt]] = {}  # by the wall that stands there
        self.of_sway: list[Doubt] = []  # they bear on every force under lateral load

    def gather(self, gravity: Solution) -> None:
        """`gravity` has a case for each kind of load."""
        self._of_elements()
        self._of_flaws()
        self._left_out()
        add_unread(self._paths, self._loads, self._sources)
        self._open_bays()
        for wall, tension in holding_down(self._model, gravity):
            pulls = OUTSIDE_METHOD.doubt(wall, group="uplift", check="uplift", cause=_HOLDS_DOWN)
            self._sources.nominal(LoadProvenance(doubts=(pulls,)), tension)
        self._held(gravity)
        self._sagging(gravity.displacements.sum(axis=0))
        for stack in self._paths.stacks:
            self._of_stack(stack)
        nominal, self._ledger.unweighed, doubt = nominal_loads(self._paths, self._ledger.given)
        if doubt:
            self._nominal(doubt, nominal)

    def _around(self, doubt: Doubt, within: float) -> None:
        self._sources.around(LoadProvenance(doubts=(doubt,)), doubt, within)

    def _nominal(self, doubt: Doubt, loads: Sequence[PointLoads]) -> None:
        self._sources.nominal(LoadProvenance(doubts=(doubt,)), self._loads.nominal(loads))

    def _of_elements(self) -> None:
        model = self._model
        self._of_bearing_walls()
        for element in self._paths.structure.model.elements:
            if isinstance(element, Wall) and element in model.resting:
                self._of_partition(element)
            elif isinstance(element, Slab | Beam | Wall) and element in self._paths.member_of:
                for doubt in (*element.doubts, *(element.height_doubts if isinstance(element, Slab) else ())):
                    self._around(doubt, REACH if isinstance(element, Slab) else _HALF_A_BAY)
            if isinstance(element, Wall) and element in model.parts:
                for doubt in (*element.height_doubts, *self._idle(element)):
                    count = max(2, int(element.axis.length))
                    points = points_at(element.axis, (np.arange(count) + 0.5) * element.axis.length / count)
                    each = _WALL_KN_M * element.axis.length / count
                    self._nominal(doubt, [PointLoads(element, points, element.z_max, each, 0.0, NO_PROVENANCE)])

    def _of_bearing_walls(self) -> None:
        """Any wall that holds a floor or beam in the model, even one that these only abut."""
        given = self._ledger.given
        walls = [wall for wall in self._paths.walls if not (given.walls[wall].load_bearing or wall.load_bearing)]
        holding = [wall for wall in walls if any(isinstance(e, Slab | Beam) for e in self._carried_by(wall))]
        guesses: list[Input] = []
        if unclassed := [wall for wall in holding if wall.load_bearing is None]:
            guesses += assumed_to_bear(unclassed_doubt(unclassed, bearing=True), "does not class").inputs
        if any(wall.load_bearing is False for wall in holding):
            guesses += against_the_model([wall for wall in walls if self._paths.walls[wall].bearing], given).inputs
        for guess in guesses:
            if guess.doubt:
                self._sources.around(LoadProvenance((guess,)), guess.doubt, _HALF_A_BAY)
                self.of_sway.append(guess.doubt)

    def _carried_by(self, wall: Wall) -> list[Element]:
        touching = (e for contact in self._model.contacts_of(wall) for e in (contact.host, contact.other))
        lowest = dict.fromkeys(("slab", "beam"), wall.z_min + GAP)
        return [e for e in touching if e is not wall and e.z_min > lowest.get(e.kind, wall.z_max - _BRACKET)]

    def _of_partition(self, wall: Wall) -> None:
        doubts, rests = [*wall.doubts, *wall.height_doubts], self._model.resting[wall]
        said = self._ledger.given.walls[wall].load_bearing
        unclassed = said is None and wall.load_bearing is None and may_bear(wall) and self._paths.floors_over[wall]
        guess = [unclassed_doubt([wall], bearing=False)] if unclassed else []
        self.on_footings[wall] = [*doubts, *guess]
        for rest in rests:
            if rest.carrier is not None and (own := [*doubts, *(guess if isinstance(rest.carrier, Beam) else ())]):
                nodes, _ = self._model.nodal(rest.carrier, rest.points, np.zeros(3))
                self._sources.on_nodes(LoadProvenance(doubts=tuple(own)), nodes)

    def _idle(self, wall: Wall) -> Iterator[Doubt]:
        said = self._ledger.given.walls[wall].load_bearing
        tall = (wall.load_bearing if said is None else said) and wall.height > _TALLEST_PARAPET
        if tall and wall not in self._loads.given_on and not self._carried_by(wall):
            yield self.unloaded.of_idle(wall)

    def _of_flaws(self) -> None:
        for flaw in self._model.flaws:
            if flaw.kind == "hung":
                (wall,) = flaw.elements
                nodes = self._sources.near(wall.plan, wall.z_min, wall.z_max, 1.5 * _BRACKET)
                self._sources.on_nodes(LoadProvenance(doubts=(HUNG_WALLS.doubt(wall),)), nodes)
            elif flaw.kind == "arching":
                doubt = OUTSIDE_METHOD.doubt(*flaw.elements, group="arching", check="arching", cause=_ARCHES)
                self._around(doubt, REACH)
            elif flaw.kind in _GUESSES:
                about = flaw.elements[:1] if flaw.kind == "gap" else flaw.elements
                doubt = IDEALISATION.doubt(*about, what=_GUESSES[flaw.kind].format(size_mm=1000 * flaw.size_m))
                if flaw.kind == "bracing":
                    self.of_sway.append(doubt)
                else:
                    self._around(doubt, REACH if flaw.kind == "span" else _HALF_A_BAY)

    def _left_out(self) -> None:
        """Each loose part is named, and its load is tried on whatever might carry it."""
        left, paths = dict(self._loads.left_out), self._paths
        groups = [flaw.elements for flaw in self._model.flaws if flaw.kind == "loose"]
        groups = [group for group in groups if group[0] not in self._loads.moved]
        grouped = {element for group in groups for element in group}
        groups += [(element,) for element in left if element not in grouped]
        lowest_floor = min((one.level for one in paths.floor_models if one.floor), default=np.inf)
        for group in groups:
            total = np.sum([np.zeros(CASES), *(left[element] for element in group if element in left)], axis=0)
            elements = sorted(group, key=lambda e: (not isinstance(e, Slab), -round(e.plan.area, 3)))
            low, high = min(e.z_min for e in group), max(e.z_max for e in group)
            at_base = low < min(paths.lowest_foot + GAP, lowest_floor - NEAR_BASE) and not isinstance(elements[0], Slab)
            if at_base and self._loads.given_on.isdisjoint(group):
                self._ledger.ends[BASE] += total
                continue
            self._ledger.ends[LOST] += total
            name = f"the floor at {elements[0].top:.2f} m" if isinstance(elements[0], Slab) else f"a {elements[0].kind}"
            doubt = lost(elements, name, total)
            if service(total) > _STRAY_KN or not self._loads.given_on.isdisjoint(group):
                self._ledger.breaks.append(Break(tuple(elements), doubt))
            part = Unweighed(name, shapely.union_all([element.plan for element in group]), low, high)
            self._nominal(doubt, loads_under(part, paths, float(service(total)), grouped))

    def _open_bays(self) -> None:
        """A slab may be missing there, unless the project loads the beams."""
        loaded = {element for load in self._ledger.given.added for element in load.on} & self._loads.given_on
        for beams, area in self.unloaded.open_bays():
            if loaded.isdisjoint(beams):
                each = NOMINAL_KPA * area / (2 * len(beams))
                thirds = (points_at(beam.axis, beam.axis.length * np.array([1, 2]) / 3) for beam in beams)
                loads = [
                    PointLoads(b, at, b.z_max, each, 0.0, NO_PROVENANCE) for b, at in zip(beams, thirds, strict=True)
                ]
                self._nominal(CARRIES_NO_FLOOR.doubt(*beams, kind="beam"), loads)

    def _held(self, gravity: Solution) -> None:
        """A mechanism that carries no load, such as a bar that can spin, is held without a word."""
        held, points = gravity.held.sum(axis=0), self._model.mesh.points
        self._ledger.ends[LOST][: LIGHT + 1] += gravity.held[..., 2].sum(axis=1)
        if not len(nodes := np.flatnonzero(np.abs(held).max(axis=1) > _STRAY_KN)):
            return
        force = np.zeros(CASES)
        force[0] = np.abs(held[nodes, :3]).sum()
        owners = self._model.elements_at(nodes)
        moving = np.unique(np.concatenate([nodes, *(self._model.nodes_of(owner) for owner in owners)]))
        doubt = self._not_believed(moving, f"it is a mechanism, and stands only if {in_kN(force)} and moments hold it")
        for node in nodes[held[nodes, 2] > _STRAY_KN]:
            part = Unweighed("", shapely.Point(points[node, :2]).buffer(_BRACKET), points[node, 2], points[node, 2])
            self._nominal(doubt, loads_under(part, self._paths, held[node, 2], owners))

    def _sagging(self, moved: Array) -> None:
        """Just past the limit it may be merely too weak, and fails once that is confirmed."""
        groups = sagging_groups(self._model, moved)
        far = unbelievable_sag(self._model, moved, _FAR_PAST) if groups else ()
        for elements, nodes, light in groups:
            what = f"the structure deflects {np.linalg.norm(moved[nodes, :3], axis=1).max() * 1000:.0f} mm"
            if light and any(element in self._loads.moved for element in elements):
                # Its forces may be far too great. They can show that concrete is strong enough, but not too weak.
                if not self._vouched.issuperset(elements):
                    self._spoil(replace(UNBELIEVABLE_FORCES.doubt(*elements, what=what), above=1.0), nodes)
                what += " where it is not of concrete, so what is beside that part takes its load as well"
            elif np.isin(nodes, far).any():
                self._not_believed(nodes, f"{what}, so a support may be missing")
                continue
            else:
                what += ", and is taken to have no other support"
            self._sources.on_nodes(LoadProvenance(doubts=(IDEALISATION.doubt(*elements, what=what),)), nodes)

    def _not_believed(self, nodes: Indices, what: str) -> Doubt:
        """No verdict where the load on these nodes makes much of a force, and a doubt where it counts at all."""
        elements = self._model.elements_at(nodes)
        elements = tuple(element for element in elements if isinstance(element, Slab | Beam)) or elements
        doubt = NO_SUPPORT.doubt(*elements, what=what)
        self._sources.on_nodes(LoadProvenance(doubts=(doubt,)), nodes)
        vouched = [e for e in elements if e in self._vouched]
        for element in vouched:  # the project says that it is built so, and then it may fail
            nodes = np.setdiff1d(nodes, self._model.nodes_of(element))
        if others := [element for element in elements if element not in vouched]:
            self._spoil(UNBELIEVABLE_FORCES.doubt(*others, what=what), nodes)
        if elements:
            self._ledger.breaks.append(Break(elements, doubt))
        return doubt

    def _spoil(self, doubt: Doubt, nodes: Indices) -> None:
        load = np.zeros(self._loads.nodal.shape[1:])
        load[nodes] = self._loads.nodal[:, nodes].sum(axis=0)
        self._sources.nominal(LoadProvenance(doubts=(doubt,)), load * COUNTS / _SPOILS)

    def _of_stack(self, stack: Stack) -> None:
        model, foot, head = self._model, stack.columns[0], stack.columns[-1]
        doubts = [(column.z_max, doubt) for column in stack.columns for doubt in column.height_doubts]
        at_joints = ((one.z, doubt) for one in stack.connections if one.joint for doubt in one.joint.doubts)
        doubts += [(z, doubt) for z, doubt in at_joints if doubt.topic is not INCLINED_JOINT]  # the model has thrusts
        touching = {e for c in stack.columns for one in model.contacts_of(c) for e in (one.host, one.other)}
        carried = [e for e in touching if e not in stack.columns]
        loaded = [column.z_max for column in stack.columns if column in self._loads.given_on]
        if stack.z_max - max([*(e.z_max for e in carried), *loaded], default=-np.inf) > _LONGEST_STUB:
            what = "nothing was found on top of a column, so its load may be missing"
            doubts.append((stack.z_max, MISSING_FORCES.doubt(head, what=what)))
        self.down_stacks[stack] = [*doubts, *over_stack(stack, self._paths)]
        if isinstance(stack.seat, Slab | Beam | Wall | Column):
            at = shapely.get_coordinates(foot.section.centroid)
            for doubt in dict.fromkeys(doubt for _, doubt in doubts):
                self._nominal(doubt, [PointLoads(stack.seat, at, foot.z_min, _BAY_KN, 0.0, NO_PROVENANCE)])
        if foot in model.parts and foot not in model.supports and not any(e.z_min < foot.z_min + GAP for e in carried):
            doubt = NO_SUPPORT.doubt(foot, what="a column stands on nothing, and hangs from the floor above it")
            self._ledger.breaks.append(Break((foot,), doubt))
            nodes = self._sources.near(foot.plan, foot.z_min - _HALF_A_BAY, stack.z_max, _HALF_A_BAY)
            self._sources.on_nodes(LoadProvenance(doubts=(doubt,)), nodes)

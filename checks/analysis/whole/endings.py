"""Where the load leaves the model, and where it does so by a path that no check follows."""

from __future__ import annotations

import numpy as np
import shapely

from loadpath.checks.analysis.doubts import FOUNDATION_NOT_MODELLED, GROUND_SLAB, NO_SUPPORT, TRANSFER_SLAB
from loadpath.checks.analysis.ledger import BASE, FOOTINGS, GROUND, Break, in_kN
from loadpath.checks.analysis.paths import NEAR_BASE, Paths
from loadpath.checks.analysis.whole.places import Places
from loadpath.checks.ground.rafts import may_be_a_raft
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Column, Element, Footing, Pile, Slab
from loadpath.geometry.index import GAP, Index

_CROSSES = 0.113  # of its plan: a wall with less over a footing only crosses the toe of that
_A_BAY = 6.013  # m, within which a footing or a slab on the ground shows the level of the ground


def account_for_supports(places: Places) -> None:
    """A model of the superstructure alone ends at its base by design. In any other, a foundation is missing there."""
    solved, ledger = places.solved, places.solved.ledger
    paths, structure = ledger.paths, ledger.paths.structure
    founded = any(isinstance(element, Footing | Pile) for element in structure.model.elements)
    lowest_floor = min((one.level for one in paths.floor_models if one.floor), default=np.inf)
    ground_slabs = (slab for floor in structure.floors if floor.on_ground for slab in floor.slabs)
    grounds = Index[Element]([*structure.model.of(Footing), *structure.model.of(Pile), *ground_slabs])
    on_ground: dict[Slab, dict[Element, Array]] = {}
    for element, nodes in solved.model.supports.items():
        force = np.concatenate([one.reactions[:, nodes, 2].sum(axis=1) for one in solved.cutter.solutions])
        total, loaded = solved.by_kind(force), solved.resting_on(force).loaded
        slabs = [seat for seat in structure.seats.get(element.id, ()) if isinstance(seat, Slab)]
        slab = next((slab for slab in slabs if slab not in solved.model.parts), None)
        end = FOOTINGS if isinstance(element, Footing | Pile) else GROUND if slab else BASE
        ledger.ends[end] += total
        if loaded and end == GROUND and slab:
            on_ground.setdefault(slab, {})[element] = total
        elif (
            loaded
            and end == BASE
            and (founded or element.z_min > max(lowest_floor - GAP, paths.lowest_foot + NEAR_BASE))
        ):
            what = f"nothing was found under a {element.kind} to take its {in_kN(total)}"
            topic = FOUNDATION_NOT_MODELLED if _may_be_founded(element, paths, lowest_floor, grounds) else NO_SUPPORT
            ledger.breaks.append(Break((element,), topic.doubt(element, what=what)))
    for under, standing in on_ground.items() if founded or ledger.given.ground else ():
        load = in_kN(np.sum(list(standing.values()), axis=0))
        doubt = may_be_a_raft(under, structure.model, load) or GROUND_SLAB.doubt(under, load=load)
        ledger.breaks.append(Break((under, *standing), doubt))
    for stack in paths.stacks:
        if isinstance(stack.seat, Slab) and stack.seat in paths.member_of and stack.storeys[0] in places.storeys:
            column, force = stack.columns[0], places.storeys[stack.storeys[0]].bottom[0]
            if solved.resting_on(force).loaded:
                doubt = TRANSFER_SLAB.doubt(column, load=in_kN(solved.by_kind(force)))
                ledger.breaks.append(Break((column, stack.seat), doubt))


def _may_be_founded(element: Element, paths: Paths, lowest_floor: float, grounds: Index[Element]) -> bool:
    """Whether its foot is at the ground, and no footing of the model lies under it, which would lack its load."""
    under = [one.plan for one in grounds.near(element.plan, -np.inf, element.z_min + GAP, GAP) if one.kind != "slab"]
    covered = shapely.union_all(under).intersection(element.plan).area / element.plan.area
    if under and (isinstance(element, Column) or covered > _CROSSES):
        return False
    low = element.z_min <= max(lowest_floor - GAP, paths.lowest_foot + NEAR_BASE)
    return low or bool(grounds.near(element.plan, element.z_min - GAP, element.z_min + NEAR_BASE, _A_BAY))

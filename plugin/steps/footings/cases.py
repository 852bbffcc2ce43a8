"""Each footing in its ground and under its loads, as the codes take it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import get_args

import shapely

from loadpath.checks.analysis.forces import FootingLoad, State
from loadpath.checks.analysis.supplied.rows import merged
from loadpath.checks.context import Context
from loadpath.checks.errors import OutsideMethod, Unstable
from loadpath.checks.footings.codes import CODES
from loadpath.checks.footings.footing import LoadedFooting, Options
from loadpath.checks.footings.resultants import acting_together, at_base, local_pressure
from loadpath.checks.footings.weight import Weight, weigh
from loadpath.checks.ground.site import Profile
from loadpath.checks.ground.soil import Ground, Slope
from loadpath.checks.legacy import factors_of, judge, not_checked
from loadpath.checks.provenance import Provenance
from loadpath.checks.results import Input, Result, Subject
from loadpath.checks.verdicts import Verdict
from loadpath.checks.working import Working
from loadpath.geometry.assembly.stacks import stacks
from loadpath.geometry.elements import Element, Footing, Wall
from loadpath.geometry.footprint import Footprint, footprint
from loadpath.geometry.model import Skipped
from loadpath.geometry.sketch import Shape
from loadpath.geometry.structure import Floor, Structure

NOTHING_ON_IT = "nothing stands on this footing in the model: give its loads in the load table"
BASEMENT_FROM_M = 0.5  # a floor this far below the surface is a basement floor
RAFT_FROM_M = 6.0
STOREY_FROM_M = 2.2


@dataclass(frozen=True, eq=False)
class Support:
    """A footing with all its pieces, and the columns and walls that stand on them."""

    footing: Footing
    base: Footprint
    pieces: tuple[Footing, ...]
    carried: tuple[Element, ...]

    def loads(self, context: Context, code: str) -> tuple[FootingLoad, ...]:
        return tuple(load for piece in self.pieces for load in context.forces.on_footing(piece, factors_of(code)))


def supports_of(structure: Structure) -> tuple[list[Support], list[Skipped]]:
    """With the reasons why some elements are no footing of their own."""
    carried: dict[Element, list[Element]] = {}
    for element in structure.model.elements:
        for seat in structure.seats.get(element.id, ()):
            carried.setdefault(seat, []).append(element)
    supports, skipped = [], []
    for stack in stacks(structure.model.of(Footing)):
        footing = stack.footing
        # Whatever stands on the blinding itself must not be lost.
        pieces = (*stack.pieces, *(x for x in stack.blinding if x in carried))
        on = dict.fromkeys(element for piece in pieces for element in carried.get(piece, ()))
        supports.append(Support(footing, footprint(footing.base), pieces, tuple(on)))
        skipped += [Skipped(x.id, f"checked as part of {footing.label}, under it", x.name) for x in stack.pieces[1:]]
        skipped += [Skipped(x.id, f"taken as blinding under {footing.label}", x.name) for x in stack.blinding]
    return supports, skipped


@dataclass(frozen=True, eq=False)
class Placed:
    """A footing in one profile of the ground."""

    footing: Footing
    base: Footprint
    profile: Profile
    slopes: tuple[Slope, ...]
    depth_m: float
    options: Options
    weight: Weight
    inputs: tuple[Input, ...]


@dataclass(frozen=True, eq=False)
class Loaded:
    """The same under the loads of one code."""

    placed: Placed
    code: str
    case: LoadedFooting
    provenance: Provenance
    local_kPa: float = 0.0  # see `local_pressure`

    @cached_property
    def _with_ground(self) -> Provenance:
        placed = self.placed
        soil = (text for working in placed.profile.derived for text in working.warnings)
        doubts = (*self.provenance.doubts, *placed.profile.doubts, *soil)
        return replace(self.provenance, inputs=(*placed.inputs, *self.provenance.inputs), doubts=doubts)

    def result(self, check: str, attempt: Callable[[], Verdict | None], place: str = "") -> Result | None:
        """As `result_of`, with all that the loads and the ground rest on."""
        subject = Subject(self.placed.footing, check, self.code, place=place, at=self.placed.base.centre)
        result = result_of(subject, attempt, self._with_ground)
        if result and result.steps and (derived := [x for x in self.placed.profile.derived if x.steps]):
            unverified = dict.fromkeys([*result.unverified, *(text for x in derived for text in x.unverified)])
            comparisons = (*result.comparisons, *derived) if check == "bearing" else result.comparisons
            return replace(result, unverified=tuple(unverified), comparisons=comparisons)
        return result


def footprint_of(element: Element) -> tuple[Shape, ...]:
    return (Shape(element.base if isinstance(element, Footing) else element.plan, "status"),)


def result_of(subject: Subject, attempt: Callable[[], Verdict | None], provenance: Provenance) -> Result | None:
    """None where the check does not apply. A footing with no equilibrium fails without a number."""
    plan = footprint_of(subject.element)
    try:
        verdict = attempt()
    except Unstable as error:
        verdict = Verdict(None, Working(), "", violations=(str(error),))
    except OutsideMethod as error:
        return not_checked(subject, str(error), plan=plan)
    if verdict is None:
        return None
    provenance.hand_to(verdict.working)
    result = judge(
        subject,
        verdict.utilisation,
        verdict.working,
        clause=verdict.clause,
        combination=verdict.combination,
        inputs=(*verdict.inputs, *provenance.inputs),
        doubts=(*verdict.doubts, *provenance.doubts),
        violations=verdict.violations,
        plan=plan,
        sketches=verdict.sketches,
    )
    return replace(result, comparisons=verdict.comparisons) if verdict.comparisons else result


def place(context: Context, support: Support, profile: Profile, slopes: tuple[Slope, ...] = ()) -> Placed:
    footing, base = support.footing, support.base
    ground = profile.ground
    depth = ground.level_m - footing.z_min
    if depth < -0.005:
        raise OutsideMethod(
            f"its base, at level {footing.z_min:.2f} m, is above the ground at {ground.level_m:.2f} m: "
            "give level_m of [ground] in the model's own levels"
        )
    depth = max(depth, 0.0)
    if depth >= ground.bottom_m - 0.005:
        raise ground.ends_above(
            f"the base of the footing, {depth:.2f} m below the surface at level {ground.level_m:g} m"
        )
    if (known := ground.bottom_m - depth) < min(base.b, RAFT_FROM_M) and not ground.layers[-1].is_rock:
        profile = replace(profile, doubts=(*profile.doubts, f"the soil is known for only {known:.1f} m below the base"))
    inputs = context.settings.inputs_of(footing)
    given = {field.name: value for field in fields(Options) if (value := inputs.get(field.name)) is not None}
    basement, share = _basement(context.structure.floors, support, ground, depth)
    found = [basement] if basement and "basement_depth_m" not in given else []
    dug = float(found[0].value) if found else given.get("basement_depth_m", 0.0)
    if (mean := inputs.get("gamma_mean_kN_m3")) is not None:
        rim = mean * max(depth - share * dug, footing.height)
        weight = Weight(rim * base.area, (0.0, 0.0), rim)
    else:
        stems = [x.plan if footing.plan.covers(x.plan) else x.plan.intersection(footing.plan) for x in support.carried]
        # A basement floor weighs about as much as the soil in its place, so the soil is kept up to its top.
        weight = weigh(footing, base, ground, stems, dug, share)
    options = replace(Options(**given), basement_depth_m=dug or None)
    return Placed(footing, base, profile, slopes, depth, options, weight, (*profile.inputs, *inputs.used, *found))


def _basement(floors: Sequence[Floor], support: Support, ground: Ground, depth_m: float) -> tuple[Input | None, float]:
    """The depth of the basement over a footing, as far as the model tells, and the share of the base that is in it."""
    footing, base = support.footing, support.base
    sunk = (f for f in floors if footing.z_min < f.level <= ground.level_m - BASEMENT_FROM_M)
    floor = next((f for f in sunk if f.outline.intersects(base.outline)), None)
    gap = (floor.level if floor else ground.level_m) - footing.z_max
    # In the dry, soil in a small pit only adds to the pressure. Under water it would be ballast.
    bare = base.b >= RAFT_FROM_M or (ground.water_kPa(depth_m) > 0 and _is_pit(support))
    if bare and gap >= BASEMENT_FROM_M and not (floor and floor.on_ground):
        note = "no soil is taken to lie on a raft or in a pit"
        return Input("basement_depth_m", depth_m - footing.height, "default", note), 1.0
    if floor is None:
        return None, 0.5 if base.shape == "strip" and not bare else 1.0
    share = floor.outline.convex_hull.intersection(base.outline).area / base.area
    if gap >= STOREY_FROM_M and not floor.on_ground:
        note = "a storey is taken to lie under the lowest floor, which is suspended"
        return Input("basement_depth_m", depth_m - footing.height, "default", note), share
    return Input("basement_depth_m", ground.level_m - floor.level, "model", "a floor below the surface"), share


def _is_pit(support: Support) -> bool:
    """Walls stand round much of the base, as in a lift pit, a tank or a tunnel."""
    walls, outline = shapely.union_all([x.plan for x in support.carried if isinstance(x, Wall)]), support.base.outline
    if walls.is_empty or outline.area < 0.7 * outline.convex_hull.area:  # not the strips round a room
        return False
    return bool(walls.convex_hull.difference(walls).intersection(outline).area > 0.25 * outline.area)


def merged_provenance(loads: Sequence[FootingLoad], doubts: Sequence[str] = ()) -> Provenance:
    return (
        merged(*(load.actions.provenance for load in loads), doubts=doubts)
        if loads
        else Provenance(missing=NOTHING_ON_IT)
    )


def load(placed: Placed, code: str, loads: Sequence[FootingLoad]) -> Loaded:
    combinations, doubts = acting_together(loads, get_args(State) if CODES[code].quasi_permanent else ("uls", "sls"))
    provenance = merged_provenance(loads, doubts)
    ground, weight = placed.profile.ground, placed.weight
    water = ground.water_kPa(placed.depth_m) * placed.base.area
    rows = tuple(
        replace(
            row,
            G_kN=weight.G_kN,
            U_kN=water,
            moment_kNm=(row.moment_kNm[0] + weight.moment_kNm[0], row.moment_kNm[1] + weight.moment_kNm[1]),
        )
        for row in at_base(placed.footing, placed.base.centre, loads, combinations)
    )
    case = LoadedFooting(
        base=placed.base,
        ground=ground,
        depth_m=placed.depth_m,
        loads=rows,
        options=placed.options,
        slopes=placed.slopes,
        no_loads=provenance.missing,
    )
    local = 0.0 if placed.options.rigid else local_pressure(placed.footing, placed.base, loads)
    return Loaded(placed, code, case, provenance, local and local + (weight.G_kN - water) / placed.base.area)

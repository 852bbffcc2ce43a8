"""The building built, loaded and solved: at once, storey by storey, in patterns, and under lateral load."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from scipy import sparse

from loadpath.checks.analysis.building.build import build
from loadpath.checks.analysis.building.model import BuildingModel
from loadpath.checks.analysis.building.proving import unbelievable_sag
from loadpath.checks.analysis.combinations import LoadKind
from loadpath.checks.analysis.fem.mesh import State
from loadpath.checks.analysis.fem.solution import Solution
from loadpath.checks.analysis.floor_models import FloorModel
from loadpath.checks.analysis.gaps import unread_doubts
from loadpath.checks.analysis.given import Given
from loadpath.checks.analysis.gravity_cases import LIGHT, LIVE, SELF
from loadpath.checks.analysis.lateral.analysis import lateral_cases
from loadpath.checks.analysis.ledger import Ledger
from loadpath.checks.analysis.load_cases import LoadCase
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.analysis.whole.basis import basis_of
from loadpath.checks.analysis.whole.cuts import Cutter
from loadpath.checks.analysis.whole.endings import account_for_supports
from loadpath.checks.analysis.whole.guesses import Guesses
from loadpath.checks.analysis.whole.lifting import Lifting, ground_forces, least_forces, patches_of, risen
from loadpath.checks.analysis.whole.light_parts import sagging_groups
from loadpath.checks.analysis.whole.loads import Loads
from loadpath.checks.analysis.whole.patterns import PATTERNS, patterns_at
from loadpath.checks.analysis.whole.places import Places
from loadpath.checks.analysis.whole.reach import Sources
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.findings import Progress, no_progress
from loadpath.checks.settings import Confirmations, Settings
from loadpath.geometry.arrays import Array, Indices
from loadpath.geometry.elements import Beam, Column, Footing, Slab
from loadpath.geometry.index import OFF_ROUND

_TASK, _STEPS = "Solving the load cases", 2
_IMBALANCE = 1e-6  # of the load
_STAGES, _TRANSFERS = 5, 2  # the most that are spread evenly, and the most transfer floors that get stages of their own
_WEIGHTLESS_KN = 1e-6  # of the bars of a beam within a column
_HANGS, _LEAST_SAG = 3.0, 0.01  # times the sag in the finished building; m
_ONE_STAGE = 1.5 + OFF_ROUND  # floors whose levels differ by less are built together


def analyse(paths: Paths, given: Given, settings: Settings, progress: Progress = no_progress) -> Places:
    """Raises `OutsideMethod` where the building cannot be modelled or solved."""
    structure, ledger = paths.structure, Ledger(paths, given)
    model = build(structure, basis_of(paths, given, settings), progress)
    progress(_TASK, 0, _STEPS)
    elements = {element.id: element for element in structure.model.whole.elements}
    sources = Sources(model.mesh.points, elements, Confirmations(settings, structure.model).still_open)
    loads = Loads(model, ledger, sources)
    kinds = _solved(model, loads.nodal)
    sagging = sagging_groups(model, kinds.displacements.sum(axis=0))
    if light := [group for group in sagging if group.light]:
        loads.prop(light)
        kinds = _solved(model, loads.nodal)
    guesses = Guesses(model, ledger, loads, sources, settings)
    guesses.gather(kinds)
    progress(_TASK, 1, _STEPS)
    pattern_cases, patterned = _patterns(model, paths, loads.nodal) if given.patterned else ([], loads.nodal[:0])
    provenances, tried = sources.cases(loads.nodal.sum(axis=0))
    at_once = _joined(kinds, _solved(model, np.concatenate([patterned, tried])))
    del patterned, tried
    progress(_TASK, _STEPS, _STEPS)
    cases = [
        LoadCase("self_weight", "self_weight", "sequence", ("",)),
        LoadCase("dead", "dead"),
        *(_live_case(kind, PATTERNS[:1]) for kind in (LIVE, LIGHT)),
        *pattern_cases,
    ]
    of_gravity, of_sources = np.split(np.arange(len(at_once.loads)), [len(cases)])
    solutions = [at_once]
    if given.analysis.staged and (staged := _staged(model, paths, kinds, progress)):
        cases.append(LoadCase("self_weight, staged", "self_weight", "sequence", ("staged",)))
        of_gravity = np.append(of_gravity, len(at_once.loads))
        solutions.append(staged)
    gravity = kinds.combined([[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 1]])
    if lateral := lateral_cases(model, structure, settings, gravity, progress):
        solutions.append(lateral.solution)
        unread = unread_doubts(skipped for skipped in structure.model.skipped if skipped.place is None)
        lateral.rest_on(provenances, at_once.loads[of_sources], gravity, (*guesses.of_sway, *unread))
    cutter = _cutter(model, solutions)
    solved = Solved(model, ledger, cutter, tuple(cases), of_gravity, provenances, of_sources, gravity, lateral)
    places = Places(_without_tension(solved), loads, guesses)
    account_for_supports(places)
    return places


def _cutter(model: BuildingModel, solutions: Sequence[Solution]) -> Cutter:
    upright = np.array([isinstance(owner, Column) for owner in model.bar_owners], bool)
    return Cutter(model.mesh, solutions, upright | (model.bar_weights < _WEIGHTLESS_KN))


def _without_tension(solved: Solved) -> Solved:
    """With cases in which the ground rises, where a combination might pull on it. They follow those of gravity."""
    model, solutions = solved.model, list(solved.cutter.solutions)
    least = {
        base: least_forces(solved.by_case(ground_forces(solutions, nodes)), solved.cases)
        for base, nodes in model.supports.items()
        if isinstance(base, Footing) and len(model.shells_of(base))
    }
    if not len(patches := patches_of(model, least)):
        return solved
    at, own = len(solutions) - bool(solved.lateral), np.arange(len(patches))
    columns = own + sum(len(one.loads) for one in solutions[:at])
    solutions.insert(at, risen(model, patches))
    lifted = replace(
        solved,
        cutter=_cutter(model, solutions),
        gravity_cases=(*solved.gravity_cases, *(LoadCase(f"lift-off {n + 1}", None) for n in own)),
        gravity_columns=np.append(solved.gravity_columns, columns),
    )
    nodes = np.flatnonzero(patches.any(axis=0))
    pressing = lifted.by_case(patches[:, nodes] @ ground_forces(solutions, nodes))
    return replace(lifted, lifting=Lifting(own + len(solved.gravity_cases), pressing, sparse.csc_matrix(patches)))


def _solved(model: BuildingModel, loads: Array) -> Solution:
    solution = model.solver().solve(loads)
    if not (np.abs(solution.imbalance) <= _IMBALANCE).all():
        raise OutsideMethod("its loads and reactions do not balance")
    return solution


def _joined(first: Solution, more: Solution) -> Solution:
    """The cases of both, which are of one stiffness. The holding forces are left out: they only take memory."""
    moved, loads, reactions = (
        np.concatenate([getattr(one, name).transpose(1, 2, 0) for one in (first, more)], axis=2).transpose(2, 0, 1)
        for name in ("displacements", "loads", "reactions")
    )
    return Solution(first.mesh, ((first.stages[0][0], moved),), loads, reactions, np.broadcast_to(0.0, loads.shape))


def _live_case(kind: int, patterns: tuple[str, ...]) -> LoadCase:
    name: LoadKind = "live" if kind == LIVE else "light_live"
    return LoadCase(f"{name} {patterns[0]}".strip(), name, "patterns", patterns, heavy="adjacent" in patterns[0])


def _patterns(model: BuildingModel, paths: Paths, nodal: Array) -> tuple[list[LoadCase], Array]:
    """The live load in each pattern but the first. Load on a column or wall is in them all."""
    floors = [(one, _nodes_of(one, model)) for one in paths.floor_models]
    loaded = np.ones((len(model.mesh.points), len(PATTERNS)), bool)
    at = [(one, model.mesh.points[nodes, :2]) for one, nodes in floors]
    for (_, nodes), patterns in zip(floors, patterns_at(at), strict=True):
        loaded[nodes] = patterns
    chosen = [(kind, n) for kind in (LIVE, LIGHT) if nodal[kind].any() for n in range(1, len(PATTERNS))]
    loads = np.reshape([nodal[kind] * loaded[:, n, None] for kind, n in chosen], (len(chosen), *nodal.shape[1:]))
    return [_live_case(kind, PATTERNS[n : n + 1]) for kind, n in chosen], loads


def _nodes_of(floor_model: FloorModel, model: BuildingModel) -> np.ndarray:
    of_floor = [model.nodes_of(floor_model.floor)] if floor_model.floor else []
    return np.concatenate([*of_floor, *map(model.nodes_of, floor_model.beams)])


def _staged(model: BuildingModel, paths: Paths, kinds: Solution, progress: Progress) -> Solution | None:
    """None for a building of one storey. A stage that cannot stand by itself stays propped until the next is built."""
    levels = _stage_levels(paths)
    if not levels:
        return None
    staged, in_the_end = model.staged_self_weight(levels, progress), np.abs(kinds.displacements[SELF, :, 2])
    sagging = unbelievable_sag(model, kinds.displacements.sum(axis=0))
    propped = [
        level
        for level, (state, moved) in zip(levels, staged.stages, strict=False)
        if len(np.setdiff1d(_hanging(model, state, moved[0], in_the_end), sagging))
    ]
    if not propped:
        return staged
    at = ", ".join(f"{level:.2f}" for level in propped)
    model.notes.append(
        f"The structure at {at} m hangs from what is above, and is taken as propped until that is built."
    )
    standing = [level for level in levels if level not in propped]
    return model.staged_self_weight(standing, progress) if standing else None


def _hanging(model: BuildingModel, state: State, moved: Array, in_the_end: Array) -> Indices:
    """The nodes that sag far more in a stage than they do in the finished building."""
    mesh = model.mesh
    built = np.zeros(len(mesh.points), bool)
    built[mesh.shells.nodes[state.shells.any(axis=1)]] = built[mesh.bars.nodes[state.bars.any(axis=1)]] = True
    return np.flatnonzero(built & (np.abs(moved[:, 2]) > _HANGS * in_the_end + _LEAST_SAG))


def _stage_levels(paths: Paths) -> list[float]:
    """Every floor of a low building; else a few, with the main transfer floors and the floors over those."""
    levels: list[float] = []
    for level in sorted(one.level for one in paths.floor_models if one.floor):
        levels = [*levels[: -1 if levels and level - levels[-1] < _ONE_STAGE else None], level]
    count = len(levels) - 1  # the last stage is the whole building
    if count <= _STAGES:
        return levels[:count]
    planted = [stack.z_min for stack in paths.stacks if stack.seat in paths.member_of and stack.seat.kind != "column"]
    for wall, line in paths.walls.items():
        seats = paths.structure.seats.get(wall.id, ())
        if line.bearing and seats and all(isinstance(seat, Slab | Beam) and seat in paths.member_of for seat in seats):
            planted.append(wall.z_min)
    transfers = Counter(int(np.abs(np.subtract(levels, z)).argmin()) for z in planted).most_common(_TRANSFERS)
    chosen = {round(n * (count + 1) / _STAGES) - 1 for n in range(1, _STAGES)}
    chosen |= {floor + above for floor, _ in transfers for above in (0, 1)}
    return [levels[index] for index in sorted(chosen) if index < count]

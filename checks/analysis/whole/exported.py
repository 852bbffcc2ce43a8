"""The forces of each load case at each place, and each case's balance."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import numpy as np

from loadpath.checks.analysis.fem.rigid import summed
from loadpath.checks.analysis.gaps import unread_doubts
from loadpath.checks.analysis.gravity_cases import DEAD, LIGHT, LIVE, SELF
from loadpath.checks.analysis.lateral.analysis import periods_of
from loadpath.checks.analysis.lateral.drifts import motions_of
from loadpath.checks.analysis.lateral.storeys import base_level, storeys_of
from loadpath.checks.analysis.load_cases import LoadCase
from loadpath.checks.analysis.schedules import findings_of
from loadpath.checks.analysis.whole.outcome import ForceRow, Outcome
from loadpath.checks.analysis.whole.places import Places
from loadpath.checks.analysis.whole.shown import KINDS, shown_of
from loadpath.checks.analysis.whole.solved import Solved
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.questions import questions_of
from loadpath.checks.settings import Confirmations, Settings
from loadpath.geometry.arrays import Array
from loadpath.geometry.elements import Column, Element, Wall

_COMPONENTS = ("N_kN", "Hx_kN", "Hy_kN", "Mx_kNm", "My_kNm", "Mz_kNm")


def outcome_of(places: Places, settings: Settings) -> Outcome:
    solved = places.solved
    model = solved.ledger.paths.structure.model
    if not (solved.model.shell_owners or solved.model.bar_owners):
        raise OutsideMethod("no floor, beam, column or bearing wall in it reaches a support")
    # A table has one state for a case, and that of light live load has the higher factor.
    states = ["self_weight", "dead", "light_live" if solved.ledger.applied[LIGHT] else "live"]
    cases = [*zip(KINDS, states, strict=True), *((case.name, str(case.kind)) for case in _lateral(solved).values())]
    rows = tuple(
        ForceRow(element, at, z, name, state, tuple(values))
        for element, at, z, forces in _places(places)
        for (name, state), values in zip(cases, _reported(forces, solved).T.tolist(), strict=True)
    )
    findings = findings_of(solved.ledger, shown_of(places), {}, settings)
    doubts = [doubt for one in solved.sources for doubt in (*one.doubts, *(i.doubt for i in one.inputs if i.doubt))]
    doubts += [*(one.doubt for one in solved.ledger.breaks), *model.doubts, *unread_doubts(model.skipped)]
    outcome = solved.lateral.outcome if solved.lateral else None
    doubts += outcome.provenance.doubts if outcome else ()
    doubts += [one.doubt for one in outcome.soft] if outcome else ()
    still_open = filter(None, map(Confirmations(settings, model).still_open, doubts))
    return Outcome(
        rows, _periods(solved, settings), _balances(solved), tuple(findings.notes), questions_of((), still_open, model)
    )


def _lateral(solved: Solved) -> dict[int, LoadCase]:
    """By their place among all cases. Imperfections are no load of their own: each edition scales them."""
    return {number: case for number, case in enumerate(solved.cases) if case.kind in ("wind", "seismic")}


def _reported(values: Array, solved: Solved) -> Array:
    kinds = solved.by_kind(values)
    gravity = np.stack([kinds[..., SELF], kinds[..., DEAD], kinds[..., LIVE] + kinds[..., LIGHT]], axis=-1)
    return np.concatenate([gravity, solved.by_case(values)[..., list(_lateral(solved))]], axis=-1)


def _places(places: Places) -> Iterator[tuple[Element, str, float, Array]]:
    """Each with the level by which a load table finds it."""
    paths, model = places.solved.ledger.paths, places.solved.model
    joints: dict[Element, list[tuple[float, Array]]] = {}
    for joint, forces in places.joints.items():
        joints.setdefault(joint.column, []).append((joint.level, forces))
    on_footings: dict[Element, list[tuple[Element, Any]]] = {}
    for footing, handed in places.on_footings.items():
        for one in handed:
            on_footings.setdefault(one.carried, []).append((footing, one))
    for element in paths.structure.model.elements:
        if isinstance(element, Column):
            storeys, slabs = places.in_column(element), joints.get(element, [])
        elif isinstance(element, Wall):
            storeys = places.in_walls.get(element, [])
            heads = (
                (floor.level, places.on_wall(element, floor, element.plan)) for floor in paths.floors_over[element]
            )
            slabs = [(level, forces) for level, forces in heads if forces is not None]
        else:
            continue
        yield from ((element, "slab", level, forces) for level, forces in slabs)
        for ends in storeys:
            yield element, "top", ends.z_max, ends.top
            for lower, upper in reversed(list(pairwise(ends.parts))):  # at the faces of a beam near one end
                yield element, "bottom", upper.z_min, upper.bottom
                yield element, "top", lower.z_max, lower.top
            yield element, "bottom", ends.z_min, ends.bottom
        if element in on_footings:
            total = np.zeros_like(on_footings[element][0][1].forces)
            about = element.section if isinstance(element, Column) else element.plan
            for _, one in on_footings[element]:
                x, y = np.subtract(one.area.centroid.coords[0], about.centroid.coords[0])
                total += one.forces + np.outer([0, -y, x, 0, 0], one.forces[0])
            yield element, "footing", element.z_min, total
        elif storeys and element in model.supports:
            yield element, "footing", element.z_min, storeys[0].bottom


def _periods(solved: Solved, settings: Settings) -> tuple[float, ...]:
    modes = solved.lateral.modes if solved.lateral else None
    modes = modes or periods_of(solved.model, solved.ledger.paths.structure, settings, solved.gravity)
    return tuple(modes.periods_s.round(5).tolist())


def _balances(solved: Solved) -> dict[str, dict[str, Any]]:
    """About the file's own origin. The reactions are given as what is put on the ground, so the two agree in sign."""
    arms = solved.model.mesh.points + np.append(solved.ledger.paths.structure.model.origin, 0.0)
    applied = np.concatenate([summed(one.loads, arms) for one in solved.cutter.solutions]).T
    taken = -np.concatenate([summed(one.reactions, arms) for one in solved.cutter.solutions]).T
    shears = np.hypot(*_reported(taken[:2], solved))
    names = [*KINDS, *(case.name for case in _lateral(solved).values())]
    for spectrum in solved.lateral.spectra if solved.lateral else ():  # along its own direction
        number = names.index(spectrum.case.name)
        shears[number] = abs(_reported(spectrum.along @ taken[:2], solved)[number])

    def named(forces: Array) -> dict[str, float]:
        fx, fy, fz, *moments = (forces.round(4) + 0.0).tolist()
        return dict(zip(_COMPONENTS, (0.0 - fz, fx, fy, *moments), strict=True))

    each = zip(names, _reported(applied, solved).T, _reported(taken, solved).T, shears, _drifts(solved), strict=True)
    return {
        name: {
            "applied": named(on),
            "reactions": named(under),
            "base_shear_kN": round(float(shear), 4),
            "drifts": drifts,
        }
        for name, on, under, shear, drifts in each
    }


def _drifts(solved: Solved) -> list[list[dict[str, Any]]]:
    """For each case and storey, the greatest elastic drift at a corner of the floor, along each world axis."""
    model = solved.model
    every: list[list[dict[str, Any]]] = [[] for _ in range(len(KINDS) + len(_lateral(solved)))]
    storeys = storeys_of(model, solved.ledger.paths.structure)
    motions = (motions_of(model, storeys, one, base_level(model)) for one in solved.cutter.solutions if storeys)
    for first, *others in zip(*motions, strict=True):
        drifts = _reported(np.concatenate([one.drifts for one in (first, *others)], axis=-1), solved)
        floor = first.storey.floor
        where = {"slab": floor.slabs[0].id, "storey": floor.storey, "level_m": round(floor.level, 4)}
        for own, (x, y) in zip(every, (1000 * np.abs(drifts).max(axis=0)).round(4).T.tolist(), strict=True):
            own.append({**where, "height_m": round(first.height_m, 4), "dx_mm": x, "dy_mm": y})
    return every

"""The forces that follow from the model: by an analysis of the whole building, or else by tributary areas."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from loadpath.checks.analysis.doubts import TRIBUTARY_AREAS
from loadpath.checks.analysis.forces import ForceSet
from loadpath.checks.analysis.given import Given, given_of
from loadpath.checks.analysis.gravity_cases import service
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.analysis.schedules import findings_of
from loadpath.checks.analysis.whole.outcome import Outcome
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.findings import Findings, Progress, no_progress
from loadpath.checks.settings import Settings
from loadpath.geometry.structure import Structure


def derive(structure: Structure, settings: Settings, progress: Progress = no_progress) -> tuple[ForceSet, Findings]:
    """The forces for the checks, with the balance, the schedules and any break in the load path."""
    with _in_project(settings):
        given = given_of(structure.model, settings)
        paths, cause = Paths(structure, given), 'the project file says method = "tributary"'
        if given.plate and (paths.member_of or given.added):
            try:
                return _as_a_whole(paths, given, settings, progress)
            except OutsideMethod as reason:
                cause = str(reason)
        return _by_tributary_areas(paths, given, settings, cause, progress)


def _as_a_whole(paths: Paths, given: Given, settings: Settings, progress: Progress) -> tuple[ForceSet, Findings]:
    from loadpath.checks.analysis.whole import analysis, force_set, hand_check, shown  # scipy: a quay needs none

    places = analysis.analyse(paths, given, settings, progress)
    findings = findings_of(places.solved.ledger, shown.shown_of(places), hand_check.by_hand(places), settings)
    shown.add_to(findings, places.solved)
    places.solved.model.forget()
    return force_set.BuildingForces(places), findings


def _by_tributary_areas(
    paths: Paths, given: Given, settings: Settings, cause: str, progress: Progress
) -> tuple[ForceSet, Findings]:
    from loadpath.checks.analysis.tributary import descent, force_set, shown

    takedown = descent.take_down(paths, given, progress)
    figures = shown.shown_of(takedown)
    by_hand = {
        floor: {support: float(service(forces[0])) for support, forces in reactions.items()}
        for floor, reactions in figures.reactions.items()
    }
    forces = force_set.TributaryForces(takedown, TRIBUTARY_AREAS.doubt(cause=cause))
    return forces, findings_of(takedown, figures, by_hand, settings)


def outcome_of(structure: Structure, settings: Settings, progress: Progress = no_progress) -> Outcome:
    """The analysis of the whole building alone. Raises `OutsideMethod` where there can be none."""
    from loadpath.checks.analysis.whole import analysis, exported

    with _in_project(settings):
        given = given_of(structure.model, settings)
        return exported.outcome_of(analysis.analyse(Paths(structure, given), given, settings, progress), settings)


@contextmanager
def _in_project(settings: Settings) -> Iterator[None]:
    """Names the project file in an error about its loads."""
    try:
        yield
    except InputError as error:
        raise InputError(error.cause, error.remedy, settings.file, error.place) from None

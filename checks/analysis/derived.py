"""The forces that follow from the model: by an analysis of the whole building, or else by tributary areas."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from loadpath.checks.analysis.doubts import TRIBUTARY_AREAS
from loadpath.checks.analysis.forces import ForceSet
from loadpath.checks.analysis.given import given_of
from loadpath.checks.analysis.paths import Paths
from loadpath.checks.analysis.schedules import findings_of
from loadpath.checks.analysis.tributary.descent import take_down
from loadpath.checks.analysis.tributary.force_set import TributaryForces
from loadpath.checks.analysis.tributary.shown import reactions_of, shown_of
from loadpath.checks.analysis.whole.outcome import Outcome
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.findings import Findings, Progress, no_progress
from loadpath.checks.settings import Settings
from loadpath.geometry.structure import Structure


def derive(structure: Structure, settings: Settings, progress: Progress = no_progress) -> tuple[ForceSet, Findings]:
    """The forces for the checks, with the balance, the schedules and any break in the load path."""
    with _in_project(settings):
        given = given_of(structure.model, settings)
        paths, places, cause = Paths(structure, given), None, 'the project file says method = "tributary"'
        if given.plate and (paths.member_of or given.added):
            from loadpath.checks.analysis.whole import analysis, force_set, shown  # scipy, which a quay does not need

            try:
                places = analysis.analyse(paths, given, settings, progress)
            except OutsideMethod as reason:
                cause = str(reason)
        takedown = take_down(paths, given, progress)
    if places is None:
        findings = findings_of(takedown, shown_of(takedown), reactions_of(takedown), settings)
        return TributaryForces(takedown, TRIBUTARY_AREAS.doubt(cause=cause)), findings
    findings = findings_of(places.solved.ledger, shown.shown_of(places), reactions_of(takedown), settings)
    shown.add_to(findings, places.solved)
    places.solved.model.forget()
    return force_set.BuildingForces(places), findings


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

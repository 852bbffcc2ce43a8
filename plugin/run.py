"""The run that the command line, batches and Blender share: read, assemble, load, check."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from loadpath.accounting import left_out, unreadable
from loadpath.checks.analysis.lateral.outcome import scope
from loadpath.checks.code_choice import asking_for_codes
from loadpath.checks.constants import overriding
from loadpath.checks.context import Context
from loadpath.checks.findings import Progress, Results, RunInputs, no_progress
from loadpath.checks.questions import questions_of
from loadpath.checks.reinforcement.schedule import steel_schedules
from loadpath.checks.selections import selection_findings, with_doubts
from loadpath.checks.settings import Settings
from loadpath.checks.structure import assembled
from loadpath.checks.subjects import check_subjects
from loadpath.forces import ModelReactions, forces_of, reactions_in
from loadpath.geometry.structure import Structure
from loadpath.process import Means
from loadpath.project.examples import example_keys
from loadpath.project.inputs import settings_of
from loadpath.project.read import ProjectLike, read_project
from loadpath.project.schema import Project
from loadpath.sources import Opened, open_model

PathLike = str | os.PathLike[str]


@dataclass(frozen=True)
class Job:
    """A model that has been read, with all that is needed to check it."""

    opened: Opened
    structure: Structure
    project: Project
    settings: Settings
    table: Path | None
    reactions: ModelReactions | None
    notes: tuple[str, ...]


def check(path_or_open_model: object, project: ProjectLike = None, loads: PathLike | None = None) -> Results:
    """Check a model and return the results. No file is written, and an open model is not changed.

    Args:
        path_or_open_model: an .ifc, .ifczip or .dxf path, an ifcopenshell file or an ezdxf drawing.
        project: the path of a project file, or a mapping with the same keys.
        loads: the path of a load table.

    Raises:
        InputError: where an input cannot be used.
    """
    return evaluate(prepare(path_or_open_model, project, loads))


def prepare(
    model: object, project: ProjectLike = None, loads: PathLike | None = None, progress: Progress = no_progress
) -> Job:
    project = read_project(project)
    return job_of(open_model(model, project, progress), project, loads)


def job_of(opened: Opened, project: Project, loads: PathLike | None = None) -> Job:
    settings = settings_of(project)
    selections = selection_findings(settings, opened.model)
    structure = assembled(with_doubts(opened.model, selections.doubts), settings)
    return Job(
        opened,
        structure,
        project,
        settings.following_duplicates(structure.model),
        table=None if loads is None else Path(loads),
        reactions=reactions_in(opened.source.file, project) if opened.format == "ifc" and opened.source else None,
        notes=(*project._notes, *structure.model.notes, *selections.notes),
    )


def evaluate(job: Job, progress: Progress = no_progress, means: Means = Means()) -> Results:
    """Load and check. It does not touch the open model, so it may run in another thread."""
    structure, model = job.structure, job.structure.model
    with overriding(job.project.constants):
        forces, findings = forces_of(structure, job.project, job.table, job.reactions, progress, means.cache)
        checked = check_subjects(Context(structure, job.settings, forces, progress, findings), doing=means.doing)
    results = asking_for_codes([*unreadable(model), *findings.results, *checked], job.settings)
    notes = dict.fromkeys([*job.notes, *findings.notes])
    questions = questions_of(results, [*model.doubts, *findings.doubts], model)
    return Results(
        results=tuple(results),
        questions=questions,
        skipped=tuple(left_out(structure, results, findings.skipped)),
        # Only the first few are shown, and an [[override]] or [[quay]] that went astray must be among them.
        notes=tuple(sorted(notes, key=lambda note: not note.startswith("[["))),
        model=model,
        name=job.opened.name,
        scope=scope(findings.lateral, structure),
        floors=structure.floors,
        tables=(*findings.tables, *steel_schedules(results, model)),
        overlays=tuple(findings.overlays),
        wireframe=findings.wireframe,
        given=RunInputs(
            sha256=job.opened.sha256,
            project_file=job.project._path.name if job.project._path else "",
            load_table=Path(job.table or job.project.table.file or "").name,
            keys={
                key: value for key, value in settings_of(job.project).given.items() if key != "extends" and value != ()
            },
            examples={question.id: example_keys(question, model) for question in questions},
        ),
    )

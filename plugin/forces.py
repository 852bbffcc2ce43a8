"""Reading the files that supply forces, and the one call that gives a run its forces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any, cast

from loadpath.adapters.tables.loads import Reading, read_load_table
from loadpath.checks.analysis.derived import derive, outcome_of
from loadpath.checks.analysis.doubts import TRANSFER_SLAB
from loadpath.checks.analysis.force_set import Forces
from loadpath.checks.analysis.forces import ForceSet
from loadpath.checks.analysis.needs import for_analysis
from loadpath.checks.analysis.supplied.placing import supplied_of
from loadpath.checks.analysis.supplied.rows import LoadTable, ModelReaction, Role
from loadpath.checks.analysis.whole.outcome import Outcome
from loadpath.checks.constants import overriding
from loadpath.checks.errors import InputError, OutsideMethod
from loadpath.checks.findings import Findings, Progress, no_progress
from loadpath.geometry.structure import Structure
from loadpath.project.inputs import settings_of
from loadpath.project.schema import Project
from loadpath.reuse import reusing


@dataclass(frozen=True)
class ModelReactions:
    reactions: Sequence[ModelReaction] = ()
    notes: Sequence[str] = ()  # made on reading them


def forces_of(
    structure: Structure,
    project: Project,
    table: Path | None = None,
    analysed: ModelReactions | None = None,
    progress: Progress = no_progress,
    cache: Path | None = None,
) -> tuple[ForceSet, Findings]:
    """The forces of each place: from `table` (or the project's), else the model's reactions, else derived."""
    settings, analysed = settings_of(project).following_duplicates(structure.model), analysed or ModelReactions()
    supplied, notes = table_of(project, table)
    derived, findings = reusing(cache, derive, structure, for_analysis(settings), progress)
    if settings.checks_bending and settings.keys["codes"]["members"]:  # a transfer slab is then checked like any other
        findings.results = [one for one in findings.results if {d.topic for d in one.doubts} != {TRANSFER_SLAB}]
    findings.notes += [*notes, *analysed.notes]
    return Forces(derived, supplied_of(structure, settings, supplied, analysed.reactions, findings)), findings


def analysis_of(structure: Structure, project: Project, file: str, progress: Progress = no_progress) -> Outcome:
    """The analysis of the whole building, with no checks and no supplied forces. `file` names the model."""
    try:
        with overriding(project.constants):
            return outcome_of(
                structure, for_analysis(settings_of(project).following_duplicates(structure.model)), progress
            )
    except OutsideMethod as reason:
        remedy = "`loadpath inspect` lists what was found in it"
        raise InputError(f"cannot be analysed, because {reason}", remedy, file) from None


def table_of(project: Project, path: Path | None) -> tuple[LoadTable | None, list[str]]:
    """The load table at `path`, or else the project's, with the notes made on reading it."""
    named = project.beside(project.table.file) if project.table.file else None
    if (path := path or named) is None:
        return None, []
    rows, notes = read_load_table(path, _reading(project))
    if named and path.resolve() != named.resolve():
        notes.insert(0, f"{path.name} was read in place of {project.table.file}, which the project file names")
    return LoadTable(path.name, rows), notes


def reactions_in(ifc_file: Any, project: Project) -> ModelReactions | None:
    """Read with the model, so that the later stages of a run need no file."""
    if not project.table.model_reactions or not ifc_file.by_type("IfcStructuralReaction"):
        return None
    from loadpath.adapters.ifc.reactions import read_reactions

    (reactions, notes), how = read_reactions(ifc_file), _reading(project)
    stated = [replace(one, role=cast(Role, how.state_of(one.combination)) or one.role) for one in reactions]
    return ModelReactions(stated, notes)


def _reading(project: Project) -> Reading:
    return Reading(**{field.name: getattr(project.table, field.name) for field in fields(Reading)})

"""What the operators do. A `Task` is split in two: work for a thread, then a last step on the main one."""

from __future__ import annotations

import json
import webbrowser
from collections.abc import Callable, Mapping
from functools import reduce
from pathlib import Path
from typing import Any, NamedTuple

import bpy

from loadpath.adapters.files import write_whole
from loadpath.adapters.ifc.write import write_property_sets
from loadpath.blender import bonsai_link, display
from loadpath.blender.outcome import Outcome, check_copy
from loadpath.blender.properties import COMMON_INPUTS, NOTHING, SUBJECTS
from loadpath.blender.request import Request, file_times, value_of
from loadpath.blender.session import SESSION, Run
from loadpath.blender.watch import fingerprint, revision
from loadpath.blender.worker import Work
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Progress
from loadpath.checks.questions import laid_over
from loadpath.project.schema import CodesSection

_MODEL_CHANGED = ("The model has changed since this check", "Check again")
_INPUTS_CHANGED = ("The inputs have changed since this check", "Check again")


class Task(NamedTuple):
    work: Work
    finish: Callable[[Any, Any], str]  # takes the context and what `work` returned, and says what was done


def request_of(settings: Any) -> Request:
    given: dict[str, dict[str, Any]] = {}
    if settings.code_set != NOTHING:
        given["codes"] = {"set": settings.code_set}
    if settings.required_steel:
        given["design"] = {"reinforcement": "required"}
    for subject in SUBJECTS:
        if chosen := getattr(settings, subject):
            usual = [code for code in getattr(CodesSection(), subject) if code in chosen]
            given.setdefault("codes", {})[subject] = [*usual, *sorted(chosen - {*usual})]
    for section, keys in COMMON_INPUTS.items():
        for key in keys:
            if (value := value_of(key, getattr(settings, f"{section}_{key}"))) is not None:
                given.setdefault(section, {})[key] = value
    return Request(_path(settings.project_file), _path(settings.load_table), given, answered_keys(answers_of(settings)))


def answers_of(settings: Any) -> dict[str, Any]:
    """The keys of each question that was answered in the sidebar, by its id."""
    return json.loads(settings.answers or "{}")


def answered_keys(answers: Mapping[str, Any]) -> dict[str, Any]:
    return reduce(laid_over, answers.values(), {})


def _path(text: str) -> Path | None:
    text = text.strip().strip('"')  # Windows copies a path with quotes round it
    return Path(bpy.path.abspath(text)) if text else None


def _synced_model(context: Any) -> Any:
    file = bonsai_link.model(context)
    context.view_layer.update()
    if error := bonsai_link.unsynced(context, context.scene.objects):
        raise error
    return file


def check(context: Any, selected: bool) -> Task:
    file, request = _synced_model(context), request_of(context.scene.loadpath)
    scope = _selection(context) if selected else None
    path, scene = bonsai_link.model_path(), context.scene.name
    text, state = file.to_string(), revision(file)

    def work(progress: Progress) -> Run:
        outcome = check_copy(text, path.name if path else "model.ifc", request, scope, progress)
        return Run(outcome, file, [fingerprint(text)], [state])

    def finish(context: Any, run: Run) -> str:
        if bonsai_link.model(context) is not file or context.scene.name != scene:
            raise InputError("Another model or scene was opened during the check", "Check again")
        display.show(context, run)
        return run.outcome.verdict

    return Task(work, finish)


def _selection(context: Any) -> set[int]:
    """The selected products, with all that they are made of."""
    chosen = bonsai_link.elements_of(context.view_layer.objects.selected)
    waiting, numbers = [one for _, entity in chosen for one in display.with_wholes(entity)], set()
    while waiting:
        if (entity := waiting.pop()).is_a("IfcElement") and entity.id() not in numbers:
            numbers.add(entity.id())
            waiting += [part for relation in entity.IsDecomposedBy for part in relation.RelatedObjects]
    if not numbers:
        raise InputError("No IFC element is selected", "Select some, or press Check all")
    return numbers


def outdated(context: Any, run: Run) -> InputError | None:
    """Quick enough for every redraw: it looks for moves only among a few selected objects."""
    if error := bonsai_link.unsynced(context, context.view_layer.objects.selected[:20]):
        return error
    known = any(revision(run.file) is state for state in run.revisions)
    if not known or SESSION.watch.fingerprint(run.file, context.scene) not in run.fingerprints:
        return InputError(*_MODEL_CHANGED)
    return InputError(*_INPUTS_CHANGED) if _inputs_changed(context, run.outcome) else None


def _inputs_changed(context: Any, outcome: Outcome) -> bool:
    return request_of(context.scene.loadpath) != outcome.request or file_times(outcome.files) != outcome.file_times


def current_run(context: Any) -> Run:
    """The run on show. It is refused where it no longer holds, so that no old verdict is written anywhere."""
    file, run = _synced_model(context), SESSION.run(context)
    if run is None:
        raise InputError("There are no results yet", "Press Check all")
    if fingerprint(file.to_string()) not in run.fingerprints:
        raise InputError(*_MODEL_CHANGED)
    if _inputs_changed(context, run.outcome):
        raise InputError(*_INPUTS_CHANGED)
    return run


def write_sets(run: Run) -> str:
    write_property_sets(run.file, run.outcome.results, run.outcome.scope)
    run.fingerprints.append(fingerprint(run.file.to_string()))
    run.revisions.append(run.file.transaction)
    return f"Wrote the property sets of {len(run.outcome.worst)} elements"


def default_path(ending: str) -> Path:
    """Beside the model, or in Blender's temporary folder where that was never saved."""
    model = bonsai_link.model_path() or Path(bpy.app.tempdir, "model.ifc")
    return model.resolve().with_name(f"{model.stem}.{ending}")


def export_dxf(context: Any, filepath: str) -> Task:
    outcome = current_run(context).outcome
    path = _output(filepath, "checked.dxf")
    work = _writing(outcome, f"{Path(outcome.opened.name).stem}.checked.dxf", path)
    return Task(work, lambda context, _: f"Wrote {path}")


def open_report(context: Any, filepath: str) -> Task:
    outcome = current_run(context).outcome
    path = _output(filepath, "report.html")

    def finish(context: Any, _: None) -> str:
        if not webbrowser.open(path.as_uri()):
            raise InputError("was written, but no browser could be started", "Open it yourself", str(path))
        return f"Opened {path}"

    return Task(_writing(outcome, "report.html", path), finish)


def _output(filepath: str, ending: str) -> Path:
    """Always with its own suffix, so that a click on the model in the file browser cannot overwrite it."""
    path, suffix = (_path(filepath) or default_path(ending)).resolve(), Path(ending).suffix
    if path.is_dir():
        return path / default_path(ending).name
    return path if path.suffix.lower() == suffix else path.with_name(path.name + suffix)


def _writing(outcome: Outcome, name: str, path: Path) -> Work:
    def work(progress: Progress) -> None:
        from loadpath.outputs import writers

        progress(f"Writing {path.name}", 0, 2)
        content = writers(outcome.opened, outcome.results)[name]()
        progress(f"Writing {path.name}", 1, 2)
        try:
            write_whole({path: content})
        except InputError as error:
            remedy = "Close it if another program has it open, or use another folder"
            raise InputError(error.cause, remedy, error.file) from None

    return work

"""What the commands show in a terminal."""

from __future__ import annotations

import os
import re
import sys
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import shapely
from rich.console import Console
from rich.table import Table as Grid
from rich.text import Text

from loadpath.accounting import role_lines
from loadpath.adapters.drawing.marks import marks
from loadpath.adapters.reports.wording import counted, grade_of, ratio_text, verdict
from loadpath.checks.findings import Progress, Results, no_progress
from loadpath.checks.questions import Question
from loadpath.checks.results import Result, Status, Table
from loadpath.geometry.elements import Slab
from loadpath.geometry.model import Model
from loadpath.geometry.structure import Structure

_STYLES = {"pass": "green", "warn": "yellow", "review": "dark_orange", "not_checked": "grey62", "fail": "bold red"}
_WORST = 5
_MOST_QUESTIONS = 5
_MOST_NOTES = 5
_MOST_CHANGES = 40


def _plain(text: str, style: str = "") -> Text:
    """A model's names are shown as text: no markup, and no control codes."""
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", text), style)


def _console() -> Console:
    return Console(highlight=False, width=None if sys.stdout.isatty() else 120)


def say(text: str, style: str = "") -> None:
    _console().print(_plain(text, style), soft_wrap=True)


def quoted(path: Path) -> str:
    """For a command that the user is to paste. Double quotes serve in every shell."""
    return str(path) if re.fullmatch(r"[\w./\\:-]+", str(path)) else f'"{path}"'


def print_utf8(text: str) -> None:
    """For JSON and TOML, which are UTF-8 whatever the console's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.write(text.encode("utf-8", "replace"))
    sys.stdout.flush()


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """A bar on stderr that leaves no trace. Nothing is shown where that is no terminal."""
    if not sys.stderr.isatty():
        yield no_progress
        return
    from rich import progress as bars

    columns = bars.SpinnerColumn(), bars.TextColumn("{task.description}", markup=False), bars.BarColumn()
    with bars.Progress(*columns, bars.TimeElapsedColumn(), console=Console(stderr=True), transient=True) as bar:
        line = bar.add_task("Opening the model", total=None)
        owner = os.getpid()

        def show(task: str, done: int, total: int) -> None:
            if os.getpid() == owner:  # in a forked copy the bar may be locked for good
                # Never quite complete: rich stops the clock of a finished task.
                bar.update(line, description=task, completed=done, total=total + 1)

        yield show


def show_table(headings: Sequence[str], rows: Iterable[Sequence[str | Text]]) -> None:
    table = Grid(box=None, pad_edge=False, header_style="dim")
    for heading in headings:
        table.add_column(heading, overflow="fold")
    for row in rows:
        table.add_row(*(cell if isinstance(cell, Text) else _plain(cell) for cell in row))
    _console().print(table)


def show_list(heading: str, items: Sequence[str], most: int = 6, rest: str = "in the report") -> None:
    if items:
        say(f"\n{heading}", "bold")
        for item in items[:most]:
            say(_wrapped(f"  {item}"))
        if len(items) > most:
            say(f"  and {len(items) - most} more {rest}", "dim")


def _wrapped(line: str, indent: str = "    ") -> str:
    """A window would break it in the middle of a word. In a pipe it stays whole, to be searched."""
    if not sys.stdout.isatty():
        return line
    width = max(_console().width, 20)
    return textwrap.fill(
        line, width, subsequent_indent=indent, replace_whitespace=False, break_long_words=False, break_on_hyphens=False
    )


def show_results(results: Results) -> None:
    """On one screen: the headline, the worst failures, and the questions that hold up most results."""
    say(f"{results.name}: {verdict(results)}", "bold")
    counts = ", ".join(f"{count} {status.replace('_', ' ')}" for status, count in results.summary.items())
    say(counts + (f"; {counted(len(results.skipped), 'element')} skipped" if results.skipped else ""))
    worst: dict[str, Result] = {}
    rated = (result for result in results.results if result.status is not Status.NOT_CHECKED)
    for result in sorted(rated, key=lambda r: r.severity, reverse=True):
        worst.setdefault(result.element, result)
    failures = [result for result in worst.values() if result.status is Status.FAIL]
    if worst:
        say("\nWorst failures" if failures else "\nWorst results", "bold")
        _show_worst((failures or list(worst.values()))[:_WORST], results.model)
    _show_required(results)
    _show_questions(results.questions)
    # What became of the user's own keys must be seen. The other notes give way to the questions.
    notes = [note for note in results.notes if note.startswith("[[") or not results.questions or not results.results]
    show_list("Notes", notes, _MOST_NOTES)
    if not results.results:
        _show_skipped(results, "in the report")


def _show_required(results: Results) -> None:
    sized = sorted((result for result in results.results if result.requires), key=lambda r: r.severity, reverse=True)
    short = marks(results.model) if sized else {}
    lines = [f"{short[r.element]} {r.check}, {r.code}: {r.requires}" for r in sized]
    show_list("These results hold only with the steel that they require", lines, _WORST)


def _show_questions(questions: Sequence[Question]) -> None:
    if len(questions) > _MOST_QUESTIONS:
        say(f"\nThe {_MOST_QUESTIONS} questions, of {len(questions)}, that hold up most results", "bold")
    elif questions:
        say("\nQuestions", "bold")
    for number, question in enumerate(questions[:_MOST_QUESTIONS], 1):
        held = f" ({counted(question.results, 'result')})" * bool(question.results)
        say(_wrapped(f"{number}. {question.text}{held}", "   "))
        say(_wrapped(f"   {question.taken if question.answer else question.remedy}", "   "), "dim")


def show_next_steps(results: Results, model: Path, project: Path | None, flags: str = "") -> None:
    """`flags` are those that the next check needs again."""
    if not results.questions:
        return
    beside = model.with_suffix(".toml")
    if project is not None:
        say(_wrapped(f"\nNext: copy each answer from the report into {project}, correct it, and check again."), "bold")
    elif beside.is_file():
        say(f"\nNext: {beside} was not used. Answer the questions in it, and check again:", "bold")
        say(f"  loadpath check {quoted(model)} --project {quoted(beside)}{flags}")
    else:
        say("\nNext: write a project file with these questions, answer them in it, and check again:", "bold")
        say(f"  loadpath init {quoted(model)}")
        say(f"  loadpath check {quoted(model)} --project {quoted(beside)}{flags}")


def _show_worst(worst: Sequence[Result], model: Model) -> None:
    """Each element has its mark, and as much of its name as the window has room for."""
    headings = ("status", "ratio", "check", "code", "element", "storey")
    short, labels = marks(model), {element.id: element.label for element in model.elements}
    rows = [(r.status.value, ratio_text(r.utilisation), r.check, r.code, short[r.element], r.storey) for r in worst]
    room = min(_console().width - sum(max(map(len, column)) + 2 for column in zip(headings, *rows, strict=True)), 36)
    shown = []
    for result, (status, ratio, check, code, mark, storey) in zip(worst, rows, strict=True):
        name = labels[result.element]
        if name != mark and room >= min(len(name), 12):
            mark += "  " + (name if len(name) <= room else f"{name[: room // 2]}…{name[1 - room // 2 :]}")
        shown.append((Text(status, _STYLES[grade_of(result)]), ratio, check, code, mark, storey))
    show_table(headings, shown)


def _show_skipped(results: Results, rest: str) -> None:
    same = Counter(re.sub(r"^(same place as \w+) .*", r"\1 ...", skipped.reason) for skipped in results.skipped)
    show_list("Skipped", [f"{count} × {reason}" for reason, count in same.most_common()], 12, rest)


def show_changes(changes: Table) -> None:
    say(f"\n{changes.title}", "bold")
    say(changes.note)
    if changes.rows:
        show_table(changes.headings, ([str(cell) for cell in row] for row in changes.rows[:_MOST_CHANGES]))
    if changes.rows[_MOST_CHANGES:]:
        say(f"and {len(changes.rows) - _MOST_CHANGES} more in the report", "dim")


def show_files(files: Sequence[Path]) -> None:
    show_list("Written", [str(path) for path in files], len(files))


def show_report(files: Sequence[Path]) -> None:
    """The files of a check, the report first."""
    report, *others = files
    say(_wrapped(f"\nThe report is {report}. Beside it: {', '.join(path.name for path in others)}."))


def show_inventory(results: Results, structure: Structure) -> None:
    model = results.model
    say(f"{results.name}: {len(model.elements)} elements, {len(structure.joints)} column-slab joints", "bold")
    counts = Counter[tuple[str, str]]((element.storey, element.kind) for element in model.elements)
    for slab in model.of(Slab):
        counts[slab.storey, "opening"] += int(shapely.get_num_interior_rings(shapely.get_parts(slab.plan)).sum())
    counts.update((joint.floor.storey, "joint") for joint in structure.joints)
    counts = +counts
    kinds = list(dict.fromkeys(kind for _, kind in counts))
    storeys = dict.fromkeys([*(storey.name for storey in model.storeys), *(storey for storey, _ in counts)])
    rows = [[storey or "(none)", *(str(counts[storey, kind] or "") for kind in kinds)] for storey in storeys]
    if counts:
        show_table(["storey", *(kind.replace("_", " ") + "s" for kind in kinds)], [r for r in rows if any(r[1:])])
    materials = Counter((e.material.name, e.material.family, e.material.grade) for e in model.elements)
    lines = [f"{n} × {name or '(none)'}: {grade or family}" for (name, family, grade), n in materials.most_common()]
    aside = {element.id for element in model.set_aside}
    show_list("Materials", lines, 12, "")
    show_list("Roles", role_lines(model), 24, "with --json")
    _show_skipped(replace(results, skipped=tuple(s for s in results.skipped if s.id not in aside)), "with --json")
    show_list("Notes", results.notes, 30, "with --json")

"""The required steel on a plan. Written out at each member it would bury the plan, so long texts become notes."""

from __future__ import annotations

import textwrap
from collections.abc import Sequence

from loadpath.adapters.drawing.labels import LINE_PITCH, Box, text_box, text_width, union
from loadpath.checks.results import Result
from loadpath.geometry.sketch import Label

_LABEL_LETTERS, _NOTE_LETTERS = 32, 64  # in a line
_MOST_LINES = 2  # of steel in a label
_LEAST_ROWS = 40  # in a column of notes


def required_lines(group: Sequence[Result], notes: dict[str, int]) -> list[str]:
    """The steel that the ratios of one label hold for, or the numbers of its notes, which are added to `notes`.

    Steel is named with its code where the codes ask for different steel.
    """
    sized = [result for result in group if result.requires]
    with_code = (
        len({(r.check, r.requires) for r in sized}) > len({r.check for r in sized}) and len({r.code for r in sized}) > 1
    )
    texts = dict.fromkeys(r.requires + f" ({r.code})" * with_code for r in sized)
    if sum(len(text) + len("requires ") for text in texts) > _MOST_LINES * _LABEL_LETTERS:
        numbers = sorted(notes.setdefault(text, len(notes) + 1) for text in texts)
        texts = {f"note{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers))}": None}
    return [line for text in texts for line in textwrap.wrap(f"requires {text}", _LABEL_LETTERS)]


def beside(plan: Box, notes: Sequence[str], height: float) -> tuple[list[Label], Box]:
    """The notes in columns to the right of a plan, and the extent of both."""
    lines = ["Notes: the steel that is required"] * bool(notes)
    for number, note in enumerate(notes, 1):
        lines += textwrap.wrap(f"{number}. {note}", _NOTE_LETTERS, subsequent_indent="    ")
    pitch, width = LINE_PITCH * height, text_width("x" * (_NOTE_LETTERS + 2), height)
    rows = max(int((plan[3] - plan[1]) / pitch), _LEAST_ROWS)
    labels = [
        Label(line, (plan[2] + 4 * height + number // rows * width, plan[3] - (number % rows + 0.5) * pitch), "left")
        for number, line in enumerate(lines)
    ]
    return labels, union([plan, *(text_box(label, height) for label in labels)])

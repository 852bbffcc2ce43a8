"""What a checking engineer reads first in the printed report: the basis of design, and which working to show."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from loadpath.checks import codes
from loadpath.checks.findings import Results
from loadpath.checks.results import Result
from loadpath.checks.working import Value, show

_MOST_VALUES = 6  # of one input; beyond that they are sizes that differ from element to element


def editions_used(results: Results) -> list[tuple[str, str, str]]:
    """Each code's name and title, and the checks that were made to it."""
    checks: dict[str, dict[str, None]] = defaultdict(dict)
    for result in results.results:
        if result.code in codes.LISTED:
            checks[result.code][result.check.replace("_", " ")] = None
    return [(name, codes.edition(name).title, ", ".join(made)) for name, made in checks.items()]


def inputs_used(results: Results) -> list[tuple[str, str, str, str]]:
    """The kind of member, then each input of its checks with its values and their source."""
    kinds = {element.id: element.kind.replace("_", " ") for element in results.model.elements}
    values: dict[tuple[str, str, str], dict[Value, None]] = defaultdict(dict)
    for result in results.results:
        for one in result.inputs:
            values[kinds.get(result.element, ""), one.name, one.source][one.value] = None
    return [(kind, name, _in_short(list(given)), source) for (kind, name, source), given in sorted(values.items())]


def _in_short(values: Sequence[Value]) -> str:
    numbers = [value for value in values if isinstance(value, int | float) and not isinstance(value, bool)]
    if len(values) <= _MOST_VALUES:
        return ", ".join(map(show, sorted(numbers) if len(numbers) == len(values) else values))
    if len(numbers) == len(values):
        return f"{show(min(numbers))} to {show(max(numbers))}"
    return ", ".join(map(show, values[:_MOST_VALUES])) + " and others"


def governing(results: Results, ordered: Sequence[Result]) -> list[int]:
    """For each kind of member and each check, the place in `ordered` of the worst result that has a working."""
    kinds = {element.id: element.kind for element in results.model.elements}
    worst: dict[tuple[str, str], int] = {}
    rated = [(number, result) for number, result in enumerate(ordered) if result.steps]
    for number, result in sorted(rated, key=lambda pair: (pair[1].status != "fail", -(pair[1].utilisation or 0))):
        worst.setdefault((kinds.get(result.element, ""), result.check), number)
    return [worst[key] for key in sorted(worst)]

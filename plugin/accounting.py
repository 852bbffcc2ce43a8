"""Every element gets a result or a reason."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

from loadpath.checks.doubts import UNREADABLE
from loadpath.checks.judge import sentence
from loadpath.checks.results import Result, Status
from loadpath.geometry.elements import Element
from loadpath.geometry.model import Model, Skipped
from loadpath.geometry.structure import Structure

_NO_RESULT = {
    "slab": "no column carries it, so there is no punching to check",
    "column": "carries no slab in the model, and no member check applies",
    "beam": "no member check applies",
    "wall": "carries load in the takedown, but walls are checked only where [codes] has set or members",
    "footing": "no foundation code is chosen in [codes]",
    "pile": "no code for piles is chosen in [codes]",
    "quay_wall": "no [[quay]] describes it",
}


def unreadable(model: Model) -> Iterator[Result]:
    """What could not be read holds the whole run back from a pass."""
    for skipped in model.skipped:
        if skipped.unreadable:
            doubt = UNREADABLE.doubt(skipped, cause=skipped.reason)
            yield Result(
                element=skipped.id,
                check="geometry",
                code="",
                status=Status.NOT_CHECKED,
                reason=sentence(skipped.reason),
                questions=(doubt.question,),
                doubts=(doubt,),
            )


def left_out(structure: Structure, results: Sequence[Result] = (), reasons: Sequence[Skipped] = ()) -> list[Skipped]:
    """What the reader skipped, then each element that no result answers for, with the steps' `reasons`."""
    answered = {id for result in results for id in (result.element, *result.related)}
    said: dict[str, dict[str, None]] = {}
    for skipped in reasons:
        said.setdefault(skipped.id, {})[skipped.reason] = None
    grounded = {slab for floor in structure.floors if floor.on_ground for slab in floor.slabs}

    def reason(element: Element) -> str:
        if (decision := structure.model.role_of(element)).role == "load":
            return decision.why
        if element in grounded:
            return "rests on the ground, so columns only pass through it; if it spans, set on_ground = false"
        return "; ".join(said.get(element.id, ())) or _NO_RESULT[element.kind]

    rest = [Skipped(e.id, reason(e), e.name) for e in structure.model.elements if e.id not in answered]
    return [*structure.model.skipped, *rest]


def role_lines(model: Model) -> list[str]:
    """A line for the elements that have one role for one reason. Those that are no structure come first."""
    alike: dict[tuple[str, str], list[tuple[Element, str]]] = {}
    for element in model.whole.elements:
        decision = model.role_of(element)
        kind = re.sub(r" (on|under|round|within) (slab|footing|wall|column|beam) .*", "", decision.why)
        alike.setdefault((decision.role, kind), []).append((element, decision.why))
    lines = []
    for (role, _), found in sorted(alike.items(), key=lambda item: (item[0][0] == "structural", -len(item[1]))):
        (first, why), more = found[0], f" and {len(found) - 1} more" * (len(found) > 1)
        lines.append(f"{role}: {first.label}{more}: {why}")
    return lines

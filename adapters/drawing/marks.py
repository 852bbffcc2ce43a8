"""Short marks for elements, since exported names are often long or all alike."""

from __future__ import annotations

from collections import Counter

from loadpath.geometry.model import Model

_LONGEST_NAME = 14
_LONGEST_STEM = 6  # a type mark such as F2, which many elements share, is kept
_LETTERS = {"slab": "S", "column": "C", "beam": "B", "wall": "W", "footing": "F", "pile": "P", "quay_wall": "Q"}


def marks(model: Model) -> dict[str, str]:
    """By id: the element's name where that is short and its own on its storey, else one such as "C#12"."""
    uses = Counter((element.kind, element.storey, element.name) for element in model.elements)
    counts: Counter[str] = Counter()
    levels, by_id = {storey.name: storey.level for storey in model.storeys}, {}
    for element in sorted(
        model.elements, key=lambda e: (levels.get(e.storey, 0.0), round(-e.plan.bounds[3]), e.plan.bounds[0])
    ):
        short = element.name if len(element.name) <= _LONGEST_NAME else ""
        if short and uses[element.kind, element.storey, element.name] == 1:
            by_id[element.id] = short
        else:
            stem = short if 0 < len(short) <= _LONGEST_STEM else _LETTERS[element.kind]
            counts[stem] += 1
            by_id[element.id] = f"{stem}#{counts[stem]}"
    return by_id

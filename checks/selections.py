"""What became of the project's selectors in one model. One file may serve many models, so none is an error."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from loadpath.checks.doubts import MISSPELT_SELECTOR, STRAY_SELECTOR
from loadpath.checks.findings import Findings
from loadpath.checks.near_misses import near_miss
from loadpath.checks.selectors import folded, matches, names_of, selects
from loadpath.checks.settings import OWN_KEYS, Keys, Settings
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Column, Element, QuayWall
from loadpath.geometry.model import Model

_FLOOR_LOADS = ("live_kPa", "dead_kPa", "self_weight_kPa")
_LONGEST_HANDLE = 16  # ids up to this long are those of a drawing, where one is much like the next


def selection_findings(settings: Settings, model: Model) -> Findings:
    """A note on each selector that went astray, and a doubt where it seems to be meant for this model."""
    findings, elsewhere = Findings(), set(map(folded, settings.keys["other_models"]))
    model = model.whole
    doubts: list[Doubt | None] = []
    for keys, chosen in zip(settings.overrides, settings.chosen_in(model), strict=True):
        note, doubt = _of_override(keys, chosen, settings, model)
        findings.notes += [f'[[override]] select = "{keys["select"]}" {note}'] if note else []
        doubts.append(doubt)
    quays = settings.given.get("quay", ())
    doubts += (_of_quay(keys, quays, model) for keys in quays)
    findings.doubts += (doubt for doubt in doubts if doubt and folded(doubt.group) not in elsewhere)
    return findings


def with_doubts(model: Model, doubts: Sequence[Doubt]) -> Model:
    """Each element holds the doubts that are about it, so that its results and its load wait for the answer."""
    own = {e.id: tuple(replace(d, about=frozenset([e.id])) for d in doubts if e.id in d.about) for e in model.elements}
    elements = tuple(replace(e, doubts=(*e.doubts, *own[e.id])) if own[e.id] else e for e in model.elements)
    return replace(model, elements=elements, doubts=(*model.doubts, *doubts))


def _of_override(keys: Keys, chosen: Sequence[Element], settings: Settings, model: Model) -> tuple[str, Doubt | None]:
    select = keys["select"]
    if not chosen and "role" in keys and any(matches(select, s.id, s.name) for s in model.skipped):
        return "", None
    if not chosen:
        note = "matches no element, so it was not applied."
        of_kind = [element for element in model.elements if keys.get("kind") in (None, element.kind)]
        if others := [element for element in model.elements if selects(select, element)]:
            return note, _stray(select, others, f"picks no {keys['kind'].replace('_', ' ')}")
        return note, _near_miss("override", keys, settings.overrides, of_kind, ())
    loads, own = ([key for key in group if key in keys] for group in (_FLOOR_LOADS, OWN_KEYS))
    if loads and not any(element.kind == "slab" for element in chosen):
        doubt = _stray(select, chosen, f"picks no slab for its {loads[0]}")
        return f"matches no slab, so its {loads[0]} was not applied.", doubt
    if own and "kind" not in keys and all(isinstance(element, Column) for element in chosen):
        return f"gives {own[0]} to the column itself. For the slab at that column, write slab_{own[0]}.", None
    return "", None


def _of_quay(keys: Keys, entries: Sequence[Keys], model: Model) -> Doubt | None:
    """Its note is the quay subject's. It may be meant for an element that no reader took, such as a proxy."""
    if any(matches(keys["select"], element.id, *_names(element)) for element in model.elements):
        return None
    return _near_miss("quay", keys, entries, model.elements, [skipped.name for skipped in model.skipped])


def _near_miss(
    table: str, keys: Keys, entries: Sequence[Keys], elements: Sequence[Element], other_names: Sequence[str]
) -> Doubt | None:
    select = keys["select"]
    ids = [element.id for element in elements if len(element.id) > _LONGEST_HANDLE]
    near = near_miss(select, [*(name for element in elements for name in _names(element)), *other_names, *ids])
    if near is None:
        return None
    names = set(near.names)
    meant = [element for element in elements if names.intersection((element.id, *_names(element)))]
    corrected = [{**keys, "select": name} for name in near.names]
    if all(one in entries for one in corrected):
        return None
    shown = f'"{near.names[0]}"' + " and the like" * (len(names) > 1)
    if not near.certain:
        return _stray(select, meant, f"matches nothing, though the model has {shown}")
    return MISSPELT_SELECTOR.doubt(*meant, answer={table: corrected}, group=select, select=select, name=shown)


def _stray(select: str, elements: Sequence[Element], what: str) -> Doubt:
    return STRAY_SELECTOR.doubt(*elements, group=select, select=select, what=what)


def _names(element: Element) -> Iterator[str]:
    yield from names_of(element)
    yield from element.aliases if isinstance(element, QuayWall) else ()

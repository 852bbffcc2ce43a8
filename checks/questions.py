"""The doubts of a run as questions: one for each cause, with the project keys that settle it."""

from __future__ import annotations

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from loadpath.checks.results import Result
from loadpath.checks.selectors import Selectors
from loadpath.checks.working import show
from loadpath.geometry.doubts import Doubt, Topic
from loadpath.geometry.elements import Element
from loadpath.geometry.model import Model

_NUMBER_FORMS = re.compile(r"\[([^\[\]|]*)\|([^\[\]|]*)\]")
_LONGEST_LABEL = 48
_MOST_VALUES = 6
_SECTIONS = ("slab", "column", "beam", "wall", "footing", "pile")  # the kinds that have a table of the project file
# A cover in the project file would take the place of an effective depth that the model's own bars give.
_DISPLACES = {"cover_mm": "d_mm"}


@dataclass(frozen=True, kw_only=True)
class Question:
    """One cause of doubt, however many elements it touches."""

    id: str
    kind: str
    text: str
    taken: str
    remedy: str  # what to do where that is wrong, or where nothing was taken
    elements: tuple[str, ...]  # that cause it
    results: int  # how many rest on it
    answer: Mapping[str, Any] | None  # the project keys that confirm what was taken; with them it goes


def questions_of(results: Sequence[Result], others: Iterable[Doubt], model: Model) -> tuple[Question, ...]:
    """The one that holds up most results first. `others` are doubts about the run as a whole."""
    doubts: dict[str, list[Doubt]] = defaultdict(list)
    for doubt in dict.fromkeys([*(doubt for result in results for doubt in result.doubts), *others]):
        doubts[doubt.question].append(doubt)
    counts, asker = Counter(id for result in results for id in result.questions), _Asker(model)
    # Few questions reach what is only load, and the selectors of the others need not keep clear of it.
    whole, aside = _Asker(model.whole), {element.id for element in model.set_aside}
    askers = {id: whole if any(aside & doubt.about for doubt in doubts[id]) else asker for id in doubts}
    # Of two that hold up as many results, one about the whole run comes before one about elements.
    ordered = sorted(doubts, key=lambda id: (-counts[id], bool(doubts[id][0].about), id))
    return tuple(askers[id].question(id, doubts[id], counts[id]) for id in ordered)


def in_number(template: str, plural: bool) -> str:
    """A topic's text with one form of each [singular|plural]."""
    return _NUMBER_FORMS.sub(r"\2" if plural else r"\1", template)


def laid_over(base: Mapping[str, Any], more: Mapping[str, Any]) -> dict[str, Any]:
    """Project keys over others: tables merge by key, lists of tables are joined, and any other value is replaced."""
    keys = dict(base)
    for key, value in more.items():
        old = keys.get(key)
        if isinstance(old, Mapping) and isinstance(value, Mapping):
            value = laid_over(old, value)
        elif is_list_of_tables(old) and (is_list_of_tables(value) or value in ([], ())):
            value = [*keys[key], *value]
        keys[key] = value
    return keys


def is_list_of_tables(value: object) -> bool:
    return isinstance(value, list | tuple) and bool(value) and all(isinstance(one, Mapping) for one in value)


class _Asker:
    def __init__(self, model: Model) -> None:
        self._elements = {element.id: element for element in model.elements}
        self._labels = {skipped.id: skipped.name or skipped.id for skipped in model.skipped}
        self._order = {id: number for number, id in enumerate([*self._elements, *self._labels])}
        self._selectors = cache(lambda kind: Selectors(model, kind))

    def question(self, id: str, doubts: Sequence[Doubt], results: int) -> Question:
        topic, about = doubts[0].topic, frozenset[str]().union(*(doubt.about for doubt in doubts))
        ids = sorted(about, key=lambda id: (self._order.get(id, len(self._order)), id))
        pairs = list(dict.fromkeys(pair for doubt in doubts for pair in doubt.keys))
        one_key = len({key for key, _ in pairs}) == 1  # it is then named once, before its values
        shown = [
            f"{key} = " * (not (one_key and n)) + show(value) for n, (key, value) in enumerate(pairs[:_MOST_VALUES])
        ]
        values = _listed([*shown, "others"] if pairs[_MOST_VALUES:] else shown)
        facts = {"elements": self._named(ids), "values": values, **dict(doubts[0].facts)}

        def words(template: str) -> str:
            text = in_number(template, len(ids) > 1).format_map(facts)
            return text[:1].upper() + text[1:] if template.startswith("{elements}") else text

        return Question(
            id=id,
            kind=topic.kind,
            text=words(topic.text),
            taken=words(topic.taken),
            remedy=words(topic.remedy),
            elements=tuple(ids),
            results=results,
            answer=self._answer(topic, doubts) or None,
        )

    def _named(self, ids: Sequence[str]) -> str:
        """Such as "wall W3", or "the 12 slabs and 40 columns"."""
        kinds = [self._elements[id].kind.replace("_", " ") if id in self._elements else "element" for id in ids]
        if len(ids) == 1:
            label = self._elements[ids[0]].label if ids[0] in self._elements else self._labels.get(ids[0], ids[0])
            half = _LONGEST_LABEL // 2
            return f"{kinds[0]} " + (label if len(label) <= _LONGEST_LABEL else f"{label[:half]}…{label[-half:]}")
        counts = [f"{count} {kind}{'s' * (count > 1)}" for kind, count in Counter(kinds).items()]
        return f"the {_listed(counts) or 'elements'}"

    def _answer(self, topic: Topic, doubts: Sequence[Doubt]) -> dict[str, Any]:
        answer: dict[str, Any] = {}
        for fragment in dict.fromkeys(doubt.answer for doubt in doubts if doubt.answer):
            answer = laid_over(answer, json.loads(fragment))
        wanted: dict[tuple[str, str, Any], set[str]] = defaultdict(set)
        for doubt in doubts:
            for key, value in [("confirmed", topic.kind)] if topic.confirmable else doubt.keys:
                for id in doubt.about & self._elements.keys():
                    wanted[self._elements[id].kind, key, value].add(id)
        values = Counter((kind, key) for kind, key, _ in wanted)
        overrides: dict[tuple[str, str], dict[str, Any]] = {}
        for (kind, key, value), ids in sorted(wanted.items(), key=lambda item: (item[0][0], min(item[1]))):
            others = [element for id, element in self._selectors(kind).elements.items() if id not in ids]
            if topic.usual and kind in _SECTIONS and values[kind, key] == 1 and not any(_gives(e, key) for e in others):
                answer.setdefault(kind, {})[key] = value
                continue
            for select in self._selectors(kind).exactly(ids):
                keys = overrides.setdefault((kind, select), {"select": select, "kind": kind})
                keys[key] = [value] if topic.confirmable else value
        return laid_over(answer, {"override": list(overrides.values())}) if overrides else answer


def _listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def _gives(element: Element, key: str) -> bool:
    """Whether the model says something of this element that the key, if set for all of its kind, would overrule."""
    said = {*element.model_inputs, *(["concrete"] if element.material.grade else [])}
    return key in said or _DISPLACES.get(key) in said

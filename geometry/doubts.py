"""Doubts as data. One is raised where a guess is made, and is put into words only when it is shown.

Each package lists its topics in a module named `doubts`.
"""

from __future__ import annotations

import importlib
import json
import sys
import zlib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Protocol

TOPICS: dict[str, Topic] = {}
_MODULES: dict[str, str] = {}  # that define them


class Identified(Protocol):
    @property
    def id(self) -> str: ...


@dataclass(frozen=True, eq=False, kw_only=True)
class Topic:
    """A kind of question, with all its words. Define it at module level.

    The texts are format strings on the facts of a doubt. `text`, `taken` and `remedy` may also hold {elements}
    ("wall W3", "the 48 walls"), {values} ("cover_mm = 25, bar_mm = 16") and [a singular|a plural].
    """

    kind: str  # lower case with underscores; users store it, in `confirmed`
    title: str  # it ends "It rests on ...", for a result that the doubt reaches from another element
    reason: str  # a clause about the element itself: "the slab is thinner than {h_mm:.0f} mm in places"
    text: str  # the question, asked once for all its elements
    taken: str  # a sentence that says what was taken, or that nothing was
    remedy: str = ""  # a sentence that says what to do where that is wrong, or where nothing was taken
    confirmable: bool = False  # no other key says it, so the answer is `confirmed = [kind]` on its elements
    usual: bool = False  # its keys are the defaults of every element of the kind, so the answer may set them for all
    unbelievable: bool = False  # the structure or force is not to be believed, so its results get no ratio at all
    safe_side: bool = False  # what was taken cannot make a wrong pass, so it is asked only where a result fails
    wants: tuple[str, ...] = ()  # where nothing was taken: keys that `init` offers, such as "ground.layers.phi_deg"

    def __post_init__(self) -> None:
        if TOPICS.setdefault(self.kind, self) is not self:
            raise ValueError(f"two topics are called {self.kind}")
        _MODULES[self.kind] = sys._getframe(2).f_globals["__name__"]

    def __reduce__(self) -> tuple[Any, ...]:
        """There is one of each kind, also for a doubt that comes from another process."""
        return _topic, (_MODULES[self.kind], self.kind)

    def doubt(
        self,
        *about: Identified | str,
        keys: Mapping[str, Any] | None = None,
        answer: Mapping[str, Any] | None = None,
        group: str = "",
        **facts: float | str,
    ) -> Doubt:
        """One doubt on this topic.

        Args:
            about: the elements that cause it, or their ids. With none, it is about the element that holds it.
            keys: the keys of those elements that confirm what was taken.
            answer: other project keys that confirm it, as nested tables.
            group: tells apart causes of one kind that need a question each, such as two misspelt selectors.
            facts: what the texts quote.
        """
        ids = frozenset(one if isinstance(one, str) else one.id for one in about)
        settles = json.dumps(answer, sort_keys=True) if answer else ""
        return Doubt(self, ids, tuple((keys or {}).items()), settles, group, tuple(facts.items()))


@dataclass(frozen=True)
class Doubt:
    """Something that was guessed or is missing. It turns a pass into a review. `Topic.doubt` makes one."""

    topic: Topic
    about: frozenset[str]
    keys: tuple[tuple[str, Any], ...]
    answer: str  # as JSON, so that a doubt can be hashed
    group: str
    facts: tuple[tuple[str, float | str], ...]
    above: float | None = None  # it matters only where the utilisation is above this

    @property
    def kind(self) -> str:
        return self.topic.kind

    @property
    def question(self) -> str:
        """The id of its question, which is the same from run to run."""
        return _question_id(self.topic.kind, self.group)

    def on(self, id: str) -> Doubt:
        """About that element, unless it is about others already."""
        return self if self.about else replace(self, about=frozenset([id]))

    def __str__(self) -> str:
        return self.topic.reason.format_map(dict(self.facts))


def _topic(module: str, kind: str) -> Topic:
    importlib.import_module(module)
    return TOPICS[kind]


@cache
def _question_id(kind: str, group: str) -> str:
    return f"{kind}-{zlib.crc32(f'{kind} {group}'.encode('utf-8', 'replace')) & 0xFFFFFF:06x}"


def united(doubts: Iterable[Doubt]) -> tuple[Doubt, ...]:
    """One for all that have the same answer, so that few travel down a tall building. It keeps the first facts."""
    alike: dict[object, Doubt] = {}
    for doubt in doubts:
        key = doubt.topic, doubt.group, doubt.keys, doubt.answer, doubt.above, not doubt.about
        first = alike.setdefault(key, doubt)
        if first is not doubt and not doubt.about <= first.about:
            alike[key] = doubt if first.about < doubt.about else replace(first, about=first.about | doubt.about)
    return tuple(alike.values())

"""Selectors: an id, or a pattern on the name, storey or layer of an element."""

from __future__ import annotations

import re
import unicodedata
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from fnmatch import fnmatchcase
from functools import lru_cache
from itertools import islice, takewhile

from loadpath.geometry.elements import Element
from loadpath.geometry.model import Model

# Exporters end a name with the instance's number: "Basic Wall:STB 200:312045", "Wall-012".
_INSTANCE_NUMBER = re.compile(r"(?<=[^\s\d])\d+$")
_FEW = 12  # selectors that an engineer will still read through


def matches(pattern: str, id: str, *names: str) -> bool:
    """Whether `pattern` is this id, or fits one of the names with * and ?, in any letter case."""
    wanted = folded(pattern)
    return pattern == id or any(
        name and (folded(name) == wanted or fnmatchcase(folded(name), wanted)) for name in names
    )


@lru_cache(maxsize=65536)
def folded(text: str) -> str:
    """Letter case, no-break spaces and the two ways of storing an accent make no difference."""
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def names_of(element: Element) -> tuple[str, str, str]:
    return element.name, element.storey, element.layer


def selects(pattern: str, element: Element) -> bool:
    return matches(pattern, element.id, *names_of(element))


def has_wildcards(pattern: str) -> bool:
    return any(sign in folded(pattern) for sign in "*?[")


def type_pattern(element: Element) -> str:
    """A pattern for the elements that share its name but for their numbers; empty where it has no such name."""
    stem = element.name.rstrip("0123456789")
    return f"{stem}*" if stem.strip() and _INSTANCE_NUMBER.search(element.name) and not has_wildcards(stem) else ""


def _literal(names: Iterable[str]) -> Iterator[str]:
    return (name for name in names if name.strip() and not has_wildcards(name))


class Selectors:
    """Finds selectors for sets of elements of one kind."""

    def __init__(self, model: Model, kind: str) -> None:
        self.elements = {element.id: element for element in model.elements if element.kind == kind}
        self._named: dict[str, set[str]] = defaultdict(set)
        for element in self.elements.values():
            for name in filter(None, names_of(element)):
                self._named[folded(name)].add(element.id)
        for double in model.skipped:  # an override on a duplicate goes to the element that was kept
            if double.same_as in self.elements and double.name:
                self._named[folded(double.name)].add(double.same_as)
        self._names = sorted(self._named)

    def exactly(self, ids: Collection[str]) -> list[str]:
        """Few selectors that pick these elements and no other: by type, else by storey or layer, else by id."""
        wanted = set(ids)
        chosen = [element for id, element in self.elements.items() if id in wanted]
        types = [*map(type_pattern, chosen), *_literal(element.name for element in chosen)]
        # A storey or a layer would also take in whatever is added to it later.
        if len(by_type := self._cover(wanted, types)) <= _FEW:
            return by_type
        return self._cover(wanted, [*types, *_literal(name for element in chosen for name in names_of(element))])

    def _cover(self, wanted: set[str], patterns: Iterable[str]) -> list[str]:
        picks = [(p, picked) for p in dict.fromkeys(filter(None, patterns)) if (picked := self._picked(p)) <= wanted]
        selectors, left = [], set(wanted)
        # Of two that pick as many, the one with no wildcard says more.
        for pattern, picked in sorted(picks, key=lambda pick: (-len(pick[1]), pick[0].endswith("*"))):
            if picked & left:
                selectors.append(pattern)
                left -= picked
        return [*selectors, *(id for id in self.elements if id in left)]

    def _picked(self, pattern: str) -> set[str]:
        if not pattern.endswith("*"):
            return self._named[folded(pattern)]
        stem = folded(pattern)[:-1]
        names = takewhile(lambda name: name.startswith(stem), islice(self._names, bisect_left(self._names, stem), None))
        return set().union(*(self._named[name] for name in names))

"""Storing each thing once."""

from __future__ import annotations

from collections.abc import Hashable


class Pool(dict[Hashable, int]):
    """Numbers things in the order of their first use."""

    def __missing__(self, key: Hashable) -> int:
        self[key] = len(self)
        return self[key]

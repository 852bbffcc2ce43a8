"""Whether a run still holds for the live model. Bonsai makes some edits outside its undo history."""

from __future__ import annotations

import hashlib
import time
from dataclasses import dataclass, field
from typing import Any

_CHEAP_S = 0.02  # a model whose fingerprint takes no longer than this has it taken at every redraw


def fingerprint(text: str) -> bytes:
    """Of a model's text without its header, which changes at every save, and in any order of its entities."""
    lines = text[text.find("\nDATA;") + 1 :].encode(errors="replace").splitlines()
    return hashlib.sha256(b"\n".join(sorted(lines))).digest()


def revision(file: Any) -> object:
    """The last transaction that changed the model. Undo and redo bring back the same objects."""
    return next((transaction for transaction in reversed(file.history) if transaction.operations), None)


@dataclass
class Watch:
    """Takes the model's fingerprint again only on a sign that it may have changed."""

    edits: int = 0  # the changes of shape or of editing mode that Blender has told of
    _signs: object = None
    _fingerprint: bytes = b""
    _seconds: float = field(default=0.0, repr=False)

    def fingerprint(self, file: Any, scene: Any) -> bytes:
        signs = file, revision(file), self.edits, hash(tuple(scene.objects.keys()))
        if self._seconds < _CHEAP_S or signs != self._signs:
            start = time.perf_counter()
            self._signs, self._fingerprint = signs, fingerprint(file.to_string())
            self._seconds = time.perf_counter() - start
        return self._fingerprint

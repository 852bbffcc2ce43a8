"""Writing a file whole or not at all."""

from __future__ import annotations

import os
import signal
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from loadpath.checks.errors import InputError


def write_whole(contents: dict[Path, bytes]) -> None:
    """Write every file under a passing name first, so that a full disk or an interrupt leaves the old ones intact."""
    drafts = {path: path.with_name(f".{uuid.uuid4().hex}.part") for path in contents}
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            with suppress(FileNotFoundError):
                path.open("r+b").close()  # one that is locked or read-only stops the run before any is replaced
            draft.write_bytes(contents[path])
        with _uninterrupted():
            for path, draft in drafts.items():
                os.replace(draft, path)
    except OSError as error:
        remedy = "Choose another place with --out"
        if isinstance(error, PermissionError):
            remedy = "Close it if another program has it open, or choose another place with --out"
        raise InputError(f"cannot be written ({error.strerror})", remedy, str(path)) from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """An interrupt waits for the end of the block, so that it cannot leave a new report beside old files."""
    if threading.current_thread() is not threading.main_thread():  # no other thread receives one
        yield
        return
    waiting: list[int] = []
    # A handler that was not set from Python, as in Blender, could not be put back.
    numbers = [number for number in (signal.SIGINT, signal.SIGTERM) if signal.getsignal(number) is not None]
    handlers = {number: signal.signal(number, lambda number, _: waiting.append(number)) for number in numbers}
    try:
        yield
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
        for received in waiting[:1]:
            signal.raise_signal(received)


def remove_drafts(folder: Path) -> None:
    """Clear away what `write_whole` left when its process was killed."""
    for draft in folder.glob("." + "[0-9a-f]" * 32 + ".part"):
        draft.unlink(missing_ok=True)

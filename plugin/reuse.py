"""Keeping the analysis of a model, for the next run of the `loadpath` program that would make the same one.

It is filed under a digest of all that it is given: the structure, the settings, this code and its libraries. The
constants that it read are stored with it and compared. So an entry is either what would be computed, or is not used.
"""

from __future__ import annotations

import hashlib
import io
import os
import pickle
import platform
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from dataclasses import is_dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import IO, Any, TypeVar

import loadpath
from loadpath.checks.constants import overrides_in_force, watching
from loadpath.checks.errors import InputError
from loadpath.checks.findings import Progress
from loadpath.checks.settings import Settings
from loadpath.geometry.structure import Structure

T = TypeVar("T")
_MOST_ENTRIES, _MOST_BYTES = 12, 2 << 30
_SUFFIX = ".analysis"
_CHECK_BYTES = 4


def cache_folder() -> Path | None:
    """None where LOADPATH_CACHE is "off". Entries hold code to run, so they never lie beside a model or its outputs."""
    if chosen := os.environ.get("LOADPATH_CACHE"):
        return None if chosen.lower() == "off" else Path(chosen)
    if base := os.environ.get("LOCALAPPDATA" if sys.platform == "win32" else "XDG_CACHE_HOME"):
        return Path(base, "loadpath")
    with suppress(RuntimeError):  # a user with no home
        return Path.home() / ".cache" / "loadpath"
    return None


def reusing(
    folder: Path | None,
    derive: Callable[[Structure, Settings, Progress], T],
    structure: Structure,
    settings: Settings,
    progress: Progress,
) -> T:
    """What `derive` gives. Whatever goes wrong with the folder or an entry only costs time."""
    if folder is None:
        return derive(structure, settings, progress)
    try:
        settings = replace(settings, borehole_log=partial(tuple, settings.borehole_log()))  # type: ignore[arg-type]
        digest, given = _digest(structure, settings)
        path = _private(folder) / (digest + _SUFFIX)
    except (InputError, OSError, pickle.PicklingError, TypeError, AttributeError):
        return derive(structure, settings, progress)
    with suppress(Exception):
        return _read(path, given)
    with watching() as constants:
        outcome = derive(structure, settings, progress)
    with suppress(Exception):
        _write(path, given, constants, outcome)
    return outcome


def _private(folder: Path) -> Path:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = folder.stat()
    if sys.platform != "win32" and (status.st_uid != os.getuid() or status.st_mode & 0o022):
        raise PermissionError("others can write to it")
    return folder


def _digest(structure: Structure, settings: Settings) -> tuple[str, list[object]]:
    """With the objects that it covers, in their order. An entry refers to those by number, and holds no copy."""
    given: dict[int, object] = {}

    class Digesting(pickle.Pickler):
        def persistent_id(self, one: Any) -> object:
            if isinstance(one, set | frozenset):  # whose order differs from run to run
                return sorted(one, key=lambda member: getattr(member, "id", None) or repr(member))
            if is_dataclass(one):
                given[id(one)] = one
            return None

    stream = io.BytesIO()
    Digesting(stream, pickle.HIGHEST_PROTOCOL).dump((_code(), structure, settings))
    return hashlib.sha256(stream.getbuffer()).hexdigest(), list(given.values())


@cache
def _code() -> tuple[object, ...]:
    import numpy
    import scipy
    import shapely

    from loadpath import checks, geometry

    source = hashlib.sha256()
    for package in (loadpath, checks, geometry):
        for file in sorted(Path(package.__path__[0]).rglob("*.py")):
            source.update(file.read_bytes())
    libraries = numpy.__version__, scipy.__version__, shapely.__version__, shapely.geos_version
    return source.hexdigest(), sys.version, platform.node(), libraries


def _write(path: Path, given: list[object], constants: set[str], outcome: object) -> None:
    numbers = {id(one): number for number, one in enumerate(given)}

    class Referring(pickle.Pickler):
        def persistent_id(self, one: Any) -> int | None:
            return numbers.get(id(one))

    draft = path.with_suffix(f".{os.getpid()}{_SUFFIX}")  # one that is left behind is cleared away like any entry
    try:
        with draft.open("w+b") as file:  # a tower's is 700 MB, so it is never held in memory
            file.seek(_CHECK_BYTES)
            pickle.dump({key: overrides_in_force().get(key) for key in constants}, file)
            Referring(file, pickle.HIGHEST_PROTOCOL).dump(outcome)
            check = _checksum(file)
            file.seek(0)
            file.write(check)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    entries, size = sorted(path.parent.glob("*" + _SUFFIX), key=os.path.getmtime, reverse=True), 0
    for count, entry in enumerate(entries, 1):
        size += entry.stat().st_size
        if count > _MOST_ENTRIES or size > _MOST_BYTES:
            entry.unlink()


def _read(path: Path, given: list[object]) -> Any:
    class Referring(pickle.Unpickler):
        def persistent_load(self, number: int) -> object:
            return given[number]

    with path.open("rb") as file:
        if file.read(_CHECK_BYTES) != _checksum(file):
            raise ValueError("it is damaged")
        file.seek(_CHECK_BYTES)
        if any(overrides_in_force().get(key) != value for key, value in pickle.load(file).items()):
            raise ValueError("a constant has changed")
        path.touch()
        return Referring(file).load()


def _checksum(file: IO[bytes]) -> bytes:
    """Of all that follows its own place, at the start of the file."""
    file.seek(_CHECK_BYTES)
    check = 0
    while block := file.read(1 << 20):
        check = zlib.crc32(block, check)
    return check.to_bytes(_CHECK_BYTES)

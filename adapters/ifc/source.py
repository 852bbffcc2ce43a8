"""Opening an IFC file, and refusing one that is not whole."""

from __future__ import annotations

import codecs
import re
import zipfile
import zlib
from dataclasses import dataclass, field
from pathlib import Path

import ifcopenshell

from loadpath.adapters.ifc.damage import Damage, find_damage
from loadpath.adapters.ifc.step_text import end_of_data, escaped, starts_well, unsigned
from loadpath.adapters.text import guess_code_page
from loadpath.checks.errors import InputError

MOST_BYTES = 1_000_000_000  # of the model's text, zipped or not
_EXPORT_AGAIN = "Export or copy the model again"
_EXPORT_STEP = "Export the model as IFC 2x3, 4 or 4.3 in the STEP format (.ifc)"
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
_RELEASES = ("IFC2X3", "IFC4", "IFC4X1", "IFC4X2", "IFC4X3", "IFC4X3_TC1", "IFC4X3_ADD1", "IFC4X3_ADD2")


@dataclass(frozen=True, eq=False)
class IfcSource:
    file: ifcopenshell.file
    data: bytes | None = None  # the text as the user saved it, unzipped; None for a model that was already open
    name: str = ""  # for messages
    notes: tuple[str, ...] = ()
    damage: Damage = field(default_factory=Damage)


def from_open(file: ifcopenshell.file) -> IfcSource:
    """A model that the caller has open. Reading it and making a checked copy leave it as it is."""
    return IfcSource(file)


def open_ifc(path: Path) -> IfcSource:
    """Open an .ifc or .ifczip file. Raises `InputError` where it is missing, cut short, too large or not IFC."""
    try:
        return parse(_contents(path), str(path))
    except FileNotFoundError:
        raise InputError("there is no such file", "Check the path", str(path)) from None
    except OSError as error:
        raise InputError(f"cannot be read ({error.strerror})", "Give the path of an IFC file", str(path)) from error


def parse(data: bytes, name: str = "") -> IfcSource:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        data = data.decode("utf-16", "replace").encode()
    text = data.removeprefix(codecs.BOM_UTF8)
    _require_whole(text, name)
    text, notes = _with_known_schema(text, name)
    if len(bare := unsigned(text)) < len(text):
        text, notes = bare, (*notes, "The file's signature was not verified, and does not hold for the checked copy.")
    ifcopenshell.get_log()  # reading the log empties it
    try:
        file = ifcopenshell.file.from_string(_in_ascii(text))
        damage = find_damage(file, text, ifcopenshell.get_log(), name)
        empty = not file.by_type("IfcRoot")
    except (ifcopenshell.Error, RuntimeError, OSError) as error:
        raise InputError(f"is damaged and cannot be parsed ({error})", _EXPORT_AGAIN, name) from error
    if empty:
        raise InputError("holds no IFC objects", _EXPORT_AGAIN, name)
    return IfcSource(file, data, name, notes, damage)


def _contents(path: Path) -> bytes:
    _require_size(path.stat().st_size, path)
    with path.open("rb") as stream:
        if stream.read(2) != b"PK":
            return path.read_bytes()
    try:
        with zipfile.ZipFile(path) as archive:
            models = [m for m in archive.infolist() if m.filename.lower().endswith(".ifc")]
            models = [m for m in models if not m.filename.startswith("__MACOSX/")]
            if len(models) != 1:
                remedy = "Unzip it and check each model" if models else _EXPORT_STEP
                raise InputError(f"the archive holds {len(models)} .ifc files, not one", remedy, str(path))
            _require_size(models[0].file_size, path)
            with archive.open(models[0]) as member:
                return member.read(models[0].file_size + 1)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError("the archive is cut short, damaged or locked", _EXPORT_AGAIN, str(path)) from error


def _require_size(size: int, path: Path) -> None:
    if size > MOST_BYTES:
        cause = f"the model takes {size / 1e6:.0f} MB, and the limit is {MOST_BYTES / 1e6:.0f} MB"
        raise InputError(cause, "Export the structure alone, or one building at a time", str(path))


def _require_whole(text: bytes, name: str) -> None:
    if not text or text.isspace():
        raise InputError("the file is empty", _EXPORT_AGAIN, name)
    if not starts_well(text):
        xml = text.lstrip()[:1] == b"<"
        raise InputError("is XML, not an IFC STEP file" if xml else "is not an IFC file", _EXPORT_STEP, name)
    if end_of_data(text) is None:
        raise InputError("the file is cut short: it does not end with END-ISO-10303-21", _EXPORT_AGAIN, name)
    if b"\0" in text[: end_of_data(text)]:
        raise InputError("is damaged: part of it is zero bytes, as after a failed copy", _EXPORT_AGAIN, name)


def _with_known_schema(text: bytes, name: str) -> tuple[bytes, tuple[str, ...]]:
    match = _SCHEMA.search(text)
    label = match[1].decode("latin-1").strip().upper() if match else ""
    if not match or not label.startswith(("IFC2X", "IFC4")):
        cause = f'its schema is "{label}", which is not read' if label else "its header names no schema"
        raise InputError(cause, _EXPORT_STEP, name)
    if label.startswith("IFC4X") and label not in ("IFC4X1", "IFC4X2"):
        release = "IFC4X3_ADD2"
    else:
        release = "IFC4" if label.startswith(("IFC4", "IFC2X4")) else "IFC2X3"
    if match[1] == release.encode():
        return text, ()
    note = f"The schema {label} is a draft or an old edition, and was read as {release}."
    return text[: match.start(1)] + release.encode() + text[match.end(1) :], () if label in _RELEASES else (note,)


def _in_ascii(text: bytes) -> str:
    """The standard wants other letters escaped. Many programs write them raw, and the parser would drop them."""
    if text.isascii():
        return text.decode()
    return escaped(_decoded(text), r"[^\0-\x7f]+")


def _decoded(text: bytes) -> str:
    try:
        return text.decode()
    except UnicodeDecodeError:
        japanese = text.decode("cp932", "replace")
    if "\ufffd" not in japanese and re.search("[\u3041-\u30fa]{3}", japanese):
        return japanese
    return text.decode(guess_code_page(text) or "latin-1", "replace")

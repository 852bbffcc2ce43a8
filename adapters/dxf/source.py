"""Opening a DXF file: refusing what is no drawing, finding its true encoding, and mending what can be mended."""

from __future__ import annotations

import io
import logging
import re
from dataclasses import dataclass
from pathlib import Path

from ezdxf import recover
from ezdxf.document import Drawing
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.tools.codepage import is_supported_encoding, toencoding

from loadpath.adapters.text import guess_code_page, read_bytes
from loadpath.checks.errors import InputError

MAX_FILE_BYTES = 300_000_000
OWN_LAYERS = "LOADPATH-"  # how the names of the layers that we write begin

_BINARY = b"AutoCAD Binary DXF\r\n\x1a\x00"
_DWG = re.compile(rb"AC(10\d\d|[12]\.\d)")
_SECTION = re.compile(rb"^[ \t]*0[ \t]*\r?\nSECTION[ \t]*\r?$", re.MULTILINE)
_END = re.compile(rb"\n[ \t]*0[ \t]*\r?\nEOF\b")
_VIETNAMESE_FONT = re.compile(rb"(\n|\\f)\.?vn[a-z_-]", re.IGNORECASE)  # these borrow the Western bytes: see text.py
_SAVE_AGAIN = "Save it again from your CAD program as DXF"

# ezdxf logs each flaw that it passes over; with no handler, Python would print them all.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


@dataclass(frozen=True, eq=False)
class DxfSource:
    """An open drawing. Reading never changes `doc`."""

    doc: Drawing
    path: Path | None = None
    repairs: tuple[str, ...] = ()
    damaged: bool = False  # it opened only with repairs, which may have cost entities

    @property
    def file(self) -> str:
        """Its name in messages."""
        return str(self.path or "drawing")


def from_open(doc: Drawing) -> DxfSource:
    return DxfSource(doc, Path(doc.filename) if doc.filename else None)


def open_dxf(path: Path) -> DxfSource:
    data = _drawing_bytes(path)
    binary = data.startswith(_BINARY)
    encoding, remark = ("", "") if binary else _encoding(data)
    repairs = [remark] if remark else []
    damaged = False
    try:
        doc = Drawing.load(binary_tags_loader(data)) if binary else _strictly(data, encoding)
    except Exception as error:  # ezdxf raises many kinds on a broken file
        doc, fixes = _recovered(data, path, error)
        repairs.append(f"The file is damaged ({_said(error)}) and was mended on reading, with {fixes} further repairs.")
        damaged = True
    if remark and not damaged and is_supported_encoding(encoding):
        doc.encoding = encoding  # so that a copy declares the code page that it is written in
    doc.filename = str(path)
    return DxfSource(doc, path, tuple(repairs), damaged)


def _drawing_bytes(path: Path) -> bytes:
    """The file's content, once it is seen to be a whole DXF file."""
    file = str(path)
    data = read_bytes(path, MAX_FILE_BYTES).removeprefix(b"\xef\xbb\xbf")
    if _DWG.match(data) or (path.suffix.lower() == ".dwg" and not _starts_as_dxf(data)):
        remedy = (
            "Convert it to DXF: use Save As in your CAD program, the free ODA File Converter, or LibreDWG's dwg2dxf"
        )
        raise InputError("is a DWG file, which loadpath cannot read", remedy, file)
    if not data.strip():
        raise InputError("is empty", _SAVE_AGAIN, file)
    if not _starts_as_dxf(data):
        raise InputError("is not a DXF file", _SAVE_AGAIN, file)
    if not (b"EOF\x00" in data[-64:] if data.startswith(_BINARY) else _END.search(data[-65536:])):
        raise InputError("is cut short: it has no end-of-file mark", "Copy or save it again", file)
    return data


def _starts_as_dxf(data: bytes) -> bool:
    return data.startswith(_BINARY) or bool(_SECTION.search(data[:65536]))


def _strictly(data: bytes, encoding: str) -> Drawing:
    doc = Drawing.read(io.TextIOWrapper(io.BytesIO(data), encoding, "surrogateescape"))
    doc.modelspace()
    return doc


def _recovered(data: bytes, path: Path, first_error: Exception) -> tuple[Drawing, int]:
    try:
        doc, auditor = recover.read(io.BytesIO(data))
        doc.modelspace()
    except Exception as error:
        remedy = "Run RECOVER on it in your CAD program, and save it again as DXF"
        raise InputError(f"is damaged ({_said(first_error)})", remedy, str(path)) from error
    return doc, len(auditor.fixes) + len(auditor.errors)


def _said(error: Exception) -> str:
    return " ".join(ascii(str(error))[1:-1].split())[:120].rstrip(".") or type(error).__name__


def _header_value(data: bytes, name: bytes) -> str:
    match = re.search(rb"\$" + name + rb"[ \t]*\r?\n[^\n]*\n([^\r\n]*)", data[:65536])
    return match[1].strip().decode("ascii", "replace") if match else ""


def _encoding(data: bytes) -> tuple[str, str]:
    """The encoding of a text DXF file, and a remark where it is not the one that the header implies."""
    modern = _header_value(data, b"ACADVER") >= "AC1021"
    page = toencoding(_header_value(data, b"DWGCODEPAGE"))
    declared = "utf-8" if modern else page
    if data.isascii():
        return declared, ""
    text = b"\n".join(line for line in data.splitlines() if not line.isascii())
    high = len(text) - len(text.decode("ascii", "ignore"))
    if len(text) - len(text.decode("utf-8", "ignore").encode()) <= 0.05 * high:
        actual = "utf-8"
    else:
        # cp1252 is also what programs write when they do not know, so it alone is doubted.
        doubted = page == "cp1252" and not _VIETNAMESE_FONT.search(data)
        actual = (doubted and guess_code_page(text)) or page
    return actual, "" if actual == declared else f"Text was read as {actual}, though the file declares {declared}."

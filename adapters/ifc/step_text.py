"""Editing the text of a STEP file, and leaving every other byte as it was."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from itertools import chain

# In a string, \S\' is one letter, though some programs double that apostrophe like any other.
_STRINGS = (rb"'(?:[^'\\]++|\\\\|\\S\\.|\\)*+'", rb"'[^']*+'")
_STATEMENT = rb"/\*.*?\*/|%s|#(\d+)(?:\s|/\*.*?\*/)*+=(?:[^;'/]++|%s|/\*.*?\*/|/)*+;[ \t]*+(?:\r?\n)?"
_GAP = rb"(?:\s|/\*.*?\*/)*+"
_START = re.compile(_GAP + rb"ISO-10303-21\s*;", re.DOTALL)
_SIGNATURES = rb"(?P<signatures>(?:SIGNATURE[\w\s+/=;]*?ENDSEC\s*;" + _GAP + rb")*+)"
_END = re.compile(
    rb"ENDSEC" + _GAP + rb";" + _GAP + rb"END-ISO-10303-21\s*;?" + _GAP + _SIGNATURES + rb"[\0\x1a\s]*\Z", re.DOTALL
)
_FREE_NUMBERS = 10_000_000  # more than the results of any model need


def starts_well(text: bytes) -> bool:
    return bool(_START.match(text))


def end_of_data(text: bytes) -> int | None:
    """Where the ENDSEC that closes the data stands. None where the file is cut short."""
    match = _END.search(text, max(len(text) - 65536, 0))
    return match.start() if match else None


def unsigned(text: bytes) -> bytes:
    """The text less the signature sections that may follow its end."""
    match = _END.search(text, max(len(text) - 65536, 0))
    return text[: match.start("signatures")] if match and match["signatures"] else text


def without(text: bytes, numbers: Collection[int]) -> bytes | None:
    """The text less these entities, or None where they are not all found in it."""
    for string in _STRINGS:
        statements = re.finditer(_STATEMENT % (string, string), text, re.DOTALL) if numbers else ()
        spans = [match.span() for match in statements if match[1] and int(match[1]) in numbers]
        if len(spans) == len(numbers):
            edges = [0, *chain.from_iterable(spans), len(text)]
            return b"".join(text[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))
    return None


def defined_entities(text: bytes) -> dict[int, tuple[str, int]]:
    """The class and offset of each entity that starts a line, however broken the text round it is."""
    uncommented = re.sub(rb"(?m)^[ \t]*/\*(?s:.*?)\*/", lambda match: b" " * len(match[0]), text)
    starts = re.finditer(rb"(?m)^[ \t]*#(\d+)\s*(?:/\*.*?\*/\s*)?=\s*(\w+)", uncommented)
    return {int(match[1]): (match[2].decode().upper(), match.start()) for match in starts}


def last_number(text: bytes) -> int:
    """The number after which new entities go. References count too: a new entity must not mend a broken one.

    A huge number, which may only be part of a name, is passed over where there is room below it.
    """
    numbers = set(map(int, re.findall(rb"#0*(\d{1,18})\s*(?:[=,)]|/\*)", text)))
    last = max((number for number in numbers if number < 10**9), default=0)
    for number in sorted(number for number in numbers if number > last):
        if number - last <= _FREE_NUMBERS:
            last = number
    return last


def with_lines(text: bytes, lines: Sequence[str]) -> bytes:
    """The text with these statements at the end of its data, in its own line ending."""
    end = end_of_data(text)
    newline = "\r\n" if b"\r\n" in text[:4096] else "\n"
    return b"".join([text[:end], "".join(line + newline for line in lines).encode("ascii"), text[end:]])


def escaped(text: str, letters: str = r"[^ -~]+") -> str:
    """With all but printable ASCII in the hexadecimal form of ISO 10303-21."""
    return re.sub(letters, _hexadecimal, text)


def _hexadecimal(match: re.Match[str]) -> str:
    width, encoding = (4, "utf-32-be") if max(match[0]) > "\uffff" else (2, "utf-16-be")
    return f"\\X{width}\\{match[0].encode(encoding, 'replace').hex().upper()}\\X0\\"


def literal(value: float | int | str | bool) -> str:
    if isinstance(value, bool):
        return ".T." if value else ".F."
    if isinstance(value, str):
        return "'" + escaped(value.replace("\\", "\\\\").replace("'", "''")) + "'"
    if isinstance(value, int):
        return str(value)
    digits, mark, exponent = repr(value).upper().partition("E")
    return digits + ("" if "." in digits else ".") + mark + exponent

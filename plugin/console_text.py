"""Writing to a console or a pipe whose code page lacks the signs of a formula or the letters of a name."""

from __future__ import annotations

import codecs
import io
import sys
import unicodedata

_SIGNS = {
    "−": "-", "–": "-", "—": "-", "·": "*", "×": "x", "√": "sqrt", "≤": "<=", "≥": ">=", "≈": "~", "≠": "!=",
    "±": "+/-", "→": "->", "…": "...", "°": " deg", "Ø": "dia ", "∞": "infinity", "∫": "integral ", "Σ": "sum ",
    "′": "'", "½": "1/2",
}  # fmt: skip


def spell_out_missing_signs() -> None:
    codecs.register_error("spelt", _spelt)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spelt")


def _spelt(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


def _in_ascii(sign: str) -> str:
    name = unicodedata.name(sign, "")
    if sign in _SIGNS:
        return _SIGNS[sign]
    if name.startswith("GREEK"):
        letter = name.partition("LETTER ")[2].partition(" ")[0].replace("LAMDA", "LAMBDA") or name.split()[1]
        return letter.capitalize() if "CAPITAL" in name else letter.lower()
    plain = unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode()
    return "^" * name.startswith("SUPERSCRIPT") + plain if plain else "?"

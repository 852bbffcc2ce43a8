"""Reading a text file in whatever encoding it was saved, and folding text for comparison."""

from __future__ import annotations

import codecs
import re
import unicodedata
from functools import lru_cache
from pathlib import Path

from loadpath.checks.errors import InputError

MAX_BYTES = 200_000_000
_SAMPLE_WORDS = 2000  # enough to tell a code page
_SAMPLE_BYTES = 4000  # enough to tell UTF-16
_GOOD_PER_FAULT = 3  # a code page seldom makes so many valid UTF-8 letters by chance, for each invalid byte

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = {"cp1252": "Western", "cp1251": "Cyrillic", "cp1258": "Vietnamese", "gbk": "Chinese"}
_SAVE_AS_UTF8 = "Save it as UTF-8 text"

_RUSSIAN_BY_FREQUENCY = "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфъё"
_BUILDING_CHINESE = (
    "柱梁墙板基础层楼顶底组合工况恒活荷载风震轴力弯矩剪构件编号名称位置土粘黏砂粉质填厚度深孔钻混凝淤泥岩砾卵石"
)
_COMMON_SIGNS = "Ø°²³·×–—‘’“”«»№µ±…€\xa0"
_WORD = re.compile(rb"[A-Za-z]*[\x80-\xff][A-Za-z\x80-\xff@\[-`{-~]{0,60}")


def read_bytes(path: Path, limit: int = MAX_BYTES) -> bytes:
    """The whole file. One that is missing, unreadable or longer than `limit` is an `InputError`."""
    try:
        if path.is_dir():
            raise InputError("is a folder, not a file", "Name the file itself", str(path))
        with path.open("rb") as file:
            data = b"" if (too_long := path.stat().st_size > limit) else file.read(limit + 1)
    except FileNotFoundError:
        raise InputError("there is no such file", "Check the name and the folder", str(path)) from None
    except (OSError, ValueError) as error:
        why = getattr(error, "strerror", None) or error
        raise InputError(f"cannot be read ({why})", "Close it if another program has it open", str(path)) from error
    if too_long or len(data) > limit:
        raise InputError(f"is larger than the limit of {limit / 1e6:g} MB", "Leave out what is not needed", str(path))
    return data


def read_text(path: Path) -> tuple[str, str]:
    """The text of a file, with "\\n" line ends and composed accents, and a note if its encoding was guessed."""
    return decode(read_bytes(path), str(path))


def decode(data: bytes, file: str = "") -> tuple[str, str]:
    """As `read_text`, for bytes that came from `file`."""
    encoding, note = _marked(data), ""
    if encoding is None:
        encoding = "utf-8" if _mostly_utf8(data) else guess_code_page(data)
        if encoding in _CODE_PAGES:
            name = Path(file).name or "The text"
            note = f"{name} is not UTF-8 and was read as {encoding} ({_CODE_PAGES[encoding]}): check its names"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        cause = f"is damaged, mixes encodings or is not text: a byte cannot be read as {error.encoding}"
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(cause, _SAVE_AS_UTF8, file, f"line {line}") from None
    text = text.rstrip("\x1a\x00")  # the end-of-file mark of DOS programs, and padding
    if "\x00" in text:
        raise InputError("is not a text file", _SAVE_AS_UTF8, file)
    text = text.replace("\ufeff", "").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return unicodedata.normalize("NFC", text), note


def guess_code_page(data: bytes) -> str | None:
    """The Windows code page in which the words of `data` are least surprising, or None where none can read it.

    General detectors need prose. A table may hold a single letter outside ASCII, such as the Cyrillic one of "В25".
    """
    lines = (line for line in data.splitlines() if not line.isascii())
    words = [word for line, _ in zip(lines, range(_SAMPLE_WORDS), strict=False) for word in _WORD.findall(line)]
    readable = [page for page in _CODE_PAGES if _decodes(data, page)]
    return min(
        readable,
        key=lambda page: sum(_surprise(word.decode(page, "replace")) for word in set(words[:_SAMPLE_WORDS])),
        default=None,
    )


@lru_cache(4096)
def folded(text: str) -> str:
    """In lower case, without accents, and with spaces for underscores."""
    if text.isascii():
        return text.lower().replace("_", " ")
    letters = unicodedata.normalize("NFKD", text.casefold().replace("đ", "d").replace("ł", "l").replace("_", " "))
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", letters))


def _marked(data: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or the zero bytes of UTF-16 without one."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE_BYTES]
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    # In UTF-16 each ASCII letter has a zero byte, always on the same side.
    many, one_sided = max(even, odd) > len(sample) / 8, max(even, odd) > 4 * min(even, odd)
    if many and one_sided:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _mostly_utf8(data: bytes) -> bool:
    """True also of UTF-8 with a stray byte, which a code page would garble from end to end."""
    if _decodes(data, "utf-8"):
        return True
    text = data.decode("utf-8", "replace")
    faults = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - faults >= _GOOD_PER_FAULT * faults


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _surprise(word: str) -> float:
    """Roughly the negative logarithm of the chance that someone wrote `word`.

    The weights are estimates: only the order in which they put the code pages matters.
    """
    latin = any(letter.isascii() and letter.isalpha() for letter in word)
    total = 0.0 if latin else 6.0 * sum(map(bool, map(unicodedata.combining, word)))
    word = unicodedata.normalize("NFC", word)
    for before, letter in zip(" " + word, word, strict=False):
        if letter.isascii():
            total += 2
        elif letter in _COMMON_SIGNS:
            total += 3
        elif letter.lower() in _RUSSIAN_BY_FREQUENCY:
            total += 2 + _RUSSIAN_BY_FREQUENCY.index(letter.lower()) / 9 + 6 * latin
            total += 4 * (letter.isupper() and before.islower() and before not in "км")  # but кН, кПа
        elif "\u4e00" <= letter <= "\u9fff":
            first, second = letter.encode("gbk")
            everyday = 0xB0 <= first <= 0xD7 and second >= 0xA1  # level 1 of GB 2312
            total += 4 if letter in _BUILDING_CHINESE else 8.5 if everyday else 14
            total += 3 * latin
        elif letter.isalpha() and unicodedata.name(letter, "").startswith("LATIN"):
            total += (3.5 if latin else 6) + 4 * (letter in "ðþýõÐÞÝÕ") + 2 * (not before.isascii())
            total += 4 * (letter.isupper() and before.islower())
        else:
            total += 7 if letter in "（），：、。" else 12
    return total

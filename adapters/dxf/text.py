"""Names and text as their writer saw them on screen."""

from __future__ import annotations

import re
import unicodedata
from typing import Any

from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.tools.text import fast_plain_mtext

# Before Unicode, Vietnamese fonts drew their own letters in the places of Western ones. TCVN 5712 (".Vn" fonts) has
# a byte for each letter; VNI fonts follow a vowel with a byte for its marks.
_TCVN = str.maketrans(
    "µ¸¶·¹¨»¾¼½Æ©ÇÊÈÉË®ÌÐÎÏÑªÒÕÓÔÖ×ÝØÜÞßãáâä«åèæçé¬êíëìîïóñòô\xadõøö÷ùúýûüþ¡¢§£¤¥¦",
    "àáảãạăằắẳẵặâầấẩẫậđèéẻẽẹêềếểễệìíỉĩịòóỏõọôồốổỗộơờớởỡợùúủũụưừứửữựỳýỷỹỵĂÂĐÊÔƠƯ",
)
_TONES = ("", "\u0301", "\u0300", "\u0309", "\u0303", "\u0323")
_VNI_SMALL = {
    **dict(zip("ùøûõï", _TONES[1:], strict=True)),
    **{byte: "\u0302" + tone for byte, tone in zip("âáàåãä", _TONES, strict=True)},
    **{byte: "\u0306" + tone for byte, tone in zip("êéèúüë", _TONES, strict=True)},
    **dict(zip("ôöñæóòî", "ơưđỉĩịỵ", strict=True)),
}
_VNI = str.maketrans({**_VNI_SMALL, **{byte.upper(): letter.upper() for byte, letter in _VNI_SMALL.items()}})


def readable(text: str) -> str:
    """Without the escapes in which old DXF versions keep foreign letters, and without bytes that are no letters."""
    if "\\" in text:
        text = re.sub(r"\\U\+[0-9A-Fa-f]{4}", lambda escape: decode_dxf_unicode(escape[0].upper()), text)
        text = re.sub(r"\\M\+[1-5][0-9A-F]{4}", lambda escape: decode_mif_to_unicode(escape[0]), text)
    return unicodedata.normalize("NFC", re.sub("[\ud800-\udfff]", "\ufffd", text))


def unformatted(mtext: str, line_end: str = " ") -> str:
    return " ".join(str(fast_plain_mtext(readable(mtext))).replace("\n", line_end).split())


def words_of(entity: Any, line_end: str = " ") -> str:
    """What a TEXT, ATTRIB or MTEXT says, on one line."""
    if entity.dxftype() == "MTEXT":
        text, inline = unformatted(entity.text, line_end), re.search(r"\\[fF]([^|;]*)", entity.text)
    else:
        text, inline = readable(entity.plain_text()), None
    font = (inline[1] if inline else _font(entity)).lower()
    if font.startswith((".vn", "vn")) and max(text, default="") <= "\xff":
        text = unicodedata.normalize("NFC", text.translate(_VNI if font.startswith("vni") else _TCVN))
    return " ".join(text.split())


def _font(entity: Any) -> str:
    styles, name = entity.doc.styles, entity.dxf.style
    if not styles.has_entry(name):
        return ""
    style = styles.get(name)
    return str(style.get_extended_font_data()[0] or style.dxf.font)

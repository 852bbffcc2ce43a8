"""What a material's name says, in the languages of the models that we meet."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache

from loadpath.adapters.text import folded
from loadpath.checks.errors import OutsideMethod
from loadpath.checks.materials import concrete
from loadpath.geometry.elements import Family, Material

_LOOK_ALIKES = str.maketrans("авсмн", "abcmh")


@cache
def words(pattern: str) -> re.Pattern[str]:
    """Alternatives, parted by white space, to search for in `folded` text. A dot stands for a space or hyphen."""
    return re.compile("|".join(folded(word) if "\\" not in word else word for word in pattern.split()))


_MORTAR = (
    r"screed estrich dekvloer afwerkvloer \bchape\b massetto recrecido wylewk jastrych стяжк 找平 \bvua\b "
    r"mortar mortel mortero раствор 砂浆"
)
_TILES = r"\btiles?\b fliese tegel плитк terrazzo"
_SOFT = r"carpet teppich tapijt parquet паркет linoleum vinyl"
_SCREED = words(f"{_MORTAR} {_TILES} {_SOFT}")
_AIR = words(
    r"luftschicht luftraum luftspalt hinterluft \bluft$ luchtspouw \bspouw$ air.?(gap|space|layer|cavity|barrier) "
    r"^air$ ^cavity$ lame.d.air camara.de.aire intercapedine pustka.powietrz воздушн ^воздух$ 空气 空気"
)
# What carries nothing, by what it weighs. The first that fits wins: glass wool is no glass.
_SUBSTANCES = {
    "screed": words(_MORTAR),
    "tiles": words(rf"{_TILES} ceramic keramik керамогранит 面砖"),
    "insulation": words(
        r"insulat dammung dammstoff isolat isolant aisla izolac утеплит изоляц 保温 断熱 polystyr poliestir "
        r"\b[ex]ps\b \bp[iu]r\b wool wolle (glas|steen)wol \blaine lana.(de|mineral) минват"
    ),
    "board": words(
        rf"gypsum.(wall.?)?board plasterboard drywall gips.?(karton|plaat|platte) " rf"гипсокартон 石膏板 {_SOFT}"
    ),
    "plaster": words(r"gypsum gips гипс plaster putz\b stucco enduit штукатур 抹灰"),
    "glass": words(r"glass \bglas\b стекло 玻璃"),
    "aluminium": words(r"alumin алюмин 铝"),
    "metal": words(r"zinc zink copper kupfer"),
    "bitumen": words(r"bitum asphalt"),
    "plastic": words(r"\bpvc\b plastic rubber neopren folie membran"),
    "soil": words(r"\bsoil\b gravel \bsand\b \bkies\b substrat грунт"),
}
_WATERPROOFING = words(r"гидроизол hydroizol")  # no insulation, for all its name
_PRECAST = words(
    r"pre.?cast prefab fertig сборн 预制 duc.san lap.ghep プレキャスト hollow.?core kanaalplaat hohldiele alveolar"
)
_OF_ANOTHER = re.compile(
    r"\b(under|below|beneath|over|above|on|for|at|beside|unter|uber|fur|sous|sur|bajo|sobre|под|над|для) [^:;]*"
)
_LIGHTWEIGHT = words(r"light.?weight \blc.?\d leichtbeton lichtbeton beton.leger керамзит легк 轻骨料 be.tong.nhe")
# The first family that fits wins: "aerated concrete" is masonry, "Stahlbeton" concrete and "steel, painted" steel.
_FAMILIES: tuple[tuple[Family, re.Pattern[str]], ...] = (
    ("other", _SCREED),
    ("other", _AIR),
    ("masonry", words(
        r"masonry brick concrete.block blockwork \bcmu\b aerated \baac\b porenbeton gasbeton cellenbeton газобетон "
        r"пенобетон mauerwerk ziegel kalksand kalkzand metselwerk baksteen maconnerie brique parpaing ladrillo "
        r"mamposteria alvenaria tijolo muratura laterizio cegl кирпич кладк 砖 砌 \bgach\b"
    )),
    ("concrete", words(
        r"concret beton hormigon calcestruzzo betao betong бетон \bжб\b ж/б 混凝土 砼 コンクリ 콘크리트 "
        r"be.tong \bbtct\b zelbet \bstb\b \brcc?\b \bconc\b"
    )),
    ("timber", words(
        r"timber wood lumber glulam \bclt\b \blvl\b \bgl.?\d\d holz (?<!wit)hout \bbois\b madera madeira legno drewn "
        r"дерев древес 木 ^go\b"
    )),
    ("steel", words(
        r"steel stahl staal acier acero acciaio \baco\b \bstal\b сталь стальн 钢 鋼 \bthep\b "
        r"\bs.?(235|275|355|420|460) \bq(235|345|355) \ba(36|992|572)\b \bс(245|255|345)\b \bb.?500"
    )),
    *(("other", pattern) for pattern in _SUBSTANCES.values()),
    ("other", words(r"\bair\b miscellaneous")),
    ("masonry", words(r"stone granit naturstein камень")),
    ("steel", words(r"metal металл")),
)  # fmt: skip

_ALONE, _END = r"(?<![a-z0-9.])", r"(?![0-9]|[.,][0-9]|\s?(?:mm|cm|x\s?\d))"
_STRENGTH = r"(\d{1,3}(?:[.,]\d+)?)"
_Spelling = tuple[re.Pattern[str], str]
_UNMISTAKABLE = (
    (re.compile(rf"{_ALONE}c\s?(\d{{1,3}})\s?[/-]\s?(\d{{2,3}})(?!\d)"), "C{}/{}"),
    (re.compile(rf"{_ALONE}h[ap]\s?-?\s?(\d\d){_END}"), "HA-{}"),
)
_GRADES = (
    *_UNMISTAKABLE,
    (re.compile(rf"{_ALONE}b\s?(\d\d?(?:[.,]5)?){_END}"), "B{}"),
    (re.compile(rf"{_ALONE}c\s?-?(\d[05]|28|32){_END}"), "C{}"),
    (re.compile(rf"{_ALONE}(?:m|mac)\s?-?(\d[05]0?){_END}"), "M{}"),
    (re.compile(rf"(?<![0-9.,]){_STRENGTH}\s?(?:mpa|m[пp]a|n/mm2)"), "{} MPa"),
    (re.compile(r"(?<![0-9.,])(\d\d?,?\d{3})\s?psi"), "{} psi"),
    (re.compile(rf"(?<![0-9.,]){_STRENGTH}\s?ksi"), "{} ksi"),
    (re.compile(rf"{_ALONE}f'?ck?\s?=?\s?(\d\d){_END}(?!\s?(?:kg|psi))"), "{} MPa"),
)
_ONLY_A_GRADE = re.compile(r"([bcm]|fc)[\s-]?[\d.,]+(\s+[wf]\d+)*$|[\d.,]+\s?(psi|mpa)$")


def grade_in(text: str, spellings: Sequence[_Spelling] = _GRADES) -> str | None:
    """The grade in a text about concrete, spelt as `checks.materials.concrete` reads it; the weakest of several."""
    latin = folded(text).translate(_LOOK_ALIKES)
    for pattern, spelling in spellings:
        grades = [spelling.format(*match.groups()) for match in pattern.finditer(latin)]
        if plausible := [grade for grade in grades if _plausible(grade)]:
            return min(plausible, key=lambda grade: concrete(grade).fck_MPa)
    return None


def unmistakable_grade_in(text: str) -> str | None:
    """For the name of an element, where "C30" or "B25" is more likely a mark."""
    return grade_in(text, _UNMISTAKABLE)


def _plausible(grade: str) -> bool:
    try:
        strengths = concrete(grade)
    except OutsideMethod:
        return False
    return strengths.cube_MPa <= 1.4 * strengths.fck_MPa


def about_itself(description: str) -> str:
    """Folded, and without what it says of its neighbours: a "Pad for steel column" is not of steel."""
    return _OF_ANOTHER.sub("", folded(description))


def is_screed(name: str) -> bool:
    """Whether it is something that is laid on top of a floor."""
    return bool(_SCREED.search(folded(name)))


def says_lightweight(text: str) -> bool:
    return bool(_LIGHTWEIGHT.search(folded(text)))


def says_precast(text: str) -> bool:
    return bool(_PRECAST.search(folded(text)))


@cache
def family_in(text: str) -> Family:
    plain = folded(text)
    return next((family for family, pattern in _FAMILIES if pattern.search(plain)), "unknown")


def substance_in(text: str) -> str:
    """Of a material that carries nothing. A layer of air and something else weighs as the other does."""
    plain = folded(text)
    if _WATERPROOFING.search(plain):
        return "bitumen"
    found = next((substance for substance, pattern in _SUBSTANCES.items() if pattern.search(plain)), "")
    return found or ("air" if _AIR.search(plain) or re.search(r"\bair\b", plain) else "")


@cache
def material_named(name: str) -> Material:
    """The family and grade that a name gives.

    >>> material_named("beton_C20/25").grade
    'C20/25'
    """
    family = family_in(name)
    grade = grade_in(name) if family in ("concrete", "unknown") else None
    if family == "unknown" and not _ONLY_A_GRADE.match(folded(name).translate(_LOOK_ALIKES).strip()):
        grade = unmistakable_grade_in(name)
    substance = substance_in(name) if family == "other" else ""
    return Material(name, "concrete" if grade else family, grade, says_precast(name), substance)

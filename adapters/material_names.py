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


_SCREED = words(
    r"screed estrich dekvloer afwerkvloer \bchape\b massetto recrecido wylewk jastrych стяжк 找平 \bvua\b "
    r"mortar mortel mortero раствор 砂浆 \btiles?\b fliese tegel плитк carpet teppich tapijt terrazzo parquet паркет "
    r"linoleum vinyl"
)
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
    ("other", words(
        r"insulat dammung isolat isolant aisla утеплит изоляц 保温 polystyr poliestir \b[ex]ps\b gypsum gips "
        r"гипс plaster alumin glass \bglas\b стекло \bpvc\b plastic rubber neopren bitum asphalt zinc zink copper "
        r"\bsoil\b gravel \bsand\b folie membran \bair\b luchtspouw miscellaneous"
    )),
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
    return Material(name, "concrete" if grade else family, grade, says_precast(name))

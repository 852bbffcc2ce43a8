"""What the name of a layer or block says it holds, in English, Vietnamese, Russian and Chinese.

The patterns are matched against `words`: lower case, without accents, and with a space between words.
"""

from __future__ import annotations

import re
from functools import lru_cache

from loadpath.adapters.dxf.options import Role
from loadpath.adapters.text import folded


def _any(whole_words: str, stems: str = "") -> re.Pattern[str]:
    """Russian inflects its words and Chinese does not space them, so those are found by their stems."""
    return re.compile(rf"\b(?:{whole_words})\b" + (f"|{stems}" if stems else ""))


# The first that fits wins: a "slab opening" is an opening, a "pile cap" a footing and a "foundation beam" a beam.
_SUBJECTS: tuple[tuple[Role, re.Pattern[str]], ...] = (
    (
        "opening",
        _any(
            r"open(ing)?s?|opngs?|holes?|voids?|shafts?|penetrations?|cut ?outs?|sleeves?|lo|lomo",
            r"отверст|\bотв\b|проем|洞|开孔",
        ),
    ),
    ("drop", _any(r"drops?|droppanels?|capitals?|col(umn)? heads?|mu cot|mucot", "капител|柱帽|托板")),
    ("beam", _any(r"(rc)?beams?|girders?|grbm|dam|giang|da kieng|balk[ai]", "балк|балок|ригел|(?<!桥)梁")),
    ("footing", _any(r"pile ?caps?|pcap|dai (coc|mong)", "承台")),
    ("pile", _any(r"piles?|piling|coc", r"\bсва[ияе]|桩(?!号)")),
    ("wall", _any(r"(foundation|fndn) walls?")),
    ("column", _any(r"(foundation|fndn) col(umn)?s?")),
    (
        "footing",
        _any(
            r"(rc)?footings?|foundations?|ftn?gs?|fndn?|fdn|rafts?|pads?|mong|fundament\w*",
            "фундамент|ростверк|基础|筏板|独基|条基",
        ),
    ),
    ("column", _any(r"(rc)?col(u?mn?|u)?s?|pillars?|cot|kolonn\w*", "колон|пилон|柱(?!状)")),
    ("wall", _any(r"(shear|rc)?walls?|tuong|vach|sten[ay]", r"\bстен[аы]?\b|диафрагм|墙")),
    ("slab", _any(r"(rc)?slabs?|floors?|deck|san|plita", r"\bплит[аы]?\b|перекрыт|(?<![模样钢])板")),
)
_GRID = _any(r"grids?|gridlines?|axis|axes|dote|truc|ось|оси|осеи", "轴")
_BARS = _any(r"rebars?|rbar|rein(?!forced conc)\w*|bars?|stirrups?|thep", "армат|армир|筋")
_NOTES_AND_VIEWS = (
    _GRID,
    _BARS,
    _any(
        r"te?xts?|dims?|dimensions?|anno\w*|iden|labels?|tags?|marks?|notes?|names?|numbers?|title\w*|legend|schedules?"
        r"|tables?|defpoints|cent(er|re)\w*|cntr|symb\w*|kich thuoc|ghi chu|ky hieu|ten|chu|khung ten|tim",
        "текст|разм|марк|вынос|штамп|рамк|таблиц|标注|文字|尺寸|编号|图框|图表|标题|说明|中心线",
    ),
    _any(
        r"sect(ion)?s?|elev(ation)?s?|details?|detl|mat cat|mat dung|chi tiet",
        "разрез|сечен|фасад|узел|узлы|[立剖断侧]面|详图|大样",
    ),
)
_NOT_OUTLINES = (
    *_NOTES_AND_VIEWS,
    # Blinding, finishes and partitions
    _any(
        r"pcc?|blinding|lean|finish\w*|fnsh|tiles?|partitions?|prht|curtain|demo\w*|lot|ngan",
        "подготовк|подбетон|перегород|отделк|垫层|隔墙|幕墙|填充墙",
    ),
    # Other trades
    _any(
        r"doors?|windows?|glaz\w*|furn\w*|stairs?|elec\w*|e?light\w*|lamps?|pipes?|piping|ducts?|hvac"
        r"|plumb\w*|cua|noi that",
        "двер|окна|окон|мебел|лестниц|электр|отоплен|вентил|门|窗|家具|楼梯|电气",
    ),
)
_STAIR = _any(r"stairs?|staircases?|lifts?|elevators?|cau thang", "лестниц|лифт|楼梯|电梯")
_OTHER_SLAB = _any(r"landings?|waist|ground|grade|sog|paving|nen", "грунт|площадк|地坪|地面")
_PLANTED = _any(r"planted|floating col(umn)?s?|(above|over) only|cot cay", "梁上起?柱|板上柱")
_ABOVE = _any(r"above?|abv|over|ovhd")
_IN_WALLS = _any(r"doors?|windows?|walls?|cua", "двер|окон|стен|[门窗墙]")
_BUILD_UP = _any(
    r"screed|finish\w*|insulation|topping|blinding|lean|pcc|fill|cover|lot|vua",
    "стяжк|утепл|подготовк|защитн|垫层|面层|保温|保护层|覆土",
)
_BEARING = _any(
    r"shear\w*|core|rc\w*|concrete|conc|bearing|struct\w*|vach|btct|жб", "диафрагм|несущ|монолит|剪力|承重|砼|混凝土"
)
_NOT_BEARING = _any(r"non ?(load ?)?(bearing|struct\w*)|partitions?|ngan", "ненесущ|перегород|隔墙|填充墙|非承重")
_TITLE = _any(r"plan|layout|mat bang|план|схема", "平面|布置图")


@lru_cache(maxsize=4096)
def words(name: str) -> str:
    own = re.split(r"\||\$\d+\$", name)[-1]  # a bound reference puts its file's name first
    spaced = re.sub(r"(?<=[a-zа-я])(?=[A-ZА-Я])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", own)
    return " ".join(re.findall(r"[^\W\d_]+", folded(spaced)))


def subject_of(name: str) -> Role | None:
    """What a name or a text speaks of: "S-COLS-IDEN" speaks of columns, though it holds none."""
    return next((role for role, pattern in _SUBJECTS if pattern.search(words(name))), None)


@lru_cache(maxsize=4096)
def holds_no_outlines(name: str) -> bool:
    """Whether it is named for grids, notes, bars, sections, another trade, or what stands on the slab."""
    if _is_of_the_storey_above(name):
        return True
    if subject_of(name) == "opening":  # one for a stair or a duct is an opening still
        return any(pattern.search(words(name)) for pattern in (*_NOTES_AND_VIEWS, _IN_WALLS))
    return any(pattern.search(words(name)) for pattern in _NOT_OUTLINES)


def _is_of_the_storey_above(name: str) -> bool:
    """Layers like "Columns above L2" and "Slab over" are, but "Slab over basement" is the plan's own."""
    above = _ABOVE.search(words(name))
    last = above and above.end() == len(words(name))
    return is_planted(name) or bool(last or (above and subject_of(name) in ("column", "wall")))


def role_of(name: str) -> Role | None:
    return None if holds_no_outlines(name) else subject_of(name)


def is_grid(layer: str) -> bool:
    return bool(_GRID.search(words(layer)))


def is_bars(layer: str) -> bool:
    return bool(_BARS.search(words(layer)))


def is_stair(name: str) -> bool:
    return bool(_STAIR.search(words(name))) and not any(pattern.search(words(name)) for pattern in _NOTES_AND_VIEWS)


def is_other_slab(text: str) -> bool:
    """Whether a general note speaks of a stair or of a floor on the ground, and not of the plan's slab."""
    return bool(_STAIR.search(words(text)) or _OTHER_SLAB.search(words(text)))


def is_planted(text: str) -> bool:
    """Whether it says of a column that it stands on the slab and does not carry it."""
    return bool(_PLANTED.search(words(text)))


def is_build_up(text: str) -> bool:
    """Whether a thickness in it would be that of a layer on or under the structure."""
    return bool(_BUILD_UP.search(words(text)))


def is_title(text: str) -> bool:
    return len(text) <= 80 and bool(_TITLE.search(words(text)))


def load_bearing(layer: str) -> bool | None:
    """What the name of a layer of walls says of them."""
    if _NOT_BEARING.search(words(layer)):
        return False
    return True if _BEARING.search(words(layer)) else None

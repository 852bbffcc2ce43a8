"""Marks, thicknesses and levels from the text on a plan."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely
from shapely import Point, STRtree

from loadpath.adapters.dxf.flatten import Label
from loadpath.adapters.dxf.names import is_bars, is_build_up, is_grid, is_other_slab, is_planted, subject_of
from loadpath.adapters.dxf.options import Role
from loadpath.adapters.dxf.shapes import Part
from loadpath.adapters.text import folded

_REACH = 1.5  # from a part to its text, besides the length of the text

_PREFIXES: dict[Role, str] = {
    "column": "c col cot k km kz z gz kzz к км кл с",
    "footing": "f pf cf sf pad pc m md mc mb dc dm j jc dj djj djp ct ф фм рм м",
    "beam": "b gb tb d dp gm l kl wkl ll jl б бм р",
    "slab": "s sl os lb wb п пм пп",
    "wall": "w sw v q ст см дж",
    "drop": "dr zm кп",
    "pile": "p zh св",
}
_ROLE_OF_PREFIX = {prefix: role for role, prefixes in _PREFIXES.items() for prefix in prefixes.split()}
_MARK = re.compile(r"(?<![\w/.=-])(\d{0,2}([^\W\d_]{1,3})[-.]?\d{1,3}(?:[-.]\d{1,2})?[a-wа-фA-WА-Ф]?)(?![\w/=@])")
_LENGTH = r"(\d+(?:[.,]\d+)?) ?(mm|мм|cm|см|m\b|м\b|\"|in\b)?"
_SYMBOL = r"(?<![a-zа-я])(?:h[sbf]?|t|th|δ|н) ?[=:]"
_WORD = r"(?:\b(?:thk|thickness|day|толщ[а-я]*)\.?|厚[度为]*) ?[=:]?"
_THICKNESS = (
    re.compile(rf"(?:{_SYMBOL}|{_WORD}) ?{_LENGTH}"),
    re.compile(rf"{_LENGTH} ?(?:thk|thick|厚)"),
    re.compile(rf"\bslab (?=\d{{3}}){_LENGTH}$"),
    re.compile(rf"^(?=\d{{3}}){_LENGTH} (?:rc |flat )?slab"),
)
_SIZE = re.compile(r"(\d{1,5}(?:\.\d+)?) ?[x×х*] ?(\d{1,5}(?:\.\d+)?)(?: ?[x×х*] ?(\d{1,5}(?:\.\d+)?))?")
_BASE = r"\b(?:b\.?o\.?f|base|bottom|underside|u/s|day mong|низа?|подошв\w*)\b|底"
_BASE_LEVEL = re.compile(rf"(?:{_BASE})[^\d+±-]{{0,20}}([+±-]?\d+[.,]\d{{2,3}})\b")
_CLAUSE_END = re.compile(r"[;\n+(；，。]|[,.] ")
_METRES = {"mm": 0.001, "мм": 0.001, "cm": 0.01, "см": 0.01, "m": 1.0, "м": 1.0, '"': 0.0254, "in": 0.0254}


@dataclass(frozen=True)
class Annotation:
    """What one text says."""

    text: str
    role: Role | None  # what it speaks of, by its words, its mark or its layer
    mark: str = ""
    thickness: float | None = None
    size: tuple[float, ...] = ()  # as written: 300x600
    base_level: float | None = None
    sure: bool = True  # false where the unit of the thickness, or what it applies to, is a guess
    planted: bool = False  # the column stands on the slab


def read_text(text: str, layer: str = "") -> Annotation:
    plain = folded(text).replace("−", "-").replace("–", "-")
    mark = _MARK.search(text)
    by_mark = _ROLE_OF_PREFIX.get(folded(mark[2])) if mark else None
    planted = is_planted(text)
    role = "column" if planted else subject_of(text) or by_mark or subject_of(layer)
    level = _BASE_LEVEL.search(plain)
    plain = _BASE_LEVEL.sub("", plain)
    patterns = () if is_build_up(text) else _THICKNESS
    thickness, sure = next((_metres(*hit.groups()) for p in patterns if (hit := p.search(plain))), (None, True))
    size = _SIZE.search(plain)
    # A mark leads its text, or follows a word or two; further on it is a grade or a reference.
    is_mark = mark and by_mark in (None, role) and not re.search(r"\d", text[: mark.start()]) and mark.start() <= 12
    return Annotation(
        text,
        role,
        mark[1] if mark and is_mark else "",
        thickness,
        tuple(float(number) for number in size.groups() if number) if size else (),
        float(level[1].replace(",", ".").replace("±", "")) if level else None,
        sure,
        planted,
    )


def _metres(number: str, unit: str | None) -> tuple[float, bool]:
    value = float(number.replace(",", "."))
    if unit:
        return value * _METRES[unit], True
    if value < 3:
        return value, True
    return (value / 1000, True) if value >= 80 else (value / 100, False)


class Texts:
    """The texts of a drawing, in local metres, and the parts that they speak of."""

    def __init__(self, labels: Sequence[Label], slabs: Sequence[Part] = ()) -> None:
        self._notes = _slab_notes(labels, slabs)
        self._items: list[tuple[Label, Annotation]] = []
        self._by_mark: dict[tuple[Role | None, str], list[Annotation]] = defaultdict(list)
        for label in labels:
            if len(label.text) <= 200 and not is_grid(label.layer) and not is_bars(label.layer):
                said = read_text(label.text, label.layer)
                said = replace(said, sure=False) if label.hidden else said
                if said.mark or said.thickness or said.size or said.planted or said.base_level is not None:
                    self._items.append((label, said))
                    self._by_mark[said.role, said.mark].append(said)
        self._tree = STRtree([Point(label.points[0]) for label, _ in self._items])

    def about(self, parts: Sequence[Part]) -> dict[Part, list[Annotation]]:
        """For each part of one plan, the texts that go with it, the nearest first."""
        if not parts:
            return {}
        by_role: dict[Role | None, list[Part]] = defaultdict(list)
        for part in parts:
            by_role[part.role].append(part)
        # A text that does not say what it speaks of goes with a footing or drop that it lies in, before the slab.
        trees = {role: STRtree([part.shape for part in group]) for role, group in by_role.items()}
        plan = shapely.box(*shapely.total_bounds([part.shape for part in parts]))
        nearby: dict[Part, list[tuple[float, int, Annotation]]] = defaultdict(list)
        for i in sorted(self._tree.query(plan, "dwithin", 4 * _REACH)):
            (label, said), at = self._items[i], self._tree.geometries[i]
            reach = _REACH + min(0.7 * abs(label.height) * len(label.text), 2 * _REACH)
            for role in (said.role,) if said.role else self._roles_of_bare(said):
                if (
                    role in trees
                    and (hit := trees[role].query_nearest(at, reach if said.role else _bare_reach(role))).size
                ):
                    part = min((by_role[role][j] for j in hit), key=lambda part: part.shape.area)
                    nearby[part].append((part.shape.distance(at), i, said))
                    break
        return {part: [said for *_, said in sorted(texts)] for part, texts in nearby.items()}

    def notes_on(self, slab: Part) -> list[Annotation]:
        """Each thickness of a slab that is written nearer to this one than to any other, however far off."""
        return self._notes.get(slab.id, [])

    def of_mark(self, role: Role, mark: str) -> list[Annotation]:
        """What is said of a mark anywhere in the drawing, as a schedule says it once for all."""
        return self._by_mark.get((role, mark), []) if mark else []

    @staticmethod
    def _roles_of_bare(said: Annotation) -> tuple[Role, ...]:
        if said.thickness or said.base_level is not None:
            return "drop", "footing", "slab"
        return (
            ("column", "footing") if said.mark and not said.size else ("footing",) if len(said.size) == 3 else ("beam",)
        )


def _slab_notes(labels: Sequence[Label], slabs: Sequence[Part]) -> dict[str, list[Annotation]]:
    """Clause by clause, since a note may give several. What is said of a mark goes by that mark instead."""
    notes: dict[str, list[Annotation]] = defaultdict(list)
    tree = STRtree([slab.shape for slab in slabs])
    for label in labels if slabs else ():
        role = None
        for clause in _CLAUSE_END.split(label.lines or label.text) if re.search(r"\d\d", label.text) else ():
            said = read_text(clause.strip(), label.layer)
            role = said.role or role
            if role == "slab" and said.thickness and not said.mark and not is_other_slab(clause):
                for i in tree.query_nearest(Point(label.points[0])):
                    notes[slabs[i].id].append(said)
    return notes


def _bare_reach(role: Role) -> float:
    return {"column": 0.5, "beam": 0.6}.get(role, 1e-6)

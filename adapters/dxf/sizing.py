"""The marks, depths and levels of the parts of one plan: from the project file, else from text, else assumed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from loadpath.adapters.dxf.assumed import TakenSizes
from loadpath.adapters.dxf.doubts import CONFLICTING_SIZES, UNLABELLED_SIZE
from loadpath.adapters.dxf.labels import Annotation, Texts
from loadpath.adapters.dxf.nesting import footings_of, slabs_of
from loadpath.adapters.dxf.options import Role, Sizes
from loadpath.adapters.dxf.shapes import Part, of_role, sides
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.model import Skipped

# In metres: the default, and the least and most that a text is believed to give.
_DEPTHS: dict[Role, tuple[float | None, float, float]] = {
    "slab": (0.2, 0.05, 3.0),
    "drop": (None, 0.1, 3.0),
    "beam": (0.5, 0.15, 4.0),
    "footing": (0.5, 0.15, 6.0),
}
_DEEPEST_BY_BARE_TEXT = 1.5  # a greater "H=" on a footing or beam is likely the height of a column
_SEVERAL_LEVELS = UNLABELLED_SIZE.doubt(what="several base levels are written on it, and the highest is used")
_AS_DRAWN = 0.011  # a written size may differ from the drawn one by a round 10 mm


@dataclass(frozen=True, eq=False)
class Sized:
    part: Part
    name: str = ""
    depth: float | None = None
    base_level: float | None = None  # of a footing, where a text gives it
    planted: bool = False  # a column that stands on the slab, where a text says so


@dataclass
class SizedPlan:
    items: list[Sized] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    openings: int = 0

    def of(self, *roles: Role) -> list[Sized]:
        return [item for item in self.items if item.part.role in roles]


def size_plan(parts: Sequence[Part], texts: Texts, sizes: Sizes, taken: TakenSizes) -> SizedPlan:
    labelled = {part for part, said in texts.about(parts).items() if any(s.thickness or s.mark for s in said)}
    slabs, left_out, openings = slabs_of(parts, labelled)
    footings, not_footings = footings_of(parts)
    resolved = [*slabs, *footings, *of_role(parts, "column", "wall", "beam", "drop", "pile")]
    about = texts.about(resolved)
    plan = SizedPlan(skipped=[*left_out, *not_footings], openings=openings)
    # A thickness written once, on one slab or beside the plan, is likely that of the slabs that have none.
    general = [said for slab in slabs for said in about.get(slab, ()) if said.thickness and said.role == "slab"]
    for part in resolved:
        said = about.get(part, [])
        name = next((text.mark for text in said if text.mark), "")
        if part.role not in _DEPTHS:
            plan.items.append(Sized(part, name, planted=part.role == "column" and any(t.planted for t in said)))
            continue
        said = [*said, *(texts.of_mark(part.role, name) if not _depths(part, said) else ())]
        if part.role == "slab" and sizes.slab_thickness is not None:
            said += texts.notes_on(part)
        depth, doubt = _depth(part, said, sizes, general if part.role == "slab" else [], plan.notes, taken)
        levels = {text.base_level for text in said if text.base_level is not None}
        several = _SEVERAL_LEVELS if len(levels) > 1 else None
        plan.items.append(Sized(part.doubted(doubt, several), name, depth, max(levels, default=None)))
    return plan


def _depth(
    part: Part, said: list[Annotation], sizes: Sizes, general: list[Annotation], notes: list[str], taken: TakenSizes
) -> tuple[float | None, Doubt | None]:
    word = "depth" if part.role == "beam" else "thickness"
    key = f"{part.role}_{word}_mm"
    given: float | None = getattr(sizes, f"{part.role}_{word}")
    written = _depths(part, said)
    if given is not None:
        for depth, text in written:
            if depth < given - 0.001:
                what = f'{key} is {given * 1000:g}, but the drawing says "{text.text}"'
                return given, CONFLICTING_SIZES.doubt(what=what)
        return given, None
    if borrowed := not written:
        written = _depths(part, general)
    if not written:
        default = _DEPTHS[part.role][0]
        taken.note(key, default and default * 1000)
        what = f"a {part.role} {word} of {(default or 0) * 1000:g} mm is assumed"
        return default, taken.doubt(key, what) if default else None
    depth, text = min(written, key=lambda pair: pair[0])
    notes.append(f'A {part.role} {word} of {depth * 1000:g} mm was read from "{text.text}".')
    if len({round(depth, 3) for depth, _ in written}) > 1:
        taken.note(key, None)
        # The least is on the safe side for strength, but most of a slab's load is its own weight.
        topic = CONFLICTING_SIZES if part.role == "slab" else UNLABELLED_SIZE
        return depth, topic.doubt(what=f"the drawing gives it more than one {word}, and the least is used")
    taken.note(key, depth * 1000)
    # A bare "h=600" in a slab may be meant for a beam.
    bare_will_do = part.role != "slab" and depth <= _DEEPEST_BY_BARE_TEXT
    if not borrowed and any(text.sure and (text.role or bare_will_do) for _, text in written):
        return depth, None
    return depth, taken.doubt(key, f'a {part.role} {word} of {depth * 1000:g} mm is guessed from "{text.text}"')


def _depths(part: Part, said: Sequence[Annotation]) -> list[tuple[float, Annotation]]:
    _, least, most = _DEPTHS[part.role]
    readings = ((text.thickness or _from_size(part, text.size), text) for text in said)
    return [(depth, text) for depth, text in readings if depth and least <= depth <= most]


def _from_size(part: Part, size: tuple[float, ...]) -> float | None:
    """The last figure of "300x600" on a beam or "2000x2000x600" on a pad, in the unit in which the others fit it."""
    drawn = (part.width,) if part.role == "beam" else sides(part.shape)
    if part.role == "slab" or len(size) != len(drawn) + 1:
        return None
    for metres in (0.001, 0.01, 1.0, 0.0254):
        if all(abs(figure * metres - side) < _AS_DRAWN for figure, side in zip(sorted(size[:-1]), drawn, strict=True)):
            return size[-1] * metres
    return None

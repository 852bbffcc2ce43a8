"""Doubts about the layers of a drawing: roles that were guessed, and openings that may have been missed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import shapely
from shapely import LineString

from loadpath.adapters.dxf.doubts import LAYER_ROLES, OPENING_LAYERS, UNCLEAR_OUTLINE
from loadpath.adapters.dxf.flatten import Stroke, Unread
from loadpath.adapters.dxf.names import role_of
from loadpath.adapters.dxf.options import ROLES, Role, fits
from loadpath.adapters.dxf.roles import Roles, is_unknown
from loadpath.adapters.dxf.shapes import GAP, Part, of_role
from loadpath.geometry.doubts import Doubt

_MOST_LAYERS_NAMED = 3


def quoted(names: Sequence[str]) -> str:
    return ", ".join(f'"{name}"' for name in names)


def possible_openings(strokes: Sequence[Stroke], roles: Roles) -> list[Stroke]:
    """The strokes that are not read, unless the project lists the layers of openings and all of those exist."""
    listed = roles.names.get("opening")
    names = {name for stroke in strokes for name in (stroke.layer, *stroke.aliases)}
    given = listed is not None and "opening" not in roles.guessed
    if given and all(any(fits(name, (pattern,)) for name in names) for pattern in listed or ()):
        return []
    return [s for s in strokes if is_unknown(s, roles) and role_of(s.layer) in (None, "opening")]


def with_layer_doubts(
    parts: Sequence[Part],
    roles: Roles,
    suspects: Sequence[Stroke],
    unread: Sequence[Unread],
    missed: Mapping[Part, set[str]],
) -> list[Part]:
    """A missed opening flatters the slab, so it has no answer.

    `suspects` are possible openings, in local metres. `missed` are layers that count whatever `opening` lists.
    """
    tree = shapely.STRtree([LineString(stroke.points) for stroke in suspects])
    inside = {
        slab: {suspects[i].layer for i in tree.query(slab.shape.buffer(GAP), "covers")} | missed.get(slab, set())
        for slab in of_role(parts, "slab")
    }
    unread_layers = _some(set().union(*inside.values()))
    confirmable = _confirmable(roles, openings_in_doubt=bool(unread_layers))
    answer = {"dxf": {role: list(roles.names[role]) for role in confirmable}}
    lists = ", ".join(f"{role} = [{quoted(roles.names[role])}]" for role in confirmable)

    def guess(role: Role, layer: str) -> Doubt:
        doubt = LAYER_ROLES.doubt(answer=answer, layer=layer, role=role, lists=lists)
        return doubt if role in confirmable else OPENING_LAYERS.doubt(what=str(doubt), layers=unread_layers)

    guesses = {key: guess(*key) for key in {(part.role, part.layer) for part in parts if part.role in roles.guessed}}
    broken = [
        UNCLEAR_OUTLINE.doubt(what=f'{item.id} on layer "{item.layer}" may be an opening, but {item.reason}')
        for item in unread
        if "opening" in roles.of(item)
    ]

    def doubted(part: Part) -> Part:
        doubts = broken[:1] if part.role == "slab" else []
        if layers := inside.get(part):
            what = f"layers that were not read ({_some(layers)}) may hold openings"
            doubts.append(OPENING_LAYERS.doubt(what=what, layers=unread_layers))
        return part.doubted(*doubts, guesses.get((part.role, part.layer)))

    return [doubted(part) for part in parts]


def _confirmable(roles: Roles, openings_in_doubt: bool) -> list[Role]:
    """The guessed roles that an answer may list.

    A list of openings says that no other layer holds any, so it is held back while one might. Openings that were
    guessed by shape are lost once the slabs are listed, so then all is held back.
    """
    if openings_in_doubt and roles.guessed.get("opening") == "shape":
        return []
    return [role for role in ROLES if role in roles.guessed and not (role == "opening" and openings_in_doubt)]


def _some(layers: set[str]) -> str:
    return quoted(sorted(layers)[:_MOST_LAYERS_NAMED]) + " and others" * (len(layers) > _MOST_LAYERS_NAMED)

"""A slab on the ground that carries the columns and walls, taken as a raft."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields, replace

from loadpath.checks.ground.doubts import RAFT
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Element, Footing, Slab, Tier
from loadpath.geometry.index import GAP, Index
from loadpath.geometry.model import Model

_THINNEST_M = 0.25  # a thinner slab is a floor, whose footings are more likely missing from the model


def may_be_a_raft(slab: Slab, model: Model, load: str) -> Doubt | None:
    """The question whose answer makes it one. None for a thin or hollow slab, and for one with footings under it."""
    footings = Index(model.of(Footing)).near(slab.plan, slab.z_min - GAP, slab.z_max, 0.0)
    if slab.thickness < _THINNEST_M - 1e-3 or not _is_solid(slab) or footings:
        return None
    return RAFT.doubt(slab, keys={"raft": True}, load=load)


def with_rafts(model: Model, said: Mapping[str, bool]) -> Model:
    """The slabs that the project calls rafts become footings. Their thickenings are left out."""

    def as_raft(slab: Slab) -> Footing:
        own = {field.name: getattr(slab, field.name) for field in fields(Element)}
        tier = Tier(slab.top - slab.thickness, slab.top, slab.plan, slab.plan)
        body = None if slab.drops or slab.slope != (0.0, 0.0) else slab.body
        return replace(Footing(**own, tiers=(tier,)), z_min=tier.z_min, z_max=tier.z_max, body=body)

    elements = (as_raft(x) if isinstance(x, Slab) and said.get(x.id) and _is_solid(x) else x for x in model.elements)
    return replace(model, elements=tuple(elements)) if any(said.values()) else model


def _is_solid(slab: Slab) -> bool:
    return slab.material.may_be_concrete and not slab.voided

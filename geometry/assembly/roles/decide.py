"""What each element is there for, from all the evidence. The project has the last word, and names the least."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from loadpath.geometry.assembly.doubts import ROLE, UNKNOWN_OBJECT
from loadpath.geometry.assembly.roles.casings import cores_of, hollowed, may_carry
from loadpath.geometry.assembly.roles.plates import Plates
from loadpath.geometry.assembly.roles.walls import wall_roles
from loadpath.geometry.doubts import Doubt
from loadpath.geometry.elements import Beam, Column, Element, Footing, Part, Slab, Wall
from loadpath.geometry.index import GAP, REACH, Index
from loadpath.geometry.model import Decision, Model, Role, Skipped
from loadpath.geometry.shapes import long_axis
from loadpath.geometry.structure import Structure

_IGNORED = {
    "blinding": "blinding under a footing",
    "corbel": "a corbel on a column, not a slab",
    "insert": "a small insert, not a structural member",
}
_STRUCTURAL = {
    "column": "it is a column",
    "beam": "it is a beam",
    "wall": "it is a wall",
    "footing": "it is a foundation",
    "pile": "it is a pile",
    "quay_wall": "it is a quay wall",
}
_CARRY_NOTHING = ("air", "insulation", "board", "glass")
_WITHIN = 0.9  # the share of a plan that lies in another's
_LEAST_BRACE = 1.5  # both its rise and its run


def with_roles(model: Model, said: Mapping[str, Role]) -> Model:
    """The model with only its structure and its walls as elements. `said` holds the roles that the user gives, by id.

    Whether a wall bears depends on the floors, so that is left for `with_wall_roles`.
    """
    everything = model.whole.elements
    index = Index(e for e in model.elements if said.get(e.id) in (None, "structural"))
    plates, roles = Plates(everything, index), {}
    for element in sorted(everything, key=lambda e: (round(e.z_min, 3), e.id)):  # each depends on what is under it
        found = _by_evidence(element, plates, index)
        roles[element.id] = decision = _as_said(element, said[element.id], found) if element.id in said else found
        plates.record(element, decision)

    def stays(e: Element) -> bool:
        return roles[e.id].role == "structural" or (roles[e.id].role == "load" and isinstance(e, Wall))

    aside = tuple(hollowed(e, index) if isinstance(e, Column) else e for e in everything if not stays(e))
    ignored = {id for id, role in said.items() if role == "ignored"}
    model = replace(
        model,
        elements=tuple(filter(stays, everything)),
        set_aside=aside,
        finishes=tuple(finish for finish in model.finishes if finish.id not in ignored),
        skipped=(
            *(Skipped(s.id, "role = ignored is given", s.name) if s.id in ignored else s for s in model.skipped),
            *(Skipped(e.id, roles[e.id].why, e.name) for e in aside),
        ),
        roles=roles,
    )
    return _asking(model, [e for e in aside if roles[e.id].close])


def with_wall_roles(structure: Structure, bears: Mapping[str, bool]) -> Model:
    """`bears` holds what the user says of walls. The elements are new only where a wall turns out to be cladding."""
    model, roles = structure.model, wall_roles(structure, bears)
    model = replace(model, roles={**model.roles, **{wall.id: decision for wall, decision in roles.items()}})
    cladding = {wall: replace(wall, load_bearing=False) for wall, decision in roles.items() if decision.close}
    if not cladding:
        return model
    elements = tuple(cladding.get(e, e) if isinstance(e, Wall) else e for e in model.elements)
    return _asking(replace(model, elements=elements), list(cladding.values()))


def _by_evidence(element: Element, plates: Plates, index: Index[Element]) -> Decision:
    if sign := next((sign for sign in _IGNORED if sign in element.signs), None):
        return Decision("ignored", _IGNORED[sign], "object")
    if "unclassed" in element.signs:
        return _unclassed(element, index)
    if isinstance(element, Slab | Part):
        return plates.role_of(element)
    if isinstance(element, Column | Beam) and element.material.substance in _CARRY_NOTHING:
        return Decision("load", f'a {element.kind} of "{element.material.name}", which carries nothing', "object")
    if isinstance(element, Column) and (cores := cores_of(element, index)):
        why, ids = f"a casing round column {cores[0].label}", tuple(core.id for core in cores)
        return Decision("load", why, "object", may_carry(element, cores), ids)
    return Decision("structural", _STRUCTURAL[element.kind], "object")


def _as_said(element: Element, role: Role, found: Decision) -> Decision:
    if role == "structural" and isinstance(element, Part):
        return Decision("load", f"{found.why}; no check applies to it, so it stays a load", found.use)
    return Decision(role, f"role = {role} is given", found.use)


def _unclassed(element: Element, index: Index[Element]) -> Decision:
    """A proxy, brace or the like. A heavy one that touches the structure loads it, and may even be part of it."""
    near = index.near(element.plan, element.z_min - GAP, element.z_max + REACH, REACH)
    for other in near:
        between = other.z_min - REACH < element.z_min and element.z_max < other.z_max + REACH
        if between and other.plan.intersection(element.plan).area > _WITHIN * element.plan.area:
            return Decision("ignored", f"it lies within {other.kind} {other.label}", "object")
    touched, family = tuple(e.id for e in near if isinstance(e, Slab | Beam | Column | Wall)), element.material.family
    if family in ("concrete", "masonry"):
        touched += tuple(e.id for e in near if isinstance(e, Footing))
    if not touched:
        return Decision("ignored", "it has no structural class, and stands clear of the structure", "object")
    if family in ("concrete", "masonry"):
        return Decision("load", f"it is of {family}, but has no structural class", "object", True, touched)
    if "frame" in element.signs:
        brace = min(element.height, long_axis(element.plan)[0].length) > _LEAST_BRACE
        why = f"a {family} brace, whose stiffness is left out" if brace else f"a secondary member of {family}"
        return Decision("load", why, "object", brace, touched)
    why = "its class and material do not say that it is structure or a heavy load"
    return Decision("ignored", why, "object", family == "unknown", touched)


def _asking(model: Model, close: list[Element]) -> Model:
    """One question for all the close calls. It holds the elements on which they bear, and so all that is below."""

    def doubt(e: Element) -> Doubt:
        decision = model.roles[e.id]
        topic = ROLE if decision.role == "load" else UNKNOWN_OBJECT
        return topic.doubt(e, keys={"role": decision.role}, why=decision.why)

    doubts = {e.id: doubt(e) for e in close}
    held: dict[str, list[str]] = {}
    for id in doubts:
        for carrier in model.roles[id].carriers or (id,):
            held.setdefault(carrier, []).append(id)
    elements = tuple(
        replace(e, doubts=(*e.doubts, *(doubts[id] for id in held[e.id]))) if e.id in held else e
        for e in model.elements
    )
    return replace(model, elements=elements, doubts=(*model.doubts, *doubts.values()))

"""The support reactions of an IfcStructuralAnalysisModel."""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from ifcopenshell.util import placement
from numpy.typing import NDArray

from loadpath.adapters.ifc.units import project_units
from loadpath.checks.analysis.supplied.rows import Forces, ModelReaction, Role

_ROLE_OF_SOURCE: dict[str, Role] = {
    "DEAD_LOAD_G": "dead",
    "COMPLETION_G1": "dead",
    "LIVE_LOAD_Q": "live",
    "WIND_W": "wind",
    "EARTHQUAKE_E": "seismic",
}
_STATE_WORDS: dict[Role, str] = {"uls": "uls|ultimate", "sls": "sls|service|serviceability"}


def read_reactions(file: Any) -> tuple[list[ModelReaction], list[str]]:
    """The forces at point supports, and notes on the results that are something else."""
    results, units = file.by_type("IfcStructuralReaction"), project_units(file)
    reactions, displacements, unreadable = [], 0, []
    for result in results:
        try:
            if result.AppliedLoad.is_a("IfcStructuralLoadSingleDisplacement"):
                displacements += 1
            elif reaction := _reaction(result, units):
                reactions.append(reaction)
        except (AttributeError, IndexError, KeyError, TypeError, ValueError, RuntimeError):  # a malformed entity
            unreadable.append(f"#{result.id()}")
    counts = {
        "support reactions": len(reactions),
        "displacements, which are no loads": displacements,
        "results on members or free nodes, which are not read": (
            len(results) - len(reactions) - displacements - len(unreadable)
        ),
        f"results that cannot be read ({', '.join(unreadable[:5])})": len(unreadable),
    }
    said = "; ".join(f"{count} {what}" for what, count in counts.items() if count)
    return reactions, [f"The analysis model holds {said}"] if results else []


def _reaction(result: Any, units: dict[str, float]) -> ModelReaction | None:
    load, links = result.AppliedLoad, result.AssignedToStructuralItem
    if not load.is_a("IfcStructuralLoadSingleForce"):
        return None
    support = (links[0] if isinstance(links, tuple) else links).RelatingElement
    if not support.is_a("IfcStructuralPointConnection") or support.AppliedCondition is None:
        return None
    groups = [link.RelatingGroup for link in result.HasAssignments if link.is_a("IfcRelAssignsToGroup")]
    group = next((group for group in groups if group.is_a("IfcStructuralResultGroup")), None)
    frame = _frame(support, group)
    axes = frame[:3, :3]
    if result.GlobalOrLocal == "LOCAL_COORDS" and getattr(support, "ConditionCoordinateSystem", None):
        axes = axes @ placement.get_axis2placement(support.ConditionCoordinateSystem)[:3, :3]
    metres, newtons = units.get("LENGTHUNIT", 1.0), units.get("FORCEUNIT", 1.0)
    force = axes @ [load.ForceX or 0.0, load.ForceY or 0.0, load.ForceZ or 0.0] * newtons / 1e3
    moment = axes @ [load.MomentX or 0.0, load.MomentY or 0.0, load.MomentZ or 0.0]
    moment *= units.get("TORQUEUNIT", newtons * metres) / 1e3
    vertex = support.Representation.Representations[0].Items[0].VertexGeometry.Coordinates
    x, y, z, _ = (frame @ [*(*vertex, 0.0)[:3], 1.0] * metres).tolist()
    if not np.isfinite([*force, *moment, x, y, z]).all():
        raise ValueError("not a number")
    # A reaction acts on the structure, and the support takes the opposite.
    forces = Forces(*(float(value) + 0.0 for value in (force[2], -moment[0], -moment[1], -force[0], -force[1])))
    loads = group.ResultForLoadGroup if group else None
    named = loads or group
    name = (named.Name or f"#{named.id()}") if named else "no load case"
    return ModelReaction(result.GlobalId, support.Name or support.GlobalId, (x, y, z), name, _role(loads), forces)


def _frame(support: Any, group: Any) -> NDArray[np.float64]:
    shared = [getattr(model, "SharedPlacement", None) for model in (group.ResultGroupFor if group else ())]
    local = support.ObjectPlacement or next(filter(None, shared), None)
    return placement.get_local_placement(local) if local else np.eye(4)


def _role(loads: Any) -> Role | None:
    if loads is None:
        return None
    if loads.PredefinedType != "LOAD_COMBINATION":
        return _ROLE_OF_SOURCE.get(loads.ActionSource) or ("dead" if loads.ActionType == "PERMANENT_G" else None)
    said = f"{loads.Purpose or ''} {loads.Name or ''}".lower()
    roles = [role for role, words in _STATE_WORDS.items() if re.search(rf"(?<![a-z])({words})(?![a-z])", said)]
    return roles[0] if len(roles) == 1 else None

"""Floors on columns with given forces, for the punching checks."""

import math
from dataclasses import replace

import numpy as np
from shapely import affinity, box

from kit.elements import column, slab
from loadpath.checks.analysis.forces import Action, Actions, ColumnStorey
from loadpath.checks.context import Context
from loadpath.checks.provenance import Provenance
from loadpath.checks.subjects import check_subjects
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.model import Model
from loadpath.project.inputs import settings_of
from loadpath.project.schema import Project

FIELD = box(-10, -10, 10, 10)
ALL_CODES = ("EC2", "ACI318", "ACI318-19", "SP63", "SNiP")
GIVEN = {"concrete": "C30/37", "d_mm": 200, "rho_percent": 1.0}


class GivenLoads:
    """`forces` holds, by element id, rows of (V, Mx, My) with the moments named by direction."""

    def __init__(self, forces):
        provenance = Provenance(unverified=("load factors",))
        self._actions = {
            id: Actions(
                tuple(Action(f"ULS{i + 1}", "uls", v, -my, mx) for i, (v, mx, my) in enumerate(rows)), provenance
            )
            for id, rows in forces.items()
        }

    def at_joint(self, joint, factors):
        return self._actions.get(joint.column.id, Actions(provenance=Provenance()))

    def in_column(self, column, factors):
        actions = self._actions.get(column.id)
        return (ColumnStorey(column.z_min, column.z_max, actions, actions),) if actions else ()

    def on_wall(self, wall, floor, part, factors):
        return self._actions.get(wall.id, Actions())


def context_of(elements, forces, codes=ALL_CODES, override=(), **keys):
    given = {key: value for key, value in (GIVEN | keys).items() if value is not None}
    project = Project.model_validate({"codes": {"punching": codes}, "slab": given, "override": override})
    return Context(assemble(Model(tuple(elements))), settings_of(project), GivenLoads(forces))


def results_of(elements, forces, **more):
    return check_subjects(context_of(elements, forces, **more), ["punching"])


def one_joint(outline=FIELD, load=(400, 0, 0), support=None, thickness=0.24, others=(), **more):
    """The results by code of column "C", which is 400 mm square and stands at the origin unless given."""
    elements = [slab("S", outline, thickness=thickness), support or column("C", 0, 0), *others]
    rows = load if isinstance(load, list) else [load]
    return {result.code: result for result in results_of(elements, {"C": rows}, **more) if result.element == "C"}


def random_joint(seed):
    """The arguments of `one_joint`: any of several columns, beside edges, notches and openings."""
    rng = np.random.default_rng(seed)
    sides = rng.choice([0.3, 0.4, 0.5, 0.7], 2)
    shape = rng.choice(["rectangle", "rectangle", "round", "skew"])
    support = column("C", 0, 0, sides, diameter=float(sides[0]) if shape == "round" else None)
    if shape == "skew":
        support = column("C", 0, 0, section=affinity.rotate(support.section, rng.uniform(12, 78)))
    west, south = np.array(support.section.bounds[:2]) - rng.choice([0, 0, -0.07, 0.13, 0.47, 9, 9, 9], 2)
    outline = box(west, -10, 10, 10) & affinity.rotate(box(-20, south, 20, 20), rng.choice([0, 0, 23]), (0, south))
    for _ in range(rng.choice([0, 0, 1, 2])):
        x, y = rng.uniform(0.45, 1.5), rng.uniform(-1.2, 1.0)
        outline -= box(x, y, x + rng.uniform(0.15, 0.9), y + rng.uniform(0.15, 0.9))
    force = rng.uniform(250, 1100) * (0.6 if west > -1 else 1) * (0.6 if south > -1 else 1)
    load = [(force * share, *(force * rng.uniform(-0.05, 0.25, 2))) for share in (1.0, 0.9)]
    return {"outline": outline, "support": support, "load": load}


def moved(joint, degrees, mirrored=False, by=(0.0, 0.0)):
    """The same joint, mirrored in x, then turned, then shifted."""
    c, s, flip = math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), -1 if mirrored else 1
    matrix = [c * flip, -s, s * flip, c, *by]
    section = affinity.affine_transform(joint["support"].section, matrix)
    return {
        "outline": affinity.affine_transform(joint["outline"], matrix),
        "support": replace(joint["support"], section=section, plan=section),
        "load": [(v, c * flip * mx - s * my, s * flip * mx + c * my) for v, mx, my in joint["load"]],
    }

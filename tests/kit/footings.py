"""Footings under stated loads, checked without a file."""

from shapely import Point, box

from kit.elements import column, footing
from loadpath.checks.analysis.forces import Action, Actions, FootingLoad, SlabForces
from loadpath.checks.context import Context
from loadpath.checks.provenance import Provenance
from loadpath.checks.subjects import check_subjects
from loadpath.geometry.assembly.assemble import assemble
from loadpath.geometry.elements import Pile
from loadpath.geometry.model import Model
from loadpath.project.inputs import settings_of
from loadpath.project.read import read_project

LOAM = {
    "name": "Loam", "thickness_m": 20.0, "gamma_kN_m3": 18.5, "phi_deg": 20, "c_kPa": 22,
    "E_MPa": 15, "m1": 1.2, "m2": 1.0, "k_tc": 1.0, "Es_MPa": 8, "fak_kPa": 220, "eta_b": 0.3, "eta_d": 1.6,
}  # fmt: skip


class StatedLoads:
    """Actions by the id of a column, or of a footing itself."""

    def __init__(self, structure, actions, provenance=None):
        self._loads = {}
        for element in structure.model.elements:
            if element.id in actions:
                given = Actions(tuple(actions[element.id]), (provenance or {}).get(element.id, Provenance()))
                if element.kind == "footing":
                    self._loads[element] = [FootingLoad(None, element.plan, given)]
                for seat in structure.seats.get(element.id, ()):
                    self._loads.setdefault(seat, []).append(FootingLoad(element, element.plan, given))

    def on_footing(self, footing, factors):
        return tuple(self._loads.get(footing, ()))

    def in_slab(self, footing, factors):
        return SlabForces()


def forces(N_kN, **more):
    """A service row, and an ultimate one that is 1.2 times it."""
    ultimate = {key: 1.2 * value for key, value in more.items()}
    return [Action("SLS", "sls", N_kN, **more), Action("ULS", "uls", 1.2 * N_kN, **ultimate)]


def pad(id, x=0.0, y=0.0, size=(2.0, 2.0), z=(-1.5, -0.9), plan=None):
    """A footing `id` with a column "C<id>" on it."""
    stem = box(x - 0.2, y - 0.2, x + 0.2, y + 0.2)
    return [footing(id, x, y, size, z, plan), column("C" + id, x, y, z=(z[1], 3.0), section=stem)]


def ground(*layers, **more):
    return {"level_m": 0.0, "water_depth_m": 100.0, "layers": list(layers or [LOAM]), **more}


def context_of(elements, actions, provenance=None, origin=(0.0, 0.0), **project):
    project = {"ground": ground(), "codes": {"punching": []}, **project}
    structure = assemble(Model(tuple(elements), origin=origin))
    settings = settings_of(read_project({key: value for key, value in project.items() if value is not None}))
    return Context(structure, settings, StatedLoads(structure, actions, provenance))


def results_in(context):
    return check_subjects(context, ["piles", "footings"])


def checked(elements, actions, **more):
    """Results by (element, check, code)."""
    results = results_in(context_of(elements, actions, **more))
    return {(result.element, result.check, result.code): result for result in results}


def pile(id, x, y=0.0):
    """It reaches just into a `pad`."""
    return Pile(id=id, plan=Point(x, y).buffer(0.2), width=0.4, z_min=-9, z_max=-1.45)

"""The reference buildings, whose figures come from models of solid bricks, as IFC models with their project keys."""

import json
from pathlib import Path

from shapely import box

from loadpath.run import prepare
from loadpath.samples.ifc_builder import IfcBuilder

BUILDINGS = {one["id"]: one for one in json.loads(Path(__file__).with_suffix(".json").read_text())["buildings"]}


def ifc_of(building, **placing):
    """`placing` goes to the builder: unit, origin, rotation_deg."""
    model = IfcBuilder(building["id"], **placing)
    for ifc_class, name, x0, x1, y0, y1, z0, z1 in building["boxes"]:
        model.prism(ifc_class, name, box(x0, y0, x1, y1), (z0, z1))
    return model


def project_of(building, **analysis):
    """The assumptions of the reference: gross sections, first order, and all load at once."""
    storey = [
        {"case": case, "select": slab, "Fx_kN": x, "Fy_kN": y}
        for case, forces in building["lateral_kN"].items()
        for slab, (x, y) in forces.items()
    ]
    return {
        "slab": {"dead_kPa": building["dead_kPa"], "live_kPa": 0},
        "wall": {"load_bearing": True},
        "loads": {"storey": storey} if storey else {},
        "analysis": {"E_GPa": 30, "cracked": False, "staged": False, "p_delta": False, **analysis},
    }


def job_of(name, **analysis):
    """A reference building, read and assembled: it has `.structure`, `.settings` and `.project`."""
    return prepare(ifc_of(BUILDINGS[name]).file, project_of(BUILDINGS[name], **analysis))


# The figures that lie outside their bands, by building, figure and quantity, each with its explanation.
MISSES = {}

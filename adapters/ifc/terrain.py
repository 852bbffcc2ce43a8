"""The surface of the site, which shows the level of the ground."""

from __future__ import annotations

from contextlib import suppress

import ifcopenshell
import numpy as np

from loadpath.adapters.ifc.bodies import Bodies, body_representations
from loadpath.adapters.ifc.entities import DAMAGE, attribute
from loadpath.geometry.arrays import Array
from loadpath.geometry.bodies.forms import Shapeless


def terrain(file: ifcopenshell.file, bodies: Bodies) -> Array | None:
    """The triangles of every site and terrain that has a body, as (triangles, 3, 3). A damaged one is left out."""
    products = list(file.by_type("IfcSite"))
    if file.schema != "IFC2X3":
        products += [x for x in file.by_type("IfcGeographicElement") if attribute(x, "PredefinedType") == "TERRAIN"]
    surfaces = []
    for product in products:
        with suppress(*DAMAGE, Shapeless):
            if body_representations(product):
                mesh = bodies.mesh(product)
                surfaces.append(mesh.vertices[mesh.faces])
    return np.concatenate(surfaces) if surfaces else None

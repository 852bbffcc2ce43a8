"""The concrete of a slab or wall that is modelled with its screed, insulation and facings."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import groupby

from loadpath.adapters.ifc.doubts import CORE_LAYER
from loadpath.geometry.bodies.real import cut_to_core
from loadpath.geometry.elements import Finish, Layer, Material, Slab

_THINNEST_CORE = 0.119  # of a slab whose layers are of no known material
_LAYERS_ADD_UP = 0.005  # by how much the layers may differ from the body's thickness


def wall_core(thickness: float, material: Material, layers: tuple[Layer, ...]) -> float:
    """The thickest run of the layers that may be concrete. The outer leaf of a sandwich wall only hangs on it."""
    if not (layers[1:] and material.may_be_concrete):
        return thickness
    runs = groupby(layers, lambda layer: layer.material.family == "concrete" or layer.material.name == material.name)
    core = max((sum(layer.thickness for layer in run) for own, run in runs if own), default=thickness)
    if abs(thickness - core) < _LAYERS_ADD_UP:  # the body is the core alone
        return thickness
    return round(core * min(thickness / sum(layer.thickness for layer in layers), 1.0), 6)


def slab_core(slab: Slab, layers: tuple[Layer, ...]) -> tuple[Slab, list[Finish]]:
    """The slab cut to its concrete, and the other layers, which are only weight. `layers` run from the top down."""
    cores = [i for i, layer in enumerate(layers) if layer.material.family == "concrete"]
    if not cores and len({layer.material.name for layer in layers}) > 1 and slab.material.may_be_concrete:
        # In an unknown language, the lowest layer that could be a slab is taken for it.
        unknown = [i for i, layer in enumerate(layers) if layer.material.family == "unknown"]
        thick = [i for i in unknown if layers[i].thickness > _THINNEST_CORE]
        cores = thick[-1:] or sorted(unknown, key=lambda i: layers[i].thickness)[-1:]
        if thick[1:] and layers[cores[0]].thickness > min(layers[i].thickness for i in thick):
            doubt = CORE_LAYER.doubt(name=layers[cores[0]].material.name, h_mm=1000 * layers[cores[0]].thickness)
            slab = replace(slab, doubts=(*slab.doubts, doubt))
    if not cores or len(cores) == len(layers):
        return slab, []
    runs = (list(run) for own, run in groupby(range(len(layers)), cores.__contains__) if own)
    core = max(runs, key=lambda run: sum(layers[i].thickness for i in run))
    others = [layer for i, layer in enumerate(layers) if i not in core]
    stated, whole = sum(layers[i].thickness for i in core), sum(layer.thickness for layer in layers)
    over = sum(layer.thickness for layer in layers[: core[0]])
    if abs(whole - slab.thickness) <= _LAYERS_ADD_UP:
        thickness = slab.thickness - (whole - stated)
    elif abs(stated - slab.thickness) <= _LAYERS_ADD_UP:  # the body is the core alone
        thickness, over = slab.thickness, 0.0
    elif slab.thickness < whole:
        thickness, over = stated * slab.thickness / whole, over * slab.thickness / whole
    else:  # what the layers leave of the body is weighed as concrete, and gives no strength
        thickness, over = stated, over + slab.thickness - whole
        others.append(Layer(layers[core[0]].material, slab.thickness - whole))
    top = slab.top - over * math.hypot(1.0, *slab.slope)
    finishes = [Finish(slab.id, slab.plan, top, layer.thickness, layer.material) for layer in others]
    return cut_to_core(slab, round(top, 7), round(thickness, 6)), finishes

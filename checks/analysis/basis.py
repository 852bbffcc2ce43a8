"""The importance factor and the uses of the floors, and how they reach every edition's load factors."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from loadpath.checks.analysis.combinations import Basis
from loadpath.checks.analysis.uses import ORDINARY, USES, Use, use_of
from loadpath.checks.results import Input
from loadpath.checks.selectors import selects
from loadpath.checks.settings import Keys, Settings
from loadpath.geometry.elements import Slab
from loadpath.geometry.structure import Structure


def slab_use(settings: Settings, slab: Slab, zone: Keys | None = None) -> Input:
    """The use of a slab, or of a zone of it. A zone with a live load of its own may be of a heavier use."""
    inputs = settings.inputs_of(slab)
    if zone and zone["use"]:
        return Input("use", zone["use"], "project file", "of a zone")
    if inputs.get("use"):
        return inputs.used[0]
    live_kPa = zone["live_kPa"] if zone and zone["live_kPa"] is not None else inputs.get("live_kPa") or 0.0
    use = use_of(None, live_kPa)
    return Input(
        "use", use, "analysis", "none is given" + ", and the live load is too heavy for an office" * (use != ORDINARY)
    )


def zones_on(settings: Settings, slab: Slab) -> Iterator[Keys]:
    """Those that may change its use, in their order."""
    zones = settings.keys["loads"]["zone"]
    return (zone for zone in zones if (zone["use"] or zone["live_kPa"] is not None) and selects(zone["select"], slab))


def basis_of(structure: Structure, settings: Settings) -> Basis:
    slabs = (slab for floor in structure.floors if not floor.on_ground for slab in floor.slabs)
    found = dict.fromkeys(
        slab_use(settings, slab, zone) for slab in slabs for zone in (None, *zones_on(settings, slab))
    )
    if not found and (stated := settings.keys["slab"]["use"]):  # a model of footings, with supplied load cases
        found[Input("use", stated, "project file")] = None
    keys = settings.keys
    swayed = bool(keys["wind"] or keys["loads"]["storey"])
    basis = Basis(keys["design"]["importance_factor"], wind=swayed, seismic=bool(keys["seismic"]))
    if not found:
        return basis
    uses: tuple[Use, ...] = tuple(use for use in USES if any(one.value == use for one in found))
    guessed = (one.value for one in found if one.source == "analysis" and one.value != ORDINARY)
    notes = (f'a heavy live load with no use is combined as "{use}": give `use` for its floor' for use in guessed)
    return replace(basis, uses=uses, use_inputs=tuple(found), notes=tuple(notes))

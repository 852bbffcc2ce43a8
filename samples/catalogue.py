"""The samples that `loadpath demo` checks. Each has a project file of the same name beside this module."""

from __future__ import annotations

from collections.abc import Callable
from importlib.resources import files
from pathlib import PurePath
from typing import Any

from loadpath.adapters.dxf.write import dxf_bytes
from loadpath.samples.building import flat_slab_building
from loadpath.samples.piled import piled_building
from loadpath.samples.plan import flat_slab_plan
from loadpath.samples.quay import blockwork, caisson

SAMPLES: dict[str, Callable[[], Any]] = {
    "flat_slab_building.ifc": flat_slab_building,
    "flat_slab_plan.dxf": flat_slab_plan,
    "blockwork_quay.ifc": blockwork,
    "caisson_quay.ifc": caisson,
    "piled_building.ifc": piled_building,
}


def sample_files() -> dict[str, bytes]:
    """The content of every model, project file and table, by file name."""
    contents = {
        name: dxf_bytes(build()) if name.endswith(".dxf") else build().to_string().encode()
        for name, build in SAMPLES.items()
    }
    return contents | stored_files()


def stored_files() -> dict[str, bytes]:
    stored = (file for file in files(__package__).iterdir() if PurePath(file.name).suffix in (".toml", ".csv"))
    return {file.name: file.read_bytes() for file in stored}

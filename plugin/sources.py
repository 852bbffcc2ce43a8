"""Opening a model of either format, from a path or as it is in memory."""

from __future__ import annotations

import hashlib
import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, Literal

from loadpath.checks.errors import InputError
from loadpath.checks.findings import Progress
from loadpath.geometry.elements import Element
from loadpath.geometry.model import Model
from loadpath.project.inputs import quay_selector, role_selector
from loadpath.project.read import read_element_keys
from loadpath.project.schema import Project

FORMATS: dict[str, Literal["ifc", "dxf"]] = {".ifc": "ifc", ".ifczip": "ifc", ".dxf": "dxf", ".dwg": "dxf"}


@dataclass(frozen=True)
class Opened:
    name: str
    format: Literal["ifc", "dxf"]
    source: Any  # the adapter's own: an IfcSource or a DxfSource
    model: Model
    guesses: dict[str, object] = field(default_factory=dict)  # [dxf] keys that were guessed
    sha256: str = ""  # of its file


def open_model(given: object, project: Project, progress: Progress) -> Opened:
    path = Path(given) if isinstance(given, str | os.PathLike) else None
    reader = _open_ifc if _format(given, path) == "ifc" else _open_dxf
    opened = reader(given, path, project, progress)

    def validated(elements: tuple[Element, ...]) -> tuple[Element, ...]:
        return tuple(
            replace(e, own_inputs=read_element_keys(e.own_inputs, opened.name, f"Loadpath_Input of {e.label} ({e.id})"))
            if e.own_inputs
            else e
            for e in elements
        )

    model = replace(
        opened.model, elements=validated(opened.model.elements), set_aside=validated(opened.model.set_aside)
    )
    return replace(opened, model=model, sha256=hashlib.sha256(path.read_bytes()).hexdigest() if path else "")


def _format(given: object, path: Path | None) -> str:
    if path is None:
        if hasattr(given, "by_type") or hasattr(given, "modelspace"):
            return "ifc" if hasattr(given, "by_type") else "dxf"
        raise InputError(
            f"a {type(given).__name__} is no model", "Give a path, an ifcopenshell file or an ezdxf drawing"
        )
    if path.is_dir():
        raise InputError("is a folder", "Name one model, or use `loadpath batch` for all in a folder", str(path))
    if path.suffix.lower() not in FORMATS:
        cause = "is not a model that loadpath reads" if path.exists() else "no such file"
        raise InputError(cause, "Give an .ifc, .ifczip or .dxf file", str(path))
    return FORMATS[path.suffix.lower()]


def _open_ifc(given: Any, path: Path | None, project: Project, progress: Progress) -> Opened:
    from loadpath.adapters.ifc.read import read_ifc
    from loadpath.adapters.ifc.source import from_open, open_ifc

    source = open_ifc(path) if path else from_open(given)
    model = read_ifc(source, quay_selector(project), progress, role_selector(project))
    return Opened(path.name if path else "model.ifc", "ifc", source, model)


def _open_dxf(given: Any, path: Path | None, project: Project, progress: Progress) -> Opened:
    from loadpath.adapters.dxf.source import from_open, open_dxf
    from loadpath.drawings import read

    source = open_dxf(path) if path else from_open(given)
    return Opened(path.name if path else "model.dxf", "dxf", source, *read(source, project, progress))

"""Reading a drawing as the project file's [dxf] section says."""

from __future__ import annotations

from loadpath.adapters.dxf.options import ROLES, Options, PlanOptions, Sizes
from loadpath.adapters.dxf.read import read_dxf
from loadpath.adapters.dxf.source import DxfSource
from loadpath.checks.findings import Progress, no_progress
from loadpath.geometry.model import Model
from loadpath.project.dxf import PlanSection, SizeKeys
from loadpath.project.inputs import quay_selector
from loadpath.project.schema import Project


def read(source: DxfSource, project: Project, progress: Progress = no_progress) -> tuple[Model, dict[str, object]]:
    """The model, and the [dxf] keys that were guessed. Defaults are not among them: written down, they would pass."""
    model, guessed = read_dxf(source, _options(project), progress)
    keys: dict[str, object] = {"unit": guessed.unit} if guessed.unit else {}
    keys.update({role: list(names) for role, names in guessed.layers.items()})
    if guessed.plans:
        keys["plans"] = [{"name": name, "at": list(at)} for name, at in guessed.plans.items()]
    return model, keys


def _options(project: Project) -> Options:
    keys = project.dxf
    return Options(
        unit=keys.unit,
        layers={role: names for role in ROLES if (names := getattr(keys, role)) is not None},
        ignore=keys.ignore or (),
        sizes=_sizes(keys),
        plans=tuple(_plan(plan) for plan in keys.plans),
        ground_level=getattr(project.ground, "level_m", None) or 0.0,
        is_quay=quay_selector(project),
        file=project.file,
    )


def _plan(keys: PlanSection) -> PlanOptions:
    return PlanOptions(
        name=keys.name,
        at=keys.at,
        window=keys.window,
        layers=keys.layers,
        base=keys.base,
        level=keys.level_m,
        repeat=keys.repeat,
        sizes=_sizes(keys),
    )


def _sizes(keys: SizeKeys) -> Sizes:
    def metres(mm: float | None) -> float | None:
        return None if mm is None else mm / 1000

    return Sizes(
        storey_height=keys.storey_height_m,
        slab_thickness=metres(keys.slab_thickness_mm),
        drop_thickness=metres(keys.drop_thickness_mm),
        beam_depth=metres(keys.beam_depth_mm),
        footing_thickness=metres(keys.footing_thickness_mm),
        footing_level=keys.footing_level_m,
    )

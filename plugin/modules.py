"""Finding what packages offer under an agreed name, so that no list of them has to be kept."""

from __future__ import annotations

import importlib
import pkgutil
from types import ModuleType

from loadpath.geometry.doubts import TOPICS, Topic


def modules_named(name: str, *packages: str) -> list[ModuleType]:
    """Every module of that name in or under these packages, imported."""
    paths = {package: importlib.import_module(package).__path__ for package in packages}
    modules = (module.name for package, path in paths.items() for module in pkgutil.walk_packages(path, f"{package}."))
    return [importlib.import_module(module) for module in modules if module.endswith(f".{name}")]


def all_topics() -> dict[str, Topic]:
    """Every kind of question. A topic registers when its module is imported."""
    modules_named("doubts", "loadpath.geometry", "loadpath.checks", "loadpath.adapters")
    return dict(sorted(TOPICS.items()))

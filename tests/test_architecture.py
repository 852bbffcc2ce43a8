import ast
import re
import subprocess
import sys
import tomllib
from functools import cache
from pathlib import Path

import pytest

import loadpath
from loadpath.checks.codes import LISTED
from loadpath.checks.subjects import SUBJECTS

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("geometry", "checks", "adapters", "plugin", "samples")
MAY_USE = {
    "geometry": {"geometry"},
    "checks": {"geometry", "checks"},
    "adapters": {"geometry", "checks", "adapters"},
}
NOT_IN_THE_CORE = {"ifcopenshell", "ezdxf", "bpy", "pydantic", "openpyxl", "pathlib", "os", "io", "shutil"}


@cache
def nodes_of(path):
    """The imports and the constants of a file."""
    nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    return [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom | ast.Constant)]


def imports(folder):
    for path in (ROOT / folder).rglob("*.py"):
        for node in nodes_of(path):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                yield from ((path, f"{node.module}.{alias.name}") for alias in node.names)


@pytest.mark.parametrize("folder", MAY_USE)
def test_imports_run_one_way(folder):
    ours = [(path, name) for path, name in imports(folder) if name.split(".")[0] == "loadpath"]
    assert ours
    assert [(path, name) for path, name in ours if [*name.split("."), ""][1] not in MAY_USE[folder]] == []


@pytest.mark.parametrize("folder", ["geometry", "checks"])
def test_the_core_knows_no_file(folder):
    assert [(path, name) for path, name in imports(folder) if name.split(".")[0] in NOT_IN_THE_CORE] == []


def texts(folder):
    """The strings in the code of a folder, each with its file."""
    for path in (ROOT / folder).rglob("*.py"):
        yield from ((path, node.value) for node in nodes_of(path) if isinstance(node, ast.Constant))


@pytest.mark.parametrize("folder", ["adapters", "checks/analysis", "checks/ground", *(f"checks/{s}" for s in SUBJECTS)])
def test_only_an_edition_names_a_code(folder):
    packages = rf"loadpath\.checks\.codes\.({'|'.join(LISTED.values())})\b"
    assert [(path, name) for path, name in imports(folder) if re.match(packages, name)] == []
    assert [(path, text) for path, text in texts(folder) if text in LISTED] == []


def test_the_adapters_name_no_subject():
    subjects = rf"loadpath\.checks\.({'|'.join(SUBJECTS)})\b"
    assert [(path, name) for path, name in imports("adapters") if re.match(subjects, name)] == []


def test_only_the_runner_judges():
    judges = {path.name for folder in FOLDERS for path, name in imports(folder) if name.endswith(".judge.judge")}
    assert judges == {"runner.py"}


def test_every_folder_is_listed_as_a_package():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    folders = {path.parent.relative_to(ROOT).parts for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")}
    assert set(listed) == {".".join(["loadpath", *parts[parts[0] == "plugin" :]]) for parts in folders}


def test_the_public_names_resolve():
    assert [getattr(loadpath, name).__name__ for name in loadpath.__all__] == loadpath.__all__


def test_help_loads_no_heavy_library(tmp_path):
    code = "import sys, loadpath.cli as c; c.build_parser().format_help(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=tmp_path).split()
    assert "loadpath.commands.check" in loaded
    assert not {"numpy", "shapely", "scipy", "pydantic", "ifcopenshell", "ezdxf", "rich"} & set(loaded)

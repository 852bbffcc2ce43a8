"""The zip, with pip stood in for. `.ci/blender` builds and installs the real one."""

import io
import os
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

from kit.runs import run
from loadpath.blender import extension
from loadpath.blender.own_wheel import own_wheel
from loadpath.commands import blender_extension


@pytest.fixture
def pip_calls(monkeypatch):
    calls = []

    def pip(command, **_):
        calls.append(command)
        python, folder = (command[command.index(flag) + 1] for flag in ("--python-version", "--dest"))
        Path(folder, f"part{len(calls)}-1-cp{python.replace('.', '')}-none-any.whl").write_bytes(b"wheel")
        return subprocess.CompletedProcess(command, 0, "", "")

    monkeypatch.setattr(extension.subprocess, "run", pip)
    return calls


def test_there_is_a_zip_for_each_platform_and_its_manifest_lists_its_wheels(pip_calls, tmp_path):
    assert run("blender-extension", "--out", tmp_path) == 0
    assert tuple(extension.PLATFORMS) == blender_extension.PLATFORMS
    for platform in extension.PLATFORMS:
        with zipfile.ZipFile(next(tmp_path.glob(f"*{platform}.zip"))) as archive:
            manifest = tomllib.loads(archive.read("blender_manifest.toml").decode())
            assert manifest["platforms"] == [platform]
            assert manifest["wheels"] == [f"./{name}" for name in archive.namelist() if name.endswith(".whl")]
            assert len(manifest["wheels"]) == 5


def test_pip_cannot_pull_in_what_blender_and_bonsai_supply(pip_calls, tmp_path):
    assert run("blender-extension", "--out", tmp_path, "--platform", "windows-x64") == 0
    assert len(list(tmp_path.iterdir())) == 1
    with_dependencies = {word.split(">")[0] for call in pip_calls if "--no-deps" not in call for word in call}
    assert not {"scipy", "loadpath", "numpy", "shapely", "ezdxf", "ifcopenshell"} & with_dependencies


def test_a_failed_download_gives_one_message_and_no_file(monkeypatch, tmp_path, capsys):
    for name, value in {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path), "PIP_CONFIG_FILE": os.devnull}.items():
        monkeypatch.setenv(name, value)
    assert run("blender-extension", "--out", tmp_path) == 2
    (message,) = capsys.readouterr().err.splitlines()
    assert "linux-x64" in message and "could not be downloaded" in message and "pydantic" in message
    assert not list(tmp_path.iterdir())


def test_our_wheel_works_on_its_own_and_needs_no_bpy_to_be_imported(tmp_path):
    with zipfile.ZipFile(io.BytesIO(own_wheel()[1])) as wheel:
        names = wheel.namelist()
        record = wheel.read(names[-1]).decode()
        wheel.extractall(tmp_path)
    assert [line.split(",")[0] for line in record.splitlines()] == names
    assert "loadpath/adapters/reports/report.html" in names
    assert not [name for name in names if name.endswith(".pyc")]
    script = "import loadpath.blender, loadpath.checks.errors as e; print(e.__file__)"
    printed = subprocess.check_output([sys.executable, "-S", "-c", script], cwd=tmp_path, text=True)
    assert Path(printed.strip()) == tmp_path / "loadpath" / "checks" / "errors.py"

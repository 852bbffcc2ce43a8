"""Each tutorial's commands are run as the page gives them, in an empty folder."""

import json
import re
import shlex
import subprocess
import tomllib
from pathlib import Path

import pytest

from kit.manual import blocks
from kit.runs import run, stored
from loadpath.blender import extension

pytestmark = pytest.mark.long


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Where the demo was run. Every tutorial starts with it, and it is run once."""
    made = tmp_path_factory.mktemp("tutorials")
    assert run("demo", "--out", made / "out") in (0, 1)
    return made


def follow(page, folder, monkeypatch, paste=None):
    """Runs the page's commands, and hands `paste` each block of project keys that stands between them."""
    monkeypatch.chdir(folder)
    for language, text in blocks(page):
        if language == "toml":
            paste(text)
        for line in text.splitlines() if language == "sh" else ():
            if line != "loadpath demo --out out":
                assert run(*shlex.split(line)[1:]) in (0, 1, 3), line


def test_from_an_ifc_model_to_a_report(folder, monkeypatch):
    overrides = []

    def paste(text):
        overrides.extend(tomllib.loads(text)["override"])
        base = Path("mended.toml" if overrides[1:] else "out/models/flat_slab_building.toml")
        Path("mended.toml").write_bytes(base.read_bytes() + b"\n" + text.encode())

    follow("tutorial.md", folder, monkeypatch, paste)
    assert stored(folder / "first")["summary"]["pass"] == 0
    assert [row[0] for row in stored(folder / "third")["tables"][0]["rows"]] == ["fixed"] * 10
    assert {result["status"] for result in stored(folder / "third")["results"]} == {"pass"}
    second = stored(folder / "second")
    names = {element["id"]: element["name"] for element in second["elements"]}
    fixes = {names[result["element"]]: result["fix"] for result in second["results"] if result["status"] == "fail"}
    for column, override in zip(("B2-1", "A2-2"), overrides, strict=True):
        shown = tomllib.loads(fixes[column].split("for this column: ")[1].replace(", ", "\n"))
        assert {"select": override["select"], **shown} == override


def test_from_a_plan_to_a_report(folder, monkeypatch):
    def paste(text):
        written = Path("block.toml").read_text(encoding="utf-8")
        kept, replaced = re.subn(r"(?m)^\[\[dxf\.plans\]\]\n(?:\w.*\n)+", "", written)
        assert replaced == 3
        Path("block.toml").write_text(kept + text, encoding="utf-8")

    follow("dxf.md", folder, monkeypatch, paste)
    stacked, answered = stored(folder / "stacked"), stored(folder / "block")
    assert not {question["kind"] for question in stacked["questions"]} & {"unstacked_plans", "layer_roles"}
    assert stacked["summary"]["pass"] == 0
    assert answered["questions"] == []
    assert {result["check"] for result in answered["results"] if result["status"] == "fail"} == {"punching"}


def test_the_add_on_is_built_for_the_blender_tutorial(folder, monkeypatch):
    monkeypatch.setattr(
        extension.subprocess, "run", lambda command, **_: subprocess.CompletedProcess(command, 0, "", "")
    )
    follow("blender.md", folder, monkeypatch)
    assert len(list((folder / "dist").glob("*.zip"))) == 3


def test_the_python_example_runs(folder, monkeypatch, capsys):
    monkeypatch.chdir(folder)
    exec(blocks("python.md")[0][1], {})
    assert "EC2" in capsys.readouterr().out


def test_the_demo_covers_every_subject(folder):
    results = [r for path in (folder / "out").rglob("results.json") for r in json.loads(path.read_bytes())["results"]]
    assert {"punching", "axial", "bearing", "settlement", "sliding", "overturning"} <= {r["check"] for r in results}

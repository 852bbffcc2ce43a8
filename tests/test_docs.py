"""The manual is current: its links resolve, its generated pages are fresh and its project files are accepted."""

import json
import re
import runpy
import tomllib

import pytest

from kit.manual import ROOT, blocks
from loadpath.project.read import read_project

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
GENERATED = runpy.run_path(str(ROOT / "docs" / "generate.py"))["PAGES"]


def anchors(page):
    headings = re.findall(r"(?m)^#+ (.*)", page.read_text(encoding="utf-8"))
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_resolve(page):
    for name, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"docs/{page.name}" not in readme] == []


@pytest.mark.parametrize("name", GENERATED)
def test_generated_pages_are_fresh(name):
    kept, made = (ROOT / name).read_text(encoding="utf-8"), GENERATED[name]()
    if name.endswith(".json"):  # how a type is spelt depends on pydantic's version; the keys do not
        kept, made = ({k: list(v["properties"]) for k, v in json.loads(text)["$defs"].items()} for text in (kept, made))
    assert kept == made, "run `make docs`"


@pytest.mark.parametrize("page", PAGES[1:], ids=lambda page: page.name)
def test_project_examples_are_accepted(page):
    for language, text in blocks(page.name):
        if language == "toml":
            assert read_project(tomllib.loads(text)).format == 1

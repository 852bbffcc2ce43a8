"""The report's 3D view, its answers and its printed package, in a real browser."""

import hashlib
import tomllib
from dataclasses import replace

import numpy as np
import pytest

import loadpath
from kit.runs import GIVEN, saved, small_floor
from loadpath.adapters.drawing.bearing import squaring_turn
from loadpath.geometry.wireframe import Wireframe
from loadpath.samples.catalogue import stored_files
from loadpath.samples.quay import caisson

PUNCHING = {"codes": {"punching": ["EC2"], "members": []}}
WHERE = """(mark) => {
  const { raster, drawn, canvas } = building, { part } = raster.layers[0];
  const pixels = [...part.keys()].filter((pixel) => data.elements[drawn.parts[part[pixel]]?.element]?.[1] === mark);
  const [pixel, scale] = [pixels[pixels.length >> 1], canvas.clientWidth / raster.width];
  return { x: (pixel % raster.width) * scale, y: Math.floor(pixel / raster.width) * scale };
}"""
COLOURS = "[...new Set(building.drawn.parts.map((_, i) => building.drawn.colours.slice(3 * i, 3 * i + 3).join()))]"


@pytest.fixture(scope="module")
def bare():
    return loadpath.check(small_floor().file, PUNCHING)


@pytest.mark.long
def test_a_click_on_a_member_opens_its_working(show):
    page = show(loadpath.check(small_floor().file, {**PUNCHING, "slab": {**GIVEN, "live_kPa": 6}}))
    assert {"215,25,28", "26,150,65"} & set(page.evaluate(COLOURS))
    page.locator("#building canvas").click(position=page.evaluate(WHERE, "C3"))
    assert page.text_content("#working h2").startswith("C3: punching")


@pytest.mark.long
def test_a_question_lights_up_its_elements(show, bare):
    page = show(bare)
    number, question = next((n, q) for n, q in enumerate(bare.questions) if n and len(q.elements) == 1)
    page.locator(".question summary .text").nth(number).click()
    lit = page.evaluate(
        "building.drawn.parts.filter((_, i) => building.drawn.colours[3 * i] === 31).map((p) => p.element)"
    )
    assert [page.evaluate(f"data.elements[{element}][0]") for element in lit] == list(question.elements)


@pytest.mark.long
def test_a_deflected_shape_is_drawn_to_the_scale_that_it_states(show, bare):
    nodes = np.array([[0, 0, 0], [0, 0, 3], [4, 0, 3], [0, 4, 3]], float)
    sag = np.array([[0, 0, 0], [0, 0, 0], [0, 0, -0.012], [0, 0, -0.003]])
    owners = tuple(element.id for element in bare.model.elements[:2])
    frame = Wireframe(nodes, np.array([[1, 2, 3]]), np.array([[0, 1]]), owners, {"live": sag}, {"Mode 1": sag})
    page = show(replace(bare, wireframe=frame))
    page.select_option("#building [name=show]", label="Deflected shape: live")
    assert "12 mm, drawn 32 times" in page.text_content("#building .key")  # 6 % of √41 m over 12 mm
    assert page.evaluate("building.drawn.points[8]") == pytest.approx(3000 - 0.06 * 41**0.5 * 1000, abs=1)


@pytest.mark.long
def test_the_saved_project_file_holds_the_given_keys_and_only_the_answers_that_were_used(show, tmp_path):
    given = {**PUNCHING, "project": {"name": 'A "B"'}, "constants": {"EC2.k_max": 1.6}}
    results = loadpath.check(model := small_floor().file, given)
    page = show(results)
    assert page.is_disabled("#save")
    number = [question.kind for question in results.questions].index("floor_loads")
    page.evaluate(f"choose({number})")
    form = page.locator(".question").nth(number).locator("form")
    form.get_by_label("slab.live_kPa").fill("4.5")
    form.get_by_role("button").click()
    with page.expect_download() as download:
        page.click("#save")
    keys = tomllib.loads(download.value.path().read_text(encoding="utf-8"))
    assert keys == {"format": 1, **given, "slab": {"dead_kPa": 1.5, "live_kPa": 4.5}}
    after = loadpath.check(model, keys)
    assert {q.kind for q in results.questions} - {q.kind for q in after.questions} == {"floor_loads"}


@pytest.mark.long
def test_the_printed_package_says_what_was_checked_and_shows_the_governing_working(show, tmp_path):
    model = saved(small_floor(), tmp_path / "floor.ifc")
    results = loadpath.check(model, {**PUNCHING, "project": {"name": "Harbour", "revision": "P02"}})
    page = show(results)
    page.emulate_media(media="print")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    text, worst = page.inner_text("main"), max(results.results, key=lambda result: result.utilisation)
    wanted = ("Harbour", "P02", hashlib.sha256(model.read_bytes()).hexdigest(), "EN 1992-1-1:2004", "C25/30")
    assert [word for word in wanted if word not in text] == []
    assert all(step.in_numbers in page.text_content("#governing") for step in worst.steps)


@pytest.mark.long
def test_a_quay_opens_on_its_section(show):
    project = tomllib.loads(stored_files()["caisson_quay.toml"].decode())
    assert show(loadpath.check(caisson(), project)).locator("#section .r-pressure").count() > 0


@pytest.mark.parametrize(("rotation", "turn"), [(0, 0), (35.7, -35.7), (-20, 20)])
def test_a_plan_is_turned_square_with_the_page(rotation, turn):
    model = loadpath.check(small_floor(rotation_deg=rotation).file, {"codes": {"punching": [], "members": []}}).model
    assert (squaring_turn(model) - turn + 45) % 90 == pytest.approx(45, abs=1e-6)

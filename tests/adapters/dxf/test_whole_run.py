"""Drawings through `loadpath.check` and the command line."""

import math
import tomllib
from importlib.resources import files

import ezdxf
import pytest
from ezdxf.math import Matrix44
from shapely import box

import loadpath
from kit.drawings import GIVEN, corners, drawing, floor, lines, ring, text
from kit.questions import kinds
from loadpath.adapters.dxf.source import from_open
from loadpath.cli import main
from loadpath.drawings import read
from loadpath.geometry.elements import QuayWall
from loadpath.project.schema import Project
from loadpath.samples.ifc_builder import IfcBuilder
from loadpath.samples.plan import flat_slab_plan

SAMPLE = tomllib.loads(files("loadpath.samples").joinpath("flat_slab_plan.toml").read_text(encoding="utf-8"))
CODES = {"punching": ["EC2"], "foundations": ["TCVN9362"]}
MATERIALS = {key: value for key, value in SAMPLE.items() if key != "dxf"} | {"codes": CODES}
POSTS = {f"{i + 1}": xy for i, xy in enumerate((x, y) for x in (0, 5, 11) for y in (0, 6))}
SLAB, HOLE = (-1, -1, 12, 7), (5.5, 0.5, 6.5, 1.5)


def as_ifc():
    model = IfcBuilder()
    for number, at in POSTS.items():
        model.footing(f"F{number}", at, (2, 2), (-1.5, -0.9))
    for storey, z in (("Floor 1", (-0.9, 3.0)), ("Floor 2", (3.0, 6.0))):
        model.storey(storey, z[1])
        model.slab("S1", box(*SLAB).difference(box(*HOLE)), z[1], 0.24)
        for number, at in POSTS.items():
            model.column(f"C{number}", at, (z[0], z[1] - 0.24), (0.4, 0.5))
    return model.file


def as_dxf(move):
    doc, space = drawing(0)
    for x0, y0, x1, y1, layer in ((*SLAB, "Slab"), (*HOLE, "Opening")):
        lines(space, layer, [(x0, y0), (x0, y1), (x1, y1), (x1, y0)])
    for number, (x, y) in POSTS.items():
        ring(space, "Column", corners(x, y, 0.4, 0.5))
        text(space, f"C{number}", x, y)
        ring(space, "Footing", corners(x + 40, y, 2))
        text(space, f"F{number} h=600", x + 40, y)
    for entity in space:
        entity.transform(move)
    plans = [
        {"name": "Base", "at": move.transform((45, 3)).vec2, "level_m": -1.5},
        {"name": "Floor", "at": move.transform((5, 3)).vec2, "level_m": 3, "repeat": 2, "storey_height_m": 3},
    ]
    keys = {**GIVEN, "unit": None, "footing": ["Footing"], "slab_thickness_mm": 240}
    return doc, {**keys, "plans": [{**plan, "at": list(plan["at"])} for plan in plans]}


def utilisations(results):
    """The worst of each element, check and code, by the element's mark and level."""
    elements = {element.id: element for element in results.elements}
    return {
        (elements[r.element].name, round(elements[r.element].z_min_m, 2), r.check, r.code): r.utilisation
        for r in sorted(results.results, key=lambda r: r.utilisation or 0)
        if r.utilisation is not None
    }


@pytest.fixture(scope="module")
def from_ifc():
    return utilisations(loadpath.check(as_ifc(), MATERIALS))


@pytest.mark.parametrize(
    "move",
    [
        Matrix44(),
        Matrix44.chain(
            Matrix44.scale(-1e3, 1e3, 1e3), Matrix44.z_rotate(math.radians(31)), Matrix44.translate(4e8, 6e9, 0)
        ),
    ],
    ids=["as it is", "mirrored, turned, far away, in mm"],
)
def test_one_building_as_ifc_and_as_dxf(from_ifc, move):
    doc, keys = as_dxf(move)
    assert {"punching", "axial", "bearing", "settlement"} <= {key[2] for key in from_ifc}
    assert utilisations(loadpath.check(doc, {**MATERIALS, "dxf": keys})) == pytest.approx(from_ifc, rel=0.01)


@pytest.mark.long
@pytest.mark.parametrize(
    ("left_out", "punching", "bearing"),
    [
        (None, "pass", "pass"),
        ("storey_height_m", "pass", "review"),
        ("footing_level_m", "pass", "review"),
        ("slab_thickness_mm", "review", "review"),
        ("column", "review", "review"),
        ("wall", "review", "review"),
    ],
)
def test_only_what_is_given_can_pass(left_out, punching, bearing):
    doc, space = drawing()
    floor(space, k=0.6, size=0.8, footing="Footing")
    ring(space, "ShearWall", corners(1.8, 1.8, 1.2, 0.2))
    ring(space, "Footing", corners(1.8, 1.8, 1.6, 1))
    keys = {**GIVEN, "wall": ["ShearWall"], "footing": ["Footing"], "storey_height_m": 3}
    keys |= {"footing_thickness_mm": 650, "footing_level_m": -2}
    keys.pop(left_out, None)
    results = loadpath.check(doc, {**MATERIALS, "dxf": keys})
    [middle] = [e for e in results.elements if e.kind == "column" and math.dist(e.centroid_xy_m, (3.6, 3.6)) < 0.1]
    [pad] = [e for e in results.elements if e.kind == "footing" and math.dist(e.centroid_xy_m, (3.6, 3.6)) < 0.1]
    statuses = {(r.check, r.status.value) for r in results.results if r.element in (middle.id, pad.id)}
    assert {pair for pair in statuses if pair[0] in ("punching", "bearing")} == {
        ("punching", punching),
        ("bearing", bearing),
    }


@pytest.mark.parametrize("height", [None, 3])
def test_an_unknown_height_is_a_doubt_of_the_column_check(height):
    doc, space = drawing()
    floor(space, k=0.6, size=0.8)
    results = loadpath.check(doc, {**MATERIALS, "dxf": {**GIVEN, "storey_height_m": height}}).results
    assert {"drawing_sizes" in kinds(r) for r in results if r.check == "axial"} == {height is None}


def test_a_foundation_plan_alone_has_no_load_to_pass_on():
    doc, space = drawing()
    floor(space, slab=None, footing="Footing")
    keys = {**GIVEN, "footing": ["Footing"], "footing_thickness_mm": 650, "footing_level_m": -2, "storey_height_m": 3}
    results = loadpath.check(doc, {**MATERIALS, "dxf": keys}).results
    assert {r.status.value for r in results if r.check in ("bearing", "axial")} == {"not_checked"}


@pytest.mark.long
def test_init_writes_the_guesses_and_a_checked_drawing_reads_as_the_original(tmp_path):
    doc, space = drawing(1)
    floor(space, k=1000)
    floor(space, x0=40, k=1000, slab=None, footing="Móng")
    doc.saveas(plan := tmp_path / "plan.dxf")
    toml = tmp_path / "plan.toml"
    assert main(["init", str(plan), "--out", str(toml)]) == 0
    written = tomllib.loads(toml.read_text(encoding="utf-8"))["dxf"]
    model, guesses = read(from_open(doc), Project())
    assert written == guesses

    main(["check", str(plan), "--project", str(toml), "--out", str(tmp_path / "out")])
    again, _ = read(from_open(ezdxf.readfile(tmp_path / "out" / "plan.checked.dxf")), Project())
    assert [(e.id, e.name, e.plan) for e in again.elements] == [(e.id, e.name, e.plan) for e in model.elements]


def test_the_sample_is_read_with_no_doubt():
    model, guesses = read(from_open(flat_slab_plan()), Project.model_validate(SAMPLE))
    assert guesses == {}
    assert [storey.name for storey in model.storeys] == ["Foundation", "Floor 1", "Floor 2", "Floor 3", "Roof"]
    assert len(model.elements) == 12 + 4 * 13
    assert not any(element.doubts or element.height_doubts for element in model.elements)


@pytest.mark.parametrize("select", ["Quay wall", "Berth 4"])
def test_a_drawing_of_nothing_but_a_quay_section(select):
    doc, space = drawing(0)
    lines(space, "Quay wall", [(50_000, -9000), (57_000, -9000), (54_000, 2500), (50_000, 2500)])
    text(space, "Berth 4", 52_000, 0, height=300)
    model, guesses = read(from_open(doc), Project.model_validate({"quay": [{"select": select}]}))
    [wall] = model.elements
    assert isinstance(wall, QuayWall)
    assert (wall.z_min, wall.z_max, wall.plan.bounds[0] + model.origin[0]) == pytest.approx((-9, 2.5, 50))
    assert guesses == {"unit": "mm"}


def test_a_quay_block_that_does_not_close_is_a_doubt():
    doc, space = drawing()
    ring(space, "Quay", corners(0, 0, 6, 4))
    ring(space, "Quay", corners(0, -4.2, 7, 4), close=False)
    [wall] = read(from_open(doc), Project.model_validate({"quay": [{"select": "Quay"}]}))[0].elements
    assert "a block may be missing" in str(wall.doubts[0])


@pytest.mark.long
def test_a_misspelt_layer_cannot_drop_the_footings_unseen():
    project = SAMPLE | {"codes": CODES, "dxf": SAMPLE["dxf"] | {"footing": ["Fotings"]}}
    (missed,) = [result for result in loadpath.check(flat_slab_plan(), project).results if result.check == "geometry"]
    assert missed.status == "not_checked"
    assert "what footing lists under [dxf] is empty" in missed.reason

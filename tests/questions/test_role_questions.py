"""Roles, weights, openings that miss and structure that cannot be believed, in whole runs."""

import json
from functools import partial

import ifcopenshell.guid
import pytest
from shapely import box

import loadpath
from kit.elements import column, slab, wall
from kit.frames import flat_slabs
from kit.questions import asked, assert_settled, kinds, results_of
from kit.runs import GIVEN
from loadpath.adapters.material_names import material_named
from loadpath.cli import main
from loadpath.geometry.elements import Material
from loadpath.geometry.model import Skipped
from loadpath.run import prepare
from loadpath.samples.ifc_builder import IfcBuilder

PROJECT = {"codes": {"punching": ["EC2"], "members": [], "foundations": []}, "slab": {**GIVEN, "d_mm": 160}}
BAY = box(-0.2, -0.2, 6.2, 6.2)


def bay(storeys=1, name="C", material="Concrete"):
    b = IfcBuilder()
    slabs = [b.slab(f"S{n}", BAY, 3 * n, 0.25) for n in range(1, storeys + 1)]
    for x, y in ((0, 0), (0, 6), (6, 0), (6, 6)):
        b.column(name, (x, y), (0, 3 * storeys), material=material)
    return b, slabs[0]


def punching(results):
    return [result for result in results.results if result.check == "punching"]


def test_an_architects_layers_are_one_question_whose_answer_is_role(tmp_path, capsys):
    b, _ = bay(2)
    b.slab("Qa 150", BAY, 3.15, 0.15, material="Xqz")
    b.slab("Qb 300", BAY, 6.3, 0.3, material="Zzy")
    b.wall("Qc 260", (0, -0.33), (6, -0.33), 0.26, (0, 6.3), material="Yyx")
    question, before, after = assert_settled("role", partial(loadpath.check, b.file), PROJECT)
    assert (len(question.elements), len(punching(before)), len(punching(after))) == (3, 8, 8)
    assert {keys["role"] for keys in question.answer["override"]} == {"load"}
    assert [r.utilisation for r in punching(after)] == pytest.approx([r.utilisation for r in punching(before)])

    b.file.write(str(tmp_path / "m.ifc"))
    main(["inspect", str(tmp_path / "m.ifc"), "--json"])
    shown = json.loads(capsys.readouterr().out)
    assert {e["name"] for e in (*shown["elements"], *shown["skipped"]) if e["role"] == "load"} == {
        "Qa 150", "Qb 300", "Qc 260"
    }  # fmt: skip
    main(["inspect", str(tmp_path / "m.ifc")])
    assert "build-up on slab S1" in capsys.readouterr().out


def test_a_guessed_weight_is_asked_about_only_where_something_fails():
    def run(thickness):
        fill = slab("X", BAY, 3 + thickness, thickness, material=Material("Xqz"))
        return partial(results_of, [*flat_slabs((1, 1), thickness=0.35), fill])

    project = PROJECT | {"slab": {**GIVEN, "d_mm": 310}}
    assert not asked(run(0.08)(project), "assumed_weight")
    assert assert_settled("assumed_weight", run(2.0), project)[0].answer["override"][0]["weight_kPa"] == 50


def test_role_in_a_property_set_brings_back_what_would_be_skipped():
    b, _ = bay()
    landing = b.slab("L", box(6.2, 0, 8, 6), 3, 0.25, PredefinedType="LANDING")
    post = b.prism("IfcBuildingElementProxy", "Xqz", box(2.8, 2.8, 3.2, 3.2), (0, 2.75), material=None)
    b.properties([landing, post], "Loadpath_Input", {"role": "structural"})
    structure = prepare(b.file).structure
    assert (len(structure.joints), len(structure.floors[0].slabs), structure.model.skipped) == (5, 2, ())


def test_an_unreadable_element_can_be_ignored():
    skipped = (Skipped("X", "cannot be read", "Logo", unreadable=True),)
    ignored = PROJECT | {"override": [{"select": "Logo", "role": "ignored"}]}
    results = results_of(flat_slabs((1, 1)), ignored, skipped=skipped)
    assert not asked(results, "unreadable") and not any("Logo" in note for note in results.notes)


def test_columns_named_pile_that_rise_through_floors_are_columns():
    assert len(prepare(bay(3, "Pile", "Steel")[0].file).structure.joints) == 12


@pytest.mark.parametrize("name", ["Luftschicht", "Metall - Luftschicht", "Air gap", "Lame d'air", "Воздушный зазор"])
def test_an_air_layer_is_not_steel(name):
    assert (material_named(name).family, material_named(name).substance) == ("other", "air")


def test_only_the_core_of_a_slab_in_an_unknown_language_is_checked():
    b = IfcBuilder()
    f, product = b.file, b.slab("S", BAY, 3, 0.32, material=None)
    layers = [f.createIfcMaterialLayer(f.createIfcMaterial(n), t) for n, t in (("A", 0.07), ("B", 0.05), ("Xqz", 0.2))]
    material = f.createIfcMaterialLayerSet(layers)
    f.createIfcRelAssociatesMaterial(ifcopenshell.guid.new(), RelatedObjects=[product], RelatingMaterial=material)
    assert prepare(f).structure.model.elements[0].thickness == pytest.approx(0.2)


@pytest.mark.parametrize("z", [(3.28, 3.6), (3.0, 3.3), (1.0, 2.0)])
def test_an_opening_over_or_under_its_slab_is_cut(z):
    def run(z):
        b, floor = bay()
        b.opening(floor, box(0.3, 0.1, 1.0, 0.8), z)
        return partial(loadpath.check, b.file)

    _, before, _ = assert_settled("misplaced_opening", run(z), PROJECT)
    right = punching(run((2.7, 3.1))(PROJECT))
    assert [r.utilisation for r in punching(before)] == pytest.approx([r.utilisation for r in right])


def test_an_opening_beside_its_slab_is_a_question():
    b, floor = bay()
    b.opening(floor, box(20, 0, 21, 1), (2.7, 3.1))
    assert all("uncut_opening" in kinds(result) for result in punching(loadpath.check(b.file, PROJECT)))


def test_a_slab_that_runs_on_past_its_basement():
    corners = [(0, 0), (6, 0), (6, 6), (0, 6), (0, 0)]
    walls = [wall(f"W{n}", *corners[n : n + 2], 0.3, (-2.8, -0.2), load_bearing=True) for n in range(4)]
    post = column("C", 3, 3, z=(-2.8, -0.2))
    assert_settled(
        "partly_on_ground", partial(results_of, [*walls, post, slab("G", box(0, 0, 18, 6), 0, 0.2)]), PROJECT
    )


def test_a_slab_that_could_never_stand_gets_a_question_and_no_verdict():
    frame = [e for e in flat_slabs((1, 1)) if e.kind != "slab"]
    run = partial(results_of, [*frame, slab("S", box(-0.2, -0.2, 20, 6.2), 3, 0.2)])
    vouched = {"override": [{"select": "S", "role": "structural"}]}
    _, before, _ = assert_settled("unbelievable_structure", run, PROJECT, vouched)
    assert {(r.status, r.utilisation) for r in punching(before)} == {("not_checked", None)}


def test_a_roof_of_no_known_material_is_load_until_it_is_called_structural():
    b, _ = bay()
    b.prism("IfcRoof", "R", BAY, (6, 6.25), material="Xqz")
    b.column("C", (3, 3), (3, 6))
    projects = ({}, {"override": [{"select": "R", "role": "structural"}]})
    assert [len(prepare(b.file, project).structure.joints) for project in projects] == [4, 5]


def test_a_large_object_of_no_known_material_is_asked_about_and_a_small_one_is_not():
    b, _ = bay()
    b.prism("IfcBuildingElementProxy", "Tank", box(1, 1, 3, 3), (3, 5), material=None)
    b.prism("IfcBuildingElementProxy", "Vent", box(4, 4, 4.5, 4.5), (3, 4), material=None)
    question, _, after = assert_settled("unknown_object", partial(loadpath.check, b.file), PROJECT)
    assert [(keys["select"], keys["role"]) for keys in question.answer["override"]] == [("Tank", "ignored")]
    assert len(punching(after)) == 4

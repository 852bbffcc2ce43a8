"""The questions about slabs, and what settles each."""

from dataclasses import replace

from kit.questions import assert_settled, results_of
from kit.slabs import balcony, project


def test_the_meshes_are_assumed_from_the_steel_over_the_supports():
    keys = project(required=False, mesh_m=1, rho_percent=0.5, d_mm=160)
    question, _, after = assert_settled("slab_bars", lambda keys: results_of(balcony(), keys), keys)
    assert "bottom_mm2_per_m = 800" in question.taken
    assert {result.status.value for result in after.results if result.element == "S"} == {"pass"}


def test_the_ribs_of_a_slab_that_is_only_called_voided_are_assumed():
    deck, wall = balcony(1.5, 0.3)
    elements = [replace(deck, voided=True), wall]
    question, _, after = assert_settled("slab_ribs", lambda keys: results_of(elements, keys), project(mesh_m=1))
    assert "ribs_mm" in question.taken
    shear = next(result for result in after.results if result.check == "one_way_shear")
    assert shear.status.value == "pass" and shear.values["rib_mm"] == 100

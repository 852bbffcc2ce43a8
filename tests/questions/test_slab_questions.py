"""The questions about slabs, and what settles each."""

from kit.questions import assert_settled, results_of
from kit.slabs import balcony, project


def test_the_meshes_are_assumed_from_the_steel_over_the_supports():
    keys = project(required=False, mesh_m=1, rho_percent=0.5, d_mm=160)
    question, _, after = assert_settled("slab_bars", lambda keys: results_of(balcony(), keys), keys)
    assert "bottom_mm2_per_m = 800" in question.taken
    assert {result.status.value for result in after.results if result.element == "S"} == {"pass"}

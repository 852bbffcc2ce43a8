"""The soil behind a wall."""

from functools import partial

from shapely import box

from kit.elements import slab, wall
from kit.questions import assert_settled, results_of

SIZED = {
    "codes": {"members": ["EC2"], "punching": [], "foundations": []},
    "design": {"reinforcement": "required"},
    "loads": {"mesh_m": 1.0},
}


def test_the_outer_walls_of_a_basement_do_not_pass_on_assumed_soil():
    walls = [wall(f"W{y}", (0, y), (6, y), z=(0, 3), load_bearing=True) for y in (0, 3, 6)]
    run = partial(results_of, [*walls, slab("S", box(0, -0.1, 6, 6.1), 3.0)])
    question, before, _ = assert_settled("retained_earth", run, SIZED | {"ground": {"level_m": 3.0}})
    assert set(question.elements) == {"W0", "W6"}
    assert "pass" not in {result.status for result in before.results if result.element == "W0"}

"""The soil behind a wall, and the pull in a beam."""

from functools import partial

from shapely import box

from kit.elements import beam, column, footing, slab, wall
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


def test_a_beam_that_is_pulled_is_asked_about():
    def frame(pull_kN):
        parts = [column(f"C{x}", x, 0) for x in (0, 6)] + [footing(f"F{x}", x, 0) for x in (0, 6)]
        parts += [
            beam("B", (0.2, 0), (5.8, 0)),
            slab("L", box(-1.2, -0.6, 0.2, 0.6)),
            slab("R", box(5.8, -0.6, 7.2, 0.6)),
        ]
        apart = [{"case": "WX", "select": id, "Fx_kN": sign * pull_kN} for id, sign in (("L", -1), ("R", 1))]
        results = results_of(parts, SIZED | {"loads": {"mesh_m": 1.0, "storey": apart}})
        (shear,) = (result for result in results.results if (result.element, result.check) == ("B", "shear"))
        return [str(doubt) for doubt in shear.doubts if "axial force" in str(doubt)]

    assert frame(5) == []
    (said,) = frame(200)
    # The beam is far stiffer than the columns, so it takes nearly all of 1.5 times 200 kN.
    assert "a tie" in said and 280 < float(said.split("for ")[1].split()[0]) <= 305

"""The effective length that is found where none is given, and the long-term part of a load with wind."""

from dataclasses import replace
from functools import partial

import pytest
from shapely import box

from kit.elements import beam, column, slab, wall
from kit.frames import placed, turn
from kit.questions import asked, assert_settled, kinds, results_of
from kit.sway import COLUMNS, FLOOR, KEYS, axial
from loadpath.checks.questions import laid_over
from loadpath.geometry.bodies.real import body_of
from loadpath.geometry.bodies.solids import Prism


def factors(elements, **keys):
    """Against buckling along x, and along y."""
    values = axial(results_of(elements, laid_over(KEYS, keys))).values
    return pytest.approx((values["y_l0_mm"] / 4000, values["x_l0_mm"] / 4000))


def along_x(id, y):
    return wall(id, (1.5, y), (4.5, y), z=(0, 3.7), load_bearing=True)


# The slab gives 3·0.2·0.3³/12 = 1.35e-3, and the column 0.9e-3/4 along x and 1.6e-3/4 along y. So k is 0.167 and 0.296
# over 0.1 at the foot, and √(1 + 10·k1·k2/(k1 + k2)) is 1.27 and 1.32.
@pytest.mark.parametrize("degrees", [0, 33])
def test_a_flat_slab_on_columns_alone_sways(degrees):
    assert factors([placed(element, turn(degrees)) for element in FLOOR]) == (1.3, 1.4)


def test_beams_restrain_a_frame_and_a_plane_frame_is_a_cantilever_across():
    # k = (0.9e-3/4)/(3·0.2·0.3³/12/6) = 1, and (1 + 1/2)·(1 + 0.1/1.1) = 1.64.
    frame = [*COLUMNS[:2], beam("B", (0.15, 0), (5.85, 0), 0.2, 0.3, top=4)]
    assert factors(frame, loads={"point": [{"select": "B", "at": [3, 0], "dead_kN": 10}]}) == (1.7, 2.0)


# Braced, k is 1 at the foot and 0.333 at the head: 0.5·√(1.69·1.43) = 0.78.
def test_walls_brace_along_their_length_and_only_where_the_floor_cannot_turn():
    assert factors([*FLOOR, along_x("W1", 0), along_x("W2", 6)]) == (0.8, 1.4)
    assert factors([*FLOOR, along_x("W2", 6)]) == (1.3, 1.4)


@pytest.mark.parametrize(("p_delta", "expected"), [(True, (1.0, 1.4)), (False, (1.3, 1.4))])
def test_p_delta_covers_sway_in_the_direction_of_its_load(p_delta, expected):
    loads = {"storey": [{"case": "W", "select": "S", "Fx_kN": 10}]}
    assert factors(FLOOR, loads=loads, analysis={"p_delta": p_delta}) == expected


def test_a_wall_that_doors_cut_to_pieces_does_not_brace():
    def cut(solid):
        doors = (Prism.standing(box(x, -9, x + 1.0, 9), -1, 3.0) for x in (1.85, 3.15))
        return replace(solid, body=body_of(solid).less(*doors))

    # Two piers 0.35 m long give 2·3·0.2·0.35³/12 = 4.3e-3 for each wall, against 4·12·0.9e-3/1.3² = 26e-3.
    assert factors([*FLOOR, cut(along_x("W1", 0)), cut(along_x("W2", 6))]) == (1.3, 1.4)


def test_a_wall_braces_however_many_pieces_it_is_drawn_in():
    def pieces(y):
        return [wall(f"W{y}{n}", (1.5 + n / 2, y), (2 + n / 2, y), z=(0, 3.7), load_bearing=True) for n in range(6)]

    assert factors([*FLOOR, *pieces(0), *pieces(6)]) == (0.8, 1.4)


def test_a_braced_storey_is_not_asked_about():
    across = [wall(f"V{x}", (x, 1.5), (x, 4.5), z=(0, 3.7), load_bearing=True) for x in (0, 6)]
    assert not asked(results_of([*FLOOR, along_x("W1", 0), along_x("W2", 6), *across], KEYS), "effective_length")


def test_walls_that_all_run_one_way_sway_across_themselves():
    walls = [wall(f"W{y}", (0, y), (6, y), z=(0, 3.7), load_bearing=True) for y in (0, 6)]
    result = axial(results_of([FLOOR[0], *walls], KEYS), "W0")
    # k = (0.2³/4)/(3·0.3³/9) = 0.222 at the head, and √(1 + 10·0.1·0.222/0.322) = 1.30.
    assert result.values["l0_mm"] == pytest.approx(1.3 * 4000) and "effective_length" in kinds(result)


def test_a_landing_that_does_not_hold_a_wall_does_not_make_it_sway():
    across = [wall(f"V{x}", (x, 1.5), (x, 4.5), z=(0, 3.7), load_bearing=True) for x in (0, 6)]
    long = [wall(f"W{y}", (0.5, y), (5.5, y), z=(0, 3.7), load_bearing=True) for y in (0, 6)]
    results = results_of([*FLOOR, *across, *long, slab("L", box(0.5, -1.2, 1.3, 0.1), top=2)], KEYS)
    found = [r.values["l0_mm"] for r in results.results if (r.element, r.check) == ("W0", "axial")]
    assert found == [4000, 4000]


def test_agreeing_changes_no_length_and_a_post_on_a_slab_is_more_than_a_fixed_cantilever():
    elements = [*FLOOR, column("post", 3, 3, z=(4, 7)), slab("cap", box(2, 2, 4, 4), top=7)]
    _, before, after = assert_settled("effective_length", partial(results_of, elements), KEYS)
    for id in ("C0", "post"):
        assert axial(after, id).values["l0_mm"] == axial(before, id).values["l0_mm"]
    assert axial(after, "post").values["l0_mm"] > 6000


def test_wind_is_no_part_of_the_long_term_load():
    keys = {
        "codes": {"members": ["TCVN5574-2018"]},
        "column": {"concrete": "B25", "steel": "CB400-V", "long_term_share": 1.0},
        "loads": {"storey": [{"case": "WX", "select": "S", "Fx_kN": 100}]},
    }
    governing = axial(results_of(FLOOR, laid_over(KEYS, keys))).combination
    assert "WX" in governing and "long-term" not in governing

"""The effective length that is found where none is given, and the long-term part of a load with wind."""

import pytest
from shapely import box

from kit.elements import beam, column, slab, wall
from kit.frames import placed, turn
from kit.questions import asked, results_of
from loadpath.checks.questions import laid_over

CORNERS = [(0, 0), (6, 0), (6, 6), (0, 6)]
COLUMNS = [column(f"C{n}", x, y, (0.3, 0.4), (0, 4)) for n, (x, y) in enumerate(CORNERS)]
FLOOR = [slab("S", box(-0.15, -0.2, 6.15, 6.2), top=4, thickness=0.3), *COLUMNS]
KEYS = {
    "codes": {"members": ["EC2"], "punching": []},
    "slab": {"dead_kPa": 1, "live_kPa": 2},
    "column": {"concrete": "C30/37", "steel": "B500", "rho_percent": 2, "cover_mm": 40},
    "loads": {"mesh_m": 1.5, "patterned": False},
}


def axial(results, id="C0"):
    return next(result for result in results.results if (result.element, result.check) == (id, "axial"))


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


def test_walls_brace_along_their_length_and_only_where_the_floor_cannot_turn():
    assert factors([*FLOOR, along_x("W1", 0), along_x("W2", 6)]) == (1.0, 1.4)
    assert factors([*FLOOR, along_x("W2", 6)]) == (1.3, 1.4)


@pytest.mark.parametrize(("p_delta", "expected"), [(True, (1.0, 1.4)), (False, (1.3, 1.4))])
def test_p_delta_covers_sway_in_the_direction_of_its_load(p_delta, expected):
    loads = {"storey": [{"case": "W", "select": "S", "Fx_kN": 10}]}
    assert factors(FLOOR, loads=loads, analysis={"p_delta": p_delta}) == expected


def test_agreeing_shortens_no_column_and_a_braced_factor_is_warned_of():
    elements = [*FLOOR, column("post", 3, 3, z=(4, 7)), slab("cap", box(2, 2, 4, 4), top=7)]
    before = results_of(elements, KEYS)
    after = results_of(elements, laid_over(KEYS, asked(before, "effective_length")[0].answer))
    assert not asked(after, "effective_length")
    for id in ("C0", "post"):
        assert axial(after, id).values["l0_mm"] >= axial(before, id).values["l0_mm"]
    assert axial(after, "post").values["l0_mm"] > 6000
    given = results_of(FLOOR, laid_over(KEYS, {"column": {"effective_length_factor": 1.0}}))
    assert any("no walls brace" in warning for warning in axial(given).warnings)


def test_wind_is_no_part_of_the_long_term_load():
    keys = {
        "codes": {"members": ["TCVN5574-2018"]},
        "column": {"concrete": "B25", "steel": "CB400-V", "long_term_share": 1.0},
        "loads": {"storey": [{"case": "WX", "select": "S", "Fx_kN": 100}]},
    }
    governing = axial(results_of(FLOOR, laid_over(KEYS, keys))).combination
    assert "WX" in governing and "long-term" not in governing

"""Earth and water on basement walls, against beam tables."""

import pytest
from shapely import box

from kit.elements import slab, wall
from kit.questions import kinds, results_of
from kit.supplied import HEADER

KEYS = {
    "codes": {"members": ["EC2"], "punching": [], "foundations": []},
    "design": {"reinforcement": "required"},
    "wall": {"concrete": "C30/37", "cover_mm": 35, "effective_length_factor": 1.0},
    "loads": {"mesh_m": 2.0, "patterned": False},
}
SAND = {"thickness_m": 20, "gamma_kN_m3": 20, "gamma_sub_kN_m3": 10, "phi_deg": 30}
WALL = wall("A", (0, 0), (6, 0), 0.3, (0, 4), load_bearing=True)
ROOM = [WALL, wall("B", (0, 5), (6, 5), 0.3, (0, 4), load_bearing=True), slab("S", box(0, -0.15, 6, 5.15), 4)]
SIDES = [wall(f"V{x}", (x, 0), (x, 5), 0.3, (0, 4), load_bearing=True) for x in (0, 6)]


@pytest.fixture
def run(tmp_path):
    def results(elements, level_m=4.0, water_depth_m=100, **keys):
        table = tmp_path / "loads.csv"
        table.write_text(HEADER + "".join(f"A,{end},U,uls,300,0,0,0,0\n" for end in ("top", "bottom")))
        ground = {"ground": {"level_m": level_m, "water_depth_m": water_depth_m, "layers": [SAND]}} if level_m else {}
        found = results_of(elements, KEYS | ground | keys, table)
        return {(result.check, result.place): result for result in found.results if result.element == "A"}

    return results


# The soil gives a triangle of 1.35·0.5·20·4 = 54 kPa, or 1.35·(0.5·10 + 10)·4 = 81 under water; the surcharge 7.5 kPa.
@pytest.mark.parametrize(("water_depth_m", "p"), [(100, 54), (0, 81)])
def test_a_propped_wall(run, water_depth_m, p):
    found = run(ROOM, water_depth_m=water_depth_m)
    axial, shear, d = found["axial", ""], found["shear", ""], 0.257
    assert axial.values["M_earth_kNm"] == pytest.approx(p * 16 / 15 + 7.5 * 16 / 8, rel=0.002)
    at_d = 0.4 * p * 4 + 0.625 * 7.5 * 4 - (p * (1 - d / 8) + 7.5) * d
    assert shear.values["V_earth_kN"] == pytest.approx(at_d, rel=0.005)
    bar, spacing = map(float, axial.values["required_vertical_bars"].split("@"))
    needed = axial.values["M_earth_kNm"] * 1e6 / (435 * 0.97 * 257)
    assert needed < 785.4 * bar**2 / spacing and "retained_earth" not in kinds(axial)


def test_links_carry_the_shear_that_the_concrete_does_not_and_pass_when_given_back(run):
    thin = [wall("A", (0, 0), (6, 0), 0.2, (0, 4), load_bearing=True), *ROOM[1:]]
    sized = run(thin, water_depth_m=0)["shear", ""]
    # They must be within 0.75·d = 118 mm of each other.
    assert sized.values["VRdc_kN"] < sized.values["V_kN"] and "shear links Ø8 at 100" in sized.requires
    keys = {key[9:]: value for key, value in sized.values.items() if key.startswith("required_")}
    back = run(thin, water_depth_m=0, wall=KEYS["wall"] | keys, design={})["shear", ""]
    assert (back.utilisation, back.requires) == (sized.utilisation, "")
    del keys["shear_links"]
    assert run(thin, water_depth_m=0, wall=KEYS["wall"] | keys, design={})["shear", ""].status == "fail"


def test_the_least_mesh_fails_under_soil_and_passes_without(run):
    light = {"wall": KEYS["wall"] | {"steel": "B500", "vertical_bars": "10@250", "horizontal_bars": "8@250"}}
    assert run(ROOM, **light)["axial", ""].utilisation > 1.8  # 72.6 kN·m on 314 mm², which resists 36
    assert run(ROOM, level_m=0.5, **light)["axial", ""].utilisation < 0.1


def test_a_wall_with_no_floor_at_its_top_is_a_cantilever_or_spans_between_cross_walls(run):
    assert run([WALL])["axial", ""].values["M_earth_kNm"] == pytest.approx(54 * 16 / 6 + 7.5 * 16 / 2, rel=0.002)
    sideways = run([WALL, *SIDES])["bending", "between cross walls"]
    assert sideways.values["M_kNm"] == pytest.approx(61.5 * 36 / 8, rel=0.005)


def test_the_fill_under_a_higher_ground_slab_presses_too(run):
    higher = slab("G", box(-3, -8, 9, -0.15), 4, on_ground=True)
    assert run([*ROOM, higher], level_m=0.01)["axial", ""].values["earth_retained_m"] == 4


def test_a_floor_that_runs_on_beyond_the_basement_does_not_hide_the_soil(run):
    assert run([*ROOM[:2], slab("S", box(-3, -3, 9, 8), 4)])["axial", ""].values["earth_retained_m"] == 4


def test_walls_that_close_in_the_lowest_storey_do_not_pass_on_a_guess_at_the_ground(run):
    assert "ground_level" in kinds(run([*ROOM, *SIDES], level_m=None)["axial", ""])
    assert "ground_level" not in kinds(run(ROOM, level_m=None)["axial", ""])

"""Each question about lateral load is raised, and goes when its remedy is followed."""

from functools import partial

from shapely import box

from kit.elements import column, slab, wall
from kit.frames import LOADS, Derived, flat_slabs
from kit.questions import assert_settled, kinds, results_of
from loadpath.adapters.reports.wording import verdict
from loadpath.geometry.elements import Material

FLOOR = [
    slab("S", box(-1.5, -1.5, 7.5, 7.5), thickness=0.22),
    *(column(f"C{x}{y}", x, y, z=(0, 2.78)) for x in (0, 6) for y in (0, 6)),
]
WIND = {"code": "EC1", "vb_m_s": 25, "terrain": "III"}


def run(project, table=None):
    return results_of(FLOOR, {"codes": {"punching": ["EC2"], "members": []}, "loads": {"mesh_m": 1}, **project}, table)


def test_tributary_areas_cannot_carry_wind():
    project = {"wind": WIND, "loads": {"method": "tributary"}}
    _, before, after = assert_settled("lateral_left_out", run, project, lambda keys: run({"loads": keys["loads"]}))
    assert all("lateral_left_out" in kinds(result) for result in before.results if result.utilisation)
    assert verdict(after).endswith("; no wind or earthquake was derived")


def test_supplied_forces_do_not_hide_the_wind_of_the_project(tmp_path):
    table = tmp_path / "loads.csv"
    table.write_text("element,at,combination,state,N_kN,Mx_kNm,My_kNm,Hx_kN,Hy_kN\nC00,slab,U,uls,250,0,0,0,0\n")
    results = run({"wind": WIND}, table).results
    assert [result.element for result in results if "lateral_left_out" in kinds(result)] == ["C00"]


def test_a_building_too_slender_for_the_wall_coefficients_is_a_question():
    _, before, _ = assert_settled("lateral_method", run, {"wind": {**WIND, "height_m": 60}}, {"wind": {"height_m": 4}})
    assert all("lateral_method" in kinds(result) for result in before.results if result.utilisation)


def test_an_open_ground_storey_under_infill_is_soft():
    def infill(z):
        return wall(
            f"W{z}", (0.2, 0), (5.8, 0), z=(z, z + 2.8), material=Material("Brick", "masonry"), load_bearing=False
        )

    frame = flat_slabs((1, 1), 2, footings=False)
    project = {"seismic": {"code": "EC8", "ag_g": 0.1, "ground": "C"}, "loads": {"mesh_m": 1.5}, "slab": LOADS}
    project["codes"] = {"punching": [], "foundations": [], "members": ["EC2"]}
    question, before, _ = assert_settled("soft_storey", partial(results_of, [*frame, infill(3)]), project)
    assert question.elements == ("W3",)
    doubted = {result.element for result in before.results if "soft_storey" in kinds(result)}
    assert doubted == {"S1", "C1-00", "C1-01", "C1-10", "C1-11"}
    assert not Derived([*frame, infill(0), infill(3)], project).findings.lateral.soft

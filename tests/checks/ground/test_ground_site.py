import pytest
from pytest import approx

from kit.footings import LOAM
from loadpath.checks.errors import InputError
from loadpath.checks.ground.site import site_of
from loadpath.project.inputs import settings_of
from loadpath.project.read import read_project

LOG = """borehole,x_m,y_m,level_m,water_depth_m,name,bottom_m,soil,gamma_kN_m3,e,E (kPa),c_kPa,impermeable,remark
BH1,1000,2000,12.5,3,Fill,1.2,Fill,17,,,,,brick
,,,,,Clay,9,clay,19.2,0.8,14000,40,yes,
BH2,1030,2000,12.1,,Sand,15,fine sand,18,0.65,28000,2,no,
"""


def settings(keys):
    return settings_of(read_project(keys))


def site(tmp_path, text, **more):
    (tmp_path / "log.csv").write_text(text)
    return site_of(settings({"ground": {"log": str(tmp_path / "log.csv"), **more}}), (1000.0, 2000.0))


def test_a_log_gives_the_nearest_borehole(tmp_path):
    ground = site(tmp_path, LOG, water_depth_m=5)
    first, second = ground.at((14, 3)).ground, ground.at((16, 3)).ground
    assert (first.name, first.level_m, first.water_depth_m, second.water_depth_m) == ("BH1", 12.5, 3, 5)
    clay = first.layers[1]
    assert (clay.thickness_m, clay.e, clay.E_MPa, clay.impermeable) == (approx(7.8), 0.8, approx(14), True)
    assert "remark" in ground.notes[-1]
    assert "970 m away" in str(ground.at((1000, 0)).doubts[0])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Clay,9", "Clay,1.0", "does not fit"),
        ("19.2", "1.92", "gamma_kN_m3 = 1.92"),
        ("1030,2000", ",", "has no position"),
        (",,,,,Clay", ",,,13,,Clay", "differs from 12.5"),
        ("remark", "delta_colapse", 'Did you mean "delta_collapse"'),
        ("c_kPa", "c", "has no unit"),
        ("yes", "partly", "neither yes nor no"),
    ],
)
def test_a_faulty_log_is_refused(tmp_path, old, new, message):
    with pytest.raises(InputError, match=message):
        site(tmp_path, LOG.replace(old, new))


def test_no_soil_is_never_made_up():
    assert site_of(settings({}), (0, 0)).at((0, 0)) is None
    assert site_of(settings({"ground": {"level_m": 0}}), (0, 0)).at((0, 0)) is None


def test_a_level_or_water_table_that_is_left_out_counts_as_assumed():
    (profile,) = site_of(settings({"ground": {"layers": [LOAM]}}), (0, 0)).profiles
    assert [given.source for given in profile.inputs] == ["default", "default"]

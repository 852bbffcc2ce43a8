import pytest

from loadpath import InputError
from loadpath.blender.request import Request, text_of, value_of


def test_the_panel_replaces_only_the_keys_that_it_gives(tmp_path):
    path = tmp_path / "project.toml"
    path.write_text('[codes]\nmembers = []\n[slab]\nd_mm = 200\nlive_kPa = 3.0\n[table]\nfile = "forces.csv"\n')
    project = Request(path, None, {"slab": {"d_mm": 180, "dead_kPa": 0}, "codes": {"punching": ["SP63"]}}).project()
    assert project.slab.model_dump(exclude_unset=True) == {"d_mm": 180, "live_kPa": 3.0, "dead_kPa": 0}
    assert (project.codes.punching, project.codes.members) == (("SP63",), ())
    assert not project.column.model_fields_set
    assert project.named_files == [tmp_path / "forces.csv"]


def test_a_bad_field_is_not_blamed_on_the_project_file():
    with pytest.raises(InputError, match=r"^Inputs, footing: d_mm = 0\.5"):
        Request(given={"footing": {"d_mm": 0.5}}).project()


@pytest.mark.parametrize(
    ("key", "text", "value"),
    [
        ("d_mm", "190", 190),
        ("dead_kPa", "0", 0),
        ("rho_percent", "1.25", 1.25),
        ("live_kPa", "2,5", "2,5"),
        ("concrete", "30", "30"),
        ("load_bearing", "false", False),
        ("recompression", "0.3, 0.4, 1.2", [0.3, 0.4, 1.2]),
        ("confirmed", "varying_section, ground_slab", ["varying_section", "ground_slab"]),
    ],
)
def test_text_becomes_a_value_and_back(key, text, value):
    parsed = value_of(key, f" {text} ")
    assert (parsed, type(parsed), text_of(parsed)) == (value, type(value), text)
    assert value_of(key, " ") is None
